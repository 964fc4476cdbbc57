//! Works out the parts of a plan when a play first needs them, and keeps a bounded number of them.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use crate::base::memory::{Buffer, ListTable, Shared};
use crate::base::statistics::Count;
use crate::base::technique::Techniques;
use crate::base::watch::Watch;
use crate::memo::Plan;
use crate::solvers::{Goals, PartSolver};
use crate::{Game, Player, Result};

/// The numbers that the kept layers may hold for each vertex and edge, and in any game.
const KEPT_PER_ITEM: usize = 16;
const LEAST_KEPT: usize = 1 << 22;

/// What a layer counts as besides its plan.
const OVERHEAD: usize = 64;

/// The plan of the whole game, or that of the way to one goal in a part of another layer.
pub(crate) struct Layer {
    pub(crate) plan: Shared<Plan>,
    /// By part.
    goals: Buffer<OnceLock<Goals>>,
    number: u64,
    /// The steps that making it took.
    pub(crate) cost: usize,
}

impl Layer {
    fn new(plan: Shared<Plan>, number: u64, cost: usize, watch: &Watch) -> Result<Arc<Self>> {
        Ok(Arc::new(Self {
            goals: watch.tabulate(plan.parts.len(), |_| OnceLock::new())?,
            plan,
            number,
            cost,
        }))
    }
}

#[derive(Default)]
struct Shelf {
    /// The layer, the part and the goal that each of `layers` belongs to.
    keys: ListTable,
    layers: Buffer<Option<Arc<Layer>>>,
    size: usize,
    made: u64,
    /// Those that are not in use. No lock is held while one runs, since the host's callbacks may come back here.
    solvers: Buffer<PartSolver>,
}

/// A layer that is dropped comes out the same when it is made again, so a controller's memory does not depend on this.
pub(crate) struct Rounds {
    game: Game,
    pub(crate) root: Arc<Layer>,
    /// All its layers are made without these.
    pub(super) switched_off: Techniques,
    shelf: Mutex<Shelf>,
}

impl Rounds {
    pub(super) fn new(game: &Game, plan: &Shared<Plan>, watch: &Watch) -> Result<Self> {
        let (root, switched_off) = (Layer::new(plan.clone(), 0, 0, watch)?, watch.options().switched_off);
        Ok(Self { game: game.clone(), root, switched_off, shelf: Mutex::default() })
    }

    fn shelf(&self) -> MutexGuard<'_, Shelf> {
        self.shelf.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn with_solver<T>(&self, watch: &Watch, work: impl FnOnce(&mut PartSolver) -> Result<T>) -> Result<T> {
        watch.note(Count::ControllerParts, 1);
        let idle = self.shelf().solvers.pop();
        let mut solver = idle.map_or_else(|| PartSolver::new(&self.game, self.game.formula()?, watch), Ok)?;
        let result = work(&mut solver)?;
        self.shelf().solvers.push(solver)?;
        Ok(result)
    }

    /// The goals of a part that `player` wins.
    pub(crate) fn goals<'a>(
        &self,
        layer: &'a Layer,
        part: u32,
        player: Player,
        watch: &Watch,
    ) -> Result<&'a Goals> {
        let slot = &layer.goals[part as usize];
        if let Some(goals) = slot.get() {
            return Ok(goals);
        }
        let goals =
            self.with_solver(watch, |solver| solver.goals(&layer.plan.parts[part as usize], player, watch))?;
        Ok(slot.get_or_init(|| goals))
    }

    /// The way to one of those goals.
    pub(crate) fn way(
        &self,
        layer: &Layer,
        part: u32,
        goal: u32,
        player: Player,
        watch: &Watch,
    ) -> Result<Arc<Layer>> {
        let key = [layer.number as u32, (layer.number >> 32) as u32, part, goal];
        if let Some(way) = self.shelf().entry(&key)? {
            return Ok(Arc::clone(way));
        }
        let event = self.goals(layer, part, player, watch)?.events[goal as usize];
        let (plan, cost) = self.with_solver(watch, |solver| {
            let start = watch.meter();
            Ok((
                solver.way_to(event, &layer.plan.parts[part as usize], player, watch)?,
                watch.steps_since(start),
            ))
        })?;
        let (size, number) = (plan.size() + OVERHEAD, self.shelf().next_number());
        let way = Layer::new(Shared::new(plan), number, cost, watch)?;
        let mut shelf = self.shelf();
        if shelf.size > LEAST_KEPT.max(KEPT_PER_ITEM * (self.game.vertex_count() + self.game.edge_count())) {
            (shelf.keys, shelf.layers, shelf.size) = Default::default();
        }
        *shelf.entry(&key)? = Some(Arc::clone(&way));
        shelf.size += size;
        Ok(way)
    }
}

impl Shelf {
    fn entry(&mut self, key: &[u32]) -> Result<&mut Option<Arc<Layer>>> {
        let place = self.keys.intern(key)? as usize;
        self.layers.resize(self.keys.len(), None)?;
        Ok(&mut self.layers[place])
    }

    fn next_number(&mut self) -> u64 {
        self.made += 1;
        self.made
    }
}

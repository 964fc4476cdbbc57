//! Works out the parts of a plan when a play first needs them, and keeps a bounded number of them.

use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use super::freedom::{Board, Judge, Priorities, Survey, Toll, Tolls};
use crate::base::memory::{Buffer, ListTable, Shared, TryClone};
use crate::base::statistics::Count;
use crate::base::technique::Techniques;
use crate::base::watch::Watch;
use crate::memo::{IN_PART, NO_MOVE, Plan};
use crate::solvers::{Goals, PartSolver};
use crate::{ConditionKind, Game, Player, Result, Solution};

/// The numbers that the kept layers may hold for each vertex and edge, and in any game.
const KEPT_PER_ITEM: usize = 16;
const LEAST_KEPT: usize = 1 << 22;

/// What a layer counts as besides its plan.
const OVERHEAD: usize = 64;

/// What the layers are made for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Manner {
    /// Proofs and circuits, which need the least memory: the solver's own moves, for both players.
    Plain,
    /// A controller of this player, who takes shortest ways.
    Direct(Player),
    /// A shield, which also needs the tolls.
    Shielded(Player),
}

impl Manner {
    pub(super) const COUNT: usize = 5;

    pub(super) fn number(self) -> usize {
        match self {
            Self::Plain => 0,
            Self::Direct(player) => 1 + player as usize,
            Self::Shielded(player) => 3 + player as usize,
        }
    }

    fn is_shielded(self) -> bool {
        matches!(self, Self::Shielded(_))
    }
}

/// The plan of the whole game, or that of the way to one goal in a part of another layer.
pub(crate) struct Layer {
    pub(crate) plan: Shared<Plan>,
    /// For a shield, by the edges of the game or of the part.
    pub(crate) tolls: Tolls,
    /// By part.
    goals: Buffer<OnceLock<Goals>>,
    number: u64,
    /// The steps that making it took.
    pub(crate) cost: usize,
}

impl Layer {
    fn new(plan: Shared<Plan>, tolls: Tolls, number: u64, cost: usize, watch: &Watch) -> Result<Arc<Self>> {
        Ok(Arc::new(Self {
            goals: watch.tabulate(plan.parts.len(), |_| OnceLock::new())?,
            plan,
            tolls,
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
    /// Whether the root's moves are successors, rather than edges.
    pub(crate) has_successors: bool,
    pub(crate) manner: Manner,
    /// All its layers are made without these.
    pub(super) switched_off: Techniques,
    shelf: Mutex<Shelf>,
}

impl Rounds {
    pub(super) fn new(
        solution: &Solution,
        plan: &Shared<Plan>,
        manner: Manner,
        watch: &Watch,
    ) -> Result<Self> {
        let game = solution.game();
        let mut rounds = Self {
            game: game.clone(),
            root: Layer::new(plan.clone(), Tolls::default(), 0, 0, watch)?,
            has_successors: game.condition_kind() == ConditionKind::Parity,
            manner,
            switched_off: watch.options().switched_off,
            shelf: Mutex::default(),
        };
        let player = match manner {
            Manner::Shielded(player) => player,
            // An attractor to the colour that ends a play is a shortest way already.
            Manner::Direct(player) if game.goal().is_none() && can_steer(solution, player, plan, watch)? => {
                player
            }
            _ => return Ok(rounds),
        };
        let board = Board::of_region(solution, player, plan, watch)?;
        let survey = |judge: &mut Judge| Survey::new(board, judge, None, true, watch);
        let priorities = if plan.parts.is_empty() { Priorities::new(game, player, watch)? } else { None };
        let survey = match priorities {
            Some(priorities) => survey(&mut Judge::Priorities(&priorities.by_edge(game, watch)?))?,
            None => rounds.with_solver(watch, |solver| survey(&mut Judge::Formula(solver)))?,
        };
        let (prefers_tour, Survey { board, mut tolls, .. }) = (survey.prefers_tour(), survey);
        if prefers_tour {
            tolls = Tolls::default();
        }
        let by_slot = std::mem::take(&mut tolls.of_edges);
        if manner.is_shielded() {
            tolls.of_edges = watch.filled(game.edge_count(), Toll::Free)?;
            board.edges.iter().zip(&by_slot).for_each(|(&edge, &toll)| tolls.of_edges[edge as usize] = toll);
        }
        let plan = Shared::new(match prefers_tour {
            true => board.into_part(watch)?,
            false => Plan { moves: board.moves, ..Plan::try_clone(plan)? },
        });
        (rounds.root, rounds.has_successors) = (Layer::new(plan, tolls, 0, 0, watch)?, false);
        Ok(rounds)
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
        let (part, mut tolls) = (&layer.plan.parts[part as usize], Tolls::default());
        let (plan, cost) = self.with_solver(watch, |solver| {
            let start = watch.meter();
            let (mut plan, is_forced) = solver.way_to(event, part, player, watch)?;
            if self.manner.is_shielded() || (self.manner != Manner::Plain && !is_forced) {
                let board = Board::of_part(&self.game, player, part, &plan, watch)?;
                let survey = Survey::new(board, &mut Judge::Formula(solver), Some(event), !is_forced, watch)?;
                plan.moves = survey.board.moves;
                if self.manner.is_shielded() {
                    tolls = survey.tolls;
                }
            }
            Ok((plan, watch.steps_since(start)))
        })?;
        let (size, number) = (plan.size() + 2 * tolls.of_edges.len() + OVERHEAD, self.shelf().next_number());
        let way = Layer::new(Shared::new(plan), tolls, number, cost, watch)?;
        let mut shelf = self.shelf();
        if shelf.size > LEAST_KEPT.max(KEPT_PER_ITEM * (self.game.vertex_count() + self.game.edge_count())) {
            (shelf.keys, shelf.layers, shelf.size) = Default::default();
        }
        *shelf.entry(&key)? = Some(Arc::clone(&way));
        shelf.size += size;
        Ok(way)
    }
}

/// Whether `player` has a choice at a vertex of her region that lies in no part.
fn can_steer(solution: &Solution, player: Player, plan: &Plan, watch: &Watch) -> Result<bool> {
    let out = solution.game().arena.edges_by_source(watch)?;
    watch.tick(plan.moves.len())?;
    let has_move = |vertex: u32| ![NO_MOVE, IN_PART].contains(&plan.moves[vertex as usize]);
    Ok(solution.region(player).any(|vertex| has_move(vertex) && out.degree(vertex) > 1))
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

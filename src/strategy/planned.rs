//! Plays a [`Plan`](crate::memo::Plan) that has parts, or any plan under a shield.

use std::sync::Arc;

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::memo::{IN_PART, NO_MOVE};
use crate::solution::{Layer, Manner, Rounds, Toll};
use crate::solvers::Goals;
use crate::strategy::controller::window_of_goals;
use crate::strategy::{Account, Charge, Choice, Controller};
use crate::{Edge, Game, Player, Result, Vertex};

/// What the player is about in a part.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Duty {
    /// No goal is due.
    Idle,
    /// This goal was triggered, and no other since.
    Serving(u32),
    /// She goes for all goals in turn, and has come to this one. Remembering which are due would take more memory.
    ///
    /// Bit i of `passed` says that this round has already seen the goal that comes i + 1 after it.
    Touring { goal: u32, passed: u32 },
}

impl Duty {
    fn goal(self) -> Option<u32> {
        match self {
            Self::Idle => None,
            Self::Serving(goal) | Self::Touring { goal, .. } => Some(goal),
        }
    }

    /// The duty after a step, among `count` goals of which she remembers the next `window`.
    fn after_step(self, count: u32, window: u32, is_reached: impl Fn(u32) -> bool) -> Self {
        let Self::Touring { goal, passed } = self else {
            return if self.goal().is_some_and(is_reached) { Self::Idle } else { self };
        };
        let has_passed =
            |next: u32| next > goal && passed.checked_shr(next - goal - 1).is_some_and(|bits| bits % 2 == 1);
        let (goal, passed) = match (goal..count).find(|&next| !is_reached(next) && !has_passed(next)) {
            Some(next) => (next, passed.checked_shr(next - goal).unwrap_or(0)),
            // The step that ends a round counts for the next too.
            None => ((0..count).find(|&next| !is_reached(next)).unwrap_or(goal), 0),
        };
        let ahead = (0..window.min(count - goal - 1)).filter(|bit| is_reached(goal + 1 + bit));
        Self::Touring { goal, passed: ahead.fold(passed, |passed, bit| passed | 1 << bit) }
    }

    fn after_trigger(self, triggered: u32) -> Self {
        match self {
            Self::Idle => Self::Serving(triggered),
            Self::Serving(goal) if goal != triggered => Self::Touring { goal, passed: 0 },
            _ => self,
        }
    }

    fn code(self) -> [u32; 2] {
        match self {
            Self::Idle => [0, 0],
            Self::Serving(goal) => [2 * goal + 2, 0],
            Self::Touring { goal, passed } => [2 * goal + 1, passed],
        }
    }

    fn of_code(code: u32, passed: u32) -> Self {
        match code {
            0 => Self::Idle,
            _ if code % 2 == 0 => Self::Serving(code / 2 - 1),
            _ => Self::Touring { goal: code / 2, passed },
        }
    }
}

/// A part that the play is in.
#[derive(Clone)]
struct Stage {
    part: u32,
    duty: Duty,
    /// The way to the duty's goal, once it was looked up.
    way: Option<Arc<Layer>>,
}

pub(super) struct PlanController {
    game: Game,
    player: Player,
    rounds: Arc<Rounds>,
    /// From the outermost part inwards.
    stages: Buffer<Stage>,
    /// Where a step writes the next stages, so that a failure changes nothing.
    spare: Buffer<Stage>,
    renewed: Option<u32>,
}

impl PlanController {
    pub(super) fn new(game: &Game, player: Player, rounds: Arc<Rounds>) -> Self {
        Self {
            game: game.clone(),
            player,
            rounds,
            stages: Buffer::new(),
            spare: Buffer::new(),
            renewed: None,
        }
    }

    /// A vertex's colours trigger on arrival, since the move from there may have to answer them.
    fn triggered(&self, duty: Duty, goals: &Goals, at: Vertex, by: Option<Edge>) -> Duty {
        if matches!(duty, Duty::Touring { .. }) {
            return duty;
        }
        let colours = self.game.colours();
        let sets = by.map(|edge| colours.set_on_edge(edge)).into_iter().chain([colours.set_on_vertex(at)]);
        let seen = sets.flat_map(|set| colours.sets().get(set));
        let places =
            seen.filter_map(|colour| goals.triggers.binary_search_by_key(colour, |pair| pair.0).ok());
        places.fold(duty, |duty, place| duty.after_trigger(goals.triggers[place].1))
    }

    /// Writes the next stages. Returns the move, and the first level that a goal has renewed.
    fn descend(
        &self,
        at: Vertex,
        by: Option<Edge>,
        next: &mut Buffer<Stage>,
        watch: &Watch,
    ) -> Result<(Edge, Option<u32>)> {
        // A part keeps its memory only while those round it keep theirs.
        let (mut kept, mut layer, mut place) = (&self.stages[..], Arc::clone(&self.rounds.root), at as usize);
        let (is_direct, mut level, mut renewed) = (self.rounds.manner != Manner::Plain, 0, None);
        while layer.plan.moves[place] == IN_PART {
            watch.tick(1)?;
            level += layer.tolls.levels;
            let part = layer.plan.part_numbers[place];
            let goals = self.rounds.goals(&layer, part, self.player, watch)?;
            let old = kept.first().filter(|stage| stage.part == part);
            let first =
                if goals.triggers.is_empty() { Duty::Touring { goal: 0, passed: 0 } } else { Duty::Idle };
            let (before, by) = old.map_or((first, None), |stage| (stage.duty, by));
            // A vertex's colours count on arrival, so that the move from there already makes for the next goal.
            let reaches = |goal: u32| {
                let event = goals.events[goal as usize];
                by.is_some_and(|by| event.happens_on(&self.game, by))
                    || (is_direct && event.is_due_at(&self.game, at))
            };
            let count = goals.events.len();
            let window = if is_direct { window_of_goals(count) } else { 0 };
            let (is_reached, after) =
                (before.goal().is_some_and(reaches), before.after_step(count as u32, window, reaches));
            if is_reached || after != before {
                renewed.get_or_insert(level);
            }
            let duty = self.triggered(after, goals, at, by);
            let old = old.filter(|stage| stage.duty.goal() == duty.goal());
            kept = if old.is_some() && !is_reached { &kept[1..] } else { &[] };
            let subgame = &layer.plan.parts[part as usize];
            let Some(goal) = duty.goal() else {
                next.push(Stage { part, duty, way: None })?;
                let sources = &self.game.arena.sources;
                let first = subgame.edges.partition_point(|&edge| sources[edge as usize] < at);
                return Ok((subgame.edges[first], renewed));
            };
            let way = match old.and_then(|stage| stage.way.clone()) {
                Some(way) => way,
                None => self.rounds.way(&layer, part, goal, self.player, watch)?,
            };
            next.push(Stage { part, duty, way: Some(Arc::clone(&way)) })?;
            place = subgame.vertices.partition_point(|&vertex| vertex < at);
            layer = way;
        }
        Ok((layer.plan.moves[place], renewed))
    }
}

impl Controller for PlanController {
    fn step(&mut self, at: Vertex, by: Option<Edge>, watch: &Watch) -> Result<Choice> {
        let mut next = std::mem::take(&mut self.spare);
        next.clear();
        let edge;
        (edge, self.renewed) = self.descend(at, by, &mut next, watch)?;
        self.spare = std::mem::replace(&mut self.stages, next);
        let has_move = edge != NO_MOVE && self.game.owners()[at as usize] == self.player;
        Ok(if has_move { Choice::Edge(edge) } else { Choice::None })
    }

    fn save(&self, key: &mut Buffer<u32>) -> Result<()> {
        Ok(key
            .extend(self.stages.iter().flat_map(|stage| [stage.part].into_iter().chain(stage.duty.code())))?)
    }

    /// The outermost layer that has something to say of the edge decides. Each layer's levels follow those round it.
    fn charge(&self, edge: Edge, accounts: &[Account]) -> Charge {
        let (mut layer, mut place, mut first, mut stages) =
            (&*self.rounds.root, edge as usize, 0, self.stages.iter());
        loop {
            match layer.tolls.of_edges[place] {
                Toll::Free => {}
                Toll::Detour(level) => return Charge::Detour(first + level),
                Toll::Goal(level) => return Charge::Goal(first + level),
                Toll::Tour { tour, is_detour } => {
                    let (level, goals) = &layer.tolls.tours[tour as usize];
                    let lap =
                        accounts.get((first + level) as usize).map_or(0, |account| account.lap) as usize;
                    if goals[lap % goals.len()].happens_on(&self.game, edge) {
                        return Charge::Lap(first + level, ((lap + 1) % goals.len()) as u32);
                    } else if is_detour {
                        return Charge::Detour(first + level);
                    }
                }
            }
            let Some(Stage { part, way: Some(way), .. }) = stages.next() else { return Charge::Free };
            let Some(inner) = self.game.place_in(&layer.plan.parts[*part as usize], edge) else {
                return Charge::Free;
            };
            (layer, place, first) = (way, inner, first + layer.tolls.levels);
        }
    }

    fn renewed(&self) -> Option<u32> {
        self.renewed
    }

    fn implies_choice(&self) -> bool {
        true
    }

    fn restore(&mut self, key: &[u32], _: &Watch) -> Result<()> {
        let stages = key.chunks_exact(3).map(|code| Stage {
            part: code[0],
            duty: Duty::of_code(code[1], code[2]),
            way: None,
        });
        let is_same = |(new, old): &(Stage, &Stage)| (new.part, new.duty) == (old.part, old.duty);
        let common = stages.clone().zip(&self.stages).take_while(is_same).count();
        self.stages.reserve((key.len() / 3).saturating_sub(self.stages.len()))?;
        self.stages.truncate(common);
        Ok(self.stages.extend(stages.skip(common))?)
    }

    fn try_clone(&self) -> Result<Box<dyn Controller>> {
        let mut copy = Self::new(&self.game, self.player, Arc::clone(&self.rounds));
        copy.stages = Buffer::from_slice(&self.stages)?;
        Ok(Box::new(copy))
    }
}

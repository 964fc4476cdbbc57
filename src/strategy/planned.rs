//! Plays a [`Plan`](crate::memo::Plan) that has parts.

use std::sync::Arc;

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::memo::{IN_PART, NO_MOVE};
use crate::solution::{Layer, Rounds};
use crate::solvers::Goals;
use crate::strategy::{Choice, Controller};
use crate::{Edge, Game, Player, Result, Vertex};

/// What the player is about in a part.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Duty {
    /// No goal is due.
    Idle,
    /// This goal was triggered, and no other since.
    Serving(u32),
    /// She goes for all goals in turn, and has come to this one. Remembering which are due would take more memory.
    Touring(u32),
}

impl Duty {
    fn goal(self) -> Option<u32> {
        match self {
            Self::Idle => None,
            Self::Serving(goal) | Self::Touring(goal) => Some(goal),
        }
    }

    /// The duty once a step has reached its goal, and perhaps the next ones too.
    fn after_its_goal(self, goals: &Goals, is_reached: impl Fn(u32) -> bool) -> Self {
        let (Self::Touring(goal), count) = (self, goals.events.len() as u32) else { return Self::Idle };
        Self::Touring((goal + 1..count).chain(0..goal).find(|&next| !is_reached(next)).unwrap_or(goal))
    }

    fn after_trigger(self, triggered: u32) -> Self {
        match self {
            Self::Idle => Self::Serving(triggered),
            Self::Serving(goal) if goal != triggered => Self::Touring(goal),
            _ => self,
        }
    }

    fn code(self) -> u32 {
        match self {
            Self::Idle => 0,
            Self::Serving(goal) => 2 * goal + 2,
            Self::Touring(goal) => 2 * goal + 1,
        }
    }

    fn of_code(code: u32) -> Self {
        match code {
            0 => Self::Idle,
            _ if code % 2 == 0 => Self::Serving(code / 2 - 1),
            _ => Self::Touring(code / 2),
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
}

impl PlanController {
    pub(super) fn new(game: &Game, player: Player, rounds: Arc<Rounds>) -> Self {
        Self { game: game.clone(), player, rounds, stages: Buffer::new(), spare: Buffer::new() }
    }

    /// A vertex's colours trigger on arrival, since the move from there may have to answer them.
    fn triggered(&self, duty: Duty, goals: &Goals, at: Vertex, by: Option<Edge>) -> Duty {
        if matches!(duty, Duty::Touring(_)) {
            return duty;
        }
        let colours = self.game.colours();
        let sets = by.map(|edge| colours.set_on_edge(edge)).into_iter().chain([colours.set_on_vertex(at)]);
        let seen = sets.flat_map(|set| colours.sets().get(set));
        let places =
            seen.filter_map(|colour| goals.triggers.binary_search_by_key(colour, |pair| pair.0).ok());
        places.fold(duty, |duty, place| duty.after_trigger(goals.triggers[place].1))
    }

    /// Writes the next stages, and returns the move.
    fn descend(&self, at: Vertex, by: Option<Edge>, next: &mut Buffer<Stage>, watch: &Watch) -> Result<Edge> {
        // A part keeps its memory only while those round it keep theirs.
        let (mut kept, mut layer, mut place) = (&self.stages[..], Arc::clone(&self.rounds.root), at as usize);
        while layer.plan.moves[place] == IN_PART {
            watch.tick(1)?;
            let part = layer.plan.part_numbers[place];
            let goals = self.rounds.goals(&layer, part, self.player, watch)?;
            let old = kept.first().filter(|stage| stage.part == part);
            let first = if goals.triggers.is_empty() { Duty::Touring(0) } else { Duty::Idle };
            let (duty, by) = old.map_or((first, None), |stage| (stage.duty, by));
            let reaches =
                |goal: u32| by.is_some_and(|by| goals.events[goal as usize].happens_on(&self.game, by));
            let is_reached = duty.goal().is_some_and(reaches);
            let duty = self.triggered(
                if is_reached { duty.after_its_goal(goals, reaches) } else { duty },
                goals,
                at,
                by,
            );
            let old = old.filter(|stage| stage.duty.goal() == duty.goal());
            kept = if old.is_some() && !is_reached { &kept[1..] } else { &[] };
            let subgame = &layer.plan.parts[part as usize];
            let Some(goal) = duty.goal() else {
                next.push(Stage { part, duty, way: None })?;
                let sources = &self.game.arena.sources;
                return Ok(subgame.edges[subgame.edges.partition_point(|&edge| sources[edge as usize] < at)]);
            };
            let way = match old.and_then(|stage| stage.way.clone()) {
                Some(way) => way,
                None => self.rounds.way(&layer, part, goal, self.player, watch)?,
            };
            next.push(Stage { part, duty, way: Some(Arc::clone(&way)) })?;
            place = subgame.vertices.partition_point(|&vertex| vertex < at);
            layer = way;
        }
        Ok(layer.plan.moves[place])
    }
}

impl Controller for PlanController {
    fn step(&mut self, at: Vertex, by: Option<Edge>, watch: &Watch) -> Result<Choice> {
        let mut next = std::mem::take(&mut self.spare);
        next.clear();
        let edge = self.descend(at, by, &mut next, watch)?;
        self.spare = std::mem::replace(&mut self.stages, next);
        let has_move = edge != NO_MOVE && self.game.owners()[at as usize] == self.player;
        Ok(if has_move { Choice::Edge(edge) } else { Choice::None })
    }

    fn save(&self, key: &mut Buffer<u32>) -> Result<()> {
        Ok(key.extend(self.stages.iter().flat_map(|stage| [stage.part, stage.duty.code()]))?)
    }

    fn implies_choice(&self) -> bool {
        true
    }

    fn restore(&mut self, key: &[u32], _: &Watch) -> Result<()> {
        let stages =
            key.chunks_exact(2).map(|pair| Stage { part: pair[0], duty: Duty::of_code(pair[1]), way: None });
        let is_same = |(new, old): &(Stage, &Stage)| (new.part, new.duty) == (old.part, old.duty);
        let common = stages.clone().zip(&self.stages).take_while(is_same).count();
        self.stages.reserve((key.len() / 2).saturating_sub(self.stages.len()))?;
        self.stages.truncate(common);
        Ok(self.stages.extend(stages.skip(common))?)
    }

    fn try_clone(&self) -> Result<Box<dyn Controller>> {
        let mut copy = Self::new(&self.game, self.player, Arc::clone(&self.rounds));
        copy.stages = Buffer::from_slice(&self.stages)?;
        Ok(Box::new(copy))
    }
}

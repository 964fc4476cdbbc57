//! A winning strategy on colours, as nested tables.

use super::{NO_EDGE, Positional};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::{Colour, Edge, Game, Result, Vertex};

/// What to do at a vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Instruction {
    /// There is no choice to make.
    None,
    /// Take this edge, if the vertex is the player's.
    Edge(Edge),
    /// Follow the current phase of this round.
    Round(u32),
}

/// A step that has a colour or, if `negated`, lacks it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Event {
    pub(crate) colour: Colour,
    pub(crate) negated: bool,
}

impl Event {
    pub(crate) fn happens_on(self, game: &Game, edge: Edge) -> bool {
        game.step_has(edge, self.colour) != self.negated
    }
}

/// A way to force an event, or else to win without it.
pub(crate) struct Phase {
    pub(crate) until: Event,
    /// Beside the round's vertices.
    pub(crate) steps: Buffer<Instruction>,
}

/// A subgame that is won by going through its phases in turn.
///
/// A play that stays in it either settles in one phase, or sees all their events for ever, which wins.
#[derive(Default)]
pub(crate) struct Round {
    /// In increasing order.
    pub(crate) vertices: Buffer<Vertex>,
    pub(crate) phases: Buffer<Phase>,
}

impl Round {
    pub(crate) fn steps(&self) -> impl Iterator<Item = &[Instruction]> {
        self.phases.iter().map(|phase| &phase.steps[..])
    }
}

/// One player's strategy on that player's region.
pub(crate) struct Plan {
    /// By vertex.
    pub(crate) steps: Buffer<Instruction>,
    pub(crate) rounds: Buffer<Round>,
}

impl Positional {
    /// The plan of both players at once.
    pub(super) fn plan(&self, watch: &Watch) -> Result<Plan> {
        let step = |vertex: usize| match self.edges[vertex] {
            NO_EDGE => Instruction::None,
            edge => Instruction::Edge(edge),
        };
        Ok(Plan { steps: watch.tabulate(self.edges.len(), step)?, rounds: Buffer::new() })
    }
}

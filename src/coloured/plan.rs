//! A winning strategy on colours, as nested tables.

use crate::memory::Buffer;
use crate::{Colour, Edge, Game, Vertex};

/// What to do at a vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Step {
    /// There is no choice to make.
    None,
    /// Take this edge, if the vertex is the player's.
    Edge(Edge),
    /// Follow the current phase of this round.
    Round(u32),
}

/// A step that has a colour or, if `negated`, lacks it.
#[derive(Clone, Copy, Debug)]
pub(super) struct Event {
    pub(super) colour: Colour,
    pub(super) negated: bool,
}

impl Event {
    pub(super) fn happens_on(self, game: &Game, edge: Edge) -> bool {
        game.step_has(edge, self.colour) != self.negated
    }
}

/// A way to force an event, or else to win without it.
pub(super) struct Phase {
    pub(super) until: Event,
    /// Beside the round's vertices.
    pub(super) steps: Buffer<Step>,
}

/// A subgame that is won by going through its phases in turn.
///
/// A play that stays in it either settles in one phase, or sees all their events for ever, which wins.
#[derive(Default)]
pub(super) struct Round {
    /// In increasing order.
    pub(super) vertices: Buffer<Vertex>,
    pub(super) phases: Buffer<Phase>,
}

impl Round {
    pub(super) fn steps(&self) -> impl Iterator<Item = &[Step]> {
        self.phases.iter().map(|phase| &phase.steps[..])
    }
}

/// One player's strategy on that player's region.
pub(super) struct Plan {
    /// By vertex.
    pub(super) steps: Buffer<Step>,
    pub(super) rounds: Buffer<Round>,
}

//! When an unfinished game is next solved, and which of its open vertices are next suggested.

use crate::Vertex;
use crate::base::memory::Buffer;

/// What the last round of solving covered.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Pace {
    /// The numbers of vertices, closed vertices, edges and winning sets.
    pub(crate) sizes: [usize; 4],
    /// The one start that has been asked about. Rounds need not decide other vertices.
    pub(crate) start: Option<Vertex>,
    pub(crate) has_many_starts: bool,
}

/// First in, first out.
#[derive(Debug, Default)]
pub(crate) struct Queue {
    pub(crate) items: Buffer<Vertex>,
    pub(crate) taken: usize,
}

/// A search from the start, along a guess at one player's strategy.
#[derive(Debug, Default)]
pub(crate) struct Guess {
    /// The vertices that it has yet to pass.
    pub(crate) ahead: Queue,
    /// The targets of the player's other moves, and how many of them it has had to try.
    pub(crate) aside: Queue,
    pub(crate) detours: usize,
    /// Whether it has come to a vertex that is still suggested.
    pub(crate) is_waiting: bool,
}

#[derive(Debug, Default)]
pub(crate) struct Guide {
    pub(crate) start: Option<Vertex>,
    /// How many vertices were decided when the searches began.
    pub(crate) decided: usize,
    /// By vertex, its last edge; and by edge, the one before it from the same vertex.
    pub(crate) last_edge: Buffer<u32>,
    pub(crate) earlier_edge: Buffer<u32>,
    /// By vertex: which searches have come to it, and how.
    pub(crate) marks: Buffer<u8>,
    /// By player: its search, and how many turns that has had.
    pub(crate) guesses: [Guess; 2],
    pub(crate) turns: [usize; 2],
    pub(crate) suggested: Buffer<Vertex>,
    /// Whether a guess has run out of open vertices since the last round. It may be a proof.
    pub(crate) has_closed_guess: bool,
}

/// A guide can be made again from the game, so a clone starts without one, and no call has to ask if it is shared.
#[derive(Debug, Default)]
pub(crate) struct OwnGuide(pub(crate) Option<Box<Guide>>);

impl Clone for OwnGuide {
    fn clone(&self) -> Self {
        Self(None)
    }
}

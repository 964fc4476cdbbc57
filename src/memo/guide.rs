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

/// A search from the start for each player, along a guess at that player's strategy.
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
    /// By player: the vertices that its search has yet to pass, and the moves that its guess left aside.
    pub(crate) ahead: [Queue; 2],
    pub(crate) aside: [Queue; 2],
    /// The open vertices at which a search waits.
    pub(crate) suggested: Buffer<Vertex>,
    pub(crate) turn: usize,
}

/// A guide can be made again from the game, so a clone starts without one, and no call has to ask if it is shared.
#[derive(Debug, Default)]
pub(crate) struct OwnGuide(pub(crate) Option<Box<Guide>>);

impl Clone for OwnGuide {
    fn clone(&self) -> Self {
        Self(None)
    }
}

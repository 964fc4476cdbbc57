//! When an unfinished game is next solved, and which of its open vertices are next suggested.

use super::{Runs, Search};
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
    /// Whether it decided nothing.
    pub(crate) was_fruitless: bool,
    /// The effort that has gone into solving what single vertices reach, since all was last solved for one.
    pub(crate) local_effort: usize,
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
    /// Whether a round has decided something since the guesses began.
    pub(crate) is_outdated: bool,
    pub(crate) runs: Runs,
    /// A bit for each player who was seen to own a vertex with two edges.
    pub(crate) choosers: u8,
    pub(crate) search: Search,
    /// Vertices that were open when their predecessors closed, the latest last. It is kept only for batches.
    pub(crate) beam: Buffer<Vertex>,
    /// How many turns the depth-first search has had, and how many vertices the guesses have gone through.
    pub(crate) dives: usize,
    pub(crate) guessed: usize,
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

impl OwnGuide {
    /// Learns that `vertex` or one of its edges has changed.
    #[inline]
    pub(crate) fn notice(&mut self, vertex: Vertex) {
        if let Some(guide) = self.0.as_mut().filter(|guide| guide.search.has_entered(vertex)) {
            guide.search.start = None;
        }
    }
}

impl Clone for OwnGuide {
    fn clone(&self) -> Self {
        Self(None)
    }
}

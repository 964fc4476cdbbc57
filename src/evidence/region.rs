//! The plays that stay in a winner's region.

use crate::base::memory::{Buffer, prefetch};
use crate::base::watch::Watch;
use crate::graph::Adjacency;
use crate::{Edge, Game, Player, Priority, Result, Solution, Vertex};

pub(super) struct Region<'a> {
    /// That of a finished game.
    pub(super) solution: &'a Solution,
    pub(super) game: &'a Game,
    pub(super) winner: Player,
    pub(super) watch: &'a Watch,
    /// Whether the winner wins only by ending the play, as at a colour that it must reach.
    pub(super) must_end: bool,
    out: &'a Adjacency,
    /// By set of colours, whether it has the deciding one. Empty if the game has none.
    decides: Buffer<bool>,
}

impl<'a> Region<'a> {
    pub(super) fn new(solution: &'a Solution, winner: Player, watch: &'a Watch) -> Result<Self> {
        let (game, sets) = (solution.game(), solution.game().colours().sets());
        let having =
            |colour| watch.tabulate(sets.len(), |set| sets.get(set as u32).binary_search(&colour).is_ok());
        let (must_end, decides) = match game.goal() {
            Some((colour, seeker)) => (winner == seeker, having(colour)?),
            None => (false, Buffer::new()),
        };
        Ok(Self { solution, game, winner, watch, must_end, out: game.arena.edges_by_source(watch)?, decides })
    }

    /// The edges from `vertex`, or none if its colour ends the play.
    #[inline]
    pub(super) fn edges_from(&self, vertex: Vertex) -> &[Edge] {
        let ends = self.must_end && self.decides[self.game.colours().set_on_vertex(vertex) as usize];
        if ends { &[] } else { self.out.of(vertex) }
    }

    /// Starts to load what a breadth-first search needs for its next vertices, each link of the chain in turn.
    #[inline]
    pub(super) fn look_ahead<T>(&self, queue: &[T], vertex: impl Fn(&T) -> Vertex, marks: &[u32]) {
        let Some(next) = queue.first_chunk::<17>() else { return };
        prefetch(&self.out.offsets, vertex(&next[16]) as usize);
        prefetch(self.game.owners(), vertex(&next[16]) as usize);
        prefetch(&self.out.items, self.out.offsets[vertex(&next[12]) as usize] as usize);
        for &edge in self.out.of(vertex(&next[8])).iter().take(4) {
            prefetch(&self.game.arena.targets, edge as usize);
        }
        for &edge in self.out.of(vertex(&next[4])).iter().take(4) {
            prefetch(marks, self.target(edge) as usize);
            prefetch(self.solution.winners(), self.target(edge) as usize);
        }
    }

    /// Whether the colour of `edge` ends the play.
    #[inline]
    pub(super) fn ends_on(&self, edge: Edge) -> bool {
        !self.decides.is_empty() && self.decides[self.game.colours().set_on_edge(edge) as usize]
    }

    /// Whether the winner can still win after `edge`.
    #[inline]
    pub(super) fn keeps(&self, edge: Edge) -> bool {
        if self.ends_on(edge) { self.must_end } else { self.wins(self.target(edge)) }
    }

    #[inline]
    pub(super) fn wins(&self, vertex: Vertex) -> bool {
        self.solution.winners()[vertex as usize] == self.winner
    }

    #[inline]
    pub(super) fn owns(&self, vertex: Vertex) -> bool {
        self.game.owners()[vertex as usize] == self.winner
    }

    #[inline]
    pub(super) fn source(&self, edge: Edge) -> Vertex {
        self.game.arena.sources[edge as usize]
    }

    #[inline]
    pub(super) fn target(&self, edge: Edge) -> Vertex {
        self.game.arena.targets[edge as usize]
    }

    #[inline]
    pub(super) fn priority(&self, vertex: Vertex) -> Priority {
        self.game.given_priorities().get(vertex as usize).copied().unwrap_or(0)
    }
}

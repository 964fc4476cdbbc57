//! Goes through the edges of one vertex of a growing game, with one number for each vertex and none for most edges.

use crate::base::watch::Watch;
use crate::game::Sources;
use crate::memo::{Runs, Window};
use crate::{Edge, Game, Result, Vertex};

pub(super) const NO_EDGE: Edge = Edge::MAX;

impl Window {
    /// The bits of the edges.
    pub(super) const EDGES: u32 = (1 << Sources::LONGEST_RUN) - 1;
    /// The vertex has more than one edge.
    pub(super) const IS_CHOICE: u32 = 1 << 30;
    /// The vertex may have edges in a later window.
    const GOES_ON: u32 = 1 << 31;

    #[inline]
    pub(super) fn is_empty(self) -> bool {
        self.bits & Self::EDGES == 0
    }

    #[inline]
    pub(super) fn is_choice(self) -> bool {
        self.bits & Self::IS_CHOICE != 0
    }

    /// The first of its edges.
    #[inline]
    pub(super) fn edge(self) -> Edge {
        self.first + self.bits.trailing_zeros()
    }

    #[inline]
    pub(super) fn drop_edge(&mut self) {
        self.bits &= self.bits - 1;
    }

    /// Tells whether it has an edge, after moving on to the vertex's next edges if need be.
    #[inline]
    pub(super) fn refill(&mut self, runs: &Runs, game: &Game) -> bool {
        if self.bits & (Self::EDGES | Self::GOES_ON) == Self::GOES_ON {
            *self = runs.after(*self, game);
        }
        !self.is_empty()
    }

    #[inline]
    pub(super) fn take(&mut self, runs: &Runs, game: &Game) -> Option<Edge> {
        let edge = self.refill(runs, game).then(|| self.edge())?;
        self.drop_edge();
        Some(edge)
    }
}

impl Runs {
    /// Covers the whole game. `added` is told the source of each new run, whether that had edges already, and whether
    /// it has several now.
    #[inline(always)]
    pub(super) fn extend(
        &mut self,
        game: &Game,
        watch: &Watch,
        mut added: impl FnMut(Vertex, bool, bool),
    ) -> Result<()> {
        if self.firsts.len() < game.vertex_count() {
            watch.grow(&mut self.firsts, game.vertex_count() + 256, NO_EDGE)?;
        }
        let sources = &game.arena.sources;
        for (from, run) in sources.runs_from(self.edges) {
            watch.tick(run.len())?;
            let (first, earlier) = (run.start as Edge, self.firsts[from as usize]);
            if earlier == NO_EDGE || sources.at(first - 1) != from {
                if earlier != NO_EDGE {
                    self.links.push((first, earlier))?;
                }
                self.firsts[from as usize] = first;
            }
            self.edges = run.end;
            added(from, earlier != NO_EDGE, earlier != NO_EDGE || run.len() > 1);
        }
        Ok(())
    }

    /// The first edges of `vertex`. Here and below, only those that a play can take count.
    #[inline(always)]
    pub(super) fn window(&self, vertex: Vertex, game: &Game) -> Window {
        let first = self.firsts[vertex as usize];
        if first == NO_EDGE {
            return Window { first, bits: 0 };
        }
        let length = game.arena.sources.run_length(first);
        if length == Sources::LONGEST_RUN || !self.links.is_empty() || game.has_settings() {
            return self.first_of_several(first, game);
        }
        Window { first, bits: ((1 << length) - 1) | (u32::from(length > 1) * Window::IS_CHOICE) }
    }

    #[inline(never)]
    fn first_of_several(&self, first: Edge, game: &Game) -> Window {
        let mut window = Self::window_at(first, game);
        window.refill(self, game);
        let mut rest = window;
        let is_choice = rest.take(self, game).is_some() && rest.refill(self, game);
        Window { bits: window.bits | (u32::from(is_choice) * Window::IS_CHOICE), ..window }
    }

    fn window_at(first: Edge, game: &Game) -> Window {
        let offsets = 0..game.arena.sources.run_length(first) as u32;
        if !game.has_settings() {
            return Window { first, bits: ((1 << offsets.end) - 1) | Window::GOES_ON };
        }
        let bit = |offset: u32| u32::from(game.is_in_force(first + offset)) << offset;
        Window { first, bits: offsets.map(bit).sum::<u32>() | Window::GOES_ON }
    }

    /// The next window that has an edge, or else an empty last one.
    #[inline(never)]
    fn after(&self, Window { mut first, bits }: Window, game: &Game) -> Window {
        let sources = &game.arena.sources;
        let (from, choice) = (sources.at(first), bits & Window::IS_CHOICE);
        loop {
            let end = first + sources.run_length(first) as Edge;
            first = if (end as usize) < sources.len() && sources.at(end) == from {
                end
            } else {
                match self.links[..self.links.partition_point(|link| link.0 <= first)].last() {
                    Some(&(later, earlier)) if sources.at(later) == from => earlier,
                    _ => return Window { first, bits: choice },
                }
            };
            let window = Self::window_at(first, game);
            if !window.is_empty() {
                return Window { first, bits: window.bits | choice };
            }
        }
    }

    #[inline]
    pub(super) fn of<'a>(&'a self, vertex: Vertex, game: &'a Game) -> impl Iterator<Item = Edge> + 'a {
        let mut window = self.window(vertex, game);
        std::iter::from_fn(move || window.take(self, game))
    }
}

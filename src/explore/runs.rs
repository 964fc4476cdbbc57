//! Goes through the edges of one vertex of a growing game, with one number for each vertex and none for most edges.

use crate::base::watch::Watch;
use crate::memo::Runs;
use crate::{Edge, Game, Result, Vertex};

pub(super) const NO_EDGE: Edge = Edge::MAX;

impl Runs {
    /// Covers the whole game. `added` is told the source of each new edge, and whether that had an edge already.
    #[inline]
    pub(super) fn extend(
        &mut self,
        game: &Game,
        watch: &Watch,
        mut added: impl FnMut(Vertex, bool),
    ) -> Result<()> {
        if self.firsts.len() < game.vertex_count() {
            watch.grow(&mut self.firsts, game.vertex_count() + 64, NO_EDGE)?;
        }
        let sources = &game.arena.sources[..];
        for edge in self.edges..sources.len() {
            watch.tick(1)?;
            let from = sources[edge];
            let earlier = self.firsts[from as usize];
            if earlier == NO_EDGE || sources[edge - 1] != from {
                if earlier != NO_EDGE {
                    self.links.push((edge as Edge, earlier))?;
                }
                self.firsts[from as usize] = edge as Edge;
            }
            self.edges = edge + 1;
            added(from, earlier != NO_EDGE);
        }
        Ok(())
    }

    /// Here and below, only the edges that a play can take count.
    #[inline]
    pub(super) fn first(&self, vertex: Vertex, game: &Game) -> Edge {
        self.in_force(self.firsts[vertex as usize], game)
    }

    /// The next edge with the same source.
    #[inline]
    pub(super) fn after(&self, edge: Edge, game: &Game) -> Edge {
        self.in_force(self.next(edge, &game.arena.sources), game)
    }

    #[inline(always)]
    fn in_force(&self, mut edge: Edge, game: &Game) -> Edge {
        while game.has_settings() && edge != NO_EDGE && !game.is_in_force(edge) {
            edge = self.next(edge, &game.arena.sources);
        }
        edge
    }

    #[inline]
    fn next(&self, edge: Edge, sources: &[Vertex]) -> Edge {
        let from = sources[edge as usize];
        if sources.get(edge as usize + 1) == Some(&from) {
            return edge + 1;
        }
        match self.links[..self.links.partition_point(|link| link.0 <= edge)].last() {
            Some(&(first, earlier)) if sources[first as usize] == from => earlier,
            _ => NO_EDGE,
        }
    }

    #[inline]
    pub(super) fn has_choice(&self, vertex: Vertex, game: &Game) -> bool {
        let first = self.first(vertex, game);
        first != NO_EDGE && self.after(first, game) != NO_EDGE
    }

    #[inline]
    pub(super) fn of<'a>(&'a self, vertex: Vertex, game: &'a Game) -> impl Iterator<Item = Edge> + 'a {
        let mut last = None;
        std::iter::from_fn(move || {
            let edge = last.map_or_else(|| self.first(vertex, game), |last| self.after(last, game));
            (edge != NO_EDGE).then(|| *last.insert(edge))
        })
    }
}

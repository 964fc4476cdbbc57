//! Reachability and safety: one attractor, for the player who wants to see the colour.

use super::{NO_EDGE, Positional};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::{Colour, Edge, Game, Player, Result};

/// A game that `seeker` wins by seeing a colour.
pub(super) struct Reachability<'a> {
    game: &'a Game,
    seeker: Player,
    /// By set of colours: whether it has the colour.
    is_target: Buffer<bool>,
    watch: &'a Watch,
}

impl<'a> Reachability<'a> {
    pub(super) fn new(game: &'a Game, seeker: Player, colour: Colour, watch: &'a Watch) -> Result<Self> {
        let sets = game.colours().sets();
        let is_target = (0..sets.len()).map(|set| sets.get(set as u32).binary_search(&colour).is_ok());
        Ok(Self { game, seeker, is_target: Buffer::collect(is_target)?, watch })
    }

    /// There is no move where the colour is seen already.
    pub(super) fn solve(&self) -> Result<Positional> {
        let (arena, owners) = (&self.game.arena, self.game.owners());
        let mut edges = self.watch.filled(owners.len(), NO_EDGE)?;
        let winners = self.attract(|edge| {
            let source = arena.sources[edge as usize] as usize;
            edges[source] = if owners[source] == self.seeker { edge } else { NO_EDGE };
        })?;
        self.for_edges(|edge| {
            let [source, target] = [&arena.sources, &arena.targets].map(|ends| ends[edge as usize] as usize);
            let avoids = [owners[source], winners[source]] == [self.seeker.opponent(); 2];
            if avoids && winners[target] != self.seeker && !self.is_target_edge(edge) {
                edges[source] = edge;
            }
        })?;
        Ok(Positional { winners, edges })
    }

    fn for_edges(&self, mut visit: impl FnMut(Edge)) -> Result<()> {
        self.watch.in_runs(self.game.edge_count(), |run| run.for_each(|edge| visit(edge as Edge)))
    }

    #[inline]
    fn is_target_edge(&self, edge: Edge) -> bool {
        self.is_target[self.game.colours().set_on_edge(edge) as usize]
    }

    /// Finds the winners, and tells `attracted` each edge that completes the seeker's hold on its source.
    fn attract(&self, mut attracted: impl FnMut(Edge)) -> Result<Buffer<Player>> {
        let (arena, vertices) = (&self.game.arena, self.game.vertex_count());
        self.watch.phase("attracting", vertices)?;
        let (mut missing, mut won) = self.seeds()?;
        // Counts an edge that is good for the seeker.
        let mut count = |edge: Edge, won: &mut Buffer<u32>| {
            let source = arena.sources[edge as usize];
            if missing[source as usize] == 1 {
                attracted(edge);
                won.push(source)?;
            }
            missing[source as usize] = missing[source as usize].saturating_sub(1);
            self.watch.tick(1)
        };
        for edge in 0..self.game.edge_count() as Edge {
            self.watch.tick(1)?;
            if self.is_target_edge(edge) {
                count(edge, &mut won)?;
            }
        }
        let incoming = arena.edges_by_target(self.watch)?;
        let mut winners = Buffer::filled(vertices, self.seeker.opponent())?;
        // First in, first out, so that the seeker's plays are short.
        let mut next = 0;
        while let Some(&vertex) = won.get(next) {
            self.watch.tick(1)?;
            self.watch.reach(next);
            winners[vertex as usize] = self.seeker;
            for &edge in incoming.of(vertex).iter().filter(|&&edge| !self.is_target_edge(edge)) {
                count(edge, &mut won)?;
            }
            next += 1;
        }
        Ok(winners)
    }

    /// How many good edges each vertex misses, and the vertices that the seeker wins without a move.
    fn seeds(&self) -> Result<(Buffer<u32>, Buffer<u32>)> {
        let game = self.game;
        let mut missing = Buffer::filled(game.vertex_count(), 0)?;
        self.for_edges(|edge| missing[game.arena.sources[edge as usize] as usize] += 1)?;
        let mut won = Buffer::new();
        for ((vertex, &owner), missing) in (0..).zip(game.owners()).zip(&mut missing) {
            self.watch.tick(1)?;
            let is_target = self.is_target[game.colours().set_on_vertex(vertex) as usize];
            if is_target || (*missing == 0 && game.dead_ends().winner(owner) == self.seeker) {
                *missing = 0;
                won.push(vertex)?;
            } else if owner == self.seeker {
                *missing = 1;
            }
        }
        Ok((missing, won))
    }
}

//! Finds edges by their ends.

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::Adjacency;
use crate::{Game, Player, Result, Vertex};

/// The numbers of each vertex's edges, ordered by target and then by number.
pub(crate) struct EdgeIndex {
    game: Game,
    lists: Adjacency,
    /// The target of each item of `lists`.
    targets: Buffer<Vertex>,
}

impl EdgeIndex {
    pub(crate) fn new(game: &Game, watch: &Watch) -> Result<Self> {
        debug_assert!(!game.has_settings(), "only the game in force is played");
        let arena = &game.arena;
        let mut lists = Adjacency::of_indices(game.vertex_count(), &arena.sources, watch)?;
        let target = |&edge: &u32| arena.targets[edge as usize];
        let mut targets = Buffer::with_capacity(game.edge_count())?;
        for run in watch.runs(game.edge_count()) {
            targets.extend(lists.items[run?].iter().map(target))?;
        }
        for vertex in 0..game.vertex_count() as Vertex {
            let range = lists.range(vertex);
            watch.tick(1 + range.len())?;
            let (edges, targets) = (&mut lists.items[range.clone()], &mut targets[range]);
            if !targets.is_sorted() {
                watch.sort_by_key(edges, |edge| (target(edge), *edge))?;
                targets.iter_mut().zip(&*edges).for_each(|(slot, edge)| *slot = target(edge));
            }
        }
        Ok(Self { game: game.clone(), lists, targets })
    }

    pub(crate) fn game(&self) -> &Game {
        &self.game
    }

    pub(crate) fn owner(&self, vertex: Vertex) -> Player {
        self.game.owners()[vertex as usize]
    }

    pub(crate) fn out_of(&self, vertex: Vertex) -> &[u32] {
        self.lists.of(vertex)
    }

    pub(crate) fn source(&self, edge: u32) -> Vertex {
        self.game.arena.sources[edge as usize]
    }

    pub(crate) fn target(&self, edge: u32) -> Vertex {
        self.game.arena.targets[edge as usize]
    }

    /// The lowest-numbered edge between two vertices.
    pub(crate) fn between(&self, from: Vertex, to: Vertex) -> Option<u32> {
        let successors = self.successors(from);
        let first = successors.partition_point(|&successor| successor < to);
        (successors.get(first) == Some(&to)).then(|| self.out_of(from)[first])
    }

    /// All edges between two vertices, in increasing order.
    pub(crate) fn all_between(&self, from: Vertex, to: Vertex) -> &[u32] {
        let place = |bound: Vertex| self.successors(from).partition_point(|&successor| successor < bound);
        &self.out_of(from)[place(to)..place(to + 1)]
    }

    /// In increasing order, repeats included.
    pub(crate) fn successors(&self, vertex: Vertex) -> &[Vertex] {
        &self.targets[self.lists.range(vertex)]
    }
}

//! The arena's edges by source and by target. Each list is built when first needed, and all readers share it.

use std::sync::{Arc, OnceLock};

use super::Arena;
use crate::base::memory::{Buffer, made_once};
use crate::base::watch::Watch;
use crate::graph::Adjacency;
use crate::{Result, Vertex};

/// Whether a vertex's list has the edges that leave it, or those that enter it.
#[derive(Clone, Copy)]
pub(crate) enum Direction {
    Out,
    In,
}

/// By direction. Both lists of a vertex are in the order of adding, so an edge has the same slot in each.
#[derive(Debug, Default)]
pub(super) struct ArenaLists {
    neighbours: [OnceLock<Arc<Adjacency>>; 2],
    edges: [OnceLock<Arc<Adjacency>>; 2],
}

impl Arena {
    /// Each vertex's successors, repeats included.
    pub(crate) fn successors(&self, watch: &Watch) -> Result<&Adjacency> {
        Ok(self.neighbours(Direction::Out, watch)?)
    }

    /// Each vertex's predecessors, repeats included.
    pub(crate) fn predecessors(&self, watch: &Watch) -> Result<&Adjacency> {
        Ok(self.neighbours(Direction::In, watch)?)
    }

    /// The numbers of the edges that leave each vertex, in increasing order.
    pub(crate) fn edges_by_source(&self, watch: &Watch) -> Result<&Adjacency> {
        Ok(self.edges(Direction::Out, watch)?)
    }

    #[inline]
    pub(crate) fn neighbours(&self, direction: Direction, watch: &Watch) -> Result<&Arc<Adjacency>> {
        let lists = self.lists.get_or_init(Box::default);
        made_once(&lists.neighbours[direction as usize], || {
            let (near, far) = self.ends(direction);
            let Some(edges) = lists.edges[direction as usize].get() else {
                return Adjacency::new(self.owners.len(), near, far, watch);
            };
            let offsets = watch.tabulate(edges.offsets.len(), |vertex| edges.offsets[vertex])?;
            Ok(Adjacency { offsets, items: gather(far, &edges.items, watch)? })
        })
    }

    pub(crate) fn edges(&self, direction: Direction, watch: &Watch) -> Result<&Arc<Adjacency>> {
        made_once(&self.lists.get_or_init(Box::default).edges[direction as usize], || {
            Adjacency::of_indices(self.owners.len(), self.ends(direction).0, watch)
        })
    }

    pub(super) fn built_successors(&self) -> Option<&Adjacency> {
        Some(self.lists.get()?.neighbours[Direction::Out as usize].get()?)
    }

    pub(crate) fn has_both_lists(&self) -> bool {
        self.lists.get().is_some_and(|lists| lists.neighbours.iter().all(|list| list.get().is_some()))
    }

    /// By edge: the vertex whose list has it, and its other end.
    fn ends(&self, direction: Direction) -> (&[Vertex], &[Vertex]) {
        match direction {
            Direction::Out => (&self.sources, &self.targets),
            Direction::In => (&self.targets, &self.sources),
        }
    }
}

fn gather(values: &[u32], indices: &[u32], watch: &Watch) -> Result<Buffer<u32>> {
    watch.tabulate(indices.len(), |place| values[indices[place] as usize])
}

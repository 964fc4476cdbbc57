//! The arena's edges as a view reads them, with a solver's label beside each.

use std::sync::Arc;

use crate::base::Label;
use crate::base::memory::{Buffer, prefetch};
use crate::base::watch::Watch;
use crate::game::{Arena, Direction};
use crate::graph::{Adjacency, is_sorted};
use crate::{Edge, Result, Vertex};

/// The arena's shared lists of the edges that leave each vertex. An edge has the same *slot* in all three.
pub(crate) struct Exits {
    pub(crate) targets: Arc<Adjacency>,
    /// There are none if each edge's slot is its number.
    edges: Option<Arc<Adjacency>>,
    pub(crate) labels: Buffer<Label>,
}

impl Exits {
    /// `labels` go by edge.
    pub(super) fn new(arena: &Arena, labels: &[Label], watch: &Watch) -> Result<Self> {
        let edges = (!is_sorted(&arena.sources, watch)?).then(|| arena.edges(Direction::Out, watch).cloned());
        let (edges, targets) = (edges.transpose()?, Arc::clone(arena.neighbours(Direction::Out, watch)?));
        let exits = Self { targets, edges, labels: Buffer::new() };
        Ok(Self { labels: watch.tabulate(labels.len(), |slot| labels[exits.edge(slot) as usize])?, ..exits })
    }

    #[inline]
    pub(crate) fn edge(&self, slot: usize) -> Edge {
        self.edges.as_ref().map_or(slot as Edge, |edges| edges.items[slot])
    }

    /// Starts to load the lists of the vertices that are `coming`, and the `entries` of their targets.
    #[inline(always)]
    pub(super) fn fetch_for<T>(&self, coming: &[Vertex], entries: Option<&[T]>) {
        if let Some(slot) = self.targets.fetch_lists(coming) {
            prefetch(&self.labels, slot);
            self.edges.iter().for_each(|edges| prefetch(&edges.items, slot));
            entries.inspect(|entries| self.targets.fetch_entries(coming, entries));
        }
    }
}

/// An edge that enters a vertex. Attractors read these at random, so all of one lies together.
#[derive(Clone, Copy, Default)]
pub(crate) struct Entry {
    pub(crate) source: Vertex,
    pub(super) label: Label,
    pub(super) edge: Edge,
}

impl Entry {
    /// Those of each vertex, by increasing edge. `labels` go by edge.
    pub(super) fn lists(arena: &Arena, labels: &[Label], watch: &Watch) -> Result<Adjacency<Self>> {
        let entry = |edge| Self { source: arena.sources[edge], label: labels[edge], edge: edge as Edge };
        Adjacency::group(arena.owners.len(), &arena.targets, entry, watch)
    }
}

impl From<Entry> for Vertex {
    #[inline]
    fn from(entry: Entry) -> Self {
        entry.source
    }
}

//! The arena's shared lists in one direction, with a solver's label beside each edge.

use std::sync::Arc;

use crate::Result;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::game::{Arena, Direction};
use crate::graph::Adjacency;

/// A class of edges that the condition does not tell apart, and that leave a view together.
pub(crate) type Label = u32;

/// An edge has the same *slot* in all three.
pub(crate) struct Arcs {
    pub(crate) neighbours: Arc<Adjacency>,
    pub(super) edges: Arc<Adjacency>,
    pub(crate) labels: Buffer<Label>,
}

impl Arcs {
    /// `labels` go by edge.
    pub(super) fn new(arena: &Arena, direction: Direction, labels: &[Label], watch: &Watch) -> Result<Self> {
        let edges = Arc::clone(arena.edges(direction, watch)?);
        let numbers = &edges.items[..];
        let labels = watch.tabulate(numbers.len(), |slot| labels[numbers[slot] as usize])?;
        Ok(Self { neighbours: Arc::clone(arena.neighbours(direction, watch)?), edges, labels })
    }
}

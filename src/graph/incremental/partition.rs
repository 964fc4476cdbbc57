//! The paper's `find` and `unite`: disjoint sets whose canonical vertex the caller picks.

use super::counters::{Counter, Meter};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::UnionFind;
use crate::{Result, Vertex};

pub(crate) struct Partition {
    sets: UnionFind,
    /// The canonical vertex of each root, which union by rank may have picked from the other set.
    canonical: Buffer<Vertex>,
    /// The members of each set form a ring.
    rings: Buffer<Vertex>,
    count: usize,
}

impl Partition {
    pub(super) fn new(vertices: usize, meter: &Meter) -> Result<Self> {
        meter.count(Counter::VertexVisits, vertices)?;
        let sets = UnionFind::new(vertices)?;
        let (canonical, rings) = (
            meter.watch.tabulate(vertices, |index| index as u32)?,
            meter.watch.tabulate(vertices, |index| index as u32)?,
        );
        Ok(Self { sets, canonical, rings, count: vertices })
    }

    pub(super) fn vertex_count(&self) -> usize {
        self.rings.len()
    }

    pub(crate) fn component_count(&self) -> usize {
        self.count
    }

    #[inline]
    pub(crate) fn find(&mut self, vertex: Vertex) -> Vertex {
        self.canonical[self.sets.find(vertex) as usize]
    }

    /// The canonical vertices, in increasing order.
    pub(crate) fn canonical_vertices(&mut self, watch: &Watch) -> Result<Buffer<Vertex>> {
        let mut canonical = Buffer::with_capacity(self.count)?;
        for vertex in 0..self.vertex_count() as Vertex {
            watch.tick(1)?;
            if self.find(vertex) == vertex {
                canonical.push(vertex)?;
            }
        }
        Ok(canonical)
    }

    /// Joins the distinct sets of the canonical vertices `x` and `y`; `x` stays canonical.
    pub(super) fn unite(&mut self, x: Vertex, y: Vertex, meter: &Meter) -> Result<()> {
        self.canonical[self.sets.union(x, y) as usize] = x;
        self.rings.swap(x as usize, y as usize);
        self.count -= 1;
        meter.count(Counter::Merges, 1)
    }

    pub(super) fn members(&self, vertex: Vertex) -> impl Iterator<Item = Vertex> + Clone {
        std::iter::successors(Some(vertex), move |&member| {
            Some(self.rings[member as usize]).filter(|&next| next != vertex)
        })
    }
}

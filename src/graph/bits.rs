//! A set of vertices with a bit for each.

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::{Result, Vertex};

pub(crate) struct Bits(Buffer<u64>);

impl Bits {
    /// The empty set, in a graph with so many `vertices`.
    pub(crate) fn new(vertices: usize, watch: &Watch) -> Result<Self> {
        watch.filled(vertices.div_ceil(64), 0).map(Self)
    }

    pub(crate) fn clear(&mut self) {
        self.0.fill(0);
    }

    /// Makes these the members.
    pub(crate) fn assign(&mut self, vertices: &[Vertex], watch: &Watch) -> Result<()> {
        self.clear();
        watch
            .in_runs(vertices.len(), |run| vertices[run].iter().for_each(|&vertex| self.add_if(vertex, true)))
    }

    #[inline]
    pub(crate) fn has(&self, vertex: Vertex) -> bool {
        self.0[vertex as usize / 64] >> (vertex % 64) & 1 == 1
    }

    #[inline]
    pub(crate) fn add_if(&mut self, vertex: Vertex, is_member: bool) {
        self.0[vertex as usize / 64] |= u64::from(is_member) << (vertex % 64);
    }

    #[inline]
    pub(crate) fn remove(&mut self, vertex: Vertex) {
        self.0[vertex as usize / 64] &= !(1 << (vertex % 64));
    }

    /// Visits the members in increasing order, each with its index among them.
    #[inline]
    pub(crate) fn for_each(&self, watch: &Watch, mut visit: impl FnMut(usize, Vertex)) -> Result<()> {
        let mut index = 0;
        for (first, &word) in (0..).step_by(64).zip(&self.0) {
            let before = index;
            for bit in bits(word) {
                visit(index, first + bit as Vertex);
                index += 1;
            }
            watch.tick(1 + index - before)?;
        }
        Ok(())
    }
}

/// The places of the bits that are set.
#[inline]
pub(crate) fn bits(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize % 64);
        word &= word.wrapping_sub(1);
        bit
    })
}

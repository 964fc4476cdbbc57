//! A set of vertices that numbers its members.

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::bits;
use crate::{Result, Vertex};

/// Sixty-four vertices of the arena: which are members, and how many members come before them.
#[derive(Clone, Copy, Default)]
struct Block {
    bits: u64,
    before: u32,
}

/// Vertices in increasing order, in space linear in their number. A member's *place* is its index.
pub(crate) struct Members {
    list: Buffer<Vertex>,
    /// Empty if the members are too sparse for that to be linear space.
    blocks: Buffer<Block>,
}

impl Members {
    /// `vertices` has no repeats.
    pub(crate) fn new(vertices: impl Iterator<Item = Vertex>, watch: &Watch) -> Result<Self> {
        let (mut list, mut span) = (Buffer::with_capacity(vertices.size_hint().0)?, 0);
        for vertex in vertices {
            watch.tick(1)?;
            list.push(vertex)?;
            span = span.max(vertex as usize / 64 + 1);
        }
        if span > list.len() {
            watch.sort(&mut list)?;
            return Ok(Self { list, blocks: Buffer::new() });
        }
        let mut blocks = Buffer::filled(span, Block::default())?;
        let mut add = |&vertex: &Vertex| blocks[vertex as usize / 64].bits |= 1 << (vertex % 64);
        watch.in_runs(list.len(), |run| list[run].iter().for_each(&mut add))?;
        let mut place = 0;
        for (first, block) in (0..).step_by(64).zip(&mut blocks) {
            watch.tick(1 + block.bits.count_ones() as usize)?;
            block.before = place;
            for bit in bits(block.bits) {
                (list[place as usize], place) = (first + bit as Vertex, place + 1);
            }
        }
        Ok(Self { list, blocks })
    }

    pub(crate) fn list(&self) -> &[Vertex] {
        &self.list
    }

    pub(crate) fn len(&self) -> usize {
        self.list.len()
    }

    pub(crate) fn at(&self, place: u32) -> Vertex {
        self.list[place as usize]
    }

    #[inline]
    pub(crate) fn contains(&self, vertex: Vertex) -> bool {
        match self.blocks.get(vertex as usize / 64) {
            Some(block) => block.bits >> (vertex % 64) & 1 == 1,
            None => self.blocks.is_empty() && self.list.binary_search(&vertex).is_ok(),
        }
    }

    #[inline]
    pub(crate) fn place(&self, vertex: Vertex) -> Option<u32> {
        if self.blocks.is_empty() {
            return self.list.binary_search(&vertex).ok().map(|place| place as u32);
        }
        let (block, bit) = (self.blocks.get(vertex as usize / 64)?, 1 << (vertex % 64));
        (block.bits & bit != 0).then(|| block.before + (block.bits & (bit - 1)).count_ones())
    }
}

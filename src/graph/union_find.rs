//! Disjoint sets, with union by rank and path halving.

use crate::Result;
use crate::base::memory::Buffer;

#[derive(Debug, Default)]
pub(crate) struct UnionFind {
    parents: Buffer<u32>,
    ranks: Buffer<u8>,
}

impl UnionFind {
    pub(crate) fn new(len: usize) -> Result<Self> {
        Ok(Self { parents: Buffer::collect(0..len as u32)?, ranks: Buffer::filled(len, 0)? })
    }

    #[inline]
    pub(crate) fn find(&mut self, mut item: u32) -> u32 {
        while self.parents[item as usize] != item {
            let grandparent = self.parents[self.parents[item as usize] as usize];
            self.parents[item as usize] = grandparent;
            item = grandparent;
        }
        item
    }

    /// Joins the sets of `a` and `b`, and returns the representative of the whole.
    pub(crate) fn union(&mut self, a: u32, b: u32) -> u32 {
        let (a, b) = (self.find(a) as usize, self.find(b) as usize);
        let (root, child) = if self.ranks[a] >= self.ranks[b] { (a, b) } else { (b, a) };
        if root != child {
            self.parents[child] = root as u32;
            self.ranks[root] += u8::from(self.ranks[root] == self.ranks[child]);
        }
        root as u32
    }
}

//! Finds a vertex by an id that follows no order.

use crate::Vertex;
use crate::base::NO_VERTEX;
use crate::base::memory::{Buffer, Refused, TryClone};

/// The id is split so that an entry takes 12 bytes, and a look-up one cache line.
#[derive(Clone, Copy, Debug)]
struct Entry {
    halves: [u32; 2],
    vertex: Vertex,
}

const FREE: Entry = Entry { halves: [0; 2], vertex: NO_VERTEX };

/// Open addressing, at most half full.
#[derive(Debug, Default)]
pub(super) struct IdTable {
    entries: Buffer<Entry>,
    len: usize,
}

impl IdTable {
    /// The place of `id`, or the free one where it belongs. There are entries.
    #[inline]
    fn place(&self, id: u64) -> usize {
        let (halves, mask) = ([id as u32, (id >> 32) as u32], self.entries.len() - 1);
        // Hosts pack states into any of the bits. Ids that differ in the lowest two alone stay side by side.
        let wide = u128::from(id >> 2) * 0x9e37_79b9_7f4a_7c15;
        let mixed = ((wide >> 64) as u64 ^ wide as u64).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mut place = ((mixed >> (mask as u64).leading_zeros()) as usize ^ (id as usize & 3)) & mask;
        while self.entries[place].vertex != NO_VERTEX && self.entries[place].halves != halves {
            place = (place + 1) & mask;
        }
        place
    }

    #[inline]
    pub(super) fn get(&self, id: u64) -> Option<Vertex> {
        (self.len > 0).then(|| self.entries[self.place(id)].vertex).filter(|&vertex| vertex != NO_VERTEX)
    }

    #[inline]
    pub(super) fn reserve(&mut self, more: usize) -> Result<(), Refused> {
        if 2 * (self.len + more) > self.entries.len() { self.grow(2 * (self.len + more)) } else { Ok(()) }
    }

    #[cold]
    fn grow(&mut self, entries: usize) -> Result<(), Refused> {
        let entries = Buffer::filled(entries.next_power_of_two().max(16), FREE)?;
        let old = std::mem::replace(self, Self { entries, len: 0 });
        for &Entry { halves: [low, high], vertex } in
            old.entries.iter().filter(|entry| entry.vertex != NO_VERTEX)
        {
            self.insert(u64::from(high) << 32 | u64::from(low), vertex);
        }
        Ok(())
    }

    /// The id is new, and there is room for it.
    #[inline]
    pub(super) fn insert(&mut self, id: u64, vertex: Vertex) {
        let place = self.place(id);
        self.entries[place] = Entry { halves: [id as u32, (id >> 32) as u32], vertex };
        self.len += 1;
    }
}

impl TryClone for IdTable {
    fn try_clone(&self) -> Result<Self, Refused> {
        Ok(Self { entries: self.entries.try_clone()?, len: self.len })
    }
}

//! Lists of numbers, each stored once and known by its index.

use super::{Buffer, Refused, TryClone};
use crate::Error;
use crate::base::watch::Watch;

const FREE: u32 = 0;

/// Interns lists. The empty list is always number [`EMPTY`](Self::EMPTY), and takes no room.
#[derive(Debug, Default)]
pub(crate) struct ListTable {
    items: Buffer<u32>,
    /// Where list `i + 1` ends.
    ends: Buffer<usize>,
    /// Open addressing over the lists' numbers, at most half full.
    slots: Buffer<u32>,
}

impl ListTable {
    pub(crate) const EMPTY: u32 = 0;

    /// The number of lists, the empty one included.
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.ends.len() + 1
    }

    /// The total length of all lists.
    pub(crate) fn item_count(&self) -> usize {
        self.items.len()
    }

    #[inline]
    pub(crate) fn get(&self, list: u32) -> &[u32] {
        match list as usize {
            0 => &[],
            1 => &self.items[..self.ends[0]],
            list => &self.items[self.ends[list - 2]..self.ends[list - 1]],
        }
    }

    /// The number of `list`, which is [`len`](Self::len) as it was before if the list is new.
    pub(crate) fn intern(&mut self, list: &[u32]) -> Result<u32, Refused> {
        if list.is_empty() {
            return Ok(Self::EMPTY);
        }
        self.make_room(|_| Ok::<_, Refused>(()))?;
        let slot = self.slot_for(&self.slots, list);
        if self.slots[slot] == FREE {
            let number = u32::try_from(self.len()).map_err(|_| Refused::BySystem)?;
            self.ends.reserve(1)?;
            self.items.extend_from_slice(list)?;
            self.ends.push(self.items.len())?;
            self.slots[slot] = number;
        }
        Ok(self.slots[slot])
    }

    /// As [`intern`](Self::intern), for a table so large that the call must be able to stop while it grows.
    pub(crate) fn intern_watched(&mut self, list: &[u32], watch: &Watch) -> Result<u32, Error> {
        watch.tick(1 + list.len())?;
        self.make_room(|steps| watch.tick(steps))?;
        Ok(self.intern(list)?)
    }

    /// The slot that holds `list`, or the free one where it belongs.
    fn slot_for(&self, slots: &[u32], list: &[u32]) -> usize {
        let mix = |hash: u64, &item: &u32| {
            (hash.rotate_left(29) ^ u64::from(item)).wrapping_mul(0x9e37_79b9_7f4a_7c15)
        };
        let hash = list.iter().fold(list.len() as u64, mix);
        let mut slot = (hash >> (u64::BITS - slots.len().ilog2())) as usize;
        while slots[slot] != FREE && !self.get(slots[slot]).iter().eq(list) {
            slot = (slot + 1) & (slots.len() - 1);
        }
        slot
    }

    #[inline]
    fn make_room<E: From<Refused>>(&mut self, tick: impl Fn(usize) -> Result<(), E>) -> Result<(), E> {
        if 2 * self.len() <= self.slots.len() {
            return Ok(());
        }
        let mut slots = Buffer::filled((2 * self.slots.len()).max(16), FREE)?;
        for number in 1..self.len() as u32 {
            let list = self.get(number);
            tick(1 + list.len())?;
            let slot = self.slot_for(&slots, list);
            slots[slot] = number;
        }
        self.slots = slots;
        Ok(())
    }
}

impl TryClone for ListTable {
    fn try_clone(&self) -> Result<Self, Refused> {
        Ok(Self {
            items: self.items.try_clone()?,
            ends: self.ends.try_clone()?,
            slots: self.slots.try_clone()?,
        })
    }
}

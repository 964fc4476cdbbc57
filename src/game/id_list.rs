//! Distinct ids in any order, each of which can be found again.

use std::ops::Deref;

use crate::base::memory::{Buffer, Refused, TryClone};

const FREE: u32 = u32::MAX;

/// Ids below this many times their count are looked up directly.
const DIRECT_SPREAD: u64 = 4;

/// A look-up mostly waits for memory, so the tables hold only places in the list, and stay small.
#[derive(Debug, Default)]
pub(super) struct IdList {
    ids: Buffer<u64>,
    /// So many of the first ids equal their places, and are in no table. Hosts often count their states.
    counted: usize,
    /// By id. Other hosts pack their states into few bits.
    direct: Buffer<u32>,
    /// For the ids past its end, by open addressing. At most half are in use.
    slots: Buffer<u32>,
    hashed: usize,
    /// The bits of a slot that no place needs. They hold some of the id's hash, which rules out most others.
    tag_bits: u32,
    /// How many ids the other bits can number.
    most: usize,
}

impl IdList {
    /// The slot of `id` or the free one where it belongs, and its tag.
    #[inline]
    fn slot(&self, id: u64) -> (usize, u32) {
        let mask = self.slots.len() - 1;
        let wide = u128::from(id) * 0x9e37_79b9_7f4a_7c15;
        let hash = ((wide >> 64) as u64 ^ wide as u64).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let (mut slot, tag) = ((hash >> (mask as u64).leading_zeros()) as usize, hash as u32 & self.tag_bits);
        loop {
            let entry = self.slots[slot];
            if entry == FREE || (entry & self.tag_bits == tag && self.ids[(entry ^ tag) as usize] == id) {
                return (slot, tag);
            }
            slot = (slot + 1) & mask;
        }
    }

    /// The place of `id` in the list.
    #[inline]
    pub(super) fn find(&self, id: u64) -> Option<u32> {
        if id < self.counted as u64 {
            return Some(id as u32);
        }
        let (entry, tag) = match id < self.direct.len() as u64 {
            true => (self.direct[id as usize], 0),
            false if self.hashed == 0 => return None,
            false => {
                let (slot, tag) = self.slot(id);
                (self.slots[slot], tag)
            }
        };
        (entry != FREE).then_some(entry ^ tag)
    }

    #[inline]
    pub(super) fn reserve(&mut self, more: usize) -> Result<(), Refused> {
        self.ids.reserve(more)?;
        let has_room = 2 * (self.hashed + more) <= self.slots.len() && self.ids.len() + more <= self.most;
        if has_room { Ok(()) } else { self.rebuild(more) }
    }

    /// Leaves room for half as many ids again, in whichever table they will go.
    #[cold]
    fn rebuild(&mut self, more: usize) -> Result<(), Refused> {
        let (count, ids) = (self.ids.len(), self.ids[self.counted..].iter().copied());
        let highest_small = ids.clone().filter(|&id| id < DIRECT_SPREAD * count as u64).max();
        let direct =
            highest_small.map_or(0, |id| (id as usize + 1).next_power_of_two()).max(self.direct.len());
        let room = more.max(ids.len() / 2).max(8);
        let left = ids.filter(|&id| id >= direct as u64).count();
        let slots = Buffer::filled((2 * (left + room)).next_power_of_two(), FREE)?;
        self.direct.resize(direct, FREE)?;
        // No place has all its bits set, so no entry looks free.
        self.most = (2 * (count + room)).next_power_of_two() - 1;
        (self.slots, self.hashed, self.tag_bits) = (slots, 0, !(self.most as u32));
        (self.counted..count).for_each(|place| self.enter(place));
        Ok(())
    }

    /// The id is new, and there is room for it.
    #[inline]
    pub(super) fn push(&mut self, id: u64) {
        self.ids.push(id).expect("room was made");
        self.enter(self.ids.len() - 1);
    }

    #[inline]
    fn enter(&mut self, place: usize) {
        let id = self.ids[place];
        if place == self.counted && id == place as u64 {
            self.counted += 1;
        } else if id < self.direct.len() as u64 {
            self.direct[id as usize] = place as u32;
        } else {
            let (slot, tag) = self.slot(id);
            self.slots[slot] = tag | place as u32;
            self.hashed += 1;
        }
    }
}

impl Deref for IdList {
    type Target = [u64];

    #[inline]
    fn deref(&self) -> &[u64] {
        &self.ids
    }
}

impl TryClone for IdList {
    fn try_clone(&self) -> Result<Self, Refused> {
        Ok(Self {
            ids: self.ids.try_clone()?,
            direct: self.direct.try_clone()?,
            slots: self.slots.try_clone()?,
            ..*self
        })
    }
}

//! Lets winning sets be removed one at a time without a pass over the others.
//!
//! A set keeps its *slot* until the gaps are closed, while its number falls with each earlier set that goes.

use crate::Vertex;
use crate::base::memory::{Buffer, Refused, TryClone};

const NO_SLOT: u32 = u32::MAX;

/// The slots of the removed sets.
#[derive(Debug, Default)]
pub(super) struct Gaps {
    pub(super) slots: Buffer<usize>,
    /// A Fenwick tree that counts them, from index 1. Its last index is a power of two.
    counts: Buffer<u32>,
}

impl Gaps {
    /// The slot of the set with this number.
    #[inline]
    pub(super) fn slot_of(&self, set: usize) -> usize {
        if self.slots.is_empty() { set } else { self.skip_to(set) }
    }

    #[inline(never)]
    fn skip_to(&self, set: usize) -> usize {
        let (mut slot, mut left, mut step) = (0, set, self.counts.len() - 1);
        while step > 0 {
            if let Some(kept) =
                self.counts.get(slot + step).map(|&gone| step - gone as usize).filter(|&kept| kept <= left)
            {
                (slot, left) = (slot + step, left - kept);
            }
            step /= 2;
        }
        slot + left
    }

    /// Adds `slots`, which are below `end`: all of them, or none.
    pub(super) fn add(&mut self, slots: &[usize], end: usize) -> Result<(), Refused> {
        let mut counted = self.slots.len();
        self.slots.reserve(slots.len())?;
        if self.counts.len() <= end {
            (self.counts, counted) = (Buffer::filled(end.next_power_of_two() + 1, 0)?, 0);
        }
        self.slots.extend_from_slice(slots)?;
        for &slot in &self.slots[counted..] {
            let mut index = slot + 1;
            while let Some(count) = self.counts.get_mut(index) {
                (*count, index) = (*count + 1, index + (1 << index.trailing_zeros()));
            }
        }
        Ok(())
    }
}

impl TryClone for Gaps {
    fn try_clone(&self) -> Result<Self, Refused> {
        Ok(Self { slots: self.slots.try_clone()?, counts: self.counts.try_clone()? })
    }
}

/// A hash table of slots by their sets' members, in whatever order those come.
#[derive(Debug, Default)]
pub(super) struct Finder {
    heads: Buffer<u32>,
    /// By slot: the next one in its chain.
    links: Buffer<u32>,
}

impl Finder {
    fn chain_of(&self, members: &[Vertex]) -> usize {
        let mix = |&member: &Vertex| {
            let spread = (u64::from(member) + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
            (spread ^ spread >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 32
        };
        members.iter().map(mix).fold(0, u64::wrapping_add) as usize % self.heads.len()
    }

    /// Takes in the slots below `end`. `members` has none for a gap.
    pub(super) fn cover<'a>(
        &mut self,
        end: usize,
        members: impl Fn(usize) -> Option<&'a [Vertex]>,
    ) -> Result<(), Refused> {
        if self.heads.len() <= end {
            *self = Self { heads: Buffer::filled(2 * end + 1, NO_SLOT)?, links: Buffer::new() };
        }
        self.links.reserve(end - self.links.len())?;
        for slot in self.links.len()..end {
            let chain = members(slot).map(|members| self.chain_of(members));
            self.links.push(
                chain.map_or(NO_SLOT, |chain| std::mem::replace(&mut self.heads[chain], slot as u32)),
            )?;
        }
        Ok(())
    }

    /// Slots that include all with these `members`. The chain drops those that `is_gap` on the way.
    pub(super) fn candidates(
        &mut self,
        members: &[Vertex],
        is_gap: impl Fn(usize) -> bool,
    ) -> Result<Buffer<usize>, Refused> {
        let (chain, mut slots) = (self.chain_of(members), Buffer::new());
        let mut next = self.heads[chain];
        while next != NO_SLOT {
            slots.extend(Some(next as usize).filter(|&slot| !is_gap(slot)))?;
            next = self.links[next as usize];
        }
        self.heads[chain] = NO_SLOT;
        slots
            .iter()
            .for_each(|&slot| self.links[slot] = std::mem::replace(&mut self.heads[chain], slot as u32));
        Ok(slots)
    }
}

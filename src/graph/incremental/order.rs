//! An order-maintenance list: comparison in constant time, insertion and removal in constant amortised time.
//!
//! Items lie in groups of consecutive ones, and an item's place is its group's tag and then its own. A group
//! that overflows is halved. A new group with no free tag beside it spreads out the smallest range of tags
//! around it that is sparse enough, which costs O(log n) amortised, once in Ω(log n) insertions.

use super::NONE;
use super::counters::{Counter, Meter};
use crate::Result;
use crate::base::memory::Buffer;

/// At least log₂ of the number of items.
const GROUP_SIZE: u32 = 32;

/// Group tags lie below 2 to this power.
const TAG_BITS: u32 = 63;

/// A range of 2ⁱ tags is sparse enough if it holds at most this to the power i groups. At 63, that passes 2³².
const GROWTH: f64 = 1.45;

#[derive(Clone, Copy)]
struct Item {
    group: u32,
    tag: u32,
    previous: u32,
    next: u32,
}

#[derive(Clone, Copy)]
struct Group {
    tag: u64,
    first: u32,
    len: u32,
    previous: u32,
    next: u32,
}

/// Some of the numbers below a bound, in an order. Nothing is allocated after `new`.
pub(super) struct OrderList {
    /// The last item is a sentinel that heads the list, so that every insertion is one after an item.
    items: Buffer<Item>,
    groups: Buffer<Group>,
    /// The emptied groups, linked by `next`.
    spare: u32,
}

impl OrderList {
    pub(super) fn new(bound: usize, meter: &Meter) -> Result<Self> {
        let items = meter.watch.filled(bound + 1, Item { group: 0, tag: 0, previous: NONE, next: NONE })?;
        let mut groups = Buffer::with_capacity(bound + 1)?;
        groups.push(Group { tag: 0, first: bound as u32, len: 1, previous: NONE, next: NONE })?;
        Ok(Self { items, groups, spare: NONE })
    }

    /// The sentinel, which precedes every item.
    pub(super) fn head(&self) -> u32 {
        self.items.len() as u32 - 1
    }

    pub(super) fn previous(&self, item: u32) -> u32 {
        self.items[item as usize].previous
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = u32> {
        let next = |&item: &u32| Some(self.items[item as usize].next).filter(|&next| next != NONE);
        std::iter::successors(next(&self.head()), next)
    }

    /// A key that increases along the list. An insertion may change it.
    #[inline]
    pub(super) fn place(&self, item: u32) -> (u64, u32) {
        let Item { group, tag, .. } = self.items[item as usize];
        (self.groups[group as usize].tag, tag)
    }

    pub(super) fn remove(&mut self, item: u32) {
        let Item { group, previous, next, .. } = self.items[item as usize];
        self.items[previous as usize].next = next;
        if next != NONE {
            self.items[next as usize].previous = previous;
        }
        let home = &mut self.groups[group as usize];
        home.len -= 1;
        if home.len == 0 {
            self.remove_group(group);
        } else if home.first == item {
            home.first = next;
        }
    }

    pub(super) fn insert_after(&mut self, previous: u32, item: u32, meter: &Meter) -> Result<()> {
        let Item { group, tag: low, next, .. } = self.items[previous as usize];
        let high = match self.items.get(next as usize) {
            Some(next) if next.group == group => next.tag,
            _ => u32::MAX,
        };
        self.items[item as usize] = Item { group, tag: low + (high - low) / 2, previous, next };
        self.items[previous as usize].next = item;
        if next != NONE {
            self.items[next as usize].previous = item;
        }
        let home = &mut self.groups[group as usize];
        home.len += 1;
        let (first, len) = (home.first, home.len);
        if len > GROUP_SIZE {
            let rest = self.fill(group, first, len / 2, meter)?;
            let second = self.add_group_after(group, meter)?;
            self.fill(second, rest, len - len / 2, meter)?;
        } else if high - low < 2 {
            self.fill(group, first, len, meter)?;
        }
        meter.count(Counter::VertexVisits, 1)
    }

    /// Makes `group` the `len` items from `first` on, evenly tagged, and returns the item after them.
    fn fill(&mut self, group: u32, first: u32, len: u32, meter: &Meter) -> Result<u32> {
        let home = &mut self.groups[group as usize];
        (home.first, home.len) = (first, len);
        let mut item = first;
        for index in 0..len {
            let entry = &mut self.items[item as usize];
            (entry.group, entry.tag) = (group, index * (u32::MAX / len));
            item = entry.next;
        }
        meter.count(Counter::VertexVisits, len as usize)?;
        Ok(item)
    }

    fn remove_group(&mut self, group: u32) {
        let Group { previous, next, .. } = self.groups[group as usize];
        self.groups[previous as usize].next = next;
        if next != NONE {
            self.groups[next as usize].previous = previous;
        }
        self.groups[group as usize].next = self.spare;
        self.spare = group;
    }

    fn add_group_after(&mut self, previous: u32, meter: &Meter) -> Result<u32> {
        let Group { tag: low, next, .. } = self.groups[previous as usize];
        let high = self.groups.get(next as usize).map_or(1 << TAG_BITS, |next| next.tag);
        let new = Group { tag: low + (high - low) / 2, first: NONE, len: 0, previous, next };
        let group = if self.spare == NONE {
            self.groups.push(new)?;
            self.groups.len() as u32 - 1
        } else {
            let group = self.spare;
            self.spare = std::mem::replace(&mut self.groups[group as usize], new).next;
            group
        };
        self.groups[previous as usize].next = group;
        if next != NONE {
            self.groups[next as usize].previous = group;
        }
        if high - low < 2 {
            self.spread_around(group, meter)?;
        }
        Ok(group)
    }

    /// Retags evenly the smallest aligned range of tags around `group` that is sparse enough.
    fn spread_around(&mut self, group: u32, meter: &Meter) -> Result<()> {
        let tag = self.groups[group as usize].tag;
        let (mut first, mut last, mut len) = (group, group, 1u64);
        let (mut bits, mut room) = (0, 1.0);
        while bits == 0 || (bits < TAG_BITS && len as f64 > room) {
            (bits, room) = (bits + 1, room * GROWTH);
            let inside =
                |other: u32| self.groups.get(other as usize).is_some_and(|g| (g.tag ^ tag) >> bits == 0);
            while inside(self.groups[first as usize].previous) {
                (first, len) = (self.groups[first as usize].previous, len + 1);
            }
            while inside(self.groups[last as usize].next) {
                (last, len) = (self.groups[last as usize].next, len + 1);
            }
        }
        let (base, gap) = (tag >> bits << bits, (1 << bits) / len);
        for index in 0..len {
            let entry = &mut self.groups[first as usize];
            entry.tag = base + index * gap;
            first = entry.next;
        }
        meter.count(Counter::VertexVisits, len as usize)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::watch::Watch;

    fn assert_ordered(list: &OrderList, expected: &[u32]) {
        assert!(list.iter().eq(expected.iter().copied()));
        assert!(expected.is_sorted_by(|&a, &b| list.place(a) < list.place(b)));
    }

    #[test]
    fn insertions_at_one_spot_cost_constant_amortised_steps() -> Result<()> {
        const LEN: u32 = 200_000;
        let watch = Watch::unlimited();
        for at_the_front in [true, false] {
            let meter = Meter::new(&watch);
            let mut list = OrderList::new(LEN as usize, &meter)?;
            for item in 0..LEN {
                let previous = if at_the_front || item == 0 { list.head() } else { item - 1 };
                list.insert_after(previous, item, &meter)?;
            }
            let expected: Vec<_> = (0..LEN).map(|i| if at_the_front { LEN - 1 - i } else { i }).collect();
            assert_ordered(&list, &expected);
            assert!(meter.counters().get(Counter::Total) < 6 * u64::from(LEN));
        }
        Ok(())
    }

    #[test]
    fn moves_agree_with_a_vector() -> Result<()> {
        const LEN: u32 = 300;
        let watch = Watch::unlimited();
        let meter = Meter::new(&watch);
        let mut list = OrderList::new(LEN as usize, &meter)?;
        let mut model: Vec<u32> = (0..LEN).collect();
        for &item in model.iter().rev() {
            list.insert_after(list.head(), item, &meter)?;
        }
        for round in 0..20_000usize {
            // Long runs of moves to one spot use up the tags there, and empty the groups elsewhere.
            let (from, to) = (round * round % 293, round / 2500 * 37);
            let item = model.remove(from);
            list.remove(item);
            list.insert_after(to.checked_sub(1).map_or(list.head(), |before| model[before]), item, &meter)?;
            model.insert(to, item);
            assert_ordered(&list, &model);
        }
        assert!(list.groups.len() <= LEN as usize + 1);
        Ok(())
    }
}

//! Adjacency lists in two flat arrays.

use std::ops::Range;

use crate::Result;
use crate::base::memory::{Buffer, prefetch};
use crate::base::watch::Watch;

/// The items in a cache line.
const LINE: usize = 16;

/// More lists than the processor keeps page translations for.
const MANY_LISTS: usize = 1 << 10;

/// So many short lists fit a core's cache.
const CACHED_LISTS: usize = 1 << 16;

/// How many keys apart the stages of fetching are.
const STAGE: usize = 8;

/// A list for each key from 0, in compressed sparse rows.
#[derive(Debug, Default)]
pub(crate) struct Adjacency<T = u32> {
    /// List `key` is `items[offsets[key]..offsets[key + 1]]`.
    pub(crate) offsets: Buffer<u32>,
    pub(crate) items: Buffer<T>,
}

/// The same lists, wherever their arrays lie.
#[derive(Clone, Copy)]
pub(crate) struct Lists<'a> {
    pub(crate) offsets: &'a [u32],
    pub(crate) items: &'a [u32],
}

impl<'a> From<&'a Adjacency> for Lists<'a> {
    #[inline]
    fn from(adjacency: &'a Adjacency) -> Self {
        Self { offsets: &adjacency.offsets, items: &adjacency.items }
    }
}

impl<'a> Lists<'a> {
    /// The lists of [`Adjacency::new`] with no copy of the items, if the keys are sorted. They keep `offsets`.
    pub(crate) fn in_place(
        lists: usize,
        keys: &[u32],
        items: &'a [u32],
        offsets: &'a mut Buffer<u32>,
        watch: &Watch,
    ) -> Result<Option<Self>> {
        if !is_sorted(keys, watch)? {
            return Ok(None);
        }
        *offsets = offsets_of_sorted(lists, keys, watch)?;
        Ok(Some(Self { offsets, items }))
    }

    pub(crate) fn list_count(self) -> usize {
        self.offsets.len().saturating_sub(1)
    }

    #[inline]
    pub(crate) fn range(self, key: u32) -> Range<usize> {
        self.offsets[key as usize] as usize..self.offsets[key as usize + 1] as usize
    }

    #[inline]
    pub(crate) fn of(self, key: u32) -> &'a [u32] {
        &self.items[self.range(key)]
    }

    #[inline]
    pub(crate) fn degree(self, key: u32) -> u32 {
        self.offsets[key as usize + 1] - self.offsets[key as usize]
    }
}

impl Adjacency {
    /// Puts `items[i]` in the list of `keys[i]`, keeping their order. There are fewer than 2³² items.
    pub(crate) fn new(lists: usize, keys: &[u32], items: &[u32], watch: &Watch) -> Result<Self> {
        Self::group(lists, keys, |i| items[i], watch)
    }

    /// Puts `i` itself in the list of `keys[i]`: with the edges' sources as keys, each vertex's edge numbers.
    pub(crate) fn of_indices(lists: usize, keys: &[u32], watch: &Watch) -> Result<Self> {
        Self::group(lists, keys, |i| i as u32, watch)
    }
}

impl<T: Copy + Default + Into<u32>> Adjacency<T> {
    /// Puts `item(i)` in the list of `keys[i]`.
    pub(crate) fn group(
        lists: usize,
        keys: &[u32],
        item: impl Fn(usize) -> T + Copy,
        watch: &Watch,
    ) -> Result<Self> {
        if is_sorted(keys, watch)? {
            return Ok(Self {
                offsets: offsets_of_sorted(lists, keys, watch)?,
                items: watch.tabulate(keys.len(), item)?,
            });
        }
        // Counts sit two places up, so that filling moves each cursor to where the next list starts.
        let mut offsets = watch.filled(lists + 2, 0u32)?;
        let counts = &mut offsets[2..];
        watch.in_runs(keys.len(), |run| keys[run].iter().for_each(|&key| counts[key as usize] += 1))?;
        let mut total = 0;
        watch.in_runs(lists, |run| {
            for count in &mut counts[run] {
                total += *count;
                *count = total;
            }
        })?;
        let mut items = watch.filled(keys.len(), T::default())?;
        let (cursors, slots) = (&mut offsets[1..], &mut items[..]);
        if lists >= MANY_LISTS && keys.len() / lists >= 4 * LINE {
            scatter_by_lines(keys, item, &mut cursors[..lists], slots, watch)?;
        } else {
            scatter(keys, item, cursors, slots, watch)?;
        }
        offsets.pop();
        Ok(Self { offsets, items })
    }

    pub(crate) fn list_count(&self) -> usize {
        self.offsets.len().saturating_sub(1)
    }

    #[inline]
    pub(crate) fn range(&self, key: u32) -> Range<usize> {
        self.offsets[key as usize] as usize..self.offsets[key as usize + 1] as usize
    }

    #[inline]
    pub(crate) fn of(&self, key: u32) -> &[T] {
        &self.items[self.range(key)]
    }

    #[inline]
    pub(crate) fn degree(&self, key: u32) -> u32 {
        self.offsets[key as usize + 1] - self.offsets[key as usize]
    }

    /// Starts to load the lists of the keys that are `coming`, and the `entries` of their items.
    ///
    /// That takes three stages, since each address comes from the last load.
    #[inline(always)]
    pub(crate) fn fetch_for<E>(&self, coming: &[u32], entries: &[E]) {
        if self.fetch_lists(coming).is_some() {
            self.fetch_entries(coming, entries);
        }
    }

    /// The first two stages, if enough keys are coming. Returns the slot that it fetches.
    #[inline(always)]
    pub(crate) fn fetch_lists(&self, coming: &[u32]) -> Option<usize> {
        prefetch(&self.offsets, *coming.get(3 * STAGE)? as usize);
        let slot = self.offsets[coming[2 * STAGE] as usize] as usize;
        prefetch(&self.items, slot);
        if size_of::<T>() > size_of::<u32>() {
            prefetch(&self.items, slot + 3);
        }
        Some(slot)
    }

    /// The third, after the first two.
    #[inline(always)]
    pub(crate) fn fetch_entries<E>(&self, coming: &[u32], entries: &[E]) {
        prefetch(entries, coming[STAGE] as usize);
        // A fixed number of items, some perhaps of the next list, costs less than a loop that varies.
        let items = &self.items[self.offsets[coming[STAGE] as usize] as usize..];
        items.iter().take(5).for_each(|&item| prefetch(entries, item.into() as usize));
    }
}

/// Files list their edges by source. Counting those would wait on the same counter again and again.
fn offsets_of_sorted(lists: usize, keys: &[u32], watch: &Watch) -> Result<Buffer<u32>> {
    let mut offsets = watch.filled(lists + 1, 0u32)?;
    let ends = &mut offsets[1..];
    for run in watch.runs(keys.len()) {
        let run = run?;
        (run.start as u32 + 1..).zip(&keys[run]).for_each(|(end, &key)| ends[key as usize] = end);
    }
    let mut last = 0;
    for run in watch.runs(lists) {
        for end in &mut ends[run?] {
            last = last.max(*end);
            *end = last;
        }
    }
    Ok(offsets)
}

/// Writes each item at its list's cursor, and moves the cursor on.
fn scatter<T>(
    keys: &[u32],
    item: impl Fn(usize) -> T,
    cursors: &mut [u32],
    slots: &mut [T],
    watch: &Watch,
) -> Result<()> {
    for run in watch.runs(keys.len()) {
        let run = run?;
        for (i, &key) in run.clone().zip(&keys[run]) {
            if let Some(coming) = keys.get(i..=i + 4 * STAGE).filter(|_| cursors.len() > CACHED_LISTS) {
                prefetch(cursors, coming[4 * STAGE] as usize);
                prefetch(slots, cursors[coming[2 * STAGE] as usize] as usize);
            }
            let cursor = &mut cursors[key as usize];
            let slot = std::mem::replace(cursor, *cursor + 1);
            slots[slot as usize] = item(i);
        }
    }
    Ok(())
}

/// The same for long lists. Each fills on a page of its own, so items are gathered and written a line at a time.
fn scatter_by_lines<T: Copy + Default>(
    keys: &[u32],
    item: impl Fn(usize) -> T,
    cursors: &mut [u32],
    slots: &mut [T],
    watch: &Watch,
) -> Result<()> {
    let mut lines = watch.filled(cursors.len(), [T::default(); LINE])?;
    watch.in_runs(keys.len(), |run| {
        for i in run {
            let (cursor, line) = (&mut cursors[keys[i] as usize], &mut lines[keys[i] as usize]);
            line[*cursor as usize % LINE] = item(i);
            *cursor += 1;
            if (*cursor as usize) % LINE == 0 {
                slots[*cursor as usize - LINE..*cursor as usize].copy_from_slice(line);
            }
        }
    })?;
    // A list's first line may have covered the ends of the lists before it, which are written only now.
    let mut start = 0;
    for (end, line) in cursors.iter().map(|&end| end as usize).zip(&lines) {
        watch.tick(LINE)?;
        (start.max(end - end % LINE)..end).for_each(|slot| slots[slot] = line[slot % LINE]);
        start = end;
    }
    Ok(())
}

pub(crate) fn is_sorted(keys: &[u32], watch: &Watch) -> Result<bool> {
    for run in watch.runs(keys.len()) {
        let run = run?;
        if !keys[run.start.saturating_sub(1)..run.end].is_sorted() {
            return Ok(false);
        }
    }
    Ok(true)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_way_of_grouping_keeps_the_order() {
        for (lists, items, sorted) in
            [(1, 0, true), (50, 300, false), (50, 300, true), (1_100, 80_000, false)]
        {
            // The power makes some lists long and leaves others short or empty.
            let key = |i: u64| ((i * 2_654_435_761 % 1_000).pow(4) * lists / 1_000u64.pow(4)) as u32;
            let mut keys: Vec<_> = (0..items).map(key).collect();
            if sorted {
                keys.sort_unstable();
            }
            let mut expected = vec![Vec::new(); lists as usize];
            (0..).zip(&keys).for_each(|(i, &key)| expected[key as usize].push(i));
            let grouped = Adjacency::of_indices(lists as usize, &keys, &Watch::unlimited()).unwrap();
            assert!((0..).zip(&expected).all(|(key, list)| grouped.of(key) == list));
        }
    }
}

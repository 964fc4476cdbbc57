//! From a file's 64-bit ids, which may have gaps, to vertices.

use crate::base::memory::{Buffer, Refused};
use crate::base::watch::Watch;
use crate::{Result, Vertex};

/// A list of ids that takes four bytes for each until one needs more.
#[derive(Default)]
pub(super) struct IdList {
    low: Buffer<u32>,
    /// The upper halves, up to the last that is not zero.
    high: Buffer<u32>,
}

impl IdList {
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.low.len()
    }

    #[inline(always)]
    pub(super) fn push(&mut self, id: u64) -> Result<(), Refused> {
        if id >> 32 != 0 {
            self.push_high((id >> 32) as u32)?;
        }
        self.low.push(id as u32)
    }

    #[inline(never)]
    fn push_high(&mut self, high: u32) -> Result<(), Refused> {
        self.high.resize(self.low.len(), 0)?;
        self.high.push(high)
    }

    pub(super) fn reserve_exact(&mut self, more: usize) -> Result<(), Refused> {
        self.low.reserve_exact(more)
    }

    pub(super) fn truncate(&mut self, len: usize) {
        self.low.truncate(len);
        self.high.truncate(len);
    }

    pub(super) fn get(&self, index: usize) -> u64 {
        u64::from(self.high.get(index).copied().unwrap_or(0)) << 32 | u64::from(self.low[index])
    }
}

/// Numbers the vertices by increasing id, so that the ids 0 to n − 1 are their own vertices in any order.
pub(super) struct Numbering {
    count: usize,
    /// The ids in increasing order; empty if they are `0..count`.
    ids: Buffer<u64>,
    /// Where the ids start that have each value of `(id - lowest) >> shift`: about one id for each.
    buckets: Buffer<u32>,
    shift: u32,
}

impl Numbering {
    pub(super) fn identity(count: usize) -> Self {
        Self { count, ids: Buffer::new(), buckets: Buffer::new(), shift: 0 }
    }

    /// Numbers the distinct ids among `defined`.
    pub(super) fn new(defined: &IdList, watch: &Watch) -> Result<Self> {
        let mut ids = Buffer::filled(defined.len(), 0)?;
        watch.in_runs(ids.len(), |run| run.for_each(|index| ids[index] = defined.get(index)))?;
        watch.sort(&mut ids)?;
        ids.dedup();
        let count = ids.len();
        if ids.last().is_none_or(|&highest| highest == count as u64 - 1) {
            return Ok(Self::identity(count));
        }
        let span = ids[count - 1] - ids[0];
        let shift = (span / count as u64).checked_ilog2().unwrap_or(0);
        let mut buckets = Buffer::filled((span >> shift) as usize + 2, 0u32)?;
        watch.in_runs(count, |run| {
            ids[run].iter().for_each(|id| buckets[((id - ids[0]) >> shift) as usize + 1] += 1);
        })?;
        for bucket in 1..buckets.len() {
            buckets[bucket] += buckets[bucket - 1];
        }
        Ok(Self { count, ids, buckets, shift })
    }

    pub(super) fn count(&self) -> usize {
        self.count
    }

    #[inline]
    pub(super) fn vertex(&self, id: u64) -> Option<Vertex> {
        let Some(&lowest) = self.ids.first() else { return (id < self.count as u64).then_some(id as Vertex) };
        let bucket = usize::try_from(id.checked_sub(lowest)? >> self.shift).ok()?;
        let &[start, end] = self.buckets.get(bucket..)?.first_chunk()?;
        self.ids[start as usize..end as usize].binary_search(&id).ok().map(|place| start + place as Vertex)
    }

    /// The vertex of each id, in the list's own memory, or `None` if one is undefined.
    pub(super) fn resolve(&self, mut list: IdList, watch: &Watch) -> Result<Option<Buffer<Vertex>>> {
        let mut undefined = false;
        if self.ids.is_empty() && list.high.is_empty() {
            let count = self.count as Vertex;
            watch.in_runs(list.len(), |run| list.low[run].iter().for_each(|&id| undefined |= id >= count))?;
        } else {
            watch.in_runs(list.len(), |run| {
                for index in run {
                    let vertex = self.vertex(list.get(index));
                    undefined |= vertex.is_none();
                    list.low[index] = vertex.unwrap_or(0);
                }
            })?;
        }
        Ok((!undefined).then_some(list.low))
    }

    /// The id of each vertex, or nothing if each is its own.
    pub(super) fn into_ids(self) -> Buffer<u64> {
        self.ids
    }
}

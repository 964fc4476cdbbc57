//! The explicit condition: a list of vertex sets.

use super::removals::{Finder, Gaps};
use super::{Change, ConditionKind, Game};
use crate::base::memory::{Buffer, Refused, Shared, TryClone};
use crate::{Error, Result, Vertex};

/// The most winning sets that a game can have.
const MAX_SETS: usize = (1 << 31) - 2;

/// The members on a full page, unless one set needs more.
const PAGE: usize = 1 << 20;

#[derive(Clone, Copy, Debug)]
struct Span {
    page: u32,
    start: u32,
    len: u32,
}

/// Each set without repeats, in the order of first mention.
///
/// Members lie on pages that copies go on sharing, so adding a set beside a live solution moves none of them.
#[derive(Debug, Default)]
pub(crate) struct WinningSets {
    /// By slot.
    spans: Buffer<Span>,
    gaps: Gaps,
    /// By slot, once a set was sought for removal.
    is_gap: Buffer<bool>,
    finder: Finder,
    pages: Buffer<Shared<Buffer<Vertex>>>,
    /// One bit for each vertex, all clear between calls.
    marks: Buffer<u64>,
}

impl WinningSets {
    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.spans.len() - self.gaps.slots.len()
    }

    pub(crate) fn has_gaps(&self) -> bool {
        !self.gaps.slots.is_empty()
    }

    #[inline]
    pub(crate) fn get(&self, set: usize) -> &[Vertex] {
        self.in_slot(self.gaps.slot_of(set))
    }

    #[inline]
    fn in_slot(&self, slot: usize) -> &[Vertex] {
        let Span { page, start, len } = self.spans[slot];
        &self.pages[page as usize][start as usize..][..len as usize]
    }

    #[inline]
    pub(crate) fn size(&self, set: usize) -> usize {
        self.spans[self.gaps.slot_of(set)].len as usize
    }

    /// Removes every set with just these sorted `members`, and tells whether there was one.
    fn remove(&mut self, members: &[Vertex]) -> Result<bool> {
        // One search is over sooner than the table is made.
        let (is_first, end) = (self.is_gap.is_empty(), self.spans.len());
        self.is_gap.resize(end, false)?;
        let mut copies = if is_first {
            Buffer::collect(0..end)?
        } else {
            let mut finder = std::mem::take(&mut self.finder);
            finder.cover(end, |slot| (!self.is_gap[slot]).then(|| self.in_slot(slot)))?;
            self.finder = finder;
            self.finder.candidates(members, |slot| self.is_gap[slot])?
        };
        copies.retain(|&slot| {
            let set = self.in_slot(slot);
            set.len() == members.len() && set.iter().all(|vertex| members.binary_search(vertex).is_ok())
        });
        self.gaps.add(&copies, end)?;
        copies.iter().for_each(|&slot| self.is_gap[slot] = true);
        Ok(!copies.is_empty())
    }

    /// Adds a set of vertices that are all below `bound`.
    fn push(&mut self, vertices: &[Vertex], bound: usize) -> Result<()> {
        self.spans.reserve(1)?;
        self.marks.resize(self.marks.len().max(bound.div_ceil(64)), 0)?;
        self.make_room(vertices.len())?;
        let number = self.pages.len() - 1;
        let page = self.pages[number].unique().expect("room was made on an unshared page");
        let start = page.len();
        page.extend_from_slice(vertices)?;
        let len = drop_repeats(&mut page[start..], &mut self.marks[..bound.div_ceil(64)]);
        page.truncate(start + len);
        Ok(self.spans.push(Span { page: number as u32, start: start as u32, len: len as u32 })?)
    }

    /// Makes the last page an unshared one that may grow by `members`.
    fn make_room(&mut self, members: usize) -> Result<()> {
        let capacity = match self.pages.last() {
            Some(page) if page.is_shared() => 0,
            Some(page) if page.len() + members <= PAGE => return Ok(()),
            Some(_) => PAGE,
            None => 0,
        };
        Ok(self.pages.push(Shared::new(Buffer::with_capacity(capacity.max(members))?))?)
    }

    /// A copy without the slots in `dropped`, on fresh pages if the old ones would be mostly unused.
    fn without(&self, dropped: &[usize], bound: usize) -> Result<Self> {
        let mut kept = Self { pages: Buffer::from_slice(&self.pages)?, ..Self::default() };
        kept.spans = Buffer::omitting(&self.spans, dropped)?;
        let used: usize = kept.spans.iter().map(|span| span.len as usize + 1).sum();
        if self.pages.iter().map(|page| page.len() + 1).sum::<usize>() <= 2 * used {
            return Ok(kept);
        }
        let mut packed = Self::default();
        (0..kept.len()).try_for_each(|set| packed.push(kept.get(set), bound))?;
        Ok(packed)
    }
}

/// Moves the first mention of each vertex to the front, and returns how many there are.
fn drop_repeats(vertices: &mut [Vertex], marks: &mut [u64]) -> usize {
    if vertices.is_sorted_by(|a, b| a < b) {
        return vertices.len();
    }
    let mut len = 0;
    for place in 0..vertices.len() {
        let vertex = vertices[place];
        let (word, bit) = (&mut marks[vertex as usize / 64], 1 << (vertex % 64));
        if *word & bit == 0 {
            *word |= bit;
            vertices[len] = vertex;
            len += 1;
        }
    }
    if marks.len() < 4 * len {
        marks.fill(0);
    } else {
        vertices[..len].iter().for_each(|&vertex| marks[vertex as usize / 64] = 0);
    }
    len
}

impl TryClone for WinningSets {
    fn try_clone(&self) -> Result<Self, Refused> {
        Ok(Self {
            spans: self.spans.try_clone()?,
            gaps: self.gaps.try_clone()?,
            is_gap: self.is_gap.try_clone()?,
            pages: Buffer::from_slice(&self.pages)?,
            ..Self::default()
        })
    }
}

impl Game {
    /// Adds a set that wins for player 0 when exactly its vertices are seen infinitely often.
    ///
    /// The vertices may come in any order, and more than once.
    pub fn add_winning_set(&mut self, vertices: &[Vertex]) -> Result<()> {
        self.add_winning_sets(vertices, &[vertices.len()])
    }

    /// Adds winning sets that lie end to end in `vertices` and have these sizes: all of them, or none.
    pub fn add_winning_sets(&mut self, vertices: &[Vertex], sizes: &[usize]) -> Result<()> {
        self.check_kind(ConditionKind::Explicit)?;
        self.check_vertices("vertices", vertices)?;
        let total = sizes.iter().fold(0usize, |total, &size| total.saturating_add(size));
        if total != vertices.len() {
            let count = vertices.len();
            return Err(Error::InvalidArgument(format!(
                "sizes add up to {total}, but there are {count} vertices"
            )));
        }
        if self.sets.len() + sizes.len() > MAX_SETS {
            return Err(Error::Limit(format!("a game can have at most {MAX_SETS} winning sets")));
        }
        let bound = self.vertex_count();
        let sets = self.sets.make_mut()?;
        let (before, mut rest) = (sets.spans.len(), vertices);
        let added = sizes.iter().try_for_each(|&size| {
            let set;
            (set, rest) = rest.split_at(size);
            sets.push(set, bound)
        });
        added.inspect_err(|_| sets.spans.truncate(before))?;
        self.note(Change::Growth);
        Ok(())
    }

    /// Removes every copy of the winning set with these vertices, and tells whether there was one.
    ///
    /// Later sets move down in the numbering. The first removal since a solve passes over all sets, and the second
    /// indexes them. Later ones cost time for the set alone.
    pub fn remove_winning_set(&mut self, vertices: &[Vertex]) -> Result<bool> {
        self.check_vertices("vertices", vertices)?;
        let mut wanted = Buffer::from_slice(vertices)?;
        wanted.sort_unstable();
        wanted.dedup();
        if self.sets.gaps.slots.len() > self.sets.len() {
            self.close_gaps()?;
        }
        let was_there = self.sets.make_mut()?.remove(&wanted)?;
        if was_there {
            self.note(Change::Rules);
        }
        Ok(was_there)
    }

    /// Gives each winning set the slot of its number, in the findings too. No reader of the game can tell.
    pub(crate) fn close_gaps(&mut self) -> Result<()> {
        if !self.sets.has_gaps() {
            return Ok(());
        }
        let mut gaps = self.sets.gaps.slots.try_clone()?;
        gaps.sort_unstable();
        let findings = self.memo.explicit.without(&gaps, |slot| self.sets.in_slot(slot))?;
        self.sets = Shared::new(self.sets.without(&gaps, self.vertex_count())?);
        self.memo.explicit = findings;
        Ok(())
    }

    /// The number of winning sets, repeated ones included.
    pub fn winning_set_count(&self) -> usize {
        self.sets.len()
    }

    /// The vertices of a winning set, each once, in no promised order. Sets are numbered from 0 as added.
    pub fn winning_set(&self, set: usize) -> Result<&[Vertex]> {
        let count = self.sets.len();
        if set >= count {
            return Err(Error::InvalidArgument(format!(
                "set = {set} is not a winning set: the game has {count}"
            )));
        }
        Ok(self.sets.get(set))
    }

    /// All winning sets, in order.
    pub fn winning_sets(&self) -> impl ExactSizeIterator<Item = &[Vertex]> + Clone {
        (0..self.sets.len()).map(|set| self.sets.get(set))
    }
}

//! The winning sets in a topological order, and an index that finds a set's proper subsets.

use super::Counter;
use crate::base::memory::Buffer;
use crate::graph::Adjacency;
use crate::graph::incremental::NONE;
use crate::graph::incremental::counters::Meter;
use crate::graph::scatter;
use crate::{Game, Result, Vertex};

pub(super) struct Sets<'a> {
    game: &'a Game,
    /// All sets by increasing size, so that each comes after its proper subsets; then in the order of adding.
    pub(super) order: Buffer<u32>,
    /// The first set that equals each.
    firsts: Buffer<u32>,
    /// One bit for the members of each residue modulo 64: a quick test that refutes most inclusions.
    signatures: Buffer<u64>,
    /// The number of distinct sets that hold each vertex.
    frequencies: Buffer<u32>,
    /// The last set whose members were marked, of those that hold each vertex.
    marks: Buffer<u32>,
}

impl<'a> Sets<'a> {
    pub(super) fn new(game: &'a Game, meter: &Meter) -> Result<Self> {
        let (vertices, count, watch) = (game.vertex_count(), game.sets.len(), meter.watch);
        let sizes = watch.tabulate(count, |set| game.sets.get(set).len() as u32)?;
        let mut sets = Self {
            game,
            order: Adjacency::of_indices(vertices + 1, &sizes, watch)?.items,
            firsts: Buffer::with_capacity(count)?,
            signatures: Buffer::with_capacity(count)?,
            frequencies: watch.filled(vertices, 0)?,
            marks: watch.filled(vertices, NONE)?,
        };
        let mut table = watch.filled((2 * count).next_power_of_two(), (0, NONE))?;
        for set in 0..count as u32 {
            let (members, mut signature, mut hash) = (sets.members(set), 0, 0u64);
            meter.for_each(Counter::VertexVisits, members, |vertex| {
                signature |= 1 << (vertex % 64);
                hash = hash.wrapping_add(scatter(vertex));
            })?;
            sets.signatures.push(signature)?;
            let first = sets.find_or_insert(set, hash, &mut table, meter)?;
            sets.firsts.push(first)?;
            if first == set {
                meter.for_each(Counter::VertexVisits, members, |vertex| {
                    sets.frequencies[vertex as usize] += 1
                })?;
            }
        }
        Ok(sets)
    }

    /// The first set equal to `set` in a hash table with open addressing, to which it is added if it is new.
    fn find_or_insert(
        &mut self,
        set: u32,
        hash: u64,
        table: &mut [(u64, u32)],
        meter: &Meter,
    ) -> Result<u32> {
        self.mark(set, meter)?;
        let mut slot = hash as usize % table.len();
        loop {
            meter.watch.tick(1)?;
            let (other_hash, other) = table[slot];
            if other == NONE {
                table[slot] = (hash, set);
                return Ok(set);
            }
            let alike = other_hash == hash && self.members(other).len() == self.members(set).len();
            if alike && self.is_within(other, set, meter)? {
                return Ok(other);
            }
            slot = (slot + 1) % table.len();
        }
    }

    pub(super) fn members(&self, set: u32) -> &'a [Vertex] {
        self.game.sets.get(set as usize)
    }

    /// The earlier set that `set` repeats, if any.
    pub(super) fn repeated(&self, set: u32) -> Option<u32> {
        Some(self.firsts[set as usize]).filter(|&first| first != set)
    }

    /// The sets that can matter, in order: those that are neither empty nor repeats.
    pub(super) fn distinct(&self) -> impl Iterator<Item = u32> {
        self.order
            .iter()
            .copied()
            .filter(|&set| self.repeated(set).is_none() && !self.members(set).is_empty())
    }

    /// The member of a set that is not empty which the fewest sets hold, and their number.
    pub(super) fn rarest(&self, set: u32, meter: &Meter) -> Result<(Vertex, u32)> {
        let mut rarest = (NONE, u32::MAX);
        meter.for_each(Counter::VertexVisits, self.members(set), |vertex| {
            rarest = std::cmp::min_by_key(rarest, (vertex, self.frequencies[vertex as usize]), |pair| pair.1);
        })?;
        Ok(rarest)
    }

    pub(super) fn mark(&mut self, set: u32, meter: &Meter) -> Result<()> {
        meter.for_each(Counter::VertexVisits, self.members(set), |vertex| self.marks[vertex as usize] = set)
    }

    /// Whether `inner` is a subset of `outer`, which is the set marked last.
    pub(super) fn is_within(&self, inner: u32, outer: u32, meter: &Meter) -> Result<bool> {
        meter.count(Counter::SubsetTests, 1)?;
        if self.signatures[inner as usize] & !self.signatures[outer as usize] != 0 {
            return Ok(false);
        }
        for &vertex in self.members(inner) {
            meter.count(Counter::SubsetTests, 1)?;
            if self.marks[vertex as usize] != outer {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

struct Entry {
    set: u32,
    next: u32,
}

/// Sets filed under their rarest member, so that a search meets only those that share it. They are added by
/// increasing size, and known by the number of their entry.
pub(super) struct SubsetIndex {
    /// The first and the last entry under each vertex.
    lists: Buffer<(u32, u32)>,
    entries: Buffer<Entry>,
}

impl SubsetIndex {
    pub(super) fn new(sets: &Sets, meter: &Meter) -> Result<Self> {
        Ok(Self { lists: meter.watch.filled(sets.marks.len(), (NONE, NONE))?, entries: Buffer::new() })
    }

    pub(super) fn add(&mut self, set: u32, sets: &Sets, meter: &Meter) -> Result<()> {
        let entry = self.entries.len() as u32;
        self.entries.push(Entry { set, next: NONE })?;
        let (first, last) = &mut self.lists[sets.rarest(set, meter)?.0 as usize];
        match std::mem::replace(last, entry) {
            NONE => *first = entry,
            before => self.entries[before as usize].next = entry,
        }
        Ok(())
    }

    /// Appends to `found` the entries of the proper subsets of `set`.
    pub(super) fn find(
        &self,
        set: u32,
        sets: &mut Sets,
        found: &mut Buffer<u32>,
        meter: &Meter,
    ) -> Result<()> {
        sets.mark(set, meter)?;
        let members = sets.members(set);
        for &vertex in members {
            meter.count(Counter::VertexVisits, 1)?;
            let mut number = self.lists[vertex as usize].0;
            while let Some(entry) = self.entries.get(number as usize) {
                if sets.members(entry.set).len() >= members.len() {
                    break;
                }
                if sets.is_within(entry.set, set, meter)? {
                    found.push(number)?;
                }
                number = entry.next;
            }
        }
        Ok(())
    }
}

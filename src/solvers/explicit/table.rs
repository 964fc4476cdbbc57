//! Small arenas in which a good share of all subsets win.
//!
//! Listing each set's held subsets would take 3ⁿ steps there. But a test needs only one answer, about any set
//! T: is some held subset of T without an exit in T? For T = W that is condition 2, and for the part of W that
//! a closure has not reached, it is a rule that fires. A table of 2ⁿ bytes has the answer for every T.

use std::sync::atomic::{AtomicU8, Ordering::Relaxed};

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::bits;
use crate::memo::{HeldForest, NO_SET, Parts};
use crate::solvers::connectivity::words::WordArena;
use crate::{Game, Player, Result, Vertex};

const MOST_VERTICES: usize = 30;

/// The table may have this many entries for each winning set.
const ENTRIES_PER_SET: usize = 16;

pub(super) fn pays(game: &Game) -> bool {
    game.vertex_count() <= MOST_VERTICES && 1 << game.vertex_count() <= ENTRIES_PER_SET * game.sets.len()
}

pub(super) struct Table {
    arena: WordArena,
    /// For each set, 0, or one more than a vertex of a held subset that has no exit in it.
    ///
    /// A test writes only entries of larger sets than any test of its size reads. So threads need no order.
    closed: Buffer<AtomicU8>,
    /// How many held sets are entered in full.
    entered: usize,
}

pub(super) fn word(vertices: &[Vertex]) -> u64 {
    vertices.iter().fold(0, |word, &vertex| word | 1 << vertex)
}

impl Table {
    pub(super) fn new(game: &Game, watch: &Watch) -> Result<Self> {
        let mut arena = WordArena::default();
        for (from, to) in game.edges() {
            watch.tick(1)?;
            arena.successors[from as usize] |= 1 << to;
            arena.predecessors[to as usize] |= 1 << from;
        }
        let owners = game.owners().iter().rev();
        arena.player_one = owners.fold(0, |word, &owner| word << 1 | u64::from(owner == Player::One));
        let closed = watch.tabulate(1 << game.vertex_count(), |_| AtomicU8::new(0))?;
        Ok(Self { arena, closed, entered: 0 })
    }

    /// Enters the new sets of `held`. For those that were `tested`, only the set's own entry is left to write.
    pub(super) fn extend(
        &mut self,
        game: &Game,
        held: &HeldForest,
        tested: impl Fn(u32) -> bool,
        watch: &Watch,
    ) -> Result<()> {
        for &number in &held.numbers[self.entered..] {
            watch.tick(16)?;
            let set = word(game.sets.get(number as usize));
            self.enter(set, set);
            if !tested(number) {
                self.enter_supersets(set, watch)?;
            }
        }
        self.entered = held.numbers.len();
        Ok(())
    }

    /// Adds winning set `number` to `found` if it is held.
    #[inline]
    pub(super) fn test(
        &self,
        number: u32,
        members: &[Vertex],
        found: &mut HeldForest,
        watch: &Watch,
    ) -> Result<()> {
        watch.tick(1 + members.len())?;
        let set = word(members);
        let is_stuck = |vertex: usize| self.arena.successors[vertex] & set == 0;
        if set == 0 || self.closed_in(set) != 0 || bits(set).any(is_stuck) {
            return Ok(());
        }
        if self.arena.is_connected(set, |derived| Ok(self.closed_in(set & !derived)))? {
            self.enter_supersets(set, watch)?;
            let (mut exits, mut count) = ([0; MOST_VERTICES], 0);
            for exit in bits(self.exits(set)) {
                exits[count] = exit as Vertex;
                count += 1;
            }
            found.push(number, NO_SET, Parts { remainder: members, exits: &exits[..count], hubs: &[] })?;
        }
        Ok(())
    }

    /// The bit of a vertex of some held subset with no exit in `set`, or 0.
    fn closed_in(&self, set: u64) -> u64 {
        1 << self.closed[set as usize].load(Relaxed) >> 1
    }

    fn exits(&self, set: u64) -> u64 {
        bits(set & self.arena.player_one).fold(0, |reached, vertex| reached | self.arena.successors[vertex])
            & !set
    }

    fn enter(&self, held: u64, superset: u64) {
        let entry = &self.closed[superset as usize];
        // Reading first keeps threads from taking the line from each other.
        if entry.load(Relaxed) == 0 {
            entry.store(1 + held.trailing_zeros() as u8, Relaxed);
        }
    }

    /// Enters a held set for each proper superset that has none of its exits.
    fn enter_supersets(&self, held: u64, watch: &Watch) -> Result<()> {
        let free = (self.closed.len() as u64 - 1) & !held & !self.exits(held);
        let mut more = free;
        while more != 0 {
            watch.tick(1)?;
            self.enter(held, held | more);
            more = (more - 1) & free;
        }
        Ok(())
    }
}

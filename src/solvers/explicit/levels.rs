//! Finds the held sets, one size at a time. Sets of one size do not depend on each other.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::changes;
use super::extension::Origins;
use super::index::Index;
use super::small_set;
use super::table::{self, Table};
use super::tester::{Context, Tester};
use super::twins::Twins;
use crate::base::memory::Buffer;
use crate::base::parallel;
use crate::base::statistics::Count;
use crate::base::technique::Technique;
use crate::base::watch::Watch;
use crate::game::WinningSets;
use crate::graph::Adjacency;
use crate::memo::{Findings, HeldForest, NO_SET, NOT_HELD};
use crate::{Game, Result};

/// What a thread takes at a time.
const MEMBERS_PER_BATCH: usize = 1 << 11;

/// Less work than this does not pay for starting a thread.
const MEMBERS_PER_THREAD: usize = 1 << 12;

/// The numbers of all sets, by increasing size.
fn by_size(sets: &WinningSets, watch: &Watch) -> Result<Buffer<u32>> {
    const LARGE: u32 = 1 << 10;
    let sizes = Buffer::collect((0..sets.len()).map(|set| (sets.size(set) as u32).min(LARGE)))?;
    let largest = sizes.iter().copied().max().unwrap_or(0);
    let mut classes = Adjacency::of_indices(largest as usize + 1, &sizes, watch)?;
    if largest == LARGE {
        let large = classes.range(LARGE);
        watch.sort_by_key(&mut classes.items[large], |&set| (sets.size(set as usize), set))?;
    }
    Ok(classes.items)
}

/// Builds the arena's lists in both directions at once, before several testers each would.
fn build_lists_side_by_side(game: &Game, watch: &Watch) -> Result<()> {
    if game.arena.has_both_lists() {
        return Ok(());
    }
    let next = AtomicUsize::new(0);
    parallel::run(&mut [(); 2], watch, |(), watch| {
        loop {
            match next.fetch_add(1, Ordering::Relaxed) {
                0 => game.arena.successors(watch)?,
                1 => game.arena.predecessors(watch)?,
                _ => return Ok(()),
            };
        }
    })
}

/// Brings the findings of `game` up to date, testing only the sets whose finding does not stand.
pub(crate) fn findings(game: &Game, watch: &Watch) -> Result<Findings> {
    if game.sets.has_gaps() {
        let mut game = game.clone();
        game.close_gaps()?;
        return findings(&game, watch);
    }
    let mut levels = Levels::new(game, watch)?;
    let order = by_size(&game.sets, watch)?;
    watch.phase("testing winning sets", order.len())?;
    let mut rest = &order[..];
    while let Some(&first) = rest.first() {
        let size = game.sets.size(first as usize);
        let (level, larger) =
            rest.split_at(rest.partition_point(|&set| game.sets.size(set as usize) == size));
        levels.test(level, size, order.len() - rest.len(), watch)?;
        levels.record(level, watch)?;
        rest = larger;
    }
    let (held, findings) = (Arc::new(levels.held), Arc::new(levels.findings));
    Ok(Findings {
        held,
        findings,
        edges: game.edge_count(),
        by_table: levels.table.is_some(),
        ..Findings::default()
    })
}

struct Levels<'a> {
    game: &'a Game,
    standing: Buffer<bool>,
    /// For each held set of the last solve that has been met again, its new place.
    moved: Buffer<u32>,
    held: HeldForest,
    index: Index,
    origins: Origins,
    /// Takes the place of the index where it pays.
    table: Option<Table>,
    findings: Buffer<u32>,
    testers: Buffer<Tester>,
    twins: Twins,
}

impl<'a> Levels<'a> {
    fn new(game: &'a Game, watch: &Watch) -> Result<Self> {
        let table = (table::pays(game) && watch.allows(Technique::Table))
            .then(|| Table::new(game, watch))
            .transpose()?;
        // The two methods describe a held set differently, and equal sets would not be recognised.
        let same_method = table.is_some() == game.memo.explicit.by_table;
        Ok(Self {
            game,
            table,
            standing: if same_method { changes::standing(game, watch)? } else { Buffer::new() },
            moved: watch.filled(game.memo.explicit.held.sets.len(), NO_SET)?,
            held: HeldForest::default(),
            index: Index::default(),
            origins: Origins::default(),
            findings: watch.filled(game.sets.len(), NOT_HELD)?,
            testers: Buffer::new(),
            twins: Twins::default(),
        })
    }

    /// Leaves the held ones among the sets to be tested with the testers, each tester's in order.
    fn test(&mut self, level: &[u32], size: usize, before: usize, watch: &Watch) -> Result<()> {
        self.testers.iter_mut().for_each(|tester| tester.found.clear());
        let is_open = |set: u32| self.standing.get(set as usize) != Some(&true);
        let open = Buffer::collect(level.iter().copied().filter(|&set| is_open(set)))?;
        watch.note(Count::ReusedSets, level.len() - open.len());
        if open.is_empty() {
            return Ok(());
        }
        let threads = watch.threads().min(open.len()).min(open.len() * size / MEMBERS_PER_THREAD).max(1);
        while self.testers.len() < threads {
            self.testers.push(Tester::default())?;
        }
        if threads > 1 && self.table.is_none() {
            build_lists_side_by_side(self.game, watch)?;
        }
        match &mut self.table {
            Some(table) => table.extend(self.game, &self.held, is_open, watch)?,
            None => self.index.extend(&self.held, self.game.vertex_count(), watch)?,
        }
        if self.table.is_none() && !small_set::takes(size, watch) && watch.allows(Technique::Extension) {
            self.origins.extend(&self.held, self.game.vertex_count(), watch)?;
        }
        let context = Context {
            game: self.game,
            held: &self.held,
            index: &self.index,
            origins: &self.origins,
            table: self.table.as_ref(),
        };
        let (batch, next) = (MEMBERS_PER_BATCH.div_ceil(size.max(1)), AtomicUsize::new(0));
        parallel::run(&mut self.testers[..threads], watch, |tester, watch| {
            loop {
                let start = next.fetch_add(batch, Ordering::Relaxed);
                let Some(sets) = open.get(start..open.len().min(start + batch)) else { return Ok(()) };
                watch.reach(before + start);
                tester.test_all(&context, sets, size, watch)?;
            }
        })
    }

    /// Appends the held sets of a level by number, so that the result does not depend on who tested which.
    fn record(&mut self, level: &[u32], watch: &Watch) -> Result<()> {
        let (old, vertices) = (&self.game.memo.explicit, self.game.vertex_count());
        self.twins.start(level.len())?;
        let mut cursors = Buffer::filled(self.testers.len(), 0)?;
        for &number in level {
            watch.tick(4)?;
            let earlier = old.findings.get(number as usize).copied().unwrap_or(NOT_HELD);
            let (source, place, parent) = if self.standing.get(number as usize) == Some(&true) {
                let Some(set) = old.held.sets.get(earlier as usize) else { continue };
                (&*old.held, earlier, self.moved.get(set.parent as usize).copied().unwrap_or(NO_SET))
            } else {
                let mut testers = self.testers.iter().map(|tester| &tester.found).zip(&mut cursors);
                let Some((found, cursor)) =
                    testers.find(|(found, at)| found.numbers.get(**at) == Some(&number))
                else {
                    continue;
                };
                *cursor += 1;
                (found, *cursor as u32 - 1, found.sets[*cursor - 1].parent)
            };
            let finding =
                match self.twins.find(&self.held, parent, source.parts(place).remainder, vertices)? {
                    Some(twin) => twin,
                    None => self.held.push(number, parent, source.parts(place))?,
                };
            self.findings[number as usize] = finding;
            if earlier != NOT_HELD {
                self.moved[earlier as usize] = finding;
            }
        }
        Ok(())
    }
}

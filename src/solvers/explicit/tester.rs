//! Tests one winning set after another, in space that is reused.

use super::extension::{ExtensionTest, Origins};
use super::hubs::is_hub;
use super::index::Index;
use super::large_set::LargeTest;
use super::lookahead;
use super::places::{Places, Subject};
use super::small_set::{self, SmallTest};
use super::table::Table;
use crate::base::memory::Buffer;
use crate::base::technique::Technique;
use crate::base::watch::Watch;
use crate::memo::{HeldForest, NO_SET, Parts};
use crate::solvers::connectivity;
use crate::{Game, Player, Result, Vertex};

/// What all tests of one size read: the game, and the smaller held sets.
pub(super) struct Context<'a> {
    pub(super) game: &'a Game,
    pub(super) held: &'a HeldForest,
    pub(super) index: &'a Index,
    pub(super) origins: &'a Origins,
    pub(super) table: Option<&'a Table>,
}

impl Context<'_> {
    #[inline]
    pub(super) fn members(&self, held: u32) -> &[Vertex] {
        self.game.sets.get(self.held.numbers[held as usize] as usize)
    }
}

#[derive(Default)]
pub(super) struct Tester {
    places: Places,
    small: SmallTest,
    large: LargeTest,
    extension: ExtensionTest,
    description: Description,
    /// The sets that [`Tester::test_all`] found to be held.
    pub(super) found: HeldForest,
}

impl Tester {
    /// Adds to `found` those of these winning sets, all of one size, that are held.
    pub(super) fn test_all(
        &mut self,
        context: &Context,
        sets: &[u32],
        size: usize,
        watch: &Watch,
    ) -> Result<()> {
        let looks_ahead = lookahead::pays(context.game, size) && watch.allows(Technique::Lookahead);
        let lists = looks_ahead.then(|| context.game.arena.successors(watch)).transpose()?;
        for (place, &number) in sets.iter().enumerate() {
            if let Some(successors) = lists {
                lookahead::fetch(context, successors, &self.places, &sets[place..]);
                watch.count(Technique::Lookahead, watch.meter());
            }
            self.test(context, number, watch)?;
        }
        Ok(())
    }

    fn test(&mut self, context: &Context, number: u32, watch: &Watch) -> Result<()> {
        let (members, vertices) = (context.game.sets.get(number as usize), context.game.vertex_count());
        if let Some(table) = context.table {
            return watch
                .attempt(Technique::Table, || table.test(number, members, &mut self.found, watch))
                .map(drop);
        }
        if members.is_empty() {
            return Ok(());
        }
        let start = watch.meter();
        if members.len() == vertices && context.index.is_empty() && watch.allows(Technique::WholeArena) {
            if connectivity::is_forced_connected(&context.game.arena, watch)? {
                self.found.push(number, NO_SET, Parts { remainder: members, exits: &[], hubs: &[] })?;
            }
            watch.count(Technique::WholeArena, start);
            return Ok(());
        }
        let subject = self.places.load(members, vertices)?;
        let remainder = &mut self.description.remainder;
        remainder.clear();
        let parent = if small_set::takes(members.len(), watch) {
            let is_held = self.small.is_held(context, subject, watch)?;
            watch.count(Technique::SmallSets, start);
            is_held.then(|| self.small.split(members, remainder)).transpose()?
        } else if let Some(parent) = self.extension.parent_if_held(context, subject, remainder, watch)? {
            Some(parent)
        } else {
            remainder.clear();
            let is_held = self.large.is_held(context, subject, watch)?;
            is_held.then(|| self.large.split(context, subject, remainder)).transpose()?
        };
        let Some(parent) = parent else { return Ok(()) };
        let parts = self.description.with_exits(context, subject, parent, watch)?;
        self.found.push(number, parent, parts).map(drop)
    }
}

/// The parts of a set that has been found to be held.
#[derive(Default)]
struct Description {
    remainder: Buffer<Vertex>,
    exits: Buffer<Vertex>,
    hubs: Buffer<Vertex>,
}

impl Description {
    /// The exits of a held set are its parent's that are still outside, and those of the remainder.
    fn with_exits(
        &mut self,
        context: &Context,
        subject: Subject,
        parent: u32,
        watch: &Watch,
    ) -> Result<Parts<'_>> {
        let (lists, owners) = (context.game.arena.successors(watch)?, context.game.owners());
        let outside = |&vertex: &Vertex| !subject.contains(vertex);
        self.exits.clear();
        self.hubs.clear();
        let mut inherited_hubs: &[Vertex] = &[];
        if parent != NO_SET {
            let parts = context.held.parts(parent);
            self.exits.extend(parts.exits.iter().copied().filter(outside))?;
            inherited_hubs = parts.hubs;
        }
        let choosers = self.remainder.iter().filter(|&&member| owners[member as usize] == Player::One);
        for &member in choosers.chain(inherited_hubs) {
            let list = lists.of(member);
            if is_hub(list.len(), subject.members.len(), watch) {
                self.hubs.push(member)?;
            } else {
                watch.tick(list.len())?;
                self.exits.extend(list.iter().copied().filter(outside))?;
            }
        }
        watch.sort(&mut self.exits)?;
        self.exits.dedup();
        Ok(Parts { remainder: &self.remainder, exits: &self.exits, hubs: &self.hubs })
    }
}

//! The test of a set of at most 64 vertices, on machine words.

use super::hubs::{Hubs, is_hub};
use super::index::Fit;
use super::places::Subject;
use super::tester::Context;
use crate::base::memory::Buffer;
use crate::base::technique::Technique;
use crate::base::watch::Watch;
use crate::graph::bits;
use crate::memo::NO_SET;
use crate::solvers::connectivity::words::{self, WordArena, WordRule};
use crate::{Player, Result, Vertex};

pub(super) const MOST_MEMBERS: usize = 64;

/// Whether a set of this size gets this test.
#[inline]
pub(super) fn takes(size: usize, watch: &Watch) -> bool {
    size <= MOST_MEMBERS && watch.allows(Technique::SmallSets)
}

fn all(members: &[Vertex]) -> u64 {
    u64::MAX >> (64 - members.len())
}

/// A held subset: its members, and the successors of those that are player 1's.
#[derive(Clone, Copy, Default)]
struct Subset {
    members: u64,
    reached: u64,
}

#[derive(Default)]
pub(super) struct SmallTest {
    arena: WordArena,
    subsets: Buffer<(u32, Subset)>,
    rules: Buffer<WordRule>,
    hubs: Hubs,
}

impl SmallTest {
    pub(super) fn is_held(&mut self, context: &Context, subject: Subject, watch: &Watch) -> Result<bool> {
        if !self.load_edges(context, subject, watch)? || !self.find_subsets(context, subject, watch)? {
            return Ok(false);
        }
        self.rules.clear();
        let rule =
            |&(_, Subset { members, reached })| WordRule { premises: reached & !members, heads: members };
        self.rules.extend(self.subsets.iter().map(rule))?;
        self.arena.predecessors[..subject.members.len()].fill(0);
        for from in 0..subject.members.len() {
            bits(self.arena.successors[from]).for_each(|to| self.arena.predecessors[to] |= 1 << from);
        }
        self.arena.is_connected(all(subject.members), |derived| words::apply(&self.rules, derived, watch))
    }

    /// Loads the edges inside the set, and tells whether every member has one.
    fn load_edges(&mut self, context: &Context, subject: Subject, watch: &Watch) -> Result<bool> {
        let members = subject.members;
        let (lists, owners) = (context.game.arena.successors(watch)?, context.game.owners());
        self.arena.player_one = 0;
        watch.tick(4 * members.len())?;
        for (place, &member) in members.iter().enumerate() {
            let list = lists.of(member);
            let inside = if is_hub(list.len(), members.len(), watch) {
                self.hubs.among(member, list, members, watch)?.fold(0, |inside, place| inside | 1 << place)
            } else {
                if list.len() > 16 {
                    watch.tick(list.len())?;
                }
                list.iter().fold(0, |inside, &successor| inside | subject.bit(successor))
            };
            if inside == 0 {
                return Ok(false);
            }
            self.arena.successors[place] = inside;
            self.arena.player_one |= u64::from(owners[member as usize] == Player::One) << place;
        }
        Ok(true)
    }

    /// Collects the held subsets, and tells whether each has an exit in the set.
    fn find_subsets(&mut self, context: &Context, subject: Subject, watch: &Watch) -> Result<bool> {
        let arena = &self.arena;
        context.index.subsets(subject.members, &mut self.subsets, watch, |held, parent| {
            let mut remainder = 0;
            for &vertex in context.held.parts(held).remainder {
                match subject.bit(vertex) {
                    0 => return Ok(Fit::Outside),
                    bit => remainder |= bit,
                }
            }
            let members = parent.members | remainder;
            let chosen = bits(remainder & arena.player_one).map(|place| arena.successors[place]);
            let reached = chosen.fold(parent.reached, |reached, successors| reached | successors);
            Ok(if reached & !members == 0 { Fit::Stop } else { Fit::Inside(Subset { members, reached }) })
        })
    }

    /// After a test that held: appends the members outside the largest held subset, and returns that subset.
    pub(super) fn split(&self, members: &[Vertex], remainder: &mut Buffer<Vertex>) -> Result<u32> {
        let largest = self.subsets.iter().max_by_key(|(held, _)| *held);
        let (parent, subset) = largest.copied().unwrap_or((NO_SET, Subset::default()));
        remainder.extend(bits(all(members) & !subset.members).map(|place| members[place]))?;
        Ok(parent)
    }
}

//! A strategy as data, and as a controller that steps through it.

use super::game::Symbolic;
use super::sets::{Algebra, Held, SetOperations};
use super::table::{Entry, Table};
use crate::base::memory::{Buffer, Shared};
use crate::base::watch::Watch;
use crate::{Error, Player, Result};

/// "From this set, move into that one."
#[derive(Debug)]
#[non_exhaustive]
pub struct Rule<'a, Set> {
    /// The states at which it applies, unless an earlier rule does.
    pub from: &'a Set,
    /// The player makes sure that the next state is one of these.
    pub into: &'a Set,
    /// The memory state for the next step.
    pub next: usize,
}

/// Memory states, each with an ordered list of [`Rule`]s. A play begins in memory state 0.
///
/// In each step the first rule that holds the current state applies, whoever is to move. A play of a reachability
/// or safety game is over when it sees the colour, so no rule applies there.
pub struct SymbolicStrategy<S: SetOperations> {
    pub(super) table: Table<S::Set>,
    player: Player,
    memory: usize,
    /// Where the last step has to lead.
    expected: Option<Held<S>>,
    operations: Shared<S>,
}

impl<S: SetOperations> SymbolicStrategy<S> {
    /// One with no rules yet, for a host that has a strategy of its own to [verify](Symbolic::verify).
    pub fn new(game: &Symbolic<S>, player: Player) -> Self {
        Self::with_table(game, player, Table::default())
    }

    pub(super) fn with_table(game: &Symbolic<S>, player: Player, table: Table<S::Set>) -> Self {
        Self { table, player, memory: 0, expected: None, operations: game.operations.clone() }
    }

    /// Adds a last rule to `memory`. If that is the [count](Self::memory_count), it becomes a new memory state.
    pub fn add_rule(&mut self, memory: usize, from: S::Set, into: S::Set, next: usize) -> Result<()> {
        let entry = Entry { from: Shared::new(from), into: Shared::new(into), next };
        if memory == self.memory_count() {
            return Ok(self.table.0.push(Buffer::collect([entry])?)?);
        }
        self.rules(memory)?;
        Ok(self.table.0[memory].push(entry)?)
    }

    /// Whose it is.
    pub fn player(&self) -> Player {
        self.player
    }

    /// The number of memory states. It is 0 if there is no rule.
    pub fn memory_count(&self) -> usize {
        self.table.0.len()
    }

    /// The number of rules in a memory state.
    pub fn rule_count(&self, memory: usize) -> Result<usize> {
        Ok(self.rules(memory)?.len())
    }

    /// One rule of a memory state. Those that the solver makes have disjoint sets `from`.
    pub fn rule(&self, memory: usize, index: usize) -> Result<Rule<'_, S::Set>> {
        let rules = self.rules(memory)?;
        let Entry { from, into, next } = rules.get(index).ok_or_else(|| {
            let count = rules.len();
            Error::InvalidArgument(format!("index = {index} is not a rule: the memory state has {count}"))
        })?;
        Ok(Rule { from, into, next: *next })
    }

    fn rules(&self, memory: usize) -> Result<&[Entry<S::Set>]> {
        self.table.0.get(memory).map(|rules| &rules[..]).ok_or_else(|| {
            let count = self.memory_count();
            Error::InvalidArgument(format!("memory = {memory} is not a memory state: there are {count}"))
        })
    }

    /// Tells it the next state of a play, as a set, and gives the set that the player has to move into.
    ///
    /// # Errors
    ///
    /// [`Error::IllegalStep`] if `at` is not within the last answer, or no one rule applies to all of it.
    pub fn next(&mut self, at: &S::Set) -> Result<&S::Set> {
        self.step(at, |_, _| Ok(()))?;
        Ok(self.expected.as_ref().expect("a step leaves its answer"))
    }

    /// As `next`, but the step is taken only if `deliver` succeeds on its answer.
    pub(crate) fn step<T>(
        &mut self,
        at: &S::Set,
        deliver: impl FnOnce(&S, &S::Set) -> Result<T>,
    ) -> Result<T> {
        let sets = Algebra { operations: &*self.operations, watch: &Watch::unlimited() };
        let (memory, illegal) = (self.memory, |message: String| Err(Error::IllegalStep(message)));
        if let Some(expected) = &self.expected {
            if !sets.is_within(at, expected)? {
                return illegal("`at` is not within the set that the last step had to move into".into());
            }
        }
        for (index, rule) in self.table.0.get(memory).into_iter().flatten().enumerate() {
            if !sets.meets(at, &rule.from)? {
                continue;
            }
            if !sets.is_within(at, &rule.from)? {
                return illegal(format!(
                    "rule {index} of memory state {memory} applies to only a part of `at`"
                ));
            }
            let answer = deliver(&self.operations, &rule.into)?;
            (self.memory, self.expected) = (rule.next, Some(rule.into.clone()));
            return Ok(answer);
        }
        illegal(format!("no rule of memory state {memory} applies to `at`"))
    }

    /// The memory state for the next step.
    pub fn memory(&self) -> usize {
        self.memory
    }

    /// Begins a new play.
    pub fn reset(&mut self) {
        (self.memory, self.expected) = (0, None);
    }

    /// The operations of its game.
    pub fn operations(&self) -> &S {
        &self.operations
    }
}

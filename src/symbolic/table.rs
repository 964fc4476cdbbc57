//! The rules of a strategy by memory state, and the two ways in which strategies for parts are put together.

use crate::base::memory::{Buffer, Shared};
use crate::base::watch::Watch;
use crate::{Error, Result};

pub(super) struct Entry<T> {
    pub(super) from: Shared<T>,
    pub(super) into: Shared<T>,
    pub(super) next: usize,
}

impl<T> Clone for Entry<T> {
    fn clone(&self) -> Self {
        Self { from: self.from.clone(), into: self.into.clone(), next: self.next }
    }
}

/// One that the solver makes wins from the same states in each of its memory states.
pub(super) struct Table<T>(pub(super) Buffer<Buffer<Entry<T>>>);

impl<T> Default for Table<T> {
    fn default() -> Self {
        Self(Buffer::new())
    }
}

impl<T> Table<T> {
    /// Adds a last rule to every memory state.
    pub(super) fn push(&mut self, from: &Shared<T>, into: &Shared<T>) -> Result<()> {
        if self.0.is_empty() {
            self.0.push(Buffer::new())?;
        }
        let entry = Entry { from: from.clone(), into: into.clone(), next: 0 };
        Ok(self.0.iter_mut().try_for_each(|rules| rules.push(entry.clone()))?)
    }

    /// Adds the strategy for other states, from which a play may come to these but never go back.
    ///
    /// So the two can share their memory states, and the smaller takes those that it lacks for its first.
    pub(super) fn append(&mut self, later: Self, watch: &Watch) -> Result<()> {
        if self.0.is_empty() {
            *self = later;
            return Ok(());
        }
        while self.0.len() < later.0.len() {
            watch.tick(self.0[0].len())?;
            self.0.push(Buffer::from_slice(&self.0[0])?)?;
        }
        for (memory, rules) in self.0.iter_mut().enumerate() {
            let more = later.0.get(memory).or(later.0.first()).map_or(&[][..], |more| more);
            watch.tick(1 + more.len())?;
            rules.extend_from_slice(more)?;
        }
        Ok(())
    }

    /// Plays each leg until its goal is seen, and then moves into `safe` and takes up the next.
    pub(super) fn in_turn(legs: &[Leg<T>], safe: &Shared<T>, watch: &Watch) -> Result<Self> {
        let length = |leg: &Leg<T>| leg.way.0.len().max(1);
        let (total, limit) = (legs.iter().map(length).sum::<usize>(), watch.state_limit());
        if total > limit {
            return Err(Error::Limit(format!("the strategy needs more than {limit} memory states")));
        }
        let mut table = Buffer::with_capacity(total)?;
        for leg in legs {
            let first = table.len();
            let next = (first + length(leg)) % total;
            for memory in 0..length(leg) {
                let way = leg.way.0.get(memory).map_or(&[][..], |way| way);
                watch.tick(1 + way.len())?;
                let arrival = leg.goal.clone().map(|from| Entry { from, into: safe.clone(), next });
                let way = way.iter().map(|entry| Entry { next: first + entry.next, ..entry.clone() });
                table.push(Buffer::collect(arrival.into_iter().chain(way))?)?;
            }
        }
        Ok(Self(table))
    }
}

/// A goal, unless it is empty, and a strategy for all other states that reaches it or wins without it.
pub(super) struct Leg<T> {
    pub(super) goal: Option<Shared<T>>,
    pub(super) way: Table<T>,
}

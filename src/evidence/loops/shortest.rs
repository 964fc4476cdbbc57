//! Improves on a lasso under any condition, by trying the loops in order of length while a fixed effort lasts.

use super::{LEAST_EFFORT, Search};
use crate::Result;
use crate::base::memory::{Buffer, ListTable};

impl Search<'_> {
    /// `wins` judges a loop by the `item`s of its arcs, which it gets in increasing order and without repeats.
    pub(super) fn shorten(
        &mut self,
        item: impl Fn(u32) -> u32,
        mut wins: impl FnMut(&mut Self, &[u32]) -> Result<bool>,
    ) -> Result<()> {
        let (ball, mut key) = (self.ball, Buffer::new());
        self.effort = LEAST_EFFORT;
        for entry in 0..ball.expanded as u32 {
            // A state is the items seen and then a node. Beside it stand the state before, the arc from there, and
            // the steps of the lasso so far. The empty state is at the entry.
            let (mut states, mut trail) =
                (ListTable::default(), Buffer::from_slice(&[(0, 0, ball.depth(entry))])?);
            let mut state = 0;
            while let Some(&(.., steps)) = trail.get(state as usize).filter(|last| last.2 + 1 < self.bound) {
                let at = states.get(state).last().copied().unwrap_or(entry);
                // The entry of a best lasso is the first node of its loop.
                for arc in ball.arcs(at).filter(|&arc| ball.target(arc) >= entry) {
                    key.clear();
                    key.extend_from_slice(states.get(state).split_last().map_or(&[], |(_, items)| items))?;
                    if let Err(place) = key.binary_search(&item(arc)) {
                        key.push(item(arc))?;
                        key[place..].rotate_right(1);
                    }
                    key.push(ball.target(arc))?;
                    if !self.spend(key.len())? {
                        return Ok(());
                    }
                    if (states.intern(&key)? as usize) < trail.len() {
                        continue;
                    }
                    trail.push((state, arc, steps + 1))?;
                    if ball.target(arc) == entry && wins(self, &key[..key.len() - 1])? {
                        let before =
                            |&(state, ..): &(u32, u32, usize)| (state > 0).then(|| trail[state as usize]);
                        let mut arcs = Buffer::collect(
                            std::iter::successors(trail.last().copied(), before).map(|step| step.1),
                        )?;
                        arcs.reverse();
                        self.offer(arcs);
                    }
                }
                state += 1;
            }
            if !self.spend(1 + ball.arcs(entry).len())? {
                break;
            }
        }
        Ok(())
    }
}

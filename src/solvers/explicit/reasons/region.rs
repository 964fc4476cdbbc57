//! The order in which player 0's region is derived from the held sets.

use super::{HeldSets, Inference, Rule};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::solvers::explicit::region::{self, Recorder};
use crate::{Error, Player, Result, Vertex};

/// A rule for each vertex that player 0 wins, whose premises were all derived before it.
pub(crate) struct Region {
    pub(crate) rules: Buffer<Option<Rule>>,
    /// The steps in order. One `Hold` stands for all the members of its set that were not yet derived.
    pub(crate) steps: Buffer<Inference>,
}

impl Region {
    pub(crate) fn new(sets: &HeldSets, winners: &[Player], watch: &Watch) -> Result<Self> {
        let mut region = Self { rules: watch.filled(winners.len(), None)?, steps: Buffer::new() };
        let derived = region::close(sets.game(), &sets.forest, &mut region, watch)?;
        match derived.iter().zip(winners).position(|(derived, winner)| derived != winner) {
            None => Ok(region),
            Some(vertex) => {
                Err(Error::Internal(format!("the held sets and the winner of {vertex} disagree")))
            }
        }
    }
}

impl Recorder for Region {
    const WANTS_WHOLE_SETS: bool = true;

    fn record(&mut self, head: Vertex, rule: Rule) -> Result<()> {
        self.rules[head as usize] = Some(rule);
        let repeats =
            matches!(rule, Rule::Hold(_)) && self.steps.last().is_some_and(|last| last.rule == rule);
        if !repeats {
            self.steps.push(Inference { head, rule })?;
        }
        Ok(())
    }
}

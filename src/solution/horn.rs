//! What a solution tells of a run of Horn's algorithm.

use crate::solvers::paper::{Counter, HornRun, Trace};
use crate::{ConditionKind, Error, Result, Solution};

impl Solution {
    /// What Horn's algorithm did with each winning set. Fails if [`Auto`](crate::Algorithm::Auto) solved the game.
    pub fn trace(&self) -> Result<&Trace> {
        Ok(&self.horn_run()?.trace)
    }

    /// The elementary steps of one kind that solving took. Fails if [`Auto`](crate::Algorithm::Auto) solved the game.
    pub fn counter(&self, counter: Counter) -> Result<u64> {
        Ok(self.horn_run()?.counters.get(counter))
    }

    fn horn_run(&self) -> Result<&HornRun> {
        match (&self.0.horn_run, self.game().condition_kind()) {
            (Some(run), _) => Ok(run),
            (_, ConditionKind::Explicit) => Err(Error::Unsupported(
                "algorithm = auto keeps no trace or counters; solve with sparse, dense, quadratic or brute-force"
                    .into(),
            )),
            (_, kind) => Err(Error::Unsupported(format!(
                "only explicit Muller games have a trace and counters, not this {kind} game"
            ))),
        }
    }
}

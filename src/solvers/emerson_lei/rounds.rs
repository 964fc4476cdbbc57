//! The rounds of a strategy in the making.
//!
//! Most are found in attempts that fail later. Keeping those would take quadratic memory.

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::solvers::plan::{Instruction, Round};
use crate::{Error, Result};

#[derive(Default)]
pub(super) struct Rounds {
    pub(super) all: Buffer<Round>,
    /// The steps stored since the last sweep, and the work that it took.
    added: usize,
    swept: usize,
}

impl Rounds {
    pub(super) fn add(&mut self, round: Round) -> Result<u32> {
        let number = u32::try_from(self.all.len())
            .map_err(|_| Error::Limit(format!("a controller can have at most {} rounds", u32::MAX)))?;
        self.added += round.vertices.len() * round.phases.len();
        self.all.push(round)?;
        Ok(number)
    }

    /// Whether the new rounds have paid for a sweep.
    pub(super) fn needs_sweep(&self) -> bool {
        self.added > self.swept
    }

    /// Empties the rounds that no step in `roots` leads to. The others keep their numbers.
    pub(super) fn sweep<'a>(
        &mut self,
        roots: impl Iterator<Item = &'a [Instruction]>,
        watch: &Watch,
    ) -> Result<()> {
        let mut is_used = watch.filled(self.all.len(), false)?;
        let (mut work, mut waiting) = (self.all.len(), Buffer::new());
        for steps in roots {
            waiting.push(steps)?;
        }
        while let Some(steps) = waiting.pop() {
            work += steps.len();
            for &step in steps {
                watch.tick(1)?;
                if let Instruction::Round(number) = step {
                    if !std::mem::replace(&mut is_used[number as usize], true) {
                        waiting.extend(self.all[number as usize].steps())?;
                    }
                }
            }
        }
        drop(waiting);
        let unused = self.all.iter_mut().zip(&is_used).filter(|&(_, &is_used)| !is_used);
        unused.for_each(|(round, _)| *round = Round::default());
        (self.added, self.swept) = (0, work);
        Ok(())
    }
}

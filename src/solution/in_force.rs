//! Solutions of games with disabled edges or assumed winners.

use std::sync::Arc;

use super::{Snapshot, Solution};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::game::EdgeNumbers;
use crate::kernel::Outcome;
use crate::memo::NO_MOVE;
use crate::{Edge, Result};

impl Solution {
    /// The same solution for the game [in force](crate::Game::in_force), and the host's numbers of its edges.
    ///
    /// Every public call that reads edges starts here, and gives the edges that it returns their host's numbers.
    pub(crate) fn in_force(&self, watch: &Watch) -> Result<(&Self, EdgeNumbers)> {
        if !self.game().has_settings() {
            return Ok((self, EdgeNumbers::default()));
        }
        let slot = &self.0.cache.in_force;
        let (solution, numbers) = match slot.get() {
            Some(known) => known,
            None => {
                let made = watch.unmetered(|| self.without_settings(watch))?;
                slot.get_or_init(|| made)
            }
        };
        Ok((solution, numbers.clone()))
    }

    fn without_settings(&self, watch: &Watch) -> Result<(Self, EdgeNumbers)> {
        let (game, numbers) = self.game().without_settings(watch)?;
        let mut places = watch.filled(self.game().edge_count(), NO_MOVE)?;
        watch.in_runs(game.edge_count(), |run| {
            run.for_each(|edge| places[numbers.to_host(edge as Edge) as usize] = edge as Edge)
        })?;
        let Outcome { winners, tactics } = self.outcome();
        let tactics = tactics.renumbered(&game, |edge| places[edge as usize], watch)?;
        let snapshot = Snapshot {
            ledger: Arc::clone(&self.0.ledger),
            finished: self.0.finished.clone(),
            may_lack_winners: self.0.may_lack_winners,
            ..Snapshot::new(&game, Outcome { winners: Buffer::from_slice(winners)?, tactics })
        };
        Ok((Self(Arc::new(snapshot)), numbers))
    }
}

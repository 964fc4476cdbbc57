//! What the controllers, witnesses and explanations of one solution share.

use std::sync::{Arc, OnceLock};

use crate::base::watch::Watch;
use crate::game::EdgeIndex;
use crate::solvers::explicit::reasons::HeldSets;
use crate::solvers::plan::Plan;
use crate::solvers::{self, Byproduct, explicit};
use crate::{Algorithm, Player, Result, Solution};

/// It stays empty until one of them is asked for.
#[derive(Default)]
pub(super) struct Cache {
    edges: OnceLock<Arc<EdgeIndex>>,
    held_sets: OnceLock<Arc<HeldSets>>,
    afresh: OnceLock<Arc<Solution>>,
    plans: [OnceLock<Arc<Plan>>; 2],
}

impl Solution {
    pub(crate) fn edge_index(&self, watch: &Watch) -> Result<Arc<EdgeIndex>> {
        shared(&self.0.cache.edges, || EdgeIndex::new(self.game(), watch))
    }

    /// The same winners with the solver's byproduct, which a controller needs. The first call may solve again.
    pub(crate) fn with_byproduct(&self, watch: &Watch) -> Result<&Self> {
        // The choice of an algorithm is not meant for controllers, which can do without.
        if !matches!(self.byproduct(), Byproduct::Forgotten) || watch.options().algorithm != Algorithm::Auto {
            return Ok(self);
        }
        shared(&self.0.cache.afresh, || {
            let mut game = self.game().clone();
            let (winners, byproduct) = solvers::solve(&mut game, watch)?;
            Ok(Self::new(&game, winners, byproduct))
        })?;
        Ok(self.0.cache.afresh.get().expect("it was just made"))
    }

    /// How `player` wins a game on colours. The first call solves the game again.
    pub(crate) fn plan(&self, player: Player, watch: &Watch) -> Result<Arc<Plan>> {
        shared(&self.0.cache.plans[player as usize], || solvers::plan(self.game(), player, watch))
    }

    /// The held sets of an explicit game. They are worked out now if another algorithm found the winners.
    pub(crate) fn held_sets(&self, watch: &Watch) -> Result<Arc<HeldSets>> {
        shared(&self.0.cache.held_sets, || {
            let forest = match self.byproduct() {
                Byproduct::HeldSets => Arc::clone(&self.game().memo.explicit.held),
                _ => explicit::findings(self.game(), watch)?.held,
            };
            HeldSets::new(self.edge_index(watch)?, forest, watch)
        })
    }
}

fn shared<T>(slot: &OnceLock<Arc<T>>, make: impl FnOnce() -> Result<T>) -> Result<Arc<T>> {
    if let Some(value) = slot.get() {
        return Ok(Arc::clone(value));
    }
    let value = Arc::new(make()?);
    Ok(Arc::clone(slot.get_or_init(|| value)))
}

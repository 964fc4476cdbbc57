//! What the controllers, witnesses and explanations of one solution share.

use std::sync::{Arc, OnceLock};

use crate::base::watch::Watch;
use crate::game::EdgeIndex;
use crate::solvers::explicit::reasons::HeldSets;
use crate::solvers::plan::Plan;
use crate::solvers::{self, Byproduct, explicit};
use crate::{Player, Result, Solution};

/// It stays empty until one of them is asked for.
#[derive(Default)]
pub(super) struct Cache {
    edges: OnceLock<Arc<EdgeIndex>>,
    held_sets: OnceLock<Arc<HeldSets>>,
    plans: [OnceLock<Arc<Plan>>; 2],
}

impl Solution {
    pub(crate) fn edge_index(&self, watch: &Watch) -> Result<Arc<EdgeIndex>> {
        shared(&self.0.cache.edges, || EdgeIndex::new(self.game(), watch))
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

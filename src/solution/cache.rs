//! What the controllers, witnesses and explanations of one solution share.

use std::sync::{Arc, OnceLock};

use super::{Manner, Rounds};
use crate::base::memory::{Shared, made_once};
use crate::base::watch::Watch;
use crate::game::{EdgeIndex, EdgeNumbers};
use crate::kernel::Tactics;
use crate::memo::{Findings, HeldForest, Plan};
use crate::solvers::explicit;
use crate::solvers::explicit::reasons::HeldSets;
use crate::{Result, Solution};

/// It stays empty until one of them is asked for.
#[derive(Default)]
pub(super) struct Cache {
    edges: OnceLock<Arc<EdgeIndex>>,
    findings: OnceLock<Arc<Findings>>,
    held_sets: OnceLock<Arc<HeldSets>>,
    /// By manner.
    rounds: [OnceLock<Arc<Rounds>>; Manner::COUNT],
    pub(super) in_force: OnceLock<(Solution, EdgeNumbers)>,
}

impl Solution {
    pub(crate) fn edge_index(&self, watch: &Watch) -> Result<Arc<EdgeIndex>> {
        made_once(&self.0.cache.edges, || EdgeIndex::new(self.game(), watch)).cloned()
    }

    /// What works out the parts of `plan`, which is this solution's.
    pub(crate) fn rounds(&self, plan: &Shared<Plan>, manner: Manner, watch: &Watch) -> Result<Arc<Rounds>> {
        let new = || Rounds::new(self, plan, manner, watch);
        let rounds = made_once(&self.0.cache.rounds[manner.number()], new)?.clone();
        Ok(if rounds.switched_off == watch.options().switched_off { rounds } else { Arc::new(new()?) })
    }

    /// The held sets of an explicit game. The sets that the solve did not have to test are tested now.
    pub(crate) fn held_forest(&self, watch: &Watch) -> Result<Arc<HeldForest>> {
        match self.outcome().tactics {
            Tactics::Sets { are_complete: true } => Ok(Arc::clone(&self.game().memo.explicit.held)),
            _ => made_once(&self.0.cache.findings, || explicit::findings(self.game(), watch))
                .map(|found| Arc::clone(&found.held)),
        }
    }

    pub(crate) fn held_sets(&self, watch: &Watch) -> Result<Arc<HeldSets>> {
        let new = || HeldSets::new(self.edge_index(watch)?, self.held_forest(watch)?, watch);
        made_once(&self.0.cache.held_sets, new).cloned()
    }
}

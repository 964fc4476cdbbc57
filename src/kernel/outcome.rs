//! What every solver returns. Controllers, lassos, evidence and certificates read only this.

use std::sync::Arc;

use crate::Player;
use crate::base::memory::{Buffer, Shared};
use crate::game::Listing;
use crate::memo::Plan;

pub(crate) struct Outcome {
    pub(crate) winners: Buffer<Player>,
    pub(crate) tactics: Tactics,
}

/// What a controller needs of the solve.
pub(crate) enum Tactics {
    /// For a game on priorities or colours.
    Plan(Shared<Plan>),
    /// For an explicit game: the held sets. They are among its findings, which may still lack some sets.
    Sets { are_complete: bool },
    /// For a formula that lists its loops: the held sets of the explicit game that was solved in its place.
    Listed(Arc<Listing>),
}

impl Outcome {
    pub(crate) fn planned(winners: Buffer<Player>, plan: Plan) -> Self {
        Self { winners, tactics: Tactics::Plan(Shared::new(plan)) }
    }

    pub(crate) fn positional(winners: Buffer<Player>, moves: Buffer<u32>) -> Self {
        Self::planned(winners, Plan::positional(moves))
    }

    pub(crate) fn plan(&self) -> Option<&Shared<Plan>> {
        if let Tactics::Plan(plan) = &self.tactics { Some(plan) } else { None }
    }

    pub(crate) fn listing(&self) -> Option<&Arc<Listing>> {
        if let Tactics::Listed(listing) = &self.tactics { Some(listing) } else { None }
    }
}

//! What every solver returns. Controllers, lassos, evidence and certificates read only this.

use std::sync::Arc;

use crate::base::memory::{Buffer, Shared};
use crate::base::watch::Watch;
use crate::game::Listing;
use crate::memo::{IN_PART, NO_MOVE, Part, Plan};
use crate::{ConditionKind, Edge, Game, Player, Result};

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

impl Tactics {
    /// The same for a `game` whose edges have other numbers. `number` gives `NO_MOVE` for those that it lacks.
    pub(crate) fn renumbered(
        &self,
        game: &Game,
        number: impl Fn(Edge) -> Edge,
        watch: &Watch,
    ) -> Result<Self> {
        let plan = match self {
            Self::Plan(plan) if game.condition_kind() != ConditionKind::Parity => plan,
            Self::Plan(successors) => return Ok(Self::Plan(successors.clone())),
            Self::Sets { .. } => return Ok(Self::Sets { are_complete: false }),
            // A listing is always that of the game in force.
            Self::Listed(listing) => return Ok(Self::Listed(Arc::clone(listing))),
        };
        let moves = watch.tabulate(plan.moves.len(), |vertex| match plan.moves[vertex] {
            mark @ (NO_MOVE | IN_PART) => mark,
            edge => number(edge),
        })?;
        let mut parts = Buffer::with_capacity(plan.parts.len())?;
        for part in &plan.parts {
            let mut edges = watch.tabulate(part.edges.len(), |place| number(part.edges[place]))?;
            edges.retain(|&edge| edge != NO_MOVE);
            parts.push(Part { vertices: Buffer::from_slice(&part.vertices)?, edges })?;
        }
        Ok(Self::Plan(Shared::new(Plan {
            moves,
            part_numbers: Buffer::from_slice(&plan.part_numbers)?,
            parts,
        })))
    }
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

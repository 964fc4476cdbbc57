//! What solvers leave with a game for the next solve. It is plain data, so that a game can own it by type.

mod decisions;
mod explicit;
mod guide;
mod plan;
mod repair;
mod search;

pub(crate) use decisions::{Decisions, Live, Standing};
pub(crate) use explicit::{Findings, HeldForest, NO_SET, NOT_HELD, Parts};
pub(crate) use guide::{Guess, Guide, OwnGuide, Pace, Queue};
pub(crate) use plan::{IN_PART, NO_MOVE, Part, Plan};
pub(crate) use repair::{Doubt, Rework, UNRANKED};
pub(crate) use search::{Events, Root, Ruling, Runs, Search, Stacks, Stall, Window};

use crate::Vertex;
use crate::base::memory::{Shared, prefetch};

/// Cloning is cheap: large parts are shared.
#[derive(Clone, Debug, Default)]
pub(crate) struct Memo {
    pub(crate) explicit: Findings,
    /// None before the first solve, and after a change that can undo most decisions.
    pub(crate) decisions: Option<Shared<Decisions>>,
    /// Whether the game is unchanged since every vertex was decided that can be.
    pub(crate) is_exact: bool,
    pub(crate) rework: Rework,
    pub(crate) pace: Pace,
    pub(crate) guide: OwnGuide,
}

impl Memo {
    /// Starts to load what exploring will ask of the target of a new edge, while the host adds the others.
    #[inline]
    pub(crate) fn expect(&self, target: Vertex) {
        if let (Some(guide), Some(known)) = (&self.guide.0, &self.decisions) {
            match guide.search.awaited {
                Some(_) => prefetch(&guide.search.stacks.places, target as usize),
                None => prefetch(&guide.marks, target as usize),
            }
            prefetch(&known.standings, target as usize);
        }
    }
}

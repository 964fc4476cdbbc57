//! The one place that learns of a change to a game, and drops what the change outdates.

use super::Game;
use crate::memo::Findings;

/// A change that can give a play another winner. Names, ids and the start cannot.
pub(super) enum Change {
    /// Vertices or edges were added.
    Growth,
    /// Winning sets were added.
    SetsAdded,
    /// Winning sets were removed. These are the findings without them, made while the call could still fail.
    SetsRemoved(Findings),
    Priorities,
    Colours,
    Condition,
    DeadEnds,
}

impl Game {
    /// Every call that changes the rules ends here, once nothing can fail any more.
    ///
    /// The explicit solver needs no word of additions: its findings say how many edges and sets they cover.
    #[inline]
    pub(super) fn note(&mut self, change: Change) {
        self.specification = None;
        if let Change::SetsRemoved(findings) = change {
            self.memo.explicit = findings;
        }
    }
}

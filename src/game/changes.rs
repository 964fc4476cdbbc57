//! The one place that learns of a change to a game, and drops what the change outdates.

use super::Game;
use crate::memo::Findings;
use crate::{Edge, Vertex};

/// A change that can give a play another winner. Names, ids and the start cannot.
pub(super) enum Change {
    /// Vertices, edges or winning sets were added, or vertices were closed.
    Growth,
    /// A vertex was opened, or has another priority, other colours or another assumed winner.
    Vertex(Vertex),
    /// A vertex has another owner.
    Owner(Vertex),
    /// An edge has other colours.
    Edge(Edge),
    /// An edge was disabled or enabled.
    Switch(Edge),
    /// Winning sets were removed. These are the findings without them, made while the call could still fail.
    SetsRemoved(Findings),
    /// The condition or the rule for dead ends is another.
    Rules,
}

impl Game {
    /// Every call that changes the rules ends here, once nothing can fail any more.
    ///
    /// The memo says how many edges and sets it covers, so the next solve finds additions by itself.
    #[inline(always)]
    pub(super) fn note(&mut self, change: Change) {
        if self.specification.is_some() {
            self.specification = None;
        }
        if self.listing.is_some() {
            self.listing = None;
        }
        if self.rows.are_kept() {
            self.update_rows(&change);
        }
        let memo = &mut self.memo;
        memo.is_exact = false;
        match change {
            Change::Vertex(vertex) | Change::Owner(vertex) => memo.guide.notice(vertex),
            Change::Edge(edge) | Change::Switch(edge) => memo.guide.notice(self.arena.sources[edge as usize]),
            _ => {}
        }
        let is_decided = |vertex| memo.decisions.as_ref().is_some_and(|known| known.winner(vertex).is_some());
        let undoes_decisions = match change {
            Change::Growth => false,
            Change::Vertex(vertex) => is_decided(vertex),
            Change::Owner(vertex) => {
                let is_decided = is_decided(vertex);
                if !memo.explicit.findings.is_empty() {
                    memo.explicit = Findings::default();
                }
                is_decided
            }
            Change::Edge(edge) => {
                memo.decisions.as_ref().is_some_and(|known| (edge as usize) < known.checked_edges)
                    && is_decided(self.arena.sources[edge as usize])
            }
            Change::SetsRemoved(findings) => {
                memo.explicit = findings;
                true
            }
            Change::Switch(_) | Change::Rules => true,
        };
        if undoes_decisions {
            memo.decisions = None;
            memo.guide.0 = None;
        }
    }
}

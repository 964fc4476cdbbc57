//! The one place that learns of a change to a game, and drops or doubts what the change outdates.

use super::Game;
use crate::memo::{Doubt, Findings};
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
    /// The condition or the rule for dead ends is another, or winning sets were removed.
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
        let is_enabling = matches!(change, Change::Switch(edge) if !self.is_disabled(edge));
        let memo = &mut self.memo;
        memo.is_exact = false;
        match change {
            Change::Vertex(vertex) | Change::Owner(vertex) => memo.guide.notice(vertex),
            Change::Edge(edge) | Change::Switch(edge) => memo.guide.notice(self.arena.sources.at(edge)),
            _ => {}
        }
        match change {
            Change::Growth => {}
            Change::Vertex(vertex) => memo.doubt_at(vertex, Doubt::Vertex(vertex)),
            Change::Owner(vertex) => {
                if !memo.explicit.findings.is_empty() {
                    memo.explicit = Findings::default();
                }
                memo.doubt_at(vertex, Doubt::Vertex(vertex));
            }
            Change::Edge(edge) => {
                if memo.decisions.as_ref().is_some_and(|known| (edge as usize) < known.checked_edges) {
                    memo.doubt_at(self.arena.sources.at(edge), Doubt::Edge(edge));
                }
            }
            Change::Switch(edge) => {
                // The guide's searches may have passed the edge while it was disabled.
                memo.guide.0.take_if(|_| is_enabling);
                memo.doubt(Doubt::Edge(edge));
            }
            Change::Rules => memo.forget(),
        }
    }
}

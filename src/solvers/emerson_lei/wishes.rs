//! Finds out in passing whether the favoured player needs memory.
//!
//! Each term of a branch is refuted by some of her moves. If the terms agree at every vertex, a play that keeps to those
//! moves settles on edges that no attractor of the search would have removed. So it settles in none of the opponent's
//! ways to win, or within a promising end component that she wins by the same moves.

use super::solver::Solver;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::kernel::Span;
use crate::memo::{IN_PART, NO_MOVE};
use crate::{Edge, Result};

/// The moves that the terms so far rely on. There are none once they are known to differ.
pub(super) type Wishes = Option<Buffer<Edge>>;

impl Solver {
    /// Wishes for the moves that the view has on `span`, which was solved or else just `attracted`.
    pub(super) fn wish(&mut self, span: Span, is_attracted: bool, watch: &Watch) -> Result<()> {
        let (view, favoured) = (&self.view, self.attempt.favoured);
        let Some(wishes) = &mut self.attempt.wishes else { return Ok(()) };
        for &vertex in view.vertices(span) {
            watch.tick(1)?;
            if !is_attracted
                && (view.moves[vertex as usize] == IN_PART || view.winners[vertex as usize] != favoured)
            {
                self.attempt.wishes = None;
                break;
            }
            if view.owner(vertex) == favoured && !(is_attracted && view.was_cornered(vertex)) {
                wishes.push(view.moves[vertex as usize])?;
            }
        }
        Ok(())
    }

    /// Keeps the list no longer than the arena. That takes about the time in which it has grown.
    pub(super) fn reconcile_if_many(&mut self, span: Span, watch: &Watch) -> Result<()> {
        let Some(wishes) = &self.attempt.wishes else { return Ok(()) };
        if wishes.len() > self.attempt.reconciled.saturating_mul(2).max(span.len() / 4) {
            self.reconcile(watch)
        } else {
            Ok(())
        }
    }

    /// Leaves one wish for each vertex, or none at all.
    fn reconcile(&mut self, watch: &Watch) -> Result<()> {
        let (Some(mut wishes), view) = (self.attempt.wishes.take(), &mut self.view) else { return Ok(()) };
        let arena = view.game.arena.clone();
        let (sources, targets) = (&arena.sources, &arena.targets);
        watch.in_runs(wishes.len(), |run| {
            wishes[run].iter().for_each(|&edge| *view.missing(sources[edge as usize]) = NO_MOVE)
        })?;
        let mut kept = 0;
        for place in 0..wishes.len() {
            watch.tick(1)?;
            let edge = wishes[place] as usize;
            let earlier = std::mem::replace(view.missing(sources[edge]), edge as Edge);
            if earlier == NO_MOVE {
                (wishes[kept], kept) = (edge as Edge, kept + 1);
            } else if (targets[edge], view.labels[edge])
                != (targets[earlier as usize], view.labels[earlier as usize])
            {
                return Ok(());
            }
        }
        wishes.truncate(kept);
        (self.attempt.wishes, self.attempt.reconciled) = (Some(wishes), kept);
        Ok(())
    }

    /// Gives the favoured player an end component in which no term has won.
    pub(super) fn grant_wishes(&mut self, span: Span, watch: &Watch) -> Result<()> {
        self.reconcile(watch)?;
        let (wishes, favoured) = (self.attempt.wishes.take(), self.attempt.favoured);
        self.attempt.reconciled = 0;
        self.view.tidy(span, watch)?;
        if wishes.is_none() && self.view.has_choice(favoured, span, watch)? {
            return self.mark_part(span, watch);
        }
        self.view.award(favoured, span, span, watch)?;
        let (wishes, view) = (wishes.unwrap_or_default(), &mut self.view);
        watch.in_runs(wishes.len(), |run| {
            wishes[run]
                .iter()
                .for_each(|&edge| view.moves[view.game.arena.sources[edge as usize] as usize] = edge)
        })
    }
}

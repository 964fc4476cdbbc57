//! Lets the favoured player do without the moves that make an end component promising.
//!
//! Where she can bring trouble on herself, each term finds a promising end component nearly as hard as the whole, and
//! the recursion visits every order of the terms. So a costly branch searches again, and solves nothing. In each
//! promising end component it bans her ways to the colours that she must avoid there. If a search then finds none, she
//! wins without those moves, and so with them. Anand, Nayak and Schmuck compose strategies for generalised parity
//! games in this way, in "Synthesizing permissive winning strategy templates for parity games".

use super::branch::Branch;
use super::solver::{Solver, Task};
use super::wishes::Wishes;
use crate::Result;
use crate::base::memory::Buffer;
use crate::base::technique::Technique;
use crate::base::watch::Watch;
use crate::kernel::{Ban, Span};

/// The most searches.
const ROUNDS: usize = 8;

/// The most terms of her own condition that are compared in an end component.
const CHOICES: usize = 4;

pub(super) struct Restraint {
    bans: Buffer<Ban>,
    /// The bans before the search under way, and how many came before it.
    known: usize,
    round: usize,
    blocked: usize,
    pub(super) has_failed: bool,
    /// Those of the branch, and the meter when it gave way.
    wishes: Wishes,
    start: u64,
}

impl Solver {
    /// Puts the outermost branch of an attempt aside. The opponent has won nothing in it.
    pub(super) fn restrain(&mut self, branch: Branch, watch: &Watch) -> Result<()> {
        if !watch.allows(Technique::Restraint) {
            return Ok(self.tasks.push(Task::Branch(branch))?);
        }
        let (bans, blocked, wishes) = (Buffer::new(), self.view.blocked_count(), self.attempt.wishes.take());
        self.restraint = Some(Restraint {
            bans,
            known: 0,
            round: 0,
            blocked,
            has_failed: false,
            wishes,
            start: watch.meter(),
        });
        self.search_under_bans(branch, watch)
    }

    fn search_under_bans(&mut self, branch: Branch, watch: &Watch) -> Result<()> {
        let span = branch.span;
        let aim = self.condition_on(span, watch)?.for_player(self.attempt.favoured.opponent());
        self.tasks.push(Task::Restrain(branch))?;
        self.search(span, aim, Some(self.attempt.gates), watch)
    }

    /// Takes the place of solving a promising end component. Needs its census.
    pub(super) fn ban_ways_into(&mut self, span: Span, watch: &Watch) -> Result<()> {
        let (favoured, blocked) = (self.attempt.favoured, self.view.blocked_count());
        let hers = self.condition.restrict(&self.census, watch)?.for_player(favoured);
        let (mut forbidden, mut most_safe) = (Buffer::new(), 0);
        if hers.as_constant().is_none() {
            forbidden = hers.forbidden(hers.whole())?;
        }
        // Of several ways to meet her condition, she tries the one that gives up least.
        if forbidden.is_empty() && hers.as_constant().is_none() {
            for term in hers.operands(hers.failing_conjunct()?, true)?.iter().take(CHOICES) {
                let atoms = hers.forbidden(term.clone())?;
                let safe = self.attract_to_atoms(favoured.opponent(), span.start, span, &atoms, watch)?;
                self.view.unblock(blocked);
                if !atoms.is_empty() && safe.len() > most_safe {
                    (forbidden, most_safe) = (atoms, safe.len());
                }
            }
        }
        let safe = self.attract_to_atoms(favoured.opponent(), span.start, span, &forbidden, watch)?;
        let (view, mut exits) = (&mut self.view, Buffer::new());
        for place in safe.places() {
            let vertex = view.visit(safe, place, watch)?;
            exits.extend(
                view.slots(vertex)
                    .filter(|&slot| view.owner(vertex) == favoured && !view.stays_in(safe, slot)),
            )?;
        }
        view.unblock(blocked);
        view.presume(favoured, span, watch)?;
        exits.retain(|&slot| view.stays_in(span, slot));
        let restraint = self.restraint.as_mut().expect("a restraint is under way");
        restraint.has_failed |= exits.is_empty();
        exits.iter().try_for_each(|&slot| Ok(restraint.bans.push(view.ban(slot, watch)?)?))
    }

    pub(super) fn judge_restraint(&mut self, branch: Branch, watch: &Watch) -> Result<()> {
        let mut restraint = self.restraint.take().expect("a restraint is under way");
        self.view.unblock(restraint.blocked);
        let is_clean = std::mem::replace(&mut restraint.known, restraint.bans.len()) == restraint.bans.len();
        restraint.round += 1;
        if !restraint.has_failed && !is_clean && restraint.round < ROUNDS {
            self.restraint = Some(restraint);
            return self.search_under_bans(branch, watch);
        }
        watch.count(Technique::Restraint, restraint.start);
        if is_clean && !restraint.has_failed && !restraint.bans.is_empty() {
            (self.attempt.is_branching, self.attempt.reconciled) = (false, 0);
            return Ok(self
                .tasks
                .extend([Task::Lift(restraint.bans), Task::Solve { span: branch.span, gates: Some(0) }])?);
        }
        self.attempt.wishes = restraint.wishes;
        Ok(self.tasks.extend([Task::Branch(branch), Task::Lift(restraint.bans)])?)
    }
}

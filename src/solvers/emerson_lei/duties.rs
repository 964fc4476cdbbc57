//! Checks the favoured player's duties, the parts of a conjunction, one at a time.
//!
//! Each is solved with the other player making every move, which finds a loop that breaks it if there is one.
//! If the favoured player has no choice anyway, that settles the subgame. If not, a duty that no loop breaks can
//! be left out of the condition there, and no longer multiplies the tree.
//!
//! Fewer loops break a duty under a [`restraint`](super::restraint), and what the favoured player wins without
//! some of her moves, she also wins with them.

use super::circuit::Circuit;
use super::restraint::Guess;
use super::subgames::Ban;
use super::tree::Tree;
use super::{Attempt, Scope, Solver, Task};
use crate::base::memory::Buffer;
use crate::solvers::shortcuts::{Shortcut, note};
use crate::{Player, Result};

/// An attempt's duties are checked once it has done this many times the work of one pass for each child.
///
/// Most attempts end long before, and the others have paid for the check.
const PATIENCE: u64 = 2;

/// After a check that gained nothing, this many times that work is done before any other check.
const PENALTY: u64 = 8;

pub(super) struct DutyCheck {
    pub(super) attempt: Attempt,
    /// The last is the one being checked.
    unchecked: Buffer<Circuit>,
    broken: Buffer<Circuit>,
    total: usize,
    /// The moves that the favoured player does without meanwhile.
    bans: Buffer<Ban>,
}

impl Attempt {
    fn passes(&self, passes: u64) -> u64 {
        passes.saturating_mul(self.children.len() as u64 * self.span.len() as u64)
    }
}

impl Solver<'_> {
    /// Has the duties of a new attempt checked if it grows costly.
    pub(super) fn schedule_check(&mut self, attempt: &mut Attempt) {
        let due = self.work.saturating_add(attempt.passes(PATIENCE));
        attempt.check_due = Some(due);
        self.next_check = self.next_check.min(due);
    }

    /// Gives up all work within the outermost attempt whose check is due, and checks that. Tells whether there is one.
    pub(super) fn check_overdue(&mut self) -> Result<bool> {
        if self.work <= self.next_check.max(self.no_check_before) {
            return Ok(false);
        }
        self.subgames.watch.tick(self.tasks.len())?;
        let due = |task: &Task| if let Task::Judge(attempt) = task { attempt.check_due } else { None };
        let overdue = self.tasks.iter().position(|task| due(task).is_some_and(|due| self.work > due));
        let waiting = &self.tasks[..overdue.unwrap_or(self.tasks.len())];
        self.next_check = waiting.iter().filter_map(due).min().unwrap_or(u64::MAX);
        let Some(place) = overdue else { return Ok(false) };
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Judge(attempt) if self.tasks.len() == place => {
                    // The attempts round this one are nearly due as well, and must let the check finish.
                    self.no_check_before = self.work.saturating_add(attempt.passes(2 * PATIENCE));
                    self.subgames.unblock(attempt.trail);
                    self.subgames.labels_in(attempt.span, &mut self.labels)?;
                    return self.check_duties(attempt, true).map(|()| true);
                }
                Task::Return(scope) => drop(self.enter(scope)),
                Task::DutyCheck(check) | Task::Restrained(check) => self.subgames.lift(&check.bans)?,
                Task::Erode(_) => self.is_eroding = false,
                _ => {}
            }
        }
        unreachable!("the overdue attempt is on the stack")
    }

    /// Needs the labels of the attempt's subgame.
    pub(super) fn check_duties(&mut self, attempt: Attempt, may_guess: bool) -> Result<()> {
        let attempt = Attempt { check_due: None, ..attempt };
        self.subgames.atoms_on(&self.labels, &mut self.recurring)?;
        let unchecked = self.scope.tree.duties(attempt.favoured, &self.recurring, self.subgames.watch)?;
        // A duty of one atom is just what its child checks.
        if (unchecked.len() == 1 && !attempt.has_choice) || unchecked.iter().all(|duty| duty.len() == 1) {
            return self.try_child(attempt);
        }
        let mut bans = Buffer::new();
        if may_guess {
            match self.guess(attempt.favoured, attempt.span, &unchecked)? {
                Guess::Ban(slots) => bans = self.subgames.ban(&slots)?,
                Guess::Lost => {
                    note(Shortcut::LostDuty);
                    return self.concede(attempt.favoured.opponent(), attempt.span, 0);
                }
            }
        }
        self.check_duty(DutyCheck { attempt, total: unchecked.len(), unchecked, broken: Buffer::new(), bans })
    }

    fn check_duty(&mut self, check: DutyCheck) -> Result<()> {
        let Some(duty) = check.unchecked.last() else { return self.conclude(check) };
        let duty = duty.given(|_| None, self.subgames.watch)?;
        let Attempt { span, favoured, has_choice, .. } = check.attempt;
        self.tasks.push(Task::DutyCheck(check))?;
        self.open_scope(duty, if has_choice { Some(favoured.opponent()) } else { self.scope.sole_mover })?;
        Ok(self.tasks.push(Task::Split { span, first_child: 0 })?)
    }

    /// Looks at what was won under the duty that was being checked.
    pub(super) fn judge_duty(&mut self, mut check: DutyCheck) -> Result<()> {
        let Attempt { span, favoured, has_choice, .. } = check.attempt;
        let duty = check.unchecked.pop();
        if self.subgames.wins_any(favoured.opponent(), span)? {
            if !has_choice {
                return self.concede(favoured.opponent(), span, 0);
            }
            check.broken.extend(duty)?;
        }
        self.check_duty(check)
    }

    fn conclude(&mut self, check: DutyCheck) -> Result<()> {
        let Attempt { span, favoured, .. } = check.attempt;
        let is_restrained = !check.bans.is_empty();
        // A restraint may be in vain, so the game under it has to be much easier.
        let most = if is_restrained { check.total / 2 } else { check.total - 1 };
        if check.broken.len() > most {
            return self.resume(check);
        }
        let rest = Circuit::joining(&check.broken, favoured == Player::One, self.subgames.watch)?;
        if is_restrained {
            self.tasks.push(Task::Restrained(check))?;
        }
        self.open_scope(rest, None)?;
        Ok(self.tasks.push(Task::Split { span, first_child: 0 })?)
    }

    /// Looks at what was won without the banned moves.
    pub(super) fn judge_restrained(&mut self, check: DutyCheck) -> Result<()> {
        let Attempt { span, favoured, .. } = check.attempt;
        if !self.subgames.wins_any(favoured, span)? {
            return self.resume(check);
        }
        note(Shortcut::Restraint);
        self.subgames.lift(&check.bans)?;
        self.concede(favoured, span, 0)
    }

    /// Goes on after a check that gained nothing: with the same check on all moves, or else with the attempt.
    fn resume(&mut self, DutyCheck { attempt, bans, .. }: DutyCheck) -> Result<()> {
        self.subgames.lift(&bans)?;
        self.subgames.labels_in(attempt.span, &mut self.labels)?;
        if !bans.is_empty() {
            return self.check_duties(attempt, false);
        }
        self.no_check_before = self.work.saturating_add(attempt.passes(PENALTY));
        self.try_child(attempt)
    }

    /// Puts `condition` in force for the tasks that are pushed next.
    fn open_scope(&mut self, condition: Circuit, sole_mover: Option<Player>) -> Result<()> {
        self.scopes_opened += 1;
        let outer =
            self.enter(Scope { tree: Tree::new(condition, 0)?, sole_mover, number: self.scopes_opened });
        Ok(self.tasks.push(Task::Return(outer))?)
    }

    /// Returns the scope that was in force.
    pub(super) fn enter(&mut self, mut scope: Scope) -> Scope {
        self.subgames.sole_mover = scope.sole_mover;
        scope.tree.take_space_from(&mut self.scope.tree);
        std::mem::replace(&mut self.scope, scope)
    }
}

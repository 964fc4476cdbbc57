//! Checks the favoured player's duties, the parts of a conjunction, one at a time.
//!
//! Each is solved with the other player making every move, which finds a loop that breaks it if there is one.
//! If the favoured player has no choice anyway, that settles the subgame. If not, a duty that no loop breaks can
//! be left out of the condition there, and no longer multiplies the tree.

use super::circuit::Circuit;
use super::tree::Tree;
use super::{Attempt, Scope, Solver, Task};
use crate::base::memory::Buffer;
use crate::{Player, Result};

/// An attempt's duties are checked once it has done this many times the work of one pass for each child.
///
/// Most attempts end long before, and the others have paid for the check.
const PATIENCE: u64 = 2;

pub(super) struct DutyCheck {
    pub(super) attempt: Attempt,
    /// The last is the one being checked.
    unchecked: Buffer<Circuit>,
    broken: Buffer<Circuit>,
    total: usize,
}

impl Attempt {
    /// Whether the attempt has grown costly, now that the solver has done this much `work`.
    pub(super) fn needs_duty_check(&self, work: u64) -> bool {
        let allowed = PATIENCE.saturating_mul(self.children.len() as u64 * self.span.len() as u64);
        self.unchecked_since.is_some_and(|start| work - start > allowed)
    }
}

impl Solver<'_> {
    /// Needs the labels of the attempt's subgame.
    pub(super) fn check_duties(&mut self, attempt: Attempt) -> Result<()> {
        self.subgames.atoms_on(&self.labels, &mut self.recurring)?;
        let unchecked = self.scope.tree.duties(attempt.favoured, &self.recurring, self.subgames.watch)?;
        if unchecked.len() == 1 && !attempt.has_choice {
            return self.try_child(attempt);
        }
        let attempt = Attempt { unchecked_since: None, ..attempt };
        self.check_duty(DutyCheck { attempt, total: unchecked.len(), unchecked, broken: Buffer::new() })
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

    fn conclude(&mut self, DutyCheck { attempt, broken, total, .. }: DutyCheck) -> Result<()> {
        let Attempt { span, favoured, .. } = attempt;
        if broken.is_empty() {
            self.subgames.award(span, favoured, self.wants_moves())
        } else if broken.len() < total {
            self.open_scope(Circuit::joining(&broken, favoured == Player::One, self.subgames.watch)?, None)?;
            Ok(self.tasks.push(Task::Split { span, first_child: 0 })?)
        } else {
            self.subgames.labels_in(span, &mut self.labels)?;
            self.try_child(attempt)
        }
    }

    /// Puts `condition` in force for the tasks that are pushed next.
    fn open_scope(&mut self, condition: Circuit, sole_mover: Option<Player>) -> Result<()> {
        self.scopes_opened += 1;
        self.subgames.watch.tick(self.subgames.atoms.count() / 64)?;
        let tree = Tree::new(condition, self.subgames.atoms.count())?;
        let outer = self.enter(Scope { tree, sole_mover, number: self.scopes_opened });
        Ok(self.tasks.push(Task::Return(outer))?)
    }

    /// Returns the scope that was in force.
    pub(super) fn enter(&mut self, scope: Scope) -> Scope {
        self.subgames.sole_mover = scope.sole_mover;
        std::mem::replace(&mut self.scope, scope)
    }
}

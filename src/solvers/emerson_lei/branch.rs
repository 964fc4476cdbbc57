//! Tries each term of a disjunction that fails when all colours recur, in the place of the disjunction.

use super::solver::{Solver, Task};
use crate::Result;
use crate::acceptance::{Circuit, Source};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::kernel::Span;

/// The passes that a term takes if it finds little to solve.
const PASSES_PER_TERM: usize = 12;

/// Starting a branch again costs no more than a term if it has at most this many.
const FEW_TERMS: usize = 8;

/// The steps that a pass counts as besides its vertices and edges.
const SETUP: usize = 16;

pub(super) struct Branch {
    /// Where the end component starts, what the opponent has not won of it, and the steps of a pass.
    origin: u32,
    pub(super) span: Span,
    size: usize,
    blocked: usize,
    /// What the aim asks for besides the disjunction.
    context: Source,
    /// From the last to the first, and how many there were.
    terms: Buffer<Circuit>,
    count: usize,
    /// Where the last term had its chance, and the meter when it began.
    tried: Span,
    term_start: u64,
    /// The meter when the first began, until that has led to a [`restraint`](super::restraint).
    start: Option<u64>,
    /// Whether it lies within no other of the same attempt.
    is_outermost: bool,
}

impl Solver {
    /// Needs the census of `span`, to which `aim` is restricted. It forbids no atom outright.
    pub(super) fn branch(&mut self, span: Span, aim: &Circuit, watch: &Watch) -> Result<()> {
        let is_outermost = !std::mem::replace(&mut self.attempt.is_branching, true);
        if is_outermost {
            self.attempt.wishes = Some(Buffer::new());
        }
        watch.tick(4 * aim.len())?;
        let disjunction = aim.failing_conjunct()?;
        let (mut extents, size) = (aim.operands(disjunction.clone(), true)?, self.census.size);
        // Terms that are nothing but a goal are more often spared than refuted.
        let are_bare = extents.iter().all(|term| term.len() == 1);
        let probed = !are_bare && self.probe(span, aim, &disjunction, &mut extents, true, watch)?;
        let fewer = self.spare_terms(span, aim, &extents, watch)?;
        if fewer.is_some() {
            self.attempt.wishes = None;
        } else if !probed && (!are_bare || disjunction != aim.whole()) {
            self.probe(span, aim, &disjunction, &mut extents, false, watch)?;
        }
        let mut terms = fewer.map_or_else(|| aim.parts(&extents, watch), Ok)?;
        if is_outermost {
            self.turns.resize(self.attempt.depth + 1, 0)?;
            let first = self.turns[self.attempt.depth].checked_rem(terms.len()).unwrap_or(0);
            terms.rotate_left(first);
        }
        terms.reverse();
        Ok(self.tasks.push(Task::Branch(Branch {
            origin: span.start,
            span,
            size,
            blocked: self.view.blocked_count(),
            context: aim.replacing(disjunction, &Circuit::constant(true))?.into(),
            count: terms.len(),
            terms,
            tried: span.before(span),
            term_start: watch.meter(),
            start: Some(watch.meter()),
            is_outermost,
        }))?)
    }

    pub(super) fn next_term(&mut self, mut branch: Branch, watch: &Watch) -> Result<()> {
        self.view.unblock(branch.blocked);
        self.remove_losses(&mut branch, watch)?;
        self.reconcile_if_many(branch.span, watch)?;
        let (span, has_lost) = (branch.span, branch.span.start > branch.origin);
        if branch.is_outermost && self.attempt.depth == 1 {
            let done = (branch.count - branch.terms.len()) as u64 * span.len() as u64
                / (2 * branch.count as u64 + 1);
            self.report(span.start as usize + done as usize, watch);
        }
        let allowance = (branch.size + SETUP).saturating_mul(branch.count.saturating_mul(PASSES_PER_TERM));
        let is_costly = branch.start.is_some_and(|start| watch.steps_since(start) > allowance);
        // What is lost can make the rest much easier, so a costly search had better start again.
        let is_over =
            (is_costly && has_lost) || self.restraint.as_ref().is_some_and(|restraint| restraint.has_failed);
        if is_over || span.is_empty() || branch.terms.is_empty() {
            return if branch.is_outermost { self.conclude(span, has_lost, watch) } else { Ok(()) };
        }
        if is_costly && branch.is_outermost {
            return self.restrain(Branch { start: None, ..branch }, watch);
        }
        let term = branch.terms.pop().expect("a term is left");
        self.turns[self.attempt.depth] += usize::from(branch.is_outermost);
        branch.term_start = watch.meter();
        let forbidden = term.forbidden(term.whole())?;
        let is_unchanged = forbidden.is_empty() && !has_lost;
        let rest = if is_unchanged { span } else { self.forbid(span, branch.size, &forbidden, watch)? };
        branch.tried = rest;
        if rest.is_empty() {
            return Ok(self.tasks.push(Task::Branch(branch))?);
        }
        self.take_census(rest, watch)?;
        let conjuncts = [branch.context.restrict(&self.census, watch)?, self.census.restrict(&term, watch)?];
        self.tasks.push(Task::Branch(branch))?;
        let splits = (!is_unchanged).then_some(self.attempt.gates);
        self.search(rest, Circuit::joining(&conjuncts, false, watch)?, splits, watch)
    }

    /// Takes out what the opponent has won under the last term. Its attractor waits for a term that took a pass anyway.
    fn remove_losses(&mut self, branch: &mut Branch, watch: &Watch) -> Result<()> {
        let opponent = self.attempt.favoured.opponent();
        let mut rest = self.view.take_won(opponent, branch.span, branch.tried, watch)?;
        if rest != branch.span {
            self.attempt.wishes = None;
            // Every term has to pass after the last loss, so one that is tried before a new start may be tried in vain.
            if branch.count <= FEW_TERMS {
                branch.terms.clear();
            }
            if watch.steps_since(branch.term_start) >= branch.size && !branch.terms.is_empty() {
                rest = self.view.attract_to_won(opponent, branch.origin, rest, watch)?;
            }
        }
        (branch.span, branch.tried) = (rest, rest.before(rest));
        Ok(())
    }

    /// Ends the outermost branch.
    fn conclude(&mut self, span: Span, has_lost: bool, watch: &Watch) -> Result<()> {
        self.attempt.is_branching = false;
        if has_lost { Ok(()) } else { self.grant_wishes(span, watch) }
    }
}

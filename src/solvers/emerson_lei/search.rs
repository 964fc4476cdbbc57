//! Finds end components that cover all those on which the opponent's *aim* holds.
//!
//! The aim is his condition, or a stronger formula that a [`branch`](super::branch) has put in its place. The search
//! keeps to a part that the favoured player cannot leave, so what he wins in it he wins in the whole subgame.

use super::solver::{Solver, Task, pays_to_split};
use crate::acceptance::{Atom, Circuit, has_any, is_negated};
use crate::base::memory::Buffer;
use crate::base::technique::Technique;
use crate::base::watch::Watch;
use crate::kernel::Span;
use crate::{Player, Result};

impl Solver {
    /// Needs the census of `span`, to which `aim` is restricted.
    ///
    /// Unless it is an end component already, it may be split so many times. That could go on for a pass for each
    /// vertex. But solving a part that is no end component is right too, and costs little under a short condition.
    pub(super) fn search(
        &mut self,
        mut span: Span,
        mut aim: Circuit,
        mut splits: Option<usize>,
        watch: &Watch,
    ) -> Result<()> {
        let favoured = self.attempt.favoured;
        loop {
            match aim.as_constant() {
                Some(true) => return self.concede(span, watch),
                Some(false) if self.attempt.is_branching => return Ok(()),
                Some(false) => return self.view.award(favoured, span, span, watch),
                None => {}
            }
            let forbidden = aim.forbidden(aim.whole())?;
            if forbidden.is_empty() {
                break;
            }
            // If one attractor has made more colours forbidden, the next may do so too.
            let cascades = splits.is_some() && !forbidden.iter().any(|&atom| is_negated(atom));
            let cascade =
                cascades.then(|| watch.attempt(Technique::Cascades, || self.cascade(span, &aim, watch)));
            span = match cascade.transpose()?.flatten() {
                Some(rest) => rest,
                None => self.forbid(span, self.census.size, &forbidden, watch)?,
            };
            if span.is_empty() {
                return Ok(());
            }
            splits = splits.or(Some(self.attempt.gates));
            self.take_census(span, watch)?;
            aim = self.census.restrict(&aim, watch)?;
        }
        // The work of solving a part that is no end component can grow fast with the condition.
        splits = splits.map(|splits| {
            if pays_to_split(span, self.attempt.gates.saturating_pow(2) / 4) { splits } else { 0 }
        });
        if let Some(splits @ 1..) = splits {
            let ends = self.view.split(span, watch)?;
            if ends.len() > 1 {
                return self.take_apart(span, ends, Some((aim.into(), splits - 1)));
            }
        }
        if !aim.value()? {
            return self.branch(span, &aim, watch);
        }
        if self.restraint.is_some() {
            return self.ban_ways_into(span, watch);
        }
        Ok(self.tasks.extend([
            Task::Wish(span),
            Task::SolveCounted { span, gates: (splits == Some(0)).then_some(0) },
        ])?)
    }

    /// Gives the opponent a part in which every loop is his.
    fn concede(&mut self, span: Span, watch: &Watch) -> Result<()> {
        match &mut self.restraint {
            Some(restraint) => restraint.has_failed = true,
            None => self.view.award(self.attempt.favoured.opponent(), span, span, watch)?,
        }
        Ok(())
    }

    /// Removes the favoured player's attractor to `atoms` from a part, a pass over which takes `size` steps.
    pub(super) fn forbid(&mut self, span: Span, size: usize, atoms: &[Atom], watch: &Watch) -> Result<Span> {
        let favoured = self.attempt.favoured;
        let mut inside = span;
        // Most vertices have nothing but steps that lack a colour, and need not be looked at.
        if let Some(&lack) = atoms.iter().find(|&&atom| is_negated(atom)) {
            let slots = self.carriers(lack, span, size, watch)?;
            let mut sources = watch.tabulate(slots.len(), |place| self.view.source(slots[place] as usize))?;
            watch.sort(&mut sources)?;
            sources.dedup();
            inside = self.view.gather(span, &sources, watch)?;
            if !self.attempt.is_branching {
                self.view.award(favoured, span.before(inside), span, watch)?;
            }
        }
        let rest = self.attract_to_atoms(favoured, span.start, inside, atoms, watch)?;
        self.wish(inside.before(rest), true, watch)?;
        Ok(rest)
    }

    /// Attracts to the steps with one of `atoms`, and to what `player` has won between `solved` and `span`.
    pub(super) fn attract_to_atoms(
        &mut self,
        player: Player,
        solved: u32,
        span: Span,
        atoms: &[Atom],
        watch: &Watch,
    ) -> Result<Span> {
        let Self { view, marks, atoms: known, .. } = self;
        let is_new = |&atom: &Atom| std::mem::replace(&mut marks[atom as usize], 1) == 0;
        let atoms = Buffer::collect(atoms.iter().copied().filter(is_new))?;
        let lacks = atoms.iter().filter(|&&atom| is_negated(atom)).count();
        let is_goal = |label| {
            let list = known.labels.get(label);
            watch.tick(list.len()).map(|()| has_any(list, lacks, |atom| marks[atom as usize] > 0))
        };
        let rest = view.attract_to_labels(player, solved, span, is_goal, watch);
        atoms.iter().for_each(|&atom| marks[atom as usize] = 0);
        rest
    }
}

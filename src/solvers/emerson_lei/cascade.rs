//! Takes an attractor a vertex at a time, and notices each colour as it vanishes.
//!
//! That can forbid further colours, whose attractors follow at once: a game with a fairness pair for each move is
//! peeled in one pass. It can also refute a term long before its attractor is complete. A *probe* tries for that, and
//! undoes its work in the time that it took.

use super::demands::Demands;
use super::solver::Solver;
use crate::acceptance::{Atom, Circuit, Extent, is_negated};
use crate::base::Label;
use crate::base::NO_VERTEX;
use crate::base::memory::Buffer;
use crate::base::technique::Technique;
use crate::base::watch::Watch;
use crate::kernel::{Front, Span};
use crate::{Result, Vertex};

/// A probe may take this part of a pass, and this many steps more.
const SHARE: usize = 8;
const FREE_STEPS: usize = 256;

/// Preparing the probes takes a few passes. That waits for a term for each so many steps of one, and for at most this many.
const STEPS_PER_TERM: usize = 1 << 12;
const MOST_TERMS: usize = 16;

struct Cascade<'a> {
    demands: Demands<'a>,
    weakened: Buffer<Vertex>,
    /// The label of each edge that is gone, and the attracted vertex that took it along, if any.
    lost: Buffer<Label>,
    causes: Buffer<Vertex>,
    vanished: Buffer<Atom>,
}

impl Solver {
    fn prepare<'a>(&mut self, span: Span, aim: &'a Circuit, watch: &Watch) -> Result<Cascade<'a>> {
        self.view.arm(self.attempt.favoured, span, watch)?;
        let (weakened, lost, causes, vanished) = Default::default();
        Ok(Cascade { demands: Demands::new(aim, watch)?, weakened, lost, causes, vanished })
    }

    /// Removes the attractor to all that `aim` forbids or comes to forbid. It needs the census of `span`, and uses it up.
    pub(super) fn cascade(&mut self, span: Span, aim: &Circuit, watch: &Watch) -> Result<Span> {
        let (mut cascade, mut front) =
            (self.prepare(span, aim, watch)?, Front::new(self.attempt.favoured, span));
        while !cascade.demands.has_failed && self.step(&mut cascade, &mut front, usize::MAX, watch)? {
            cascade.weakened.clear();
            cascade.lost.clear();
            cascade.causes.clear();
        }
        let rest = self.view.spread(self.attempt.favoured, front.counted().start, front.rest, watch)?;
        self.wish(span.before(rest), true, watch)?;
        Ok(rest)
    }

    /// Forbids one colour if that takes at most `steps`, or else goes on with one vertex. Tells whether it could.
    fn step(
        &mut self,
        cascade: &mut Cascade,
        front: &mut Front,
        steps: usize,
        watch: &Watch,
    ) -> Result<bool> {
        let Cascade { demands, weakened, lost, causes, vanished } = cascade;
        let mut cause = NO_VERTEX;
        match demands.due.pop() {
            Some(atom) if is_negated(atom) || !self.census.has_colour(atom) => return Ok(true),
            Some(atom) if self.carrier_count(atom, watch)?.min(self.census.size) > steps => return Ok(false),
            Some(atom) => {
                let slots = self.carriers(atom, front.counted(), self.census.size, watch)?;
                for run in watch.runs(slots.len()) {
                    let slots = &slots[run?];
                    lost.extend(slots.iter().map(|&slot| self.view.out.labels[slot as usize]))?;
                    self.view.aim_at(front, slots, weakened)?;
                }
            }
            None => match self.view.advance(front, weakened, lost, watch)? {
                Some(vertex) => cause = vertex,
                None => return Ok(false),
            },
        }
        let known = vanished.len();
        for &label in &lost[causes.len()..] {
            watch.tick(self.census.lose(label, &self.atoms, vanished)?)?;
        }
        causes.resize(lost.len(), cause)?;
        vanished[known..].iter().try_for_each(|&atom| demands.vanish(atom, watch))?;
        Ok(true)
    }

    /// Drops those `terms` of a `disjunction` in `aim` that are refuted nearby. Needs the census of `span`.
    ///
    /// If it `may_stop`, it does so once it has cost a pass more than it has saved. Tells whether it tried them all.
    pub(super) fn probe(
        &mut self,
        span: Span,
        aim: &Circuit,
        disjunction: &Extent,
        terms: &mut Buffer<Extent>,
        may_stop: bool,
        watch: &Watch,
    ) -> Result<bool> {
        let (size, start) = (self.census.size, watch.meter());
        if terms.len() < MOST_TERMS.min(size / STEPS_PER_TERM) || !watch.allows(Technique::Probes) {
            return Ok(true);
        }
        let (mut cascade, mut kept) = (self.prepare(span, aim, watch)?, Buffer::new());
        let mut credit = size;
        for term in terms.iter() {
            if credit == 0 && may_stop {
                kept.push(term.clone())?;
                continue;
            }
            let begun = watch.meter();
            if self.refutes(&mut cascade, span, disjunction, term, watch)? {
                credit = credit.saturating_add(size);
            } else {
                credit = credit.saturating_sub(watch.steps_since(begun));
                kept.push(term.clone())?;
            }
        }
        *terms = kept;
        watch.count(Technique::Probes, start);
        Ok(credit > 0)
    }

    fn refutes(
        &mut self,
        cascade: &mut Cascade,
        span: Span,
        disjunction: &Extent,
        term: &Extent,
        watch: &Watch,
    ) -> Result<bool> {
        let (start, blocked) = (watch.meter(), self.view.blocked_count());
        let (mut front, allowance) =
            (Front::new(self.attempt.favoured, span), FREE_STEPS + self.census.size / SHARE);
        cascade.demands.require(term.end as u32 - 1, watch)?;
        while let Some(steps) = allowance.checked_sub(watch.steps_since(start)) {
            if cascade.demands.has_failed || !self.step(cascade, &mut front, steps, watch)? {
                break;
            }
        }
        self.view.unblock(blocked);
        let is_refuted = cascade.demands.has_failed;
        if is_refuted && self.attempt.wishes.is_some() {
            let is_used =
                |leaf: u32| term.contains(&(leaf as usize)) || !disjunction.contains(&(leaf as usize));
            cascade.vanished.retain(|&atom| cascade.demands.leaves.of(atom..atom + 1).any(is_used));
            self.wish_for_needed(cascade, span.before(front.rest), watch)?;
            // Reconciling them would disarm the span. So many hardly agree anyway.
            self.attempt
                .wishes
                .take_if(|wishes| wishes.len() > self.attempt.reconciled + 4 * self.view.whole().len());
        }
        self.view.restore(&cascade.weakened);
        cascade.lost.iter().for_each(|&label| self.census.regain(label, &self.atoms));
        cascade.demands.reset();
        [&mut cascade.weakened, &mut cascade.lost, &mut cascade.causes, &mut cascade.vanished]
            .into_iter()
            .for_each(Buffer::clear);
        Ok(is_refuted)
    }

    /// Wishes for only those moves of an attractor that keep the play from the colours that have vanished.
    fn wish_for_needed(&mut self, cascade: &Cascade, attracted: Span, watch: &Watch) -> Result<()> {
        let Self { view, marks, atoms, attempt, .. } = self;
        let index = |vertex: Vertex| (view.place(vertex) - attracted.start) as usize;
        let mut is_needed = watch.filled(attracted.len(), false)?;
        cascade.vanished.iter().for_each(|&atom| marks[atom as usize] = 1);
        for (&label, &cause) in cascade.lost.iter().zip(&cascade.causes).filter(|pair| *pair.1 != NO_VERTEX) {
            let list = atoms.labels.get(label);
            watch.tick(1 + list.len())?;
            is_needed[index(cause)] |= list.iter().any(|&atom| marks[atom as usize] > 0);
        }
        cascade.vanished.iter().for_each(|&atom| marks[atom as usize] = 0);
        for &vertex in view.vertices(attracted).iter().rev() {
            if !is_needed[index(vertex)] {
                continue;
            }
            let earlier = Span { end: view.place(vertex), ..attracted };
            let chosen = (view.owner(vertex) == attempt.favoured).then(|| view.moves[vertex as usize]);
            attempt.wishes.iter_mut().try_for_each(|wishes| wishes.extend(chosen))?;
            watch.tick(view.slots(vertex).len())?;
            for slot in view.slots(vertex).filter(|&slot| view.stays_in(earlier, slot)) {
                is_needed[index(view.target(slot))] |= chosen.is_none_or(|edge| edge == view.edge(slot));
            }
        }
        Ok(())
    }
}

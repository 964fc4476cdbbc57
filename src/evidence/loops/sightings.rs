//! The goal of seeing enough for a formula that has only `Inf`. A whole tour reads each term a few times.

use super::coloured::Labels;
use super::tour::Goal;
use crate::Result;
use crate::acceptance::{Atom, Circuit, Gate, Leaves, has, has_any, is_negated};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;

/// A subformula, by its root.
#[derive(Clone, Copy)]
struct Node {
    /// Its first gate.
    start: usize,
    parent: usize,
    /// How many more of its operands have to hold.
    missing: u8,
    /// Whether it holds, or lies in one that does.
    is_settled: bool,
}

pub(super) struct Sightings<'a, F> {
    labels: &'a Labels,
    gates: &'a [Gate],
    admits: F,
    nodes: Buffer<Node>,
    leaves: Leaves,
    /// By atom, the leaves that are not settled. So all are zero once the goal is met.
    waiting: &'a mut [u32],
    /// The negated atoms that have yet to be seen, and perhaps some that are settled. The count is exact.
    lacks: Buffer<Atom>,
    lack_count: usize,
    watch: &'a Watch,
}

impl<'a, F> Sightings<'a, F> {
    /// `waiting` has a zero for each atom.
    pub(super) fn new(
        labels: &'a Labels,
        formula: &'a Circuit,
        admits: F,
        waiting: &'a mut [u32],
        watch: &'a Watch,
    ) -> Result<Self> {
        let (gates, mut lacks) = (formula.gates(), Buffer::new());
        let mut nodes: Buffer<Node> = Buffer::with_capacity(gates.len())?;
        for (place, &gate) in gates.iter().enumerate() {
            watch.tick(1)?;
            let (start, missing) = match gate {
                Gate::Join { left, if_any } => {
                    (nodes[left].parent, nodes[place - 1].parent) = (place, place);
                    (nodes[left].start, 1 + u8::from(!if_any))
                }
                Gate::Leaf { atom, .. } => {
                    waiting[atom as usize] += 1;
                    lacks.extend((is_negated(atom) && waiting[atom as usize] == 1).then_some(atom))?;
                    (place, 1)
                }
            };
            nodes.push(Node { start, parent: place, missing, is_settled: false })?;
        }
        let (leaves, lack_count) = (formula.leaves(watch)?, lacks.len());
        Ok(Self { labels, gates, admits, nodes, leaves, waiting, lacks, lack_count, watch })
    }

    fn see(&mut self, atom: Atom) -> Result<()> {
        if self.waiting[atom as usize] == 0 {
            return Ok(());
        }
        for leaf in self.leaves.places(atom..atom + 1) {
            let mut place = self.leaves.at(leaf) as usize;
            while !self.nodes[place].is_settled {
                self.nodes[place].missing -= 1;
                if self.nodes[place].missing > 0 {
                    break;
                }
                self.settle(place)?;
                place = self.nodes[place].parent;
            }
        }
        Ok(())
    }

    fn settle(&mut self, root: usize) -> Result<()> {
        let mut end = root + 1;
        while end > self.nodes[root].start {
            self.watch.tick(1)?;
            end -= 1;
            if std::mem::replace(&mut self.nodes[end].is_settled, true) {
                end = self.nodes[end].start;
            } else if let Gate::Leaf { atom, .. } = self.gates[end] {
                self.waiting[atom as usize] -= 1;
                self.lack_count -= usize::from(is_negated(atom) && self.waiting[atom as usize] == 0);
            }
        }
        Ok(())
    }
}

impl<F: Fn(u32) -> bool> Goal for Sightings<'_, F> {
    fn admits(&self, arc: u32) -> bool {
        (self.admits)(arc)
    }

    fn wants(&self, arc: u32) -> bool {
        has_any(self.labels.atoms_on(arc), self.lack_count, |atom| self.waiting[atom as usize] > 0)
    }

    fn take(&mut self, arc: u32) -> Result<()> {
        let (atoms, mut lacks) = (self.labels.atoms_on(arc), std::mem::take(&mut self.lacks));
        self.watch.tick(atoms.len() + lacks.len())?;
        let mut seen = atoms.iter().chain(lacks.iter().filter(|&&lack| has(atoms, lack)));
        seen.try_for_each(|&atom| self.see(atom))?;
        lacks.retain(|&lack| !has(atoms, lack));
        self.lacks = lacks;
        Ok(())
    }

    fn is_met(&self) -> bool {
        self.nodes.last().is_none_or(|root| root.is_settled)
    }
}

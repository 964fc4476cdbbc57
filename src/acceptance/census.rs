//! Counts the colours of some edges. A negated colour needs no count of its own: it occurs unless every label has the colour.

use super::atoms::{Atom, Atoms, is_negated};
use super::circuit::Circuit;
use crate::Result;
use crate::base::Label;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;

pub(crate) struct Census {
    /// Those that were met, and their even atoms.
    pub(crate) labels: Buffer<Label>,
    pub(crate) colours: Buffer<Atom>,
    /// The vertices and edges that were read.
    pub(crate) size: usize,
    /// By label: its edges.
    edges: Buffer<u32>,
    /// By colour: its labels that have an edge.
    bearers: Buffer<u32>,
}

impl Census {
    pub(crate) fn new(atoms: &Atoms, watch: &Watch) -> Result<Self> {
        let (edges, bearers) =
            (watch.filled(atoms.labels.len() + 1, 0)?, watch.filled(atoms.count() / 2, 0)?);
        Ok(Self { labels: Buffer::new(), colours: Buffer::new(), size: 0, edges, bearers })
    }

    /// Counts an edge if it `stays`. That has to follow [`clear`](Self::clear), and end in [`sum_up`](Self::sum_up).
    #[inline(always)]
    pub(crate) fn count(&mut self, label: Label, stays: bool) -> Result<()> {
        let edges = &mut self.edges[label as usize];
        if *edges == 0 && stays {
            self.labels.push(label)?;
        }
        *edges += u32::from(stays);
        Ok(())
    }

    /// Takes the census of edges that have these labels. It counts one edge for each label.
    pub(crate) fn take_of(&mut self, labels: &[Label], atoms: &Atoms, watch: &Watch) -> Result<()> {
        self.clear();
        for run in watch.runs(labels.len()) {
            let is_new = |&label: &Label| std::mem::replace(&mut self.edges[label as usize], 1) == 0;
            self.labels.extend(labels[run?].iter().copied().filter(is_new))?;
        }
        self.sum_up(atoms, watch)
    }

    pub(crate) fn clear(&mut self) {
        self.labels.iter().for_each(|&label| self.edges[label as usize] = 0);
        self.colours.iter().for_each(|&atom| self.bearers[atom as usize / 2] = 0);
        self.labels.clear();
        self.colours.clear();
        self.size = 0;
    }

    pub(crate) fn sum_up(&mut self, atoms: &Atoms, watch: &Watch) -> Result<()> {
        for list in self.labels.iter().map(|&label| atoms.labels.get(label)) {
            watch.tick(1 + list.len())?;
            for &atom in list {
                let bearers = &mut self.bearers[atom as usize / 2];
                if *bearers == 0 {
                    self.colours.push(atom)?;
                }
                *bearers += 1;
            }
        }
        Ok(())
    }

    /// Whether `atom` recurs, if that is the same on every loop.
    #[inline]
    pub(crate) fn fate(&self, atom: Atom) -> Option<bool> {
        match self.bearers[atom as usize / 2] as usize {
            0 => Some(is_negated(atom)),
            bearers => (bearers == self.labels.len()).then_some(!is_negated(atom)),
        }
    }

    /// The formula on the loops of those edges. Each atom that it keeps is on some edges, and not on all.
    pub(crate) fn restrict(&self, circuit: &Circuit, watch: &Watch) -> Result<Circuit> {
        circuit.given(|atom| self.fate(atom), watch)
    }

    pub(crate) fn has_colour(&self, atom: Atom) -> bool {
        self.bearers[atom as usize / 2] > 0
    }

    /// Takes an edge out of the count, and lists the colours that it was the last to have.
    #[inline]
    pub(crate) fn lose(&mut self, label: Label, atoms: &Atoms, vanished: &mut Buffer<Atom>) -> Result<usize> {
        self.edges[label as usize] -= 1;
        let list = if self.edges[label as usize] == 0 { atoms.labels.get(label) } else { &[] };
        for &atom in list {
            self.bearers[atom as usize / 2] -= 1;
            if !self.has_colour(atom) {
                vanished.push(atom)?;
            }
        }
        Ok(1 + list.len())
    }

    pub(crate) fn regain(&mut self, label: Label, atoms: &Atoms) {
        self.edges[label as usize] += 1;
        if self.edges[label as usize] == 1 {
            atoms.labels.get(label).iter().for_each(|&atom| self.bearers[atom as usize / 2] += 1);
        }
    }
}

//! Counts the colours of a subgame. A negated colour needs no count of its own: it occurs unless every label has the colour.

use super::atoms::{Atom, Atoms, is_negated};
use super::circuit::Circuit;
use crate::Result;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::kernel::{Label, Span, View};

pub(super) struct Census {
    /// Those that were met, and their even atoms.
    pub(super) labels: Buffer<Label>,
    pub(super) colours: Buffer<Atom>,
    /// The vertices and edges that were read.
    pub(super) size: usize,
    /// By label: its edges.
    edges: Buffer<u32>,
    /// By colour: its labels that have an edge.
    bearers: Buffer<u32>,
}

impl Census {
    pub(super) fn new(atoms: &Atoms, watch: &Watch) -> Result<Self> {
        let (edges, bearers) =
            (watch.filled(atoms.labels.len() + 1, 0)?, watch.filled(atoms.count() / 2, 0)?);
        Ok(Self { labels: Buffer::new(), colours: Buffer::new(), size: 0, edges, bearers })
    }

    pub(super) fn take(&mut self, view: &mut View, span: Span, atoms: &Atoms, watch: &Watch) -> Result<()> {
        self.clear();
        view.tidy(span, watch)?;
        for place in span.places() {
            let slots = view.slots(view.visit(span, place, watch)?);
            self.size += 1 + slots.len();
            for slot in slots {
                let (label, stays) = (view.out.labels[slot], view.stays_in(span, slot));
                let edges = &mut self.edges[label as usize];
                if *edges == 0 && stays {
                    self.labels.push(label)?;
                }
                *edges += u32::from(stays);
            }
        }
        self.count_colours(atoms, watch)
    }

    /// The same for edges that have these labels.
    pub(super) fn take_of(&mut self, labels: &[Label], atoms: &Atoms, watch: &Watch) -> Result<()> {
        self.clear();
        for run in watch.runs(labels.len()) {
            let is_new = |&label: &Label| std::mem::replace(&mut self.edges[label as usize], 1) == 0;
            self.labels.extend(labels[run?].iter().copied().filter(is_new))?;
        }
        self.count_colours(atoms, watch)
    }

    fn clear(&mut self) {
        self.labels.iter().for_each(|&label| self.edges[label as usize] = 0);
        self.colours.iter().for_each(|&atom| self.bearers[atom as usize / 2] = 0);
        self.labels.clear();
        self.colours.clear();
        self.size = 0;
    }

    fn count_colours(&mut self, atoms: &Atoms, watch: &Watch) -> Result<()> {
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
    pub(super) fn fate(&self, atom: Atom) -> Option<bool> {
        match self.bearers[atom as usize / 2] as usize {
            0 => Some(is_negated(atom)),
            bearers => (bearers == self.labels.len()).then_some(!is_negated(atom)),
        }
    }

    /// The formula on the loops of the subgame. Each atom that it keeps is on some edges, and not on all.
    pub(super) fn restrict(&self, circuit: &Circuit, watch: &Watch) -> Result<Circuit> {
        circuit.given(|atom| self.fate(atom), watch)
    }

    pub(super) fn has_colour(&self, atom: Atom) -> bool {
        self.bearers[atom as usize / 2] > 0
    }

    /// Takes an edge out of the count, and lists the colours that it was the last to have.
    #[inline]
    pub(super) fn lose(&mut self, label: Label, atoms: &Atoms, vanished: &mut Buffer<Atom>) -> Result<usize> {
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

    pub(super) fn regain(&mut self, label: Label, atoms: &Atoms) {
        self.edges[label as usize] += 1;
        if self.edges[label as usize] == 1 {
            atoms.labels.get(label).iter().for_each(|&atom| self.bearers[atom as usize / 2] += 1);
        }
    }
}

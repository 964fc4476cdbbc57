//! Finds the edges of a subgame that have a colour, in time for the colour or for the subgame, whichever is smaller.

use super::solver::Solver;
use crate::acceptance::{Atom, Atoms, has};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::Adjacency;
use crate::kernel::{Span, View};
use crate::{Error, MAX_EDGES, Result};

pub(super) struct Carriers {
    /// By colour.
    labels: Adjacency,
    counts: Buffer<u32>,
    /// By label.
    slots: Adjacency,
}

impl Carriers {
    fn new(view: &View, atoms: &Atoms, watch: &Watch) -> Result<Self> {
        if atoms.labels.item_count() > MAX_EDGES {
            return Err(Error::Limit(format!(
                "the sets of colours can have at most {MAX_EDGES} members in all"
            )));
        }
        let of_slots = watch.tabulate(view.labels.len(), |slot| view.labels[view.edge(slot) as usize])?;
        let slots = Adjacency::of_indices(atoms.labels.len(), &of_slots, watch)?;
        let (mut colours, mut labels, mut counts) =
            (Buffer::new(), Buffer::new(), watch.filled(atoms.count() / 2, 0)?);
        for label in 0..atoms.labels.len() as u32 {
            let list = atoms.labels.get(label);
            watch.tick(1 + list.len())?;
            list.iter().for_each(|&atom| counts[atom as usize / 2] += slots.degree(label));
            colours.extend(list.iter().map(|atom| atom / 2))?;
            labels.resize(colours.len(), label)?;
        }
        Ok(Self { labels: Adjacency::new(counts.len(), &colours, &labels, watch)?, counts, slots })
    }
}

impl Solver {
    /// The edges of the whole game that have the colour of `atom`.
    pub(super) fn carrier_count(&mut self, atom: Atom, watch: &Watch) -> Result<usize> {
        let carriers = match &mut self.carriers {
            Some(carriers) => carriers,
            none => none.insert(watch.unmetered(|| Carriers::new(&self.view, &self.atoms, watch))?),
        };
        Ok(carriers.counts[atom as usize / 2] as usize)
    }

    /// The slots of those within `span`, a pass over which takes `size` steps.
    pub(super) fn carriers(
        &mut self,
        atom: Atom,
        span: Span,
        size: usize,
        watch: &Watch,
    ) -> Result<Buffer<u32>> {
        let is_rare = self.carrier_count(atom, watch)? < size;
        let (view, mut found) = (&self.view, Buffer::new());
        if let Some(carriers) = self.carriers.as_ref().filter(|_| is_rare) {
            let is_inside = |&slot: &u32| {
                view.stays_in(span, slot as usize) && span.holds(view.place(view.source(slot as usize)))
            };
            for slots in carriers.labels.of(atom / 2).iter().map(|&label| carriers.slots.of(label)) {
                for run in watch.runs(slots.len()) {
                    found.extend(slots[run?].iter().copied().filter(is_inside))?;
                }
            }
            return Ok(found);
        }
        let has_it = |&slot: &usize| {
            view.stays_in(span, slot) && has(self.atoms.labels.get(view.out.labels[slot]), atom & !1)
        };
        for place in span.places() {
            found
                .extend(view.slots(view.visit(span, place, watch)?).filter(has_it).map(|slot| slot as u32))?;
        }
        Ok(found)
    }
}

//! The events that a formula speaks of, numbered densely, and which of them each edge has.

use crate::base::memory::{Buffer, ListTable};
use crate::base::watch::Watch;
use crate::kernel::Label;
use crate::{Colour, Error, Formula, Game, Result};

/// "The step has colour c" if even, "the step lacks colour c" if odd.
pub(super) type Atom = u32;

const UNKNOWN: Label = Label::MAX;

pub(super) fn is_negated(atom: Atom) -> bool {
    atom % 2 == 1
}

/// Whether a step with this label's list has `atom`.
pub(super) fn has(list: &[Atom], atom: Atom) -> bool {
    list.binary_search(&(atom & !1)).is_ok() != is_negated(atom)
}

pub(super) struct Atoms {
    colours: Buffer<Colour>,
    /// By colour: its even atom, or `UNKNOWN`. Empty if the colours' numbers are large for the formula.
    table: Buffer<Atom>,
    /// By label: the even atoms of a step, sorted. The odd ones are implicit, since most steps have nearly all.
    pub(super) labels: ListTable,
}

impl Atoms {
    pub(super) fn new(formula: &Formula, watch: &Watch) -> Result<Self> {
        let mentioned = formula.terms().iter().filter_map(|term| term.colour());
        let bound = mentioned.clone().max().map_or(0, |colour| u64::from(colour) + 1);
        let (mut colours, mut table) = (Buffer::new(), Buffer::new());
        if bound <= 2 * formula.terms().len() as u64 {
            table = watch.filled(bound as usize, UNKNOWN)?;
            mentioned.for_each(|colour| table[colour as usize] = 0);
            for (colour, atom) in table.iter_mut().enumerate().filter(|pair| *pair.1 != UNKNOWN) {
                *atom = (2 * colours.len()) as Atom;
                colours.push(colour as Colour)?;
            }
        } else {
            colours.extend(mentioned)?;
            watch.sort(&mut colours)?;
            colours.dedup();
        }
        if colours.len() > (Atom::MAX / 2) as usize || formula.terms().len() >= u32::MAX as usize {
            let (colours, terms) = (Atom::MAX / 2, u32::MAX - 1);
            return Err(Error::Limit(format!(
                "a formula can have at most {colours} colours and {terms} terms"
            )));
        }
        Ok(Self { colours, table, labels: ListTable::default() })
    }

    pub(super) fn count(&self) -> usize {
        2 * self.colours.len()
    }

    /// The atom for a colour that the formula mentions.
    pub(super) fn of(&self, colour: Colour, negated: bool) -> Atom {
        self.find(colour).expect("the formula mentions it") + Atom::from(negated)
    }

    /// The even atom for `colour`, if the formula mentions it.
    #[inline]
    pub(super) fn find(&self, colour: Colour) -> Option<Atom> {
        if !self.table.is_empty() {
            return self.table.get(colour as usize).copied().filter(|&atom| atom != UNKNOWN);
        }
        self.colours.binary_search(&colour).ok().map(|place| 2 * place as Atom)
    }

    pub(super) fn colour(&self, atom: Atom) -> Colour {
        self.colours[atom as usize / 2]
    }

    /// The label of each edge of `game`.
    pub(super) fn label_edges(&mut self, game: &Game, watch: &Watch) -> Result<Buffer<Label>> {
        let colours = game.colours();
        let mut of_set = Buffer::filled(colours.sets().len(), UNKNOWN)?;
        let mut labels = Buffer::with_capacity(game.edge_count())?;
        let mut list = Buffer::new();
        for (edge, &source) in (0..).zip(&game.arena.sources) {
            watch.tick(1)?;
            let sets = [colours.set_on_vertex(source), colours.set_on_edge(edge)];
            // Most games colour only vertices or only edges, and need each set translated once.
            let sole = sets.contains(&ListTable::EMPTY).then(|| sets[0].max(sets[1]) as usize);
            let mut label = sole.map_or(UNKNOWN, |set| of_set[set]);
            if label == UNKNOWN {
                label = self.label(sets.map(|set| colours.sets().get(set)), &mut list, watch)?;
                sole.inspect(|&set| of_set[set] = label);
            }
            labels.push(label)?;
        }
        Ok(labels)
    }

    fn label(&mut self, sets: [&[Colour]; 2], list: &mut Buffer<Atom>, watch: &Watch) -> Result<Label> {
        list.clear();
        for set in sets {
            watch.tick(4 * set.len())?;
            list.extend(set.iter().filter_map(|&colour| self.find(colour)))?;
        }
        list.sort_unstable();
        list.dedup();
        Ok(self.labels.intern(list)?)
    }
}

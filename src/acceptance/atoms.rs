//! The events that a formula speaks of, numbered densely, and which of them each edge has.

use crate::base::Label;
use crate::base::memory::{Buffer, ListTable};
use crate::base::watch::Watch;
use crate::{Colour, Edge, Error, Formula, Game, Result, Vertex};

/// "The step has colour c" if even, "the step lacks colour c" if odd.
pub(crate) type Atom = u32;

const UNKNOWN: Label = Label::MAX;

pub(crate) fn is_negated(atom: Atom) -> bool {
    atom % 2 == 1
}

/// Whether a step with this label's list has `atom`.
pub(crate) fn has(list: &[Atom], atom: Atom) -> bool {
    list.binary_search(&(atom & !1)).is_ok() != is_negated(atom)
}

/// Whether it has one of the atoms that are `marked`, of which so many are `lacks`.
#[inline]
pub(crate) fn has_any(list: &[Atom], lacks: usize, marked: impl Fn(Atom) -> bool) -> bool {
    list.iter().any(|&atom| marked(atom))
        || (lacks > 0 && list.iter().filter(|&&atom| marked(atom + 1)).count() < lacks)
}

pub(crate) struct Atoms {
    colours: Buffer<Colour>,
    /// By colour: its even atom, or `UNKNOWN`. Empty if the colours' numbers are large for the formula.
    table: Buffer<Atom>,
    /// By label: the even atoms of a step, sorted. The odd ones are implicit, since most steps have nearly all.
    pub(crate) labels: ListTable,
    /// By set of colours: the label of the steps that have it and no other, once that is known.
    of_sets: Buffer<Label>,
    list: Buffer<Atom>,
}

impl Atoms {
    pub(crate) fn new(formula: &Formula, watch: &Watch) -> Result<Self> {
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
        Ok(Self { colours, table, labels: ListTable::default(), of_sets: Buffer::new(), list: Buffer::new() })
    }

    pub(crate) fn count(&self) -> usize {
        2 * self.colours.len()
    }

    /// The atom for a colour that the formula mentions.
    pub(crate) fn of(&self, colour: Colour, negated: bool) -> Atom {
        self.find(colour).expect("the formula mentions it") + Atom::from(negated)
    }

    /// The even atom for `colour`, if the formula mentions it.
    #[inline]
    pub(crate) fn find(&self, colour: Colour) -> Option<Atom> {
        if !self.table.is_empty() {
            return self.table.get(colour as usize).copied().filter(|&atom| atom != UNKNOWN);
        }
        self.colours.binary_search(&colour).ok().map(|place| 2 * place as Atom)
    }

    pub(crate) fn colour(&self, atom: Atom) -> Colour {
        self.colours[atom as usize / 2]
    }

    /// The label of each edge of `game`.
    pub(crate) fn label_edges(&mut self, game: &Game, watch: &Watch) -> Result<Buffer<Label>> {
        let mut labels = Buffer::with_capacity(game.edge_count())?;
        self.label(game, game.arena.sources.iter().copied().zip(0..), &mut labels, watch).map(|()| labels)
    }

    /// Appends the `labels` of some `edges` of one game, each beside its source.
    pub(crate) fn label(
        &mut self,
        game: &Game,
        edges: impl Iterator<Item = (Vertex, Edge)>,
        labels: &mut Buffer<Label>,
        watch: &Watch,
    ) -> Result<()> {
        let colours = game.colours();
        watch.grow(&mut self.of_sets, colours.sets().len(), UNKNOWN)?;
        for (source, edge) in edges {
            watch.tick(1)?;
            let sets = [colours.set_on_vertex(source), colours.set_on_edge(edge)];
            // Most games colour only vertices or only edges, and need each set translated once.
            let sole = sets.contains(&ListTable::EMPTY).then(|| sets[0].max(sets[1]) as usize);
            let mut label = sole.map_or(UNKNOWN, |set| self.of_sets[set]);
            if label == UNKNOWN {
                label = self.intern(sets.map(|set| colours.sets().get(set)), watch)?;
                sole.inspect(|&set| self.of_sets[set] = label);
            }
            labels.push(label)?;
        }
        Ok(())
    }

    fn intern(&mut self, sets: [&[Colour]; 2], watch: &Watch) -> Result<Label> {
        let mut list = std::mem::take(&mut self.list);
        list.clear();
        for set in sets {
            watch.tick(4 * set.len())?;
            list.extend(set.iter().filter_map(|&colour| self.find(colour)))?;
        }
        list.sort_unstable();
        list.dedup();
        self.list = list;
        self.labels.intern_watched(&self.list, watch)
    }
}

//! An automaton as its text has it, before anyone takes it for a game.

use std::ops::Range;

use crate::base::memory::{Buffer, ListTable};
use crate::base::watch::Watch;
use crate::game::Arena;
use crate::logic::labels::Labels;
use crate::logic::specification::{self, Names, Specification, Transition};
use crate::text::encoding;
use crate::{Formula, Game, Player, Result};

/// A value, and where the text has it.
#[derive(Clone, Copy)]
pub(crate) struct At<T> {
    pub(crate) value: T,
    pub(crate) offset: usize,
}

#[derive(Clone)]
pub(crate) struct State<'a> {
    pub(crate) number: At<u32>,
    /// What stands between the name's quotes.
    pub(crate) name: &'a [u8],
    /// The state's colours, in [`Automaton::marks`].
    pub(crate) marks: u32,
    pub(crate) transitions: Range<usize>,
}

pub(crate) struct Automaton<'a> {
    /// Where its text starts.
    pub(crate) offset: usize,
    /// The length of its text with implicit labels spelled out, which bounds the work on its labels.
    pub(crate) text_length: usize,
    pub(crate) start: Option<u32>,
    /// What stands between the quotes of `name:`.
    pub(crate) title: &'a [u8],
    /// The names, as they stand between their quotes.
    pub(crate) propositions: Buffer<&'a [u8]>,
    /// The propositions that the controller sets, if the text says which.
    pub(crate) outputs: Option<Buffer<At<u32>>>,
    pub(crate) acceptance: Formula,
    pub(crate) labels: Labels,
    /// By number.
    pub(crate) states: Buffer<State<'a>>,
    pub(crate) transitions: Buffer<Transition>,
    pub(crate) marks: ListTable,
}

impl Automaton<'_> {
    /// The part that outlives the text.
    pub(crate) fn into_specification(self, leader: Option<Player>, watch: &Watch) -> Result<Specification> {
        let mut names = Names::default();
        for name in [&self.title].into_iter().chain(&self.propositions) {
            watch.tick(1 + name.len())?;
            encoding::append_utf8(name, &mut names.text)?;
            names.ends.push(names.text.len())?;
        }
        let mut is_output = Buffer::filled(self.propositions.len(), false)?;
        self.outputs.iter().flatten().for_each(|output| is_output[output.value as usize] = true);
        let states = watch.tabulate(self.states.len(), |state| {
            let State { number, marks, transitions, .. } = self.states[state].clone();
            specification::State { offset: number.offset, marks, transitions }
        })?;
        let Self { labels, transitions, marks, text_length, acceptance, .. } = self;
        let (complements, taken) = Default::default();
        Ok(Specification {
            names,
            is_output,
            labels,
            states,
            transitions,
            marks,
            text_length,
            acceptance,
            complements,
            leader,
            taken,
        })
    }
}

/// A game on `arena` whose first vertices are the states. Their colours and those of the edges are in `marks`.
pub(crate) fn coloured_game(
    arena: Arena,
    formula: Formula,
    marks: &ListTable,
    state_marks: impl ExactSizeIterator<Item = u32>,
    edge_marks: impl Iterator<Item = u32>,
    watch: &Watch,
) -> Result<Game> {
    let mut game = Game::on(arena);
    game.set_ids(state_marks.len(), Buffer::new())?;
    game.set_formula(formula)?;
    for (vertex, colours) in (0..).zip(state_marks.map(|list| marks.get(list))) {
        watch.tick(4 + colours.len())?;
        if !colours.is_empty() {
            game.set_vertex_colours(vertex, colours)?;
        }
    }
    for (edge, colours) in (0..).zip(edge_marks.map(|list| marks.get(list))) {
        watch.tick(1 + colours.len())?;
        if !colours.is_empty() {
            game.set_edge_colours(edge, colours)?;
        }
    }
    Ok(game)
}

//! An automaton as its text has it, before anyone takes it for a game.

use std::ops::Range;

use crate::base::memory::{Buffer, ListTable};
use crate::base::watch::Watch;
use crate::game::Arena;
use crate::logic::labels::{Label, Labels};
use crate::{Formula, Game, Result};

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

#[derive(Clone, Copy)]
pub(crate) struct Transition {
    pub(crate) label: Label,
    pub(crate) target: u32,
    /// The edge's colours, in [`Automaton::marks`].
    pub(crate) marks: u32,
}

#[cfg_attr(not(feature = "synthesis"), expect(dead_code))]
pub(crate) struct Automaton<'a> {
    /// Where its text starts.
    pub(crate) offset: usize,
    /// The length of its text with implicit labels spelled out, which bounds the work on its labels.
    pub(crate) text_length: usize,
    pub(crate) start: Option<u32>,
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
    /// A game on `arena`, whose first vertices are the states, with their colours and start.
    ///
    /// `edge_marks` has the colours of each edge, in [`marks`](Self::marks).
    pub(crate) fn game_on(
        &self,
        arena: Arena,
        edge_marks: &[u32],
        formula: Formula,
        watch: &Watch,
    ) -> Result<Game> {
        let mut game = Game::on(arena);
        game.set_ids(self.states.len(), Buffer::new())?;
        game.set_start(self.start)?;
        game.set_formula(formula)?;
        for (vertex, state) in (0..).zip(&self.states) {
            let colours = self.marks.get(state.marks);
            watch.tick(4 + colours.len())?;
            if !colours.is_empty() {
                game.set_vertex_colours(vertex, colours)?;
            }
        }
        for (edge, &marks) in (0..).zip(edge_marks) {
            let colours = self.marks.get(marks);
            watch.tick(1 + colours.len())?;
            if !colours.is_empty() {
                game.set_edge_colours(edge, colours)?;
            }
        }
        Ok(game)
    }
}

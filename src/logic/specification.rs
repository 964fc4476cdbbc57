//! What a game keeps of the automaton that it was made from.

use std::fmt;
use std::ops::Range;

use super::labels::{Label, Labels, Operation};
use crate::base::memory::{Buffer, ListTable};
use crate::base::watch::Watch;
use crate::{Colour, Formula, Player, Result};

/// The transition of an edge of the game that takes none: it stays within a round, or no label matches.
pub(crate) const NO_TRANSITION: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(crate) struct Transition {
    pub(crate) label: Label,
    pub(crate) target: u32,
    /// The edge's colours, in the automaton's `marks`.
    pub(crate) marks: u32,
}

#[derive(Clone)]
pub(crate) struct State {
    /// Where the text has it.
    pub(crate) offset: usize,
    /// The state's colours, in the automaton's `marks`.
    pub(crate) marks: u32,
    pub(crate) transitions: Range<usize>,
}

/// The names of an automaton and of its propositions, in UTF-8 and with the file's escapes.
#[derive(Default)]
pub(crate) struct Names {
    /// The automaton's name, and then those of the propositions.
    pub(crate) text: Buffer<u8>,
    pub(crate) ends: Buffer<usize>,
}

impl Names {
    pub(crate) fn title(&self) -> &[u8] {
        &self.text[..self.ends[0]]
    }

    pub(crate) fn of(&self, proposition: usize) -> &[u8] {
        &self.text[self.ends[proposition]..self.ends[proposition + 1]]
    }
}

/// An automaton over inputs and outputs, so that a strategy can be told in signals again.
pub(crate) struct Specification {
    pub(crate) names: Names,
    pub(crate) is_output: Buffer<bool>,
    pub(crate) labels: Labels,
    pub(crate) states: Buffer<State>,
    pub(crate) transitions: Buffer<Transition>,
    pub(crate) marks: ListTable,
    /// The length of its text with implicit labels spelled out, which bounds the work on its labels.
    pub(crate) text_length: usize,
    /// The file's formula, and the colours that stand for its negated ones in the game's.
    pub(crate) acceptance: Formula,
    pub(crate) complements: Buffer<Colour>,
    /// Who sets its signals first in each step. In an arena a step is two edges, and the states have owners.
    pub(crate) leader: Option<Player>,
    /// The transition that each edge of the game takes, unless it is an arena.
    pub(crate) taken: Buffer<u32>,
}

impl Specification {
    pub(crate) fn transitions_of(&self, state: u32) -> &[Transition] {
        &self.transitions[self.states[state as usize].transitions.clone()]
    }

    /// The colours that a step from `state` sees.
    pub(crate) fn colours(&self, state: u32, transition: &Transition) -> impl Iterator<Item = Colour> {
        self.marks
            .get(self.states[state as usize].marks)
            .iter()
            .chain(self.marks.get(transition.marks))
            .copied()
    }

    /// A number in `distinct` for each edge of `state`, the same for those that agree in target and colours.
    pub(crate) fn outcomes(
        &self,
        state: u32,
        distinct: &mut ListTable,
        watch: &Watch,
    ) -> Result<Buffer<u32>> {
        let (mut outcomes, mut outcome) = (Buffer::new(), Buffer::new());
        for transition in self.transitions_of(state) {
            outcome.clear();
            outcome.extend(self.colours(state, transition))?;
            watch.sort(&mut outcome)?;
            outcome.dedup();
            outcome.push(transition.target)?;
            outcomes.push(distinct.intern_watched(&outcome, watch)?)?;
        }
        Ok(outcomes)
    }

    /// Makes one edge of those of a state that agree in target and colours, in the place of the first.
    pub(crate) fn join_agreeing_edges(&mut self, watch: &Watch) -> Result<()> {
        let (mut joined, mut labels) = (Buffer::with_capacity(self.transitions.len())?, Buffer::new());
        let (mut unions, first_union) = (ListTable::default(), self.labels.len() as Label);
        for state in 0..self.states.len() {
            let outcomes = self.outcomes(state as u32, &mut ListTable::default(), watch)?;
            let mut edges = Buffer::collect(outcomes.iter().zip(self.states[state].transitions.clone()))?;
            watch.sort(&mut edges)?;
            let first = joined.len();
            for alike in edges.chunk_by(|a, b| a.0 == b.0) {
                let mut edge = self.transitions[alike[0].1];
                if alike.len() > 1 {
                    labels.clear();
                    labels.extend(alike.iter().map(|&(_, edge)| self.transitions[edge].label))?;
                    edge.label = first_union + unions.intern_watched(&labels, watch)? - 1;
                    if edge.label as usize == self.labels.len() {
                        self.labels.steps.extend(labels.iter().copied().map(Operation::Alias))?;
                        self.labels.steps.push(Operation::Or(labels.len() as u32))?;
                        self.labels.finish(self.states[state].offset)?;
                    }
                }
                joined.push(edge)?;
            }
            self.states[state].transitions = first..joined.len();
        }
        self.transitions = joined;
        Ok(())
    }

    /// The steps that one task on its labels may take, which keeps time and memory in proportion to the text.
    pub(crate) fn allowance(&self) -> usize {
        self.text_length.saturating_mul(32).saturating_add(1 << 25)
    }
}

impl fmt::Debug for Specification {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Specification").field("acceptance", &self.acceptance).finish_non_exhaustive()
    }
}

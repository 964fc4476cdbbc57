//! Reads an automaton's states and edges.

use super::acceptance_name;
use super::header::{Header, read_state};
use super::labels::LabelReader;
use super::tokens::Tokens;
use crate::base::memory::{Buffer, ListTable};
use crate::logic::labels::Label;
use crate::logic::specification::Transition;
use crate::synthesis::{At, Automaton, State};
use crate::{Colour, Note, Player, Result};

/// The label of an edge that has none of its own, until its state ends.
pub(super) const UNLABELLED: Label = Label::MAX;

/// Everything in it grows as the text is read; no declared count sizes an array.
#[derive(Default)]
pub(super) struct AutomatonReader<'a> {
    header: Header<'a>,
    labels: LabelReader,
    /// By number, once the automaton is read.
    states: Buffer<State<'a>>,
    transitions: Buffer<Transition>,
    marks: ListTable,
    /// The highest state that is the start or a target.
    highest_used: Option<At<u32>>,
    colours: Buffer<Colour>,
}

impl<'a> AutomatonReader<'a> {
    /// Reads from `HOA:` to `--END--`.
    pub(super) fn read(tokens: &mut Tokens<'a>) -> Result<Self> {
        let mut automaton = Self::default();
        automaton.header = Header::read(tokens, &mut automaton.labels)?;
        automaton.highest_used = automaton.header.start;
        while tokens.eat_word("State:")? {
            tokens.watch.reach(tokens.offset());
            automaton.read_state(tokens)?;
        }
        if !tokens.eat_word("--END--")? {
            let edge = if automaton.states.is_empty() { "" } else { "an edge, " };
            return Err(tokens.expected(format_args!("{edge}`State:` or `--END--`")));
        }
        automaton.check_count(tokens)?;
        automaton.sort_states(tokens)?;
        Ok(automaton)
    }

    fn declared_states(&self) -> u64 {
        self.header.state_count.map_or(u64::MAX, |count| count.value)
    }

    fn read_state(&mut self, tokens: &mut Tokens<'a>) -> Result<()> {
        let label = self.labels.bracketed(tokens, self.header.propositions.len())?;
        let number = At { offset: tokens.here()?, value: tokens.index("state", self.declared_states())? };
        let name = tokens.string()?.unwrap_or_default();
        if let Some(place) = name.iter().position(|&byte| byte == 0) {
            let offset = tokens.offset() - 1 - name.len() + place;
            return Err(tokens.error_at(offset, "a name cannot hold a NUL character"));
        }
        let marks = self.read_marks(tokens)?;
        let first = self.transitions.len();
        let mut explicit = None;
        while let Some(byte @ (b'[' | b'0'..=b'9')) = tokens.next_byte()? {
            if label.is_some() && byte == b'[' {
                return Err(tokens.error_at(tokens.offset(), "this edge has a label, and so has its state"));
            }
            if *explicit.get_or_insert(byte == b'[') != (byte == b'[') {
                return Err(tokens.error_at(tokens.offset(), "a state's edges must all have labels, or none"));
            }
            self.read_transition(tokens, label.unwrap_or(UNLABELLED))?;
        }
        if explicit == Some(false) && label.is_none() {
            self.label_implicitly(first, number, tokens)?;
        }
        Ok(self.states.push(State { number, name, marks, transitions: first..self.transitions.len() })?)
    }

    #[inline]
    fn read_transition(&mut self, tokens: &mut Tokens, inherited: Label) -> Result<()> {
        let label = self.labels.bracketed(tokens, self.header.propositions.len())?.unwrap_or(inherited);
        let target = At { offset: tokens.here()?, value: read_state(tokens, self.declared_states())? };
        if self.highest_used.is_none_or(|highest| target.value > highest.value) {
            self.highest_used = Some(target);
        }
        let marks = self.read_marks(tokens)?;
        Ok(self.transitions.push(Transition { label, target: target.value, marks })?)
    }

    #[inline]
    fn read_marks(&mut self, tokens: &mut Tokens) -> Result<u32> {
        if !tokens.eat_symbol(b'{')? {
            return Ok(ListTable::EMPTY);
        }
        self.colours.clear();
        while !tokens.eat_symbol(b'}')? {
            if !tokens.at_digit() {
                return Err(tokens.expected("a colour's number or `}`"));
            }
            self.colours.push(tokens.index("colour", self.header.colour_count)?)?;
        }
        Ok(self.marks.intern(&self.colours)?)
    }

    fn label_implicitly(&mut self, first: usize, state: At<u32>, tokens: &Tokens) -> Result<()> {
        let (edges, propositions) = (self.transitions.len() - first, self.header.propositions.len());
        if 1_usize.checked_shl(propositions as u32) != Some(edges) {
            // An arena can be solved without labels, so any number of its edges may go without.
            if self.header.owners.is_some() {
                return Ok(());
            }
            let message = format!(
                "state {} has {edges} edges without labels, but implicit labels need 2^{propositions}",
                state.value
            );
            return Err(tokens.error_at(state.offset, message));
        }
        for (index, transition) in self.transitions[first..].iter_mut().enumerate() {
            tokens.watch.tick(propositions)?;
            transition.label = self.labels.letter(index, propositions, state.offset)?;
        }
        Ok(())
    }

    /// Fails unless the body lists as many states as the header and the edges call for.
    fn check_count(&self, tokens: &Tokens) -> Result<()> {
        let listed = self.states.len();
        if let Some(At { value, offset }) =
            self.header.state_count.filter(|count| count.value > listed as u64)
        {
            let message = format!("`States:` declares {value} states, but the body lists {listed}");
            return Err(tokens.error_at(offset, message));
        }
        let numbers = self.states.iter().map(|state| state.number).chain(self.highest_used);
        match numbers.into_iter().find(|number| number.value as usize >= listed) {
            Some(At { value, offset }) => Err(tokens.error_at(
                offset,
                format_args!("state {value} is out of range: the body lists {listed}, numbered from 0"),
            )),
            None => Ok(()),
        }
    }

    /// Swaps each state into its place, which shows any that is listed twice.
    fn sort_states(&mut self, tokens: &Tokens) -> Result<()> {
        for place in 0..self.states.len() {
            loop {
                tokens.watch.tick(1)?;
                let number = self.states[place].number;
                if number.value as usize == place {
                    break;
                }
                let rival = self.states[number.value as usize].number;
                if rival.value == number.value {
                    let message = format!("state {} is listed twice", number.value);
                    return Err(tokens.error_at(number.offset.max(rival.offset), message));
                }
                self.states.swap(place, number.value as usize);
            }
        }
        Ok(())
    }

    /// The doubts about the header.
    pub(super) fn notes(&self, tokens: &Tokens) -> Result<Vec<Note>> {
        let (header, mut notes) = (&self.header, Vec::new());
        if let (Some(offset), Some(acceptance)) = (header.acceptance_name, &header.acceptance) {
            notes.extend(acceptance_name::contradiction(offset, acceptance, tokens)?);
        }
        if header.outputs.is_some() && header.start.is_none() && tokens.watch.options().start_id.is_none() {
            notes.push(
                tokens.note_at(header.offset, "the specification has no `Start:`, so it has no verdict"),
            );
        }
        Ok(notes)
    }

    /// The automaton, whose text ends at `tokens`, and the owners of its states if it has any.
    pub(super) fn finish(self, tokens: &Tokens) -> (Automaton<'a>, Option<At<Buffer<Player>>>) {
        let Self { header, labels, states, transitions, marks, .. } = self;
        let automaton = Automaton {
            offset: header.offset,
            text_length: tokens.offset() - header.offset + labels.implicit_length(),
            start: header.start.map(|start| start.value),
            title: header.title,
            propositions: header.propositions,
            outputs: header.outputs,
            acceptance: header.acceptance.expect("a header without one is refused"),
            labels: labels.all,
            states,
            transitions,
            marks,
        };
        (automaton, header.owners)
    }
}

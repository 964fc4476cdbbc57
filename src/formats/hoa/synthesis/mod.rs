//! SYNTCOMP's extended HOA: a deterministic automaton, some of whose propositions the controller sets.

mod builder;
mod cofactors;
mod complements;
mod controller;
mod evaluate;
mod function;
mod printer;
mod rounds;

use std::sync::Arc;

use builder::WITHIN_ROUND;
use cofactors::Cofactors;
pub(super) use controller::write_controller;
use function::{Algebra, FALSE, Function};
use rounds::{Menu, Rounds, STUCK};

use super::automaton::{Automaton, State};
use super::labels::Label;
use super::tokens::Tokens;
use crate::formats::encoding;
use crate::memory::{Buffer, ListTable};
use crate::{Colour, Error, Formula, Game, Result};

/// The label of an edge that stays within a round.
const NO_LABEL: Label = Label::MAX;

/// What the game keeps of its automaton, so that a strategy can be told in letters again.
struct Specification {
    /// The propositions' names in UTF-8 with the file's escapes, each after a space and in quotes.
    names: Buffer<u8>,
    is_output: Buffer<bool>,
    /// For each label, its letters, and the inputs that occur in them.
    functions: Buffer<Function>,
    guards: Buffer<Function>,
    /// The label of each edge of the game.
    labels: Buffer<Label>,
    text_length: usize,
    /// The file's formula, and the colours that stand for its negated ones in the game's.
    acceptance: Formula,
    complements: Buffer<Colour>,
}

impl Specification {
    fn of(game: &Game) -> Option<&Self> {
        game.annex.as_deref()?.downcast_ref()
    }

    fn new(automaton: &Automaton, algebra: &Algebra, tokens: &Tokens) -> Result<Self> {
        let header = &automaton.header;
        let mut names = Buffer::new();
        for name in &header.propositions {
            names.extend_from_slice(b" \"")?;
            encoding::append_utf8(name, &mut names)?;
            names.push(b'"')?;
        }
        let mut is_output = Buffer::filled(header.propositions.len(), false)?;
        header.outputs.iter().flatten().for_each(|output| is_output[output.value as usize] = true);
        let functions = evaluate::functions(&automaton.labels, algebra, tokens)?;
        let mut guards = Buffer::with_capacity(functions.len())?;
        for (label, function) in (0..).zip(&functions) {
            let guard = algebra.hide_outputs(function, &is_output);
            guards.push(located(guard, automaton.labels.offset(label), tokens)?)?;
        }
        let text_length = text_length(automaton, tokens);
        let acceptance = automaton.acceptance().try_clone()?;
        let (labels, complements) = Default::default();
        Ok(Self { names, is_output, functions, guards, labels, text_length, acceptance, complements })
    }

    /// The first turn in each state. States that have the same labels in the same order are planned once.
    fn plan(
        &self,
        automaton: &Automaton,
        rounds: &mut Rounds,
        algebra: &Algebra,
        tokens: &Tokens,
    ) -> Result<Buffer<Menu>> {
        let (mut planned, mut menus) = (ListTable::default(), Buffer::from_slice(&[STUCK])?);
        let (mut openings, mut labels) = (Buffer::with_capacity(automaton.states.len())?, Buffer::new());
        tokens.watch.phase("splitting states", automaton.states.len())?;
        for state in &automaton.states {
            tokens.watch.reach(openings.len());
            tokens.watch.tick(1 + state.transitions.len())?;
            labels.clear();
            labels.extend(automaton.transitions[state.transitions.clone()].iter().map(|edge| edge.label))?;
            let shape = planned.intern(&labels)? as usize;
            if shape == menus.len() {
                let menu = self
                    .check_deterministic(state, &labels, algebra, tokens)
                    .and_then(|()| rounds.plan(Cofactors::new(&self.guards, &labels, algebra), algebra));
                menus.push(located(menu, state.number.offset, tokens)?)?;
            }
            openings.push(menus[shape])?;
        }
        Ok(openings)
    }

    fn check_deterministic(
        &self,
        state: &State,
        labels: &[Label],
        algebra: &Algebra,
        tokens: &Tokens,
    ) -> Result<()> {
        let Some((first, second)) = Cofactors::new(&self.functions, labels, algebra).find_overlap()? else {
            return Ok(());
        };
        let message = format_args!(
            "the automaton is nondeterministic: one letter matches edges {} and {} of state {}, counted from 1",
            first + 1,
            second + 1,
            state.number.value
        );
        Err(tokens.error_at(state.number.offset, message))
    }
}

/// The game of the controller, player 0, against the environment. `tokens` stands at the automaton's end.
pub(super) fn game(mut automaton: Automaton, tokens: &Tokens) -> Result<Game> {
    let (algebra, offset) = (algebra_for(&automaton, tokens), automaton.header.offset);
    let mut specification = Specification::new(&automaton, &algebra, tokens)?;
    let mut rounds = Rounds::default();
    let openings = specification.plan(&automaton, &mut rounds, &algebra, tokens)?;
    let formula;
    (formula, specification.complements) =
        located(complements::eliminate(&mut automaton, &algebra), offset, tokens)?;
    let (arena, mut taken) =
        located(builder::arena(&automaton, &rounds, &openings, &algebra), offset, tokens)?;
    let mut marks = Buffer::filled(taken.len(), ListTable::EMPTY)?;
    tokens.watch.in_runs(taken.len(), |run| {
        for edge in run {
            let transition =
                (taken[edge] != WITHIN_ROUND).then(|| automaton.transitions[taken[edge] as usize]);
            (taken[edge], marks[edge]) =
                transition.map_or((NO_LABEL, ListTable::EMPTY), |t| (t.label, t.marks));
        }
    })?;
    specification.labels = taken;
    let mut game = automaton.game_on(arena, &marks, formula, tokens)?;
    game.annex = Some(Arc::new(specification));
    Ok(game)
}

/// Whether some letter satisfies each label.
pub(super) fn satisfiable(automaton: &Automaton, tokens: &Tokens) -> Result<Buffer<bool>> {
    let functions = evaluate::functions(&automaton.labels, &algebra_for(automaton, tokens), tokens)?;
    Ok(Buffer::collect(functions.iter().map(|function| function.root() != FALSE))?)
}

/// If `game` is still as an extended HOA file specified it: the file's formula, and the colours that were added.
pub(crate) fn specified_condition(game: &Game) -> Option<(&Formula, &[Colour])> {
    Specification::of(game).map(|specification| (&specification.acceptance, &specification.complements[..]))
}

fn algebra_for<'a>(automaton: &Automaton, tokens: &Tokens<'a>) -> Algebra<'a> {
    Algebra::new(automaton.header.propositions.len(), text_length(automaton, tokens), tokens.watch)
}

fn text_length(automaton: &Automaton, tokens: &Tokens) -> usize {
    tokens.offset() - automaton.header.offset + automaton.labels.implicit_length()
}

/// Says where in the text a limit was passed.
fn located<T>(result: Result<T>, offset: usize, tokens: &Tokens) -> Result<T> {
    result.map_err(|error| match error {
        Error::Limit(message) => tokens.limit_at(offset, message),
        other => other,
    })
}

//! Turns a specification into the game of the controller against the environment.

use std::sync::Arc;

use super::builder::{self, WITHIN_ROUND};
use super::cofactors::Cofactors;
use super::rounds::{InputTurn, Rounds, STUCK};
use super::{Automaton, State, complements, evaluate};
use crate::base::memory::{Buffer, ListTable};
use crate::base::watch::Watch;
use crate::logic::Specification;
use crate::logic::function::{Algebra, FALSE};
use crate::logic::labels::Label;
use crate::text::{Scanner, encoding};
use crate::{Error, Game, Result};

/// The label of an edge that stays within a round.
pub(super) const NO_LABEL: Label = Label::MAX;

fn specification_of(automaton: &Automaton, algebra: &Algebra, text: &Scanner) -> Result<Specification> {
    let mut names = Buffer::new();
    for name in &automaton.propositions {
        names.extend_from_slice(b" \"")?;
        encoding::append_utf8(name, &mut names)?;
        names.push(b'"')?;
    }
    let mut is_output = Buffer::filled(automaton.propositions.len(), false)?;
    automaton.outputs.iter().flatten().for_each(|output| is_output[output.value as usize] = true);
    let functions = evaluate::functions(&automaton.labels, algebra, text)?;
    let mut guards = Buffer::with_capacity(functions.len())?;
    for (label, function) in (0..).zip(&functions) {
        let guard = algebra.hide_outputs(function, &is_output);
        guards.push(located(guard, automaton.labels.offset(label), text)?)?;
    }
    let text_length = automaton.text_length;
    let acceptance = automaton.acceptance.try_clone()?;
    let (labels, complements) = Default::default();
    Ok(Specification { names, is_output, functions, guards, labels, text_length, acceptance, complements })
}

/// The first turn in each state. States that have the same labels in the same order are planned once.
fn plan(
    specification: &Specification,
    automaton: &Automaton,
    rounds: &mut Rounds,
    algebra: &Algebra,
    text: &Scanner,
) -> Result<Buffer<InputTurn>> {
    let (mut planned, mut input_turns) = (ListTable::default(), Buffer::from_slice(&[STUCK])?);
    let (mut openings, mut labels) = (Buffer::with_capacity(automaton.states.len())?, Buffer::new());
    algebra.watch.phase("splitting states", automaton.states.len())?;
    for state in &automaton.states {
        algebra.watch.reach(openings.len());
        algebra.watch.tick(1 + state.transitions.len())?;
        labels.clear();
        labels.extend(automaton.transitions[state.transitions.clone()].iter().map(|edge| edge.label))?;
        let shape = planned.intern(&labels)? as usize;
        if shape == input_turns.len() {
            let input_turn = check_deterministic(specification, state, &labels, algebra, text)
                .and_then(|()| rounds.plan(Cofactors::new(&specification.guards, &labels, algebra), algebra));
            input_turns.push(located(input_turn, state.number.offset, text)?)?;
        }
        openings.push(input_turns[shape])?;
    }
    Ok(openings)
}

fn check_deterministic(
    specification: &Specification,
    state: &State,
    labels: &[Label],
    algebra: &Algebra,
    text: &Scanner,
) -> Result<()> {
    let Some((first, second)) = Cofactors::new(&specification.functions, labels, algebra).find_overlap()?
    else {
        return Ok(());
    };
    let message = format!(
        "the automaton is nondeterministic: one letter matches edges {} and {} of state {}, counted from 1",
        first + 1,
        second + 1,
        state.number.value
    );
    Err(text.error_at(state.number.offset, message))
}

/// The game of the controller, player 0, against the environment. Errors point into `text`.
pub(crate) fn game(automaton: &mut Automaton, text: &Scanner, watch: &Watch) -> Result<Game> {
    let (algebra, offset) = (algebra_for(automaton, watch), automaton.offset);
    let mut specification = specification_of(automaton, &algebra, text)?;
    let mut rounds = Rounds::default();
    let openings = plan(&specification, automaton, &mut rounds, &algebra, text)?;
    let formula;
    (formula, specification.complements) =
        located(complements::eliminate(automaton, &algebra), offset, text)?;
    let (arena, mut taken) = located(builder::arena(automaton, &rounds, &openings, &algebra), offset, text)?;
    let mut marks = Buffer::filled(taken.len(), ListTable::EMPTY)?;
    algebra.watch.in_runs(taken.len(), |run| {
        for edge in run {
            let transition =
                (taken[edge] != WITHIN_ROUND).then(|| automaton.transitions[taken[edge] as usize]);
            (taken[edge], marks[edge]) =
                transition.map_or((NO_LABEL, ListTable::EMPTY), |t| (t.label, t.marks));
        }
    })?;
    specification.labels = taken;
    let mut game = automaton.game_on(arena, &marks, formula, watch)?;
    game.specification = Some(Arc::new(specification));
    Ok(game)
}

/// Whether some letter satisfies each label.
pub(crate) fn satisfiable(automaton: &Automaton, text: &Scanner, watch: &Watch) -> Result<Buffer<bool>> {
    let functions = evaluate::functions(&automaton.labels, &algebra_for(automaton, watch), text)?;
    Ok(Buffer::collect(functions.iter().map(|function| function.root() != FALSE))?)
}

fn algebra_for<'a>(automaton: &Automaton, watch: &'a Watch) -> Algebra<'a> {
    Algebra::new(automaton.propositions.len(), automaton.text_length, watch)
}

/// Says where in the text a limit was passed.
pub(super) fn located<T>(result: Result<T>, offset: usize, text: &Scanner) -> Result<T> {
    result.map_err(|error| match error {
        Error::Limit(message) => text.limit_at(offset, message),
        other => other,
    })
}

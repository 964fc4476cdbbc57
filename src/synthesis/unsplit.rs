//! Joins the two halves of each step of an arena, such as `ltlsynt --print-game-hoa` writes.

use super::evaluate::Letters;
use crate::base::memory::{Buffer, ListTable, TryClone};
use crate::base::watch::Watch;
use crate::logic::diagrams::{FALSE, TRUE};
use crate::logic::labels::{Label, Labels, Operation};
use crate::logic::specification::{Names, Specification, State, Transition};
use crate::{Error, Game, Player, Result, Term, Vertex};

/// The specification with the same winner at `start`. States keep their numbers, and those in the middle of a
/// step have no edges.
pub(super) fn specification(
    arena: &Specification,
    owners: &[Player],
    start: Vertex,
    watch: &Watch,
) -> Result<Specification> {
    if arena.acceptance.terms().iter().any(|term| matches!(term, Term::InfNot(_) | Term::FinNot(_))) {
        return Err(not_over_signals("its condition negates a colour"));
    }
    let leader = owners[start as usize];
    let mut letters = Letters::new(arena, None, watch)?;
    let mut joined = without_states(arena, Some(leader))?;
    let (mut pairs, mut colours) = (ListTable::default(), Buffer::new());
    for (state, &owner) in (0..).zip(owners) {
        check_state(arena, owners, state, &mut letters)?;
        let first = joined.transitions.len();
        for opening in arena.transitions_of(state).iter().filter(|_| owner == leader) {
            for closing in arena.transitions_of(opening.target) {
                colours.clear();
                colours
                    .extend(arena.colours(state, opening).chain(arena.colours(opening.target, closing)))?;
                letters.algebra.spend(4 + colours.len())?;
                let label = arena.labels.len() as Label + pairs.intern(&[opening.label, closing.label])? - 1;
                if label as usize == joined.labels.len() {
                    let steps =
                        [Operation::Alias(opening.label), Operation::Alias(closing.label), Operation::And(2)];
                    joined.labels.steps.extend_from_slice(&steps)?;
                    joined.labels.finish(0)?;
                }
                joined.transitions.push(Transition {
                    label,
                    target: closing.target,
                    marks: joined.marks.intern(&colours)?,
                })?;
            }
        }
        joined.states.push(State {
            offset: 0,
            marks: ListTable::EMPTY,
            transitions: first..joined.transitions.len(),
        })?;
    }
    Ok(joined)
}

/// A specification with the signals, labels and condition of `original`.
pub(super) fn without_states(original: &Specification, leader: Option<Player>) -> Result<Specification> {
    let mut copy = Specification {
        names: Names { text: original.names.text.try_clone()?, ends: original.names.ends.try_clone()? },
        is_output: original.is_output.try_clone()?,
        labels: Labels::default(),
        states: Buffer::new(),
        transitions: Buffer::new(),
        marks: ListTable::default(),
        text_length: original.text_length,
        acceptance: original.acceptance.try_clone()?,
        complements: Buffer::new(),
        leader,
        taken: Buffer::new(),
    };
    for label in 0..original.labels.len() as Label {
        copy.labels.steps.extend_from_slice(original.labels.steps(label))?;
        copy.labels.finish(0)?;
    }
    Ok(copy)
}

/// Fails unless the players of an arena move by setting their own signals.
pub(crate) fn check_arena(game: &Game, watch: &Watch) -> Result<()> {
    let Some(arena) = game.specification.as_deref() else { return Ok(()) };
    let mut letters = Letters::new(arena, None, watch)?;
    (0..arena.states.len() as Vertex)
        .try_for_each(|state| check_state(arena, game.owners(), state, &mut letters))
}

/// Fails unless the state's owner chooses among its edges by setting its own signals.
fn check_state(arena: &Specification, owners: &[Player], state: Vertex, letters: &mut Letters) -> Result<()> {
    let (owner, algebra, mut matched) = (owners[state as usize], &mut letters.algebra, FALSE);
    let refuse = |fault| Err(not_over_signals(&format!("state {state} {fault}")));
    for transition in arena.transitions_of(state) {
        let function = letters.functions[transition.label as usize];
        if function != FALSE && owners[transition.target as usize] == owner {
            return refuse("leads to a state of the same player");
        } else if algebra.for_some(owner == Player::One, function)? != function {
            return refuse("has a label over the other player's signals");
        } else if algebra.meet(matched, function)? {
            return refuse("has two edges that one letter matches");
        }
        matched = algebra.or(matched, function)?;
    }
    if owner == Player::One && matched > TRUE {
        return refuse("has no edge for some inputs");
    }
    Ok(())
}

fn not_over_signals(fault: &str) -> Error {
    Error::Unsupported(format!("the arena's strategies cannot be told in signals: {fault}"))
}

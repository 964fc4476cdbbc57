//! Spot's arenas: automata whose states have owners.

use std::sync::Arc;

use super::body::UNLABELLED;
use super::tokens::Tokens;
use crate::base::memory::Buffer;
use crate::game::Arena;
use crate::synthesis::{self, At, Automaton, coloured_game};
use crate::{Game, Player, Result};

/// The game whose vertices are the states. As in Spot, an edge that no letter matches does not exist.
pub(super) fn game(automaton: Automaton, owners: &At<Buffer<Player>>, tokens: &Tokens) -> Result<Game> {
    let (owned, listed) = (owners.value.len(), automaton.states.len());
    if owned != listed {
        let message = format!("there are {owned} players here, for {listed} states");
        return Err(tokens.error_at(owners.offset, message));
    }
    let mut has_signals = automaton.outputs.is_some();
    let mut automaton = automaton.into_specification(None, tokens.watch)?;
    let satisfiable = match automaton.labels.plainly_satisfiable(tokens.watch)? {
        Some(satisfiable) => satisfiable,
        None => synthesis::satisfiable(&automaton, tokens, tokens.watch)?,
    };
    let room = || Buffer::with_capacity(automaton.transitions.len());
    let (mut sources, mut targets, mut marks) = (room()?, room()?, room()?);
    for (vertex, state) in (0..).zip(&automaton.states) {
        tokens.watch.tick(1 + state.transitions.len())?;
        for transition in &automaton.transitions[state.transitions.clone()] {
            has_signals &= transition.label != UNLABELLED;
            if transition.label == UNLABELLED || satisfiable[transition.label as usize] {
                sources.push(vertex)?;
                targets.push(transition.target)?;
                marks.push(transition.marks)?;
            }
        }
    }
    let arena = Arena::new(Buffer::from_slice(&owners.value)?, sources, targets)?;
    let (formula, state_marks) =
        (automaton.acceptance.try_clone()?, automaton.states.iter().map(|state| state.marks));
    let mut game =
        coloured_game(arena, formula, &automaton.marks, state_marks, marks.iter().copied(), tokens.watch)?;
    if has_signals {
        // Only together do such edges show which signals a move depends on: an implicit label names them all.
        automaton.join_agreeing_edges(tokens.watch)?;
        game.specification = Some(Arc::new(automaton));
    }
    Ok(game)
}

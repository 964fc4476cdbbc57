//! Spot's arenas: automata whose states have owners.

use super::body::UNLABELLED;
use super::tokens::Tokens;
use crate::base::memory::Buffer;
use crate::game::Arena;
use crate::synthesis::{self, At, Automaton};
use crate::{Game, Player, Result};

/// The game whose vertices are the states. As in Spot, an edge that no letter matches does not exist.
pub(super) fn game(automaton: &Automaton, owners: &At<Buffer<Player>>, tokens: &Tokens) -> Result<Game> {
    let (owned, listed) = (owners.value.len(), automaton.states.len());
    if owned != listed {
        let message = format!("there are {owned} players here, for {listed} states");
        return Err(tokens.error_at(owners.offset, message));
    }
    let satisfiable = match automaton.labels.plainly_satisfiable(tokens.watch)? {
        Some(satisfiable) => satisfiable,
        None => synthesis::satisfiable(automaton, tokens, tokens.watch)?,
    };
    let room = || Buffer::with_capacity(automaton.transitions.len());
    let (mut sources, mut targets, mut marks) = (room()?, room()?, room()?);
    for (vertex, state) in (0..).zip(&automaton.states) {
        tokens.watch.tick(1 + state.transitions.len())?;
        for transition in &automaton.transitions[state.transitions.clone()] {
            if transition.label == UNLABELLED || satisfiable[transition.label as usize] {
                sources.push(vertex)?;
                targets.push(transition.target)?;
                marks.push(transition.marks)?;
            }
        }
    }
    let arena = Arena::new(Buffer::from_slice(&owners.value)?, sources, targets)?;
    automaton.game_on(arena, &marks, automaton.acceptance.try_clone()?, tokens.watch)
}

//! Specifications: deterministic automata, some of whose propositions the controller sets.
//!
//! `game` turns one into a game. From that game's solution, `machine` makes a small machine for the winner, and
//! `circuit` a circuit. `parts` and `separated` do the same for a formula that comes as several specifications.

mod automaton;
#[cfg(feature = "synthesis")]
mod builder;
#[cfg(feature = "synthesis")]
mod circuit;
#[cfg(feature = "synthesis")]
mod cofactors;
#[cfg(feature = "synthesis")]
mod complements;
#[cfg(feature = "synthesis")]
mod evaluate;
#[cfg(feature = "synthesis")]
mod game;
#[cfg(feature = "synthesis")]
mod machine;
#[cfg(feature = "synthesis")]
mod order;
#[cfg(feature = "synthesis")]
mod overlaps;
mod parts;
#[cfg(feature = "synthesis")]
mod rounds;
mod semantics;
#[cfg(feature = "synthesis")]
mod separated;
#[cfg(feature = "synthesis")]
mod unsplit;

pub(crate) use automaton::{At, Automaton, State, coloured_game};
#[cfg(not(feature = "synthesis"))]
pub(crate) use left_out::{check_arena, game, left_out, satisfiable};
pub(crate) use parts::{Part, Parts};
pub(crate) use semantics::check_outputs;
#[cfg(feature = "synthesis")]
pub(crate) use {
    circuit::Circuit,
    evaluate::Letters,
    game::{game, satisfiable},
    machine::{Synthesis, Table, solitaire},
    separated::Separated,
    unsplit::check_arena,
};

use crate::{Error, Player, Result, Solution, Vertex};

impl Solution {
    /// Whether a controller meets the specification that the game was read from: extended HOA, or an arena with
    /// `controllable-AP:`.
    ///
    /// It is [`Error::Unsupported`] for any other game, for one with no start, and once the arena or the
    /// condition has changed.
    pub fn is_realizable(&self) -> Result<bool> {
        Ok(self.winner(self.specified_start("a verdict")?)? == Player::Zero)
    }

    pub(crate) fn specified_start(&self, wanted: &str) -> Result<Vertex> {
        let game = self.game();
        game.start().filter(|&start| game.id(start).is_some() && game.specification.is_some()).ok_or_else(
            || {
                Error::Unsupported(format!(
                    "{wanted} needs a game as read from extended HOA, with a start state"
                ))
            },
        )
    }
}

/// What remains in a build without decision diagrams.
#[cfg(not(feature = "synthesis"))]
mod left_out {
    use crate::base::memory::Buffer;
    use crate::base::watch::Watch;
    use crate::logic::Specification;
    use crate::text::Scanner;
    use crate::{Error, Game, Result};

    pub(crate) fn left_out<T>(what: &str) -> Result<T> {
        Err(Error::Unsupported(format!("{what} needs the feature `synthesis`, which this build leaves out")))
    }

    pub(crate) fn game(_: Specification, _: Option<&Scanner>, _: &Watch) -> Result<Game> {
        left_out("extended HOA")
    }

    pub(crate) fn check_arena(_: &Game, _: &Watch) -> Result<()> {
        left_out("naming the outputs of an arena")
    }

    pub(crate) fn satisfiable(_: &Specification, _: &Scanner, _: &Watch) -> Result<Buffer<bool>> {
        left_out("a HOA label that is not in disjunctive normal form")
    }
}

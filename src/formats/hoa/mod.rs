//! The Hanoi Omega-Automata format (<https://adl.github.io/hoaf/>), in the two dialects that describe games.
//!
//! The text becomes an [`Automaton`]. Its header then shows whether it is one of Spot's arenas, which is a
//! game as it stands, or a specification in extended HOA, whose letters two players spell together.

mod arena;
mod automaton;
mod header;
mod labels;
#[cfg(feature = "synthesis")]
mod synthesis;
mod text_map;
mod tokens;
mod writer;

use std::io::Write;

use automaton::Automaton;
pub(crate) use synthesis::specified_condition;
use tokens::Tokens;
pub(crate) use writer::write;

use crate::formats::Scanner;
use crate::watch::Watch;
use crate::{Error, Game, Options, Result, Solution};

/// Reads the next automaton that was not aborted, and leaves the scanner after its `--END--`.
pub(crate) fn read(scanner: &mut Scanner, watch: &Watch) -> Result<Game> {
    let mut tokens = Tokens::new(*scanner, watch);
    let automaton = loop {
        let start = tokens.offset();
        match Automaton::read(&mut tokens) {
            // Whatever is wrong with an automaton, it does not count once its writer has withdrawn it.
            Err(error @ (Error::Parse { .. } | Error::Limit(_))) => {
                tokens.seek(start);
                if !tokens.skip_aborted()? {
                    return Err(error);
                }
                if tokens.next_byte()?.is_none() {
                    return Err(tokens.error_at(tokens.offset(), "every automaton in the file was aborted"));
                }
            }
            read => break read?,
        }
    };
    scanner.seek(tokens.offset());
    if automaton.header.owners.is_some() {
        arena::game(&automaton, &tokens)
    } else if automaton.header.outputs.is_some() {
        synthesis::game(automaton, &tokens)
    } else {
        let message = "this automaton is no game: it has neither `spot-state-player:` nor `controllable-AP:`";
        Err(tokens.error_at(automaton.header.offset, message))
    }
}

/// Moves past the next automaton that was not aborted. Nothing follows a string or comment that is never closed.
pub(crate) fn skip(scanner: &mut Scanner, watch: &Watch) -> Result<()> {
    let mut tokens = Tokens::new(*scanner, watch);
    let end = loop {
        match tokens.skip_automaton() {
            Ok(true) => {}
            Ok(false) => break tokens.offset(),
            Err(Error::Parse { .. }) => break tokens.text().len(),
            Err(error) => return Err(error),
        }
    };
    scanner.seek(end);
    Ok(())
}

/// Moves past aborted automata, and tells whether another one follows.
pub(crate) fn another_follows(scanner: &mut Scanner, watch: &Watch) -> Result<bool> {
    let mut tokens = Tokens::new(*scanner, watch);
    while tokens.skip_aborted()? {}
    let follows = tokens.next_byte()?.is_some();
    scanner.seek(tokens.offset());
    if follows && !tokens.eat_word("HOA:")? {
        return Err(tokens.expected("`HOA:` or the end of the file"));
    }
    Ok(follows)
}

impl Solution {
    /// Whether a controller meets the specification that the game was read from, in extended HOA.
    ///
    /// It is [`Error::Unsupported`] for any other game, for one with no start, and once the arena or the
    /// condition has changed.
    pub fn is_realizable(&self) -> Result<bool> {
        Ok(self.winner(self.specified_start("a verdict")?)? == crate::Player::Zero)
    }

    fn specified_start(&self, wanted: &str) -> Result<crate::Vertex> {
        let game = self.game();
        game.start()
            .filter(|&start| game.id(start).is_some() && specified_condition(game).is_some())
            .ok_or_else(|| {
                Error::Unsupported(format!(
                    "{wanted} needs a game as read from extended HOA, with a start state"
                ))
            })
    }

    /// Writes the controller of a realizable specification as a Mealy machine in HOA, and flushes `writer`.
    ///
    /// In each state, every valuation of the inputs matches one edge, whose label fixes all the outputs.
    ///
    /// # Errors
    ///
    /// [`Error::Unsupported`] unless [`is_realizable`](Self::is_realizable) gives true, and
    /// [`Error::Limit`] if the machine is too large. Neither writes anything.
    pub fn write_hoa_controller(&self, mut writer: impl Write, options: &Options) -> Result<()> {
        let start = self.specified_start("a controller in HOA")?;
        if !self.is_realizable()? {
            return Err(Error::Unsupported(
                "the specification is unrealizable, so it has no controller".into(),
            ));
        }
        synthesis::write_controller(self, start, &mut writer, &Watch::new(options))
    }
}

/// What is left of it in a build without the BDD library.
#[cfg(not(feature = "synthesis"))]
mod synthesis {
    use super::{Automaton, Error, Game, Result, Solution, Tokens, Watch, Write};
    use crate::memory::Buffer;

    fn left_out<T>(what: &str) -> Result<T> {
        Err(Error::Unsupported(format!("{what} needs the feature `synthesis`, which this build leaves out")))
    }

    pub(super) fn game(_: Automaton, _: &Tokens) -> Result<Game> {
        left_out("extended HOA")
    }

    pub(super) fn satisfiable(_: &Automaton, _: &Tokens) -> Result<Buffer<bool>> {
        left_out("a HOA label that is not in disjunctive normal form")
    }

    pub(crate) fn specified_condition(_: &Game) -> Option<(&crate::Formula, &[crate::Colour])> {
        None
    }

    pub(super) fn write_controller(_: &Solution, _: u32, _: &mut dyn Write, _: &Watch) -> Result<()> {
        left_out("a controller in HOA")
    }
}

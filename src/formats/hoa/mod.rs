//! The Hanoi Omega-Automata format (<https://adl.github.io/hoaf/>), in the two dialects that describe games.
//!
//! The text becomes an [`Automaton`]. Its header then shows whether it is one of Spot's arenas, which is a
//! game as it stands, or a specification in extended HOA, whose letters two players spell together.

mod acceptance_name;
mod arena;
mod body;
#[cfg(feature = "synthesis")]
mod controller;
mod header;
mod labels;
#[cfg(feature = "synthesis")]
mod printer;
mod text_map;
mod tokens;
mod writer;

use std::io::Write;

use body::AutomatonReader;
use tokens::{Tokens, unescape};
pub(crate) use writer::write;

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::synthesis::{self, Automaton};
use crate::text::Scanner;
use crate::{Error, Game, Options, Result, Solution};

/// Reads the next automaton that was not aborted, and leaves the scanner after its `--END--`.
pub(crate) fn read(scanner: &mut Scanner, watch: &Watch) -> Result<Game> {
    let mut tokens = Tokens::new(*scanner, watch);
    let reader = loop {
        let start = tokens.offset();
        match AutomatonReader::read(&mut tokens) {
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
    let notes = reader.notes(&tokens)?;
    let (mut automaton, owners) = reader.finish(&tokens);
    scanner.seek(tokens.offset());
    let mut game = if let Some(owners) = owners {
        arena::game(&automaton, &owners, &tokens)?
    } else if automaton.outputs.is_some() {
        synthesis::game(&mut automaton, &tokens, watch)?
    } else {
        let message = "this automaton is no game: it has neither `spot-state-player:` nor `controllable-AP:`";
        return Err(tokens.error_at(automaton.offset, message));
    };
    name_states(&automaton, &mut game, watch)?;
    game.notes = notes.into();
    Ok(game)
}

fn name_states(automaton: &Automaton, game: &mut Game, watch: &Watch) -> Result<()> {
    let mut name = Buffer::new();
    for (vertex, state) in (0..).zip(&automaton.states) {
        watch.tick(1 + state.name.len())?;
        if !state.name.is_empty() {
            name.clear();
            unescape(state.name, &mut name)?;
            game.set_name(vertex, std::str::from_utf8(&name).unwrap_or_default())?;
        }
    }
    Ok(())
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
        controller::write(self, start, &mut writer, &Watch::new(options))
    }
}

/// Such a build reads no specification, so it has no controller to write.
#[cfg(not(feature = "synthesis"))]
mod controller {
    use super::{Error, Result, Solution, Watch, Write};

    pub(super) fn write(_: &Solution, _: u32, _: &mut dyn Write, _: &Watch) -> Result<()> {
        Err(Error::Unsupported("a controller in HOA needs the feature `synthesis`".into()))
    }
}

//! The Hanoi Omega-Automata format (<https://adl.github.io/hoaf/>), in the two dialects that describe games.
//!
//! The text becomes an [`Automaton`]. Its header then shows whether it is one of Spot's arenas, which is a
//! game as it stands, or a specification in extended HOA, whose letters two players spell together.

mod acceptance_name;
mod arena;
mod body;
mod header;
mod labels;
#[cfg(feature = "synthesis")]
pub(super) mod machine;
#[cfg(feature = "synthesis")]
mod printer;
mod spellings;
mod text_map;
mod tokens;
mod writer;

use body::AutomatonReader;
use tokens::Tokens;
pub(crate) use writer::write;

use super::format::skip_verdict;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::synthesis;
use crate::text::Scanner;
use crate::text::names::unescape_hoa;
use crate::{Error, Game, Player, Result};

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
    let has_named_outputs = automaton.name_outputs(watch)?;
    scanner.seek(tokens.offset());
    let named = (0..).zip(&automaton.states).filter(|(_, state)| !state.name.is_empty());
    let (start, names) =
        (automaton.start, Buffer::collect(named.map(|(vertex, state)| (vertex, state.name)))?);
    let mut game = if let Some(owners) = owners {
        let game = arena::game(automaton, &owners, &tokens)?;
        // An arena's winners do not depend on the outputs, so wrong ones would pass unnoticed.
        if has_named_outputs {
            synthesis::check_arena(&game, watch)?;
        }
        game
    } else if automaton.outputs.is_some() {
        let leader = if watch.options().moore { Player::Zero } else { Player::One };
        synthesis::game(automaton.into_specification(Some(leader), watch)?, Some(&tokens), watch)?
    } else {
        let message = "this automaton is no game: it has neither `spot-state-player:` nor `controllable-AP:`, and no outputs were named";
        return Err(tokens.error_at(automaton.offset, message));
    };
    game.set_start(start)?;
    let mut name = Buffer::new();
    for &(vertex, escaped) in &names {
        watch.tick(1 + escaped.len())?;
        name.clear();
        unescape_hoa(escaped, &mut name)?;
        game.set_name(vertex, std::str::from_utf8(&name).unwrap_or_default())?;
    }
    game.notes = notes.into();
    Ok(game)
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

/// The number of automata that end after `offset`. Fails if the stream shows that it lacks one.
pub(crate) fn count_parts(scanner: Scanner, offset: usize, watch: &Watch) -> Result<usize> {
    let (mut tokens, mut seen, mut left) = (Tokens::new(scanner, watch), 0, 0);
    loop {
        seen += 1;
        let start = tokens.here()?;
        let is_announced = skip_verdict(&mut tokens, watch)?;
        let has_ended = tokens.next_byte()?.is_none();
        let fault = if is_announced && (has_ended || skip_verdict(&mut tokens, watch)?) {
            "is missing after this line"
        } else if has_ended {
            return Ok(left);
        } else if tokens.skip_automaton()? {
            "was aborted"
        } else {
            left += usize::from(tokens.offset() > offset);
            continue;
        };
        return Err(tokens.error_at(start, format_args!("part {seen} {fault}, so the whole has no verdict")));
    }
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

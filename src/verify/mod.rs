//! The checker of certificates. It reads the game's data and shares no code with the solvers.

mod claim;
pub(crate) mod coloured;
mod explicit;
mod reader;
mod subsets;
mod unfolded;

use std::fmt;

use reader::Reader;
pub(crate) use subsets::SetIndex;
pub(crate) use unfolded::Unfolded;

use crate::memory::Buffer;
use crate::watch::Watch;
use crate::{ConditionKind, Error, Game, Player, Result, Vertex};

/// Whether `text` is the solution of a parity game, which [`coloured::check_paritysol`] takes.
pub(crate) fn is_paritysol(game: &Game, text: &[u8]) -> bool {
    Reader::new(game, "", text).eat("paritysol")
}

/// The winners that the certificate in `text` proves for `game`. Errors call the text `file`.
pub(crate) fn check(game: &Game, text: &[u8], file: &str, watch: &Watch) -> Result<Buffer<Player>> {
    watch.phase("verifying", text.len())?;
    let mut reader = Reader::new(game, file, text);
    if !reader.eat("certificate") {
        return Err(reader.expected("`certificate v1` or `paritysol`"));
    }
    if !reader.eat("v1") {
        return Err(reader.expected("`v1`, the only version that this library knows"));
    }
    let is_explicit = reader.eat("explicit");
    if !is_explicit && !reader.eat("unfolded") {
        return Err(reader.expected("`explicit` or `unfolded`"));
    }
    reader.expect(";")?;
    check_kind(game, is_explicit == (game.condition_kind() == ConditionKind::Explicit))?;
    let winners = claim::winners(game, &mut reader, watch)?;
    if is_explicit {
        explicit::check(game, &winners, &mut reader, watch)?;
    } else {
        unfolded::check(game, &winners, &mut reader, watch)?;
    }
    Ok(winners)
}

pub(crate) fn check_kind(game: &Game, fits: bool) -> Result<()> {
    if fits {
        return Ok(());
    }
    let kind = game.condition_kind();
    Err(reject(format_args!("the certificate is for another kind of game than this {kind} game")))
}

/// The error for a certificate that does not prove its claim.
#[cold]
pub(crate) fn reject(fault: fmt::Arguments<'_>) -> Error {
    Error::Rejected(fault.to_string())
}

/// Shows a vertex as certificates write it: its id, or `_` and its number for a reader's helper vertex.
pub(crate) struct Id<'a>(pub(crate) &'a Game, pub(crate) Vertex);

impl fmt::Display for Id<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.id(self.1) {
            Some(id) => write!(f, "{id}"),
            None => write!(f, "_{}", self.1),
        }
    }
}

/// Shows a vertex in a message: its id, and the start of its name with control characters escaped.
pub(crate) struct Named<'a>(pub(crate) &'a Game, pub(crate) Vertex);

impl fmt::Display for Named<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const LONGEST: usize = 80;
        Id(self.0, self.1).fmt(f)?;
        let Some(name) = self.0.name(self.1) else { return Ok(()) };
        match name.char_indices().nth(LONGEST) {
            Some((end, _)) => write!(f, " {:?}...", &name[..end]),
            None => write!(f, " {name:?}"),
        }
    }
}

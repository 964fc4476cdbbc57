//! The formats, and how to tell them apart.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use super::pgsolver;
use crate::base::watch::Watch;
use crate::text::Scanner;
use crate::text::compression::Compression;
use crate::{ConditionKind, Error, Game, Result};

/// A file format for games.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// `.muller`, for explicit Muller games.
    Muller,
    /// PGSolver's, for parity games and, for reading, generalised parity games.
    PgSolver,
    /// The Hanoi Omega-Automata format: Spot's arenas and, for reading, SYNTCOMP's extended HOA.
    Hoa,
}

impl Format {
    /// Every format.
    pub const ALL: &'static [Self] = &[Self::Muller, Self::PgSolver, Self::Hoa];

    /// The name that `--to` and [`str::parse`] take.
    pub fn name(self) -> &'static str {
        match self {
            Self::Muller => "muller",
            Self::PgSolver => "pgsolver",
            Self::Hoa => "hoa",
        }
    }

    /// The format made for the game's kind of condition.
    pub fn for_game(game: &Game) -> Self {
        match game.condition_kind() {
            ConditionKind::Explicit => Self::Muller,
            ConditionKind::Parity => Self::PgSolver,
            _ => Self::Hoa,
        }
    }

    /// The format that a file's extension names, before any `.gz` or `.bz2`: `.muller`; `.pg` or `.gm`; `.hoa`.
    pub fn from_path(path: impl AsRef<Path>) -> Option<Self> {
        Self::extension(path.as_ref())?.parse().ok()
    }

    pub(super) fn extension(mut path: &Path) -> Option<&str> {
        if Compression::from_path(path).is_some() {
            path = Path::new(path.file_stem()?);
        }
        path.extension()?.to_str()
    }

    /// Looks at the first word. `file` counts only where there is no header.
    pub(super) fn detect(mut scanner: Scanner, file: &str, watch: &Watch) -> Result<Self> {
        scanner.allow_percent_comments();
        scanner.skip_comments(watch)?;
        let (first, offset) = (scanner.rest(), scanner.offset());
        if first.is_empty() {
            Err(scanner.error_at(offset, "the file holds no game"))
        } else if first.starts_with(b"/*") || scanner.keyword("HOA") {
            Ok(Self::Hoa)
        } else if scanner.keyword("muller") {
            Ok(Self::Muller)
        } else if pgsolver::header_word(&mut scanner).is_some() {
            Ok(Self::PgSolver)
        } else if scanner.keyword("paritysol") {
            Err(scanner.error_at(offset, "the file is the solution of a parity game, not a game"))
        } else if scanner.keyword("certificate") {
            Err(scanner.error_at(offset, "the file is a certificate, not a game"))
        } else if Self::from_path(file) == Some(Self::Muller) {
            // Without its header, `0 0 1;` would pass for a PGSolver vertex with no successor.
            Ok(Self::Muller)
        } else if scanner.at_digit() || scanner.keyword("start") {
            Ok(Self::PgSolver)
        } else {
            Err(scanner.expected("a game that begins with `muller v1;`, `parity N;` or `HOA: v1`"))
        }
    }
}

/// Moves past the verdicts that Strix and `ltlsynt` print before a game.
pub(super) fn skip_verdicts(scanner: &mut Scanner, watch: &Watch) -> Result<()> {
    while skip_verdict(scanner, watch)? {}
    Ok(())
}

/// Moves past one such verdict, if there is one.
pub(super) fn skip_verdict(scanner: &mut Scanner, watch: &Watch) -> Result<bool> {
    Ok(scanner.wrapped_keyword("REALIZABLE", watch)? || scanner.wrapped_keyword("UNREALIZABLE", watch)?)
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Format {
    type Err = Error;

    /// Takes a format's name or its extension, in any letter case.
    fn from_str(name: &str) -> Result<Self> {
        let extensions = [("pg", Self::PgSolver), ("gm", Self::PgSolver)];
        let mut known = Self::ALL.iter().map(|&format| (format.name(), format)).chain(extensions);
        known.find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|(_, format)| format).ok_or_else(|| {
            Error::InvalidArgument(format!("format = {name:.64} is none of muller, pgsolver, hoa"))
        })
    }
}

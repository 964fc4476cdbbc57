//! The games that a command is given.

use std::io;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use muller::{Game, Options, Reader};

use crate::failure::{Failure, Result};
use crate::output;

/// The argument of a command that works on one game.
#[derive(clap::Args)]
pub struct Input {
    /// The game, or - for standard input
    #[arg(value_hint = clap::ValueHint::FilePath)]
    pub file: PathBuf,

    #[command(flatten)]
    choice: Choice,
}

/// Which game of a file to take.
#[derive(clap::Args)]
pub struct Choice {
    /// Take this automaton of a HOA stream, counted from 1 [default: the first]
    #[arg(long, value_name = "N")]
    automaton: Option<NonZeroUsize>,
}

impl Input {
    pub fn read(&self, options: &Options) -> Result<Game> {
        self.choice.read(&self.file, options).map_err(|failure| failure.about(&name(&self.file)))
    }
}

/// Whether `path` stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What messages call the input.
pub fn name(path: &Path) -> String {
    if is_standard(path) { "<stdin>".into() } else { path.display().to_string() }
}

pub fn open(path: &Path, options: &Options) -> Result<Reader<'static>> {
    Ok(match is_standard(path) {
        true => Reader::from_stream(io::stdin().lock(), &name(path), options)?,
        false => Reader::from_path(path, options)?,
    })
}

impl Choice {
    /// Reads the chosen game, or else the first, with a note if that leaves others out.
    pub fn read(&self, path: &Path, options: &Options) -> Result<Game> {
        let mut reader = open(path, options)?;
        let wanted = self.automaton.map_or(1, NonZeroUsize::get);
        for passed in 1..wanted {
            reader.skip_game(options)?;
            if !reader.has_next() {
                return Err(Failure::usage(format_args!(
                    "--automaton {wanted}: {} holds {passed}",
                    name(path)
                )));
            }
        }
        let game = reader.next_game(options)?;
        if self.automaton.is_none() && reader.has_next() {
            let name = name(path);
            output::note(format_args!(
                "muller: {name}: taking the first of several automata; see --automaton"
            ));
        }
        Ok(game)
    }
}

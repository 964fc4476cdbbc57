//! The games that a command is given.

use std::io;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use muller::{Format, Game, Options, Reader};

use crate::failure::{Failure, Result};
use crate::output;

/// The argument of a command that works on one game.
#[derive(clap::Args)]
pub struct Input<S: Starting = Start> {
    /// The game, or - for standard input
    #[arg(value_hint = clap::ValueHint::FilePath)]
    pub file: PathBuf,

    #[command(flatten)]
    choice: Choice<S>,
}

/// Which game of a file to take, and how to read it.
#[derive(clap::Args)]
pub struct Choice<S: Starting = Start> {
    /// Take this game of a HOA or PGSolver stream, counted from 1 [default: the first]
    #[arg(long, visible_alias = "game", value_name = "N")]
    pub automaton: Option<NonZeroUsize>,

    #[command(flatten)]
    starting: S,

    /// Refuse a file that would get a note, such as one that looks cut short
    #[arg(long)]
    strict: bool,

    /// Give a specification Moore semantics: in each step the controller sets its signals first
    #[arg(long)]
    moore: bool,

    /// The outputs of an automaton that has no `controllable-AP:`
    #[arg(long, value_name = "NAME,...", value_delimiter = ',')]
    outs: Vec<String>,
}

/// Where a command lets the game start.
pub trait Starting: clap::Args {
    fn id(&self) -> Option<u64> {
        None
    }
}

#[derive(clap::Args)]
pub struct Start {
    /// Start at the vertex or state with this id, whatever the file says
    #[arg(long, value_name = "ID")]
    start: Option<u64>,
}

impl Starting for Start {
    fn id(&self) -> Option<u64> {
        self.start
    }
}

/// For a command that has a `--start` of its own.
impl Starting for () {}

impl<S: Starting> Input<S> {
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

impl<S: Starting> Choice<S> {
    /// Reads the chosen game, or else the first, with a note if that leaves others out.
    pub fn read(&self, path: &Path, options: &Options) -> Result<Game> {
        self.take(open(path, options)?, path, options)
    }

    /// As [`read`](Self::read), from the file's new reader.
    pub fn take(&self, mut reader: Reader, path: &Path, options: &Options) -> Result<Game> {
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
        if self.automaton.is_some() {
            return self.next(&mut reader, options);
        }
        let game = reader.only_game(&self.applied_to(options))?;
        for (count, note) in (1..).zip(game.notes()) {
            // The note on a stream is the last.
            let is_on_stream = count == game.notes().len() && reader.has_next();
            let advice = match (is_on_stream, reader.format()) {
                (false, _) => "",
                (true, Format::Hoa) => {
                    "; taking the first of several automata, see --automaton; if they are the parts of one \
                     formula, its verdict is that of `muller solve --whole`"
                }
                (true, _) => "; taking the first of several automata, see --automaton",
            };
            output::note(format_args!("{note}{advice}"));
        }
        Ok(game)
    }

    /// Reads the next game of a stream.
    pub fn next(&self, reader: &mut Reader, options: &Options) -> Result<Game> {
        let game = reader.next_game(&self.applied_to(options))?;
        game.notes().iter().for_each(output::note);
        Ok(game)
    }

    pub fn applied_to(&self, options: &Options) -> Options {
        let options = options.clone().strict(self.strict).moore(self.moore);
        let options = self.outs.iter().map(|name| name.trim()).fold(options, Options::output);
        self.starting.id().into_iter().fold(options, Options::start_id)
    }
}

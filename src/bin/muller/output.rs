//! Where a command's results and messages go.

use std::fmt::Display;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};

use muller::Format;

use crate::failure::Result;
use crate::{input, interrupt, progress};

/// The option of a command that writes one file.
#[derive(clap::Args)]
pub struct Output {
    /// Write to this file, whole or not at all; a name in .gz or .bz2 compresses [default: standard output]
    #[arg(short, long, value_name = "OUT", value_hint = clap::ValueHint::FilePath)]
    pub output: Option<PathBuf>,
}

impl Output {
    /// The format that the file's extension names.
    pub fn format(&self) -> Option<Format> {
        Format::from_path(self.output.as_ref()?)
    }

    pub fn write(&self, fill: impl FnOnce(&mut dyn Write) -> Result) -> Result {
        write(self.output.as_deref().unwrap_or(Path::new("-")), fill)
    }
}

/// Writes the file at `path` whole or not at all, or standard output for `-`.
pub fn write(path: &Path, fill: impl FnOnce(&mut dyn Write) -> Result) -> Result {
    if input::is_standard(path) {
        return print(fill);
    }
    interrupt::deferred(|| muller::write_path(path, fill))
}

/// Writes to standard output.
pub fn print(fill: impl FnOnce(&mut dyn Write) -> Result) -> Result {
    progress::suppress(io::stdout().is_terminal());
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let printed = fill(&mut out).and_then(|()| Ok(out.flush()?));
    progress::suppress(false);
    printed
}

/// Writes a line to standard error. If that fails too, nobody is left to tell.
pub fn note(message: impl Display) {
    progress::clear();
    let _ = writeln!(io::stderr(), "{message}");
}

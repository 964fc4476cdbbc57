//! Where a command's results and messages go.

use std::fmt::Display;
use std::fs;
use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::{self, Path, PathBuf};

use muller::Format;

use crate::failure::{Failure, Result};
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

    /// The file's [`extension`].
    pub fn extension(&self) -> Option<String> {
        extension(self.output.as_ref()?)
    }

    /// As [`spare_games`].
    pub fn spare_games(&self, input: &Path, writes: Option<Format>) -> Result {
        self.output.as_ref().map_or(Ok(()), |path| spare_games("--output", path, input, writes))
    }

    pub fn write(&self, fill: impl FnOnce(&mut dyn Write) -> Result) -> Result {
        write(self.output.as_deref().unwrap_or(Path::new("-")), fill)
    }
}

/// The extension before any `.gz` or `.bz2`, in lower case.
pub fn extension(path: &Path) -> Option<String> {
    let name = path.file_name()?.to_string_lossy().to_lowercase();
    let name = name.strip_suffix(".gz").or(name.strip_suffix(".bz2")).unwrap_or(&name);
    Some(name.rsplit_once('.')?.1.to_owned())
}

pub fn is_same_file(first: &Path, second: &Path) -> bool {
    let resolve = |path| fs::canonicalize(path).or_else(|_| path::absolute(path)).ok();
    resolve(first) == resolve(second)
}

/// Refuses to write over the `input`, or over a file that is named as a game of another format than it `writes`.
///
/// The second happens when `flag` has lost its argument, and takes the first game of a list.
pub fn spare_games(flag: &str, path: &Path, input: &Path, writes: Option<Format>) -> Result {
    let is_game = Format::from_path(path).is_some_and(|format| Some(format) != writes)
        || extension(path).is_some_and(|extension| extension == "ehoa");
    if !input::is_standard(path) && path.is_file() && (is_game || is_same_file(path, input)) {
        return Err(Failure::usage(format_args!("{flag} would overwrite the game {}", path.display())));
    }
    Ok(())
}

/// Writes the file at `path` whole or not at all, or standard output for `-`.
pub fn write(path: &Path, fill: impl FnOnce(&mut dyn Write) -> Result) -> Result {
    if input::is_standard(path) {
        return print(fill);
    }
    // A pipe or a device can block for ever, and gets no temporary file.
    if fs::metadata(path).is_ok_and(|about| !about.is_file()) {
        return muller::write_path(path, fill);
    }
    interrupt::deferred(|| muller::write_path(path, |out| fill(&mut Interruptible(out))))
}

/// Fails once a signal has come.
struct Interruptible<'a>(&'a mut dyn Write);

impl Write for Interruptible<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        if interrupt::requested() { Err(io::ErrorKind::Other.into()) } else { self.0.write(bytes) }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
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

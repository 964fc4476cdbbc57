//! How a command fails: its message and its exit code.

use std::fmt::Display;
use std::io;

use muller::Error;

use crate::{interrupt, output};

const REJECTED: u8 = 1;
const BAD_INPUT: u8 = 2;
const LIMIT: u8 = 3;

pub type Result<T = (), E = Failure> = std::result::Result<T, E>;

pub enum Failure {
    Library(Error),
    /// An error of the library that does not name the file that it is about.
    About(String, Error),
    Usage(String),
    /// The reader of the output has gone, as `head` does.
    ClosedPipe,
    /// The messages are out already, and this exit code remains.
    Reported(u8),
}

impl Failure {
    pub fn usage(message: impl Display) -> Self {
        Self::Usage(message.to_string())
    }

    /// Makes the message name `file`, unless it names one already.
    pub fn about(self, file: &str) -> Self {
        match self {
            Self::Library(error) if !names_a_file(&error, file) => Self::About(file.to_owned(), error),
            other => other,
        }
    }

    /// Prints the message, and returns the exit code.
    pub fn report(self) -> u8 {
        let (prefix, error) = match self {
            _ if interrupt::requested() => interrupt::end(),
            Self::ClosedPipe => return 0,
            Self::Reported(code) => return code,
            Self::Usage(message) => (String::from("muller: "), Error::InvalidArgument(message)),
            Self::About(file, error) => (format!("muller: {file}: "), error),
            // Editors look for FILE:LINE:COLUMN at the start of the line.
            Self::Library(error @ Error::Parse { .. }) => (String::new(), error),
            Self::Library(error) => (String::from("muller: "), error),
        };
        // Ctrl-C apart, the only request to stop is the one that `--timeout` makes.
        let error = if matches!(error, Error::Interrupted) { Error::Timeout } else { error };
        output::note(format_args!("{prefix}{error}"));
        match error {
            Error::Rejected(_) => REJECTED,
            Error::Limit(_) | Error::Timeout | Error::OutOfMemory | Error::OverBudget => LIMIT,
            _ => BAD_INPUT,
        }
    }
}

fn names_a_file(error: &Error, file: &str) -> bool {
    matches!(error, Error::Parse { .. } | Error::Io { .. })
        || error.to_string().starts_with(&format!("{file}:"))
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Io { source, .. } if source.kind() == io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            other => Self::Library(other),
        }
    }
}

/// The library does all reading, so an error of the system is one of the output.
impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Self::ClosedPipe,
            _ => Self::usage(format_args!("output: {error}")),
        }
    }
}

impl From<serde_json::Error> for Failure {
    fn from(error: serde_json::Error) -> Self {
        io::Error::from(error).into()
    }
}

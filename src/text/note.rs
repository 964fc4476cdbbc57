//! Doubts about a file that was read all the same.

use std::fmt;

use crate::Error;

/// A reader's doubt about a file. It prints as `FILE:LINE:COLUMN: note: MESSAGE`.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Note {
    /// The name of the input.
    pub file: String,
    /// The line, from 1.
    pub line: u64,
    /// The column, from 1.
    pub column: u64,
    /// What is doubtful there, and how it was taken. The wording may change between versions.
    pub message: String,
}

impl Note {
    /// The note for a fault in a file's text. Any other error stays one.
    pub(crate) fn from_error(error: Error) -> Result<Self, Error> {
        let Error::Parse { file, line, column, message } = error else { return Err(error) };
        Ok(Self { file, line, column, message })
    }

    pub(crate) fn into_error(self) -> Error {
        let Self { file, line, column, message } = self;
        Error::Parse { file, line, column, message }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}:{}: note: {}", self.file, self.line, self.column, self.message)
    }
}

//! The one error type.

use std::collections::TryReserveError;
use std::io;

/// The result of any call that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a call failed. Losing a game is a result, never an error.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An argument is out of range; the message names it and its value.
    #[error("{0}")]
    InvalidArgument(String),
    /// The call belongs to another kind of condition than the game has.
    #[error("{0}")]
    MixedConditions(String),
    /// The algorithm, format or build does not cover this game.
    #[error("{0}")]
    Unsupported(String),
    /// A file is not well formed.
    #[error("{file}:{line}:{column}: {message}")]
    #[non_exhaustive]
    Parse {
        /// The name of the input.
        file: String,
        /// The line, from 1.
        line: u64,
        /// The column, from 1.
        column: u64,
        /// What is wrong there.
        message: String,
    },
    /// A file could not be read or written.
    #[error("{file}: {source}")]
    #[non_exhaustive]
    Io {
        /// The name of the input or output.
        file: String,
        /// What the system reported.
        source: io::Error,
    },
    /// The system refused an allocation.
    #[error("out of memory")]
    OutOfMemory,
    /// The call needs more than [`Options::memory_budget`](crate::Options::memory_budget) allows.
    #[error("the memory budget is used up")]
    OverBudget,
    /// The input or the result passes a stated limit.
    #[error("{0}")]
    Limit(String),
    /// [`Options::timeout`](crate::Options::timeout) has passed.
    #[error("the timeout was reached")]
    Timeout,
    /// The termination callback asked to stop.
    #[error("interrupted")]
    Interrupted,
    /// A controller was told a step that no play under its strategy takes.
    #[error("{0}")]
    IllegalStep(String),
    /// A certificate does not prove its claim; the message names the vertex or set at fault.
    #[error("{0}")]
    Rejected(String),
    /// A fault in this library.
    #[error("internal error: {0}")]
    Internal(String),
    /// One of the host's [`SetOperations`](crate::SetOperations) failed, for this reason.
    #[error("{0}")]
    Operation(Box<dyn std::error::Error + Send + Sync>),
}

impl From<TryReserveError> for Error {
    fn from(_: TryReserveError) -> Self {
        Self::OutOfMemory
    }
}

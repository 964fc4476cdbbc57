//! The status codes. Each number is kept for good.

use std::ffi::{c_char, c_int};

use super::guard::Failure;
use crate::Error;

/// What became of a call: `MULLER_OK` or a `MULLER_ERROR_` constant. Later versions may add errors.
pub type muller_status = c_int;

/// The call succeeded.
pub const MULLER_OK: muller_status = 0;
/// A pointer that must be given is NULL.
pub const MULLER_ERROR_NULL_POINTER: muller_status = 1;
/// An argument is out of range: an unknown vertex, say, or a player other than 0 and 1.
pub const MULLER_ERROR_INVALID_ARGUMENT: muller_status = 2;
/// The array to fill is too short.
pub const MULLER_ERROR_BUFFER_TOO_SMALL: muller_status = 3;
/// The call belongs to another kind of condition than the game has.
pub const MULLER_ERROR_MIXED_CONDITIONS: muller_status = 4;
/// The algorithm, the format or this build of the library does not cover the game.
pub const MULLER_ERROR_UNSUPPORTED: muller_status = 5;
/// A file is not well formed. The message reads `FILE:LINE:COLUMN: what is wrong`.
pub const MULLER_ERROR_PARSE: muller_status = 6;
/// A file could not be read or written.
pub const MULLER_ERROR_IO: muller_status = 7;
/// The system refused an allocation.
pub const MULLER_ERROR_OUT_OF_MEMORY: muller_status = 8;
/// The call needs more than `muller_options_set_memory_budget` allows.
pub const MULLER_ERROR_OVER_BUDGET: muller_status = 9;
/// The input or the result passes a stated limit.
pub const MULLER_ERROR_LIMIT: muller_status = 10;
/// The time given by `muller_options_set_timeout` has passed.
pub const MULLER_ERROR_TIMEOUT: muller_status = 11;
/// The callback of `muller_options_set_terminate` asked to stop.
pub const MULLER_ERROR_INTERRUPTED: muller_status = 12;
/// A controller was told a step that no play under its strategy takes.
pub const MULLER_ERROR_ILLEGAL_STEP: muller_status = 13;
/// A certificate does not prove its claim. The message names the vertex or set at fault.
pub const MULLER_ERROR_REJECTED: muller_status = 14;
/// A fault in this library. Free the handles that the call could change; all others stay valid.
pub const MULLER_ERROR_INTERNAL: muller_status = 15;
/// One of the host's operations on sets failed. The message names it and what it returned.
pub const MULLER_ERROR_OPERATION: muller_status = 16;

pub(super) fn status_of(failure: &Failure) -> muller_status {
    match failure {
        Failure::Null(_) => MULLER_ERROR_NULL_POINTER,
        Failure::TooSmall { .. } => MULLER_ERROR_BUFFER_TOO_SMALL,
        Failure::Library(error) => match error {
            Error::InvalidArgument(_) => MULLER_ERROR_INVALID_ARGUMENT,
            Error::MixedConditions(_) => MULLER_ERROR_MIXED_CONDITIONS,
            Error::Unsupported(_) => MULLER_ERROR_UNSUPPORTED,
            Error::Parse { .. } => MULLER_ERROR_PARSE,
            Error::Io { .. } => MULLER_ERROR_IO,
            Error::OutOfMemory => MULLER_ERROR_OUT_OF_MEMORY,
            Error::OverBudget => MULLER_ERROR_OVER_BUDGET,
            Error::Limit(_) => MULLER_ERROR_LIMIT,
            Error::Timeout => MULLER_ERROR_TIMEOUT,
            Error::Interrupted => MULLER_ERROR_INTERRUPTED,
            Error::IllegalStep(_) => MULLER_ERROR_ILLEGAL_STEP,
            Error::Rejected(_) => MULLER_ERROR_REJECTED,
            Error::Internal(_) => MULLER_ERROR_INTERNAL,
            Error::Operation(_) => MULLER_ERROR_OPERATION,
        },
    }
}

/// The name of a status as this header spells it, or "unknown status". The string lives for ever.
#[unsafe(no_mangle)]
pub extern "C" fn muller_status_name(status: muller_status) -> *const c_char {
    let name = match status {
        MULLER_OK => c"MULLER_OK",
        MULLER_ERROR_NULL_POINTER => c"MULLER_ERROR_NULL_POINTER",
        MULLER_ERROR_INVALID_ARGUMENT => c"MULLER_ERROR_INVALID_ARGUMENT",
        MULLER_ERROR_BUFFER_TOO_SMALL => c"MULLER_ERROR_BUFFER_TOO_SMALL",
        MULLER_ERROR_MIXED_CONDITIONS => c"MULLER_ERROR_MIXED_CONDITIONS",
        MULLER_ERROR_UNSUPPORTED => c"MULLER_ERROR_UNSUPPORTED",
        MULLER_ERROR_PARSE => c"MULLER_ERROR_PARSE",
        MULLER_ERROR_IO => c"MULLER_ERROR_IO",
        MULLER_ERROR_OUT_OF_MEMORY => c"MULLER_ERROR_OUT_OF_MEMORY",
        MULLER_ERROR_OVER_BUDGET => c"MULLER_ERROR_OVER_BUDGET",
        MULLER_ERROR_LIMIT => c"MULLER_ERROR_LIMIT",
        MULLER_ERROR_TIMEOUT => c"MULLER_ERROR_TIMEOUT",
        MULLER_ERROR_INTERRUPTED => c"MULLER_ERROR_INTERRUPTED",
        MULLER_ERROR_ILLEGAL_STEP => c"MULLER_ERROR_ILLEGAL_STEP",
        MULLER_ERROR_REJECTED => c"MULLER_ERROR_REJECTED",
        MULLER_ERROR_INTERNAL => c"MULLER_ERROR_INTERNAL",
        MULLER_ERROR_OPERATION => c"MULLER_ERROR_OPERATION",
        _ => c"unknown status",
    };
    name.as_ptr()
}

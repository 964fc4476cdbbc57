//! The one boundary between Rust's errors and panics and C's statuses and messages.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::ffi::{c_char, c_int};
use std::fmt::{self, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};

use super::status::{MULLER_OK, muller_status, status_of};
use super::thread_exit::uncancelled;
use crate::Error;
use crate::base::memory::Refused;

/// The library's errors, and the two mistakes that only C can make.
#[derive(Debug, thiserror::Error)]
pub(super) enum Failure {
    #[error("`{0}` is NULL")]
    Null(&'static str),
    #[error("capacity = {capacity} is too small: the array has {count} items")]
    TooSmall { capacity: usize, count: usize },
    #[error(transparent)]
    Library(#[from] Error),
}

impl From<Refused> for Failure {
    fn from(refused: Refused) -> Self {
        Self::Library(refused.into())
    }
}

/// Runs the body of an exported function.
///
/// A panic is a fault of ours. It is caught here, but only after Rust's panic hook has written its line
/// to standard error: the hook belongs to the process, so a library may not replace it.
#[inline]
pub(super) fn guard(body: impl FnOnce() -> Result<(), Failure>) -> muller_status {
    uncancelled(|| quick_guard(body))
}

/// As [`guard`], for a call on one vertex or edge, which takes less time than holding cancellation off.
///
/// The body must pass no cancellation point: no file, callback or thread, nor the seeding of a `HashMap`.
#[inline]
pub(super) fn quick_guard(body: impl FnOnce() -> Result<(), Failure>) -> muller_status {
    match catch_unwind(AssertUnwindSafe(body)) {
        Ok(Ok(())) => MULLER_OK,
        Ok(Err(failure)) => report(failure),
        Err(payload) => report_panic(payload),
    }
}

#[cold]
fn report(failure: Failure) -> muller_status {
    LAST_ERROR.with_borrow_mut(|message| message.set(&failure));
    LAST_ERRNO.set(match &failure {
        Failure::Library(Error::Io { source, .. }) => source.raw_os_error().unwrap_or(0),
        _ => 0,
    });
    status_of(&failure)
}

#[cold]
fn report_panic(payload: Box<dyn Any + Send>) -> muller_status {
    let text = payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref().copied());
    report(Error::Internal(text.unwrap_or("a panic").into()).into())
}

const MESSAGE_BYTES: usize = 4096;

thread_local! {
    /// A plain array: reporting that memory ran out needs none, and no destructor outlives `dlclose`.
    static LAST_ERROR: RefCell<CBuffer<MESSAGE_BYTES>> = const { RefCell::new(CBuffer::new()) };
    static LAST_ERRNO: Cell<c_int> = const { Cell::new(0) };
}

/// A C string of fewer than `N` bytes.
pub(super) struct CBuffer<const N: usize> {
    bytes: [u8; N],
    len: usize,
}

impl<const N: usize> CBuffer<N> {
    pub(super) const fn new() -> Self {
        Self { bytes: [0; N], len: 0 }
    }

    /// Replaces the text. What does not fit gives way to "...".
    pub(super) fn set(&mut self, text: &dyn fmt::Display) {
        self.len = 0;
        let end: &[u8] = if write!(self, "{text}").is_ok() { b"\0" } else { b"...\0" };
        self.bytes[self.len..][..end.len()].copy_from_slice(end);
    }

    pub(super) fn as_ptr(&self) -> *const c_char {
        self.bytes.as_ptr().cast()
    }
}

impl<const N: usize> Write for CBuffer<N> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            // A NUL quoted from a file would hide the rest of the message.
            let character = if character == '\0' { '\u{2400}' } else { character };
            if self.len + character.len_utf8() + "...\0".len() > N {
                return Err(fmt::Error);
            }
            self.len += character.encode_utf8(&mut self.bytes[self.len..]).len();
        }
        Ok(())
    }
}

/// The message of this thread's last failed call, or "" if none has failed. Never NULL.
///
/// It names the argument at fault and its value. The string is the library's, and lives until the thread's
/// next failure or its end. A call that succeeds leaves it as it is.
#[unsafe(no_mangle)]
pub extern "C" fn muller_last_error() -> *const c_char {
    LAST_ERROR.with_borrow(CBuffer::as_ptr)
}

/// The system's number for the cause of this thread's last failed call, such as `ENOENT`, or 0 if it has none.
///
/// Only `MULLER_ERROR_IO` has one. On Windows it is a code of `GetLastError`.
#[unsafe(no_mangle)]
pub extern "C" fn muller_last_os_error() -> c_int {
    LAST_ERRNO.get()
}

#[cfg(test)]
mod tests {
    use std::ffi::CStr;

    use super::*;
    use crate::capi::status::MULLER_ERROR_INTERNAL;

    fn last_error() -> String {
        // SAFETY: the message ends in NUL, and is copied before the next call.
        unsafe { CStr::from_ptr(muller_last_error()) }.to_str().unwrap().into()
    }

    #[test]
    fn a_panic_becomes_a_status() {
        assert_eq!(guard(|| panic!("as it is")), MULLER_ERROR_INTERNAL);
        assert_eq!(last_error(), "internal error: as it is");
        assert_eq!(guard(|| panic!("with {}", last_error().len())), MULLER_ERROR_INTERNAL);
        assert_eq!(last_error(), "internal error: with 24");
    }

    #[test]
    fn a_long_message_is_cut_between_characters() {
        guard(|| Err(Error::Limit(format!("\0{}", "é".repeat(MESSAGE_BYTES))).into()));
        let message = last_error();
        assert!(message.starts_with("\u{2400}é") && message.ends_with("é..."));
        assert!((MESSAGE_BYTES - 2..MESSAGE_BYTES).contains(&message.len()));
    }
}

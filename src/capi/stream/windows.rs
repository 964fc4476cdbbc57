//! Streams on Windows, where the caller's C runtime may be another than ours.
//!
//! Only the runtime that opened a `FILE` can use it. So `muller_windows.h` passes, in its place, a structure
//! that also holds functions compiled into the caller.

use std::ffi::{CStr, c_int};
use std::io;

use libc::FILE;

use crate::capi::arguments::invalid;
use crate::capi::guard::Failure;

/// Every runtime's `FILE` starts with a pointer, and this is no address.
const TAG: u64 = 0xFF6D_756C_6C65_7201;

/// `muller_lent_stream`. Both functions give 0 or an `errno`.
///
/// cbindgen:ignore
#[repr(C)]
pub(in crate::capi) struct Stream {
    tag: u64,
    file: *mut FILE,
    read: unsafe extern "C" fn(*mut FILE, *mut u8, *mut usize) -> c_int,
    write: unsafe extern "C" fn(*mut FILE, *const u8, usize) -> c_int,
}

impl Stream {
    /// # Safety
    /// Unless it is NULL, `stream` is a `FILE`, or lends one that stays open for as long as the result lives.
    pub(in crate::capi) unsafe fn new(stream: *mut FILE) -> Result<Self, Failure> {
        if stream.is_null() {
            return Err(Failure::Null("stream"));
        }
        // SAFETY: both structures are longer than the tag.
        if unsafe { stream.cast::<u64>().read_unaligned() } != TAG {
            return Err(invalid(
                "stream is a bare FILE *, which may be of another C runtime: on Windows, call this function \
                 through muller.h, or use a path or a buffer"
                    .into(),
            ));
        }
        // SAFETY: the tag tells which structure it is.
        Ok(unsafe { stream.cast::<Self>().read() })
    }
}

fn result_of(errno: c_int) -> io::Result<()> {
    if errno == 0 {
        return Ok(());
    }
    // SAFETY: the runtimes agree on the numbers, and keep a message for each thread.
    let message = unsafe { CStr::from_ptr(libc::strerror(errno)) };
    Err(io::Error::other(message.to_string_lossy().into_owned()))
}

impl io::Read for Stream {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        let mut count = bytes.len();
        // SAFETY: the stream is open, and the count is the slice's.
        result_of(unsafe { (self.read)(self.file, bytes.as_mut_ptr(), &mut count) }).map(|()| count)
    }
}

impl io::Write for Stream {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // SAFETY: the stream is open, and the length is the slice's.
        result_of(unsafe { (self.write)(self.file, bytes.as_ptr(), bytes.len()) }).map(|()| bytes.len())
    }

    /// Each write has flushed.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

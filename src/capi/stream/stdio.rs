//! Streams where the process has one C runtime.

use std::io;

use libc::FILE;

use crate::capi::guard::Failure;

/// Borrows an open stream, and never closes it.
pub(in crate::capi) struct Stream(*mut FILE);

impl Stream {
    /// # Safety
    /// Unless it is NULL, `stream` stays open for as long as the result lives.
    pub(in crate::capi) unsafe fn new(stream: *mut FILE) -> Result<Self, Failure> {
        if stream.is_null() { Err(Failure::Null("stream")) } else { Ok(Self(stream)) }
    }

    /// The result of a transfer that moved fewer bytes than it was asked to.
    fn short(&mut self, moved: usize) -> io::Result<usize> {
        let error = io::Error::last_os_error();
        // SAFETY: the stream is open.
        if unsafe { libc::ferror(self.0) == 0 || libc::feof(self.0) != 0 } {
            return Ok(moved);
        }
        if error.kind() != io::ErrorKind::Interrupted {
            return Err(error);
        }
        // A signal is no fault of the stream, and the caller will read on.
        // SAFETY: the stream is open.
        unsafe { libc::clearerr(self.0) };
        if moved > 0 { Ok(moved) } else { Err(error) }
    }
}

impl io::Read for Stream {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        // SAFETY: the stream is open, and the length is the slice's.
        let read = unsafe { libc::fread(bytes.as_mut_ptr().cast(), 1, bytes.len(), self.0) };
        if read == bytes.len() { Ok(read) } else { self.short(read) }
    }
}

impl io::Write for Stream {
    /// Also flushes, so that a full disk is this call's error and not that of a later `fclose`.
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        // SAFETY: the stream is open, and the length is the slice's.
        let whole = unsafe {
            // If a line-buffered stream loses the lines, glibc tells of that only by the error indicator.
            let had_failed = libc::ferror(self.0) != 0;
            libc::fwrite(bytes.as_ptr().cast(), 1, bytes.len(), self.0) == bytes.len()
                && libc::fflush(self.0) == 0
                && (had_failed || libc::ferror(self.0) == 0)
        };
        // stdio may have dropped bytes, so not even an interrupted write can be tried again.
        match io::Error::last_os_error() {
            _ if whole => Ok(bytes.len()),
            error if error.kind() == io::ErrorKind::Interrupted => Err(io::Error::other(error)),
            error => Err(error),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

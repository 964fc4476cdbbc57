//! Buffered output for the writers.

use std::fmt;
use std::io::Write;

use super::input::io_error;
use crate::base::memory::Buffer;
use crate::{Error, Result};

const CAPACITY: usize = 1 << 15;

/// Collects small pieces for a writer. Nothing is complete before [`finish`](Self::finish).
pub(crate) struct Output<'a> {
    writer: &'a mut dyn Write,
    pending: Buffer<u8>,
}

impl<'a> Output<'a> {
    pub(crate) fn new(writer: &'a mut dyn Write) -> Result<Self> {
        Ok(Self { writer, pending: Buffer::with_capacity(CAPACITY)? })
    }

    #[inline]
    pub(crate) fn bytes(&mut self, bytes: &[u8]) -> Result<()> {
        if bytes.len() > CAPACITY - self.pending.len() {
            return self.pass_on(bytes);
        }
        Ok(self.pending.extend_from_slice(bytes)?)
    }

    #[inline]
    pub(crate) fn str(&mut self, text: &str) -> Result<()> {
        self.bytes(text.as_bytes())
    }

    #[inline]
    pub(crate) fn number(&mut self, number: impl Into<u64>) -> Result<()> {
        let (mut digits, mut rest) = ([0; 20], number.into());
        let mut start = digits.len();
        loop {
            start -= 1;
            digits[start] = b'0' + (rest % 10) as u8;
            rest /= 10;
            if rest == 0 {
                return self.bytes(&digits[start..]);
            }
        }
    }

    /// What `write!` and `writeln!` call.
    pub(crate) fn write_fmt(&mut self, arguments: fmt::Arguments<'_>) -> Result<()> {
        struct Adapter<'b, 'a>(&'b mut Output<'a>, Option<Error>);
        impl fmt::Write for Adapter<'_, '_> {
            fn write_str(&mut self, text: &str) -> fmt::Result {
                self.0.str(text).map_err(|error| {
                    self.1 = Some(error);
                    fmt::Error
                })
            }
        }
        let mut adapter = Adapter(self, None);
        // The values that the writers format fail only where the output does.
        fmt::write(&mut adapter, arguments).map_err(|_| adapter.1.unwrap_or(Error::OutOfMemory))
    }

    /// Writes what is left, and flushes the writer.
    pub(crate) fn finish(mut self) -> Result<()> {
        self.pass_on(&[])?;
        self.writer.flush().map_err(|source| io_error("output", source))
    }

    #[cold]
    fn pass_on(&mut self, more: &[u8]) -> Result<()> {
        let (large, small) = if more.len() > CAPACITY { (more, &[][..]) } else { (&[][..], more) };
        let written = self.writer.write_all(&self.pending).and_then(|()| self.writer.write_all(large));
        self.pending.clear();
        written.map_err(|source| io_error("output", source))?;
        Ok(self.pending.extend_from_slice(small)?)
    }
}

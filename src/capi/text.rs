//! Text that the library hands to C.

use std::ffi::c_char;
use std::io::Write;
use std::{fmt, io, ptr};

use super::prelude::*;
use crate::base::memory::{Buffer, Refused};

/// A string that the library made: a name, or a whole file. It never changes.
pub struct muller_text {
    /// Ends in NUL.
    bytes: Buffer<u8>,
}

/// Gathers the bytes of a text.
#[derive(Default)]
pub(super) struct TextWriter {
    bytes: Buffer<u8>,
    refused: Option<Refused>,
}

impl Write for TextWriter {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.bytes.extend_from_slice(bytes).map(|()| bytes.len()).map_err(|refused| {
            self.refused = Some(refused);
            io::ErrorKind::OutOfMemory.into()
        })
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

impl muller_text {
    pub(super) fn copy(text: &str) -> Result<repr_c::Box<Self>, Failure> {
        Self::copy_bytes(text.as_bytes())
    }

    pub(super) fn copy_bytes(text: &[u8]) -> Result<repr_c::Box<Self>, Failure> {
        let mut bytes = Buffer::with_capacity(text.len() + 1)?;
        bytes.extend_from_slice(text)?;
        Self::terminate(bytes)
    }

    pub(super) fn shown(value: &dyn fmt::Display) -> Result<repr_c::Box<Self>, Failure> {
        // The writer fails only for want of memory.
        Self::written_by(|writer| write!(writer, "{value}").map_err(|_| crate::Error::OutOfMemory))
    }

    /// All that `write` writes. If memory runs out, that is the error, whatever `write` made of it.
    pub(super) fn written_by(
        write: impl FnOnce(&mut TextWriter) -> crate::Result<()>,
    ) -> Result<repr_c::Box<Self>, Failure> {
        let mut writer = TextWriter::default();
        let result = write(&mut writer);
        if let Some(refused) = writer.refused {
            return Err(refused.into());
        }
        result?;
        Self::terminate(writer.bytes)
    }

    fn terminate(mut bytes: Buffer<u8>) -> Result<repr_c::Box<Self>, Failure> {
        bytes.reserve_exact(1)?;
        bytes.push(0)?;
        Ok(handle(Self { bytes }))
    }

    pub(super) fn bytes(&self) -> &[u8] {
        &self.bytes[..self.bytes.len() - 1]
    }
}

/// The characters of a text, followed by a NUL. They live as long as the text. NULL if `text` is NULL.
#[unsafe(no_mangle)]
pub extern "C" fn muller_text_data(text: Option<&muller_text>) -> *const c_char {
    text.map_or(ptr::null(), |text| text.bytes.as_ptr().cast())
}

/// The length of a text in bytes, without the last NUL. 0 if `text` is NULL.
#[unsafe(no_mangle)]
pub extern "C" fn muller_text_size(text: Option<&muller_text>) -> usize {
    text.map_or(0, |text| text.bytes().len())
}

/// Frees a text.
#[unsafe(no_mangle)]
pub extern "C" fn muller_text_free(text: Option<repr_c::Box<muller_text>>) {
    drop(text);
}

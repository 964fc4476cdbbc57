//! Machines in files: read from JSON, and written as C.

mod c_source;
mod json;

use std::io::{Read, Write};
use std::path::Path;

use crate::base::watch::Watch;
use crate::text::Text;
use crate::{Machine, Options, Result};

impl Machine {
    /// Reads the JSON that [`write_json`](Self::write_json) wrote, which may be compressed.
    ///
    /// It also reads that of [`Mealy::write_json`](crate::Mealy::write_json), and minimises it, so that the
    /// states get other numbers.
    pub fn read_path(path: impl AsRef<Path>, options: &Options) -> Result<Self> {
        let watch = Watch::new(options);
        json::read(Text::from_path(path.as_ref(), &watch)?.scanner(), &watch)
    }

    /// Like [`read_path`](Self::read_path), from memory. Errors call the input `name`.
    pub fn read_buffer(bytes: &[u8], name: &str, options: &Options) -> Result<Self> {
        let watch = Watch::new(options);
        json::read(Text::from_bytes(bytes, name, &watch)?.scanner(), &watch)
    }

    /// Like [`read_path`](Self::read_path), from all of `reader`. Errors call the input `name`.
    pub fn read_stream(reader: impl Read, name: &str, options: &Options) -> Result<Self> {
        let watch = Watch::new(options);
        json::read(Text::from_reader(reader, name, &watch)?.scanner(), &watch)
    }

    /// Writes the machine as one file of C99 that needs no library and allocates nothing, and flushes `writer`.
    ///
    /// All its identifiers begin with `prefix`, which is an ASCII letter followed by letters, digits and
    /// underscores. Any other is [`Error::InvalidArgument`](crate::Error::InvalidArgument).
    pub fn write_c_source(&self, prefix: &str, mut writer: impl Write, options: &Options) -> Result<()> {
        c_source::write(self, prefix, &mut writer, &Watch::new(options))
    }
}

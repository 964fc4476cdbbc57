//! Loads an input: reads it, expands it and decodes it.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::Scanner;
use super::compression::Compression;
use super::encoding::{UTF8_MARK, Wide};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::{Error, Result};

/// The most bytes of an input, so that a stream without an end is refused too.
pub(crate) const MAX_BYTES: u64 = 1 << 36;

/// Bytes for each read: few enough to stay in the cache, and to expand in a few milliseconds.
const CHUNK: usize = 1 << 17;

/// How many bytes at the start tell text from other data.
const SAMPLE: usize = 16;

enum Bytes<'a> {
    Borrowed(&'a [u8]),
    Owned(Buffer<u8>),
}

/// A whole input as UTF-8 or Latin-1, and its name for errors.
pub(crate) struct Text<'a> {
    bytes: Bytes<'a>,
    file: String,
}

impl Text<'static> {
    pub(crate) fn from_path(path: &Path, watch: &Watch) -> Result<Self> {
        let name = path.display().to_string();
        let file = File::open(path).map_err(|source| io_error(&name, source))?;
        let size = file.metadata().ok().filter(|about| about.is_file()).map_or(0, |about| about.len());
        Self::load(file, size, &name, watch)
    }

    pub(crate) fn from_reader(reader: impl Read, file: &str, watch: &Watch) -> Result<Self> {
        Self::load(reader, 0, file, watch)
    }

    fn load(mut reader: impl Read, size: u64, file: &str, watch: &Watch) -> Result<Self> {
        let too_long = || Error::Limit(format!("{file}: an input can have at most {} GiB", MAX_BYTES >> 30));
        let size = usize::try_from(size).ok().filter(|_| size <= MAX_BYTES).ok_or_else(too_long)?;
        watch.phase("loading", size)?;
        let limit = usize::try_from(MAX_BYTES).unwrap_or(usize::MAX);
        let bytes = read_all(&mut reader, size, limit, file, watch)?.ok_or_else(too_long)?;
        Self { bytes: Bytes::Owned(bytes), file: file.to_owned() }.decoded(watch)
    }
}

impl<'a> Text<'a> {
    /// Plain text is not copied.
    pub(crate) fn from_bytes(bytes: &'a [u8], file: &str, watch: &Watch) -> Result<Self> {
        check_is_text(bytes, file)?;
        Self { bytes: Bytes::Borrowed(bytes), file: file.to_owned() }.decoded(watch)
    }

    /// A scanner at the start of the text, after any byte-order mark.
    pub(crate) fn scanner(&self) -> Scanner<'_> {
        let text = self.bytes();
        let text = text.strip_prefix(UTF8_MARK).unwrap_or(text);
        // `copy` on Windows ends a text with Ctrl-Z.
        Scanner::new(text.strip_suffix(b"\x1A").unwrap_or(text), &self.file)
    }

    pub(crate) fn file(&self) -> &str {
        &self.file
    }

    fn bytes(&self) -> &[u8] {
        match &self.bytes {
            Bytes::Borrowed(bytes) => bytes,
            Bytes::Owned(bytes) => bytes,
        }
    }

    fn decoded(mut self, watch: &Watch) -> Result<Self> {
        if let Some(compression) = Compression::detect(self.bytes()) {
            self.bytes = Bytes::Owned(expand(self.bytes(), compression, &self.file, watch)?);
        }
        if Compression::detect(self.bytes()).is_some() {
            return Err(self.scanner().error_at(0, "the file is compressed twice; expand it once first"));
        }
        if let Some(wide) = Wide::detect(self.bytes()) {
            self.bytes = Bytes::Owned(wide.decode(self.bytes(), &self.file, watch)?);
        }
        Ok(self)
    }
}

pub(super) fn io_error(file: &str, source: io::Error) -> Error {
    Error::Io { file: file.to_owned(), source }
}

fn expand(bytes: &[u8], compression: Compression, file: &str, watch: &Watch) -> Result<Buffer<u8>> {
    watch.phase("expanding", 0)?;
    let (limit, name) = (Compression::limit(bytes.len()), compression.name());
    match read_all(&mut *compression.decoder(bytes, file)?, 0, limit, file, watch) {
        Ok(Some(text)) => Ok(text),
        Ok(None) => Err(Error::Limit(format!(
            "{file}: the {name} data expands to more than {} MiB, the limit for a file of its size; \
             if it is a real game, expand it first",
            limit >> 20
        ))),
        Err(Error::Io { source, .. }) => {
            let cause = match source.kind() {
                io::ErrorKind::UnexpectedEof => "is cut short".into(),
                _ => format!("is damaged: {source}"),
            };
            Err(Scanner::new(bytes, file).error_at(0, format_args!("the {name} data {cause}")))
        }
        Err(other) => Err(other),
    }
}

/// All bytes of `reader`, which probably has `size`, or `None` if it has more than `limit`.
fn read_all(
    reader: &mut dyn Read,
    size: usize,
    limit: usize,
    file: &str,
    watch: &Watch,
) -> Result<Option<Buffer<u8>>> {
    let mut bytes = Buffer::new();
    let mut chunk = Buffer::filled(if size == 0 { 4096 } else { size.clamp(4096, CHUNK) }, 0)?;
    loop {
        let count = match reader.read(&mut chunk) {
            Ok(count) => count,
            Err(source) if source.kind() == io::ErrorKind::Interrupted => {
                watch.poll()?;
                continue;
            }
            Err(source) => return Err(io_error(file, source)),
        };
        let (before, after) = (bytes.len(), bytes.len() + count);
        if after > limit {
            return Ok(None);
        }
        if after > bytes.capacity() {
            // The size is trusted only once the start has proved to be text.
            let room = if before > 0 && size >= after { size } else { (2 * before).clamp(after, limit) };
            bytes.reserve_exact(room - before)?;
        }
        bytes.extend_from_slice(&chunk[..count])?;
        if before < SAMPLE && (after >= SAMPLE || count == 0) {
            check_is_text(&bytes, file)?;
        }
        if count == 0 {
            return Ok(Some(bytes));
        }
        if count == chunk.len() && count < CHUNK && after != size {
            chunk.resize(2 * count, 0)?;
        }
        watch.reach(after);
        watch.poll()?;
    }
}

/// Refuses data that is plainly no text, before more of it is loaded.
fn check_is_text(bytes: &[u8], file: &str) -> Result<()> {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    if Compression::detect(sample).is_some() || Wide::detect(sample).is_some() {
        return Ok(());
    }
    let cause = match sample {
        [0xFD, b'7', b'z', b'X', b'Z', ..] => {
            "the file is compressed with xz; expand it, or use gzip or bzip2"
        }
        [0x28, 0xB5, 0x2F, 0xFD, ..] => "the file is compressed with zstd; expand it, or use gzip or bzip2",
        [b'P', b'K', 3, 4, ..] => "the file is a zip archive; take the game out of it first",
        _ if sample.contains(&0) => "the file is binary data, not text",
        _ => return Ok(()),
    };
    Err(Scanner::new(sample, file).error_at(0, cause))
}

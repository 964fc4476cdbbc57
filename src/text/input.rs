//! Loads an input: reads it, expands it and decodes it.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use super::Scanner;
use super::compression::{Compression, Members};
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
        let (file, size) = open(path)?;
        Self::from_file(file, size, path, watch)
    }

    /// Loads what [`open`] has opened.
    pub(crate) fn from_file(file: File, size: u64, path: &Path, watch: &Watch) -> Result<Self> {
        Self::load(file, size, path.to_str().map_or_else(|| path.display().to_string(), str::to_owned), watch)
    }

    pub(crate) fn from_reader(reader: impl Read, file: &str, watch: &Watch) -> Result<Self> {
        Self::load(reader, 0, file.to_owned(), watch)
    }

    fn load(mut reader: impl Read, size: u64, file: String, watch: &Watch) -> Result<Self> {
        let too_long = || Error::Limit(format!("{file}: an input can have at most {} GiB", MAX_BYTES >> 30));
        let size = usize::try_from(size).ok().filter(|_| size <= MAX_BYTES).ok_or_else(too_long)?;
        watch.phase("loading", size)?;
        let limit = usize::try_from(MAX_BYTES).unwrap_or(usize::MAX);
        let read = |out: &mut [u8]| match reader.read(out) {
            Err(source) if source.kind() == io::ErrorKind::Interrupted => Ok(None),
            read => read.map(Some).map_err(|source| io_error(&file, source)),
        };
        let bytes = read_all(read, size, limit, &file, watch)?.ok_or_else(too_long)?;
        Self { bytes: Bytes::Owned(bytes), file }.decoded(watch)
    }
}

/// The file and its size, which is 0 unless it is a regular file.
#[inline]
pub(crate) fn open(path: &Path) -> Result<(File, u64)> {
    let file = File::open(path).map_err(|source| io_error(&path.display().to_string(), source))?;
    let size = file.metadata().ok().filter(|about| about.is_file()).map_or(0, |about| about.len());
    Ok((file, size))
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
    let mut members = Members::new(compression, bytes, file);
    read_all(|out| members.read(out), 0, limit, file, watch)?.ok_or_else(|| {
        Error::Limit(format!(
            "{file}: the {name} data expands to more than {} MiB, the limit for a file of its size; \
             if it is a real game, expand it first",
            limit >> 20
        ))
    })
}

/// All bytes of an input that probably has `size`, or `None` if it has more than `limit`.
///
/// `read` gives a count as [`Read::read`] does, or `None` to be called again.
fn read_all(
    mut read: impl FnMut(&mut [u8]) -> Result<Option<usize>>,
    size: usize,
    limit: usize,
    file: &str,
    watch: &Watch,
) -> Result<Option<Buffer<u8>>> {
    // One byte is for the read that shows the end. A large size is trusted only once the start has proved to be text.
    let mut bytes = Buffer::with_capacity(if size == 0 { 4096 } else { size.min(CHUNK) + 1 })?;
    let mut filled = 0;
    loop {
        if filled == bytes.capacity() {
            bytes
                .reserve_exact(if size >= filled { size - filled } else { filled.min(limit - filled) } + 1)?;
        }
        if filled == bytes.len() {
            bytes.resize(bytes.capacity().min(filled + CHUNK), 0)?;
        }
        if let Some(count) = read(&mut bytes[filled..])? {
            if filled < SAMPLE && (filled + count >= SAMPLE || count == 0) {
                check_is_text(&bytes[..filled + count], file)?;
            }
            filled += count;
            if filled > limit || count == 0 {
                bytes.truncate(filled);
                return Ok((count == 0).then_some(bytes));
            }
        }
        watch.reach(filled);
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

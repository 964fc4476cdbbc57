//! gzip and bzip2, in both directions.

use std::io::{self, Read, Write};
use std::path::Path;

use crate::{Error, Result};

/// Any compressed file may expand to this many bytes.
const FREE_EXPANSION: usize = 512 << 20;

/// Beyond that, it may expand to this many times its size. Games shrink by about 3 to 50 times.
const MAX_RATIO: usize = 100;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Compression {
    Gzip,
    Bzip2,
    /// One that a file's extension can ask for, and that we lack.
    Other(&'static str),
}

impl Compression {
    pub(super) fn detect(bytes: &[u8]) -> Option<Self> {
        match bytes {
            [0x1F, 0x8B, ..] => Some(Self::Gzip),
            [b'B', b'Z', b'h', b'1'..=b'9', ..] => Some(Self::Bzip2),
            _ => None,
        }
    }

    pub(crate) fn from_path(path: &Path) -> Option<Self> {
        let extension = path.extension()?;
        let others = ["xz", "zst", "zstd", "lzma", "lz", "lz4", "br", "zip", "7z"];
        let known = [("gz", Self::Gzip), ("bz2", Self::Bzip2)].into_iter();
        known
            .chain(others.map(|name| (name, Self::Other(name))))
            .find(|(name, _)| extension.eq_ignore_ascii_case(name))
            .map(|(_, found)| found)
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Gzip => "gzip",
            Self::Bzip2 => "bzip2",
            Self::Other(name) => name,
        }
    }

    /// The most bytes that a file of `size` bytes may expand to.
    pub(super) fn limit(size: usize) -> usize {
        size.saturating_mul(MAX_RATIO).max(FREE_EXPANSION)
    }

    pub(super) fn decoder<'a>(self, bytes: &'a [u8], file: &str) -> Result<Box<dyn Read + 'a>> {
        match (self, bytes) {
            #[cfg(feature = "gzip")]
            (Self::Gzip, bytes) => {
                Ok(Box::new(Members::new(bytes, flate2::bufread::GzDecoder::new, |gzip| gzip.get_ref())))
            }
            #[cfg(feature = "bzip2")]
            (Self::Bzip2, bytes) => {
                Ok(Box::new(Members::new(bytes, bzip2::bufread::BzDecoder::new, |bzip2| bzip2.get_ref())))
            }
            #[allow(unreachable_patterns)]
            _ => Err(self.left_out(file)),
        }
    }

    pub(super) fn encoder<'a>(self, out: &'a mut dyn Write, file: &str) -> Result<Box<dyn Encoder + 'a>> {
        match (self, out) {
            #[cfg(feature = "gzip")]
            (Self::Gzip, out) => Ok(Box::new(flate2::write::GzEncoder::new(out, Default::default()))),
            #[cfg(feature = "bzip2")]
            (Self::Bzip2, out) => Ok(Box::new(bzip2::write::BzEncoder::new(out, Default::default()))),
            #[allow(unreachable_patterns)]
            _ => Err(self.left_out(file)),
        }
    }

    fn left_out(self, file: &str) -> Error {
        Error::Unsupported(match self {
            Self::Other(name) => {
                format!("{file}: .{name} files cannot be written; use .gz or .bz2, or a pipe")
            }
            _ => format!("{file}: this build leaves out the feature `{}`", self.name()),
        })
    }
}

/// The members of a compressed file, one after another. Tapes and block devices pad them with zeros.
#[cfg(any(feature = "gzip", feature = "bzip2"))]
struct Members<'a, D> {
    decoder: D,
    open: fn(&'a [u8]) -> D,
    unread: fn(&D) -> &'a [u8],
}

#[cfg(any(feature = "gzip", feature = "bzip2"))]
impl<'a, D> Members<'a, D> {
    fn new(bytes: &'a [u8], open: fn(&'a [u8]) -> D, unread: fn(&D) -> &'a [u8]) -> Self {
        Self { decoder: open(bytes), open, unread }
    }
}

#[cfg(any(feature = "gzip", feature = "bzip2"))]
impl<D: Read> Read for Members<'_, D> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = self.decoder.read(out)?;
        if count > 0 || out.is_empty() {
            return Ok(count);
        }
        let unread = (self.unread)(&self.decoder);
        let Some(next) = unread.iter().position(|&byte| byte != 0) else { return Ok(0) };
        self.decoder = (self.open)(&unread[next..]);
        // The caller tries again, and can stop between any two of a million empty members.
        Err(io::ErrorKind::Interrupted.into())
    }
}

/// A writer whose output needs an end.
pub(super) trait Encoder: Write {
    fn end(&mut self) -> io::Result<()>;
}

#[cfg(feature = "gzip")]
impl<W: Write> Encoder for flate2::write::GzEncoder<W> {
    fn end(&mut self) -> io::Result<()> {
        self.try_finish()
    }
}

#[cfg(feature = "bzip2")]
impl<W: Write> Encoder for bzip2::write::BzEncoder<W> {
    fn end(&mut self) -> io::Result<()> {
        self.try_finish()
    }
}

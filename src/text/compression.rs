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
        let known = [("gz", Self::Gzip), ("bz2", Self::Bzip2)];
        known.into_iter().find(|(name, _)| extension.eq_ignore_ascii_case(name)).map(|(_, found)| found)
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Gzip => "gzip",
            Self::Bzip2 => "bzip2",
        }
    }

    /// The most bytes that a file of `size` bytes may expand to.
    pub(super) fn limit(size: usize) -> usize {
        size.saturating_mul(MAX_RATIO).max(FREE_EXPANSION)
    }

    pub(super) fn decoder<'a>(self, bytes: &'a [u8], file: &str) -> Result<Box<dyn Read + 'a>> {
        match (self, bytes) {
            #[cfg(feature = "gzip")]
            (Self::Gzip, bytes) => Ok(Box::new(flate2::bufread::MultiGzDecoder::new(bytes))),
            #[cfg(feature = "bzip2")]
            (Self::Bzip2, bytes) => Ok(Box::new(bzip2::bufread::MultiBzDecoder::new(bytes))),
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
        Error::Unsupported(format!("{file}: this build leaves out the feature `{}`", self.name()))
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

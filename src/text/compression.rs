//! gzip and bzip2, in both directions.

use std::io::{self, Read, Write};
use std::path::Path;

use super::Scanner;
use crate::base::memory::Reservation;
use crate::{Error, Result};

/// Any compressed file may expand to this many bytes.
const FREE_EXPANSION: usize = 512 << 20;

/// Beyond that, it may expand to this many times its size. Games shrink by about 3 to 50 times.
const MAX_RATIO: usize = 100;

/// More than the tables and the window of either decoder.
const DECODER_STATE: usize = 64 << 10;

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

    /// The memory that the library takes to expand the member at the start of `bytes`.
    fn room_to_expand(self, bytes: &[u8]) -> usize {
        match (self, bytes) {
            // The digit is the size of a block in 100,000 bytes, and each byte takes four.
            (Self::Bzip2, [_, _, _, digit @ b'1'..=b'9', ..]) => {
                DECODER_STATE + 400_000 * usize::from(digit - b'0')
            }
            _ => DECODER_STATE,
        }
    }

    /// The memory that the library takes to compress at its default level, 6.
    pub(super) fn room_to_compress(self) -> usize {
        match self {
            Self::Gzip => 448 << 10,
            Self::Bzip2 => 400_000 + 8 * 600_000,
            Self::Other(_) => 0,
        }
    }

    fn decoder<'a>(self, bytes: &'a [u8], file: &str) -> Result<Box<dyn Decoder<'a> + 'a>> {
        match (self, bytes) {
            #[cfg(feature = "gzip")]
            (Self::Gzip, bytes) => Ok(Box::new(flate2::bufread::GzDecoder::new(bytes))),
            #[cfg(feature = "bzip2")]
            (Self::Bzip2, unread) => {
                Ok(Box::new(Bzip2Decoder { state: bzip2::Decompress::new(false), unread, has_ended: false }))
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
pub(super) struct Members<'a> {
    compression: Compression,
    file: &'a str,
    /// The bytes from the start of the open member, or else of the next.
    rest: &'a [u8],
    open: Option<(Box<dyn Decoder<'a> + 'a>, Reservation)>,
}

impl<'a> Members<'a> {
    pub(super) fn new(compression: Compression, bytes: &'a [u8], file: &'a str) -> Self {
        Self { compression, file, rest: bytes, open: None }
    }

    /// As [`Read::read`], into a buffer that is not empty. `None` is the end of a member, so that the caller can
    /// stop between any two of a million empty ones.
    pub(super) fn read(&mut self, out: &mut [u8]) -> Result<Option<usize>> {
        let (decoder, _) = match &mut self.open {
            Some(open) => open,
            None => {
                let Some(start) = self.rest.iter().position(|&byte| byte != 0) else { return Ok(Some(0)) };
                let member = &self.rest[start..];
                let room = Reservation::new(self.compression.room_to_expand(member))?;
                self.open.insert((self.compression.decoder(member, self.file)?, room))
            }
        };
        let cause = match decoder.read(out) {
            Ok(0) => {
                self.rest = decoder.unread();
                self.open = None;
                return Ok(None);
            }
            Ok(count) => return Ok(Some(count)),
            Err(error) if error.kind() == io::ErrorKind::OutOfMemory => return Err(Error::OutOfMemory),
            Err(error) if error.kind() == io::ErrorKind::UnexpectedEof => "is cut short".into(),
            Err(error) => format!("is damaged: {error}"),
        };
        Err(Scanner::new(&[], self.file)
            .error_at(0, format_args!("the {} data {cause}", self.compression.name())))
    }
}

/// Expands one member.
trait Decoder<'a>: Read {
    fn unread(&self) -> &'a [u8];
}

#[cfg(feature = "gzip")]
impl<'a> Decoder<'a> for flate2::bufread::GzDecoder<&'a [u8]> {
    fn unread(&self) -> &'a [u8] {
        self.get_ref()
    }
}

/// The library's own reader goes on after a refused allocation, and then finds the data damaged.
#[cfg(feature = "bzip2")]
struct Bzip2Decoder<'a> {
    state: bzip2::Decompress,
    unread: &'a [u8],
    has_ended: bool,
}

#[cfg(feature = "bzip2")]
impl Read for Bzip2Decoder<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        while !self.has_ended {
            let (taken, given) = (self.state.total_in(), self.state.total_out());
            let status = self.state.decompress(self.unread, out)?;
            let (taken, given) = (self.state.total_in() - taken, self.state.total_out() - given);
            self.unread = &self.unread[taken as usize..];
            self.has_ended = status == bzip2::Status::StreamEnd;
            if status == bzip2::Status::MemNeeded {
                return Err(io::ErrorKind::OutOfMemory.into());
            } else if given > 0 {
                return Ok(given as usize);
            } else if taken == 0 && !self.has_ended {
                return Err(io::ErrorKind::UnexpectedEof.into());
            }
        }
        Ok(0)
    }
}

#[cfg(feature = "bzip2")]
impl<'a> Decoder<'a> for Bzip2Decoder<'a> {
    fn unread(&self) -> &'a [u8] {
        self.unread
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

//! From a loaded text to its games.

use std::fmt;
use std::fs::{self, File, Metadata};
use std::io::Read;
use std::path::Path;

use super::{Format, hoa, muller, pgsolver};
use crate::base::watch::Watch;
use crate::text::Text;
use crate::text::input::MAX_BYTES;
use crate::text::pieces::WINDOW;
use crate::{Error, Game, Options, Result};

/// The games of one input, in order. Only a HOA stream holds more than one.
pub struct Reader<'a> {
    format: Format,
    next: Option<Next<'a>>,
}

enum Next<'a> {
    /// The game starts at this offset of the text.
    Unread(Text<'a>, usize),
    Read(Game),
}

impl Reader<'static> {
    /// Loads the file at `path`.
    pub fn from_path(path: impl AsRef<Path>, options: &Options) -> Result<Self> {
        Self::open(path.as_ref(), &Watch::new(options))
    }

    pub(super) fn open(path: &Path, watch: &Watch) -> Result<Self> {
        // Only a regular file can be read a second time.
        let size = fs::metadata(path).ok().filter(Metadata::is_file).map_or(0, |about| about.len());
        if (WINDOW as u64..=MAX_BYTES).contains(&size) {
            if let Ok(file) = File::open(path) {
                watch.phase("reading", size as usize)?;
                if let Some(game) = muller::read_in_pieces(file, watch)? {
                    return Ok(Self { format: Format::Muller, next: Some(Next::Read(game)) });
                }
            }
        }
        Self::on(Text::from_path(path, watch)?, watch)
    }

    /// Loads all of `reader`. Errors call it `name`.
    pub fn from_stream(reader: impl Read, name: &str, options: &Options) -> Result<Self> {
        let watch = Watch::new(options);
        Self::on(Text::from_reader(reader, name, &watch)?, &watch)
    }
}

impl<'a> Reader<'a> {
    /// Reads from memory, with no copy unless the bytes are compressed or in UTF-16. Errors call them `name`.
    pub fn from_buffer(bytes: &'a [u8], name: &str, options: &Options) -> Result<Self> {
        let watch = Watch::new(options);
        Self::on(Text::from_bytes(bytes, name, &watch)?, &watch)
    }

    /// The format that the content shows.
    pub fn format(&self) -> Format {
        self.format
    }

    /// Whether another game follows. A new reader always has one.
    pub fn has_next(&self) -> bool {
        self.next.is_some()
    }

    /// Reads the next game. It is an error if none is left, and a faulty game stays the next one.
    pub fn next_game(&mut self, options: &Options) -> Result<Game> {
        self.parse(&Watch::new(options))
    }

    /// Passes over the next game without building it, whatever is wrong with it. It is an error if none is left.
    pub fn skip_game(&mut self, options: &Options) -> Result<()> {
        let watch = Watch::new(options);
        if let Next::Unread(text, offset) = self.next.as_mut().ok_or_else(none_left)? {
            if self.format == Format::Hoa {
                let mut scanner = text.scanner();
                scanner.seek(*offset);
                hoa::skip(&mut scanner, &watch)?;
                // Stray text is left for the next read to complain of.
                let follows = match hoa::another_follows(&mut scanner, &watch) {
                    Err(Error::Parse { .. }) => true,
                    other => other?,
                };
                if follows {
                    *offset = scanner.offset();
                    return Ok(());
                }
            }
        }
        self.next = None;
        Ok(())
    }

    pub(super) fn on(text: Text<'a>, watch: &Watch) -> Result<Self> {
        let format = Format::detect(text.scanner(), text.file(), watch)?;
        Ok(Self { format, next: Some(Next::Unread(text, 0)) })
    }

    pub(super) fn parse(&mut self, watch: &Watch) -> Result<Game> {
        let Some(Next::Unread(text, offset)) = &mut self.next else {
            let Some(Next::Read(game)) = self.next.take() else {
                return Err(none_left());
            };
            return Ok(game);
        };
        let mut scanner = text.scanner();
        scanner.seek(*offset);
        watch.phase("reading", scanner.text().len())?;
        let game = match self.format {
            Format::Muller => muller::read(&mut scanner, watch)?,
            Format::PgSolver => pgsolver::read(&mut scanner, watch)?,
            Format::Hoa => hoa::read(&mut scanner, watch)?,
        };
        if self.format == Format::Hoa && hoa::another_follows(&mut scanner, watch)? {
            *offset = scanner.offset();
        } else {
            self.next = None;
        }
        Ok(game)
    }
}

fn none_left() -> Error {
    Error::InvalidArgument("the input holds no further game".into())
}

impl fmt::Debug for Reader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("format", &self.format).finish_non_exhaustive()
    }
}

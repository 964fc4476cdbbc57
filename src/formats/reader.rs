//! From a loaded text to its games.

use std::fmt;
use std::io::Read;
use std::path::Path;

use super::format::skip_verdicts;
use super::{Format, hoa, muller, pgsolver};
use crate::base::watch::Watch;
use crate::synthesis::check_outputs;
use crate::text::input::{self, MAX_BYTES};
use crate::text::pieces::WINDOW;
use crate::text::{Scanner, Text};
use crate::{Error, Game, Options, Result};

/// The games of one input, in order. A HOA or PGSolver stream can hold several.
pub struct Reader<'a> {
    format: Format,
    next: Option<Next<'a>>,
}

enum Next<'a> {
    /// The game starts at this offset of the text.
    Unread(Text<'a>, usize),
    Read(Box<Game>),
}

impl Reader<'static> {
    /// Loads the file at `path`.
    pub fn from_path(path: impl AsRef<Path>, options: &Options) -> Result<Self> {
        Self::open(path.as_ref(), &Watch::new(options))
    }

    pub(super) fn open(path: &Path, watch: &Watch) -> Result<Self> {
        let (file, size) = input::open(path)?;
        // Only a regular file has a size, and only that can be read a second time.
        if (WINDOW as u64..=MAX_BYTES).contains(&size) {
            watch.phase("reading", size as usize)?;
            if let Some(game) = muller::read_in_pieces(file, watch)? {
                return Ok(Self { format: Format::Muller, next: Some(Next::Read(Box::new(game))) });
            }
            return Self::on(Text::from_path(path, watch)?, watch);
        }
        Self::on(Text::from_file(file, size, path, watch)?, watch)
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

    /// The number of games that are left, for a caller that takes them as the parts of one formula.
    ///
    /// # Errors
    ///
    /// [`Error::Parse`] if an automaton of the stream was aborted, or is missing after a line with its verdict, and
    /// [`Error::Unsupported`] unless the format is HOA.
    pub fn count_parts(&self, options: &Options) -> Result<usize> {
        self.parts_left(&Watch::new(options))
    }

    pub(super) fn parts_left(&self, watch: &Watch) -> Result<usize> {
        match &self.next {
            None => Ok(0),
            Some(Next::Unread(text, offset)) if self.format == Format::Hoa => {
                hoa::count_parts(text.scanner(), *offset, watch)
            }
            _ => Err(Error::Unsupported(format!(
                "a verdict needs a specification in HOA, not a game in the format {}",
                self.format
            ))),
        }
    }

    /// Reads the next game. It is an error if none is left, and a faulty game stays the next one.
    pub fn next_game(&mut self, options: &Options) -> Result<Game> {
        self.parse(false, &Watch::new(options))
    }

    /// As [`next_game`](Self::next_game), for a caller that wants no other: if more follow, the game gets a note.
    pub fn only_game(&mut self, options: &Options) -> Result<Game> {
        self.parse(true, &Watch::new(options))
    }

    /// Passes over the next game without building it, whatever is wrong with it. It is an error if none is left.
    pub fn skip_game(&mut self, options: &Options) -> Result<()> {
        let watch = Watch::new(options);
        if let Next::Unread(text, offset) = self.next.as_mut().ok_or_else(none_left)? {
            let mut scanner = text.scanner();
            scanner.seek(*offset);
            match self.format {
                Format::Muller => scanner.seek(usize::MAX),
                Format::PgSolver => pgsolver::skip(&mut scanner, &watch)?,
                Format::Hoa => hoa::skip(&mut scanner, &watch)?,
            }
            // Stray text is left for the next read to complain of.
            let follows = match another_follows(self.format, &mut scanner, &watch) {
                Err(Error::Parse { .. }) => true,
                other => other?,
            };
            if follows {
                *offset = scanner.offset();
                return Ok(());
            }
        }
        self.next = None;
        Ok(())
    }

    pub(super) fn on(text: Text<'a>, watch: &Watch) -> Result<Self> {
        let mut scanner = text.scanner();
        skip_verdicts(&mut scanner, watch)?;
        let (format, offset) = (Format::detect(scanner, text.file(), watch)?, scanner.offset());
        Ok(Self { format, next: Some(Next::Unread(text, offset)) })
    }

    pub(super) fn parse(&mut self, alone: bool, watch: &Watch) -> Result<Game> {
        let (game, following) = self.game_at(None, alone, watch)?;
        game.specification.iter().try_for_each(|own| check_outputs(&own.names, watch))?;
        match (following, &mut self.next) {
            (Some(following), Some(Next::Unread(_, offset))) => *offset = following,
            _ => self.next = None,
        }
        Ok(game)
    }

    /// Hands each game that is left to `take`, and stays where it is.
    pub(super) fn for_each(&self, watch: &Watch, mut take: impl FnMut(Game) -> Result<()>) -> Result<()> {
        let mut offset = None;
        loop {
            let game;
            (game, offset) = self.game_at(offset, false, watch)?;
            take(game)?;
            if offset.is_none() {
                return Ok(());
            }
        }
    }

    /// The game at `offset` or else the next one, and the offset of any that follows it.
    fn game_at(&self, offset: Option<usize>, alone: bool, watch: &Watch) -> Result<(Game, Option<usize>)> {
        let (mut game, following) = match self.next.as_ref().ok_or_else(none_left)? {
            Next::Read(game) => (Game::clone(game), None),
            Next::Unread(text, next) => {
                let mut scanner = text.scanner();
                scanner.seek(offset.unwrap_or(*next));
                watch.phase("reading", scanner.text().len())?;
                let game = match self.format {
                    Format::Muller => muller::read(&mut scanner, watch)?,
                    Format::PgSolver => pgsolver::read(&mut scanner, watch)?,
                    Format::Hoa => hoa::read(&mut scanner, watch)?,
                };
                (game, another_follows(self.format, &mut scanner, watch)?.then_some(scanner))
            }
        };
        if let Some(next) = following.filter(|_| alone) {
            game.add_note(next.note_at(next.offset(), "the stream holds more games, from here on"));
        }
        obey(watch.options(), &mut game)?;
        game.check_reading(watch)?;
        Ok((game, following.map(|next| next.offset())))
    }
}

/// Moves to the next game, if there is one.
fn another_follows(format: Format, scanner: &mut Scanner, watch: &Watch) -> Result<bool> {
    skip_verdicts(scanner, watch)?;
    if format == Format::Hoa { hoa::another_follows(scanner, watch) } else { scanner.next_statement(watch) }
}

/// Applies the options that are the same for all formats.
fn obey(options: &Options, game: &mut Game) -> Result<()> {
    if let Some(id) = options.start_id {
        let absent = || Error::InvalidArgument(format!("start = {id} is not the id of a vertex in the file"));
        game.set_start(Some(game.vertex_with_id(id).ok_or_else(absent)?))?;
    }
    game.notes().first().filter(|_| options.strict).map_or(Ok(()), |note| Err(note.clone().into_error()))
}

fn none_left() -> Error {
    Error::InvalidArgument("the input holds no further game".into())
}

impl fmt::Debug for Reader<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Reader").field("format", &self.format).finish_non_exhaustive()
    }
}

//! Readers and writers of game files: `.muller`, PGSolver and HOA.

#[cfg(feature = "synthesis")]
mod aiger;
mod certificate;
mod format;
mod hoa;
mod listing;
mod machine;
mod muller;
mod numbering;
mod paritysol;
mod pgsolver;
mod reader;
mod synthesis;
mod written_ids;

use std::io::{Read, Write};
use std::path::Path;
use std::sync::Arc;

pub use format::Format;
pub use reader::Reader;

use crate::base::memory::Budget;
use crate::base::watch::Watch;
use crate::text::{Output, Text, write_path};
use crate::{Error, Game, Note, Options, Result};

impl Game {
    /// Reads the game in the file at `path`. Of a stream that is the first; [`Reader`] reaches the others.
    ///
    /// The content shows the format, the encoding and any gzip or bzip2 compression. Vertices are numbered by
    /// increasing id, and [`id`](Self::id) gives the file's own ids back.
    pub fn read_path(path: impl AsRef<Path>, options: &Options) -> Result<Self> {
        let watch = Watch::new(options);
        Reader::open(path.as_ref(), &watch)?.parse(true, &watch)
    }

    /// Like [`read_path`](Self::read_path), from memory. Errors call the input `name`.
    ///
    /// ```
    /// use muller::{Format, Game, Options, Player};
    ///
    /// let options = Options::new();
    /// let mut game = Game::read_buffer(b"muller v1; 0 0 1; 1 1 0; win all;", "ping-pong", &options)?;
    /// assert_eq!(game.solve(&options)?.winner(0)?, Player::Zero);
    ///
    /// let mut text = Vec::new();
    /// game.write_stream(Format::Muller, &mut text, &options)?;
    /// assert_eq!(text, b"muller v1;\n0 0 1;\n1 1 0;\nwin all;\n");
    /// # Ok::<(), muller::Error>(())
    /// ```
    pub fn read_buffer(bytes: &[u8], name: &str, options: &Options) -> Result<Self> {
        let watch = Watch::new(options);
        Reader::on(Text::from_bytes(bytes, name, &watch)?, &watch)?.parse(true, &watch)
    }

    /// Like [`read_path`](Self::read_path), from all of `reader`. Errors call the input `name`.
    pub fn read_stream(reader: impl Read, name: &str, options: &Options) -> Result<Self> {
        let watch = Watch::new(options);
        Reader::on(Text::from_reader(reader, name, &watch)?, &watch)?.parse(true, &watch)
    }

    /// The doubts that the reader had about the game's file, such as that it looks cut short.
    ///
    /// A clean file has none. [`Options::strict`] makes them errors.
    pub fn notes(&self) -> &[Note] {
        &self.notes
    }

    fn add_note(&mut self, note: Note) {
        Arc::make_mut(&mut self.notes).push(note);
    }

    /// Writes the game in `format`, and flushes `writer`.
    ///
    /// A condition that the format cannot express is [`Error::Unsupported`], before
    /// anything is written.
    pub fn write_stream(&self, format: Format, mut writer: impl Write, options: &Options) -> Result<()> {
        self.check_closed("writing")?;
        let watch = Watch::new(options);
        watch.phase("writing", self.vertex_count())?;
        let (game, mut out) = (&*self.in_force(&watch)?, Output::new(&mut writer)?);
        match format {
            Format::Muller => muller::write(game, &mut out, &watch)?,
            Format::PgSolver => pgsolver::write(game, &mut out, &watch)?,
            Format::Hoa => hoa::write(game, &mut out, &watch)?,
        }
        out.finish()
    }

    /// Like [`write_stream`](Self::write_stream), to a file: whole or not at all, as [`write_path`] describes.
    pub fn write_path(&self, format: Format, path: impl AsRef<Path>, options: &Options) -> Result<()> {
        let path = path.as_ref();
        if Format::extension(path).is_some_and(|extension| extension.eq_ignore_ascii_case("ehoa")) {
            let message = "a game is written as an arena, without a specification's labels, so name it .hoa";
            return Err(Error::Unsupported(format!("{}: {message}", path.display())));
        }
        // The compressor counts against the budget too.
        let _budget = options.memory_budget.map(Budget::new);
        write_path(path, |file| self.write_stream(format, file, options))
    }
}

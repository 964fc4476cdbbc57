//! Reading and writing games and texts, by path, buffer and stream.

use std::ffi::c_char;
use std::io::Write;

use libc::FILE;

use super::prelude::*;
use super::stream::Stream;
use crate::Format;
use crate::base::watch::Watch;
use crate::text::Text;
use crate::{Error, Game};

/// A file format for games: a `MULLER_FORMAT_` constant.
pub type muller_format = c_int;

/// For writing: the format that the path's extension names, or else the one made for the game's condition.
pub const MULLER_FORMAT_AUTO: muller_format = 0;
/// `.muller`, for explicit Muller games.
pub const MULLER_FORMAT_MULLER: muller_format = 1;
/// PGSolver's, for parity games: `.pg` or `.gm`.
pub const MULLER_FORMAT_PGSOLVER: muller_format = 2;
/// The Hanoi Omega-Automata format, `.hoa`: Spot's arenas and, for reading, SYNTCOMP's extended HOA.
pub const MULLER_FORMAT_HOA: muller_format = 3;

pub(super) const FORMATS: &[(muller_format, Format)] = &[
    (MULLER_FORMAT_MULLER, Format::Muller),
    (MULLER_FORMAT_PGSOLVER, Format::PgSolver),
    (MULLER_FORMAT_HOA, Format::Hoa),
];

fn to_format(format: muller_format, named: Option<Format>, game: &Game) -> Result<Format, Failure> {
    match format {
        MULLER_FORMAT_AUTO => Ok(named.unwrap_or_else(|| Format::for_game(game))),
        _ => to_choice("format", format, FORMATS),
    }
}

/// What messages call an input.
pub(super) fn input_name<'a>(name: CharPtr<'a>, unnamed: &'a str) -> Result<&'a str, Failure> {
    if name.is_some() { to_str("name", name) } else { Ok(unnamed) }
}

/// Reads the game in a file. Free it with `muller_game_free`.
///
/// The content shows the format, the encoding and any gzip or bzip2 compression. Vertices are numbered by
/// increasing id, and `muller_game_id` gives the file's ids back. Of a stream this reads the first game; a
/// `muller_reader` reaches the others. `muller_game_notes` gives any doubts about the file.
///
/// Errors: `MULLER_ERROR_IO`, `MULLER_ERROR_PARSE`, `MULLER_ERROR_LIMIT`, and `MULLER_ERROR_UNSUPPORTED` if
/// the file needs a feature that this build leaves out.
///
/// Cost: near-linear in the text. The labels of extended HOA can take exponential time.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_read_path(
    path: CharPtr,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_game>>>,
) -> muller_status {
    guard(|| {
        let (path, out) = (to_path("path", path)?, required("out", out)?);
        out.write(handle(muller_game(Game::read_path(path, &or_defaults(options))?)));
        Ok(())
    })
}

/// As `muller_game_read_path`, from `size` bytes. Messages call them `name`, or "<buffer>" if that is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_game_read_buffer(
    data: *const c_char,
    size: usize,
    name: CharPtr,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_game>>>,
) -> muller_status {
    guard(|| {
        let (bytes, out) = (unsafe { array("data", data.cast(), size) }?, required("out", out)?);
        let game = Game::read_buffer(bytes, input_name(name, "<buffer>")?, &or_defaults(options))?;
        out.write(handle(muller_game(game)));
        Ok(())
    })
}

/// As `muller_game_read_path`, from all that is left of a stream, which stays open. Messages call it `name`,
/// or "<stream>" if that is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_game_read_stream(
    stream: *mut FILE,
    name: CharPtr,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_game>>>,
) -> muller_status {
    guard(|| {
        let (stream, out) = (unsafe { Stream::new(stream) }?, required("out", out)?);
        let game = Game::read_stream(stream, input_name(name, Stream::NAME)?, &or_defaults(options))?;
        out.write(handle(muller_game(game)));
        Ok(())
    })
}

/// Gives the doubts that the reader had about the game's file, such as that it looks cut short. Each is a line
/// `FILE:LINE:COLUMN: note: MESSAGE`, and a clean file gives the empty text. Free it with `muller_text_free`.
///
/// Cost: constant.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_notes(
    game: Option<&muller_game>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_text>>>,
) -> muller_status {
    guard(|| {
        let (game, out) = (&required("game", game)?.0, required("out", out)?);
        let lines = game.notes().iter().map(|note| note.to_string().replace('\n', " ") + "\n");
        out.write(muller_text::copy(&lines.collect::<String>())?);
        Ok(())
    })
}

/// Says which of PGSolver, Oink and Spot would refuse the game as the PGSolver writer writes it under these
/// options, and why. The text is empty if all three read it. Free it with `muller_text_free`.
///
/// Errors: `MULLER_ERROR_UNSUPPORTED` if the format cannot express the game. Cost: near-linear in the game.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_portability_note(
    game: Option<&muller_game>,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_text>>>,
) -> muller_status {
    guard(|| {
        let (game, out) = (&required("game", game)?.0, required("out", out)?);
        out.write(muller_text::copy(&game.portability_note(&or_defaults(options))?.unwrap_or_default())?);
        Ok(())
    })
}

/// Writes a game to a file, whole or not at all. A path that ends in `.gz` or `.bz2` is compressed.
///
/// Errors: `MULLER_ERROR_UNSUPPORTED` if the format cannot express the game; `MULLER_ERROR_IO`, also for a
/// full disk. Cost: linear in the text.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_write_path(
    game: Option<&muller_game>,
    format: muller_format,
    path: CharPtr,
    options: Option<&muller_options>,
) -> muller_status {
    guard(|| {
        let (game, path) = (&required("game", game)?.0, to_path("path", path)?);
        let format = to_format(format, Format::from_path(path), game)?;
        Ok(game.write_path(format, path, &or_defaults(options))?)
    })
}

/// As `muller_game_write_path`, to a new text. Free it with `muller_text_free`.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_write_buffer(
    game: Option<&muller_game>,
    format: muller_format,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_text>>>,
) -> muller_status {
    guard(|| {
        let (game, out) = (&required("game", game)?.0, required("out", out)?);
        let format = to_format(format, None, game)?;
        out.write(muller_text::written_by(|text| game.write_stream(format, text, &or_defaults(options)))?);
        Ok(())
    })
}

/// As `muller_game_write_path`, to a stream, which is flushed and stays open. After a failure the stream may
/// hold part of the text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_game_write_stream(
    game: Option<&muller_game>,
    format: muller_format,
    stream: *mut FILE,
    options: Option<&muller_options>,
) -> muller_status {
    guard(|| {
        let (game, stream) = (&required("game", game)?.0, unsafe { Stream::new(stream) }?);
        Ok(game.write_stream(to_format(format, None, game)?, stream, &or_defaults(options))?)
    })
}

fn load(
    options: Option<&muller_options>,
    open: impl FnOnce(&Watch) -> crate::Result<Text<'static>>,
) -> Result<repr_c::Box<muller_text>, Failure> {
    let watch = Watch::new(&or_defaults(options));
    muller_text::copy_bytes(open(&watch)?.scanner().text())
}

/// Loads a text file, such as a certificate, expanding and decoding it as `muller_game_read_path` does.
/// Free the text with `muller_text_free`.
///
/// Errors: as `muller_game_read_path`. Cost: linear in the text.
#[unsafe(no_mangle)]
pub extern "C" fn muller_text_read_path(
    path: CharPtr,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_text>>>,
) -> muller_status {
    guard(|| {
        let (path, out) = (to_path("path", path)?, required("out", out)?);
        out.write(load(options, |watch| Text::from_path(path, watch))?);
        Ok(())
    })
}

/// As `muller_text_read_path`, from all that is left of a stream, which stays open.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_text_read_stream(
    stream: *mut FILE,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_text>>>,
) -> muller_status {
    guard(|| {
        let (stream, out) = (unsafe { Stream::new(stream) }?, required("out", out)?);
        out.write(load(options, |watch| Text::from_reader(stream, Stream::NAME, watch))?);
        Ok(())
    })
}

fn save(text: &muller_text, mut writer: impl Write, name: &str, watch: &Watch) -> crate::Result<()> {
    let bytes = text.bytes();
    watch.phase("writing", bytes.len())?;
    watch.runs(bytes.len()).try_for_each(|run| {
        let run = run?;
        watch.reach(run.start);
        writer.write_all(&bytes[run]).map_err(|source| Error::Io { file: name.into(), source })
    })
}

/// Writes a text to a file, whole or not at all. A path that ends in `.gz` or `.bz2` is compressed.
///
/// Errors: `MULLER_ERROR_IO`, also for a full disk; `MULLER_ERROR_UNSUPPORTED` if this build leaves out the
/// compressor. Cost: linear in the text.
#[unsafe(no_mangle)]
pub extern "C" fn muller_text_write_path(
    text: Option<&muller_text>,
    path: CharPtr,
    options: Option<&muller_options>,
) -> muller_status {
    guard(|| {
        let (text, path) = (required("text", text)?, to_path("path", path)?);
        let watch = Watch::new(&or_defaults(options));
        Ok(crate::write_path(path, |file| save(text, file, &path.to_string_lossy(), &watch))?)
    })
}

/// As `muller_text_write_path`, to a stream, which is flushed and stays open. After a failure the stream may
/// hold part of the text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_text_write_stream(
    text: Option<&muller_text>,
    stream: *mut FILE,
    options: Option<&muller_options>,
) -> muller_status {
    guard(|| {
        let (text, stream) = (required("text", text)?, unsafe { Stream::new(stream) }?);
        Ok(save(text, stream, Stream::NAME, &Watch::new(&or_defaults(options)))?)
    })
}

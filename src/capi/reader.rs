//! Inputs that hold several games.

use std::ffi::c_char;

use libc::FILE;

use super::io::{FORMATS, input_name, muller_format};
use super::prelude::*;
use super::stream::Stream;
use crate::formats::Reader;

/// The games of one input, in order. A HOA or PGSolver stream can hold several.
pub struct muller_reader(Reader<'static>);

/// Loads a file and finds its format. Free the reader with `muller_reader_free`.
///
/// Errors: as `muller_game_read_path`. Cost: linear in the text.
#[unsafe(no_mangle)]
pub extern "C" fn muller_reader_from_path(
    path: CharPtr,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_reader>>>,
) -> muller_status {
    guard(|| {
        let (path, out) = (to_path("path", path)?, required("out", out)?);
        out.write(handle(muller_reader(Reader::from_path(path, &or_defaults(options))?)));
        Ok(())
    })
}

/// As `muller_reader_from_path`, from a copy of `size` bytes. Messages call them `name`, or "<buffer>" if that is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_reader_from_buffer(
    data: *const c_char,
    size: usize,
    name: CharPtr,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_reader>>>,
) -> muller_status {
    guard(|| {
        let (bytes, out) = (unsafe { array("data", data.cast::<u8>(), size) }?, required("out", out)?);
        out.write(handle(muller_reader(Reader::from_stream(
            bytes,
            input_name(name, "<buffer>")?,
            &or_defaults(options),
        )?)));
        Ok(())
    })
}

/// As `muller_reader_from_path`, from all that is left of a stream, which is not used after this call.
/// Messages call it `name`, or "<stream>" if that is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_reader_from_stream(
    stream: *mut FILE,
    name: CharPtr,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_reader>>>,
) -> muller_status {
    guard(|| {
        let (stream, out) = (unsafe { Stream::new(stream) }?, required("out", out)?);
        out.write(handle(muller_reader(Reader::from_stream(
            stream,
            input_name(name, Stream::NAME)?,
            &or_defaults(options),
        )?)));
        Ok(())
    })
}

/// Frees a reader. Its games stay valid.
#[unsafe(no_mangle)]
pub extern "C" fn muller_reader_free(reader: Option<repr_c::Box<muller_reader>>) {
    drop(reader);
}

/// Gives the format that the content shows.
#[unsafe(no_mangle)]
pub extern "C" fn muller_reader_format(
    reader: Option<&muller_reader>,
    out: Option<&mut MaybeUninit<muller_format>>,
) -> muller_status {
    guard(|| {
        let format = required("reader", reader)?.0.format();
        required("out", out)?.write(to_constant(format, FORMATS)?);
        Ok(())
    })
}

/// Tells whether another game follows. A new reader always has one.
#[unsafe(no_mangle)]
pub extern "C" fn muller_reader_has_next(
    reader: Option<&muller_reader>,
    out: Option<&mut MaybeUninit<bool>>,
) -> muller_status {
    guard(|| {
        let has_next = required("reader", reader)?.0.has_next();
        required("out", out)?.write(has_next);
        Ok(())
    })
}

/// Reads the next game. Free it with `muller_game_free`. A faulty game stays the next one, until it is skipped.
///
/// Errors: `MULLER_ERROR_INVALID_ARGUMENT` if none is left, and those of `muller_game_read_path`. Cost: as there.
#[unsafe(no_mangle)]
pub extern "C" fn muller_reader_next_game(
    reader: Option<&mut muller_reader>,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_game>>>,
) -> muller_status {
    guard(|| {
        let (reader, out) = (&mut required("reader", reader)?.0, required("out", out)?);
        out.write(handle(muller_game(reader.next_game(&or_defaults(options))?)));
        Ok(())
    })
}

/// As `muller_reader_next_game`, for a caller that wants no other: if more follow, the game gets a note.
#[unsafe(no_mangle)]
pub extern "C" fn muller_reader_only_game(
    reader: Option<&mut muller_reader>,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_game>>>,
) -> muller_status {
    guard(|| {
        let (reader, out) = (&mut required("reader", reader)?.0, required("out", out)?);
        out.write(handle(muller_game(reader.only_game(&or_defaults(options))?)));
        Ok(())
    })
}

/// Passes over the next game without building it, whatever is wrong with it.
///
/// Errors: `MULLER_ERROR_INVALID_ARGUMENT` if none is left. Cost: linear in its text.
#[unsafe(no_mangle)]
pub extern "C" fn muller_reader_skip_game(
    reader: Option<&mut muller_reader>,
    options: Option<&muller_options>,
) -> muller_status {
    guard(|| Ok(required("reader", reader)?.0.skip_game(&or_defaults(options))?))
}

/// Tells whether one controller meets all the specifications that are left, such as the parts into which
/// `ltlsynt` decomposes a formula. The reader stays where it is.
///
/// Errors: those of `muller_reader_next_game` and `muller_solution_is_realizable`; `MULLER_ERROR_PARSE` if a part
/// was aborted or is missing; `MULLER_ERROR_UNSUPPORTED` if realizable parts share an output that none ties to a
/// constant or to another output. Cost: that of reading and solving each.
#[unsafe(no_mangle)]
pub extern "C" fn muller_reader_is_realizable(
    reader: Option<&muller_reader>,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<bool>>,
) -> muller_status {
    guard(|| {
        let (reader, out) = (&required("reader", reader)?.0, required("out", out)?);
        out.write(reader.is_realizable(&or_defaults(options))?);
        Ok(())
    })
}

/// As `muller_solution_hoa_controller`, for the whole that `muller_reader_is_realizable` speaks of. The reader
/// stays where it is. Free the text with `muller_text_free`.
///
/// Errors and cost: those of both.
#[unsafe(no_mangle)]
pub extern "C" fn muller_reader_hoa_controller(
    reader: Option<&muller_reader>,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_text>>>,
) -> muller_status {
    guard(|| {
        let (reader, out) = (&required("reader", reader)?.0, required("out", out)?);
        out.write(muller_text::written_by(|text| reader.write_hoa_controller(text, &or_defaults(options)))?);
        Ok(())
    })
}

/// As `muller_solution_aiger`, for the whole that `muller_reader_is_realizable` speaks of. The reader
/// stays where it is. Free the text with `muller_text_free`.
///
/// Errors and cost: those of both.
#[unsafe(no_mangle)]
pub extern "C" fn muller_reader_aiger(
    reader: Option<&muller_reader>,
    binary: bool,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_text>>>,
) -> muller_status {
    guard(|| {
        let (reader, out) = (&required("reader", reader)?.0, required("out", out)?);
        out.write(muller_text::written_by(|text| reader.write_aiger(binary, text, &or_defaults(options)))?);
        Ok(())
    })
}

/// As `muller_solution_counter_strategy`, for the whole that `muller_reader_is_realizable` speaks of. The reader
/// stays where it is. Free the text with `muller_text_free`.
///
/// Errors and cost: those of both.
#[unsafe(no_mangle)]
pub extern "C" fn muller_reader_counter_strategy(
    reader: Option<&muller_reader>,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_text>>>,
) -> muller_status {
    guard(|| {
        let (reader, out) = (&required("reader", reader)?.0, required("out", out)?);
        out.write(muller_text::written_by(|text| {
            reader.write_counter_strategy(text, &or_defaults(options))
        })?);
        Ok(())
    })
}

//! Bytes in and out: compression, encodings, scanning, escapes and whole-or-nothing files. Nothing about games.

pub(crate) mod compression;
pub(crate) mod encoding;
pub(crate) mod escape;
mod file;
pub(crate) mod input;
mod json;
pub(crate) mod names;
mod note;
mod output;
pub(crate) mod pieces;
pub(crate) mod scanner;

pub use file::write_path;
pub(crate) use input::Text;
pub use note::Note;
pub(crate) use output::Output;
pub(crate) use scanner::Scanner;

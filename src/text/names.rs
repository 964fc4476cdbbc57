//! Names in double quotes, with and without escapes.
//!
//! `.muller` has escapes. PGSolver has none, but our writer needs them for quotes and line ends. So there a
//! name has escapes only if each of its backslashes starts one that the writer uses.

use super::{Scanner, encoding};
use crate::Result;
use crate::base::memory::Buffer;

impl Scanner<'_> {
    /// Takes a name in double quotes on one line, and appends it to `name` as UTF-8 with its escapes undone.
    pub(crate) fn quoted(&mut self, name: &mut Buffer<u8>) -> Result<()> {
        let open = self.offset();
        self.eat(b'"');
        loop {
            encoding::append_utf8(self.take_while(|byte| !b"\"\\\n\r\0".contains(&byte)), name)?;
            if self.eat(b'"') {
                return Ok(());
            }
            if self.peek() == Some(0) {
                return Err(self.error_at(self.offset(), "a name cannot hold a NUL character"));
            }
            if !self.eat(b'\\') {
                return Err(self.error_at(open, "this name has no closing `\"` on its line"));
            }
            let (character, length) = unescape(self.rest());
            self.seek(self.offset() + length);
            name.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes())?;
        }
    }

    /// As [`quoted`](Self::quoted), for a name of PGSolver, whose backslashes may stand for themselves.
    pub(crate) fn quoted_or_verbatim(&mut self, name: &mut Buffer<u8>) -> Result<()> {
        let mut verbatim = *self;
        verbatim.eat(b'"');
        let inside = verbatim.take_while(|byte| !b"\"\n\r\0".contains(&byte));
        let closes = verbatim.eat(b'"') && { verbatim }.at_statement_end();
        if !closes || has_only_written_escapes(inside) {
            return self.quoted(name);
        }
        // If the first quote can be an escaped one, as in `"a\";b";`, it is.
        let before = name.len();
        if self.quoted(name).is_ok() && self.offset() > verbatim.offset() && { *self }.at_statement_end() {
            return Ok(());
        }
        name.truncate(before);
        *self = verbatim;
        encoding::append_utf8(inside, name)
    }
}

/// Whether a name of PGSolver reads back the same if it is written as it is.
pub(crate) fn can_be_verbatim(name: &str) -> bool {
    let looks_escaped = name.contains('\\') && has_only_written_escapes(name.as_bytes());
    !looks_escaped && !name.contains(|character: char| character == '"' || character.is_control())
}

fn has_only_written_escapes(mut text: &[u8]) -> bool {
    while let Some(backslash) = text.iter().position(|&byte| byte == b'\\') {
        let after = &text[backslash + 1..];
        let length = unescape(after).1;
        if length == 0 || !b"\"\\nrtu".contains(&after[0]) {
            return false;
        }
        text = &after[length..];
    }
    true
}

/// The character that a backslash before `after` stands for, and how many bytes of `after` belong to it.
///
/// A backslash that starts no escape stays, as in a Windows path.
pub(super) fn unescape(after: &[u8]) -> (char, usize) {
    let unit = |at: usize| {
        let digits = after.get(at..at + 5)?.strip_prefix(b"u")?;
        digits.iter().try_fold(0, |unit, &hex| Some(unit * 16 + char::from(hex).to_digit(16)? as u16))
    };
    // As in JSON, a character above U+FFFF is two escapes. No name holds a NUL, since C could not pass it.
    let code_point = || {
        let units = [unit(0), unit(6).filter(|_| after[5] == b'\\')];
        let character = char::decode_utf16(units.into_iter().map_while(|unit| unit)).next()?.ok()?;
        (character != '\0').then_some((character, 6 * character.len_utf16() - 1))
    };
    match after.first() {
        Some(b'n') => ('\n', 1),
        Some(b'r') => ('\r', 1),
        Some(b't') => ('\t', 1),
        Some(b'u') => code_point().unwrap_or(('\\', 0)),
        Some(&byte) if byte.is_ascii_punctuation() => (byte.into(), 1),
        _ => ('\\', 0),
    }
}

/// Appends the characters that the inside of a HOA string stands for, as UTF-8.
pub(crate) fn unescape_hoa(mut inside: &[u8], utf8: &mut Buffer<u8>) -> Result<()> {
    while let Some(backslash) = inside.iter().position(|&byte| byte == b'\\') {
        encoding::append_utf8(&inside[..backslash], utf8)?;
        let (byte, length) = match inside.get(backslash + 1) {
            Some(b'n') => (b'\n', 2),
            Some(b'r') => (b'\r', 2),
            Some(b't') => (b'\t', 2),
            Some(&byte) if byte.is_ascii_punctuation() => (byte, 2),
            _ => (b'\\', 1),
        };
        utf8.push(byte)?;
        inside = &inside[backslash + length..];
    }
    encoding::append_utf8(inside, utf8)
}

/// What the inside of a HOA string stands for, on one line: control characters become spaces.
#[cfg(feature = "synthesis")]
pub(crate) fn on_one_line(inside: &[u8]) -> Result<String> {
    let (mut utf8, mut line) = (Buffer::new(), String::new());
    unescape_hoa(inside, &mut utf8)?;
    line.try_reserve(utf8.len())?;
    line.extend(
        encoding::characters(&utf8).map(|character| if character.is_control() { ' ' } else { character }),
    );
    Ok(line)
}

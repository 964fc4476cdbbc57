//! Character encodings.

use super::Scanner;
use crate::Result;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;

/// What Windows puts at the bytes 0x80 to 0x9F, where Latin-1 proper has control codes that no name holds.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8D}Ž\u{8F}\u{90}‘’“”•–—˜™š›œ\u{9D}žŸ";

pub(crate) const UTF8_MARK: &[u8] = b"\xEF\xBB\xBF";

/// An encoding with more than one byte for each ASCII character.
#[derive(Clone, Copy)]
pub(super) struct Wide {
    unit: usize,
    big_endian: bool,
}

impl Wide {
    /// Recognises UTF-16 and UTF-32 by the mark, or by the zeros round a first character in ASCII.
    pub(super) fn detect(text: &[u8]) -> Option<Self> {
        let (unit, big_endian) = match text {
            [0xFF, 0xFE, 0, 0, ..] | [1..=0x7F, 0, 0, 0, 1..=0x7F, ..] => (4, false),
            [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=0x7F, ..] => (4, true),
            [0xFF, 0xFE, ..] | [1..=0x7F, 0, 1..=0x7F, 0, ..] => (2, false),
            [0xFE, 0xFF, ..] | [0, 1..=0x7F, 0, 1..=0x7F, ..] => (2, true),
            _ => return None,
        };
        Some(Self { unit, big_endian })
    }

    /// The same text in UTF-8, with U+FFFD for each code that is no character.
    pub(super) fn decode(self, text: &[u8], file: &str, watch: &Watch) -> Result<Buffer<u8>> {
        let mut utf8 = Buffer::with_capacity(text.len() / self.unit)?;
        let mut push = |character: Option<char>| -> Result<()> {
            let character = character.unwrap_or(char::REPLACEMENT_CHARACTER);
            utf8.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes())?;
            watch.tick(1)
        };
        let mut codes = text.chunks_exact(self.unit).map(|bytes| self.code(bytes));
        if self.unit == 2 {
            char::decode_utf16(codes.map(|code| code as u16)).try_for_each(|found| push(found.ok()))?;
        } else {
            codes.try_for_each(|code| push(char::from_u32(code)))?;
        }
        if text.len() % self.unit != 0 {
            let cause = format!("the file is in UTF-{} and ends within a character", 8 * self.unit);
            return Err(Scanner::new(&utf8, file).error_at(utf8.len(), cause));
        }
        Ok(utf8)
    }

    fn code(self, bytes: &[u8]) -> u32 {
        let append = |code: u32, &byte: &u8| code << 8 | u32::from(byte);
        if self.big_endian { bytes.iter().fold(0, append) } else { bytes.iter().rfold(0, append) }
    }
}

/// The characters of `bytes`: UTF-8 where that is valid, and Latin-1 elsewhere.
pub(crate) fn characters(bytes: &[u8]) -> impl Iterator<Item = char> {
    let latin1 = |&byte: &u8| match byte {
        0x80..0xA0 => WINDOWS_1252.chars().nth(usize::from(byte - 0x80)).unwrap_or(byte.into()),
        _ => byte.into(),
    };
    bytes.utf8_chunks().flat_map(move |chunk| chunk.valid().chars().chain(chunk.invalid().iter().map(latin1)))
}

/// Appends the [`characters`] of `bytes` to `utf8`.
#[inline]
pub(crate) fn append_utf8(bytes: &[u8], utf8: &mut Buffer<u8>) -> Result<()> {
    if bytes.is_ascii() {
        return Ok(utf8.extend_from_slice(bytes)?);
    }
    for character in characters(bytes) {
        utf8.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes())?;
    }
    Ok(())
}

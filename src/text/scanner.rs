//! Splits a text into the tokens that the formats share, and says where an error is.

use std::fmt::Display;

use super::{Note, encoding};
use crate::base::watch::Watch;
use crate::{Error, Result};

/// The most characters of a wrong token that an error repeats.
const SHOWN: usize = 32;

/// A place in a text. Lines and columns are counted only for an error, so that reading pays nothing for them.
#[derive(Clone, Copy)]
pub(crate) struct Scanner<'a> {
    text: &'a [u8],
    offset: usize,
    file: &'a str,
    /// The bytes of the file before `text`, for reports of progress.
    before: usize,
    percent_comments: bool,
}

impl<'a> Scanner<'a> {
    pub(crate) fn new(text: &'a [u8], file: &'a str) -> Self {
        Self { text, offset: 0, file, before: 0, percent_comments: false }
    }

    /// A scanner for the piece of a file after `before` bytes. Its errors have no use but to be errors.
    pub(super) fn for_piece(text: &'a [u8], before: usize) -> Self {
        Self { text, offset: 0, file: "", before, percent_comments: false }
    }

    /// Lets `%` begin a comment as `#` does.
    pub(crate) fn allow_percent_comments(&mut self) {
        self.percent_comments = true;
    }

    #[inline]
    fn begins_comment(&self, byte: u8) -> bool {
        byte == b'#' || byte == b'%' && self.percent_comments
    }

    /// The whole text, whatever the offset.
    pub(crate) fn text(&self) -> &'a [u8] {
        self.text
    }

    /// The text from the offset on.
    #[inline]
    pub(crate) fn rest(&self) -> &'a [u8] {
        &self.text[self.offset..]
    }

    #[inline]
    pub(crate) fn offset(&self) -> usize {
        self.offset
    }

    #[inline]
    pub(crate) fn seek(&mut self, offset: usize) {
        self.offset = offset.min(self.text.len());
    }

    #[inline]
    pub(crate) fn peek(&self) -> Option<u8> {
        self.text.get(self.offset).copied()
    }

    #[inline]
    pub(crate) fn at_digit(&self) -> bool {
        self.peek().is_some_and(|byte| byte.is_ascii_digit())
    }

    /// Takes `byte` if it comes next.
    #[inline]
    pub(crate) fn eat(&mut self, byte: u8) -> bool {
        let found = self.peek() == Some(byte);
        if found {
            self.offset += 1;
        }
        found
    }

    /// Takes bytes for as long as they are `wanted`.
    #[inline]
    pub(crate) fn take_while(&mut self, wanted: impl Fn(u8) -> bool) -> &'a [u8] {
        let start = self.offset;
        while self.peek().is_some_and(&wanted) {
            self.offset += 1;
        }
        &self.text[start..self.offset]
    }

    /// Skips spaces and tabs, and stays on the line.
    #[inline]
    pub(crate) fn skip_blanks(&mut self) {
        self.take_while(|byte| byte == b' ' || byte == b'\t');
    }

    /// Skips blanks, line ends and comments.
    #[inline]
    pub(crate) fn skip_comments(&mut self, watch: &Watch) -> Result<()> {
        loop {
            watch.tick(1)?;
            match self.peek() {
                Some(byte) if self.begins_comment(byte) => {
                    watch.tick(self.take_while(|byte| !is_line_end(byte)).len())?
                }
                Some(byte) if byte.is_ascii_whitespace() => self.offset += 1,
                _ => return Ok(()),
            }
        }
    }

    /// Moves past space, comments and empty statements, and tells whether a statement follows.
    #[inline]
    pub(crate) fn next_statement(&mut self, watch: &Watch) -> Result<bool> {
        watch.reach(self.before + self.offset);
        loop {
            self.skip_comments(watch)?;
            if !self.eat(b';') {
                return Ok(self.offset < self.text.len());
            }
        }
    }

    /// Skips blanks, and tells whether a semicolon, a comment or the end of the line follows.
    #[inline]
    pub(crate) fn at_statement_end(&mut self) -> bool {
        self.skip_blanks();
        self.peek().is_none_or(|byte| byte == b';' || is_line_end(byte) || self.begins_comment(byte))
    }

    /// Skips blanks, and line ends too if the statement is wrapped there.
    ///
    /// It is if `numbers` numbers follow, perhaps one more, and then a comma, a name or a semicolon. No
    /// statement begins like that, so a line's end can still stand for a semicolon.
    #[inline]
    pub(crate) fn skip_wrap(&mut self, numbers: usize, watch: &Watch) -> Result<()> {
        self.skip_blanks();
        let breaks = self.peek().is_some_and(|byte| is_line_end(byte) || self.begins_comment(byte));
        if breaks { self.try_wrap(numbers, watch) } else { Ok(()) }
    }

    fn try_wrap(&mut self, numbers: usize, watch: &Watch) -> Result<()> {
        let mut ahead = *self;
        ahead.skip_comments(watch)?;
        let resumed = ahead.offset;
        for place in 0..=numbers {
            if ahead.take_while(|byte| byte.is_ascii_digit()).is_empty() && place < numbers {
                return Ok(());
            }
            ahead.skip_comments(watch)?;
        }
        if matches!(ahead.peek(), Some(b',' | b'"' | b';')) {
            self.offset = resumed;
        }
        Ok(())
    }

    /// As [`keyword`](Self::keyword), on this line or a later one.
    pub(crate) fn wrapped_keyword(&mut self, keyword: &str, watch: &Watch) -> Result<bool> {
        self.skip_blanks();
        let mut ahead = *self;
        ahead.skip_comments(watch)?;
        let found = ahead.keyword(keyword);
        if found {
            *self = ahead;
        }
        Ok(found)
    }

    /// Takes the statement's semicolon, for which the end of the line may stand.
    #[inline]
    pub(crate) fn end_statement(&mut self) -> Result<()> {
        if !self.at_statement_end() {
            return Err(self.expected("`;` or the end of the line"));
        }
        self.eat(b';');
        Ok(())
    }

    /// Skips blanks, and takes the next word if it is `keyword` in any letter case.
    pub(crate) fn keyword(&mut self, keyword: &str) -> bool {
        self.skip_blanks();
        let found = self.rest().split_at_checked(keyword.len()).is_some_and(|(word, after)| {
            word.eq_ignore_ascii_case(keyword.as_bytes()) && !after.first().copied().is_some_and(is_word_byte)
        });
        if found {
            self.offset += keyword.len();
        }
        found
    }

    /// Skips blanks, and takes a decimal number. An error calls it `what`, as in "a successor".
    #[inline(always)]
    pub(crate) fn number(&mut self, what: &str) -> Result<u64> {
        self.skip_blanks();
        let Some((value, _, after)) = plain_number(self.text, self.offset) else {
            return self.long_number(what);
        };
        self.offset = after - 1;
        Ok(value)
    }

    #[inline(never)]
    fn long_number(&mut self, what: &str) -> Result<u64> {
        let start = self.offset;
        let digits = self.take_while(|byte| byte.is_ascii_digit());
        if digits.is_empty() {
            return Err(self.expected(what));
        }
        let append = |value: u64, digit: &u8| value.checked_mul(10)?.checked_add((digit - b'0').into());
        digits.iter().try_fold(0, append).ok_or_else(|| {
            self.error_at(start, format_args!("{} is too large for {what}, which has 64 bits", shown(digits)))
        })
    }

    /// The line and the column of `offset`, both from 1. Columns count characters.
    #[cold]
    pub(crate) fn place(&self, offset: usize) -> (u64, u64) {
        let before = &self.text[..offset.min(self.text.len())];
        let ends = before.iter().filter(|&&byte| is_line_end(byte)).count();
        let pairs = before.iter().zip(before.iter().skip(1)).filter(|&pair| pair == (&b'\r', &b'\n')).count();
        let line = before.rsplit(|&byte| is_line_end(byte)).next().unwrap_or_default();
        ((ends - pairs) as u64 + 1, encoding::characters(line).count() as u64 + 1)
    }

    #[cold]
    pub(crate) fn note_at(&self, offset: usize, message: impl Display) -> Note {
        let (line, column) = self.place(offset);
        Note { file: self.file.to_owned(), line, column, message: message.to_string() }
    }

    #[cold]
    pub(crate) fn error_at(&self, offset: usize, message: impl Display) -> Error {
        self.note_at(offset, message).into_error()
    }

    /// The error for passing a limit at `offset`.
    pub(crate) fn limit_at(&self, offset: usize, message: impl Display) -> Error {
        Error::Limit(self.error_at(offset, message).to_string())
    }

    /// The error for finding the next token where `what` belongs.
    #[cold]
    pub(crate) fn expected(&self, what: impl Display) -> Error {
        self.error_at(self.offset, format_args!("expected {what}, found {}", self.next_token()))
    }

    fn next_token(&self) -> String {
        let rest = &self.rest()[..self.rest().len().min(SHOWN + 1)];
        match encoding::characters(rest).next() {
            None => "the end of the file".into(),
            Some('\n' | '\r') => "the end of the line".into(),
            Some('\x1B') => "a terminal's colour code (U+001B)".into(),
            Some(first) if first.is_ascii_graphic() => {
                let joins = |byte: u8| is_word_byte(byte) || byte == b'-' || byte == b'.';
                let length = rest.iter().take_while(|&&byte| joins(byte)).count().max(1);
                format!("`{}`", shown(&rest[..length]))
            }
            Some(odd) if odd.is_control() || odd.is_whitespace() => format!("U+{:04X}", u32::from(odd)),
            Some(odd) => format!("`{odd}` (U+{:04X})", u32::from(odd)),
        }
    }
}

#[inline]
fn is_line_end(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

#[inline]
pub(crate) fn is_word_byte(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

/// The start of a token, short enough for a message.
pub(crate) fn shown(token: &[u8]) -> String {
    let mut characters = encoding::characters(&token[..token.len().min(4 * SHOWN + 1)]);
    let start: String = characters.by_ref().take(SHOWN).collect();
    if characters.next().is_some() { start + "..." } else { start }
}

/// The number at `offset`, the byte that ends it and the offset after that, if 16 bytes hold all of this.
#[inline(always)]
pub(crate) fn plain_number(text: &[u8], offset: usize) -> Option<(u64, u8, usize)> {
    const SCALES: [u64; 8] = [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000];
    let bytes: &[u8; 16] = text.get(offset..)?.first_chunk()?;
    let (mut value, mut digits) = leading_digits(*bytes.first_chunk()?);
    if !(1..8).contains(&digits) {
        let (low, more) = leading_digits(*bytes.last_chunk()?);
        let scale = SCALES.get(more).filter(|_| digits == 8)?;
        (value, digits) = (value * scale + if more == 0 { 0 } else { low }, 8 + more);
    }
    Some((value, bytes[digits], offset + digits + 1))
}

/// The value and the count of the digits at the start of eight bytes, found without a branch for each digit.
#[inline(always)]
fn leading_digits(bytes: [u8; 8]) -> (u64, usize) {
    const EACH: u64 = u64::MAX / 255;
    let values = u64::from_le_bytes(bytes) ^ (EACH * 0x30);
    // Adding 118 sets the top bit of a byte above 9. A carry out of it disturbs later bytes only.
    let others = (values.wrapping_add(EACH * 118) | values) & (EACH * 0x80);
    let count = others.trailing_zeros() / 8;
    let digits = values.wrapping_shl(64 - 8 * count);
    let pairs = (digits.wrapping_mul(1 + (10 << 8)) >> 8) & 0x00FF_00FF_00FF_00FF;
    let fours = (pairs.wrapping_mul(1 + (100 << 16)) >> 16) & 0x0000_FFFF_0000_FFFF;
    (fours.wrapping_mul(1 + (10_000 << 32)) >> 32, count as usize)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_of_every_length_end_at_every_other_byte() {
        for digits in ["18446744073709551615", "09090909090909090909", "10000000000000000000"] {
            for length in 1..=digits.len() {
                for next in (0..=u8::MAX).filter(|byte| !byte.is_ascii_digit()) {
                    let text = [&digits.as_bytes()[..length], &[next], &[b'9'; 16]].concat();
                    let mut scanner = Scanner::new(&text, "");
                    assert_eq!(scanner.number("").unwrap(), digits[..length].parse::<u64>().unwrap());
                    assert_eq!(scanner.offset(), length);
                }
            }
        }
    }

    #[test]
    fn places_count_any_line_end_once_and_characters_not_bytes() {
        let text = "a\r\nb\rc\n\n\u{e9}\u{20ac}x";
        assert_eq!(Scanner::new(text.as_bytes(), "").place(text.len() - 1), (5, 3));
    }
}

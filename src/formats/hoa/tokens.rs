//! HOA's tokens, between which line ends are plain space and comments nest.

use std::ops::{Deref, DerefMut};

use crate::base::watch::Watch;
use crate::text::Scanner;
use crate::{Error, Result};

/// A scanner whose methods first skip space and comments.
#[derive(Clone, Copy)]
pub(super) struct Tokens<'a> {
    scanner: Scanner<'a>,
    pub(super) watch: &'a Watch,
}

impl<'a> Tokens<'a> {
    pub(super) fn new(scanner: Scanner<'a>, watch: &'a Watch) -> Self {
        Self { scanner, watch }
    }

    /// Moves to the next token, and shows its first byte.
    #[inline]
    pub(super) fn next_byte(&mut self) -> Result<Option<u8>> {
        loop {
            self.watch.tick(1)?;
            match self.scanner.peek() {
                Some(byte) if byte > b'/' => return Ok(Some(byte)),
                Some(byte) if byte.is_ascii_whitespace() => self.advance(1),
                Some(b'/') if self.rest().starts_with(b"/*") => self.skip_comment()?,
                other => return Ok(other),
            }
        }
    }

    /// Moves to the next token, and says where it is.
    #[inline]
    pub(super) fn here(&mut self) -> Result<usize> {
        self.next_byte()?;
        Ok(self.offset())
    }

    #[inline]
    pub(super) fn advance(&mut self, bytes: usize) {
        self.scanner.seek(self.scanner.offset() + bytes);
    }

    #[inline(never)]
    fn skip_comment(&mut self) -> Result<()> {
        let (open, mut depth) = (self.offset(), 0_usize);
        loop {
            self.watch.tick(1)?;
            let length;
            (length, depth) = match self.rest() {
                [b'/', b'*', ..] => (2, depth + 1),
                [b'*', b'/', ..] => (2, depth - 1),
                [_, ..] => (1, depth),
                [] => return Err(self.error_at(open, "this comment is never closed")),
            };
            self.advance(length);
            if depth == 0 {
                return Ok(());
            }
        }
    }

    /// Takes the next token if it is `symbol`.
    #[inline]
    pub(super) fn eat_symbol(&mut self, symbol: u8) -> Result<bool> {
        self.next_byte()?;
        Ok(self.scanner.eat(symbol))
    }

    /// Takes `word`, in any letter case, if it comes next.
    #[inline]
    pub(super) fn eat_word(&mut self, word: &str) -> Result<bool> {
        self.next_byte()?;
        let found =
            self.rest().get(..word.len()).is_some_and(|next| next.eq_ignore_ascii_case(word.as_bytes()));
        if found {
            self.advance(word.len());
        }
        Ok(found)
    }

    #[inline]
    pub(super) fn at_number(&mut self) -> Result<bool> {
        Ok(self.next_byte()?.is_some_and(|byte| byte.is_ascii_digit()))
    }

    /// Takes a number. An error calls it `what`.
    #[inline]
    pub(super) fn integer(&mut self, what: &str) -> Result<u64> {
        self.next_byte()?;
        self.scanner.number(what)
    }

    /// Takes a number below `count`, as in "colour 3 is out of range".
    #[inline]
    pub(super) fn index(&mut self, noun: &str, count: u64) -> Result<u32> {
        if !self.at_number()? {
            return Err(self.expected(format_args!("a {noun}'s number")));
        }
        let offset = self.offset();
        match self.scanner.number("a number")? {
            index if index >= count => Err(self.out_of_range(offset, noun, index, count)),
            index => u32::try_from(index).map_err(|_| {
                self.error_at(
                    offset,
                    format_args!("{noun} {index} is too large: the highest is {}", u32::MAX),
                )
            }),
        }
    }

    #[cold]
    pub(super) fn out_of_range(&self, offset: usize, noun: &str, index: u64, count: u64) -> Error {
        self.error_at(offset, format_args!("{noun} {index} is out of range: the header declares {count}"))
    }

    /// Takes an identifier, which may be empty. Spot once wrote header names with a dot.
    pub(super) fn identifier(&mut self) -> Result<&'a [u8]> {
        self.next_byte()?;
        self.take_long(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-' | b'.'))
    }

    /// Takes bytes for as long as they are `wanted`, in runs between which the call can stop.
    #[inline]
    pub(super) fn take_long(&mut self, wanted: impl Fn(u8) -> bool) -> Result<&'a [u8]> {
        let rest = self.rest();
        let mut length = 0;
        for run in rest.chunks(1 << 14) {
            let taken = run.iter().take_while(|&&byte| wanted(byte)).count();
            self.watch.tick(taken)?;
            length += taken;
            if taken < run.len() {
                break;
            }
        }
        self.advance(length);
        Ok(&rest[..length])
    }

    /// Takes a string if one comes next, and returns what stands between its quotes, escapes and all.
    pub(super) fn string(&mut self) -> Result<Option<&'a [u8]>> {
        if !self.eat_symbol(b'"')? {
            return Ok(None);
        }
        let start = self.offset();
        loop {
            self.take_long(|byte| byte != b'"' && byte != b'\\')?;
            match self.scanner.peek() {
                Some(b'"') => break,
                Some(_) => self.advance(2),
                None => return Err(self.error_at(start - 1, "this string has no closing `\"`")),
            }
            self.watch.tick(1)?;
        }
        self.advance(1);
        Ok(Some(&self.text()[start..self.offset() - 1]))
    }

    /// Moves past the automaton that starts here if `--ABORT--` ends it, and otherwise stays.
    pub(super) fn skip_aborted(&mut self) -> Result<bool> {
        let mut ahead = *self;
        match ahead.skip_automaton() {
            Ok(true) => *self = ahead,
            Ok(false) | Err(Error::Parse { .. }) => return Ok(false),
            Err(error) => return Err(error),
        }
        Ok(true)
    }

    /// Whether an automaton begins here. With no version after it, `hoa:` is some tool's header item.
    fn at_automaton(mut self) -> Result<bool> {
        let is_exact = self.rest().starts_with(b"HOA:");
        Ok(self.eat_word("HOA:")?
            && (is_exact || matches!(self.identifier()?, [b'v' | b'V', b'0'..=b'9', ..])))
    }

    /// Moves past one automaton without making sense of it, and tells whether it was aborted.
    pub(super) fn skip_automaton(&mut self) -> Result<bool> {
        self.eat_word("HOA:")?;
        while let Some(byte) = self.next_byte()? {
            if self.eat_word("--ABORT--")? {
                return Ok(true);
            } else if self.eat_word("--END--")? || self.at_automaton()? {
                break;
            } else if byte.is_ascii_alphabetic() || byte == b'_' {
                self.identifier()?;
            } else if !self.eat_word("--BODY--")? && self.string()?.is_none() {
                self.advance(1);
            }
        }
        Ok(false)
    }
}

impl<'a> Deref for Tokens<'a> {
    type Target = Scanner<'a>;

    fn deref(&self) -> &Self::Target {
        &self.scanner
    }
}

impl DerefMut for Tokens<'_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.scanner
    }
}

//! The words and numbers of a certificate.

use super::reject;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::{Error, Game, Result, Vertex};

/// A cursor that always rests on a token or at the end.
pub(super) struct Reader<'a> {
    /// Gives the vertices their ids.
    pub(super) game: &'a Game,
    /// How many vertices and winning sets the statements can speak of.
    vertex_count: usize,
    set_count: usize,
    file: &'a str,
    text: &'a [u8],
    offset: usize,
}

impl<'a> Reader<'a> {
    pub(super) fn new(game: &'a Game, file: &'a str, text: &'a [u8]) -> Self {
        let mut reader = Self { game, vertex_count: 0, set_count: 0, file, text, offset: 0 };
        reader.refer_to(game);
        reader.advance(0);
        reader
    }

    /// Lets the statements speak of `game`, whose first vertices are those of the reader's own.
    pub(super) fn refer_to(&mut self, game: &Game) {
        (self.vertex_count, self.set_count) = (game.vertex_count(), game.sets.len());
    }

    /// Moves past `length` bytes, and then past any space and comments.
    #[inline]
    fn advance(&mut self, length: usize) {
        self.offset += length;
        while let Some(&byte) = self.text.get(self.offset) {
            self.offset += match byte {
                b' ' | b'\t' | b'\r' | b'\n' => 1,
                b'#' => self.rest().iter().take_while(|&&byte| byte != b'\n' && byte != b'\r').count(),
                _ => break,
            };
        }
    }

    #[inline]
    fn rest(&self) -> &'a [u8] {
        &self.text[self.offset..]
    }

    /// Fails, asking for `what`, unless the text ends here.
    pub(super) fn end(&self, what: &str) -> Result<()> {
        if self.rest().is_empty() { Ok(()) } else { Err(self.expected(what)) }
    }

    /// Takes `token`, a word in any letter case or a sign, if it comes next.
    #[inline]
    pub(super) fn eat(&mut self, token: &str) -> bool {
        let Some((next, after)) = self.rest().split_at_checked(token.len()) else { return false };
        let word_goes_on =
            || next[0].is_ascii_alphabetic() && after.first().is_some_and(u8::is_ascii_alphanumeric);
        let found = next.eq_ignore_ascii_case(token.as_bytes()) && !word_goes_on();
        if found {
            self.advance(token.len());
        }
        found
    }

    pub(super) fn expect(&mut self, token: &str) -> Result<()> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(&format!("`{token}`"))) }
    }

    #[inline]
    pub(super) fn number(&mut self, what: &str) -> Result<u64> {
        let (mut value, mut length) = (0u64, 0);
        for &digit in self.rest().iter().take_while(|byte| byte.is_ascii_digit()) {
            let next = value.checked_mul(10).and_then(|value| value.checked_add(u64::from(digit - b'0')));
            value = next.ok_or_else(|| self.expected("a number below 2^64"))?;
            length += 1;
        }
        if length == 0 {
            return Err(self.expected(what));
        }
        self.advance(length);
        Ok(value)
    }

    /// A vertex as [`Id`](crate::game::Id) shows it.
    #[inline]
    pub(super) fn vertex(&mut self) -> Result<Vertex> {
        let mark = if self.eat("_") { "_" } else { "" };
        let number = self.number("a vertex")?;
        let vertex = if mark.is_empty() {
            self.game.vertex_with_id(number)
        } else {
            let exists = number < self.vertex_count as u64;
            Some(number as Vertex).filter(|&vertex| exists && self.game.id(vertex).is_none())
        };
        vertex.ok_or_else(|| reject(format_args!("vertex {mark}{number} is not in the game")))
    }

    pub(super) fn set(&mut self) -> Result<u32> {
        let (set, count) = (self.number("the number of a winning set")?, self.set_count);
        if set >= count as u64 {
            return Err(reject(format_args!("set {set} is not in the game, which has {count} winning sets")));
        }
        Ok(set as u32)
    }

    /// The items up to the next semicolon.
    pub(super) fn list<T>(
        &mut self,
        watch: &Watch,
        item: impl Fn(&mut Self) -> Result<T>,
    ) -> Result<Buffer<T>> {
        let mut items = Buffer::new();
        while !self.eat(";") {
            watch.tick(1)?;
            items.push(item(self)?)?;
        }
        watch.reach(self.offset);
        Ok(items)
    }

    #[cold]
    pub(super) fn expected(&self, what: &str) -> Error {
        let before = &self.text[..self.offset];
        let ends_line =
            |i: &usize| before[*i] == b'\n' || (before[*i] == b'\r' && self.text.get(i + 1) != Some(&b'\n'));
        let (lines, start) =
            (0..before.len()).filter(ends_line).fold((1, 0), |(lines, _), i| (lines + 1, i + 1));
        let token = self.rest().iter().take(24).take_while(|byte| !byte.is_ascii_whitespace()).count();
        let message = match token {
            0 => format!("expected {what}, found the end of the certificate"),
            _ => format!("expected {what}, found `{}`", self.rest()[..token].escape_ascii()),
        };
        Error::Parse {
            file: self.file.into(),
            line: lines,
            column: (self.offset - start + 1) as u64,
            message,
        }
    }
}

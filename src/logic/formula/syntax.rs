//! Formulas as text, in the syntax of HOA's `Acceptance:` line.

use std::fmt;
use std::str::FromStr;

use super::{Formula, Term};
use crate::base::memory::{Buffer, Refused};
use crate::{Colour, Error, Result};

/// Why a text did not give a formula.
#[derive(Debug)]
pub(crate) enum SyntaxError {
    /// The text is wrong at byte `offset`.
    Invalid { offset: usize, message: String },
    /// The text may be right, but memory ran out.
    Failed(Error),
}

impl From<Refused> for SyntaxError {
    fn from(refused: Refused) -> Self {
        Self::Failed(refused.into())
    }
}

type Parsed<T> = Result<T, SyntaxError>;

impl Formula {
    /// Reads a formula such as `Fin(0) | (Inf(1) & Inf(!2))`.
    ///
    /// `&` binds tighter than `|`, `t` and `f` are the constants, and `/* comments */` nest.
    ///
    /// # Errors
    ///
    /// If the text is not one formula. The message gives the byte at fault.
    pub fn parse(text: &str) -> Result<Self> {
        let mut parser = Parser::new(text.as_bytes(), None);
        let whole = parser.formula().and_then(|formula| match parser.peek()? {
            None => Ok(formula),
            Some(_) => Err(parser.expected("`&`, `|` or the end")),
        });
        whole.map_err(|error| match error {
            SyntaxError::Invalid { offset, message } => {
                Error::InvalidArgument(format!("formula, at byte {offset}: {message}"))
            }
            SyntaxError::Failed(error) => error,
        })
    }

    /// Reads the formula that `text` starts with, and says how many bytes it took.
    ///
    /// Colours must be below `declared`, if that is given.
    pub(crate) fn parse_prefix(text: &[u8], declared: Option<u64>) -> Parsed<(Self, usize)> {
        let mut parser = Parser::new(text, declared);
        Ok((parser.formula()?, parser.offset))
    }

    /// Hands the formula's text to `write`, piece by piece.
    pub(crate) fn print<E: From<Refused>>(
        &self,
        mut write: impl FnMut(fmt::Arguments<'_>) -> Result<(), E>,
    ) -> Result<(), E> {
        let starts = self.starts()?;
        let operand = |index: usize, parent: Term| {
            let term = self.terms[index];
            Piece::Formula(index, term.is_operator() && term != parent)
        };
        let mut pieces = Buffer::from_slice(&[Piece::Formula(self.terms.len() - 1, false)])?;
        while let Some(piece) = pieces.pop() {
            match piece {
                Piece::Text(text) => write(format_args!("{text}"))?,
                Piece::Formula(index, true) => {
                    write(format_args!("("))?;
                    pieces.extend_from_slice(&[Piece::Text(")"), Piece::Formula(index, false)])?;
                }
                Piece::Formula(index, false) => match self.terms[index] {
                    Term::True => write(format_args!("t"))?,
                    Term::False => write(format_args!("f"))?,
                    Term::Inf(c) => write(format_args!("Inf({c})"))?,
                    Term::Fin(c) => write(format_args!("Fin({c})"))?,
                    Term::InfNot(c) => write(format_args!("Inf(!{c})"))?,
                    Term::FinNot(c) => write(format_args!("Fin(!{c})"))?,
                    operator => pieces.extend_from_slice(&[
                        operand(index - 1, operator),
                        Piece::Text(if operator == Term::And { " & " } else { " | " }),
                        operand(starts[index - 1] - 1, operator),
                    ])?,
                },
            }
        }
        Ok(())
    }

    /// For each term, where the formula that it ends begins.
    fn starts(&self) -> Result<Buffer<usize>, Refused> {
        let mut starts = Buffer::filled(self.terms.len(), 0)?;
        for (index, term) in self.terms.iter().enumerate() {
            starts[index] = if term.is_operator() { starts[starts[index - 1] - 1] } else { index };
        }
        Ok(starts)
    }
}

/// What is still to be printed.
#[derive(Clone, Copy)]
enum Piece {
    Text(&'static str),
    /// The formula that ends at this term, and whether it needs parentheses.
    Formula(usize, bool),
}

/// Either cause of a failed display; `fmt::Error` cannot tell them apart.
struct NotDisplayed;

impl From<Refused> for NotDisplayed {
    fn from(_: Refused) -> Self {
        Self
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.print(|piece| out.write_fmt(piece).map_err(|_| NotDisplayed)).map_err(|_| fmt::Error)
    }
}

impl FromStr for Formula {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::parse(text)
    }
}

/// What waits for its right-hand side, from the loosest binding to the tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Waiting {
    Parenthesis,
    Or,
    And,
}

/// A shunting-yard parser.
struct Parser<'a> {
    text: &'a [u8],
    offset: usize,
    declared: Option<u64>,
    waiting: Buffer<Waiting>,
    terms: Buffer<Term>,
}

impl<'a> Parser<'a> {
    fn new(text: &'a [u8], declared: Option<u64>) -> Self {
        Self { text, offset: 0, declared, waiting: Buffer::new(), terms: Buffer::new() }
    }

    fn formula(&mut self) -> Parsed<Formula> {
        loop {
            while self.eat(b'(')? {
                self.waiting.push(Waiting::Parenthesis)?;
            }
            let literal = self.literal()?;
            self.terms.push(literal)?;
            let Some(operator) = self.operator()? else {
                return Ok(Formula { terms: std::mem::take(&mut self.terms) });
            };
            self.emit(operator)?;
            self.waiting.push(operator)?;
        }
    }

    /// Reads closing parentheses up to the next operator, or to the formula's end.
    fn operator(&mut self) -> Parsed<Option<Waiting>> {
        loop {
            let end = self.offset;
            if self.eat(b'&')? {
                return Ok(Some(Waiting::And));
            }
            if self.eat(b'|')? {
                return Ok(Some(Waiting::Or));
            }
            self.emit(Waiting::Or)?;
            if self.waiting.pop().is_none() {
                self.offset = end;
                return Ok(None);
            }
            self.require(b')', "`&`, `|` or `)`")?;
        }
    }

    /// Emits the waiting operators that bind at least as tightly as `bound`.
    fn emit(&mut self, bound: Waiting) -> Parsed<()> {
        while let Some(&top) = self.waiting.last().filter(|&&top| top >= bound) {
            self.waiting.pop();
            self.terms.push(if top == Waiting::And { Term::And } else { Term::Or })?;
        }
        Ok(())
    }

    fn literal(&mut self) -> Parsed<Term> {
        let word = self.run_of(|byte| byte.is_ascii_alphanumeric() || byte == b'_')?;
        if !matches!(word, b"t" | b"f" | b"Inf" | b"Fin") {
            return Err(self.expected("`Inf`, `Fin`, `t`, `f` or `(`"));
        }
        self.offset += word.len();
        if word.len() == 1 {
            return Ok(if word == b"t" { Term::True } else { Term::False });
        }
        self.require(b'(', "`(`")?;
        let negated = self.eat(b'!')?;
        let colour = self.colour()?;
        self.require(b')', "`)`")?;
        Ok(match (word == b"Inf", negated) {
            (true, false) => Term::Inf(colour),
            (true, true) => Term::InfNot(colour),
            (false, false) => Term::Fin(colour),
            (false, true) => Term::FinNot(colour),
        })
    }

    fn colour(&mut self) -> Parsed<Colour> {
        let digits = self.run_of(|byte| byte.is_ascii_digit())?;
        if digits.is_empty() {
            return Err(self.expected("a colour's number"));
        }
        let append = |n: Colour, digit: &u8| n.checked_mul(10)?.checked_add((digit - b'0').into());
        let Some(colour) = digits.iter().try_fold(0, append) else {
            return Err(self.invalid(format!("a colour can be at most {}", Colour::MAX)));
        };
        if let Some(count) = self.declared.filter(|&count| u64::from(colour) >= count) {
            let message = format!("colour {colour} is out of range: {count} are declared");
            return Err(self.invalid(message));
        }
        self.offset += digits.len();
        Ok(colour)
    }

    /// The bytes that `belongs` accepts at the start of the next token, left unread.
    fn run_of(&mut self, belongs: impl Fn(u8) -> bool) -> Parsed<&'a [u8]> {
        self.peek()?;
        let rest = &self.text[self.offset..];
        Ok(&rest[..rest.iter().take_while(|&&byte| belongs(byte)).count()])
    }

    fn require(&mut self, byte: u8, what: &str) -> Parsed<()> {
        if self.eat(byte)? { Ok(()) } else { Err(self.expected(what)) }
    }

    fn eat(&mut self, byte: u8) -> Parsed<bool> {
        let found = self.peek()? == Some(byte);
        self.offset += usize::from(found);
        Ok(found)
    }

    /// Skips space and comments, and shows the next byte.
    fn peek(&mut self) -> Parsed<Option<u8>> {
        loop {
            match self.text[self.offset..] {
                [b'/', b'*', ..] => self.skip_comment()?,
                [byte, ..] if byte.is_ascii_whitespace() => self.offset += 1,
                [byte, ..] => return Ok(Some(byte)),
                [] => return Ok(None),
            }
        }
    }

    fn skip_comment(&mut self) -> Parsed<()> {
        let (mut end, mut depth) = (self.offset + 2, 1usize);
        while depth > 0 {
            (end, depth) = match self.text[end..] {
                [b'/', b'*', ..] => (end + 2, depth + 1),
                [b'*', b'/', ..] => (end + 2, depth - 1),
                [_, ..] => (end + 1, depth),
                [] => return Err(self.invalid("this comment is never closed".into())),
            };
        }
        self.offset = end;
        Ok(())
    }

    fn expected(&self, what: &str) -> SyntaxError {
        self.invalid(match self.text.get(self.offset) {
            Some(byte) => format!("expected {what}, found `{}`", byte.escape_ascii()),
            None => format!("expected {what}, found the end"),
        })
    }

    fn invalid(&self, message: String) -> SyntaxError {
        SyntaxError::Invalid { offset: self.offset, message }
    }
}

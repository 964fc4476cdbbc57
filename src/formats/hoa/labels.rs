//! Reads labels and aliases.

use super::text_map::TextMap;
use super::tokens::Tokens;
use crate::Result;
use crate::base::memory::Buffer;
use crate::logic::labels::{Label, Labels, Operation};
use crate::text::scanner::shown;

/// The most atomic propositions of an automaton. A literal has 16 bits for its proposition.
pub(super) const MAX_PROPOSITIONS: u64 = 65_000;

/// The most parentheses of a label that can be open at once.
const MAX_DEPTH: usize = 1_000_000;

/// The most bytes that are searched for a label's end, so as to know it by its text.
const LONGEST_REMEMBERED: usize = 1 << 20;

/// What has been read since a parenthesis opened.
#[derive(Clone, Copy, Default)]
struct Group {
    terms: u32,
    factors: u32,
    negated: bool,
}

/// Files repeat a few labels many times, so each text is parsed once.
#[derive(Default)]
pub(super) struct LabelReader {
    pub(super) all: Labels,
    by_text: TextMap,
    aliases: TextMap,
    /// The labels of the letters, in the order of implicit labels.
    letters: Buffer<Label>,
    /// The highest proposition so far and its place, since an alias may come before `AP:`.
    highest: Option<(u16, usize)>,
    open: Buffer<Group>,
}

impl LabelReader {
    /// The length of the implicit labels, which the text does not spell out.
    pub(super) fn implicit_length(&self) -> usize {
        self.letters.first().map_or(0, |&letter| self.letters.len() * self.all.steps(letter).len())
    }

    /// Reads what follows `Alias:`.
    pub(super) fn define_alias(&mut self, tokens: &mut Tokens) -> Result<()> {
        let offset = tokens.here()?;
        let name = alias_name(tokens)?;
        let label = self.parse(tokens)?;
        if self.aliases.entry(name)?.replace(label).is_some() {
            return Err(tokens.error_at(offset, format_args!("the alias @{} is defined twice", shown(name))));
        }
        Ok(())
    }

    /// Fails if an expression so far uses more than `count` propositions.
    pub(super) fn check_propositions(&self, count: usize, tokens: &Tokens) -> Result<()> {
        match self.highest {
            Some((index, offset)) if usize::from(index) >= count => {
                Err(tokens.out_of_range(offset, "proposition", index.into(), count as u64))
            }
            _ => Ok(()),
        }
    }

    /// Reads a label in brackets, if one comes next.
    #[inline]
    pub(super) fn bracketed(&mut self, tokens: &mut Tokens, propositions: usize) -> Result<Option<Label>> {
        if !tokens.eat_symbol(b'[')? {
            return Ok(None);
        }
        let text = plain_label(tokens.rest());
        if let Some(text) = text {
            if let Some(label) = *self.by_text.entry(text)? {
                tokens.watch.tick(text.len())?;
                tokens.advance(text.len() + 1);
                return Ok(Some(label));
            }
        }
        let label = self.parse(tokens)?;
        self.check_propositions(propositions, tokens)?;
        if !tokens.eat_symbol(b']')? {
            return Err(tokens.expected("`&`, `|` or `]`"));
        }
        if let Some(text) = text {
            *self.by_text.entry(text)? = Some(label);
        }
        Ok(Some(label))
    }

    /// The implicit label of a state's edge number `index`: bit j is the value of proposition j.
    pub(super) fn letter(&mut self, index: usize, propositions: usize, offset: usize) -> Result<Label> {
        if index == self.letters.len() {
            self.all.steps.extend(
                (0..propositions).map(|bit| Operation::Literal((bit as u16, index >> bit & 1 == 1))),
            )?;
            self.all.steps.push(Operation::And(propositions as u32))?;
            let label = self.all.finish(offset)?;
            self.letters.push(label)?;
        }
        Ok(self.letters[index])
    }

    fn parse(&mut self, tokens: &mut Tokens) -> Result<Label> {
        let offset = tokens.here()?;
        let mut group = Group::default();
        loop {
            let mut negated = false;
            while tokens.eat_symbol(b'!')? {
                negated = !negated;
            }
            if tokens.eat(b'(') {
                if self.open.len() == MAX_DEPTH {
                    let message = format!("a label's parentheses can be at most {MAX_DEPTH} deep");
                    return Err(tokens.limit_at(tokens.offset() - 1, message));
                }
                self.open.push(std::mem::replace(&mut group, Group { negated, ..Group::default() }))?;
            } else {
                self.operand(tokens, negated)?;
                if !self.operator(tokens, &mut group)? {
                    return self.all.finish(offset);
                }
            }
        }
    }

    fn operand(&mut self, tokens: &mut Tokens, negated: bool) -> Result<()> {
        let offset = tokens.offset();
        let step = match tokens.peek() {
            Some(b'0'..=b'9') => {
                let index = tokens.number("a proposition")?;
                if index >= MAX_PROPOSITIONS {
                    return Err(tokens.error_at(offset, format_args!("proposition {index} is out of range")));
                }
                if self.highest.is_none_or(|(highest, _)| index > highest.into()) {
                    self.highest = Some((index as u16, offset));
                }
                Operation::Literal((index as u16, !negated))
            }
            Some(b'@') => {
                let name = alias_name(tokens)?;
                let undefined =
                    || tokens.error_at(offset, format!("the alias @{} is not defined", shown(name)));
                let alias = Operation::Alias(self.aliases.entry(name)?.ok_or_else(undefined)?);
                if !negated {
                    alias
                } else {
                    self.all.steps.push(alias)?;
                    Operation::Not
                }
            }
            _ => match tokens.identifier()? {
                b"t" => Operation::Constant(!negated),
                b"f" => Operation::Constant(negated),
                _ => {
                    tokens.seek(offset);
                    return Err(tokens.expected("a proposition's number, an alias, `t`, `f`, `!` or `(`"));
                }
            },
        };
        Ok(self.all.steps.push(step)?)
    }

    /// Closes what ends after an operand, and tells whether an operator then asks for another.
    fn operator(&mut self, tokens: &mut Tokens, group: &mut Group) -> Result<bool> {
        loop {
            group.factors += 1;
            if tokens.eat_symbol(b'&')? {
                return Ok(true);
            }
            let factors = std::mem::take(&mut group.factors);
            self.all.steps.extend((factors > 1).then_some(Operation::And(factors)))?;
            group.terms += 1;
            if tokens.eat(b'|') {
                return Ok(true);
            }
            self.all.steps.extend((group.terms > 1).then_some(Operation::Or(group.terms)))?;
            self.all.steps.extend(group.negated.then_some(Operation::Not))?;
            let Some(outer) = self.open.pop() else { return Ok(false) };
            if !tokens.eat(b')') {
                return Err(tokens.expected("`&`, `|` or `)`"));
            }
            *group = outer;
        }
    }
}

/// The text before the closing bracket, unless a comment could hide that bracket.
#[inline]
fn plain_label(rest: &[u8]) -> Option<&[u8]> {
    let end = rest.iter().take(LONGEST_REMEMBERED).position(|&byte| byte == b']' || byte == b'/')?;
    (rest[end] == b']').then(|| &rest[..end])
}

fn alias_name<'a>(tokens: &mut Tokens<'a>) -> Result<&'a [u8]> {
    if tokens.eat_symbol(b'@')? {
        let name = tokens.take_long(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'-'))?;
        if !name.is_empty() {
            return Ok(name);
        }
    }
    Err(tokens.expected("an alias such as `@name`"))
}

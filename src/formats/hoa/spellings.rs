//! Tells a header item that is misspelt in lower case from another tool's item of a like name.

use super::tokens::Tokens;
use crate::Result;

/// The items that bear on the game and that begin with a number, as their formats spell them.
const ITEMS: [&str; 7] =
    ["States", "Start", "AP", "Acceptance", "controllable-AP", "spot-state-player", "spot.state-player"];

pub(super) struct Spellings<'a> {
    header: Tokens<'a>,
    /// Which of the [`ITEMS`] the header has in their own spelling, once that matters.
    present: Option<[bool; ITEMS.len()]>,
}

impl<'a> Spellings<'a> {
    pub(super) fn new(header: Tokens<'a>) -> Self {
        Self { header, present: None }
    }

    /// Whether `name` differs from an item's only in letter case, and yet is not meant as that item: the header
    /// has the item itself, or `values` cannot be the item's.
    pub(super) fn is_foreign(&mut self, name: &[u8], mut values: Tokens) -> Result<bool> {
        if name[0].is_ascii_uppercase() {
            return Ok(false);
        }
        if name.eq_ignore_ascii_case(b"Alias") {
            return Ok(values.next_byte()? != Some(b'@'));
        }
        let resembles = |item: &&str| name.eq_ignore_ascii_case(item.as_bytes()) && name != item.as_bytes();
        let Some(item) = ITEMS.iter().position(resembles) else { return Ok(false) };
        let is_string = values.next_byte()? == Some(b'"');
        let is_word = !values.at_digit() && values.peek() != Some(b'-') && !values.identifier()?.is_empty();
        Ok(is_string || is_word && values.peek() != Some(b':') || self.present()?[item])
    }

    fn present(&mut self) -> Result<[bool; ITEMS.len()]> {
        if let Some(present) = self.present {
            return Ok(present);
        }
        let (tokens, mut present) = (&mut self.header, [false; ITEMS.len()]);
        while tokens.next_byte()?.is_some() && !tokens.rest().starts_with(b"--") {
            if tokens.string()?.is_some() {
                continue;
            }
            let name = tokens.identifier()?;
            if name.is_empty() {
                tokens.advance(1);
            } else if tokens.eat(b':') {
                present.iter_mut().zip(ITEMS).for_each(|(found, item)| *found |= name == item.as_bytes());
            }
        }
        Ok(*self.present.insert(present))
    }
}

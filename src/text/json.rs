//! JSON, read value by value, so that memory is counted and errors have their place.

use super::names::unescape;
use super::{Scanner, encoding};
use crate::Result;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;

impl Scanner<'_> {
    /// Skips white space, line ends too.
    pub(crate) fn skip_space(&mut self) {
        self.take_while(|byte| byte.is_ascii_whitespace());
    }

    fn require(&mut self, byte: u8) -> Result<()> {
        self.skip_space();
        if !self.eat(byte) {
            return Err(self.expected(format_args!("`{}`", char::from(byte))));
        }
        self.skip_space();
        Ok(())
    }

    fn json_items(
        &mut self,
        [open, close]: [u8; 2],
        watch: &Watch,
        mut item: impl FnMut(&mut Self) -> Result<()>,
    ) -> Result<()> {
        self.require(open)?;
        if self.eat(close) {
            return Ok(());
        }
        loop {
            watch.reach(self.offset());
            watch.tick(8)?;
            item(self)?;
            self.skip_space();
            if self.eat(close) {
                return Ok(());
            }
            if !self.eat(b',') {
                return Err(self.expected(format_args!("`,` or `{}`", char::from(close))));
            }
            self.skip_space();
        }
    }

    /// Takes an array, and has `item` take each of its values.
    pub(crate) fn json_array(
        &mut self,
        watch: &Watch,
        item: impl FnMut(&mut Self) -> Result<()>,
    ) -> Result<()> {
        self.json_items(*b"[]", watch, item)
    }

    /// Takes an object. For each member, `key` takes the key, and `value` is given the result and takes the value.
    pub(crate) fn json_object<K>(
        &mut self,
        watch: &Watch,
        mut key: impl FnMut(&mut Self) -> Result<K>,
        mut value: impl FnMut(&mut Self, K) -> Result<()>,
    ) -> Result<()> {
        self.json_items(*b"{}", watch, |text| {
            let key = key(text)?;
            text.require(b':')?;
            value(text, key)
        })
    }

    /// Takes an object with some of `fields`, each at most once, and with all of the first `needed`.
    pub(crate) fn json_record(
        &mut self,
        fields: &[&'static str],
        needed: usize,
        watch: &Watch,
        value: impl FnMut(&mut Self, &'static str) -> Result<()>,
    ) -> Result<()> {
        let (start, mut seen) = (self.offset(), 0_u64);
        let key = |text: &mut Self| {
            let at = text.offset();
            if !text.eat(b'"') {
                return Err(text.expected("a field's name in double quotes"));
            }
            let name = text.take_while(|byte| byte != b'"');
            let place = fields.iter().position(|field| field.as_bytes() == name).filter(|_| text.eat(b'"'));
            let Some(place) = place else {
                let (name, fields) = (super::scanner::shown(name), fields.join(", "));
                return Err(text.error_at(at, format_args!("{name:?} is none of the fields here: {fields}")));
            };
            if seen >> place & 1 == 1 {
                return Err(text.error_at(at, format_args!("the field \"{}\" comes twice", fields[place])));
            }
            seen |= 1 << place;
            Ok(fields[place])
        };
        self.json_object(watch, key, value)?;
        match fields[..needed].get(seen.trailing_ones() as usize) {
            Some(field) => Err(self.error_at(start, format_args!("this object lacks the field \"{field}\""))),
            None => Ok(()),
        }
    }

    /// Takes a string without NUL, and appends it to `string` as UTF-8.
    pub(crate) fn json_string(&mut self, string: &mut Buffer<u8>) -> Result<()> {
        let open = self.offset();
        if !self.eat(b'"') {
            return Err(self.expected("a string"));
        }
        loop {
            encoding::append_utf8(self.take_while(|byte| !b"\"\\\n\r\0".contains(&byte)), string)?;
            if self.eat(b'"') {
                return Ok(());
            }
            if !self.eat(b'\\') {
                return Err(self.error_at(open, "this string has no closing `\"` on its line"));
            }
            let (character, length) = match self.peek() {
                Some(b'b') => ('\u{8}', 1),
                Some(b'f') => ('\u{c}', 1),
                _ => unescape(self.rest()),
            };
            if length == 0 {
                return Err(
                    self.error_at(self.offset() - 1, "this escape is no character that a name can hold")
                );
            }
            self.seek(self.offset() + length);
            string.extend_from_slice(character.encode_utf8(&mut [0; 4]).as_bytes())?;
        }
    }
}

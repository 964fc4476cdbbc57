//! Looks up labels, aliases and header names by their text.

use crate::Result;
use crate::base::memory::{Buffer, ListTable};

/// A map from pieces of text to numbers.
#[derive(Default)]
pub(super) struct TextMap {
    texts: ListTable,
    values: Buffer<Option<u32>>,
    words: Buffer<u32>,
}

impl TextMap {
    /// The place for the value of `text`, which is `None` until the caller fills it.
    #[inline]
    pub(super) fn entry(&mut self, text: &[u8]) -> Result<&mut Option<u32>> {
        let words = text.chunks_exact(4);
        let tail = words.remainder();
        self.words.clear();
        self.words.extend(words.map(|word| u32::from_le_bytes([word[0], word[1], word[2], word[3]])))?;
        self.words.push(tail.iter().fold(1, |word, &byte| word << 8 | u32::from(byte)))?;
        let number = self.texts.intern(&self.words)?;
        self.values.resize(self.texts.len(), None)?;
        Ok(&mut self.values[number as usize])
    }
}

//! Passes a large file through a small window.
//!
//! Loading a text into fresh memory takes about as long as parsing it, and more room than the game.

use std::io::Read;

use super::Scanner;
use crate::Result;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;

/// Small enough for the second-level cache.
pub(crate) const WINDOW: usize = 1 << 18;

/// The text of a reader in pieces that end with a line, and not within a list.
pub(crate) struct Pieces<R> {
    reader: R,
    window: Buffer<u8>,
    /// The bytes of `window` that are read, and those of them that were handed out.
    filled: usize,
    taken: usize,
    /// The bytes of the text before the window.
    passed: usize,
}

impl<R: Read> Pieces<R> {
    pub(crate) fn new(reader: R) -> Self {
        Self { reader, window: Buffer::new(), filled: 0, taken: 0, passed: 0 }
    }

    /// The next piece, which is empty at the end of the text, or `None` if the reader fails or its
    /// first window shows no such line.
    pub(crate) fn next(&mut self, watch: &Watch) -> Result<Option<Scanner<'_>>> {
        self.window.copy_within(self.taken..self.filled, 0);
        self.filled -= self.taken;
        self.passed += self.taken;
        self.taken = loop {
            watch.poll()?;
            let start = self.filled;
            self.window.resize(self.window.len().max(start + WINDOW), 0)?;
            let Ok(count) = self.reader.read(&mut self.window[start..start + WINDOW]) else {
                return Ok(None);
            };
            self.filled += count;
            if count == 0 {
                break self.filled;
            }
            if let Some(end) = last_statement_end(&self.window[start..self.filled]) {
                break start + end;
            }
            if self.passed == 0 {
                return Ok(None);
            }
        };
        Ok(Some(Scanner::for_piece(&self.window[..self.taken], self.passed)))
    }
}

/// The offset after the last line that plainly ends a statement.
///
/// A comment within a list can look like that too. The piece then ends after a comma, which is an error.
fn last_statement_end(text: &[u8]) -> Option<usize> {
    let ends = |pair: &[u8]| matches!(pair, [b';' | b'"' | b'0'..=b'9', b'\n' | b'\r']);
    text.windows(2).rposition(ends).map(|place| place + 2)
}

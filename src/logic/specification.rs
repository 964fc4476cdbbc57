//! What a game keeps of the automaton that it was made from.

use std::fmt;

#[cfg(feature = "synthesis")]
use super::function::Function;
use super::labels::Label;
use crate::base::memory::Buffer;
use crate::{Colour, Formula};

/// The letters behind a game's edges, so that a strategy can be told in letters again.
#[cfg_attr(not(feature = "synthesis"), expect(dead_code))]
pub(crate) struct Specification {
    /// The propositions' names in UTF-8 with the file's escapes, each after a space and in quotes.
    pub(crate) names: Buffer<u8>,
    pub(crate) is_output: Buffer<bool>,
    /// The letters of each label.
    #[cfg(feature = "synthesis")]
    pub(crate) functions: Buffer<Function>,
    /// The inputs that occur in them.
    #[cfg(feature = "synthesis")]
    pub(crate) guards: Buffer<Function>,
    /// The label of each edge of the game.
    pub(crate) labels: Buffer<Label>,
    pub(crate) text_length: usize,
    /// The file's formula, and the colours that stand for its negated ones in the game's.
    pub(crate) acceptance: Formula,
    pub(crate) complements: Buffer<Colour>,
}

impl fmt::Debug for Specification {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Specification").field("acceptance", &self.acceptance).finish_non_exhaustive()
    }
}

//! How texts and messages show a vertex.

use std::fmt;

use crate::{Game, Vertex};

/// Shows a vertex as certificates write it: its id, or `_` and its number for a reader's helper vertex.
pub(crate) struct Id<'a>(pub(crate) &'a Game, pub(crate) Vertex);

impl fmt::Display for Id<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0.id(self.1) {
            Some(id) => write!(f, "{id}"),
            None => write!(f, "_{}", self.1),
        }
    }
}

/// Shows a vertex in a message: its id, and the start of its name with control characters escaped.
pub(crate) struct Named<'a>(pub(crate) &'a Game, pub(crate) Vertex);

impl fmt::Display for Named<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const LONGEST: usize = 80;
        Id(self.0, self.1).fmt(f)?;
        let Some(name) = self.0.name(self.1) else { return Ok(()) };
        match name.char_indices().nth(LONGEST) {
            Some((end, _)) => write!(f, " {:?}...", &name[..end]),
            None => write!(f, " {name:?}"),
        }
    }
}

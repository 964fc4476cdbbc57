//! Lists that stay short enough to read.

use std::fmt::{self, Display};

use crate::game::Named;
use crate::{Game, Vertex};

const LISTED: usize = 12;
const STEPS_LISTED: usize = 40;

/// Writes the first items in braces, and how many more there are.
pub(super) fn braces(
    f: &mut fmt::Formatter<'_>,
    mut items: impl Iterator<Item = impl Display>,
) -> fmt::Result {
    f.write_str("{")?;
    for (index, item) in items.by_ref().take(LISTED).enumerate() {
        write!(f, "{}{item}", if index == 0 { "" } else { ", " })?;
    }
    match items.count() {
        0 => f.write_str("}"),
        more => write!(f, " and {more} more}}"),
    }
}

/// Leaves out a reader's helper vertices, unless there is nothing else.
fn shown<'a>(game: &'a Game, vertices: &'a [Vertex]) -> impl Iterator<Item = Named<'a>> {
    let only_helpers = vertices.iter().all(|&vertex| game.id(vertex).is_none());
    let listed = vertices.iter().filter(move |&&vertex| only_helpers || game.id(vertex).is_some());
    listed.map(|&vertex| Named(game, vertex))
}

/// A set of vertices, with no repeats.
pub(super) struct Vertices<'a>(pub(super) &'a Game, pub(super) &'a [Vertex]);

impl Display for Vertices<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.1.len() == self.0.vertex_count() && self.1.len() > 1 {
            return f.write_str("the whole arena");
        }
        braces(f, shown(self.0, self.1))
    }
}

/// A piece of a play.
pub(super) struct Path<'a>(pub(super) &'a Game, pub(super) &'a [Vertex]);

impl Display for Path<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let count = shown(self.0, self.1).count();
        for (index, vertex) in shown(self.0, self.1).enumerate() {
            if index < STEPS_LISTED || index == count - 1 {
                write!(f, "{}{vertex}", if index == 0 { "" } else { " -> " })?;
            } else if index == STEPS_LISTED {
                write!(f, " -> ({} more)", count - 1 - STEPS_LISTED)?;
            }
        }
        Ok(())
    }
}

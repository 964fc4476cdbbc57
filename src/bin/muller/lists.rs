//! Lists in reports.

use std::fmt::{self, Display};

use muller::{Game, Vertex};

/// The most items of a list that a person is shown.
pub const LISTED: usize = 40;

/// Shows what a function writes.
struct FromFn<F>(F);

impl<F: Fn(&mut fmt::Formatter<'_>) -> fmt::Result> Display for FromFn<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0(f)
    }
}

/// The ids of those `vertices` that the file has, in increasing order.
pub fn ids(game: &Game, vertices: &[Vertex]) -> Vec<u64> {
    let mut ids: Vec<_> = vertices.iter().filter_map(|&vertex| game.id(vertex)).collect();
    ids.sort_unstable();
    ids
}

/// All items, with commas between them.
pub fn all<T: Display>(items: impl Iterator<Item = T> + Clone) -> impl Display {
    FromFn(move |f: &mut fmt::Formatter<'_>| {
        let mut separators = std::iter::once("").chain(std::iter::repeat(", "));
        items.clone().zip(&mut separators).try_for_each(|(item, separator)| write!(f, "{separator}{item}"))
    })
}

/// The first items, with commas between them, and the number of the rest.
pub fn some<T: Display>(items: impl Iterator<Item = T> + Clone) -> impl Display {
    FromFn(move |f: &mut fmt::Formatter<'_>| {
        all(items.clone().take(LISTED)).fmt(f)?;
        match items.clone().count().saturating_sub(LISTED) {
            0 => Ok(()),
            more => write!(f, " and {more} more"),
        }
    })
}

/// A set of vertices for a person to read, in braces.
pub fn braced(game: &Game, vertices: &[Vertex]) -> String {
    format!("{{{}}}", some(ids(game, vertices).iter()))
}

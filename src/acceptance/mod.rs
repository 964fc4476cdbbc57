//! A game's formula as a Boolean function of which *atoms* recur, where an atom is a colour or the lack of one.
//!
//! Edges with the same atoms share a label. The solver and the search for lassos restrict the formula to the labels of a
//! part of the arena, and both ask whether that makes it parity.

mod atoms;
mod builder;
mod census;
mod chains;
mod circuit;
mod disguises;
mod excerpts;
mod ranking;
#[cfg(test)]
mod tests;

pub(crate) use atoms::{Atom, Atoms, has, has_any, is_negated};
pub(crate) use census::Census;
pub(crate) use circuit::{Circuit, Extent, Gate, Leaves, winner_if};
pub(crate) use excerpts::Source;
pub(crate) use ranking::{Ranker, Ranking, trim};

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::{Formula, Game, Result};

/// A max-even priority for each edge that gives every loop the winner that `formula` gives it.
///
/// There are none unless the condition is recognised as parity on the game as a whole.
pub(crate) fn edge_priorities(game: &Game, formula: &Formula, watch: &Watch) -> Result<Option<Buffer<u32>>> {
    let mut atoms = Atoms::new(formula, watch)?;
    let labels = atoms.label_edges(game, watch)?;
    Ranker::edge_priorities(&mut Circuit::new(formula, &atoms, watch)?.into(), &atoms, &labels, watch)
}

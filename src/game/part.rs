//! A part of a game as a game of its own.

use super::{Arena, Game};
use crate::base::watch::Watch;
use crate::{Edge, Result, Vertex};

impl Game {
    /// A game on `arena` with this one's priorities, colours and condition on them, but no winning sets.
    ///
    /// Its vertex and edge number i stand for `vertices[i]` and `edges[i]`. A number that is none has no colour.
    pub(crate) fn part(
        &self,
        arena: Arena,
        vertices: &[Vertex],
        edges: &[Edge],
        watch: &Watch,
    ) -> Result<Self> {
        Ok(Self {
            colouring: self.colouring.of_part(vertices, edges, watch)?,
            dead_ends: self.dead_ends,
            ..Self::on(arena)
        })
    }
}

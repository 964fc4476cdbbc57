//! How the winners win, in a form that costs a solver next to nothing.

use crate::base::memory::{Buffer, Refused, TryClone};
use crate::{Edge, Vertex};

/// The winner has no move to make at the vertex.
pub(crate) const NO_MOVE: u32 = u32::MAX;

/// The vertex lies in a [`Part`].
pub(crate) const IN_PART: u32 = u32::MAX - 1;

/// A subgame that the player whom its colours favour wins throughout, with memory.
///
/// How she does that is worked out from the part alone, once a play comes to it.
#[derive(Debug, Default)]
pub(crate) struct Part {
    /// In increasing order.
    pub(crate) vertices: Buffer<Vertex>,
    /// By source, and then in increasing order.
    pub(crate) edges: Buffer<Edge>,
}

/// Both players' strategies on a list of vertices, which is that of the whole game or of a part.
#[derive(Debug, Default)]
pub(crate) struct Plan {
    /// The winner's move at each vertex, [`NO_MOVE`] or [`IN_PART`]. It is a successor in a parity game, and an
    /// edge in any other.
    pub(crate) moves: Buffer<u32>,
    /// Beside the moves, where they are `IN_PART`: the number of that part.
    pub(crate) part_numbers: Buffer<u32>,
    pub(crate) parts: Buffer<Part>,
}

impl Plan {
    pub(crate) fn positional(moves: Buffer<u32>) -> Self {
        Self { moves, ..Self::default() }
    }

    /// While a game is explored, the list may end before the last vertices that have no move.
    #[inline]
    pub(crate) fn move_at(&self, vertex: Vertex) -> u32 {
        self.moves.get(vertex as usize).copied().unwrap_or(NO_MOVE)
    }

    #[inline]
    pub(crate) fn part_at(&self, vertex: Vertex) -> Option<&Part> {
        (self.move_at(vertex) == IN_PART).then(|| &self.parts[self.part_numbers[vertex as usize] as usize])
    }

    /// Takes out the part that has `vertex`, if any, and leaves its members without a move.
    pub(crate) fn remove_part_at(&mut self, vertex: Vertex) -> Option<Part> {
        self.part_at(vertex)?;
        let number = self.part_numbers[vertex as usize];
        let part = self.parts.swap_remove(number as usize);
        part.vertices.iter().for_each(|&member| self.moves[member as usize] = NO_MOVE);
        if let Some(moved) = self.parts.get(number as usize) {
            moved.vertices.iter().for_each(|&member| self.part_numbers[member as usize] = number);
        }
        Some(part)
    }

    /// The numbers that it holds.
    pub(crate) fn size(&self) -> usize {
        let in_parts = self.parts.iter().map(|part| part.vertices.len() + part.edges.len());
        self.moves.len() + self.part_numbers.len() + in_parts.sum::<usize>()
    }
}

impl TryClone for Plan {
    fn try_clone(&self) -> Result<Self, Refused> {
        let mut parts = Buffer::with_capacity(self.parts.len())?;
        for part in &self.parts {
            parts.push(Part { vertices: part.vertices.try_clone()?, edges: part.edges.try_clone()? })?;
        }
        Ok(Self { moves: self.moves.try_clone()?, part_numbers: self.part_numbers.try_clone()?, parts })
    }
}

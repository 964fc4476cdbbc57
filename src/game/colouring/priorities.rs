//! Priorities on vertices.

use std::fmt;

use super::Stated;
use crate::{ConditionKind, Error, Game, Player, Result, Vertex};

/// A vertex's rank in a parity game. Gaps between priorities cost nothing.
pub type Priority = u64;

/// Which priority among those seen infinitely often decides, and which parity player 0 wants.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Parity {
    /// Player 0 wins if the highest is even, as in PGSolver.
    #[default]
    MaxEven,
    /// Player 0 wins if the highest is odd.
    MaxOdd,
    /// Player 0 wins if the lowest is even.
    MinEven,
    /// Player 0 wins if the lowest is odd.
    MinOdd,
}

impl Parity {
    /// Whether the highest priority decides, rather than the lowest.
    pub(crate) fn is_max(self) -> bool {
        matches!(self, Self::MaxEven | Self::MaxOdd)
    }

    /// Who wins a play that `priority` decides.
    #[inline]
    pub(crate) fn winner(self, priority: Priority) -> Player {
        let wants_even = matches!(self, Self::MaxEven | Self::MinEven);
        if priority.is_multiple_of(2) == wants_even { Player::Zero } else { Player::One }
    }
}

impl fmt::Display for Parity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::MaxEven => "max even",
            Self::MaxOdd => "max odd",
            Self::MinEven => "min even",
            Self::MinOdd => "min odd",
        })
    }
}

impl Game {
    /// Makes this a parity game, and says how its priorities are read.
    pub fn set_parity(&mut self, parity: Parity) -> Result<()> {
        self.state(ConditionKind::Parity, Stated::Parity(parity))
    }

    /// How the priorities of a parity game are read.
    pub fn parity(&self) -> Result<Parity> {
        let Some(Stated::Parity(parity)) = self.colouring.stated else { return Err(self.lacks("parity")) };
        Ok(parity)
    }

    /// Gives `vertex` a priority. Until then it has priority 0.
    ///
    /// This makes the game a parity game, max-even unless [`set_parity`](Self::set_parity) says otherwise.
    pub fn set_priority(&mut self, vertex: Vertex, priority: Priority) -> Result<()> {
        self.check_vertex("vertex", vertex)?;
        self.set_priorities(vertex, &[priority])
    }

    /// Gives `priorities[i]` to the vertex `first + i`: all of them, or none.
    pub fn set_priorities(&mut self, first: Vertex, priorities: &[Priority]) -> Result<()> {
        self.check_kind(ConditionKind::Parity)?;
        let (count, vertices) = (priorities.len(), self.vertex_count());
        let end = first as usize + count;
        if end > vertices {
            return Err(Error::InvalidArgument(format!(
                "{count} priorities from first = {first} pass the last vertex: the game has {vertices}"
            )));
        }
        let stored = self.colouring.priorities.make_mut()?;
        stored.resize(end.max(stored.len()), 0)?;
        stored[first as usize..end].copy_from_slice(priorities);
        self.colouring.stated.get_or_insert(Stated::Parity(Parity::default()));
        self.annex = None;
        Ok(())
    }

    /// The priority of `vertex`, which is 0 unless it was given one.
    pub fn priority(&self, vertex: Vertex) -> Result<Priority> {
        self.check_vertex("vertex", vertex)?;
        Ok(self.given_priorities().get(vertex as usize).copied().unwrap_or(0))
    }

    /// The priority of each vertex.
    pub fn priorities(&self) -> impl ExactSizeIterator<Item = Priority> + Clone {
        let given = self.given_priorities();
        (0..self.vertex_count()).map(|vertex| given.get(vertex).copied().unwrap_or(0))
    }

    /// The priorities of the first vertices. Those of the rest are 0.
    pub(crate) fn given_priorities(&self) -> &[Priority] {
        &self.colouring.priorities
    }
}

//! The four ways to read priorities.

use std::fmt;

use crate::{Player, Priority};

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
        if (priority % 2 == 0) == wants_even { Player::Zero } else { Player::One }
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

//! The two players, and who wins where a play cannot go on.

use std::fmt;

use crate::Error;

/// One of the two players.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(u8)]
pub enum Player {
    /// Wants the condition to hold.
    Zero = 0,
    /// Opposes it.
    One = 1,
}

impl Player {
    /// The other player.
    #[must_use]
    #[inline]
    pub fn opponent(self) -> Self {
        match self {
            Self::Zero => Self::One,
            Self::One => Self::Zero,
        }
    }
}

impl TryFrom<u8> for Player {
    type Error = Error;

    fn try_from(number: u8) -> Result<Self, Error> {
        match number {
            0 => Ok(Self::Zero),
            1 => Ok(Self::One),
            _ => Err(Error::InvalidArgument(format!("player = {number} is neither 0 nor 1"))),
        }
    }
}

impl From<Player> for u8 {
    fn from(player: Player) -> Self {
        player as u8
    }
}

impl fmt::Display for Player {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        u8::from(*self).fmt(f)
    }
}

/// Who wins a play that reaches a vertex with no successor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DeadEnds {
    /// Player 1, whoever owns the vertex.
    #[default]
    PlayerOneWins,
    /// The opponent of the vertex's owner.
    StuckLoses,
}

impl DeadEnds {
    /// Who wins at a dead end of `owner`.
    #[inline]
    pub(crate) fn winner(self, owner: Player) -> Player {
        match self {
            Self::PlayerOneWins => Player::One,
            Self::StuckLoses => owner.opponent(),
        }
    }
}

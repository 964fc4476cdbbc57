//! The explicit game behind a formula that lists its loops.

use crate::base::memory::Buffer;
use crate::{Edge, Game, Player};

/// A solved explicit game that stands for a game on colours.
///
/// It has that game's vertices, and then one in the middle of each edge that is a spot. Certificates name
/// these and the winning sets, so their order is part of that format.
#[derive(Debug)]
pub(crate) struct Listing {
    pub(crate) game: Game,
    pub(crate) winners: Buffer<Player>,
    /// The player whose loops are listed, and who is player 0 in the explicit game.
    pub(crate) lister: Player,
    /// The edges with a vertex in the middle, by source and then by number.
    pub(crate) divided: Buffer<Edge>,
}

impl Listing {
    /// The part that a player of either game plays in the other.
    pub(crate) fn role(&self, player: Player) -> Player {
        if self.lister == Player::Zero { player } else { player.opponent() }
    }
}

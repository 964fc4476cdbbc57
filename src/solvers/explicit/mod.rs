//! The default solver for explicit Muller games: Horn's algorithm with a rule in place of each added vertex.
//!
//! It finds the winning sets that player 0 can hold, by increasing size, and then takes one closure.
//! `docs/contributors/explicit.md` has the argument.

mod changes;
mod extension;
mod hubs;
mod index;
mod large_set;
mod levels;
mod lookahead;
mod places;
pub(crate) mod reasons;
mod region;
mod small_set;
mod subset_rules;
mod table;
mod tester;
mod twins;

pub(crate) use levels::findings;

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::{Game, Player, Result};

/// Finds the winners, and leaves the findings with the game for the next time.
pub(crate) fn solve(game: &mut Game, watch: &Watch) -> Result<Buffer<Player>> {
    game.close_gaps()?;
    game.memo.explicit = findings(game, watch)?;
    region::winners(game, &game.memo.explicit.held, watch)
}

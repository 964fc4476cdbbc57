//! Conceding the colours of a game's formula, by the numbers that its user knows.

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::{Colour, Formula, Game, Player, Result};

/// The formula as the file or the host gave it. That of a specification's game has other colours for negated ones.
pub(crate) fn stated(game: &Game) -> Result<&Formula> {
    game.specification.as_ref().map_or_else(|| game.formula(), |specification| Ok(&specification.acceptance))
}

/// The game's own formula, once `winner` has conceded these colours of the [`stated`] one.
pub(super) fn conceding<T: Ord + From<Colour>>(
    game: &Game,
    winner: Player,
    conceded: &[T],
    watch: &Watch,
) -> Result<Formula> {
    let formula = game.formula()?;
    let pairs = stated(game)?.terms().iter().zip(formula.terms());
    let pairs = pairs.filter_map(|(stated, own)| stated.colour().zip(own.colour()));
    let mut own = Buffer::collect(
        pairs.filter(|pair| conceded.binary_search(&pair.0.into()).is_ok()).map(|pair| pair.1),
    )?;
    watch.sort(&mut own)?;
    formula.conceding(winner, &own, watch)
}

/// `finished` under the formula of `game`, once `winner` has conceded these colours, which are in increasing order.
pub(crate) fn conceded_game(
    game: &Game,
    finished: &Game,
    winner: Player,
    conceded: &[Colour],
    watch: &Watch,
) -> Result<Game> {
    let mut finished = finished.closed();
    finished.set_formula(conceding(game, winner, conceded, watch)?)?;
    Ok(finished)
}

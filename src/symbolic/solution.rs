//! Solving a symbolic game, and what is asked of the result.

use super::game::{Condition, Symbolic, begin};
use super::sets::{Held, SetOperations};
use super::strategy::SymbolicStrategy;
use super::zielonka::{Regions, Solver, wins_at};
use crate::base::memory::{Buffer, Shared};
use crate::logic::cores::minimal_core;
use crate::{Colour, Error, Options, Player, Result};

/// The regions of a [`Symbolic`] game as it was when solved. It never changes, and outlives the game.
pub struct SymbolicSolution<S: SetOperations> {
    regions: Regions<S>,
    winner: Option<Player>,
    game: Symbolic<S>,
}

impl<S: SetOperations> Symbolic<S> {
    /// Finds who wins where, or with a [start](Self::set_start), enough to tell who wins there.
    pub fn solve(&self, options: &Options) -> Result<SymbolicSolution<S>> {
        let (condition, watch) = (self.condition()?, begin("solving", options)?);
        let nothing = [self.empty.clone(), self.empty.clone()];
        let (regions, _) = Solver::deciding(self, &watch).solve(condition, nothing)?;
        let holds = |start: &Held<S>| wins_at(&self.algebra(&watch), Player::Zero, &regions[0], start);
        let holds = self.start.as_ref().map(holds).transpose()?;
        let winner = holds.map(|holds| if holds { Player::Zero } else { Player::One });
        Ok(SymbolicSolution { regions, winner, game: self.snapshot()? })
    }
}

impl<S: SetOperations> SymbolicSolution<S> {
    /// The states from which `player` wins. If the game has a start, only those found before its verdict was known.
    pub fn region(&self, player: Player) -> &S::Set {
        &self.regions[player as usize]
    }

    /// Player 0 if she wins from every state of the start set, and otherwise player 1.
    ///
    /// # Errors
    ///
    /// If the game has no start.
    pub fn winner(&self) -> Result<Player> {
        self.winner.ok_or_else(|| Error::InvalidArgument("the game has no start set".into()))
    }

    /// A strategy that wins from the player's [region](Self::region).
    ///
    /// It solves that region again, a part for each memory state.
    ///
    /// # Errors
    ///
    /// [`Error::Limit`] if it needs more memory states than [`Options::state_limit`] allows.
    pub fn strategy(&self, player: Player, options: &Options) -> Result<SymbolicStrategy<S>> {
        let (game, watch) = (&self.game, begin("making a strategy", options)?);
        let (sets, region) = (game.algebra(&watch), self.region(player));
        let won = self.only(player.opponent(), sets.subtract(&game.states, region)?);
        let (regions, table) = Solver::recording(game, player, &watch).solve(game.condition()?, won)?;
        if !sets.is_within(region, &regions[player as usize])? {
            let message = format!("`force` contradicts itself: player {player} loses in her own region");
            return Err(Error::InvalidArgument(message));
        }
        Ok(SymbolicStrategy::with_table(game, player, table))
    }

    /// A minimal set of `candidates` that the [winner](Self::winner) cannot concede, in increasing order.
    ///
    /// She still wins if each atom on any other candidate becomes the constant that favours the loser. `None` makes
    /// all the formula's colours candidates. A core of k among n costs at most about 2k log₂(n/k) solves.
    ///
    /// # Errors
    ///
    /// If the game has no start, its condition is no formula, or the formula lacks a candidate.
    pub fn core(&self, candidates: Option<&[Colour]>, options: &Options) -> Result<Vec<Colour>> {
        let (game, winner, watch) = (&self.game, self.winner()?, begin("finding a core", options)?);
        let (Condition::Formula(formula), Some(start)) = (game.condition()?, &game.start) else {
            return Err(Error::Unsupported("only a formula has a core, not reachability or safety".into()));
        };
        let colours = formula.colours(&watch)?;
        let mut candidates = Buffer::from_slice(candidates.unwrap_or(&colours))?;
        if let Some(index) = candidates.iter().position(|colour| colours.binary_search(colour).is_err()) {
            let message = format!("candidates[{index}] = {} is no colour of the formula", candidates[index]);
            return Err(Error::InvalidArgument(message));
        }
        watch.sort(&mut candidates)?;
        candidates.dedup();
        // Conceding only helps the loser, so what he has won stays his.
        let loser = winner.opponent();
        let mut lost = self.regions[loser as usize].clone();
        let core = minimal_core(&candidates, &watch, |conceded| {
            let condition = Condition::Formula(Shared::new(formula.conceding(winner, conceded, &watch)?));
            let won = self.only(loser, lost.clone());
            let (regions, _) = Solver::deciding(game, &watch).solve(&condition, won)?;
            let still_wins = wins_at(&game.algebra(&watch), winner, &regions[winner as usize], start)?;
            if still_wins {
                lost = regions[loser as usize].clone();
            }
            Ok(still_wins)
        })?;
        Ok(core.into_vec())
    }

    /// The operations of its game.
    pub fn operations(&self) -> &S {
        self.game.operations()
    }

    /// Regions in which one player has `states` and the other nothing.
    fn only(&self, player: Player, states: Held<S>) -> Regions<S> {
        let mut won = [self.game.empty.clone(), self.game.empty.clone()];
        won[player as usize] = states;
        won
    }
}

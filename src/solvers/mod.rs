//! The solvers, and the one place that picks among them.

mod connectivity;
mod emerson_lei;
pub(crate) mod explicit;
pub mod paper;
mod parity;
mod reachability;
#[cfg(test)]
mod tests;

pub(crate) use emerson_lei::{Event, Goals, Solver as PartSolver};

use crate::base::watch::Watch;
use crate::kernel::{Outcome, Tactics};
use crate::{Algorithm, Condition, Error, Game, Options, Player, Result};

/// Solves a game that has no open vertex. It changes only in its memo.
pub(crate) fn solve(game: &mut Game, watch: &Watch) -> Result<Outcome> {
    if game.has_settings() {
        let (mut plain, numbers) = game.without_settings(watch)?;
        let Outcome { winners, tactics } = solve(&mut plain, watch)?;
        let tactics = tactics.renumbered(game, |edge| numbers.to_host(edge), watch)?;
        return Ok(Outcome { winners, tactics });
    }
    watch.note_solve(game.vertex_count());
    match (game.condition(), watch.options().algorithm) {
        (Condition::Explicit, Algorithm::Auto) => Ok(Outcome {
            winners: explicit::solve(game, watch)?,
            tactics: Tactics::Sets { are_complete: true },
        }),
        (Condition::Parity(parity), Algorithm::Auto) => {
            let solution = parity::solve_game(game, parity, watch)?;
            Ok(Outcome::positional(solution.winners, solution.moves))
        }
        (Condition::Reachability(colour), Algorithm::Auto) => {
            reachability::solve(game, Player::Zero, colour, watch)
        }
        (Condition::Safety(colour), Algorithm::Auto) => reachability::solve(game, Player::One, colour, watch),
        (Condition::EmersonLei(formula), Algorithm::Auto) => emerson_lei::solve(game, formula, true, watch),
        (Condition::Unstated, Algorithm::Auto) => Err(no_condition()),
        (Condition::Explicit, algorithm) => Ok(paper::solve(game, algorithm, watch)?.0),
        (_, algorithm) => Err(unsupported(game, algorithm)),
    }
}

/// As [`solve`] for a plain game, with a plan unless the game is explicit.
pub(crate) fn solve_for_a_plan(game: &mut Game, watch: &Watch) -> Result<Outcome> {
    let Condition::EmersonLei(formula) = game.condition() else { return solve(game, watch) };
    watch.note_solve(game.vertex_count());
    emerson_lei::solve(game, formula, false, watch)
}

/// Fails unless some solver takes this game with this algorithm.
#[inline]
pub(crate) fn check(game: &Game, algorithm: Algorithm) -> Result<()> {
    match (game.condition(), algorithm) {
        (Condition::Unstated, Algorithm::Auto) => Err(no_condition()),
        (Condition::Explicit, _) | (_, Algorithm::Auto) => Ok(()),
        _ => Err(unsupported(game, algorithm)),
    }
}

fn unsupported(game: &Game, algorithm: Algorithm) -> Error {
    let kind = game.condition_kind();
    Error::Unsupported(format!(
        "algorithm = {algorithm} solves explicit Muller games only, not this {kind} game; use auto"
    ))
}

fn no_condition() -> Error {
    Error::InvalidArgument(
        "the game has colours but no condition on them: set a formula, reachability or safety".into(),
    )
}

impl Game {
    /// Tells whether player 0 can visit every vertex infinitely often, wherever the play starts.
    ///
    /// Only the arena counts, not the condition. An arena with no vertex or with a dead end is not
    /// forced-connected.
    pub fn is_forced_connected(&self, options: &Options) -> Result<bool> {
        self.check_closed("a test of connectivity")?;
        let watch = Watch::new(options);
        watch.poll()?;
        let game = self.in_force(&watch)?;
        match options.algorithm {
            Algorithm::Auto => connectivity::is_forced_connected(&game.arena, &watch),
            algorithm => paper::is_forced_connected(&game, algorithm, &watch),
        }
    }
}

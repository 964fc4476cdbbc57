//! The solvers, and the one place that picks among them.

mod connectivity;
mod emerson_lei;
pub(crate) mod explicit;
mod nearby;
pub mod paper;
mod parity;
pub(crate) mod plan;
mod reachability;
mod shortcuts;
#[cfg(test)]
mod tests;

pub(crate) use emerson_lei::{Listing, edge_priorities};
use plan::Plan;
use reachability::Reachability;

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::{Algorithm, Condition, Edge, Error, Game, Options, Player, Result, Vertex};

/// What a solver knows beyond the winners, at no further cost.
pub(crate) enum Byproduct {
    None,
    /// The winners were kept from earlier solves, and what else those knew was not.
    Forgotten,
    /// The held sets, which are in the game's memo.
    HeldSets,
    /// What Horn's algorithm did.
    Horn(paper::HornRun),
    /// For a parity game, a winning successor wherever the winner owns the vertex and has one.
    Moves(Buffer<Vertex>),
    /// For a game on colours that both players win without memory, the [`Positional::edges`].
    Edges(Buffer<Edge>),
    /// For a formula that lists its loops, the explicit game that was solved in its place.
    Listed(std::sync::Arc<Listing>),
}

/// Stands for "none" in arrays of edges.
pub(crate) const NO_EDGE: Edge = Edge::MAX;

/// A solution in which neither player needs memory.
struct Positional {
    winners: Buffer<Player>,
    /// A winning edge wherever the winner owns the vertex and has a move to make, and [`NO_EDGE`] elsewhere.
    edges: Buffer<Edge>,
}

impl From<Positional> for (Buffer<Player>, Byproduct) {
    fn from(solution: Positional) -> Self {
        (solution.winners, Byproduct::Edges(solution.edges))
    }
}

/// The winner at each vertex. The game changes only in its memo.
pub(crate) fn solve(game: &mut Game, watch: &Watch) -> Result<(Buffer<Player>, Byproduct)> {
    Ok(match (game.condition(), watch.options().algorithm) {
        (Condition::Explicit, Algorithm::Auto) => (explicit::solve(game, watch)?, Byproduct::HeldSets),
        (Condition::Parity(parity), Algorithm::Auto) => {
            let solution = parity::solve_game(game, parity, watch)?;
            (solution.winners, Byproduct::Moves(solution.moves))
        }
        (Condition::Reachability(colour), Algorithm::Auto) => {
            Reachability::new(game, Player::Zero, colour, watch)?.solve()?.into()
        }
        (Condition::Safety(colour), Algorithm::Auto) => {
            Reachability::new(game, Player::One, colour, watch)?.solve()?.into()
        }
        (Condition::EmersonLei(formula), Algorithm::Auto) => emerson_lei::solve(game, formula, watch)?,
        (Condition::Unstated, Algorithm::Auto) => return Err(no_condition()),
        (Condition::Explicit, algorithm) => {
            let (winners, run) = paper::solve(game, algorithm, watch)?;
            (winners, Byproduct::Horn(run))
        }
        (_, algorithm) => return Err(unsupported(game, algorithm)),
    })
}

/// How `player` wins its region of a game on colours.
pub(crate) fn plan(game: &Game, player: Player, watch: &Watch) -> Result<Plan> {
    match game.condition() {
        Condition::Reachability(colour) => {
            Reachability::new(game, Player::Zero, colour, watch)?.solve()?.plan(watch)
        }
        Condition::Safety(colour) => {
            Reachability::new(game, Player::One, colour, watch)?.solve()?.plan(watch)
        }
        Condition::EmersonLei(formula) => emerson_lei::plan(game, formula, player, watch),
        Condition::Parity(_) | Condition::Explicit | Condition::Unstated => Err(no_condition()),
    }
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
        match options.algorithm {
            Algorithm::Auto => connectivity::is_forced_connected(&self.arena, &watch),
            algorithm => paper::is_forced_connected(self, algorithm, &watch),
        }
    }
}

//! The algorithms of *Connectivity in the presence of an opponent* (Liang, Khoussainov, Takisaka and Xiao).
//!
//! Solving with any [`Algorithm`] but `Auto` runs Horn's algorithm over the named connectivity test, and leaves a
//! [`Trace`] and [counts](crate::Solution::counter) in the solution. [`Derivatives`] and [`Classes`] are worked out from a game on
//! request. The paper's incremental structure is [`Scc`](crate::Scc).
//!
//! ```
//! use muller::paper::{Counter, Fate};
//! use muller::{Algorithm, Game, Options, Player};
//!
//! let mut game = Game::new();
//! game.add_vertices(&[Player::Zero, Player::One])?;
//! game.add_edges(&[0, 1], &[1, 0])?;
//! game.add_winning_set(&[0, 1])?;
//! let solution = game.solve(&Options::new().algorithm(Algorithm::Sparse))?;
//! assert_eq!(solution.trace()?.step(0)?.fate(), Fate::Trap);
//! assert_eq!(solution.counter(Counter::Merges)?, 1);
//! # Ok::<(), muller::Error>(())
//! ```

mod bipartite;
mod classes;
mod connectivity;
mod derivatives;
mod dot;
mod forest;
mod horn;
mod sets;
mod stages;

pub use classes::{Class, Classes};
pub use derivatives::Derivatives;
pub use forest::Node;
pub use horn::{Fate, Step, Trace};

use crate::base::watch::Watch;
pub use crate::graph::incremental::counters::Counter;
use crate::graph::incremental::counters::{Counters, Meter};
use crate::kernel::{Outcome, Tactics};
use crate::{Algorithm, Game, Result};
use bipartite::Bipartite;

/// What Horn's algorithm leaves in a solution.
pub(crate) struct HornRun {
    pub(crate) trace: Trace,
    pub(crate) counters: Counters,
}

pub(crate) fn solve(game: &Game, algorithm: Algorithm, watch: &Watch) -> Result<(Outcome, HornRun)> {
    let meter = Meter::new(watch);
    let (winners, trace) = horn::solve(game, algorithm, &meter)?;
    Ok((
        Outcome { winners, tactics: Tactics::Sets { are_complete: false } },
        HornRun { trace, counters: meter.counters() },
    ))
}

pub(crate) fn is_forced_connected(game: &Game, algorithm: Algorithm, watch: &Watch) -> Result<bool> {
    watch.phase("testing connectivity", 0)?;
    let meter = Meter::new(watch);
    let arena = Bipartite::new(&game.arena, &meter)?.arena;
    connectivity::is_forced_connected(&arena, algorithm, &meter)
}

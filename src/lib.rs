//! Solves two-player games on graphs: explicit Muller, connectivity, parity and Emerson-Lei games.
//!
//! Build a [`Game`], [solve](Game::solve) it, and ask the [`Solution`] who wins where.
//!
//! ```
//! use muller::{Game, Options, Player};
//!
//! let mut game = Game::new();
//! let a = game.add_vertex(Player::Zero)?;
//! let b = game.add_vertex(Player::One)?;
//! game.add_edges(&[a, b], &[b, a])?;
//! game.add_winning_set(&[a, b])?;
//! assert_eq!(game.solve(&Options::new())?.winner(a)?, Player::Zero);
//! # Ok::<(), muller::Error>(())
//! ```

mod acceptance;
mod base;
#[allow(unsafe_code)]
mod capi;
mod cores;
mod evidence;
mod explain;
mod explore;
mod formats;
mod game;
mod generate;
mod graph;
mod kernel;
mod logic;
mod memo;
mod solution;
mod solvers;
mod strategy;
mod symbolic;
mod synthesis;
mod text;
mod verify;

pub use base::{
    Algorithm, Colour, DeadEnds, Edge, Error, MAX_EDGES, MAX_VERTICES, Options, Player, Priority, Progress,
    Result, Statistics, Vertex,
};
pub use cores::{Core, CoreKind};
pub use evidence::{Evidence, Lasso, Reason, Witness};
pub use formats::{Format, Reader};
pub(crate) use game::Condition;
pub use game::{ConditionKind, Expansion, Game};
pub use generate::Family;
pub use graph::incremental::Scc;
pub use logic::{Formula, Parity, Term};
pub use solution::Solution;
pub use solvers::paper;
pub use strategy::{Machine, Mealy, Reply, Strategy, Transition};
pub use symbolic::{Rule, SetOperations, Symbolic, SymbolicSolution, SymbolicStrategy};
pub use text::{Note, write_path};

#[cfg(doctest)]
#[doc = include_str!("../docs/tutorial.md")]
struct Tutorial;

#[cfg(doctest)]
#[doc = include_str!("../docs/conditions.md")]
struct Conditions;

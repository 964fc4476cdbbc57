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

#[allow(unsafe_code)]
mod capi;
mod coloured;
mod connectivity;
mod error;
mod explain;
mod explicit;
mod formats;
mod game;
mod generate;
mod graph;
mod memory;
mod options;
pub mod paper;
mod parallel;
mod solution;
mod solve;
mod strategy;
mod verify;
mod watch;

pub use error::{Error, Result};
pub use formats::{Format, Reader, write_path};
pub(crate) use game::colouring::Condition;
pub use game::colouring::{Colour, Edge, Formula, Parity, Priority, Term};
pub use game::{ConditionKind, DeadEnds, Game, MAX_EDGES, MAX_VERTICES, Player, Vertex};
pub use generate::Family;
pub use graph::incremental::Scc;
pub use options::{Algorithm, Options, Progress};
pub use solution::Solution;
pub use strategy::{Mealy, Reason, Strategy, Transition, Witness};

#[cfg(doctest)]
#[doc = include_str!("../docs/tutorial.md")]
struct Tutorial;

#[cfg(doctest)]
#[doc = include_str!("../docs/conditions.md")]
struct Conditions;

//! Games whose states are never listed. The host keeps its sets, and lends operations on them.

mod branches;
mod checker;
mod game;
mod sets;
mod solution;
mod strategy;
mod table;
mod zielonka;

pub use game::Symbolic;
pub use sets::SetOperations;
pub use solution::SymbolicSolution;
pub use strategy::{Rule, SymbolicStrategy};

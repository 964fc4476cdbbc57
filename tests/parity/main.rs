//! Parity games: the solver, the PGSolver and `paritysol` formats, and the checker of coloured strategies.

#[path = "../common/mod.rs"]
mod common;

mod checker;
mod families;
mod oracle;
mod pgsolver;
mod solver;
mod switches;

//! The default solver for explicit Muller games, against independent oracles.

#[path = "../common/mod.rs"]
mod common;

mod incremental;
mod large;
mod plain;
mod small;
mod statistics;
mod switches;

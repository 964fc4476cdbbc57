//! Conditions on priorities and colours, checked against plain oracles.

mod building;
#[path = "../common/mod.rs"]
mod common;
mod controllers;
mod cores;
mod formulas;
mod freedom;
mod model;
mod scale;
mod switches;
mod ways;
mod winners;

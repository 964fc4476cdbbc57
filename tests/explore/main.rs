//! Unfinished games, checked against a plain model.

#[path = "../common/mod.rs"]
mod common;
mod cores;
mod evidence;
mod ids;
mod model;
mod search;
mod settings;
mod verdicts;
mod work;

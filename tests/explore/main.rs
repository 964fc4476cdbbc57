//! Unfinished games, checked against a plain model.

mod again;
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

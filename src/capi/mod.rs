//! The C ABI: one file per handle. cbindgen turns these files and their comments into `muller.h`.
//!
//! A pointer to one value arrives as an `Option` of a reference, so most functions are safe code. Those
//! that take an array or a `FILE *` are `unsafe`, under the conventions of `preamble.h`.
#![allow(non_camel_case_types, clippy::missing_safety_doc)]

mod arguments;
mod guard;
mod status;
mod thread_exit;
mod version;

mod game;
mod options;
mod solution;
mod statistics;
mod text;

mod arena;
mod explore;
mod settings;
mod winning_sets;

mod generate;
mod io;
mod reader;
mod stream;

mod colours;
mod cores;
mod derivatives;
mod evidence;
mod formula;
mod machine;
mod paper;
mod paritysol;
mod proof;
mod scc;
mod strategy;
mod synthesis;

mod set_operations;
mod symbolic;
mod symbolic_strategy;

/// What the file of each handle needs.
mod prelude {
    pub(super) use std::ffi::c_int;
    pub(super) use std::mem::MaybeUninit;

    pub(super) use safer_ffi::prelude::repr_c;

    pub(super) use super::arguments::*;
    pub(super) use super::game::{MULLER_NO_VERTEX, muller_game, muller_player, muller_vertex};
    pub(super) use super::guard::{Failure, guard, quick_guard};
    pub(super) use super::options::{muller_options, or_defaults};
    pub(super) use super::solution::muller_solution;
    pub(super) use super::status::muller_status;
    pub(super) use super::text::muller_text;
}

//! What solvers leave with a game for the next solve. It is plain data, so that a game can own it by type.

mod explicit;

pub(crate) use explicit::{Findings, HeldForest, NO_SET, NOT_HELD, Parts};

/// Cloning is cheap: large parts are shared.
#[derive(Clone, Debug, Default)]
pub(crate) struct Memo {
    pub(crate) explicit: Findings,
}

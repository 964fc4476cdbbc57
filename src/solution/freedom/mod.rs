//! What the edges that a plan does not take would cost its player, and which of them serve her better.
//!
//! An *option* is an edge of hers that stays in her region and that the plan does not take. The [`survey`] takes the
//! region apart into nested *zones*, and finds the *detours*: the options that a play may take only so many times
//! between two goals. `docs/contributors/freedom.md` has the argument.

mod board;
mod judge;
mod steering;
mod survey;

pub(crate) use board::Board;
pub(crate) use judge::{Judge, Priorities};
pub(crate) use survey::{Survey, Toll, Tolls};

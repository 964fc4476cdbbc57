//! What the solvers share: parts of an arena in place, and one form for what they find.

mod arcs;
mod attractors;
mod front;
mod nearby;
mod outcome;
mod span;
mod spread;
mod view;

pub(crate) use arcs::Entry;
pub(crate) use front::Front;
pub(crate) use nearby::{Nearby, Terrain};
pub(crate) use outcome::{Outcome, Tactics};
pub(crate) use span::Span;
pub(crate) use view::{Ban, View};

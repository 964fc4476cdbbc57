//! Formulas over colours, and labels over propositions with their decision diagrams.

pub(crate) mod cores;
#[cfg(feature = "synthesis")]
pub(crate) mod diagrams;
mod formula;
pub(crate) mod labels;
mod parity;
#[cfg_attr(not(feature = "synthesis"), expect(dead_code))]
pub(crate) mod specification;

pub(crate) use formula::SyntaxError;
pub use formula::{Formula, Term};
pub use parity::Parity;
pub(crate) use specification::Specification;

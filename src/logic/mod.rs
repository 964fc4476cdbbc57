//! Formulas over colours, and labels over propositions with their decision diagrams.

mod formula;
#[cfg(feature = "synthesis")]
pub(crate) mod function;
pub(crate) mod labels;
mod parity;
mod specification;

pub(crate) use formula::SyntaxError;
pub use formula::{Formula, Term};
pub use parity::Parity;
pub(crate) use specification::Specification;

//! Why a player wins, as data.

mod witness;

pub use witness::{Reason, Witness};

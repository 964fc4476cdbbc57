//! Why a player wins, as data.

mod ball;
mod growth;
mod lasso;
mod loops;
mod region;
mod shrinking;
mod subgame;
mod witness;

pub use lasso::Lasso;
pub use subgame::Evidence;
pub use witness::{Reason, Witness};

//! What every layer stands on: errors, options, allocation that can fail, interruption and the index types.

mod error;
mod indices;
pub(crate) mod memory;
pub(crate) mod options;
pub(crate) mod parallel;
mod player;
pub(crate) mod statistics;
pub(crate) mod technique;
pub(crate) mod watch;

pub use error::{Error, Result};
pub use indices::{Colour, Edge, MAX_EDGES, MAX_VERTICES, Priority, Vertex};
pub(crate) use indices::{Label, NO_VERTEX};
pub use options::{Algorithm, Options, Progress};
pub use player::{DeadEnds, Player};
pub use statistics::Statistics;

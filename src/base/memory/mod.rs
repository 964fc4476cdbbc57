//! Allocation that fails with an error instead of aborting the host.

mod budget;
mod buffer;
mod list_table;
mod once;
mod prefetch;
mod reservation;
mod room;
mod shared;

pub(crate) use budget::{Budget, Gauge};
pub(crate) use buffer::Buffer;
pub(crate) use list_table::ListTable;
pub(crate) use once::made_once;
pub(crate) use prefetch::prefetch;
pub(crate) use reservation::Reservation;
pub(crate) use room::check_room;
pub(crate) use shared::{Shared, TryClone};

use crate::Error;

/// A refused allocation. It is one byte, so that loops which push stay tight.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Refused {
    BySystem,
    ByBudget,
}

impl From<Refused> for Error {
    fn from(refused: Refused) -> Self {
        match refused {
            Refused::BySystem => Self::OutOfMemory,
            Refused::ByBudget => Self::OverBudget,
        }
    }
}

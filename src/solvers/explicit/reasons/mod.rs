//! The reasons behind the solver's verdicts: its two searches run again, with their steps recorded.

mod held;
mod members;
mod region;
mod search;
mod subarena;

pub(crate) use held::{Finding, HeldSets};
pub(crate) use members::Members;
pub(crate) use region::Region;
pub(crate) use subarena::{NOWHERE, Subarena};

/// Why player 0 can force the play on from a vertex to some set of premises, or else wins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rule {
    /// Player 0 owns the vertex and moves to this successor.
    Move(u32),
    /// Player 1 owns the vertex; the premises are all its successors.
    AnyMove,
    /// The vertex lies in this held set, where player 0 plays until player 1 leaves; the premises are its exits.
    Hold(u32),
}

/// A rule with the vertex that it derives.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Inference {
    pub(crate) head: u32,
    pub(crate) rule: Rule,
}

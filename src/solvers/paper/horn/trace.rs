//! What Horn's algorithm did with each winning set.

use std::fmt;

use crate::base::memory::Buffer;
use crate::solvers::paper::Classes;
use crate::{Error, Result, Vertex};

/// What became of a winning set, and what the [`vertices`](Step::vertices) of its step are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fate {
    /// It equals an earlier set, the [`cause`](Step::cause). No vertices.
    Repeated,
    /// It meets a region that player 0 has already won. The vertex is one that they share.
    Removed,
    /// It is empty, or its one listed vertex has no successor in it, or the vertex that was added for its subset
    /// [`cause`](Step::cause) has none.
    NotSubgame,
    /// Player 1 can keep the play away from one of its vertices. No vertices.
    NotForcedConnected,
    /// It is forced-connected, and player 1 cannot leave it. The vertices are its attractor, which player 0 wins.
    Trap,
    /// It is forced-connected, but player 1 can leave it. Horn's construction added a vertex of player 1 to the
    /// arena and to the set's supersets. The vertices are the successors of that one: the set's exits.
    Constructed,
}

impl Fate {
    /// The name that the command line prints.
    pub fn name(self) -> &'static str {
        match self {
            Self::Repeated => "repeated",
            Self::Removed => "removed",
            Self::NotSubgame => "not-subgame",
            Self::NotForcedConnected => "not-forced-connected",
            Self::Trap => "trap",
            Self::Constructed => "constructed",
        }
    }
}

impl fmt::Display for Fate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// One round of Horn's algorithm. It speaks of the game's own vertices and sets, never of copies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Step<'a> {
    record: Record,
    vertices: &'a [Vertex],
}

impl<'a> Step<'a> {
    /// The number of the winning set.
    pub fn set(&self) -> usize {
        self.record.set as usize
    }

    /// What became of it.
    pub fn fate(&self) -> Fate {
        self.record.fate
    }

    /// The other winning set that the [`Fate`] names, if any.
    pub fn cause(&self) -> Option<usize> {
        self.record.cause.map(|set| set as usize)
    }

    /// How many vertices Horn's construction had added to the set when it was tested: one for each of its subsets
    /// with the fate [`Fate::Constructed`]. A repeated or removed set is not tested, and has none.
    pub fn added_vertex_count(&self) -> usize {
        self.record.added as usize
    }

    /// The vertices that the [`Fate`] names, in no promised order.
    pub fn vertices(&self) -> &'a [Vertex] {
        self.vertices
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Record {
    pub(super) set: u32,
    pub(super) fate: Fate,
    pub(super) cause: Option<u32>,
    pub(super) added: u32,
}

/// The rounds of one run of Horn's algorithm: one for each winning set, by increasing size.
#[derive(Debug)]
pub struct Trace {
    classes: Classes,
    records: Buffer<Record>,
    /// The vertices won at dead ends, and then those of each step.
    vertices: Buffer<Vertex>,
    ends: Buffer<usize>,
}

impl Trace {
    pub(super) fn new(classes: Classes, won_at_dead_ends: &[Vertex]) -> Result<Self> {
        let vertices = Buffer::from_slice(won_at_dead_ends)?;
        Ok(Self { classes, records: Buffer::new(), ends: Buffer::filled(1, vertices.len())?, vertices })
    }

    pub(super) fn push(&mut self, record: Record, vertices: &[Vertex]) -> Result<()> {
        self.records.push(record)?;
        self.vertices.extend_from_slice(vertices)?;
        Ok(self.ends.push(self.vertices.len())?)
    }

    /// The classes that the condition was found to belong to.
    pub fn classes(&self) -> Classes {
        self.classes
    }

    /// What player 0 won before the first round, by attracting to player 1's dead ends. It is empty unless the
    /// game's rule is [`DeadEnds::StuckLoses`](crate::DeadEnds::StuckLoses).
    pub fn won_at_dead_ends(&self) -> &[Vertex] {
        &self.vertices[..self.ends[0]]
    }

    /// The rounds, in the order in which they ran.
    pub fn steps(&self) -> impl ExactSizeIterator<Item = Step<'_>> + DoubleEndedIterator + Clone {
        (0..self.records.len()).map(|index| self.at(index))
    }

    /// The round at `index` in that order.
    pub fn step(&self, index: usize) -> Result<Step<'_>> {
        let count = self.records.len();
        if index >= count {
            return Err(Error::InvalidArgument(format!(
                "index = {index} is not a step: the trace has {count}"
            )));
        }
        Ok(self.at(index))
    }

    fn at(&self, index: usize) -> Step<'_> {
        Step { record: self.records[index], vertices: &self.vertices[self.ends[index]..self.ends[index + 1]] }
    }
}

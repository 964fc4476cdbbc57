//! Counts of elementary steps, to hold each algorithm against its bound.

use std::cell::Cell;
use std::fmt;

use crate::Result;
use crate::base::watch::Watch;

/// A kind of elementary step. Each takes constant amortised time, and one build always counts the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Counter {
    /// An edge was stored or followed.
    EdgeTraversals,
    /// Two vertices were tested for lying in one component: the paper's SCC test.
    ComponentTests,
    /// Two components were joined.
    Merges,
    /// A vertex was set up, examined, set aside by a search, or moved or relabelled in the order.
    VertexVisits,
    /// An entry of one of the dense algorithm's tables was set up or scanned.
    TableEntries,
    /// A winning set, or one of its vertices, was compared with another winning set.
    SubsetTests,
    /// The steps of all other kinds together.
    Total,
}

const KINDS: usize = Counter::Total as usize;

impl Counter {
    /// Every kind, and the total.
    pub const ALL: &'static [Self] = &[
        Self::EdgeTraversals,
        Self::ComponentTests,
        Self::Merges,
        Self::VertexVisits,
        Self::TableEntries,
        Self::SubsetTests,
        Self::Total,
    ];

    /// The name that the command line prints.
    pub fn name(self) -> &'static str {
        match self {
            Self::EdgeTraversals => "edge_traversals",
            Self::ComponentTests => "component_tests",
            Self::Merges => "merges",
            Self::VertexVisits => "vertex_visits",
            Self::TableEntries => "table_entries",
            Self::SubsetTests => "subset_tests",
            Self::Total => "total",
        }
    }
}

impl fmt::Display for Counter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// How many steps of each kind an algorithm took.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Counters([u64; KINDS]);

impl Counters {
    pub(crate) fn get(&self, counter: Counter) -> u64 {
        match counter {
            Counter::Total => self.0.iter().sum(),
            kind => self.0[kind as usize],
        }
    }
}

/// Counts steps and passes them on to the watch, so that whatever is counted can also be interrupted.
pub(crate) struct Meter<'a> {
    pub(crate) watch: &'a Watch,
    counts: [Cell<u64>; KINDS],
}

impl<'a> Meter<'a> {
    pub(crate) fn new(watch: &'a Watch) -> Self {
        Self::resume(Counters::default(), watch)
    }

    pub(crate) fn resume(counters: Counters, watch: &'a Watch) -> Self {
        Self { watch, counts: counters.0.map(Cell::new) }
    }

    #[inline]
    pub(crate) fn count(&self, counter: Counter, steps: usize) -> Result<()> {
        let count = &self.counts[counter as usize];
        count.set(count.get() + steps as u64);
        self.watch.tick(steps)
    }

    /// Counts a step for each item, and passes them to `visit` in runs short enough to stop between.
    pub(crate) fn for_each(&self, counter: Counter, items: &[u32], mut visit: impl FnMut(u32)) -> Result<()> {
        let count = &self.counts[counter as usize];
        count.set(count.get() + items.len() as u64);
        self.watch.in_runs(items.len(), |run| items[run].iter().copied().for_each(&mut visit))
    }

    pub(crate) fn counters(&self) -> Counters {
        Counters(self.counts.each_ref().map(Cell::get))
    }
}

//! What calls have cost.

use std::fmt;
use std::ops::Deref;
use std::sync::{Mutex, PoisonError};

use crate::Options;
use crate::base::memory::Gauge;
use crate::base::technique::{Tally, Technique};
use crate::base::watch::Watch;

/// What is counted besides the techniques.
#[derive(Clone, Copy)]
pub(crate) enum Count {
    Solves,
    SolvedVertices,
    ReusedVertices,
    ReusedSets,
    ControllerParts,
    Steps,
}

impl Count {
    pub(super) const NAMES: [&str; 6] =
        ["solves", "solved_vertices", "reused_vertices", "reused_sets", "controller_parts", "steps"];
}

/// Named counts of the work that calls have done. The names may change between versions.
///
/// ```
/// use muller::{Game, Options, Player};
///
/// let mut game = Game::new();
/// game.add_vertices(&[Player::Zero, Player::One])?;
/// game.add_edges(&[0, 1], &[1, 0])?;
/// assert_eq!(game.solve(&Options::new())?.statistics().get("solves"), Some(1));
/// assert_eq!(game.solve(&Options::new())?.statistics().get("reused_vertices"), Some(2));
/// # Ok::<(), muller::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Statistics {
    pub(super) counts: [u64; Count::NAMES.len()],
    pub(super) peak_bytes: u64,
    pub(super) tallies: [Tally; Technique::ALL.len()],
}

impl Statistics {
    /// Every name with its value, zeros too. `docs/statistics.md` says what they mean.
    pub fn iter(&self) -> impl Iterator<Item = (&'static str, u64)> + use<> {
        let tallies = Technique::ALL.into_iter().zip(self.tallies);
        Count::NAMES.into_iter().zip(self.counts).chain([("peak_bytes", self.peak_bytes)]).chain(
            tallies.flat_map(|(technique, Tally { runs, steps })| {
                technique.tally_names().into_iter().zip([runs, steps])
            }),
        )
    }

    /// The value with this name, if there is one.
    pub fn get(&self, name: &str) -> Option<u64> {
        self.iter().find(|&(known, _)| known == name).map(|(_, value)| value)
    }

    pub(crate) fn add(&mut self, other: &Self) {
        self.counts.iter_mut().zip(other.counts).for_each(|(sum, more)| *sum += more);
        self.tallies.iter_mut().zip(other.tallies).for_each(|(sum, more)| *sum = sum.plus(more));
        self.peak_bytes = self.peak_bytes.max(other.peak_bytes);
    }

    /// What `watch` has counted since it was last asked, with the peak on `gauge`.
    pub(crate) fn of(watch: &Watch, gauge: &Gauge) -> Self {
        Self { peak_bytes: gauge.peak() as u64, ..watch.take_statistics() }
    }
}

/// A line for each name, with a space and the value.
impl fmt::Display for Statistics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.iter().try_for_each(|(name, value)| writeln!(f, "{name} {value}"))
    }
}

impl fmt::Debug for Statistics {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self.iter().filter(|&(_, value)| value > 0)).finish()
    }
}

/// Statistics that calls on many threads add to.
#[derive(Default)]
pub(crate) struct Ledger(Mutex<Statistics>);

impl Ledger {
    pub(crate) fn add(&self, more: &Statistics) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).add(more);
    }

    pub(crate) fn total(&self) -> Statistics {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// The watch of a call whose work is entered here when it ends.
    pub(crate) fn watch(&self, options: &Options) -> Audited<'_> {
        Audited { watch: Watch::new(options), gauge: Gauge::new(), ledger: self }
    }
}

pub(crate) struct Audited<'a> {
    watch: Watch,
    gauge: Gauge,
    ledger: &'a Ledger,
}

impl Deref for Audited<'_> {
    type Target = Watch;

    fn deref(&self) -> &Watch {
        &self.watch
    }
}

impl Drop for Audited<'_> {
    fn drop(&mut self) {
        self.ledger.add(&Statistics::of(&self.watch, &self.gauge));
    }
}

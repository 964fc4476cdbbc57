//! What the caller may choose about a call.

use std::fmt;
use std::num::NonZeroUsize;
use std::str::FromStr;
use std::sync::Arc;
use std::time::Duration;

use crate::Error;
use crate::base::technique::{Technique, Techniques};

/// Which algorithm decides connectivity. All but `Auto` run inside Horn's algorithm, on explicit games only.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Algorithm {
    /// The fastest one for the game's condition.
    #[default]
    Auto,
    /// The paper's DFCG-M-K, in O((√|V1| + 1)|E| + |V1|²).
    Sparse,
    /// The paper's DFCG, for dense arenas.
    Dense,
    /// The O(|V||E|) baseline.
    Quadratic,
    /// The O(|V|²(|V| + |E|)) baseline.
    BruteForce,
}

impl Algorithm {
    /// Every algorithm.
    pub const ALL: &'static [Self] =
        &[Self::Auto, Self::Sparse, Self::Dense, Self::Quadratic, Self::BruteForce];

    /// The name that `--algorithm` and [`str::parse`] take.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Sparse => "sparse",
            Self::Dense => "dense",
            Self::Quadratic => "quadratic",
            Self::BruteForce => "brute-force",
        }
    }
}

impl fmt::Display for Algorithm {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Algorithm {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        named("algorithm", name, Self::ALL, Self::name)
    }
}

/// The one of `choices` that has this name, in any letter case.
pub(crate) fn named<T: Copy>(
    argument: &str,
    name: &str,
    choices: &[T],
    name_of: fn(T) -> &'static str,
) -> Result<T, Error> {
    choices.iter().copied().find(|&choice| name_of(choice).eq_ignore_ascii_case(name)).ok_or_else(|| {
        let known: Vec<_> = choices.iter().copied().map(name_of).collect();
        Error::InvalidArgument(format!("{argument} = {name:.64} is none of {}", known.join(", ")))
    })
}

/// How far a long call has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// What the call is doing, in words for a person. They may change between versions.
    pub phase: &'static str,
    /// The units of this phase that are finished.
    pub done: u64,
    /// The units in this phase, or 0 if that is not known.
    pub total: u64,
}

type Terminate = dyn Fn() -> bool + Send + Sync;
type Report = dyn Fn(Progress) + Send + Sync;

/// Choices for one call. Callbacks run only on the thread that made the call.
#[derive(Clone, Default)]
pub struct Options {
    pub(crate) algorithm: Algorithm,
    pub(crate) threads: Option<NonZeroUsize>,
    pub(crate) timeout: Option<Duration>,
    pub(crate) memory_budget: Option<usize>,
    pub(crate) state_limit: Option<usize>,
    pub(crate) strict: bool,
    pub(crate) start_id: Option<u64>,
    pub(crate) portable: bool,
    pub(crate) moore: bool,
    pub(crate) outputs: Option<Arc<Vec<String>>>,
    pub(crate) effort: Option<usize>,
    pub(crate) patience: u32,
    pub(crate) switched_off: Techniques,
    pub(crate) callback_interval: Duration,
    pub(crate) terminate: Option<Arc<Terminate>>,
    pub(crate) progress: Option<Arc<Report>>,
}

impl Options {
    /// The defaults: [`Algorithm::Auto`] on the calling thread, with no limits.
    pub fn new() -> Self {
        Self::default()
    }

    /// Chooses the algorithm.
    #[must_use]
    pub fn algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }

    /// Tests winning sets on up to this many threads, the caller's included; 0 counts as 1.
    ///
    /// The result is the same for any number, and no thread outlives the call.
    #[must_use]
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: NonZeroUsize::new(threads), ..self }
    }

    /// Ends each call with [`Error::Timeout`] once it has run this long.
    #[must_use]
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout: Some(timeout), ..self }
    }

    /// Ends each call with [`Error::OverBudget`] before its arrays grow by more than this many bytes.
    #[must_use]
    pub fn memory_budget(self, bytes: usize) -> Self {
        Self { memory_budget: Some(bytes), ..self }
    }

    /// Ends a call with [`Error::Limit`] if it would unfold a controller into more memory states than this.
    ///
    /// The default is 100,000. It bounds Mealy machines and the certificates that contain one.
    #[must_use]
    pub fn state_limit(self, states: usize) -> Self {
        Self { state_limit: Some(states), ..self }
    }

    /// Makes a reader refuse, with [`Error::Parse`], a file that would get a [`Note`](crate::Note).
    #[must_use]
    pub fn strict(self, strict: bool) -> Self {
        Self { strict, ..self }
    }

    /// Makes a reader start the game at the vertex with this id, whatever the file says.
    #[must_use]
    pub fn start_id(self, id: u64) -> Self {
        Self { start_id: Some(id), ..self }
    }

    /// Makes the PGSolver writer avoid what PGSolver, Oink or Spot would refuse. The winners stay the same.
    #[must_use]
    pub fn portable(self, portable: bool) -> Self {
        Self { portable, ..self }
    }

    /// Makes a reader give a specification Moore semantics: in each step the controller sets its signals first.
    ///
    /// Reading is [`Error::Unsupported`] for a game without signals, and for an arena in which the controller does
    /// not move first. So is solving a specification that was read without this option.
    #[must_use]
    pub fn moore(self, moore: bool) -> Self {
        Self { moore, ..self }
    }

    /// Makes a reader take the proposition with this name as an output, besides any that were named before.
    ///
    /// That makes a specification of an automaton with no `controllable-AP:`. Reading fails if no proposition has
    /// the name, or if the file names other outputs.
    #[must_use]
    pub fn output(mut self, name: impl Into<String>) -> Self {
        self.add_output(name.into());
        self
    }

    pub(crate) fn add_output(&mut self, name: String) {
        Arc::make_mut(self.outputs.get_or_insert_default()).push(name);
    }

    /// Bounds the search for a small machine or circuit, or for permissive edges. Its time is at most in proportion.
    ///
    /// The default is 10, and 0 takes the first that is found. The result does not depend on the clock.
    #[must_use]
    pub fn effort(self, effort: usize) -> Self {
        Self { effort: Some(effort), ..self }
    }

    /// Makes a [`Strategy`](crate::Strategy) a shield, which allows this many detours on the way to each goal.
    ///
    /// The default of 0 makes a controller that allows only its own moves.
    #[must_use]
    pub fn patience(self, detours: u32) -> Self {
        Self { patience: detours, ..self }
    }

    /// Does without the technique of this name, besides any that were named before, or without `all`.
    ///
    /// No winner changes. The names may change between versions, but an old one is still accepted. Any other is
    /// [`Error::InvalidArgument`].
    pub fn switch_off(self, technique: &str) -> Result<Self, Error> {
        Ok(Self { switched_off: self.switched_off.with_named(technique)?, ..self })
    }

    /// The names of the shortcuts that the solvers may take, for [`switch_off`](Self::switch_off).
    pub fn techniques() -> impl Iterator<Item = &'static str> + Clone {
        Technique::ALL.into_iter().map(Technique::name)
    }

    /// Ends each call with [`Error::Interrupted`] once `stop` returns true. It is asked when the work
    /// begins and then many times a second.
    #[must_use]
    pub fn terminate(self, stop: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self { terminate: Some(Arc::new(stop)), ..self }
    }

    /// Tells `report` of each new phase, and of the progress within it many times a second.
    #[must_use]
    pub fn progress(self, report: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(report)), ..self }
    }

    /// Leaves at least this long between two rounds of callbacks, for callbacks that are slow to enter.
    ///
    /// The default is no pause. The first round still comes when the work begins.
    #[must_use]
    pub fn callback_interval(self, interval: Duration) -> Self {
        Self { callback_interval: interval, ..self }
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let switched_off = Technique::ALL.into_iter().filter(|&technique| self.switched_off.has(technique));
        f.debug_struct("Options")
            .field("algorithm", &self.algorithm)
            .field("threads", &self.threads)
            .field("timeout", &self.timeout)
            .field("memory_budget", &self.memory_budget)
            .field("state_limit", &self.state_limit)
            .field("strict", &self.strict)
            .field("start_id", &self.start_id)
            .field("portable", &self.portable)
            .field("moore", &self.moore)
            .field("outputs", &self.outputs)
            .field("effort", &self.effort)
            .field("patience", &self.patience)
            .field("switched_off", &Vec::from_iter(switched_off.map(Technique::name)))
            .field("callback_interval", &self.callback_interval)
            .finish_non_exhaustive()
    }
}

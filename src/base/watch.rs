//! Holds a running call to its timeout, callbacks and memory budget.

use std::cell::Cell;
use std::cmp::Ordering;
use std::ops::Range;
use std::time::Instant;

use crate::base::memory::{Budget, Buffer};
use crate::base::statistics::{Count, Statistics};
use crate::base::technique::{Tally, Technique};
use crate::{Error, Options, Progress, Result};

/// Steps between two polls: under 10 ms even if each one misses the cache.
const STEPS_PER_POLL: usize = 1 << 16;

/// Made once at the start of a public call and passed down to every long loop.
pub(crate) struct Watch {
    options: Options,
    deadline: Option<Instant>,
    last_callbacks: Cell<Option<Instant>>,
    steps_left: Cell<usize>,
    /// The steps up to the last poll.
    polled_steps: Cell<u64>,
    /// By technique.
    tallies: [Cell<Tally>; Technique::ALL.len()],
    counts: [Cell<u64>; Count::NAMES.len()],
    /// The meter when the statistics were last taken.
    taken_at: Cell<u64>,
    /// The steps that a side computation has left.
    allowance: Cell<Option<usize>>,
    progress: Cell<Progress>,
    _budget: Option<Budget>,
}

impl Watch {
    pub(crate) fn new(options: &Options) -> Self {
        Self {
            options: options.clone(),
            deadline: options.timeout.and_then(|timeout| Instant::now().checked_add(timeout)),
            last_callbacks: Cell::new(None),
            // The first step polls, so that a request to stop holds for the smallest game too.
            steps_left: Cell::new(0),
            polled_steps: Cell::new(0),
            tallies: Default::default(),
            counts: Default::default(),
            taken_at: Cell::new(STEPS_PER_POLL as u64),
            allowance: Cell::new(None),
            progress: Cell::new(Progress { phase: "starting", done: 0, total: 0 }),
            _budget: options.memory_budget.map(Budget::new),
        }
    }

    /// For calls that take no options.
    pub(crate) fn unlimited() -> Self {
        Self::new(&Options::new())
    }

    /// For optional work within this call, which fails with [`Error::Limit`] after about `steps`.
    ///
    /// It runs the default algorithms on one thread, so that where it stops does not depend on the options.
    pub(crate) fn aside(&self, steps: usize) -> Self {
        let Options { terminate, callback_interval, switched_off, .. } = self.options.clone();
        let mut watch = Self::new(&Options { terminate, callback_interval, switched_off, ..Options::new() });
        (watch.deadline, watch.last_callbacks) = (self.deadline, self.last_callbacks.clone());
        watch.allowance.set(Some(steps + STEPS_PER_POLL));
        watch
    }

    pub(crate) fn options(&self) -> &Options {
        &self.options
    }

    /// The most threads that the call may use.
    pub(crate) fn threads(&self) -> usize {
        self.options.threads.map_or(1, usize::from)
    }

    /// The most memory states that the call may unfold a controller into.
    pub(crate) fn state_limit(&self) -> usize {
        self.options.state_limit.unwrap_or(100_000)
    }

    /// Accounts for `steps` elementary steps, and fails if the call has to stop.
    #[inline]
    pub(crate) fn tick(&self, steps: usize) -> Result<()> {
        let left = self.steps_left.get();
        if steps < left {
            self.steps_left.set(left - steps);
            Ok(())
        } else {
            self.poll_after(steps)
        }
    }

    /// The one meter of effort. It counts steps, not time, so what depends on it is the same on every run.
    #[inline]
    pub(crate) fn meter(&self) -> u64 {
        self.polled_steps.get().wrapping_add((STEPS_PER_POLL - self.steps_left.get()) as u64)
    }

    /// The steps since the meter showed `earlier`.
    #[inline]
    pub(crate) fn steps_since(&self, earlier: u64) -> usize {
        usize::try_from(self.meter().wrapping_sub(earlier)).unwrap_or(usize::MAX)
    }

    /// Builds an index off the meter, so that no later choice depends on which call needed it first.
    pub(crate) fn unmetered<T>(&self, build: impl FnOnce() -> T) -> T {
        let before = self.meter();
        let built = build();
        self.polled_steps.set(self.polled_steps.get().wrapping_sub(self.meter().wrapping_sub(before)));
        built
    }

    /// Whether `technique` is switched on.
    #[inline]
    pub(crate) fn allows(&self, technique: Technique) -> bool {
        !self.options.switched_off.has(technique)
    }

    /// Counts a run of `technique` that began when the meter showed `start`.
    #[inline]
    pub(crate) fn count(&self, technique: Technique, start: u64) {
        let run = Tally { runs: 1, steps: self.steps_since(start) as u64 };
        self.tallies[technique as usize].set(self.tally(technique).plus(run));
    }

    /// Runs and counts `technique`, unless it is switched off.
    #[inline]
    pub(crate) fn attempt<T>(
        &self,
        technique: Technique,
        run: impl FnOnce() -> Result<T>,
    ) -> Result<Option<T>> {
        if !self.allows(technique) {
            return Ok(None);
        }
        let start = self.meter();
        let result = run()?;
        self.count(technique, start);
        Ok(Some(result))
    }

    #[inline]
    pub(crate) fn tally(&self, technique: Technique) -> Tally {
        self.tallies[technique as usize].get()
    }

    #[inline]
    pub(crate) fn note(&self, count: Count, more: usize) {
        self.counts[count as usize].set(self.noted(count) + more as u64);
    }

    #[inline]
    pub(crate) fn noted(&self, count: Count) -> u64 {
        self.counts[count as usize].get()
    }

    /// Notes that a solver starts on a game with so many vertices.
    pub(crate) fn note_solve(&self, vertices: usize) {
        self.note(Count::Solves, 1);
        self.note(Count::SolvedVertices, vertices);
    }

    /// What has been counted since this was last called.
    pub(crate) fn take_statistics(&self) -> Statistics {
        let (mut counts, now) = (self.counts.each_ref().map(Cell::take), self.meter());
        counts[Count::Steps as usize] += now.saturating_sub(self.taken_at.replace(now));
        Statistics { counts, tallies: self.tallies.each_ref().map(Cell::take), peak_bytes: 0 }
    }

    /// Counts the work of another watch as this one's. The meter stays, since choices depend on it.
    pub(crate) fn absorb(&self, other: &Statistics) {
        self.counts.iter().zip(other.counts).for_each(|(sum, more)| sum.set(sum.get() + more));
        self.tallies.iter().zip(other.tallies).for_each(|(sum, more)| sum.set(sum.get().plus(more)));
    }

    /// Begins a phase of `total` units, or of unknown length if that is 0.
    pub(crate) fn phase(&self, phase: &'static str, total: usize) -> Result<()> {
        self.progress.set(Progress { phase, done: 0, total: total as u64 });
        self.poll()
    }

    /// Notes that `done` units of the phase are finished. The next poll reports it.
    #[inline]
    pub(crate) fn reach(&self, done: usize) {
        self.progress.set(Progress { done: done as u64, ..self.progress.get() });
    }

    pub(crate) fn poll(&self) -> Result<()> {
        self.poll_after(0)
    }

    #[cold]
    fn poll_after(&self, steps: usize) -> Result<()> {
        let spent = steps.saturating_add(STEPS_PER_POLL - self.steps_left.replace(STEPS_PER_POLL));
        self.polled_steps.set(self.polled_steps.get().wrapping_add(spent as u64));
        self.allowance.set(self.allowance.get().map(|left| left.saturating_sub(spent)));
        if self.allowance.get() == Some(0) {
            return Err(Error::Limit("a side computation has used up its steps".into()));
        }
        if self.callbacks_are_due() && Budget::set_aside(|| self.call_back()) {
            return Err(Error::Interrupted);
        }
        if self.deadline.is_some_and(|deadline| Instant::now() >= deadline) {
            return Err(Error::Timeout);
        }
        Ok(())
    }

    /// Reports the progress, and tells whether the host asks to stop.
    fn call_back(&self) -> bool {
        if let Some(report) = &self.options.progress {
            report(self.progress.get());
        }
        self.options.terminate.as_ref().is_some_and(|stop| stop())
    }

    fn callbacks_are_due(&self) -> bool {
        let interval = self.options.callback_interval;
        if interval.is_zero() {
            return true;
        }
        let due = self.last_callbacks.get().is_none_or(|last| last.elapsed() >= interval);
        if due {
            self.last_callbacks.set(Some(Instant::now()));
        }
        due
    }

    /// Cuts a pass over `0..len` into runs and ticks before each, which keeps the inner loop free of checks.
    #[inline]
    pub(crate) fn runs(&self, len: usize) -> impl Iterator<Item = Result<Range<usize>>> {
        let runs = (0..len).step_by(STEPS_PER_POLL).map(move |start| start..len.min(start + STEPS_PER_POLL));
        runs.map(|run| self.tick(run.len()).map(|()| run))
    }

    /// Calls `pass` on each of the [`runs`](Self::runs).
    #[inline]
    pub(crate) fn in_runs(&self, len: usize, mut pass: impl FnMut(Range<usize>)) -> Result<()> {
        for run in self.runs(len) {
            pass(run?);
        }
        Ok(())
    }

    /// A buffer of `entry(index)`. Touching fresh pages takes long enough that it has to be done in runs.
    pub(crate) fn tabulate<T>(&self, len: usize, mut entry: impl FnMut(usize) -> T) -> Result<Buffer<T>> {
        let mut buffer = Buffer::with_capacity(len)?;
        for run in self.runs(len) {
            buffer.extend(run?.map(&mut entry))?;
        }
        Ok(buffer)
    }

    /// The same for copies of one value, which are quicker to write.
    pub(crate) fn filled<T: Clone>(&self, len: usize, value: T) -> Result<Buffer<T>> {
        let mut buffer = Buffer::with_capacity(len)?;
        self.grow(&mut buffer, len, value)?;
        Ok(buffer)
    }

    /// Appends copies of `value` until there are `len` items.
    #[inline]
    pub(crate) fn grow<T: Clone>(&self, buffer: &mut Buffer<T>, len: usize, value: T) -> Result<()> {
        let missing = len.saturating_sub(buffer.len());
        buffer.reserve(missing)?;
        self.runs(missing).try_for_each(|run| Ok(buffer.resize(buffer.len() + run?.len(), value.clone())?))
    }

    /// An unstable sort that can be stopped: it halves at the median until the pieces are small.
    #[inline]
    pub(crate) fn sort_by<T>(&self, items: &mut [T], order: impl Fn(&T, &T) -> Ordering) -> Result<()> {
        let (mut piece, mut later) = (items, Buffer::new());
        loop {
            self.tick(1 + piece.len())?;
            piece = if piece.len() > STEPS_PER_POLL {
                let (lower, _, upper) = piece.select_nth_unstable_by(piece.len() / 2, &order);
                later.push(upper)?;
                lower
            } else {
                piece.sort_unstable_by(&order);
                let Some(next) = later.pop() else { return Ok(()) };
                next
            };
        }
    }

    #[inline]
    pub(crate) fn sort<T: Ord>(&self, items: &mut [T]) -> Result<()> {
        self.sort_by(items, T::cmp)
    }

    #[inline]
    pub(crate) fn sort_by_key<T, K: Ord>(&self, items: &mut [T], key: impl Fn(&T) -> K) -> Result<()> {
        self.sort_by(items, |a, b| key(a).cmp(&key(b)))
    }
}

//! The memory budget of the call that is running on this thread.

use std::cell::Cell;
use std::marker::PhantomData;

use super::Refused;

thread_local! {
    /// Bytes that buffers may still take. It is set only while a [`Budget`] lives, so no call sees another's.
    static LEFT: Cell<Option<usize>> = const { Cell::new(None) };
    /// The bytes that this thread's buffers have taken less those given back, and the most that this has been.
    static HELD: Cell<(i64, i64)> = const { Cell::new((0, 0)) };
}

/// Bounds the net growth of this thread's buffers for as long as it lives.
pub(crate) struct Budget {
    outer: Option<usize>,
    granted: usize,
    stays_on_thread: PhantomData<*const ()>,
}

impl Budget {
    pub(crate) fn new(bytes: usize) -> Self {
        let outer = LEFT.get();
        let granted = outer.map_or(bytes, |left| left.min(bytes));
        LEFT.set(Some(granted));
        Self { outer, granted, stays_on_thread: PhantomData }
    }

    /// What is left of the running call's budget, if it has one.
    pub(crate) fn left() -> Option<usize> {
        LEFT.get()
    }

    /// Runs the host's code, whose own calls have nothing to do with the budget of the one that it interrupts.
    #[inline]
    pub(crate) fn set_aside<T>(callback: impl FnOnce() -> T) -> T {
        struct Restore(Option<usize>, (i64, i64));
        impl Drop for Restore {
            fn drop(&mut self) {
                LEFT.set(self.0);
                HELD.set(self.1);
            }
        }
        let _restore = Restore(LEFT.take(), HELD.get());
        callback()
    }

    #[inline]
    pub(crate) fn charge(bytes: usize) -> Result<(), Refused> {
        if let Some(left) = LEFT.get() {
            LEFT.set(Some(left.checked_sub(bytes).ok_or(Refused::ByBudget)?));
        }
        let (held, peak) = HELD.get();
        let held = held.wrapping_add(bytes as i64);
        HELD.set((held, peak.max(held)));
        Ok(())
    }

    #[inline]
    pub(super) fn refund(bytes: usize) {
        let (held, peak) = HELD.get();
        HELD.set((held.wrapping_sub(bytes as i64), peak));
        if let Some(left) = LEFT.get() {
            LEFT.set(Some(left.saturating_add(bytes)));
        }
    }
}

impl Drop for Budget {
    fn drop(&mut self) {
        let left = LEFT.get().unwrap_or(0);
        LEFT.set(self.outer.map(|outer| (outer - self.granted).saturating_add(left)));
    }
}

/// Measures the growth of this thread's buffers for as long as it lives, as a [`Budget`] counts it.
pub(crate) struct Gauge {
    start: i64,
    outer_peak: i64,
    stays_on_thread: PhantomData<*const ()>,
}

impl Gauge {
    pub(crate) fn new() -> Self {
        let (start, outer_peak) = HELD.get();
        HELD.set((start, start));
        Self { start, outer_peak, stays_on_thread: PhantomData }
    }

    pub(crate) fn growth(&self) -> usize {
        usize::try_from(HELD.get().0.wrapping_sub(self.start)).unwrap_or(0)
    }

    pub(crate) fn peak(&self) -> usize {
        usize::try_from(HELD.get().1.wrapping_sub(self.start)).unwrap_or(0)
    }
}

impl Drop for Gauge {
    fn drop(&mut self) {
        let (held, peak) = HELD.get();
        HELD.set((held, peak.max(self.outer_peak)));
    }
}

//! The memory budget of the call that is running on this thread.

use std::cell::Cell;
use std::marker::PhantomData;

use super::Refused;

thread_local! {
    /// Bytes that buffers may still take. It is set only while a [`Budget`] lives, so no call sees another's.
    static LEFT: Cell<Option<usize>> = const { Cell::new(None) };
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
        struct Restore(Option<usize>);
        impl Drop for Restore {
            fn drop(&mut self) {
                LEFT.set(self.0);
            }
        }
        let _restore = Restore(LEFT.take());
        callback()
    }

    #[inline]
    pub(crate) fn charge(bytes: usize) -> Result<(), Refused> {
        if let Some(left) = LEFT.get() {
            LEFT.set(Some(left.checked_sub(bytes).ok_or(Refused::ByBudget)?));
        }
        Ok(())
    }

    #[inline]
    pub(super) fn refund(bytes: usize) {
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

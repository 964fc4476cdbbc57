//! Processor time and peak memory.

mod clock;

use std::alloc::{GlobalAlloc, Layout, System};
use std::hint::black_box;
use std::sync::atomic::AtomicUsize;
use std::sync::atomic::Ordering::Relaxed;

static LIVE: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

#[global_allocator]
static ALLOCATOR: Counting = Counting;

struct Counting;

fn granted(block: *mut u8, size: usize) -> *mut u8 {
    PEAK.fetch_max(LIVE.fetch_add(size, Relaxed) + size, Relaxed);
    block
}

// SAFETY: every call goes to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        granted(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        LIVE.fetch_sub(layout.size(), Relaxed);
        granted(unsafe { System.realloc(block, layout, size) }, size)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        LIVE.fetch_sub(layout.size(), Relaxed);
        unsafe { System.dealloc(block, layout) }
    }
}

/// The most bytes that `work` had allocated at once.
pub fn peak_bytes<T>(work: impl FnOnce() -> T) -> usize {
    let before = LIVE.load(Relaxed);
    PEAK.store(before, Relaxed);
    work();
    PEAK.load(Relaxed) - before
}

/// The processor time that `work` takes.
pub fn cpu_seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let now = || clock::cpu_time(libc::CLOCK_PROCESS_CPUTIME_ID);
    let start = now();
    let _result = black_box(work());
    (now() - start).as_secs_f64()
}

/// The least of three results for each measurement. They take turns, so that all meet the same conditions.
pub fn best_of_three<const N: usize>(measurements: [&dyn Fn() -> f64; N]) -> [f64; N] {
    let mut best = [f64::INFINITY; N];
    for _ in 0..3 {
        best.iter_mut().zip(measurements).for_each(|(best, measure)| *best = best.min(measure()));
    }
    best
}

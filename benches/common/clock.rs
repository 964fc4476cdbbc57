//! Processor time, which other programs disturb less than they do the clock on the wall.

use std::time::Duration;

/// The user and system time so far, by one of the system's `CLOCK_…_CPUTIME_ID` clocks.
#[allow(unsafe_code)]
pub fn cpu_time(clock: libc::clockid_t) -> Duration {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the pointer is to a live `timespec`.
    assert_eq!(unsafe { libc::clock_gettime(clock, &mut time) }, 0);
    Duration::new(time.tv_sec as u64, time.tv_nsec as u32)
}

//! Keeps a host from ending a thread in the middle of a call.
//!
//! For `pthread_cancel` and `pthread_exit`, glibc unwinds the stack by force. Rust allows that through no frame
//! that owns anything, and glibc aborts the process when `catch_unwind` stops it.

use std::hint::black_box;
use std::time::Duration;
use std::{mem, thread};

/// Runs `body`, and leaves a `pthread_cancel` for the host's next cancellation point.
#[inline]
pub(super) fn uncancelled<T>(body: impl FnOnce() -> T) -> T {
    #[cfg(any(target_os = "linux", target_os = "freebsd", target_vendor = "apple"))]
    let _restore = cancellation::Disabled::new();
    body()
}

/// cbindgen:ignore
#[cfg(any(target_os = "linux", target_os = "freebsd", target_vendor = "apple"))]
mod cancellation {
    use std::ffi::c_int;

    const DISABLE: c_int = if cfg!(target_vendor = "apple") { 0 } else { 1 };

    unsafe extern "C" {
        safe fn pthread_setcancelstate(state: c_int, before: &mut c_int) -> c_int;
    }

    /// Holds the state to go back to.
    pub(super) struct Disabled(c_int);

    impl Disabled {
        #[inline]
        pub(super) fn new() -> Self {
            let mut before = DISABLE;
            pthread_setcancelstate(DISABLE, &mut before);
            Self(before)
        }
    }

    impl Drop for Disabled {
        #[inline]
        fn drop(&mut self) {
            pthread_setcancelstate(self.0, &mut 0);
        }
    }
}

/// Runs a callback of the host. If that ends its thread, the thread sleeps here until the process ends.
///
/// Python before 3.14 ends a daemon thread in this way when the interpreter exits.
pub(super) fn call_host<T, F: Fn() -> T + Copy>(callback: F) -> T {
    struct Sleep;

    impl Drop for Sleep {
        fn drop(&mut self) {
            loop {
                thread::sleep(Duration::from_secs(3600));
            }
        }
    }

    /// A "C" function lets a forced unwind through. It aborts on an exception, which must not look like a hang.
    extern "C" fn enter<T, F: Fn() -> T>(callback: &F) -> T {
        callback()
    }

    // SAFETY: the two ABIs differ only in that the caller is ready for unwinding.
    let enter = unsafe { mem::transmute::<extern "C" fn(&F) -> T, extern "C-unwind" fn(&F) -> T>(enter) };
    let sleep = Sleep;
    // A compiler that saw which function it is would drop `sleep` from the unwinding path.
    let result = black_box(enter)(&callback);
    mem::forget(sleep);
    result
}

//! Ctrl-C, SIGTERM and SIGHUP end the command at once and quietly, and leave no file half written.

use std::sync::atomic::{AtomicBool, AtomicI32, Ordering};

pub use system::install;

/// What shells report for a command that Ctrl-C ended.
const EXIT_CODE: i32 = 130;

/// The first signal that came, or 0.
static SIGNAL: AtomicI32 = AtomicI32::new(0);
static DEFERRED: AtomicBool = AtomicBool::new(false);

/// Runs in a signal handler, where it can take no lock and no memory.
extern "C" fn receive(signal: i32) {
    let _ = SIGNAL.compare_exchange(0, signal, Ordering::SeqCst, Ordering::SeqCst);
    if !DEFERRED.load(Ordering::SeqCst) {
        end();
    }
}

pub fn requested() -> bool {
    SIGNAL.load(Ordering::SeqCst) != 0
}

/// Ends the command as was [`requested`].
pub fn end() -> ! {
    system::end(SIGNAL.load(Ordering::SeqCst))
}

/// Lets `write` clean up before a signal ends the command. It must not block, and must stop when [`requested`].
pub fn deferred<T>(write: impl FnOnce() -> T) -> T {
    let was_deferred = DEFERRED.swap(true, Ordering::SeqCst);
    let written = write();
    DEFERRED.store(was_deferred, Ordering::SeqCst);
    if requested() && !was_deferred {
        end();
    }
    written
}

#[cfg(unix)]
#[allow(unsafe_code, reason = "only `sigaction` tells whether a signal is ignored")]
mod system {
    use std::{mem, ptr};

    use super::{EXIT_CODE, receive};
    use crate::progress;

    /// A signal that the caller ignores, as `nohup` does one, stays ignored.
    pub fn install() {
        for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGHUP] {
            // SAFETY: zeros are a valid action, and `receive` calls only what a handler may.
            unsafe {
                let mut action: libc::sigaction = mem::zeroed();
                libc::sigaction(signal, ptr::null(), &mut action);
                if action.sa_sigaction != libc::SIG_IGN {
                    action.sa_sigaction = receive as extern "C" fn(i32) as libc::sighandler_t;
                    // The signal that `end` raises must not wait for the handler to return.
                    action.sa_flags = libc::SA_RESTART | libc::SA_NODEFER;
                    libc::sigaction(signal, &action, ptr::null_mut());
                }
            }
        }
    }

    pub fn end(signal: i32) -> ! {
        const ERASE_LINE: &[u8] = b"\r\x1b[2K";
        // SAFETY: a handler may call all four, and the length is the slice's.
        unsafe {
            if progress::is_shown() {
                libc::write(libc::STDERR_FILENO, ERASE_LINE.as_ptr().cast(), ERASE_LINE.len());
            }
            // A shell leaves its loop only if the command died by the signal. A container's first process cannot.
            if signal == libc::SIGINT {
                libc::signal(signal, libc::SIG_DFL);
                libc::raise(signal);
            }
            libc::_exit(EXIT_CODE)
        }
    }
}

#[cfg(not(unix))]
mod system {
    use super::{EXIT_CODE, receive};
    use crate::progress;

    pub fn install() {
        // If this fails, Ctrl-C still ends the command.
        let _ = ctrlc::set_handler(|| receive(libc::SIGINT));
    }

    pub fn end(_signal: i32) -> ! {
        progress::suppress(true);
        std::process::exit(EXIT_CODE)
    }
}

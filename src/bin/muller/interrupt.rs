//! Ctrl-C, SIGTERM and SIGHUP end the command at once and quietly, and leave no file half written.

use std::process;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::{Duration, Instant};

use crate::progress;

/// What shells report for a command that Ctrl-C ended.
pub const EXIT_CODE: u8 = 130;

/// How long a writer has to remove its temporary file. One that is blocked on a pipe has none to remove.
const GRACE: Duration = Duration::from_secs(2);

static REQUESTED: AtomicBool = AtomicBool::new(false);
static WRITING: AtomicBool = AtomicBool::new(false);

pub fn install() {
    // This fails where the caller has chosen to ignore Ctrl-C or allows no thread; the default then stays.
    let _ = ctrlc::try_set_handler(|| {
        REQUESTED.store(true, Ordering::SeqCst);
        let since = Instant::now();
        while WRITING.load(Ordering::SeqCst) && since.elapsed() < GRACE {
            thread::sleep(Duration::from_millis(5));
        }
        progress::suppress(true);
        process::exit(EXIT_CODE.into());
    });
}

pub fn requested() -> bool {
    REQUESTED.load(Ordering::SeqCst)
}

/// Runs `write`, which Ctrl-C stops through the options and not by ending the process.
pub fn deferred<T>(write: impl FnOnce() -> T) -> T {
    WRITING.store(true, Ordering::SeqCst);
    let written = write();
    WRITING.store(false, Ordering::SeqCst);
    written
}

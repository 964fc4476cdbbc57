//! The progress bar, for long work when standard error is a terminal.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use muller::Progress;

/// Work that ends sooner shows no bar.
const DELAY: Duration = Duration::from_millis(500);

/// The bar on the screen, its phase, and whether that has a known total.
static SHOWN: Mutex<Option<(ProgressBar, &str, bool)>> = Mutex::new(None);
static IS_SHOWN: AtomicBool = AtomicBool::new(false);
static SUPPRESSED: AtomicBool = AtomicBool::new(false);

/// Shows how far the work is that began at `started`.
pub fn show(progress: Progress, started: Instant) {
    if started.elapsed() < DELAY {
        return;
    }
    let mut shown = SHOWN.lock().unwrap_or_else(PoisonError::into_inner);
    if SUPPRESSED.load(Ordering::SeqCst) {
        return;
    }
    IS_SHOWN.store(true, Ordering::SeqCst);
    let measured = progress.total > 1;
    if let Some((old, ..)) = shown.take_if(|(_, phase, was)| (*phase, *was) != (progress.phase, measured)) {
        old.finish_and_clear();
    }
    let (bar, ..) = shown.get_or_insert_with(|| {
        let template =
            if measured { "{msg} [{wide_bar}] {percent:>3}% {elapsed}" } else { "{spinner} {msg} {elapsed}" };
        let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = ProgressBar::new(progress.total).with_style(style.progress_chars("=> "));
        (bar.with_message(progress.phase).with_elapsed(started.elapsed()), progress.phase, measured)
    });
    bar.set_length(progress.total);
    bar.set_position(progress.done);
}

/// Takes the bar off the screen until there is more progress.
pub fn clear() {
    if let Some((bar, ..)) = SHOWN.lock().unwrap_or_else(PoisonError::into_inner).take() {
        bar.finish_and_clear();
        IS_SHOWN.store(false, Ordering::SeqCst);
    }
}

/// Whether a bar is on the screen. It takes no lock, so a signal handler may ask.
#[cfg(unix)]
pub fn is_shown() -> bool {
    IS_SHOWN.load(Ordering::SeqCst)
}

/// Keeps the bar off the screen while other output goes there.
pub fn suppress(suppressed: bool) {
    SUPPRESSED.store(suppressed, Ordering::SeqCst);
    clear();
}

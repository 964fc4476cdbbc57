//! What the caller may choose about a call.

use std::borrow::Cow;
use std::ffi::{c_char, c_void};
use std::num::NonZeroUsize;
use std::sync::Arc;
use std::time::Duration;

use super::guard::CBuffer;
use super::prelude::*;
use super::thread_exit::call_host;
use crate::{Algorithm, Options, Progress};

/// Choices for the calls that take them. A call that is given options can also fail with
/// `MULLER_ERROR_TIMEOUT`, `MULLER_ERROR_INTERRUPTED` or `MULLER_ERROR_OVER_BUDGET`, and may then be tried again.
pub struct muller_options(pub(super) Options);

/// Which algorithm decides connectivity: a `MULLER_ALGORITHM_` constant. All but the first are the paper's.
/// They run inside Horn's algorithm, on explicit games only.
pub type muller_algorithm = c_int;

/// The fastest one for the game's condition. The default.
pub const MULLER_ALGORITHM_AUTO: muller_algorithm = 0;
/// DFCG-M-K, in O((sqrt(|V1|) + 1) |E| + |V1|^2).
pub const MULLER_ALGORITHM_SPARSE: muller_algorithm = 1;
/// DFCG, for dense arenas.
pub const MULLER_ALGORITHM_DENSE: muller_algorithm = 2;
/// The O(|V| |E|) baseline.
pub const MULLER_ALGORITHM_QUADRATIC: muller_algorithm = 3;
/// The O(|V|^2 (|V| + |E|)) baseline.
pub const MULLER_ALGORITHM_BRUTE_FORCE: muller_algorithm = 4;

const ALGORITHMS: &[(muller_algorithm, Algorithm)] = &[
    (MULLER_ALGORITHM_AUTO, Algorithm::Auto),
    (MULLER_ALGORITHM_SPARSE, Algorithm::Sparse),
    (MULLER_ALGORITHM_DENSE, Algorithm::Dense),
    (MULLER_ALGORITHM_QUADRATIC, Algorithm::Quadratic),
    (MULLER_ALGORITHM_BRUTE_FORCE, Algorithm::BruteForce),
];

/// Returns nonzero to stop the running call. It must not throw or `longjmp`.
pub type muller_terminate_callback = Option<unsafe extern "C-unwind" fn(data: *mut c_void) -> c_int>;

/// Is told that `done` units of a phase are finished, out of `total`, which is 0 if it is not known.
///
/// `phase` is for a person to read, may change between versions, and lives until the callback returns.
/// The callback must not throw or `longjmp`.
pub type muller_progress_callback =
    Option<unsafe extern "C-unwind" fn(data: *mut c_void, phase: *const c_char, done: u64, total: u64)>;

/// A callback's `data`, which is only ever handed back.
#[derive(Clone, Copy)]
struct Data(*mut c_void);

// SAFETY: the library never reads through the pointer. Sharing what it points to is the caller's affair.
unsafe impl Send for Data {}
// SAFETY: as above.
unsafe impl Sync for Data {}

impl Data {
    fn pointer(self) -> *mut c_void {
        self.0
    }
}

/// `None` is longer than any clock can count.
fn to_duration(seconds: f64) -> Result<Option<Duration>, Failure> {
    if seconds.is_nan() || seconds < 0.0 {
        return Err(invalid(format!("seconds = {seconds} is not a length of time")));
    }
    Ok(Duration::try_from_secs_f64(seconds).ok())
}

/// The options of a call, for which NULL means the defaults.
pub(super) fn or_defaults(options: Option<&muller_options>) -> Cow<'_, Options> {
    options.map_or_else(Cow::default, |options| Cow::Borrowed(&options.0))
}

/// Makes the default options: `MULLER_ALGORITHM_AUTO` on the calling thread, with no limits and no callbacks.
/// Free them with `muller_options_free`.
#[unsafe(no_mangle)]
pub extern "C" fn muller_options_new(
    out: Option<&mut MaybeUninit<repr_c::Box<muller_options>>>,
) -> muller_status {
    guard(|| {
        required("out", out)?.write(handle(muller_options(Options::new())));
        Ok(())
    })
}

/// Frees options.
#[unsafe(no_mangle)]
pub extern "C" fn muller_options_free(options: Option<repr_c::Box<muller_options>>) {
    drop(options);
}

/// Chooses the algorithm.
#[unsafe(no_mangle)]
pub extern "C" fn muller_options_set_algorithm(
    options: Option<&mut muller_options>,
    algorithm: muller_algorithm,
) -> muller_status {
    guard(|| {
        required("options", options)?.0.algorithm = to_choice("algorithm", algorithm, ALGORITHMS)?;
        Ok(())
    })
}

/// Tests winning sets on up to this many threads, the caller's included; 0 counts as 1.
///
/// The result is the same for any number, and no thread outlives the call.
#[unsafe(no_mangle)]
pub extern "C" fn muller_options_set_threads(
    options: Option<&mut muller_options>,
    threads: usize,
) -> muller_status {
    guard(|| {
        required("options", options)?.0.threads = NonZeroUsize::new(threads);
        Ok(())
    })
}

/// Ends each call with `MULLER_ERROR_TIMEOUT` once it has run for this many seconds of wall time.
///
/// `INFINITY`, the default, means no limit, and 0 ends a call at once. A negative number or NaN is invalid.
#[unsafe(no_mangle)]
pub extern "C" fn muller_options_set_timeout(
    options: Option<&mut muller_options>,
    seconds: f64,
) -> muller_status {
    guard(|| {
        required("options", options)?.0.timeout = to_duration(seconds)?;
        Ok(())
    })
}

/// Ends each call with `MULLER_ERROR_OVER_BUDGET` before its arrays grow by more than this many bytes.
///
/// What the game held before the call does not count. `SIZE_MAX`, the default, means no limit.
#[unsafe(no_mangle)]
pub extern "C" fn muller_options_set_memory_budget(
    options: Option<&mut muller_options>,
    bytes: usize,
) -> muller_status {
    guard(|| {
        required("options", options)?.0.memory_budget = (bytes != usize::MAX).then_some(bytes);
        Ok(())
    })
}

/// Ends a call with `MULLER_ERROR_LIMIT` if it would unfold a controller into more memory states than this.
///
/// The default is 100,000. It bounds Mealy machines and the certificates that contain one.
#[unsafe(no_mangle)]
pub extern "C" fn muller_options_set_state_limit(
    options: Option<&mut muller_options>,
    states: usize,
) -> muller_status {
    guard(|| {
        required("options", options)?.0.state_limit = Some(states);
        Ok(())
    })
}

/// Makes a reader refuse, with `MULLER_ERROR_PARSE`, a file that would get one of `muller_game_notes`.
#[unsafe(no_mangle)]
pub extern "C" fn muller_options_set_strict(
    options: Option<&mut muller_options>,
    strict: bool,
) -> muller_status {
    guard(|| {
        required("options", options)?.0.strict = strict;
        Ok(())
    })
}

/// Makes a reader start the game at the vertex with this id, whatever the file says. If the file has no such
/// vertex, reading is `MULLER_ERROR_INVALID_ARGUMENT`.
#[unsafe(no_mangle)]
pub extern "C" fn muller_options_set_start_id(
    options: Option<&mut muller_options>,
    id: u64,
) -> muller_status {
    guard(|| {
        required("options", options)?.0.start_id = Some(id);
        Ok(())
    })
}

/// Makes the PGSolver writer avoid what PGSolver, Oink or Spot would refuse. The winners stay the same.
#[unsafe(no_mangle)]
pub extern "C" fn muller_options_set_portable(
    options: Option<&mut muller_options>,
    portable: bool,
) -> muller_status {
    guard(|| {
        required("options", options)?.0.portable = portable;
        Ok(())
    })
}

/// Makes a reader give a specification Moore semantics: in each step the controller sets its signals first.
///
/// Reading is `MULLER_ERROR_UNSUPPORTED` for a game without signals, and for an arena in which the controller does
/// not move first. So is solving a specification that was read without this option.
#[unsafe(no_mangle)]
pub extern "C" fn muller_options_set_moore(
    options: Option<&mut muller_options>,
    moore: bool,
) -> muller_status {
    guard(|| {
        required("options", options)?.0.moore = moore;
        Ok(())
    })
}

/// Makes a reader take the proposition with this name, which is copied, as an output, besides any that were named
/// before. That makes a specification of an automaton with no `controllable-AP:`.
///
/// Reading is `MULLER_ERROR_INVALID_ARGUMENT` if no proposition has the name or the file names other outputs, and
/// `MULLER_ERROR_UNSUPPORTED` for a game without signals.
#[unsafe(no_mangle)]
pub extern "C" fn muller_options_add_output(
    options: Option<&mut muller_options>,
    name: CharPtr,
) -> muller_status {
    guard(|| {
        required("options", options)?.0.add_output(to_str("name", name)?.into());
        Ok(())
    })
}

/// Bounds the search for a small machine or circuit, or for permissive edges. Its time is at most in proportion.
///
/// The default is 10, and 0 takes the first that is found. The result does not depend on the clock.
#[unsafe(no_mangle)]
pub extern "C" fn muller_options_set_effort(
    options: Option<&mut muller_options>,
    effort: usize,
) -> muller_status {
    guard(|| {
        required("options", options)?.0.effort = Some(effort);
        Ok(())
    })
}

/// Makes `muller_strategy_new_with_options` give a shield, which allows this many detours on the way to each goal.
///
/// The default of 0 gives a controller that allows only its own moves. See `muller_strategy_allowed_edges`.
#[unsafe(no_mangle)]
pub extern "C" fn muller_options_set_patience(
    options: Option<&mut muller_options>,
    detours: u32,
) -> muller_status {
    guard(|| {
        required("options", options)?.0.patience = detours;
        Ok(())
    })
}

/// Ends each call with `MULLER_ERROR_INTERRUPTED` once `stop(data)` returns nonzero. NULL removes the callback.
///
/// It is asked when the work begins and then many times a second, always on the thread that made the call.
/// `data` stays the caller's, and must be valid for as long as these options, or a controller made with
/// them, are used.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_options_set_terminate(
    options: Option<&mut muller_options>,
    stop: muller_terminate_callback,
    data: *mut c_void,
) -> muller_status {
    let data = Data(data);
    guard(|| {
        // SAFETY: the caller keeps `data` fit for `stop`.
        let ask = stop.map(|stop| move || call_host(|| unsafe { stop(data.pointer()) }) != 0);
        required("options", options)?.0.terminate = ask.map(|ask| Arc::new(ask) as _);
        Ok(())
    })
}

/// Tells `report` of each new phase of a call, and of its progress many times a second. NULL removes the callback.
///
/// It runs on the thread that made the call. `data` is held as by `muller_options_set_terminate`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_options_set_progress(
    options: Option<&mut muller_options>,
    report: muller_progress_callback,
    data: *mut c_void,
) -> muller_status {
    let data = Data(data);
    guard(|| {
        let tell = report.map(|report| {
            move |progress: Progress| {
                let mut phase = CBuffer::<128>::new();
                phase.set(&progress.phase);
                // SAFETY: the caller keeps `data` fit for `report`, and `phase` outlives the callback.
                call_host(|| unsafe { report(data.pointer(), phase.as_ptr(), progress.done, progress.total) })
            }
        });
        required("options", options)?.0.progress = tell.map(|tell| Arc::new(tell) as _);
        Ok(())
    })
}

/// Leaves at least this many seconds between two rounds of callbacks, for callbacks that are slow to enter.
///
/// The default is 0. The first round still comes when the work begins, but a short phase may go unreported.
/// A negative number or NaN is invalid.
#[unsafe(no_mangle)]
pub extern "C" fn muller_options_set_callback_interval(
    options: Option<&mut muller_options>,
    seconds: f64,
) -> muller_status {
    guard(|| {
        required("options", options)?.0.callback_interval = to_duration(seconds)?.unwrap_or(Duration::MAX);
        Ok(())
    })
}

//! Times the programs. Each run is a fresh process.

use std::ffi::OsStr;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

pub const OURS: &str = env!("CARGO_BIN_EXE_muller");
const RUNS: usize = 3;
/// A run that takes longer than this many seconds is not repeated.
const LONG: f64 = 1.0;
const TIME_SLICE: f64 = 0.01;
/// The command's exit code at a timeout or another limit.
const GAVE_UP: i32 = 3;

/// Seconds of processor time. If the run was stopped, it needs more than that.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub struct Time {
    pub was_stopped: bool,
    pub seconds: f64,
}

impl Time {
    /// Programs report the time on the wall, which on a busy machine includes waits unless it is short.
    fn new(reported: Option<f64>, timeout: f64, share: f64) -> Self {
        let wall = reported.unwrap_or(timeout);
        let seconds = if wall > TIME_SLICE { (wall * share).max(TIME_SLICE) } else { wall };
        Self { was_stopped: reported.is_none(), seconds }
    }

    pub fn plus(self, other: Self) -> Self {
        Self { was_stopped: self.was_stopped || other.was_stopped, seconds: self.seconds + other.seconds }
    }
}

/// The least of a few times, or the first if that is long.
pub fn best(mut run: impl FnMut() -> Time) -> Time {
    let first = run();
    let more = if first.was_stopped || first.seconds > LONG { 0 } else { RUNS - 1 };
    (0..more).map(|_| run()).fold(first, |least, time| if time < least { time } else { least })
}

/// The processor time of the child processes that have ended.
#[allow(unsafe_code)]
fn children_seconds() -> f64 {
    // SAFETY: all zeros is a valid `rusage`, and the pointer is to a live one.
    let mut usage: libc::rusage = unsafe { std::mem::zeroed() };
    assert_eq!(unsafe { libc::getrusage(libc::RUSAGE_CHILDREN, &mut usage) }, 0);
    [usage.ru_utime, usage.ru_stime].iter().map(|time| time.tv_sec as f64 + time.tv_usec as f64 / 1e6).sum()
}

struct Output {
    text: String,
    code: Option<i32>,
    seconds: f64,
    /// Of its life, for which it had a processor.
    share: f64,
}

fn output(command: &mut Command) -> Output {
    let (start, before) = (Instant::now(), children_seconds());
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let seconds = children_seconds() - before;
    let share = (seconds / start.elapsed().as_secs_f64()).min(1.0);
    let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    Output { text, code: output.status.code(), seconds, share }
}

fn muller(program: &OsStr, verb: &str, game: &Path, more: &[&OsStr], timeout: f64) -> Output {
    let output =
        output(Command::new(program).args([verb, "--timeout", &timeout.to_string()]).arg(game).args(more));
    assert!(matches!(output.code, Some(0 | GAVE_UP)), "{}", output.text);
    output
}

/// The time of a whole command of muller's.
pub fn command(program: &OsStr, verb: &str, game: &Path, more: &[&OsStr], timeout: f64) -> Time {
    best(|| {
        let output = muller(program, verb, game, more, timeout);
        Time { was_stopped: output.code == Some(GAVE_UP), seconds: output.seconds }
    })
}

/// The time that muller reports for solving, with reading if it `reads`, and player 0's region if it told that.
pub fn solve(program: &OsStr, game: &Path, reads: bool, timeout: f64) -> (Time, Option<String>) {
    let mut region = None;
    let time = best(|| {
        let output = muller(program, "solve", game, &["--json".as_ref()], timeout);
        if output.code == Some(GAVE_UP) {
            return Time::new(None, timeout, output.share);
        }
        let json: serde_json::Value =
            output.text.lines().find_map(|line| serde_json::from_str(line).ok()).expect("a report");
        let [read, solve] = ["read", "solve"].map(|step| json["seconds"][step].as_f64().expect("a time"));
        region = Some(json["win0"].to_string());
        Time::new(Some(solve + if reads { read } else { 0.0 }), timeout, output.share)
    });
    (time, region)
}

/// The same time by the best of Oink's `solvers`. There is none without `OINK`.
pub fn oink(solvers: &[&str], game: &Path, reads: bool, timeout: f64) -> Option<Time> {
    let program = std::env::var_os("OINK")?;
    let run = |solver: &str| {
        let Output { text, share, .. } = output(
            Command::new(&program)
                .args(["-w", "-1", "-z", &timeout.to_string(), &format!("--{solver}")])
                .arg(game),
        );
        let after = |label| text.split_once(label)?.1.split_whitespace().next()?.parse::<f64>().ok();
        let read = if reads { after("parsing took").expect(&text) } else { 0.0 };
        Time::new(after("total solving time:").map(|solve| solve + read), timeout, share)
    };
    solvers.iter().map(|solver| best(|| run(solver))).reduce(|a, b| if b < a { b } else { a })
}

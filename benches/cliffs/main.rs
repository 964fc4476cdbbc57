//! Games with a structure that a plain solver trips over, beside an earlier release and Oink.
//!
//! `MULLER_BASELINE=path/to/muller OINK=path/to/oink cargo bench --bench cliffs -- [TABLE]... [FOLDER] [--only WORD]`
//!
//! The tables are `colours`, `parity` and `growth`. The folder holds PGSolver games. A column whose program is not
//! given stays empty. Each run is a fresh process, which reports the time for solving alone.

#[path = "../../tests/common/mod.rs"]
mod common;
mod families;
#[allow(dead_code)]
#[path = "../../tests/parity/families.rs"]
mod parity;

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use families::*;
use muller::{Family, Format, Game, Options};

const RUNS: usize = 3;
/// A run that takes longer than this many seconds is not repeated.
const LONG: f64 = 1.0;
const TIME_SLICE: f64 = 0.01;
const TIMEOUT: f64 = 10.0;
const OURS: &str = env!("CARGO_BIN_EXE_muller");

type Maker<'a> = &'a dyn Fn() -> Game;
type Sizer<'a> = &'a dyn Fn(usize) -> Game;

/// Seconds of processor time. If the run was stopped, it needs more than that.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
struct Time {
    was_stopped: bool,
    seconds: f64,
}

impl Time {
    /// Programs report the time on the wall, which on a busy machine includes waits unless it is short.
    fn new(reported: Option<f64>, timeout: f64, share: f64) -> Self {
        let wall = reported.unwrap_or(timeout);
        let seconds = if wall > TIME_SLICE { (wall * share).max(TIME_SLICE) } else { wall };
        Self { was_stopped: reported.is_none(), seconds }
    }

    fn plus(self, other: Self) -> Self {
        Self { was_stopped: self.was_stopped || other.was_stopped, seconds: self.seconds + other.seconds }
    }

    fn sign(self) -> &'static str {
        if self.was_stopped { "> " } else { "" }
    }
}

/// How long a run took, and player 0's region if it told that.
type Run = (Time, Option<String>);

/// The processor time of the child processes that have ended.
#[allow(unsafe_code)]
fn children_seconds() -> f64 {
    // SAFETY: all zeros is a valid `rusage`, and the pointer is to a live one.
    let mut usage: libc::rusage = unsafe { std::mem::zeroed() };
    assert_eq!(unsafe { libc::getrusage(libc::RUSAGE_CHILDREN, &mut usage) }, 0);
    [usage.ru_utime, usage.ru_stime].iter().map(|time| time.tv_sec as f64 + time.tv_usec as f64 / 1e6).sum()
}

/// What the command printed, and the share of its life for which it had a processor.
fn output(command: &mut Command) -> (String, f64) {
    let (start, before) = (Instant::now(), children_seconds());
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let share = (children_seconds() - before) / start.elapsed().as_secs_f64();
    (String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned(), share.min(1.0))
}

fn muller(program: impl AsRef<OsStr>, game: &Path) -> Run {
    let (report, share) =
        output(Command::new(program).args(["solve", "--json", "--timeout", &TIMEOUT.to_string()]).arg(game));
    let json: serde_json::Value =
        report.lines().find_map(|line| serde_json::from_str(line).ok()).unwrap_or_default();
    let time = Time::new(json["seconds"]["solve"].as_f64(), TIMEOUT, share);
    assert!(!time.was_stopped || report.contains("time"), "{report}");
    (time, json.get("win0").map(ToString::to_string))
}

fn oink(program: &OsStr, solver: &str, game: &Path) -> Run {
    let (report, share) = output(
        Command::new(program)
            .args(["-w", "-1", "-z", &TIMEOUT.to_string(), &format!("--{solver}")])
            .arg(game),
    );
    let reported = report
        .split_once("total solving time:")
        .and_then(|(_, rest)| rest.split_whitespace().next()?.parse().ok());
    (Time::new(reported, TIMEOUT, share), None)
}

fn ms(time: Option<Time>) -> String {
    time.map_or("–".into(), |time| {
        format!("{}{:.*} ms", time.sign(), if time.seconds < 0.01 { 2 } else { 0 }, time.seconds * 1e3)
    })
}

fn ratio(time: Option<Time>, other: Option<Time>) -> String {
    let Some((time, other)) = time.zip(other).filter(|pair| !pair.1.was_stopped) else { return "–".into() };
    let ratio = time.seconds / other.seconds;
    format!("{}{ratio:.*}×", time.sign(), if ratio < 10.0 { 2 } else { 0 })
}

/// The best times of this build, the baseline and Oink.
#[derive(Clone, Copy)]
struct Times([Option<Time>; 3]);

struct Bench {
    folder: tempfile::TempDir,
    only: String,
    pgsolver: Option<PathBuf>,
}

impl Bench {
    fn write(&self, game: &Game, format: Format) -> PathBuf {
        let path = self.folder.path().join("game");
        game.write_path(format, &path, &Options::new()).unwrap();
        path
    }

    /// All sides take turns, so that a change in the machine's speed meets them all.
    fn measure(game: &Path, with_baseline: bool, solvers: &[&str]) -> Times {
        let (baseline, peer) =
            (env::var_os("MULLER_BASELINE").filter(|_| with_baseline), env::var_os("OINK"));
        let (mut times, mut winners) = ([None::<Time>; 3], None);
        for _ in 0..RUNS {
            let mut time = |side: usize, run: &dyn Fn() -> Run| {
                let (time, answer) = run();
                if let Some(answer) = answer {
                    assert!(*winners.get_or_insert_with(|| answer.clone()) == answer, "the winners differ");
                }
                times[side] = times[side].filter(|&best| best < time).or(Some(time));
                time.seconds
            };
            let mut longest = time(0, &|| muller(OURS, game));
            if let Some(program) = &baseline {
                longest = longest.max(time(1, &|| muller(program, game)));
            }
            for (program, solver) in
                peer.iter().flat_map(|peer| solvers.iter().map(move |solver| (peer, solver)))
            {
                time(2, &|| oink(program, solver, game));
            }
            if longest > LONG {
                // The other sides are slow enough to be timed once.
                (1..RUNS).for_each(|_| _ = time(0, &|| muller(OURS, game)));
                break;
            }
        }
        Times(times)
    }

    fn colours(&self) {
        println!("| Game | muller | Baseline | Gain | Target |\n|---|--:|--:|--:|--:|");
        let listed = |family, size| Game::generate(family, size, 1, &Options::new()).unwrap();
        let rows: [(&str, &str, Maker); 21] = [
            ("tour 3,000", "50×", &|| tour(3000, false)),
            ("tour 3,000, goals on the rungs only", "", &|| tour(3000, true)),
            ("goals 1,000", "30×", &|| goals(1000, 1, false)),
            ("wide goals 100", "10×", &|| goals(100, 50, false)),
            ("wide goals 1,000", "10×", &|| goals(1000, 50, false)),
            ("wide goals 1,000, contested", "", &|| goals(1000, 50, true)),
            ("chain 100 as HOA", "50×", &|| listed(Family::Chain, 100)),
            ("ladder 3,000 as HOA", "50×", &|| listed(Family::Ladder, 3000)),
            ("merge 3,000 as HOA", "50×", &|| listed(Family::Merge, 3000)),
            ("triangle 500 as HOA", "50×", &|| listed(Family::Triangle, 500)),
            ("patches 3,000 as HOA", "50×", &|| listed(Family::Patches, 3000)),
            ("powerset 14 as HOA", "50×", &|| listed(Family::Powerset, 14)),
            ("nested 3,000 as HOA", "50×", &|| listed(Family::Nested, 3000)),
            ("hub 10,000 as HOA", "50×", &|| listed(Family::Hub, 10_000)),
            ("peel 10,000", "", &|| peel(10_000, 2, 1)),
            ("peel 100,000", "10×", &|| peel(100_000, 2, 1)),
            ("peel 10,000, loops of 30", "", &|| peel(10_000, 30, 1)),
            ("peel 10,000, two goals", "", &|| peel(10_000, 2, 2)),
            ("requests 18", "", &|| requests(18, false)),
            ("requests 100", "1 s", &|| requests(100, false)),
            ("requests 100, with wrong grants", "", &|| requests(100, true)),
        ];
        for (name, target, make) in rows.iter().filter(|row| row.0.contains(&self.only)) {
            let Times([ours, baseline, _]) = Self::measure(&self.write(&make(), Format::Hoa), true, &[]);
            let gain = ratio(baseline, ours);
            println!("| {name} | {} | {} | {gain} | {target} |", ms(ours), ms(baseline));
        }
    }

    fn parity(&self) {
        println!(
            "| Game | muller | Baseline | Oink's best | muller over Oink | Target |\n|---|--:|--:|--:|--:|--:|"
        );
        let print = |name: &str, Times([ours, baseline, peer]), target| {
            let ratio = ratio(ours, peer);
            println!("| {name} | {} | {} | {} | {ratio} | {target} |", ms(ours), ms(baseline), ms(peer));
        };
        let rows: [(&str, &[&str], Maker); 3] = [
            ("two counters 30", &["rtl", "ortl"], &|| parity::two_counters(30).game()),
            ("two counters plus 20", &["npp"], &|| parity::two_counters_plus(20).game()),
            ("core 500", &["rtl", "tl"], &|| parity::core(500).game()),
        ];
        for (name, solvers, make) in rows.iter().filter(|row| row.0.contains(&self.only)) {
            print(name, Self::measure(&self.write(&make(), Format::PgSolver), true, solvers), "1");
        }
        let Some(folder) = self.pgsolver.as_ref().filter(|_| "folder".contains(&self.only)) else { return };
        let games = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
        let games =
            games.filter(|game| game.file_name().is_some_and(|name| name.to_string_lossy().contains(".pg")));
        let all = Vec::from_iter(games.map(|game| Self::measure(&game, true, &["tl", "zlk", "pp"])));
        let sums = std::array::from_fn(|side| {
            all.iter().map(|times| times.0[side]).reduce(|a, b| Some(a?.plus(b?))).flatten()
        });
        print(&format!("the folder's {} games", all.len()), Times(sums), "0.6");
    }

    fn growth(&self) {
        println!(
            "| Family | Size | muller | At twice the size | At four times | Last doubling |\n|---|--:|--:|--:|--:|--:|"
        );
        let rows: [(&str, usize, Sizer); 11] = [
            ("tour", 25_000, &|size| tour(size, false)),
            ("tour, goals on the rungs only", 25_000, &|size| tour(size, true)),
            ("peel", 50_000, &|size| peel(size, 2, 1)),
            ("peel, two goals", 10_000, &|size| peel(size, 2, 2)),
            ("requests", 100, &|size| requests(size, true)),
            ("robot", 10_000, &|size| robot(size, false)),
            ("robot that slips", 400, &|size| robot(size, true)),
            ("arbiter", 1_024, &arbiter),
            ("protocol", 10_000, &|size| protocol(size, false)),
            ("protocol that repeats", 500, &|size| protocol(size, true)),
            ("product", 25_000, &product),
        ];
        for (name, size, make) in rows.iter().filter(|row| row.0.contains(&self.only)) {
            let times = [1, 2, 4]
                .map(|factor| Self::measure(&self.write(&make(size * factor), Format::Hoa), false, &[]).0[0]);
            let growth = ratio(times[2], times[1]);
            println!("| {name} | {size} | {} | {growth} |", times.map(ms).join(" | "));
        }
    }
}

fn main() {
    let mut words: Vec<_> = env::args().skip(1).filter(|word| word != "--bench").collect();
    let only = words.iter().position(|word| word == "--only").map(|at| words.split_off(at));
    let only = only.into_iter().flatten().nth(1).unwrap_or_default();
    let tables =
        [("colours", Bench::colours as fn(&Bench)), ("parity", Bench::parity), ("growth", Bench::growth)];
    let (chosen, mut folders): (Vec<_>, Vec<_>) =
        words.into_iter().partition(|word| tables.iter().any(|table| table.0 == word));
    let bench =
        Bench { folder: tempfile::tempdir().unwrap(), only, pgsolver: folders.pop().map(PathBuf::from) };
    for (_, table) in
        tables.iter().filter(|table| chosen.is_empty() || chosen.iter().any(|word| word == table.0))
    {
        table(&bench);
        println!();
    }
}

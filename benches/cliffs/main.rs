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
use std::{env, fs};

use families::*;
use muller::{Family, Format, Game, Options};

const RUNS: usize = 3;
/// A run that takes longer than this many seconds is not repeated.
const LONG: f64 = 1.0;
const TIMEOUT_SECONDS: &str = "10";
const OURS: &str = env!("CARGO_BIN_EXE_muller");

type Maker<'a> = &'a dyn Fn() -> Game;
type Sizer<'a> = &'a dyn Fn(usize) -> Game;

/// The seconds that a run took and what it answered, unless it ran out of time.
type Run = Option<(f64, String)>;

fn output(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned()
}

fn muller(program: impl AsRef<OsStr>, game: &Path) -> Run {
    let report =
        output(Command::new(program).args(["solve", "--json", "--timeout", TIMEOUT_SECONDS]).arg(game));
    let json: serde_json::Value = serde_json::from_str(report.lines().next()?).ok()?;
    Some((json["seconds"]["solve"].as_f64()?, json["win0"].to_string()))
}

fn oink(program: &OsStr, solver: &str, game: &Path) -> Run {
    let report =
        output(Command::new(program).args(["-w", "-1", "-z", "2", &format!("--{solver}")]).arg(game));
    Some((
        report.split_once("total solving time:")?.1.split_whitespace().next()?.parse().ok()?,
        String::new(),
    ))
}

fn ms(seconds: Option<f64>) -> String {
    match seconds.map(|seconds| seconds * 1e3) {
        None => "–".into(),
        Some(f64::INFINITY) => format!("> {TIMEOUT_SECONDS} s"),
        Some(ms) => format!("{ms:.*} ms", if ms < 10.0 { 2 } else { 0 }),
    }
}

/// The best times of this build, the baseline and Oink.
#[derive(Clone, Copy)]
struct Times([Option<f64>; 3]);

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
        let (mut times, mut winners) = ([None::<f64>; 3], None);
        for _ in 0..RUNS {
            let mut time = |side: usize, run: &dyn Fn() -> Run| {
                let (seconds, answer) = run().unwrap_or((f64::INFINITY, String::new()));
                assert!(
                    answer.is_empty() || *winners.get_or_insert_with(|| answer.clone()) == answer,
                    "winners differ"
                );
                times[side] = Some(times[side].map_or(seconds, |best| best.min(seconds)));
                seconds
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
            ("nested 300 as HOA", "50×", &|| listed(Family::Nested, 300)),
            ("hub 1,000 as HOA", "50×", &|| listed(Family::Hub, 1000)),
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
            let gain = ours.zip(baseline).map_or("–".into(), |(ours, baseline)| match baseline {
                f64::INFINITY => format!("> {:.0}×", TIMEOUT_SECONDS.parse::<f64>().unwrap() / ours),
                _ => format!("{:.0}×", baseline / ours),
            });
            println!("| {name} | {} | {} | {gain} | {target} |", ms(ours), ms(baseline));
        }
    }

    fn parity(&self) {
        println!(
            "| Game | muller | Baseline | Oink's best | muller over Oink | Target |\n|---|--:|--:|--:|--:|--:|"
        );
        let print = |name: &str, Times([ours, baseline, peer]), target| {
            let ratio = ours.zip(peer).map_or("–".into(), |(ours, peer)| format!("{:.2}", ours / peer));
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
        let sums = std::array::from_fn(|side| all.iter().map(|times| times.0[side]).sum());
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
            ("peel, two goals", 20_000, &|size| peel(size, 2, 2)),
            ("requests", 200, &|size| requests(size, true)),
            ("robot", 10_000, &|size| robot(size, false)),
            ("robot that slips", 1_000, &|size| robot(size, true)),
            ("arbiter", 4_096, &arbiter),
            ("protocol", 10_000, &|size| protocol(size, false)),
            ("protocol that repeats", 500, &|size| protocol(size, true)),
            ("product", 25_000, &product),
        ];
        for (name, size, make) in rows.iter().filter(|row| row.0.contains(&self.only)) {
            let times = [1, 2, 4]
                .map(|factor| Self::measure(&self.write(&make(size * factor), Format::Hoa), false, &[]).0[0]);
            let growth = times[2].zip(times[1]).map_or(f64::NAN, |(larger, smaller)| larger / smaller);
            println!("| {name} | {size} | {} | {growth:.1}× |", times.map(ms).join(" | "));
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

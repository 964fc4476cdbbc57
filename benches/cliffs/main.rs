//! Games with a structure that a plain solver trips over, beside an earlier release and Oink.
//!
//! `MULLER_BASELINE=path/to/muller OINK=path/to/oink cargo bench --bench cliffs -- [TABLE]... [FOLDER] [--only WORD...]`
//!
//! The tables are `targets`, `colours`, `parity` and `growth`. The folder holds PGSolver games. `--only` keeps the rows
//! whose names have one of the words. A column whose program is not given stays empty.

#[path = "../common/clock.rs"]
mod clock;
#[path = "../../tests/common/mod.rs"]
mod common;
mod families;
mod figure;
#[allow(dead_code)]
#[path = "../../tests/parity/families.rs"]
mod parity;
mod runs;
mod sketch;
mod targets;

use std::env;
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use families::*;
use figure::{Figure, cell};
use muller::{Family, Format, Game, Options};
use runs::{OURS, Time};
use sketch::Form::Renumbered;
use sketch::Sketch;

/// Seconds. The short one is for other programs, where no target depends on how long they take.
const TIMEOUT: f64 = 10.0;
const SHORT: f64 = 2.0;

type Maker<'a> = &'a dyn Fn() -> Game;
type Sizer<'a> = &'a dyn Fn(usize) -> Sketch;

struct Bench {
    folder: tempfile::TempDir,
    only: Vec<String>,
    baseline: Option<OsString>,
    pgsolver: Option<PathBuf>,
}

impl Bench {
    fn wants(&self, row: &str) -> bool {
        self.only.is_empty() || self.only.iter().any(|word| row.contains(word))
    }

    fn write(&self, game: &Game, format: Format) -> PathBuf {
        let path = self.folder.path().join("game");
        game.write_path(format, &path, &Options::new()).unwrap();
        path
    }

    fn solve(&self, game: &Path) -> Time {
        runs::solve(OURS.as_ref(), game, false, TIMEOUT).0
    }

    /// The times of this build and of the baseline, which must find the same winners.
    fn compare(&self, game: &Path, patience: f64) -> (Time, Option<Time>) {
        let (ours, region) = runs::solve(OURS.as_ref(), game, false, TIMEOUT);
        let (baseline, theirs) =
            self.baseline.as_ref().map(|program| runs::solve(program, game, false, patience)).unzip();
        assert!(
            region.zip(theirs.flatten()).is_none_or(|(ours, theirs)| ours == theirs),
            "the winners differ"
        );
        (ours, baseline)
    }

    fn colours(&self) {
        println!("| Game | muller | Baseline | Gain |\n|---|--:|--:|--:|");
        let listed = |family, size| Game::generate(family, size, 1, &Options::new()).unwrap();
        let rows: [(&str, Maker); 15] = [
            ("tour 3,000, goals on the rungs only", &|| tour(3000, true).game(Renumbered)),
            ("wide goals 1,000", &|| goals(1000, 50, false).game(Renumbered)),
            ("wide goals 1,000, contested", &|| goals(1000, 50, true).game(Renumbered)),
            ("chain 100 as HOA", &|| listed(Family::Chain, 100)),
            ("ladder 3,000 as HOA", &|| listed(Family::Ladder, 3000)),
            ("merge 3,000 as HOA", &|| listed(Family::Merge, 3000)),
            ("triangle 500 as HOA", &|| listed(Family::Triangle, 500)),
            ("patches 3,000 as HOA", &|| listed(Family::Patches, 3000)),
            ("powerset 14 as HOA", &|| listed(Family::Powerset, 14)),
            ("nested 3,000 as HOA", &|| listed(Family::Nested, 3000)),
            ("hub 10,000 as HOA", &|| listed(Family::Hub, 10_000)),
            ("peel 10,000", &|| peel(10_000, 2, 1).game(Renumbered)),
            ("peel 10,000, loops of 30", &|| peel(10_000, 30, 1).game(Renumbered)),
            ("peel 10,000, two goals", &|| peel(10_000, 2, 2).game(Renumbered)),
            ("requests 100, with wrong grants", &|| requests(100, true).game(Renumbered)),
        ];
        for (name, make) in rows.iter().filter(|row| self.wants(row.0)) {
            let (ours, baseline) = self.compare(&self.write(&make(), Format::Hoa), SHORT);
            let gain = cell(baseline.map(|baseline| Figure::ratio(baseline, ours)));
            println!("| {name} | {} | {} | {gain} |", Figure::from(ours), cell(baseline));
        }
    }

    fn parity(&self) {
        println!("| Game | muller | Baseline | Oink's best | muller over Oink |\n|---|--:|--:|--:|--:|");
        let rows: [(&str, &[&str], Maker); 3] = [
            ("two counters 30", &["rtl", "ortl"], &|| parity::two_counters(30).game()),
            ("two counters plus 20", &["npp"], &|| parity::two_counters_plus(20).game()),
            ("core 500", &["rtl", "tl"], &|| parity::core(500).game()),
        ];
        for (name, solvers, make) in rows.iter().filter(|row| self.wants(row.0)) {
            let game = self.write(&make(), Format::PgSolver);
            let ((ours, baseline), oink) =
                (self.compare(&game, SHORT), runs::oink(solvers, &game, false, SHORT));
            let ratio = cell(oink.map(|oink| Figure::ratio(ours, oink)));
            println!("| {name} | {} | {ratio} |", [Some(ours), baseline, oink].map(cell).join(" | "));
        }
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
        for (name, size, make) in rows.iter().filter(|row| self.wants(row.0)) {
            let times = [1, 2, 4]
                .map(|factor| self.solve(&self.write(&make(size * factor).game(Renumbered), Format::Hoa)));
            let growth = Figure::ratio(times[2], times[1]);
            println!("| {name} | {size} | {} | {growth} |", times.map(Some).map(cell).join(" | "));
        }
    }
}

fn main() {
    let mut words: Vec<_> = env::args().skip(1).filter(|word| word != "--bench").collect();
    let only = words.iter().position(|word| word == "--only").map(|at| words.split_off(at));
    let only = only.into_iter().flatten().skip(1).collect();
    let tables = [
        ("targets", Bench::targets as fn(&Bench)),
        ("colours", Bench::colours),
        ("parity", Bench::parity),
        ("growth", Bench::growth),
    ];
    let (chosen, mut folders): (Vec<_>, Vec<_>) =
        words.into_iter().partition(|word| tables.iter().any(|table| table.0 == word));
    let bench = Bench {
        folder: tempfile::tempdir().unwrap(),
        only,
        baseline: env::var_os("MULLER_BASELINE"),
        pgsolver: folders.pop().map(PathBuf::from),
    };
    for (_, table) in
        tables.iter().filter(|table| chosen.is_empty() || chosen.iter().any(|word| word == table.0))
    {
        table(&bench);
        println!();
    }
}

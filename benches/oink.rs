//! Reads and solves parity games beside Oink, and has Oink check each solution.
//!
//! `OINK=path/to/oink cargo bench --bench oink -- [FOLDER or FILE of PGSolver games]... [--only WORD]`
//!
//! Both sides run as a fresh process for each game, on one thread, and report their own times.

#[path = "../tests/common/mod.rs"]
mod common;
#[allow(dead_code)]
#[path = "../tests/parity/families.rs"]
mod families;

use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use families::Sketch;
use muller::{Format, Game, Options};

const RUNS: usize = 3;
const SOLVERS: [&str; 3] = ["tl", "zlk", "pp"];
const TIMEOUT_SECONDS: &str = "2";

#[derive(Clone, Copy, Default)]
struct Times {
    read: f64,
    solve: f64,
}

impl Times {
    fn least(self, other: Self) -> Self {
        Self { read: self.read.min(other.read), solve: self.solve.min(other.solve) }
    }

    fn plus(self, other: Self) -> Self {
        Self { read: self.read + other.read, solve: self.solve + other.solve }
    }
}

const NEVER: Times = Times { read: f64::INFINITY, solve: f64::INFINITY };

/// The best times on one game, or their sums over several.
#[derive(Clone, Copy, Default)]
struct Row {
    ours: Times,
    /// By the best of Oink's solvers on each game.
    oink: Times,
    solvers: [f64; SOLVERS.len()],
}

impl Row {
    fn plus(self, other: Self) -> Self {
        let solvers = std::array::from_fn(|solver| self.solvers[solver] + other.solvers[solver]);
        Self { ours: self.ours.plus(other.ours), oink: self.oink.plus(other.oink), solvers }
    }

    fn print(&self, name: &str) {
        let ms = |seconds: f64| match seconds * 1e3 {
            f64::INFINITY => format!("> {TIMEOUT_SECONDS} s"),
            ms => format!("{ms:.*}", if ms < 10.0 { 2 } else { 0 }),
        };
        let ratio = |ours: f64, oink: f64| {
            if oink.is_finite() { format!("{:.2}", ours / oink) } else { "–".into() }
        };
        let Self { ours, oink, solvers } = *self;
        let times = [ours.read, ours.solve, oink.read].into_iter().chain(solvers).map(ms).collect::<Vec<_>>();
        let both = ratio(ours.read + ours.solve, oink.read + oink.solve);
        println!("| {name} | {} | {both} | {} |", times.join(" | "), ratio(ours.solve, oink.solve));
    }
}

struct Bench {
    oink: PathBuf,
    folder: tempfile::TempDir,
}

impl Bench {
    /// Runs both sides in turn, so that a change in the machine's speed meets both.
    fn measure(&self, game: &Path) -> Row {
        let solution = self.folder.path().join("solution");
        let (mut ours, mut theirs) = (NEVER, [NEVER; SOLVERS.len()]);
        for run in 0..RUNS {
            let report =
                output(Command::new(env::current_exe().unwrap()).arg("--child").arg(game).arg(&solution));
            let [read, solve] = ["read", "solve"].map(|label| number_after(&report, label).expect(&report));
            ours = ours.least(Times { read, solve });
            for (solver, best) in
                SOLVERS.iter().zip(&mut theirs).filter(|(_, best)| run == 0 || best.solve.is_finite())
            {
                let report = output(
                    Command::new(&self.oink)
                        .args(["-w", "-1", "-z", TIMEOUT_SECONDS, &format!("--{solver}")])
                        .arg(game),
                );
                let read = number_after(&report, "parsing took").expect(&report);
                let solve = number_after(&report, "total solving time:").unwrap_or(f64::INFINITY);
                *best = best.least(Times { read, solve });
            }
        }
        // Oink's verifier is quadratic on some of the large games.
        let report = output(
            Command::new(&self.oink).args(["-z", TIMEOUT_SECONDS, "-v", "--sol"]).arg(&solution).arg(game),
        );
        if !report.contains("solution verified") {
            assert!(report.contains("timeout"), "Oink refuses the solution of {game:?}:\n{report}");
            eprintln!("Oink did not finish checking the next row's solution");
        }
        Row {
            ours,
            oink: theirs.into_iter().fold(NEVER, Times::least),
            solvers: theirs.map(|times| times.solve),
        }
    }

    fn files(&self, path: &Path) {
        let name = |path: &Path| path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let Ok(entries) = fs::read_dir(path) else { return self.measure(path).print(&name(path)) };
        let mut games: Vec<_> =
            entries.map(|entry| entry.unwrap().path()).filter(|game| name(game).contains(".pg")).collect();
        games.sort_by_key(|game| std::cmp::Reverse(game.metadata().unwrap().len()));
        let rows: Vec<_> = games.iter().map(|game| self.measure(game)).collect();
        let sum = |rows: &[Row]| rows.iter().copied().fold(Row::default(), Row::plus);
        let largest = rows.len().min(3);
        sum(&rows).print(&format!("{}, all {} games", name(path), rows.len()));
        games.iter().zip(&rows[..largest]).for_each(|(game, row)| row.print(&format!("– {}", name(game))));
        let slower = rows.iter().filter(|row| row.ours.solve > row.oink.solve).count();
        sum(&rows[largest..]).print("– the others");
        eprintln!("{}: solving alone is slower than Oink's best on {slower} games", name(path));
    }

    fn family(&self, name: &str, sketch: &Sketch) {
        let path = self.folder.path().join("game.pg");
        sketch.game().write_path(Format::PgSolver, &path, &Options::new()).unwrap();
        self.measure(&path).print(name);
    }
}

fn output(command: &mut Command) -> String {
    let output = command.output().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned()
}

fn number_after(report: &str, label: &str) -> Option<f64> {
    report.split_once(label)?.1.split_whitespace().next()?.parse().ok()
}

/// Our side of one run.
fn child(game: &str, solution: &str) -> muller::Result<()> {
    let (options, start) = (Options::new(), Instant::now());
    let mut game = Game::read_path(game, &options)?;
    let read = start.elapsed();
    let solved = game.solve(&options)?;
    println!("read {} solve {}", read.as_secs_f64(), (start.elapsed() - read).as_secs_f64());
    solved.write_paritysol(fs::File::create(solution).unwrap(), &options)
}

fn main() -> muller::Result<()> {
    let mut arguments: Vec<_> = env::args().skip(1).filter(|argument| argument != "--bench").collect();
    if let [flag, game, solution] = &arguments[..] {
        if flag == "--child" {
            return child(game, solution);
        }
    }
    let Some(oink) = env::var_os("OINK") else {
        println!("Skipped: set OINK to the path of Oink's executable.");
        return Ok(());
    };
    let only = arguments.iter().position(|argument| argument == "--only").map(|at| arguments.split_off(at));
    let only = only.iter().flatten().nth(1).map_or("", String::as_str);
    let bench = Bench { oink: oink.into(), folder: tempfile::tempdir().unwrap() };

    println!("| Games | Read | Solve | Oink: read | `tl` | `zlk` | `pp` | Read and solve | Solve alone |");
    println!("|---|--:|--:|--:|--:|--:|--:|--:|--:|");
    arguments.iter().for_each(|path| bench.files(path.as_ref()));
    let random = |vertices, priorities, degrees| {
        families::random(&mut common::Rng::new(1), vertices, priorities, degrees)
    };
    let families: [(&str, &dyn Fn() -> Sketch); 7] = [
        ("random, 10⁶ vertices, 2–5 edges, 8 priorities", &|| random(1_000_000, 8, (2, 5))),
        ("random, 10⁶ vertices, 2–5 edges, 10⁶ priorities", &|| random(1_000_000, 1_000_000, (2, 5))),
        ("random, 10⁵ vertices, 2 edges, 10⁵ priorities", &|| random(100_000, 100_000, (2, 2))),
        ("random, 10⁵ vertices, 1–2 edges, 10⁵ priorities", &|| random(100_000, 100_000, (1, 2))),
        ("random, 10⁶ vertices, 1–2 edges, 10⁶ priorities", &|| random(1_000_000, 1_000_000, (1, 2))),
        ("core, index 12", &|| families::core(12)),
        ("chain of 5,000 dominions", &|| families::dominion_chain(5000)),
    ];
    for (name, sketch) in families.iter().filter(|(name, _)| name.contains(only)) {
        bench.family(name, &sketch());
    }
    Ok(())
}

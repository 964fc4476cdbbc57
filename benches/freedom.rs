//! What permissive edges cost, beside solving and beside PeSTel.
//!
//! `cargo bench --bench freedom -- FOLDER` takes the PGSolver games in a folder. If `PESTEL` names that program, a
//! second table compares the ten largest that are not compressed.

#[path = "common/clock.rs"]
mod clock;

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use muller::{Game, Options, Player};

fn now() -> f64 {
    1e3 * clock::cpu_time(libc::CLOCK_THREAD_CPUTIME_ID).as_secs_f64()
}

/// The milliseconds of reading, of solving, and of each player's permissive edges, the best of five. Then their number.
fn times(path: &Path, effort: usize) -> [f64; 5] {
    let options = Options::new().effort(effort);
    let once = || {
        let start = now();
        let mut game = Game::read_path(path, &options).unwrap();
        let read = now();
        let solution = game.solve(&options).unwrap();
        let solved = now();
        let [zero, one] = [Player::Zero, Player::One].map(|player| {
            let start = now();
            let count = solution.permissive_edges(player, &options).unwrap().len();
            (now() - start, count)
        });
        [read - start, solved - read, zero.0, one.0, (zero.1 + one.1) as f64]
    };
    (0..5).fold([f64::MAX; 5], |best, _| {
        let next = once();
        std::array::from_fn(|step| best[step].min(next[step]))
    })
}

/// The milliseconds of PeSTel's whole process, by the shell's account.
fn pestel(program: &str, path: &Path) -> f64 {
    let mut command = Command::new("bash");
    command.args(["-c", "TIMEFORMAT='%3U %3S'; time \"$0\"", program]);
    let output = command.stdin(File::open(path).unwrap()).stderr(Stdio::piped()).output().unwrap();
    assert!(String::from_utf8_lossy(&output.stdout).contains("REALIZABLE!"), "PeSTel gave no verdict");
    let seconds = String::from_utf8(output.stderr).unwrap();
    seconds.split_whitespace().map(|part| 1e3 * part.parse::<f64>().unwrap()).sum()
}

fn main() {
    let folder =
        std::env::args().skip(1).find(|word| !word.starts_with('-')).expect("name a folder of games");
    let mut paths: Vec<PathBuf> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| [".pg", ".pg.gz"].iter().any(|end| path.to_string_lossy().ends_with(end)));
    println!(
        "| Games | Effort | Solving (ms) | Player 0 (ms) | Player 1 (ms) | Both, in solves | Edges allowed |"
    );
    println!("|--:|--:|--:|--:|--:|--:|--:|");
    for effort in [0, 10] {
        let each: Vec<_> = paths.iter().map(|path| times(path, effort)).collect();
        let [solving, zero, one, edges] =
            [1, 2, 3, 4].map(|step| each.iter().map(|times| times[step]).sum::<f64>());
        let (games, ratio) = (paths.len(), (zero + one) / solving);
        println!("| {games} | {effort} | {solving:.1} | {zero:.1} | {one:.1} | {ratio:.1} | {edges} |");
    }
    let Ok(program) = std::env::var("PESTEL") else { return };
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "pg"));
    paths.sort_by_key(|path| std::cmp::Reverse(path.metadata().unwrap().len()));
    println!("\n| Game | muller (ms) | PeSTel (ms) |\n|---|--:|--:|");
    for path in paths.iter().take(10) {
        let (name, ours) =
            (path.file_stem().unwrap().to_string_lossy(), times(path, 10)[..3].iter().sum::<f64>());
        println!("| {name} | {ours:.2} | {:.0} |", pestel(&program, path));
    }
}

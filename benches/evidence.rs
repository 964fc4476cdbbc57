//! What lassos and sub-games cost beside solving, and how small the sub-games are.
//!
//! `cargo bench --bench evidence` prints the times on games of a million vertices; words after `--` choose rows.
//! With `-- sizes FOLDER [PROGRAM]` it compares the sub-games of the PGSolver files there with what the solver's
//! strategy reaches, or the strategy of another `muller` program.

#[path = "common/clock.rs"]
mod clock;
#[path = "../tests/common/mod.rs"]
mod common;

use std::collections::HashSet;
use std::path::Path;
use std::process::Command;

use muller::{Family, Formula, Game, Options, Player, Solution, Vertex};

use common::{Rng, rebuilt};

const SIZE: usize = 1_000_000;

const CONDITIONS: [&str; 6] = ["parity", "Büchi", "generalised Büchi", "Streett", "reachability", "safety"];
const ARENAS: [&str; 5] = ["random", "random, one player", "band", "band, one player", "ring"];

fn cpu_seconds() -> f64 {
    clock::cpu_time(libc::CLOCK_PROCESS_CPUTIME_ID).as_secs_f64()
}

/// Each vertex has two or three successors: anywhere, or in a band among the next eight. In a ring it has the next.
fn coloured(condition: &str, arena: &str) -> Game {
    let (mut game, rng) = (Game::new(), &mut Rng::new(1));
    let share = if arena.ends_with("one player") { 0 } else { 25 };
    let owners: Vec<_> =
        (0..SIZE).map(|_| if rng.percent(share) { Player::One } else { Player::Zero }).collect();
    game.add_vertices(&owners).unwrap();
    for from in 0..SIZE {
        if arena == "ring" {
            game.add_edge(from as Vertex, ((from + 1) % SIZE) as Vertex).unwrap();
            continue;
        }
        for _ in 0..2 + rng.below(2) {
            let to = (from + 1 + rng.below(if arena.starts_with("band") { 8 } else { SIZE })) % SIZE;
            game.add_edge(from as Vertex, to as Vertex).unwrap();
        }
    }
    match condition {
        "parity" => {
            game.set_priorities(0, &Vec::from_iter((0..SIZE).map(|_| rng.below(9) as u64))).unwrap();
            return game;
        }
        "Büchi" => game.set_formula(Formula::buchi(0).unwrap()),
        "generalised Büchi" => game.set_formula(Formula::generalised_buchi(&[0, 1, 2]).unwrap()),
        "Streett" => game.set_formula(Formula::streett(&[(0, 1), (2, 3)]).unwrap()),
        "reachability" => game.set_reachability(4),
        _ => game.set_safety(0),
    }
    .unwrap();
    let vertices = Vec::from_iter((1..SIZE as Vertex).filter(|_| rng.percent(2)));
    game.add_vertex_colours(&vertices, &Vec::from_iter(vertices.iter().map(|_| rng.below(4) as u32)))
        .unwrap();
    game.add_vertex_colours(&Vec::from_iter(SIZE as Vertex - 8..SIZE as Vertex), &[4; 8]).unwrap();
    game
}

/// Each time is the best of three, or of one for a slow game, on a game and a solution that have nothing cached.
///
/// Returns the cell of the table, and the steps of the lasso.
fn time(make: impl Fn() -> Game) -> (String, usize) {
    let (options, mut best, mut steps) = (&Options::new(), [f64::MAX; 3], 0);
    for round in 0..6 {
        let mut game = make();
        let start = cpu_seconds();
        let solution = game.solve(options).unwrap();
        let solved = cpu_seconds();
        match round % 2 {
            0 => {
                steps =
                    solution.lasso(0, options).map(|l| l.stem_edges().len() + l.loop_edges().len()).unwrap()
            }
            _ => _ = solution.evidence(0, options).unwrap(),
        }
        best[1 + round % 2] = best[1 + round % 2].min(cpu_seconds() - solved);
        best[0] = best[0].min(solved - start);
        if round > 0 && best[0] > 0.5 {
            break;
        }
    }
    let [solve, lasso, evidence] = best;
    let is_slight = lasso.max(evidence) < 0.1 * solve;
    (
        if is_slight { "under 0.1".into() } else { format!("{:.1}, {:.1}", lasso / solve, evidence / solve) },
        steps,
    )
}

/// The number of vertices that plays from `start` reach while its winner follows the solution's moves.
fn reach(solution: &Solution, start: Vertex) -> usize {
    let (mut seen, mut waiting) = (HashSet::new(), vec![start]);
    while let Some(vertex) = waiting.pop() {
        if seen.insert(vertex) {
            match solution.parity_move(vertex).unwrap() {
                Some(next) => waiting.push(next),
                None => waiting.extend(solution.game().successors(vertex).unwrap()),
            }
        }
    }
    seen.len()
}

fn sizes(folder: &Path, program: Option<&String>) {
    let (options, mut ratios, mut slowest) = (&Options::new(), Vec::new(), 0f64);
    let scratch = tempfile::tempdir().unwrap();
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        if !path.to_string_lossy().contains(".pg") {
            continue;
        }
        let mut game = Game::read_path(&path, options).unwrap();
        let (start, solution) = (game.start().unwrap_or(0), game.solve(options).unwrap());
        let theirs = program.map_or(solution.clone(), |program| {
            let moves = scratch.path().join("moves");
            let run = Command::new(program).arg("solve").arg(&path).arg("--certificate").arg(&moves).output();
            assert!(run.unwrap().status.success(), "{}", path.display());
            game.read_paritysol(&std::fs::read(moves).unwrap(), "moves", options).unwrap()
        });
        let before = cpu_seconds();
        let evidence = solution.evidence(start, options).unwrap();
        slowest = slowest.max(cpu_seconds() - before);
        ratios.push(evidence.vertices().len() as f64 / reach(&theirs, start) as f64);
    }
    let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    let [smaller, larger] =
        [f64::lt, f64::gt].map(|order| ratios.iter().filter(|ratio| order(ratio, &1.0)).count());
    println!(
        "On {} games the sub-game has {mean:.3} of those vertices, in the geometric mean.",
        ratios.len()
    );
    println!("It is smaller on {smaller} and larger on {larger}. The slowest took {:.0} ms.", slowest * 1e3);
}

fn main() {
    let words: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    if let ["sizes", folder, ..] = Vec::from_iter(words.iter().map(String::as_str))[..] {
        return sizes(Path::new(folder), words.get(2));
    }
    let is_chosen = |name: &str| words.is_empty() || words.iter().any(|word| name.contains(word));
    println!("| Condition | {} |\n|---|{}", ARENAS.join(" | "), "---|".repeat(ARENAS.len()));
    for condition in CONDITIONS.into_iter().filter(|condition| is_chosen(condition)) {
        println!(
            "| {condition} | {} |",
            ARENAS.map(|arena| time(|| coloured(condition, arena)).0).join(" | ")
        );
    }
    println!("\n| Explicit family | Vertices | Lasso, evidence | Steps of the lasso |\n|---|---|---|---|");
    for (family, share) in
        [(Family::Ladder, 3), (Family::Merge, 2), (Family::Patches, 1), (Family::Nested, 2), (Family::Hub, 2)]
    {
        let name = format!("explicit, {family}");
        if is_chosen(&name) {
            let game = Game::generate(family, SIZE / share, 1, &Options::new()).unwrap();
            let (cell, steps) = time(|| rebuilt(&game));
            println!("| {family} | {} | {cell} | {steps} |", game.vertex_count());
        }
    }
}

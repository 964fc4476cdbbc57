//! What certificates and controllers cost, beside solving.
//!
//! `cargo bench --bench proofs` prints both tables. Words after `--` choose a table (`certificates`,
//! `controllers`) or families.

// The meter counts allocations.
#![allow(unsafe_code)]

#[path = "../tests/common/mod.rs"]
mod common;
#[allow(dead_code)]
#[path = "common/meter.rs"]
mod meter;

use muller::{Family, Game, Options, Player, Solution, Strategy, Vertex};

use common::{Rng, rebuilt};
use meter::{best_of_three, cpu_seconds, peak_bytes};

const STEPS: usize = 2_000_000;

const CERTIFICATES: [(Family, usize); 8] = [
    (Family::Ladder, 1_000_000),
    (Family::Merge, 1_000_000),
    (Family::Triangle, 4_000),
    (Family::Patches, 300_000),
    (Family::Chain, 1_000),
    (Family::Powerset, 16),
    (Family::Nested, 30_000),
    (Family::Hub, 300_000),
];

const CONTROLLERS: [(Family, usize); 8] = [
    (Family::Ladder, 10_000),
    (Family::Ladder, 100_000),
    (Family::Ladder, 1_000_000),
    (Family::Merge, 1_000_000),
    (Family::Patches, 300_000),
    (Family::Chain, 1_000),
    (Family::Powerset, 16),
    (Family::Hub, 300_000),
];

fn main() {
    let words: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let families: Vec<Family> = words.iter().filter_map(|word| word.parse().ok()).collect();
    let wanted = |table: &str| families.len() == words.len() || words.iter().any(|word| word == table);
    let chosen = |row: &(Family, usize)| families.is_empty() || families.contains(&row.0);
    if wanted("certificates") {
        println!("| Family | Size | Solve | Write | Verify | Verify / solve | Certificate |");
        println!("|---|---|---|---|---|---|---|");
        CERTIFICATES.into_iter().filter(chosen).for_each(|(family, size)| certificate(family, size));
        println!();
    }
    if wanted("controllers") {
        println!(
            "| Family | Size | Player | Set-up and first step | Each later step | Peak bytes per item |"
        );
        println!("|---|---|---|---|---|---|");
        CONTROLLERS.into_iter().filter(chosen).for_each(|(family, size)| controllers(family, size));
    }
}

fn solved(game: &Game) -> Solution {
    rebuilt(game).solve(&Options::new()).unwrap()
}

fn certificate(family: Family, size: usize) {
    let (game, options) = (Game::generate(family, size, 1, &Options::new()).unwrap(), Options::new());
    let solve = || {
        let mut game = rebuilt(&game);
        cpu_seconds(|| game.solve(&options).unwrap())
    };
    let (solution, mut text) = (solved(&game), Vec::new());
    let write = cpu_seconds(|| solution.write_certificate(&mut text, &options).unwrap());
    let verify = || {
        cpu_seconds(|| assert!(game.verify(&text, "certificate", &options).unwrap() == solution.winners()))
    };
    let [solve, verify] = best_of_three([&solve, &verify]);
    let ratio = verify / solve;
    let [solve, write, verify] = [solve, write, verify].map(|seconds| format!("{:.0} ms", seconds * 1e3));
    let megabytes = text.len() as f64 / 1e6;
    println!("| {family} | {size} | {solve} | {write} | {verify} | {ratio:.2}× | {megabytes:.1} MB |");
}

/// Plays each controller against a random opponent. The steps include the opponent's look-up of its moves.
fn controllers(family: Family, size: usize) {
    let game = Game::generate(family, size, 1, &Options::new()).unwrap();
    let items = game.vertex_count() + game.edge_count() + game.winning_sets().map(<[_]>::len).sum::<usize>();
    game.successors(0).unwrap();
    for player in [Player::Zero, Player::One] {
        let solution = solved(&game);
        let Some(start) = solution.region(player).next() else { continue };
        let (mut set_up, mut steps) = (0.0, 0.0);
        let bytes = peak_bytes(|| {
            let mut strategy = None;
            set_up = cpu_seconds(|| {
                strategy.insert(Strategy::new(&solution, player).unwrap()).next(start).unwrap()
            });
            steps = cpu_seconds(|| play(&game, strategy.as_mut().unwrap(), start));
        });
        let (set_up, step, bytes) = (set_up * 1e3, steps * 1e9 / STEPS as f64, bytes as f64 / items as f64);
        println!("| {family} | {size} | {player} | {set_up:.0} ms | {step:.0} ns | {bytes:.0} |");
    }
}

fn play(game: &Game, strategy: &mut Strategy, start: Vertex) {
    let (mut at, mut random) = (start, Rng::new(1));
    strategy.reset();
    for _ in 0..STEPS {
        let any = || {
            let successors = game.successors(at).unwrap();
            successors.get(random.below(successors.len().max(1))).copied()
        };
        at = strategy.next(at).unwrap().or_else(any).unwrap_or_else(|| {
            strategy.reset();
            start
        });
    }
}

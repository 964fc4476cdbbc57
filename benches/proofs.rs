//! What certificates and controllers cost, beside solving.
//!
//! `cargo bench --bench proofs` prints both tables. Words after `--` choose a table (`certificates`,
//! `controllers`) or families.

// The meter counts allocations.
#![allow(unsafe_code)]

#[allow(dead_code)]
#[path = "common/meter.rs"]
mod meter;

use muller::{Family, Game, Options, Player, Solution, Strategy, Vertex};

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
        println!(
            "| Family | Size | Solve | Solve again, after proofs | Write | Verify | Verify / solve | Certificate |"
        );
        println!("|---|---|---|---|---|---|---|---|");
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

/// A copy that shares no index and no earlier result with `game`.
fn fresh(game: &Game) -> Game {
    let (mut copy, (from, to)): (_, (Vec<_>, Vec<_>)) = (Game::new(), game.edges().unzip());
    copy.add_vertices(game.owners()).unwrap();
    copy.add_edges(&from, &to).unwrap();
    game.winning_sets().for_each(|set| copy.add_winning_set(set).unwrap());
    copy
}

fn solved(game: &Game) -> Solution {
    fresh(game).solve(&Options::new()).unwrap()
}

fn certificate(family: Family, size: usize) {
    let (game, options) = (Game::generate(family, size, 1).unwrap(), Options::new());
    let solve = || {
        let mut game = fresh(&game);
        cpu_seconds(|| game.solve(&options).unwrap())
    };
    let [before] = best_of_three([&solve]);
    let (solution, mut text) = (solved(&game), Vec::new());
    let write = cpu_seconds(|| solution.write_certificate(&mut text, &options).unwrap());
    let verify = || {
        cpu_seconds(|| assert!(game.verify(&text, "certificate", &options).unwrap() == solution.winners()))
    };
    let [after, verify] = best_of_three([&solve, &verify]);
    let ratio = verify / before.min(after);
    let [before, after, write, verify] =
        [before, after, write, verify].map(|seconds| format!("{:.0} ms", seconds * 1e3));
    let megabytes = text.len() as f64 / 1e6;
    println!(
        "| {family} | {size} | {before} | {after} | {write} | {verify} | {ratio:.2}× | {megabytes:.1} MB |"
    );
}

/// Plays each controller against a random opponent. The steps include the opponent's look-up of its moves.
fn controllers(family: Family, size: usize) {
    let game = Game::generate(family, size, 1).unwrap();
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
    let (mut at, mut random) = (start, 1u64);
    strategy.reset();
    for _ in 0..STEPS {
        random = random.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        let any = || {
            let successors = game.successors(at).unwrap();
            successors.get((random >> 33) as usize % successors.len().max(1)).copied()
        };
        at = strategy.next(at).unwrap().or_else(any).unwrap_or_else(|| {
            strategy.reset();
            start
        });
    }
}

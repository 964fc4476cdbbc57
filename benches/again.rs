//! What it costs to change one edge of a solved game and ask again, as a share of a fresh solve.
//!
//! `cargo bench --bench again` has games of a million vertices; words after `--` choose rows.

#[path = "common/clock.rs"]
mod clock;
#[path = "../tests/common/mod.rs"]
mod common;

use muller::{Formula, Game, Options, Player, Vertex};

use common::Rng;

const SIZE: usize = 1_000_000;
const ROUNDS: usize = 2000;

/// How far a local edge leads at most, in either direction.
const REACH: usize = 50;

fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let now = || clock::cpu_time(libc::CLOCK_THREAD_CPUTIME_ID).as_secs_f64();
    let (start, result) = (now(), work());
    (result, now() - start)
}

fn target(from: usize, is_local: bool, rng: &mut Rng) -> Vertex {
    (if is_local { (from + SIZE - REACH + rng.below(2 * REACH + 1)) % SIZE } else { rng.below(SIZE) })
        as Vertex
}

/// Each vertex has three edges, and one of eight priorities or colours. GR(1) reads six of those.
fn build(is_parity: bool, is_local: bool, rng: &mut Rng) -> Game {
    let mut game = Game::new();
    game.add_vertices(&Vec::from_iter((0..SIZE).map(|_| [Player::Zero, Player::One][rng.below(2)]))).unwrap();
    (0..3 * SIZE)
        .for_each(|edge| game.add_edge((edge / 3) as Vertex, target(edge / 3, is_local, rng)).unwrap());
    let labels = Vec::from_iter((0..SIZE).map(|_| rng.below(8) as u32));
    if is_parity {
        game.set_priorities(0, &Vec::from_iter(labels.into_iter().map(u64::from))).unwrap();
    } else {
        game.add_vertex_colours(&Vec::from_iter(0..SIZE as Vertex), &labels).unwrap();
        game.set_formula(Formula::gr1(&[0, 1, 2], &[3, 4, 5]).unwrap()).unwrap();
    }
    game
}

fn row(name: &str, is_parity: bool, is_local: bool) {
    let (rng, options) = (&mut Rng::new(1), &Options::new());
    let mut game = build(is_parity, is_local, rng);
    let mut fresh = [(); 3].map(|()| {
        let mut game = build(is_parity, is_local, &mut Rng::new(1));
        timed(|| game.solve(options).unwrap()).1
    });
    fresh.sort_by(f64::total_cmp);
    let won = game.solve(options).unwrap().region(Player::Zero).count();
    let mut shares = Vec::from_iter((0..ROUNDS).map(|_| {
        let (edge, disables) = (rng.below(game.edge_count()) as u32, rng.percent(50));
        let from = game.edge(edge).unwrap().0;
        let to = target(from as usize, is_local, rng);
        let round = || {
            if disables { game.set_edge_enabled(edge, false) } else { game.add_edge(from, to) }.unwrap();
            game.decide(from, options).unwrap()
        };
        timed(round).1 / fresh[1]
    }));
    let kept = game.solve(options).unwrap();
    // Stating the rule for dead ends anew forgets all that was known.
    let rule = game.dead_ends();
    [muller::DeadEnds::StuckLoses, rule].into_iter().for_each(|rule| game.set_dead_ends(rule));
    assert!(kept.winners() == game.solve(options).unwrap().winners(), "a fresh solve disagrees");
    shares.sort_by(f64::total_cmp);
    let (median, mean) = (shares[ROUNDS / 2], shares.iter().sum::<f64>() / ROUNDS as f64);
    let (percent, milliseconds, worst) = (100 * won / SIZE, 1e3 * fresh[1], shares[ROUNDS - 1]);
    println!("| {name} | {percent}% | {milliseconds:.0} ms | {median:.6} | {mean:.4} | {worst:.1} |");
}

fn main() {
    let words = Vec::from_iter(std::env::args().skip(1).filter(|word| !word.starts_with('-')));
    println!(
        "| Game | Player 0 wins | Fresh solve | Median round | Mean | Worst |\n|---|--:|--:|--:|--:|--:|"
    );
    for (condition, is_parity) in [("parity", true), ("GR(1)", false)] {
        for (arena, is_local) in [("random", false), ("local", true)] {
            let name = format!("{condition}, {arena}");
            if words.iter().all(|word| name.contains(word)) {
                row(&name, is_parity, is_local);
            }
        }
    }
}

//! Reveals games a vertex at a time through the C ABI, beside adding them whole and solving once.
//!
//! `cargo bench --bench explore -- [whole] [philosophers] [FOLDER of parity games or specifications]...`

#![allow(unsafe_code)]

#[path = "../common/clock.rs"]
mod clock;
#[path = "../../tests/common/mod.rs"]
mod common;
mod hidden;
mod host;

use std::{env, fs};

use hidden::{Condition, Hidden};
use host::{Host, Order};
use muller::{Game, Options};

const ORDERS: [Order; 2] = [Order::Library, Order::BreadthFirst];

/// Milliseconds of processor time, the best of three.
struct Row {
    at_once: f64,
    /// By order: the time, and the share of the vertices that was expanded.
    explored: [(f64, f64); 2],
}

fn measure(hidden: &Hidden) -> Row {
    fn timed<T>(best: &mut f64, work: impl FnOnce() -> T) -> T {
        let start = clock::cpu_time(libc::CLOCK_THREAD_CPUTIME_ID);
        let result = work();
        *best = best.min((clock::cpu_time(libc::CLOCK_THREAD_CPUTIME_ID) - start).as_secs_f64() * 1e3);
        result
    }
    let mut row = Row { at_once: f64::INFINITY, explored: [(f64::INFINITY, 0.0); 2] };
    for _ in 0..3 {
        let winner = timed(&mut row.at_once, || Host::new(hidden).solve());
        for (order, (time, share)) in ORDERS.into_iter().zip(&mut row.explored) {
            let (found, expanded) = timed(time, || Host::new(hidden).explore(order));
            assert_eq!(found, winner);
            *share = expanded as f64 / hidden.owners.len() as f64;
        }
    }
    row
}

fn print(name: &str, size: usize, Row { at_once, explored }: &Row) {
    let cells = explored.map(|(time, share)| format!("{:.1}% | {:.2}×", 100.0 * share, time / at_once));
    println!("| {name} | {size} | {at_once:.0} ms | {} | {} |", cells[0], cells[1]);
}

fn report(name: &str, hidden: &Hidden) {
    print(name, hidden.owners.len(), &measure(hidden));
}

/// The total times and the geometric means of the shares, over the games of 1,000 vertices or more.
fn folder(path: &str) {
    let files = fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path());
    let games = files.filter_map(|file| Game::read_path(file, &Options::new()).ok());
    let (mut total, mut count, mut size) = (Row { at_once: 0.0, explored: [(0.0, 0.0); 2] }, 0, 0);
    for hidden in games.filter(|game| game.vertex_count() >= 1000).filter_map(|game| Hidden::of(&game)) {
        let row = measure(&hidden);
        total.at_once += row.at_once;
        for (sum, (time, share)) in total.explored.iter_mut().zip(row.explored) {
            *sum = (sum.0 + time, sum.1 + share.ln());
        }
        (count, size) = (count + 1, size + hidden.owners.len());
    }
    total.explored.iter_mut().for_each(|sum| sum.1 = (sum.1 / f64::from(count)).exp());
    print(
        &format!("{}, {count} games", path.trim_end_matches('/').rsplit('/').next().unwrap()),
        size,
        &total,
    );
}

fn main() {
    let mut words: Vec<_> = env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    if words.is_empty() {
        words.extend(["whole", "philosophers"].map(String::from));
    }
    println!(
        "| Game | Vertices | At once | Library's order: expanded | Time | Breadth first: expanded | Time |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|");
    for word in &words {
        match &word[..] {
            "whole" => {
                for (is_parity, condition) in [(true, "Parity"), (false, "Büchi")] {
                    for (near, shape) in [(false, "random"), (true, "local")] {
                        for size in [100_000, 1_000_000] {
                            report(
                                &format!("{condition}, {shape} edges"),
                                &Hidden::layers(size, near, is_parity),
                            );
                        }
                    }
                }
            }
            "philosophers" => {
                let formula = |text: &str| Condition::Formula(text.into());
                report("Philosophers: a deadlock", &Hidden::philosophers(Condition::Reach(2)));
                report("Philosophers: one starves", &Hidden::philosophers(formula("Fin(0) & Inf(1)")));
                report("Philosophers: one eats for ever", &Hidden::philosophers(formula("Inf(0)")));
            }
            path => folder(path),
        }
    }
}

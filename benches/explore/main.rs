//! Reveals games a vertex at a time through the C ABI, beside adding them whole by the same calls and solving once.
//!
//! `cargo bench --bench explore -- [whole] [philosophers] [FOLDER of parity games or specifications]...`
//!
//! With `faults`, `proofs` or `large-proofs`, it checks protocols beside a hand-written search.

#![allow(unsafe_code)]

mod checking;
#[path = "../common/clock.rs"]
mod clock;
mod host;
mod protocols;
mod spaces;

use std::{env, fs};

use host::{Host, Order};
use muller::{Game, Options};
use spaces::{Layers, Listed, Philosophers, Space};

const ORDERS: [Order; 2] = [Order::Library, Order::BreadthFirst];

/// Milliseconds of processor time, the best of three.
struct Row {
    vertices: usize,
    at_once: f64,
    /// By order: the time, and the share of the vertices that was expanded.
    explored: [(f64, f64); 2],
}

fn measure(space: &impl Space) -> Row {
    fn timed<T>(best: &mut f64, work: impl FnOnce() -> T) -> T {
        let start = clock::cpu_time(libc::CLOCK_THREAD_CPUTIME_ID);
        let result = work();
        *best = best.min((clock::cpu_time(libc::CLOCK_THREAD_CPUTIME_ID) - start).as_secs_f64() * 1e3);
        result
    }
    let mut row = Row { vertices: 0, at_once: f64::INFINITY, explored: [(f64::INFINITY, 0.0); 2] };
    for _ in 0..3 {
        let winner;
        (winner, row.vertices) = timed(&mut row.at_once, || Host::new(space).solve());
        for (order, (time, share)) in ORDERS.into_iter().zip(&mut row.explored) {
            let (found, expanded) = timed(time, || Host::new(space).explore(order));
            assert_eq!(found, winner);
            *share = expanded as f64 / row.vertices as f64;
        }
    }
    row
}

fn print(name: &str, Row { vertices, at_once, explored }: &Row) {
    let cells = explored.map(|(time, share)| format!("{:.1}% | {:.2}×", 100.0 * share, time / at_once));
    println!("| {name} | {vertices} | {at_once:.0} ms | {} | {} |", cells[0], cells[1]);
}

fn report(name: &str, space: &impl Space) {
    print(name, &measure(space));
}

/// The total times and the geometric means of the shares, over the games of 1,000 vertices or more.
fn folder(path: &str) {
    let files = fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path());
    let games = files.filter_map(|file| Game::read_path(file, &Options::new()).ok());
    let (mut total, mut count) = (Row { vertices: 0, at_once: 0.0, explored: [(0.0, 0.0); 2] }, 0);
    for row in games.filter(|game| game.vertex_count() >= 1000).map(|game| measure(&Listed::new(game))) {
        (count, total.vertices, total.at_once) =
            (count + 1, total.vertices + row.vertices, total.at_once + row.at_once);
        for (sum, (time, share)) in total.explored.iter_mut().zip(row.explored) {
            *sum = (sum.0 + time, sum.1 + share.ln());
        }
    }
    total.explored.iter_mut().for_each(|sum| sum.1 = (sum.1 / f64::from(count)).exp());
    print(&format!("{}, {count} games", path.trim_end_matches('/').rsplit('/').next().unwrap()), &total);
}

fn main() {
    let mut words: Vec<_> = env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    if words.is_empty() {
        words.extend(["whole", "philosophers", "faults", "proofs"].map(String::from));
    }
    if words[0] == "alone" {
        return checking::run_alone(&words[1..]);
    }
    let (checks, games): (Vec<_>, Vec<_>) =
        words.iter().partition(|word| ["faults", "proofs", "large-proofs"].contains(&&word[..]));
    if !games.is_empty() {
        println!(
            "| Game | Vertices | At once | Library's order: expanded | Time | Breadth first: expanded | Time |"
        );
        println!("|---|--:|--:|--:|--:|--:|--:|");
    }
    for word in games.into_iter().chain(checks) {
        match &word[..] {
            "faults" => checking::report_faults(),
            "proofs" => checking::report_proofs(1, 3),
            "large-proofs" => checking::report_proofs(10, 1),
            "whole" => {
                for (is_parity, condition) in [(true, "Parity"), (false, "Büchi")] {
                    for (is_local, shape) in [(false, "random"), (true, "local")] {
                        for size in [100_000, 1_000_000] {
                            report(
                                &format!("{condition}, {shape} edges"),
                                &Layers { width: size / 16, is_local, is_parity },
                            );
                        }
                    }
                }
            }
            "philosophers" => {
                report("Philosophers: a deadlock", &Philosophers(None));
                report("Philosophers: one starves", &Philosophers(Some("Fin(0) & Inf(1)")));
                report("Philosophers: one eats for ever", &Philosophers(Some("Inf(0)")));
                report("Philosophers: none leaves a deadlock", &Philosophers(Some("Inf(0) & Inf(2)")));
                report(
                    "Philosophers: none eats without a first fork",
                    &Philosophers(Some("Inf(0) & Fin(1)")),
                );
            }
            path => folder(path),
        }
    }
}

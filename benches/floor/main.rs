//! The default solver beside the floor: the least that any solver has to do.
//!
//! `cargo bench --bench floor` prints every table. Words after `--` choose tables (`speed`, `growth`,
//! `again`, `threads`, `reading`, `huge`) and families.

// The library is called through its C ABI, and its allocations are counted.
#![allow(unsafe_code)]

mod client;
mod floor;
#[path = "../common/meter.rs"]
mod meter;

use std::time::Instant;

use muller::{Family, Game, Options};

use client::{Client, Input};
use meter::{best_of_three, cpu_seconds};

/// Each family with its size, and the size at which its input is ten times as large.
const FAMILIES: [(Family, usize, usize); 8] = [
    (Family::Ladder, 1_000_000, 10_000_000),
    (Family::Merge, 1_000_000, 10_000_000),
    (Family::Triangle, 4_000, 12_650),
    (Family::Patches, 1_000_000, 10_000_000),
    (Family::Chain, 2_000, 6_325),
    (Family::Powerset, 18, 21),
    (Family::Nested, 100_000, 1_000_000),
    (Family::Hub, 1_000_000, 10_000_000),
];

/// Prints one table for the chosen families.
type Table = fn(&[Family]);

const TABLES: [(&str, Table); 6] = [
    ("speed", speed),
    ("growth", growth),
    ("again", again),
    ("threads", threads),
    ("reading", reading),
    ("huge", huge),
];

fn main() {
    let words: Vec<String> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let is_table = |word: &&String| TABLES.iter().any(|(name, _)| name == word);
    let family = |word: &String| word.parse().unwrap_or_else(|error| panic!("{error}, nor a table"));
    let chosen: Vec<Family> = words.iter().filter(|word| !is_table(word)).map(family).collect();
    for (name, table) in TABLES {
        if chosen.len() == words.len() || words.iter().any(|word| word == name) {
            table(if chosen.is_empty() { Family::ALL } else { &chosen });
            println!();
        }
    }
}

fn header(columns: &[&str]) {
    println!("| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

fn ms(seconds: f64) -> String {
    format!("{:.*} ms", if seconds < 0.01 { 2 } else { 0 }, seconds * 1e3)
}

/// The time for the calls that add the edges and the sets, and solve.
fn library(input: &Input) -> f64 {
    let mut client = Client::with_vertices(input);
    cpu_seconds(|| {
        client.add_edges(&input.sources, &input.targets);
        client.add_sets(input);
        client.solve(1);
    })
}

fn speed(families: &[Family]) {
    header(&["Family", "Size", "Floor", "muller", "Ratio", "Peak bytes per item"]);
    for (family, size, _) in FAMILIES.into_iter().filter(|row| families.contains(&row.0)) {
        let input = Input::generate(family, size);
        let [floor, ours] = best_of_three([&|| cpu_seconds(|| floor::run(&input)), &|| library(&input)]);
        let bytes = meter::peak_bytes(|| library(&input)) as f64 / input.items() as f64;
        let ratio = ours / floor;
        println!("| {family} | {size} | {} | {} | {ratio:.2}× | {bytes:.1} |", ms(floor), ms(ours));
    }
}

fn growth(families: &[Family]) {
    header(&["Family", "Larger size", "The floor grows", "muller grows", "Ratio"]);
    for (family, size, larger) in FAMILIES.into_iter().filter(|row| families.contains(&row.0)) {
        let [small, large] = [size, larger].map(|size| {
            let input = Input::generate(family, size);
            best_of_three([&|| cpu_seconds(|| floor::run(&input)), &|| library(&input)])
        });
        let (floor, ours) = (large[0] / small[0], large[1] / small[1]);
        println!("| {family} | {larger} | {floor:.1}× | {ours:.1}× | {:.2}× |", ours / floor);
    }
}

fn again(_: &[Family]) {
    header(&["Chain, 1500 rungs", "First solve", "Edge and second solve", "Gain"]);
    let input = Input::generate(Family::Chain, 1_500);
    let &[.., foot, back, _] = input.sets().last().expect("a chain has sets") else {
        unreachable!("a rung has three")
    };
    let first = || {
        let mut client = Client::with_game(&input);
        cpu_seconds(|| client.solve(1))
    };
    for (label, from) in
        [("Edge from player 0 in the last rung", foot), ("Edge from player 1 in the last rung", back)]
    {
        let second = || {
            let mut client = Client::with_game(&input);
            client.solve(1);
            cpu_seconds(|| {
                client.add_edges(&[from], &[from]);
                client.solve(1);
            })
        };
        let [first, second] = best_of_three([&first, &second]);
        println!("| {label} | {} | {} | {:.0}× |", ms(first), ms(second), first / second);
    }
}

fn threads(families: &[Family]) {
    header(&["Family", "Solve on one thread", "On two", "Gain"]);
    let many_sets = [Family::Patches, Family::Powerset, Family::Nested, Family::Hub];
    for (family, size, ..) in
        FAMILIES.into_iter().filter(|row| families.contains(&row.0) && many_sets.contains(&row.0))
    {
        let input = Input::generate(family, size);
        let solve = |threads| {
            let (mut client, start) = (Client::with_game(&input), Instant::now());
            client.solve(threads);
            start.elapsed().as_secs_f64()
        };
        let [one, two] = best_of_three([&|| solve(1), &|| solve(2)]);
        println!("| {family} | {} | {} | {:.2}× |", ms(one), ms(two), one / two);
    }
}

fn reading(_: &[Family]) {
    header(&["Ladder, 1000000 rungs", "Reading", "Solving", "Ratio"]);
    let (folder, options) = (tempfile::tempdir().unwrap(), Options::new());
    let path = folder.path().join("ladder.muller");
    let game = Game::generate(Family::Ladder, 1_000_000, 1, &Options::new()).unwrap();
    game.write_path(muller::Format::Muller, &path, &options).unwrap();
    let read = || Game::read_path(&path, &options).unwrap();
    let solve = || {
        let mut game = read();
        cpu_seconds(|| game.solve(&options).unwrap())
    };
    let [read, solve] = best_of_three([&|| cpu_seconds(read), &solve]);
    let megabytes = path.metadata().unwrap().len() / 1_000_000;
    println!("| {megabytes} MB file | {} | {} | {:.2}× |", ms(read), ms(solve), read / solve);
}

fn huge(_: &[Family]) {
    header(&["Ladder", "Vertices", "Edges", "Building and solving", "Peak memory"]);
    let input = Input::generate(Family::Ladder, 33_333_334);
    let mut seconds = 0.0;
    let gigabytes = meter::peak_bytes(|| seconds = library(&input)) as f64 / 1e9;
    let (vertices, edges) = (input.owners.len(), input.sources.len());
    println!("| 33333334 rungs | {vertices} | {edges} | {seconds:.1} s | {gigabytes:.1} GB |");
}

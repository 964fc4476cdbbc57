//! Controllers, witnesses, certificates and explanations.

mod certificates;
#[path = "../common/mod.rs"]
mod common;
mod controllers;
mod evidence;
mod explanations;
mod loops;
mod machines;
mod ways;
mod witnesses;

use common::{Rng, Small, members};
use muller::{Formula, Game, Options, Parity, Player, Solution};

const PLAYERS: [Player; 2] = [Player::Zero, Player::One];

fn solved(mut game: Game) -> Solution {
    game.solve(&Options::new()).unwrap()
}

fn read(text: &str) -> Game {
    Game::read_buffer(text.as_bytes(), "game", &Options::new()).unwrap()
}

fn text(write: impl FnOnce(&mut Vec<u8>) -> muller::Result<()>) -> String {
    let mut bytes = Vec::new();
    write(&mut bytes).unwrap();
    String::from_utf8(bytes).unwrap()
}

/// Every third game wins on most of its loops, so that sets nest deeply. Half of those are dense and lose
/// on the whole arena, so that player 1 needs memory too.
fn small(seed: u64, most_vertices: usize) -> Small {
    if seed % 3 != 0 {
        return Small::seeded(seed, most_vertices);
    }
    let rng = &mut Rng::new(seed);
    let mut game = Small::arena(rng, most_vertices);
    for vertex in members(game.all()) {
        game.successors[vertex] |= 1 << ((vertex + 1) % game.owners.len());
    }
    game.sets = (0..40).map(|_| game.walk(rng)).chain([game.all()]).collect();
    if seed % 2 == 0 {
        let all = game.all();
        for vertex in members(all).filter(|&vertex| game.owners[vertex] == Player::One) {
            game.successors[vertex] |= rng.below(1 << game.owners.len()) as u32;
        }
        game.sets = (1..all).filter(|_| rng.percent(60)).collect();
    }
    game
}

/// A game of each other kind in turn, with colours on vertices and on parallel edges.
fn coloured(seed: u64) -> Game {
    let rng = &mut Rng::new(seed);
    let mut game = Small::arena(rng, 6).game();
    let vertices = 0..game.vertex_count() as u32;
    match seed % 5 {
        0 => {
            game.set_parity([Parity::MaxEven, Parity::MinOdd][rng.below(2)]).unwrap();
            vertices.for_each(|vertex| game.set_priority(vertex, rng.below(5) as u64).unwrap());
            return game;
        }
        1 => game.set_reachability(0),
        2 => game.set_safety(0),
        3 => game.set_formula(Formula::streett(&[(0, 1), (2, 3)]).unwrap()),
        _ => game.set_formula(Formula::parse("Inf(0) & Inf(1) & (Fin(2) | Inf(!3))").unwrap()),
    }
    .unwrap();
    for (from, to) in game.edges().collect::<Vec<_>>() {
        if rng.percent(40) {
            game.add_coloured_edge(from, to, &[rng.below(4) as u32]).unwrap();
        }
    }
    vertices.for_each(|vertex| game.set_vertex_colours(vertex, &[rng.below(6) as u32]).unwrap());
    game
}

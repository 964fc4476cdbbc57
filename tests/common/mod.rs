//! What the tests and the benchmarks share.

// Each target uses its own part of this module.
#![allow(dead_code, unused_imports)]

mod definitions;
mod small;
mod switches;

use std::thread;

pub use definitions::*;
use muller::Game;
pub use small::*;
pub use switches::Switches;

/// A seeded xorshift generator.
pub struct Rng(u64);

impl Rng {
    pub fn new(seed: u64) -> Self {
        Self(seed.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15) | 1)
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0 ^= self.0 << 13;
        self.0 ^= self.0 >> 7;
        self.0 ^= self.0 << 17;
        ((self.0.wrapping_mul(0x2545_f491_4f6c_dd1d) >> 32) % bound as u64) as usize
    }

    pub fn percent(&mut self, chance: usize) -> bool {
        self.below(100) < chance
    }
}

/// The same explicit game with nothing remembered.
pub fn rebuilt(game: &Game) -> Game {
    let mut fresh = Game::new();
    fresh.set_dead_ends(game.dead_ends());
    fresh.add_vertices(game.owners()).unwrap();
    game.edges().for_each(|(from, to)| fresh.add_edge(from, to).unwrap());
    game.winning_sets().for_each(|set| fresh.add_winning_set(set).unwrap());
    fresh
}

pub fn on_a_small_stack<T: Send>(work: impl FnOnce() -> T + Send) -> T {
    let builder = thread::Builder::new().stack_size(128 << 10);
    thread::scope(|scope| builder.spawn_scoped(scope, work).unwrap().join().unwrap())
}

//! The HOA reader and writers.

#[cfg(feature = "synthesis")]
mod aiger;
#[cfg(feature = "synthesis")]
mod answers;
mod arenas;
#[path = "../common/mod.rs"]
mod common;
#[cfg(feature = "synthesis")]
mod cores;
#[cfg(feature = "synthesis")]
mod limits;
#[cfg(feature = "synthesis")]
mod parts;
#[cfg(feature = "synthesis")]
mod specifications;
#[cfg(feature = "synthesis")]
mod syntax;

use muller::{Game, Options, Result, Solution};

fn read(text: impl AsRef<[u8]>) -> Result<Game> {
    Game::read_buffer(text.as_ref(), "in", &Options::new())
}

fn solve(mut game: Game) -> Solution {
    game.solve(&Options::new()).unwrap()
}

/// What `write` writes, which is nothing if it fails.
#[cfg(feature = "synthesis")]
fn written(write: impl FnOnce(&mut Vec<u8>) -> Result<()>) -> Result<String> {
    let mut text = Vec::new();
    write(&mut text).inspect_err(|_| assert!(text.is_empty()))?;
    Ok(String::from_utf8(text).unwrap())
}

/// The winner of each vertex that has an id, as a digit.
fn winners(game: Game) -> String {
    let solution = solve(game);
    let named = (0..).zip(solution.winners()).filter(|&(vertex, _)| solution.game().id(vertex).is_some());
    named.map(|(_, winner)| winner.to_string()).collect()
}

/// A random acceptance condition over the colours `0..3`.
fn random_acceptance(rng: &mut common::Rng, depth: usize) -> String {
    if depth == 0 || rng.percent(20) {
        let negation = if rng.percent(20) { "!" } else { "" };
        return format!("{}({negation}{})", ["Inf", "Fin"][rng.below(2)], rng.below(3));
    }
    let (left, right) = (random_acceptance(rng, depth - 1), random_acceptance(rng, depth - 1));
    format!("({left} {} {right})", ["&", "|"][rng.below(2)])
}

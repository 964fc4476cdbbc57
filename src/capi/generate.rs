//! The families of games that the benchmarks use.

use super::prelude::*;
use crate::{Family, Game};

/// Makes the game that `muller generate` writes. Free it with `muller_game_free`.
///
/// `family` is "ladder", "merge", "triangle", "patches", "chain", "powerset", "nested" or "hub". The seed decides
/// the random choices and shuffles the vertices.
///
/// Cost: near-linear in the game.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_generate(
    family: CharPtr,
    size: usize,
    seed: u64,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_game>>>,
) -> muller_status {
    guard(|| {
        let (family, out) = (to_str("family", family)?.parse::<Family>()?, required("out", out)?);
        out.write(handle(muller_game(Game::generate(family, size, seed, &or_defaults(options))?)));
        Ok(())
    })
}

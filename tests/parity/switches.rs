//! The oracle's winners, whichever techniques are switched off.

use muller::DeadEnds;

use crate::common::{Rng, Switches};
use crate::families::{self, Sketch};
use crate::oracle;

fn check(sketch: &Sketch, dead_ends: DeadEnds) {
    let mut game = sketch.game();
    game.set_dead_ends(dead_ends);
    Switches::default().check(
        &game,
        &oracle::winners(sketch, dead_ends),
        &format!("{sketch:?}, {dead_ends:?}"),
    );
}

#[test]
fn random_games() {
    for seed in 0..1200 {
        let rng = &mut Rng::new(seed);
        let (vertices, priorities) = (1 + rng.below(90), 1 + rng.below(40));
        let degrees = [(0, 4), (1, 2), (2, 2), (2, 5)][rng.below(4)];
        let dead_ends = [DeadEnds::StuckLoses, DeadEnds::PlayerOneWins][rng.below(2)];
        check(&families::random(rng, vertices, priorities, degrees), dead_ends);
    }
}

#[test]
fn hard_families() {
    for size in 1..=6 {
        let chain = families::dominion_chain(10 * size as u32);
        for sketch in
            [families::two_counters(size), families::two_counters_plus(size), families::core(size), chain]
        {
            check(&sketch, DeadEnds::StuckLoses);
        }
    }
}

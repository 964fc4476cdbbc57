//! The oracles' winners, whichever techniques are switched off.

use muller::{Family, Game, Options, Player};

use crate::common::{Rng, Small, Switches, mcnaughton};
use crate::large::stretched;
use crate::plain;

#[test]
fn small_games() {
    let mut switches = Switches::default();
    for small in (0..2500).map(|seed| Small::seeded(seed, 8)) {
        switches.check(&small.game(), &mcnaughton(&small), &format!("{small:?}"));
    }
    switches.assert_ran(&["table", "small_sets", "whole_arena", "extension"]);
}

#[test]
fn large_sets_and_hubs() {
    let mut switches = Switches::default();
    for seed in 0..400 {
        let (small, mut rng) = (Small::seeded(seed, 7), Rng::new(!seed));
        let longest = [1, 12, 60][rng.below(3)];
        let mut game = stretched(&small, || 1 + rng.below(longest));
        for (from, to) in Vec::from_iter(game.edges().filter(|edge| (edge.0 as usize) < small.owners.len())) {
            let copies = [0, 0, 45, 600][rng.below(4)];
            game.add_edges(&vec![from; copies], &vec![to; copies]).unwrap();
        }
        switches.check(&game, &mcnaughton(&small), &format!("seed {seed}"));
    }
    switches.assert_ran(&["hubs", "small_sets"]);
}

#[test]
fn small_sets_in_a_large_arena() {
    let (mut switches, mut game) =
        (Switches::default(), Game::generate(Family::Patches, 200, 1, &Options::new()).unwrap());
    let expected = plain::winners(&game);
    game.add_vertices(&[Player::Zero; 1 << 15]).unwrap();
    switches.check(&game, &expected, "patches");
    switches.assert_ran(&["lookahead"]);
}

#[test]
fn the_switches_may_change_between_the_solves_of_a_growing_game() {
    let names = Vec::from_iter(Options::techniques().chain(["all"]));
    for seed in 0..1500 {
        let (mut small, mut rng) = (Small::seeded(seed, 7), Rng::new(!seed));
        let sets = std::mem::take(&mut small.sets);
        let mut game = small.game();
        for set in sets.into_iter().take(12) {
            small.sets.push(set);
            game.add_winning_set(&Vec::from_iter(crate::common::members(set).map(|member| member as u32)))
                .unwrap();
            let options = Options::new().switch_off(names[rng.below(names.len())]).unwrap();
            assert_eq!(game.solve(&options).unwrap().winners(), mcnaughton(&small), "seed {seed}");
        }
    }
}

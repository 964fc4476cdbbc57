//! The counted steps stay within a constant of each theorem's bound, on the benchmark's smaller sizes.

#[expect(dead_code, reason = "only the benchmark reads the times and formulas")]
#[path = "../../benches/paper/experiments.rs"]
mod experiments;

use muller::paper::{Class, Counter};
use muller::{Algorithm, Game, Options, Player};

use crate::using;

#[test]
fn steps_are_within_a_constant_of_the_bounds() {
    for experiment in experiments::experiments(4) {
        for series in &experiment.series {
            let ratios = experiment.run(series).unwrap().1;
            let name = format!("{} on {}: {ratios:?}", experiment.title, series.input.name());
            assert!(ratios.iter().all(|&ratio| 0.0 < ratio && ratio < 10.0), "{name}");
            // Over three doublings, one more factor of the size's square root would show as 2.8.
            assert!(ratios[3] < 1.5 * ratios[0], "{name}");
        }
    }
}

/// One vertex of player 0 shares a loop with each of many spokes, from which player 1 can leave.
fn star(spokes: u32, set_of: impl Fn(u32) -> Vec<u32>) -> Game {
    let mut game = Game::new();
    game.add_vertices(&[Player::Zero, Player::Zero]).unwrap();
    for spoke in 2..spokes + 2 {
        game.add_vertex(Player::One).unwrap();
        game.add_edges(&[0, spoke, spoke], &[spoke, 0, 1]).unwrap();
    }
    (0..spokes).for_each(|index| game.add_winning_set(&set_of(index)).unwrap());
    game
}

#[test]
fn separated_sets_and_sets_of_one_size_are_never_compared_in_pairs() {
    const SPOKES: u32 = 500;
    let separated = star(SPOKES, |index| vec![0, 2 + index]);
    let neighbours = star(SPOKES, |index| vec![0, 2 + index, 2 + (index + 1) % SPOKES]);
    for (mut game, is_separated) in [(separated, true), (neighbours, false)] {
        let classes = game.classes(&Options::new()).unwrap();
        assert!(
            classes.contains(Class::AntiChain) && classes.contains(Class::FullySeparated) == is_separated
        );
        let solution = game.solve(&using(Algorithm::Sparse)).unwrap();
        assert!(solution.counter(Counter::SubsetTests).unwrap() < 10);
    }
}

#[test]
fn only_an_explicit_game_is_advised_to_use_an_algorithm_with_counters() {
    for (text, advises) in [("muller v1; 0 0 0;", true), ("0 0 0 0;", false), ("0 0,0 0 0;", false)] {
        let options = Options::new();
        let solution = Game::read_buffer(text.as_bytes(), "game", &options).unwrap().solve(&options).unwrap();
        for error in [solution.counter(Counter::SubsetTests).unwrap_err(), solution.trace().unwrap_err()] {
            let message = error.to_string();
            assert_eq!((message.contains("sparse"), message.contains("only explicit")), (advises, !advises));
        }
    }
}

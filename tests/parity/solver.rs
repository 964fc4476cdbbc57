//! The solver against the oracle, and its strategies against the checker.

use muller::{DeadEnds, Error, Game, Options, Parity, Player, Vertex};

use crate::common::Rng;
use crate::families::{self, Sketch, player};
use crate::oracle;

/// The winners, which the checker has confirmed from the strategies.
pub fn proved_winners(game: &mut Game) -> Vec<Player> {
    let (options, mut text) = (Options::new(), Vec::new());
    let solution = game.solve(&options).unwrap();
    solution.write_paritysol(&mut text, &options).unwrap();
    assert_eq!(game.verify(&text, "certificate", &options).unwrap(), solution.winners());
    solution.winners().to_vec()
}

fn agrees_with_oracle(sketch: &Sketch, dead_ends: DeadEnds) {
    let mut game = sketch.game();
    game.set_dead_ends(dead_ends);
    let expected = oracle::winners(sketch, dead_ends);
    // A small game with few priorities has a solver of its own. A high priority, even on a dead end, rules that out.
    let mut wide = game.clone();
    let dead_end = wide.add_vertex(Player::Zero).unwrap();
    wide.set_priority(dead_end, 1000).unwrap();
    for game in [&mut game, &mut wide] {
        assert_eq!(proved_winners(game)[..expected.len()], expected, "{sketch:?}, {dead_ends:?}");
    }
}

#[test]
fn every_game_of_three_vertices() {
    let priorities = (0..4 * 4 * 4).map(|code| vec![code / 16, code / 4 % 4, code % 4]);
    for priorities in priorities.filter(|priorities| priorities.is_sorted()) {
        for code in 0..1u32 << 12 {
            let owners = (9..12).map(|bit| player(u64::from(code >> bit))).collect();
            let edges = (0..9).filter(|bit| code >> bit & 1 == 1).map(|bit| (bit / 3, bit % 3)).collect();
            let sketch = Sketch { owners, priorities: priorities.clone(), edges };
            agrees_with_oracle(&sketch, DeadEnds::StuckLoses);
        }
    }
}

#[test]
fn random_games() {
    for seed in 0..6000 {
        let rng = &mut Rng::new(seed);
        let (vertices, priorities) = (1 + rng.below(40), 1 + rng.below(40));
        let degrees = [(0, 4), (1, 2), (2, 2), (2, 5)][rng.below(4)];
        let dead_ends = [DeadEnds::StuckLoses, DeadEnds::PlayerOneWins][rng.below(2)];
        agrees_with_oracle(&families::random(rng, vertices, priorities, degrees), dead_ends);
    }
}

#[test]
fn hard_families_with_stray_edges() {
    for seed in 0..300 {
        let rng = &mut Rng::new(seed);
        let size = 1 + rng.below(4) as u64;
        let mut sketch = if rng.percent(50) { families::two_counters(size) } else { families::core(size) };
        for _ in 0..rng.below(4) {
            let [from, to] = [(); 2].map(|()| rng.below(sketch.owners.len()) as Vertex);
            sketch.edges.push((from, to));
        }
        agrees_with_oracle(&sketch, DeadEnds::StuckLoses);
    }
}

#[test]
fn large_random_games_are_proved() {
    for (seed, degrees) in (0..).zip([(1, 2), (2, 2), (1, 3), (2, 5)]) {
        for priorities in [3, 8, 10_000] {
            proved_winners(&mut families::random(&mut Rng::new(seed), 10_000, priorities, degrees).game());
        }
    }
    proved_winners(&mut families::random(&mut Rng::new(9), 70_000, 70_000, (2, 5)).game());
}

/// Their regions are large and many, and pass each other by promotion.
#[test]
fn sparse_games_with_many_priorities_are_proved() {
    for seed in 0..200 {
        let rng = &mut Rng::new(seed);
        let (vertices, degrees) = (500 + rng.below(4000), [(1, 2), (2, 2)][rng.below(2)]);
        proved_winners(&mut families::random(rng, vertices, vertices, degrees).game());
    }
}

#[test]
fn families_that_take_attractors_exponential_or_quadratic_time() {
    let won = |sketch: Sketch| {
        let winners = proved_winners(&mut sketch.game());
        (winners.iter().filter(|&&winner| winner == Player::Zero).count(), winners.len())
    };
    assert_eq!(won(families::two_counters(28)), (1246, 2492));
    assert_eq!(won(families::two_counters_plus(20)), (4260, 8520));
    assert_eq!(won(families::core(200)), (1203, 1203));
    assert_eq!(won(families::dominion_chain(50_000)), (150_000, 150_000));
}

#[test]
fn every_reading_of_priorities_of_any_width() {
    type Convert = fn(u64) -> u64;
    for seed in 0..500 {
        let sketch = families::random(&mut Rng::new(seed), 12, 8, (1, 3));
        let expected = oracle::winners(&sketch, DeadEnds::StuckLoses);
        let stretch = [1, 1 << 10 | 1, 1 << 28 | 1, 1 << 60 | 1][seed as usize % 4];
        let readings: [(Parity, Convert); 4] = [
            (Parity::MaxEven, |p| p),
            (Parity::MaxOdd, |p| p + 1),
            (Parity::MinEven, |p| 8 - p),
            (Parity::MinOdd, |p| 7 - p),
        ];
        for (parity, convert) in readings {
            let priorities = sketch.priorities.iter().map(|&priority| convert(priority) * stretch).collect();
            let mut game = Sketch { priorities, ..sketch.clone() }.game();
            game.set_parity(parity).unwrap();
            assert_eq!(proved_winners(&mut game), expected, "{parity}, {sketch:?}");
        }
    }
}

#[test]
fn every_memory_budget_gives_the_answer_or_an_error() {
    let game = families::two_counters(8).game();
    let expected = proved_winners(&mut game.clone());
    let results = (0..200).map(|step| game.clone().solve(&Options::new().memory_budget(step * step * 10)));
    let results: Vec<_> = results.map(|result| result.map(|solution| solution.winners().to_vec())).collect();
    assert!(results[0].is_err() && results[199].is_ok());
    for result in results {
        assert!(
            result.map_or_else(|error| matches!(error, Error::OverBudget), |winners| winners == expected)
        );
    }
}

//! Interruptions, memory limits and small stacks.

use std::sync::atomic::{AtomicUsize, Ordering};

use muller::paper::Derivatives;
use muller::{Algorithm, Error, Family, Game, Options, Player, Scc};

use crate::common::on_a_small_stack;
use crate::{NAMED, using};

/// Asks to stop once the work has been polled this many times.
fn stopping(options: Options, polls: usize) -> Options {
    let asked = AtomicUsize::new(0);
    options.terminate(move || asked.fetch_add(1, Ordering::Relaxed) >= polls)
}

fn ring(vertices: u32) -> Game {
    let mut game = Game::new();
    game.add_vertices(&[Player::Zero, Player::One].repeat(vertices as usize / 2)).unwrap();
    (0..vertices).for_each(|vertex| game.add_edge(vertex, (vertex + 1) % vertices).unwrap());
    game.add_winning_set(&(0..vertices).collect::<Vec<_>>()).unwrap();
    game
}

#[test]
fn every_algorithm_stops_in_the_middle_of_its_work() {
    let mut game = Game::generate(Family::Ladder, 2000, 1, &Options::new()).unwrap();
    for algorithm in NAMED {
        assert!(
            matches!(game.solve(&stopping(using(algorithm), 20)), Err(Error::Interrupted)),
            "{algorithm}"
        );
        assert!(matches!(game.is_forced_connected(&stopping(using(algorithm), 20)), Err(Error::Interrupted)));
    }
    assert_eq!(game.solve(&using(Algorithm::Sparse)).unwrap().region(Player::One).count(), 0);
    let large = ring(100_000);
    assert!(matches!(Derivatives::new(&large, &stopping(Options::new(), 20)), Err(Error::Interrupted)));
    assert!(matches!(large.classes(&stopping(Options::new(), 3)), Err(Error::Interrupted)));
}

#[test]
fn each_budget_gives_the_answer_or_a_refusal() {
    let game = Game::generate(Family::Chain, 4, 1, &Options::new()).unwrap();
    for algorithm in NAMED {
        let solve = |bytes| game.clone().solve(&using(algorithm).memory_budget(bytes));
        let enough = (0..).step_by(8).find(|&bytes| !matches!(solve(bytes), Err(Error::OverBudget))).unwrap();
        assert!(enough > 500);
        assert_eq!(solve(enough).unwrap().winners(), solve(usize::MAX).unwrap().winners());
    }
    assert!(matches!(Derivatives::new(&game, &Options::new().memory_budget(500)), Err(Error::OverBudget)));
}

#[cfg(target_os = "linux")]
#[test]
fn dense_tables_of_terabytes_are_refused_by_name() {
    let refusal = ring(2_000_000).is_forced_connected(&using(Algorithm::Dense));
    assert!(matches!(&refusal, Err(Error::Limit(why)) if why.contains("|V0| = 1000000")), "{refusal:?}");
}

#[test]
fn long_paths_and_deep_forests_need_no_stack() {
    let work = || {
        assert!(ring(100_000).is_forced_connected(&using(Algorithm::Sparse)).unwrap());
        assert!(ring(4000).is_forced_connected(&using(Algorithm::Dense)).unwrap());
        let ladder = Game::generate(Family::Ladder, 50_000, 1, &Options::new()).unwrap();
        assert_eq!(Derivatives::new(&ladder, &Options::new()).unwrap().stabilization_point(), 50_000);
        let path: Vec<_> = (0..100_000).collect();
        let mut scc = Scc::new(path.len(), &path[..path.len() - 1], &path[1..]).unwrap();
        scc.add_edge(99_999, 0).unwrap();
        assert_eq!(scc.component_count(), 1);
    };
    on_a_small_stack(work);
}

//! Each technique by itself, since whole games seldom get past the first.

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use super::*;
use crate::Game;

type Sketch = Vec<(bool, u32, Vec<u32>)>;

fn sketches() -> impl Strategy<Value = Sketch> {
    (1..60u32, 1..60u32).prop_flat_map(|(size, priorities)| {
        let successors = prop_oneof![1 => Just(0), 30 => 1..4usize]
            .prop_flat_map(move |degree| prop::collection::vec(0..size, degree));
        prop::collection::vec((any::<bool>(), 0..priorities, successors), size as usize)
    })
}

/// Few edges make many regions.
fn sparse_sketches() -> impl Strategy<Value = Sketch> {
    (1..300u32, 1..600u32).prop_flat_map(|(size, priorities)| {
        let vertex = (any::<bool>(), 0..priorities, prop::collection::vec(0..size, 1..3));
        prop::collection::vec(vertex, size as usize)
    })
}

/// Solves the sketch by `technique`, and has the verifier check both strategies.
fn check(
    sketch: &Sketch,
    technique: impl FnOnce(&ParityGame<'_>, &Watch) -> Result<ParitySolution>,
) -> Result<()> {
    let mut game = Game::new();
    for &(odd, priority, _) in sketch {
        let vertex = game.add_vertex(if odd { Player::One } else { Player::Zero })?;
        game.set_priority(vertex, priority.into())?;
    }
    for (vertex, (_, _, successors)) in (0..).zip(sketch) {
        game.add_edges(&vec![vertex; successors.len()], successors)?;
    }
    let watch = Watch::unlimited();
    let plain = ParityGame {
        owners: game.owners(),
        successors: game.arena.successors(&watch)?.into(),
        predecessors: game.arena.predecessors(&watch)?,
        priorities: &sketch.iter().map(|vertex| vertex.1).collect::<Vec<_>>(),
        dead_ends: game.dead_ends(),
    };
    let solution = technique(&plain, &watch)?;
    crate::verify::check_positional(&game, &solution.winners, &solution.moves, &watch)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn tangle_learning_wins(sketch in sketches()) {
        check(&sketch, |game, watch| solve_from_effort(game, usize::MAX, watch))?;
    }

    #[test]
    fn components_and_interrupted_searches_win(sketch in sketches(), effort in 0..3usize) {
        check(&sketch, |game, watch| solve_from_effort(game, effort, watch))?;
    }

    #[test]
    fn strategy_improvement_wins(sketch in sketches()) {
        check(&sketch, |game, watch| {
            let mut regions = Regions::new(*game, watch)?;
            regions.open(0..game.owners.len() as Vertex)?;
            assert!(Improver::new(&mut regions)?.solve(&mut regions, usize::MAX)?);
            regions.into_solution()
        })?;
    }

    #[test]
    fn searches_that_promote_small_regions_win(
        sketch in prop_oneof![sketches(), sparse_sketches()],
        least_saving in 0..8usize,
        memory in 0..2000usize,
    ) {
        check(&sketch, |game, watch| {
            let mut regions = Regions::new(*game, watch)?;
            regions.open(0..game.owners.len() as Vertex)?;
            assert!(Learner::new(memory, least_saving).solve(&mut regions, 1 << 30)?);
            regions.into_solution()
        })?;
    }

    #[test]
    fn searches_that_forget_their_tangles_win(sketch in sketches()) {
        check(&sketch, |game, watch| {
            let mut regions = Regions::new(*game, watch)?;
            regions.open(0..game.owners.len() as Vertex)?;
            assert!(Learner::new(0, LEAST_SAVING).solve(&mut regions, usize::MAX)?);
            regions.into_solution()
        })?;
    }
}

/// Tells whether the sweeps finished.
fn check_sweeps(sketch: &Sketch) -> bool {
    let mut has_finished = true;
    let technique = |game: &ParityGame<'_>, watch: &Watch| {
        let solution = sweeps::solve(game.owners, game.successors, game.priorities, game.dead_ends, watch)?;
        has_finished = solution.is_some();
        solution.map_or_else(|| solve(game, watch), Ok)
    };
    check(sketch, technique).unwrap();
    has_finished
}

#[test]
fn sweeps_win_or_give_up() {
    let runner = &mut TestRunner::deterministic();
    let mut sketch = || prop_oneof![sketches(), sparse_sketches()].new_tree(runner).unwrap().current();
    let finished = (0..4000).filter(|round| {
        let mut sketch = sketch();
        let last = sketch.len() as u32 - 1;
        for (at, (_, priority, successors)) in (0..).zip(&mut sketch) {
            *priority %= 1 + round % 32;
            let turned = successors.iter_mut().filter(|next| **next < at && (**next + round) % 4 > 0);
            turned.for_each(|next| *next = last.min(2 * at - *next));
        }
        check_sweeps(&sketch)
    });
    assert!((2000..4000).contains(&finished.count()));
}

#[test]
fn sweeps_give_up_on_a_long_way_back() {
    let path = |leads_back: bool| {
        let vertex = |at: u32| match at {
            0 | 999 => (false, 2, vec![at]),
            _ => (true, 1, vec![999, 999, 999, 999, if leads_back { at - 1 } else { at + 1 }]),
        };
        (0..1000).map(vertex).collect()
    };
    assert!(check_sweeps(&path(false)));
    assert!(!check_sweeps(&path(true)));
}

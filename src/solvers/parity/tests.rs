//! Each technique by itself, since whole games seldom get past the first.

use proptest::prelude::*;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

use super::*;
use crate::base::technique::Techniques;
use crate::{Game, Options};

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

const SWITCHES: [Technique; 7] = [
    Technique::Sweeps,
    Technique::ForcedCycles,
    Technique::Promotion,
    Technique::Components,
    Technique::Improvement,
    Technique::Nearby,
    Technique::SharedDividers,
];

/// Calls `solve` on sketches with all techniques on, each off alone and all off. Those `expected` must run.
fn try_switches(expected: &[Technique], solve: impl Fn(&ParityGame<'_>, &Watch) -> Result<ParitySolution>) {
    let (runner, none) = (&mut TestRunner::deterministic(), Techniques::default());
    let all = SWITCHES.into_iter().fold(none, |set, technique| set.with(technique, true));
    let mut ran = none;
    for _ in 0..300 {
        let sketch = prop_oneof![sketches(), sparse_sketches()].new_tree(runner).unwrap().current();
        for switched_off in
            SWITCHES.map(|technique| none.with(technique, true)).into_iter().chain([none, all])
        {
            let watch = Watch::new(&Options { switched_off, ..Options::new() });
            check(&sketch, |game, _| solve(game, &watch)).unwrap();
            for technique in SWITCHES.into_iter().filter(|&technique| watch.tally(technique).runs > 0) {
                assert!(!switched_off.has(technique), "{technique:?}");
                ran = ran.with(technique, true);
            }
        }
    }
    expected.iter().for_each(|&technique| assert!(ran.has(technique), "{technique:?}"));
}

#[test]
fn short_turns_win_whichever_techniques_are_on() {
    try_switches(&SWITCHES[1..5], |game, watch| {
        let (mut regions, mut learner) = (Regions::new(*game, watch)?, Learner::new(1000, 1).eroding());
        regions.open(0..game.owners.len() as Vertex)?;
        solve_by_components(&mut regions, &mut learner, 1)?;
        regions.into_solution()
    });
}

#[test]
fn priorities_on_edges_win_whichever_techniques_are_on() {
    try_switches(&[Technique::Sweeps], |game, watch| {
        let vertices = 0..game.owners.len() as Vertex;
        let sources =
            Vec::from_iter(vertices.flat_map(|from| game.successors.of(from).iter().map(move |_| from)));
        let ParityGame { owners, dead_ends, successors: Lists { items: targets, .. }, .. } = *game;
        let priority = |vertex: Vertex| game.priorities[vertex as usize];
        // A cycle keeps its highest priority if each edge has that of its source, or the higher of its ends'.
        let priorities = Vec::from_iter(
            (0..)
                .zip(sources.iter().zip(targets))
                .map(|(edge, (&from, &to))| priority(from).max(priority(to) * (edge % 2))),
        );
        let mut solution =
            EdgeGame { owners, dead_ends, sources: &sources, targets, priorities: &priorities }
                .solve(watch)?;
        let target = |edge: u32| targets.get(edge as usize).copied().unwrap_or(crate::base::NO_VERTEX);
        solution.moves.iter_mut().for_each(|step| *step = target(*step));
        Ok(solution)
    });
}

/// In the game that the verifier sees, each edge passes a vertex of its own, which has its priority.
#[test]
fn dividers_win_whether_shared_or_not() {
    let (runner, mut has_shared) = (&mut TestRunner::deterministic(), false);
    for round in 0..600 {
        let mut sketch = sketches().new_tree(runner).unwrap().current();
        let (vertices, mut edges) = (sketch.len(), Vec::new());
        for from in 0..vertices {
            sketch[from].1 = 0;
            for slot in 0..sketch[from].2.len() {
                let middle = sketch.len() as Vertex;
                let to = std::mem::replace(&mut sketch[from].2[slot], middle);
                let priority = (0..2 + round % 5u32).new_tree(runner).unwrap().current();
                sketch.push((false, priority, vec![to]));
                edges.push([from as Vertex, to, priority]);
            }
        }
        let [sources, targets, priorities] =
            &[0, 1, 2].map(|at| Vec::from_iter(edges.iter().map(|edge| edge[at])));
        let switched_off = Techniques::default().with(Technique::SharedDividers, round % 2 == 0);
        let watch = &Watch::new(&Options { switched_off, ..Options::new() });
        let technique = |game: &ParityGame<'_>, _: &Watch| {
            let (owners, dead_ends) = (&game.owners[..vertices], game.dead_ends);
            let mut solution = EdgeGame { owners, dead_ends, sources, targets, priorities }.solve(watch)?;
            solution.moves.iter_mut().for_each(|edge| *edge = edge.saturating_add(vertices as Vertex));
            for &to in targets {
                let winner = solution.winners[to as usize];
                solution.winners.push(winner)?;
                solution.moves.push(if winner == Player::Zero { to } else { crate::base::NO_VERTEX })?;
            }
            Ok(solution)
        };
        check(&sketch, technique).unwrap();
        let is_shared = watch.tally(Technique::SharedDividers).runs > 0;
        assert!(!(is_shared && round % 2 == 0));
        has_shared |= is_shared;
    }
    assert!(has_shared);
}

#[test]
fn the_share_of_strategy_improvement_has_no_step() {
    for promotions in [0, 1 << 10, 1 << 17] {
        let sizes = std::iter::successors(Some(100), |size| Some(size + size / 100));
        let shares =
            Vec::from_iter(sizes.take(1500).map(|size| improvement_share(1 << 20, promotions, size)));
        assert!(shares.windows(2).all(|pair| pair[1] <= pair[0] && pair[0] - pair[1] <= pair[0] / 50));
        assert!(shares[0] > 7 << 20 && shares[1499] == 1 << 17);
    }
}

/// Tells whether the sweeps finished.
fn check_sweeps(sketch: &Sketch) -> bool {
    let mut has_finished = true;
    let technique = |game: &ParityGame<'_>, watch: &Watch| {
        let solution = sweeps::solve(game.owners, game.successors, game.priorities, game.dead_ends, watch)?;
        has_finished = solution.is_some();
        solution.map_or_else(|| solve_from_effort(game, FIRST_EFFORT, watch), Ok)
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

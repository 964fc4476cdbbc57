//! Horn's algorithm against McNaughton's, and its trace and classes against their definitions.

#[path = "../../examples/horn_counter_case.rs"]
mod example;

use std::collections::{BTreeSet, HashSet};

use muller::paper::{Class, Fate, Trace};
use muller::{Algorithm, DeadEnds, Family, Game, Options, Player};

use crate::common::{Small, mask, mcnaughton, members};
use crate::{NAMED, using};

fn classes_by_definition(sets: &[u32]) -> Vec<Class> {
    let sets: BTreeSet<u32> = sets.iter().copied().filter(|&set| set != 0).collect();
    let others = |set: u32| sets.iter().copied().filter(move |&other| other != set);
    let holds = |class: &Class| {
        sets.iter().all(|&set| match class {
            Class::FullySeparated => others(set).fold(set, |own, other| own & !other) != 0,
            Class::Linear => others(set).all(|other| set & other == set || set & other == other),
            _ => others(set).all(|other| set & other != set),
        })
    };
    Class::ALL.iter().copied().filter(holds).collect()
}

/// Replays the trace, checking all that each step says, and returns what player 0 won.
fn replay(small: &Small, trace: &Trace) -> u32 {
    let mut won = mask(trace.won_at_dead_ends());
    let mut constructed: Vec<(usize, u32)> = Vec::new();
    assert!(trace.steps().is_sorted_by(|a, b| {
        (small.sets[a.set()].count_ones(), a.set()) < (small.sets[b.set()].count_ones(), b.set())
    }));
    assert_eq!(trace.steps().len(), small.sets.len());
    for step in trace.steps() {
        let (set, named) = (small.sets[step.set()], mask(step.vertices()));
        assert_eq!(named.count_ones() as usize, step.vertices().len());
        let first = small.sets.iter().position(|&other| other == set).filter(|&first| first != step.set());
        let inside: Vec<_> = constructed.iter().filter(|&&(sub, _)| small.sets[sub] & !set == 0).collect();
        let leaves = members(set).filter(|&v| small.owners[v] == Player::One).map(|v| small.successors[v]);
        let exits = leaves.fold(0, |all, next| all | next) & !set & !won;
        let is_subgame = set != 0
            && members(set).all(|v| small.successors[v] & set != 0)
            && inside.iter().all(|&&(_, exits)| exits & set != 0);
        match (step.fate(), step.cause()) {
            (Fate::Repeated, cause) => assert!(cause == first && cause.is_some()),
            (Fate::Removed, None) => assert!(named != 0 && named & !(set & won) == 0),
            (fate, cause) => {
                assert!(first.is_none() && set & won == 0 && step.added_vertex_count() == inside.len());
                assert_eq!(fate != Fate::NotSubgame, is_subgame);
                match (fate, cause) {
                    (Fate::NotSubgame, Some(cause)) => {
                        assert!(inside.iter().any(|&&(sub, exits)| sub == cause && exits & set == 0));
                    }
                    (Fate::NotSubgame, None) => {
                        assert!(set == 0 || members(named & set).any(|v| small.successors[v] & set == 0));
                    }
                    (Fate::Constructed, None) => {
                        assert!(named == exits && exits != 0);
                        constructed.push((step.set(), exits));
                    }
                    (Fate::Trap, None) => {
                        assert!(exits == 0 && set & !named == 0 && named & won == 0);
                        won |= named;
                    }
                    other => assert_eq!(other, (Fate::NotForcedConnected, None)),
                }
            }
        }
    }
    won
}

fn check(small: &Small, algorithms: &[Algorithm]) -> HashSet<Fate> {
    let (mut game, expected) = (small.game(), mcnaughton(small));
    let solutions: Vec<_> =
        algorithms.iter().map(|&algorithm| game.solve(&using(algorithm)).unwrap()).collect();
    let trace = solutions[0].trace().unwrap();
    for (solution, algorithm) in solutions.iter().zip(algorithms) {
        assert_eq!(solution.winners(), expected, "{algorithm}: {small:?}");
        assert!(solution.trace().unwrap().steps().eq(trace.steps()), "{algorithm}: {small:?}");
    }
    assert_eq!(replay(small, trace), mask(&solutions[0].region(Player::Zero).collect::<Vec<_>>()));
    assert!(trace.classes().iter().eq(classes_by_definition(&small.sets)), "{small:?}");
    assert_eq!(game.classes(&Options::new()).unwrap(), trace.classes());
    trace.steps().map(|step| step.fate()).collect()
}

/// The game whose owners, edges, winning sets and rule for dead ends are the bits of `code`.
fn numbered(vertices: usize, mut code: usize) -> Small {
    let mut take = |bits: usize| {
        let taken = code % (1 << bits);
        code >>= bits;
        taken
    };
    Small {
        owners: (0..vertices).map(|_| [Player::Zero, Player::One][take(1)]).collect(),
        successors: (0..vertices).map(|_| take(vertices) as u32).collect(),
        sets: (1..1 << vertices).filter(|_| take(1) == 1).collect(),
        dead_ends: [DeadEnds::PlayerOneWins, DeadEnds::StuckLoses][take(1)],
    }
}

#[test]
fn every_game_of_two_vertices_and_a_sample_of_three() {
    for (vertices, bits, stride) in [(0, 1, 1), (1, 4, 1), (2, 10, 1), (3, 20, 211)] {
        for code in (0..1 << bits).step_by(stride) {
            check(&numbered(vertices, code), &NAMED);
        }
    }
}

#[test]
fn random_and_structured_games() {
    let mut fates = HashSet::new();
    for seed in 0..5000 {
        // The baselines are slow, and differ from the others only in a test that is checked by itself too.
        let algorithms = if seed % 10 < 2 { &NAMED[..] } else { &NAMED[..2] };
        fates.extend(check(&Small::seeded(seed, if seed % 2 == 0 { 6 } else { 9 }), algorithms));
    }
    assert_eq!(fates.len(), 6);
}

/// No set contains another, yet the vertex added for the first must attract it when the second is won.
#[test]
fn an_anti_chain_still_needs_its_added_vertices() {
    let owners = [Player::Zero, Player::One].repeat(2);
    let successors = vec![0b0010, 0b0101, 0b1000, 0b0100];
    let small = Small { owners, successors, sets: vec![0b0011, 0b1100], dead_ends: DeadEnds::PlayerOneWins };
    assert_eq!(mcnaughton(&small), [Player::Zero; 4]);
    assert_eq!(check(&small, &NAMED), HashSet::from([Fate::Constructed, Fate::Trap]));
}

#[test]
fn larger_games_agree_with_the_default_solver() {
    for (&family, seed) in Family::ALL.iter().flat_map(|family| (0..3).map(move |seed| (family, seed))) {
        let mut game =
            Game::generate(family, if family == Family::Powerset { 9 } else { 70 }, seed, &Options::new())
                .unwrap();
        let expected = game.solve(&Options::new()).unwrap();
        for &algorithm in &NAMED[..3] {
            assert_eq!(
                game.solve(&using(algorithm)).unwrap().winners(),
                expected.winners(),
                "{family}, {algorithm}"
            );
        }
    }
}

#[test]
fn the_counter_case_is_as_its_example_tells() {
    example::main().unwrap();
}

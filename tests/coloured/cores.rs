//! Cores of formulas, and what explanations make of them.

use muller::{Colour, CoreKind, Error, Formula, Game, Options, Player, Solution, Term, Vertex};

use crate::common::Rng;
use crate::model::{Arena, varied_formula};

const ROOMS: &str = include_str!("../../examples/games/rooms.hoa");

fn solved(text: &str) -> Solution {
    Game::read_buffer(text.as_bytes(), "game", &Options::new()).unwrap().solve(&Options::new()).unwrap()
}

fn core(solution: &Solution, kind: CoreKind, candidates: Option<&[u64]>) -> Result<Vec<u64>, Error> {
    solution.core(0, kind, candidates, &Options::new()).map(|core| core.members().to_vec())
}

fn explanation(solution: &Solution) -> String {
    let mut text = Vec::new();
    solution.write_explanation(Some(0), &mut text, &Options::new()).unwrap();
    String::from_utf8(text).unwrap()
}

fn keeping(formula: &Formula, winner: Player, is_kept: impl Fn(u64) -> bool) -> Formula {
    let concede = |&term: &Term| match term.colour() {
        Some(colour) if !is_kept(colour.into()) => [Term::False, Term::True][winner as usize],
        _ => term,
    };
    Formula::from_terms(&Vec::from_iter(formula.terms().iter().map(concede))).unwrap()
}

/// The vertices on the line that starts with `label`, unless some were left out.
fn path(explanation: &str, label: &str) -> Option<Vec<usize>> {
    let line = explanation.lines().find_map(|line| line.strip_prefix(label))?;
    line.split("->").map(|vertex| vertex.trim().parse().ok()).collect()
}

/// The colours in the braces after `words`.
fn colours_after(explanation: &str, words: &str) -> Option<Vec<Colour>> {
    let list = explanation.split_once(&format!("{words} {{"))?.1.split_once('}')?.0;
    Some(list.split(", ").flat_map(str::parse).collect())
}

#[test]
fn a_core_wins_and_is_minimal_and_the_explanation_keeps_to_it() {
    let (mut sizes, mut pursuits, mut foregone) = ([0; 7], 0, 0);
    for seed in 0..400 {
        let rng = &mut Rng::new(seed);
        let vertices = 3 + rng.below(6);
        let (arena, formula) = (Arena::random(rng, vertices, 3 * vertices, 6), varied_formula(rng, 6));
        let solution = arena.under(&formula).solve(&Options::new()).unwrap();
        let (winner, core) = (solution.winners()[0], core(&solution, CoreKind::Condition, None).unwrap());
        let without =
            |spared| keeping(&formula, winner, |colour| core.contains(&colour) && Some(colour) != spared);
        for spared in core.iter().copied().map(Some).chain([None]) {
            let wins = arena.winners_by_recursion(&without(spared))[0] == winner;
            assert_eq!(wins, spared.is_none(), "{core:?} without {spared:?} of {formula} in {arena:?}");
        }
        sizes[core.len()] += 1;

        let told = explanation(&solution);
        let named = colours_after(&told, "The core of the condition is").unwrap_or_default();
        assert!(named.iter().map(|&colour| u64::from(colour)).eq(core.iter().copied()), "{core:?}: {told}");
        let mut alone = arena.clone();
        arena.arcs.iter().for_each(|arc| alone.owners[arc.from] = winner.opponent());
        let is_foregone = alone.winners_by_recursion(&formula)[0] == winner;
        assert_eq!(told.contains("whatever anyone does"), is_foregone, "{told}");
        foregone += usize::from(is_foregone);
        let Some((aims, cycle)) = colours_after(&told, "tries for").zip(path(&told, "  for ever:")) else {
            continue;
        };
        let play = [path(&told, "  first:").unwrap_or(vec![0]), cycle[1..].to_vec()].concat();
        let is_edge = |ends: &[usize]| arena.arcs.iter().any(|arc| [arc.from, arc.to] == ends);
        assert!(play[0] == 0 && cycle.first() == cycle.last() && play.windows(2).all(is_edge), "{told}");
        assert!(aims.iter().all(|aim| named.contains(aim)), "{told}");
        if formula.terms().iter().all(|term| !matches!(term, Term::InfNot(_) | Term::FinNot(_))) {
            let seen = colours_after(&told, "It sees the colours").unwrap();
            assert_eq!(without(None).accepts(&[&seen]).unwrap(), winner == Player::Zero, "{told}");
            pursuits += 1;
        }
    }
    assert!(sizes[..5].iter().all(|&count| count > 2), "{sizes:?}");
    assert!(pursuits > 20 && foregone > 20, "{pursuits} {foregone}");
}

#[test]
fn the_robot_tries_the_door_that_is_to_blame() {
    let solution = solved(ROOMS);
    assert_eq!(core(&solution, CoreKind::Condition, None).unwrap(), [2]);
    assert_eq!(core(&solution, CoreKind::Moves, None).unwrap(), [4]);
    assert_eq!(core(&solution, CoreKind::Moves, Some(&[3, 3])).unwrap(), []);
    assert_eq!(core(&solution, CoreKind::Condition, Some(&[])).unwrap(), []);
    let told = explanation(&solution);
    assert!(told.contains("is {2}: player 1 wins even if the condition is Inf(2)."), "{told}");
    assert!(
        told.contains("tries for {2}:\n  for ever: 0 \"hall\" -> 4 \"lab door\" -> 0 \"hall\"\n"),
        "{told}"
    );
}

/// Each of three rooms, with no way out, has 100 goals but for one of 10, 50 and 90.
#[test]
fn three_guarantees_conflict_among_a_hundred() {
    let (mut game, all) = (Game::new(), Vec::from_iter(0..100));
    game.add_vertices(&[Player::Zero; 301]).unwrap();
    for (room, missing) in [10, 50, 90].into_iter().enumerate() {
        let cell = |goal: Colour| 1 + 100 * room as Vertex + goal % 100;
        game.add_edge(0, cell(0)).unwrap();
        for goal in 0..100 {
            game.add_edges(&[cell(goal); 2], &[cell(goal), cell(goal + 1)]).unwrap();
            game.set_vertex_colours(cell(goal), &[goal][..usize::from(goal != missing)]).unwrap();
        }
    }
    game.set_formula(Formula::generalised_buchi(&all).unwrap()).unwrap();
    let solution = game.solve(&Options::new()).unwrap();
    assert_eq!(core(&solution, CoreKind::Condition, None).unwrap(), [10, 50, 90]);
    let told = explanation(&solution);
    let seen = colours_after(&told, "tries for").unwrap();
    assert!(seen == [10, 50, 90] && told.contains("is Inf(10) & Inf(50) & Inf(90)."), "{told}");
}

#[test]
fn priorities_of_any_size_are_members() {
    let mut game = Game::new();
    game.add_vertices(&[Player::Zero; 2]).unwrap();
    game.add_edges(&[0, 1], &[1, 0]).unwrap();
    game.set_priorities(0, &[3, u64::MAX]).unwrap();
    assert_eq!(core(&game.solve(&Options::new()).unwrap(), CoreKind::Condition, None).unwrap(), [u64::MAX]);
}

#[test]
fn a_candidate_that_the_game_lacks_is_named() {
    for (text, kind, words) in [
        (ROOMS, CoreKind::Condition, "colour of the formula"),
        (ROOMS, CoreKind::Moves, "colour of an edge"),
        (ROOMS, CoreKind::Edges, "number of an edge"),
        ("parity 0; 0 2 0 0;", CoreKind::Condition, "priority of a vertex"),
        ("muller v1; 0 0 0; win 0;", CoreKind::Condition, "number of a winning set"),
    ] {
        let error = core(&solved(text), kind, Some(&[1 << 32])).unwrap_err();
        assert!(matches!(error, Error::InvalidArgument(_)));
        assert_eq!(error.to_string(), format!("candidates[0] = 4294967296 is no {words}"));
    }
}

//! Of the ways to win, controllers take the short and helpful ones.

use muller::{Formula, Game, Mealy, Options, Player, Strategy, Vertex};

use crate::common::Rng;
use crate::model::Arena;

/// Player 0 walks between neighbouring cells, and has to visit each of `goals` again and again.
pub fn grid(width: u32, height: u32, goals: &[Vertex]) -> Game {
    let mut game = Game::new();
    game.add_vertices(&vec![Player::Zero; (width * height) as usize]).unwrap();
    for cell in 0..width * height {
        let next = [(cell % width + 1 < width, cell + 1), (cell / width + 1 < height, cell + width)];
        for (_, next) in next.into_iter().filter(|pair| pair.0) {
            game.add_edges(&[cell, next], &[next, cell]).unwrap();
        }
    }
    let colours: Vec<_> = (0..goals.len() as u32).collect();
    game.add_vertex_colours(goals, &colours).unwrap();
    game.set_formula(Formula::generalised_buchi(&colours).unwrap()).unwrap();
    game
}

/// The first vertices of player 0's play, in which the opponent takes his last edge.
fn play(mut game: Game, start: Vertex, length: usize) -> Vec<Vertex> {
    let mut strategy = Strategy::new(&game.solve(&Options::new()).unwrap(), Player::Zero).unwrap();
    let next = |&at: &Vertex| strategy.next(at).unwrap().or(game.successors(at).unwrap().last().copied());
    std::iter::successors(Some(start), next).take(length).collect()
}

#[test]
fn a_controller_turns_round_at_its_goal() {
    assert_eq!(play(grid(5, 1, &[1, 3]), 1, 9), [1, 2, 3, 2, 1, 2, 3, 2, 1]);
    assert_eq!(play(grid(5, 1, &[3, 1]), 0, 8), [0, 1, 2, 3, 2, 1, 2, 3]);
}

#[test]
fn a_goal_that_is_passed_on_the_way_counts() {
    let there_and_back: Vec<_> = (0..7).chain((1..8).rev()).cycle().take(50).collect();
    assert_eq!(play(grid(8, 1, &[0, 7, 1, 6, 2, 5]), 0, 50), there_and_back);
}

#[test]
fn remembering_the_passed_goals_takes_few_states() {
    // Player 1 leads the play past any of the goals, before player 0 can pick hers.
    const GOALS: u32 = 24;
    let mut game = Game::new();
    game.add_vertices(&[Player::One, Player::Zero]).unwrap();
    for goal in 0..GOALS {
        game.add_coloured_edge(0, 1, &[goal]).unwrap();
        game.add_coloured_edge(1, 0, &[goal]).unwrap();
    }
    game.set_formula(Formula::generalised_buchi(&Vec::from_iter(0..GOALS)).unwrap()).unwrap();
    let machine = Mealy::new(&game.solve(&Options::new()).unwrap(), Player::Zero, None, &Options::new());
    assert!(machine.unwrap().state_count() <= 2048);
}

/// The steps in which player 0 can force colour 0 from each vertex, if she keeps `within` some of them.
fn distances(arena: &Arena, within: impl Fn(usize) -> bool) -> Vec<usize> {
    let mut distances = vec![usize::MAX; arena.owners.len()];
    for _ in 0..arena.owners.len() {
        for at in (0..arena.owners.len()).filter(|&at| within(at)) {
            let arcs = arena.arcs.iter().filter(|arc| arc.from == at && within(arc.to));
            let steps = arcs
                .map(|arc| if arc.colours.contains(&0) { 1 } else { distances[arc.to].saturating_add(1) });
            let best = if arena.owners[at] == Player::Zero { steps.min() } else { steps.max() };
            distances[at] = best.unwrap_or(usize::MAX);
        }
    }
    distances
}

#[test]
fn a_controller_takes_a_shortest_way_that_it_can_force() {
    let (mut rng, mut checked) = (Rng::new(29), 0);
    for round in 0..600 {
        let arena = Arena::random(&mut rng, 16, 40, 2);
        let formula = Formula::parse(["Inf(0)", "Fin(1) | Inf(0)"][round % 2]).unwrap();
        let solution = arena.under(&formula).solve(&Options::new()).unwrap();
        let distances = distances(&arena, |at| solution.winners()[at] == Player::Zero);
        let mut strategy = Strategy::new(&solution, Player::Zero).unwrap();
        // With no step that she has to answer, she has no goal.
        let is_due = |arc: &crate::model::Arc| {
            let stays = [arc.from, arc.to].iter().all(|&at| solution.winners()[at] == Player::Zero);
            stays && !arc.colours.contains(&0) && (round % 2 == 0 || arc.colours.contains(&1))
        };
        for at in (0..16).filter(|&at| distances[at] < usize::MAX && arena.arcs.iter().any(is_due)) {
            strategy.reset();
            strategy.next(at as Vertex).unwrap();
            let Some(arc) = strategy.chosen_edge().map(|edge| &arena.arcs[edge as usize]) else { continue };
            let steps = if arc.colours.contains(&0) { 0 } else { distances[arc.to] };
            assert_eq!(steps, distances[at] - 1, "at {at} for {formula} on {arena:?}");
            checked += 1;
        }
    }
    assert!(checked > 1000, "only {checked} moves were checked");
}

#[test]
fn a_controller_does_the_job_rather_than_block_an_assumption() {
    // At 0 she can shut the environment out, by waiting or by going to 1. At 2 it may wait, or meet its assumption at
    // 3. Then she meets her guarantees at 4 and 5.
    for formula in ["Fin(0) | Inf(1)", "Fin(0) | Inf(1) & Inf(2)"] {
        for first in [[0, 1, 2], [2, 1, 0], [1, 2, 0]] {
            for is_forced in [false, true] {
                let mut game = Game::new();
                game.add_vertices(&[0, 0, 1, 0, 0, 0].map(|owner| Player::try_from(owner).unwrap())).unwrap();
                game.add_edges(&[0; 3], &first).unwrap();
                game.add_edges(&[1, 2, 2, 3, 3, 4, 5], &[1, if is_forced { 3 } else { 2 }, 3, 4, 5, 0, 0])
                    .unwrap();
                game.add_vertex_colours(&[3, 4, 5], &[0, 1, 2]).unwrap();
                game.set_formula(Formula::parse(formula).unwrap()).unwrap();
                let play = play(game, 0, 40);
                assert!(play[20..].contains(&4), "{formula}: {play:?}");
            }
        }
    }
}

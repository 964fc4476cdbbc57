//! Controllers of explicit games take short ways.

use std::collections::{HashMap, HashSet};

use muller::{Game, Mealy, Options, Player, Strategy, Vertex};

use crate::common::{Rng, Small, dead_end_winner, mcnaughton, members};
use crate::{small, solved};

/// The steps in which player 0 can force the play to `goals`, from each vertex.
fn distances(game: &Small, goals: u32) -> Vec<usize> {
    let mut distances = vec![usize::MAX; game.owners.len()];
    members(goals).for_each(|goal| distances[goal] = 0);
    for _ in 0..game.owners.len() {
        for at in members(game.all() & !goals) {
            let steps = members(game.successors[at]).map(|to| distances[to].saturating_add(1));
            let best = if game.owners[at] == Player::Zero { steps.min() } else { steps.max() };
            distances[at] = best.unwrap_or(usize::MAX);
        }
    }
    distances
}

fn is_left_by_player_one(game: &Small, set: u32) -> bool {
    members(set).any(|at| game.owners[at] == Player::One && game.successors[at] & !set != 0)
}

/// The smaller winning sets are there to tempt her.
#[test]
fn all_moves_of_one_state_are_shortest_ways_to_one_goal() {
    let (rng, mut checked) = (&mut Rng::new(31), 0);
    for _ in 0..300 {
        let count = 6 + rng.below(14);
        let owners =
            Vec::from_iter((0..count).map(|_| [Player::Zero, Player::One][usize::from(rng.percent(20))]));
        let mut game = Small { successors: vec![0; count], owners, ..Small::arena(rng, 1) };
        for (at, successors) in game.successors.iter_mut().enumerate() {
            *successors = 1 << ((at + 1) % count) | 1 << rng.below(count);
            *successors |= u32::from(game.owners[at] == Player::Zero) << rng.below(count);
        }
        let by_goal = Vec::from_iter((0..count).map(|goal| distances(&game, 1 << goal)));
        if by_goal.iter().flatten().any(|&distance| distance == usize::MAX) {
            continue;
        }
        let walks = Vec::from_iter((0..rng.below(8)).map(|_| game.walk(rng)));
        game.sets =
            walks.into_iter().filter(|&set| is_left_by_player_one(&game, set)).chain([game.all()]).collect();
        let mealy = Mealy::new(&solved(game.game()), Player::Zero, None, &Options::new()).unwrap();
        let mut moves = HashMap::<_, HashSet<_>>::new();
        for step in mealy.transitions() {
            moves.entry(step.next_state).or_default().extend(step.r#move.map(|to| (step.vertex, to)));
        }
        for moves in moves.values() {
            let serves = |steps: &Vec<usize>| {
                moves.iter().all(|&(at, to)| steps[to as usize] + 1 == steps[at as usize])
            };
            assert!(by_goal.iter().any(serves), "{moves:?} in {game:?}");
            checked += usize::from(moves.len() > 4);
        }
    }
    assert!(checked > 150, "only {checked} states had many moves");
}

#[test]
fn she_makes_for_the_nearest_place_where_she_has_won() {
    let mut checked = 0;
    for seed in 0..2000 {
        let game = small(seed, 9);
        // A winning set that player 1 cannot leave, and within which she wins, holds a smallest one.
        let is_won = |&set: &u32| {
            let successors = game.successors.iter().map(|successors| successors & set).collect();
            let inside = Small { successors, dead_ends: Default::default(), ..game.clone() };
            let has_moves = members(set).all(|at| inside.successors[at] != 0);
            set != 0 && has_moves && !is_left_by_player_one(&game, set) && {
                let winners = mcnaughton(&inside);
                members(set).all(|at| winners[at] == Player::Zero)
            }
        };
        let won = Vec::from_iter(game.sets.iter().copied().filter(is_won));
        let is_smallest = |set: &u32| won.iter().all(|other| other == set || other & !set != 0);
        let smallest = Vec::from_iter(won.iter().copied().filter(is_smallest));
        // Of two that overlap, she may take either.
        if smallest.iter().any(|set| smallest.iter().any(|other| other != set && other & set != 0)) {
            continue;
        }
        let ends = members(game.all()).filter(|&at| game.successors[at] == 0);
        let ends = ends.filter(|&at| dead_end_winner(game.dead_ends, game.owners[at]) == Player::Zero);
        let distances = distances(
            &game,
            smallest.into_iter().chain(ends.map(|at| 1 << at)).fold(0, |all, set| all | set),
        );
        let mut strategy = Strategy::new(&solved(game.game()), Player::Zero).unwrap();
        for at in members(game.all()).filter(|&at| (1..usize::MAX).contains(&distances[at])) {
            strategy.reset();
            if let Some(to) = strategy.next(at as Vertex).unwrap() {
                assert_eq!(distances[to as usize], distances[at] - 1, "at {at} in {game:?}");
                checked += 1;
            }
        }
    }
    assert!(checked > 400, "only {checked} moves were checked");
}

#[test]
fn the_sets_that_player_one_cannot_leave_share_their_states() {
    // A corridor, in which every second pair of neighbours is a winning set.
    let mut game = Game::new();
    game.add_vertices(&[Player::Zero; 200]).unwrap();
    (1..200).for_each(|at| game.add_edges(&[at - 1, at], &[at, at - 1]).unwrap());
    (0..50).for_each(|set| game.add_winning_set(&[4 * set, 4 * set + 1]).map(drop).unwrap());
    let mealy = Mealy::new(&solved(game), Player::Zero, None, &Options::new()).unwrap();
    assert_eq!([198, 195].map(|at| mealy.step(0, at, None).unwrap().r#move), [Some(197), Some(196)]);
    assert!(mealy.state_count() <= 3, "{}", mealy.state_count());
}

/// The play of a player who owns every vertex, once it has settled.
fn play(game: Game, player: Player, length: usize) -> Vec<Vertex> {
    let mut strategy = Strategy::new(&solved(game), player).unwrap();
    std::iter::successors(Some(0), |&at| strategy.next(at).unwrap()).skip(length).take(length).collect()
}

#[test]
fn a_vertex_that_is_passed_on_the_way_counts() {
    let rng = &mut Rng::new(32);
    for count in (2..=8).cycle().take(140) {
        let (mut game, mut corridor) = (Game::new(), Vec::from_iter(0..count as Vertex));
        (0..count).for_each(|place| corridor.swap(place, rng.below(place + 1)));
        game.add_vertices(&vec![Player::Zero; count]).unwrap();
        corridor.windows(2).for_each(|pair| game.add_edges(pair, &[pair[1], pair[0]]).unwrap());
        game.add_winning_set(&corridor).unwrap();
        let play = play(game, Player::Zero, 40);
        let mut turns = play.windows(3).filter(|steps| steps[0] == steps[2]);
        assert!(
            turns.all(|steps| [corridor[0], corridor[count - 1]].contains(&steps[1])),
            "{play:?} in {corridor:?}"
        );
    }
}

#[test]
fn player_one_makes_for_his_next_goal_as_soon_as_he_has_reached_one() {
    // He has to leave each winning set again and again, and each lacks one vertex.
    let (mut game, all) = (Game::new(), 0..6);
    game.add_vertices(&[Player::One; 6]).unwrap();
    for vertex in all.clone() {
        all.clone().for_each(|to| game.add_edge(vertex, to).unwrap());
        game.add_winning_set(&Vec::from_iter(all.clone().filter(|&other| other != vertex))).unwrap();
    }
    let play = play(game, Player::One, 30);
    assert!(play.windows(6).all(|round| all.clone().all(|vertex| round.contains(&vertex))), "{play:?}");
}

//! Sets past one machine word, hubs and crowded subsets: the paths that small games never take.

use muller::{DeadEnds, Family, Game, Options, Player, Vertex};

use crate::common::{Rng, Small, mcnaughton};
use crate::plain;

/// The same game with each vertex stretched into a path that ends in it, `length` vertices in all.
pub fn stretched(small: &Small, mut length: impl FnMut() -> usize) -> Game {
    let mut game = Game::new();
    game.set_dead_ends(small.dead_ends);
    game.add_vertices(&small.owners).unwrap();
    let mut paths: Vec<Vec<Vertex>> = Vec::new();
    for vertex in 0..small.owners.len() as Vertex {
        let mut path = vec![vertex];
        for step in 1..length() {
            path.push(game.add_vertex([Player::Zero, Player::One][step % 2]).unwrap());
            game.add_edge(path[step], path[step - 1]).unwrap();
        }
        paths.push(path);
    }
    let original = small.game();
    original.edges().for_each(|(from, to)| game.add_edge(from, *paths[to as usize].last().unwrap()).unwrap());
    for set in original.winning_sets() {
        game.add_winning_set(
            &set.iter().flat_map(|&vertex| paths[vertex as usize].clone()).collect::<Vec<_>>(),
        )
        .unwrap();
    }
    game
}

#[test]
fn stretching_vertices_changes_no_winner() {
    for seed in 0..6_000 {
        let (small, mut rng) = (Small::seeded(seed, 7), Rng::new(!seed));
        let solution = stretched(&small, || 1 + rng.below(60)).solve(&Options::new()).unwrap();
        assert_eq!(solution.winners()[..small.owners.len()], mcnaughton(&small), "seed {seed}");
    }
}

#[test]
fn repeating_edges_until_vertices_are_hubs_changes_no_winner() {
    for seed in 0..4_000 {
        let (small, mut rng) = (Small::seeded(seed, 7), Rng::new(!seed));
        let longest = [1, 1, 12, 40][rng.below(4)];
        let mut game = stretched(&small, || 1 + rng.below(longest));
        for (from, to) in
            game.edges().filter(|&(from, _)| (from as usize) < small.owners.len()).collect::<Vec<_>>()
        {
            let copies = [0, 0, 45, 600][rng.below(4)];
            game.add_edges(&vec![from; copies], &vec![to; copies]).unwrap();
        }
        let solution = game.solve(&Options::new()).unwrap();
        assert_eq!(solution.winners()[..small.owners.len()], mcnaughton(&small), "seed {seed}");
    }
}

/// Compares the winners and the held sets.
fn check_against_the_plain_closure(game: &mut Game) {
    let solution = game.solve(&Options::new()).unwrap();
    assert_eq!(solution.winners(), plain::winners(game));
    let is_held =
        |&set: &usize| solution.witness(set, &Options::new()).unwrap().reason() == muller::Reason::Held;
    let members = |set| game.winning_set(set).unwrap().iter().copied().collect();
    let held: std::collections::BTreeSet<_> =
        (0..game.winning_set_count()).filter(is_held).map(members).collect();
    assert_eq!(held, plain::held_sets(game).into_iter().collect());
}

/// A core with many petals. The core with any few petals may win, so the core's children are a crowd.
fn flower(rng: &mut Rng) -> Game {
    let mut game = Game::new();
    let petals = 150 + rng.below(100) as Vertex;
    game.add_vertices(&[Player::One, Player::One]).unwrap();
    game.add_edges(&[0, 1], &[1, 0]).unwrap();
    game.add_winning_set(&[0, 1]).unwrap();
    for petal in 2..2 + petals {
        game.add_vertex([Player::Zero, Player::One][rng.below(2)]).unwrap();
        game.add_edges(&[petal % 2, petal], &[petal, rng.below(2) as Vertex]).unwrap();
        game.add_winning_set(&[0, 1, petal]).unwrap();
    }
    for _ in 0..60 {
        let mut set: Vec<_> =
            (0..2 + rng.below(3)).map(|_| 2 + rng.below(petals as usize) as Vertex).collect();
        set.extend([0, 1]);
        game.add_winning_set(&set).unwrap();
    }
    game
}

#[test]
fn crowded_subsets_are_all_found() {
    for seed in 0..10 {
        check_against_the_plain_closure(&mut flower(&mut Rng::new(seed)));
    }
}

#[test]
fn every_family_agrees_with_the_plain_closure() {
    for (&family, seed) in Family::ALL.iter().flat_map(|family| (0..6).map(move |seed| (family, seed))) {
        let size = match family {
            Family::Powerset => 4 + seed,
            Family::Patches | Family::Hub => 1 + 70 * seed,
            _ => 1 + 9 * seed,
        };
        let mut game = Game::generate(family, size as usize, seed, &Options::new()).unwrap();
        game.set_dead_ends([DeadEnds::PlayerOneWins, DeadEnds::StuckLoses][seed as usize % 2]);
        check_against_the_plain_closure(&mut game);
        game.add_vertices(&[Player::One; 31]).unwrap();
        check_against_the_plain_closure(&mut game);
    }
}

#[test]
fn the_connectivity_families_are_forced_connected_until_a_vertex_is_cut_off() {
    for family in [Family::Ladder, Family::Merge, Family::Triangle] {
        let mut game =
            Game::generate(family, if family == Family::Triangle { 300 } else { 30_000 }, 7, &Options::new())
                .unwrap();
        assert!(game.is_forced_connected(&Options::new()).unwrap(), "{family}");
        let (chooser, extra) =
            (game.add_vertex(Player::One).unwrap(), game.add_vertex(Player::Zero).unwrap());
        game.add_edges(&[0, chooser, chooser, extra], &[chooser, 0, extra, 0]).unwrap();
        assert!(!game.is_forced_connected(&Options::new()).unwrap(), "{family}");
    }
}

/// A player 1 hub whose spokes lead back to it. The hub with one or two spokes may win, and so does the whole.
///
/// Most spokes also lie on a ring. Whether the whole is held turns on the rules for the spokes that do not.
fn wheel(rng: &mut Rng, spokes: Vertex, off_ring: Vertex) -> Game {
    let mut game = Game::new();
    game.add_vertex(Player::One).unwrap();
    let mut order: Vec<_> = (0..spokes).map(|_| game.add_vertex(Player::Zero).unwrap()).collect();
    (1..order.len()).for_each(|last| order.swap(last, rng.below(last + 1)));
    let (lone, ring) = order.split_at(off_ring as usize);
    ring.iter().zip(ring.iter().cycle().skip(1)).for_each(|(&from, &to)| game.add_edge(from, to).unwrap());
    for &spoke in &order {
        game.add_edges(&[0, spoke], &[spoke, 0]).unwrap();
        if rng.percent(70) {
            game.add_winning_set(&[0, spoke]).unwrap();
        }
    }
    for &spoke in lone {
        game.add_edge(ring[0], spoke).unwrap();
        game.add_edge(spoke, lone[rng.below(lone.len())]).unwrap();
        game.add_winning_set(&[0, spoke, order[rng.below(off_ring as usize + 1)]]).unwrap();
    }
    game.add_winning_set(&Vec::from_iter(0..=spokes)).unwrap();
    game
}

#[test]
fn subsets_that_share_a_hub_give_their_rules_to_a_large_set() {
    let mut won = 0;
    for seed in 0..150 {
        let mut rng = Rng::new(seed);
        let mut game = wheel(&mut rng, 64 + seed as Vertex % 23, 1 + seed as Vertex % 3);
        let expected = plain::winners(&game);
        assert_eq!(game.solve(&Options::new()).unwrap().winners(), expected, "seed {seed}");
        won += usize::from(expected[0] == Player::Zero);
    }
    assert!((20..130).contains(&won), "{won}");
}

#[test]
fn subsets_that_share_a_hub_do_not_each_list_its_successors() {
    let mut game = wheel(&mut Rng::new(1), 30_000, 0);
    let solution = game.solve(&Options::new().memory_budget(64 << 20)).unwrap();
    assert_eq!(solution.region(Player::Zero).count(), 30_001);
}

//! Any mix of changes and solves gives what a fresh solve gives, on one thread and on several.

use muller::{DeadEnds, Family, Game, Options, Player, Solution, Vertex};

use crate::common::{Rng, Small, mcnaughton, members, rebuilt};

fn some_set(game: &Game, rng: &mut Rng) -> Vec<Vertex> {
    game.winning_set(rng.below(game.winning_set_count().max(1))).map_or(Vec::new(), <[Vertex]>::to_vec)
}

fn change(game: &mut Game, rng: &mut Rng, new_set: impl Fn(&Game, &mut Rng) -> Vec<Vertex>) {
    let (count, set) = (game.vertex_count(), some_set(game, rng));
    match rng.below(12) {
        0 => drop(game.add_vertex([Player::Zero, Player::One][rng.below(2)]).unwrap()),
        1 => game.set_dead_ends([DeadEnds::PlayerOneWins, DeadEnds::StuckLoses][rng.below(2)]),
        2..=3 => game.add_edge(rng.below(count) as Vertex, rng.below(count) as Vertex).unwrap(),
        4 if !set.is_empty() => game.add_edge(set[rng.below(set.len())], set[rng.below(set.len())]).unwrap(),
        5..=7 => {
            let before = game.winning_set_count();
            assert_eq!(game.remove_winning_set(&set).unwrap(), before > 0);
            assert!(!game.remove_winning_set(&set).unwrap());
        }
        8 => game.add_winning_set(&set).unwrap(),
        _ => game.add_winning_set(&new_set(game, rng)).unwrap(),
    }
}

#[test]
fn small_games_agree_with_mcnaughton_after_every_change() {
    let walk = |game: &Game, rng: &mut Rng| {
        members(Small::of(game).walk(rng)).map(|vertex| vertex as Vertex).collect()
    };
    for seed in 0..3_000 {
        let (mut game, mut rng) = (Small::seeded(seed, 6).game(), Rng::new(!seed));
        // Idle vertices turn the solver from its table to its index.
        game.add_vertices(&[Player::One; 4][..seed as usize / 2 % 2 * 4]).unwrap();
        let mut earlier: Vec<(Solution, Vec<Player>, usize)> = Vec::new();
        for _ in 0..12 {
            let (solution, expected) = (game.solve(&Options::new()).unwrap(), mcnaughton(&Small::of(&game)));
            assert_eq!(solution.winners(), expected, "seed {seed}");
            if rng.percent(30) {
                earlier.push((solution, expected, game.edge_count()));
            }
            (0..=rng.below(2)).for_each(|_| change(&mut game, &mut rng, walk));
        }
        for (solution, expected, edges) in earlier {
            assert_eq!((solution.winners(), solution.game().edge_count()), (&expected[..], edges));
            assert_eq!(mcnaughton(&Small::of(solution.game())), expected);
        }
    }
}

#[test]
fn large_games_agree_with_a_fresh_solve_on_any_number_of_threads() {
    let union = |game: &Game, rng: &mut Rng| [some_set(game, rng), some_set(game, rng)].concat();
    let sizes =
        [(Family::Patches, 40_000), (Family::Powerset, 15), (Family::Nested, 4_000), (Family::Hub, 20_000)];
    for (seed, (family, size)) in (0..).zip(sizes.into_iter().chain([(Family::Chain, 80)])) {
        let (mut game, mut rng) =
            (Game::generate(family, size, seed, &Options::new()).unwrap(), Rng::new(seed));
        for round in 0..6 {
            let solution = game.solve(&Options::new().threads(1 + round % 3)).unwrap();
            let fresh = rebuilt(&game).solve(&Options::new().threads(4 - round % 4)).unwrap();
            assert!(solution.winners() == fresh.winners(), "{family}, round {round}");
            (0..=rng.below(20)).for_each(|_| change(&mut game, &mut rng, union));
        }
    }
}

#[test]
fn sets_keep_their_order_through_many_removals_and_additions() {
    let (mut game, mut sets, rng) = (Game::new(), Vec::<u32>::new(), &mut Rng::new(5));
    game.add_vertices(&[muller::Player::Zero; 9]).unwrap();
    let listed = |mask: u32| Vec::from_iter((0..9).rev().filter(|bit| mask >> bit & 1 == 1));
    for step in 0..6000 {
        let mask = rng.below(512) as u32;
        if rng.percent(if step / 1000 % 2 == 0 { 70 } else { 5 }) {
            game.add_winning_set(&listed(mask)).unwrap();
            sets.push(mask);
        } else {
            assert_eq!(game.remove_winning_set(&listed(mask)).unwrap(), sets.contains(&mask));
            sets.retain(|&other| other != mask);
        }
        if step % 50 == 0 {
            game = game.clone();
            let mask_of = |set: &[u32]| set.iter().map(|member| 1 << member).sum::<u32>();
            assert_eq!(Vec::from_iter(game.winning_sets().map(mask_of)), sets);
        }
    }
}

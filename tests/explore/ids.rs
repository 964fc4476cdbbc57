//! The host's own ids, and expanding a batch.

use std::collections::HashMap;

use muller::{Error, Expansion, Format, Game, Options, Player};

use crate::common::Rng;

#[test]
fn every_vertex_has_an_id_of_its_own_however_it_was_added() {
    for (seed, file) in
        ["muller v1;", "muller v1; 0 0; 1 1;", "muller v1; 3 0; 90 1;"].into_iter().enumerate()
    {
        let (rng, options) = (&mut Rng::new(seed as u64), &Options::new());
        let mut game = Game::read_buffer(file.as_bytes(), "file", options).unwrap();
        game.add_vertex(Player::One).unwrap();
        let mut known: HashMap<_, _> =
            (0..game.vertex_count() as u32).map(|vertex| (game.id(vertex).unwrap(), vertex)).collect();
        for _ in 0..20_000 {
            let (next, small) = (game.vertex_count() as u32, rng.below(3000) as u64);
            let id = [small, small << 52, u64::MAX - small, (1 << 53) - small][rng.below(4)];
            if rng.percent(10) {
                game.add_vertex(Player::Zero).unwrap();
                assert_eq!(known.insert(game.id(next).unwrap(), next), None);
            } else {
                let vertex = *known.entry(id).or_insert(next);
                assert_eq!(game.intern(id, Player::Zero).unwrap(), (vertex, vertex == next));
            }
        }
        for (&id, &vertex) in &known {
            assert_eq!((game.id(vertex), game.vertex_with_id(id)), (Some(id), Some(vertex)));
        }
        assert_eq!((game.id(known.len() as u32), game.vertex_with_id(1 << 40)), (None, None));
    }
}

fn two_states() -> Game {
    let mut game = Game::new();
    game.intern(900, Player::Zero).unwrap();
    game.expand(Expansion::new(&[0], &[2], &[40, 900]).owners(&[Player::One]).priorities(&[2])).unwrap();
    game
}

#[test]
fn files_and_certificates_have_the_hosts_ids() {
    let (mut game, options) = (two_states(), &Options::new());
    game.expand(Expansion::new(&[1], &[1], &[40]).priorities(&[1])).unwrap();
    let (mut text, mut proof) = (Vec::new(), Vec::new());
    game.write_stream(Format::PgSolver, &mut text, options).unwrap();
    game.solve(options).unwrap().write_certificate(&mut proof, options).unwrap();
    let copy = Game::read_buffer(&text, "copy", options).unwrap();
    let hub = copy.vertex_with_id(900).unwrap();
    assert_eq!((copy.owner(hub).unwrap(), copy.priority(hub).unwrap()), (Player::One, 2));
    assert_eq!(
        Vec::from_iter(copy.successors(hub).unwrap().iter().map(|&to| copy.id(to).unwrap())),
        [40, 900]
    );
    assert_eq!(copy.verify(&proof, "proof", options).unwrap(), [Player::One; 2]);
}

#[test]
fn a_faulty_batch_changes_nothing() {
    let mut game = two_states();
    let batch = Expansion::new(&[1], &[1], &[7]);
    for (faulty, message) in [
        (Expansion::new(&[1, 2], &[1, 0], &[7]), "vertices[1] = 2 is not a vertex: the game has 2"),
        (Expansion::new(&[1], &[2], &[7]), "degrees add up to 2, but there are 1 successors"),
        (Expansion::new(&[1], &[], &[]), "vertices has 1 entries, but degrees has 0"),
        (batch.owners(&[]), "vertices has 1 entries, but owners has 0"),
        (batch.priorities(&[1, 2]), "vertices has 1 entries, but priorities has 2"),
    ] {
        assert_eq!(game.expand(faulty).unwrap_err().to_string(), message);
        assert_eq!((game.vertex_count(), game.edge_count(), game.is_open(1).unwrap()), (2, 2, true));
    }
    let mut coloured = Game::new();
    coloured.set_safety(0).unwrap();
    assert!(matches!(
        coloured.expand(Expansion::new(&[], &[], &[]).priorities(&[])),
        Err(Error::MixedConditions(_))
    ));
}

#[test]
fn states_of_any_length_are_found_again_among_other_vertices() {
    for seed in 0..12 {
        let (rng, mut game, mut states) = (&mut Rng::new(seed), Game::new(), Vec::new());
        for step in 0..600 {
            // Few distinct bytes make states that differ only in their length, and the first have one length.
            let length = if step < 50 * seed { 9 } else { rng.below(20) };
            let state = Vec::from_iter((0..length).map(|_| u8::from(rng.percent(10))));
            let place = states.iter().position(|known| known == &Some(state.clone()));
            let (before, expected) = (game.clone(), (place.unwrap_or(states.len()) as u32, place.is_none()));
            assert_eq!(game.intern_state(&state, Player::One).unwrap(), expected);
            assert!(game.is_open(expected.0).unwrap() && before.vertex_count() == states.len());
            states.extend(place.is_none().then_some(Some(state)));
            match rng.below(30) {
                0 => states.push(game.add_vertex(Player::Zero).map(|_| None).unwrap()),
                1 if seed % 2 == 0 => {
                    states.push(game.intern(1 << 40 | step, Player::Zero).map(|_| None).unwrap())
                }
                _ => {}
            }
        }
        for (vertex, state) in (0..).zip(&states) {
            assert_eq!(game.state(vertex).unwrap(), state.as_deref());
            assert_eq!(game.vertex_with_id(game.id(vertex).unwrap()), Some(vertex));
        }
        assert!(game.state(states.len() as u32).is_err());
    }
}

#[test]
fn edges_keep_their_colours_as_the_sets_outgrow_a_byte() {
    let mut game = Game::new();
    game.add_vertex(Player::Zero).unwrap();
    let colours = |edge: u32| if edge % 3 == 0 { vec![] } else { vec![edge / 2] };
    for edge in 0..700 {
        game.add_coloured_edge(0, 0, &colours(edge)).unwrap();
        assert!((0..=edge).step_by(7).all(|edge| game.edge_colours(edge).unwrap() == colours(edge)));
    }
}

#[test]
fn ids_that_count_up_can_be_followed_by_any_others() {
    for counted in [0, 1, 9, 5000] {
        let (mut game, rng) = (Game::new(), &mut Rng::new(counted));
        let (mut ids, mut known) = (Vec::from_iter(0..counted), HashMap::new());
        for _ in 0..50 {
            game.intern_ids(&ids, Player::One).unwrap();
            for &id in &ids {
                let next = known.len() as u32;
                known.entry(id).or_insert(next);
            }
            ids = Vec::from_iter(
                (0..rng.below(200)).map(|_| (rng.below(20_000) as u64) << (40 * rng.below(2))),
            );
        }
        assert_eq!(game.open_vertices().count(), known.len());
        assert!((0..20_000).all(|id| game.vertex_with_id(id) == known.get(&id).copied()));
        assert!(known.iter().all(|(&id, &vertex)| game.vertex_with_id(id) == Some(vertex)));
    }
}

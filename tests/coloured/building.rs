//! Colouring a game and reading it back.

use muller::{Algorithm, ConditionKind, Error, Formula, Game, Options, Parity, Player};

use crate::model::winners;

fn ring() -> Game {
    let mut game = Game::new();
    game.add_vertices(&[Player::Zero, Player::One]).unwrap();
    game.add_edges(&[0, 1], &[1, 0]).unwrap();
    game
}

#[test]
fn colours_are_read_back_sorted() {
    let mut game = ring();
    game.set_vertex_colours(1, &[u32::MAX, 3, 3]).unwrap();
    game.add_vertex_colours(&[1, 0, 1], &[5, 9, 3]).unwrap();
    assert_eq!(game.add_coloured_edge(0, 0, &[2, 1]).unwrap(), 2);
    game.add_edge_colours(&[2, 0], &[0, 4]).unwrap();
    assert_eq!(game.vertex_colours(0).unwrap(), [9]);
    assert_eq!(game.vertex_colours(1).unwrap(), [3, 5, u32::MAX]);
    assert_eq!([0, 1, 2].map(|edge| game.edge_colours(edge).unwrap()), [&[4][..], &[], &[0, 1, 2]]);
    game.set_edge_colours(2, &[]).unwrap();
    assert!(game.edge_colours(2).unwrap().is_empty());
}

#[test]
fn a_refused_call_changes_nothing() {
    let mut game = ring();
    for (result, fault) in [
        (game.set_vertex_colours(2, &[0]), "vertex = 2"),
        (game.set_edge_colours(2, &[0]), "edge = 2"),
        (game.add_vertex_colours(&[0, 5], &[0, 0]), "vertices[1] = 5"),
        (game.add_edge_colours(&[0, 5], &[0, 0]), "edges[1] = 5"),
        (game.add_edge_colours(&[0], &[0, 0]), "colours has 2"),
        (game.add_coloured_edge(0, 7, &[0]).map(|_| ()), "to = 7"),
        (game.set_priority(2, 1), "vertex = 2"),
        (game.set_priorities(1, &[1, 1]), "first = 1"),
    ] {
        assert!(matches!(&result, Err(Error::InvalidArgument(m)) if m.contains(fault)), "{result:?}");
    }
    assert_eq!((game.condition_kind(), game.edge_count()), (ConditionKind::Explicit, 2));
    assert!(game.priorities().eq([0, 0]));
    assert!(game.vertex_colours(0).unwrap().is_empty() && game.edge_colours(0).unwrap().is_empty());
}

#[test]
fn kinds_of_condition_do_not_mix() {
    type Call = fn(&mut Game) -> muller::Result<()>;
    let calls: [(&str, Call); 8] = [
        ("explicit", |game| game.add_winning_set(&[0])),
        ("parity", |game| game.set_priority(0, 1)),
        ("parity", |game| game.set_parity(Parity::MinOdd)),
        ("formula", |game| game.set_formula(Formula::buchi(0)?)),
        ("reachability", |game| game.set_reachability(0)),
        ("safety", |game| game.set_safety(0)),
        ("colours", |game| game.set_vertex_colours(0, &[0])),
        ("colours", |game| game.add_coloured_edge(0, 0, &[0]).map(|_| ())),
    ];
    for (first, begin) in calls {
        for (second, go_on) in calls {
            let mut game = ring();
            begin(&mut game).unwrap();
            let before = game.clone();
            let on_colours = |kind| !["explicit", "parity"].contains(&kind);
            let fits = first == second
                || [first, second].contains(&"colours") && on_colours(first) && on_colours(second);
            match go_on(&mut game) {
                Ok(()) => assert!(fits, "{second} after {first}"),
                Err(error) => {
                    assert!(
                        !fits && matches!(error, Error::MixedConditions(_)),
                        "{second} after {first}: {error}"
                    );
                    let stated = |game: &Game| {
                        let details =
                            (game.parity().ok(), game.formula().is_ok(), game.deciding_colour().ok());
                        (game.condition_kind(), details, game.edge_count())
                    };
                    assert_eq!(stated(&game), stated(&before));
                }
            }
        }
    }
}

#[test]
fn solving_needs_a_condition_and_an_algorithm_for_it() {
    let mut game = ring();
    game.set_edge_colours(0, &[1]).unwrap();
    assert!(game.formula().unwrap_err().to_string().contains("no formula yet"));
    assert!(game.solve(&Options::new()).unwrap_err().to_string().contains("no condition"));
    game.set_formula(Formula::buchi(1).unwrap()).unwrap();
    assert!(matches!(game.solve(&Options::new().algorithm(Algorithm::Sparse)), Err(Error::Unsupported(_))));
}

#[test]
fn a_solution_keeps_the_colours_that_it_was_solved_with() {
    let mut game = ring();
    game.set_edge_colours(0, &[1]).unwrap();
    game.set_formula(Formula::buchi(1).unwrap()).unwrap();
    let solution = game.solve(&Options::new()).unwrap();
    game.set_edge_colours(0, &[2]).unwrap();
    assert_eq!(winners(&mut game), [Player::One; 2]);
    game.set_formula(Formula::buchi(2).unwrap()).unwrap();
    assert_eq!(winners(&mut game), [Player::Zero; 2]);
    assert_eq!(solution.game().edge_colours(0).unwrap(), [1]);
    assert_eq!(solution.game().formula().unwrap(), &Formula::buchi(1).unwrap());
}

#[test]
fn a_game_without_vertices_is_solved_under_every_condition() {
    let mut games = [(); 4].map(|()| Game::new());
    games[0].set_parity(Parity::MinEven).unwrap();
    games[1].set_formula(Formula::streett(&[(0, 1), (2, 3)]).unwrap()).unwrap();
    games[2].set_reachability(0).unwrap();
    games[3].set_safety(0).unwrap();
    assert!(games.iter_mut().all(|game| winners(game).is_empty()));
}

#[test]
fn recolouring_keeps_the_colours_in_use() {
    let mut game = ring();
    game.set_edge_colours(1, &[7, 3]).unwrap();
    (0..3000).for_each(|colour| game.add_vertex_colours(&[1], &[colour]).unwrap());
    assert!(game.vertex_colours(1).unwrap().iter().copied().eq(0..3000));
    assert_eq!([game.edge_colours(0).unwrap(), game.edge_colours(1).unwrap()], [&[][..], &[3, 7]]);
    game.set_formula(Formula::generalised_buchi(&Vec::from_iter(0..3000)).unwrap()).unwrap();
    assert_eq!(winners(&mut game), [Player::Zero; 2]);
}

//! The oracles' winners, whichever techniques are switched off.

use muller::{Formula, Options, Player, Strategy};

use crate::common::{Rng, Switches};
use crate::model::*;

#[test]
fn tiny_games_agree_with_their_expansion() {
    let (mut rng, mut switches) = (Rng::new(21), Switches::default());
    for _ in 0..600 {
        let (arena, formula) = (Arena::random(&mut rng, 4, 8, 4), varied_formula(&mut rng, 4));
        let expected = arena.winners_by_expansion(|cycle| holds_on(&formula, cycle));
        switches.check(&arena.under(&formula), &expected, &format!("{formula} on {arena:?}"));
    }
}

#[test]
fn larger_games_agree_with_mcnaughtons_recursion() {
    let (mut rng, mut switches) = (Rng::new(22), Switches::default());
    for _ in 0..1200 {
        let (vertices, colours) = (2 + rng.below(30), 2 + rng.below(4));
        let edges = vertices + rng.below(2 * vertices);
        let (arena, formula) =
            (Arena::random(&mut rng, vertices, edges, colours), varied_formula(&mut rng, colours));
        let expected = arena.winners_by_recursion(&formula);
        switches.check(&arena.under(&formula), &expected, &format!("{formula} on {arena:?}"));
    }
    switches.assert_ran(&["parity"]);
}

#[test]
fn a_controller_and_a_certificate_add_their_work_but_no_solve() {
    // Player 0 has to visit each spoke of a hub.
    let (mut game, options) = (muller::Game::new(), Options::new());
    game.add_vertices(&[Player::Zero; 4]).unwrap();
    for spoke in 1..4 {
        game.add_coloured_edge(0, spoke, &[spoke - 1]).unwrap();
        game.add_edge(spoke, 0).unwrap();
    }
    game.set_formula(Formula::generalised_buchi(&[0, 1, 2]).unwrap()).unwrap();
    let solution = game.solve(&options).unwrap();
    let now = || ["solves", "controller_parts", "steps"].map(|name| solution.statistics().get(name).unwrap());
    let solved = now();
    let mut strategy = Strategy::new(&solution, Player::Zero).unwrap();
    (0..12).fold(0, |at, _| strategy.next(at).unwrap().unwrap());
    let played = now();
    solution.write_certificate(Vec::new(), &options).unwrap();
    assert_eq!([solved[0], played[0], now()[0]], [1; 3]);
    assert!(solved[1] == 0 && played[1] > 0 && solved[2] < played[2] && played[2] < now()[2]);
    assert_eq!(game.statistics().get("steps"), Some(solved[2]));
}

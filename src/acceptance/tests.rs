//! Which conditions reach the parity solver. The winners alone would not show it.

use super::*;
use crate::{Colour, Player};

/// Whether the game on one vertex with these loops goes to the parity solver.
fn is_taken_for_parity(formula: &Formula, loops: impl IntoIterator<Item = Vec<Colour>>) -> bool {
    let mut game = Game::new();
    game.add_vertex(Player::Zero).unwrap();
    for colours in loops {
        game.add_coloured_edge(0, 0, &colours).unwrap();
    }
    edge_priorities(&game, formula, &Watch::unlimited()).unwrap().is_some()
}

fn each_alone(colours: Colour) -> impl Iterator<Item = Vec<Colour>> {
    (0..colours).map(|colour| vec![colour])
}

fn muller(colours: Colour, wins: impl Fn(u32) -> bool) -> Formula {
    let members = |set: u32| (0..colours).filter(|colour| set >> colour & 1 == 1).collect::<Vec<_>>();
    let sets: Vec<_> = (0..1 << colours).filter(|&set| wins(set)).map(members).collect();
    Formula::muller(&members(!0), &sets.iter().map(Vec::as_slice).collect::<Vec<_>>()).unwrap()
}

#[test]
fn a_condition_on_four_colours_is_recognised_exactly_if_it_is_parity() {
    for family in 0..1u32 << 16 {
        let wins = |set: u32| family >> set & 1 == 1;
        // Zielonka: the tree is a chain exactly if each player's sets are closed under union.
        let is_parity = (0..16).all(|a| (0..16).all(|b| wins(a) != wins(b) || wins(a | b) == wins(a)));
        if is_parity || family % 7 == 0 {
            assert_eq!(is_taken_for_parity(&muller(4, wins), each_alone(4)), is_parity, "{family:#b}");
        }
    }
}

#[test]
fn parity_is_recognised_in_long_disguises() {
    let by_highest = muller(11, |set| set.checked_ilog2().is_some_and(|highest| highest % 2 == 0));
    assert!(is_taken_for_parity(&by_highest, each_alone(11)));

    let term =
        |even| (1..even).step_by(2).fold(format!("Inf({even})"), |text, odd| format!("Fin({odd}) & {text}"));
    let mut normal_form =
        Formula::parse(&(0..200).step_by(2).map(term).collect::<Vec<_>>().join("|")).unwrap();
    assert!(is_taken_for_parity(&normal_form, each_alone(200)));
    normal_form.negate();
    assert!(is_taken_for_parity(&normal_form, each_alone(200)));

    let negated = Formula::parse("Fin(!0) & (Fin(!1) & Inf(!2) | Inf(!3))").unwrap();
    assert!(is_taken_for_parity(&negated, each_alone(4)));
}

#[test]
fn edge_priorities_are_the_fewest_that_keep_the_order() {
    let mut game = Game::new();
    game.add_vertex(Player::Zero).unwrap();
    for colours in [&[][..], &[0], &[1], &[3], &[3, 4]] {
        game.add_coloured_edge(0, 0, colours).unwrap();
    }
    let priorities =
        |text| edge_priorities(&game, &Formula::parse(text).unwrap(), &Watch::unlimited()).unwrap();
    assert_eq!(priorities("Inf(4) | Fin(3) & (Inf(2) | Fin(1) & Inf(0))").unwrap()[..], [1, 2, 3, 3, 4]);
    assert_eq!(priorities("Inf(0) & Inf(1)"), None);
}

#[test]
fn rabin_pairs_are_recognised_if_their_colours_form_a_chain() {
    let pairs: Vec<_> = (0..40).map(|pair| (2 * pair, 2 * pair + 1)).collect();
    for formula in [Formula::rabin(&pairs).unwrap(), Formula::streett(&pairs).unwrap()] {
        assert!(is_taken_for_parity(&formula, (0..=80).map(|lowest| (lowest..80).collect())));
        assert!(!is_taken_for_parity(&formula, each_alone(80)));
    }
}

//! Conditions that a recursive or eager solver would not survive.

use muller::{Colour, Error, Formula, Game, Options, Parity, Player};

use crate::common::{Rng, on_a_small_stack};
use crate::model::*;

/// One vertex with a loop of each colour.
fn flower(owner: Player, colours: impl IntoIterator<Item = Colour>, formula: Formula) -> Game {
    let mut game = Game::new();
    game.add_vertex(owner).unwrap();
    for colour in colours {
        game.add_coloured_edge(0, 0, &[colour]).unwrap();
    }
    game.set_formula(formula).unwrap();
    game
}

#[test]
fn a_formula_a_million_deep_is_read_printed_and_solved() {
    on_a_small_stack(|| {
        let text = format!(
            "{}Inf(0) & Inf(3){}",
            "Inf(1) | (Fin(2) & (Inf(4) | (".repeat(333_334),
            ")))".repeat(333_334)
        );
        let formula = Formula::parse(&Formula::parse(&text).unwrap().to_string()).unwrap();
        assert_eq!(formula.terms().len(), 2_000_007);
        assert_eq!(winners(&mut flower(Player::Zero, [0, 2, 3], formula)), [Player::Zero]);
    });
}

#[test]
fn a_tree_thousands_deep_that_branches_at_the_bottom_is_solved() {
    on_a_small_stack(|| {
        // Player 1 can see only the colours that favour player 0, unless they are seen with better ones.
        let levels: String =
            (1..=750).rev().map(|i| format!("Inf({}) | (Fin({}) & (", 2 * i + 1, 2 * i)).collect();
        let formula = Formula::parse(&format!("{levels}Inf(0) & Inf(1){}", "))".repeat(750))).unwrap();
        let mut game = flower(Player::One, [], formula);
        for i in 0..=750 {
            game.add_coloured_edge(0, 0, &[2 * i + 1]).unwrap();
            game.add_coloured_edge(0, 0, &[2 * i, 2 * i + 1]).unwrap();
        }
        assert_eq!(winners(&mut game), [Player::One]);
        game.set_edge_colours(0, &[0, 1]).unwrap();
        assert_eq!(winners(&mut game), [Player::Zero]);
    });
}

#[test]
fn memory_does_not_follow_a_colours_number() {
    let colours = [7, 4_000_000_000, u32::MAX];
    let mut game = flower(Player::Zero, colours, Formula::generalised_buchi(&colours).unwrap());
    assert_eq!(game.solve(&Options::new().memory_budget(1 << 16)).unwrap().winners(), [Player::Zero]);
}

#[test]
fn a_node_with_exponentially_many_children_is_not_unfolded() {
    // The maximal rejecting sets lack one colour of each of the 200 pairs.
    let text: Vec<_> = (0..200).map(|i| format!("Inf({}) & Inf({})", 2 * i, 2 * i + 1)).collect();
    let formula = Formula::parse(&text.join(" | ")).unwrap();
    assert_eq!(winners(&mut flower(Player::Zero, 0..400, formula.try_clone().unwrap())), [Player::Zero]);
    assert_eq!(winners(&mut flower(Player::One, 0..400, formula)), [Player::One]);
}

/// Player 1 makes requests at vertex 0, and player 0 has `ways` to answer each.
fn answered_requests(pairs: u32, ways: usize) -> Game {
    let pairs: Vec<_> = (0..pairs).map(|i| (2 * i, 2 * i + 1)).collect();
    let mut game = flower(Player::One, [], Formula::streett(&pairs).unwrap());
    for &(request, response) in &pairs {
        let away = game.add_vertex(Player::Zero).unwrap();
        game.add_coloured_edge(0, away, &[request]).unwrap();
        for _ in 0..ways {
            game.add_coloured_edge(away, 0, &[response]).unwrap();
        }
    }
    game
}

/// The same with two ways, of which one fails to answer for the first `faulty` requests.
fn avoidable_faults(pairs: u32, faulty: u32) -> Game {
    let mut game = answered_requests(pairs, 2);
    (0..faulty).for_each(|pair| game.set_edge_colours(3 * pair + 1, &[]).unwrap());
    game
}

#[test]
fn streett_pairs_are_not_tried_in_every_order() {
    assert_eq!(winners(&mut avoidable_faults(12, 12)), [Player::Zero; 13]);
}

#[test]
fn streett_pairs_that_no_loop_breaks_are_left_out() {
    assert_eq!(winners(&mut avoidable_faults(60, 0)), [Player::Zero; 61]);
    assert_eq!(winners(&mut avoidable_faults(40, 3)), [Player::Zero; 41]);
}

#[test]
fn streett_pairs_are_checked_one_by_one_if_player_zero_has_no_choice() {
    let mut game = answered_requests(300, 1);
    assert_eq!(winners(&mut game), [Player::Zero; 301]);
    game.set_edge_colours(2 * 150 + 1, &[]).unwrap();
    assert_eq!(winners(&mut game), [Player::One; 301]);
}

#[test]
fn parity_in_normal_forms_agrees_with_priorities() {
    let mut rng = Rng::new(8);
    let count = 120;
    let term = |even| {
        (even + 1..count).step_by(2).fold(format!("Inf({even})"), |text, odd| format!("Fin({odd}) & {text}"))
    };
    let terms: Vec<_> = (0..count).step_by(2).map(term).collect();
    let formula = Formula::parse(&terms.join(" | ")).unwrap();
    for parity in [Parity::MaxEven, Parity::MaxOdd] {
        let arena = Arena::random(&mut rng, 3000, 7000, 0);
        let priorities: Vec<_> = arena.owners.iter().map(|_| rng.below(count) as Colour).collect();
        let (mut plain, mut disguised) = (arena.bare(), arena.bare());
        plain.set_parity(parity).unwrap();
        plain.set_priorities(0, &priorities.iter().map(|&p| p.into()).collect::<Vec<_>>()).unwrap();
        disguised.add_vertex_colours(&(0..3000).collect::<Vec<_>>(), &priorities).unwrap();
        let mut formula = formula.try_clone().unwrap();
        if parity == Parity::MaxOdd {
            formula.negate();
        }
        disguised.set_formula(formula).unwrap();
        assert_eq!(winners(&mut disguised), winners(&mut plain));
    }
}

#[test]
fn solving_stops_when_asked_and_can_be_repeated() {
    let mut game = avoidable_faults(5000, 5000);
    assert!(matches!(game.solve(&Options::new().memory_budget(1 << 8)), Err(Error::OverBudget)));
    let polls = std::sync::atomic::AtomicUsize::new(0);
    let third_poll = move || polls.fetch_add(1, std::sync::atomic::Ordering::Relaxed) == 2;
    assert!(matches!(game.solve(&Options::new().terminate(third_poll)), Err(Error::Interrupted)));
    assert_eq!(winners(&mut game), [Player::Zero; 5001]);
}

/// Player 0 wins less in each attempt, and what the failed ones noted must not be kept. A long ring through
/// vertex 0 makes each attempt too large for the solver's memo, which would hold on to it.
#[test]
fn a_controller_forgets_failed_attempts() {
    const RING: u32 = 270_000;
    let mut game = Game::new();
    game.add_vertices(&vec![Player::Zero; RING as usize]).unwrap();
    let mut edges: Vec<(u32, u32, &[Colour])> = vec![(0, 0, &[0]), (0, 0, &[1])];
    edges.extend((0..RING).map(|vertex| (vertex, (vertex + 1) % RING, &[][..])));
    for link in 0..40 {
        let b = game.add_vertices(&[Player::One, Player::Zero, Player::One]).unwrap();
        let (c, d) = (b + 1, b + 2);
        let plain = [(0, b), (b, 0), (b, c), (c, c), (d, 0), (d, if link == 0 { d } else { c - 3 })];
        edges.extend(plain.map(|(from, to)| (from, to, &[][..])));
        edges.push((c, d, &[2]));
    }
    for (from, to, colours) in edges {
        game.add_coloured_edge(from, to, colours).unwrap();
    }
    game.set_formula(Formula::parse("Inf(2) | Inf(0) & Inf(1)").unwrap()).unwrap();
    let solution = game.solve(&Options::new()).unwrap();
    assert!(solution.region(Player::Zero).eq(0..RING));
    let options = Options::new().memory_budget(64 << 20);
    let mut controller = muller::Strategy::with_options(&solution, Player::Zero, &options).unwrap();
    assert_eq!(controller.next(0).unwrap(), Some(0));
}

//! The techniques that the shape of the arena allows.

use super::*;
use crate::Player::{One, Zero};

#[test]
fn goals_that_derive_others_are_spared() {
    run(1500, [(Technique::Pivots, 300), (Technique::GoalSearch, 100)], |dice| {
        let (size, goals, rarity, width) =
            (40 + dice.below(160), 7 + dice.below(14), 2 + dice.below(12), 1 + dice.below(6));
        let mut sketch = Sketch::ring(dice, size, rarity);
        let (assumption, on_edges) = (goals, dice.one_in(2));
        for colour in (0..=assumption).flat_map(|colour| std::iter::repeat_n(colour, width as usize)) {
            let edge = dice.below(sketch.edges.len() as u32) as usize;
            if on_edges {
                sketch.edges[edge].2.push(colour)
            } else {
                sketch.paint(sketch.edges[edge].0, colour)
            }
        }
        sketch.spoil(dice);
        let kind = dice.below(6);
        let goal = |goal: u32| match (kind, goal % 4) {
            (0, 0) => format!("(Fin({}) | Inf({goal}))", goal + 1),
            (1, 0) => format!("Inf(!{goal})"),
            _ => format!("Inf({goal})"),
        };
        let all = dice.join((0..goals).map(goal), "&");
        let formula = if kind % 2 == 0 { format!("Fin({assumption}) | {all}") } else { all };
        let swap = dice.one_in(2);
        verified(&sketch.game(dice, &formula, swap));
    });
}

/// Player 1 makes any request. Player 0 may grant it, grant another, or make a further one on the way back.
fn requests(dice: &mut Dice, pairs: u32) -> Sketch {
    let mut sketch = Sketch::default();
    let hub = sketch.vertex(One);
    for pair in 0..pairs {
        let (asked, granted) = (sketch.vertex(Zero), sketch.vertex(One));
        sketch.edge(hub, asked, &[2 * pair]);
        sketch.edge(asked, granted, &[]);
        sketch.edge(granted, hub, &[2 * pair + 1]);
        sketch.edge(asked, hub, &[]);
        if dice.one_in(2) {
            sketch.edge(asked, hub, &[dice.below(2 * pairs)]);
        }
    }
    sketch
}

fn streett(dice: &mut Dice, pairs: u32) -> String {
    dice.join((0..pairs).map(|pair| format!("(Fin({}) | Inf({}))", 2 * pair, 2 * pair + 1)), "&")
}

#[test]
fn streett_games_are_probed_and_won_under_a_restraint() {
    run(600, [(Technique::Probes, 300), (Technique::Restraint, 20)], |dice| {
        let pairs = 2 + dice.below(6);
        let mut sketch = requests(dice, pairs);
        if dice.one_in(3) {
            // Two requests that meet at one vertex take memory.
            let shared = sketch.vertex(Zero);
            for pair in 0..2 {
                sketch.edge(0, shared, &[2 * pair]);
                sketch.edge(shared, 0, &[2 * pair + 1]);
            }
        }
        sketch.spoil(dice);
        let (formula, swap) = (streett(dice, pairs), dice.one_in(2));
        if dice.one_in(4) {
            sketch.paint(0, 2 * pairs);
            verified(&sketch.game(dice, &format!("Fin({}) | {formula}", 2 * pairs), swap));
        } else {
            let game = sketch.game(dice, &formula, swap);
            let solution = verified(&game);
            assert!(is_positional(&solution, if swap { Zero } else { One }));
        }
    });
}

#[test]
fn many_pairs_with_a_simple_strategy_need_no_memory() {
    run(4, [], |dice| {
        let formula = streett(dice, 40);
        let game = requests(dice, 40).game(dice, &formula, false);
        let solution = verified_without(&game, Techniques::default()).0;
        assert!(solution.region(One).next().is_none() && is_positional(&solution, Zero));
    });
}

/// Each layer is a loop that player 0 leaves only by a vertex of colour 2, from which player 1 may go down.
fn layers(dice: &mut Dice) -> Sketch {
    let (mut sketch, mut ends) = (Sketch::default(), Vec::<(Vertex, Vertex)>::new());
    for _ in 0..20 + dice.below(120) {
        let (entry, exit) = (sketch.vertex(Zero), sketch.vertex(One));
        let mut last = entry;
        for _ in 0..1 + dice.below(3) {
            let next = sketch.vertex(if dice.one_in(3) { Zero } else { One });
            sketch.edge(last, next, &[]);
            last = next;
        }
        sketch.edge(last, entry, &[]);
        sketch.edge(exit, ends.last().map_or(entry, |below| below.0), &[2]);
        sketch.edges.extend((!ends.is_empty()).then_some((entry, exit, vec![])));
        ends.push((entry, exit));
    }
    let top = ends[ends.len() - 1];
    for &(entry, exit) in &ends {
        sketch.edge(exit, top.0, &[2]);
        if sketch.owners[entry as usize + 2] == One {
            sketch.edge(entry + 2, top.1, &[]);
        }
    }
    sketch.spoil(dice);
    sketch
}

#[test]
fn parity_games_are_lost_a_layer_at_a_time() {
    run(500, [(Technique::Nearby, 200)], |dice| {
        let (sketch, swap, noise) = (layers(dice), dice.below(2), 1 + dice.below(12));
        let mut game = Game::new();
        for (vertex, &owner) in (0..).zip(&sketch.owners) {
            let is_exit = sketch.edges.iter().any(|edge| edge.0 == vertex && !edge.2.is_empty());
            let priority = if dice.one_in(2 * noise) { dice.below(7) } else { 3 + u32::from(is_exit) };
            game.add_vertex(if swap == 1 { owner.opponent() } else { owner }).unwrap();
            game.set_priority(vertex, (priority + swap).into()).unwrap();
        }
        sketch.edges.iter().for_each(|edge| game.add_edge(edge.0, edge.1).unwrap());
        // A dead end with a high priority keeps the game from the sweeps.
        let dead_end = game.add_vertex(Player::Zero).unwrap();
        game.set_priority(dead_end, 100).unwrap();
        verified(&game);
    });
}

#[test]
fn emerson_lei_games_are_lost_a_layer_at_a_time() {
    run(500, [(Technique::Nearby, 100)], |dice| {
        let mut sketch = layers(dice);
        for edge in &mut sketch.edges {
            let mut colours = if edge.2.is_empty() { vec![dice.below(2)] } else { vec![2, 3] };
            colours.extend(dice.one_in(6).then(|| dice.below(6)));
            edge.2 = colours;
        }
        let formulas = [
            "Inf(2) & Inf(3) & Inf(0)",
            "Fin(0) | Fin(1) | Inf(2) & Inf(3)",
            "(Fin(0) | Inf(2)) & (Fin(1) | Inf(3)) & (Fin(4) | Inf(5))",
            "Inf(2) & Fin(4) | Inf(3) & Fin(5)",
        ];
        let (formula, swap) = (formulas[dice.below(4) as usize], dice.one_in(2));
        verified(&sketch.game(dice, formula, swap));
    });
}

/// A ring on which player 1 may undo each move, under a fairness pair of its own.
#[test]
fn fairness_pairs_are_peeled_by_a_cascade() {
    run(1000, [(Technique::Cascades, 500)], |dice| {
        let (cells, mut sketch, mut unfair) = (3 + dice.below(8), Sketch::default(), Vec::new());
        sketch.owners.resize(cells as usize, Zero);
        for (from, step) in (0..cells).flat_map(|cell| [(cell, 1), (cell, cells - 1)]) {
            let (tried, colour) = (sketch.vertex(One), 2 + 2 * unfair.len() as u32);
            sketch.edge(from, tried, &[colour]);
            sketch.edge(tried, (from + step) % cells, &[colour + 1]);
            sketch.edge(tried, if dice.one_in(4) { dice.below(cells) } else { from }, &[]);
            unfair.push(format!("Inf({colour}) & Fin({})", colour + 1));
        }
        (0..2).for_each(|goal| sketch.paint(dice.below(cells), goal));
        sketch.spoil(dice);
        let (formula, swap) = (format!("Inf(0) & Inf(1) | {}", dice.join(unfair, "|")), dice.one_in(2));
        verified(&sketch.game(dice, &formula, swap));
    });
}

/// Any formula on many colours, negated ones too, so that branches nest.
#[test]
fn random_games_are_solved_whichever_techniques_are_on() {
    fn formula(dice: &mut Dice, leaves: u32, colours: u32, is_and: bool) -> String {
        if leaves == 1 {
            let kind =
                ["Inf(", "Fin(", "Inf(", "Fin(", "Inf(", "Fin(", "Inf(!", "Fin(!"][dice.below(8) as usize];
            return format!("{kind}{})", dice.below(colours));
        }
        let count = 2 + dice.below(leaves.min(7) - 1);
        let parts =
            Vec::from_iter((0..count).map(|part| formula(dice, (leaves + part) / count, colours, !is_and)));
        dice.join(parts, if is_and { "&" } else { "|" })
    }
    run(3000, [(Technique::Probes, 500), (Technique::Cascades, 50)], |dice| {
        let (size, colours, rarity) = (1 + dice.below(24), 2 + dice.below(9), 1 + dice.below(4));
        let mut sketch = Sketch::ring(dice, size, rarity);
        for edge in &mut sketch.edges {
            edge.2.extend((0..dice.below(3)).map(|_| dice.below(colours)));
        }
        sketch.spoil(dice);
        let (leaves, is_and, swap) = (2 + dice.below(20), dice.one_in(2), dice.one_in(2));
        let formula = formula(dice, leaves, colours, is_and);
        verified(&sketch.game(dice, &formula, swap));
    });
}

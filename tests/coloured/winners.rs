//! Each kind of condition against its definition.

use muller::{Colour, Formula, Parity, Player};

use crate::common::{Rng, is_max};
use crate::model::*;

pub const PARITIES: [Parity; 4] = [Parity::MaxEven, Parity::MaxOdd, Parity::MinEven, Parity::MinOdd];

fn tiny_arena(rng: &mut Rng, colours: usize) -> Arena {
    let vertices = 1 + rng.below(4);
    let edges = vertices + rng.below(5);
    Arena::random(rng, vertices, edges, colours)
}

/// Checks `formula` against the expansion of `meaning`, which is told whether each colour recurs.
fn check_meaning(arena: &Arena, formula: Formula, meaning: impl Fn(&dyn Fn(Colour) -> bool) -> bool) {
    let expected =
        arena.winners_by_expansion(|cycle| meaning(&|c| cycle.iter().any(|arc| arc.colours.contains(&c))));
    assert_eq!(winners(&mut arena.under(&formula)), expected, "{formula} on {arena:?}");
}

fn parity_holds(parity: Parity, decisive: i128) -> bool {
    (decisive % 2 == 0) == matches!(parity, Parity::MaxEven | Parity::MinEven)
}

#[test]
fn formulas_agree_with_their_expansion() {
    let mut rng = Rng::new(1);
    for _ in 0..2000 {
        let (arena, formula) = (tiny_arena(&mut rng, 4), varied_formula(&mut rng, 4));
        let expected = arena.winners_by_expansion(|cycle| holds_on(&formula, cycle));
        assert_eq!(winners(&mut arena.under(&formula)), expected, "{formula} on {arena:?}");
    }
}

#[test]
fn shorthands_agree_with_their_expansion() {
    let mut rng = Rng::new(2);
    for _ in 0..400 {
        let arena = tiny_arena(&mut rng, 4);
        let (some, others) = (some_colours(&mut rng, 4, 2), some_colours(&mut rng, 4, 2));
        let pairs: Vec<_> =
            (0..rng.below(4)).map(|_| (rng.below(4) as Colour, rng.below(4) as Colour)).collect();
        check_meaning(&arena, Formula::buchi(1).unwrap(), |inf| inf(1));
        check_meaning(&arena, Formula::co_buchi(1).unwrap(), |inf| !inf(1));
        check_meaning(&arena, Formula::generalised_buchi(&some).unwrap(), |inf| some.iter().all(|&c| inf(c)));
        check_meaning(&arena, Formula::rabin(&pairs).unwrap(), |inf| {
            pairs.iter().any(|p| !inf(p.0) && inf(p.1))
        });
        check_meaning(&arena, Formula::streett(&pairs).unwrap(), |inf| {
            pairs.iter().all(|p| !inf(p.0) || inf(p.1))
        });
        check_meaning(&arena, Formula::gr1(&some, &others).unwrap(), |inf| {
            !some.iter().all(|&c| inf(c)) || others.iter().all(|&c| inf(c))
        });
        let sets: Vec<_> = all_sets(3).filter(|_| rng.below(2) == 0).collect();
        let muller =
            Formula::muller(&[2, 0, 1], &sets.iter().map(Vec::as_slice).collect::<Vec<_>>()).unwrap();
        check_meaning(&arena, muller, |inf| sets.contains(&(0..3).filter(|&c| inf(c)).collect()));
        let (parity, count) = (PARITIES[rng.below(4)], rng.below(5) as Colour);
        check_meaning(&arena, Formula::parity(parity, count).unwrap(), |inf| {
            let seen = (0..count).filter(|&c| inf(c)).map(i128::from);
            parity_holds(
                parity,
                if is_max(parity) { seen.max().unwrap_or(-1) } else { seen.min().unwrap_or(count.into()) },
            )
        });
    }
}

#[test]
fn priorities_agree_with_their_expansion() {
    let mut rng = Rng::new(3);
    for _ in 0..2000 {
        let (arena, parity) = (tiny_arena(&mut rng, 0), PARITIES[rng.below(4)]);
        let bases = [0, 0, (1 << 32) - 6, 1 << 40, u64::MAX - 4];
        let (first, choices) = (rng.below(5), 1 + rng.below(4));
        let given = arena.owners.len() - rng.below(2);
        let priorities: Vec<_> =
            (0..given).map(|_| bases[(first + rng.below(choices)) % 5] + rng.below(5) as u64).collect();
        let mut game = arena.bare();
        game.set_priorities(0, &priorities).unwrap();
        game.set_parity(parity).unwrap();
        let expected = arena.winners_by_expansion(|cycle| {
            let seen = cycle.iter().map(|arc| i128::from(priorities.get(arc.from).copied().unwrap_or(0)));
            parity_holds(parity, if is_max(parity) { seen.max() } else { seen.min() }.unwrap())
        });
        assert_eq!(winners(&mut game), expected, "{parity} {priorities:?} on {arena:?}");
    }
}

/// The arena in which seeing colour 0 leads to a sink, whose loop is the last edge.
fn with_sink(arena: &Arena) -> Arena {
    let (mut sunk, sink) = (arena.clone(), arena.owners.len());
    let marked = |vertex: usize| arena.vertex_colours[vertex].contains(&0);
    sunk.arcs.retain(|arc| !marked(arc.from));
    sunk.arcs.iter_mut().filter(|arc| arc.colours.contains(&0)).for_each(|arc| arc.to = sink);
    let sources = (0..sink).filter(|&vertex| marked(vertex)).chain([sink]);
    sunk.arcs.extend(sources.map(|from| Arc { from, to: sink, colours: vec![] }));
    sunk.owners.push(Player::Zero);
    sunk
}

#[test]
fn reachability_and_safety_agree_with_their_expansion() {
    let mut rng = Rng::new(4);
    for round in 0..2000 {
        let (arena, reach) = (tiny_arena(&mut rng, 2), round % 2 == 0);
        let sink = arena.owners.len();
        let mut game = arena.coloured();
        if reach { game.set_reachability(0) } else { game.set_safety(0) }.unwrap();
        let expected = with_sink(&arena).winners_by_expansion(|cycle| (cycle[0].from == sink) == reach);
        assert_eq!(winners(&mut game), expected[..sink], "reach = {reach} on {arena:?}");
    }
}

#[test]
fn larger_games_agree_with_mcnaughtons_recursion() {
    let mut rng = Rng::new(5);
    for _ in 0..1500 {
        let (vertices, colours) = (2 + rng.below(24), 2 + rng.below(4));
        let edges = vertices + rng.below(2 * vertices);
        let arena = Arena::random(&mut rng, vertices, edges, colours);
        let formula = varied_formula(&mut rng, colours);
        assert_eq!(
            winners(&mut arena.under(&formula)),
            arena.winners_by_recursion(&formula),
            "{formula} on {arena:?}"
        );
    }
}

#[test]
fn pairs_on_nested_colours_agree_with_mcnaughtons_recursion() {
    let mut rng = Rng::new(9);
    for round in 0..600 {
        let mut arena = Arena::random(&mut rng, 10, 22, 0);
        for (arc, own) in arena.arcs.iter_mut().zip(&mut arena.edge_colours) {
            *own = (rng.below(7) as Colour..6).collect();
            arc.colours = own.clone();
        }
        let formula = [Formula::rabin, Formula::streett][round % 2](&[(0, 1), (2, 3), (4, 5)]).unwrap();
        assert_eq!(
            winners(&mut arena.under(&formula)),
            arena.winners_by_recursion(&formula),
            "{formula} on {arena:?}"
        );
    }
}

#[test]
fn every_condition_on_three_colours_agrees_with_mcnaughtons_recursion() {
    let mut rng = Rng::new(6);
    let sets: Vec<_> = all_sets(3).collect();
    for family in 0..256 {
        let chosen: Vec<_> = (0..8).filter(|set| family >> set & 1 == 1).map(|set| &sets[set][..]).collect();
        let formula = Formula::muller(&[0, 1, 2], &chosen).unwrap();
        for _ in 0..8 {
            let arena = Arena::random(&mut rng, 6, 14, 3);
            assert_eq!(
                winners(&mut arena.under(&formula)),
                arena.winners_by_recursion(&formula),
                "{formula} on {arena:?}"
            );
        }
    }
}

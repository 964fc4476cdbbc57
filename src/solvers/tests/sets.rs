//! The technique for nested winning sets. The full test has to find the same sets held.

use super::*;

#[test]
fn a_set_that_extends_a_held_one_is_tested_where_it_is_new() {
    run(1500, [(Technique::Extension, 500)], |dice| {
        let (rungs, stray, mut sketch) = (2 + dice.below(9), 2 + dice.below(10), Sketch::default());
        for foot in (0..rungs).map(|rung| 3 * rung) {
            sketch.owners.extend([Player::Zero, Player::One, Player::One]);
            let down = if dice.one_in(stray) { dice.below(foot + 1) } else { 0 };
            let up = (foot + 3 + 3 * u32::from(dice.one_in(stray))).min(3 * rungs - 3);
            let further = dice.one_in(stray).then(|| (foot + dice.below(3), dice.below(3 * rungs)));
            let edges =
                [(foot, foot + 1), (foot + 1, foot), (foot, foot + 2), (foot + 2, down), (foot + 2, up)];
            edges.into_iter().chain(further).for_each(|(from, to)| sketch.edge(from, to, &[]));
        }
        sketch.spoil(dice);
        // A long detour from the first foot takes every set with that foot past a machine word.
        let detour = Vec::from_iter((0..64).map(|_| sketch.vertex(Player::Zero)));
        let way = [&[0], &detour[..], &[0]].concat();
        way.windows(2).for_each(|pair| sketch.edge(pair[0], pair[1], &[]));
        let mut game = Game::new();
        game.add_vertices(&sketch.owners).unwrap();
        sketch.edges.iter().for_each(|edge| game.add_edge(edge.0, edge.1).unwrap());
        for rung in 0..rungs {
            let other = dice.one_in(stray).then(|| 3 * dice.below(rung + 1)..3 * rung + 2 + dice.below(2));
            for set in (!dice.one_in(2 * stray)).then_some(0..3 * rung + 3).into_iter().chain(other) {
                let detour = if set.start == 0 { &detour[..] } else { &[] };
                game.add_winning_set(&Vec::from_iter(set.chain(detour.iter().copied()))).unwrap();
            }
        }
        let held = |solution: Solution| solution.game().memo.explicit.held.numbers.to_vec();
        let in_full = game.clone().solve(&Options::new().switch_off("extension").unwrap()).unwrap();
        assert_eq!(held(verified(&game)), held(in_full));
    });
}

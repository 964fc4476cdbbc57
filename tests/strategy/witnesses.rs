//! Witnesses are what their definitions say.

use std::collections::HashMap;

use muller::{Options, Player, Reason, Witness};

use crate::common::{Rng, Small, mask, mcnaughton, members};
use crate::{small, solved};

fn exits(game: &Small, set: u32) -> u32 {
    members(set).filter(|&v| game.owners[v] == Player::One).fold(0, |exits, v| exits | game.successors[v])
        & !set
}

/// Checks a witness for `set`, given the held sets.
fn check(game: &Small, set: u32, witness: &Witness, held: &[u32]) {
    let moves = |vertex: usize| game.successors[vertex] & set;
    let all_can_be_left = |within: u32| {
        held.iter().all(|&subset| subset == set || subset & !within != 0 || exits(game, subset) & within != 0)
    };
    let is_right = match witness.reason() {
        Reason::Held => {
            // Cut down to the set, the game is won everywhere, and player 0 needs the set to win somewhere.
            let mut inner = game.clone();
            inner.successors = (0..game.owners.len()).map(moves).collect();
            let wins = |inner: &Small| {
                members(set).map(|v| mcnaughton(inner)[v] == Player::Zero).collect::<Vec<_>>()
            };
            let won = wins(&inner).iter().all(|&won| won);
            inner.sets.retain(|&other| other != set);
            set != 0 && members(set).all(|v| moves(v) != 0) && won && !wins(&inner).contains(&true)
        }
        Reason::Empty => set == 0,
        Reason::NoSuccessor => witness.vertex().is_some_and(|v| set >> v & 1 == 1 && moves(v as usize) == 0),
        Reason::ClosedSubset => {
            let subset = game.sets[witness.subset().unwrap()];
            held.contains(&subset)
                && subset & set == subset
                && subset != set
                && exits(game, subset) & set == 0
        }
        _ => {
            let trap = mask(witness.trap());
            let stays =
                |v: usize| moves(v) & trap != 0 && (game.owners[v] == Player::One || moves(v) & !trap == 0);
            let avoids = (set & !trap) >> witness.vertex().unwrap() & 1 == 1;
            trap != 0 && trap & !set == 0 && avoids && members(trap).all(stays) && all_can_be_left(trap)
        }
    };
    assert!(is_right, "{witness:?} of {set:b} in {game:?}");
}

#[test]
fn each_set_has_a_true_witness() {
    let mut counts = HashMap::new();
    for seed in 0..900 {
        let game = small(seed, 6);
        let solution = solved(game.game());
        let witnesses: Vec<_> =
            (0..game.sets.len()).map(|set| solution.witness(set, &Options::new()).unwrap()).collect();
        let pairs = || game.sets.iter().copied().zip(&witnesses);
        let held: Vec<_> =
            pairs().filter(|(_, witness)| witness.reason() == Reason::Held).map(|(set, _)| set).collect();
        for (set, witness) in pairs() {
            check(&game, set, witness, &held);
            *counts.entry(witness.reason()).or_insert(0) += 1;
        }
    }
    assert!(counts.len() == 5 && counts.values().all(|&count| count > 50), "{counts:?}");
}

#[test]
fn each_arena_has_a_true_witness() {
    for seed in 0..3000 {
        let mut arena = Small::arena(&mut Rng::new(seed), 9);
        let witness = arena.game().connectivity_witness(&Options::new()).unwrap();
        assert_eq!(
            witness.reason() == Reason::Held,
            arena.game().is_forced_connected(&Options::new()).unwrap()
        );
        arena.sets.push(arena.all());
        check(&arena, arena.all(), &witness, &[]);
    }
}

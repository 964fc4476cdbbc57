//! Cores of every kind, in finished and unfinished games, against McNaughton's algorithm.

use muller::{CoreKind, DeadEnds, Error, Game, Options, Player};

use crate::common::{Rng, dead_end_winner};
use crate::model::{Condition, Model};

/// Whether `winner` wins from `start` once she has conceded these.
fn wins(model: &Model, start: usize, winner: Player, kind: CoreKind, conceded: &[u64]) -> bool {
    let (mut model, is_conceded) = (model.clone(), |item: usize| conceded.contains(&(item as u64)));
    match (kind, &mut model.condition) {
        (CoreKind::Condition, Condition::Sets(sets)) => {
            *sets = (0..sets.len()).filter(|&set| !is_conceded(set)).map(|set| sets[set]).collect();
        }
        (CoreKind::Condition, Condition::Parity(parity)) => {
            // Doubled priorities leave room for one of the loser's beside each.
            let losers = u32::from((*parity == muller::Parity::MaxEven) == (winner == Player::Zero));
            for node in &mut model.nodes {
                node.label =
                    2 * node.label + if is_conceded(node.label as usize) { losers } else { node.label % 2 };
            }
        }
        (CoreKind::Condition, Condition::Formula(text)) => {
            let atoms = conceded
                .iter()
                .flat_map(|c| ["Inf(", "Fin(", "Inf(!", "Fin(!"].map(|atom| format!("{atom}{c})")));
            *text = atoms
                .fold(text.to_string(), |text, atom| text.replace(&atom, ["f", "t"][winner as usize]))
                .leak();
        }
        _ => {
            for vertex in 0..model.nodes.len() {
                let node = &mut model.nodes[vertex];
                if !node.open && model.edges.iter().all(|edge| edge.0 != vertex) {
                    node.owner = dead_end_winner(model.rule, node.owner).opponent();
                }
            }
            let is_kept = |&(number, &(from, _, colours)): &(usize, &(usize, usize, u32))| {
                let has_conceded = (0..3).any(|colour| colours >> colour & 1 == 1 && is_conceded(colour));
                model.nodes[from].owner != winner
                    || !if kind == CoreKind::Edges { is_conceded(number) } else { has_conceded }
            };
            model.edges = model.edges.iter().enumerate().filter(is_kept).map(|(_, &edge)| edge).collect();
            model.rule = DeadEnds::StuckLoses;
        }
    }
    model.decided()[start] == Some(winner)
}

/// All that can be conceded, unless the kind has no meaning here.
fn candidates(model: &Model, winner: Player, kind: CoreKind) -> Option<Vec<u64>> {
    let colours = |has: &dyn Fn(u64) -> bool| Some((0..5).filter(|&colour| has(colour)).collect());
    match (kind, &model.condition) {
        (CoreKind::Edges, _) => Some((0..model.edges.len() as u64).collect()),
        (CoreKind::Moves, Condition::Sets(_) | Condition::Parity(_)) => None,
        (CoreKind::Moves, _) => colours(&|colour| model.edges.iter().any(|edge| edge.2 >> colour & 1 == 1)),
        (_, Condition::Sets(sets)) => (winner == Player::Zero).then(|| (0..sets.len() as u64).collect()),
        (_, Condition::Parity(_)) => {
            colours(&|priority| model.nodes.iter().any(|node| node.label == priority as u32))
        }
        (_, Condition::Formula(text)) => colours(&|colour| text.contains(&colour.to_string())),
        (_, Condition::Seeker(_)) => None,
    }
}

/// Checks each kind of core at one vertex, and counts those that are not empty, by kind and winner.
///
/// `model` is the game in force for `given`, and its first edges have these `numbers` there.
pub fn check(
    given: &Model,
    model: &Model,
    numbers: &[u64],
    game: &mut Game,
    rng: &mut Rng,
    counts: &mut [[usize; 2]; 3],
) {
    let (options, start) = (&Options::new(), rng.below(model.nodes.len()));
    let (solution, winner) = (game.solve_partially(options).unwrap(), model.decided()[start]);
    for (kind, counts) in [CoreKind::Condition, CoreKind::Moves, CoreKind::Edges].into_iter().zip(counts) {
        let core = |named: Option<&[u64]>| solution.core(start as u32, kind, named, options);
        let Some(winner) = winner else {
            assert!(core(None).unwrap_err().to_string().contains("undecided"));
            continue;
        };
        let Some(mut candidates) = candidates(given, winner, kind) else {
            assert!(matches!(core(None), Err(Error::Unsupported(_))), "{kind:?} in {model:?}");
            continue;
        };
        let is_named = rng.percent(40);
        candidates.retain(|_| !is_named || rng.percent(70));
        candidates.reverse();
        let core = core(is_named.then_some(&candidates)).unwrap();
        let (members, case) =
            (core.members(), format!("{kind:?} among {candidates:?} at {start} in {model:?}"));
        assert!(core.winner() == winner && members.is_sorted(), "{case}");
        assert!(members.iter().all(|member| candidates.contains(member)), "{members:?}: {case}");
        let wins_without = |conceded: &[u64]| {
            let places = (0..).zip(numbers).filter(|(_, number)| conceded.contains(number));
            let places = Vec::from_iter(places.map(|(place, _)| place));
            wins(model, start, winner, kind, if kind == CoreKind::Edges { &places } else { conceded })
        };
        candidates.retain(|candidate| !members.contains(candidate));
        assert!(wins_without(&candidates), "{members:?} loses: {case}");
        for &member in members {
            let more = [&candidates[..], &[member]].concat();
            assert!(!wins_without(&more), "{members:?} can spare {member}: {case}");
        }
        counts[winner as usize] += usize::from(!members.is_empty());
    }
}

#[test]
fn each_core_wins_and_loses_without_any_one_member() {
    let mut counts = [[0; 2]; 3];
    for seed in 0..1500 {
        let mut rng = Rng::new(seed);
        let (mut model, mut game) = Model::new(seed, &mut rng);
        (0..8 + rng.below(20)).for_each(|_| model.change(&mut game, &mut rng, 7));
        while let Some(&open) = model.open().first().filter(|_| seed % 2 == 0) {
            model.expand(&mut game, &mut rng, open, 7);
        }
        let numbers = Vec::from_iter(0..model.edges.len() as u64);
        check(&model, &model, &numbers, &mut game, &mut rng, &mut counts);
    }
    assert!(counts.as_flattened().iter().all(|&count| count > 10), "{counts:?}");
}

//! `decide`, `decided`, `explore` and `solve`, after any sequence of changes.

use muller::{Algorithm, Game, Options, Player};

use crate::common::Rng;
use crate::model::{Condition, Model, PLAYERS};

fn assert_suggests_open_vertices(model: &Model, next: &[u32], most: usize) {
    assert!(next.len() <= most && (most == 0 || !next.is_empty()), "{next:?} in {model:?}");
    for (place, &vertex) in next.iter().enumerate() {
        assert!(
            model.nodes[vertex as usize].open && !next[..place].contains(&vertex),
            "{next:?} in {model:?}"
        );
    }
}

fn ask(model: &Model, game: &mut Game, rng: &mut Rng) -> Option<Player> {
    let is_explicit = matches!(model.condition, Condition::Sets(_));
    let options = Options::new().algorithm(if is_explicit && rng.percent(10) {
        Algorithm::Sparse
    } else {
        Algorithm::Auto
    });
    let (expected, vertex) =
        (model.decided(), if rng.percent(60) { 0 } else { rng.below(model.nodes.len()) });
    match rng.below(4) {
        0 => assert_eq!(
            game.decide(vertex as u32, &options).unwrap(),
            expected[vertex],
            "{vertex} in {model:?}"
        ),
        1 if model.open().is_empty() => {
            let solution = game.solve(&options).unwrap();
            assert_eq!(solution.winners(), model.winners(), "{model:?}");
            let mut certificate = Vec::new();
            solution.write_certificate(&mut certificate, &options).unwrap();
            assert_eq!(game.verify(&certificate, "proof", &options).unwrap(), solution.winners());
        }
        1 => {
            let player = PLAYERS[rng.below(2)];
            let region =
                (0..).zip(&expected).filter(|(_, winner)| **winner == Some(player)).map(|(vertex, _)| vertex);
            assert!(game.decided(player, &options).unwrap().eq(region), "{player} in {model:?}");
        }
        _ => {
            let most = rng.below(4);
            match game.explore(vertex as u32, most, &options).unwrap() {
                (None, next) => {
                    assert!(!model.open().is_empty());
                    assert_suggests_open_vertices(model, next, most);
                }
                (winner, next) => {
                    assert_eq!((winner, next), (expected[vertex], &[][..]), "{vertex} in {model:?}")
                }
            }
        }
    }
    expected[vertex]
}

#[test]
fn answers_agree_with_both_hopeful_games_after_any_change() {
    let mut tally = [0; 3];
    for seed in 0..2500 {
        let rng = &mut Rng::new(seed);
        let ((mut model, mut game), most, curiosity) =
            (Model::new(seed, rng), 2 + rng.below(7), 20 + rng.below(80));
        for _ in 0..28 {
            model.change(&mut game, rng, most);
            if rng.percent(curiosity) {
                tally[ask(&model, &mut game, rng).map_or(2, |winner| winner as usize)] += 1;
            }
        }
    }
    assert!(tally.iter().all(|&count| count > 5000), "{tally:?}");
}

/// The winners in every game that results if each open vertex gains some edges, to vertices and to sinks.
fn all_endings(model: &Model) -> Vec<Option<Player>> {
    let (open, targets) = (model.open(), model.nodes.len() + 2);
    let mut endings = (0..1u32 << (open.len() * targets)).map(|chosen| {
        let mut ended = model.clone();
        let bits = (0..open.len() * targets).filter(|bit| chosen >> bit & 1 == 1);
        ended.edges.extend(bits.map(|bit| (open[bit / targets], bit % targets, 0)));
        ended.winners()
    });
    let first = endings.next().unwrap().into_iter().map(Some).collect();
    endings.fold(first, |agreed: Vec<_>, winners| {
        agreed
            .into_iter()
            .zip(winners)
            .map(|(agreed, winner)| agreed.filter(|&agreed| agreed == winner))
            .collect()
    })
}

#[test]
fn decided_means_won_in_every_ending() {
    let mut decided = 0;
    for seed in 0..500 {
        let rng = &mut Rng::new(seed);
        let (mut model, mut game) = Model::new(seed, rng);
        (0..3 + rng.below(6)).for_each(|_| model.change(&mut game, rng, 3));
        if model.open().is_empty() || model.open().len() == 3 {
            continue;
        }
        for (vertex, expected) in (0..).zip(all_endings(&model)) {
            assert_eq!(game.decide(vertex, &Options::new()).unwrap(), expected, "{vertex} in {model:?}");
            decided += usize::from(expected.is_some());
        }
    }
    assert!(decided > 100);
}

#[test]
fn exploring_gives_the_verdict_before_the_game_grows_by_half() {
    let mut early = 0;
    for seed in 0..1200 {
        let rng = &mut Rng::new(seed);
        let ((mut model, mut game), most) = (Model::new(seed, rng), rng.below(3));
        let size = if matches!(model.condition, Condition::Sets(_)) { 9 } else { 24 };
        model.intern(&mut game, rng, 0);
        let mut decided_at = None;
        let winner = loop {
            let closed = model.nodes.len() - model.open().len();
            let expected = model.decided()[0];
            // A new colour on a decided vertex can undo the verdict.
            decided_at = expected.and(decided_at.or(Some(closed)));
            let vertex = match game.explore(0, most, &Options::new()).unwrap() {
                (Some(winner), _) => break winner,
                (None, next) => next.last().map_or(model.open()[0], |&vertex| vertex as usize),
            };
            assert!(decided_at.is_none_or(|then| closed <= then + then / 2), "{model:?}");
            model.expand(&mut game, rng, vertex, size);
        };
        assert_eq!(Some(winner), model.decided()[0], "{model:?}");
        early += usize::from(!model.open().is_empty());
    }
    assert!(early > 300);
}

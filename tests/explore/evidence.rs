//! Controllers, explanations and certificates for the decided vertices of unfinished games.

use std::io::sink;

use muller::{Error, Format, Game, Mealy, Options, Player, Solution, Strategy};

use crate::common::Rng;
use crate::model::{Condition, Model, PLAYERS};

fn unfinished_games() -> impl Iterator<Item = (Model, Game, Rng)> {
    (0..1500).filter_map(|seed| {
        let mut rng = Rng::new(seed);
        let (mut model, mut game) = Model::new(seed, &mut rng);
        (0..8 + rng.below(10)).for_each(|_| model.change(&mut game, &mut rng, 7));
        (!model.open().is_empty()).then_some((model, game, rng))
    })
}

fn certificate(solution: &Solution) -> Vec<u8> {
    let mut text = Vec::new();
    solution.write_certificate(&mut text, &Options::new()).unwrap();
    text
}

fn region(winners: &[Option<Player>], player: Player) -> Vec<u32> {
    (0..).zip(winners).filter(|(_, winner)| **winner == Some(player)).map(|(vertex, _)| vertex).collect()
}

#[test]
fn a_partial_solution_speaks_of_the_decided_vertices_alone() {
    let options = &Options::new();
    for (model, mut game, _) in unfinished_games() {
        let (solution, expected) = (game.solve_partially(options).unwrap(), model.decided());
        assert_eq!(solution.vertex_count(), expected.len());
        for (vertex, &winner) in (0..).zip(&expected) {
            assert_eq!(solution.winner(vertex).ok(), winner, "{model:?}");
            assert_eq!(solution.write_explanation(Some(vertex), sink(), options).is_ok(), winner.is_some());
            assert_eq!(
                solution.parity_move(vertex).is_ok(),
                winner.is_some() && matches!(model.condition, Condition::Parity(_))
            );
        }
        for player in PLAYERS {
            assert_eq!(Vec::from_iter(solution.region(player)), region(&expected, player));
            let machine = Mealy::new(&solution, player, None, options).unwrap();
            machine.write_json(sink(), options).unwrap();
            machine.write_drawing(sink(), options).unwrap();
        }
        solution.write_explanation(None, sink(), options).unwrap();
        solution.write_drawing(None, sink(), options).unwrap();
        (0..game.winning_set_count()).for_each(|set| drop(solution.witness(set, options).unwrap()));
        assert!(solution.write_paritysol(sink(), options).is_err() && solution.is_realizable().is_err());
    }
}

/// What is won in the sub-game is won however the game is finished, if the loser has all its moves there for good.
#[test]
fn lassos_sub_games_and_whole_strategies_hold_however_the_game_is_finished() {
    let options = &Options::new();
    for (model, mut game, _) in unfinished_games() {
        let (solution, decided) = (game.solve_partially(options).unwrap(), model.decided());
        for (start, &winner) in (0..).zip(&decided) {
            let (evidence, lasso) = (solution.evidence(start, options), solution.lasso(start, options));
            let Some(winner) = winner else {
                for error in [evidence.unwrap_err(), lasso.unwrap_err()] {
                    assert!(error.to_string().contains(&format!("vertex = {start} is undecided")));
                }
                continue;
            };
            let (evidence, lasso) = (evidence.unwrap(), lasso.unwrap());
            let keeping = |edges: &[u32], is_cut: &dyn Fn(usize) -> bool| {
                let kept =
                    (0..).zip(&model.edges).filter(|(edge, step)| !is_cut(step.0) || edges.contains(edge));
                Model { edges: kept.map(|(_, &step)| step).collect(), ..model.clone() }
            };
            let (mut part, is_winners) =
                (evidence.game().clone(), |vertex: usize| model.nodes[vertex].owner == winner);
            assert_eq!(
                keeping(evidence.edges(), &is_winners).decided()[start as usize],
                Some(winner),
                "{model:?}"
            );
            assert_eq!(part.solve(options).unwrap().winner(part.start().unwrap()).unwrap(), winner);
            for (place, &vertex) in (0..).zip(evidence.vertices()) {
                assert_eq!(part.vertex_with_id(Model::id(vertex as usize)), Some(place));
                assert_eq!(part.owner(place).unwrap(), model.nodes[vertex as usize].owner);
            }
            let play = [lasso.stem_edges(), lasso.loop_edges()].concat();
            let mut alone = keeping(&play, &|_| true);
            play.iter().for_each(|&edge| alone.nodes[model.edges[edge as usize].0].owner = winner);
            assert!(play.iter().all(|edge| evidence.edges().contains(edge)));
            assert_eq!(alone.winners()[start as usize], winner, "{model:?}");

            if let Ok(strategy) = solution.positional_strategy(winner, options) {
                let edges: Vec<_> = strategy.iter().flatten().copied().collect();
                assert!(
                    strategy.len() == decided.len()
                        && edges.iter().all(|&edge| (edge as usize) < model.edges.len())
                );
                assert_eq!(keeping(&edges, &is_winners).decided()[start as usize], Some(winner), "{model:?}");
            }
        }
    }
}

#[test]
fn a_drawing_shows_what_is_open_and_undecided() {
    let (mut game, options, mut text) = (Game::new(), &Options::new(), Vec::new());
    game.intern(7, Player::One).unwrap();
    game.set_start(Some(0)).unwrap();
    let solution = game.solve_partially(options).unwrap();
    solution.write_drawing(None, &mut text, options).unwrap();
    solution.write_explanation(None, &mut text, options).unwrap();
    let text = String::from_utf8(text).unwrap();
    assert!(
        text.contains(r##"7 [shape=box, fillcolor="#e0e0e0", label="7", style="filled,dashed"];"##),
        "{text}"
    );
    assert!(text.ends_with("Who wins from vertex 7 depends on the open vertices.\n"), "{text}");
}

#[test]
fn a_controller_takes_only_edges_that_the_host_has_added() {
    for (model, mut game, mut rng) in unfinished_games() {
        let solution = game.solve_partially(&Options::new()).unwrap();
        for (start, winner) in (0..).zip(model.decided()) {
            let mut strategy = Strategy::new(&solution, winner.unwrap_or(Player::One)).unwrap();
            assert_eq!(strategy.next(start).is_ok(), winner.is_some());
            let mut at = start as usize;
            for _ in 0..winner.map_or(0, |_| 12) {
                let onward: Vec<_> =
                    (0..model.edges.len()).filter(|&edge| model.edges[edge].0 == at).collect();
                let any = onward.get(rng.below(onward.len().max(1))).copied();
                let Some(edge) = strategy.chosen_edge().map(|edge| edge as usize).or(any) else { break };
                assert!(onward.contains(&edge), "{edge} from {at} in {model:?}");
                strategy.follow_edge(edge as u32).unwrap();
                at = model.edges[edge].1;
            }
        }
    }
}

#[test]
fn a_certificate_proves_the_decided_vertices_and_never_more() {
    let (options, mut verdicts) = (&Options::new(), [0; 2]);
    for (mut model, mut game, mut rng) in unfinished_games() {
        let text = certificate(&game.solve_partially(options).unwrap());
        for player in PLAYERS {
            let proved = game.verify_region(&text, "proof", player, options);
            assert_eq!(proved.unwrap(), region(&model.decided(), player), "{model:?}");
        }
        // That of the game as it stands claims too much, unless the open vertices do not matter.
        let mut closed = game.clone();
        model.open().into_iter().for_each(|vertex| closed.set_open(vertex as u32, false).unwrap());
        let bold = certificate(&closed.solve(options).unwrap());
        assert!(model.decided().iter().all(Option::is_some) || game.verify(&bold, "proof", options).is_err());

        // Whatever happens to the game, what the checker accepts is true.
        for _ in 0..6 {
            model.change(&mut game, &mut rng, 8);
            for (player, text) in PLAYERS.into_iter().flat_map(|player| [(player, &text), (player, &bold)]) {
                let proved = game.verify_region(text, "proof", player, options);
                verdicts[usize::from(proved.is_ok())] += 1;
                let truth = if proved.is_ok() { model.decided() } else { Vec::new() };
                assert!(
                    proved.unwrap_or_default().iter().all(|&vertex| truth[vertex as usize] == Some(player)),
                    "{model:?}"
                );
            }
        }
    }
    assert!(verdicts.iter().all(|&count| count > 2000), "{verdicts:?}");
}

#[test]
fn a_play_may_stop_only_where_a_colour_has_decided_it() {
    let (mut game, options) = (Game::new(), &Options::new());
    game.intern(5, Player::One).unwrap();
    game.set_reachability(0).unwrap();
    let text = b"certificate v2 unfolded; win0 5; win1; plays0 0; node 0 at 5; plays1;";
    assert!(matches!(game.verify_region(text, "proof", Player::Zero, options), Err(Error::Rejected(_))));
    game.set_vertex_colours(0, &[0]).unwrap();
    assert_eq!(game.verify_region(text, "proof", Player::Zero, options).unwrap(), [0]);
}

#[test]
fn calls_for_finished_games_name_an_open_vertex_and_what_to_call() {
    let (mut game, options) = (Game::new(), &Options::new());
    game.intern(77, Player::One).unwrap();
    let mut written = Vec::new();
    let errors =
        Format::ALL.iter().map(|&format| game.write_stream(format, &mut written, options).unwrap_err());
    let errors: Vec<_> = errors
        .chain([game.clone().solve(options).unwrap_err(), game.is_forced_connected(options).unwrap_err()])
        .collect();
    assert!(written.is_empty());
    for message in errors.iter().map(Error::to_string) {
        assert!(message.contains("vertex 77 is open") && message.contains("decide"), "{message}");
    }
}

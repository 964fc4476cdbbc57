//! Disabled edges, assumed winners and cleared conditions, among all other changes.

use std::io::sink;

use muller::{
    CoreKind, Error, Format, Formula, Game, Machine, Mealy, Options, Parity, Player, Solution, Strategy,
};

use crate::common::Rng;
use crate::model::{Condition, Model, PLAYERS};

struct Asked {
    model: Model,
    game: Game,
    rng: Rng,
    disabled: Vec<u32>,
    assumed: [Option<Player>; 8],
}

impl Asked {
    fn new(seed: u64) -> Self {
        let mut rng = Rng::new(seed);
        let (mut model, mut game) = Model::new(seed, &mut rng);
        (0..8).for_each(|_| model.change(&mut game, &mut rng, 7));
        Self { model, game, rng, disabled: Vec::new(), assumed: [None; 8] }
    }

    fn change(&mut self) {
        let Self { model, game, rng, disabled, assumed } = self;
        let some =
            |rng: &mut Rng, count| Vec::from_iter((0..1 + rng.below(2)).map(|_| rng.below(count) as u32));
        match rng.below(10) {
            _ if model.edges.len() > 60 => {}
            0..3 if !model.edges.is_empty() => {
                let (edges, enabled) = (some(rng, model.edges.len()), rng.percent(45));
                game.set_edges_enabled(&edges, enabled).unwrap();
                disabled.retain(|edge| !edges.contains(edge));
                disabled.extend(edges.iter().filter(|_| !enabled));
            }
            3 | 4 => {
                let (vertices, winner) = (some(rng, model.nodes.len()), PLAYERS.get(rng.below(6)).copied());
                game.assume_winners(&vertices, winner).unwrap();
                vertices.iter().for_each(|&vertex| assumed[vertex as usize] = winner);
            }
            5 => model.open().into_iter().for_each(|vertex| model.expand(game, rng, vertex, 7)),
            _ => model.change(game, rng, 7),
        }
        disabled.sort_unstable();
        disabled.dedup();
    }

    fn is_in_force(&self, edge: u32) -> bool {
        !self.disabled.contains(&edge) && self.assumed[self.model.edges[edge as usize].0].is_none()
    }

    /// The game with those edges in force that `keeps` accepts, and an edge to a sink for each assumption.
    fn plain(&self, keeps: impl Fn(u32) -> bool) -> Model {
        let mut plain = self.model.clone();
        let kept = (0..).zip(&self.model.edges).filter(|&(edge, _)| self.is_in_force(edge) && keeps(edge));
        plain.edges = kept.map(|(_, &edge)| edge).collect();
        for (vertex, node) in plain.nodes.iter_mut().enumerate() {
            if let Some(winner) = self.assumed[vertex] {
                (node.open, node.label) = (false, 0);
                plain.edges.push((vertex, self.model.nodes.len() + winner as usize, 0));
            }
        }
        plain
    }

    fn check_read_back(&self) {
        assert_eq!(Vec::from_iter(self.game.disabled_edges()), self.disabled);
        assert!(self.game.open_vertices().map(|vertex| vertex as usize).eq(self.model.open()));
        for vertex in 0..self.model.nodes.len() {
            assert_eq!(self.game.assumed_winner(vertex as u32).unwrap(), self.assumed[vertex]);
            let edges = (0..).zip(&self.model.edges).filter(|(edge, _)| !self.disabled.contains(edge));
            let targets = edges.filter(|(_, edge)| edge.0 == vertex).map(|(_, edge)| edge.1 as u32);
            assert_eq!(self.game.successors(vertex as u32).unwrap(), Vec::from_iter(targets));
        }
    }

    fn check_certificate(&self, solution: &Solution, expected: &[Option<Player>]) {
        let (options, mut text) = (&Options::new(), Vec::new());
        solution.write_certificate(&mut text, options).unwrap();
        for player in PLAYERS {
            let region = (0..).zip(expected).filter(|(_, winner)| **winner == Some(player));
            let proved = self.game.verify_region(&text, "certificate", player, options);
            assert_eq!(proved.unwrap(), Vec::from_iter(region.map(|(vertex, _)| vertex)), "{:?}", self.model);
        }
    }

    /// Each of `edges` is in force and leaves the vertex beside it.
    fn check_steps(&self, vertices: &[u32], edges: &[u32]) {
        for (&vertex, &edge) in vertices.iter().zip(edges) {
            assert!(self.is_in_force(edge) && self.game.edge(edge).unwrap().0 == vertex);
        }
    }

    fn check_plays(&mut self, solution: &Solution, start: u32, winner: Player) {
        let options = &Options::new();
        let evidence = solution.evidence(start, options).unwrap();
        for lasso in [solution.lasso(start, options).unwrap(), evidence.lasso(options).unwrap()] {
            self.check_steps(lasso.stem_vertices(), lasso.stem_edges());
            self.check_steps(lasso.loop_vertices(), lasso.loop_edges());
        }
        let is_losers = |edge: u32| self.model.nodes[self.model.edges[edge as usize].0].owner != winner;
        let wins_with = |edges: &[u32]| {
            self.plain(|edge| is_losers(edge) || edges.contains(&edge)).decided()[start as usize]
                == Some(winner)
        };
        assert!(evidence.edges().iter().all(|&edge| self.is_in_force(edge)) && wins_with(evidence.edges()));
        let mut part = evidence.game().clone();
        assert_eq!(part.decide(part.start().unwrap(), options).unwrap(), Some(winner));
        if let Ok(strategy) = solution.positional_strategy(winner, options) {
            assert!(wins_with(&Vec::from_iter(strategy.into_iter().flatten())));
            let permitted = solution.permissive_edges(winner, options).unwrap();
            assert!(permitted.iter().all(|&edge| self.is_in_force(edge)) && wins_with(&permitted));
        }
        let mut shield = Strategy::with_options(solution, winner, &Options::new().patience(2)).unwrap();
        shield.next(start).unwrap();
        for edge in shield.allowed_edges().unwrap() {
            self.check_steps(&[start], &[edge]);
            shield.try_clone().unwrap().follow_edge(edge).unwrap();
        }

        let core = solution.core(start, CoreKind::Edges, None, options).unwrap();
        let needed = Vec::from_iter(core.members().iter().map(|&edge| edge as u32));
        assert!(needed.iter().all(|&edge| self.is_in_force(edge)) && wins_with(&needed));
        let reply = Machine::new(solution, winner, Some(start), options).unwrap();
        let reply = reply.step(0, Model::id(start as usize), None).unwrap();
        self.check_steps(&[start], reply.chosen_edge.as_slice());

        let machine = Mealy::new(solution, winner, Some(start), options).unwrap();
        let mut strategy = Strategy::new(solution, winner).unwrap();
        strategy.next(start).unwrap();
        let mut step = machine.step(0, start, None).unwrap();
        for _ in 0..8 {
            self.check_steps(&[step.vertex], strategy.chosen_edge().as_slice());
            self.check_steps(&[step.vertex], step.chosen_edge.as_slice());
            let all = (0..).zip(&self.model.edges).filter(|(_, edge)| edge.0 == step.vertex as usize);
            let (open, barred): (Vec<_>, Vec<_>) =
                all.map(|(edge, _)| edge).partition(|&edge| self.is_in_force(edge));
            assert!(
                barred.iter().all(|&edge| matches!(strategy.follow_edge(edge), Err(Error::IllegalStep(_))))
            );
            let any = open.get(self.rng.below(open.len().max(1))).copied();
            let Some(edge) = strategy.chosen_edge().or(any) else { break };
            if step.chosen_edge != strategy.chosen_edge() {
                break;
            }
            strategy.follow_edge(edge).unwrap();
            step = machine.step(step.next_state, self.game.edge(edge).unwrap().1, Some(edge)).unwrap();
        }
        solution.write_explanation(Some(start), sink(), options).unwrap();
    }

    fn check_file(&self, expected: &[Option<Player>]) {
        let (options, mut text) = (&Options::new(), Vec::new());
        match self.game.write_stream(Format::for_game(&self.game), &mut text, options) {
            Err(Error::Unsupported(_)) if matches!(self.model.condition, Condition::Seeker(_)) => return,
            written => written.unwrap(),
        }
        let mut read = Game::read_buffer(&text, "game", options).unwrap();
        for (vertex, &winner) in expected.iter().enumerate() {
            let vertex = read.vertex_with_id(Model::id(vertex)).unwrap_or(vertex as u32);
            assert_eq!(read.decide(vertex, options).unwrap(), winner, "{}", String::from_utf8_lossy(&text));
        }
    }
}

#[test]
fn after_any_changes_the_winners_are_those_of_the_plain_game() {
    let options = &Options::new();
    for seed in 0..300 {
        let mut asked = Asked::new(seed);
        for _ in 0..40 {
            asked.change();
            let (plain, vertex) = (asked.plain(|_| true), asked.rng.below(asked.model.nodes.len()));
            match asked.rng.below(6) {
                0 => asked.check_read_back(),
                1 | 2 => {
                    let winner = asked.game.decide(vertex as u32, options).unwrap();
                    assert_eq!(winner, plain.decided()[vertex], "seed {seed}");
                }
                3 => match asked.game.explore(vertex as u32, 2, options).unwrap() {
                    (Some(winner), _) => assert_eq!(Some(winner), plain.decided()[vertex], "seed {seed}"),
                    (None, next) => {
                        assert!(!next.is_empty() && next.iter().all(|&it| plain.nodes[it as usize].open))
                    }
                },
                4 => {
                    let solution = asked.game.solve_partially(options).unwrap();
                    asked.check_certificate(&solution, &plain.decided());
                }
                _ => {}
            }
        }
    }
}

#[test]
fn plays_and_files_have_only_the_edges_in_force_under_their_own_numbers() {
    let options = &Options::new();
    for seed in 0..300 {
        let mut asked = Asked::new(seed);
        for _ in 0..3 {
            (0..6).for_each(|_| asked.change());
            let (solution, plain) = (asked.game.solve_partially(options).unwrap(), asked.plain(|_| true));
            let (expected, start) = (plain.decided(), asked.rng.below(plain.nodes.len()));
            if let Some(winner) = expected[start] {
                asked.check_plays(&solution, start as u32, winner);
            }
            if plain.open().is_empty() {
                asked.check_file(&expected);
            }
            let mut drawing = Vec::new();
            solution.write_drawing(None, &mut drawing, options).unwrap();
            let arrows = String::from_utf8(drawing).unwrap().matches(" -> ").count();
            assert_eq!(
                arrows,
                (0..asked.game.edge_count() as u32).filter(|&edge| asked.is_in_force(edge)).count()
            );
        }
    }
}

#[test]
fn one_arena_takes_each_kind_of_condition_in_turn() {
    let (mut game, options) = (Game::new(), &Options::new());
    game.add_vertices(&[Player::One, Player::Zero]).unwrap();
    game.add_edges(&[0, 1, 1], &[1, 0, 1]).unwrap();
    game.set_edge_colours(1, &[4]).unwrap();
    let winner = |game: &mut Game| {
        let winner = game.solve(options).unwrap().winner(0).unwrap();
        assert_eq!(game.edge_colours(1).unwrap(), [4]);
        game.clear_condition();
        winner as u8
    };
    game.set_formula(Formula::parse("Inf(4) & Fin(4)").unwrap()).unwrap();
    assert!(game.set_reachability(4).is_err());
    assert_eq!(winner(&mut game), 1);
    game.set_reachability(4).unwrap();
    assert_eq!(winner(&mut game), 0);
    game.set_priorities(0, &[1, 1]).unwrap();
    assert!(game.set_edge_colours(0, &[1]).is_err());
    assert_eq!(winner(&mut game), 1);
    game.add_winning_set(&[1]).unwrap();
    assert_eq!(winner(&mut game), 0);
    game.set_parity(Parity::MaxEven).unwrap();
    assert_eq!((winner(&mut game), game.winning_set_count()), (0, 0));
    game.set_edge_enabled(2, false).unwrap();
    game.set_safety(4).unwrap();
    assert_eq!(winner(&mut game), 1);
}

#[test]
fn a_number_out_of_range_is_named_and_changes_nothing() {
    let mut game = Game::read_buffer(b"parity 1; 0 2 0 0,1; 1 1 0 1;", "game", &Options::new()).unwrap();
    let errors = [
        (game.set_edge_enabled(3, false), "edge = 3"),
        (game.set_edges_enabled(&[0, 3], false), "edges[1] = 3"),
        (game.is_edge_enabled(3).map(drop), "edge = 3"),
        (game.assume_winner(2, None), "vertex = 2"),
        (game.assume_winners(&[0, 2], Some(Player::One)), "vertices[1] = 2"),
        (game.assumed_winner(2).map(drop), "vertex = 2"),
    ];
    for (result, argument) in errors {
        assert!(result.unwrap_err().to_string().contains(argument));
    }
    assert_eq!(game.disabled_edges().chain(game.assumed_vertices(Player::One)).count(), 0);
}

#[test]
fn cores_are_those_of_the_game_in_force() {
    let mut counts = [[0; 2]; 3];
    for seed in 0..1200 {
        let mut asked = Asked::new(seed);
        (0..12).for_each(|_| asked.change());
        let numbers = (0..asked.model.edges.len() as u32).filter(|&edge| asked.is_in_force(edge));
        let (numbers, plain) = (Vec::from_iter(numbers.map(u64::from)), asked.plain(|_| true));
        crate::cores::check(&asked.model, &plain, &numbers, &mut asked.game, &mut asked.rng, &mut counts);
    }
    assert!(counts.as_flattened().iter().all(|&count| count > 3), "{counts:?}");
}

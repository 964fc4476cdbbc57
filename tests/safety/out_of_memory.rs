//! Memory runs out in each part of the library, on a game of each kind.

use muller::paper::Derivatives;
use muller::{
    Algorithm, Expansion, Family, Format, Formula, Game, Machine, Mealy, Options, Player, Result, Scc,
    Strategy, Vertex,
};

use crate::allocator::LARGE;
use crate::games::{Digest, Kind};
use crate::sweep::{Sweep, squeeze};

fn sweeps_and_kinds() -> impl Iterator<Item = (Sweep, Kind)> {
    Sweep::BOTH.into_iter().flat_map(|sweep| Kind::ALL.map(|kind| (sweep, kind)))
}

fn winners(game: &mut Game, options: &Options) -> Result<u64> {
    Ok(Digest::of(game.solve(options)?.winners()))
}

#[test]
fn in_an_unfinished_game() {
    let options = &Options::new();
    for (sweep, kind) in sweeps_and_kinds() {
        let unfinished = || {
            let mut game = sweep.game(kind);
            let (open, _) = game.intern(u64::MAX, Player::One).unwrap();
            game.add_edge(0, open).unwrap();
            game
        };
        sweep.of_game(format!("deciding, {kind:?}"), unfinished, |game| {
            Ok(game.decided(Player::Zero, options)?.count() as u64)
        });
        sweep.of_game(format!("deciding one vertex, {kind:?}"), unfinished, |game| {
            Ok(game.decide(1, options)?.map_or(2, |winner| winner as u64))
        });
        sweep.of_game(format!("what is known, {kind:?}"), unfinished, |game| {
            game.decide(1, options)?;
            Ok(game.known_solution(options)?.winner(1).map_or(2, |winner| winner as u64))
        });
        sweep.of_game(format!("exploring, {kind:?}"), unfinished, |game| {
            Ok(game.explore(0, 1, options)?.0.map_or(2, |winner| winner as u64))
        });
    }
    let (sweep, ids) = (Sweep::LARGE, Vec::from_iter((0..4 * LARGE as u64).map(|id| id << 40)));
    sweep.of_game(
        "expanding",
        || sweep.game(Kind::Parity),
        |game| {
            game.expand(Expansion::new(&[1], &[ids.len()], &ids).owners(&[Player::One]).priorities(&[7]))
                .map(|()| 0)
        },
    );
}

/// The search spares the rounds here, so the edges' sources are packed, and grow in that form.
#[test]
fn in_checking_a_model() {
    let (options, size) = (&Options::new(), LARGE as u64);
    // The next call finds that a round is due, and lets the search look ahead instead.
    let checked = |packs: bool| {
        let mut game = Game::new();
        game.set_formula(Formula::parse("Inf(0)").unwrap()).unwrap();
        game.intern(0, Player::Zero).unwrap();
        for vertex in 0..size as Vertex / 2 {
            game.expand(Expansion::new(&[vertex], &[2], &[vertex + 1, vertex / 2].map(u64::from))).unwrap();
            if vertex == 9 || (packs && vertex == 99) {
                game.explore(0, 1, options).unwrap();
            }
        }
        game
    };
    for packs in [false, true] {
        let explore = |game: &mut Game| Ok(Digest::of(game.explore(0, 8, options)?.1));
        Sweep::SMALL.of_game("checking a model", || checked(packs), explore);
    }
    let from = Vec::from_iter((0..4 * size).map(|edge| (edge % 7) as Vertex));
    let add = |game: &mut Game| game.add_edges(&from, &from).map(|()| 0);
    Sweep::SMALL.of_game("adding to a model", || checked(true), add);
}

#[test]
fn in_asking_again() {
    let options = &Options::new();
    for (sweep, kind) in sweeps_and_kinds() {
        let solution = sweep.solution(kind);
        let changed = || {
            let mut game = solution.game().clone();
            game.set_edge_enabled(1, false).unwrap();
            game.assume_winner(5, Some(solution.winners()[5].opponent())).unwrap();
            game
        };
        sweep.of_game(format!("asking again, {kind:?}"), changed, |game| {
            let solution = game.solve(options)?;
            Strategy::new(&solution, Player::Zero)?;
            Ok(Digest::of(solution.winners()))
        });
    }
}

#[test]
fn in_the_builder() {
    static ZEROS: [Vertex; 4 * LARGE] = [0; 4 * LARGE];
    let (sweep, last) = (Sweep::LARGE, 4 * Sweep::LARGE.rings);
    let (name, all): (String, Vec<Vertex>) = ("n".repeat(4 * LARGE), (0..last).collect());
    let (zeros, formula) = (&ZEROS[..all.len()], "Inf(0) & Fin(1) | ".repeat(LARGE) + "f");
    let ids: Vec<u64> = (0..4 * LARGE as u64).map(|id| id * id).collect();
    type Change<'a> = &'a dyn Fn(&mut Game) -> Result<()>;
    let changes: &[(&str, Kind, Change)] = &[
        ("reserve", Kind::Explicit, &|game| game.reserve(4 * LARGE, 4 * LARGE)),
        ("add_vertices", Kind::Explicit, &|game| game.add_vertices(&[Player::One; 4 * LARGE]).map(drop)),
        ("add_edges", Kind::Explicit, &|game| game.add_edges(&ZEROS, &ZEROS)),
        ("add_winning_sets", Kind::Explicit, &|game| game.add_winning_sets(&ZEROS, &[2; 2 * LARGE])),
        ("remove_winning_set", Kind::Explicit, &|game| game.remove_winning_set(&all).map(drop)),
        ("intern_state", Kind::Explicit, &|game| game.intern_state(name.as_bytes(), Player::One).map(drop)),
        ("intern_ids", Kind::Parity, &|game| game.intern_ids(&ids, Player::One)),
        ("set_name", Kind::Explicit, &|game| game.set_name(last, &name)),
        ("set_edges_enabled", Kind::Parity, &|game| game.set_edges_enabled(&all, false)),
        ("assume_winners", Kind::Streett, &|game| game.assume_winners(&all, Some(Player::Zero))),
        ("set_priority", Kind::Parity, &|game| game.set_priority(last, 9)),
        ("set_vertex_colours", Kind::Streett, &|game| game.set_vertex_colours(last, &all)),
        ("add_coloured_edge", Kind::Streett, &|game| game.add_coloured_edge(0, 1, &all).map(drop)),
        ("add_vertex_colours", Kind::Streett, &|game| game.add_vertex_colours(&all, &all)),
        ("add_edge_colours", Kind::Safety, &|game| game.add_edge_colours(zeros, &all)),
        ("parse", Kind::Streett, &|game| game.set_formula(Formula::parse(&formula)?)),
        ("gr1", Kind::Streett, &|game| game.set_formula(Formula::gr1(&all, &all)?)),
        ("muller", Kind::Streett, &|game| game.set_formula(Formula::muller(&all, &[&all[1..], &all[..9]])?)),
    ];
    for (what, kind, change) in changes.iter().copied() {
        sweep.of_game(what, || sweep.game(kind), |game| change(game).map(|()| 0));
        // A change to storage that a solution shares has to copy it first.
        let solution = sweep.solution(kind);
        sweep.of_game(
            format_args!("{what} after solving"),
            || solution.game().clone(),
            |game| change(game).map(|()| 0),
        );
    }
}

#[test]
fn in_the_default_solvers() {
    let solve = |game: &mut Game| winners(game, &Options::new());
    for (sweep, kind) in sweeps_and_kinds() {
        sweep.of_game(format_args!("solve, {kind:?}"), || sweep.game(kind), solve);
    }
    for sweep in Sweep::BOTH {
        let changed = || {
            let mut game = sweep.solution(Kind::Explicit).game().clone();
            game.add_edges(&[0, 5, 8], &[7, 9, 0]).unwrap();
            game.add_winning_set(&[0, 1, 2, 3, 4, 5, 6, 7]).unwrap();
            game
        };
        sweep.of_game("solving again", changed, solve);
    }
    for &family in Family::ALL {
        let size = match family {
            Family::Powerset => 9,
            Family::Triangle | Family::Chain => 40,
            _ => LARGE,
        };
        squeeze(family, || Ok(Digest::of_game(&Game::generate(family, size, 1, &muller::Options::new())?)));
        Sweep::LARGE.of_game(
            family,
            || Game::generate(family, size, 1, &muller::Options::new()).unwrap(),
            solve,
        );
    }
}

#[test]
fn in_the_algorithms_of_the_paper() {
    let make = || Sweep::SMALL.game(Kind::Explicit);
    let ladder = || Game::generate(Family::Ladder, LARGE / 16, 1, &muller::Options::new()).unwrap();
    for &algorithm in Algorithm::ALL {
        let options = Options::new().algorithm(algorithm);
        Sweep::SMALL.of_game(algorithm, make, |game| winners(game, &options));
        Sweep::LARGE.of_game(algorithm, ladder, |game| game.is_forced_connected(&options).map(u64::from));
    }
    let derive = |game: &mut Game| Ok(Derivatives::new(game, &Options::new())?.stabilization_point() as u64);
    Sweep::LARGE.of_game(
        "derivatives",
        || Game::generate(Family::Ladder, LARGE / 2, 1, &muller::Options::new()).unwrap(),
        derive,
    );

    let (from, to): (Vec<Vertex>, Vec<Vertex>) = (1..LARGE as Vertex).map(|to| (to - 1, to)).unzip();
    let (path, components) = (|| Scc::new(LARGE, &from, &to), |scc: &Scc| scc.component_count() as u64);
    let close = |scc: &mut Scc| scc.add_edge(LARGE as Vertex - 1, 0).map(|()| 0);
    assert!(Sweep::SMALL.of("Scc::new", || (), |()| 0, |()| Ok(components(&path()?))) > 0);
    assert!(Sweep::SMALL.of("Scc::add_edge", || path().unwrap(), components, close) > 0);
}

/// A play against an opponent who takes its edges in turn. It goes on where a step has failed.
struct Play {
    strategy: Strategy,
    at: Vertex,
    steps: usize,
    moves: Digest,
}

impl Play {
    fn finish(&mut self, game: &Game) -> Result<u64> {
        while self.steps < 40 {
            let chosen = self.strategy.next(self.at)?;
            let successors = game.successors(self.at)?;
            self.at = chosen.unwrap_or(successors[self.steps % successors.len()]);
            self.steps += 1;
            self.moves.add(self.at);
        }
        self.strategy.try_clone().map(|_| self.moves.finish())
    }
}

#[test]
fn in_the_controllers() {
    let mut refused_steps = 0;
    for (sweep, kind) in sweeps_and_kinds() {
        let (solution, game) = (sweep.solution(kind), sweep.game(kind));
        for player in [Player::Zero, Player::One] {
            sweep.of_solution("Strategy::new", kind, |solution| Strategy::new(solution, player).map(|_| 0));
            let starts =
                solution.region(player).filter(|&vertex| !game.successors(vertex).unwrap().is_empty());
            let Some(at) = starts.last() else { continue };
            let strategy = || Strategy::new(&sweep.solution(kind), player).unwrap();
            let begin = || Play { strategy: strategy(), at, steps: 0, moves: Digest::default() };
            refused_steps += sweep.of(
                format_args!("a play of {player}, {kind:?}"),
                begin,
                |_| 0,
                |play| play.finish(&game),
            );
        }
    }
    assert!(refused_steps > 0);
}

#[test]
fn in_minimised_machines() {
    let options = &Options::new();
    for (sweep, kind) in
        [(Sweep::SMALL, Kind::Explicit), (Sweep::SMALL, Kind::Streett), (Sweep::LARGE, Kind::Buchi)]
    {
        let (solution, mut json) = (sweep.solution(kind), Vec::new());
        let player = solution.winners()[0];
        Mealy::new(&solution, player, None, options).unwrap().write_json(&mut json, options).unwrap();
        let check = |what, make: &dyn Fn() -> Result<Machine>| {
            let call = |_: &mut ()| Digest::of_text(|text| make()?.write_c_source("c", text, options));
            assert!(sweep.of(what, || (), |()| 0, call) > 0);
        };
        check("a new machine", &|| Machine::new(&solution, player, None, options));
        check("a stored machine", &|| Machine::read_buffer(&json, "machine", options));
    }
}

#[test]
fn in_mealy_machines_and_certificates() {
    let options = Options::new();
    for (sweep, kind) in sweeps_and_kinds() {
        sweep.of_solution("Mealy machine", kind, |solution| {
            let start = solution.game().start().unwrap();
            let machine = Mealy::new(solution, solution.winner(start)?, Some(start), &options)?;
            Digest::of_text(|text| {
                machine.write_json(&mut *text, &options).and_then(|()| machine.write_drawing(text, &options))
            })
        });
        sweep.of_solution("certificate", kind, |solution| {
            Digest::of_text(|text| solution.write_certificate(text, &options))
        });
        let mut certificate = Vec::new();
        sweep.solution(kind).write_certificate(&mut certificate, &options).unwrap();
        let verify = |game: &mut Game| game.verify(&certificate, "certificate", &options).map(Digest::of);
        sweep.of_game(format_args!("verify, {kind:?}"), || sweep.game(kind), verify);
    }
}

#[test]
fn in_lassos_sub_games_and_whole_strategies() {
    let options = &Options::new();
    for (sweep, kind) in sweeps_and_kinds() {
        sweep.of_solution("evidence", kind, |solution| {
            let evidence = solution.evidence(solution.game().start().unwrap(), options)?;
            Ok(Digest::of((Digest::of_game(evidence.game()), evidence.lasso(options)?.loop_edges())))
        });
        if !matches!(kind, Kind::Explicit | Kind::Streett) {
            let whole = |solution: &muller::Solution| solution.positional_strategy(Player::One, options);
            sweep.of_solution("positional strategy", kind, |solution| whole(solution).map(Digest::of));
            sweep.of_solution("permissive edges", kind, |solution| {
                solution.permissive_edges(Player::One, options).map(Digest::of)
            });
        }
    }
}

#[test]
fn in_cores() {
    use muller::CoreKind::{Condition, Edges, Moves};
    let questions = [
        (Kind::Parity, Condition),
        (Kind::Streett, Condition),
        (Kind::Safety, Moves),
        (Kind::Explicit, Edges),
    ];
    for (kind, asked) in questions {
        Sweep::SMALL.of_solution("core", kind, |solution| {
            let candidates = (asked == Edges).then_some(&[0, 1, 2][..]);
            let core = solution.core(solution.game().start().unwrap(), asked, candidates, &Options::new())?;
            Ok(Digest::of(core.members()))
        });
    }
}

#[test]
fn in_shields() {
    for (sweep, kind) in sweeps_and_kinds() {
        sweep.of_solution("shield", kind, |solution| {
            let start = solution.game().start().unwrap();
            let options = Options::new().patience(2);
            let mut shield = muller::Strategy::with_options(solution, solution.winner(start)?, &options)?;
            shield.next(start)?;
            for turn in 0..12 {
                let allowed = shield.allowed_edges()?;
                if let Some(&edge) = allowed.iter().cycle().nth(turn) {
                    shield.follow_edge(edge)?;
                }
            }
            shield.try_clone()?.memory().map(Digest::of)
        });
    }
}

#[test]
fn in_explanations_and_drawings() {
    let (sweep, options) = (Sweep::SMALL, Options::new());
    for kind in Kind::ALL {
        sweep.of_solution("explanation", kind, |solution| {
            Digest::of_text(|text| solution.write_explanation(None, text, &options))
        });
        sweep.of_solution("drawing", kind, |solution| {
            Digest::of_text(|text| solution.write_drawing(None, text, &options))
        });
    }
}

#[test]
fn in_the_readers_and_writers() {
    let options = Options::new();
    let cases = [
        (Kind::Explicit, Format::Muller),
        (Kind::Parity, Format::PgSolver),
        (Kind::Parity, Format::Hoa),
        (Kind::Streett, Format::Hoa),
    ];
    for (sweep, (kind, format)) in Sweep::BOTH.into_iter().flat_map(|sweep| cases.map(|case| (sweep, case))) {
        let write = |game: &mut Game| Digest::of_text(|text| game.write_stream(format, text, &options));
        sweep.of_game(format_args!("writing {format}"), || sweep.game(kind), write);
        let mut text = Vec::new();
        sweep.game(kind).write_stream(format, &mut text, &options).unwrap();
        let wide = format!("\u{feff}{}", std::str::from_utf8(&text).unwrap());
        for text in [&text, &wide.encode_utf16().flat_map(u16::to_le_bytes).collect()] {
            let read = |_: &mut Game| Ok(Digest::of_game(&Game::read_stream(&text[..], "game", &options)?));
            sweep.of_game(format_args!("reading {format}"), Game::new, read);
        }
    }
}

/// The BDD library cannot report a refusal, so the reader tries the memory out before each large operation.
#[cfg(feature = "synthesis")]
#[test]
fn in_synthesis() {
    const STATES: usize = 256;
    let header = "HOA: v1 Start: 0 AP: 2 \"in\" \"out\" controllable-AP: 1 Acceptance: 1 Inf(0) --BODY--\n";
    let state =
        |state| format!("State: {state} [0&1 | !0&!1] {} {{0}} [0&!1] {state}\n", (state + 1) % STATES);
    let text = header.to_owned() + &(0..STATES).map(state).collect::<String>() + "--END--";
    let options = Options::new();
    squeeze("synthesis", || {
        let solution = Game::read_buffer(text.as_bytes(), "ring", &options)?.solve(&options)?;
        Digest::of_text(|text| solution.write_hoa_controller(text, &options))
    });
}

//! The depth-first search: what it decides is right, it closes loops early, and it spares the solvers.

use muller::{DeadEnds, Expansion, Formula, Game, Options, Parity, Player};

use crate::common::Rng;
use crate::model::{Condition, Model, PLAYERS};

/// Gives `chooser` every vertex that has a choice.
fn leave_choices_to(chooser: Option<Player>, model: &mut Model, game: &mut Game) {
    let Some(chooser) = chooser else { return };
    for vertex in 0..model.nodes.len() {
        if model.edges.iter().filter(|edge| edge.0 == vertex).count() > 1 {
            model.nodes[vertex].owner = chooser;
            game.set_owner(vertex as u32, chooser).unwrap();
        }
    }
}

fn known(game: &mut Game) -> Vec<Option<Player>> {
    Vec::from_iter((0..game.vertex_count() as u32).map(|vertex| game.known(vertex).unwrap()))
}

/// The verifier shares nothing with the solvers, and accepts only moves that win however the game is finished.
fn assert_proves_what_is_known(game: &mut Game) {
    let (options, known, mut proof) = (&Options::new(), known(game), Vec::new());
    let solution = game.known_solution(options).unwrap();
    solution.write_certificate(&mut proof, options).unwrap();
    for player in PLAYERS {
        let region = game.verify_region(&proof, "proof", player, options).unwrap();
        assert!(
            (0..).zip(&known).all(|(vertex, &winner)| winner != Some(player) || region.contains(&vertex))
        );
    }
    if let Some(winner) = known[0] {
        assert_eq!(solution.lasso(0, options).unwrap().winner(), winner);
    }
}

#[test]
fn what_is_known_agrees_with_the_oracle_whoever_chooses_and_whatever_changes() {
    let (options, mut tally) = (&Options::new(), [0; 2]);
    for seed in 0..1500 {
        let rng = &mut Rng::new(seed);
        let (mut model, mut game) = Model::new(seed, rng);
        let chooser = [Some(Player::Zero), Some(Player::One), None][rng.below(3)];
        let size = if matches!(model.condition, Condition::Sets(_)) { 7 } else { 4 + rng.below(12) };
        let (most, unrest) = ([0, 1, 2, 9][rng.below(4)], [0, 30][rng.below(2)]);
        model.intern(&mut game, rng, 0);
        let mut decided_at = None;
        for _ in 0..20 {
            let (expected, closed) = (model.decided(), model.nodes.len() - model.open().len());
            let (winner, next) = game.explore(0, most, options).unwrap();
            let next = next.first().map(|&vertex| vertex as usize).or(model.open().last().copied());
            assert!(winner.is_none() || winner == expected[0], "{model:?}");
            for (found, &expected) in known(&mut game).into_iter().zip(&expected) {
                assert!(found.is_none() || found == expected, "seed {seed}: {model:?}");
                found.inspect(|&winner| tally[winner as usize] += 1);
            }
            if winner.is_some() {
                break;
            }
            decided_at = expected[0].and(decided_at.or(Some(closed)));
            assert!(unrest > 0 || decided_at.is_none_or(|then| closed <= then + then / 2), "{model:?}");
            if rng.percent(unrest) {
                let vertex = rng.below(expected.len());
                assert_eq!(game.decide(vertex as u32, options).unwrap(), expected[vertex], "{model:?}");
            }
            match rng.percent(unrest) {
                true => model.change(&mut game, rng, size),
                false => model.expand(&mut game, rng, next.unwrap(), size),
            }
            leave_choices_to(chooser, &mut model, &mut game);
        }
        assert_proves_what_is_known(&mut game);
    }
    assert!(tally.iter().all(|&count| count > 1000), "{tally:?}");
}

/// A game with many small components, and a condition that may have more events than a word holds.
fn layered(seed: u64, rng: &mut Rng) -> (Game, Vec<Vec<u32>>) {
    let (mut game, size) = (Game::new(), 300);
    game.set_dead_ends(DeadEnds::StuckLoses);
    let idle = |term: &str| String::from_iter((9..80).map(|colour| term.replace('c', &colour.to_string())));
    let formulas = [
        "Inf(0) & Inf(1) & Inf(2)".into(),
        "Fin(0) | Fin(1) | Fin(2)".into(),
        "(Fin(0) | Inf(1)) & Inf(2) & Fin(3)".into(),
        idle("Fin(c) & ") + "Inf(0) & Inf(1) & Fin(2)",
        idle("Inf(c) | ") + "Fin(!0) | Inf(1) & Fin(2)",
    ];
    match formulas.get(seed as usize % 7) {
        Some(text) => game.set_formula(Formula::parse(text).unwrap()).unwrap(),
        None if seed % 7 == 5 => game.set_parity([Parity::MaxOdd, Parity::MinEven][rng.below(2)]).unwrap(),
        None => game.set_reachability(3).unwrap(),
    }
    let successors = (0..size).map(|from: usize| {
        // The search looks along only so many edges at once.
        let degree = if seed % 3 == 0 && rng.percent(10) { 28 + rng.below(40) } else { 1 + rng.below(3) };
        Vec::from_iter((0..degree).map(|_| (from + rng.below(12)).saturating_sub(3).min(size - 1) as u32))
    });
    (game, successors.collect())
}

#[test]
fn larger_games_have_the_winners_of_a_whole_solve() {
    let options = &Options::new();
    for seed in 0..210 {
        let rng = &mut Rng::new(seed);
        let ((mut game, successors), choosers) = (layered(seed, rng), rng.below(3));
        let intern =
            |game: &mut Game, state: u32| game.intern_state(&state.to_le_bytes(), Player::Zero).unwrap().0;
        let expand = |game: &mut Game, rng: &mut Rng, vertex: u32| {
            let state = u32::from_le_bytes(game.state(vertex).unwrap().unwrap().try_into().unwrap());
            let next = &successors[state as usize];
            let is_free = (next.len() == 1 && seed % 5 != 0) || choosers == 2;
            game.set_owner(vertex, PLAYERS[if is_free { rng.below(2) } else { choosers }]).unwrap();
            for &state in next {
                let (to, colour) =
                    (intern(game, state), rng.below(if seed % 7 == 6 { 90 } else { 6 }) as u32);
                match game.parity() {
                    Ok(_) => game
                        .add_edge(vertex, to)
                        .and_then(|()| game.set_priority(vertex, (59 + colour).into())),
                    Err(_) => game.add_coloured_edge(vertex, to, &[colour]).map(drop),
                }
                .unwrap();
            }
            game.set_open(vertex, false).unwrap();
        };
        let mut whole = game.clone();
        let start = intern(&mut game, 0);
        let most = [1, 1, 8][rng.below(3)];
        while let (None, batch) = game.explore(start, most, options).unwrap() {
            let batch = batch.to_vec();
            batch.into_iter().for_each(|vertex| expand(&mut game, rng, vertex));
            // Some edges come before the others of their vertex.
            if let Some(open) = game.open_vertices().last().filter(|_| seed % 5 == 0 && rng.percent(20)) {
                game.add_edge(open, rng.below(game.vertex_count()) as u32).unwrap();
            }
            if seed % 2 == 0 && rng.percent(3) {
                game.set_edge_enabled(rng.below(game.edge_count()) as u32, false).unwrap();
            }
        }
        assert_proves_what_is_known(&mut game);
        let early = known(&mut game);
        while let Some(vertex) = { game.open_vertices().last() } {
            expand(&mut game, rng, vertex);
        }
        whole.add_vertices(game.owners()).unwrap();
        for (edge, (from, to)) in
            (0..).zip(game.edges()).filter(|&(edge, _)| game.is_edge_enabled(edge).unwrap())
        {
            match game.parity() {
                Ok(_) => {
                    whole.add_edge(from, to).and_then(|()| whole.set_priority(from, game.priority(from)?))
                }
                Err(_) => whole.add_coloured_edge(from, to, game.edge_colours(edge).unwrap()).map(drop),
            }
            .unwrap();
        }
        let solution = whole.solve(options).unwrap();
        assert!(early[0].is_some());
        assert!(
            early.iter().zip(solution.winners()).all(|(early, late)| early.is_none_or(|it| it == *late)),
            "{seed}"
        );
        assert_eq!(game.solve(options).unwrap().winners(), solution.winners(), "{seed}");
    }
}

/// Explores from state 0, where player 0 owns all and `step` gives the successors and colours of a state.
fn check(formula: &str, step: impl Fn(u64) -> Vec<(u64, &'static [u32])>) -> (Player, u64, Game) {
    check_in_batches(formula, 1, step)
}

fn check_in_batches(
    formula: &str,
    most: usize,
    step: impl Fn(u64) -> Vec<(u64, &'static [u32])>,
) -> (Player, u64, Game) {
    let (mut game, mut expanded) = (Game::new(), 0);
    game.set_formula(Formula::parse(formula).unwrap()).unwrap();
    game.intern(0, Player::Zero).unwrap();
    while expanded < 100_000 {
        let batch = match game.explore(0, most, &Options::new()).unwrap() {
            (Some(winner), _) => return (winner, expanded, game),
            (None, batch) => batch.to_vec(),
        };
        for vertex in batch {
            for (state, colours) in step(game.id(vertex).unwrap()) {
                let (to, _) = game.intern(state, Player::Zero).unwrap();
                game.add_coloured_edge(vertex, to, colours).unwrap();
            }
            game.set_open(vertex, false).unwrap();
            expanded += 1;
        }
    }
    panic!("no verdict");
}

#[test]
fn large_batches_keep_the_order() {
    // An endless tree, in which every state at depth 40 leads back to the start.
    let tree = |state: u64| match state + 1 >= 1 << 40 {
        true => vec![(0, &[0][..]), (state + (1 << 42), &[])],
        false => vec![(2 * state + 1, &[][..]), (2 * state + 2, &[])],
    };
    let (winner, expanded, _) = check_in_batches("Inf(0)", 4096, tree);
    assert!(winner == Player::Zero && expanded <= 10 * 40, "{expanded}");
}

#[test]
fn a_search_that_has_stalled_leaves_the_verdict_to_the_rounds() {
    for (clean, expected) in [(None, Player::One), (Some(9_000), Player::Zero)] {
        let (winner, _, mut game) = check("Inf(0) & Fin(1)", |state| {
            let mut steps = torus(state);
            steps.extend([(state / 2, &[0, 1][..])]);
            steps.extend(clean.filter(|&clean| clean == state).map(|_| ((state + 100) % 10_000, &[0][..])));
            steps
        });
        assert_eq!(winner, expected);
        assert_proves_what_is_known(&mut game);
    }
}

#[test]
fn a_game_that_only_the_search_has_read_is_the_same_to_every_reader() {
    let (_, _, mut game) = check("Inf(0) & Inf(2)", torus);
    let step = |edge: u32| {
        let (from, to) = game.edge(edge).unwrap();
        (game.id(from).unwrap(), (game.id(to).unwrap(), game.edge_colours(edge).unwrap()))
    };
    assert!((0..20_000).map(step).zip(0..).all(|((from, step), edge)| torus(from)[edge % 2] == step));
    let one_by_one = Vec::from_iter((0..20_000).map(|edge| game.edge(edge).unwrap()));
    let mut clone = game.clone();
    clone.add_coloured_edge(7, 7, &[2]).unwrap();
    assert!(game.edges().eq(one_by_one.iter().copied()) && clone.edges().take(20_000).eq(one_by_one));
    assert_eq!(clone.solve(&Options::new()).unwrap().winner(0).unwrap(), Player::Zero);
    assert_eq!(game.solve(&Options::new()).unwrap().winner(0).unwrap(), Player::One);
}

#[test]
fn a_long_loop_is_found_about_as_soon_as_depth_first() {
    // Each state can stay or go astray into an endless tree. Only the way round the ring wins.
    let (winner, expanded, _) = check("Inf(0) & Inf(1)", |state| match state {
        0..500 => {
            vec![((state + 1) % 500, if state == 7 { &[0] } else { &[1] }), (state, &[]), (500 + state, &[])]
        }
        _ => vec![(state, &[]), (2 * state, &[]), (2 * state + 1, &[])],
    });
    assert!(winner == Player::Zero && expanded <= 3 * 500, "{expanded}");
}

#[test]
fn a_finite_part_decides_although_the_search_runs_on_for_ever() {
    let (winner, expanded, _) = check("Inf(0)", |state| match state {
        0..20 => vec![(1000 * (state + 1), &[]), (state + 1, &[])],
        20 => vec![(1, &[0])],
        _ => vec![(state + 1_000_000, &[])],
    });
    assert!(winner == Player::Zero && expanded < 2_000, "{expanded}");
}

/// A torus on which colour 0 comes only with colour 1.
fn torus(state: u64) -> Vec<(u64, &'static [u32])> {
    vec![((state + 1) % 10_000, &[0, 1]), ((state + 100) % 10_000, &[])]
}

#[test]
fn generalised_buchi_takes_no_solver_to_refute() {
    for most in [1, 64] {
        let (winner, expanded, game) = check_in_batches("Inf(0) & Inf(1) & Inf(2)", most, torus);
        assert_eq!((winner, expanded, game.statistics().get("solves")), (Player::One, 10_000, Some(0)));
    }
}

#[test]
fn a_finished_component_is_solved_once() {
    // In each of 50 rings, only a solver can tell that no loop wins.
    let (winner, _, game) = check("Inf(0) & Fin(1)", |state| match state {
        0 => Vec::from_iter((0..50).map(|ring| (200 * (ring + 1), &[][..]))),
        _ => vec![(state / 200 * 200 + (state + 1) % 200, &[0, 1][..]); 2],
    });
    assert_eq!(winner, Player::One);
    assert!(game.statistics().get("solved_vertices").unwrap() <= 10_000 * 3 / 2);
}

#[test]
fn a_counterexample_needs_no_copy_of_the_game() {
    // The search goes through the torus in vain before it comes to the loop.
    let (winner, _, mut game) = check("Inf(2)", |state| match state {
        0 => vec![(10_001, &[]), (1, &[])],
        1..5_000 => vec![(state + 1, &[])],
        5_000 => vec![(state, &[2]), (5_001, &[])],
        5_001..10_000 => vec![(state + 20_000, &[])],
        10_000..20_000 => {
            torus(state - 10_000).into_iter().map(|(to, colours)| (to + 10_000, colours)).collect()
        }
        _ => vec![(state + 1, &[])],
    });
    assert!(winner == Player::Zero && game.open_vertices().next().is_some());
    let tight = &Options::new().memory_budget(3 * game.vertex_count());
    let lasso = game.known_solution(tight).unwrap().lasso(0, &Options::new()).unwrap();
    assert_eq!((lasso.stem_edges().len(), game.id(lasso.loop_vertices()[0])), (5_000, Some(5_000)));
}

#[test]
fn deciding_solves_only_what_the_vertex_reaches() {
    let (mut game, options) = (Game::new(), &Options::new());
    game.add_vertices(&[Player::One; 5_000]).unwrap();
    (0..5_000).for_each(|vertex| game.add_edge(vertex, vertex.saturating_sub(1)).unwrap());
    game.set_priority(0, 2).unwrap();
    assert_eq!((game.known(9).unwrap(), game.decide(9, options).unwrap()), (None, Some(Player::Zero)));
    assert!(game.statistics().get("solved_vertices").unwrap() < 20);
    assert_eq!((game.known(3).unwrap(), game.known(10).unwrap()), (Some(Player::Zero), None));
    // Asking about each vertex in turn soon solves all at once.
    assert!((0..5_000).all(|vertex| game.decide(vertex, options).unwrap() == Some(Player::Zero)));
    assert!(game.statistics().get("solves").unwrap() < 200);
    // A new choice of the loser undoes what was known.
    let (open, _) = game.intern(u64::MAX, Player::One).unwrap();
    game.add_edge(0, open).unwrap();
    assert_eq!(game.known(3).unwrap(), None);
    let message = game.known_solution(options).unwrap().winner(3).unwrap_err().to_string();
    assert!(message.ends_with("is not known yet"), "{message}");
    game.expand(Expansion::new(&[open], &[1], &[0])).unwrap();
    assert_eq!(game.decide(3, options).unwrap(), Some(Player::Zero));
}

//! Lassos, sub-games and whole strategies, against definitions and brute force.

use std::collections::{BTreeSet, HashMap, HashSet, VecDeque};

use muller::{
    ConditionKind, DeadEnds, Edge, Error, Formula, Game, Options, Parity, Player, Solution, Strategy, Vertex,
};

use crate::common::{Rng, dead_end_winner, is_max};
use crate::{PLAYERS, coloured, read, small, solved, text};

const FORMULAS: [&str; 9] = [
    "Inf(0)",
    "Fin(0)",
    "Inf(3) | (Fin(2) & (Inf(1) | Fin(0)))",
    "(Fin(0) & Inf(1)) | (Fin(2) & Inf(3))",
    "(Fin(0) | Inf(1)) & (Fin(2) | Inf(3))",
    "Inf(0) & Inf(1) & Inf(2)",
    "(Fin(0) | Fin(1)) & (Inf(0) | Inf(!2)) & (Fin(!3) | Inf(1) & Inf(2))",
    "Fin(0) | Fin(1) | Inf(2) & Inf(3)",
    "(Inf(0) & Fin(1) | Inf(1) & Fin(0)) & (Inf(2) & Fin(3) | Inf(3) & Fin(2))",
];

/// Kinds 0 to 2 are parity, reachability and safety, and the others have one of the formulas. The first six are
/// promised a shortest lasso. Only the players that `choosers` marks have several edges at a vertex.
fn random(rng: &mut Rng, kind: usize, count: usize, choosers: [bool; 2]) -> Game {
    let mut game = Game::new();
    game.set_dead_ends([DeadEnds::PlayerOneWins, DeadEnds::StuckLoses][rng.below(2)]);
    let (reach, ends, share) = ([4, count][rng.below(2)], [0, 0, 4][rng.below(3)], [5, 15, 40][rng.below(3)]);
    (0..count).for_each(|_| _ = game.add_vertex(PLAYERS[rng.below(2)]).unwrap());
    for from in 0..count {
        let degree = if choosers[game.owners()[from] as usize] { 1 + rng.below(3) } else { 1 };
        for _ in 0..if rng.percent(ends) { 0 } else { degree } {
            let to = if rng.percent(10) { rng.below(count) } else { (from + 1 + rng.below(reach)) % count };
            game.add_edge(from as Vertex, to as Vertex).unwrap();
        }
    }
    match kind {
        0 => {
            game.set_parity([Parity::MaxEven, Parity::MaxOdd, Parity::MinEven, Parity::MinOdd][rng.below(4)])
                .unwrap();
            (0..count as u32)
                .for_each(|vertex| game.set_priority(vertex, rng.below(share / 2) as u64).unwrap());
            return game;
        }
        1 => game.set_reachability(0),
        2 => game.set_safety(0),
        _ => game.set_formula(Formula::parse(FORMULAS[kind - 3]).unwrap()),
    }
    .unwrap();
    let mut colours = |share| (0..4).filter(|_| rng.percent(share)).collect::<Vec<_>>();
    (0..count as u32).for_each(|vertex| game.set_vertex_colours(vertex, &colours(share / 3)).unwrap());
    (0..game.edge_count() as u32).for_each(|edge| game.set_edge_colours(edge, &colours(share / 2)).unwrap());
    game
}

fn edges_from(game: &Game, vertex: Vertex) -> Vec<Edge> {
    (0..).zip(game.edges()).filter(|(_, (from, _))| *from == vertex).map(|(edge, _)| edge).collect()
}

fn target(game: &Game, edge: Edge) -> Vertex {
    game.edge(edge).unwrap().1
}

/// Who has won by seeing `colours`, if anyone.
fn decided_by(game: &Game, colours: &[u32]) -> Option<Player> {
    let seeker = if game.condition_kind() == ConditionKind::Safety { Player::One } else { Player::Zero };
    colours.contains(&game.deciding_colour().ok()?).then_some(seeker)
}

/// Who has won a play that has come to `vertex`, by `edge` unless it starts there.
fn end_winner(game: &Game, edge: Option<Edge>, vertex: Vertex) -> Option<Player> {
    let is_stuck = game.successors(vertex).unwrap().is_empty();
    edge.and_then(|edge| decided_by(game, game.edge_colours(edge).unwrap()))
        .or(decided_by(game, game.vertex_colours(vertex).unwrap()))
        .or(is_stuck.then(|| dead_end_winner(game.dead_ends(), game.owners()[vertex as usize])))
}

fn step_colours(game: &Game, edge: Edge) -> Vec<u32> {
    [game.vertex_colours(game.edge(edge).unwrap().0).unwrap(), game.edge_colours(edge).unwrap()].concat()
}

fn loop_winner(game: &Game, edges: &[Edge]) -> Player {
    let vertices: BTreeSet<_> = edges.iter().map(|&edge| target(game, edge)).collect();
    let priorities = vertices.iter().map(|&vertex| game.priority(vertex).unwrap());
    let zero_wins = match game.condition_kind() {
        ConditionKind::Explicit => game.winning_sets().any(|set| vertices == set.iter().copied().collect()),
        ConditionKind::Parity => {
            let parity = game.parity().unwrap();
            let deciding = if is_max(parity) { priorities.max() } else { priorities.min() };
            (deciding.unwrap() % 2 == 0) == matches!(parity, Parity::MaxEven | Parity::MinEven)
        }
        ConditionKind::EmersonLei => {
            let steps: Vec<_> = edges.iter().map(|&edge| step_colours(game, edge)).collect();
            game.formula().unwrap().accepts(&steps.iter().map(|step| &step[..]).collect::<Vec<_>>()).unwrap()
        }
        kind => kind == ConditionKind::Safety,
    };
    PLAYERS[usize::from(!zero_wins)]
}

/// The fewest steps of a play from `start` that `winner` wins, by a search over all that a loop can have seen.
fn fewest_steps(game: &Game, start: Vertex, winner: Player) -> usize {
    let out: Vec<_> = (0..game.vertex_count() as Vertex).map(|vertex| edges_from(game, vertex)).collect();
    let goes_on = |edge: &&Edge| end_winner(game, Some(**edge), target(game, **edge)).is_none();
    if end_winner(game, None, start).is_some() {
        return 0;
    }
    let (mut best, mut seen, mut stems) = (usize::MAX, HashSet::from([start]), VecDeque::from([(start, 0)]));
    while let Some((entry, stem)) = stems.pop_front() {
        for &edge in &out[entry as usize] {
            match end_winner(game, Some(edge), target(game, edge)) {
                Some(player) if player == winner => best = best.min(stem + 1),
                None if seen.insert(target(game, edge)) => stems.push_back((target(game, edge), stem + 1)),
                _ => {}
            }
        }
        let (mut known, mut paths) = (HashSet::new(), VecDeque::from([(entry, BTreeSet::new(), Vec::new())]));
        while let Some((at, sights, path)) = paths.pop_front().filter(|next| stem + next.2.len() + 1 < best) {
            for &edge in out[at as usize].iter().filter(goes_on) {
                let (to, mut sights, path) =
                    (target(game, edge), sights.clone(), [&path[..], &[edge]].concat());
                match game.condition_kind() {
                    ConditionKind::Explicit => sights.extend([u64::from(to)]),
                    ConditionKind::Parity => {
                        sights.insert(game.priority(to).unwrap());
                        sights = [sights.first(), sights.last()].into_iter().flatten().copied().collect();
                    }
                    _ => sights.extend(
                        (0..4).map(|c| u64::from(2 * c + u32::from(step_colours(game, edge).contains(&c)))),
                    ),
                }
                if to == entry && loop_winner(game, &path) == winner {
                    best = best.min(stem + path.len());
                }
                if known.insert((to, sights.clone())) {
                    paths.push_back((to, sights, path));
                }
            }
        }
    }
    best
}

/// Checks that the lasso is a play that its winner wins, within the evidence, and returns its steps.
fn check_lasso(solution: &Solution, start: Vertex) -> usize {
    let (game, lasso) = (solution.game(), solution.lasso(start, &Options::new()).unwrap());
    let vertices = [
        lasso.stem_vertices(),
        lasso.loop_vertices(),
        &lasso.loop_vertices()[..lasso.loop_edges().len().min(1)],
    ]
    .concat();
    let edges = [lasso.stem_edges(), lasso.loop_edges()].concat();
    assert_eq!(
        (vertices[0], vertices.len(), lasso.winner()),
        (start, edges.len() + 1, solution.winner(start).unwrap())
    );
    let mut winner = end_winner(game, None, start);
    for (&edge, ends) in edges.iter().zip(vertices.windows(2)) {
        assert_eq!((winner, game.edge(edge).unwrap()), (None, (ends[0], ends[1])), "{lasso:?}");
        winner = end_winner(game, Some(edge), ends[1]);
    }
    assert_eq!(winner.is_some(), lasso.loop_edges().is_empty(), "{lasso:?}");
    assert_eq!(winner.unwrap_or_else(|| loop_winner(game, lasso.loop_edges())), lasso.winner(), "{lasso:?}");
    let evidence = solution.evidence(start, &Options::new()).unwrap();
    assert!(edges.iter().all(|edge| evidence.edges().binary_search(edge).is_ok()), "{lasso:?}");
    let again = evidence.lasso(&Options::new()).unwrap();
    assert_eq!((again.stem_edges(), again.loop_edges()), (lasso.stem_edges(), lasso.loop_edges()));
    edges.len()
}

/// Checks that the evidence is a part of the game, closed for the loser and won, and returns it as a game.
fn check_evidence(solution: &Solution, start: Vertex) -> Game {
    let (whole, evidence) = (solution.game(), solution.evidence(start, &Options::new()).unwrap());
    let (part, winner, outer) =
        (evidence.game(), evidence.winner(), |vertex: Vertex| evidence.vertices()[vertex as usize]);
    assert_eq!((outer(part.start().unwrap()), winner), (start, solution.winner(start).unwrap()));
    assert_eq!((part.vertex_count(), part.edge_count()), (evidence.vertices().len(), evidence.edges().len()));
    let mut out = vec![Vec::new(); part.vertex_count()];
    for ((edge, (from, to)), &original) in (0..).zip(part.edges()).zip(evidence.edges()) {
        assert_eq!(whole.edge(original).unwrap(), (outer(from), outer(to)));
        assert_eq!(whole.edge_colours(original).unwrap(), part.edge_colours(edge).unwrap());
        out[from as usize].push(edge);
    }
    let (mut reached, mut open, mut waiting) =
        (HashSet::new(), HashSet::new(), vec![(None, part.start().unwrap())]);
    while let Some((by, vertex)) = waiting.pop() {
        let facts = |game: &Game, v| {
            format!(
                "{:?}",
                (game.id(v), game.name(v), game.owner(v), game.priority(v), game.vertex_colours(v))
            )
        };
        assert!(!reached.insert(vertex) || facts(part, vertex) == facts(whole, outer(vertex)));
        if let Some(player) = end_winner(whole, by, outer(vertex)) {
            assert_eq!(player, winner);
        } else if open.insert(vertex) {
            let (kept, all) = (out[vertex as usize].len(), whole.successors(outer(vertex)).unwrap().len());
            assert!(if part.owners()[vertex as usize] == winner { kept > 0 } else { kept == all });
            waiting.extend(
                out[vertex as usize]
                    .iter()
                    .map(|&edge| (Some(evidence.edges()[edge as usize]), target(part, edge))),
            );
        }
    }
    assert_eq!(reached.len(), part.vertex_count());
    let inside = |set: &&[Vertex]| {
        !set.is_empty() && set.iter().all(|vertex| evidence.vertices().binary_search(vertex).is_ok())
    };
    let sets =
        part.winning_sets().map(|set| set.iter().map(|&vertex| outer(vertex)).collect::<BTreeSet<_>>());
    assert!(sets.eq(whole.winning_sets().filter(inside).map(|set| set.iter().copied().collect())));
    assert_eq!((part.formula().ok(), part.parity().ok()), (whole.formula().ok(), whole.parity().ok()));
    assert_eq!(solved(part.clone()).winner(part.start().unwrap()).unwrap(), winner);
    part.clone()
}

#[test]
fn lassos_and_sub_games_are_won() {
    for seed in 0..1500 {
        let rng = &mut Rng::new(seed);
        let (kind, count) = (rng.below(12), 1 + rng.below(if seed % 16 == 2 { 120 } else { 14 }));
        let game = match seed % 4 {
            0 => small(seed / 4, 7).game(),
            1 => coloured(seed / 4),
            _ => random(rng, kind, count, [true; 2]),
        };
        let (start, solution) = (rng.below(game.vertex_count()) as Vertex, solved(game));
        check_lasso(&solution, start);
        let part = check_evidence(&solution, start);
        let certificate = text(|out| solved(part.clone()).write_certificate(out, &Options::new()));
        part.verify(certificate.as_bytes(), "certificate", &Options::new()).unwrap();
        if seed % 4 >= 2 && kind < 6 {
            let mut moves =
                (0..).zip(part.owners()).filter(|&(_, &owner)| owner == solution.winners()[start as usize]);
            assert!(moves.all(|(vertex, _)| part.successors(vertex).unwrap().len() <= 1), "seed {seed}");
        }
    }
}

/// These pass the sizes up to which games are solved on the side and searches run to their ends.
#[test]
fn large_lassos_and_sub_games_are_won() {
    for seed in 0..24 {
        let choosers = if seed < 12 { [true; 2] } else { [seed % 2 == 0, seed % 2 == 1] };
        let solution = solved(random(&mut Rng::new(seed), seed as usize % 12, 20_000, choosers));
        check_lasso(&solution, 0);
        check_evidence(&solution, 0);
    }
}

/// Every step is short, so the loops go all round the ring, and the search for them takes its cheapest form.
#[test]
fn a_loop_round_a_large_ring_takes_the_long_steps() {
    const COUNT: Vertex = 90_000;
    let mut game = Game::new();
    game.add_vertices(&[Player::Zero; COUNT as usize]).unwrap();
    for (from, step) in (0..COUNT).flat_map(|from| [(from, 1), (from, 2), (from, 3)]) {
        game.add_edge(from, (from + step) % COUNT).unwrap();
    }
    game.set_priorities(0, &Vec::from_iter((0..COUNT).map(|vertex| 1 + u64::from(vertex == 6)))).unwrap();
    assert_eq!(check_lasso(&solved(game), 0), COUNT as usize / 3);
}

#[test]
fn a_whole_counterexample_is_as_short_as_can_be() {
    let mut longest = 0;
    for seed in 0..2400 {
        let rng = &mut Rng::new(seed);
        let (kind, winner) = (rng.below(13), rng.below(2));
        let count = 1 + rng.below(if kind < 6 && seed % 4 == 0 { 90 } else { 10 });
        let mut game = random(rng, kind % 12, count, [winner == 0, winner == 1]);
        if kind == 12 {
            let mut explicit = small(seed, 7);
            explicit.owners.fill(PLAYERS[winner]);
            game = explicit.game();
        }
        let solution = solved(game);
        if solution.winners()[0] == PLAYERS[winner] {
            let steps = check_lasso(&solution, 0);
            assert_eq!(steps, fewest_steps(solution.game(), 0, PLAYERS[winner]), "seed {seed}");
            assert!(check_evidence(&solution, 0).edge_count() <= steps);
            longest = longest.max(steps);
        }
    }
    assert!(longest > 15, "{longest}");
}

/// Loops of these lengths through vertex 0, each of which player 0 wins.
fn flower(lengths: [u32; 2], owner: Player, kind: usize) -> Game {
    let mut game = Game::new();
    game.add_vertex(owner).unwrap();
    for (petal, length) in (0..).zip(lengths) {
        let first = game.add_vertices(&vec![Player::One; length as usize - 1]).unwrap();
        let vertices: Vec<_> = [0].into_iter().chain(first..first + length - 1).collect();
        game.add_edges(&vertices, &[&vertices[1..], &[0]].concat()).unwrap();
        match kind {
            0 => game.set_priority(first, 2 + 2 * u64::from(length > 2)),
            1 => game.add_winning_set(&vertices),
            2 => game.set_safety(0),
            3 => game.set_formula(Formula::buchi(0).unwrap()).and(game.set_vertex_colours(first, &[0])),
            _ => {
                let rabin = Formula::parse("Fin(4) & Inf(0) & Inf(1) | Fin(5) & Inf(2) & Inf(3)").unwrap();
                game.set_formula(rabin).and(game.set_vertex_colours(first, &[2 * petal, 2 * petal + 1]))
            }
        }
        .unwrap();
    }
    if kind == 1 {
        game.add_winning_set(&(0..game.vertex_count() as Vertex).collect::<Vec<_>>()).unwrap();
    }
    game
}

#[test]
fn the_lasso_takes_the_short_loop_of_two() {
    for (kind, owner) in (0..5).flat_map(|kind| PLAYERS.map(|owner| (kind, owner))) {
        for lengths in [[2, 100_000], [100_000, 2], [9_000, 3_000]] {
            let lasso = solved(flower(lengths, owner, kind)).lasso(0, &Options::new()).unwrap();
            let found = (lasso.winner(), lasso.stem_edges().len(), lasso.loop_edges().len());
            assert_eq!(
                found,
                (Player::Zero, 0, lengths[0].min(lengths[1]) as usize),
                "kind {kind}, owner {owner}"
            );
        }
    }
}

/// Behind a long path lies a hub whose spokes fork, so that the nearest new vertex is soon hard to find.
#[test]
fn a_loop_through_a_large_winning_set_stays_short() {
    let (mut game, size) = (Game::new(), 3_000);
    game.add_vertices(&vec![Player::Zero; 4 * size as usize + 1]).unwrap();
    for step in 0..size {
        let fork = size + 1 + 3 * step;
        let (from, to) =
            ([step, size, fork, fork, fork + 1, fork + 2], [step + 1, fork, fork + 1, fork + 2, size, size]);
        game.add_edges(&from, &to).unwrap();
    }
    game.add_edge(4 * size, 0).unwrap();
    game.add_winning_set(&(0..=4 * size).collect::<Vec<_>>()).unwrap();
    assert!(check_lasso(&solved(game), 0) < 10 * size as usize);
}

#[test]
fn the_evidence_stays_in_itself_where_it_can() {
    // Player 0 can answer each of player 1's moves by a detour, or by going straight back.
    let mut text = String::from("parity 99; 0 2 1 10,20,30 \"hub\";");
    for spoke in [10, 20, 30] {
        text +=
            &format!("{spoke} 1 0 {},0; {} 4 1 {}; {} 0 0 0;", spoke + 1, spoke + 1, spoke + 2, spoke + 2);
    }
    let part = check_evidence(&solved(read(&text)), 0);
    assert_eq!((0..4).map(|vertex| part.id(vertex).unwrap()).collect::<Vec<_>>(), [0, 10, 20, 30]);
    assert_eq!((part.vertex_count(), part.name(0), part.vertex_with_id(20)), (4, Some("hub"), Some(2)));
}

#[test]
fn unknown_vertices_are_refused() {
    let solution = solved(read("parity 0; 0 0 0 0;"));
    for error in
        [solution.lasso(1, &Options::new()).unwrap_err(), solution.evidence(1, &Options::new()).unwrap_err()]
    {
        assert!(
            matches!(&error, Error::InvalidArgument(message) if message.contains("vertex = 1")),
            "{error}"
        );
    }
}

/// The game that has only the edges of `strategy` wherever that names one.
fn following(game: &Game, strategy: &[Option<Edge>]) -> Game {
    let mut rest = Game::new();
    rest.set_dead_ends(game.dead_ends());
    rest.add_vertices(game.owners()).unwrap();
    match game.condition_kind() {
        ConditionKind::Explicit => game.winning_sets().try_for_each(|set| rest.add_winning_set(set)),
        ConditionKind::Parity => rest
            .set_parity(game.parity().unwrap())
            .and(rest.set_priorities(0, &game.priorities().collect::<Vec<_>>())),
        ConditionKind::Reachability => rest.set_reachability(0),
        ConditionKind::Safety => rest.set_safety(0),
        _ => rest.set_formula(game.formula().unwrap().try_clone().unwrap()),
    }
    .unwrap();
    for (edge, (from, to)) in (0..).zip(game.edges()) {
        if strategy[from as usize].is_none_or(|chosen| chosen == edge) {
            rest.add_edge(from, to).unwrap();
            if let colours @ [_, ..] = game.edge_colours(edge).unwrap() {
                rest.set_edge_colours(rest.edge_count() as Edge - 1, colours).unwrap();
            }
        }
    }
    for vertex in 0..game.vertex_count() as Vertex {
        if let colours @ [_, ..] = game.vertex_colours(vertex).unwrap() {
            rest.set_vertex_colours(vertex, colours).unwrap();
        }
    }
    rest
}

#[test]
fn positional_strategies_win_their_regions() {
    let mut refused = 0;
    for seed in 0..1300 {
        let (rng, kind) = (&mut Rng::new(seed), seed as usize % 13);
        let game = if kind == 12 {
            small(seed, 7).game()
        } else {
            random(rng, kind, 2 + seed as usize % 30, [true; 2])
        };
        let solution = solved(game.clone());
        for player in PLAYERS {
            let strategy = match solution.positional_strategy(player, &Options::new()) {
                Err(Error::Unsupported(message)) if kind >= 6 && kind != 6 + player as usize => {
                    refused += usize::from(message.contains("has memory"));
                    continue;
                }
                strategy => strategy.unwrap(),
            };
            for (vertex, edge) in (0..).zip(&strategy) {
                let moves =
                    game.owners()[vertex as usize] == player && solution.winners()[vertex as usize] == player;
                let source = edge.map(|edge| game.edge(edge).unwrap().0);
                assert_eq!(
                    source,
                    (moves && end_winner(&game, None, vertex).is_none()).then_some(vertex),
                    "seed {seed}"
                );
            }
            assert_eq!(solved(following(&game, &strategy)).winners(), solution.winners(), "seed {seed}");
        }
    }
    assert!(refused > 20, "{refused}");
}

#[test]
fn a_play_that_repeats_vertex_and_memory_has_closed_a_winning_loop() {
    let mut remembered = 0;
    for seed in 0..1500 {
        let rng = &mut Rng::new(seed);
        let game = if seed % 2 == 0 {
            small(seed / 2, 7).game()
        } else {
            random(rng, 6 + seed as usize / 2 % 6, 9, [true; 2])
        };
        let solution = solved(game.clone());
        let mut strategy = Strategy::new(&solution, solution.winners()[0]).unwrap();
        let (mut at, mut edges, mut times) = (0, Vec::new(), HashMap::new());
        strategy.next(0).unwrap();
        while end_winner(&game, None, at).is_none() && edges.len() < 60 {
            let memory = strategy.memory().unwrap();
            remembered += usize::from(!memory.is_empty());
            if let Some(time) = times.insert((at, memory), edges.len()) {
                assert_eq!(loop_winner(&game, &edges[time..]), strategy.player(), "seed {seed}");
            }
            let open = edges_from(&game, at);
            edges.push(strategy.chosen_edge().unwrap_or(open[rng.below(open.len())]));
            at = target(&game, edges[edges.len() - 1]);
            strategy.follow_edge(edges[edges.len() - 1]).unwrap();
        }
    }
    assert!(remembered > 1000, "{remembered}");
}

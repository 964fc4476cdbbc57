//! Controllers win every play, and their machines say the same.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use muller::{Algorithm, DeadEnds, Error, Family, Game, Mealy, Options, Player, Solution, Strategy, Vertex};

use crate::common::{Rng, Small, dead_end_winner, mcnaughton, members, on_a_small_stack};
use crate::{PLAYERS, coloured, read, small, solved, text};

/// The product of a controller with the arena: each node's vertex and successors.
type Product = Vec<(usize, Vec<usize>)>;

/// Follows every play with a clone of the live controller. The machine only tells when a memory recurs.
fn explore(game: &Small, solution: &Solution, player: Player) -> (Product, usize) {
    let mealy = Mealy::new(solution, player, None, &Options::new()).unwrap();
    let fresh = Strategy::new(solution, player).unwrap();
    let (mut product, mut known) = (Product::new(), HashMap::new());
    let mut waiting: Vec<_> =
        solution.region(player).map(|at| (None, 0, fresh.try_clone().unwrap(), at)).collect();
    while let Some((from, state, mut strategy, at)) = waiting.pop() {
        let (chosen, transition) = (strategy.next(at).unwrap(), mealy.step(state, at, None).unwrap());
        assert_eq!(chosen, transition.r#move, "{game:?}");
        let (vertex, successors) = (at as usize, game.successors[at as usize]);
        assert_eq!(chosen.is_some(), game.owners[vertex] == player && successors != 0, "{game:?}");
        assert!(chosen.is_none_or(|to| successors >> to & 1 == 1), "{game:?}");
        assert!(
            successors != 0 || dead_end_winner(game.dead_ends, game.owners[vertex]) == player,
            "{game:?}"
        );
        let node = *known.entry((transition.next_state, at, chosen)).or_insert(product.len());
        if node == product.len() {
            product.push((vertex, Vec::new()));
            let open = members(chosen.map_or(successors, |to| 1 << to));
            waiting.extend(
                open.map(|to| {
                    (Some(node), transition.next_state, strategy.try_clone().unwrap(), to as Vertex)
                }),
            );
        }
        from.into_iter().for_each(|from: usize| product[from].1.push(node));
    }
    (product, mealy.state_count())
}

/// The nodes that `from` reaches in one step or more, through vertices of `set`.
fn reach(product: &Product, set: u32, from: usize) -> Vec<bool> {
    let (mut seen, mut waiting) = (vec![false; product.len()], product[from].1.clone());
    while let Some(node) = waiting.pop() {
        if set >> product[node].0 & 1 == 1 && !std::mem::replace(&mut seen[node], true) {
            waiting.extend(&product[node].1);
        }
    }
    seen
}

/// Every set of vertices that some play sees infinitely often.
fn loops(product: &Product, all: u32) -> HashSet<u32> {
    let mut reversed: Product = product.iter().map(|&(vertex, _)| (vertex, Vec::new())).collect();
    for (from, (_, next)) in product.iter().enumerate() {
        next.iter().for_each(|&to| reversed[to].1.push(from));
    }
    let (mut found, mut tried, mut waiting) = (HashSet::new(), HashSet::new(), vec![all]);
    while let Some(set) = waiting.pop() {
        let mut done = vec![false; product.len()];
        for node in (0..product.len()).filter(|&node| set >> product[node].0 & 1 == 1) {
            if done[node] {
                continue;
            }
            let (after, before) = (reach(product, set, node), reach(&reversed, set, node));
            let mut seen = 0;
            for member in (0..product.len()).filter(|&other| after[other] && before[other]) {
                done[member] = true;
                seen |= 1 << product[member].0;
            }
            if seen != 0 && found.insert(seen) {
                waiting.extend(
                    members(seen).map(|vertex| seen & !(1 << vertex)).filter(|&set| tried.insert(set)),
                );
            }
        }
    }
    found
}

/// Returns how many states each player's machine has.
fn check_all_plays(game: &Small, algorithm: Algorithm) -> [usize; 2] {
    let solution = game.game().solve(&Options::new().algorithm(algorithm)).unwrap();
    assert_eq!(solution.winners(), mcnaughton(game), "{game:?}");
    PLAYERS.map(|player| {
        let (product, states) = explore(game, &solution, player);
        for set in loops(&product, game.all()) {
            assert_eq!(
                game.sets.contains(&set),
                player == Player::Zero,
                "player {player} loses {set:b}: {game:?}"
            );
        }
        states
    })
}

#[test]
fn every_loop_is_won_under_both_dead_end_rules() {
    let mut with_much_memory = [0; 2];
    for seed in 0..4000 {
        for dead_ends in [DeadEnds::PlayerOneWins, DeadEnds::StuckLoses] {
            let states = check_all_plays(&Small { dead_ends, ..small(seed, 8) }, Algorithm::Auto);
            (0..2).for_each(|player| with_much_memory[player] += usize::from(states[player] > 5));
        }
    }
    assert!(with_much_memory.iter().all(|&games| games > 100), "{with_much_memory:?}");
}

#[test]
fn controllers_win_whichever_algorithm_solved_the_game() {
    for (seed, &algorithm) in (0..400).zip(Algorithm::ALL.iter().cycle()) {
        check_all_plays(&small(seed, 6), algorithm);
    }
}

#[test]
fn controllers_win_the_families() {
    let sizes = [
        (Family::Ladder, 6),
        (Family::Merge, 6),
        (Family::Triangle, 5),
        (Family::Chain, 5),
        (Family::Patches, 14),
    ];
    for ((family, size), seed) in sizes.into_iter().cycle().zip(0..60) {
        check_all_plays(
            &Small::of(&Game::generate(family, size, seed, &Options::new()).unwrap()),
            Algorithm::Auto,
        );
    }
}

fn random_successor(game: &Game, at: Vertex, rng: &mut Rng) -> Option<Vertex> {
    let successors = game.successors(at).unwrap();
    (!successors.is_empty()).then(|| successors[rng.below(successors.len())])
}

/// Taking each vertex's edges in turn would win too, but a round would take exponential time.
#[test]
fn a_round_of_a_connectivity_game_takes_at_most_quadratic_time() {
    for family in [Family::Ladder, Family::Merge, Family::Triangle] {
        let (game, rng) = (Game::generate(family, 200, 3, &Options::new()).unwrap(), &mut Rng::new(1));
        let mut strategy = Strategy::new(&solved(game.clone()), Player::Zero).unwrap();
        let (mut at, mut seen) = (0, HashSet::new());
        let finished = (0..game.vertex_count().pow(2)).any(|_| {
            seen.insert(at);
            at = strategy.next(at).unwrap().or_else(|| random_successor(&game, at, rng)).unwrap();
            seen.len() == game.vertex_count()
        });
        assert!(finished, "{family}");
    }
}

/// The controller is first interrupted at each step, and offered every illegal one.
#[test]
fn failed_steps_change_nothing() {
    let stop = Arc::new(AtomicBool::new(false));
    let options = Options::new().terminate({
        let stop = Arc::clone(&stop);
        move || stop.load(Relaxed)
    });
    let mut interruptions = 0;
    for seed in 0..1500 {
        let (game, rng) = (small(seed, 8).game(), &mut Rng::new(seed));
        let (solution, vertices) = (solved(game.clone()), 0..game.vertex_count() as Vertex);
        let player = solution.winners()[0];
        let mut calm = Strategy::new(&solution, player).unwrap();
        let mut troubled = Strategy::with_options(&solution, player, &options).unwrap();
        let mut legal: Vec<_> = solution.region(player).collect();
        for _ in 0..30 {
            for illegal in vertices.clone().filter(|vertex| !legal.contains(vertex)) {
                assert!(matches!(troubled.next(illegal), Err(Error::IllegalStep(_))));
            }
            if legal.is_empty() {
                break;
            }
            let mut at = legal[rng.below(legal.len())];
            stop.store(true, Relaxed);
            let attempt = troubled.next(at);
            stop.store(false, Relaxed);
            let chosen = attempt.unwrap_or_else(|error| {
                assert!(matches!(error, Error::Interrupted));
                interruptions += 1;
                at = legal[rng.below(legal.len())];
                troubled.next(at).unwrap()
            });
            assert_eq!(chosen, calm.next(at).unwrap());
            legal = chosen.map_or_else(|| game.successors(at).unwrap().to_vec(), |to| vec![to]);
        }
    }
    assert!(interruptions > 1000, "{interruptions}");
}

/// Long plays by edges, with resets, in games of every kind.
#[test]
fn machines_agree_with_their_controllers() {
    let mut by_edge = 0;
    // Player 1 may meet either goal on his way, and player 0 has to tell which.
    let mut telling = Game::new();
    telling.add_vertices(&[Player::One, Player::Zero]).unwrap();
    telling.add_edges(&[0, 0, 1, 1], &[1, 1, 0, 0]).unwrap();
    telling.add_edge_colours(&[0, 1, 2, 3], &[0, 1, 0, 1]).unwrap();
    telling.set_formula(muller::Formula::generalised_buchi(&[0, 1]).unwrap()).unwrap();
    let random = |seed: u64| if seed % 2 == 0 { coloured(seed / 2) } else { small(seed / 2, 8).game() };
    for (seed, game) in (0..).zip((0..1500).map(random).chain([telling])) {
        let (solution, edges, rng) =
            (solved(game.clone()), game.edges().collect::<Vec<_>>(), &mut Rng::new(seed));
        let player = solution.winners()[0];
        let mealy = Mealy::new(&solution, player, Some(0), &Options::new()).unwrap();
        by_edge += mealy.transitions().iter().filter(|transition| transition.edge.is_some()).count();
        let mut strategy = Strategy::new(&solution, player).unwrap();
        for _ in 0..2 {
            strategy.reset();
            let (mut chosen, mut last) = (strategy.next(0).unwrap(), mealy.step(0, 0, None).unwrap());
            for _ in 0..60 {
                assert_eq!((chosen, strategy.chosen_edge()), (last.r#move, last.chosen_edge));
                let open: Vec<_> =
                    (0..edges.len() as u32).filter(|&e| edges[e as usize].0 == last.vertex).collect();
                if open.is_empty() {
                    break;
                }
                let edge = last.chosen_edge.unwrap_or(open[rng.below(open.len())]);
                chosen = strategy.follow_edge(edge).unwrap();
                last = mealy.step(last.next_state, edges[edge as usize].1, Some(edge)).unwrap();
            }
        }
    }
    assert!(by_edge > 0);
}

/// The colours of a step depend on the vertex that it leaves, which a machine has to remember.
#[test]
fn machines_need_no_edges_where_the_controller_needs_none() {
    for seed in 0..3000 {
        let (solution, rng) = (solved(coloured(seed)), &mut Rng::new(seed));
        let (game, player) = (solution.game(), solution.winners()[0]);
        let mealy = Mealy::new(&solution, player, None, &Options::new()).unwrap();
        let mut strategy = Strategy::new(&solution, player).unwrap();
        let (mut state, mut at) = (0, 0);
        for _ in 0..60 {
            let transition = mealy.step(state, at, None).unwrap();
            assert_eq!(transition.r#move, strategy.next(at).unwrap(), "seed {seed}");
            let successors = game.successors(at).unwrap();
            if successors.is_empty() {
                break;
            }
            state = transition.next_state;
            at = transition.r#move.unwrap_or(successors[rng.below(successors.len())]);
        }
    }
}

#[test]
fn a_machine_in_json_describes_the_edges_that_it_names() {
    let text_of_game = "HOA: v1 AP: 0 Acceptance: 1 Inf(0) spot-state-player: 1 1
        --BODY-- State: 1 [t] 0 [t] 0 {0} State: 0 [t] 1 --END--";
    let mealy = Mealy::new(&solved(read(text_of_game)), Player::Zero, None, &Options::new()).unwrap();
    let json: serde_json::Value =
        serde_json::from_str(&text(|out| mealy.write_json(out, &Options::new()))).unwrap();
    let chosen = json["transitions"][1]["chosen_edge"].to_string();
    assert_eq!(json["edges"][chosen], serde_json::json!({"from": 1, "to": 0, "colours": [0]}));
}

/// A walk to the target for each of the many starts would make this quadratic.
#[test]
fn a_large_machine_comes_to_its_limit() {
    let solution = solved(Game::generate(Family::Ladder, 40_000, 1, &Options::new()).unwrap());
    let machine = Mealy::new(&solution, Player::Zero, None, &Options::new().state_limit(3));
    assert!(matches!(machine, Err(Error::Limit(_))));
}

#[test]
fn the_state_limit_is_exact() {
    let solution = solved(Game::generate(Family::Ladder, 10, 1, &Options::new()).unwrap());
    let machine = |limit| Mealy::new(&solution, Player::Zero, None, &Options::new().state_limit(limit));
    let states = machine(usize::MAX).unwrap().state_count();
    assert_eq!(machine(states).unwrap().state_count(), states);
    let error = machine(states - 1).unwrap_err();
    assert!(matches!(&error, Error::Limit(message) if message.contains(&format!("{} states", states - 1))));
}

#[test]
fn machines_are_written_with_the_files_ids_and_names() {
    let solution = solved(read("muller v1; 70 1 70,5 \"a\\\"b\\\\\"; 5 0 70; win all;"));
    let mealy = Mealy::new(&solution, Player::One, None, &Options::new()).unwrap();
    let json: serde_json::Value =
        serde_json::from_str(&text(|out| mealy.write_json(out, &Options::new()))).unwrap();
    let expected = serde_json::json!({
        "format": "muller-mealy", "version": 1, "player": 1, "states": 1, "initial": 0,
        "transitions": [
            {"state": 0, "vertex": 5, "next_state": 0, "move": null},
            {"state": 0, "vertex": 70, "next_state": 0, "move": 70},
        ],
        "edges": {},
        "names": {"70": "a\"b\\"},
    });
    assert_eq!(json, expected);
    let dot = text(|out| mealy.write_drawing(out, &Options::new()));
    assert!(dot.contains(r#"0 -> 0 [label="5" + "\n" + "70: a\"b\\ / 70: a\"b\\"];"#), "{dot}");
}

/// Deep nests of sets and of components, on a small stack.
#[test]
fn nothing_recurses_with_the_game() {
    let work = || {
        for (family, size) in [(Family::Ladder, 30_000), (Family::Chain, 150), (Family::Hub, 5_000)] {
            let (game, options, rng) =
                (Game::generate(family, size, 1, &Options::new()).unwrap(), Options::new(), &mut Rng::new(1));
            let solution = solved(game.clone());
            let mut strategy = Strategy::new(&solution, solution.winners()[0]).unwrap();
            let step = |at, _| strategy.next(at).unwrap().or_else(|| random_successor(&game, at, rng));
            (0..20_000).try_fold(0, step).unwrap();
            let certificate = text(|out| solution.write_certificate(out, &options));
            assert_eq!(
                game.verify(certificate.as_bytes(), "certificate", &options).unwrap(),
                solution.winners()
            );
        }
    };
    on_a_small_stack(work);
}

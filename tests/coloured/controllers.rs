//! Each controller's product with the arena, explored in full: every play in it must be won.

use std::collections::{BTreeSet, HashMap};

use muller::{Formula, Game, Mealy, Options, Player, Solution, Strategy, Transition};

use crate::common::{Rng, dead_end_winner, tarjan};
use crate::model::*;
use crate::winners::PARITIES;

/// From a node of the product to another, along an edge of the arena.
type Link = (usize, usize, usize);

/// The plays that a controller allows, each cut off once it is over.
struct Product {
    vertices: Vec<usize>,
    links: Vec<Link>,
}

impl Product {
    fn explore(
        arena: &Arena,
        machine: &Mealy,
        starts: impl Iterator<Item = u32>,
        is_over: impl Fn(usize) -> bool,
    ) -> Self {
        let mut nodes: Vec<Transition> = starts.map(|start| machine.step(0, start, None).unwrap()).collect();
        let mut numbers: HashMap<_, _> =
            (0..).zip(&nodes).map(|(n, node)| ((node.next_state, node.vertex), n)).collect();
        let (mut links, mut next) = (Vec::new(), 0);
        while let Some(&node) = nodes.get(next) {
            let at = node.vertex as usize;
            let mut edges: Vec<_> =
                (0..arena.arcs.len()).filter(|&edge| arena.arcs[edge].from == at).collect();
            if arena.owners[at] == machine.player() && !edges.is_empty() {
                edges.retain(|&edge| Some(edge as u32) == node.chosen_edge);
                assert_eq!(edges.len(), 1, "no legal move at {at}");
            }
            for edge in edges.into_iter().filter(|&edge| !is_over(edge)) {
                let after =
                    machine.step(node.next_state, arena.arcs[edge].to as u32, Some(edge as u32)).unwrap();
                let number = *numbers.entry((after.next_state, after.vertex)).or_insert_with(|| {
                    nodes.push(after);
                    nodes.len() - 1
                });
                links.push((next, edge, number));
            }
            next += 1;
        }
        Self { vertices: nodes.iter().map(|node| node.vertex as usize).collect(), links }
    }

    /// The winner at each dead end that a play reaches.
    fn dead_ends<'a>(&'a self, arena: &'a Arena) -> impl Iterator<Item = (usize, Player)> + 'a {
        let ends = self.vertices.iter().filter(|&&at| arena.arcs.iter().all(|arc| arc.from != at));
        ends.map(|&at| (at, dead_end_winner(arena.dead_ends, arena.owners[at])))
    }

    /// The edges of each strongly connected component, if only the `allowed` edges are used.
    fn loops(&self, allowed: impl Fn(usize) -> bool) -> Vec<Vec<usize>> {
        let links = || self.links.iter().filter(|link| allowed(link.1));
        let ends: Vec<_> = links().map(|&(from, _, to)| (from as u32, to as u32)).collect();
        let roots = tarjan(self.vertices.len(), &ends);
        let mut loops = vec![vec![]; roots.len()];
        links()
            .filter(|link| roots[link.0] == roots[link.2])
            .for_each(|link| loops[roots[link.0] as usize].push(link.1));
        loops.retain(|edges| !edges.is_empty());
        loops
    }
}

fn machines(game: &mut Game) -> (Solution, [Mealy; 2]) {
    let solution = game.solve(&Options::new()).unwrap();
    let machines = [Player::Zero, Player::One]
        .map(|player| Mealy::new(&solution, player, None, &Options::new()).unwrap());
    (solution, machines)
}

/// Checks both controllers of `game`, whose condition is `formula` on `arena`. Returns their numbers of states.
fn check_controllers(arena: &Arena, formula: &Formula, game: &mut Game) -> [usize; 2] {
    let on_edges: Vec<_> = arena.arcs.iter().map(|arc| events(formula, &arc.colours)).collect();
    let all: Vec<_> = on_edges.iter().flatten().copied().collect::<BTreeSet<_>>().into_iter().collect();
    let bits = |events: &Events| (0..all.len()).filter(|&i| events.contains(&all[i])).map(|i| 1 << i).sum();
    let masks: Vec<usize> = on_edges.iter().map(bits).collect();
    let (solution, machines) = machines(game);
    machines.map(|machine| {
        let player = machine.player();
        let product = Product::explore(arena, &machine, solution.region(player), |_| false);
        assert!(product.dead_ends(arena).all(|(_, winner)| winner == player), "{formula} on {arena:?}");
        // A loop with exactly these events lies in a component with exactly these events.
        for allowed in 0..1 << all.len() {
            for edges in product.loops(|edge| masks[edge] & !allowed == 0) {
                let recurring = edges.iter().flat_map(|&edge| on_edges[edge].iter().copied()).collect();
                assert_eq!(winner_if(holds(formula, &recurring)), player, "{formula} on {arena:?}");
            }
        }
        machine.state_count()
    })
}

fn arena(rng: &mut Rng, most_vertices: usize, colours: usize) -> Arena {
    let vertices = 1 + rng.below(most_vertices);
    let edges = vertices + rng.below(3 * vertices);
    Arena::random(rng, vertices, edges, colours)
}

#[test]
fn controllers_win_emerson_lei_games() {
    let mut rng = Rng::new(10);
    let mut with_memory = 0;
    for round in 0..3000 {
        let colours = 2 + rng.below(5);
        let arena = arena(&mut rng, if round % 10 == 0 { 60 } else { 10 }, colours);
        let formula = varied_formula(&mut rng, colours);
        let states = check_controllers(&arena, &formula, &mut arena.under(&formula));
        with_memory += usize::from(states.iter().any(|&states| states > 3));
    }
    assert!(with_memory > 150, "only {with_memory} games tested a controller's memory");
}

/// One player makes requests at a hub, and the other has answers that mostly fit. Such trees are deep and wide.
fn hub(rng: &mut Rng, pairs: usize, server: Player) -> Arena {
    let mut arena = Arena::random(rng, pairs + 1, 0, 0);
    arena.owners =
        (0..=pairs).map(|at| if at == 0 || rng.percent(10) { server.opponent() } else { server }).collect();
    let faults = rng.below(40);
    for pair in 0..pairs {
        arena.arcs.push(Arc { from: 0, to: pair + 1, colours: vec![2 * pair as u32] });
        for _ in 0..2 {
            let fitting = vec![2 * pair as u32 + 1];
            let colours = if rng.percent(faults) { some_colours(rng, 2 * pairs, 2 * pairs) } else { fitting };
            arena.arcs.push(Arc {
                from: pair + 1,
                to: if rng.percent(15) { rng.below(pairs + 1) } else { 0 },
                colours,
            });
        }
    }
    arena.edge_colours = arena.arcs.iter().map(|arc| arc.colours.clone()).collect();
    arena
}

#[test]
fn controllers_win_games_of_requests_and_answers() {
    let mut rng = Rng::new(14);
    for round in 0..300 {
        let server = winner_if(round % 2 == 0);
        let arena = hub(&mut rng, 5, server);
        let mut formula = Formula::streett(&[(0, 1), (2, 3), (4, 5), (6, 7), (8, 9)]).unwrap();
        if round % 3 == 0 {
            formula.or(&Formula::parse("Fin(0) & Inf(3) & Inf(5) | Fin(9) & Inf(7)").unwrap()).unwrap();
        }
        if server == Player::One {
            formula.negate();
        }
        check_controllers(&arena, &formula, &mut arena.under(&formula));
    }
}

#[test]
fn the_rabin_player_needs_no_memory() {
    let mut rng = Rng::new(11);
    let formula = Formula::rabin(&[(0, 1), (2, 3), (4, 5)]).unwrap();
    for _ in 0..300 {
        let arena = arena(&mut rng, 20, 6);
        assert_eq!(check_controllers(&arena, &formula, &mut arena.under(&formula))[0], 1, "{arena:?}");
    }
}

#[test]
fn controllers_win_parity_games() {
    let mut rng = Rng::new(12);
    for _ in 0..400 {
        let (mut arena, parity) = (arena(&mut rng, 12, 0), PARITIES[rng.below(4)]);
        let priorities: Vec<_> = arena.owners.iter().map(|_| rng.below(5) as u64).collect();
        arena.arcs.iter_mut().for_each(|arc| arc.colours = vec![priorities[arc.from] as u32]);
        let mut game = arena.bare();
        game.set_parity(parity).unwrap();
        game.set_priorities(0, &priorities).unwrap();
        assert_eq!(check_controllers(&arena, &Formula::parity(parity, 5).unwrap(), &mut game), [1, 1]);
    }
}

#[test]
fn controllers_win_reachability_and_safety_games() {
    let mut rng = Rng::new(13);
    for round in 0..2000 {
        let (arena, seeker) = (arena(&mut rng, 12, 3), winner_if(round % 2 == 0));
        let mut game = arena.coloured();
        if seeker == Player::Zero { game.set_reachability(0) } else { game.set_safety(0) }.unwrap();
        let is_target = |at: usize| arena.vertex_colours[at].contains(&0);
        let sees = |edge: usize| arena.arcs[edge].colours.contains(&0);
        let (solution, machines) = machines(&mut game);
        for machine in machines {
            let seeks = machine.player() == seeker;
            let starts = solution.region(machine.player()).filter(|&at| !(seeks && is_target(at as usize)));
            let product = Product::explore(&arena, &machine, starts, |edge| {
                seeks && (sees(edge) || is_target(arena.arcs[edge].to))
            });
            assert!(
                product.dead_ends(&arena).all(|(at, winner)| winner == machine.player() && !is_target(at))
            );
            let wins = if seeks {
                product.loops(|_| true).is_empty()
            } else {
                !product.links.iter().any(|link| sees(link.1))
            };
            assert!(wins, "seeker {seeker} on {arena:?}");
        }
    }
}

#[test]
fn a_controller_tells_and_is_told_parallel_edges() {
    // Player 1 picks colour 0 or 1 on the way out, and player 0 must answer with 2 or 3 on the way back.
    let mut game = Game::new();
    game.add_vertices(&[Player::One, Player::Zero]).unwrap();
    game.add_edges(&[0, 0, 1, 1], &[1, 1, 0, 0]).unwrap();
    game.add_edge_colours(&[0, 1, 2, 3], &[0, 1, 2, 3]).unwrap();
    game.set_formula(Formula::muller(&[0, 1, 2, 3], &[&[0, 2], &[1, 3], &[0, 1, 2, 3]]).unwrap()).unwrap();
    let solution = game.solve(&Options::new()).unwrap();
    // Told only the vertex, the controller takes player 1 to have used the lower-numbered edge.
    for (told, answer) in [(Some(0), 2), (Some(1), 3), (None, 2)] {
        let mut strategy = Strategy::new(&solution, Player::Zero).unwrap();
        for round in 0..12 {
            assert_eq!(strategy.next(0).unwrap(), None);
            let back = if let Some(edge) = told { strategy.follow_edge(edge) } else { strategy.next(1) };
            assert_eq!(back.unwrap(), Some(0));
            assert!(round < 6 || strategy.chosen_edge() == Some(answer), "told {told:?}, round {round}");
        }
    }
}

//! Permissive edges and shields: every play that they allow is won, and they allow as much as they say.

use std::collections::HashMap;

use muller::{Edge, Error, Formula, Game, Options, Player, Solution, Strategy};

use crate::common::{Rng, dead_end_winner, is_max, tarjan};
use crate::model::*;
use crate::ways::grid;
use crate::winners::PARITIES;

const PLAYERS: [Player; 2] = [Player::Zero, Player::One];

/// From a node to another, along an edge of the arena.
type Link = (usize, usize, usize);

/// A game, and its condition written plainly.
struct Case {
    arena: Arena,
    solution: Solution,
    /// By edge, a bit for each thing that the condition reads.
    marks: Vec<usize>,
    /// By the marks that recur.
    winners: Vec<Player>,
    /// Who wins on seeing colour 0, if that ends a play.
    seeker: Option<Player>,
    disabled: Vec<usize>,
    /// By vertex.
    assumed: Vec<Option<Player>>,
}

impl Case {
    /// Each kind of condition in turn. Some of the games are unfinished, and some have settings.
    fn random(rng: &mut Rng, round: usize, most_vertices: usize) -> Self {
        let (kind, colours) = (round % 8, 2 + rng.below(4));
        let vertices = 1 + rng.below(if kind < 2 { 6 } else { most_vertices });
        let edges = vertices + rng.below(3 * vertices);
        let arena = Arena::random(rng, vertices, edges, colours);
        let (mut game, mut seeker) = (arena.bare(), None);
        let (marks, winners): (Vec<usize>, Vec<bool>) = match kind {
            0 | 1 => {
                let share = 10 + rng.below(85);
                let wins: Vec<_> = (0..1 << vertices).map(|set| set > 0 && rng.percent(share)).collect();
                let sets: Vec<_> =
                    all_sets(vertices).zip(&wins).filter(|pair| *pair.1).map(|pair| pair.0).collect();
                if kind == 0 {
                    sets.iter().for_each(|set| game.add_winning_set(set).map(drop).unwrap());
                } else {
                    let all: Vec<_> = (0..vertices as u32).collect();
                    game.add_vertex_colours(&all, &all).unwrap();
                    let sets: Vec<_> = sets.iter().map(Vec::as_slice).collect();
                    game.set_formula(Formula::muller(&all, &sets).unwrap()).unwrap();
                }
                (arena.arcs.iter().map(|arc| 1 << arc.from).collect(), wins)
            }
            2 => {
                let (parity, scale) = (PARITIES[rng.below(4)], [1, 1, (1 << 40) + 1][rng.below(3)]);
                let ranks: Vec<_> = (0..vertices).map(|_| rng.below(6)).collect();
                game.set_parity(parity).unwrap();
                game.set_priorities(0, &ranks.iter().map(|&rank| rank as u64 * scale).collect::<Vec<_>>())
                    .unwrap();
                let decider =
                    |set: u32| if is_max(parity) { set.max(1).ilog2() } else { set.trailing_zeros() };
                let wins = |set| (decider(set) % 2 == 0) == parity.to_string().ends_with("even");
                (arena.arcs.iter().map(|arc| 1 << ranks[arc.from]).collect(), (0..64).map(wins).collect())
            }
            3 => {
                let is_reachability = rng.percent(50);
                (game, seeker) = (arena.coloured(), Some(winner_if(is_reachability)));
                if is_reachability { game.set_reachability(0) } else { game.set_safety(0) }.unwrap();
                (vec![0; edges], vec![!is_reachability])
            }
            _ => {
                let formula = varied_formula(rng, colours);
                game = arena.under(&formula);
                let on_edges: Vec<_> = arena.arcs.iter().map(|arc| events(&formula, &arc.colours)).collect();
                let all: Vec<_> =
                    on_edges.iter().flatten().copied().collect::<Events>().into_iter().collect();
                let bits = |events: &Events| {
                    (0..all.len()).filter(|&i| events.contains(&all[i])).map(|i| 1 << i).sum()
                };
                let wins = |set: Vec<u32>| holds(&formula, &set.iter().map(|&i| all[i as usize]).collect());
                (on_edges.iter().map(bits).collect(), all_sets(all.len()).map(wins).collect())
            }
        };
        if rng.percent(20) {
            let open = rng.below(vertices);
            game.set_open(open as u32, true).unwrap();
        }
        let (mut disabled, mut assumed) = (Vec::new(), vec![None; vertices]);
        if rng.percent(30) {
            disabled.extend((0..edges).filter(|_| rng.percent(15)));
            disabled.iter().for_each(|&edge| game.set_edge_enabled(edge as Edge, false).unwrap());
            for (vertex, winner) in (0..).zip(&mut assumed) {
                *winner = rng.percent(12).then(|| PLAYERS[rng.below(2)]);
                game.assume_winner(vertex, *winner).unwrap();
            }
        }
        let solution = game.solve_partially(&Options::new()).unwrap();
        Self {
            arena,
            solution,
            marks,
            winners: winners.into_iter().map(winner_if).collect(),
            seeker,
            disabled,
            assumed,
        }
    }

    fn out_of(&self, at: usize) -> Vec<usize> {
        let leaves = |edge: &usize| self.arena.arcs[*edge].from == at && !self.disabled.contains(edge);
        (0..self.arena.arcs.len()).filter(leaves).collect()
    }

    fn wins(&self, player: Player, at: usize) -> bool {
        self.solution.winner(at as u32).ok() == Some(player)
    }

    /// Who has won a play that is at this vertex, if it is over.
    fn end_at(&self, at: usize) -> Option<Player> {
        let stuck = || dead_end_winner(self.arena.dead_ends, self.arena.owners[at]);
        let seen = self.seeker.filter(|_| self.arena.vertex_colours[at].contains(&0));
        self.assumed[at].or(seen).or(self.out_of(at).is_empty().then(stuck))
    }

    fn end_by(&self, edge: usize) -> Option<Player> {
        let arc = &self.arena.arcs[edge];
        self.seeker.filter(|_| arc.colours.contains(&0)).or(self.end_at(arc.to))
    }

    fn is_safe(&self, player: Player, edge: usize) -> bool {
        let arc = &self.arena.arcs[edge];
        let seen = self.seeker.filter(|_| arc.colours.contains(&0));
        seen.map_or(self.wins(player, arc.to), |seeker| seeker == player)
    }

    /// A loop with exactly some marks lies in a component with exactly those marks.
    fn has_lost_loop(&self, player: Player, nodes: usize, links: &[Link]) -> bool {
        (0..self.winners.len()).filter(|&set| self.winners[set] != player).any(|set| {
            let kept: Vec<_> = links.iter().filter(|link| self.marks[link.1] & !set == 0).collect();
            if kept.iter().fold(0, |marks, link| marks | self.marks[link.1]) != set {
                return false;
            }
            let roots =
                tarjan(nodes, &kept.iter().map(|link| (link.0 as u32, link.2 as u32)).collect::<Vec<_>>());
            let mut recurring = HashMap::new();
            for link in kept.iter().filter(|link| roots[link.0] == roots[link.2]) {
                *recurring.entry(roots[link.0]).or_insert(0) |= self.marks[link.1];
            }
            recurring.values().any(|&marks| marks == set)
        })
    }

    /// Whether `player` wins every play from her region in which she keeps to `edges`.
    fn is_permissive(&self, player: Player, edges: &[Edge]) -> bool {
        let mut links = Vec::new();
        for at in
            (0..self.arena.owners.len()).filter(|&at| self.wins(player, at) && self.end_at(at).is_none())
        {
            let mut open = self.out_of(at);
            open.retain(|&edge| self.arena.owners[at] != player || edges.contains(&(edge as Edge)));
            if open.is_empty() || !open.iter().all(|&edge| self.is_safe(player, edge)) {
                return false;
            }
            open.retain(|&edge| self.end_by(edge).is_none());
            links.extend(open.iter().map(|&edge| (at, edge, self.arena.arcs[edge].to)));
        }
        !self.has_lost_loop(player, self.arena.owners.len(), &links)
    }

    /// Explores all plays that the shield allows. Returns the number of its vertices with their memories.
    fn check_shield(&self, player: Player, patience: u32) -> usize {
        let fresh =
            Strategy::with_options(&self.solution, player, &Options::new().patience(patience)).unwrap();
        let (mut nodes, mut numbers, mut links) = (Vec::new(), HashMap::new(), Vec::new());
        for start in self.solution.region(player).filter(|&at| self.end_at(at as usize).is_none()) {
            let mut shield = fresh.try_clone().unwrap();
            shield.next(start).unwrap();
            numbers.insert((start as usize, shield.memory().unwrap()), nodes.len());
            nodes.push((start as usize, shield, 0));
        }
        let mut next = 0;
        while next < nodes.len() {
            let (at, mut shield, strays) = (nodes[next].0, nodes[next].1.try_clone().unwrap(), nodes[next].2);
            let (allowed, memory) = (shield.allowed_edges().unwrap(), shield.memory().unwrap());
            assert!(!allowed.is_empty() && allowed.is_sorted());
            assert!(allowed.iter().all(|&edge| self.out_of(at).contains(&(edge as usize))));
            for edge in self.out_of(at) {
                let (is_safe, to) = (self.is_safe(player, edge), self.arena.arcs[edge].to);
                if !allowed.contains(&(edge as Edge)) {
                    assert!(
                        self.arena.owners[at] == player && (!is_safe || strays >= patience),
                        "{:?}",
                        self.arena
                    );
                    assert!(matches!(shield.follow_edge(edge as Edge), Err(Error::IllegalStep(_))));
                    assert_eq!(
                        (&shield.memory().unwrap(), &shield.allowed_edges().unwrap()),
                        (&memory, &allowed)
                    );
                    continue;
                }
                assert!(is_safe, "edge {edge} of {:?}", self.arena);
                let mut after = shield.try_clone().unwrap();
                after.follow_edge(edge as Edge).unwrap();
                if let Some(winner) = self.end_by(edge) {
                    assert_eq!(winner, player);
                    assert!(self.assumed[to].is_none() || after.allowed_edges().unwrap().is_empty());
                    continue;
                }
                let has_strayed = shield.chosen_edge().is_some_and(|chosen| chosen != edge as Edge);
                let number = *numbers.entry((to, after.memory().unwrap())).or_insert(nodes.len());
                if number == nodes.len() {
                    nodes.push((to, after, strays + u32::from(has_strayed)));
                } else {
                    assert_eq!(after.allowed_edges().unwrap(), nodes[number].1.allowed_edges().unwrap());
                }
                links.push((next, edge, number));
            }
            next += 1;
        }
        assert!(!self.has_lost_loop(player, nodes.len(), &links), "{player} on {:?}", self.arena);
        nodes.len()
    }
}

fn rounds(usual: usize) -> usize {
    std::env::var("MULLER_ROUNDS").map_or(usual, |rounds| rounds.parse().unwrap())
}

#[test]
fn permissive_edges_win_and_no_edge_can_be_added() {
    let (mut rng, mut refused, mut widened) = (Rng::new(26), 0, 0);
    for round in 0..rounds(2400) {
        let case = Case::random(&mut rng, round, 14);
        for player in PLAYERS {
            let edges = case.solution.permissive_edges(player, &Options::new());
            let Ok(strategy) = case.solution.positional_strategy(player, &Options::new()) else {
                assert!(matches!(edges, Err(Error::Unsupported(_))));
                continue;
            };
            let (edges, first) =
                (edges.unwrap(), case.solution.permissive_edges(player, &Options::new().effort(0)).unwrap());
            assert!(
                case.is_permissive(player, &edges) && case.is_permissive(player, &first),
                "round {round}"
            );
            assert!(edges.is_sorted() && first.iter().all(|edge| edges.contains(edge)));
            widened += usize::from(first != edges);
            for (edge, arc) in (0..).zip(&case.arena.arcs) {
                if case.arena.owners[arc.from] != player
                    || !case.wins(player, arc.from)
                    || case.disabled.contains(&(edge as usize))
                    || case.assumed[arc.from].is_some()
                {
                    assert!(!edges.contains(&edge));
                } else if case.end_at(arc.from).is_none() && !edges.contains(&edge) {
                    assert_ne!(strategy[arc.from], Some(edge));
                    assert!(!case.is_permissive(player, &[&edges[..], &[edge]].concat()), "round {round}");
                    refused += usize::from(case.is_safe(player, edge as usize));
                }
            }
        }
    }
    assert!(refused > 500 && widened > 50, "{refused} safe edges were refused, and {widened} sets widened");
}

#[test]
fn shields_win_and_allow_every_safe_edge_while_patience_is_left() {
    let (mut rng, mut counting) = (Rng::new(27), 0);
    for round in 0..rounds(1600) {
        let (case, patience) = (Case::random(&mut rng, round, 9), rng.below(3) as u32);
        for player in PLAYERS {
            counting += usize::from(case.check_shield(player, patience) > 2 * case.arena.owners.len());
        }
    }
    assert!(counting > 100, "only {counting} shields had much to count");
}

fn shield(game: &mut Game, patience: u32) -> Strategy {
    let options = Options::new().patience(patience);
    Strategy::with_options(&game.solve(&options).unwrap(), Player::Zero, &options).unwrap()
}

#[test]
fn a_random_walk_on_a_grid_is_mostly_free_and_visits_every_corner() {
    const STEPS: usize = 20_000;
    let corners = [0, 5, 30, 35];
    let mut game = grid(6, 6, &corners);
    let (mut shield, mut rng) = (shield(&mut game, 20), Rng::new(28));
    let (mut at, mut free, mut last_seen, mut longest) = (14, 0, [0; 4], 0);
    shield.next(at).unwrap();
    for step in 0..STEPS {
        let allowed = shield.allowed_edges().unwrap();
        free += usize::from(allowed.len() == game.successors(at).unwrap().len());
        at = game.edge(allowed[rng.below(allowed.len())]).unwrap().1;
        shield.next(at).unwrap();
        corners.iter().zip(&mut last_seen).filter(|pair| *pair.0 == at).for_each(|pair| *pair.1 = step);
        longest = longest.max(step - last_seen.iter().min().unwrap());
    }
    println!("free at {free} of {STEPS} steps, and a corner waited at most {longest}");
    assert!(free * 100 >= 60 * STEPS, "free at {free} steps");
    // A way is 10 steps long and 2 more for each detour. A corner may come first in one round, and last in the next.
    assert!(longest <= 7 * (10 + 2 * 20), "a corner waited for {longest} steps");
}

/// How often the shield lets the play go from `hub` to `aside` and back, up to ten times.
fn detours(shield: &mut Strategy, hub: u32, aside: u32) -> usize {
    (0..10).take_while(|_| shield.next(aside).is_ok() && (aside == hub || shield.next(hub).is_ok())).count()
}

#[test]
fn a_goal_renews_the_patience_but_not_for_what_must_stop() {
    // From the hub, player 0 can wait, visit the goal at 1, or visit 2, which she may do only finitely often.
    for kind in ["formula", "parity", "explicit"] {
        let mut game = Game::new();
        game.add_vertices(&[Player::Zero; 3]).unwrap();
        game.add_edges(&[0, 0, 0, 1, 2], &[0, 1, 2, 0, 0]).unwrap();
        match kind {
            "formula" => {
                game.add_vertex_colours(&[1, 2], &[0, 1]).unwrap();
                game.set_formula(Formula::parse("Inf(0) & Fin(1)").unwrap()).unwrap();
            }
            "parity" => game.set_priorities(0, &[1, 2, 3]).unwrap(),
            _ => game.add_winning_set(&[0, 1]).map(drop).unwrap(),
        }
        let mut shield = shield(&mut game, 3);
        shield.next(0).unwrap();
        for forbidden in [3, 0, 0] {
            assert_eq!(detours(&mut shield, 0, 2), forbidden, "{kind}");
            assert_eq!(detours(&mut shield, 0, 0), 3, "{kind}");
            assert_eq!(shield.allowed_edges().unwrap(), [1]);
            assert_eq!((shield.next(1).unwrap(), shield.next(0).unwrap()), (Some(0), Some(1)));
        }
        shield.reset();
        assert!(shield.allowed_edges().unwrap().is_empty());
        shield.next(0).unwrap();
        assert_eq!(detours(&mut shield, 0, 2), 3, "{kind}");
        let refusal = shield.next(2).unwrap_err().to_string();
        assert!(refusal.contains("at = 2") && refusal.contains("patience"), "{refusal}");
    }
}

#[test]
fn a_play_that_is_won_may_go_anywhere() {
    let mut game = Game::new();
    game.add_vertices(&[Player::Zero; 3]).unwrap();
    game.add_edges(&[0, 0, 1, 1, 2, 2], &[1, 2, 0, 2, 2, 2]).unwrap();
    game.set_vertex_colours(1, &[0]).unwrap();
    game.set_reachability(0).unwrap();
    let mut shield = shield(&mut game, 1);
    for (at, allowed) in [(0, &[0][..]), (1, &[2, 3]), (0, &[0, 1]), (2, &[4, 5])] {
        shield.next(at).unwrap();
        assert_eq!(shield.allowed_edges().unwrap(), allowed);
    }
}

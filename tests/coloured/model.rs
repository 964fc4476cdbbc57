//! Coloured games written plainly, with random ones and two ways to solve them that the library does not use.

use std::collections::BTreeSet;

use muller::{Colour, DeadEnds, Formula, Game, Options, Player, Term};

use crate::common::{Rng, dead_end_winner, evaluate};

/// An edge with all the colours of a step along it.
#[derive(Clone, Debug)]
pub struct Arc {
    pub from: usize,
    pub to: usize,
    pub colours: Vec<Colour>,
}

#[derive(Clone, Debug)]
pub struct Arena {
    pub owners: Vec<Player>,
    pub vertex_colours: Vec<Vec<Colour>>,
    pub edge_colours: Vec<Vec<Colour>>,
    pub arcs: Vec<Arc>,
    pub dead_ends: DeadEnds,
}

pub fn winner_if(holds: bool) -> Player {
    if holds { Player::Zero } else { Player::One }
}

/// Each of `0..count` with one chance in `rarity`.
pub fn some_colours(rng: &mut Rng, count: usize, rarity: usize) -> Vec<Colour> {
    (0..count as Colour).filter(|_| rng.below(rarity) == 0).collect()
}

impl Arena {
    /// Has self-loops, parallel edges and now and then a dead end. Colours lie on vertices, edges or both.
    pub fn random(rng: &mut Rng, vertices: usize, most_edges: usize, colours: usize) -> Self {
        let (placing, rarity) = (rng.below(3), 2 + rng.below(2 * colours + 1));
        let (bias, reach) = (rng.below(6), if rng.below(2) == 0 { 5 } else { vertices });
        let owners = (0..vertices).map(|_| winner_if(rng.below(5) < bias)).collect();
        let paint =
            |rng: &mut Rng, bare| some_colours(rng, if placing == bare { 0 } else { colours }, rarity);
        let vertex_colours: Vec<_> = (0..vertices).map(|_| paint(rng, 0)).collect();
        let (mut arcs, mut edge_colours) = (Vec::new(), Vec::new());
        let has_dead_ends = rng.below(4) == 0;
        for turn in 0..most_edges {
            let from = if turn < vertices && !has_dead_ends { turn } else { rng.below(vertices) };
            let to = (from + 2 * vertices - 2 + rng.below(reach)) % vertices;
            let own = paint(rng, 1);
            arcs.push(Arc { from, to, colours: [&own[..], &vertex_colours[from]].concat() });
            edge_colours.push(own);
        }
        let dead_ends = [DeadEnds::PlayerOneWins, DeadEnds::StuckLoses][rng.below(2)];
        Self { owners, vertex_colours, edge_colours, arcs, dead_ends }
    }

    /// The arena alone.
    pub fn bare(&self) -> Game {
        let mut game = Game::new();
        game.set_dead_ends(self.dead_ends);
        game.add_vertices(&self.owners).unwrap();
        for arc in &self.arcs {
            game.add_edge(arc.from as u32, arc.to as u32).unwrap();
        }
        game
    }

    pub fn coloured(&self) -> Game {
        let mut game = self.bare();
        for (vertex, colours) in (0..).zip(&self.vertex_colours) {
            game.set_vertex_colours(vertex, colours).unwrap();
        }
        for (edge, colours) in (0..).zip(&self.edge_colours) {
            game.set_edge_colours(edge, colours).unwrap();
        }
        game
    }

    pub fn under(&self, formula: &Formula) -> Game {
        let mut game = self.coloured();
        game.set_formula(formula.try_clone().unwrap()).unwrap();
        game
    }

    /// Puts a vertex on each edge, lists every set of edges that `accepts`, and asks the explicit solver.
    pub fn winners_by_expansion(&self, accepts: impl Fn(&[&Arc]) -> bool) -> Vec<Player> {
        let vertices = self.owners.len();
        let mut game = Game::new();
        game.set_dead_ends(self.dead_ends);
        game.add_vertices(&self.owners).unwrap();
        for arc in &self.arcs {
            let middle = game.add_vertex(Player::Zero).unwrap();
            game.add_edges(&[arc.from as u32, middle], &[middle, arc.to as u32]).unwrap();
        }
        for set in 1..1usize << self.arcs.len() {
            let members = || (0..self.arcs.len()).filter(|edge| set >> edge & 1 == 1);
            if accepts(&members().map(|edge| &self.arcs[edge]).collect::<Vec<_>>()) {
                let both = |edge: usize| [self.arcs[edge].from as u32, (vertices + edge) as u32];
                game.add_winning_set(&members().flat_map(both).collect::<Vec<_>>()).unwrap();
            }
        }
        winners(&mut game)[..vertices].to_vec()
    }

    /// McNaughton's recursion on the events that the formula reads, with a vertex on each edge.
    pub fn winners_by_recursion(&self, formula: &Formula) -> Vec<Player> {
        let vertices = self.owners.len();
        let mut graph = Divided { owners: self.owners.clone(), next: vec![vec![]; vertices], events: vec![] };
        graph.events.resize(vertices, BTreeSet::new());
        for arc in &self.arcs {
            graph.next[arc.from].push(graph.owners.len());
            graph.owners.push(Player::Zero);
            graph.next.push(vec![arc.to]);
            graph.events.push(events(formula, &arc.colours));
        }
        let mut rest: Set = (0..graph.owners.len()).collect();
        let mut won = [Set::new(), Set::new()];
        for player in [Player::Zero, Player::One] {
            let ends = |&&v: &&usize| {
                graph.next[v].is_empty() && dead_end_winner(self.dead_ends, graph.owners[v]) == player
            };
            won[player as usize] =
                graph.attractor(&rest, player, rest.iter().filter(ends).copied().collect());
            rest = &rest - &won[player as usize];
        }
        let zero = &won[0] | &graph.solve(formula, &rest)[0];
        (0..vertices).map(|vertex| winner_if(zero.contains(&vertex))).collect()
    }
}

pub fn winners(game: &mut Game) -> Vec<Player> {
    game.solve(&Options::new()).unwrap().winners().to_vec()
}

/// Colours, each with whether it is meant negated.
pub type Events = BTreeSet<(Colour, bool)>;

/// The events that `formula` reads and that a step with `colours` has.
pub fn events(formula: &Formula, colours: &[Colour]) -> Events {
    let read = formula.terms().iter().filter_map(|term| match *term {
        Term::Inf(c) | Term::Fin(c) => Some((c, false)),
        Term::InfNot(c) | Term::FinNot(c) => Some((c, true)),
        _ => None,
    });
    read.filter(|(colour, negated)| colours.contains(colour) != *negated).collect()
}

pub fn holds(formula: &Formula, recurring: &Events) -> bool {
    evaluate(formula.terms(), |colour, negated| recurring.contains(&(colour, negated)))
}

pub fn holds_on(formula: &Formula, cycle: &[&Arc]) -> bool {
    holds(formula, &cycle.iter().flat_map(|arc| events(formula, &arc.colours)).collect())
}

/// A formula of `leaves` leaves, with repeated colours, some negated ones and a few constants.
pub fn random_formula(rng: &mut Rng, colours: usize, leaves: usize) -> Formula {
    fn text(rng: &mut Rng, colours: usize, leaves: usize, negations: bool) -> String {
        if leaves > 1 {
            let left = 1 + rng.below(leaves - 1);
            let (a, b) = (text(rng, colours, left, negations), text(rng, colours, leaves - left, negations));
            return format!("({a} {} {b})", ["&", "|"][rng.below(2)]);
        }
        if rng.below(30) == 0 {
            return ["t", "f"][rng.below(2)].into();
        }
        let not = if negations && rng.below(3) == 0 { "!" } else { "" };
        format!("{}({not}{})", ["Inf", "Fin"][rng.below(2)], rng.below(colours))
    }
    let negations = rng.below(3) == 0;
    Formula::parse(&text(rng, colours, leaves, negations)).unwrap()
}

/// Random formulas are mostly simple at heart, so half of these are conditions whose trees branch.
pub fn varied_formula(rng: &mut Rng, colours: usize) -> Formula {
    let all: Vec<Colour> = (0..colours as Colour).collect();
    let pairs: Vec<_> = all.chunks_exact(2).map(|pair| (pair[0], pair[1])).collect();
    let sets = all_sets(colours).filter(|_| rng.below(2) == 0).collect::<Vec<_>>();
    let mut formula = match rng.below(8) {
        0 => Formula::streett(&pairs).unwrap(),
        1 => Formula::generalised_buchi(&all).unwrap(),
        2 => Formula::gr1(&all[..colours / 2], &all[colours / 2..]).unwrap(),
        3 => Formula::muller(&all, &sets.iter().map(Vec::as_slice).collect::<Vec<_>>()).unwrap(),
        _ => {
            let leaves = 1 + rng.below(16);
            random_formula(rng, colours, leaves)
        }
    };
    if rng.below(2) == 0 {
        formula.negate();
    }
    formula
}

pub fn all_sets(colours: usize) -> impl Iterator<Item = Vec<Colour>> {
    (0..1u32 << colours).map(move |set| (0..colours as Colour).filter(|c| set >> c & 1 == 1).collect())
}

type Set = BTreeSet<usize>;

struct Divided {
    owners: Vec<Player>,
    next: Vec<Vec<usize>>,
    events: Vec<Events>,
}

impl Divided {
    fn attractor(&self, within: &Set, player: Player, mut set: Set) -> Set {
        loop {
            let before = set.len();
            for &v in within {
                let next = || self.next[v].iter().filter(|u| within.contains(u));
                let forced = self.owners[v] == player || next().all(|u| set.contains(u));
                if forced && next().any(|u| set.contains(u)) {
                    set.insert(v);
                }
            }
            if set.len() == before {
                return set;
            }
        }
    }

    fn solve(&self, formula: &Formula, within: &Set) -> [Set; 2] {
        let seen: Events = within.iter().flat_map(|&v| self.events[v].iter().copied()).collect();
        let favoured = winner_if(holds(formula, &seen));
        let other = favoured.opponent() as usize;
        for event in &seen {
            let targets = within.iter().copied().filter(|&v| self.events[v].contains(event)).collect();
            let lost = &self.solve(formula, &(within - &self.attractor(within, favoured, targets)))[other];
            if !lost.is_empty() {
                let lost = self.attractor(within, favoured.opponent(), lost.clone());
                let mut won = self.solve(formula, &(within - &lost));
                won[other].extend(lost);
                return won;
            }
        }
        let mut won = [Set::new(), Set::new()];
        won[favoured as usize] = within.clone();
        won
    }
}

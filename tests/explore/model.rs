//! An unfinished game in plain vectors, changed in step with the library's, and McNaughton's algorithm for it.

use muller::{DeadEnds, Expansion, Formula, Game, Parity, Player};

use crate::common::{Rng, dead_end_winner, evaluate};

pub const PLAYERS: [Player; 2] = [Player::Zero, Player::One];

const FORMULAS: [&str; 8] = [
    "Inf(0)",
    "Fin(0)",
    "Inf(0) & Inf(1)",
    "Inf(2) | (Fin(1) & Inf(0))",
    "(Fin(0) | Inf(1)) & (Fin(1) | Inf(2))",
    "Fin(!0) | (Inf(1) & Inf(!2))",
    "t",
    "f",
];

#[derive(Clone, Debug, PartialEq)]
pub enum Condition {
    /// Masks of vertices.
    Sets(Vec<u32>),
    Parity(Parity),
    Formula(&'static str),
    /// This player wins by seeing colour 0.
    Seeker(Player),
}

/// A vertex's `label` is its priority or its mask of colours.
#[derive(Clone, Copy, Debug)]
pub struct Node {
    pub owner: Player,
    pub open: bool,
    pub label: u32,
}

#[derive(Clone, Debug)]
pub struct Model {
    pub nodes: Vec<Node>,
    /// From, to and a mask of colours. The two targets past the last vertex are the players' sinks.
    pub edges: Vec<(usize, usize, u32)>,
    pub condition: Condition,
    pub rule: DeadEnds,
}

fn members(mask: u32) -> Vec<u32> {
    (0..32).filter(|bit| mask >> bit & 1 == 1).collect()
}

impl Model {
    /// The kinds of condition take turns with the seed.
    pub fn new(seed: u64, rng: &mut Rng) -> (Self, Game) {
        let condition = match seed % 5 {
            0 => Condition::Sets(Vec::new()),
            1 => Condition::Parity([Parity::MaxEven, Parity::MinOdd][rng.below(2)]),
            2 | 3 => Condition::Formula(FORMULAS[rng.below(FORMULAS.len())]),
            _ => Condition::Seeker(PLAYERS[rng.below(2)]),
        };
        let rule = [DeadEnds::PlayerOneWins, DeadEnds::StuckLoses][rng.below(2)];
        let (model, mut game) = (Self { nodes: Vec::new(), edges: Vec::new(), condition, rule }, Game::new());
        model.state_rules(&mut game);
        (model, game)
    }

    fn state_rules(&self, game: &mut Game) {
        game.set_dead_ends(self.rule);
        match self.condition {
            Condition::Sets(_) => Ok(()),
            Condition::Parity(parity) => game.set_parity(parity),
            Condition::Formula(text) => game.set_formula(Formula::parse(text).unwrap()),
            Condition::Seeker(Player::Zero) => game.set_reachability(0),
            Condition::Seeker(Player::One) => game.set_safety(0),
        }
        .unwrap();
    }

    fn some_colours(&self, rng: &mut Rng) -> u32 {
        match self.condition {
            Condition::Formula(_) => rng.below(8) as u32 & rng.below(8) as u32,
            Condition::Seeker(_) => u32::from(rng.percent(12)),
            _ => 0,
        }
    }

    pub fn open(&self) -> Vec<usize> {
        (0..self.nodes.len()).filter(|&vertex| self.nodes[vertex].open).collect()
    }

    /// Ids fall as vertices are added, so that no order of them can be relied on.
    pub fn id(vertex: usize) -> u64 {
        u64::MAX - 7 * vertex as u64
    }

    /// The vertex with this number, or the next one if there is none yet.
    pub fn intern(&mut self, game: &mut Game, rng: &mut Rng, vertex: usize) -> usize {
        let (vertex, owner) = (vertex.min(self.nodes.len()), PLAYERS[rng.below(2)]);
        let is_new = vertex == self.nodes.len();
        assert_eq!(game.intern(Self::id(vertex), owner).unwrap(), (vertex as u32, is_new));
        self.nodes.extend(is_new.then_some(Node { owner, open: true, label: 0 }));
        vertex
    }

    pub fn add_edge(&mut self, game: &mut Game, rng: &mut Rng, from: usize, most: usize) {
        let wanted = rng.below(most);
        let (to, colours) = (self.intern(game, rng, wanted), self.some_colours(rng));
        match colours {
            0 => game.add_edge(from as u32, to as u32).unwrap(),
            _ => drop(game.add_coloured_edge(from as u32, to as u32, &members(colours)).unwrap()),
        }
        self.edges.push((from, to, colours));
    }

    fn relabel(&mut self, game: &mut Game, rng: &mut Rng, vertex: usize) {
        if let Condition::Parity(_) = self.condition {
            self.nodes[vertex].label = rng.below(5) as u32;
            game.set_priority(vertex as u32, self.nodes[vertex].label.into()).unwrap();
        } else if !matches!(self.condition, Condition::Sets(_)) {
            self.nodes[vertex].label = self.some_colours(rng);
            game.set_vertex_colours(vertex as u32, &members(self.nodes[vertex].label)).unwrap();
        }
    }

    pub fn set_open(&mut self, game: &mut Game, vertex: usize, open: bool) {
        self.nodes[vertex].open = open;
        game.set_open(vertex as u32, open).unwrap();
    }

    /// Adds all vertices as a set, or those of a random walk, which have a chance of being held.
    fn add_set(&mut self, game: &mut Game, rng: &mut Rng, mut at: usize) {
        let Condition::Sets(sets) = &mut self.condition else { return };
        let mut set = if rng.percent(15) { (1 << self.nodes.len()) - 1 } else { 1 << at };
        for _ in 0..rng.below(5) {
            let onward: Vec<_> = self.edges.iter().filter(|edge| edge.0 == at).collect();
            at = onward.get(rng.below(onward.len().max(1))).map_or(at, |edge| edge.1);
            set |= 1 << at;
        }
        sets.push(set);
        game.add_winning_set(&members(set)).unwrap();
    }

    /// Does what a host does with an open vertex, in a game of at most `most` vertices.
    pub fn expand(&mut self, game: &mut Game, rng: &mut Rng, vertex: usize, most: usize) {
        let degree = [0, 1, 1, 2, 2, 2, 3, 3][rng.below(8)];
        self.relabel(game, rng, vertex);
        if rng.percent(70) {
            (0..degree).for_each(|_| self.add_edge(game, rng, vertex, most));
            self.set_open(game, vertex, false);
        } else {
            let (owner, mut ids) = (PLAYERS[rng.below(2)], Vec::new());
            for _ in 0..degree {
                let to = rng.below(most).min(self.nodes.len());
                self.nodes.extend((to == self.nodes.len()).then_some(Node {
                    owner: Player::Zero,
                    open: true,
                    label: 0,
                }));
                self.edges.push((vertex, to, 0));
                ids.push(Self::id(to));
            }
            game.expand(Expansion::new(&[vertex as u32], &[degree], &ids).owners(&[owner])).unwrap();
            (self.nodes[vertex].owner, self.nodes[vertex].open) = (owner, false);
        }
        (0..2).for_each(|_| self.add_set(game, rng, vertex));
    }

    /// Mostly explores, and now and then makes a change that can undo a decision.
    pub fn change(&mut self, game: &mut Game, rng: &mut Rng, most: usize) {
        if self.nodes.is_empty() {
            self.intern(game, rng, 0);
        }
        let (any, open) = (rng.below(self.nodes.len()), self.open());
        let frontier = open.get(rng.below(open.len().max(1))).copied();
        match (rng.below(24), frontier) {
            (0..10, Some(vertex)) => self.expand(game, rng, vertex, most),
            (10..13, Some(vertex)) => self.add_edge(game, rng, vertex, most),
            (0..14, _) => drop(self.intern(game, rng, most - 1)),
            (14 | 15, _) => self.add_edge(game, rng, any, most),
            (16, _) => self.set_open(game, any, !self.nodes[any].open),
            (17, _) => self.relabel(game, rng, any),
            (18, _) => {
                self.nodes[any].owner = self.nodes[any].owner.opponent();
                game.set_owner(any as u32, self.nodes[any].owner).unwrap();
            }
            (19, _) if !self.edges.is_empty() && self.some_colours(rng) != 0 => {
                let (edge, colours) = (rng.below(self.edges.len()), self.some_colours(rng));
                self.edges[edge].2 = colours;
                game.set_edge_colours(edge as u32, &members(colours)).unwrap();
            }
            (20, _) => match &mut self.condition {
                Condition::Sets(sets) => {
                    let removed = sets.get(rng.below(sets.len().max(1))).copied().unwrap_or(0);
                    sets.retain(|&set| set != removed);
                    game.remove_winning_set(&members(removed)).unwrap();
                }
                Condition::Formula(text) => {
                    *text = FORMULAS[rng.below(FORMULAS.len())];
                    self.state_rules(game);
                }
                _ => {}
            },
            (21, _) if rng.percent(30) => {
                self.rule = [DeadEnds::PlayerOneWins, DeadEnds::StuckLoses][rng.below(2)];
                game.set_dead_ends(self.rule);
            }
            (22, _) => *game = game.clone(),
            _ => self.add_set(game, rng, any),
        }
    }

    /// Who wins each vertex in both hopeful games, solved afresh.
    pub fn decided(&self) -> Vec<Option<Player>> {
        let [zero, one] = PLAYERS.map(|hopeful| {
            let mut game = self.clone();
            game.edges
                .extend(self.open().into_iter().map(|from| (from, self.nodes.len() + hopeful as usize, 0)));
            game.winners()
        });
        zero.into_iter().zip(one).map(|(zero, one)| (zero == one).then_some(zero)).collect()
    }

    /// The winners if every vertex is closed.
    pub fn winners(&self) -> Vec<Player> {
        let sinks = self.nodes.len();
        let mut graph = Graph {
            owners: self.nodes.iter().map(|node| node.owner).chain(PLAYERS).collect(),
            next: vec![0; sinks + 2],
            events: vec![0; sinks + 2],
        };
        let seen = |colours: u32| match self.condition {
            Condition::Seeker(seeker) if colours != 0 => Some(sinks + seeker as usize),
            _ => None,
        };
        for &(from, to, colours) in &self.edges {
            let (label, middle) = (self.nodes[from].label, graph.owners.len());
            graph.next[from] |= 1 << middle;
            graph.owners.push(Player::Zero);
            graph.next.push(1 << seen(colours).unwrap_or(to));
            graph.events.push(match self.condition {
                Condition::Sets(_) => 1 << from,
                Condition::Parity(_) => 1 << label,
                _ => (label | colours) | (!(label | colours) & 7) << 3,
            });
        }
        for (vertex, node) in self.nodes.iter().enumerate() {
            let end =
                (graph.next[vertex] == 0).then(|| sinks + dead_end_winner(self.rule, node.owner) as usize);
            graph.next[vertex] = seen(node.label).or(end).map_or(graph.next[vertex], |sink| 1 << sink);
        }
        let all = (1 << graph.owners.len()) - 1;
        let ends = PLAYERS.map(|player| graph.attractor(all, player, 1 << (sinks + player as usize)));
        let zero = ends[0] | graph.solve(all & !ends[0] & !ends[1], &|events| self.accepts(events))[0];
        (0..sinks).map(|vertex| PLAYERS[usize::from(zero >> vertex & 1 == 0)]).collect()
    }

    fn accepts(&self, events: u32) -> bool {
        match &self.condition {
            Condition::Sets(sets) => sets.contains(&events),
            Condition::Parity(Parity::MaxEven) => events.ilog2() % 2 == 0,
            Condition::Parity(_) => events.trailing_zeros() % 2 == 1,
            Condition::Formula(text) => evaluate(Formula::parse(text).unwrap().terms(), |colour, negated| {
                events >> (colour + 3 * u32::from(negated)) & 1 == 1
            }),
            Condition::Seeker(seeker) => *seeker == Player::One,
        }
    }
}

/// The game with a vertex on each edge, which has the edge's events. Sets of vertices are masks.
struct Graph {
    owners: Vec<Player>,
    next: Vec<u128>,
    events: Vec<u32>,
}

impl Graph {
    fn those(&self, within: u128, test: impl Fn(usize) -> bool) -> u128 {
        (0..self.owners.len())
            .filter(|&vertex| within >> vertex & 1 == 1 && test(vertex))
            .map(|vertex| 1 << vertex)
            .sum()
    }

    fn attractor(&self, within: u128, player: Player, set: u128) -> u128 {
        let is_drawn = |vertex: usize| {
            self.next[vertex] & set != 0
                && (self.owners[vertex] == player || self.next[vertex] & within & !set == 0)
        };
        match self.those(within & !set, is_drawn) {
            0 => set,
            more => self.attractor(within, player, set | more),
        }
    }

    fn solve(&self, within: u128, accepts: &dyn Fn(u32) -> bool) -> [u128; 2] {
        let mut won = [0; 2];
        if within == 0 {
            return won;
        }
        let seen = (0..self.owners.len())
            .filter(|vertex| within >> vertex & 1 == 1)
            .fold(0, |seen, vertex| seen | self.events[vertex]);
        let favoured = PLAYERS[usize::from(!accepts(seen))];
        let other = favoured.opponent();
        for event in members(seen) {
            let targets = self.those(within, |vertex| self.events[vertex] >> event & 1 == 1);
            let lost =
                self.solve(within & !self.attractor(within, favoured, targets), accepts)[other as usize];
            if lost != 0 {
                let lost = self.attractor(within, other, lost);
                won = self.solve(within & !lost, accepts);
                won[other as usize] |= lost;
                return won;
            }
        }
        won[favoured as usize] = within;
        won
    }
}

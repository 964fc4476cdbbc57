//! Small games as bit masks, generators for them, and an oracle that shares nothing with the library.

use std::collections::{HashMap, HashSet};

use muller::{DeadEnds, Game, Player, Vertex};

use super::{Rng, dead_end_winner};

pub fn mask(vertices: &[Vertex]) -> u32 {
    vertices.iter().fold(0, |mask, vertex| mask | 1 << vertex)
}

pub fn members(set: u32) -> impl Iterator<Item = usize> {
    (0..32).filter(move |vertex| set >> vertex & 1 == 1)
}

/// An explicit Muller game of at most 31 vertices. Sets of vertices are bit masks.
#[derive(Clone, Debug)]
pub struct Small {
    pub owners: Vec<Player>,
    pub successors: Vec<u32>,
    pub sets: Vec<u32>,
    pub dead_ends: DeadEnds,
}

impl Small {
    pub fn all(&self) -> u32 {
        (1 << self.owners.len()) - 1
    }

    pub fn game(&self) -> Game {
        let mut game = Game::new();
        game.set_dead_ends(self.dead_ends);
        game.add_vertices(&self.owners).unwrap();
        for (from, &successors) in self.successors.iter().enumerate() {
            members(successors).for_each(|to| game.add_edge(from as Vertex, to as Vertex).unwrap());
        }
        for &set in &self.sets {
            game.add_winning_set(&members(set).map(|vertex| vertex as Vertex).collect::<Vec<_>>()).unwrap();
        }
        game
    }

    pub fn of(game: &Game) -> Self {
        let mut successors = vec![0; game.vertex_count()];
        game.edges().for_each(|(from, to)| successors[from as usize] |= 1 << to);
        let sets = game.winning_sets().map(mask).collect();
        Self { owners: game.owners().to_vec(), successors, sets, dead_ends: game.dead_ends() }
    }

    /// An arena with no winning set: bipartite or not, with self-loops and sometimes dead ends.
    pub fn arena(rng: &mut Rng, most_vertices: usize) -> Self {
        let count = 1 + rng.below(most_vertices);
        let owners: Vec<_> = (0..count).map(|_| [Player::Zero, Player::One][rng.below(2)]).collect();
        let (bipartite, total, degree) = (rng.percent(40), rng.percent(75), 1 + rng.below(3));
        let mut successors = vec![0; count];
        for from in 0..count {
            let targets: Vec<_> = (0..count).filter(|&to| !bipartite || owners[to] != owners[from]).collect();
            for _ in 0..if targets.is_empty() { 0 } else { usize::from(total) + rng.below(degree + 1) } {
                successors[from] |= 1 << targets[rng.below(targets.len())];
            }
        }
        let dead_ends = [DeadEnds::PlayerOneWins, DeadEnds::StuckLoses][rng.below(2)];
        Self { owners, successors, sets: Vec::new(), dead_ends }
    }

    /// A game in which a random share of all subsets win.
    pub fn random(rng: &mut Rng, most_vertices: usize) -> Self {
        let mut game = Self::arena(rng, most_vertices);
        let share = [5, 30, 60, 90][rng.below(4)];
        game.sets = (0..=game.all()).filter(|_| rng.percent(share)).collect();
        game
    }

    /// A game whose winning sets are loops of the arena: nested, an anti-chain, separated, or unrestricted.
    pub fn structured(rng: &mut Rng, most_vertices: usize) -> Self {
        let mut game = Self::arena(rng, most_vertices);
        let shape = rng.below(4);
        for _ in 0..1 + rng.below(16) {
            let mut set = game.walk(rng);
            if shape == 0 || shape == 3 && rng.percent(50) {
                set |= game.sets.last().unwrap_or(&0);
            }
            let fits = |&other: &u32| match shape {
                1 => set & other != set && set & other != other,
                2 => set & other == 0,
                _ => true,
            };
            if game.sets.iter().all(fits) {
                game.sets.push(set);
            }
        }
        game
    }

    /// Random and structured games in turn.
    pub fn seeded(seed: u64, most_vertices: usize) -> Self {
        [Self::random, Self::structured][seed as usize % 2](&mut Rng::new(seed), most_vertices)
    }

    /// The vertices of a closed random walk, or of one that got stuck.
    pub fn walk(&self, rng: &mut Rng) -> u32 {
        let mut path = vec![rng.below(self.owners.len())];
        for _ in 0..2 + rng.below(2 * self.owners.len()) {
            let next: Vec<_> = members(self.successors[path[path.len() - 1]]).collect();
            if !next.is_empty() {
                path.push(next[rng.below(next.len())]);
            }
        }
        let last = path[path.len() - 1];
        path.iter().skip_while(|&&vertex| vertex != last).fold(0, |set, vertex| set | 1 << vertex)
    }

    /// Where in `within` the player can force a visit to `target`.
    fn attractor(&self, player: Player, within: u32, target: u32) -> u32 {
        let joins = |&vertex: &usize| {
            let moves = self.successors[vertex] & within;
            moves & target != 0 && (self.owners[vertex] == player || moves & !target == 0)
        };
        match members(within & !target).find(joins) {
            Some(vertex) => self.attractor(player, within, target | 1 << vertex),
            None => target,
        }
    }

    /// McNaughton's recursion: player 0's region in a subgame without dead ends.
    fn region(&self, within: u32, sets: &HashSet<u32>, known: &mut HashMap<u32, u32>) -> u32 {
        if within == 0 {
            return 0;
        }
        if let Some(&region) = known.get(&within) {
            return region;
        }
        let favoured = if sets.contains(&within) { Player::Zero } else { Player::One };
        let mut region = if favoured == Player::Zero { within } else { 0 };
        for vertex in members(within) {
            let rest = within & !self.attractor(favoured, within, 1 << vertex);
            let zero = self.region(rest, sets, known);
            let lost = if favoured == Player::Zero { rest & !zero } else { zero };
            if lost != 0 {
                let lost = self.attractor(favoured.opponent(), within, lost);
                region =
                    self.region(within & !lost, sets, known) | if favoured == Player::One { lost } else { 0 };
                break;
            }
        }
        known.insert(within, region);
        region
    }
}

/// The winner at each vertex, by McNaughton's algorithm.
pub fn mcnaughton(game: &Small) -> Vec<Player> {
    // A dead end becomes a loop that its winner wins.
    let mut total = game.clone();
    let mut sets: HashSet<u32> = game.sets.iter().copied().collect();
    for vertex in members(game.all()).filter(|&vertex| game.successors[vertex] == 0) {
        total.successors[vertex] = 1 << vertex;
        if dead_end_winner(game.dead_ends, game.owners[vertex]) == Player::Zero {
            sets.insert(1 << vertex);
        } else {
            sets.remove(&(1 << vertex));
        }
    }
    let region = total.region(total.all(), &sets, &mut HashMap::new());
    members(game.all())
        .map(|vertex| if region >> vertex & 1 == 1 { Player::Zero } else { Player::One })
        .collect()
}

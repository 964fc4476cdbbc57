//! A game of each kind, and a digest of all that can be read from one.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;

use muller::{Colour, Edge, Formula, Game, Player, Result, Vertex};

use crate::common::Rng;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Explicit,
    Parity,
    Buchi,
    Streett,
    Reachability,
    Safety,
}

impl Kind {
    pub const ALL: [Self; 6] =
        [Self::Explicit, Self::Parity, Self::Buchi, Self::Streett, Self::Reachability, Self::Safety];

    /// States the condition of a coloured game. Player 0 wants colour 1 and shuns colour 0.
    pub fn state(self, game: &mut Game) -> Result<()> {
        match self {
            Self::Explicit | Self::Parity => Ok(()),
            Self::Buchi => game.set_formula(Formula::buchi(1)?),
            Self::Streett => game.set_formula(Formula::streett(&[(0, 1), (2, 3)])?),
            Self::Reachability => game.set_reachability(1),
            Self::Safety => game.set_safety(0),
        }
    }
}

/// Rings of four vertices, each with two chords and an edge to an earlier ring, and then a dead end.
pub fn rings(kind: Kind, count: Vertex) -> Game {
    let (mut game, mut rng) = (Game::new(), Rng::new(7));
    let mut below = |bound: Vertex| rng.below(bound as usize) as Vertex;
    for first in (0..4 * count).step_by(4) {
        let ring = [first, first + 1, first + 2, first + 3];
        game.add_vertices(&ring.map(|_| [Player::Zero, Player::One][below(2) as usize])).unwrap();
        game.add_edges(&ring, &[first + 1, first + 2, first + 3, first]).unwrap();
        game.add_edges(&[first + 1, first + 3, first + 2], &[first, first + 2, below(first + 1)]).unwrap();
        game.set_name(first, "a \"ring\"").unwrap();
        match kind {
            Kind::Explicit => {
                let sets = [&ring[..], &ring[..2], &ring[2..]].into_iter().filter(|_| below(4) > 0);
                sets.for_each(|set| game.add_winning_set(set).unwrap());
            }
            Kind::Parity => game.set_priorities(first, &ring.map(|_| below(count).into())).unwrap(),
            _ => {
                game.set_vertex_colours(first + below(4), &[below(8) as Colour]).unwrap();
                game.set_edge_colours(game.edge_count() as Edge - 1 - below(7), &[below(6), 6]).unwrap();
            }
        }
    }
    if kind == Kind::Explicit {
        game.add_winning_set(&(0..4 * count).collect::<Vec<_>>()).unwrap();
    }
    game.add_vertex(Player::One).unwrap();
    game.set_start(Some(4 * count - 1)).unwrap();
    kind.state(&mut game).unwrap();
    game
}

/// Hashes values and written text without allocating.
#[derive(Default)]
pub struct Digest(DefaultHasher);

impl Digest {
    pub fn of(value: impl Hash) -> u64 {
        let mut digest = Self::default();
        digest.add(value);
        digest.finish()
    }

    pub fn of_text(write: impl FnOnce(&mut Self) -> Result<()>) -> Result<u64> {
        let mut digest = Self::default();
        write(&mut digest).map(|()| digest.finish())
    }

    pub fn of_game(game: &Game) -> u64 {
        let mut digest = Self::default();
        digest.add((game.owners(), game.start(), game.dead_ends(), game.condition_kind()));
        game.winning_sets().for_each(|set| digest.add(set));
        digest.add(Vec::from_iter(game.disabled_edges()));
        for vertex in 0..game.vertex_count() as Vertex {
            digest.add((
                game.id(vertex),
                game.name(vertex),
                game.priority(vertex).ok(),
                game.assumed_winner(vertex).ok(),
                game.vertex_colours(vertex).ok(),
            ));
        }
        (0..).zip(game.edges()).for_each(|(edge, ends)| digest.add((ends, game.edge_colours(edge).ok())));
        if let Ok(formula) = game.formula() {
            digest.add(formula.terms());
        }
        digest.finish()
    }

    pub fn add(&mut self, value: impl Hash) {
        value.hash(&mut self.0);
    }

    pub fn finish(&self) -> u64 {
        self.0.finish()
    }
}

impl io::Write for Digest {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

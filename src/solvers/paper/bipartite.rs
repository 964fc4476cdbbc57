//! The arena that the printed algorithms need: bipartite, and with no repeated edge.
//!
//! In an arena that is not bipartite, each vertex v gets a player 1 vertex a and a player 0 vertex b with edges both
//! ways, and b leads to v, through one more player 1 vertex if v is player 0's. Player 0's edges into v go to a,
//! and player 1's to b. Player 0 can visit all these copies on the way to v, and gains nothing by lingering, as a
//! winning set holds either all copies of a vertex or none.

use std::ops::Range;

use super::Counter;
use crate::base::memory::Buffer;
use crate::game::Arena;
use crate::graph::incremental::NONE;
use crate::graph::incremental::counters::Meter;
use crate::{Error, MAX_VERTICES, Player, Result, Vertex};

/// The owners of v, a, b and the vertex between b and v, in the order of their numbers.
const COPIES_OF_ZERO: &[Player] = &[Player::Zero, Player::One, Player::Zero, Player::One];
const COPIES_OF_ONE: &[Player] = &[Player::One, Player::One, Player::Zero];

pub(super) struct Bipartite {
    pub(super) arena: Arena,
    /// The copies of vertex v are `firsts[v]..firsts[v + 1]`, and the first of them plays the part of v.
    firsts: Buffer<Vertex>,
    origins: Buffer<Vertex>,
}

/// The two arrays of an edge list in the making.
#[derive(Default)]
pub(super) struct Edges {
    pub(super) sources: Buffer<Vertex>,
    pub(super) targets: Buffer<Vertex>,
}

impl Edges {
    #[inline]
    pub(super) fn add(&mut self, from: Vertex, to: Vertex) -> Result<()> {
        self.sources.push(from)?;
        Ok(self.targets.push(to)?)
    }

    /// The edges out of player 0's vertices: those of the derivative G_0.
    pub(super) fn of_player_zero(arena: &Arena, meter: &Meter) -> Result<Self> {
        let mut edges = Self::default();
        for (&from, &to) in arena.sources.iter().zip(&arena.targets) {
            meter.count(Counter::EdgeTraversals, 1)?;
            if arena.owners[from as usize] == Player::Zero {
                edges.add(from, to)?;
            }
        }
        Ok(edges)
    }
}

impl Bipartite {
    pub(super) fn new(given: &Arena, meter: &Meter) -> Result<Self> {
        let transform = !alternates(given, meter)?;
        let (mut owners, mut firsts, mut origins) = (Buffer::new(), Buffer::new(), Buffer::new());
        for (vertex, owner) in (0..).zip(&given.owners) {
            let copies = match (transform, owner) {
                (false, _) => std::slice::from_ref(owner),
                (true, Player::Zero) => COPIES_OF_ZERO,
                (true, Player::One) => COPIES_OF_ONE,
            };
            meter.count(Counter::VertexVisits, copies.len())?;
            firsts.push(owners.len() as Vertex)?;
            owners.extend_from_slice(copies)?;
            origins.resize(owners.len(), vertex)?;
            if owners.len() > MAX_VERTICES {
                let limit = format!("made bipartite, the arena would have more than {MAX_VERTICES} vertices");
                return Err(Error::Limit(limit));
            }
        }
        firsts.push(owners.len() as Vertex)?;
        let Edges { sources, targets } = edges_between_copies(given, &firsts, transform, meter)?;
        Ok(Self { arena: Arena::new(owners, sources, targets)?, firsts, origins })
    }

    /// The vertices that stand for a vertex of the given arena.
    pub(super) fn copies(&self, vertex: Vertex) -> Range<Vertex> {
        self.firsts[vertex as usize]..self.firsts[vertex as usize + 1]
    }

    /// The vertex of the given arena that `copy` stands for.
    pub(super) fn origin(&self, copy: Vertex) -> Vertex {
        self.origins[copy as usize]
    }
}

fn alternates(arena: &Arena, meter: &Meter) -> Result<bool> {
    for (&from, &to) in arena.sources.iter().zip(&arena.targets) {
        meter.count(Counter::EdgeTraversals, 1)?;
        if arena.owners[from as usize] == arena.owners[to as usize] {
            return Ok(false);
        }
    }
    Ok(true)
}

fn edges_between_copies(given: &Arena, firsts: &[Vertex], transform: bool, meter: &Meter) -> Result<Edges> {
    let successors = given.successors(meter.watch)?;
    let mut last_source = meter.watch.filled(given.owners.len(), NONE)?;
    let mut edges = Edges::default();
    for (vertex, &owner) in (0..).zip(&given.owners) {
        meter.watch.tick(1)?;
        let v = firsts[vertex as usize];
        let (a, b, between) = (v + 1, v + 2, v + 3);
        let (inner, entry): (&[_], _) = match (transform, owner) {
            (false, _) => (&[], 0),
            (true, Player::Zero) => (&[(a, b), (b, a), (b, between), (between, v)], a - v),
            (true, Player::One) => (&[(a, b), (b, a), (b, v)], b - v),
        };
        inner.iter().try_for_each(|&(from, to)| edges.add(from, to))?;
        for &next in successors.of(vertex) {
            meter.count(Counter::EdgeTraversals, 1)?;
            if std::mem::replace(&mut last_source[next as usize], vertex) != vertex {
                edges.add(v, firsts[next as usize] + entry)?;
            }
        }
    }
    Ok(edges)
}

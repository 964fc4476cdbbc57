//! The arena G' that Horn's algorithm changes: it gains a vertex by each construction, and loses attractors.

use std::ops::Range;

use crate::base::memory::Buffer;
use crate::game::Arena;
use crate::graph::Adjacency;
use crate::graph::incremental::NONE;
use crate::graph::incremental::counters::{Counter, Meter};
use crate::solvers::paper::bipartite::{Bipartite, Edges};
use crate::solvers::paper::sets::Sets;
use crate::{Player, Result, Vertex};

/// The vertex of player 1 that Horn's construction adds for a set. Every player 0 vertex of the set leads to it.
struct Added {
    set: u32,
    /// Its edges, in `exits`.
    exits: Range<usize>,
    /// How many of them lead to vertices that are still there.
    remaining: u32,
}

/// An edge from an added vertex, in the list of those into its target.
struct Exit {
    added: u32,
    target: Vertex,
    next: usize,
}

/// Why a set determines no subgame.
pub(super) enum NoSuccessor {
    /// This vertex of the game has none in it.
    Member(Vertex),
    /// The vertex added for this subset has none in it.
    Added(u32),
}

/// Added vertices are kept beside the arena's own, so that a set which holds none of them pays for none.
pub(super) struct Changing<'a> {
    base: &'a Bipartite,
    successors: &'a Adjacency,
    predecessors: &'a Adjacency,
    /// The vertices that have been removed: the paper's Win_0.
    won: Buffer<bool>,
    /// For a vertex of player 1, its successors that are still there.
    remaining: Buffer<u32>,
    added: Buffer<Added>,
    exits: Buffer<Exit>,
    first_exit_into: Buffer<usize>,
    /// The vertices of the selected set, and each one's place among them.
    selected: Buffer<Vertex>,
    places: Buffer<u32>,
    queue: Buffer<Vertex>,
}

impl<'a> Changing<'a> {
    pub(super) fn new(base: &'a Bipartite, meter: &Meter) -> Result<Self> {
        let (vertices, watch) = (base.arena.owners.len(), meter.watch);
        let successors = base.arena.successors(watch)?;
        Ok(Self {
            base,
            successors,
            predecessors: base.arena.predecessors(watch)?,
            won: watch.filled(vertices, false)?,
            remaining: watch.tabulate(vertices, |vertex| successors.degree(vertex as Vertex))?,
            added: Buffer::new(),
            exits: Buffer::new(),
            first_exit_into: watch.filled(vertices, usize::MAX)?,
            selected: Buffer::new(),
            places: watch.filled(vertices, NONE)?,
            queue: Buffer::new(),
        })
    }

    pub(super) fn added_count(&self) -> u32 {
        self.added.len() as u32
    }

    /// Whether player 0 has won this vertex of the game.
    pub(super) fn is_won(&self, vertex: Vertex) -> bool {
        self.won[self.base.copies(vertex).start as usize]
    }

    fn owner(&self, vertex: Vertex) -> Player {
        self.base.arena.owners[vertex as usize]
    }

    /// The vertices of player 0 that lead to the vertex added for `set`.
    fn entries(&self, set: u32, sets: &Sets<'a>) -> impl Iterator<Item = Vertex> + use<'a> {
        let base = self.base;
        let copies = sets.members(set).iter().flat_map(move |&member| base.copies(member));
        copies.filter(move |&copy| base.arena.owners[copy as usize] == Player::Zero)
    }

    /// Makes the copies of `members` the set that the calls below speak of.
    pub(super) fn select(&mut self, members: &[Vertex], meter: &Meter) -> Result<()> {
        meter
            .for_each(Counter::VertexVisits, &self.selected, |vertex| self.places[vertex as usize] = NONE)?;
        self.selected.clear();
        for copy in members.iter().flat_map(|&member| self.base.copies(member)) {
            meter.count(Counter::VertexVisits, 1)?;
            self.places[copy as usize] = self.selected.len() as u32;
            self.selected.push(copy)?;
        }
        Ok(())
    }

    /// The subgame on the selected set with these `added` vertices.
    pub(super) fn subgame(
        &self,
        added: &[u32],
        sets: &Sets<'a>,
        meter: &Meter,
    ) -> Result<Result<Arena, NoSuccessor>> {
        let mut edges = Edges::default();
        for (from, &vertex) in (0..).zip(&self.selected) {
            if !self.add_edges_inside(from, self.successors.of(vertex).iter().copied(), &mut edges, meter)? {
                return Ok(Err(NoSuccessor::Member(self.base.origin(vertex))));
            }
        }
        for (from, &number) in (self.selected.len() as u32..).zip(added) {
            let Added { set, exits, .. } = &self.added[number as usize];
            let targets = self.exits[exits.clone()].iter().map(|exit| exit.target);
            if !self.add_edges_inside(from, targets, &mut edges, meter)? {
                return Ok(Err(NoSuccessor::Added(*set)));
            }
            for entry in self.entries(*set, sets) {
                meter.count(Counter::EdgeTraversals, 1)?;
                edges.add(self.places[entry as usize], from)?;
            }
        }
        let owner = |place| self.selected.get(place).map_or(Player::One, |&vertex| self.owner(vertex));
        let owners = meter.watch.tabulate(self.selected.len() + added.len(), owner)?;
        Ok(Ok(Arena::new(owners, edges.sources, edges.targets)?))
    }

    /// Adds an edge from the place `from` to each selected vertex of `targets`, and tells whether there was one.
    fn add_edges_inside(
        &self,
        from: u32,
        targets: impl Iterator<Item = Vertex>,
        edges: &mut Edges,
        meter: &Meter,
    ) -> Result<bool> {
        let before = edges.sources.len();
        for target in targets {
            meter.count(Counter::EdgeTraversals, 1)?;
            if self.places[target as usize] != NONE {
                edges.add(from, self.places[target as usize])?;
            }
        }
        Ok(edges.sources.len() > before)
    }

    /// Horn's construction on the selected set, unless that is a 1-trap. Lists its exits, as vertices of the game.
    ///
    /// Added vertices in the set need no look: their edges out of it are those of its own vertices.
    pub(super) fn construct(&mut self, set: u32, exits: &mut Buffer<Vertex>, meter: &Meter) -> Result<bool> {
        let (added, start) = (self.added_count(), self.exits.len());
        for &vertex in self.selected.iter().filter(|&&v| self.base.arena.owners[v as usize] == Player::One) {
            for &target in self.successors.of(vertex) {
                meter.count(Counter::EdgeTraversals, 1)?;
                let next = self.first_exit_into[target as usize];
                let listed = self.exits.get(next).is_some_and(|exit| exit.added == added);
                if self.places[target as usize] == NONE && !self.won[target as usize] && !listed {
                    self.first_exit_into[target as usize] = self.exits.len();
                    self.exits.push(Exit { added, target, next })?;
                    exits.push(self.base.origin(target))?;
                }
            }
        }
        let range = start..self.exits.len();
        if !range.is_empty() {
            self.added.push(Added { set, remaining: range.len() as u32, exits: range.clone() })?;
        }
        Ok(!range.is_empty())
    }

    /// Removes player 0's attractor of the selected set, and lists the vertices of the game in it.
    ///
    /// A vertex of player 1 falls when its last successor does, so a dead end never falls by itself.
    pub(super) fn remove_attractor(
        &mut self,
        sets: &Sets<'a>,
        won: &mut Buffer<Vertex>,
        meter: &Meter,
    ) -> Result<()> {
        for index in 0..self.selected.len() {
            self.win(self.selected[index], meter)?;
        }
        while let Some(vertex) = self.queue.pop() {
            meter.watch.tick(1)?;
            let origin = self.base.origin(vertex);
            if self.base.copies(origin).start == vertex {
                won.push(origin)?;
            }
            for &before in self.predecessors.of(vertex) {
                meter.count(Counter::EdgeTraversals, 1)?;
                self.remaining[before as usize] -= 1;
                if self.owner(before) == Player::Zero || self.remaining[before as usize] == 0 {
                    self.win(before, meter)?;
                }
            }
            let mut edge = self.first_exit_into[vertex as usize];
            while let Some(&Exit { added, next, .. }) = self.exits.get(edge) {
                meter.count(Counter::EdgeTraversals, 1)?;
                let added = &mut self.added[added as usize];
                added.remaining -= 1;
                if let Added { remaining: 0, set, .. } = *added {
                    self.entries(set, sets).try_for_each(|entry| self.win(entry, meter))?;
                }
                edge = next;
            }
        }
        Ok(())
    }

    fn win(&mut self, vertex: Vertex, meter: &Meter) -> Result<()> {
        if !std::mem::replace(&mut self.won[vertex as usize], true) {
            self.queue.push(vertex)?;
        }
        meter.count(Counter::VertexVisits, 1)
    }
}

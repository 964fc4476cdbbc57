//! Nested subgames of one arena, kept in place.
//!
//! The vertices lie in one array, and a subgame is a span of it. Its edges are those between its vertices
//! whose label is not blocked. Every vertex of a subgame has such an edge.

use super::atoms::{Atom, Atoms, Label};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::{Adjacency, ComponentSearch};
use crate::solvers::plan::Instruction;
use crate::{Edge, Game, Player, Result, Vertex};

/// The places `start..end` of the array of vertices.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span {
    pub(super) start: u32,
    pub(super) end: u32,
}

impl Span {
    pub(super) fn len(self) -> usize {
        (self.end - self.start) as usize
    }

    pub(super) fn is_empty(self) -> bool {
        self.start == self.end
    }

    pub(super) fn places(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }

    #[inline]
    pub(super) fn holds(self, place: u32) -> bool {
        place.wrapping_sub(self.start) < self.end - self.start
    }
}

/// The edges in one direction, with a label and a number beside each neighbour.
#[derive(Default)]
pub(super) struct Arcs {
    pub(super) neighbours: Adjacency,
    pub(super) labels: Buffer<Label>,
    pub(super) edges: Buffer<Edge>,
}

impl Arcs {
    /// `lists` has the numbers of each vertex's edges, and `far` the other end of each edge.
    pub(super) fn new(lists: Adjacency, far: &[Vertex], labels: &[Label], watch: &Watch) -> Result<Self> {
        let Adjacency { offsets, items: edges } = lists;
        let gather = |values: &[u32]| -> Result<Buffer<u32>> {
            let mut gathered = Buffer::with_capacity(edges.len())?;
            for run in edges.chunks(1 << 12) {
                watch.tick(run.len())?;
                gathered.extend(run.iter().map(|&edge| values[edge as usize]))?;
            }
            Ok(gathered)
        };
        Ok(Self { neighbours: Adjacency { offsets, items: gather(far)? }, labels: gather(labels)?, edges })
    }
}

/// An outgoing arc that is out of the game for now, and the label that it had.
#[derive(Clone, Copy)]
pub(super) struct Ban {
    slot: u32,
    label: Label,
}

pub(super) struct Subgames<'a> {
    pub(super) game: &'a Game,
    pub(super) watch: &'a Watch,
    /// If set, this player moves at every vertex.
    pub(super) sole_mover: Option<Player>,
    pub(super) atoms: Atoms,
    pub(super) out: Arcs,
    /// Built by the first attractor, which a parity condition may never need.
    pub(super) into: Option<Arcs>,
    /// By edge.
    pub(super) labels: Buffer<Label>,
    pub(super) order: Buffer<Vertex>,
    /// By vertex: its place in `order`.
    pub(super) places: Buffer<u32>,
    /// By vertex: its winner in the subgame that was last solved round it, and how to play there.
    pub(super) winners: Buffer<Player>,
    pub(super) steps: Buffer<Instruction>,
    /// By vertex: the edges that must still lead into the attractor under way before it joins.
    pub(super) missing: Buffer<u32>,
    /// By label. One more is always blocked, and stands in for the labels of banned edges.
    pub(super) blocked: Buffer<bool>,
    /// The blocked labels, in the order of blocking.
    pub(super) trail: Buffer<Label>,
    /// By label: whether the pass under way has met it. All false between passes.
    pub(super) met: Buffer<bool>,
    /// By label: its priority in the subgame that was last ranked.
    pub(super) priorities: Buffer<u32>,
    /// By atom; all zero between uses.
    pub(super) tallies: Buffer<u32>,
    search: Option<ComponentSearch>,
}

impl<'a> Subgames<'a> {
    pub(super) fn new(game: &'a Game, atoms: Atoms, labels: Buffer<Label>, watch: &'a Watch) -> Result<Self> {
        let vertices = game.vertex_count();
        let per_vertex = || watch.tick(vertices).map(|()| vertices);
        Ok(Self {
            game,
            watch,
            out: Arcs::new(game.arena.edges_by_source(watch)?, &game.arena.targets, &labels, watch)?,
            into: None,
            sole_mover: None,
            labels,
            order: Buffer::collect(0..per_vertex()? as Vertex)?,
            places: Buffer::collect(0..per_vertex()? as u32)?,
            winners: Buffer::filled(per_vertex()?, Player::One)?,
            steps: Buffer::filled(per_vertex()?, Instruction::None)?,
            missing: Buffer::filled(per_vertex()?, 0)?,
            blocked: watch.tabulate(atoms.labels.len() + 1, |label| label == atoms.labels.len())?,
            trail: Buffer::new(),
            met: Buffer::filled(atoms.labels.len() + 1, false)?,
            priorities: Buffer::filled(atoms.labels.len(), 0)?,
            tallies: Buffer::filled(atoms.count(), 0)?,
            atoms,
            search: None,
        })
    }

    #[inline]
    pub(super) fn mover(&self, vertex: Vertex) -> Player {
        self.sole_mover.unwrap_or(self.game.owners()[vertex as usize])
    }

    /// Whether the outgoing arc in `slot` is an edge of the subgame on `span`.
    #[inline]
    pub(super) fn stays_in(&self, span: Span, slot: usize) -> bool {
        span.holds(self.places[self.out.neighbours.items[slot] as usize])
            & !self.blocked[self.out.labels[slot] as usize]
    }

    /// Takes the outgoing arcs in these slots out of the game. Each vertex has to keep one.
    pub(super) fn ban(&mut self, slots: &[u32]) -> Result<Buffer<Ban>> {
        let bans =
            Buffer::collect(slots.iter().map(|&slot| Ban { slot, label: self.out.labels[slot as usize] }))?;
        slots.iter().try_for_each(|&slot| self.relabel(slot, self.atoms.labels.len() as Label))?;
        Ok(bans)
    }

    pub(super) fn lift(&mut self, bans: &[Ban]) -> Result<()> {
        bans.iter().try_for_each(|ban| self.relabel(ban.slot, ban.label))
    }

    fn relabel(&mut self, slot: u32, label: Label) -> Result<()> {
        let edge = self.out.edges[slot as usize];
        (self.out.labels[slot as usize], self.labels[edge as usize]) = (label, label);
        if let Some(into) = &mut self.into {
            let slots = into.neighbours.range(self.out.neighbours.items[slot as usize]);
            let place = into.edges[slots.clone()].partition_point(|&other| other < edge);
            into.labels[slots.start + place] = label;
        }
        self.watch.tick(4)
    }

    /// Moves `vertex` to the start of `rest`, which then starts after it.
    #[inline]
    pub(super) fn take_from(&mut self, rest: &mut Span, vertex: Vertex) {
        let (place, other) = (self.places[vertex as usize], self.order[rest.start as usize]);
        self.order.swap(place as usize, rest.start as usize);
        self.places[other as usize] = place;
        self.places[vertex as usize] = rest.start;
        rest.start += 1;
    }

    /// Moves the vertices that `chosen` accepts to the start of `span`, and returns the rest.
    pub(super) fn take_all(&mut self, span: Span, chosen: impl Fn(&Self, Vertex) -> bool) -> Result<Span> {
        let mut rest = span;
        for place in span.places() {
            self.watch.tick(1)?;
            let vertex = self.order[place];
            if chosen(self, vertex) {
                self.take_from(&mut rest, vertex);
            }
        }
        Ok(rest)
    }

    /// Lists the labels on the edges of a subgame.
    pub(super) fn labels_in(&mut self, span: Span, found: &mut Buffer<Label>) -> Result<()> {
        found.clear();
        for &vertex in &self.order[span.places()] {
            let slots = self.out.neighbours.range(vertex);
            self.watch.tick(slots.len())?;
            for slot in slots {
                let label = self.out.labels[slot];
                if !self.met[label as usize] && self.stays_in(span, slot) {
                    self.met[label as usize] = true;
                    found.push(label)?;
                }
            }
        }
        found.iter().for_each(|&label| self.met[label as usize] = false);
        Ok(())
    }

    /// Lists, in increasing order, the atoms that one of these distinct labels has.
    pub(super) fn atoms_on(&mut self, labels: &[Label], found: &mut Buffer<Atom>) -> Result<()> {
        found.clear();
        for &label in labels {
            let list = self.atoms.labels.get(label);
            self.watch.tick(list.len() + 1)?;
            for &atom in list {
                if self.tallies[atom as usize] == 0 {
                    found.push(atom)?;
                }
                self.tallies[atom as usize] += 1;
            }
        }
        self.watch.tick(self.atoms.negated.len())?;
        let is_lacked = |&atom: &Atom| (self.tallies[atom as usize - 1] as usize) < labels.len();
        found.extend(self.atoms.negated.iter().copied().filter(is_lacked))?;
        found.iter().for_each(|&atom| self.tallies[atom as usize] = 0);
        self.watch.sort(found)
    }

    /// Whether `player` has two edges at some vertex of a subgame.
    pub(super) fn has_choice(&self, player: Player, span: Span) -> Result<bool> {
        for &vertex in &self.order[span.places()] {
            let slots = self.out.neighbours.range(vertex);
            self.watch.tick(slots.len())?;
            let mut inside = slots.filter(|&slot| self.stays_in(span, slot));
            if self.mover(vertex) == player && inside.nth(1).is_some() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Whether `player` wins somewhere in a subgame that was just solved.
    pub(super) fn wins_any(&self, player: Player, span: Span) -> Result<bool> {
        self.watch.tick(span.len())?;
        Ok(self.order[span.places()].iter().any(|&vertex| self.winners[vertex as usize] == player))
    }

    /// Gives a whole subgame to `winner`. With `moves`, also picks an edge in it for each vertex.
    pub(super) fn award(&mut self, span: Span, winner: Player, moves: bool) -> Result<()> {
        for &vertex in &self.order[span.places()] {
            let mut slots = self.out.neighbours.range(vertex);
            self.watch.tick(slots.len())?;
            self.winners[vertex as usize] = winner;
            if moves {
                let slot = slots.find(|&slot| self.stays_in(span, slot));
                self.steps[vertex as usize] =
                    slot.map_or(Instruction::None, |slot| Instruction::Edge(self.out.edges[slot]));
            }
        }
        Ok(())
    }

    /// Arranges a subgame by strongly connected components, each after those that it has an edge to.
    ///
    /// Returns the places where they end.
    pub(super) fn split(&mut self, span: Span) -> Result<Buffer<u32>> {
        let mut search = match self.search.take() {
            Some(search) => search,
            None => ComponentSearch::new(self.order.len())?,
        };
        let (mut arranged, mut ends) = (Buffer::with_capacity(span.len())?, Buffer::new());
        let roots = self.order[span.places()].iter().copied();
        search.run_along(
            &self.out.neighbours,
            roots,
            |slot, _| self.stays_in(span, slot),
            self.watch,
            |component| {
                arranged.extend_from_slice(component)?;
                Ok(ends.push(span.start + arranged.len() as u32)?)
            },
        )?;
        self.search = Some(search);
        if ends.len() > 1 {
            for (place, &vertex) in (span.start..).zip(&arranged) {
                self.watch.tick(1)?;
                self.order[place as usize] = vertex;
                self.places[vertex as usize] = place;
            }
        }
        Ok(ends)
    }

    /// The vertices of a subgame in increasing order.
    pub(super) fn sorted(&self, span: Span) -> Result<Buffer<Vertex>> {
        // Sifting all vertices is the faster way if the subgame has a fair share of them.
        if span.len() >= self.order.len() / 16 {
            let mut vertices = Buffer::filled(span.len() + 1, 0)?;
            let mut count = 0;
            self.watch.in_runs(self.places.len(), |run| {
                for vertex in run {
                    vertices[count] = vertex as Vertex;
                    count += usize::from(span.holds(self.places[vertex]));
                }
            })?;
            vertices.pop();
            return Ok(vertices);
        }
        let mut vertices = Buffer::from_slice(&self.order[span.places()])?;
        self.watch.sort(&mut vertices)?;
        Ok(vertices)
    }
}

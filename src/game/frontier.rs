//! Open vertices, which may still gain edges, and the calls by which a host reveals a game.

use super::{Change, ConditionKind, Game, Named};
use crate::base::memory::{Buffer, Refused, TryClone, prefetch};
use crate::{Error, Player, Priority, Result, Vertex};

#[derive(Debug, Default)]
pub(super) struct Frontier {
    /// By vertex. Those past the end are closed.
    is_open: Buffer<bool>,
    count: usize,
}

impl Frontier {
    /// Makes room for the vertices below `end`.
    #[inline]
    fn cover(&mut self, end: usize) -> Result<&mut Self, Refused> {
        if end > self.is_open.len() {
            self.is_open.resize(end.max(self.is_open.len() + 256), false)?;
        }
        Ok(self)
    }

    #[inline]
    fn set(&mut self, vertex: Vertex, open: bool) {
        let was_open = std::mem::replace(&mut self.is_open[vertex as usize], open);
        self.count = self.count + usize::from(open) - usize::from(was_open);
    }
}

impl TryClone for Frontier {
    fn try_clone(&self) -> Result<Self, Refused> {
        Ok(Self { is_open: self.is_open.try_clone()?, count: self.count })
    }
}

/// All that a host has learnt about some vertices, for [`Game::expand`].
#[derive(Clone, Copy, Debug)]
pub struct Expansion<'a> {
    vertices: &'a [Vertex],
    degrees: &'a [usize],
    successors: &'a [u64],
    owners: Option<&'a [Player]>,
    priorities: Option<&'a [Priority]>,
}

impl<'a> Expansion<'a> {
    /// `vertices[i]` has `degrees[i]` successors. Their ids lie end to end in `successors`.
    pub fn new(vertices: &'a [Vertex], degrees: &'a [usize], successors: &'a [u64]) -> Self {
        Self { vertices, degrees, successors, owners: None, priorities: None }
    }

    /// Also gives each of the vertices its owner.
    #[must_use]
    pub fn owners(self, owners: &'a [Player]) -> Self {
        Self { owners: Some(owners), ..self }
    }

    /// Also gives each of the vertices its priority.
    #[must_use]
    pub fn priorities(self, priorities: &'a [Priority]) -> Self {
        Self { priorities: Some(priorities), ..self }
    }

    fn check(&self) -> Result<()> {
        let count = self.vertices.len();
        let lengths = [
            ("degrees", Some(self.degrees.len())),
            ("owners", self.owners.map(<[_]>::len)),
            ("priorities", self.priorities.map(<[_]>::len)),
        ];
        if let Some((name, Some(length))) =
            lengths.into_iter().find(|(_, length)| length.is_some_and(|length| length != count))
        {
            return Err(Error::InvalidArgument(format!(
                "vertices has {count} entries, but {name} has {length}"
            )));
        }
        let (total, given) = (
            self.degrees.iter().fold(0usize, |sum, &degree| sum.saturating_add(degree)),
            self.successors.len(),
        );
        if total != given {
            return Err(Error::InvalidArgument(format!(
                "degrees add up to {total}, but there are {given} successors"
            )));
        }
        Ok(())
    }
}

impl Game {
    /// Says whether `vertex` may still gain edges. A vertex is closed unless it was opened or interned.
    #[inline]
    pub fn set_open(&mut self, vertex: Vertex, open: bool) -> Result<()> {
        if self.is_open(vertex)? == open {
            return Ok(());
        }
        if self.assumption(vertex).is_some() {
            self.room_to_mark(&[vertex])?;
            self.mark_assumed(&[vertex], open);
            return Ok(());
        }
        self.frontier.make_mut()?.cover(vertex as usize + 1)?.set(vertex, open);
        self.note(if open { Change::Vertex(vertex) } else { Change::Growth });
        Ok(())
    }

    /// Comes before [`place_on_frontier`](Self::place_on_frontier), for the vertices up to `last`.
    #[inline]
    pub(super) fn room_on_frontier(&mut self, last: Vertex) -> Result<()> {
        Ok(self.frontier.make_mut()?.cover(last as usize + 1).map(drop)?)
    }

    #[inline]
    pub(super) fn place_on_frontier(&mut self, vertex: Vertex, open: bool) {
        self.frontier.unique().expect("room was made").set(vertex, open);
    }

    /// Whether `vertex` may still gain edges.
    #[inline]
    pub fn is_open(&self, vertex: Vertex) -> Result<bool> {
        self.check_vertex("vertex", vertex)?;
        Ok(self.is_marked_open(vertex))
    }

    /// The open vertices, in increasing order.
    pub fn open_vertices(&self) -> impl Iterator<Item = Vertex> + Clone {
        (0..self.frontier.is_open.len() as Vertex).filter(|&vertex| self.is_marked_open(vertex))
    }

    #[inline]
    pub(crate) fn is_on_frontier(&self, vertex: Vertex) -> bool {
        self.frontier.is_open.get(vertex as usize) == Some(&true)
    }

    #[inline]
    pub(crate) fn prefetch_frontier(&self, vertex: usize) {
        prefetch(&self.frontier.is_open, vertex);
    }

    #[inline]
    pub(crate) fn open_count(&self) -> usize {
        self.frontier.count
    }

    /// Fails if a vertex is open. `work` says what cannot be done then.
    pub(crate) fn check_closed(&self, work: &str) -> Result<()> {
        let open = self.open_vertices().filter(|&vertex| self.is_on_frontier(vertex));
        let Some(open) = open.take(self.open_count()).next() else { return Ok(()) };
        Err(Error::InvalidArgument(format!(
            "{work} needs a finished game, but vertex {} is open: close it with set_open, or ask about the \
             unfinished game with decide, explore or solve_partially",
            Named(self, open)
        )))
    }

    /// The vertex with the host's own `id`, and whether it is new. A new one is open, and belongs to `owner`.
    ///
    /// Vertices that were there before the first such call keep their [ids](Self::id), and are found by them. Those
    /// that are later added without an id get unused ones, from 2⁵³ − 1 downwards.
    #[inline]
    pub fn intern(&mut self, id: u64, owner: Player) -> Result<(Vertex, bool)> {
        if let Some(vertex) = self.vertex_with_id(id) {
            return Ok((vertex, false));
        }
        let vertex = self.vertex_count() as Vertex;
        let (ids, frontier) = (self.ids.make_mut()?, self.frontier.make_mut()?.cover(vertex as usize + 1)?);
        ids.given.reserve(1)?;
        self.arena.make_mut()?.add_vertex(owner)?;
        ids.given.push(id);
        frontier.set(vertex, true);
        self.note(Change::Growth);
        Ok((vertex, true))
    }

    /// As [`intern`](Self::intern), for many ids in their order: all of them, or none.
    ///
    /// A host that has run ahead by itself can then give one [`expand`](Self::expand) all that it has found.
    pub fn intern_ids(&mut self, ids: &[u64], owner: Player) -> Result<()> {
        self.room_for(ids.len(), 0)?;
        self.room_on_frontier((self.vertex_count() + ids.len()) as Vertex)?;
        self.ids.make_mut()?.given.reserve(ids.len())?;
        ids.iter().try_for_each(|&id| self.intern(id, owner).map(drop))
    }

    /// As [`add_vertex`](Self::add_vertex), and opens it.
    #[inline]
    pub(super) fn add_open_vertex(&mut self, owner: Player) -> Result<Vertex> {
        self.room_on_frontier(self.vertex_count() as Vertex)?;
        let vertex = self.add_vertex(owner)?;
        self.place_on_frontier(vertex, true);
        Ok(vertex)
    }

    /// Adds the edges of some vertices and closes them: all of that, or nothing.
    ///
    /// The successors are [interned](Self::intern), the new ones for player 0. The edges are numbered in the order of
    /// the successors, so [`edge`](Self::edge) tells which vertex each id has become.
    pub fn expand(&mut self, expansion: Expansion) -> Result<()> {
        let Expansion { vertices, degrees, successors, owners, priorities } = expansion;
        expansion.check()?;
        self.check_vertices("vertices", vertices)?;
        if priorities.is_some() {
            self.check_kind(ConditionKind::Parity)?;
            self.room_for_priorities(self.vertex_count())?;
        }
        self.room_to_mark(vertices)?;
        let most = self.vertex_count() + successors.len();
        self.room_for(successors.len(), successors.len())?;
        let (ids, frontier) = (self.ids.make_mut()?, self.frontier.make_mut()?.cover(most)?);
        ids.given.reserve(successors.len())?;

        let (arena, mut rest) = (self.arena.make_mut()?, successors.iter());
        for (&from, &degree) in vertices.iter().zip(degrees) {
            for &id in rest.by_ref().take(degree) {
                let new = arena.owners.len() as Vertex;
                let to = ids.find(id, new as usize).unwrap_or(new);
                if to == new {
                    arena.owners.push(Player::Zero)?;
                    ids.given.push(id);
                    frontier.set(new, true);
                }
                arena.sources.push(from)?;
                arena.targets.push(to)?;
            }
            frontier.set(from, false);
        }
        arena.forget_lists();
        self.mark_assumed(vertices, false);
        self.note(Change::Growth);
        if let Some(priorities) = priorities {
            self.store_priorities(vertices.iter().copied(), priorities);
        }
        vertices
            .iter()
            .zip(owners.unwrap_or_default())
            .try_for_each(|(&vertex, &owner)| self.set_owner(vertex, owner))
    }

    /// The game as it stands, with every vertex closed.
    pub(crate) fn closed(&self) -> Self {
        Self { frontier: Default::default(), memo: Default::default(), ..self.clone() }
    }
}

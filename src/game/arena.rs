//! Vertices, their owners and the edges between them.

use std::sync::OnceLock;

use super::lists::ArenaLists;
use super::{Change, Game, Sources};
use crate::base::memory::{Buffer, Refused, TryClone};
use crate::base::watch::Watch;
use crate::{Edge, Error, MAX_EDGES, MAX_VERTICES, Player, Result, Vertex};

/// The edges stay in the order of adding.
#[derive(Debug, Default)]
pub(crate) struct Arena {
    pub(crate) owners: Buffer<Player>,
    pub(crate) sources: Sources,
    pub(crate) targets: Buffer<Vertex>,
    pub(super) lists: OnceLock<Box<ArenaLists>>,
}

impl Arena {
    /// Takes over arrays whose edges are known to be in range, as a reader or a reduction has them.
    pub(crate) fn new(
        owners: Buffer<Player>,
        sources: Buffer<Vertex>,
        targets: Buffer<Vertex>,
    ) -> Result<Self> {
        debug_assert_eq!(sources.len(), targets.len());
        check_size(owners.len(), sources.len())?;
        Ok(Self { owners, sources: sources.into(), targets, lists: OnceLock::new() })
    }

    #[inline]
    pub(super) fn add_vertex(&mut self, owner: Player) -> Result<()> {
        check_size(self.owners.len() + 1, 0)?;
        self.owners.push(owner)?;
        self.forget_lists();
        Ok(())
    }

    /// After this, [`add_edge`](Self::add_edge) cannot fail.
    #[inline(always)]
    pub(super) fn room_for_edge(&mut self) -> Result<()> {
        check_size(0, self.targets.len() + 1)?;
        self.sources.reserve(1)?;
        Ok(self.targets.reserve(1)?)
    }

    #[inline(always)]
    pub(super) fn add_edge(&mut self, from: Vertex, to: Vertex) -> Result<(), Refused> {
        self.sources.push(from)?;
        self.targets.push(to)?;
        self.forget_lists();
        Ok(())
    }

    #[inline]
    pub(super) fn forget_lists(&mut self) {
        if self.lists.get_mut().is_some() {
            self.lists.take();
        }
    }

    /// The number of edges from each vertex.
    pub(crate) fn out_degrees(&self, watch: &Watch) -> Result<Buffer<u32>> {
        if let Some(lists) = self.built_successors() {
            return watch.tabulate(self.owners.len(), |vertex| lists.degree(vertex as Vertex));
        }
        let mut degrees = watch.filled(self.owners.len(), 0)?;
        let counts = &mut degrees[..];
        watch.in_runs(self.sources.len(), |run| {
            for block in self.sources[run].chunks(16) {
                // The edges of a dense arena come in long runs, and each would wait for the count before it.
                if block.iter().fold(true, |same, &from| same & (from == block[0])) {
                    counts[block[0] as usize] += block.len() as u32;
                } else {
                    block.iter().for_each(|&from| counts[from as usize] += 1);
                }
            }
        })?;
        Ok(degrees)
    }
}

impl TryClone for Arena {
    fn try_clone(&self) -> Result<Self, Refused> {
        // A copy is made only to be added to; without spare room, that would move it a second time.
        fn roomy<T: Copy>(items: &[T]) -> Result<Buffer<T>, Refused> {
            let mut copy = Buffer::with_capacity(items.len() + items.len() / 8 + 4)?;
            copy.extend_from_slice(items)?;
            Ok(copy)
        }
        let (owners, sources, targets) = (roomy(&self.owners)?, roomy(&self.sources)?, roomy(&self.targets)?);
        Ok(Self { owners, sources: sources.into(), targets, lists: OnceLock::new() })
    }
}

#[inline]
pub(super) fn check_size(vertices: usize, edges: usize) -> Result<()> {
    #[cold]
    fn too_many(count: usize, what: &str, most: usize) -> Error {
        Error::Limit(format!("{count} {what} are more than a game can have ({most})"))
    }
    if vertices > MAX_VERTICES {
        return Err(too_many(vertices, "vertices", MAX_VERTICES));
    }
    if edges > MAX_EDGES { Err(too_many(edges, "edges", MAX_EDGES)) } else { Ok(()) }
}

impl Game {
    /// Makes room for this many more vertices and edges.
    pub fn reserve(&mut self, vertices: usize, edges: usize) -> Result<()> {
        self.room_for(vertices, edges).map(|_| ())
    }

    #[inline]
    pub(super) fn room_for(&mut self, vertices: usize, edges: usize) -> Result<&mut Arena> {
        check_size(self.vertex_count().saturating_add(vertices), self.edge_count().saturating_add(edges))?;
        let arena = self.arena.make_mut()?;
        arena.owners.reserve(vertices)?;
        arena.sources.reserve(edges)?;
        arena.targets.reserve(edges)?;
        Ok(arena)
    }

    /// Appends to the arena. Room is made first, so a failure changes nothing.
    #[inline]
    fn append(&mut self, owners: &[Player], from: &[Vertex], to: &[Vertex]) -> Result<()> {
        if owners.is_empty() && from.is_empty() {
            return Ok(());
        }
        let arena = self.room_for(owners.len(), from.len())?;
        arena.owners.extend_from_slice(owners)?;
        arena.sources.extend_from_slice(from)?;
        arena.targets.extend_from_slice(to)?;
        arena.forget_lists();
        self.note(Change::Growth);
        Ok(())
    }

    /// Adds a vertex. Vertices are numbered from 0 in order of creation.
    #[inline]
    pub fn add_vertex(&mut self, owner: Player) -> Result<Vertex> {
        let vertex = self.vertex_count() as Vertex;
        self.room_for_spare_ids(1)?;
        self.arena.make_mut()?.add_vertex(owner)?;
        self.give_spare_ids(vertex);
        self.note(Change::Growth);
        Ok(vertex)
    }

    /// Adds one vertex for each owner, and returns the number of the first.
    #[inline]
    pub fn add_vertices(&mut self, owners: &[Player]) -> Result<Vertex> {
        let first = self.vertex_count() as Vertex;
        self.room_for_spare_ids(owners.len())?;
        self.append(owners, &[], &[])?;
        self.give_spare_ids(first);
        Ok(first)
    }

    /// Adds an edge. Self-loops and repeats are allowed. Edges are numbered from 0 in order of creation.
    #[inline]
    pub fn add_edge(&mut self, from: Vertex, to: Vertex) -> Result<()> {
        self.check_vertex("from", from)?;
        self.check_vertex("to", to)?;
        let arena = self.arena.make_mut()?;
        arena.room_for_edge()?;
        arena.add_edge(from, to)?;
        self.memo.expect(to);
        self.note(Change::Growth);
        Ok(())
    }

    /// Adds the edges from `from[i]` to `to[i]`: all of them, or none.
    pub fn add_edges(&mut self, from: &[Vertex], to: &[Vertex]) -> Result<()> {
        if from.len() != to.len() {
            let lengths = format!("from has {} vertices, but to has {}", from.len(), to.len());
            return Err(Error::InvalidArgument(lengths));
        }
        self.check_vertices("from", from)?;
        self.check_vertices("to", to)?;
        self.append(&[], from, to)
    }

    /// The number of vertices.
    #[inline]
    pub fn vertex_count(&self) -> usize {
        self.arena.owners.len()
    }

    /// The number of edges, repeats included.
    #[inline]
    pub fn edge_count(&self) -> usize {
        self.arena.targets.len()
    }

    /// Stores the edges' sources [in less memory](Sources) until all of them are next read, unless a clone shares them.
    pub(crate) fn pack_sources(&mut self, watch: &Watch) -> Result<()> {
        self.arena.unique().map_or(Ok(()), |arena| arena.sources.pack(watch))
    }

    /// Who picks the next vertex at `vertex`.
    pub fn owner(&self, vertex: Vertex) -> Result<Player> {
        self.check_vertex("vertex", vertex)?;
        Ok(self.arena.owners[vertex as usize])
    }

    /// Gives `vertex` to another player. That undoes no solving unless the vertex was [decided](Self::decide).
    pub fn set_owner(&mut self, vertex: Vertex, owner: Player) -> Result<()> {
        if self.owner(vertex)? != owner {
            self.arena.make_mut()?.owners[vertex as usize] = owner;
            self.note(Change::Owner(vertex));
        }
        Ok(())
    }

    /// The owner of each vertex.
    #[inline]
    pub fn owners(&self) -> &[Player] {
        &self.arena.owners
    }

    /// The ends of `edge`, as `(from, to)`.
    pub fn edge(&self, edge: Edge) -> Result<(Vertex, Vertex)> {
        self.check_edge("edge", edge as usize)?;
        Ok((self.arena.sources.at(edge), self.arena.targets[edge as usize]))
    }

    /// The edges as `(from, to)`, in order of creation.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = (Vertex, Vertex)> + DoubleEndedIterator + Clone {
        self.arena.sources.iter().copied().zip(self.arena.targets.iter().copied())
    }

    /// The successors of `vertex`, in the order of its enabled edges. The first call indexes all edges.
    pub fn successors(&self, vertex: Vertex) -> Result<&[Vertex]> {
        self.check_vertex("vertex", vertex)?;
        Ok(self.successor_rows(&Watch::unlimited())?.of(vertex))
    }

    /// The edge with this number, or an error that names `argument`.
    pub(crate) fn check_edge(&self, argument: impl std::fmt::Display, edge: usize) -> Result<Edge> {
        let count = self.edge_count();
        if edge < count {
            return Ok(edge as Edge);
        }
        Err(Error::InvalidArgument(format!("{argument} = {edge} is not an edge: the game has {count}")))
    }

    /// Fails, naming `argument`, unless `vertex` exists.
    #[inline]
    pub(crate) fn check_vertex(&self, argument: &str, vertex: Vertex) -> Result<()> {
        if (vertex as usize) < self.vertex_count() { Ok(()) } else { Err(self.unknown(argument, vertex)) }
    }

    /// Fails, naming `argument` and the place in it, unless all `vertices` exist.
    pub(crate) fn check_vertices(&self, argument: &str, vertices: &[Vertex]) -> Result<()> {
        let count = self.vertex_count() as Vertex;
        // Without an early exit, the loop for the usual case is vectorised.
        if !vertices.iter().fold(false, |unknown, &vertex| unknown | (vertex >= count)) {
            return Ok(());
        }
        let place = vertices.iter().take_while(|&&vertex| vertex < count).count();
        Err(self.unknown(&format!("{argument}[{place}]"), vertices[place]))
    }

    #[cold]
    fn unknown(&self, argument: &str, vertex: Vertex) -> Error {
        let count = self.vertex_count();
        Error::InvalidArgument(format!("{argument} = {vertex} is not a vertex: the game has {count}"))
    }
}

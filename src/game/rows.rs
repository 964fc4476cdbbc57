//! Lists by vertex that follow the game's changes, for those who read a little between one change and the next.

use std::sync::{Arc, OnceLock};

use super::{Change, Direction, Game};
use crate::base::memory::{Buffer, Refused, made_once};
use crate::base::watch::Watch;
use crate::graph::Adjacency;
use crate::{Edge, Result, Vertex};

/// Where a list lies that has left the shared ones. Until then it has no room.
#[derive(Clone, Copy, Debug, Default)]
struct Place {
    start: usize,
    len: u32,
    room: u32,
}

/// The arena's shared lists as they once were, and the lists that have changed since.
#[derive(Debug)]
pub(crate) struct Rows {
    shared: Arc<Adjacency>,
    places: Buffer<Place>,
    moved: Buffer<u32>,
}

impl Rows {
    fn on(shared: &Arc<Adjacency>) -> Self {
        Self { shared: Arc::clone(shared), places: Buffer::new(), moved: Buffer::new() }
    }

    #[inline]
    pub(crate) fn of(&self, vertex: Vertex) -> &[u32] {
        match self.places.get(vertex as usize) {
            Some(place) if place.room > 0 => &self.moved[place.start..][..place.len as usize],
            _ if (vertex as usize) < self.shared.list_count() => self.shared.of(vertex),
            _ => &[],
        }
    }

    /// Gives `vertex` an empty list of its own, with room for `len` items.
    fn clear(&mut self, vertex: Vertex, len: usize) -> Result<(), Refused> {
        self.places.resize(self.places.len().max(vertex as usize + 1), Place::default())?;
        let place = &mut self.places[vertex as usize];
        if (place.room as usize) < len.max(1) {
            let (start, room) = (self.moved.len(), (len as u32).saturating_mul(2).max(1));
            self.moved.resize(start + room as usize, 0)?;
            (place.start, place.room) = (start, room);
        }
        place.len = 0;
        Ok(())
    }

    fn push(&mut self, vertex: Vertex, item: u32) -> Result<(), Refused> {
        if self.places.get(vertex as usize).is_none_or(|place| place.len == place.room) {
            let old = Buffer::from_slice(self.of(vertex))?;
            self.clear(vertex, old.len() + 1)?;
            old.iter().for_each(|&item| self.append(vertex, item));
        }
        self.append(vertex, item);
        Ok(())
    }

    fn append(&mut self, vertex: Vertex, item: u32) {
        let place = &mut self.places[vertex as usize];
        self.moved[place.start + place.len as usize] = item;
        place.len += 1;
    }

    /// Lists the targets of those of `edges` that are enabled.
    fn relist(&mut self, vertex: Vertex, edges: &[Edge], game: &Game) -> Result<(), Refused> {
        self.clear(vertex, edges.len())?;
        for &edge in edges.iter().filter(|&&edge| !game.is_disabled(edge)) {
            self.append(vertex, game.arena.targets[edge as usize]);
        }
        Ok(())
    }
}

/// Each is made when it is first read.
#[derive(Debug)]
struct AllRows {
    /// Along enabled edges alone.
    successors: OnceLock<Rows>,
    /// By direction, disabled edges too.
    edges: [OnceLock<Rows>; 2],
    edge_count: usize,
    /// The items that may yet be written. After that, making the lists afresh has been paid for.
    credit: usize,
}

/// They can be made again from the game, so a clone starts without them.
#[derive(Debug, Default)]
pub(super) struct KeptRows(OnceLock<Box<AllRows>>);

impl KeptRows {
    #[inline]
    pub(super) fn are_kept(&self) -> bool {
        self.0.get().is_some()
    }
}

impl Clone for KeptRows {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl Game {
    #[inline]
    fn all_rows(&self) -> &AllRows {
        self.rows.0.get_or_init(|| {
            let (edge_count, credit) = (self.edge_count(), self.vertex_count() + self.edge_count());
            Box::new(AllRows { successors: OnceLock::new(), edges: Default::default(), edge_count, credit })
        })
    }

    /// The numbers of each vertex's edges, disabled ones too, in increasing order.
    pub(crate) fn edge_rows(&self, direction: Direction, watch: &Watch) -> Result<&Rows> {
        made_once(&self.all_rows().edges[direction as usize], || {
            Ok(Rows::on(self.arena.edges(direction, watch)?))
        })
    }

    #[inline]
    pub(super) fn successor_rows(&self, watch: &Watch) -> Result<&Rows> {
        made_once(&self.all_rows().successors, || {
            let mut rows = Rows::on(self.arena.neighbours(Direction::Out, watch)?);
            let mut sources =
                Buffer::collect(self.disabled_edges().map(|edge| self.arena.sources[edge as usize]))?;
            sources.sort_unstable();
            sources.dedup();
            for &from in &sources {
                rows.relist(from, self.edge_rows(Direction::Out, watch)?.of(from), self)?;
            }
            Ok(rows)
        })
    }

    /// If that fails or no longer pays, the next reader makes them afresh.
    #[inline(never)]
    pub(super) fn update_rows(&mut self, change: &Change) {
        let Some(mut rows) = self.rows.0.take() else { return };
        if rows.follow(change, self).is_some() {
            self.rows.0 = rows.into();
        }
    }
}

impl AllRows {
    fn follow(&mut self, change: &Change, game: &Game) -> Option<()> {
        let first = std::mem::replace(&mut self.edge_count, game.edge_count());
        self.credit = self.credit.checked_sub(self.edge_count - first)?;
        for edge in first..self.edge_count {
            let (from, to) = (game.arena.sources[edge], game.arena.targets[edge]);
            let [out, into] = &mut self.edges;
            for (rows, vertex, item) in
                [(&mut self.successors, from, to), (out, from, edge as Edge), (into, to, edge as Edge)]
            {
                rows.get_mut().map_or(Ok(()), |rows| rows.push(vertex, item)).ok()?;
            }
        }
        if let (&Change::Switch(edge), Some(successors)) = (change, self.successors.get_mut()) {
            let from = game.arena.sources[edge as usize];
            let all = || Ok(Rows::on(game.arena.edges(Direction::Out, &Watch::unlimited())?));
            let edges = made_once(&self.edges[Direction::Out as usize], all).ok()?.of(from);
            self.credit = self.credit.checked_sub(edges.len())?;
            successors.relist(from, edges, game).ok()?;
        }
        Some(())
    }
}

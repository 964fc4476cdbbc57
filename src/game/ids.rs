//! The ids that a file or a host gave its vertices.

use std::ops::Range;

use super::Game;
use super::id_list::IdList;
use crate::base::memory::{Buffer, Refused, Shared, TryClone};
use crate::{MAX_VERTICES, Result, Vertex};

/// Once a host gives ids, vertices without one count down from here: far from a host's counter, and exact in JSON.
const FIRST_SPARE: u64 = (1 << 53) - 1;

/// A file's vertices come first, then its reader's helper vertices, then those added later.
#[derive(Debug, Default)]
pub(crate) struct Ids {
    /// The ids of the file's vertices; empty if each is its own number.
    listed: Buffer<u64>,
    /// The same again if they do not increase, to find them by.
    shuffled: IdList,
    helpers: Range<Vertex>,
    /// The id of the first vertex added after reading.
    fresh: u64,
    /// The ids of the last vertices, from the first that the host gave one.
    pub(super) given: IdList,
    spares_tried: u64,
}

impl TryClone for Ids {
    fn try_clone(&self) -> Result<Self, Refused> {
        let (listed, shuffled, given) =
            (self.listed.try_clone()?, self.shuffled.try_clone()?, self.given.try_clone()?);
        Ok(Self { listed, shuffled, given, helpers: self.helpers.clone(), ..*self })
    }
}

impl Ids {
    /// The vertex with this id, if the ids cover `count` vertices.
    #[inline]
    pub(super) fn find(&self, id: u64, count: usize) -> Option<Vertex> {
        let first_given = (count - self.given.len()) as Vertex;
        if let Some(place) = self.given.find(id) {
            return Some(first_given + place);
        }
        let added = u64::from(first_given - self.helpers.end);
        if let Some(offset) = id.checked_sub(self.fresh).filter(|&offset| offset < added) {
            return Some(self.helpers.end + offset as Vertex);
        }
        if self.listed.is_empty() {
            return (id < self.helpers.start.into()).then_some(id as Vertex);
        }
        match self.shuffled.is_empty() {
            true => self.listed.binary_search(&id).ok().map(|place| place as Vertex),
            false => self.shuffled.find(id),
        }
    }
}

/// An id followed by enough unused ones for any number of new vertices.
fn first_fresh(ids: &[u64]) -> Result<u64> {
    let room = MAX_VERTICES as u64;
    let highest = ids.iter().copied().max().unwrap_or(0);
    if highest < u64::MAX - room {
        return Ok(highest + 1);
    }
    let mut sorted = Buffer::from_slice(ids)?;
    sorted.sort_unstable();
    Ok(sorted.windows(2).find(|pair| pair[1] - pair[0] > room).map_or(0, |pair| pair[0] + 1))
}

impl Game {
    /// Says that the first `listed` vertices are a file's and all others so far are helpers, with no id.
    ///
    /// `ids` holds their distinct ids in any order, or is empty if each vertex's id is its number.
    pub(crate) fn set_ids(&mut self, listed: usize, ids: Buffer<u64>) -> Result<()> {
        debug_assert!(listed <= self.vertex_count() && (ids.is_empty() || ids.len() == listed));
        let fresh = if ids.is_empty() { listed as u64 } else { first_fresh(&ids)? };
        let helpers = listed as Vertex..self.vertex_count() as Vertex;
        let mut shuffled = IdList::default();
        if !ids.is_sorted() {
            shuffled.reserve(listed)?;
            ids.iter().for_each(|&id| shuffled.push(id));
        }
        self.ids = Shared::new(Ids { listed: ids, shuffled, helpers, fresh, ..Ids::default() });
        Ok(())
    }

    /// Comes before adding vertices that the host gives no id.
    #[inline]
    pub(super) fn room_for_spare_ids(&mut self, count: usize) -> Result<()> {
        if self.ids.given.is_empty() { Ok(()) } else { Ok(self.ids.make_mut()?.given.reserve(count)?) }
    }

    /// Comes after adding them, from the vertex `first` on.
    #[inline]
    pub(super) fn give_spare_ids(&mut self, first: Vertex) {
        if self.ids.given.is_empty() {
            return;
        }
        let (end, ids) = (self.arena.owners.len() as Vertex, self.ids.unique().expect("room was made"));
        for vertex in first..end {
            while ids.find(FIRST_SPARE - ids.spares_tried, vertex as usize).is_some() {
                ids.spares_tried += 1;
            }
            ids.given.push(FIRST_SPARE - ids.spares_tried);
        }
    }

    /// The id by which files and the command line know `vertex`.
    ///
    /// That is the id in the file that the game was read from, the one given to [`intern`](Self::intern), or the
    /// vertex's number in a game built without either. A helper vertex that a reader added has none, nor has a
    /// number that is no vertex.
    #[inline]
    pub fn id(&self, vertex: Vertex) -> Option<u64> {
        let ids = &*self.ids;
        if vertex < ids.helpers.start {
            Some(ids.listed.get(vertex as usize).copied().unwrap_or(vertex.into()))
        } else if let Some(place) = (vertex as usize).checked_sub(self.vertex_count() - ids.given.len()) {
            ids.given.get(place).copied()
        } else {
            Some(ids.fresh + u64::from(vertex.checked_sub(ids.helpers.end)?))
        }
    }

    /// The vertex that has this [`id`](Self::id), if any.
    #[inline]
    pub fn vertex_with_id(&self, id: u64) -> Option<Vertex> {
        self.ids.find(id, self.vertex_count())
    }
}

//! The ids that a file gave its vertices.

use std::ops::Range;
use std::sync::Arc;

use super::Game;
use crate::base::memory::Buffer;
use crate::{MAX_VERTICES, Result, Vertex};

/// A file's vertices come first, then its reader's helper vertices, then those added later.
#[derive(Debug, Default)]
pub(crate) struct Ids {
    /// The ids of the file's vertices; empty if each is its own number.
    listed: Buffer<u64>,
    helpers: Range<Vertex>,
    /// The id of the first vertex added after reading.
    fresh: u64,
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
    /// `ids` holds their distinct ids, or is empty if each vertex's id is its number. Only increasing
    /// ids, as all readers give, can be looked up.
    pub(crate) fn set_ids(&mut self, listed: usize, ids: Buffer<u64>) -> Result<()> {
        debug_assert!(listed <= self.vertex_count() && (ids.is_empty() || ids.len() == listed));
        let fresh = if ids.is_empty() { listed as u64 } else { first_fresh(&ids)? };
        let helpers = listed as Vertex..self.vertex_count() as Vertex;
        self.ids = Arc::new(Ids { listed: ids, helpers, fresh });
        Ok(())
    }

    /// The id by which files and the command line know `vertex`.
    ///
    /// That is the id in the file that the game was read from, or the vertex's number in a game built by
    /// calls. A helper vertex that a reader added has none, nor has a number that is no vertex.
    #[inline]
    pub fn id(&self, vertex: Vertex) -> Option<u64> {
        let ids = &*self.ids;
        if vertex < ids.helpers.start {
            Some(ids.listed.get(vertex as usize).copied().unwrap_or(vertex.into()))
        } else if vertex >= ids.helpers.end && (vertex as usize) < self.vertex_count() {
            Some(ids.fresh + u64::from(vertex - ids.helpers.end))
        } else {
            None
        }
    }

    /// The vertex that has this [`id`](Self::id), if any.
    pub fn vertex_with_id(&self, id: u64) -> Option<Vertex> {
        let ids = &*self.ids;
        let added = self.vertex_count() as u64 - u64::from(ids.helpers.end);
        if let Some(offset) = id.checked_sub(ids.fresh).filter(|&offset| offset < added) {
            return Some(ids.helpers.end + offset as Vertex);
        }
        if ids.listed.is_empty() {
            return (id < ids.helpers.start.into()).then_some(id as Vertex);
        }
        ids.listed.binary_search(&id).ok().map(|place| place as Vertex)
    }
}

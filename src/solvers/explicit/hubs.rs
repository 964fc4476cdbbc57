//! Vertices whose degree dwarfs the set under test.
//!
//! Scanning such a vertex's list for each of many small sets would cost far more than the sets. So the list
//! is hashed once, and each set looks its members up in it.

use std::collections::HashMap;

use crate::base::NO_VERTEX;
use crate::base::memory::Buffer;
use crate::base::technique::Technique;
use crate::base::watch::Watch;
use crate::{Result, Vertex};

/// The longest list that is scanned for a set of this size.
#[inline]
pub(super) fn hub_degree(set_size: usize, watch: &Watch) -> usize {
    if watch.allows(Technique::Hubs) { 32 + 4 * set_size } else { usize::MAX }
}

#[inline]
pub(super) fn is_hub(degree: usize, set_size: usize, watch: &Watch) -> bool {
    degree > hub_degree(set_size, watch)
}

/// The hashed lists of the hubs met so far, for one direction of the edges.
#[derive(Default)]
pub(super) struct Hubs(HashMap<Vertex, Buffer<Vertex>>);

impl Hubs {
    /// The places in `members` of those that are in `list`, which is the list of `hub`.
    #[inline(never)]
    pub(super) fn among<'a>(
        &'a mut self,
        hub: Vertex,
        list: &[Vertex],
        members: &'a [Vertex],
        watch: &Watch,
    ) -> Result<impl Iterator<Item = usize> + use<'a>> {
        let start = watch.meter();
        if !self.0.contains_key(&hub) {
            let mut table = watch.filled((2 * list.len()).next_power_of_two(), NO_VERTEX)?;
            for &vertex in list {
                watch.tick(1)?;
                let slot = slot(&table, vertex);
                table[slot] = vertex;
            }
            self.0.try_reserve(1)?;
            self.0.insert(hub, table);
        }
        watch.tick(members.len())?;
        watch.count(Technique::Hubs, start);
        let table = &self.0[&hub];
        Ok((0..members.len()).filter(move |&place| table[slot(table, members[place])] != NO_VERTEX))
    }
}

/// Where `vertex` is in an open-addressed table, or where it would go.
fn slot(table: &[Vertex], vertex: Vertex) -> usize {
    let mut slot =
        (u64::from(vertex).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (64 - table.len().ilog2())) as usize;
    while table[slot] != vertex && table[slot] != NO_VERTEX {
        slot = (slot + 1) & (table.len() - 1);
    }
    slot
}

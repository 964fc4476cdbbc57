//! Recognises a held set that is listed more than once, so that it is held once.
//!
//! This is no shortcut: a second copy would pass for a subset with no exit, and the set would have no derivation.

use super::places::Places;
use crate::base::memory::Buffer;
use crate::graph::scatter;
use crate::memo::{HeldForest, NO_SET};
use crate::{Result, Vertex};

/// A hash table of the held sets of one size. Equal sets have the same parent and the same remainder.
#[derive(Default)]
pub(super) struct Twins {
    /// Half of a hash, and a place among the held sets.
    slots: Buffer<(u32, u32)>,
    places: Places,
}

impl Twins {
    /// Begins a size that has this many sets.
    pub(super) fn start(&mut self, sets: usize) -> Result<()> {
        self.slots.clear();
        let slots = if sets > 1 { (sets + sets / 2).next_power_of_two() } else { 0 };
        Ok(self.slots.resize(slots, (0, NO_SET))?)
    }

    /// The place of an equal set. If there is none, this one must be the next that is added to `held`.
    pub(super) fn find(
        &mut self,
        held: &HeldForest,
        parent: u32,
        remainder: &[Vertex],
        vertices: usize,
    ) -> Result<Option<u32>> {
        if self.slots.is_empty() {
            return Ok(None);
        }
        let hash = remainder
            .iter()
            .fold(scatter(parent).rotate_left(17), |sum, &vertex| sum.wrapping_add(scatter(vertex)));
        let mut slot = (hash >> 32) as usize;
        loop {
            slot &= self.slots.len() - 1;
            let (tag, other) = self.slots[slot];
            if other == NO_SET {
                self.slots[slot] = (hash as u32, held.sets.len() as u32);
                return Ok(None);
            }
            if tag == hash as u32 && held.sets[other as usize].parent == parent {
                let subject = self.places.load(remainder, vertices)?;
                if subject.contains_all(held.parts(other).remainder) {
                    return Ok(Some(other));
                }
            }
            slot += 1;
        }
    }
}

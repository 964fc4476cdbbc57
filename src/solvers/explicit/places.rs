//! Membership in one set at a time, in constant time and with nothing to clear.

use crate::base::memory::{Buffer, prefetch};
use crate::{Result, Vertex};

/// Each vertex's place in the current set, counted from a base that rises past all earlier sets.
#[derive(Default)]
pub(super) struct Places {
    stamps: Buffer<u32>,
    base: u32,
    len: u32,
}

impl Places {
    /// Makes `members` the current set, in an arena of `vertices`.
    #[inline]
    pub(super) fn load<'a>(&'a mut self, members: &'a [Vertex], vertices: usize) -> Result<Subject<'a>> {
        self.stamps.resize(vertices, 0)?;
        let len = members.len() as u32;
        self.base = (self.base + self.len).max(1);
        if self.base.checked_add(len).is_none() {
            self.stamps.fill(0);
            self.base = 1;
        }
        self.len = len;
        let stamps = &mut self.stamps[..];
        (self.base..self.base + len)
            .zip(members)
            .for_each(|(stamp, &member)| stamps[member as usize] = stamp);
        Ok(Subject { members, stamps, base: self.base })
    }

    #[inline]
    pub(super) fn prefetch(&self, vertex: Vertex) {
        prefetch(&self.stamps, vertex as usize);
    }
}

/// The set that was last loaded.
#[derive(Clone, Copy)]
pub(super) struct Subject<'a> {
    pub(super) members: &'a [Vertex],
    stamps: &'a [u32],
    base: u32,
}

impl Subject<'_> {
    /// The place of a member. For any other vertex, a number that is at least the set's size.
    #[inline]
    pub(super) fn place(&self, vertex: Vertex) -> u32 {
        self.stamps[vertex as usize].wrapping_sub(self.base)
    }

    #[inline]
    pub(super) fn contains(&self, vertex: Vertex) -> bool {
        (self.place(vertex) as usize) < self.members.len()
    }

    #[inline]
    pub(super) fn contains_all(&self, vertices: &[Vertex]) -> bool {
        vertices.iter().all(|&vertex| self.contains(vertex))
    }

    /// In a set of at most 64, a member's bit, or 0 for any other vertex.
    #[inline]
    pub(super) fn bit(&self, vertex: Vertex) -> u64 {
        let place = self.place(vertex);
        u64::from((place as usize) < self.members.len()) << (place % 64)
    }
}

#[cfg(test)]
mod tests {
    use super::Places;

    #[test]
    fn forgets_earlier_sets_when_the_base_wraps() {
        let mut places = Places::default();
        places.load(&[0, 1], 4).unwrap();
        places.base = u32::MAX - 5;
        for set in [[1, 2], [2, 3], [3, 2]] {
            let subject = places.load(&set, 4).unwrap();
            assert!((0..4).all(|vertex| subject.contains(vertex) == set.contains(&vertex)));
        }
    }
}

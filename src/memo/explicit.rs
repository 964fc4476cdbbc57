//! Which winning sets the last solve of an explicit game found held.

use std::sync::Arc;

use crate::base::memory::Buffer;
use crate::{Result, Vertex};

/// In a list of findings: the set is not held. Any other value is its place among the held sets.
pub(crate) const NOT_HELD: u32 = u32::MAX;

/// As a parent or a link between held sets: none.
pub(crate) const NO_SET: u32 = u32::MAX;

/// A held set, stored as its largest held subset and the remainder.
#[derive(Clone, Copy, Debug)]
pub(crate) struct HeldSet {
    pub(crate) parent: u32,
    /// How many vertices of the remainder, exits and hubs follow each other from `start`.
    lengths: [u32; 3],
    start: usize,
}

/// The vertices that describe a held set.
#[derive(Clone, Copy)]
pub(crate) struct Parts<'a> {
    /// The members that are not in the parent. There is at least one.
    pub(crate) remainder: &'a [Vertex],
    /// The successors outside the set of its player 1 members, hubs aside.
    pub(crate) exits: &'a [Vertex],
    /// The player 1 members with too many successors to list.
    pub(crate) hubs: &'a [Vertex],
}

/// Held sets by increasing size, and then by number.
#[derive(Debug, Default)]
pub(crate) struct HeldForest {
    /// The number of each as a winning set.
    pub(crate) numbers: Buffer<u32>,
    pub(crate) sets: Buffer<HeldSet>,
    vertices: Buffer<Vertex>,
}

impl HeldForest {
    #[inline]
    pub(crate) fn parts(&self, held: u32) -> Parts<'_> {
        let HeldSet { start, lengths, .. } = self.sets[held as usize];
        let (remainder, rest) = self.vertices[start..].split_at(lengths[0] as usize);
        let (exits, rest) = rest.split_at(lengths[1] as usize);
        Parts { remainder, exits, hubs: &rest[..lengths[2] as usize] }
    }

    /// Adds winning set `number`, and returns its place.
    #[inline]
    pub(crate) fn push(&mut self, number: u32, parent: u32, parts: Parts) -> Result<u32> {
        let (lists, start) = ([parts.remainder, parts.exits, parts.hubs], self.vertices.len());
        lists.iter().try_for_each(|list| self.vertices.extend_from_slice(list))?;
        self.sets.push(HeldSet { parent, lengths: lists.map(|list| list.len() as u32), start })?;
        self.numbers.push(number)?;
        Ok(self.sets.len() as u32 - 1)
    }

    pub(crate) fn clear(&mut self) {
        self.numbers.clear();
        self.sets.clear();
        self.vertices.clear();
    }
}

/// The findings of the last solve, and enough to tell what has changed since.
#[derive(Clone, Debug, Default)]
pub(crate) struct Findings {
    pub(crate) held: Arc<HeldForest>,
    /// A finding for each winning set that the last solve saw, by its slot. Later sets have none.
    pub(crate) findings: Arc<Buffer<u32>>,
    /// The number of edges at the last solve.
    pub(crate) edges: usize,
    /// Whether they were found by table, which gives no set a parent.
    pub(crate) by_table: bool,
    /// The held sets that have been removed since.
    pub(crate) removed: Arc<Buffer<Arc<Buffer<Vertex>>>>,
}

impl Findings {
    /// The findings once the winning sets in these sorted `slots` are gone.
    pub(crate) fn without<'a>(
        &self,
        slots: &[usize],
        members: impl Fn(usize) -> &'a [Vertex],
    ) -> Result<Self> {
        let mut removed = Buffer::collect(self.removed.iter().cloned())?;
        for &slot in slots.iter().filter(|&&slot| self.findings.get(slot).is_some_and(|&it| it != NOT_HELD)) {
            removed.push(Arc::new(Buffer::from_slice(members(slot))?))?;
        }
        let findings = Arc::new(Buffer::omitting(&self.findings, slots)?);
        Ok(Self { findings, removed: Arc::new(removed), ..self.clone() })
    }
}

//! Finds which of many sets lie within a given one, without trying each.

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::{Game, Result, Vertex};

/// Some of a game's winning sets in dictionary order, so that those with a common prefix are adjacent.
pub(super) struct SetIndex {
    order: Buffer<u32>,
    /// Each listed set's vertices in increasing order, end to end.
    vertices: Buffer<Vertex>,
    spans: Buffer<(usize, usize)>,
}

impl SetIndex {
    pub(super) fn new(game: &Game, sets: &[u32], watch: &Watch) -> Result<Self> {
        let mut vertices = Buffer::new();
        let mut spans = Buffer::filled(sets.iter().max().map_or(0, |&set| set as usize + 1), (0, 0))?;
        for &set in sets {
            let (members, start) = (game.sets.get(set as usize), vertices.len());
            watch.tick(1 + members.len())?;
            if members.len() == game.vertex_count() {
                vertices.extend(0..members.len() as Vertex)?;
            } else {
                vertices.extend_from_slice(members)?;
                watch.sort(&mut vertices[start..])?;
            }
            spans[set as usize] = (start, vertices.len());
        }
        let index = Self { order: Buffer::new(), vertices, spans };
        Ok(Self { order: index.in_dictionary_order(sets, watch)?, ..index })
    }

    /// Sorts by one vertex at a time, so that each comparison is a step however long the common prefixes are.
    fn in_dictionary_order(&self, sets: &[u32], watch: &Watch) -> Result<Buffer<u32>> {
        let mut keyed = Buffer::collect(sets.iter().map(|&set| (None, set)))?;
        let mut runs = Buffer::from_slice(&[(0..sets.len(), 0)])?;
        while let Some((run, depth)) = runs.pop() {
            let (mut start, run) = (run.start, &mut keyed[run]);
            run.iter_mut().for_each(|(key, set)| *key = self.members(*set).get(depth).copied());
            watch.sort(run)?;
            for same in run.chunk_by(|a, b| a.0 == b.0) {
                if same.len() > 1 && same[0].0.is_some() {
                    runs.push((start..start + same.len(), depth + 1))?;
                }
                start += same.len();
            }
        }
        Ok(Buffer::collect(keyed.iter().map(|&(_, set)| set))?)
    }

    /// The vertices of a listed set, in increasing order.
    pub(super) fn members(&self, set: u32) -> &[Vertex] {
        let (start, end) = self.spans[set as usize];
        &self.vertices[start..end]
    }

    /// Passes `found` each listed subset of `outer`, which is sorted and is the set that `inside` accepts.
    pub(super) fn subsets(
        &self,
        outer: &[Vertex],
        inside: impl Fn(Vertex) -> bool,
        watch: &Watch,
        mut found: impl FnMut(u32, &[Vertex]) -> Result<()>,
    ) -> Result<()> {
        // Runs of sets that share their first `depth` vertices, all of them inside.
        let mut runs = Buffer::from_slice(&[(&self.order[..], 0)])?;
        while let Some((run, depth)) = runs.pop() {
            let Some((&set, others)) = run.split_first() else { continue };
            let rest = &self.members(set)[depth..];
            watch.tick(if others.is_empty() { 1 + rest.len() } else { 1 })?;
            let below = |bound| run.partition_point(|&set| self.members(set)[depth] < bound);
            if rest.is_empty() || others.is_empty() {
                if rest.iter().all(|&vertex| inside(vertex)) {
                    found(set, self.members(set))?;
                }
                runs.push((others, depth))?;
            } else if inside(rest[0]) {
                let (same, later) = run.split_at(below(rest[0] + 1));
                runs.extend([(later, depth), (same, depth + 1)])?;
            } else if let Some(&next) = outer.get(outer.partition_point(|&vertex| vertex < rest[0])) {
                runs.push((&run[below(next)..], depth))?;
            }
        }
        Ok(())
    }
}

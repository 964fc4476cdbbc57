//! Finds which of many sets lie within a given one, without trying each.

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::{Game, Result, Vertex};

/// Some of a game's winning sets in dictionary order, so that those with a common prefix are adjacent.
///
/// The vertices that lie in most sets rank first, so that a set is a prefix of those nested round it.
pub(super) struct SetIndex {
    order: Buffer<u32>,
    /// The vertices of the sets by rank, and the rank of each. Any other vertex ranks past them.
    ranked: Buffer<Vertex>,
    ranks: Buffer<u32>,
    /// The ranks of each listed set's vertices in increasing order, end to end.
    vertices: Buffer<u32>,
    spans: Buffer<(usize, usize)>,
}

impl SetIndex {
    pub(super) fn new(game: &Game, sets: &[u32], watch: &Watch) -> Result<Self> {
        let mut ranks = watch.filled(if sets.is_empty() { 0 } else { game.vertex_count() }, u32::MAX)?;
        let mut ranked = Buffer::new();
        // Until the vertices are sorted, each has its count of sets here, taken from the highest number.
        for &member in sets.iter().flat_map(|&set| game.sets.get(set as usize)) {
            watch.tick(1)?;
            ranked.extend((ranks[member as usize] == u32::MAX).then_some(member))?;
            ranks[member as usize] -= 1;
        }
        watch.sort_by_key(&mut ranked, |&vertex| (ranks[vertex as usize], vertex))?;
        (0..).zip(&ranked).for_each(|(rank, &vertex)| ranks[vertex as usize] = rank);
        let mut vertices = Buffer::new();
        let mut spans = Buffer::filled(sets.iter().max().map_or(0, |&set| set as usize + 1), (0, 0))?;
        for &set in sets {
            let (members, start) = (game.sets.get(set as usize), vertices.len());
            watch.tick(1 + members.len())?;
            vertices.extend(members.iter().map(|&member| ranks[member as usize]))?;
            watch.sort(&mut vertices[start..])?;
            spans[set as usize] = (start, vertices.len());
        }
        let index = Self { order: Buffer::new(), ranked, ranks, vertices, spans };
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

    /// The ranks of a listed set's vertices, in increasing order.
    fn members(&self, set: u32) -> &[u32] {
        let (start, end) = self.spans[set as usize];
        &self.vertices[start..end]
    }

    /// Passes `found` each listed subset of `outer`, which is the set that `inside` accepts.
    pub(super) fn subsets(
        &self,
        outer: &[Vertex],
        inside: impl Fn(Vertex) -> bool,
        watch: &Watch,
        mut found: impl FnMut(u32) -> Result<()>,
    ) -> Result<()> {
        let mut outer =
            Buffer::collect(outer.iter().filter_map(|&vertex| self.ranks.get(vertex as usize).copied()))?;
        watch.sort(&mut outer)?;
        let inside = |rank: u32| inside(self.ranked[rank as usize]);
        // Runs of sets that share their first `depth` vertices, all of them inside.
        let mut runs = Buffer::from_slice(&[(&self.order[..], 0)])?;
        while let Some((run, depth)) = runs.pop() {
            let Some((&set, others)) = run.split_first() else { continue };
            let rest = &self.members(set)[depth..];
            watch.tick(if others.is_empty() { 1 + rest.len() } else { 1 })?;
            let below = |bound| run.partition_point(|&set| self.members(set)[depth] < bound);
            if rest.is_empty() || others.is_empty() {
                if rest.iter().all(|&vertex| inside(vertex)) {
                    found(set)?;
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

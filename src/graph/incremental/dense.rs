//! The one-way search of Bender, Fineman, Gilbert and Tarjan: any number of insertions in O(n² log n).
//!
//! Each component has a level, which increases along edges and never passes the number of vertices that reach
//! the component. An edge waits in a bucket of its tail under the level that its head last had, and is traversed
//! again only when the tail climbs that high. A traversal either raises the head or is counted on the scale of
//! the gap between the two levels. Enough counts on one scale prove that the head has so many predecessors that
//! it can rise by that scale, so each vertex is charged O(n) traversals on each of its log n scales.

use super::NONE;
use super::counters::{Counter, Meter};
use super::partition::Partition;
use crate::base::memory::Buffer;
use crate::{Error, MAX_EDGES, Result, Vertex};

/// An edge between components. Its tail is canonical; its head was when it was last traversed.
#[derive(Clone, Copy)]
struct Edge {
    tail: Vertex,
    head: Vertex,
    /// The next edge in its bucket, or in the list of edges to traverse.
    next: u32,
}

/// The traversals into one vertex over gaps from 2ⁱ up to 2ⁱ⁺¹, since the vertex had level `base`.
#[derive(Clone, Copy)]
struct Scale {
    count: u32,
    base: u32,
}

pub(crate) struct DenseScc {
    pub(crate) partition: Partition,
    pub(super) levels: Buffer<u32>,
    highest_level: u32,
    scales: Buffer<Scale>,
    /// For each tail and level, a list of edges. The lists up to the tail's own level are empty.
    buckets: Buffer<u32>,
    /// One bit for each pair of canonical vertices, so that no edge between them is counted twice.
    stored: Buffer<u64>,
    edges: Buffer<Edge>,
    /// The list of edges to traverse; empty between insertions.
    pending: u32,
    /// The search for a cycle: a vertex and the list of its edges that are still to be followed.
    path: Buffer<(Vertex, u32)>,
    on_cycle: Buffer<bool>,
    merged: Buffer<Vertex>,
}

fn scale_count(vertices: usize) -> usize {
    (usize::BITS - vertices.leading_zeros()) as usize
}

impl DenseScc {
    /// The size of the tables and of the edges, of which at most one for each pair of vertices is stored.
    pub(crate) fn bytes(vertices: usize, edges: usize) -> u128 {
        let n = vertices as u128;
        let row = 4 * (n + 1) + n.div_ceil(64) * 8 + (size_of::<Scale>() * scale_count(vertices)) as u128;
        n * row + size_of::<Edge>() as u128 * (edges as u128).min(n * n)
    }

    /// A graph with no edges. The caller has checked that there is room for [`Self::bytes`].
    pub(crate) fn new(vertices: usize, meter: &Meter) -> Result<Self> {
        let watch = meter.watch;
        let scc = Self {
            partition: Partition::new(vertices, meter)?,
            levels: watch.filled(vertices, 1)?,
            highest_level: 1,
            scales: watch.filled(vertices * scale_count(vertices), Scale { count: 0, base: 1 })?,
            buckets: watch.filled(vertices * (vertices + 1), NONE)?,
            stored: watch.filled(vertices * vertices.div_ceil(64), 0)?,
            edges: Buffer::new(),
            pending: NONE,
            path: Buffer::with_capacity(vertices)?,
            on_cycle: watch.filled(vertices, false)?,
            merged: Buffer::with_capacity(vertices)?,
        };
        meter.count(Counter::TableEntries, scc.scales.len() + scc.buckets.len() + scc.stored.len())?;
        Ok(scc)
    }

    /// Adds an edge. Running out of memory changes nothing; after an interruption the structure is unusable.
    pub(crate) fn add_edge(&mut self, from: Vertex, to: Vertex, meter: &Meter) -> Result<()> {
        if self.edges.len() == MAX_EDGES {
            return Err(Error::Limit(format!("a graph can have at most {MAX_EDGES} edges")));
        }
        self.edges.reserve(1)?;
        self.merged.clear();
        meter.count(Counter::EdgeTraversals, 1)?;
        let (v, w) = (self.partition.find(from), self.partition.find(to));
        if v == w || !self.store(v, w) {
            return Ok(());
        }
        self.pending = self.edges.len() as u32;
        self.edges.push(Edge { tail: v, head: w, next: NONE })?;
        if self.levels[w as usize] < self.levels[v as usize] {
            self.find_cycles(v, w, meter)?;
        }
        if !self.merged.is_empty() {
            self.merge_into(v, meter)?;
        }
        while self.pending != NONE {
            let edge = self.pending;
            self.pending = self.edges[edge as usize].next;
            self.traverse(edge, meter)?;
        }
        Ok(())
    }

    /// The canonical vertices whose components the last edge joined to that of its source.
    pub(crate) fn merged(&self) -> &[Vertex] {
        &self.merged
    }

    /// Notes an edge between canonical vertices, and tells whether it is the first.
    fn store(&mut self, tail: Vertex, head: Vertex) -> bool {
        let row = tail as usize * self.levels.len().div_ceil(64);
        let (word, bit) = (&mut self.stored[row + head as usize / 64], 1 << (head % 64));
        let new = *word & bit == 0;
        *word |= bit;
        new
    }

    fn bucket(&mut self, tail: Vertex, level: u32) -> &mut u32 {
        &mut self.buckets[tail as usize * (self.levels.len() + 1) + level as usize]
    }

    fn scales_of(&mut self, vertex: Vertex) -> &mut [Scale] {
        let len = scale_count(self.levels.len());
        &mut self.scales[vertex as usize * len..][..len]
    }

    /// Puts `edge` at the front of `list`, and returns the new list and the edges that followed it in its own.
    fn relink(&mut self, edge: u32, list: u32) -> (u32, u32) {
        (edge, std::mem::replace(&mut self.edges[edge as usize].next, list))
    }

    /// Raises `vertex` to at least `level`, and returns `list` with the edges that this makes due.
    fn raise(&mut self, vertex: Vertex, level: u32, mut list: u32, meter: &Meter) -> Result<u32> {
        debug_assert!(level as usize <= self.levels.len(), "at most n vertices reach a component");
        for passed in self.levels[vertex as usize] + 1..=level {
            meter.count(Counter::TableEntries, 1)?;
            let mut due = std::mem::replace(self.bucket(vertex, passed), NONE);
            while due != NONE {
                (list, due) = self.relink(due, list);
            }
            self.levels[vertex as usize] = passed;
        }
        self.highest_level = self.highest_level.max(level);
        Ok(list)
    }

    /// Fills `merged` with the vertices on paths from `w` to `v`, all of which lie below `v`'s level.
    ///
    /// Each vertex that the search visits is raised to that level, so the edges that it follows were due anyway.
    fn find_cycles(&mut self, v: Vertex, w: Vertex, meter: &Meter) -> Result<()> {
        let level = self.levels[v as usize];
        let due = self.raise(w, level, NONE, meter)?;
        self.path.push((w, due))?;
        while let Some((x, edge)) = self.path.pop() {
            if edge == NONE {
                continue;
            }
            meter.count(Counter::EdgeTraversals, 1)?;
            let y = self.partition.find(self.edges[edge as usize].head);
            if self.levels[y as usize] < level {
                let due = self.raise(y, level, NONE, meter)?;
                self.path.extend_from_slice(&[(x, edge), (y, due)])?;
                continue;
            }
            if (y == v || self.on_cycle[y as usize]) && !self.on_cycle[x as usize] {
                self.on_cycle[x as usize] = true;
                self.merged.push(x)?;
            }
            let rest;
            (self.pending, rest) = self.relink(edge, self.pending);
            self.path.push((x, rest))?;
        }
        Ok(())
    }

    /// Joins `merged` to `v` in O(n) for each. Of parallel edges, the one that waits for the highest level stays.
    fn merge_into(&mut self, v: Vertex, meter: &Meter) -> Result<()> {
        for &x in &self.merged {
            self.on_cycle[x as usize] = false;
            self.partition.unite(v, x, meter)?;
        }
        let (level, words) = (self.levels[v as usize], self.levels.len().div_ceil(64));
        self.scales_of(v).fill(Scale { count: 0, base: level });
        self.stored[v as usize * words..][..words].fill(0);
        meter.count(Counter::TableEntries, words + scale_count(self.levels.len()))?;
        for above in (level + 1..=self.highest_level).rev() {
            meter.count(Counter::TableEntries, self.merged.len() + 1)?;
            let mut kept = NONE;
            for index in 0..=self.merged.len() {
                let list = *self.bucket(self.merged.get(index).copied().unwrap_or(v), above);
                kept = self.adopt(v, list, kept, meter)?;
            }
            *self.bucket(v, above) = kept;
        }
        self.pending = self.adopt(v, self.pending, NONE, meter)?;
        Ok(())
    }

    /// Moves `list` onto `kept`, giving `v` the edges out of its component and dropping its loops and repeats.
    fn adopt(&mut self, v: Vertex, mut list: u32, mut kept: u32, meter: &Meter) -> Result<u32> {
        while list != NONE {
            meter.count(Counter::EdgeTraversals, 1)?;
            let Edge { tail, head, next } = self.edges[list as usize];
            if self.partition.find(tail) == v {
                let head = self.partition.find(head);
                if head == v || !self.store(v, head) {
                    list = next;
                    continue;
                }
                self.edges[list as usize] = Edge { tail: v, head, next };
            }
            (kept, list) = self.relink(list, kept);
        }
        Ok(kept)
    }

    fn traverse(&mut self, edge: u32, meter: &Meter) -> Result<()> {
        meter.count(Counter::EdgeTraversals, 1)?;
        let Edge { tail: x, head, .. } = self.edges[edge as usize];
        let y = self.partition.find(head);
        if y != head && !self.store(x, y) {
            return Ok(());
        }
        let (low, high) = (self.levels[x as usize], self.levels[y as usize]);
        let level = if low >= high { low + 1 } else { self.count_predecessor(y, (high - low).ilog2()) };
        self.pending = self.raise(y, level, self.pending, meter)?;
        let next = std::mem::replace(self.bucket(x, level), edge);
        self.edges[edge as usize] = Edge { tail: x, head: y, next };
        Ok(())
    }

    /// Counts a traversal into `y` on scale `i`, and returns the level that `y` may now have.
    ///
    /// While `y` stays below `base + 2ⁱ`, no edge is counted twice on this scale, and each comes from a level
    /// above `base − 2ⁱ⁺¹`. A full count thus shows that more than `base + 2ⁱ` vertices reach `y`.
    fn count_predecessor(&mut self, y: Vertex, i: u32) -> u32 {
        let mut level = self.levels[y as usize];
        let scale = &mut self.scales_of(y)[i as usize];
        scale.count += 1;
        if u64::from(scale.count) == 3 << (i + 1) {
            level = level.max(scale.base + (1 << i));
            *scale = Scale { count: 0, base: level };
        }
        level
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::base::watch::Watch;

    /// Adds the edges, and checks after each that no level passes the number of vertices that reach it.
    fn grow(vertices: usize, edges: impl Iterator<Item = (Vertex, Vertex)>) -> Result<DenseScc> {
        let watch = Watch::unlimited();
        let meter = Meter::new(&watch);
        let mut scc = DenseScc::new(vertices, &meter)?;
        let mut reached_from: Vec<u128> = (0..vertices).map(|vertex| 1 << vertex).collect();
        for (from, to) in edges {
            scc.add_edge(from, to, &meter)?;
            let more = reached_from[from as usize];
            for (vertex, sources) in (0..).zip(&mut reached_from) {
                *sources |= if *sources >> to & 1 == 1 { more } else { 0 };
                assert!(scc.levels[scc.partition.find(vertex) as usize] <= sources.count_ones());
            }
        }
        Ok(scc)
    }

    #[test]
    fn many_predecessors_raise_a_level_further_than_any_path_does() -> Result<()> {
        assert!(grow(100, (1..100).map(|source| (source, 0)))?.levels[0] > 2);
        Ok(())
    }

    #[test]
    fn levels_stay_bounded_while_predecessors_merge() -> Result<()> {
        for stride in [7, 101, 1013, 2503, 4001] {
            let pairs =
                (0..100 * 100).map(|index| index * stride % (100 * 100)).map(|pair| (pair / 100, pair % 100));
            // Edges lead upwards, or down within a block of four.
            let scc = grow(100, pairs.filter(|(from, to)| from / 4 <= to / 4))?;
            assert_eq!(scc.partition.component_count(), 25);
        }
        Ok(())
    }
}

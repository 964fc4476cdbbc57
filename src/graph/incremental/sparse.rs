//! ISCCM(m, k): Tarjan's algorithm on the initial graph, then the soft-threshold search of Haeupler et al.
//!
//! The components are kept in a topological order. An edge (v, w) against that order starts a search forward
//! from w and backward from v, which traverses an edge out of u together with an edge into z only while u < z.
//! The k insertions then take O(√k · m) traversals in all. The threshold spares the search a heap: vertices on
//! its wrong side are set aside, and it moves to their median when a direction has no others left.

use super::counters::{Counter, Meter};
use super::order::OrderList;
use super::partition::Partition;
use super::side::Side;
use crate::base::memory::Buffer;
use crate::graph::{Adjacency, ComponentSearch};
use crate::{Error, MAX_EDGES, Result, Vertex};

pub(crate) struct SparseScc {
    pub(crate) partition: Partition,
    pub(super) order: OrderList,
    forward: Side,
    backward: Side,
    merged: Buffer<Vertex>,
}

impl SparseScc {
    /// About what `new` fills, for each vertex and for each edge.
    pub(super) fn bytes(vertices: usize, edges: usize) -> u128 {
        88 * vertices as u128 + 20 * edges as u128
    }

    pub(crate) fn new(vertices: usize, from: &[Vertex], to: &[Vertex], meter: &Meter) -> Result<Self> {
        Self::around(Partition::new(vertices, meter)?, from, to, meter)
    }

    /// As `new`, where the sets of `partition` are known to be strongly connected. The edges join canonical
    /// vertices, and each component keeps one of those.
    pub(crate) fn around(
        mut partition: Partition,
        from: &[Vertex],
        to: &[Vertex],
        meter: &Meter,
    ) -> Result<Self> {
        let vertices = partition.vertex_count();
        let canonical = partition.canonical_vertices(meter.watch)?;
        let mut scc = Self {
            partition,
            order: OrderList::new(vertices, meter)?,
            forward: Side::new(vertices, from.len(), meter)?,
            backward: Side::new(vertices, from.len(), meter)?,
            merged: Buffer::with_capacity(vertices)?,
        };
        let successors = Adjacency::new(vertices, from, to, meter.watch)?;
        let found = |component: &[Vertex]| {
            component[1..].iter().try_for_each(|&member| scc.partition.unite(component[0], member, meter))?;
            scc.order.insert_after(scc.order.head(), component[0], meter)
        };
        ComponentSearch::new(vertices)?.run(
            &successors,
            canonical.iter().copied(),
            |_| true,
            meter.watch,
            found,
        )?;
        meter.count(Counter::EdgeTraversals, from.len())?;
        for (&from, &to) in from.iter().zip(to) {
            scc.store(from, to, meter)?;
        }
        Ok(scc)
    }

    /// Frees all but the components.
    pub(crate) fn into_partition(self) -> Partition {
        self.partition
    }

    /// Adds an edge. Running out of memory changes nothing; after an interruption the structure is unusable.
    pub(crate) fn add_edge(&mut self, from: Vertex, to: Vertex, meter: &Meter) -> Result<()> {
        if self.forward.edge_count() == MAX_EDGES {
            return Err(Error::Limit(format!("a graph can have at most {MAX_EDGES} edges")));
        }
        self.forward.reserve_edge()?;
        self.backward.reserve_edge()?;
        self.merged.clear();
        let (v, w) = (self.partition.find(from), self.partition.find(to));
        if self.order.place(v) > self.order.place(w) {
            self.search(v, w, meter)?;
            self.restore_order(v, w, meter)?;
        }
        self.store(from, to, meter)
    }

    /// The canonical vertices whose components the last edge joined to that of its source.
    pub(crate) fn merged(&self) -> &[Vertex] {
        &self.merged
    }

    fn store(&mut self, from: Vertex, to: Vertex, meter: &Meter) -> Result<()> {
        let (v, w) = (self.partition.find(from), self.partition.find(to));
        if v != w {
            self.forward.add_edge(v, w)?;
            self.backward.add_edge(w, v)?;
        }
        meter.count(Counter::EdgeTraversals, 1)
    }

    /// SOFT-THRESHOLD-SEARCH. Passive forward vertices are at least `s`, and passive backward ones at most `s`.
    fn search(&mut self, v: Vertex, w: Vertex, meter: &Meter) -> Result<()> {
        let Self { forward, backward, order, partition, .. } = self;
        forward.reach(w)?;
        backward.reach(v)?;
        let mut s = v;
        while let (Some(&u), Some(&z)) = (forward.active.last(), backward.active.last()) {
            if order.place(u) < order.place(z) {
                meter.count(Counter::EdgeTraversals, 2)?;
                forward.traverse(u, partition)?;
                backward.traverse(z, partition)?;
            } else {
                meter.count(Counter::VertexVisits, 1)?;
                // On a cycle both directions can reach `s`. As printed, neither would then give way.
                if order.place(u) > order.place(s) || (u == s && z == s) {
                    forward.make_passive(u)?;
                }
                if order.place(z) < order.place(s) {
                    backward.make_passive(z)?;
                }
            }
            if forward.active.is_empty() {
                s = move_threshold(s, forward, backward, |x| order.place(x), meter)?;
            }
            if backward.active.is_empty() {
                s = move_threshold(s, backward, forward, |x| std::cmp::Reverse(order.place(x)), meter)?;
            }
        }
        Ok(())
    }

    /// Moves B_> and then F_< next to the paper's `t`, and puts the new component, if any, between the two.
    fn restore_order(&mut self, v: Vertex, w: Vertex, meter: &Meter) -> Result<()> {
        let Self { forward, backward, order, partition, merged } = self;
        meter.count(Counter::VertexVisits, forward.reached.len() + backward.reached.len())?;
        let unfinished = forward.reached.iter().copied().filter(|&x| forward.has_edges_left(x));
        let t = unfinished.fold(v, |t, x| std::cmp::min_by_key(t, x, |&x| order.place(x)));
        forward.sort(w, |x| order.place(x) < order.place(t), backward, partition, meter)?;
        backward.sort(v, |y| order.place(y) > order.place(t), forward, partition, meter)?;

        let t_on_cycle = forward.has_reached(t) && backward.has_reached(t);
        for side in [&*forward, &*backward] {
            for &x in &side.sorted {
                meter.watch.tick(1)?;
                order.remove(x);
                if side.is_on_cycle(x) && x != v {
                    merged.push(x)?;
                }
            }
        }
        let mut previous = if t == v { t } else { order.previous(t) };
        if t != v && t_on_cycle {
            order.remove(t);
            merged.push(t)?;
        }
        // B_> is empty or ends with v, which stands for the new component.
        let behind = backward.sorted.iter().filter(|&&y| y == v || !backward.is_on_cycle(y));
        for &x in behind.chain(forward.sorted.iter().rev().filter(|&&x| !forward.is_on_cycle(x))) {
            order.insert_after(previous, x, meter)?;
            previous = x;
        }

        forward.end_search();
        backward.end_search();
        for &x in &*merged {
            partition.unite(v, x, meter)?;
            forward.catenate(v, x);
            backward.catenate(v, x);
        }
        Ok(())
    }
}

/// Picks a new threshold once the direction `idle` has no active vertex. `key` increases in that direction.
///
/// All its live vertices are then at or past `s`, so the other direction's vertices up to `s` have no partner.
fn move_threshold<K: Ord>(
    s: Vertex,
    idle: &mut Side,
    other: &mut Side,
    key: impl Fn(Vertex) -> K,
    meter: &Meter,
) -> Result<Vertex> {
    other.passive.clear();
    other.deactivate(s);
    let len = idle.passive.len();
    if len == 0 {
        return Ok(s);
    }
    meter.count(Counter::VertexVisits, len)?;
    // The standard library selects in linear time. The nearer half goes to the end, from where it is taken.
    let median = *idle.passive.select_nth_unstable_by(len / 2, |&a, &b| key(b).cmp(&key(a))).1;
    for index in len / 2..len {
        idle.activate(idle.passive[index])?;
    }
    idle.passive.truncate(len / 2);
    Ok(median)
}

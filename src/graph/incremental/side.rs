//! One direction of the two-way search: the edge lists, and the sets F, F_A and F_P (or B, B_A and B_P).

use super::NONE;
use super::counters::{Counter, Meter};
use super::partition::Partition;
use crate::base::memory::Buffer;
use crate::{Result, Vertex};

#[derive(Clone, Copy)]
struct Link {
    /// The other end of the edge, as it was given.
    far: Vertex,
    next: u32,
}

/// A canonical vertex's edge list, and its state in the current search.
#[derive(Clone, Copy)]
struct Node {
    first: u32,
    last: u32,
    /// The last traversed edge that is still in the list. A loop is unlinked from here.
    traversed: u32,
    /// Its index in `active`.
    slot: u32,
    reached: bool,
    sorted: bool,
    on_cycle: bool,
}

const EMPTY: Node = Node {
    first: NONE,
    last: NONE,
    traversed: NONE,
    slot: NONE,
    reached: false,
    sorted: false,
    on_cycle: false,
};

/// Every list of vertices has room for all of them from the start, so a search cannot run out of memory.
pub(super) struct Side {
    nodes: Buffer<Node>,
    links: Buffer<Link>,
    pub(super) reached: Buffer<Vertex>,
    pub(super) active: Buffer<Vertex>,
    pub(super) passive: Buffer<Vertex>,
    /// F_< (or B_>), each vertex after all those that its edges lead to.
    pub(super) sorted: Buffer<Vertex>,
    /// The depth-first search that fills `sorted`: a vertex and its next edge.
    path: Buffer<(Vertex, u32)>,
}

impl Side {
    pub(super) fn new(vertices: usize, edges: usize, meter: &Meter) -> Result<Self> {
        let list = || Buffer::with_capacity(vertices);
        Ok(Self {
            nodes: meter.watch.filled(vertices, EMPTY)?,
            links: Buffer::with_capacity(edges)?,
            reached: list()?,
            active: list()?,
            passive: list()?,
            sorted: list()?,
            path: Buffer::with_capacity(vertices)?,
        })
    }

    pub(super) fn edge_count(&self) -> usize {
        self.links.len()
    }

    pub(super) fn reserve_edge(&mut self) -> Result<()> {
        Ok(self.links.reserve(1)?)
    }

    pub(super) fn add_edge(&mut self, near: Vertex, far: Vertex) -> Result<()> {
        let edge = self.links.len() as u32;
        self.links.push(Link { far, next: NONE })?;
        self.append(near, edge, edge);
        Ok(())
    }

    /// Moves the edges of `from` to the list of `into`, in constant time.
    pub(super) fn catenate(&mut self, into: Vertex, from: Vertex) {
        let Node { first, last, .. } = self.nodes[from as usize];
        if first != NONE {
            self.append(into, first, last);
        }
    }

    fn append(&mut self, vertex: Vertex, first: u32, last: u32) {
        let node = &mut self.nodes[vertex as usize];
        match node.last {
            NONE => node.first = first,
            tail => self.links[tail as usize].next = first,
        }
        node.last = last;
    }

    /// The paper's `out(vertex)` or `in(vertex)`.
    fn next_edge(&self, vertex: Vertex) -> u32 {
        let node = &self.nodes[vertex as usize];
        if node.traversed == NONE { node.first } else { self.links[node.traversed as usize].next }
    }

    pub(super) fn has_edges_left(&self, vertex: Vertex) -> bool {
        self.next_edge(vertex) != NONE
    }

    pub(super) fn has_reached(&self, vertex: Vertex) -> bool {
        self.nodes[vertex as usize].reached
    }

    pub(super) fn is_on_cycle(&self, vertex: Vertex) -> bool {
        self.nodes[vertex as usize].on_cycle
    }

    pub(super) fn reach(&mut self, vertex: Vertex) -> Result<()> {
        if !std::mem::replace(&mut self.nodes[vertex as usize].reached, true) {
            self.reached.push(vertex)?;
            if self.has_edges_left(vertex) {
                self.activate(vertex)?;
            }
        }
        Ok(())
    }

    pub(super) fn activate(&mut self, vertex: Vertex) -> Result<()> {
        self.nodes[vertex as usize].slot = self.active.len() as u32;
        Ok(self.active.push(vertex)?)
    }

    pub(super) fn deactivate(&mut self, vertex: Vertex) {
        let slot = self.nodes[vertex as usize].slot;
        if slot != NONE {
            self.active.swap_remove(slot as usize);
            if let Some(&moved) = self.active.get(slot as usize) {
                self.nodes[moved as usize].slot = slot;
            }
            self.nodes[vertex as usize].slot = NONE;
        }
    }

    pub(super) fn make_passive(&mut self, vertex: Vertex) -> Result<()> {
        self.deactivate(vertex);
        Ok(self.passive.push(vertex)?)
    }

    /// This direction's half of SEARCH-STEP: follows the next edge of `vertex`, and deletes it if it is a loop.
    pub(super) fn traverse(&mut self, vertex: Vertex, partition: &mut Partition) -> Result<()> {
        let edge = self.next_edge(vertex);
        let Link { far, next } = self.links[edge as usize];
        let far = partition.find(far);
        let node = &mut self.nodes[vertex as usize];
        if far == vertex {
            match node.traversed {
                NONE => node.first = next,
                before => self.links[before as usize].next = next,
            }
            if next == NONE {
                node.last = node.traversed;
            }
        } else {
            node.traversed = edge;
        }
        if next == NONE {
            self.deactivate(vertex);
        }
        self.reach(far)
    }

    /// Sorts the vertices that `root` reaches through ones that `moves` accepts, and marks those on a cycle.
    ///
    /// The search has traversed all their edges. One of them lies on a cycle through the new edge exactly if it
    /// leads to a vertex that the `other` direction has reached, or to one that is on such a cycle.
    pub(super) fn sort(
        &mut self,
        root: Vertex,
        moves: impl Fn(Vertex) -> bool,
        other: &Side,
        partition: &mut Partition,
        meter: &Meter,
    ) -> Result<()> {
        if moves(root) {
            self.open(root)?;
        }
        while let Some((vertex, edge)) = self.path.pop() {
            if edge == NONE {
                self.sorted.push(vertex)?;
                continue;
            }
            meter.count(Counter::EdgeTraversals, 1)?;
            let Link { far, next } = self.links[edge as usize];
            let far = partition.find(far);
            if !self.nodes[far as usize].sorted && moves(far) {
                self.path.push((vertex, edge))?;
                self.open(far)?;
            } else {
                self.nodes[vertex as usize].on_cycle |= self.is_on_cycle(far) || other.has_reached(far);
                self.path.push((vertex, next))?;
            }
        }
        Ok(())
    }

    fn open(&mut self, vertex: Vertex) -> Result<()> {
        let node = &mut self.nodes[vertex as usize];
        node.sorted = true;
        Ok(self.path.push((vertex, node.first))?)
    }

    pub(super) fn end_search(&mut self) {
        for &vertex in &self.reached {
            let node = &mut self.nodes[vertex as usize];
            *node = Node { first: node.first, last: node.last, ..EMPTY };
        }
        self.reached.clear();
        self.active.clear();
        self.passive.clear();
        self.sorted.clear();
    }
}

//! The strongly connected components of a list of arcs, by Gabow's path-based search.

use std::mem;

use crate::Result;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;

const NONE: u32 = u32::MAX;
const FINISHED: u32 = u32::MAX - 1;

#[derive(Clone, Copy)]
pub(super) struct Arc<T> {
    pub(super) from: u32,
    pub(super) to: u32,
    pub(super) label: T,
}

#[derive(Clone, Copy)]
struct Node {
    /// The first of its arcs that the search has not followed.
    arc: u32,
    /// Its place among the open nodes, `NONE` before and `FINISHED` after.
    place: u32,
    /// The node that stands for its component.
    leader: u32,
}

/// Space for searches over the same nodes. Each costs time for its own arcs only.
pub(super) struct Loops<'a> {
    pub(super) watch: &'a Watch,
    nodes: Buffer<Node>,
    /// For each arc, the next from the same node.
    siblings: Buffer<u32>,
    path: Buffer<u32>,
    /// The nodes met and not finished, and the place where each possible component starts among them.
    open: Buffer<u32>,
    starts: Buffer<u32>,
}

impl<'a> Loops<'a> {
    pub(super) fn new(nodes: usize, watch: &'a Watch) -> Result<Self> {
        let nodes = Buffer::filled(nodes, Node { arc: NONE, place: NONE, leader: NONE })?;
        let [siblings, path, open, starts] = Default::default();
        Ok(Self { watch, nodes, siblings, path, open, starts })
    }

    /// Finds the components that the `usable` arcs make among the ends of all `arcs`.
    pub(super) fn search<T>(&mut self, arcs: &[Arc<T>], usable: impl Fn(&T) -> bool) -> Result<()> {
        self.traverse(arcs, usable, |_| Ok(()))
    }

    /// Numbers the ends of `arcs` in the order in which a search leaves them, and counts them.
    pub(super) fn rank_nodes<T>(&mut self, arcs: &[Arc<T>]) -> Result<usize> {
        let mut order = Buffer::new();
        self.traverse(arcs, |_| true, |node| Ok(order.push(node)?))?;
        self.watch.in_runs(order.len(), |run| {
            run.for_each(|rank| self.nodes[order[rank] as usize].place = rank as u32)
        })?;
        Ok(order.len())
    }

    /// The number that [`rank_nodes`](Self::rank_nodes) has just given to `node`.
    pub(super) fn rank(&self, node: u32) -> u32 {
        self.nodes[node as usize].place
    }

    fn traverse<T>(
        &mut self,
        arcs: &[Arc<T>],
        usable: impl Fn(&T) -> bool,
        mut left: impl FnMut(u32) -> Result<()>,
    ) -> Result<()> {
        for node in arcs.iter().flat_map(|arc| [arc.from, arc.to]) {
            self.watch.tick(1)?;
            self.nodes[node as usize] = Node { arc: NONE, place: NONE, leader: node };
        }
        self.siblings.resize(arcs.len(), NONE)?;
        for (index, arc) in arcs.iter().enumerate() {
            self.watch.tick(1)?;
            if usable(&arc.label) {
                self.siblings[index] = mem::replace(&mut self.nodes[arc.from as usize].arc, index as u32);
            }
        }
        for arc in arcs {
            self.watch.tick(1)?;
            self.reach(arc.from)?;
            while let Some(&node) = self.path.last() {
                self.watch.tick(1)?;
                match self.nodes[node as usize].arc {
                    NONE => self.leave(node).and_then(|()| left(node))?,
                    index => {
                        self.nodes[node as usize].arc = self.siblings[index as usize];
                        self.reach(arcs[index as usize].to)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn reach(&mut self, node: u32) -> Result<()> {
        let place = &mut self.nodes[node as usize].place;
        if *place == NONE {
            *place = self.open.len() as u32;
            self.starts.push(*place)?;
            self.open.push(node)?;
            self.path.push(node)?;
        }
        // An arc back to an open node joins all that was opened since.
        while self.starts.last().is_some_and(|&start| start > *place) {
            self.starts.pop();
        }
        Ok(())
    }

    fn leave(&mut self, node: u32) -> Result<()> {
        self.path.pop();
        let place = self.nodes[node as usize].place;
        if self.starts.last() == Some(&place) {
            self.starts.pop();
            for &member in &self.open[place as usize..] {
                self.watch.tick(1)?;
                self.nodes[member as usize] = Node { arc: NONE, place: FINISHED, leader: node };
            }
            self.open.truncate(place as usize);
        }
        Ok(())
    }

    /// The node that stands for the component of `node` in the last search.
    pub(super) fn leader(&self, node: u32) -> u32 {
        self.nodes[node as usize].leader
    }

    /// Whether the last search put both ends of `arc` in one component.
    pub(super) fn joins<T>(&self, arc: &Arc<T>) -> bool {
        self.leader(arc.from) == self.leader(arc.to)
    }

    /// Drops the arcs that lie on no loop.
    pub(super) fn keep_on_loops<T: Copy>(&mut self, arcs: &mut Buffer<Arc<T>>) -> Result<()> {
        self.search(arcs, |_| true)?;
        let kept = bring_forward(arcs, self.watch, |arc| Ok(self.joins(arc)))?;
        arcs.truncate(kept);
        Ok(())
    }

    /// Brings the arcs of each component together, and passes `found` where they are.
    pub(super) fn group<T: Copy>(
        &mut self,
        arcs: &mut [Arc<T>],
        mut found: impl FnMut(std::ops::Range<usize>) -> Result<()>,
    ) -> Result<()> {
        self.search(arcs, |_| true)?;
        let inner = bring_forward(arcs, self.watch, |arc| Ok(self.joins(arc)))?;
        let mut leaders = Buffer::new();
        for (index, arc) in arcs[..inner].iter().enumerate() {
            self.watch.tick(1)?;
            let leader = self.leader(arc.from) as usize;
            self.siblings[index] = mem::replace(&mut self.nodes[leader].arc, index as u32);
            if self.siblings[index] == NONE {
                leaders.push(leader)?;
            }
        }
        let mut grouped = Buffer::with_capacity(inner)?;
        for &leader in &leaders {
            let (start, mut index) = (grouped.len(), self.nodes[leader].arc);
            while index != NONE {
                self.watch.tick(1)?;
                grouped.push(arcs[index as usize])?;
                index = self.siblings[index as usize];
            }
            found(start..grouped.len())?;
        }
        arcs[..inner].copy_from_slice(&grouped);
        Ok(())
    }
}

/// Moves the `wanted` items to the front, in order, and counts them.
pub(super) fn bring_forward<T>(
    items: &mut [T],
    watch: &Watch,
    mut wanted: impl FnMut(&T) -> Result<bool>,
) -> Result<usize> {
    let mut count = 0;
    for index in 0..items.len() {
        watch.tick(1)?;
        if wanted(&items[index])? {
            items.swap(count, index);
            count += 1;
        }
    }
    Ok(count)
}

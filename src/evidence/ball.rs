//! The part of a region that is nearest to a start, as a graph of its own.
//!
//! Its *nodes* are numbered breadth first, and its *arcs* by their sources. It grows on demand, so what lies near
//! the start costs no time for the rest of the game.

use std::cell::OnceCell;
use std::ops::Range;

use super::region::Region;
use crate::base::memory::Buffer;
use crate::graph::Adjacency;
use crate::{Edge, Result, Vertex};

/// Stands for no node or no arc.
pub(super) const NONE: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub(super) struct Node {
    pub(super) vertex: Vertex,
    /// Its distance from the start, and the last arc of a shortest path.
    pub(super) depth: u32,
    pub(super) parent: u32,
}

pub(super) struct Ball {
    pub(super) nodes: Buffer<Node>,
    /// The nodes below this have their arcs. The others are the frontier.
    pub(super) expanded: usize,
    /// Each arc's target, source and edge.
    pub(super) successors: Adjacency,
    pub(super) sources: Buffer<u32>,
    pub(super) edges: Buffer<Edge>,
    /// The nearest node at which a play ends.
    pub(super) ending: Option<u32>,
    /// The number of arcs that lead to no later node. Every loop has one.
    pub(super) returns: usize,
    /// Whether the loser has a choice at some node.
    pub(super) has_choice: bool,
    /// The node of each vertex. An edge that ends the play leads to a node of its own, which is not listed.
    places: Buffer<u32>,
    incoming: OnceCell<Adjacency>,
}

impl Ball {
    pub(super) fn new(region: &Region, start: Vertex) -> Result<Self> {
        let mut places = region.watch.filled(region.game.vertex_count(), NONE)?;
        places[start as usize] = 0;
        Ok(Self {
            nodes: Buffer::from_slice(&[Node { vertex: start, depth: 0, parent: NONE }])?,
            expanded: 0,
            successors: Adjacency { offsets: Buffer::filled(2, 0)?, items: Buffer::new() },
            sources: Buffer::new(),
            edges: Buffer::new(),
            ending: None,
            returns: 0,
            has_choice: false,
            places,
            incoming: OnceCell::new(),
        })
    }

    /// Expands nodes until it is complete or `enough`. The winner takes only the edges that `allows` accepts.
    pub(super) fn grow(
        &mut self,
        region: &Region,
        allows: impl Fn(Edge) -> bool,
        enough: impl Fn(&Self) -> bool,
    ) -> Result<()> {
        self.incoming.take();
        self.successors.offsets.truncate(self.expanded + 1);
        while !self.is_complete() && !enough(self) {
            region.look_ahead(&self.nodes[self.expanded..], |node| node.vertex, &self.places);
            self.expand(region, &allows)?;
        }
        Ok(self.successors.offsets.resize(self.nodes.len() + 1, self.edges.len() as u32)?)
    }

    #[inline]
    fn expand(&mut self, region: &Region, allows: impl Fn(Edge) -> bool) -> Result<()> {
        let (node, Node { vertex, depth, .. }) = (self.expanded as u32, self.nodes[self.expanded]);
        let is_over = region.must_end && self.places[vertex as usize] != node;
        let (open, owned) = (if is_over { &[] } else { region.edges_from(vertex) }, region.owns(vertex));
        region.watch.tick(1 + open.len())?;
        if open.is_empty() {
            self.ending.get_or_insert(node);
        } else if !owned {
            self.has_choice |= open[1..].iter().any(|&edge| !region.game.are_alike(open[0], edge));
        }
        for &edge in open.iter().filter(|&&edge| !owned || allows(edge)) {
            let (vertex, new) = (region.target(edge), self.nodes.len() as u32);
            let mut unlisted = NONE;
            let place = if region.ends_on(edge) { &mut unlisted } else { &mut self.places[vertex as usize] };
            if *place == NONE {
                self.nodes.push(Node { vertex, depth: depth + 1, parent: self.edges.len() as u32 })?;
                *place = new;
            }
            self.returns += usize::from(*place <= node);
            self.successors.items.push(*place)?;
            self.sources.push(node)?;
            self.edges.push(edge)?;
        }
        self.expanded += 1;
        Ok(self.successors.offsets.push(self.edges.len() as u32)?)
    }

    #[inline]
    pub(super) fn is_complete(&self) -> bool {
        self.expanded == self.nodes.len()
    }

    /// The expanded nodes and their arcs.
    #[inline]
    pub(super) fn size(&self) -> usize {
        self.expanded + self.edges.len()
    }

    /// The distance from the start to the frontier. The ball holds every lasso with a loop and no more steps.
    #[inline]
    pub(super) fn radius(&self) -> usize {
        self.nodes.get(self.expanded).map_or(usize::MAX, |node| node.depth as usize)
    }

    /// The node of `vertex`, if it is expanded.
    #[inline]
    pub(super) fn node_of(&self, vertex: Vertex) -> Option<u32> {
        Some(self.places[vertex as usize]).filter(|&node| (node as usize) < self.expanded)
    }

    #[inline]
    pub(super) fn vertex(&self, node: u32) -> Vertex {
        self.nodes[node as usize].vertex
    }

    #[inline]
    pub(super) fn depth(&self, node: u32) -> usize {
        self.nodes[node as usize].depth as usize
    }

    #[inline]
    pub(super) fn arcs(&self, node: u32) -> Range<u32> {
        self.successors.offsets[node as usize]..self.successors.offsets[node as usize + 1]
    }

    #[inline]
    pub(super) fn source(&self, arc: u32) -> u32 {
        self.sources[arc as usize]
    }

    #[inline]
    pub(super) fn target(&self, arc: u32) -> u32 {
        self.successors.items[arc as usize]
    }

    /// The arcs that enter each node.
    pub(super) fn incoming(&self, region: &Region) -> Result<&Adjacency> {
        if let Some(lists) = self.incoming.get() {
            return Ok(lists);
        }
        let lists = Adjacency::of_indices(self.nodes.len(), &self.successors.items, region.watch)?;
        Ok(self.incoming.get_or_init(|| lists))
    }
}

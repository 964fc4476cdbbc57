//! The strongly connected parts of some nodes of a ball.

use super::Search;
use crate::Result;
use crate::base::memory::Buffer;
use crate::evidence::ball::{Ball, NONE};
use crate::evidence::region::Region;
use crate::graph::ComponentSearch;

pub(super) struct Components<'a> {
    ball: &'a Ball,
    search: ComponentSearch,
    /// The first node of each node's component in the last split, or `NONE`.
    firsts: Buffer<u32>,
    members: Buffer<u32>,
}

/// Lists of nodes, the nearest first. Each starts with its nearest node.
pub(super) struct Split {
    nodes: Buffer<u32>,
    spans: Buffer<(usize, usize)>,
}

impl Split {
    pub(super) fn iter(&self) -> impl Iterator<Item = &[u32]> {
        self.spans.iter().map(|&(start, end)| &self.nodes[start..end])
    }
}

impl<'a> Components<'a> {
    pub(super) fn new(region: &Region, ball: &'a Ball) -> Result<Self> {
        let (search, firsts) =
            (ComponentSearch::new(ball.nodes.len())?, region.watch.filled(ball.nodes.len(), NONE)?);
        Ok(Self { ball, search, firsts, members: Buffer::new() })
    }

    /// The components of `nodes` under the arcs that are open, as far as they have a loop.
    pub(super) fn split(
        &mut self,
        effort: &mut Search,
        nodes: &[u32],
        is_open: impl Fn(u32) -> bool,
    ) -> Result<Split> {
        let (ball, watch) = (self.ball, effort.region.watch);
        self.members.iter().for_each(|&node| self.firsts[node as usize] = NONE);
        self.members = Buffer::from_slice(nodes)?;
        nodes.iter().for_each(|&node| self.firsts[node as usize] = node);
        effort.spend(nodes.iter().map(|&node| 1 + ball.arcs(node).len()).sum())?;
        let mut split = Split { nodes: Buffer::new(), spans: Buffer::new() };
        let follows = |arc, to: u32| self.firsts[to as usize] != NONE && is_open(arc as u32);
        self.search.run_along(&ball.successors, nodes.iter().copied(), follows, watch, |found| {
            if found.len() > 1 || ball.arcs(found[0]).any(|arc| ball.target(arc) == found[0] && is_open(arc))
            {
                let start = split.nodes.len();
                split.nodes.extend_from_slice(found)?;
                split
                    .nodes
                    .swap(start, start + (0..found.len()).min_by_key(|&place| found[place]).unwrap_or(0));
                split.spans.push((start, start + found.len()))?;
            }
            Ok(())
        })?;
        watch.sort_by_key(&mut split.spans, |&(start, _)| split.nodes[start])?;
        for nodes in split.iter() {
            nodes.iter().for_each(|&node| self.firsts[node as usize] = nodes[0]);
        }
        Ok(split)
    }

    /// Whether `arc` lies within the component that starts with `first`.
    #[inline]
    pub(super) fn joins(&self, arc: u32, first: u32) -> bool {
        self.firsts[self.ball.target(arc) as usize] == first
            && self.firsts[self.ball.source(arc) as usize] == first
    }
}

//! The product of a controller with its arena: every play that the controller allows, as one graph.

use super::Strategy;
use crate::base::memory::{Buffer, ListTable};
use crate::base::watch::Watch;
use crate::solution::Manner;
use crate::{Error, Player, Result, Solution, Vertex};

/// Few states can still meet many vertices each, so arcs have a limit too: this many for each state allowed,
const ARCS_PER_STATE: usize = 100;
/// or this many for each edge of the arena,
const ARCS_PER_EDGE: usize = 4;
/// or this many in all, whichever is most.
const FEWEST_ARCS: usize = 10_000_000;

const NO_EDGE: u32 = u32::MAX;

/// An edge of the arena, taken to a node of the product.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Arc {
    pub(crate) edge: u32,
    pub(crate) to: u32,
}

/// A node is a vertex, the memory after seeing it, and the edge chosen there.
#[derive(Default)]
pub(crate) struct Product {
    /// Node `i` is list `i + 1`, after the empty list.
    nodes: ListTable,
    memories: ListTable,
    starts: Buffer<u32>,
    /// Where each node's arcs start and end.
    spans: Buffer<(u32, u32)>,
    arcs: Buffer<Arc>,
}

impl Product {
    /// Explores all plays from the region of `player`.
    pub(crate) fn of_region(
        solution: &Solution,
        player: Player,
        max_states: usize,
        watch: &Watch,
    ) -> Result<Self> {
        Self::explore(solution, player, &Buffer::collect(solution.region(player))?, max_states, watch)
    }

    /// Explores all plays from `starts`, which lie in the region of `player`.
    pub(crate) fn explore(
        solution: &Solution,
        player: Player,
        starts: &[Vertex],
        max_states: usize,
        watch: &Watch,
    ) -> Result<Self> {
        let strategy = Strategy::watched(solution, player, Manner::Direct(player), watch)?;
        Self::unfold(strategy, starts, max_states, None, watch)
    }

    /// As [`explore`](Self::explore), for the controller with the least memory, and perhaps a limit on the arcs.
    pub(crate) fn for_proof(
        solution: &Solution,
        player: Player,
        starts: &[Vertex],
        max_states: usize,
        max_arcs: Option<usize>,
        watch: &Watch,
    ) -> Result<Self> {
        Self::unfold(
            Strategy::watched(solution, player, Manner::Plain, watch)?,
            starts,
            max_states,
            max_arcs,
            watch,
        )
    }

    fn unfold(
        strategy: Strategy,
        starts: &[Vertex],
        max_states: usize,
        max_arcs: Option<usize>,
        watch: &Watch,
    ) -> Result<Self> {
        let max_arcs = max_arcs.unwrap_or_else(|| {
            (max_states.saturating_mul(ARCS_PER_STATE))
                .max(strategy.solution.game().edge_count().saturating_mul(ARCS_PER_EDGE))
                .clamp(FEWEST_ARCS, i32::MAX as usize)
        });
        let product = Self::default();
        let mut explorer = Explorer { product, strategy, key: Buffer::new(), max_states, max_arcs, watch };
        watch.phase("unfolding a controller", 0)?;
        explorer.check_limits()?;
        for &start in starts {
            explorer.strategy.check_start("start", start)?;
            let node = explorer.step(0, start, None)?;
            explorer.product.starts.push(node)?;
        }
        explorer.expand_all()?;
        Ok(explorer.product)
    }

    /// The number of nodes.
    pub(crate) fn len(&self) -> usize {
        self.nodes.len() - 1
    }

    /// The number of memory states. State 0 is the memory before the first step.
    pub(crate) fn state_count(&self) -> usize {
        self.memories.len()
    }

    /// The node of each start.
    pub(crate) fn starts(&self) -> &[u32] {
        &self.starts
    }

    pub(crate) fn vertex(&self, node: u32) -> Vertex {
        self.nodes.get(node + 1)[0]
    }

    pub(crate) fn memory(&self, node: u32) -> u32 {
        self.nodes.get(node + 1)[1]
    }

    /// The controller's edge, at a vertex of its player that has one.
    pub(crate) fn chosen(&self, node: u32) -> Option<u32> {
        Some(self.nodes.get(node + 1)[2]).filter(|&edge| edge != NO_EDGE)
    }

    /// The chosen edge at the player's vertices, and every edge at the opponent's, by increasing number.
    pub(crate) fn arcs(&self, node: u32) -> &[Arc] {
        let (start, end) = self.spans[node as usize];
        &self.arcs[start as usize..end as usize]
    }
}

struct Explorer<'a> {
    product: Product,
    strategy: Strategy,
    key: Buffer<u32>,
    max_states: usize,
    max_arcs: usize,
    watch: &'a Watch,
}

impl Explorer<'_> {
    /// Stays with one memory as long as it can, since a controller keeps tables for the memory at hand.
    fn expand_all(&mut self) -> Result<()> {
        let (mut later, mut now) = (Buffer::collect(0..self.product.len() as u32)?, Buffer::new());
        while !later.is_empty() {
            let mut round = std::mem::take(&mut later);
            self.watch.sort_by_key(&mut round, |&node| (self.product.memory(node), node))?;
            for &first in &round {
                now.push(first)?;
                while let Some(node) = now.pop() {
                    let known = self.product.len() as u32;
                    self.expand(node)?;
                    for new in known..self.product.len() as u32 {
                        let same = self.product.memory(new) == self.product.memory(node);
                        if same { &mut now } else { &mut later }.push(new)?;
                    }
                }
            }
        }
        Ok(())
    }

    fn expand(&mut self, node: u32) -> Result<()> {
        self.watch.reach(self.product.len());
        let edges = std::sync::Arc::clone(&self.strategy.edges);
        let chosen = self.product.chosen(node);
        let open = if chosen.is_some() { chosen.as_slice() } else { edges.out_of(self.product.vertex(node)) };
        let first = self.product.arcs.len();
        for &edge in open {
            let to = self.step(self.product.memory(node), edges.target(edge), Some(edge))?;
            self.product.arcs.push(Arc { edge, to })?;
        }
        self.watch.sort_by_key(&mut self.product.arcs[first..], |arc| arc.edge)?;
        self.product.spans.resize(self.product.len(), (0, 0))?;
        self.product.spans[node as usize] = (first as u32, self.product.arcs.len() as u32);
        Ok(())
    }

    /// The node that the controller comes to from `memory` on seeing a vertex.
    fn step(&mut self, memory: u32, at: Vertex, by: Option<u32>) -> Result<u32> {
        self.strategy.controller.restore(self.product.memories.get(memory), self.watch)?;
        self.strategy.advance(at, by, self.watch)?;
        self.key.clear();
        self.strategy.save(&mut self.key)?;
        let memory = self.product.memories.intern_watched(&self.key, self.watch)?;
        self.check_limits()?;
        let node = [at, memory, self.strategy.chosen.unwrap_or(NO_EDGE)];
        Ok(self.product.nodes.intern_watched(&node, self.watch)? - 1)
    }

    fn check_limits(&self) -> Result<()> {
        let excess = if self.product.state_count() > self.max_states {
            format!("{} states", self.max_states)
        } else if self.product.arcs.len() > self.max_arcs {
            format!("{} transitions", self.max_arcs)
        } else {
            return Ok(());
        };
        Err(too_large(self.strategy.player, excess))
    }
}

pub(super) fn too_large(player: Player, limit: impl std::fmt::Display) -> Error {
    Error::Limit(format!(
        "the controller of player {player} unfolds to more than {limit}; raise the state limit, or run the \
         controller step by step"
    ))
}

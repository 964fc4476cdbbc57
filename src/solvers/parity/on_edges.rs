//! Parity games with their priorities on edges.
//!
//! A play that passes a vertex enters and leaves it, so the vertex can take the lowest priority of its edges in
//! either direction. An edge with a higher priority than both its ends leads through a new vertex, a *divider*.

use super::ParitySolution;
use crate::base::NO_VERTEX;
use crate::base::memory::Buffer;
use crate::base::technique::Technique;
use crate::base::watch::Watch;
use crate::graph::{Adjacency, Lists};
use crate::memo::NO_MOVE;
use crate::{DeadEnds, Edge, Error, MAX_EDGES, MAX_VERTICES, Player, Result, Vertex};

/// Edges share a divider if it is among this many of the latest before their target.
const SHARED: usize = 4;

/// The last three lists go by edge. Player 0 wins if the highest priority seen infinitely often is even.
#[derive(Clone, Copy)]
pub(crate) struct EdgeGame<'a> {
    pub(crate) owners: &'a [Player],
    pub(crate) dead_ends: DeadEnds,
    pub(crate) sources: &'a [Vertex],
    pub(crate) targets: &'a [Vertex],
    pub(crate) priorities: &'a [u32],
}

impl EdgeGame<'_> {
    /// The moves of the solution are edges.
    pub(crate) fn solve(&self, watch: &Watch) -> Result<ParitySolution> {
        let vertices = self.owners.len();
        let mut priorities = self.vertex_priorities(watch)?;
        let heads = self.divide(&mut priorities, watch)?;
        if priorities.len() > MAX_VERTICES || heads.len() > MAX_EDGES {
            return Err(Error::Limit("with a vertex on each coloured edge, the game is too large".into()));
        }
        let mut owners = Buffer::with_capacity(priorities.len())?;
        owners.extend_from_slice(self.owners)?;
        owners.resize(priorities.len(), Player::Zero)?;
        let mut tails = Buffer::with_capacity(heads.len())?;
        watch
            .runs(self.sources.len())
            .try_for_each(|run| -> Result<()> { Ok(tails.extend_from_slice(&self.sources[run?])?) })?;
        tails.extend(vertices as Vertex..priorities.len() as Vertex)?;
        let (mut offsets, copy) = (Buffer::new(), &mut Adjacency::default());
        let successors = match Lists::in_place(owners.len(), &tails, &heads, &mut offsets, watch)? {
            Some(lists) => lists,
            None => {
                *copy = Adjacency::new(owners.len(), &tails, &heads, watch)?;
                Lists::from(&*copy)
            }
        };
        let predecessors = || Adjacency::new(owners.len(), &heads, &{ tails }, watch);
        let mut solution =
            super::solve(&owners, successors, &priorities, self.dead_ends, predecessors, watch)?;
        solution.winners.truncate(vertices);
        let mut edges = watch.filled(vertices, NO_MOVE)?;
        watch.in_runs(self.sources.len(), |run| {
            for edge in run {
                let source = self.sources[edge] as usize;
                let is_move = solution.moves[source] == heads[edge];
                edges[source] = edges[source].min(if is_move { edge as Edge } else { NO_MOVE });
            }
        })?;
        Ok(ParitySolution { winners: solution.winners, moves: edges })
    }

    fn vertex_priorities(&self, watch: &Watch) -> Result<Buffer<u32>> {
        let mut lowest = watch.filled(self.owners.len(), [u32::MAX; 2])?;
        watch.in_runs(self.sources.len(), |run| {
            for edge in run {
                for (side, end) in [self.sources[edge], self.targets[edge]].into_iter().enumerate() {
                    let lowest = &mut lowest[end as usize][side];
                    *lowest = self.priorities[edge].min(*lowest);
                }
            }
        })?;
        let or_zero = |priority| if priority == u32::MAX { 0 } else { priority };
        watch.tabulate(lowest.len(), |vertex| or_zero(lowest[vertex][0]).max(or_zero(lowest[vertex][1])))
    }

    /// Appends the dividers to `priorities`. Returns where each edge leads now, and then where each divider does.
    fn divide(&self, priorities: &mut Buffer<u32>, watch: &Watch) -> Result<Buffer<Vertex>> {
        let edges = self.sources.len();
        let mut heads = Buffer::with_capacity(edges + edges / 8)?;
        // Links each vertex to the latest divider before it, and each divider to the one made before.
        let mut links = watch.filled(priorities.len(), NO_VERTEX)?;
        let (mut onward, mut has_shared, start) = (Buffer::new(), false, watch.meter());
        let reach = if watch.allows(Technique::SharedDividers) { SHARED } else { 0 };
        for run in watch.runs(edges) {
            let run = run?;
            heads.extend_from_slice(&self.targets[run.clone()])?;
            for edge in run {
                let (target, priority) = (self.targets[edge] as usize, self.priorities[edge]);
                if priority <= priorities[self.sources[edge] as usize].max(priorities[target]) {
                    continue;
                }
                let earlier = |&vertex: &Vertex| Some(links[vertex as usize]).filter(|&at| at != NO_VERTEX);
                let shared = std::iter::successors(earlier(&(target as Vertex)), earlier)
                    .take(reach)
                    .find(|&divider| priorities[divider as usize] == priority);
                heads[edge] = shared.unwrap_or(priorities.len().min(MAX_VERTICES) as Vertex);
                has_shared |= shared.is_some();
                if shared.is_none() {
                    let before = std::mem::replace(&mut links[target], heads[edge]);
                    links.push(before)?;
                    priorities.push(priority)?;
                    onward.push(target as Vertex)?;
                }
            }
        }
        if has_shared {
            watch.count(Technique::SharedDividers, start);
        }
        heads.reserve_exact(onward.len())?;
        heads.extend_from_slice(&onward)?;
        Ok(heads)
    }
}

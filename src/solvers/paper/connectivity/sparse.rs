//! DFCG-M-K, the first framework: O((√|V1| + 1)|E| + |V1|²).
//!
//! It builds the derivatives G'_k, in which each forced vertex of player 1 has one of its edges, on ISCCM(m, k).

use crate::base::memory::Buffer;
use crate::game::Arena;
use crate::graph::Adjacency;
use crate::graph::incremental::counters::{Counter, Meter};
use crate::graph::incremental::{Partition, SparseScc};
use crate::solvers::paper::bipartite::Edges;
use crate::{Player, Result, Vertex};

/// Whether the last derivative of a strongly connected arena is strongly connected.
pub(super) fn dfcg_m_k(arena: &Arena, meter: &Meter) -> Result<bool> {
    let (vertices, successors) = (arena.owners.len(), arena.successors(meter.watch)?);
    let initial = Edges::of_player_zero(arena, meter)?;
    let mut scc = SparseScc::new(vertices, &initial.sources, &initial.targets, meter)?;
    let mut first_out = meter.watch.tabulate(vertices, |u| successors.offsets[u])?;
    // The paper's lists U and T.
    let mut unforced =
        Buffer::collect((0..vertices as Vertex).filter(|&u| arena.owners[u as usize] == Player::One))?;
    let mut forced_edges = Buffer::new();
    loop {
        let mut kept = 0;
        for index in 0..unforced.len() {
            let u = unforced[index];
            let edge = &mut first_out[u as usize];
            if is_forced(u, edge, successors, &mut scc.partition, meter)? {
                forced_edges.push((u, successors.items[*edge as usize]))?;
            } else {
                unforced[kept] = u;
                kept += 1;
            }
        }
        unforced.truncate(kept);
        if forced_edges.is_empty() {
            return Ok(scc.partition.component_count() == 1);
        }
        for &(from, to) in &forced_edges {
            scc.add_edge(from, to, meter)?;
        }
        forced_edges.clear();
    }
}

/// Whether all successors of `u`, which has some, lie in one component.
///
/// Those up to its edge `first_out` are known to. That edge moves on for good, as components only grow.
#[inline]
pub(in crate::solvers::paper) fn is_forced(
    u: Vertex,
    first_out: &mut u32,
    successors: &Adjacency,
    components: &mut Partition,
    meter: &Meter,
) -> Result<bool> {
    meter.count(Counter::VertexVisits, 1)?;
    for pair in successors.items[*first_out as usize..successors.range(u).end].windows(2) {
        meter.count(Counter::ComponentTests, 1)?;
        if components.find(pair[0]) != components.find(pair[1]) {
            return Ok(false);
        }
        *first_out += 1;
    }
    Ok(true)
}

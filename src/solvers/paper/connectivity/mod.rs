//! The four ways to solve a connectivity game.

mod brute_force;
mod dense;
mod quadratic;
mod sparse;

pub(super) use sparse::is_forced;

use super::Counter;
use crate::game::Arena;
use crate::graph::ComponentSearch;
use crate::graph::incremental::counters::Meter;
use crate::{Algorithm, Result};

/// Whether player 0 can visit every vertex of a bipartite arena with no repeated edge, again and again.
pub(super) fn is_forced_connected(arena: &Arena, algorithm: Algorithm, meter: &Meter) -> Result<bool> {
    // A lone vertex is strongly connected, but in a bipartite arena it is a dead end.
    if arena.owners.len() < 2 {
        return Ok(false);
    }
    match algorithm {
        Algorithm::Sparse => Ok(is_strongly_connected(arena, meter)? && sparse::dfcg_m_k(arena, meter)?),
        Algorithm::Dense => Ok(is_strongly_connected(arena, meter)? && dense::dfcg(arena, meter)?),
        Algorithm::Quadratic => quadratic::contract_forced_cycles(arena, meter),
        Algorithm::BruteForce => brute_force::every_vertex_attracts_all(arena, meter),
        Algorithm::Auto => unreachable!("the default solver is not the paper's"),
    }
}

fn is_strongly_connected(arena: &Arena, meter: &Meter) -> Result<bool> {
    let (vertices, successors) = (arena.owners.len(), arena.successors(meter.watch)?);
    let mut whole = false;
    let found = |component: &[u32]| {
        whole |= component.len() == vertices;
        meter.count(Counter::VertexVisits, component.len())
    };
    ComponentSearch::new(vertices)?.run(successors, 0..vertices as u32, |_| true, meter.watch, found)?;
    meter.count(Counter::EdgeTraversals, successors.items.len())?;
    Ok(whole)
}

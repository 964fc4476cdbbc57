//! The O(|V|²(|V| + |E|)) baseline: the attractor of each vertex, by up to |V| passes over the whole arena.

use crate::game::Arena;
use crate::graph::incremental::NONE;
use crate::graph::incremental::counters::{Counter, Meter};
use crate::{Player, Result};

pub(super) fn every_vertex_attracts_all(arena: &Arena, meter: &Meter) -> Result<bool> {
    let mut ranks = meter.watch.filled(arena.owners.len(), NONE)?;
    for target in 0..ranks.len() {
        ranks.fill(NONE);
        ranks[target] = 0;
        let (mut rank, mut attracted) = (0, 1);
        while attracted < ranks.len() {
            rank += 1;
            match attract_one_move_further(arena, &mut ranks, rank, meter)? {
                0 => return Ok(false),
                more => attracted += more,
            }
        }
    }
    Ok(true)
}

/// Gives `rank` to the vertices from which player 0 can force a lower rank in one move, and counts them.
fn attract_one_move_further(arena: &Arena, ranks: &mut [u32], rank: u32, meter: &Meter) -> Result<usize> {
    let successors = arena.successors(meter.watch)?;
    let mut attracted = 0;
    for (vertex, &owner) in (0..).zip(&arena.owners) {
        meter.count(Counter::VertexVisits, 1)?;
        if ranks[vertex as usize] != NONE {
            continue;
        }
        let next = successors.of(vertex);
        meter.count(Counter::EdgeTraversals, next.len())?;
        let inside = next.iter().filter(|&&next| ranks[next as usize] < rank).count();
        if inside > 0 && (owner == Player::Zero || inside == next.len()) {
            ranks[vertex as usize] = rank;
            attracted += 1;
        }
    }
    Ok(attracted)
}

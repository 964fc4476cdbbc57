//! The O(|V||E|) baseline: find one forced cycle in a pass over all edges, contract it, and start again.
//!
//! The parts are forced traps. In a forced-connected arena each part can be forced from another (the paper's
//! Lemma 1), so following these backwards closes a cycle, whose union is a forced trap again.

use crate::game::Arena;
use crate::graph::incremental::NONE;
use crate::graph::incremental::counters::{Counter, Meter};
use crate::{Player, Result, Vertex};

pub(super) fn contract_forced_cycles(arena: &Arena, meter: &Meter) -> Result<bool> {
    let vertices = arena.owners.len();
    let mut parts = meter.watch.tabulate(vertices, |index| index as u32)?;
    let mut forced_from = meter.watch.filled(vertices, NONE)?;
    let mut marked = meter.watch.filled(vertices, false)?;
    let mut left = vertices;
    while left > 1 {
        find_forcing_parts(arena, &parts, &mut forced_from, meter)?;
        let Some(start) = find_cycle(parts[0], &forced_from, &mut marked, meter)? else { return Ok(false) };
        marked.fill(false);
        let mut part = forced_from[start as usize];
        while part != start {
            meter.count(Counter::Merges, 1)?;
            marked[part as usize] = true;
            left -= 1;
            part = forced_from[part as usize];
        }
        meter.count(Counter::VertexVisits, vertices)?;
        parts.iter_mut().filter(|part| marked[**part as usize]).for_each(|part| *part = start);
    }
    Ok(true)
}

/// Finds for each part another from which player 0 can force the play into it, if there is one.
fn find_forcing_parts(arena: &Arena, parts: &[Vertex], forced_from: &mut [u32], meter: &Meter) -> Result<()> {
    let successors = arena.successors(meter.watch)?;
    forced_from.fill(NONE);
    for (vertex, &own) in (0..).zip(parts) {
        let next = successors.of(vertex);
        meter.count(Counter::VertexVisits, 1)?;
        meter.count(Counter::EdgeTraversals, next.len())?;
        let mut targets = next.iter().map(|&next| parts[next as usize]);
        if arena.owners[vertex as usize] == Player::Zero {
            targets.filter(|&target| target != own).for_each(|target| forced_from[target as usize] = own);
        } else if let Some(target) = targets.next().filter(|&target| target != own) {
            let differing = targets.position(|other| other != target);
            meter.count(Counter::ComponentTests, differing.map_or(next.len() - 1, |place| place + 1))?;
            if differing.is_none() {
                forced_from[target as usize] = own;
            }
        }
    }
    Ok(())
}

/// Walks backwards from `part` to one on a cycle, unless it meets one that player 1 can avoid for ever.
fn find_cycle(mut part: u32, forced_from: &[u32], seen: &mut [bool], meter: &Meter) -> Result<Option<u32>> {
    seen.fill(false);
    while part != NONE && !std::mem::replace(&mut seen[part as usize], true) {
        meter.count(Counter::VertexVisits, 1)?;
        part = forced_from[part as usize];
    }
    Ok((part != NONE).then_some(part))
}

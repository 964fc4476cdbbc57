//! Connectivity games: does every vertex derive all others by the rules of player 0's attractor?

pub(crate) mod search;
pub(crate) mod words;

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::game::Arena;
use crate::{Player, Result};
use search::{ANY, HypergraphSearch, Node};

/// Whether the whole arena is forced-connected. The search runs on the arena's own lists.
pub(crate) fn is_forced_connected(arena: &Arena, watch: &Watch) -> Result<bool> {
    let degrees = arena.out_degrees(watch)?;
    if degrees.is_empty() || degrees.contains(&0) {
        return Ok(false);
    }
    let predecessors = arena.predecessors(watch)?;
    let mut nodes = Buffer::with_capacity(degrees.len() + 1)?;
    for run in watch.runs(degrees.len()) {
        let run = run?;
        let waiting = arena.owners[run.clone()].iter().zip(&degrees[run.clone()]).map(waiting);
        let node = |(&start, count): (&u32, u32)| {
            Node::new(start, count).with_hint(predecessors.items.get(start as usize).copied().unwrap_or(0))
        };
        nodes.extend(predecessors.offsets[run].iter().zip(waiting).map(node))?;
    }
    nodes.push(Node::new(predecessors.items.len() as u32, ANY))?;
    drop(degrees);
    HypergraphSearch::default().run::<true>(&mut nodes, &predecessors.items, watch)
}

/// How many successors a vertex of this owner and degree waits for.
#[inline]
pub(crate) fn waiting((&owner, &degree): (&Player, &u32)) -> u32 {
    if owner == Player::Zero || degree == 1 { ANY } else { degree }
}

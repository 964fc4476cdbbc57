//! Adds arcs to a graph in which the highest priority of each cycle is even, so that this stays true.
//!
//! It keeps the arcs that respect a progress measure of the graph, in the sense of Jurdziński, and finds that
//! measure one priority at a time within each component. Dice of seed 0 give the least, and others a random one.

use super::Dice;
use super::envelope::Arc;
use crate::Result;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::{Adjacency, ComponentSearch};

/// The most arcs that all rounds together look at. Those still open then are left out.
const MOST_VISITS: usize = 1 << 24;

/// Moves the safe ones of `spare` to `arcs`.
pub(super) fn widen(
    nodes: usize,
    arcs: &mut Buffer<Arc>,
    spare: &[Arc],
    mut dice: Dice,
    watch: &Watch,
) -> Result<()> {
    // The arcs that can still lie on a cycle whose highest priority is odd.
    let (mut given, mut open) = (Buffer::from_slice(arcs)?, Buffer::from_slice(spare)?);
    let mut visits = 0;
    while !open.is_empty() && visits < MOST_VISITS {
        visits += nodes + given.len() + open.len();
        let component = components(nodes, given.iter().chain(&open), watch)?;
        let is_inner = |arc: &Arc| component[arc.from as usize] == component[arc.to as usize];
        let mut highest = watch.filled(nodes, 0)?;
        for arc in given.iter().chain(&open).filter(|arc| is_inner(arc)) {
            let highest = &mut highest[component[arc.from as usize] as usize];
            *highest = arc.priority.max(*highest);
        }
        let is_highest = |arc: &Arc| arc.priority == highest[component[arc.from as usize] as usize];
        let is_safe = |arc: &Arc| !is_inner(arc) || is_highest(arc) && arc.priority % 2 == 0;
        given.retain(|arc| !is_safe(arc));
        let ranks = ranks(nodes, &mut given, is_highest, &mut dice, watch)?;
        let descends = |arc: &Arc| ranks[arc.from as usize] > ranks[arc.to as usize];
        arcs.extend(open.iter().filter(|arc| is_safe(arc) || descends(arc)).copied())?;
        let stays = |arc: &Arc| {
            !is_safe(arc) && !is_highest(arc) && ranks[arc.from as usize] == ranks[arc.to as usize]
        };
        given.retain(stays);
        open.retain(stays);
    }
    Ok(())
}

/// Ranks that no arc raises, and that each arc lowers if it `counts`. None of those may lie on a cycle.
fn ranks(
    nodes: usize,
    arcs: &mut [Arc],
    counts: impl Fn(&Arc) -> bool,
    dice: &mut Dice,
    watch: &Watch,
) -> Result<Buffer<u32>> {
    let component = components(nodes, arcs.iter(), watch)?;
    watch.sort_by_key(arcs, |arc| component[arc.from as usize])?;
    let spread = [2, nodes][dice.below(2)];
    let mut ranks = watch.tabulate(nodes, |_| dice.below(spread) as u32)?;
    for arc in &*arcs {
        let (from, to) = (component[arc.from as usize] as usize, component[arc.to as usize] as usize);
        ranks[from] = ranks[from].max(ranks[to] + u32::from(counts(arc)));
    }
    watch.tabulate(nodes, |node| ranks[component[node] as usize])
}

/// The component of each node. No arc leads to a higher one.
fn components<'a>(
    nodes: usize,
    arcs: impl Iterator<Item = &'a Arc> + Clone,
    watch: &Watch,
) -> Result<Buffer<u32>> {
    let (sources, targets) =
        (Buffer::collect(arcs.clone().map(|arc| arc.from))?, Buffer::collect(arcs.map(|arc| arc.to))?);
    let (successors, mut component, mut count) =
        (Adjacency::new(nodes, &sources, &targets, watch)?, watch.filled(nodes, 0)?, 0);
    ComponentSearch::new(nodes)?.run(
        &successors,
        0..nodes as u32,
        |_| true,
        watch,
        |members| {
            members.iter().for_each(|&member| component[member as usize] = count);
            count += 1;
            Ok(())
        },
    )?;
    Ok(component)
}

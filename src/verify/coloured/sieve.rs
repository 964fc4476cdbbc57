//! Rules out many kinds of loop in one pass over a component, with a bit for each.
//!
//! A node keeps a bit while it may start an endless path of allowed arcs that takes wanted arcs again and again.
//! The nodes of such a loop never lose the bit, so the passes may stop at any time.

use super::loops::{Arc, Loops};
use crate::Result;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;

/// The kinds of loop for which an edge is allowed, and those that want it.
#[derive(Clone, Copy)]
pub(super) struct Masks {
    pub(super) allowed: u64,
    pub(super) wanted: u64,
}

/// A component, with its nodes in the order in which a depth-first search leaves them.
pub(super) struct Sieve<'a> {
    watch: &'a Watch,
    offsets: Buffer<u32>,
    /// The node that an arc leads to, and the place of its masks.
    steps: Buffer<(u32, u32)>,
}

impl<'a> Sieve<'a> {
    pub(super) fn new<T>(arcs: &[Arc<T>], place: impl Fn(&T) -> u32, loops: &mut Loops<'a>) -> Result<Self> {
        let watch = loops.watch;
        let mut offsets = watch.filled(loops.rank_nodes(arcs)? + 1, 0)?;
        watch.in_runs(arcs.len(), |run| {
            arcs[run].iter().for_each(|arc| offsets[loops.rank(arc.from) as usize] += 1)
        })?;
        (1..offsets.len()).for_each(|node| offsets[node] += offsets[node - 1]);
        let mut steps = watch.filled(arcs.len(), (0, 0))?;
        watch.in_runs(arcs.len(), |run| {
            for arc in &arcs[run] {
                let end = &mut offsets[loops.rank(arc.from) as usize];
                *end -= 1;
                steps[*end as usize] = (loops.rank(arc.to), place(&arc.label));
            }
        })?;
        Ok(Self { watch, offsets, steps })
    }

    /// Those of the `kinds` that may have a loop. It gives up before it costs more than a search for each.
    pub(super) fn sift(&self, kinds: u64, masks: &[Masks]) -> Result<u64> {
        let (nodes, mut passes) = (self.offsets.len() - 1, 8 + 2 * kinds.count_ones());
        let mut alive = self.watch.filled(nodes, kinds)?;
        loop {
            self.settle(&mut alive, &mut passes, masks, |_, old, onward| old & onward, |_| 0)?;
            let left = alive.iter().fold(0, |all, bits| all | bits);
            if left == 0 {
                return Ok(0);
            }
            let mut reaching = self.watch.filled(nodes, 0)?;
            let keep = |node: usize, _, onward| alive[node] & onward;
            if !self.settle(&mut reaching, &mut passes, masks, keep, |to| alive[to])?
                || reaching[..] == alive[..]
            {
                return Ok(left);
            }
            alive = reaching;
        }
    }

    /// Updates each node from its old `bits` and those that its arcs lead to, until nothing changes or the `passes`
    /// run out. A wanted arc also gets what lies `beyond` it. Tells whether the bits have settled.
    fn settle(
        &self,
        bits: &mut [u64],
        passes: &mut u32,
        masks: &[Masks],
        update: impl Fn(usize, u64, u64) -> u64,
        beyond: impl Fn(usize) -> u64,
    ) -> Result<bool> {
        while *passes > 0 {
            *passes -= 1;
            let mut changed = 0;
            for (node, ends) in self.offsets.windows(2).enumerate() {
                let steps = &self.steps[ends[0] as usize..ends[1] as usize];
                self.watch.tick(steps.len())?;
                let onward = steps.iter().fold(0, |onward, &(to, place)| {
                    let Masks { allowed, wanted } = masks[place as usize];
                    onward | allowed & (bits[to as usize] | wanted & beyond(to as usize))
                });
                let new = update(node, bits[node], onward);
                changed |= new ^ std::mem::replace(&mut bits[node], new);
            }
            if changed == 0 {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

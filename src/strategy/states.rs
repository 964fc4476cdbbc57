//! The states of a Mealy machine.
//!
//! A controller for an Emerson-Lei game updates its memory by the colours of each step, and those depend on the
//! vertex that the step left. A machine is told only where the step leads. So plays that have the same memory
//! share a state only if they go on alike at every successor that they have in common.

use super::Product;
use super::product::too_large;
use crate::base::memory::{Buffer, ListTable};
use crate::base::watch::Watch;
use crate::{ConditionKind, Game, Player, Result};

/// How many states of its memory a node is tried in before it gets a new one.
const TRIES: usize = 32;

/// The state after each node of `product`, and the number of states.
pub(super) fn of_nodes(
    game: &Game,
    player: Player,
    product: &Product,
    watch: &Watch,
) -> Result<(Buffer<u32>, usize)> {
    let mut states = watch.tabulate(product.len(), |node| product.memory(node as u32))?;
    if game.condition_kind() != ConditionKind::EmersonLei {
        return Ok((states, product.state_count()));
    }
    let mut outcomes = Outcomes { product, watch, inputs: ListTable::default(), nodes: Buffer::new() };
    product.starts().iter().try_for_each(|&node| outcomes.claim(0, node))?;
    // The first state of each memory has the memory's number, and each names the next.
    let mut further = watch.filled(product.state_count(), None)?;
    for (node, state) in (0..).zip(&mut states) {
        let mut tried = 1;
        while !outcomes.allow(*state, node)? {
            let next = further[*state as usize];
            if let Some(next) = next.filter(|_| tried < TRIES) {
                (*state, tried) = (next, tried + 1);
                continue;
            }
            if further.len() >= watch.state_limit() {
                return Err(too_large(player, format_args!("{} states", watch.state_limit())));
            }
            further.push(next)?;
            let new = further.len() as u32 - 1;
            further[std::mem::replace(state, new) as usize] = Some(new);
        }
        product.arcs(node).iter().try_for_each(|arc| outcomes.claim(*state, arc.to))?;
    }
    Ok((states, further.len()))
}

/// The node that each state leads to on each vertex, as far as that is settled.
struct Outcomes<'a> {
    product: &'a Product,
    watch: &'a Watch,
    inputs: ListTable,
    nodes: Buffer<Option<u32>>,
}

impl Outcomes<'_> {
    fn entry(&mut self, state: u32, to: u32) -> Result<&mut Option<u32>> {
        let input = self.inputs.intern_watched(&[state, self.product.vertex(to)], self.watch)?;
        self.nodes.resize(self.inputs.len(), None)?;
        Ok(&mut self.nodes[input as usize])
    }

    /// Whether `state` can go on as `node` does.
    fn allow(&mut self, state: u32, node: u32) -> Result<bool> {
        for arc in self.product.arcs(node) {
            if self.entry(state, arc.to)?.is_some_and(|settled| settled != arc.to) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Of parallel edges, the first that is claimed counts.
    fn claim(&mut self, state: u32, to: u32) -> Result<()> {
        self.entry(state, to)?.get_or_insert(to);
        Ok(())
    }
}

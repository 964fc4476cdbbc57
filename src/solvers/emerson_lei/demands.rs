//! What an aim still allows and requires as colours vanish: unit propagation on its tree.

use crate::Result;
use crate::acceptance::{Atom, Circuit, Gate, Leaves};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;

/// A run of gates of one kind counts as one, its highest.
#[derive(Clone, Copy)]
struct State {
    /// The operands of an `|` that can still hold. For any other gate, 1 if it can.
    lives: u32,
    /// The exclusive or of their numbers, which names the last.
    survivors: u32,
    is_required: bool,
}

pub(super) struct Demands<'a> {
    gates: &'a [Gate],
    pub(super) leaves: Leaves,
    /// By gate: the one that has it as an operand.
    parents: Buffer<u32>,
    states: Buffer<State>,
    /// The states before each change since the last [`reset`](Self::reset).
    trail: Buffer<(u32, State)>,
    waiting: Buffer<u32>,
    /// The atoms that have come to be forbidden.
    pub(super) due: Buffer<Atom>,
    /// Whether a required gate can no longer hold.
    pub(super) has_failed: bool,
}

impl<'a> Demands<'a> {
    /// Requires the whole of `aim`.
    pub(super) fn new(aim: &'a Circuit, watch: &Watch) -> Result<Self> {
        let (gates, root) = (aim.gates(), aim.len() - 1);
        let is_or = |gate: usize| match gates[gate] {
            Gate::Join { if_any, .. } => Some(if_any),
            Gate::Leaf { .. } => None,
        };
        let state =
            |gate| State { lives: u32::from(is_or(gate) != Some(true)), survivors: 0, is_required: false };
        let (mut parents, mut states) =
            (watch.filled(gates.len(), root as u32)?, watch.tabulate(gates.len(), state)?);
        for gate in (0..gates.len()).rev() {
            watch.tick(1)?;
            let parent = parents[gate] as usize;
            let is_inner = is_or(gate) == is_or(parent);
            if !is_inner && is_or(parent) == Some(true) {
                states[parent].lives += 1;
                states[parent].survivors ^= gate as u32;
            }
            if let Gate::Join { left, .. } = gates[gate] {
                let highest = if is_inner { parent } else { gate } as u32;
                (parents[left], parents[gate - 1]) = (highest, highest);
            }
        }
        let (leaves, trail, waiting, due) = (aim.leaves(watch)?, Buffer::new(), Buffer::new(), Buffer::new());
        let mut demands = Self { gates, leaves, parents, states, trail, waiting, due, has_failed: false };
        demands.require(root as u32, watch)?;
        demands.trail.clear();
        Ok(demands)
    }

    fn change(&mut self, gate: u32) -> Result<&mut State> {
        self.trail.push((gate, self.states[gate as usize]))?;
        Ok(&mut self.states[gate as usize])
    }

    pub(super) fn require(&mut self, gate: u32, watch: &Watch) -> Result<()> {
        self.waiting.push(gate)?;
        while let Some(gate) = self.waiting.pop() {
            watch.tick(1)?;
            let State { lives, survivors, is_required } = self.states[gate as usize];
            if is_required {
                continue;
            }
            self.change(gate)?.is_required = true;
            self.has_failed |= lives == 0;
            match self.gates[gate as usize] {
                Gate::Leaf { atom, if_seen: false } => self.due.push(atom)?,
                Gate::Join { left, if_any: false } => self.waiting.extend([gate - 1, left as u32])?,
                Gate::Join { .. } if lives == 1 => self.waiting.push(survivors)?,
                _ => {}
            }
        }
        Ok(())
    }

    /// Draws the consequences of `atom` no longer recurring.
    pub(super) fn vanish(&mut self, atom: Atom, watch: &Watch) -> Result<()> {
        for leaf in self.leaves.places(atom..atom + 1) {
            let mut gate = self.leaves.at(leaf);
            let mut dies = matches!(self.gates[gate as usize], Gate::Leaf { if_seen: true, .. });
            let mut operand = gate;
            while std::mem::take(&mut dies) && self.states[gate as usize].lives > 0 {
                watch.tick(1)?;
                let state = self.change(gate)?;
                (state.lives, state.survivors) = (state.lives - 1, state.survivors ^ operand);
                match *state {
                    State { lives: 0, is_required: true, .. } => self.has_failed = true,
                    State { lives: 0, .. } => {
                        (dies, operand, gate) = (true, gate, self.parents[gate as usize])
                    }
                    State { lives: 1, is_required: true, survivors } => self.require(survivors, watch)?,
                    _ => {}
                }
            }
        }
        Ok(())
    }

    /// Goes back to where only the aim itself was required.
    pub(super) fn reset(&mut self) {
        while let Some((gate, state)) = self.trail.pop() {
            self.states[gate as usize] = state;
        }
        self.due.clear();
        self.has_failed = false;
    }
}

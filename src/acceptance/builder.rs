//! Builds circuits.

use super::atoms::Atom;
use super::circuit::{Circuit, Gate};
use crate::Result;
use crate::base::memory::Buffer;

/// Takes gates in postfix order and folds the constants away.
pub(super) struct Builder {
    gates: Buffer<Gate>,
    /// Where each operand's gates start, and its value if it has none.
    operands: Buffer<(usize, Option<bool>)>,
}

impl Builder {
    pub(super) fn new(gates: usize) -> Result<Self> {
        Ok(Self { gates: Buffer::with_capacity(gates)?, operands: Buffer::with_capacity(16)? })
    }

    pub(super) fn constant(&mut self, value: bool) -> Result<()> {
        Ok(self.operands.push((self.gates.len(), Some(value)))?)
    }

    pub(super) fn leaf(&mut self, atom: Atom, if_seen: bool) -> Result<()> {
        self.operands.push((self.gates.len(), None))?;
        Ok(self.gates.push(Gate::Leaf { atom, if_seen })?)
    }

    pub(super) fn join(&mut self, if_any: bool) -> Result<()> {
        let top = self.operands.len() - 1;
        let ((start, left), (middle, right)) = (self.operands[top - 1], self.operands[top]);
        self.operands.pop();
        self.operands[top - 1].1 = if left == Some(if_any) || right == Some(if_any) {
            self.gates.truncate(start);
            Some(if_any)
        } else {
            if left.is_none() && right.is_none() {
                self.gates.push(Gate::Join { left: middle - 1, if_any })?;
            }
            left.and(right)
        };
        Ok(())
    }

    /// Adds a gate, or its value if `recurs` tells that.
    #[inline]
    pub(super) fn gate(&mut self, gate: Gate, recurs: impl Fn(Atom) -> Option<bool>) -> Result<()> {
        match gate {
            Gate::Join { if_any, .. } => self.join(if_any),
            Gate::Leaf { atom, if_seen } => match recurs(atom) {
                Some(seen) => self.constant(seen == if_seen),
                None => self.leaf(atom, if_seen),
            },
        }
    }

    /// Adds what [`Circuit::given`] leaves of `circuit`, as one operand.
    pub(super) fn append(&mut self, circuit: &Circuit, recurs: impl Fn(Atom) -> Option<bool>) -> Result<()> {
        if let Some(value) = circuit.as_constant() {
            self.constant(value)?;
        }
        circuit.gates.iter().try_for_each(|&gate| self.gate(gate, &recurs))
    }

    pub(super) fn finish(self) -> Circuit {
        Circuit { constant: self.operands[0].1 == Some(true), gates: self.gates }
    }
}

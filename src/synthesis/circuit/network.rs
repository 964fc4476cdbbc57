//! Gates in the making, each with its function.

use super::Circuit;
use crate::Result;
use crate::base::memory::Buffer;
use crate::logic::diagrams::{Algebra, FALSE, Level, Node, TRUE};

/// Twice a variable, plus one if it is negated.
pub(crate) type Wire = u32;

const NO_WIRE: Wire = Wire::MAX;

/// No two of its wires have the same function. Variables are numbered as in a [`Circuit`].
pub(super) struct Network<'a, 'b> {
    pub(super) algebra: &'a mut Algebra<'b>,
    inputs: usize,
    /// The level of each input and latch.
    pub(super) levels: Buffer<Level>,
    pub(super) gates: Buffer<[Wire; 2]>,
    /// The function of each wire, and the other way round.
    functions: Buffer<Node>,
    wires: Buffer<Wire>,
}

impl<'a, 'b> Network<'a, 'b> {
    /// The latches are at the first levels.
    pub(super) fn new(inputs: &[Level], latches: Level, algebra: &'a mut Algebra<'b>) -> Result<Self> {
        let levels = Buffer::collect(inputs.iter().copied().chain(0..latches))?;
        let (gates, functions, wires) = Default::default();
        let mut network = Self { algebra, inputs: inputs.len(), levels, gates, functions, wires };
        network.add(FALSE)?;
        for place in 0..network.levels.len() {
            let function = network.algebra.literal(network.levels[place], true)?;
            network.add(function)?;
        }
        Ok(network)
    }

    fn add(&mut self, function: Node) -> Result<Wire> {
        for function in [function, self.algebra.not(function)?] {
            self.wires.resize(self.wires.len().max(function as usize + 1), NO_WIRE)?;
            self.wires[function as usize] = self.functions.len() as Wire;
            self.functions.push(function)?;
        }
        Ok(self.functions.len() as Wire - 2)
    }

    pub(super) fn function(&self, wire: Wire) -> Node {
        self.functions[wire as usize]
    }

    /// The wire of an input or a latch.
    pub(super) fn variable(&mut self, level: Level) -> Result<Wire> {
        let function = self.algebra.literal(level, true)?;
        Ok(self.wires[function as usize])
    }

    pub(super) fn and(&mut self, left: Wire, right: Wire) -> Result<Wire> {
        let function = self.algebra.and(self.function(left), self.function(right))?;
        match self.wires.get(function as usize) {
            Some(&wire) if wire != NO_WIRE => Ok(wire),
            _ => {
                self.gates.push([left, right])?;
                self.add(function)
            }
        }
    }

    pub(super) fn or(&mut self, left: Wire, right: Wire) -> Result<Wire> {
        Ok(self.and(left ^ 1, right ^ 1)? ^ 1)
    }

    /// `branches[v]` where `condition` is `v`.
    pub(super) fn choose(&mut self, condition: Wire, branches: [Wire; 2]) -> Result<Wire> {
        match branches {
            [TRUE, high] => self.or(condition ^ 1, high),
            [low, TRUE] => self.or(condition, low),
            [low, high] => {
                let (low, high) = (self.and(condition ^ 1, low)?, self.and(condition, high)?);
                self.or(low, high)
            }
        }
    }

    /// Builds `function` from a multiplexer for each node.
    pub(super) fn multiplexers(&mut self, function: Node) -> Result<Wire> {
        let mut wires = Buffer::from_slice(&[0, 1])?;
        for &node in &self.algebra.nodes_of(&[function])?[2..] {
            let branches =
                [false, true].map(|value| wires[self.algebra.place(self.algebra.child(node, value))]);
            let condition = self.variable(self.algebra.level(node))?;
            wires.push(self.choose(condition, branches)?)?;
        }
        Ok(wires[self.algebra.place(function)])
    }

    /// The circuit of the gates and latches on which the outputs depend.
    pub(super) fn finish(&self, latches: &[Wire], outputs: &[Wire]) -> Result<Circuit> {
        let (first_latch, first_gate) = (1 + self.inputs, 1 + self.levels.len());
        let mut is_used = Buffer::filled(first_gate + self.gates.len(), false)?;
        self.algebra.spend(is_used.len())?;
        is_used[..first_latch].fill(true);
        let mut pending = Buffer::from_slice(outputs)?;
        while let Some(wire) = pending.pop() {
            let variable = wire as usize / 2;
            if !std::mem::replace(&mut is_used[variable], true) {
                match variable.checked_sub(first_gate) {
                    Some(gate) => pending.extend(self.gates[gate])?,
                    None => pending.push(latches[variable - first_latch])?,
                }
            }
        }
        let numbers = Buffer::collect(
            is_used
                .iter()
                .scan(0, |next, &is_used| Some(std::mem::replace(next, *next + Wire::from(is_used)))),
        )?;
        let renumbered = |wire: Wire| 2 * numbers[wire as usize / 2] + wire % 2;
        let latches = latches.iter().zip(&is_used[first_latch..]).filter(|latch| *latch.1);
        let gates = self.gates.iter().zip(&is_used[first_gate..]).filter(|gate| *gate.1);
        Ok(Circuit {
            inputs: self.inputs,
            latches: Buffer::collect(latches.map(|(&wire, _)| renumbered(wire)))?,
            outputs: Buffer::collect(outputs.iter().map(|&wire| renumbered(wire)))?,
            gates: Buffer::collect(
                gates.map(|(&[left, right], _)| [left.max(right), left.min(right)].map(renumbered)),
            )?,
        })
    }
}

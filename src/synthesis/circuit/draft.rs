//! Builds one circuit for a machine whose states have codes.
//!
//! It builds one output after another and then the latches' next values. Each of those is free wherever the machine
//! allows both values, and on codes that no state has. A *revision* of a draft builds only a few of them again.

use super::network::{Network, Wire};
use super::{Circuit, latch_count, split};
use crate::base::memory::Buffer;
use crate::logic::diagrams::{Algebra, FALSE, Level, Node};
use crate::synthesis::machine::{Dice, Machine, Synthesis};
use crate::{Error, Result};

pub(super) struct Draft {
    pub(super) circuit: Circuit,
    /// Those of its network, in which no latch is left out.
    gates: Buffer<[Wire; 2]>,
    /// The outputs, and then the next value of each latch.
    roots: Buffer<Wire>,
}

/// Where the gates of a new draft come from.
#[derive(Clone, Copy)]
pub(super) enum Method<'a> {
    /// A multiplexer for each node of each diagram, which takes no search.
    Multiplexers,
    /// A search with this seed.
    Afresh(usize),
    Revision(usize, &'a Draft),
}

/// What a circuit has to do, for one machine and its codes.
pub(super) struct Workshop<'a> {
    algebra: Algebra<'a>,
    inputs: Buffer<Level>,
    outputs: Buffer<Level>,
    /// Whether the outputs must not depend on the inputs of their own step.
    leads: bool,
    letters: Node,
    next_values: Buffer<Node>,
}

impl<'a> Workshop<'a> {
    /// Takes its work from `steps`, and is [`Error::Limit`] if they run out.
    pub(super) fn new(
        synthesis: &mut Synthesis<'a>,
        machine: usize,
        codes: &[u64],
        steps: &mut usize,
    ) -> Result<Self> {
        let Synthesis { specification, letters, machines, role, .. } = synthesis;
        let machine = &machines[machine];
        let levels = |outputs| {
            let signals =
                (0..).zip(&specification.is_output).filter(move |(_, is_output)| **is_output == outputs);
            Buffer::collect(signals.map(|(signal, _)| letters.order.level(signal)))
        };
        let (inputs, outputs) = (levels(false)?, levels(true)?);
        let mut functions = Buffer::collect(machine.iter().flatten().map(|exit| exit.0))?;
        let mut algebra = letters.algebra.sibling(*steps)?;
        letters.algebra.allow(specification.allowance());
        let relations = (algebra.import(&mut letters.algebra, &mut functions, |level| level))
            .and_then(|()| Self::relations(codes, machine, &functions, &mut algebra));
        *steps = steps.saturating_sub(algebra.spent());
        let (letters, next_values) = relations?;
        Ok(Self { algebra, inputs, outputs, leads: role.leads, letters, next_values })
    }

    /// The letters that each code allows, and for each latch those of them that set it.
    fn relations(
        codes: &[u64],
        machine: &Machine,
        functions: &[Node],
        algebra: &mut Algebra,
    ) -> Result<(Node, Buffer<Node>)> {
        let latches = latch_count(codes);
        let cube = |&code: &u64| {
            algebra.cube(&mut Buffer::collect((0..latches).map(|latch| (latch, code >> latch & 1 == 1)))?)
        };
        let mut cubes = Buffer::new();
        codes.iter().map(cube).try_for_each(|cube| Ok::<_, Error>(cubes.push(cube?)?))?;
        let mut leading_to = |wanted: &dyn Fn(u64) -> bool| {
            let (mut terms, mut functions) = (Buffer::new(), functions.iter());
            for (exits, &cube) in machine.iter().zip(&cubes) {
                algebra.spend(exits.len())?;
                let kept =
                    exits.iter().zip(&mut functions).filter(|(exit, _)| wanted(codes[exit.1 as usize]));
                let letters = algebra.any(kept.map(|(_, &function)| function))?;
                terms.push(algebra.and(cube, letters)?)?;
            }
            algebra.any(terms.iter().copied())
        };
        let mut next_values = Buffer::new();
        for latch in 0..latches {
            next_values.push(leading_to(&|code| code >> latch & 1 == 1)?)?;
        }
        Ok((leading_to(&|_| true)?, next_values))
    }

    /// Takes its work from `steps`, and is [`Error::Limit`] if they or the `builds` run out.
    pub(super) fn draft(&mut self, method: Method, steps: &mut usize, builds: usize) -> Result<Draft> {
        let before = self.algebra.spent();
        self.algebra.allow(*steps);
        let draft = self.build(method, builds);
        *steps = steps.saturating_sub(self.algebra.spent() - before);
        draft
    }

    fn build(&mut self, method: Method, mut builds: usize) -> Result<Draft> {
        let (outputs, latches) = (self.outputs.len(), self.next_values.len());
        let network = &mut Network::new(&self.inputs, latches as Level, &mut self.algebra)?;
        let (seed, mut roots) = match method {
            Method::Multiplexers => (0, Buffer::filled(outputs + latches, None)?),
            Method::Afresh(seed) => (seed, Buffer::filled(outputs + latches, None)?),
            Method::Revision(seed, draft) => {
                (seed, draft.copy_most(network, self.leads, Dice::new(3 * seed))?)
            }
        };
        let mut dice = Dice::new(seed);
        let style = split::Style::new(seed, &mut dice);
        let mut between = |on: Node, off: Node, network: &mut Network| match method {
            Method::Multiplexers => network.multiplexers(on),
            _ => split::between(on, off, style, &mut dice, &mut builds, network),
        };
        let (mut letters, mut next_values) = (self.letters, Buffer::from_slice(&self.next_values)?);
        let drive = |level, function, letters: &mut Node, next_values: &mut [Node], algebra: &mut Algebra| {
            for relation in next_values.iter_mut().chain([letters]) {
                let cofactors = algebra.cofactors(*relation, level)?;
                *relation = algebra.choose(function, cofactors)?;
            }
            Ok::<_, Error>(())
        };
        for (&level, wire) in self.outputs.iter().zip(&roots) {
            let Some(function) = wire.map(|wire| network.function(wire)) else { continue };
            drive(level, function, &mut letters, &mut next_values, network.algebra)?;
        }
        let mut order = Buffer::collect((0..outputs).filter(|&output| roots[output].is_none()))?;
        // The new outputs must lead to the states that the old latches expect.
        for (next_value, wire) in next_values.iter_mut().zip(&roots[outputs..]) {
            let Some(function) = wire.map(|wire| network.function(wire)) else { continue };
            let on = std::mem::replace(next_value, FALSE);
            if !order.is_empty() {
                let branches = [network.algebra.and_not(letters, on)?, network.algebra.and(letters, on)?];
                letters = network.algebra.choose(function, branches)?;
            }
        }
        Dice::new(seed / 2).shuffle(&mut order);
        let used =
            network.algebra.support(&Buffer::collect(next_values.iter().copied().chain([letters]))?)?;
        for &output in order.iter().filter(|&&output| used.binary_search(&self.outputs[output]).is_ok()) {
            let (algebra, level) = (&mut *network.algebra, self.outputs[output]);
            let cofactors = algebra.cofactors(letters, level)?;
            let (low, high) = (algebra.for_some(true, cofactors[0])?, algebra.for_some(true, cofactors[1])?);
            let (on, off) = (algebra.and_not(high, low)?, algebra.and_not(low, high)?);
            let wire = *roots[output].insert(between(on, off, network)?);
            drive(level, network.function(wire), &mut letters, &mut next_values, network.algebra)?;
        }
        for (&on, root) in next_values.iter().zip(&mut roots[outputs..]) {
            if root.is_none() && on != FALSE {
                *root = Some(between(on, network.algebra.and_not(letters, on)?, network)?);
            }
        }
        let roots = Buffer::collect(roots.iter().map(|wire| wire.unwrap_or(0)))?;
        let circuit = network.finish(&roots[outputs..], &roots[..outputs])?;
        Ok(Draft { circuit, gates: std::mem::take(&mut network.gates), roots })
    }
}

impl Draft {
    /// Copies its gates to `network`, but for one or two and all that depend on them. Gives the roots that are left.
    fn copy_most(&self, network: &mut Network, leads: bool, mut dice: Dice) -> Result<Buffer<Option<Wire>>> {
        let (first, outputs) = (1 + network.levels.len(), self.circuit.outputs.len());
        network.algebra.spend(first + self.gates.len())?;
        let mut is_kept = self.cone(first, self.roots.iter().copied())?;
        let used = Buffer::collect((first..is_kept.len()).filter(|&gate| is_kept[gate]))?;
        for _ in 0..1 + usize::from(dice.below(4) == 0) {
            used.get(dice.below(used.len())).into_iter().for_each(|&gate| is_kept[gate] = false);
        }
        for (gate, operands) in (first..).zip(&self.gates) {
            is_kept[gate] &= operands.iter().all(|&wire| is_kept[wire as usize / 2]);
        }
        let mut roots =
            Buffer::collect(self.roots.iter().map(|&wire| is_kept[wire as usize / 2].then_some(wire)))?;
        // The latches' gates would bring the inputs into an output.
        let hides_inputs = leads && roots[..outputs].contains(&None);
        if hides_inputs {
            roots[outputs..].fill(None);
        }
        // Gates that now lead nowhere are mostly of use again, but they can also hide a better way.
        if hides_inputs || dice.below(8) == 0 {
            is_kept = self.cone(first, roots.iter().flatten().copied())?;
        }
        let mut wires = Buffer::collect((0..first as Wire).map(|variable| 2 * variable))?;
        let copied = |wires: &[Wire], wire: Wire| wires[wire as usize / 2] ^ (wire % 2);
        for (&[left, right], &is_kept) in self.gates.iter().zip(&is_kept[first..]) {
            wires.push(if is_kept {
                network.and(copied(&wires, left), copied(&wires, right))?
            } else {
                0
            })?;
        }
        roots.iter_mut().flatten().for_each(|wire| *wire = copied(&wires, *wire));
        Ok(roots)
    }

    /// Marks the variables before the `first` gate, and the gates that `roots` depend on.
    fn cone(&self, first: usize, roots: impl Iterator<Item = Wire>) -> Result<Buffer<bool>> {
        let mut marks = Buffer::collect((0..first + self.gates.len()).map(|variable| variable < first))?;
        roots.for_each(|wire| marks[wire as usize / 2] = true);
        for (gate, operands) in self.gates.iter().enumerate().rev() {
            if marks[first + gate] {
                operands.iter().for_each(|&wire| marks[wire as usize / 2] = true);
            }
        }
        Ok(marks)
    }
}

//! Restricts a long formula to a few atoms, in time for their leaves only.
//!
//! A subformula with none of those leaves has the value that it has when nothing recurs. So on the way up from a
//! leaf, each gate either passes its operand on or is constant, until the way joins that of another leaf.
//! Skew-binary jump pointers cover such a stretch in logarithmic time.

use super::atoms::Atom;
use super::circuit::{Builder, Circuit, Gate};
use crate::Result;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::Adjacency;

/// A way up to an ancestor, and the value that this gets from the side branches alone, if any.
#[derive(Clone, Copy)]
struct Ascent {
    to: u32,
    forced: Option<bool>,
}

impl Ascent {
    fn then(self, further: Self) -> Self {
        Self { to: further.to, forced: further.forced.or(self.forced) }
    }
}

#[derive(Clone, Copy)]
struct Ways {
    depth: u32,
    step: Ascent,
    jump: Ascent,
}

pub(super) struct Excerpts {
    /// By atom: its leaves.
    leaves: Adjacency,
    /// By gate. The root's ways lead to itself.
    ways: Buffer<Ways>,
    /// The value if nothing recurs.
    idle: bool,
}

impl Excerpts {
    /// `circuit` has at least one gate, and fewer than 2³².
    pub(super) fn new(circuit: &Circuit, atom_count: usize, watch: &Watch) -> Result<Self> {
        let (gates, root) = (circuit.gates(), circuit.len() - 1);
        let idle = circuit.values(false)?;
        let stay = Ascent { to: root as u32, forced: None };
        let mut ways = watch.filled(gates.len(), Ways { depth: 0, step: stay, jump: stay })?;
        let (mut atoms, mut leaves) = (Buffer::new(), Buffer::new());
        for (index, &gate) in gates.iter().enumerate().rev() {
            watch.tick(2)?;
            match gate {
                Gate::Leaf { atom, .. } => {
                    atoms.push(atom)?;
                    leaves.push(index as u32)?;
                }
                Gate::Join { left, if_any } => {
                    let (first, second) = (ways[index], ways[ways[index].jump.to as usize]);
                    let doubles =
                        first.depth - second.depth == second.depth - ways[second.jump.to as usize].depth;
                    for (operand, other) in [(left, index - 1), (index - 1, left)] {
                        let step =
                            Ascent { to: index as u32, forced: (idle[other] == if_any).then_some(if_any) };
                        let jump = if doubles { step.then(first.jump).then(second.jump) } else { step };
                        ways[operand] = Ways { depth: first.depth + 1, step, jump };
                    }
                }
            }
        }
        Ok(Self { leaves: Adjacency::new(atom_count, &atoms, &leaves, watch)?, ways, idle: idle[root] })
    }

    pub(super) fn leaf_count(&self, atoms: &[Atom]) -> usize {
        atoms.iter().map(|&atom| self.leaves.degree(atom) as usize).sum()
    }

    /// What is left of `circuit` if only `atoms` can recur.
    pub(super) fn restrict(&self, circuit: &Circuit, atoms: &[Atom], watch: &Watch) -> Result<Circuit> {
        let mut leaves = Buffer::collect(atoms.iter().flat_map(|&atom| self.leaves.of(atom)).copied())?;
        watch.sort(&mut leaves)?;
        let mut builder = Builder::new(2 * leaves.len())?;
        if leaves.is_empty() {
            builder.constant(self.idle)?;
        }
        // The joins whose left operand is built. A gate's operands come before it, so of the ancestors of a leaf,
        // the first that comes after the next leaf is where their ways meet.
        let mut open: Buffer<u32> = Buffer::new();
        for (place, &leaf) in leaves.iter().enumerate() {
            let (mut gate, next) = (leaf, leaves.get(place + 1).copied().unwrap_or(u32::MAX));
            builder.gate(circuit.gates()[leaf as usize])?;
            while let Some(&join) = open.last().filter(|&&join| join < next) {
                self.climb(gate, join, &mut builder, watch)?;
                builder.gate(circuit.gates()[join as usize])?;
                open.pop();
                gate = join;
            }
            let highest = self.climb(gate, next, &mut builder, watch)?;
            open.push(self.ways[highest as usize].step.to)?;
        }
        Ok(builder.finish())
    }

    /// Takes the last operand up from `gate` to its highest ancestor before `bound`, and returns that.
    fn climb(&self, gate: u32, bound: u32, builder: &mut Builder, watch: &Watch) -> Result<u32> {
        let mut way = Ascent { to: gate, forced: None };
        loop {
            watch.tick(1)?;
            let Ways { depth, step, jump } = self.ways[way.to as usize];
            if depth == 0 || step.to >= bound {
                break;
            }
            way = way.then(if jump.to < bound { jump } else { step });
        }
        if let Some(value) = way.forced {
            builder.constant(value)?;
            builder.join(value)?;
        }
        Ok(way.to)
    }
}

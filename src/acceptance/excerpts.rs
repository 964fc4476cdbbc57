//! Restricts a long formula to the colours of a small subgame, in time for their leaves only.
//!
//! A subformula with none of those leaves has the value that it has on a loop with no colour. So on the way up from a
//! leaf, each gate either passes its operand on or is constant, until the way joins that of another leaf.
//! Skew-binary jump pointers cover such a stretch in logarithmic time.

use super::atoms::is_negated;
use super::builder::Builder;
use super::census::Census;
use super::circuit::{Circuit, Gate, Leaves};
use crate::Result;
use crate::base::memory::Buffer;
use crate::base::technique::Technique;
use crate::base::watch::Watch;

/// An excerpt costs about as much for each leaf as reading this many gates does.
const GATES_PER_LEAF: usize = 8;

/// A formula that is restricted to many subgames.
pub(crate) struct Source {
    pub(crate) circuit: Circuit,
    excerpts: Option<Excerpts>,
}

impl From<Circuit> for Source {
    fn from(circuit: Circuit) -> Self {
        Self { circuit, excerpts: None }
    }
}

impl Source {
    /// The formula on the loops of the subgame that `census` has counted.
    pub(crate) fn restrict(&mut self, census: &Census, watch: &Watch) -> Result<Circuit> {
        let is_cheaper = |leaves: usize| (leaves + 1) * GATES_PER_LEAF < self.circuit.len();
        if is_cheaper(census.colours.len()) && watch.allows(Technique::Excerpts) {
            let excerpts = match &mut self.excerpts {
                Some(excerpts) => excerpts,
                none => none.insert(watch.unmetered(|| Excerpts::new(&self.circuit, watch))?),
            };
            let leaves = || census.colours.iter().map(|&atom| excerpts.leaves.of(atom..atom + 2));
            if is_cheaper(leaves().map(|leaves| leaves.len()).sum()) {
                let start = watch.meter();
                let excerpt =
                    excerpts.restrict(&self.circuit, Buffer::collect(leaves().flatten())?, census, watch);
                watch.count(Technique::Excerpts, start);
                return excerpt;
            }
        }
        census.restrict(&self.circuit, watch)
    }
}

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

struct Excerpts {
    leaves: Leaves,
    /// By gate. The root's ways lead to itself.
    ways: Buffer<Ways>,
    /// The value on a loop with no colour.
    idle: bool,
}

impl Excerpts {
    fn new(circuit: &Circuit, watch: &Watch) -> Result<Self> {
        let (gates, root) = (circuit.gates(), circuit.len() - 1);
        let idle = circuit.values(is_negated)?;
        let stay = Ascent { to: root as u32, forced: None };
        let mut ways = watch.filled(gates.len(), Ways { depth: 0, step: stay, jump: stay })?;
        for (index, &gate) in gates.iter().enumerate().rev() {
            watch.tick(2)?;
            let Gate::Join { left, if_any } = gate else { continue };
            let (first, second) = (ways[index], ways[ways[index].jump.to as usize]);
            let doubles = first.depth - second.depth == second.depth - ways[second.jump.to as usize].depth;
            for (operand, other) in [(left, index - 1), (index - 1, left)] {
                let step = Ascent { to: index as u32, forced: (idle[other] == if_any).then_some(if_any) };
                let jump = if doubles { step.then(first.jump).then(second.jump) } else { step };
                ways[operand] = Ways { depth: first.depth + 1, step, jump };
            }
        }
        Ok(Self { leaves: circuit.leaves(watch)?, ways, idle: idle[root] })
    }

    /// `leaves` are those of the colours in `census`.
    fn restrict(
        &self,
        circuit: &Circuit,
        mut leaves: Buffer<u32>,
        census: &Census,
        watch: &Watch,
    ) -> Result<Circuit> {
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
            builder.gate(circuit.gates()[leaf as usize], |atom| census.fate(atom))?;
            while let Some(&join) = open.last().filter(|&&join| join < next) {
                self.climb(gate, join, &mut builder, watch)?;
                builder.gate(circuit.gates()[join as usize], |_| None)?;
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

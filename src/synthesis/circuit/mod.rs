//! A controller as an and-inverter graph with latches.
//!
//! A draft gives each state a code, and then builds one output after another and the latches' next values. Each
//! of those is free wherever the machine allows both values, and on codes that no state has. Many drafts are
//! made, with other machines, codes and choices, and the smallest is kept.

mod network;
mod split;

use network::{Network, Wire};

use super::machine::{Dice, Machine, Synthesis, effort};
use super::order::SPARE_LEVELS;
use crate::base::memory::Buffer;
use crate::logic::diagrams::{Algebra, FALSE, Level, Node};
use crate::{Error, Result};

/// For each unit of effort: the most drafts, and the steps after which none is begun.
const DRAFTS: usize = 60;
const STEPS: usize = 3 << 20;

/// For each unit of effort: the search ends after this many drafts, or this many steps, that gained nothing.
const FRUITLESS_DRAFTS: usize = 10;
const FRUITLESS_STEPS: usize = 1 << 19;

/// A draft may build this many functions for each signal, latch and gate of the best circuit. One that needs more is
/// far larger, or goes in circles: a wire that is peeled off can bring back a variable that was split on.
const BUILDS: usize = 5;

/// Numbered as in AIGER: a wire is twice its variable, plus one if it is negated. Variable 0 is false, and then
/// come the inputs, the latches and the gates. Latches start at false.
pub(crate) struct Circuit {
    pub(crate) inputs: usize,
    /// The next value of each latch.
    pub(crate) latches: Buffer<Wire>,
    pub(crate) outputs: Buffer<Wire>,
    /// The operands of each gate, which come before it, the higher first.
    pub(crate) gates: Buffer<[Wire; 2]>,
}

/// All that decides a draft.
struct Recipe {
    machine: usize,
    /// The latches that are set in each state.
    codes: Buffer<u64>,
    /// `None` asks for a multiplexer for each node of each diagram, which takes no search.
    seed: Option<usize>,
}

impl Circuit {
    pub(crate) fn new(synthesis: &mut Synthesis) -> Result<Self> {
        let watch = synthesis.letters.algebra.watch;
        let (effort, allowance) = (effort(watch), synthesis.specification.allowance());
        let (drafts, mut steps) = (DRAFTS.saturating_mul(effort), STEPS.saturating_mul(effort));
        watch.phase("building circuits", drafts)?;
        let mut recipe = Recipe { machine: 0, codes: codes(synthesis.machines[0].len(), 0)?, seed: None };
        let mut best = recipe.draft(synthesis, &mut { allowance }, usize::MAX)?;
        let mut last_gain = (0, steps);
        let (mut dice, openings) = (Dice::new(1), 3 * synthesis.machines.len());
        for draft in 0..drafts {
            watch.reach(draft);
            let is_stale = draft - last_gain.0 >= FRUITLESS_DRAFTS.saturating_mul(effort)
                || last_gain.1 - steps >= FRUITLESS_STEPS.saturating_mul(effort);
            if best.size() == 0 || is_stale {
                break;
            }
            let (machine, codes) = if draft < 2 * openings {
                let machine = draft % openings / 3;
                (machine, codes(synthesis.machines[machine].len(), draft % 3)?)
            } else {
                (recipe.machine, varied(&recipe.codes, &mut dice)?)
            };
            let next = Recipe { machine, codes, seed: Some(draft + 1) };
            let builds = BUILDS * (best.size() + best.inputs + best.outputs.len());
            match next.draft(synthesis, &mut steps, builds) {
                Ok(circuit) if circuit.size() <= best.size() => {
                    if circuit.size() < best.size() {
                        last_gain = (draft, steps);
                    }
                    (best, recipe) = (circuit, next);
                }
                Err(Error::Limit(_)) if steps == 0 => break,
                Ok(_) | Err(Error::Limit(_)) => {}
                Err(error) => return Err(error),
            }
        }
        Ok(best)
    }

    /// The latches and gates of circuits with the same inputs. Their outputs become wires of the result.
    pub(super) fn side_by_side(circuits: &mut [Self]) -> Result<Self> {
        let (inputs, all_latches) =
            (circuits[0].inputs, circuits.iter().map(|one| one.latches.len()).sum::<usize>());
        if inputs + circuits.iter().map(Self::size).sum::<usize>() >= Wire::MAX as usize / 2 {
            return Err(Error::Limit("the circuit of all parts has too many gates".into()));
        }
        let mut whole = Self { inputs, latches: Buffer::new(), outputs: Buffer::new(), gates: Buffer::new() };
        for Self { latches, outputs, gates, .. } in circuits {
            let shifts = [whole.latches.len(), all_latches - latches.len() + whole.gates.len()];
            let moved = |wire: Wire| match (wire as usize / 2).checked_sub(1 + inputs) {
                None => wire,
                Some(place) => wire + 2 * shifts[usize::from(place >= latches.len())] as Wire,
            };
            whole.latches.extend(latches.iter().copied().map(moved))?;
            whole.gates.extend(gates.iter().map(|operands| operands.map(moved)))?;
            outputs.iter_mut().for_each(|wire| *wire = moved(*wire));
        }
        Ok(whole)
    }

    fn size(&self) -> usize {
        self.latches.len() + self.gates.len()
    }
}

/// Binary codes, Gray codes, or a latch for each state but the first.
fn codes(states: usize, kind: usize) -> Result<Buffer<u64>> {
    Ok(Buffer::collect((0..states as u64).map(|state| match kind {
        0 => state,
        2 if states <= SPARE_LEVELS as usize => 1 << state >> 1,
        _ => state ^ state >> 1,
    }))?)
}

fn latch_count(codes: &[u64]) -> u32 {
    u64::BITS - codes.iter().fold(0, |all, code| all | code).leading_zeros()
}

/// The codes with up to two states moved to another one. A state that had it gets the old one.
fn varied(codes: &[u64], dice: &mut Dice) -> Result<Buffer<u64>> {
    let (mut codes, latches) = (Buffer::from_slice(codes)?, latch_count(codes) as usize);
    for _ in 0..dice.below(3).min(latches) {
        let state = dice.below(codes.len());
        let flips = 1 << dice.below(latches) | 1 << dice.below(latches);
        let code = codes[state] ^ flips;
        match codes.iter().position(|&other| other == code) {
            Some(other) => codes.swap(state, other),
            None => codes[state] = code,
        }
    }
    let first = codes[0];
    codes.iter_mut().for_each(|code| *code ^= first);
    Ok(codes)
}

impl Recipe {
    /// Takes its work from `steps`, and is [`Error::Limit`] if they or the `builds` run out.
    fn draft(&self, synthesis: &mut Synthesis, steps: &mut usize, builds: usize) -> Result<Circuit> {
        let Synthesis { specification, letters, machines, .. } = synthesis;
        let machine = &machines[self.machine];
        let levels = |outputs| {
            let signals =
                (0..).zip(&specification.is_output).filter(move |(_, is_output)| **is_output == outputs);
            Buffer::collect(signals.map(|(signal, _)| letters.order.level(signal)))
        };
        let (inputs, outputs) = (levels(false)?, levels(true)?);
        let mut functions = Buffer::collect(machine.iter().flatten().map(|exit| exit.0))?;
        let mut algebra = letters.algebra.sibling(*steps)?;
        letters.algebra.allow(specification.allowance());
        let built = algebra.import(&mut letters.algebra, &mut functions, |level| level).and_then(|()| {
            let mut network = Network::new(&inputs, latch_count(&self.codes), &mut algebra)?;
            let (letters, next_values) = self.relations(machine, &functions, network.algebra)?;
            self.build(&mut network, letters, next_values, &outputs, builds)
        });
        *steps = steps.saturating_sub(algebra.spent());
        built
    }

    /// The letters that each code allows, and for each latch those of them that set it.
    fn relations(
        &self,
        machine: &Machine,
        functions: &[Node],
        algebra: &mut Algebra,
    ) -> Result<(Node, Buffer<Node>)> {
        let latches = latch_count(&self.codes);
        let cube = |&code: &u64| {
            algebra.cube(&mut Buffer::collect((0..latches).map(|latch| (latch, code >> latch & 1 == 1)))?)
        };
        let mut cubes = Buffer::new();
        self.codes.iter().map(cube).try_for_each(|cube| Ok::<_, Error>(cubes.push(cube?)?))?;
        let mut leading_to = |wanted: &dyn Fn(u64) -> bool| {
            let (mut terms, mut functions) = (Buffer::new(), functions.iter());
            for (exits, &cube) in machine.iter().zip(&cubes) {
                algebra.spend(exits.len())?;
                let kept =
                    exits.iter().zip(&mut functions).filter(|(exit, _)| wanted(self.codes[exit.1 as usize]));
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

    fn build(
        &self,
        network: &mut Network,
        mut letters: Node,
        mut next_values: Buffer<Node>,
        outputs: &[Level],
        mut builds: usize,
    ) -> Result<Circuit> {
        let mut dice = Dice::new(self.seed.unwrap_or(0));
        let style = split::Style::new(self.seed.unwrap_or(0), &mut dice);
        let mut between = |on: Node, off: Node, network: &mut Network| match self.seed {
            Some(_) => split::between(on, off, style, &mut dice, &mut builds, network),
            None => network.multiplexers(on),
        };
        let mut order = Buffer::collect(0..outputs.len())?;
        Dice::new(self.seed.unwrap_or(0) / 2).shuffle(&mut order);
        let (mut driven, used) = (Buffer::filled(outputs.len(), 0)?, network.algebra.support(&[letters])?);
        let decides = network.algebra.support(&next_values)?;
        for &output in &order {
            let level = outputs[output];
            if used.binary_search(&level).is_err() && decides.binary_search(&level).is_err() {
                continue;
            }
            let algebra = &mut *network.algebra;
            let cofactors = algebra.cofactors(letters, level)?;
            let (low, high) = (algebra.for_some(true, cofactors[0])?, algebra.for_some(true, cofactors[1])?);
            let (on, off) = (algebra.and_not(high, low)?, algebra.and_not(low, high)?);
            driven[output] = between(on, off, network)?;
            let function = network.function(driven[output]);
            letters = network.algebra.choose(function, cofactors)?;
            for next_value in &mut next_values {
                let cofactors = network.algebra.cofactors(*next_value, level)?;
                *next_value = network.algebra.choose(function, cofactors)?;
            }
        }
        let mut latches = Buffer::new();
        for &on in &next_values {
            let off = network.algebra.and_not(letters, on)?;
            latches.push(if on == FALSE { 0 } else { between(on, off, network)? })?;
        }
        network.finish(&latches, &driven)
    }
}

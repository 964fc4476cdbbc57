//! A controller as an and-inverter graph with latches.
//!
//! Many drafts are made, with other machines, codes and choices. The smallest are then revised a few gates at a time.

mod draft;
mod network;
mod split;

use draft::{Draft, Method, Workshop};
use network::Wire;

use super::evaluate::or_if_limited;
use super::machine::{Dice, Synthesis, effort};
use super::order::SPARE_LEVELS;
use crate::base::memory::Buffer;
use crate::{Error, Result};

/// For each unit of effort: the most drafts, and the steps after which none is begun.
const DRAFTS: usize = 60;
const STEPS: usize = 3 << 20;

/// For each unit of effort: a search ends after this many steps that gained nothing, or this many drafts for the best
/// machine and so many more for each of its rivals.
const FRUITLESS_STEPS: usize = 1 << 19;
const FRUITLESS_DRAFTS: usize = 10;
const DRAFTS_PER_RIVAL: usize = 4;

/// How many drafts are revised, and the steps for them all for each unit of effort.
const REVISED: usize = 3;
const REVISING_STEPS: usize = 2 << 20;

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

/// The best draft for one machine.
struct Candidate {
    machine: usize,
    /// The latches that are set in each state.
    codes: Buffer<u64>,
    draft: Draft,
}

/// Ends a search that has stopped gaining.
struct Pace {
    /// The most tries and steps in a row that may gain nothing.
    patience: (usize, usize),
    /// The try that gained last, and the steps that were left then.
    last_gain: (usize, usize),
}

impl Pace {
    fn is_stale(&self, tries: usize, steps: usize) -> bool {
        steps == 0
            || tries - self.last_gain.0 >= self.patience.0
            || self.last_gain.1 - steps >= self.patience.1
    }
}

impl Candidate {
    fn size(&self) -> usize {
        self.draft.circuit.size()
    }

    fn builds(&self) -> usize {
        BUILDS * (self.size() + self.draft.circuit.inputs + self.draft.circuit.outputs.len())
    }

    /// The best drafts for some of the machines, the smallest first.
    fn search(synthesis: &mut Synthesis, effort: usize) -> Result<Buffer<Self>> {
        let watch = synthesis.letters.algebra.watch;
        let (drafts, mut steps) = (DRAFTS.saturating_mul(effort), STEPS.saturating_mul(effort));
        watch.phase("building circuits", drafts)?;
        let (first, allowance) =
            (codes(synthesis.machines[0].len(), 0)?, &mut synthesis.specification.allowance());
        let draft = Workshop::new(synthesis, 0, &first, allowance)?.draft(
            Method::Multiplexers,
            allowance,
            usize::MAX,
        )?;
        let mut best = Buffer::collect([Self { machine: 0, codes: first, draft }])?;
        let patience = (FRUITLESS_DRAFTS.saturating_mul(effort), FRUITLESS_STEPS.saturating_mul(effort));
        let (mut pace, mut dice) = (Pace { patience, last_gain: (0, steps) }, Dice::new(1));
        let openings = 3 * synthesis.machines.len();
        for number in 0..drafts {
            watch.reach(number);
            // A draft's size is partly luck, so once the best machine stops gaining, those near it get their turns.
            let rivals = best.partition_point(|other| other.size() <= 2 * (best[0].size() + 1)) - 1;
            pace.patience.0 = (FRUITLESS_DRAFTS + DRAFTS_PER_RIVAL * rivals).saturating_mul(effort);
            if best[0].size() == 0 || pace.is_stale(number, steps) {
                break;
            }
            let (machine, codes) = if number < 2 * openings {
                let machine = number % openings / 3;
                (machine, codes(synthesis.machines[machine].len(), number % 3)?)
            } else {
                let is_stuck = number - pace.last_gain.0 >= patience.0;
                let parent = &best[if is_stuck { 1 + dice.below(rivals) } else { 0 }];
                (parent.machine, varied(&parent.codes, &mut dice)?)
            };
            let draft = Workshop::new(synthesis, machine, &codes, &mut steps)
                .and_then(|mut shop| shop.draft(Method::Afresh(number + 1), &mut steps, best[0].builds()));
            let Some(draft) = or_if_limited(draft.map(Some), || Ok(None))? else { continue };
            let new = Self { machine, codes, draft };
            if new.size() < best[0].size() {
                pace.last_gain = (number, steps);
            }
            if best.iter().all(|other| other.machine != machine || new.size() <= other.size()) {
                best.retain(|other| other.machine != machine);
                let place = best.partition_point(|other| other.size() < new.size());
                best.push(new)?;
                best[place..].rotate_right(1);
            }
        }
        Ok(best)
    }

    /// Keeps each revision that is no larger. A unit of effort allows a fruitless one for every two gates.
    fn revise(&mut self, synthesis: &mut Synthesis, effort: usize, steps: &mut usize) -> Result<()> {
        let mut shop = Workshop::new(synthesis, self.machine, &self.codes, steps)?;
        let gates = self.draft.circuit.gates.len();
        let patience = (gates.saturating_mul(effort) / 2, FRUITLESS_STEPS.saturating_mul(effort));
        let (mut pace, mut number) = (Pace { patience, last_gain: (0, *steps) }, 0);
        while !pace.is_stale(number, *steps) {
            number += 1;
            let draft = shop.draft(Method::Revision(number, &self.draft), steps, self.builds());
            let Some(draft) = or_if_limited(draft.map(Some), || Ok(None))? else { continue };
            if draft.circuit.size() < self.size() {
                pace.last_gain = (number, *steps);
            }
            if draft.circuit.size() <= self.size() {
                self.draft = draft;
            }
        }
        Ok(())
    }
}

impl Circuit {
    pub(crate) fn new(synthesis: &mut Synthesis) -> Result<Self> {
        let watch = synthesis.letters.algebra.watch;
        let effort = effort(watch);
        let mut candidates = Candidate::search(synthesis, effort)?;
        watch.phase("revising circuits", candidates.len())?;
        let (mut steps, mut best) = (REVISING_STEPS.saturating_mul(effort), 0);
        for number in 0..candidates.len().min(REVISED) {
            watch.reach(number);
            if steps > 0 && !candidates[best].draft.circuit.gates.is_empty() {
                or_if_limited(candidates[number].revise(synthesis, effort, &mut steps), || Ok(()))?;
            }
            if candidates[number].size() < candidates[best].size() {
                best = number;
            }
        }
        Ok(candidates.swap_remove(best).draft.circuit)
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

//! One round of the game in a state: the environment sets the inputs, and the controller picks an edge.
//!
//! An edge's *guard* holds for the inputs that some outputs extend to a letter of its label. A vertex for each
//! set of guards that hold together can mean exponentially many. Instead the environment shows its inputs one
//! by one, and whenever guards become true, the controller takes one of those edges or waits for more. It can
//! force the next state into a set exactly if every input enables an edge into that set, as in the plain
//! round, so the winners are the same.
//!
//! Under Moore semantics the two players swap these parts, and so do inputs and outputs.

use super::cofactors::{Cofactors, Undecided};
use crate::Result;
use crate::base::memory::{Buffer, ListTable};
use crate::logic::diagrams::Algebra;

/// The longest [`InputTurn`] that is copied into those before it, which keeps the copying linear.
const LONGEST_COPIED: usize = 32;

const UNKNOWN: InputTurn = InputTurn::MAX;

/// A turn of the environment: it picks one of a set of output turns.
pub(super) type InputTurn = u32;

/// A turn of the controller: it takes one of some edges, or waits for the environment's next input turn.
pub(super) type OutputTurn = u32;

/// The input turn with which the environment can leave the controller no edge. No output turn waits for it.
pub(super) const STUCK: InputTurn = ListTable::EMPTY;

/// The turns of all rounds. An edge is known by its place in its state, so states with equal labels share them.
#[derive(Default)]
pub(super) struct Rounds {
    input_turns: ListTable,
    /// Each is the input turn to wait for, and then the edges.
    output_turns: ListTable,
    list: Buffer<u32>,
}

impl Rounds {
    pub(super) fn input_turn_count(&self) -> usize {
        self.input_turns.len()
    }

    pub(super) fn output_turn_count(&self) -> usize {
        self.output_turns.len()
    }

    pub(super) fn input_turn(&self, input_turn: InputTurn) -> &[OutputTurn] {
        self.input_turns.get(input_turn)
    }

    /// The edges of an output turn, and the input turn that the controller may wait for instead.
    pub(super) fn output_turn(&self, output_turn: OutputTurn) -> (&[u32], InputTurn) {
        let list = self.output_turns.get(output_turn);
        (&list[1..], list[0])
    }

    /// The first turn of the round in a state with these guards.
    pub(super) fn plan(&mut self, mut guards: Cofactors, algebra: &Algebra) -> Result<InputTurn> {
        let start = guards.start()?;
        let mut input_turns = Buffer::from_slice(&[STUCK])?;
        let mut pending = Buffer::from_slice(&[start])?;
        input_turns.resize(guards.count(), UNKNOWN)?;
        while let Some(&undecided) = pending.last() {
            if input_turns[undecided as usize] != UNKNOWN {
                pending.pop();
                continue;
            }
            match self.try_input_turn(undecided, &mut guards, &mut input_turns, algebra)? {
                Ok(input_turn) => input_turns[undecided as usize] = input_turn,
                Err(needed) => pending.push(needed)?,
            }
        }
        guards.start()?;
        self.after(&guards.enabled, input_turns[start as usize])
    }

    /// The input turn for `undecided`, or else one whose input turn has to be found first.
    fn try_input_turn(
        &mut self,
        undecided: Undecided,
        guards: &mut Cofactors,
        input_turns: &mut Buffer<InputTurn>,
        algebra: &Algebra,
    ) -> Result<Result<InputTurn, Undecided>> {
        let proposition = guards.next_proposition(undecided);
        let mut branches = [STUCK; 2];
        for (branch, value) in branches.iter_mut().zip([false, true]) {
            let rest = guards.assign(undecided, (proposition, value))?;
            input_turns.resize(guards.count(), UNKNOWN)?;
            *branch = match input_turns[rest as usize] {
                UNKNOWN => return Ok(Err(rest)),
                input_turn => self.after(&guards.enabled, input_turn)?,
            };
            if *branch == STUCK {
                return Ok(Ok(STUCK));
            }
        }
        let input_turn = self.union(branches)?;
        algebra.spend(self.list.len() / 4)?;
        Ok(Ok(input_turn))
    }

    /// The input turn for the moment when the edges `enabled` become possible, and `next` would follow.
    fn after(&mut self, enabled: &[u32], next: InputTurn) -> Result<InputTurn> {
        if enabled.is_empty() {
            return Ok(next);
        }
        self.list.clear();
        // Where the environment has no choice, two turns of the controller are one.
        match *self.input_turns.get(next) {
            [only] if self.output_turns.get(only).len() <= LONGEST_COPIED => {
                self.list.extend_from_slice(self.output_turns.get(only))?;
            }
            _ => self.list.push(next)?,
        }
        self.list.extend_from_slice(enabled)?;
        self.list[1..].sort_unstable();
        let output_turn = self.output_turns.intern(&self.list)?;
        Ok(self.input_turns.intern(&[output_turn])?)
    }

    fn union(&mut self, input_turns: [InputTurn; 2]) -> Result<InputTurn> {
        self.list.clear();
        if input_turns[0] == input_turns[1] {
            return Ok(input_turns[0]);
        }
        for input_turn in input_turns {
            match self.input_turns.get(input_turn) {
                output_turns if output_turns.len() <= LONGEST_COPIED => {
                    self.list.extend_from_slice(output_turns)?
                }
                _ => self.list.push(self.output_turns.intern(&[input_turn])?)?,
            }
        }
        self.list.sort_unstable();
        self.list.dedup();
        Ok(self.input_turns.intern(&self.list)?)
    }
}

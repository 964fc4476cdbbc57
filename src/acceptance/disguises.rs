//! Finds the atoms that decide a formula whose shape hides them.
//!
//! That is coNP-hard, so the search has an allowance. Running out loses only a shortcut.

use super::atoms::Atom;
use super::chains::Decider;
use super::circuit::Circuit;
use crate::Result;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;

/// The gates that a search may visit whatever the formula's size, and for each gate of the formula.
const FREE_VISITS: usize = 1 << 22;
const VISITS_PER_GATE: usize = 256;

/// The gates that it may keep for backtracking, likewise.
const FREE_GATES: usize = 1 << 20;
const COPIES_PER_GATE: usize = 4;

enum Found {
    /// The value changes if just these atoms stop recurring, and no fewer of them will do.
    Without(Buffer<Atom>),
    Nothing,
    OutOfAllowance,
}

struct Decision {
    before: Circuit,
    atom: Atom,
    recurs: bool,
}

pub(super) struct ChildSearch<'a> {
    visits_left: usize,
    most_kept: usize,
    watch: &'a Watch,
}

impl<'a> ChildSearch<'a> {
    pub(super) fn new(circuit: &Circuit, watch: &'a Watch) -> Self {
        Self {
            visits_left: circuit.len().saturating_mul(VISITS_PER_GATE).saturating_add(FREE_VISITS),
            most_kept: circuit.len().saturating_mul(COPIES_PER_GATE).saturating_add(FREE_GATES),
            watch,
        }
    }

    /// Lists atoms that give `circuit` its `value` whatever else recurs.
    ///
    /// If the Zielonka tree has at most one child here, the list is not empty.
    pub(super) fn deciders(
        &mut self,
        circuit: &Circuit,
        value: bool,
        found: &mut Buffer<Decider>,
    ) -> Result<()> {
        match self.change(circuit, None, value)? {
            Found::OutOfAllowance => {}
            Found::Nothing => found.extend(circuit.atoms().map(|atom| (atom, value)))?,
            Found::Without(candidates) => {
                for &atom in &candidates {
                    if !matches!(self.change(circuit, Some(atom), value)?, Found::Nothing) {
                        break;
                    }
                    found.push((atom, value))?;
                }
            }
        }
        Ok(())
    }

    /// Looks for a set of atoms, `kept` among them, on which `circuit` does not have `value`.
    ///
    /// Letting each atom recur first makes the set maximal.
    fn change(&mut self, circuit: &Circuit, kept: Option<Atom>, value: bool) -> Result<Found> {
        let mut decisions: Buffer<Decision> = Buffer::new();
        let mut gates_kept = 0;
        let mut rest = circuit.given(|atom| (Some(atom) == kept).then_some(true), self.watch)?;
        while rest.value()? == value {
            if rest.as_constant().is_none() {
                gates_kept += rest.len();
                decisions.push(Decision { atom: rest.witness(value)?[0], before: rest, recurs: true })?;
            } else {
                while let Some(spent) = decisions.last().filter(|decision| !decision.recurs) {
                    gates_kept -= spent.before.len();
                    decisions.pop();
                }
                decisions.last_mut().into_iter().for_each(|decision| decision.recurs = false);
            }
            let Some(Decision { before, atom, recurs }) = decisions.last() else {
                return Ok(Found::Nothing);
            };
            if before.len() > self.visits_left || gates_kept > self.most_kept {
                return Ok(Found::OutOfAllowance);
            }
            self.visits_left -= before.len();
            rest = before.given(|other| (other == *atom).then_some(*recurs), self.watch)?;
        }
        let dropped = decisions.iter().filter(|decision| !decision.recurs);
        Ok(Found::Without(Buffer::collect(dropped.map(|decision| decision.atom))?))
    }
}

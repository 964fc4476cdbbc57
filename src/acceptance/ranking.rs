//! Gives priorities to the labels of a subgame whose condition is parity.
//!
//! A formula is parity if it has a *chain*: a list of atoms, each of which decides the winner by recurring unless an
//! earlier one does. Or it may be so only because of which colours occur together, as with nested Rabin pairs.

use super::atoms::{Atom, Atoms, has, is_negated};
use super::census::Census;
use super::chains::Decider;
use super::circuit::Circuit;
use super::disguises::ChildSearch;
use super::excerpts::Source;
use crate::Result;
use crate::base::Label;
use crate::base::memory::Buffer;
use crate::base::technique::Technique;
use crate::base::watch::Watch;

/// The gates that trimming a witness may visit.
const MOST_TRIMMING: usize = 1 << 20;

/// A max-even parity condition on atoms.
pub(crate) struct Ranking {
    /// By falling priority.
    pub(crate) atoms: Buffer<(Atom, u32)>,
    /// The priority of a step with none of them.
    pub(crate) lowest: u32,
}

impl Ranking {
    /// That of a formula which is written as parity conditions usually are.
    pub(crate) fn as_written(circuit: &Circuit, atoms: &Atoms, watch: &Watch) -> Result<Option<Self>> {
        let mut chain = Buffer::new();
        if circuit.as_constant().is_none() && !circuit.peel(&mut chain)? {
            return Ok(None);
        }
        let mut is_listed = watch.filled(atoms.count(), false)?;
        chain.retain(|&(atom, _)| !std::mem::replace(&mut is_listed[atom as usize], true));
        Self::new(&chain, u32::from(!circuit.given(|_| Some(false), watch)?.value()?), false).map(Some)
    }

    /// Gives a chain the fewest priorities, with or without those that are no higher than the `lowest`.
    fn new(chain: &[Decider], lowest: u32, keeps_all: bool) -> Result<Self> {
        let (mut priority, mut atoms) = (lowest + 2 * u32::from(keeps_all), Buffer::new());
        for &(atom, value) in chain.iter().rev() {
            priority += u32::from((priority % 2 == 0) != value);
            if priority > lowest {
                atoms.push((atom, priority))?;
            }
        }
        atoms.reverse();
        Ok(Self { atoms, lowest })
    }
}

pub(crate) struct Ranker {
    /// By label: its priority in the subgame that was last ranked.
    pub(crate) priorities: Buffer<u32>,
    census: Census,
    /// By atom; all zero between uses.
    ranks: Buffer<u32>,
    marks: Buffer<bool>,
}

impl Ranker {
    pub(crate) fn new(atoms: &Atoms, watch: &Watch) -> Result<Self> {
        Ok(Self {
            priorities: watch.filled(atoms.labels.len(), 0)?,
            census: Census::new(atoms, watch)?,
            ranks: watch.filled(atoms.count(), 0)?,
            marks: watch.filled(atoms.count(), false)?,
        })
    }

    /// The priorities of the edges with these `labels`, if every means of recognising parity finds some.
    pub(crate) fn edge_priorities(
        source: &mut Source,
        atoms: &Atoms,
        labels: &[Label],
        watch: &Watch,
    ) -> Result<Option<Buffer<u32>>> {
        let mut ranker = Self::new(atoms, watch)?;
        ranker.census.take_of(labels, atoms, watch)?;
        let (condition, distinct) =
            (source.restrict(&ranker.census, watch)?, Buffer::from_slice(&ranker.census.labels)?);
        let is_parity = ranker.rank(&condition, &distinct, source, atoms, true, watch)?;
        is_parity
            .then(|| watch.tabulate(labels.len(), |edge| ranker.priorities[labels[edge] as usize]))
            .transpose()
    }

    /// Tries to set the priorities of `labels`, on which `source` is `condition`, by peeling off those that decide alone.
    ///
    /// Unless it is `thorough`, it leaves the start of a chain to the recursion, which would ask again at each link.
    pub(crate) fn rank(
        &mut self,
        condition: &Circuit,
        labels: &[Label],
        source: &mut Source,
        atoms: &Atoms,
        is_thorough: bool,
        watch: &Watch,
    ) -> Result<bool> {
        let (mut rest, mut peeled, mut reduced) = (Buffer::from_slice(labels)?, Buffer::new(), None);
        let mut priority = loop {
            let condition = reduced.as_ref().unwrap_or(condition);
            let (chain, otherwise) = self.follow_chain(condition, is_thorough, watch)?;
            if let Some(otherwise) = otherwise {
                break self.rank_by_atoms(
                    &rest,
                    &Ranking::new(&chain, u32::from(!otherwise), false)?,
                    atoms,
                    watch,
                )?;
            }
            if chain.is_empty() {
                let value = condition.value()?;
                let mut witness = condition.witness(value)?;
                if is_thorough && self.repeats_an_atom(condition) {
                    witness = trim(witness, condition, watch)?;
                }
                let had = witness.iter().filter(|&&atom| !is_negated(atom)).count();
                witness.iter().for_each(|&atom| self.marks[atom as usize] = true);
                for &label in &rest {
                    let list = atoms.labels.get(label);
                    watch.tick(1 + list.len())?;
                    let marked = |odd| list.iter().filter(|&&atom| self.marks[atom as usize + odd]).count();
                    let has_all = marked(0) == had && marked(1) == 0;
                    self.priorities[label as usize] = if has_all { 2 + u32::from(!value) } else { 0 };
                }
                witness.iter().for_each(|&atom| self.marks[atom as usize] = false);
            } else if is_thorough || reduced.is_some() {
                self.rank_by_atoms(&rest, &Ranking::new(&chain, 0, true)?, atoms, watch)?;
            } else {
                return Ok(false);
            }
            let (known, priority) = (peeled.len(), |label: &Label| self.priorities[*label as usize]);
            peeled.extend(rest.iter().copied().filter(|label| priority(label) > 0))?;
            if peeled.len() == known {
                return Ok(false);
            }
            watch.sort_by_key(&mut peeled[known..], |label| !priority(label))?;
            rest.retain(|label| priority(label) == 0);
            self.census.take_of(&rest, atoms, watch)?;
            reduced = Some(source.restrict(&self.census, watch)?);
        };
        for &label in peeled.iter().rev() {
            priority += (priority + self.priorities[label as usize]) % 2;
            self.priorities[label as usize] = priority;
        }
        Ok(true)
    }

    /// Sets the priorities of `labels` by their atoms, and returns the highest.
    fn rank_by_atoms(
        &mut self,
        labels: &[Label],
        ranking: &Ranking,
        atoms: &Atoms,
        watch: &Watch,
    ) -> Result<u32> {
        let negated = Buffer::collect(ranking.atoms.iter().copied().filter(|&(atom, _)| is_negated(atom)))?;
        ranking.atoms.iter().for_each(|&(atom, priority)| self.ranks[atom as usize] = priority);
        for &label in labels {
            let list = atoms.labels.get(label);
            watch.tick(list.len() + 1)?;
            let lacked = negated.iter().find(|&&(atom, _)| has(list, atom));
            let least = lacked.map_or(ranking.lowest, |ranked| ranked.1);
            self.priorities[label as usize] =
                list.iter().map(|&atom| self.ranks[atom as usize]).fold(least, u32::max);
        }
        ranking.atoms.iter().for_each(|&(atom, _)| self.ranks[atom as usize] = 0);
        Ok(ranking.atoms.first().map_or(ranking.lowest, |ranked| ranked.1))
    }

    /// As much of a chain as is found. If that exhausts the formula, also its value when none of the chain recurs.
    fn follow_chain(
        &mut self,
        circuit: &Circuit,
        may_search: bool,
        watch: &Watch,
    ) -> Result<(Buffer<Decider>, Option<bool>)> {
        let (mut chain, mut reduced, mut search) = (Buffer::new(), None, ChildSearch::new(circuit, watch));
        loop {
            let rest = reduced.as_ref().unwrap_or(circuit);
            if let Some(value) = rest.as_constant() {
                return Ok((chain, Some(value)));
            }
            let mut deciders = Buffer::new();
            watch.tick(2 * rest.len())?;
            rest.peel(&mut deciders)?;
            if deciders.is_empty() {
                let value = rest.value()?;
                rest.propagate(value, &mut self.marks, &mut deciders)?;
                // Propagation misses nothing in a formula that reads each atom once.
                if deciders.is_empty() && may_search && self.repeats_an_atom(rest) {
                    watch.attempt(Technique::Disguises, || search.deciders(rest, value, &mut deciders))?;
                }
            }
            if deciders.is_empty() {
                return Ok((chain, None));
            }
            deciders.retain(|&(atom, _)| !std::mem::replace(&mut self.marks[atom as usize], true));
            reduced = Some(rest.given(|atom| self.marks[atom as usize].then_some(false), watch)?);
            deciders.iter().for_each(|&(atom, _)| self.marks[atom as usize] = false);
            chain.extend_from_slice(&deciders)?;
        }
    }

    fn repeats_an_atom(&mut self, circuit: &Circuit) -> bool {
        let repeats = circuit.atoms().any(|atom| std::mem::replace(&mut self.marks[atom as usize], true));
        circuit.atoms().for_each(|atom| self.marks[atom as usize] = false);
        repeats
    }
}

/// Of `atoms` that together settle the value of `circuit`, drops those that the rest make needless.
pub(crate) fn trim(mut atoms: Buffer<Atom>, circuit: &Circuit, watch: &Watch) -> Result<Buffer<Atom>> {
    if atoms.len().saturating_mul(circuit.len()) <= MOST_TRIMMING {
        for place in (0..atoms.len()).rev() {
            let others = |atom| atom != atoms[place] && atoms.binary_search(&atom).is_ok();
            if circuit.given(|atom| others(atom).then_some(true), watch)?.as_constant().is_some() {
                atoms[place..].rotate_left(1);
                atoms.pop();
            }
        }
    }
    Ok(atoms)
}

//! A formula as a flat tree of gates.
//!
//! Every operation here is one or two linear passes over a flat array.

use std::ops::Range;

use super::atoms::{Atom, Atoms, is_negated};
use super::builder::Builder;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::{Formula, Player, Result, Term};

/// A gate in postfix order. Each kind has a value that it leans to.
#[derive(Clone, Copy)]
pub(crate) enum Gate {
    /// Has the value `if_seen` exactly if the atom recurs: `Inf` for true, `Fin` for false.
    Leaf { atom: Atom, if_seen: bool },
    /// Has the value `if_any` exactly if an operand has it: `|` for true, `&` for false.
    /// The right operand is the gate before this one.
    Join { left: usize, if_any: bool },
}

/// A formula without constants, unless it is one.
pub(crate) struct Circuit {
    pub(super) gates: Buffer<Gate>,
    /// The value if there are no gates.
    pub(super) constant: bool,
}

/// The gates of a subformula. The last is its root.
pub(crate) type Extent = Range<usize>;

pub(crate) fn winner_if(holds: bool) -> Player {
    if holds { Player::Zero } else { Player::One }
}

impl Circuit {
    pub(crate) fn new(formula: &Formula, atoms: &Atoms, watch: &Watch) -> Result<Self> {
        let mut builder = Builder::new(formula.terms().len())?;
        for &term in formula.terms() {
            watch.tick(4)?;
            match term {
                Term::True | Term::False => builder.constant(term == Term::True)?,
                Term::And | Term::Or => builder.join(term == Term::Or)?,
                Term::Inf(c) => builder.leaf(atoms.of(c, false), true)?,
                Term::Fin(c) => builder.leaf(atoms.of(c, false), false)?,
                Term::InfNot(c) => builder.leaf(atoms.of(c, true), true)?,
                Term::FinNot(c) => builder.leaf(atoms.of(c, true), false)?,
            }
        }
        Ok(builder.finish())
    }

    pub(crate) fn len(&self) -> usize {
        self.gates.len()
    }

    pub(crate) fn gates(&self) -> &[Gate] {
        &self.gates
    }

    pub(crate) fn as_constant(&self) -> Option<bool> {
        self.gates.is_empty().then_some(self.constant)
    }

    /// The atom of each leaf, repeats included.
    pub(crate) fn atoms(&self) -> impl Iterator<Item = Atom> + '_ {
        self.gates.iter().filter_map(|gate| match *gate {
            Gate::Leaf { atom, .. } => Some(atom),
            Gate::Join { .. } => None,
        })
    }

    /// The atom and the gate of each leaf, sorted.
    pub(crate) fn leaves(&self, watch: &Watch) -> Result<Leaves> {
        let mut leaves = Buffer::with_capacity(self.len().div_ceil(2))?;
        for run in watch.runs(self.len()) {
            leaves.extend(run?.filter_map(|index| match self.gates[index] {
                Gate::Leaf { atom, .. } => Some((atom, index as u32)),
                Gate::Join { .. } => None,
            }))?;
        }
        watch.sort(&mut leaves)?;
        Ok(Leaves(leaves))
    }

    /// Turns player 0's condition into that of `player`.
    pub(crate) fn for_player(mut self, player: Player) -> Self {
        if player == Player::One {
            self.constant ^= true;
            for gate in &mut self.gates {
                let (Gate::Leaf { if_seen: leaning, .. } | Gate::Join { if_any: leaning, .. }) = gate;
                *leaning ^= true;
            }
        }
        self
    }

    /// What is left once `recurs` has said, of some atoms, whether they recur.
    pub(crate) fn given(&self, recurs: impl Fn(Atom) -> Option<bool>, watch: &Watch) -> Result<Self> {
        watch.tick(self.len() + 1)?;
        let mut builder = Builder::new(self.len())?;
        builder.append(self, recurs)?;
        Ok(builder.finish())
    }

    /// Joins the operands by `|` if `disjuncts`, and otherwise by `&`.
    pub(crate) fn joining<'a>(
        operands: impl IntoIterator<Item = &'a Self>,
        disjuncts: bool,
        watch: &Watch,
    ) -> Result<Self> {
        let mut builder = Builder::new(0)?;
        builder.constant(!disjuncts)?;
        for operand in operands {
            watch.tick(operand.len())?;
            builder.append(operand, |_| None)?;
            builder.join(disjuncts)?;
        }
        Ok(builder.finish())
    }

    pub(crate) fn whole(&self) -> Extent {
        0..self.len()
    }

    /// Visits the operands of the outermost `|` of a subformula if `disjuncts`, and otherwise of its outermost `&`.
    fn each_operand(
        &self,
        mut part: Extent,
        disjuncts: bool,
        mut visit: impl FnMut(Extent) -> Result<()>,
    ) -> Result<()> {
        let mut later = Buffer::new();
        loop {
            part = match self.gates[part.end - 1] {
                Gate::Join { left, if_any } if if_any == disjuncts => {
                    later.push(left + 1..part.end - 1).map(|()| part.start..left + 1)?
                }
                _ => {
                    visit(part)?;
                    let Some(next) = later.pop() else { return Ok(()) };
                    next
                }
            }
        }
    }

    pub(crate) fn operands(&self, within: Extent, disjuncts: bool) -> Result<Buffer<Extent>> {
        let mut operands = Buffer::new();
        self.each_operand(within, disjuncts, |operand| Ok(operands.push(operand)?)).map(|()| operands)
    }

    /// The atoms under the `Fin`s that a subformula has as conjuncts.
    pub(crate) fn forbidden(&self, within: Extent) -> Result<Buffer<Atom>> {
        let mut atoms = Buffer::new();
        self.each_operand(within, false, |conjunct| match self.gates[conjunct.end - 1] {
            Gate::Leaf { atom, if_seen: false } => Ok(atoms.push(atom)?),
            _ => Ok(()),
        })?;
        Ok(atoms)
    }

    /// The shortest conjunct that fails when all atoms recur. The formula has to.
    pub(crate) fn failing_conjunct(&self) -> Result<Extent> {
        let (values, conjuncts) = (self.values(|_| true)?, self.operands(self.whole(), false)?);
        let failing = conjuncts.iter().filter(|conjunct| !values[conjunct.end - 1]);
        Ok(failing.min_by_key(|conjunct| conjunct.len()).expect("the formula fails").clone())
    }

    /// Some subformulas, each by itself.
    pub(crate) fn parts<'a>(
        &self,
        extents: impl IntoIterator<Item = &'a Extent>,
        watch: &Watch,
    ) -> Result<Buffer<Self>> {
        let mut parts = Buffer::new();
        for extent in extents {
            watch.tick(16)?;
            let moved = self.gates[extent.clone()].iter().map(|&gate| match gate {
                Gate::Join { left, if_any } => Gate::Join { left: left - extent.start, if_any },
                leaf => leaf,
            });
            parts.push(Self { gates: Buffer::collect(moved)?, constant: false })?;
        }
        Ok(parts)
    }

    /// What is left if a subformula gives way to another formula.
    pub(crate) fn replacing(&self, extent: Extent, other: &Self) -> Result<Self> {
        let mut builder = Builder::new(self.len() - extent.len() + other.len())?;
        self.gates[..extent.start].iter().try_for_each(|&gate| builder.gate(gate, |_| None))?;
        builder.append(other, |_| None)?;
        self.gates[extent.end..].iter().try_for_each(|&gate| builder.gate(gate, |_| None))?;
        Ok(builder.finish())
    }

    /// What is left if the `Fin` of each atom that `fails` is false. Its `Inf` stays.
    pub(crate) fn without_fins(&self, fails: impl Fn(Atom) -> bool, watch: &Watch) -> Result<Self> {
        watch.tick(self.len() + 1)?;
        let mut builder = Builder::new(self.len())?;
        self.as_constant().map(|value| builder.constant(value)).transpose()?;
        for &gate in &self.gates {
            let is_fin = matches!(gate, Gate::Leaf { if_seen: false, .. });
            builder.gate(gate, |atom| (is_fin && fails(atom)).then_some(true))?;
        }
        Ok(builder.finish())
    }

    pub(crate) fn constant(value: bool) -> Self {
        Self { gates: Buffer::new(), constant: value }
    }

    /// `Fin(atom)`.
    pub(crate) fn fin(atom: Atom) -> Result<Self> {
        Ok(Self { gates: Buffer::from_slice(&[Gate::Leaf { atom, if_seen: false }])?, constant: false })
    }

    /// Works out a value for each gate, from the leaves up.
    pub(super) fn fold<T: Copy + Default>(
        &self,
        leaf: impl Fn(Atom, bool) -> T,
        join: impl Fn(T, T, bool) -> T,
    ) -> Result<Buffer<T>> {
        let mut values = Buffer::filled(self.len(), T::default())?;
        let known = &mut values[..];
        for (index, &gate) in self.gates.iter().enumerate() {
            known[index] = match gate {
                Gate::Leaf { atom, if_seen } => leaf(atom, if_seen),
                Gate::Join { left, if_any } => join(known[left], known[index - 1], if_any),
            };
        }
        Ok(values)
    }

    /// The value of each gate on a loop on which just these atoms recur.
    pub(crate) fn values(&self, recurs: impl Fn(Atom) -> bool) -> Result<Buffer<bool>> {
        self.fold(
            |atom, if_seen| if_seen == recurs(atom),
            |left, right, if_any| if if_any { left | right } else { left & right },
        )
    }

    /// The value if every atom recurs.
    pub(crate) fn value(&self) -> Result<bool> {
        Ok(self.values(|_| true)?.last().copied().unwrap_or(self.constant))
    }

    /// A few atoms whose joint recurrence gives `value`, the value when all recur.
    ///
    /// Beside each is a colour, if one is plain to see, without whose recurrence it is not needed.
    pub(crate) fn obligations(&self, value: bool) -> Result<Buffer<(Atom, Option<Atom>)>> {
        let costs = self.fold(
            |_, if_seen| if if_seen == value { 1 } else { u32::MAX },
            |a, b, if_any| if if_any == value { a.min(b) } else { a.saturating_add(b) },
        )?;
        let triggers = self.fold(
            |atom, if_seen| (if_seen != value && !is_negated(atom)).then_some(atom),
            |a, b, if_any| a.or(b).filter(|_| if_any == value),
        )?;
        let (mut found, mut needed) = (Buffer::new(), Buffer::from_slice(&[(self.len() - 1, None)])?);
        while let Some((index, trigger)) = needed.pop() {
            match self.gates[index] {
                Gate::Leaf { atom, .. } => found.push((atom, trigger))?,
                Gate::Join { left, if_any } if if_any == value => {
                    let cheaper = if costs[left] <= costs[index - 1] { left } else { index - 1 };
                    needed.push((cheaper, triggers[index].or(trigger)))?;
                }
                Gate::Join { left, .. } => {
                    needed.extend_from_slice(&[(left, trigger), (index - 1, trigger)])?
                }
            }
        }
        found.sort_unstable();
        found.dedup();
        Ok(found)
    }

    /// The same atoms alone, sorted.
    pub(crate) fn witness(&self, value: bool) -> Result<Buffer<Atom>> {
        let mut atoms = Buffer::collect(self.obligations(value)?.iter().map(|obligation| obligation.0))?;
        atoms.dedup();
        Ok(atoms)
    }
}

/// Finds a circuit's leaves by their atoms.
pub(crate) struct Leaves(Buffer<(Atom, u32)>);

impl Leaves {
    /// The places in this list of the leaves whose atoms lie in the range.
    pub(crate) fn places(&self, atoms: Range<Atom>) -> Range<usize> {
        let place = |atom: Atom| self.0.partition_point(|leaf| leaf.0 < atom);
        place(atoms.start)..place(atoms.end)
    }

    pub(crate) fn at(&self, place: usize) -> u32 {
        self.0[place].1
    }

    pub(crate) fn of(&self, atoms: Range<Atom>) -> impl ExactSizeIterator<Item = u32> {
        self.places(atoms).map(|place| self.at(place))
    }
}

//! A formula as the solver sees it: a Boolean function of which atoms recur.
//!
//! Every operation here is one or two linear passes over a flat array.

use std::ops::Range;

use super::atoms::{Atom, Atoms, is_negated};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::{Formula, Player, Result, Term};

/// A gate in postfix order. Each kind has a value that it leans to.
#[derive(Clone, Copy)]
pub(super) enum Gate {
    /// Has the value `if_seen` exactly if the atom recurs: `Inf` for true, `Fin` for false.
    Leaf { atom: Atom, if_seen: bool },
    /// Has the value `if_any` exactly if an operand has it: `|` for true, `&` for false.
    /// The right operand is the gate before this one.
    Join { left: usize, if_any: bool },
}

/// A formula without constants, unless it is one.
pub(super) struct Circuit {
    gates: Buffer<Gate>,
    /// The value if there are no gates.
    constant: bool,
}

/// The gates of a subformula. The last is its root.
pub(super) type Extent = Range<usize>;

pub(super) fn winner_if(holds: bool) -> Player {
    if holds { Player::Zero } else { Player::One }
}

/// An atom that settles the value by recurring, and that value.
pub(super) type Decider = (Atom, bool);

impl Circuit {
    pub(super) fn new(formula: &Formula, atoms: &Atoms, watch: &Watch) -> Result<Self> {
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

    pub(super) fn len(&self) -> usize {
        self.gates.len()
    }

    pub(super) fn gates(&self) -> &[Gate] {
        &self.gates
    }

    pub(super) fn as_constant(&self) -> Option<bool> {
        self.gates.is_empty().then_some(self.constant)
    }

    /// The atom of each leaf, repeats included.
    pub(super) fn atoms(&self) -> impl Iterator<Item = Atom> + '_ {
        self.gates.iter().filter_map(|gate| match *gate {
            Gate::Leaf { atom, .. } => Some(atom),
            Gate::Join { .. } => None,
        })
    }

    /// The atom and the gate of each leaf, sorted.
    pub(super) fn leaves(&self, watch: &Watch) -> Result<Leaves> {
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
    pub(super) fn for_player(mut self, player: Player) -> Self {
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
    pub(super) fn given(&self, recurs: impl Fn(Atom) -> Option<bool>, watch: &Watch) -> Result<Self> {
        watch.tick(self.len() + 1)?;
        let mut builder = Builder::new(self.len())?;
        builder.append(self, recurs)?;
        Ok(builder.finish())
    }

    /// Joins the operands by `|` if `disjuncts`, and otherwise by `&`.
    pub(super) fn joining<'a>(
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

    pub(super) fn whole(&self) -> Extent {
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

    pub(super) fn operands(&self, within: Extent, disjuncts: bool) -> Result<Buffer<Extent>> {
        let mut operands = Buffer::new();
        self.each_operand(within, disjuncts, |operand| Ok(operands.push(operand)?)).map(|()| operands)
    }

    /// The atoms under the `Fin`s that a subformula has as conjuncts.
    pub(super) fn forbidden(&self, within: Extent) -> Result<Buffer<Atom>> {
        let mut atoms = Buffer::new();
        self.each_operand(within, false, |conjunct| match self.gates[conjunct.end - 1] {
            Gate::Leaf { atom, if_seen: false } => Ok(atoms.push(atom)?),
            _ => Ok(()),
        })?;
        Ok(atoms)
    }

    /// The shortest conjunct that fails when all atoms recur. The formula has to.
    pub(super) fn failing_conjunct(&self) -> Result<Extent> {
        let (values, conjuncts) = (self.values(|_| true)?, self.operands(self.whole(), false)?);
        let failing = conjuncts.iter().filter(|conjunct| !values[conjunct.end - 1]);
        Ok(failing.min_by_key(|conjunct| conjunct.len()).expect("the formula fails").clone())
    }

    /// Some subformulas, each by itself.
    pub(super) fn parts<'a>(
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

    /// What is left if a subformula holds.
    pub(super) fn assuming(&self, extent: Extent) -> Result<Self> {
        let mut builder = Builder::new(self.len() - extent.len())?;
        self.gates[..extent.start].iter().try_for_each(|&gate| builder.gate(gate, |_| None))?;
        builder.constant(true)?;
        self.gates[extent.end..].iter().try_for_each(|&gate| builder.gate(gate, |_| None))?;
        Ok(builder.finish())
    }

    /// `Fin(atom)`.
    pub(super) fn fin(atom: Atom) -> Result<Self> {
        Ok(Self { gates: Buffer::from_slice(&[Gate::Leaf { atom, if_seen: false }])?, constant: false })
    }

    /// Works out a value for each gate, from the leaves up.
    fn fold<T: Copy + Default>(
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
    pub(super) fn values(&self, recurs: impl Fn(Atom) -> bool) -> Result<Buffer<bool>> {
        self.fold(
            |atom, if_seen| if_seen == recurs(atom),
            |left, right, if_any| if if_any { left | right } else { left & right },
        )
    }

    /// The value if every atom recurs.
    pub(super) fn value(&self) -> Result<bool> {
        Ok(self.values(|_| true)?.last().copied().unwrap_or(self.constant))
    }

    /// Peels `Inf(a) | (Fin(b) & (…))` from the outside, for as long as it has that shape.
    ///
    /// Each atom found decides the value unless an earlier one recurs. One pass thus reads a
    /// parity condition in its usual form, however deep. Tells whether that was the whole formula.
    pub(super) fn peel(&self, deciders: &mut Buffer<Decider>) -> Result<bool> {
        // A gate is plain if any of its atoms gives it one and the same value.
        let plain = self.fold(
            |_, if_seen| Some(if_seen),
            |left, right, if_any| left.filter(|&value| value == if_any && left == right),
        )?;
        let mut collect = |from: usize, to: usize| {
            deciders.extend(self.gates[from..=to].iter().filter_map(|gate| match *gate {
                Gate::Leaf { atom, if_seen } => Some((atom, if_seen)),
                Gate::Join { .. } => None,
            }))
        };
        let (mut start, mut root) = (0, self.len() - 1);
        while let Gate::Join { left, if_any } = self.gates[root] {
            if plain[left] == Some(if_any) {
                collect(start, left)?;
                (start, root) = (left + 1, root - 1);
            } else if plain[root - 1] == Some(if_any) {
                collect(left + 1, root - 1)?;
                root = left;
            } else {
                return Ok(false);
            }
        }
        collect(root, root)?;
        Ok(true)
    }

    /// Finds atoms whose recurrence alone propagates `value` to the root.
    ///
    /// `marks` has an entry for each atom, and is all false before and after.
    pub(super) fn propagate(
        &self,
        value: bool,
        marks: &mut [bool],
        deciders: &mut Buffer<Decider>,
    ) -> Result<()> {
        // The operands' lists lie side by side, so a union is free. An intersection drops at
        // least half of what it reads, which keeps the pass linear.
        let mut starts = Buffer::new();
        for &gate in self.gates.iter() {
            match gate {
                Gate::Leaf { atom, if_seen } => {
                    starts.push(deciders.len())?;
                    if if_seen == value {
                        deciders.push((atom, value))?;
                    }
                }
                Gate::Join { if_any, .. } => {
                    let right = starts[starts.len() - 1];
                    starts.pop();
                    if if_any != value {
                        intersect(deciders, starts[starts.len() - 1], right, marks);
                    }
                }
            }
        }
        Ok(())
    }

    /// A few atoms whose joint recurrence gives `value`, the value when all recur.
    ///
    /// Beside each is a colour, if one is plain to see, without whose recurrence it is not needed.
    pub(super) fn obligations(&self, value: bool) -> Result<Buffer<(Atom, Option<Atom>)>> {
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
    pub(super) fn witness(&self, value: bool) -> Result<Buffer<Atom>> {
        let mut atoms = Buffer::collect(self.obligations(value)?.iter().map(|obligation| obligation.0))?;
        atoms.dedup();
        Ok(atoms)
    }
}

/// Finds a circuit's leaves by their atoms.
pub(super) struct Leaves(Buffer<(Atom, u32)>);

impl Leaves {
    /// The places in this list of the leaves whose atoms lie in the range.
    pub(super) fn places(&self, atoms: Range<Atom>) -> Range<usize> {
        let place = |atom: Atom| self.0.partition_point(|leaf| leaf.0 < atom);
        place(atoms.start)..place(atoms.end)
    }

    pub(super) fn at(&self, place: usize) -> u32 {
        self.0[place].1
    }

    pub(super) fn of(&self, atoms: Range<Atom>) -> impl ExactSizeIterator<Item = u32> {
        self.places(atoms).map(|place| self.at(place))
    }
}

/// Replaces the lists at `left..right` and `right..` by their intersection.
fn intersect(lists: &mut Buffer<Decider>, left: usize, right: usize, marks: &mut [bool]) {
    for &(atom, _) in &lists[right..] {
        marks[atom as usize] = true;
    }
    let mut end = left;
    for index in left..right {
        if std::mem::take(&mut marks[lists[index].0 as usize]) {
            lists[end] = lists[index];
            end += 1;
        }
    }
    for &(atom, _) in &lists[right..] {
        marks[atom as usize] = false;
    }
    lists.truncate(end);
}

/// Takes gates in postfix order and folds the constants away.
pub(super) struct Builder {
    gates: Buffer<Gate>,
    /// Where each operand's gates start, and its value if it has none.
    operands: Buffer<(usize, Option<bool>)>,
}

impl Builder {
    pub(super) fn new(gates: usize) -> Result<Self> {
        Ok(Self { gates: Buffer::with_capacity(gates)?, operands: Buffer::with_capacity(16)? })
    }

    pub(super) fn constant(&mut self, value: bool) -> Result<()> {
        Ok(self.operands.push((self.gates.len(), Some(value)))?)
    }

    fn leaf(&mut self, atom: Atom, if_seen: bool) -> Result<()> {
        self.operands.push((self.gates.len(), None))?;
        Ok(self.gates.push(Gate::Leaf { atom, if_seen })?)
    }

    pub(super) fn join(&mut self, if_any: bool) -> Result<()> {
        let top = self.operands.len() - 1;
        let ((start, left), (middle, right)) = (self.operands[top - 1], self.operands[top]);
        self.operands.pop();
        self.operands[top - 1].1 = if left == Some(if_any) || right == Some(if_any) {
            self.gates.truncate(start);
            Some(if_any)
        } else {
            if left.is_none() && right.is_none() {
                self.gates.push(Gate::Join { left: middle - 1, if_any })?;
            }
            left.and(right)
        };
        Ok(())
    }

    /// Adds a gate, or its value if `recurs` tells that.
    #[inline]
    pub(super) fn gate(&mut self, gate: Gate, recurs: impl Fn(Atom) -> Option<bool>) -> Result<()> {
        match gate {
            Gate::Join { if_any, .. } => self.join(if_any),
            Gate::Leaf { atom, if_seen } => match recurs(atom) {
                Some(seen) => self.constant(seen == if_seen),
                None => self.leaf(atom, if_seen),
            },
        }
    }

    /// Adds what [`Circuit::given`] leaves of `circuit`, as one operand.
    fn append(&mut self, circuit: &Circuit, recurs: impl Fn(Atom) -> Option<bool>) -> Result<()> {
        if let Some(value) = circuit.as_constant() {
            self.constant(value)?;
        }
        circuit.gates.iter().try_for_each(|&gate| self.gate(gate, &recurs))
    }

    pub(super) fn finish(self) -> Circuit {
        Circuit { constant: self.operands[0].1 == Some(true), gates: self.gates }
    }
}

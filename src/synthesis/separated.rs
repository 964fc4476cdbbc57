//! Takes shared outputs out of the parts of a formula, so that the parts' controllers can run side by side.
//!
//! `ltlsynt` copies each output that it has simplified away into every part, as a constant or as another output.
//! If all edges of a part tie an output down like that, every controller of the whole must obey. So the output
//! can be replaced in all parts, and the verdict stays the same.

use super::evaluate::Letters;
use super::parts::{Part, Parts};
use super::{Circuit, Synthesis, unsplit};
use crate::base::memory::{Buffer, TryClone};
use crate::base::watch::Watch;
use crate::logic::Specification;
use crate::logic::diagrams::{FALSE, Level, Node, TRUE};
use crate::logic::labels::{Label, Labels, Operation};
use crate::logic::specification::Names;
use crate::text::scanner::shown;
use crate::{Error, Result};

/// What stands for a signal.
#[derive(Clone, Copy, PartialEq)]
enum Value {
    Constant(bool),
    /// A signal that stands for itself, or with `false` its negation.
    Signal(usize, bool),
}

impl Value {
    /// This value, or with `false` its negation.
    fn signed(self, sign: bool) -> Self {
        match self {
            Self::Constant(value) => Self::Constant(value == sign),
            Self::Signal(signal, value) => Self::Signal(signal, value == sign),
        }
    }
}

/// Parts over the signals of the whole. Either one is lost, or no two depend on one output.
pub(crate) struct Separated {
    parts: Buffer<Part>,
    values: Buffer<Value>,
    /// For each output, the part that depends on it.
    drivers: Buffer<Option<usize>>,
}

impl Separated {
    pub(crate) fn new(whole: &Parts, watch: &Watch) -> Result<Self> {
        let count = whole.is_output.len();
        if u16::try_from(count).is_err() {
            return Err(Error::Limit(format!("the parts have {count} signals, more than {}", u16::MAX)));
        }
        let mut values = watch.tabulate(count, |signal| Value::Signal(signal, true))?;
        let mut specifications = Buffer::<Specification>::new();
        for (number, (part, signals)) in (1..).zip(whole.parts.iter().zip(&whole.signals)) {
            let mut specification =
                restated(part.specification(), whole, |own| Value::Signal(signals[own], true), watch)?;
            if specification.leader.is_none() {
                let owners = part.solution.game().owners();
                specification =
                    unsplit::specification(&specification, owners, part.start, watch).map_err(|error| {
                        match error {
                            Error::Unsupported(fault) => {
                                Error::Unsupported(format!("part {number}: {fault}"))
                            }
                            other => other,
                        }
                    })?;
            }
            if specifications.first().is_some_and(|first| first.leader != specification.leader) {
                return Err(Error::Unsupported(format!("parts 1 and {number} differ in who moves first")));
            }
            tie_down(
                &restated(&specification, whole, |signal| values[signal], watch)?,
                whole,
                &mut values,
                watch,
            )?;
            specifications.push(specification)?;
        }
        let mut separated = Self { parts: Buffer::new(), values, drivers: watch.filled(count, None)? };
        for (specification, part) in specifications.iter().zip(&whole.parts) {
            let mut specification = restated(specification, whole, |signal| separated.values[signal], watch)?;
            if whole.is_shared.contains(&true) {
                specification.join_agreeing_edges(watch)?;
            }
            let mut game = super::game(specification, None, watch)?;
            game.set_start(Some(part.start))?;
            separated.parts.push(Part::solved(game, watch)?)?;
        }
        if separated.lost().is_none() {
            separated.find_drivers(whole, watch)?;
        }
        Ok(separated)
    }

    fn find_drivers(&mut self, whole: &Parts, watch: &Watch) -> Result<()> {
        for (place, specification) in self.parts.iter().map(Part::specification).enumerate() {
            let mut letters = Letters::new(specification, None, watch)?;
            let guards = guards(specification, &letters)?;
            for &level in &letters.algebra.support(&guards)? {
                let signal = letters.order.proposition(level);
                if let Some(first) =
                    whole.is_output[signal].then(|| self.drivers[signal].replace(place)).flatten()
                {
                    return Err(Error::Unsupported(format!(
                        "parts {} and {} both speak of the output \"{}\", so their verdicts do not give that of the whole",
                        first + 1,
                        place + 1,
                        shown(whole.names.of(signal))
                    )));
                }
            }
        }
        Ok(())
    }

    /// A part in which the environment defeats every controller of the whole.
    pub(crate) fn lost(&self) -> Option<&Part> {
        self.parts.iter().find(|part| !part.is_realizable())
    }

    /// The machine of whoever wins the whole.
    pub(crate) fn machine<'a>(&self, watch: &'a Watch) -> Result<Synthesis<'a>> {
        let of = |part: &Part| Synthesis::new(&part.solution, part.start, watch);
        if let Some(part) = self.lost() {
            return of(part);
        }
        let mut product = of(&self.parts[0])?;
        let (Letters { algebra, order, .. }, mut ties) = (&mut product.letters, TRUE);
        for (signal, &value) in self.values.iter().enumerate() {
            let function = match value {
                Value::Constant(value) => value.into(),
                Value::Signal(other, sign) => algebra.literal(order.level(other), sign)?,
            };
            let level = order.level(signal);
            let literals = [algebra.literal(level, false)?, algebra.literal(level, true)?];
            let tie = algebra.choose(function, literals)?;
            ties = algebra.and(ties, tie)?;
        }
        product.run_beside(&Buffer::collect([Buffer::from_slice(&[(ties, 0)])?])?)?;
        for part in &self.parts[1..] {
            let machine = product.adopt(of(part)?)?;
            product.run_beside(&machine)?;
        }
        Ok(product)
    }

    /// The circuits of the parts side by side, if none is lost.
    pub(crate) fn circuit(&self, is_output: &[bool], watch: &Watch) -> Result<Circuit> {
        let mut circuits = Buffer::new();
        for part in &self.parts {
            circuits.push(Circuit::new(&mut Synthesis::new(&part.solution, part.start, watch)?)?)?;
        }
        let mut whole = Circuit::side_by_side(&mut circuits)?;
        let outputs = Buffer::collect((0..is_output.len()).filter(|&signal| is_output[signal]))?;
        let wire = |signal: usize| {
            let place = outputs.partition_point(|&output| output < signal);
            self.drivers[signal].map_or(0, |part| circuits[part].outputs[place])
        };
        whole.outputs = Buffer::collect(outputs.iter().map(|&signal| match self.values[signal] {
            Value::Constant(value) => value.into(),
            Value::Signal(other, sign) => wire(other) ^ u32::from(!sign),
        }))?;
        Ok(whole)
    }
}

fn guards(specification: &Specification, letters: &Letters) -> Result<Buffer<Node>> {
    Ok(Buffer::collect(specification.transitions.iter().map(|edge| letters.functions[edge.label as usize]))?)
}

/// Replaces in `values` the shared outputs that all edges of the specification tie down.
fn tie_down(specification: &Specification, whole: &Parts, values: &mut [Value], watch: &Watch) -> Result<()> {
    if !whole.is_shared.contains(&true) {
        return Ok(());
    }
    let mut letters = Letters::new(specification, None, watch)?;
    let guards = guards(specification, &letters)?;
    letters.algebra.lift_limit();
    let mut allowed = letters.algebra.any(guards.iter().copied())?;
    let mut outputs = letters.algebra.support(&[allowed])?;
    outputs.retain(|&level| whole.is_output[letters.order.proposition(level)]);
    for &level in &outputs {
        let signal = letters.order.proposition(level);
        if !whole.is_shared[signal] {
            continue;
        }
        let Some(value) = tie(allowed, level, &outputs, &mut letters)? else { continue };
        allowed = letters.algebra.hide(allowed, level)?;
        letters.algebra.spend(values.len())?;
        for known in values.iter_mut() {
            match *known {
                Value::Signal(other, sign) if other == signal => *known = value.signed(sign),
                _ => {}
            }
        }
    }
    Ok(())
}

/// The constant, or the one of `outputs`, that the signal at `level` equals in all `allowed` letters.
fn tie(allowed: Node, level: Level, outputs: &[Level], letters: &mut Letters) -> Result<Option<Value>> {
    let Letters { algebra, order, .. } = letters;
    let [off, on] = algebra.cofactors(allowed, level)?;
    if off == FALSE || on == FALSE {
        return Ok(Some(Value::Constant(off == FALSE)));
    } else if algebra.meet(off, on)? {
        return Ok(None);
    }
    for (other, sign) in outputs.iter().flat_map(|&other| [(other, true), (other, false)]) {
        let (same, opposite) = (algebra.literal(other, sign)?, algebra.literal(other, !sign)?);
        if !algebra.meet(on, opposite)? && !algebra.meet(off, same)? {
            return Ok(Some(Value::Signal(order.proposition(other), sign)));
        }
    }
    Ok(None)
}

/// The specification over the signals of the whole, with a value in place of each of its propositions.
fn restated(
    part: &Specification,
    whole: &Parts,
    value: impl Fn(usize) -> Value,
    watch: &Watch,
) -> Result<Specification> {
    let mut labels = Labels::default();
    for label in 0..part.labels.len() as Label {
        watch.tick(part.labels.steps(label).len())?;
        labels.steps.extend(part.labels.steps(label).iter().map(|&step| match step {
            Operation::Literal((proposition, sign)) => match value(proposition.into()).signed(sign) {
                Value::Constant(value) => Operation::Constant(value),
                Value::Signal(signal, sign) => Operation::Literal((signal as u16, sign)),
            },
            other => other,
        }))?;
        labels.finish(0)?;
    }
    Ok(Specification {
        names: Names { text: whole.names.text.try_clone()?, ends: whole.names.ends.try_clone()? },
        is_output: whole.is_output.try_clone()?,
        labels,
        states: Buffer::from_slice(&part.states)?,
        transitions: part.transitions.try_clone()?,
        marks: part.marks.try_clone()?,
        text_length: part.text_length,
        acceptance: part.acceptance.try_clone()?,
        complements: Buffer::new(),
        leader: part.leader,
        taken: Buffer::new(),
    })
}

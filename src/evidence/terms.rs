//! Formulas as lists of terms in postfix order, simplified as the colours of a loop become known.

use std::ops::Range;

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::{Formula, Player, Result, Term};

/// The condition that `player` has to meet.
pub(super) fn aim_of(player: Player, formula: &Formula) -> Result<Formula> {
    let mut aim = formula.try_clone()?;
    if player == Player::One {
        aim.negate();
    }
    Ok(aim)
}

#[derive(Clone, Copy)]
enum Operand {
    Constant(bool),
    /// It starts at this term of the output.
    From(usize),
}

/// What is left once `value` has settled some of the `Inf` and `Fin`. It is one constant, or has none.
pub(super) fn given(
    terms: &[Term],
    value: impl Fn(Term) -> Option<bool>,
    watch: &Watch,
) -> Result<Buffer<Term>> {
    watch.tick(terms.len())?;
    let (mut rest, mut stack) = (Buffer::new(), Buffer::new());
    for &term in terms {
        let operand = match term {
            Term::True | Term::False => Operand::Constant(term == Term::True),
            Term::And | Term::Or => {
                let (Some(right), Some(left)) = (stack.pop(), stack.pop()) else {
                    unreachable!("it is a formula")
                };
                match (left, right) {
                    (Operand::Constant(constant), other) | (other, Operand::Constant(constant)) => {
                        if constant == (term == Term::And) {
                            other
                        } else {
                            rest.truncate(if let Operand::From(start) = other { start } else { rest.len() });
                            Operand::Constant(constant)
                        }
                    }
                    _ => rest.push(term).map(|()| left)?,
                }
            }
            _ => match value(term) {
                Some(constant) => Operand::Constant(constant),
                None => rest.push(term).map(|()| Operand::From(rest.len() - 1))?,
            },
        };
        stack.push(operand)?;
    }
    if let Operand::Constant(constant) = stack[0] {
        rest.push(if constant { Term::True } else { Term::False })?;
    }
    Ok(rest)
}

pub(super) fn holds(terms: &[Term], value: impl Fn(Term) -> bool, watch: &Watch) -> Result<bool> {
    Ok(given(terms, |term| Some(value(term)), watch)?[0] == Term::True)
}

/// For each term, where the subformula starts that it ends.
pub(super) fn starts(terms: &[Term]) -> Result<Buffer<usize>> {
    let mut starts: Buffer<usize> = Buffer::with_capacity(terms.len())?;
    for (index, term) in terms.iter().enumerate() {
        starts.push(if term.is_operator() { starts[starts[index - 1] - 1] } else { index })?;
    }
    Ok(starts)
}

/// The parts that `operator` joins at the top of the formula, or else the whole of it.
pub(super) fn operands(terms: &[Term], operator: Term) -> Result<Buffer<Range<usize>>> {
    let starts = starts(terms)?;
    let (mut parts, mut roots) = (Buffer::new(), Buffer::from_slice(&[terms.len() - 1])?);
    while let Some(root) = roots.pop() {
        if terms[root] == operator {
            roots.extend([root - 1, starts[root - 1] - 1])?;
        } else {
            parts.push(starts[root]..root + 1)?;
        }
    }
    Ok(parts)
}

//! From the expressions of labels to their functions.

use super::game::located;
use crate::Result;
use crate::base::memory::Buffer;
use crate::logic::function::{Algebra, Function, Operator, and, or};
use crate::logic::labels::{Label, Labels, Literal, Operation};
use crate::text::Scanner;

/// Literals stay as they are for as long as they can, since most end in a cube, which takes no search.
enum Operand {
    Literal(Literal),
    Function(Function),
}

struct Evaluator<'a> {
    algebra: &'a Algebra<'a>,
    known: Buffer<Function>,
    stack: Buffer<Operand>,
    literals: Buffer<Literal>,
    operands: Buffer<Function>,
}

/// The function of each label.
pub(super) fn functions(labels: &Labels, algebra: &Algebra, text: &Scanner) -> Result<Buffer<Function>> {
    let known = Buffer::with_capacity(labels.len())?;
    let mut evaluator =
        Evaluator { algebra, known, stack: Buffer::new(), literals: Buffer::new(), operands: Buffer::new() };
    algebra.watch.phase("evaluating labels", labels.len())?;
    for label in 0..labels.len() as Label {
        algebra.watch.reach(label as usize);
        let function = located(evaluator.evaluate(labels.steps(label)), labels.offset(label), text)?;
        evaluator.known.push(function)?;
    }
    Ok(evaluator.known)
}

impl Evaluator<'_> {
    fn evaluate(&mut self, steps: &[Operation]) -> Result<Function> {
        for &step in steps {
            let function = match step {
                Operation::Literal(literal) => {
                    self.stack.push(Operand::Literal(literal))?;
                    continue;
                }
                Operation::Constant(value) => self.algebra.constant(value)?,
                Operation::Alias(alias) => self.algebra.copy(&self.known[alias as usize])?,
                Operation::Not => self.algebra.not(&self.pop()?)?,
                Operation::And(count) => self.conjunction(count)?,
                Operation::Or(count) => self.disjunction(count)?,
            };
            self.algebra.spend(1)?;
            self.stack.push(Operand::Function(function))?;
        }
        self.pop()
    }

    fn pop(&mut self) -> Result<Function> {
        match self.stack.pop().expect("the parser supplies every operand") {
            Operand::Function(function) => Ok(function),
            Operand::Literal(literal) => self.algebra.cube(&mut Buffer::from_slice(&[literal])?),
        }
    }

    fn conjunction(&mut self, count: u32) -> Result<Function> {
        self.literals.clear();
        for operand in (0..count).filter_map(|_| self.stack.pop()) {
            match operand {
                Operand::Literal(literal) => self.literals.push(literal)?,
                Operand::Function(function) => self.operands.push(function)?,
            }
        }
        if self.operands.is_empty() || !self.literals.is_empty() {
            self.operands.push(self.algebra.cube(&mut self.literals)?)?;
        }
        self.combine(and)
    }

    fn disjunction(&mut self, count: u32) -> Result<Function> {
        for _ in 0..count {
            let function = self.pop()?;
            self.operands.push(function)?;
        }
        self.combine(or)
    }

    /// Joins neighbours in rounds, so that a large result is built once and not once for each operand.
    fn combine(&mut self, operator: impl Operator) -> Result<Function> {
        let operands = &mut self.operands;
        while operands.len() > 1 {
            let (count, pairs) = (operands.len(), operands.len() / 2);
            for pair in 0..pairs {
                operands[pair] =
                    self.algebra.apply(operator, &operands[2 * pair], &operands[2 * pair + 1])?;
            }
            if count % 2 == 1 {
                operands.swap(pairs, count - 1);
            }
            operands.truncate(count - pairs);
        }
        Ok(operands.pop().expect("there is an operand"))
    }
}

//! From the expressions of labels to their functions, in an order that keeps them small.

use super::game::located;
use super::order::Order;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::logic::Specification;
use crate::logic::diagrams::{Algebra, FALSE, Level, Node, TRUE};
use crate::logic::labels::{Label, Operation};
use crate::text::Scanner;
use crate::{Error, Result};

/// The most nodes that an operation may add in the file's order, before another order is tried.
const FEW_NODES: usize = 1 << 12;

/// The ways to order the propositions, in the order in which they are tried.
#[derive(Clone, Copy, PartialEq)]
enum Attempt {
    /// The file's order costs nothing to find, and mostly serves.
    FileIfSmall,
    Labels,
    File,
}

/// The labels of a specification as functions.
pub(crate) struct Letters<'a> {
    pub(crate) algebra: Algebra<'a>,
    pub(crate) order: Order,
    /// The function of each label.
    pub(crate) functions: Buffer<Node>,
}

impl<'a> Letters<'a> {
    /// Evaluates the labels in any order that serves.
    pub(crate) fn new(
        specification: &Specification,
        text: Option<&Scanner>,
        watch: &'a Watch,
    ) -> Result<Self> {
        Self::fit_for(specification, text, watch, Ok)
    }

    /// What `task` makes of the letters, in the first order in which neither passes a limit.
    pub(super) fn fit_for<T>(
        specification: &Specification,
        text: Option<&Scanner>,
        watch: &'a Watch,
        mut task: impl FnMut(Self) -> Result<T>,
    ) -> Result<T> {
        let mut attempt = |attempt| Self::by(attempt, specification, text, watch).and_then(&mut task);
        let result = or_if_limited(attempt(Attempt::FileIfSmall), || attempt(Attempt::Labels));
        or_if_limited(result, || attempt(Attempt::File))
    }

    /// Evaluates the labels in the order that they suggest.
    pub(super) fn reordered(
        specification: &Specification,
        text: Option<&Scanner>,
        watch: &'a Watch,
    ) -> Result<Self> {
        Self::by(Attempt::Labels, specification, text, watch)
    }

    fn by(
        attempt: Attempt,
        specification: &Specification,
        text: Option<&Scanner>,
        watch: &'a Watch,
    ) -> Result<Self> {
        let Specification { labels, is_output, .. } = specification;
        let order = match attempt {
            Attempt::Labels => Order::of_labels(labels, is_output.len(), watch)?,
            _ => Order::of_file(is_output.len())?,
        };
        let mut algebra = Algebra::new(order.outputs(is_output)?, specification.allowance(), watch)?;
        if attempt == Attempt::FileIfSmall {
            algebra.most_new_nodes = FEW_NODES;
        }
        let mut letters = Self { algebra, order, functions: Buffer::with_capacity(labels.len())? };
        let mut scratch = Scratch::default();
        watch.phase("evaluating labels", labels.len())?;
        for label in 0..labels.len() as Label {
            watch.reach(label as usize);
            let function = letters.evaluate(labels.steps(label), &mut scratch);
            letters.functions.push(located(function, labels.offset(label), text)?)?;
        }
        Ok(letters)
    }

    fn evaluate(&mut self, steps: &[Operation], scratch: &mut Scratch) -> Result<Node> {
        for &step in steps {
            let function = match step {
                Operation::Literal((proposition, value)) => {
                    scratch.stack.push(Operand::Literal(self.order.level(proposition.into()), value))?;
                    continue;
                }
                Operation::Constant(value) => value.into(),
                Operation::Alias(alias) => self.functions[alias as usize],
                Operation::Not => {
                    let operand = scratch.pop(&mut self.algebra)?;
                    self.algebra.not(operand)?
                }
                Operation::And(count) => scratch.conjunction(count, &mut self.algebra)?,
                Operation::Or(count) => scratch.disjunction(count, &mut self.algebra)?,
            };
            self.algebra.spend(1)?;
            scratch.stack.push(Operand::Function(function))?;
        }
        scratch.pop(&mut self.algebra)
    }
}

/// `result`, or what `fallback` gives if that passed a limit.
pub(super) fn or_if_limited<T>(result: Result<T>, fallback: impl FnOnce() -> Result<T>) -> Result<T> {
    if matches!(result, Err(Error::Limit(_))) { fallback() } else { result }
}

/// Literals stay as they are for as long as they can, since most end in a cube, which takes no search.
enum Operand {
    Literal(Level, bool),
    Function(Node),
}

#[derive(Default)]
struct Scratch {
    stack: Buffer<Operand>,
    literals: Buffer<(Level, bool)>,
    operands: Buffer<Node>,
}

impl Scratch {
    fn pop(&mut self, algebra: &mut Algebra) -> Result<Node> {
        match self.stack.pop().expect("the parser supplies every operand") {
            Operand::Function(function) => Ok(function),
            Operand::Literal(level, value) => algebra.literal(level, value),
        }
    }

    fn conjunction(&mut self, count: u32, algebra: &mut Algebra) -> Result<Node> {
        self.literals.clear();
        self.operands.clear();
        for operand in (0..count).filter_map(|_| self.stack.pop()) {
            match operand {
                Operand::Literal(level, value) => self.literals.push((level, value))?,
                Operand::Function(function) => self.operands.push(function)?,
            }
        }
        if !self.literals.is_empty() {
            self.operands.push(algebra.cube(&mut self.literals)?)?;
        }
        Ok(algebra.combine(&mut self.operands, Algebra::and)?.unwrap_or(TRUE))
    }

    fn disjunction(&mut self, count: u32, algebra: &mut Algebra) -> Result<Node> {
        self.operands.clear();
        for _ in 0..count {
            let function = self.pop(algebra)?;
            self.operands.push(function)?;
        }
        Ok(algebra.combine(&mut self.operands, Algebra::or)?.unwrap_or(FALSE))
    }
}

//! Boolean functions of the propositions, as binary decision diagrams.
//!
//! The BDD library can be neither interrupted nor refused memory. So diagrams rest in [`Buffer`]s, and it is
//! handed one operation at a time, of a size that is known to be bounded and for which there is room.

use std::cell::Cell;

use biodivine_lib_bdd::{Bdd, BddNode, BddPointer, BddVariable, op_function};

use super::labels::{Literal, is_contradictory};
use crate::base::memory::{Buffer, Refused, TryClone};
use crate::base::watch::Watch;
use crate::{Error, Result};

/// The most pairs of nodes that one operation may visit, which bounds its result too.
const MAX_OPERATION: usize = 1 << 18;

/// The most pairs that hiding all outputs in one operation could visit, for that way to be taken.
const MAX_AT_ONCE: usize = 1 << 13;

/// How often the library consults the operator for a pair of nodes: on both children, before and after.
const CALLS_PER_PAIR: usize = 4;

/// An upper bound on what the library allocates for each pair of nodes, with its tables as they double.
const BYTES_PER_PAIR: usize = 192;

/// Operations that need less than this are not worth asking the system for room.
const SMALL_ROOM: usize = 1 << 12;

/// All work on an automaton's labels may take this many steps,
const BASE_STEPS: usize = 1 << 24;
/// and this many more for each byte of its text.
const STEPS_PER_BYTE: usize = 8;

/// A node of one function's diagram.
pub(crate) type Node = u32;
pub(crate) const FALSE: Node = 0;
pub(crate) const TRUE: Node = 1;

/// A reduced diagram, with the propositions in the file's order. A node's children come before it.
pub(crate) struct Function(Buffer<BddNode>);

impl Function {
    #[inline]
    pub(crate) fn root(&self) -> Node {
        self.0.len() as Node - 1
    }

    pub(crate) fn size(&self) -> usize {
        self.0.len()
    }

    /// The proposition that `node` tests. That of a constant is above all others.
    #[inline]
    pub(crate) fn proposition(&self, node: Node) -> u16 {
        self.0[node as usize].var.to_index() as u16
    }

    #[inline]
    pub(crate) fn child(&self, node: Node, value: bool) -> Node {
        let node = self.0[node as usize];
        (if value { node.high_link } else { node.low_link }).to_index() as Node
    }

    /// The literals on one path to true, with false values where there is a choice.
    pub(crate) fn witness(&self) -> impl Iterator<Item = Literal> {
        let mut node = self.root();
        std::iter::from_fn(move || {
            let literal =
                (node > TRUE).then(|| (self.proposition(node), self.child(node, false) == FALSE))?;
            node = self.child(node, literal.1);
            Some(literal)
        })
    }

    /// Whether there is exactly one path to true.
    fn is_cube(&self) -> bool {
        self.root() != FALSE
            && self.0[2..].iter().all(|node| node.low_link.is_zero() || node.high_link.is_zero())
    }

    fn lend(&self) -> Result<Bdd> {
        Bdd::from_nodes(&self.0).map_err(Error::Internal)
    }
}

impl TryClone for Function {
    fn try_clone(&self) -> Result<Self, Refused> {
        Ok(Self(self.0.try_clone()?))
    }
}

/// What an operation does with two truth values, either of which may be unknown as yet.
pub(crate) trait Operator: Fn(Option<bool>, Option<bool>) -> Option<bool> + Copy {}
impl<T: Fn(Option<bool>, Option<bool>) -> Option<bool> + Copy> Operator for T {}
pub(crate) use op_function::{and, and_not, or};

/// Makes functions, within an allowance of work that keeps time and memory in proportion to the text.
pub(crate) struct Algebra<'a> {
    propositions: u16,
    allowance: usize,
    spent: Cell<usize>,
    pub(crate) watch: &'a Watch,
}

impl<'a> Algebra<'a> {
    pub(crate) fn new(propositions: usize, text_length: usize, watch: &'a Watch) -> Self {
        let allowance = text_length.saturating_mul(STEPS_PER_BYTE).saturating_add(BASE_STEPS);
        Self { propositions: propositions as u16, allowance, spent: Cell::new(0), watch }
    }

    /// Accounts for `steps`, each of which takes a few bytes or a look into a hash table.
    #[inline]
    pub(crate) fn spend(&self, steps: usize) -> Result<()> {
        self.spent.set(self.spent.get().saturating_add(steps));
        if self.spent.get() > self.allowance {
            let limit = self.allowance;
            return Err(Error::Limit(format!(
                "the labels are too complex: they take more than {limit} steps"
            )));
        }
        self.watch.tick(steps)
    }

    pub(crate) fn constant(&self, value: bool) -> Result<Function> {
        let terminals = [BddNode::mk_zero(self.propositions), BddNode::mk_one(self.propositions)];
        Ok(Function(Buffer::from_slice(&terminals[..=usize::from(value)])?))
    }

    /// The conjunction of `literals`, which it sorts.
    pub(crate) fn cube(&self, literals: &mut Buffer<Literal>) -> Result<Function> {
        self.spend(literals.len())?;
        self.watch.sort(literals)?;
        literals.dedup();
        if is_contradictory(literals) {
            return self.constant(false);
        }
        let mut nodes = Buffer::with_capacity(literals.len() + 2)?;
        nodes.extend([BddNode::mk_zero(self.propositions), BddNode::mk_one(self.propositions)])?;
        for &(proposition, value) in literals.iter().rev() {
            let (rest, zero) = (BddPointer::from_index(nodes.len() - 1), BddPointer::zero());
            let (low, high) = if value { (zero, rest) } else { (rest, zero) };
            nodes.push(BddNode::mk_node(BddVariable::from_index(proposition.into()), low, high))?;
        }
        Ok(Function(nodes))
    }

    pub(crate) fn copy(&self, function: &Function) -> Result<Function> {
        self.spend(function.size())?;
        Ok(function.try_clone()?)
    }

    pub(crate) fn not(&self, function: &Function) -> Result<Function> {
        self.make_room(function.size())?;
        self.keep(function.lend()?.into_not())
    }

    pub(crate) fn apply(
        &self,
        operator: impl Operator,
        left: &Function,
        right: &Function,
    ) -> Result<Function> {
        self.apply_flipped(operator, left, right, None)
    }

    /// Applies `operator` to `left` and to `right` with one of its propositions negated.
    fn apply_flipped(
        &self,
        operator: impl Operator,
        left: &Function,
        right: &Function,
        flip: Option<BddVariable>,
    ) -> Result<Function> {
        let mut pairs = (2 * (left.size() + right.size())).min(MAX_OPERATION);
        loop {
            self.make_room(pairs)?;
            // The operator sees each pair of nodes, so it can count them, and end the search by deciding all.
            let (calls, most) = (Cell::new(0), CALLS_PER_PAIR * pairs);
            let counting = |a, b| {
                calls.set(calls.get() + 1);
                if calls.get() > most { Some(false) } else { operator(a, b) }
            };
            let result =
                Bdd::fused_binary_flip_op((&left.lend()?, None), (&right.lend()?, flip), None, counting);
            self.spend(calls.get() / CALLS_PER_PAIR)?;
            if calls.get() <= most {
                return self.keep(result);
            }
            if pairs == MAX_OPERATION {
                let message =
                    format!("the labels are too complex: a BDD needs more than {MAX_OPERATION} nodes");
                return Err(Error::Limit(message));
            }
            pairs = (8 * pairs).min(MAX_OPERATION);
        }
    }

    /// The inputs for which some outputs satisfy `function`.
    pub(crate) fn hide_outputs(&self, function: &Function, is_output: &[bool]) -> Result<Function> {
        self.spend(function.size())?;
        if function.is_cube() {
            let inputs = function.witness().filter(|&(proposition, _)| !is_output[usize::from(proposition)]);
            return self.cube(&mut Buffer::collect(inputs)?);
        }
        let mut tested = Buffer::collect(function.0.iter().skip(2).map(|node| node.var))?;
        tested.sort_unstable();
        tested.dedup();
        let is_hidden = |proposition: BddVariable| is_output[proposition.to_index()];
        let inputs = tested.iter().filter(|&&proposition| !is_hidden(proposition)).count();
        if inputs == 0 {
            return self.constant(function.root() != FALSE);
        }
        // Hiding all at once has no limit of its own, but it joins one pair of functions of the inputs per node.
        let most = function.size().saturating_mul(1 << inputs.min(30));
        if inputs < tested.len() && most <= MAX_AT_ONCE {
            self.make_room(most)?;
            return self.keep(function.lend()?.exists_trigger(is_hidden));
        }
        let mut outputs = tested.iter().rev().filter(|&&proposition| is_hidden(proposition));
        outputs.try_fold(self.copy(function)?, |rest, &output| {
            self.apply_flipped(or, &rest, &rest, Some(output))
        })
    }

    /// Fails unless the budget and the system have room for an operation on this many pairs of nodes.
    fn make_room(&self, pairs: usize) -> Result<()> {
        let bytes = pairs.saturating_mul(BYTES_PER_PAIR);
        if bytes > SMALL_ROOM {
            std::hint::black_box(Buffer::<u8>::with_capacity(bytes)?);
        }
        Ok(())
    }

    fn keep(&self, result: Bdd) -> Result<Function> {
        self.spend(result.size())?;
        Ok(Function(Buffer::from_slice(&result.to_nodes())?))
    }
}

//! Boolean functions as reduced, ordered binary decision diagrams, after Bryant.
//!
//! All functions of an [`Algebra`] share their nodes and a cache. Its memory is in [`Buffer`]s, its operations
//! keep their own stack, and each step is counted, so running out of memory or time is an ordinary error.

mod apply;

use std::cell::Cell;

use apply::{Cached, Frame, Operation};

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::{Error, Result};

/// A function, known by its root. A node's children have lower numbers.
pub(crate) type Node = u32;
pub(crate) const FALSE: Node = 0;
pub(crate) const TRUE: Node = 1;

/// A variable, known by its place in the order. That of a constant is above all others.
pub(crate) type Level = u32;

/// The most nodes that one operation may add, unless the algebra is given another limit.
const MOST_NEW_NODES: usize = 1 << 19;

#[derive(Clone, Copy, PartialEq, Eq)]
struct Decision {
    level: Level,
    children: [Node; 2],
}

/// Makes functions, within an allowance of steps.
pub(crate) struct Algebra<'a> {
    nodes: Buffer<Decision>,
    /// Open addressing over the nodes, at most half full. `FALSE` marks a free slot.
    slots: Buffer<Node>,
    cache: Buffer<Cached>,
    frames: Buffer<Frame>,
    /// For each node, where the present traversal has listed it, if it has.
    places: Buffer<u32>,
    /// Which levels are outputs. Those past the end are not.
    is_output: Buffer<bool>,
    pub(crate) most_new_nodes: usize,
    allowance: usize,
    spent: Cell<usize>,
    pub(crate) watch: &'a Watch,
}

fn slot_of([a, b, c]: [u32; 3], slots: usize) -> usize {
    let key = (u64::from(a) << 32 | u64::from(b)) ^ u64::from(c).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    (key.wrapping_mul(0x9e37_79b9_7f4a_7c15) >> (u64::BITS - slots.trailing_zeros())) as usize
}

impl<'a> Algebra<'a> {
    pub(crate) fn new(is_output: Buffer<bool>, allowance: usize, watch: &'a Watch) -> Result<Self> {
        let constant = |value| Decision { level: Level::MAX, children: [value; 2] };
        Ok(Self {
            nodes: Buffer::from_slice(&[constant(FALSE), constant(TRUE)])?,
            slots: Buffer::filled(128, FALSE)?,
            cache: Buffer::filled(128, Cached::NONE)?,
            frames: Buffer::new(),
            places: Buffer::new(),
            is_output,
            most_new_nodes: MOST_NEW_NODES,
            allowance,
            spent: Cell::new(0),
            watch,
        })
    }

    /// An algebra over the same variables, with no functions yet.
    pub(crate) fn sibling(&self, allowance: usize) -> Result<Self> {
        Self::new(Buffer::from_slice(&self.is_output)?, allowance, self.watch)
    }

    /// Accounts for `steps`, each of which takes a few bytes or a look into a hash table.
    #[inline]
    pub(crate) fn spend(&self, steps: usize) -> Result<()> {
        self.spent.set(self.spent.get().saturating_add(steps));
        if self.spent.get() > self.allowance {
            return Err(too_complex(format_args!("they take more than {} steps", self.allowance)));
        }
        self.watch.tick(steps)
    }

    pub(crate) fn spent(&self) -> usize {
        self.spent.get()
    }

    /// Takes back any lower limit on the nodes of one operation.
    pub(crate) fn lift_limit(&mut self) {
        self.most_new_nodes = MOST_NEW_NODES;
    }

    /// Allows `steps` more from now on, whatever was left.
    pub(crate) fn allow(&mut self, steps: usize) {
        self.allowance = self.spent().saturating_add(steps);
    }

    #[inline]
    pub(crate) fn level(&self, node: Node) -> Level {
        self.nodes[node as usize].level
    }

    #[inline]
    pub(crate) fn child(&self, node: Node, value: bool) -> Node {
        self.nodes[node as usize].children[usize::from(value)]
    }

    /// The function that is `children[v]` where the variable at `level`, which comes before theirs, is `v`.
    #[inline]
    fn decide(&mut self, level: Level, children: [Node; 2]) -> Result<Node> {
        if children[0] == children[1] {
            return Ok(children[0]);
        }
        let decision = Decision { level, children };
        let mut slot = slot_of([children[0], children[1], level], self.slots.len());
        while self.slots[slot] != FALSE {
            if self.nodes[self.slots[slot] as usize] == decision {
                return Ok(self.slots[slot]);
            }
            slot = (slot + 1) & (self.slots.len() - 1);
        }
        let node = self.nodes.len() as Node;
        self.nodes.push(decision)?;
        self.slots[slot] = node;
        if 2 * self.nodes.len() > self.slots.len() {
            self.grow()?;
        }
        Ok(node)
    }

    #[cold]
    fn grow(&mut self) -> Result<()> {
        if self.nodes.len() > 1 << 30 {
            return Err(too_complex("their BDDs need more than 2^30 nodes"));
        }
        let factor = if self.slots.len() < 1 << 18 { 4 } else { 2 };
        let mut slots = self.watch.filled(factor * self.slots.len(), FALSE)?;
        for (node, &Decision { level, children }) in (0..).zip(&self.nodes).skip(2) {
            self.watch.tick(1)?;
            let mut slot = slot_of([children[0], children[1], level], slots.len());
            while slots[slot] != FALSE {
                slot = (slot + 1) & (slots.len() - 1);
            }
            slots[slot] = node;
        }
        self.slots = slots;
        Ok(())
    }

    pub(crate) fn literal(&mut self, level: Level, value: bool) -> Result<Node> {
        self.cube(&mut [(level, value)])
    }

    /// The conjunction of `literals`, which it sorts.
    pub(crate) fn cube(&mut self, literals: &mut [(Level, bool)]) -> Result<Node> {
        self.spend(literals.len())?;
        self.watch.sort(literals)?;
        let mut rest = TRUE;
        for &(level, value) in literals.iter().rev() {
            if self.level(rest) != level {
                rest = self.decide(level, if value { [FALSE, rest] } else { [rest, FALSE] })?;
            } else if self.child(rest, value) == FALSE {
                return Ok(FALSE);
            }
        }
        Ok(rest)
    }

    pub(crate) fn and(&mut self, left: Node, right: Node) -> Result<Node> {
        self.apply(Operation::And, left, right)
    }

    pub(crate) fn or(&mut self, left: Node, right: Node) -> Result<Node> {
        self.apply(Operation::Or, left, right)
    }

    pub(crate) fn and_not(&mut self, left: Node, right: Node) -> Result<Node> {
        self.apply(Operation::AndNot, left, right)
    }

    pub(crate) fn not(&mut self, function: Node) -> Result<Node> {
        self.and_not(TRUE, function)
    }

    /// `branches[v]` where `condition` is `v`.
    pub(crate) fn choose(&mut self, condition: Node, branches: [Node; 2]) -> Result<Node> {
        let (low, high) = (self.and_not(branches[0], condition)?, self.and(branches[1], condition)?);
        self.or(low, high)
    }

    /// The function with each value of the variable at `level`.
    pub(crate) fn cofactors(&mut self, function: Node, level: Level) -> Result<[Node; 2]> {
        Ok([
            self.apply(Operation::Assign, function, 2 * level)?,
            self.apply(Operation::Assign, function, 2 * level + 1)?,
        ])
    }

    /// Holds where some value of the variable at `level` satisfies `function`.
    pub(crate) fn hide(&mut self, function: Node, level: Level) -> Result<Node> {
        self.apply(Operation::Hide, function, level)
    }

    /// Holds where some outputs, or else some inputs, satisfy `function`.
    pub(crate) fn for_some(&mut self, outputs: bool, function: Node) -> Result<Node> {
        self.apply(Operation::HideSide, function, outputs.into())
    }

    /// Holds where all outputs, or else all inputs, satisfy `function`.
    pub(crate) fn for_all(&mut self, outputs: bool, function: Node) -> Result<Node> {
        let opposite = self.not(function)?;
        let fails = self.for_some(outputs, opposite)?;
        self.not(fails)
    }

    /// Joins `functions` by `operator`, neighbours first, so that a large result is not rebuilt for each.
    pub(crate) fn combine(
        &mut self,
        functions: &mut [Node],
        operator: fn(&mut Self, Node, Node) -> Result<Node>,
    ) -> Result<Option<Node>> {
        let mut count = functions.len();
        while count > 1 {
            for pair in 0..count / 2 {
                functions[pair] = operator(self, functions[2 * pair], functions[2 * pair + 1])?;
            }
            functions[count / 2] = if count % 2 == 1 { functions[count - 1] } else { functions[count / 2] };
            count = count.div_ceil(2);
        }
        Ok(functions.first().copied())
    }

    pub(crate) fn any(&mut self, functions: impl IntoIterator<Item = Node>) -> Result<Node> {
        Ok(self.combine(&mut Buffer::collect(functions)?, Self::or)?.unwrap_or(FALSE))
    }

    /// The literals on one path to true, with the values that `prefer` gives where there is a choice.
    pub(crate) fn witness(
        &self,
        mut node: Node,
        mut prefer: impl FnMut(Level) -> bool,
    ) -> impl Iterator<Item = (Level, bool)> {
        std::iter::from_fn(move || {
            let level = (node > TRUE).then(|| self.level(node))?;
            let preferred = prefer(level);
            let value = preferred != (self.child(node, preferred) == FALSE);
            node = self.child(node, value);
            Some((level, value))
        })
    }

    /// The nodes of `roots`, with both constants first and children before parents. Until the next such call,
    /// [`place`](Self::place) tells where each is listed.
    pub(crate) fn nodes_of(&mut self, roots: &[Node]) -> Result<Buffer<Node>> {
        self.places.resize(self.nodes.len(), 0)?;
        self.places[TRUE as usize] = TRUE;
        let (mut listed, mut pending) = (Buffer::from_slice(&[FALSE, TRUE])?, Buffer::from_slice(roots)?);
        while let Some(&node) = pending.last() {
            self.spend(1)?;
            let is_listed = |node: Node| listed.get(self.place(node)) == Some(&node);
            if is_listed(node) {
                pending.pop();
            } else if let Some(&child) = self.nodes[node as usize].children.iter().find(|&&c| !is_listed(c)) {
                pending.push(child)?;
            } else {
                self.places[node as usize] = listed.len() as u32;
                listed.push(node)?;
            }
        }
        Ok(listed)
    }

    #[inline]
    pub(crate) fn place(&self, node: Node) -> usize {
        self.places[node as usize] as usize
    }

    /// The levels on which `roots` depend, in increasing order.
    pub(crate) fn support(&mut self, roots: &[Node]) -> Result<Buffer<Level>> {
        let mut levels = Buffer::collect(self.nodes_of(roots)?[2..].iter().map(|&node| self.level(node)))?;
        self.watch.sort(&mut levels)?;
        levels.dedup();
        Ok(levels)
    }

    /// The share of all valuations that satisfy `function`.
    pub(crate) fn density(&mut self, function: Node) -> Result<f64> {
        let mut shares = Buffer::from_slice(&[0.0, 1.0])?;
        for &node in &self.nodes_of(&[function])?[2..] {
            let [low, high] = self.nodes[node as usize].children.map(|child| shares[self.place(child)]);
            shares.push((low + high) / 2.0)?;
        }
        Ok(shares[self.place(function)])
    }

    /// Turns `functions` of `source` into this algebra's, in which each level is `moved`.
    pub(crate) fn import(
        &mut self,
        source: &mut Self,
        functions: &mut [Node],
        moved: impl Fn(Level) -> Level,
    ) -> Result<()> {
        let mut images = Buffer::from_slice(&[FALSE, TRUE])?;
        for &node in &source.nodes_of(functions)?[2..] {
            self.spend(1)?;
            let level = moved(source.level(node));
            let children = source.nodes[node as usize].children.map(|child| images[source.place(child)]);
            images.push(if children.iter().all(|&child| self.level(child) > level) {
                self.decide(level, children)?
            } else {
                let variable = self.literal(level, true)?;
                self.choose(variable, children)?
            })?;
        }
        functions.iter_mut().for_each(|function| *function = images[source.place(*function)]);
        Ok(())
    }
}

#[cold]
fn too_complex(cause: impl std::fmt::Display) -> Error {
    Error::Limit(format!("the labels are too complex: {cause}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Function number `t` has the truth table `t`. Level 1 is the output.
    #[test]
    fn operations_agree_with_truth_tables_on_all_functions_of_three_variables() -> Result<()> {
        let watch = Watch::unlimited();
        let mut algebra = Algebra::new(Buffer::from_slice(&[false, true])?, usize::MAX, &watch)?;
        let mut functions = vec![FALSE];
        for row in 0..8 {
            let letter = algebra.cube(&mut [0, 1, 2].map(|level| (level, row >> level & 1 == 1)))?;
            for table in 0..functions.len() {
                functions.push(algebra.or(functions[table], letter)?);
            }
        }
        let table = |holds: &dyn Fn(usize) -> bool| {
            functions[(0..8).map(|row| usize::from(holds(row)) << row).sum::<usize>()]
        };
        let mut mirrored = functions.clone();
        let mut mirror = algebra.sibling(usize::MAX)?;
        mirror.import(&mut algebra, &mut mirrored, |level| 2 - level)?;
        algebra.import(&mut mirror, &mut mirrored, |level| 2 - level)?;
        assert_eq!(mirrored, functions);
        for (a, &left) in functions.iter().enumerate() {
            let at = |row: usize| a >> row & 1 == 1;
            assert_eq!(algebra.cofactors(left, 1)?, [table(&|row| at(row & 5)), table(&|row| at(row | 2))]);
            assert_eq!(algebra.hide(left, 2)?, table(&|row| at(row) || at(row ^ 4)));
            assert_eq!(algebra.for_some(true, left)?, table(&|row| at(row) || at(row ^ 2)));
            assert_eq!(
                algebra.for_all(false, left)?,
                table(&|row| [0, 1, 4, 5].iter().all(|flip| at(row ^ flip)))
            );
            assert_eq!(algebra.density(left)?, f64::from(a.count_ones()) / 8.0);
            for (b, &right) in functions.iter().enumerate() {
                assert_eq!(algebra.meet(left, right)?, a & b != 0);
                assert_eq!(algebra.and(left, right)?, functions[a & b]);
                assert_eq!(algebra.or(left, right)?, functions[a | b]);
                assert_eq!(algebra.and_not(left, right)?, functions[a & !b]);
            }
        }
        Ok(())
    }
}

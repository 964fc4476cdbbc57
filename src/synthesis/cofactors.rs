//! The functions of a state's edges, followed together as the propositions get their values one by one.

use crate::Result;
use crate::base::memory::{Buffer, ListTable};
use crate::logic::diagrams::{Algebra, FALSE, Level, Node, TRUE};

/// The edges that the values so far leave undecided, each with what is left of its function.
pub(super) type Undecided = u32;

/// Values that leave the same functions lead to the same [`Undecided`], so a search meets each once.
pub(super) struct Cofactors<'a> {
    /// The function of each of the state's edges. An edge is known by its place here.
    functions: &'a [Node],
    algebra: &'a Algebra<'a>,
    /// Lists of pairs of an edge and a node.
    lists: ListTable,
    pairs: Buffer<u32>,
    /// The edges whose functions the last step made true.
    pub(super) enabled: Buffer<u32>,
}

impl<'a> Cofactors<'a> {
    pub(super) const NONE: Undecided = ListTable::EMPTY;

    pub(super) fn new(functions: &'a [Node], algebra: &'a Algebra) -> Self {
        Self { functions, algebra, lists: ListTable::default(), pairs: Buffer::new(), enabled: Buffer::new() }
    }

    /// How many different [`Undecided`] have been met, which are numbered in that order.
    pub(super) fn count(&self) -> usize {
        self.lists.len()
    }

    pub(super) fn edges(&self, undecided: Undecided) -> impl ExactSizeIterator<Item = u32> {
        self.lists.get(undecided).iter().step_by(2).copied()
    }

    /// Starts with no values at all.
    pub(super) fn start(&mut self) -> Result<Undecided> {
        self.pairs.clear();
        self.enabled.clear();
        for (edge, &function) in (0..).zip(self.functions) {
            sort_out(edge, function, &mut self.pairs, &mut self.enabled)?;
        }
        self.algebra.spend(self.functions.len())?;
        Ok(self.lists.intern(&self.pairs)?)
    }

    /// The first proposition on which an undecided edge depends.
    pub(super) fn next_proposition(&self, undecided: Undecided) -> Level {
        let pairs = self.lists.get(undecided).chunks_exact(2).map(|pair| [pair[0], pair[1]]);
        pairs.map(|[_, node]| self.algebra.level(node)).min().unwrap_or(Level::MAX)
    }

    /// Gives the [next proposition](Self::next_proposition) a value.
    pub(super) fn assign(
        &mut self,
        undecided: Undecided,
        (proposition, value): (Level, bool),
    ) -> Result<Undecided> {
        self.pairs.clear();
        self.enabled.clear();
        let pairs = self.lists.get(undecided).chunks_exact(2).map(|pair| [pair[0], pair[1]]);
        self.algebra.spend(1 + pairs.len())?;
        for [edge, node] in pairs {
            let node =
                if self.algebra.level(node) == proposition { self.algebra.child(node, value) } else { node };
            sort_out(edge, node, &mut self.pairs, &mut self.enabled)?;
        }
        Ok(self.lists.intern(&self.pairs)?)
    }

    /// Whether two edges match one letter.
    pub(super) fn has_overlap(mut self) -> Result<bool> {
        let start = self.start()?;
        let (mut overlap, mut next) = (self.overlap_at(start), Self::NONE + 1);
        while !overlap && (next as usize) < self.count() {
            if self.edges(next).len() > 1 {
                let proposition = self.next_proposition(next);
                for value in [false, true] {
                    let rest = self.assign(next, (proposition, value))?;
                    overlap |= self.overlap_at(rest);
                }
            }
            next += 1;
        }
        Ok(overlap)
    }

    /// An edge that was just enabled overlaps any other that is not yet ruled out.
    fn overlap_at(&self, rest: Undecided) -> bool {
        !self.enabled.is_empty() && self.enabled.len() + self.edges(rest).len() > 1
    }
}

#[inline]
fn sort_out(edge: u32, node: Node, undecided: &mut Buffer<u32>, enabled: &mut Buffer<u32>) -> Result<()> {
    match node {
        FALSE => {}
        TRUE => enabled.push(edge)?,
        _ => undecided.extend_from_slice(&[edge, node])?,
    }
    Ok(())
}

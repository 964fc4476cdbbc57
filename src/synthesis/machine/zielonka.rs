//! The Zielonka tree of a condition, as a deterministic parity automaton over the colours of each step.
//!
//! A node is a set of atoms, and its children are the largest subsets whose recurrence gives the other verdict. So
//! the tree depends on what a formula means, and not on how it is written. It grows only where steps lead.

use std::ops::Range;

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::{Colour, Error, Formula, Result, Term};

/// A set of atoms. An atom is that a step has a colour, or that it lacks one.
pub(super) type Atoms = u64;

#[derive(Clone)]
struct Node {
    atoms: Atoms,
    parent: usize,
    depth: u32,
    /// `None` until they are needed.
    children: Option<Range<usize>>,
}

pub(super) struct Tree<'a> {
    formula: &'a Formula,
    /// Each atom's colour and whether the step has it, sorted.
    atoms: Buffer<(Colour, bool)>,
    nodes: Buffer<Node>,
    /// The priority of the root: even if it is accepted. Each level below has the next.
    least_priority: u32,
    values: Buffer<Option<bool>>,
    steps_left: usize,
    watch: &'a Watch,
}

/// The atom of a term, and whether the term wants it to recur.
fn atom_of(term: Term) -> Option<((Colour, bool), bool)> {
    let (has, recurs) =
        (matches!(term, Term::Inf(_) | Term::Fin(_)), matches!(term, Term::Inf(_) | Term::InfNot(_)));
    Some(((term.colour()?, has), recurs))
}

fn too_large() -> Error {
    Error::Limit("the condition's parity automaton is too large".into())
}

impl<'a> Tree<'a> {
    /// This and later calls are [`Error::Limit`] once they have taken `steps`.
    pub(super) fn new(formula: &'a Formula, steps: usize, watch: &'a Watch) -> Result<Self> {
        let mut atoms = Buffer::collect(formula.terms().iter().filter_map(|&term| Some(atom_of(term)?.0)))?;
        watch.sort(&mut atoms)?;
        atoms.dedup();
        if atoms.len() > Atoms::BITS as usize {
            return Err(too_large());
        }
        let all = (0..atoms.len()).fold(0, |all, atom| all | 1 << atom);
        let nodes = Buffer::from_slice(&[Node { atoms: all, parent: 0, depth: 0, children: None }])?;
        let mut tree = Self {
            formula,
            atoms,
            nodes,
            least_priority: 0,
            values: Buffer::new(),
            steps_left: steps,
            watch,
        };
        tree.least_priority = u32::from(tree.verdict(all, 0)? == Some(false));
        Ok(tree)
    }

    pub(super) fn spend(&mut self, steps: usize) -> Result<()> {
        self.steps_left = self.steps_left.checked_sub(steps).ok_or_else(too_large)?;
        self.watch.tick(steps)
    }

    /// The atoms of a step with these colours.
    pub(super) fn atoms_of(&self, colours: impl Iterator<Item = Colour>) -> Atoms {
        let bit = |atom| self.atoms.binary_search(&atom).map_or(0, |place| 1 << place);
        let lacking = self.atoms.iter().filter(|atom| !atom.1).fold(0, |all, &atom| all | bit(atom));
        colours.fold(lacking, |atoms, colour| atoms & !bit((colour, false)) | bit((colour, true)))
    }

    /// The first leaf under `node`. The automaton starts in that of node 0.
    pub(super) fn first_leaf(&mut self, mut node: usize) -> Result<usize> {
        while let Some(child) = self.children(node)?.next() {
            node = child;
        }
        Ok(node)
    }

    /// The leaf after a step with `atoms`, and the step's priority. The least that recurs is even on accepted runs.
    pub(super) fn step(&mut self, leaf: usize, atoms: Atoms) -> Result<(usize, u32)> {
        let (mut node, mut left) = (leaf, leaf);
        while atoms & !self.nodes[node].atoms != 0 {
            (node, left) = (self.nodes[node].parent, node);
        }
        let priority = self.least_priority + self.nodes[node].depth;
        if node == leaf {
            return Ok((leaf, priority));
        }
        // A child that this step would leave at once is passed over.
        let children = self.children(node)?;
        self.spend(children.len())?;
        let mut in_turn = (left + 1..children.end).chain(children.start..left);
        let next = in_turn.find(|&child| atoms & !self.nodes[child].atoms == 0).unwrap_or(children.start);
        // Only a whole round of the children counts, which leaves the winner free to choose how she completes it.
        Ok((self.first_leaf(next)?, priority + u32::from(next > left)))
    }

    /// Decides one atom after another, and keeps it before it drops it, so each set is found before its subsets.
    fn children(&mut self, parent: usize) -> Result<Range<usize>> {
        let Node { atoms, depth, children, .. } = self.nodes[parent].clone();
        if let Some(children) = children {
            return Ok(children);
        }
        let (first, wanted) = (self.nodes.len(), (self.least_priority + depth) % 2 == 1);
        let mut pending = Buffer::from_slice(&[(0, atoms)])?;
        while let Some((kept, open)) = pending.pop() {
            self.spend(self.nodes.len() - first)?;
            if self.nodes[first..].iter().any(|child| (kept | open) & !child.atoms == 0) {
                continue;
            }
            match self.verdict(kept, open)? {
                Some(verdict) if verdict != wanted => {}
                Some(_) => {
                    self.nodes.push(Node { atoms: kept | open, parent, depth: depth + 1, children: None })?
                }
                None => {
                    let atom = 1 << open.ilog2();
                    pending.extend([(kept, open ^ atom), (kept | atom, open ^ atom)])?;
                }
            }
        }
        self.nodes[parent].children = Some(first..self.nodes.len());
        Ok(first..self.nodes.len())
    }

    /// The formula's value if the `kept` atoms recur and none but some `open` ones besides, where that is plain.
    fn verdict(&mut self, kept: Atoms, open: Atoms) -> Result<Option<bool>> {
        self.spend(self.formula.terms().len())?;
        for &term in self.formula.terms() {
            let value = if let Some((atom, recurs)) = atom_of(term) {
                let bit = 1 << self.atoms.partition_point(|&other| other < atom);
                (open & bit == 0).then_some((kept & bit != 0) == recurs)
            } else if term.is_operator() {
                let (operands, deciding) =
                    ([(); 2].map(|()| self.values.pop().flatten()), Some(term == Term::Or));
                if operands.contains(&deciding) { deciding } else { operands[0].and(operands[1]) }
            } else {
                Some(term == Term::True)
            };
            self.values.push(value)?;
        }
        Ok(self.values.pop().flatten())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_automaton_accepts_the_loops_that_the_formula_does() -> Result<()> {
        let watch = Watch::unlimited();
        let colours = |set: usize| Vec::from_iter((0..4).filter(|colour| set >> colour & 1 == 1));
        for text in [
            "t",
            "Fin(0) & Inf(0)",
            "Inf(0) & Inf(1) & Inf(2) & Inf(3)",
            "(Fin(0) | Inf(1)) & (Fin(2) | Inf(3))",
            "Fin(0) & Inf(1) | Fin(2) & Inf(3) | Fin(!0)",
            "Inf(!0) & Inf(0) & (Fin(1) | Fin(!2) | Inf(3) & Inf(2))",
        ] {
            let formula = Formula::parse(text)?;
            let mut tree = Tree::new(&formula, usize::MAX, &watch)?;
            let mut leaf = tree.first_leaf(0)?;
            for word in 0..1 << 12 {
                let steps = [word & 15, word >> 4 & 15, word >> 8].map(colours);
                let mut least = u32::MAX;
                for (place, step) in steps.iter().cycle().take(3 * 16).enumerate() {
                    let priority;
                    (leaf, priority) = tree.step(leaf, tree.atoms_of(step.iter().copied()))?;
                    least = if place < 3 * 8 { u32::MAX } else { least.min(priority) };
                }
                let accepted = formula.accepts(&steps.each_ref().map(Vec::as_slice))?;
                assert_eq!(least % 2 == 0, accepted, "{text} on {steps:?}");
            }
        }
        Ok(())
    }
}

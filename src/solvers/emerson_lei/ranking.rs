//! Gives priorities to the labels of a subgame whose condition is parity.
//!
//! The formula alone may be parity on the atoms that occur. Or it may be so only because of which colours
//! occur together, as with Rabin pairs that form a chain.

use super::atoms::{Atom, Label, has, is_negated};
use super::subgames::Subgames;
use super::tree::{Node, Ranking, Tree};
use crate::base::memory::Buffer;
use crate::{Player, Result};

impl Subgames<'_> {
    /// Sets the priorities of `labels` by their atoms, and returns the highest.
    pub(super) fn rank_by_atoms(&mut self, labels: &[Label], ranking: &Ranking) -> Result<u32> {
        let negated = Buffer::collect(ranking.atoms.iter().copied().filter(|&(atom, _)| is_negated(atom)))?;
        ranking.atoms.iter().for_each(|&(atom, priority)| self.tallies[atom as usize] = priority);
        for &label in labels {
            let list = self.atoms.labels.get(label);
            self.watch.tick(list.len() + 1)?;
            let lacked = negated.iter().find(|&&(atom, _)| has(list, atom));
            let least = lacked.map_or(ranking.lowest, |ranked| ranked.1);
            self.priorities[label as usize] =
                list.iter().map(|&atom| self.tallies[atom as usize]).fold(least, u32::max);
        }
        ranking.atoms.iter().for_each(|&(atom, _)| self.tallies[atom as usize] = 0);
        Ok(ranking.atoms.first().map_or(ranking.lowest, |ranked| ranked.1))
    }

    /// Tries to set the priorities of `labels`, which have `atoms`, by peeling off those that decide alone.
    pub(super) fn rank_by_peeling(
        &mut self,
        labels: &[Label],
        atoms: &[Atom],
        tree: &mut Tree,
    ) -> Result<bool> {
        let (mut rest, mut atoms) = (Buffer::from_slice(labels)?, Buffer::from_slice(atoms)?);
        let mut peeled: Buffer<(Label, Player)> = Buffer::new();
        let mut priority = loop {
            match tree.node(&atoms, self.watch)? {
                &Node::Decided(winner) => break self.rank_by_atoms(&rest, &Ranking::constant(winner))?,
                Node::Parity(ranking) => break self.rank_by_atoms(&rest, ranking)?,
                Node::Branching { favoured, children } => {
                    let mut kept = Buffer::with_capacity(rest.len())?;
                    for &label in &rest {
                        let list = self.atoms.labels.get(label);
                        self.watch.tick(list.len() + children.dropped_by(0).len())?;
                        if children.all_drop(list) {
                            peeled.push((label, *favoured))?
                        } else {
                            kept.push(label)?
                        }
                    }
                    if kept.len() == rest.len() {
                        return Ok(false);
                    }
                    rest = kept;
                }
            }
            self.atoms_on(&rest, &mut atoms)?;
        };
        for &(label, winner) in peeled.iter().rev() {
            priority += (priority + u32::from(u8::from(winner))) % 2;
            self.priorities[label as usize] = priority;
        }
        Ok(true)
    }
}

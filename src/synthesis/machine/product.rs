//! One machine that does what several do side by side.

use super::{Machine, Synthesis};
use crate::base::memory::{Buffer, ListTable};
use crate::logic::diagrams::FALSE;
use crate::synthesis::Letters;
use crate::{Error, Result};

impl Synthesis<'_> {
    /// The smallest machine of `other`, which has the same signals, in this one's letters.
    pub(in crate::synthesis) fn adopt(&mut self, mut other: Self) -> Result<Machine> {
        let mut machine = other.machines.swap_remove(0);
        let mut functions = Buffer::collect(machine.iter().flatten().map(|exit| exit.0))?;
        let Letters { algebra, order, .. } = &mut self.letters;
        algebra.allow(self.specification.allowance().saturating_add(other.specification.allowance()));
        algebra.import(&mut other.letters.algebra, &mut functions, |level| {
            order.level(other.letters.order.proposition(level))
        })?;
        machine.iter_mut().flatten().zip(&functions).for_each(|(exit, &function)| exit.0 = function);
        Ok(machine)
    }

    /// Keeps to the letters of `other` too, which must leave the player a choice in every pair of states.
    pub(in crate::synthesis) fn run_beside(&mut self, other: &Machine) -> Result<()> {
        let (algebra, own) = (&mut self.letters.algebra, &self.machines[0]);
        let (mut pairs, mut product, limit) =
            (ListTable::default(), Machine::new(), algebra.watch.state_limit());
        // The table starts with the empty list, so a state is one below the number of its pair.
        pairs.intern(&[0, 0])?;
        while product.len() + 1 < pairs.len() {
            if product.len() >= limit {
                return Err(Error::Limit(format!(
                    "the machine of all parts has more than {limit} states, the state limit; a circuit needs no product"
                )));
            }
            let (pair, mut exits) = (pairs.get(product.len() as u32 + 1), Buffer::new());
            let (lefts, rights) = (&own[pair[0] as usize], &other[pair[1] as usize]);
            for (left, right) in lefts.iter().flat_map(|left| rights.iter().map(move |right| (left, right))) {
                algebra.spend(4)?;
                let letters = algebra.and(left.0, right.0)?;
                if letters != FALSE {
                    exits.push((letters, pairs.intern(&[left.1, right.1])? - 1))?;
                }
            }
            product.push(exits)?;
        }
        self.machines = Buffer::collect([product])?;
        Ok(())
    }
}

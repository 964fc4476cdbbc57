//! One round of the game in a state: the environment sets the inputs, and the controller picks an edge.
//!
//! An edge's *guard* holds for the inputs that some outputs extend to a letter of its label. A vertex for each
//! set of guards that hold together can mean exponentially many. Instead the environment shows its inputs one
//! by one, and whenever guards become true, the controller takes one of those edges or waits for more. It can
//! force the next state into a set exactly if every input enables an edge into that set, as in the plain
//! round, so the winners are the same.

use super::cofactors::{Cofactors, Undecided};
use super::function::Algebra;
use crate::Result;
use crate::memory::{Buffer, ListTable};

/// The longest [`Menu`] that is copied into those before it, which keeps the copying linear.
const LONGEST_COPIED: usize = 32;

const UNKNOWN: Menu = Menu::MAX;

/// A turn of the environment: it picks one of a set of offers.
pub(super) type Menu = u32;

/// A turn of the controller: it takes one of some edges, or waits for the environment's next menu.
pub(super) type Offer = u32;

/// The menu with which the environment can leave the controller no edge. No offer waits for it.
pub(super) const STUCK: Menu = ListTable::EMPTY;

/// The turns of all rounds. An edge is known by its place in its state, so states with equal labels share them.
#[derive(Default)]
pub(super) struct Rounds {
    menus: ListTable,
    /// Each is the menu to wait for, and then the edges.
    offers: ListTable,
    list: Buffer<u32>,
}

impl Rounds {
    pub(super) fn menu_count(&self) -> usize {
        self.menus.len()
    }

    pub(super) fn offer_count(&self) -> usize {
        self.offers.len()
    }

    pub(super) fn menu(&self, menu: Menu) -> &[Offer] {
        self.menus.get(menu)
    }

    /// The edges of an offer, and the menu that the controller may wait for instead.
    pub(super) fn offer(&self, offer: Offer) -> (&[u32], Menu) {
        let list = self.offers.get(offer);
        (&list[1..], list[0])
    }

    /// The first turn of the round in a state with these guards.
    pub(super) fn plan(&mut self, mut guards: Cofactors, algebra: &Algebra) -> Result<Menu> {
        let start = guards.start()?;
        let mut menus = Buffer::from_slice(&[STUCK])?;
        let mut pending = Buffer::from_slice(&[start])?;
        menus.resize(guards.count(), UNKNOWN)?;
        while let Some(&undecided) = pending.last() {
            if menus[undecided as usize] != UNKNOWN {
                pending.pop();
                continue;
            }
            match self.try_menu(undecided, &mut guards, &mut menus, algebra)? {
                Ok(menu) => menus[undecided as usize] = menu,
                Err(needed) => pending.push(needed)?,
            }
        }
        guards.start()?;
        self.after(&guards.enabled, menus[start as usize])
    }

    /// The menu for `undecided`, or else one whose menu has to be found first.
    fn try_menu(
        &mut self,
        undecided: Undecided,
        guards: &mut Cofactors,
        menus: &mut Buffer<Menu>,
        algebra: &Algebra,
    ) -> Result<Result<Menu, Undecided>> {
        let proposition = guards.next_proposition(undecided);
        let mut branches = [STUCK; 2];
        for (branch, value) in branches.iter_mut().zip([false, true]) {
            let rest = guards.assign(undecided, (proposition, value))?;
            menus.resize(guards.count(), UNKNOWN)?;
            *branch = match menus[rest as usize] {
                UNKNOWN => return Ok(Err(rest)),
                menu => self.after(&guards.enabled, menu)?,
            };
            if *branch == STUCK {
                return Ok(Ok(STUCK));
            }
        }
        let menu = self.union(branches)?;
        algebra.spend(self.list.len() / 4)?;
        Ok(Ok(menu))
    }

    /// The menu for the moment when the edges `enabled` become possible, and `next` would follow.
    fn after(&mut self, enabled: &[u32], next: Menu) -> Result<Menu> {
        if enabled.is_empty() {
            return Ok(next);
        }
        self.list.clear();
        // Where the environment has no choice, two turns of the controller are one.
        match *self.menus.get(next) {
            [only] if self.offers.get(only).len() <= LONGEST_COPIED => {
                self.list.extend_from_slice(self.offers.get(only))?;
            }
            _ => self.list.push(next)?,
        }
        self.list.extend_from_slice(enabled)?;
        self.list[1..].sort_unstable();
        let offer = self.offers.intern(&self.list)?;
        Ok(self.menus.intern(&[offer])?)
    }

    fn union(&mut self, menus: [Menu; 2]) -> Result<Menu> {
        self.list.clear();
        if menus[0] == menus[1] {
            return Ok(menus[0]);
        }
        for menu in menus {
            match self.menus.get(menu) {
                offers if offers.len() <= LONGEST_COPIED => self.list.extend_from_slice(offers)?,
                _ => self.list.push(self.offers.intern(&[menu])?)?,
            }
        }
        self.list.sort_unstable();
        self.list.dedup();
        Ok(self.menus.intern(&self.list)?)
    }
}

//! Small games whose sets are bit masks, with operations that count and can fail.

use std::cell::Cell;
use std::rc::Rc;

use muller::{Error, Player, Result, SetOperations};

/// In a step the owner picks one of the options, and the other player one of the states in it.
#[derive(Clone, Debug)]
pub struct State {
    pub owner: Player,
    pub options: Vec<u64>,
}

impl State {
    pub fn can_force(&self, player: Player, targets: u64) -> bool {
        if player == self.owner {
            self.options.iter().any(|option| option & !targets == 0)
        } else {
            self.options.iter().all(|option| option & targets != 0)
        }
    }
}

pub fn members(mask: u64) -> impl Iterator<Item = usize> {
    (0..64).filter(move |state| mask >> state & 1 == 1)
}

#[derive(Default)]
pub struct Counts {
    pub live: Cell<usize>,
    pub calls: Cell<usize>,
    pub forces: Cell<usize>,
    /// The number of the call that fails.
    pub failing: Cell<Option<usize>>,
    /// The state of a generator from which `force` answers.
    pub noise: Cell<Option<u64>>,
}

pub struct Mask(pub u64, Rc<Counts>);

impl Drop for Mask {
    fn drop(&mut self) {
        self.1.live.set(self.1.live.get() - 1);
    }
}

#[derive(Clone)]
pub struct Masks {
    pub states: Vec<State>,
    pub counts: Rc<Counts>,
}

impl Masks {
    pub fn new(states: Vec<State>) -> Self {
        Self { states, counts: Rc::default() }
    }

    pub fn all(&self) -> u64 {
        u64::MAX >> (64 - self.states.len())
    }

    pub fn set(&self, mask: u64) -> Mask {
        self.counts.live.set(self.counts.live.get() + 1);
        Mask(mask, self.counts.clone())
    }

    fn call(&self) -> Result<&Self> {
        let number = self.counts.calls.replace(self.counts.calls.get() + 1);
        if self.counts.failing.get() == Some(number) {
            Err(Error::Operation("refused".into()))
        } else {
            Ok(self)
        }
    }
}

impl SetOperations for Masks {
    type Set = Mask;

    fn unite(&self, a: &Mask, b: &Mask) -> Result<Mask> {
        Ok(self.call()?.set(a.0 | b.0))
    }

    fn intersect(&self, a: &Mask, b: &Mask) -> Result<Mask> {
        Ok(self.call()?.set(a.0 & b.0))
    }

    fn subtract(&self, a: &Mask, b: &Mask) -> Result<Mask> {
        Ok(self.call()?.set(a.0 & !b.0))
    }

    fn is_empty(&self, a: &Mask) -> Result<bool> {
        self.call().map(|_| a.0 == 0)
    }

    fn force(&self, player: Player, targets: &Mask, among: &Mask) -> Result<Mask> {
        self.counts.forces.set(self.counts.forces.get() + 1);
        if let Some(noise) = self.counts.noise.get() {
            let noise = noise.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            self.counts.noise.set(Some(noise));
            return Ok(self.call()?.set((noise >> 20) & (noise >> 33) & (noise >> 45)));
        }
        let forced = members(among.0).filter(|&state| self.states[state].can_force(player, targets.0));
        Ok(self.call()?.set(forced.map(|state| 1 << state).sum()))
    }
}

//! Counts the detours that a play takes from its controller's way.
//!
//! Each level of nested goals has an account. A detour is charged to one, and a goal clears those within it. So a
//! play that takes detours for ever also reaches, for ever, goals that are enough to win.

use crate::base::memory::{Buffer, TryClone};
use crate::{Edge, Game, Player, Result, Solution, Vertex};

/// What a step means for the accounts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Charge {
    Free,
    /// It is charged to the account of this level.
    Detour(u32),
    /// It clears the accounts from this level on.
    Goal(u32),
    /// It does so too, and this level's tour goes on to the goal with this number.
    Lap(u32, u32),
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Account {
    detours: u32,
    /// The goal that is due, where the controller itself keeps no count of the goals.
    pub(super) lap: u32,
}

pub(super) struct Shield {
    patience: u32,
    /// By level. The last is not empty.
    pub(super) accounts: Buffer<Account>,
    /// Whether the play has seen the colour that wins it.
    pub(super) is_won: bool,
}

impl Shield {
    pub(super) fn new(patience: u32) -> Self {
        Self { patience, accounts: Buffer::new(), is_won: false }
    }

    pub(super) fn affords(&self, charge: Charge) -> bool {
        let Charge::Detour(level) = charge else { return true };
        self.accounts.get(level as usize).is_none_or(|account| account.detours < self.patience)
    }

    /// Makes the room that [`enter`](Self::enter) needs.
    pub(super) fn prepare(&mut self, charge: Charge) -> Result<()> {
        let (Charge::Detour(level) | Charge::Lap(level, _)) = charge else { return Ok(()) };
        Ok(self.accounts.reserve((level as usize + 1).saturating_sub(self.accounts.len()))?)
    }

    pub(super) fn enter(&mut self, charge: Charge) {
        match charge {
            Charge::Free => {}
            Charge::Detour(level) => self.account(level).detours += 1,
            Charge::Goal(level) => self.accounts.truncate(level as usize),
            Charge::Lap(level, lap) => {
                self.accounts.truncate(level as usize);
                self.account(level).lap = lap;
            }
        }
        while self.accounts.last() == Some(&Account::default()) {
            self.accounts.pop();
        }
    }

    fn account(&mut self, level: u32) -> &mut Account {
        let levels = self.accounts.len().max(level as usize + 1);
        self.accounts.resize(levels, Account::default()).expect("room was made");
        &mut self.accounts[level as usize]
    }

    pub(super) fn save(&self, key: &mut Buffer<u32>) -> Result<()> {
        key.extend([u32::from(self.is_won), self.accounts.len() as u32])?;
        Ok(key.extend(self.accounts.iter().flat_map(|account| [account.detours, account.lap]))?)
    }

    pub(super) fn reset(&mut self) {
        *self = Self::new(self.patience);
    }

    pub(super) fn try_clone(&self) -> Result<Self> {
        Ok(Self { accounts: self.accounts.try_clone()?, ..*self })
    }
}

impl Game {
    /// Whether a play is won for `player` on coming to `at`, `by` an edge unless it starts there.
    pub(super) fn is_won_on(&self, player: Player, at: Vertex, by: Option<Edge>) -> bool {
        let is_seen = |colour| self.vertex_has(at, colour) || by.is_some_and(|by| self.step_has(by, colour));
        self.goal().is_some_and(|(colour, seeker)| seeker == player && is_seen(colour))
    }
}

impl Solution {
    /// Whether `player` still wins after `edge`, which leaves a vertex of her region where the play goes on.
    pub(super) fn is_safe(&self, player: Player, edge: Edge) -> bool {
        let game = self.game();
        match game.goal() {
            Some((colour, seeker)) if game.step_has(edge, colour) => seeker == player,
            _ => self.winner_if_decided(game.arena.targets[edge as usize]) == Some(player),
        }
    }
}

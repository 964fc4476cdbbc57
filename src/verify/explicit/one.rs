//! Player 1's half: its region is a trap, and every winning set there is conceded and can be left, or is refuted.

use super::{Border, CHOSEN, Checker, INSIDE, OUTSIDE};
use crate::base::memory::Buffer;
use crate::verify::{Reader, SetIndex, reject};
use crate::{Player, Result, Vertex};

impl Checker<'_> {
    pub(super) fn check_player_one(&mut self, reader: &mut Reader) -> Result<()> {
        self.check_region_is_trap()?;
        // From here on only plays within the region count.
        self.successors.retain(|to| self.winners[to as usize] == Some(Player::One), self.watch)?;
        let mut settled = Buffer::filled(self.game.sets.len(), false)?;
        reader.expect("concede")?;
        let conceded = reader.list(self.watch, Reader::set)?;
        for &set in &conceded {
            if std::mem::replace(&mut settled[set as usize], true) {
                return Err(reject(format_args!("set {set} is conceded twice")));
            }
            self.inside(set, |checker| checker.concede(set))?;
        }
        let index = SetIndex::new(self.game, &conceded, self.watch)?;
        while reader.eat("refute") {
            let set = reader.set()?;
            self.inside(set, |checker| checker.refute(set, &index, reader))?;
            settled[set as usize] = true;
        }
        reader.end("`refute` or the end of the certificate")?;
        for (set, members) in self.game.winning_sets().enumerate().filter(|&(set, _)| !settled[set]) {
            self.watch.tick(1 + members.len())?;
            if !members.is_empty() && members.iter().all(|vertex| self.is_claimed(vertex)) {
                return Err(reject(format_args!("set {set} lies in player 1's region and is not refuted")));
            }
        }
        Ok(())
    }

    fn is_claimed(&self, vertex: &Vertex) -> bool {
        self.winners[*vertex as usize] == Some(Player::One)
    }

    fn check_region_is_trap(&self) -> Result<()> {
        for vertex in (0..self.marks.len() as Vertex).filter(|vertex| self.is_claimed(vertex)) {
            let successors = self.successors.of(vertex);
            self.watch.tick(1 + successors.len())?;
            let fault = match self.owner(vertex) {
                _ if self.is_dead_end_won_by(vertex, Player::One) => continue,
                Player::Zero if !successors.iter().all(|to| self.is_claimed(to)) => "lets player 0 leave it",
                Player::One if !successors.iter().any(|to| self.is_claimed(to)) => "has no successor in it",
                _ => continue,
            };
            return Err(reject(format_args!("in player 1's region, vertex {} {fault}", self.name(vertex))));
        }
        Ok(())
    }

    fn concede(&mut self, set: u32) -> Result<()> {
        let border = self.border(set)?;
        if border.exits.is_empty() && border.vertices.is_empty() {
            return Err(reject(format_args!("set {set} is conceded, but has no exit in player 1's region")));
        }
        self.borders[set as usize] = Some(border);
        Ok(())
    }

    fn conceded(&self, set: u32) -> Result<&Border> {
        self.borders[set as usize].as_ref().ok_or_else(|| reject(format_args!("set {set} is not conceded")))
    }

    /// Checks one of the three reasons why player 0 does not hold `set`, the set at hand.
    fn refute(&mut self, set: u32, conceded: &SetIndex, reader: &mut Reader) -> Result<()> {
        if reader.eat("stuck") {
            let vertex = reader.vertex()?;
            if self.mark(vertex) == OUTSIDE || self.any_successor(vertex, |_| true)? {
                return Err(reject(format_args!("vertex {} is not stuck in set {set}", self.name(vertex))));
            }
        } else if reader.eat("subset") {
            let subset = reader.set()?;
            if !self.is_subset(subset)? || self.any_exit(self.conceded(subset)?, |_| true)? {
                return Err(reject(format_args!(
                    "set {subset} is not a subset of set {set} with no exit in it"
                )));
            }
        } else if reader.eat("trap") {
            return self.check_trap(set, reader.list(self.watch, Reader::vertex)?, conceded);
        } else {
            return Err(reader.expected("`stuck`, `subset` or `trap`"));
        }
        reader.expect(";")
    }

    fn check_trap(&mut self, set: u32, mut trap: Buffer<Vertex>, conceded: &SetIndex) -> Result<()> {
        self.watch.sort(&mut trap)?;
        trap.dedup();
        if trap.is_empty()
            || trap.len() >= self.members(set).len()
            || trap.iter().any(|&v| self.mark(v) == OUTSIDE)
        {
            return Err(reject(format_args!("the trap of set {set} is empty or is no proper subset of it")));
        }
        self.set_marks(&trap, CHOSEN)?;
        let trapped = |vertex: Vertex| self.mark(vertex) == CHOSEN;
        for &vertex in &trap {
            let fault = match self.owner(vertex) {
                Player::Zero if self.any_successor(vertex, |to| self.mark(to) == INSIDE)? => {
                    "lets player 0 leave it"
                }
                Player::One if !self.any_successor(vertex, trapped)? => "has no successor in it",
                _ => continue,
            };
            return Err(reject(format_args!(
                "in the trap of set {set}, vertex {} {fault}",
                self.name(vertex)
            )));
        }
        conceded.subsets(&trap, trapped, self.watch, |subset| {
            if self.any_exit(self.conceded(subset)?, trapped)? {
                return Ok(());
            }
            Err(reject(format_args!("set {subset} lies in the trap of set {set} and has no exit there")))
        })
    }
}

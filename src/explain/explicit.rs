//! The reasons in an explicit Muller game.

use std::cmp::Reverse;

use super::Explainer;
use crate::base::memory::Buffer;
use crate::solvers::explicit::reasons::{HeldSets, Members, Region, Rule};
use crate::text::Output;
use crate::{Player, Reason, Result, Vertex, Witness};

const SETS_LISTED: usize = 8;

impl Explainer<'_> {
    pub(super) fn explicit_reasons(&self, out: &mut Output) -> Result<()> {
        let held = self.solution.held_sets(self.watch)?;
        match self.winner {
            Player::Zero => self.why_zero_wins(&held, out),
            Player::One => self.why_one_wins(&held, out),
        }
    }

    fn why_zero_wins(&self, held: &HeldSets, out: &mut Output) -> Result<()> {
        let region = Region::new(held, self.solution.winners(), self.watch)?;
        let (mut is_used, mut used) = (Buffer::filled(self.game.sets.len(), false)?, Buffer::new());
        let reached = self.reachable(|vertex, next| {
            match region.rules[vertex as usize] {
                Some(Rule::Move(to)) => next.push(to)?,
                Some(Rule::Hold(set)) if std::mem::replace(&mut is_used[set as usize], true) => {}
                Some(Rule::Hold(set)) => {
                    used.push(set)?;
                    next.extend(self.exits(held, set)?.iter().map(|&(_, to)| to))?;
                }
                _ => next.extend_from_slice(held.edges.successors(vertex))?,
            }
            Ok(())
        })?;
        if let Some(Rule::Move(to)) = region.rules[self.vertex as usize] {
            writeln!(out, "Player 0 starts by moving to {}.", self.name(to))?;
        }
        if used.is_empty() {
            out.str("Whatever player 1 does, player 0 forces it into a dead end.\n")?;
        }
        self.dead_ends(&reached, out)?;
        if used.is_empty() {
            return Ok(());
        }
        out.str("Player 0 can force any endless play into a winning set that it holds: while player 1 stays in the set,\n")?;
        out.str("player 0 visits all of its vertices again and again.\n")?;
        self.each_set(&used, out, |set, out| self.how_held(held, set, out))
    }

    fn how_held(&self, held: &HeldSets, set: u32, out: &mut Output) -> Result<()> {
        match self.exits(held, set)?.first().copied() {
            None => out.str("    Player 1 cannot leave it.\n")?,
            Some((from, to)) => {
                let (from, to) = (self.name(from), self.name(to));
                writeln!(
                    out,
                    "    Player 1 can leave it, as from {from} to {to}, but only to where player 0 wins without it."
                )?;
            }
        }
        let steps = held.derive(set, self.watch)?.1;
        let subsets = steps
            .iter()
            .filter_map(|step| if let Rule::Hold(subset) = step.rule { Some(subset) } else { None });
        for (index, subset) in subsets.enumerate() {
            if index == SETS_LISTED {
                return out.str("    The same goes for further subsets.\n");
            }
            let members = self.sorted(subset)?;
            writeln!(
                out,
                "    The play may settle in its subset {}, but that is set {subset}, which player 0 holds too.",
                self.list(members.list())
            )?;
        }
        Ok(())
    }

    fn why_one_wins(&self, held: &HeldSets, out: &mut Output) -> Result<()> {
        let territory = Members::new(self.territory()?.iter().copied(), self.watch)?;
        writeln!(out, "Player 1 can keep the play in {}.", self.list(territory.list()))?;
        self.dead_ends(territory.list(), out)?;
        let mut within = Buffer::new();
        for (set, members) in (0..).zip(self.game.winning_sets()) {
            self.watch.tick(1 + members.len())?;
            if !members.is_empty() && members.iter().all(|&vertex| territory.contains(vertex)) {
                within.push(set)?;
            }
        }
        if within.is_empty() {
            return out.str("No winning set lies there.\n");
        }
        self.watch.sort_by_key(&mut within, |&set| (Reverse(self.game.sets.get(set as usize).len()), set))?;
        out.str("It can also keep the play from settling on any winning set that lies there.\n")?;
        self.each_set(&within, out, |set, out| self.how_spoiled(held, set, out))
    }

    fn how_spoiled(&self, held: &HeldSets, set: u32, out: &mut Output) -> Result<()> {
        let witness = Witness::of_set(held, set, self.watch)?;
        match (witness.reason(), witness.vertex().map(|vertex| self.name(vertex)), witness.subset()) {
            (Reason::Trap, Some(avoided), _) => {
                writeln!(
                    out,
                    "    Player 1 can avoid {avoided} for ever, by staying in {}.",
                    self.list(witness.trap())
                )?;
                out.str("    Player 0 has no move from there to the rest of the set.\n")
            }
            (_, Some(stuck), _) => writeln!(out, "    Vertex {stuck} has no successor in it."),
            (_, _, Some(subset)) => {
                write!(
                    out,
                    "    Player 0 holds its subset, set {subset}, which player 1 can leave only by leaving both"
                )?;
                self.way_out(held, subset as u32, out)
            }
            _ => {
                out.str("    Player 0 would win if the play stayed in it, but player 1 can leave")?;
                self.way_out(held, set, out)
            }
        }
    }

    /// Ends a sentence with an exit that stays in player 1's region.
    fn way_out(&self, held: &HeldSets, set: u32, out: &mut Output) -> Result<()> {
        let members = self.sorted(set)?;
        let ones = members.list().iter().filter(|&&vertex| held.edges.owner(vertex) == Player::One);
        let mut moves = ones.flat_map(|&from| held.edges.successors(from).iter().map(move |&to| (from, to)));
        match moves
            .find(|&(_, to)| !members.contains(to) && self.solution.winners()[to as usize] == Player::One)
        {
            Some((from, to)) => writeln!(out, ": from {} to {}.", self.name(from), self.name(to)),
            None => out.str(".\n"),
        }
    }

    fn each_set(
        &self,
        sets: &[u32],
        out: &mut Output,
        reason: impl Fn(u32, &mut Output) -> Result<()>,
    ) -> Result<()> {
        for &set in sets.iter().take(SETS_LISTED) {
            writeln!(out, "  Set {set} is {}.", self.list(self.sorted(set)?.list()))?;
            reason(set, out)?;
        }
        match sets.len().saturating_sub(SETS_LISTED) {
            0 => Ok(()),
            more => writeln!(out, "  And so on, for {more} more."),
        }
    }

    fn sorted(&self, set: u32) -> Result<Members> {
        Members::new(self.game.sets.get(set as usize).iter().copied(), self.watch)
    }

    /// The edges by which player 1 can leave a held set.
    fn exits(&self, held: &HeldSets, set: u32) -> Result<Buffer<(Vertex, Vertex)>> {
        let (members, mut exits) = (self.sorted(set)?, Buffer::new());
        for &from in members.list().iter().filter(|&&from| held.edges.owner(from) == Player::One) {
            let successors = held.edges.successors(from);
            self.watch.tick(1 + successors.len())?;
            exits.extend(successors.iter().filter(|&&to| !members.contains(to)).map(|&to| (from, to)))?;
        }
        Ok(exits)
    }

    pub(super) fn explicit_loop(&self, path: &[Vertex], out: &mut Output) -> Result<()> {
        let mut vertices = Buffer::from_slice(path)?;
        self.watch.sort(&mut vertices)?;
        vertices.dedup();
        let is_loop = |set: &[Vertex]| {
            set.len() == vertices.len() && set.iter().all(|v| vertices.binary_search(v).is_ok())
        };
        write!(out, "It sees {} infinitely often, which is ", self.list(&vertices))?;
        match self.game.winning_sets().position(is_loop) {
            Some(set) => writeln!(out, "winning set {set}."),
            None => out.str("no winning set.\n"),
        }
    }
}

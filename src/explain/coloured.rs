//! The reasons in a game with priorities or colours.

use std::fmt;

use super::Explainer;
use super::blame::{Blame, is_foregone};
use super::words::braces;
use crate::base::memory::Buffer;
use crate::cores::stated;
use crate::text::Output;
use crate::{Colour, Condition, Edge, Formula, Parity, Player, Result};

/// A longer formula would bury the reason.
const TERMS_SHOWN: usize = 200;

impl Explainer<'_> {
    pub(super) fn coloured_reasons(&self, out: &mut Output) -> Result<()> {
        let (winner, loser) = (self.winner, self.winner.opponent());
        if let Condition::Reachability(colour) | Condition::Safety(colour) = self.game.condition() {
            let seeker = if matches!(self.game.condition(), Condition::Safety(_)) {
                Player::One
            } else {
                Player::Zero
            };
            writeln!(out, "Player {seeker} wins a play as soon as it sees colour {colour}.")?;
            let territory = self.territory()?;
            if winner == seeker {
                writeln!(
                    out,
                    "Whatever player {loser} does, player {winner} can force the play there, unless it ends first."
                )?;
            } else {
                writeln!(
                    out,
                    "Player {winner} can keep the play in {} without that colour.",
                    self.list(&territory)
                )?;
            }
            return self.dead_ends(&territory, out);
        }
        let territory = self.territory()?;
        self.state_condition(out)?;
        writeln!(
            out,
            "Player {winner} can keep the play in {}, which player {loser} cannot leave.",
            self.list(&territory)
        )?;
        self.dead_ends(&territory, out)?;
        write!(out, "Its strategy wins every loop that player {loser} can force there")?;
        let Some(moves) = self.solution.parity_moves().ok() else { return out.str(".\n") };
        out.str(", and needs no memory.\n")?;
        if self.game.owners()[self.vertex as usize] == winner
            && self.game.id(moves[self.vertex as usize]).is_some()
        {
            writeln!(
                out,
                "From {} it always moves to {}.",
                self.name(self.vertex),
                self.name(moves[self.vertex as usize])
            )?;
        }
        Ok(())
    }

    fn state_condition(&self, out: &mut Output) -> Result<()> {
        match self.game.condition() {
            Condition::Parity(parity) => {
                let side = if parity.winner(0) == self.winner { "even" } else { "odd" };
                let (winner, extreme) = (self.winner, extreme(parity));
                writeln!(
                    out,
                    "Player {winner} wins a play if the {extreme} priority seen infinitely often is {side}."
                )
            }
            Condition::EmersonLei(_) => {
                write!(
                    out,
                    "Player {} wins a play if the colours seen infinitely often {} ",
                    self.winner,
                    self.verb()
                )?;
                let (formula, winner) = (stated(self.game)?, self.winner);
                write_formula(formula, out)?;
                if is_foregone(self.solution.game(), self.vertex, winner, self.watch)? {
                    writeln!(out, "Player {winner} wins every play from here, whatever anyone does.")?;
                }
                Blame::tell(self.blame.as_ref(), formula, &format!("player {winner}"), out)
            }
            _ => Ok(()),
        }
    }

    fn verb(&self) -> &'static str {
        if self.winner == Player::Zero { "satisfy" } else { "do not satisfy" }
    }

    pub(super) fn coloured_loop(&self, edges: &[Edge], out: &mut Output) -> Result<()> {
        let sources = edges.iter().map(|&edge| self.game.arena.sources[edge as usize]);
        match self.game.condition() {
            Condition::Parity(parity) => {
                let priorities = sources.map(|vertex| (self.game.priority(vertex).unwrap_or(0), vertex));
                let deciding = if parity.is_max() { priorities.max() } else { priorities.min() };
                let (priority, vertex) = deciding.expect("a loop has an edge");
                let side = if priority % 2 == 0 { "even" } else { "odd" };
                writeln!(
                    out,
                    "The {} priority on the loop is {priority}, at {}, and that is {side}.",
                    extreme(parity),
                    self.name(vertex)
                )
            }
            Condition::Reachability(colour) | Condition::Safety(colour) => {
                writeln!(out, "It never sees colour {colour}.")
            }
            _ => {
                let mut colours = Buffer::new();
                for (&edge, vertex) in edges.iter().zip(sources) {
                    colours.extend_from_slice(self.game.vertex_colours(vertex)?)?;
                    colours.extend_from_slice(self.game.edge_colours(edge)?)?;
                    self.watch.tick(1)?;
                }
                self.watch.sort(&mut colours)?;
                colours.dedup();
                if let Some(specification) = &self.game.specification {
                    colours.retain(|colour| specification.complements.binary_search(colour).is_err());
                }
                writeln!(
                    out,
                    "It sees the colours {} infinitely often, and its steps {} the condition.",
                    Colours(&colours),
                    self.verb()
                )
            }
        }
    }
}

fn extreme(parity: Parity) -> &'static str {
    if parity.is_max() { "highest" } else { "lowest" }
}

pub(super) fn write_formula(formula: &Formula, out: &mut Output) -> Result<()> {
    match formula.terms().len() {
        ..=TERMS_SHOWN => writeln!(out, "{formula}."),
        terms => writeln!(out, "the game's formula of {terms} terms."),
    }
}

pub(super) struct Colours<'a>(pub(super) &'a [Colour]);

impl fmt::Display for Colours<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        braces(f, self.0.iter())
    }
}

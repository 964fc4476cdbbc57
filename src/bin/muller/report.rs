//! Who wins where, for a person and as JSON.

use std::io::Write;
use std::time::Duration;

use muller::{Game, Player, Solution, Vertex};

use crate::escape::Json;
use crate::failure::Result;
use crate::lists::LISTED;
use crate::trace;

const PLAYERS: [Player; 2] = [Player::Zero, Player::One];

pub struct Report<'a> {
    /// Given if there are several games.
    pub file: Option<&'a str>,
    pub automaton: Option<usize>,
    pub solution: &'a Solution,
    /// Whether to show each step of Horn's algorithm.
    pub trace: bool,
    pub stats: bool,
    pub read: Duration,
    pub solve: Duration,
}

impl Report<'_> {
    pub fn plain(&self, out: &mut dyn Write) -> Result {
        let game = self.solution.game();
        match (self.file, self.automaton) {
            (Some(file), Some(number)) => writeln!(out, "==> {file}, automaton {number} <==")?,
            (Some(file), None) => writeln!(out, "==> {file} <==")?,
            (None, _) => {}
        }
        if let Ok(realizable) = self.solution.is_realizable() {
            writeln!(out, "{}", verdict(realizable))?;
        }
        if let Some((start, winner)) = self.start() {
            write!(out, "Player {winner} wins from the start, vertex ")?;
            describe(game, start, out)?;
            writeln!(out, ".")?;
        }
        let counts = PLAYERS.map(|player| self.region(player).count());
        let total = counts[0] + counts[1];
        for (player, count) in PLAYERS.into_iter().zip(counts) {
            let noun = if total == 1 { "vertex" } else { "vertices" };
            write!(out, "Player {player} wins {count} of {total} {noun}")?;
            for (index, vertex) in self.region(player).take(LISTED).enumerate() {
                write!(out, "{}", if index == 0 { ": " } else { ", " })?;
                describe(game, vertex, out)?;
            }
            if count > LISTED {
                write!(out, " and {} more (--json lists all)", count - LISTED)?;
            }
            writeln!(out, ".")?;
        }
        trace::write(out, self.solution, self.trace)?;
        if self.stats {
            // A technique that did not run is left out.
            let statistics = self.solution.statistics().iter();
            for (name, value) in statistics.filter(|&(name, value)| value > 0 || !name.contains('.')) {
                writeln!(out, "{name:<24} {value:>12}")?;
            }
        }
        Ok(())
    }

    pub fn json(&self, out: &mut dyn Write) -> Result {
        let game = self.solution.game();
        write!(out, "{{")?;
        if let Some(file) = self.file {
            write!(out, "\"file\": {}, ", Json(file))?;
        }
        if let Some(number) = self.automaton {
            write!(out, "\"automaton\": {number}, ")?;
        }
        for player in PLAYERS {
            write!(out, "\"win{player}\": [")?;
            numbers(self.region(player).filter_map(|vertex| game.id(vertex)), out)?;
            write!(out, "], ")?;
        }
        let start = serde_json::to_string(&game.start().and_then(|start| game.id(start)))?;
        let winner = serde_json::to_string(&self.start().map(|(_, winner)| u8::from(winner)))?;
        write!(out, "\"start\": {start}, \"winner\": {winner}, ")?;
        if let Ok(realizable) = self.solution.is_realizable() {
            write!(out, "\"realizable\": {realizable}, ")?;
        }
        let (read, solve) = (self.read.as_secs_f64(), self.solve.as_secs_f64());
        write!(out, "\"seconds\": {{\"read\": {read:.6}, \"solve\": {solve:.6}}}")?;
        if self.stats {
            let entries =
                self.solution.statistics().iter().map(|(name, value)| format!("{}: {value}", Json(name)));
            write!(out, ", \"statistics\": {{{}}}", Vec::from_iter(entries).join(", "))?;
        }
        trace::write_json(out, self.solution, self.trace)?;
        Ok(writeln!(out, "}}")?)
    }

    fn start(&self) -> Option<(Vertex, Player)> {
        self.solution.game().start().map(|start| (start, self.solution.winners()[start as usize]))
    }

    /// The file's own vertices that `player` wins.
    fn region(&self, player: Player) -> impl Iterator<Item = Vertex> {
        self.solution.region(player).filter(|&vertex| self.solution.game().id(vertex).is_some())
    }
}

/// The word that SYNTCOMP's tools print.
pub fn verdict(realizable: bool) -> &'static str {
    if realizable { "REALIZABLE" } else { "UNREALIZABLE" }
}

/// Writes a vertex's id and name. The name is escaped, so that it cannot drive the terminal.
fn describe(game: &Game, vertex: Vertex, out: &mut dyn Write) -> Result {
    write!(out, "{}", game.id(vertex).unwrap_or(vertex.into()))?;
    if let Some(name) = game.name(vertex) {
        write!(out, " {}", Json(name))?;
    }
    Ok(())
}

/// Writes numbers with commas between them, in blocks, since a region can have millions.
fn numbers(ids: impl Iterator<Item = u64>, out: &mut dyn Write) -> Result {
    const BLOCK: usize = 1 << 12;
    let mut block = Vec::new();
    for (index, id) in ids.enumerate() {
        if index > 0 {
            block.extend_from_slice(b", ");
        }
        serde_json::to_writer(&mut block, &id)?;
        if block.len() >= BLOCK {
            out.write_all(&block)?;
            block.clear();
        }
    }
    Ok(out.write_all(&block)?)
}

//! Explanations and drawings, for people. Their wording and layout may change between versions.

mod blame;
mod coloured;
mod draw;
mod explicit;
mod pursuit;
#[cfg(feature = "synthesis")]
mod specification;
mod words;

use std::io::Write;

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::game::Named;
use crate::text::Output;
use crate::{Colour, ConditionKind, Error, Game, Lasso, Options, Player, Result, Solution, Vertex};
use blame::Blame;
use coloured::Colours;
use words::{Path, Vertices};

impl Solution {
    /// Writes in plain words why the winner at `vertex` wins there, with a play.
    ///
    /// For a formula it names a [`core`](Self::core), and the loser of the play tries for the colours in that.
    /// Otherwise the play is a [`lasso`](Self::lasso).
    ///
    /// Without a vertex it takes the start, or if there is none, the first vertex of each player's region.
    pub fn write_explanation(
        &self,
        vertex: Option<Vertex>,
        mut writer: impl Write,
        options: &Options,
    ) -> Result<()> {
        vertex.map(|vertex| self.winner(vertex)).transpose()?;
        let watch = &self.ledger().watch(options);
        watch.phase("explaining", 0)?;
        self.in_force(watch)?.0.explain(vertex, &mut writer, watch)
    }

    fn explain(&self, vertex: Option<Vertex>, mut writer: impl Write, watch: &Watch) -> Result<()> {
        let game = self.game();
        let first = |player| self.region(player).find(|&vertex| game.id(vertex).is_some());
        let vertices = match vertex.or(game.start()) {
            Some(vertex) => [Some(vertex), None],
            None => [first(Player::Zero), first(Player::One)],
        };
        let mut out = Output::new(&mut writer)?;
        if vertices == [None, None] {
            out.str(if game.open_count() == 0 {
                "The game has no vertex.\n"
            } else {
                "No vertex is decided yet.\n"
            })?;
        }
        for (index, vertex) in vertices.into_iter().flatten().enumerate() {
            out.str(if index == 0 { "" } else { "\n" })?;
            #[cfg(feature = "synthesis")]
            if specification::explain(self, vertex, &mut out, watch)? {
                continue;
            }
            match self.winner_if_decided(vertex) {
                Some(winner) => {
                    let has_formula = game.condition_kind() == ConditionKind::EmersonLei;
                    let blame = if has_formula { Blame::new(self, vertex, watch)? } else { None };
                    Explainer { solution: self.finished_for(winner), game, vertex, winner, blame, watch }
                        .write(&mut out)?
                }
                None => writeln!(out, "Who wins from vertex {} {}.", Named(game, vertex), self.doubt())?,
            }
        }
        out.finish()
    }

    /// The lasso, unless it passes the limit on its length.
    fn listable_lasso(&self, vertex: Vertex, watch: &Watch) -> Result<Option<Lasso>> {
        match self.lasso_watched(vertex, watch) {
            Err(Error::Limit(_)) => Ok(None),
            lasso => lasso.map(Some),
        }
    }
}

struct Explainer<'a> {
    /// That of a finished game, while `game` is the host's.
    solution: &'a Solution,
    game: &'a Game,
    vertex: Vertex,
    winner: Player,
    blame: Option<Blame>,
    watch: &'a Watch,
}

impl Explainer<'_> {
    fn write(&self, out: &mut Output) -> Result<()> {
        let (lasso, aims) = self.sample()?;
        writeln!(out, "Player {} wins from vertex {}.\n", self.winner, self.name(self.vertex))?;
        if self.game.condition_kind() == ConditionKind::Explicit {
            self.explicit_reasons(out)?;
        } else {
            self.coloured_reasons(out)?;
        }
        match lasso {
            Some(lasso) => self.play(&lasso, aims, out),
            None => out.str("\nThe loop of a play that it wins is too long to list.\n"),
        }
    }

    /// A play that the winner wins by the core alone, and the colours that the loser tries for in it.
    fn sample(&self) -> Result<(Option<Lasso>, &[Colour])> {
        let solution = self.blame.as_ref().map_or(self.solution, |blame| &blame.solution);
        if let Some(Blame { aims, .. }) = self.blame.as_ref().filter(|blame| !blame.aims.is_empty()) {
            let pursue = |watch: &Watch| pursuit::lasso(solution, self.vertex, aims, watch);
            if let Some(lasso) = blame::if_quick(self.game, self.watch, pursue)?.flatten() {
                return Ok((Some(lasso), aims));
            }
        }
        Ok((solution.listable_lasso(self.vertex, self.watch)?, &[]))
    }

    fn play(&self, lasso: &Lasso, aims: &[Colour], out: &mut Output) -> Result<()> {
        let (stem, cycle) = (lasso.stem_vertices(), lasso.loop_vertices());
        let (winner, loser) = (self.winner, self.winner.opponent());
        match aims {
            [] => writeln!(out, "\nA short play that player {winner} wins:")?,
            _ => writeln!(
                out,
                "\nA play that player {winner} wins, in which player {loser} tries for {}:",
                Colours(aims)
            )?,
        }
        let Some(&entry) = cycle.first() else {
            writeln!(out, "  {}", Path(self.game, stem))?;
            return self.ending(lasso, out);
        };
        let vertices = Buffer::collect(stem.iter().chain(cycle).copied().chain([entry]))?;
        if !stem.is_empty() {
            writeln!(out, "  first:    {}", Path(self.game, &vertices[..=stem.len()]))?;
        }
        writeln!(out, "  for ever: {}", Path(self.game, &vertices[stem.len()..]))?;
        if self.game.condition_kind() == ConditionKind::Explicit {
            self.explicit_loop(cycle, out)
        } else {
            self.coloured_loop(lasso.loop_edges(), out)
        }
    }

    fn ending(&self, lasso: &Lasso, out: &mut Output) -> Result<()> {
        let (vertices, winner) = (lasso.stem_vertices(), self.winner);
        let last = vertices[vertices.len() - 1];
        if let Ok(colour) = self.game.deciding_colour() {
            let on_edge = lasso.stem_edges().last().is_some_and(|&edge| self.game.step_has(edge, colour));
            if on_edge || self.game.vertex_colours(last)?.contains(&colour) {
                return writeln!(out, "It has seen colour {colour}, so player {winner} has won.");
            }
        }
        if self.game.as_given().assumption(last).is_some() {
            return writeln!(out, "It ends at {}, where player {winner} is assumed to win.", self.name(last));
        }
        if self.game.specification.is_none() {
            return writeln!(out, "It ends at the dead end {}, where player {winner} wins.", self.name(last));
        }
        let state = vertices.iter().rfind(|&&vertex| self.game.id(vertex).is_some());
        let state = self.name(state.copied().unwrap_or(last));
        writeln!(out, "In state {state} the environment then sets inputs that no edge matches.")
    }

    fn name(&self, vertex: Vertex) -> Named<'_> {
        Named(self.game, vertex)
    }

    fn list<'a>(&'a self, vertices: &'a [Vertex]) -> Vertices<'a> {
        Vertices(self.game, vertices)
    }

    /// The vertices that plays from the vertex can reach, in increasing order, if `next` gives each one's moves.
    fn reachable(
        &self,
        mut next: impl FnMut(Vertex, &mut Buffer<Vertex>) -> Result<()>,
    ) -> Result<Buffer<Vertex>> {
        let mut seen = Buffer::filled(self.game.vertex_count(), false)?;
        let mut waiting = Buffer::from_slice(&[self.vertex])?;
        while let Some(vertex) = waiting.pop() {
            self.watch.tick(1)?;
            if !std::mem::replace(&mut seen[vertex as usize], true) {
                let before = waiting.len();
                next(vertex, &mut waiting)?;
                self.watch.tick(waiting.len() - before)?;
            }
        }
        Ok(Buffer::collect((0..).zip(&seen).filter(|&(_, &seen)| seen).map(|(vertex, _)| vertex))?)
    }

    /// The part of the winner's region that plays from the vertex can reach without leaving it.
    fn territory(&self) -> Result<Buffer<Vertex>> {
        let successors = self.game.arena.successors(self.watch)?;
        let won = |&to: &Vertex| self.solution.winners()[to as usize] == self.winner;
        self.reachable(|vertex, next| Ok(next.extend(successors.of(vertex).iter().copied().filter(won))?))
    }

    /// Mentions the dead ends among `vertices` that the winner wins.
    fn dead_ends(&self, vertices: &[Vertex], out: &mut Output) -> Result<()> {
        let successors = self.game.arena.successors(self.watch)?;
        let winner = |vertex: Vertex| self.game.dead_ends().winner(self.game.owners()[vertex as usize]);
        let ends =
            vertices.iter().copied().filter(|&end| successors.degree(end) == 0 && winner(end) == self.winner);
        let is_assumed = |&end: &Vertex| self.game.as_given().assumption(end).is_some();
        let assumed = Buffer::collect(ends.clone().filter(is_assumed))?;
        if !assumed.is_empty() {
            writeln!(out, "Player {} is assumed to win at {}.", self.winner, self.list(&assumed))?;
        }
        let ends = Buffer::collect(ends.filter(|end| !self.game.is_on_frontier(*end) && !is_assumed(end)))?;
        if ends.is_empty() {
            return Ok(());
        }
        if self.game.specification.is_some() {
            return writeln!(out, "Player {} wins if it sets inputs that no edge matches.", self.winner);
        }
        writeln!(
            out,
            "Player {} wins if the play ends at a dead end among {}.",
            self.winner,
            self.list(&ends)
        )
    }
}

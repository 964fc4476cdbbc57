//! Writes parity games, and games whose formula is a parity condition in disguise.

use std::borrow::Cow;

use super::portable;
use crate::acceptance;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::formats::written_ids::WrittenIds;
use crate::text::Output;
use crate::text::escape::Json;
use crate::text::names::can_be_verbatim;
use crate::{Condition, Error, Game, Parity, Player, Priority, Result, Vertex};

/// A parity game as the file will have it.
pub(super) struct Written<'a> {
    pub(super) game: Cow<'a, Game>,
    pub(super) parity: Parity,
}

impl<'a> Written<'a> {
    pub(super) fn new(game: &'a Game, watch: &Watch) -> Result<Self> {
        let unsupported = || {
            Error::Unsupported(format!(
                "the PGSolver format has priorities only, and cannot express this game's {} condition",
                game.condition_kind()
            ))
        };
        let written = match game.condition() {
            Condition::Parity(parity) => Self { game: Cow::Borrowed(game), parity },
            Condition::EmersonLei(formula) => {
                let priorities =
                    acceptance::edge_priorities(game, formula, watch)?.ok_or_else(unsupported)?;
                let game = Cow::Owned(with_vertex_priorities(game, &priorities, watch)?);
                Self { game, parity: Parity::MaxEven }
            }
            _ => return Err(unsupported()),
        };
        if !watch.options().portable {
            return Ok(written);
        }
        Ok(Self { game: Cow::Owned(portable::version_of(&written, watch)?), parity: Parity::MaxEven })
    }

    /// The start, if it takes a statement to make all tools agree on it.
    pub(super) fn stated_start(&self, ids: &WrittenIds, watch: &Watch) -> Option<Vertex> {
        self.game.start().filter(|&start| (start != 0 || ids.of(0) != 0) && !watch.options().portable)
    }
}

pub(crate) fn write(game: &Game, out: &mut Output, watch: &Watch) -> Result<()> {
    let written = Written::new(game, watch)?;
    let game = &*written.game;
    let to_max_even = conversion(written.parity, game.given_priorities())?;
    let (ids, successors) = (WrittenIds::new(game), game.arena.successors(watch)?);
    // Oink takes the highest id as well as the count; PGSolver and mCRL2 take only that.
    writeln!(out, "parity {};", ids.highest())?;
    let stated = written.stated_start(&ids, watch);
    if let Some(start) = stated {
        writeln!(out, "start {};", ids.of(start))?;
    }
    let first = game.start().filter(|_| stated.is_none());
    let others = (0..game.vertex_count() as Vertex).filter(|&vertex| Some(vertex) != first);
    for vertex in first.into_iter().chain(others) {
        out.number(ids.of(vertex))?;
        out.str(" ")?;
        out.number(to_max_even(game.priority(vertex)?))?;
        // Nobody chooses at a dead end, so it can belong to whoever loses there.
        let owner = game.owners()[vertex as usize];
        let owner =
            if successors.degree(vertex) > 0 { owner } else { game.dead_ends().winner(owner).opponent() };
        ids.write_vertex(vertex, owner, out, watch)?;
        if let Some(name) = game.name(vertex) {
            watch.tick(name.len())?;
            if can_be_verbatim(name) { write!(out, " \"{name}\"") } else { write!(out, " {}", Json(name)) }?;
        }
        out.str(";\n")?;
    }
    Ok(())
}

/// A vertex takes the least priority of its edges, and each edge with a higher one gets a vertex in its middle.
fn with_vertex_priorities(game: &Game, edge_priorities: &[u32], watch: &Watch) -> Result<Game> {
    let (count, ids) = (game.vertex_count(), WrittenIds::new(game));
    let mut least = Buffer::filled(count, None)?;
    for ((from, _), &priority) in game.edges().zip(edge_priorities) {
        watch.tick(1)?;
        least[from as usize] = Some(least[from as usize].unwrap_or(priority).min(priority));
    }
    let mut copy = Game::new();
    copy.add_vertices(game.owners())?;
    copy.set_ids(count, Buffer::collect((0..count as Vertex).map(|vertex| ids.of(vertex)))?)?;
    copy.set_start(game.start())?;
    copy.set_dead_ends(game.dead_ends());
    for (vertex, least) in (0..).zip(&least) {
        watch.tick(8)?;
        copy.set_priority(vertex, least.unwrap_or(0).into())?;
        copy.set_name(vertex, game.name(vertex).unwrap_or_default())?;
    }
    for ((from, to), &priority) in game.edges().zip(edge_priorities) {
        watch.tick(8)?;
        if least[from as usize] == Some(priority) {
            copy.add_edge(from, to)?;
        } else {
            let middle = copy.add_vertex(Player::Zero)?;
            copy.set_priority(middle, priority.into())?;
            copy.add_edges(&[from, middle], &[middle, to])?;
        }
    }
    Ok(copy)
}

/// What turns `priorities`, read by `parity`, into max-even ones with the same winners.
pub(super) fn conversion(
    parity: Parity,
    priorities: &[Priority],
) -> Result<impl Fn(Priority) -> Priority + use<>> {
    let highest = priorities.iter().copied().max().unwrap_or(0);
    let pivot = if parity.is_max() { 0 } else { highest };
    let shift = Priority::from(parity.winner(pivot) == Player::One);
    if highest.checked_add(shift).is_none() {
        return Err(Error::Unsupported(format!(
            "the {parity} priority {highest} has no max even counterpart in 64 bits"
        )));
    }
    Ok(move |priority: Priority| priority.abs_diff(pivot) + shift)
}

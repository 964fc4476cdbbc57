//! The PGSolver format: max-even parity games in which a stuck player loses.

use super::listing::{self, Listing};
use super::written_ids::WrittenIds;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::solvers;
use crate::text::{Output, Scanner};
use crate::{Condition, DeadEnds, Error, Game, Parity, Player, Priority, Result, Vertex};

pub(super) fn read(scanner: &mut Scanner, watch: &Watch) -> Result<Game> {
    let declared = header(scanner, watch)?;
    let (listed, priorities) = listing::read(scanner, watch, statements)?;
    if priorities.is_empty() && declared > 0 {
        return Err(scanner.expected("a vertex's id"));
    }
    let first = (!priorities.is_empty()).then(|| listed.vertex(0));
    let priorities = listed.by_vertex(priorities, watch)?;
    let mut game = listed.game;
    game.set_dead_ends(DeadEnds::StuckLoses);
    game.set_priorities(0, &priorities)?;
    game.set_start(game.start().or(first))?;
    Ok(game)
}

/// The number in the header, if there is one. Tools disagree on whether it is the count or the highest id.
fn header(scanner: &mut Scanner, watch: &Watch) -> Result<u64> {
    scanner.skip_comments(watch)?;
    if !scanner.keyword("parity") {
        return Ok(0);
    }
    let declared = scanner.number("the number of vertices")?;
    scanner.end_statement()?;
    Ok(declared)
}

fn statements(scanner: &mut Scanner, listing: &mut Listing, watch: &Watch) -> Result<Buffer<Priority>> {
    let mut priorities = Buffer::new();
    // Files are spelled one way throughout, so after a miss the quick way is tried only now and then.
    let mut retry_at = 0;
    while scanner.next_statement(watch)? {
        if scanner.at_digit() {
            if priorities.len() >= retry_at {
                if listing.plain_vertices(scanner, Some(&mut priorities), watch)? {
                    continue;
                }
                retry_at = priorities.len() + 32;
            }
            listing.id(scanner)?;
            priorities.push(scanner.number("a priority")?)?;
            listing.vertex(scanner, watch)?;
        } else if scanner.keyword("start") {
            listing.start(scanner)?;
        } else if ["win", "deadends"].iter().any(|word| { *scanner }.keyword(word)) {
            let message = "this is a statement of the muller format, whose files begin with `muller v1;`";
            return Err(scanner.error_at(scanner.offset(), message));
        } else {
            return Err(scanner.expected("a vertex's id or `start`"));
        }
    }
    Ok(priorities)
}

pub(super) fn write(game: &Game, out: &mut Output, watch: &Watch) -> Result<()> {
    let priorities = match game.condition() {
        Condition::Parity(parity) => return write_parity(game, parity, out, watch),
        Condition::EmersonLei(formula) => solvers::edge_priorities(game, formula, watch)?,
        _ => None,
    };
    let Some(priorities) = priorities else {
        return Err(Error::Unsupported(format!(
            "the PGSolver format has priorities only, and cannot express this game's {} condition",
            game.condition_kind()
        )));
    };
    write_parity(&with_vertex_priorities(game, &priorities, watch)?, Parity::MaxEven, out, watch)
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

fn write_parity(game: &Game, parity: Parity, out: &mut Output, watch: &Watch) -> Result<()> {
    let to_max_even = conversion(parity, game.given_priorities())?;
    let (ids, successors) = (WrittenIds::new(game), game.arena.successors(watch)?);
    let vertices = 0..game.vertex_count() as Vertex;
    // Oink takes the highest id as well as the count; PGSolver and mCRL2 take only that.
    writeln!(out, "parity {};", vertices.clone().map(|vertex| ids.of(vertex)).max().unwrap_or(0))?;
    if let Some(start) = game.start().filter(|&start| start != 0) {
        writeln!(out, "start {};", ids.of(start))?;
    }
    for (vertex, &owner) in vertices.zip(game.owners()) {
        out.number(ids.of(vertex))?;
        out.str(" ")?;
        out.number(to_max_even(game.priority(vertex)?))?;
        if successors.degree(vertex) > 0 || game.dead_ends().winner(owner) != owner {
            ids.write_vertex(vertex, out, watch)?;
            continue;
        }
        // Nobody chooses at a dead end, so it can belong to whoever loses there.
        watch.tick(1)?;
        write!(out, " {}", owner.opponent())?;
        if let Some(name) = game.name(vertex) {
            out.str(" ")?;
            out.quoted(name)?;
        }
        out.str(";\n")?;
    }
    Ok(())
}

/// What turns `priorities`, read by `parity`, into max-even ones with the same winners.
fn conversion(parity: Parity, priorities: &[Priority]) -> Result<impl Fn(Priority) -> Priority> {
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

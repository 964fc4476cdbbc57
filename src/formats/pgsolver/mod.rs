//! The PGSolver format: max-even parity games in which a stuck player loses.

mod portable;
mod writer;

pub(super) use writer::write;

use super::Format;
use super::format::skip_verdicts;
use super::listing::{self, Listing};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::text::Scanner;
use crate::text::scanner::is_word_byte;
use crate::{DeadEnds, Game, Priority, Result, Vertex};

/// Reads one game, up to the header of the next.
pub(super) fn read(scanner: &mut Scanner, watch: &Watch) -> Result<Game> {
    scanner.skip_comments(watch)?;
    let opening = scanner.offset();
    let declared = header(scanner, watch)?;
    let mut body = *scanner;
    let (listed, priorities) = listing::read(scanner, watch, statements)?;
    if priorities.is_empty() && declared > 0 {
        return Err(scanner.expected("a vertex's id"));
    }
    let count = priorities.len() as u64;
    let first = (count > 0).then(|| listed.vertex(0));
    let priorities = listed.by_vertex(priorities, watch)?;
    let mut game = listed.game;
    game.set_dead_ends(DeadEnds::StuckLoses);
    game.set_priorities(0, &priorities)?;
    let highest = game.id(count.saturating_sub(1) as Vertex).unwrap_or(0);
    if declared > count.max(highest) && game.notes().is_empty() {
        let message = format!(
            "the file may be cut short: the header says {declared}, but the count of vertices is {count} and \
             the highest id {highest}"
        );
        game.add_note(scanner.note_at(opening, message));
    }
    if let (None, None, Some(first)) = (game.start(), watch.options().start_id, first) {
        game.set_start(Some(first))?;
        if let Some(id @ 1..) = game.id(first) {
            body.next_statement(watch)?;
            let message = format!(
                "with no `start`, plays start at vertex {id}, the first listed, as in Spot and mCRL2; PGSolver \
                 and Owl would take vertex 0"
            );
            game.add_note(body.note_at(body.offset(), message));
        }
    }
    Ok(game)
}

/// The number in the header, if there is one. Tools disagree on whether it is the count or the highest id.
fn header(scanner: &mut Scanner, watch: &Watch) -> Result<u64> {
    if !scanner.keyword("parity") {
        return Ok(0);
    }
    scanner.skip_wrap(0, watch)?;
    let declared = scanner.number("the number of vertices")?;
    scanner.end_statement()?;
    Ok(declared)
}

fn statements(scanner: &mut Scanner, listing: &mut Listing, watch: &Watch) -> Result<Buffer<Priority>> {
    let mut priorities = Buffer::new();
    // Files are spelled one way throughout, so after a miss the quick way is tried only now and then.
    let mut retry_at = 0;
    while listing.next_statement(scanner, watch)? {
        if scanner.at_digit() {
            if priorities.len() >= retry_at {
                if listing.plain_vertices(scanner, Some(&mut priorities), watch)? {
                    continue;
                }
                retry_at = priorities.len() + 32;
            }
            listing.id(scanner)?;
            scanner.skip_wrap(2, watch)?;
            priorities.push(scanner.number("a priority")?)?;
            listing.vertex(scanner, Format::PgSolver, watch)?;
        } else if scanner.keyword("start") {
            listing.start(scanner, watch)?;
        } else if ["win", "deadends"].iter().any(|word| { *scanner }.keyword(word)) {
            let message = "this is a statement of the muller format, whose files begin with `muller v1;`";
            return Err(scanner.error_at(scanner.offset(), message));
        } else {
            skip_verdicts(scanner, watch)?;
            if !scanner.next_statement(watch)? || { *scanner }.keyword("parity") {
                break;
            }
            return Err(scanner.expected("a vertex's id or `start`"));
        }
    }
    Ok(priorities)
}

/// Moves to the header of the next game, without making sense of this one.
pub(super) fn skip(scanner: &mut Scanner, watch: &Watch) -> Result<()> {
    let mut name = Buffer::new();
    scanner.wrapped_keyword("parity", watch)?;
    while scanner.next_statement(watch)? && !{ *scanner }.keyword("parity") {
        if scanner.peek() == Some(b'"') {
            name.clear();
            // A faulty name ends with its line.
            let _ = scanner.quoted_or_verbatim(&mut name);
        } else if scanner.take_while(is_word_byte).is_empty() {
            scanner.seek(scanner.offset() + 1);
        }
    }
    Ok(())
}

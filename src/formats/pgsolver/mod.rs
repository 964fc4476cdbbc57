//! The PGSolver format: max-even parity games in which a stuck player loses, and generalised parity games.

mod portable;
mod priorities;
mod writer;

use priorities::Priorities;
pub(super) use writer::write;

use super::Format;
use super::format::skip_verdicts;
use super::listing::{self, Listing};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::text::Scanner;
use crate::text::scanner::is_word_byte;
use crate::{DeadEnds, Game, Result, Vertex};

/// Up to this size, a text stays in the cache for a second pass.
const SMALL_FILE: usize = 1 << 18;

/// Reads one game, up to the header of the next.
pub(super) fn read(scanner: &mut Scanner, watch: &Watch) -> Result<Game> {
    scanner.allow_percent_comments();
    scanner.skip_comments(watch)?;
    let opening = scanner.offset();
    let (declared, width) = header(scanner, watch)?;
    let mut body = *scanner;
    let (mut listed, priorities) =
        listing::read(scanner, Format::PgSolver, watch, |scanner, listing, watch| {
            // In a stream, each later game would count the rest again.
            let is_small = opening == 0 && scanner.text().len() <= SMALL_FILE;
            let room = if is_small { listing.make_room(scanner.rest())? } else { 0 };
            statements(scanner, listing, Priorities::new(width, room)?, watch)
        })?;
    let count = listed.game.vertex_count() as u64;
    if count == 0 && declared > 0 {
        return Err(scanner.expected("a vertex's id"));
    }
    let first = (count > 0).then(|| listed.vertex(0));
    priorities.apply(&mut listed, watch)?;
    let mut game = listed.game;
    game.set_dead_ends(DeadEnds::StuckLoses);
    let highest = game.id(count.saturating_sub(1) as Vertex).unwrap_or(0);
    if declared > count.max(highest) && !listed.ends_abruptly {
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

/// Takes the word that begins a header, and tells whether it is that of a generalised parity game.
pub(super) fn header_word(scanner: &mut Scanner) -> Option<bool> {
    let words = ["parity", "generalized-parity", "generalised-parity"];
    words.iter().position(|word| scanner.keyword(word)).map(|place| place > 0)
}

/// The numbers in the header, if there is one: the count or the highest id, for tools disagree, and perhaps how many
/// priorities each vertex has.
fn header(scanner: &mut Scanner, watch: &Watch) -> Result<(u64, Option<u64>)> {
    let Some(is_generalised) = header_word(scanner) else { return Ok((0, None)) };
    scanner.skip_wrap(is_generalised.into(), watch)?;
    let declared = scanner.number("the number of vertices")?;
    let mut width = None;
    if is_generalised {
        scanner.skip_wrap(0, watch)?;
        width = Some(scanner.number("the number of priorities on each vertex")?);
    }
    scanner.end_statement()?;
    Ok((declared, width))
}

fn statements(
    scanner: &mut Scanner,
    listing: &mut Listing,
    mut priorities: Priorities,
    watch: &Watch,
) -> Result<Priorities> {
    // Files are spelled one way throughout, so after a miss the quick way is tried only now and then.
    let mut retry_at = 0;
    while listing.next_statement(scanner, watch)? {
        if scanner.at_digit() {
            if priorities.len() >= retry_at {
                if priorities.plain_vertices(scanner, listing, watch)? {
                    continue;
                }
                retry_at = priorities.len() + 32;
            }
            listing.id(scanner)?;
            priorities.read(scanner, watch)?;
            listing.vertex(scanner, Format::PgSolver, watch)?;
        } else if scanner.keyword("start") {
            listing.start(scanner, watch)?;
        } else if ["win", "deadends"].iter().any(|word| { *scanner }.keyword(word)) {
            let message = "this is a statement of the muller format, whose files begin with `muller v1;`";
            return Err(scanner.error_at(scanner.offset(), message));
        } else {
            skip_verdicts(scanner, watch)?;
            if !scanner.next_statement(watch)? || header_word(&mut { *scanner }).is_some() {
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
    scanner.allow_percent_comments();
    scanner.skip_comments(watch)?;
    header_word(scanner);
    while scanner.next_statement(watch)? && header_word(&mut { *scanner }).is_none() {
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

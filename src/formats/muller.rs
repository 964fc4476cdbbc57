//! The `.muller` format, for explicit Muller games.

use std::io::Read;
use std::mem;

use super::Format;
use super::listing::{self, Listed, Listing};
use super::written_ids::WrittenIds;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::text::encoding::UTF8_MARK;
use crate::text::escape::Json;
use crate::text::pieces::Pieces;
use crate::text::{Output, Scanner};
use crate::{ConditionKind, DeadEnds, Error, Game, Result, Vertex};

/// What a file states beside its arena.
#[derive(Default)]
struct Rules {
    dead_ends: Option<DeadEnds>,
    /// Where each listed winning set ends among the mentions.
    set_ends: Buffer<usize>,
    /// How many sets come before the first `win all`. Repeats are dropped: each would cost as much as the arena.
    all_after: Option<usize>,
}

pub(super) fn read(scanner: &mut Scanner, watch: &Watch) -> Result<Game> {
    header(scanner, watch)?;
    let (listed, rules) = listing::read(scanner, Format::Muller, watch, |scanner, listing, watch| {
        let mut rules = Rules::default();
        statements(scanner, listing, &mut rules, watch).map(|()| rules)
    })?;
    assemble(listed, &rules, watch)
}

/// Reads a file without holding its text. `None` leaves it to [`read`], which can tell where a fault or a doubt is.
pub(super) fn read_in_pieces(file: impl Read, watch: &Watch) -> Result<Option<Game>> {
    let (mut pieces, mut listing, mut rules) = (Pieces::new(file), Listing::default(), Rules::default());
    let mut is_first = true;
    while let Some(mut scanner) = pieces.next(watch)? {
        if scanner.text().is_empty() && !is_first {
            if listing.ends_abruptly() {
                break;
            }
            return listing
                .finish(Format::Muller, watch)?
                .ok()
                .map(|listed| assemble(listed, &rules, watch))
                .transpose();
        }
        if is_first && scanner.text().starts_with(UTF8_MARK) {
            scanner.seek(UTF8_MARK.len());
        }
        let opened = if mem::take(&mut is_first) { header(&mut scanner, watch) } else { Ok(()) };
        match opened.and_then(|()| statements(&mut scanner, &mut listing, &mut rules, watch)) {
            Err(Error::Parse { .. }) => break,
            other => other?,
        }
    }
    Ok(None)
}

fn assemble(listed: Listed, rules: &Rules, watch: &Watch) -> Result<Game> {
    let mut game = listed.game;
    game.set_dead_ends(rules.dead_ends.unwrap_or_default());
    let mut begin = 0;
    for set in 0..=rules.set_ends.len() {
        if rules.all_after == Some(set) {
            game.add_winning_set(&Buffer::collect(0..game.vertex_count() as Vertex)?)?;
        }
        if let Some(&end) = rules.set_ends.get(set) {
            watch.tick(end - begin + 1)?;
            game.add_winning_set(&listed.mentions[begin..end])?;
            begin = end;
        }
    }
    Ok(game)
}

fn header(scanner: &mut Scanner, watch: &Watch) -> Result<()> {
    scanner.skip_comments(watch)?;
    if !scanner.keyword("muller") {
        return Err(scanner.expected("the header `muller v1;`"));
    }
    if !scanner.wrapped_keyword("v1", watch)? {
        return Err(scanner.expected("`v1`, the only version of the format that this release reads"));
    }
    scanner.end_statement()
}

fn statements(scanner: &mut Scanner, listing: &mut Listing, rules: &mut Rules, watch: &Watch) -> Result<()> {
    while listing.next_statement(scanner, watch)? {
        if scanner.at_digit() {
            if !listing.plain_vertices(scanner, None, watch)? {
                listing.id(scanner)?;
                listing.vertex(scanner, Format::Muller, watch)?;
            }
        } else if scanner.keyword("win") {
            rules.winning_set(scanner, listing, watch)?;
        } else if scanner.keyword("start") {
            listing.start(scanner, watch)?;
        } else if scanner.keyword("deadends") {
            rules.dead_ends(scanner, watch)?;
        } else {
            return Err(scanner.expected("a vertex's id, `win`, `start` or `deadends`"));
        }
    }
    Ok(())
}

impl Rules {
    fn winning_set(&mut self, scanner: &mut Scanner, listing: &mut Listing, watch: &Watch) -> Result<()> {
        scanner.skip_wrap(0, watch)?;
        if scanner.wrapped_keyword("all", watch)? {
            self.all_after.get_or_insert(self.set_ends.len());
        } else if scanner.at_statement_end() {
            self.set_ends.push(self.set_ends.last().copied().unwrap_or(0))?;
        } else {
            self.set_ends.push(listing.mention_list(scanner, "a member of a winning set", watch)?)?;
            if !scanner.at_statement_end() {
                return Err(scanner.expected("`,` or `;`"));
            }
        }
        scanner.end_statement()
    }

    fn dead_ends(&mut self, scanner: &mut Scanner, watch: &Watch) -> Result<()> {
        scanner.skip_blanks();
        let offset = scanner.offset();
        let rule = if scanner.wrapped_keyword("stuck", watch)? {
            DeadEnds::StuckLoses
        } else if scanner.wrapped_keyword("player1", watch)? {
            DeadEnds::PlayerOneWins
        } else {
            return Err(scanner.expected("`stuck` or `player1`"));
        };
        if self.dead_ends.replace(rule).is_some_and(|earlier| earlier != rule) {
            return Err(scanner.error_at(offset, "an earlier statement chose the other rule for dead ends"));
        }
        scanner.end_statement()
    }
}

pub(super) fn write(game: &Game, out: &mut Output, watch: &Watch) -> Result<()> {
    let kind = game.condition_kind();
    if kind != ConditionKind::Explicit {
        return Err(Error::Unsupported(format!(
            "the muller format lists winning sets, and cannot express this game's {kind} condition"
        )));
    }
    let ids = WrittenIds::new(game);
    out.str("muller v1;\n")?;
    if let Some(start) = game.start() {
        writeln!(out, "start {};", ids.of(start))?;
    }
    if game.dead_ends() == DeadEnds::StuckLoses {
        out.str("deadends stuck;\n")?;
    }
    for vertex in 0..game.vertex_count() as Vertex {
        out.number(ids.of(vertex))?;
        ids.write_vertex(vertex, game.owners()[vertex as usize], out, watch)?;
        if let Some(name) = game.name(vertex) {
            watch.tick(name.len())?;
            write!(out, " {}", Json(name))?;
        }
        out.str(";\n")?;
    }
    let all = game.winning_sets().position(|set| !set.is_empty() && set.len() == game.vertex_count());
    for (index, set) in game.winning_sets().enumerate() {
        watch.tick(1)?;
        out.str("win")?;
        if all == Some(index) { out.str(" all") } else { ids.write_list(set, out, watch) }?;
        out.str(";\n")?;
    }
    Ok(())
}

//! Reads the claims of a `paritysol` file.

use super::reject;
use crate::base::NO_VERTEX;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::game::Named;
use crate::text::Scanner;
use crate::{ConditionKind, Game, Player, Result, Vertex};

/// What a file says of each vertex. Nothing is proved yet.
pub(crate) struct Claims {
    pub(crate) winners: Buffer<Player>,
    /// `NO_VERTEX` where the file gives no successor.
    pub(crate) moves: Buffer<Vertex>,
}

/// Reads one claim for each vertex of `game`. A file that speaks of other vertices is rejected.
pub(super) fn read(scanner: &mut Scanner, game: &Game, watch: &Watch) -> Result<Claims> {
    if game.condition_kind() != ConditionKind::Parity {
        return Err(game.no_parity_game());
    }
    watch.phase("reading", scanner.text().len())?;
    scanner.skip_comments(watch)?;
    if scanner.keyword("paritysol") {
        // As in a game's header, this is the count for some tools and the highest id for others.
        scanner.skip_wrap(0, watch)?;
        scanner.number("the number of vertices")?;
        scanner.end_statement()?;
    } else if !scanner.at_digit() {
        return Err(scanner.expected("the header `paritysol N;` or a vertex's id"));
    }

    let count = game.vertex_count();
    let mut claims =
        Claims { winners: Buffer::filled(count, Player::Zero)?, moves: Buffer::filled(count, NO_VERTEX)? };
    let mut listed = Buffer::filled(count, false)?;
    while scanner.next_statement(watch)? {
        let offset = scanner.offset();
        let at = vertex(scanner, game, "a vertex's id")?;
        if std::mem::replace(&mut listed[at as usize], true) {
            let line = scanner.place(offset).0;
            return Err(reject(format_args!("line {line} lists vertex {} a second time", Named(game, at))));
        }
        scanner.skip_wrap(1, watch)?;
        claims.winners[at as usize] = winner(scanner)?;
        scanner.skip_wrap(0, watch)?;
        if !scanner.at_statement_end() {
            claims.moves[at as usize] = vertex(scanner, game, "a successor or `;`")?;
        }
        scanner.end_statement()?;
    }
    match listed.iter().position(|&listed| !listed) {
        Some(missing) => Err(reject(format_args!("vertex {} has no winner", Named(game, missing as Vertex)))),
        None => Ok(claims),
    }
}

fn vertex(scanner: &mut Scanner, game: &Game, what: &str) -> Result<Vertex> {
    let id = scanner.number(what)?;
    game.vertex_with_id(id).ok_or_else(|| {
        let line = scanner.place(scanner.offset()).0;
        reject(format_args!("line {line} speaks of vertex {id}, which the game does not have"))
    })
}

fn winner(scanner: &mut Scanner) -> Result<Player> {
    scanner.skip_blanks();
    let offset = scanner.offset();
    match scanner.number("the winner, 0 or 1")? {
        0 => Ok(Player::Zero),
        1 => Ok(Player::One),
        other => Err(scanner.error_at(offset, format_args!("the winner is {other}, but must be 0 or 1"))),
    }
}

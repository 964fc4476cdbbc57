//! Solutions of parity games, as Oink and PGSolver write them: `paritysol N;`, then `id winner [successor];`.

use std::io::Write;

use super::written_ids::WrittenIds;
use super::{Output, Scanner, Text};
use crate::game::NO_VERTEX;
use crate::memory::Buffer;
use crate::solution::Evidence;
use crate::verify::coloured::check_paritysol;
use crate::verify::{Named, reject};
use crate::watch::Watch;
use crate::{ConditionKind, Error, Game, Options, Player, Result, Solution, Vertex, coloured};

/// What a file says of each vertex. Nothing is proved yet.
pub(crate) struct Claims {
    pub(crate) winners: Buffer<Player>,
    /// `NO_VERTEX` where the file gives no successor.
    pub(crate) moves: Buffer<Vertex>,
}

impl Game {
    /// Reads a solution of this parity game in the `paritysol` format, and checks it. Errors call the text `name`.
    ///
    /// The result has the text's own strategies, and serves as one from [`solve`](Self::solve) does. A text
    /// that is well formed but wrong is [`Error::Rejected`].
    ///
    /// ```
    /// use muller::{Game, Options};
    ///
    /// let options = Options::new();
    /// let game = Game::read_buffer(b"parity 1; 0 2 0 0,1; 1 1 1 0;", "game", &options)?;
    /// let solution = game.read_paritysol(b"paritysol 2; 0 0 1; 1 0;", "solution", &options)?;
    /// assert_eq!(solution.parity_move(0)?, Some(1));
    /// # Ok::<(), muller::Error>(())
    /// ```
    pub fn read_paritysol(&self, text: &[u8], name: &str, options: &Options) -> Result<Solution> {
        let watch = Watch::new(options);
        let text = Text::from_bytes(text, name, &watch)?;
        let Claims { winners, moves } = check_paritysol(self, &mut text.scanner(), &watch)?;
        Ok(Solution::new(self, winners, Evidence::Coloured(coloured::Evidence::positional(moves))))
    }
}

impl Solution {
    /// Writes the winners and both strategies of a parity game in the `paritysol` format, and flushes `writer`.
    ///
    /// Any other kind of game is [`Error::Unsupported`], before anything is written.
    pub fn write_paritysol(&self, mut writer: impl Write, options: &Options) -> Result<()> {
        let watch = Watch::new(options);
        let mut out = Output::new(&mut writer)?;
        write(self, &mut out, &watch)?;
        out.finish()
    }

    /// The successor that the winner of a parity game always moves to from `vertex`.
    ///
    /// There is one exactly where the winner owns the vertex and is not stuck. Other kinds of game are
    /// [`Error::Unsupported`]: their strategies can need memory, which a [`Strategy`](crate::Strategy) has.
    pub fn parity_move(&self, vertex: Vertex) -> Result<Option<Vertex>> {
        self.game().check_vertex("vertex", vertex)?;
        Ok(Some(moves_of(self)?[vertex as usize]).filter(|&next| next != NO_VERTEX))
    }
}

fn moves_of(solution: &Solution) -> Result<&[Vertex]> {
    coloured::positional_moves(solution).ok_or_else(|| no_parity_game(solution.game()))
}

pub(crate) fn no_parity_game(game: &Game) -> Error {
    let kind = game.condition_kind();
    Error::Unsupported(format!("this needs a parity game, but the game's condition is of the {kind} kind"))
}

pub(crate) fn write(solution: &Solution, out: &mut Output, watch: &Watch) -> Result<()> {
    let (moves, ids) = (moves_of(solution)?, WrittenIds::new(solution.game()));
    watch.phase("writing", moves.len())?;
    writeln!(out, "paritysol {};", moves.len())?;
    for (vertex, (&winner, &next)) in (0..).zip(solution.winners().iter().zip(moves)) {
        watch.reach(vertex as usize);
        watch.tick(1)?;
        out.number(ids.of(vertex))?;
        out.str(if winner == Player::Zero { " 0" } else { " 1" })?;
        if next != NO_VERTEX {
            out.str(" ")?;
            out.number(ids.of(next))?;
        }
        out.str(";\n")?;
    }
    Ok(())
}

/// Reads one claim for each vertex of `game`. A file that speaks of other vertices is rejected.
pub(crate) fn read(scanner: &mut Scanner, game: &Game, watch: &Watch) -> Result<Claims> {
    if game.condition_kind() != ConditionKind::Parity {
        return Err(no_parity_game(game));
    }
    watch.phase("reading", scanner.text().len())?;
    scanner.skip_comments(watch)?;
    if !scanner.keyword("paritysol") {
        return Err(scanner.expected("the header `paritysol N;`"));
    }
    // As in a game's header, this is the count for some tools and the highest id for others.
    scanner.number("the number of vertices")?;
    scanner.end_statement()?;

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
        claims.winners[at as usize] = winner(scanner)?;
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

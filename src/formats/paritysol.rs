//! Solutions of parity games, as Oink and PGSolver write them: `paritysol N;`, then `id winner [successor];`.

use std::io::Write;

use super::written_ids::WrittenIds;
use crate::base::NO_VERTEX;
use crate::base::watch::Watch;
use crate::kernel::Outcome;
use crate::text::{Output, Text};
use crate::verify::{Claims, check_paritysol};
use crate::{Game, Options, Player, Result, Solution};

impl Game {
    /// Reads a solution of this parity game in the `paritysol` format, and checks it. Errors call the text `name`.
    ///
    /// The result has the text's own strategies, and serves as one from [`solve`](Self::solve) does. A text
    /// that is well formed but wrong is [`Rejected`](crate::Error::Rejected).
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
        let Claims { winners, moves } =
            check_paritysol(&*self.in_force(&watch)?, &mut text.scanner(), &watch)?;
        Ok(Solution::new(self, Outcome::positional(winners, moves)))
    }
}

impl Solution {
    /// Writes the winners and both strategies of a parity game in the `paritysol` format, and flushes `writer`.
    ///
    /// Any other kind of game is [`Unsupported`](crate::Error::Unsupported), before anything is written.
    pub fn write_paritysol(&self, mut writer: impl Write, options: &Options) -> Result<()> {
        let watch = Watch::new(options);
        let mut out = Output::new(&mut writer)?;
        // PGSolver needs a bound on the ids. Where the count is one, callers have always been given that.
        let bound = WrittenIds::new(self.game()).highest().max(self.vertex_count() as u64);
        write_under(bound, self, &mut out, &watch)?;
        out.finish()
    }
}

/// Writes a solution whose header has the highest id.
pub(crate) fn write(solution: &Solution, out: &mut Output, watch: &Watch) -> Result<()> {
    write_under(WrittenIds::new(solution.game()).highest(), solution, out, watch)
}

fn write_under(header: u64, solution: &Solution, out: &mut Output, watch: &Watch) -> Result<()> {
    let (moves, ids) = (solution.parity_moves()?, WrittenIds::new(solution.game()));
    watch.phase("writing", moves.len())?;
    writeln!(out, "paritysol {header};")?;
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

//! The checker of certificates. It reads the game's data and shares no code with the solvers.

mod claim;
mod coloured;
mod explicit;
mod listed;
mod paritysol;
mod reader;
mod subsets;
mod unfolded;

use std::fmt;
use std::io::Read;
use std::path::Path;

pub(crate) use coloured::check_paritysol;
#[cfg(test)]
pub(crate) use coloured::check_positional;
pub(crate) use paritysol::Claims;
use reader::Reader;
use subsets::SetIndex;
use unfolded::Unfolded;

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::text::Text;
use crate::{Condition, ConditionKind, Error, Game, Options, Player, Result, Vertex};

impl Game {
    /// Checks a certificate against this game, and returns the winner that it proves at each vertex.
    ///
    /// A proof with a gap is [`Error::Rejected`], with the vertex or set at fault. Text that is no certificate
    /// is [`Error::Parse`], which calls it `name`. The checker shares no code with the solvers.
    ///
    /// ```
    /// use muller::{Error, Game, Options, Player};
    ///
    /// let (mut game, options) = (Game::new(), Options::new());
    /// game.add_vertices(&[Player::Zero, Player::One])?;
    /// game.add_edges(&[0, 1], &[1, 0])?;
    /// game.add_winning_set(&[0, 1])?;
    /// let mut certificate = Vec::new();
    /// game.solve(&options)?.write_certificate(&mut certificate, &options)?;
    /// assert_eq!(game.verify(&certificate, "certificate", &options)?, [Player::Zero, Player::Zero]);
    ///
    /// game.add_edge(1, 1)?;
    /// assert!(matches!(game.verify(&certificate, "certificate", &options), Err(Error::Rejected(_))));
    /// # Ok::<(), muller::Error>(())
    /// ```
    pub fn verify(&self, certificate: &[u8], name: &str, options: &Options) -> Result<Vec<Player>> {
        let watch = Watch::new(options);
        self.check(&Text::from_bytes(certificate, name, &watch)?, name, &watch)
    }

    /// Like [`verify`](Self::verify), from the file at `path`.
    pub fn verify_path(&self, path: impl AsRef<Path>, options: &Options) -> Result<Vec<Player>> {
        let (watch, path) = (Watch::new(options), path.as_ref());
        self.check(&Text::from_path(path, &watch)?, &path.to_string_lossy(), &watch)
    }

    /// Like [`verify`](Self::verify), from all of `reader`. Errors call the input `name`.
    pub fn verify_stream(&self, reader: impl Read, name: &str, options: &Options) -> Result<Vec<Player>> {
        let watch = Watch::new(options);
        self.check(&Text::from_reader(reader, name, &watch)?, name, &watch)
    }

    /// Like [`verify`](Self::verify), for a certificate that may leave vertices undecided. The whole of it is checked.
    ///
    /// Returns the vertices that `player` is proved to win however the game is finished, in increasing order.
    pub fn verify_region(
        &self,
        certificate: &[u8],
        name: &str,
        player: Player,
        options: &Options,
    ) -> Result<Vec<Vertex>> {
        let watch = Watch::new(options);
        let claims = self.proved(&Text::from_bytes(certificate, name, &watch)?, name, &watch)?;
        let region = (0..).zip(&claims).filter(|&(_, &claim)| claim == Some(player));
        Ok(Buffer::collect(region.map(|(vertex, _)| vertex))?.into_vec())
    }

    fn check(&self, text: &Text, name: &str, watch: &Watch) -> Result<Vec<Player>> {
        let claims = self.proved(text, name, watch)?;
        claim::check_total(self, &claims, ": verify_region takes such a certificate")?;
        Ok(Buffer::collect(claims.iter().map(|claim| claim.unwrap_or(Player::One)))?.into_vec())
    }

    fn proved(&self, text: &Text, name: &str, watch: &Watch) -> Result<Buffer<Option<Player>>> {
        let (game, mut scanner) = (&*self.in_force(watch)?, text.scanner());
        if !is_paritysol(game, scanner.text()) {
            return check(game, scanner.text(), name, watch);
        }
        check_kind(self, self.condition_kind() == ConditionKind::Parity)?;
        Ok(Buffer::collect(check_paritysol(game, &mut scanner, watch)?.winners.iter().copied().map(Some))?)
    }
}

/// Whether `text` is the solution of a parity game, which [`coloured::check_paritysol`] takes.
fn is_paritysol(game: &Game, text: &[u8]) -> bool {
    let mut scanner = crate::text::Scanner::new(text, "");
    let has_no_header = scanner.skip_comments(&Watch::unlimited()).is_ok() && scanner.at_digit();
    scanner.keyword("paritysol") || has_no_header && game.condition_kind() == ConditionKind::Parity
}

/// The winners that the certificate in `text` proves for `game`. Errors call the text `file`.
fn check(game: &Game, text: &[u8], file: &str, watch: &Watch) -> Result<Buffer<Option<Player>>> {
    watch.phase("verifying", text.len())?;
    let mut reader = Reader::new(game, file, text);
    if !reader.eat("certificate") {
        return Err(reader.expected("`certificate v1` or `paritysol`"));
    }
    let may_be_partial = reader.eat("v2");
    if !may_be_partial && !reader.eat("v1") {
        return Err(reader.expected("`v1` or `v2`, the versions that this library knows"));
    }
    let Some(kind) = ["explicit", "unfolded", "listed"].into_iter().find(|kind| reader.eat(kind)) else {
        return Err(reader.expected("`explicit`, `unfolded` or `listed`"));
    };
    reader.expect(";")?;
    check_kind(game, (kind == "explicit") == (game.condition_kind() == ConditionKind::Explicit))?;
    let winners = claim::winners(game, &mut reader, watch)?;
    if !may_be_partial || kind == "listed" {
        claim::check_total(game, &winners, "")?;
    }
    match (kind, game.condition()) {
        ("unfolded", _) => unfolded::check(game, &winners, &mut reader, watch)?,
        (_, Condition::Explicit) => {
            claim::check_open_vertices(game, &winners, watch)?;
            explicit::check(game, &winners, &mut reader, watch)?
        }
        (_, Condition::EmersonLei(formula)) if game.open_count() == 0 => {
            listed::check(game, formula, &winners, &mut reader, watch)?
        }
        _ => check_kind(game, false)?,
    }
    Ok(winners)
}

fn check_kind(game: &Game, fits: bool) -> Result<()> {
    if fits {
        return Ok(());
    }
    let kind = game.condition_kind();
    Err(reject(format_args!("the certificate is for another kind of game than this {kind} game")))
}

/// The error for a certificate that does not prove its claim.
#[cold]
fn reject(fault: fmt::Arguments<'_>) -> Error {
    Error::Rejected(fault.to_string())
}

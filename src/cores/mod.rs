//! What a win rests on: a minimal set of things that the winner cannot concede.
//!
//! To concede only helps the loser. So each trial is played in the `territory` that she won in the last one, and
//! halving finds the core. For a formula, a `guess` from her strategy mostly spares all trials but the last few.

mod formula;
mod guess;
mod subject;
mod territory;

pub(crate) use formula::{conceded_game, stated};

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::logic::cores::minimal_core;
use crate::{Edge, Options, Player, Result, Solution, Vertex};
use subject::Subject;
use territory::Territory;

/// What the members of a [`Core`] are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum CoreKind {
    /// Colours of the formula, priorities, or the numbers of winning sets.
    ///
    /// Each atom on a conceded colour becomes the constant that favours the loser. A conceded priority gives the
    /// plays that it decides to the loser. A conceded winning set is removed.
    Condition,
    /// Colours of edges. To concede one takes away the winner's edges that have it. With no edge left, she loses.
    Moves,
    /// The numbers of edges, each of which is conceded alone in the same way. They need no colours.
    Edges,
}

/// Candidates that the winner needs: she wins if she concedes all the others, and loses without any one of these.
#[derive(Debug)]
pub struct Core {
    winner: Player,
    members: Buffer<u64>,
}

impl Core {
    /// Who wins from the vertex.
    pub fn winner(&self) -> Player {
        self.winner
    }

    /// The colours, priorities, winning sets or edges, in increasing order.
    pub fn members(&self) -> &[u64] {
        &self.members
    }
}

impl Solution {
    /// A minimal set of `candidates` that the winner at `vertex` cannot concede. It need not be the smallest.
    ///
    /// `None` makes everything of that kind a candidate. What is no candidate is never conceded, and never listed.
    /// A core of k among n candidates costs up to about 2k log₂(n/k) solves.
    ///
    /// ```
    /// use muller::{CoreKind, Formula, Game, Options, Player};
    ///
    /// // A robot is to visit three rooms again and again, but the door to the last opens only one way.
    /// let (mut game, options) = (Game::new(), Options::new());
    /// game.add_vertices(&[Player::Zero; 3])?;
    /// game.add_edges(&[0, 1, 1, 2], &[1, 0, 2, 2])?;
    /// game.add_vertex_colours(&[0, 1, 2], &[0, 1, 2])?;
    /// game.set_formula(Formula::generalised_buchi(&[0, 1, 2])?)?;
    /// let core = game.solve(&options)?.core(0, CoreKind::Condition, Some(&[0, 1]), &options)?;
    /// assert_eq!((core.winner(), core.members().len()), (Player::One, 1));
    /// # Ok::<(), muller::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`InvalidArgument`](crate::Error::InvalidArgument) for an undecided vertex, or a candidate that the game
    /// lacks. [`Unsupported`](crate::Error::Unsupported) where the kind has no meaning: for the condition of a
    /// reachability or safety game, for winning sets if player 1 wins, for moves in a game that cannot have colours,
    /// and for moves or edges of a specification.
    pub fn core(
        &self,
        vertex: Vertex,
        kind: CoreKind,
        candidates: Option<&[u64]>,
        options: &Options,
    ) -> Result<Core> {
        self.core_watched(vertex, kind, candidates, &self.ledger().watch(options))
    }

    pub(crate) fn core_watched(
        &self,
        vertex: Vertex,
        kind: CoreKind,
        named: Option<&[u64]>,
        watch: &Watch,
    ) -> Result<Core> {
        let winner = self.winner(vertex)?;
        let subject = Subject::new(self.game(), kind, winner)?;
        watch.phase("finding a core", 0)?;
        let named = named.map(|named| subject.checked(self.game(), named, watch)).transpose()?;
        let (solution, numbers) = self.in_force(watch)?;
        let solution = solution.finished_for(winner);
        let mut territory = Territory::new(solution, vertex, watch)?;
        let mut candidates = subject.at_stake(self.game(), &territory, watch)?;
        let for_host = |item: u64| match subject {
            Subject::Edges => numbers.to_host(item as Edge).into(),
            _ => item,
        };
        if let Some(named) = named {
            candidates.retain(|&candidate| named.binary_search(&for_host(candidate)).is_ok());
        }
        let guess = match subject {
            Subject::Colours => guess::colours(self.game(), solution, &territory, &candidates, watch)?,
            _ => None,
        };
        let mut still_wins =
            |conceded: &[u64]| subject.still_wins(self.game(), &mut territory, conceded, watch);
        let mut spared = Buffer::new();
        if let Some(guess) = guess.filter(|guess| guess.len() < candidates.len()) {
            let others = without(&candidates, &guess)?;
            if still_wins(&others)? {
                (spared, candidates) = (others, guess);
            }
        }
        let members = minimal_core(&candidates, watch, |conceded| {
            let mut all = Buffer::collect(spared.iter().chain(conceded).copied())?;
            watch.sort(&mut all)?;
            still_wins(&all)
        })?;
        Ok(Core { winner, members: Buffer::collect(members.iter().copied().map(for_host))? })
    }
}

/// Both lists are in increasing order.
pub(crate) fn without<T: Copy + Ord>(items: &[T], left_out: &[T]) -> Result<Buffer<T>> {
    Ok(Buffer::collect(items.iter().copied().filter(|item| left_out.binary_search(item).is_err()))?)
}

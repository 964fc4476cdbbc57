//! Who wins where.

mod cache;
mod horn;
mod partial;

use std::fmt;
use std::sync::Arc;

use crate::base::NO_VERTEX;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::explore;
use crate::solvers::Byproduct;
use crate::{Game, Options, Player, Result, Vertex};

impl Game {
    /// Finds the winner at every vertex.
    ///
    /// The game can still grow afterwards. Solving again keeps every winner that growth cannot change, and
    /// tests only the winning sets that a change can affect. A game with an [open](Self::set_open) vertex is refused.
    pub fn solve(&mut self, options: &Options) -> Result<Solution> {
        let watch = Watch::new(options);
        self.check_closed("solving")?;
        self.check_moore(options)?;
        watch.poll()?;
        let (winners, byproduct) = explore::solve(self, &watch)?;
        Ok(Solution::new(self, winners, byproduct))
    }
}

struct Snapshot {
    game: Game,
    winners: Buffer<Player>,
    byproduct: Byproduct,
    cache: cache::Cache,
    /// For an unfinished game, by player: the other's hopeful game, in which it wins its decided vertices alone.
    finished: Option<[Solution; 2]>,
}

/// The winners of a game as it was when solved.
///
/// It never changes, outlives its game, can be read from many threads, and is cloned in constant time.
#[derive(Clone)]
pub struct Solution(Arc<Snapshot>);

impl Solution {
    pub(crate) fn new(game: &Game, winners: Buffer<Player>, byproduct: Byproduct) -> Self {
        debug_assert_eq!(winners.len(), game.vertex_count());
        Self(Arc::new(Snapshot {
            game: game.clone(),
            winners,
            byproduct,
            cache: Default::default(),
            finished: None,
        }))
    }

    pub(crate) fn byproduct(&self) -> &Byproduct {
        &self.0.byproduct
    }

    /// The solution of a finished game that shows how `player` wins, with this game's numbers of vertices and edges.
    pub(crate) fn finished_for(&self, player: Player) -> &Self {
        self.0.finished.as_ref().map_or(self, |finished| &finished[player as usize])
    }

    /// The game that was solved.
    pub fn game(&self) -> &Game {
        &self.0.game
    }

    /// The number of vertices that the game had.
    pub fn vertex_count(&self) -> usize {
        self.game().vertex_count()
    }

    /// Who wins the plays that start at `vertex`. It is an error if the vertex is [undecided](Game::solve_partially).
    pub fn winner(&self, vertex: Vertex) -> Result<Player> {
        self.game().check_vertex("vertex", vertex)?;
        self.winner_if_decided(vertex).ok_or_else(|| self.undecided(vertex))
    }

    /// The winner at each vertex. The solution of an unfinished game has no such list, and gives an empty one.
    pub fn winners(&self) -> &[Player] {
        &self.0.winners
    }

    /// The vertices that `player` wins, in increasing order.
    pub fn region(&self, player: Player) -> impl Iterator<Item = Vertex> + Clone {
        (0..)
            .zip(self.finished_for(player).winners())
            .filter(move |&(_, &winner)| winner == player)
            .map(|(vertex, _)| vertex)
    }

    /// The successor that the winner of a parity game always moves to from `vertex`.
    ///
    /// There is one exactly where the winner owns the vertex and is not stuck. Other kinds of game are
    /// [`Unsupported`](crate::Error::Unsupported): their strategies can need memory, which a [`Strategy`](crate::Strategy) has.
    pub fn parity_move(&self, vertex: Vertex) -> Result<Option<Vertex>> {
        let winner = self.winner(vertex)?;
        Ok(Some(self.finished_for(winner).parity_moves()?[vertex as usize]).filter(|&next| next != NO_VERTEX))
    }

    /// The same for every vertex, with `NO_VERTEX` for none.
    pub(crate) fn parity_moves(&self) -> Result<&[Vertex]> {
        self.game().check_closed("a move for every vertex")?;
        match self.byproduct() {
            Byproduct::Moves(moves) => Ok(moves),
            _ => Err(self.game().no_parity_game()),
        }
    }
}

impl fmt::Debug for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solution").field("winners", &self.winners()).finish_non_exhaustive()
    }
}

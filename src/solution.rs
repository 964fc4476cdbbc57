//! Who wins where.

use std::fmt;
use std::sync::Arc;

use crate::memory::Buffer;
use crate::{Game, Player, Result, Vertex, coloured, paper, strategy};

/// What a solver knows beyond the winners.
pub(crate) enum Evidence {
    Explicit,
    Paper(paper::Evidence),
    Coloured(coloured::Evidence),
}

struct Snapshot {
    game: Game,
    winners: Buffer<Player>,
    evidence: Evidence,
    strategy_cache: strategy::Cache,
}

/// The winners of a game as it was when solved.
///
/// It never changes, outlives its game, can be read from many threads, and is cloned in constant time.
#[derive(Clone)]
pub struct Solution(Arc<Snapshot>);

impl Solution {
    pub(crate) fn new(game: &Game, winners: Buffer<Player>, evidence: Evidence) -> Self {
        debug_assert_eq!(winners.len(), game.vertex_count());
        Self(Arc::new(Snapshot { game: game.clone(), winners, evidence, strategy_cache: Default::default() }))
    }

    pub(crate) fn evidence(&self) -> &Evidence {
        &self.0.evidence
    }

    pub(crate) fn strategy_cache(&self) -> &strategy::Cache {
        &self.0.strategy_cache
    }

    /// The game that was solved.
    pub fn game(&self) -> &Game {
        &self.0.game
    }

    /// The number of vertices that the game had.
    pub fn vertex_count(&self) -> usize {
        self.winners().len()
    }

    /// Who wins the plays that start at `vertex`.
    pub fn winner(&self, vertex: Vertex) -> Result<Player> {
        self.game().check_vertex("vertex", vertex)?;
        Ok(self.winners()[vertex as usize])
    }

    /// The winner at each vertex.
    pub fn winners(&self) -> &[Player] {
        &self.0.winners
    }

    /// The vertices that `player` wins, in increasing order.
    pub fn region(&self, player: Player) -> impl Iterator<Item = Vertex> + Clone {
        (0..).zip(self.winners()).filter(move |&(_, &winner)| winner == player).map(|(vertex, _)| vertex)
    }
}

impl fmt::Debug for Solution {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Solution").field("winners", &self.winners()).finish_non_exhaustive()
    }
}

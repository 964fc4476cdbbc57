//! Solutions of unfinished games.

use std::sync::Arc;

use super::{Snapshot, Solution};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::game::Named;
use crate::kernel::Outcome;
use crate::{DeadEnds, Error, Game, Options, Player, Result, Vertex};

impl Game {
    /// As [`solve`](Self::solve), for a game that may have open vertices.
    ///
    /// The solution's regions are the [decided](Self::decide) vertices, and its controllers, evidence and certificate
    /// hold however the game is finished. Asking it about an undecided vertex is an error. With open vertices this
    /// costs two solves and two copies of the game, so call it once the verdict is known.
    pub fn solve_partially(&mut self, options: &Options) -> Result<Solution> {
        if self.open_count() == 0 {
            return self.solve(options);
        }
        let watch = &Watch::new(options);
        watch.poll()?;
        let (finished, cost) = self.audited(watch, |game| {
            let game = game.in_force(watch)?;
            let finish = |player: Player| Solution::of(game.hopeful_game(player.opponent(), watch)?, watch);
            Ok(Some([finish(Player::Zero)?, finish(Player::One)?]))
        })?;
        let nothing = Outcome::positional(Buffer::new(), Buffer::new());
        let solution = Solution(Arc::new(Snapshot { finished, ..Snapshot::new(self, nothing) }));
        solution.ledger().add(&cost);
        Ok(solution)
    }

    /// The game with one more edge from each open vertex, to a last vertex that `hopeful` wins.
    fn hopeful_game(&self, hopeful: Player, watch: &Watch) -> Result<Self> {
        let mut game = self.closed();
        let sink = game.add_vertex(hopeful.opponent())?;
        let open = Buffer::collect(self.open_vertices())?;
        game.add_edges(&open, &watch.filled(open.len(), sink)?)?;
        if self.dead_ends().winner(hopeful.opponent()) != hopeful {
            // Player 1 would win the sink like any dead end. It still wins the others if they are player 0's.
            let degrees = game.arena.out_degrees(watch)?;
            for vertex in (0..sink).filter(|&vertex| degrees[vertex as usize] == 0) {
                game.set_owner(vertex, Player::Zero)?;
            }
            game.set_dead_ends(DeadEnds::StuckLoses);
        }
        Ok(game)
    }
}

impl Solution {
    /// `vertex` exists.
    #[inline]
    pub(crate) fn winner_if_decided(&self, vertex: Vertex) -> Option<Player> {
        [Player::Zero, Player::One]
            .into_iter()
            .find(|&player| self.finished_for(player).winners()[vertex as usize] == player)
    }

    #[cold]
    pub(super) fn undecided(&self, vertex: Vertex) -> Error {
        let shown = Named(self.game(), vertex);
        Error::InvalidArgument(format!(
            "vertex = {vertex} is undecided: who wins from {shown} depends on the open vertices"
        ))
    }
}

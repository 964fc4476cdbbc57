//! Solutions of unfinished games.

use std::sync::Arc;

use super::{Snapshot, Solution};
use crate::base::memory::{Buffer, Shared};
use crate::base::watch::Watch;
use crate::game::Named;
use crate::kernel::{Outcome, Tactics};
use crate::memo::Plan;
use crate::{DeadEnds, Error, Game, Options, Player, Result, Vertex, explore};

impl Game {
    /// As [`solve`](Self::solve), for a game that may have open vertices.
    ///
    /// The solution's regions are the [decided](Self::decide) vertices, and its controllers, evidence and certificate
    /// hold however the game is finished. Asking it about an undecided vertex is an error. It costs as much as
    /// [`decided`](Self::decided). An explicit game with open vertices is copied and solved twice.
    pub fn solve_partially(&mut self, options: &Options) -> Result<Solution> {
        self.partial_solution(true, options)
    }

    /// As [`solve_partially`](Self::solve_partially), but its regions need hold only the [known](Self::known) vertices.
    ///
    /// So it neither solves nor copies the game: ask it for a counterexample once [`explore`](Self::explore) has given
    /// its verdict. Plays keep to those regions, and may be longer than they would be with every decided vertex. For a
    /// finished game, and one whose condition lists its winning sets, it is the same as `solve_partially`.
    pub fn known_solution(&mut self, options: &Options) -> Result<Solution> {
        self.partial_solution(false, options)
    }

    fn partial_solution(&mut self, decides_all: bool, options: &Options) -> Result<Solution> {
        if self.open_count() == 0 {
            return self.solve(options);
        }
        let watch = &Watch::new(options);
        watch.poll()?;
        let mut may_lack_winners = false;
        let (finished, cost) = self.audited(watch, |game| {
            if let Some(plan) = explore::known_plan(game, decides_all, watch)? {
                may_lack_winners = !game.memo.is_exact;
                let finish = |player| game.known_for(player, &plan, watch);
                return Ok(Some([finish(Player::Zero)?, finish(Player::One)?]));
            }
            let game = game.in_force(watch)?;
            let finish = |player: Player| Solution::of(game.hopeful_game(player.opponent(), watch)?, watch);
            Ok(Some([finish(Player::Zero)?, finish(Player::One)?]))
        })?;
        let nothing = Outcome::positional(Buffer::new(), Buffer::new());
        let solution =
            Solution(Arc::new(Snapshot { finished, may_lack_winners, ..Snapshot::new(self, nothing) }));
        solution.ledger().add(&cost);
        Ok(solution)
    }

    /// The game as it stands, where `player` wins what it is known to win. The other's region and moves mean nothing.
    fn known_for(&self, player: Player, plan: &Shared<Plan>, watch: &Watch) -> Result<Solution> {
        let winner = |vertex| self.known_winner(vertex as Vertex).unwrap_or(player.opponent());
        let winners = watch.tabulate(self.vertex_count(), winner)?;
        let solution =
            Solution::new(&self.closed(), Outcome { winners, tactics: Tactics::Plan(plan.clone()) });
        Ok(solution.in_force(watch)?.0.clone())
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

    /// What is to be said of who wins at a vertex that lies in neither region.
    pub(crate) fn doubt(&self) -> &'static str {
        if self.0.may_lack_winners { "is not known yet" } else { "depends on the open vertices" }
    }

    #[cold]
    pub(super) fn undecided(&self, vertex: Vertex) -> Error {
        let (shown, doubt) = (Named(self.game(), vertex), self.doubt());
        Error::InvalidArgument(format!("vertex = {vertex} is undecided: who wins from {shown} {doubt}"))
    }
}

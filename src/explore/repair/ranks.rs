//! Gives decided vertices strategies that rely on little: small dominions, and attractors to them.
//!
//! A dominion has one rank, and each attracted vertex a higher one of its own. That serves every kind of condition.

use super::patch::{self, Patch};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::game::{Direction, Rows};
use crate::memo::{Decisions, NO_MOVE, UNRANKED};
use crate::{Error, Game, Player, Result, Vertex};

/// The search for a dominion starts with this many vertices, and none that small is thinned.
const SMALL: usize = 128;

/// By how much a search widens after it has gained little, and a thinning grows gentler after it has taken too much.
const FACTOR: usize = 4;

/// Once dominions have cost this many solves of all that is to be ranked, the rest are taken as they come.
const MOST_SOLVES: usize = 12;

/// Ranks `vertices`, which are all the decided ones without a rank. If it fails, the winners stay and the plan goes.
pub(super) fn give(known: &mut Decisions, game: &Game, vertices: &[Vertex], watch: &Watch) -> Result<()> {
    let rows = [game.edge_rows(Direction::Out, watch)?, game.edge_rows(Direction::In, watch)?];
    watch.grow(&mut known.repair.ranks.by_vertex, game.vertex_count(), UNRANKED)?;
    watch.grow(&mut known.repair.missing, game.vertex_count(), 0)?;
    watch.grow(&mut known.repair.places, game.vertex_count(), 0)?;
    let credit = MOST_SOLVES.saturating_mul(vertices.len());
    let result = Ranker { known, game, rows, queue: Buffer::new(), credit, watch }.run(vertices);
    if result.is_err() {
        known.plan = None;
    }
    result
}

struct Ranker<'a> {
    known: &'a mut Decisions,
    game: &'a Game,
    /// By direction.
    rows: [&'a Rows; 2],
    /// The ranked vertices whose predecessors have yet to learn of it.
    queue: Buffer<Vertex>,
    /// The vertices that may yet be solved in search of small dominions.
    credit: usize,
    watch: &'a Watch,
}

impl Ranker<'_> {
    fn run(&mut self, vertices: &[Vertex]) -> Result<()> {
        self.begin(vertices)?;
        self.attract()?;
        let mut size = SMALL;
        for &start in vertices {
            while self.is_unranked(start) && self.known.plan.is_some() {
                let (before, winner) = (self.known.repair.ranks.count, self.winner(start));
                let ball = self.ball(start, if self.credit > 0 { size } else { usize::MAX })?;
                let (tried, is_whole) = (ball.len(), ball.len() < size);
                let patch = self.solve(ball, winner)?;
                let patch = self.thin(patch, winner)?;
                patch.adopt(self.known, self.game, Some(winner), self.watch)?;
                patch.won_by(winner).try_for_each(|vertex| self.rank(vertex))?;
                if is_whole && self.queue.is_empty() {
                    return Err(Error::Internal(format!("player {winner} no longer wins vertex {start}")));
                }
                self.known.repair.ranks.next += u32::from(!self.queue.is_empty());
                self.attract()?;
                let has_paid = FACTOR * (self.known.repair.ranks.count - before) >= tried;
                size = if has_paid { SMALL.max(size / FACTOR) } else { size.saturating_mul(FACTOR) };
            }
        }
        Ok(())
    }

    fn is_unranked(&self, vertex: Vertex) -> bool {
        self.known.repair.ranks.by_vertex[vertex as usize] == UNRANKED
    }

    fn winner(&self, vertex: Vertex) -> Player {
        self.known.winner(vertex).expect("all vertices are decided")
    }

    fn rank(&mut self, vertex: Vertex) -> Result<()> {
        let ranks = &mut self.known.repair.ranks;
        (ranks.by_vertex[vertex as usize], ranks.count) = (ranks.next, ranks.count + 1);
        Ok(self.queue.push(vertex)?)
    }

    fn rank_alone(&mut self, vertex: Vertex, choice: u32) -> Result<()> {
        if let Some(plan) = &mut self.known.plan {
            plan.make_mut()?.moves[vertex as usize] = choice;
        }
        self.rank(vertex)?;
        self.known.repair.ranks.next += 1;
        Ok(())
    }

    /// Drops the vertices' parts, counts the loser's edges that do not descend yet, and ranks what needs no attractor.
    fn begin(&mut self, vertices: &[Vertex]) -> Result<()> {
        let (game, old_ranks) = (self.game, self.known.repair.ranks.next);
        for &vertex in vertices {
            if let Some(plan) = &mut self.known.plan {
                plan.make_mut()?.remove_part_at(vertex);
            }
            let (winner, all) = (self.winner(vertex), self.rows[Direction::Out as usize].of(vertex));
            self.watch.tick(1 + all.len())?;
            let mut edges = all.iter().copied().filter(|&edge| !game.is_disabled(edge));
            let descends = |&edge: &u32| self.known.descends(game, edge, winner, old_ranks);
            let choice = if game.winner_on_arrival(vertex).is_some() || edges.clone().next().is_none() {
                Some(NO_MOVE)
            } else if game.owners()[vertex as usize] == winner {
                edges.find(descends).map(|edge| game.move_along(edge))
            } else {
                let missing = edges.filter(|edge| !descends(edge)).count() as u32;
                self.known.repair.missing[vertex as usize] = missing;
                (missing == 0).then_some(NO_MOVE)
            };
            choice.map_or(Ok(()), |choice| self.rank_alone(vertex, choice))?;
        }
        Ok(())
    }

    /// Breadth first, so that few vertices rely on each.
    fn attract(&mut self) -> Result<()> {
        let (game, mut passed) = (self.game, 0);
        while let Some(&vertex) = self.queue.get(passed) {
            let (winner, edges) = (self.winner(vertex), self.rows[Direction::In as usize].of(vertex));
            self.watch.tick(1 + edges.len())?;
            for &edge in edges.iter().filter(|&&edge| !game.is_disabled(edge)) {
                let from = game.arena.sources[edge as usize];
                if self.winner(from) != winner
                    || !self.is_unranked(from)
                    || game.winner_on_step(edge).is_some()
                {
                    continue;
                }
                if game.owners()[from as usize] == winner {
                    self.rank_alone(from, game.move_along(edge))?;
                    continue;
                }
                self.known.repair.missing[from as usize] -= 1;
                if self.known.repair.missing[from as usize] == 0 {
                    self.rank_alone(from, NO_MOVE)?;
                }
            }
            passed += 1;
        }
        self.queue.clear();
        Ok(())
    }

    /// The nearest unranked vertices with the winner of `start`, in increasing order: `size` or more, or else all.
    fn ball(&mut self, start: Vertex, size: usize) -> Result<Buffer<Vertex>> {
        let (winner, mut ball, mut passed) = (self.winner(start), Buffer::from_slice(&[start])?, 0);
        self.known.repair.places[start as usize] = 0;
        while passed < ball.len() && ball.len() < size {
            let edges = self.rows[Direction::Out as usize].of(ball[passed]);
            self.watch.tick(1 + edges.len())?;
            for &edge in edges.iter().filter(|&&edge| !self.game.is_disabled(edge)) {
                let to = self.game.arena.targets[edge as usize];
                if self.winner(to) == winner
                    && self.is_unranked(to)
                    && ball.get(self.known.repair.places[to as usize] as usize) != Some(&to)
                {
                    self.known.repair.places[to as usize] = ball.len() as u32;
                    ball.push(to)?;
                }
            }
            passed += 1;
        }
        self.watch.sort(&mut ball)?;
        Ok(ball)
    }

    /// Solves `vertices` as if `winner` lost wherever else it has no rank yet.
    fn solve(&mut self, vertices: Buffer<Vertex>, winner: Player) -> Result<Patch> {
        self.credit = self.credit.saturating_sub(vertices.len());
        let border = |known: &Decisions, vertex| match known.repair.ranks.of(vertex) {
            UNRANKED => Some(winner.opponent()),
            _ => known.winner(vertex),
        };
        patch::solve(self.known, self.game, vertices, border, self.watch)
    }

    /// Takes vertices out of a large dominion for as long as some of it is still won.
    fn thin(&mut self, mut patch: Patch, winner: Player) -> Result<Patch> {
        let (mut won, mut stride) = (Buffer::collect(patch.won_by(winner))?, FACTOR);
        let mut credit = self.credit.min(FACTOR * won.len());
        while won.len() > SMALL.max(stride) && credit >= won.len() {
            credit -= won.len();
            let fewer = won.chunks(stride).flat_map(|chunk| &chunk[1..]).copied();
            let thinner = self.solve(Buffer::collect(fewer)?, winner)?;
            if thinner.won_by(winner).next().is_none() {
                stride *= FACTOR;
            } else {
                (won, patch) = (Buffer::collect(thinner.won_by(winner))?, thinner);
            }
        }
        Ok(patch)
    }
}

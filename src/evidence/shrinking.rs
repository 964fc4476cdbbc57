//! Looks for a smaller sub-game by solving small games on the side, with a fixed effort.
//!
//! The solver's strategy may wander far where a short one wins too. So first solve ever larger balls round the
//! start, with the frontier lost. Then forbid the vertices of the best sub-game one at a time, and last its edges.

use super::ball::Ball;
use super::growth::{self, Part};
use super::region::Region;
use super::subgame::part_of;
use crate::base::memory::{Buffer, Shared};
use crate::base::watch::Watch;
use crate::game::Arena;
use crate::{DeadEnds, Edge, Error, Game, Result, Solution, Vertex};

/// The steps that each of the two stages may take: some ten milliseconds.
const EFFORT: usize = 1 << 20;

/// The nodes and arcs of the first ball, and of the largest that the effort suffices for.
const FIRST_BALL: usize = 16;
const LARGEST_BALL: usize = EFFORT / 32;

/// What a solve costs besides the steps that it counts.
const SETTING_UP: usize = 256;

pub(super) fn shrink(region: &Region, start: Vertex, part: Part) -> Result<Part> {
    let mut shrinker = Shrinker { region, start, best: part };
    for stage in [Shrinker::search_nearby, Shrinker::prune] {
        let aside = region.watch.aside(EFFORT);
        let result = stage(&mut shrinker, &aside);
        region.watch.absorb(&aside.take_statistics());
        match result {
            Ok(()) | Err(Error::Limit(_)) => {}
            Err(error) => return Err(error),
        }
    }
    Ok(shrinker.best)
}

struct Shrinker<'a> {
    region: &'a Region<'a>,
    start: Vertex,
    best: Part,
}

impl Shrinker<'_> {
    fn search_nearby(&mut self, watch: &Watch) -> Result<()> {
        let (region, mut ball) = (self.region, Ball::new(self.region, self.start)?);
        loop {
            let size = FIRST_BALL.max(2 * ball.size());
            ball.grow(region, |edge| region.keeps(edge), |ball| ball.size() >= size)?;
            if ball.size() > LARGEST_BALL {
                return Ok(());
            }
            let mut pool = Pool::new(region, &ball, watch)?;
            if let Some(part) = pool.solve(watch)? {
                self.offer(part);
                self.forbid_vertices(&mut pool, watch)?;
            }
            // A smaller sub-game lies nearer to the start than this one has vertices.
            if ball.radius() >= self.best.vertices.len() {
                return Ok(());
            }
        }
    }

    fn prune(&mut self, watch: &Watch) -> Result<()> {
        let region = self.region;
        if self.best.size() > LARGEST_BALL {
            return Ok(());
        }
        self.best.vertices.sort_unstable();
        let stays =
            |edge| region.ends_on(edge) || self.best.vertices.binary_search(&region.target(edge)).is_ok();
        let ball = self.ball_along(|edge| region.keeps(edge) && stays(edge))?;
        if ball.size() <= LARGEST_BALL {
            self.forbid_vertices(&mut Pool::new(region, &ball, watch)?, watch)?;
        }
        self.best.edges.sort_unstable();
        let ball = self.ball_along(|edge| self.best.edges.binary_search(&edge).is_ok())?;
        let mut pool = Pool::new(region, &ball, watch)?;
        for arc in (0..ball.edges.len() as u32).rev() {
            if self.is_optional(&pool, arc, watch)? {
                self.try_without(&mut pool, &[arc], watch)?;
            }
        }
        Ok(())
    }

    fn ball_along(&self, allows: impl Fn(Edge) -> bool) -> Result<Ball> {
        let mut ball = Ball::new(self.region, self.start)?;
        ball.grow(self.region, allows, |ball| ball.size() > LARGEST_BALL)?;
        Ok(ball)
    }

    /// Tries to do without each vertex that the winner chooses to move to, the nearest first.
    fn forbid_vertices(&mut self, pool: &mut Pool, watch: &Watch) -> Result<()> {
        if self.best.size() > LARGEST_BALL {
            return Ok(());
        }
        let incoming = pool.ball.incoming(self.region)?;
        for node in 1..pool.ball.expanded as u32 {
            for &arc in incoming.of(node) {
                if self.is_optional(pool, arc, watch)? {
                    self.try_without(pool, incoming.of(node), watch)?;
                    break;
                }
            }
        }
        Ok(())
    }

    /// Whether the winner takes `arc` in the best sub-game, and has another in the pool.
    fn is_optional(&mut self, pool: &Pool, arc: u32, watch: &Watch) -> Result<bool> {
        let (ball, from) = (pool.ball, pool.ball.source(arc));
        watch.tick(1)?;
        if !self.region.owns(ball.vertex(from))
            || !ball.arcs(from).any(|other| other != arc && pool.has(other))
        {
            return Ok(false);
        }
        watch.tick(self.best.edges.len() / 16)?;
        Ok(self.best.edges.contains(&ball.edges[arc as usize]))
    }

    /// Forbids `arcs` for good if the sub-game then gets no larger.
    fn try_without(&mut self, pool: &mut Pool, arcs: &[u32], watch: &Watch) -> Result<()> {
        let before = Buffer::from_slice(&pool.targets)?;
        arcs.iter().for_each(|&arc| pool.forbid(arc));
        if !pool.solve(watch)?.is_some_and(|part| self.offer(part)) {
            pool.targets = before;
        }
        Ok(())
    }

    fn offer(&mut self, part: Part) -> bool {
        let is_taken = !self.best.is_smaller_than(&part);
        if is_taken {
            self.best = part;
        }
        is_taken
    }
}

/// A ball as a game with its numbers. The winner is stuck on the frontier, and at one more vertex, to which the
/// forbidden arcs lead.
struct Pool<'a> {
    region: &'a Region<'a>,
    ball: &'a Ball,
    unsolved: Game,
    targets: Buffer<u32>,
}

impl<'a> Pool<'a> {
    fn new(region: &'a Region, ball: &'a Ball, watch: &Watch) -> Result<Self> {
        let owner = |node: usize| match node < ball.expanded {
            true if ball.arcs(node as u32).is_empty() => region.winner.opponent(),
            true => region.game.owners()[ball.nodes[node].vertex as usize],
            false => region.winner,
        };
        let (owners, targets) = (watch.tabulate(ball.nodes.len() + 1, owner)?, &ball.successors.items);
        let arena = Arena::new(owners, Buffer::from_slice(&ball.sources)?, Buffer::from_slice(targets)?)?;
        let vertices = Buffer::collect(ball.nodes.iter().map(|node| node.vertex))?;
        let mut unsolved =
            part_of(region.game, arena, &vertices, &ball.edges, |vertex| ball.node_of(vertex), watch)?;
        unsolved.set_dead_ends(DeadEnds::StuckLoses);
        Ok(Self { region, ball, unsolved, targets: Buffer::from_slice(targets)? })
    }

    fn has(&self, arc: u32) -> bool {
        self.targets[arc as usize] == self.ball.target(arc)
    }

    fn forbid(&mut self, arc: u32) {
        self.targets[arc as usize] = self.ball.nodes.len() as u32;
    }

    /// A sub-game within the pool, if the winner wins there.
    fn solve(&self, watch: &Watch) -> Result<Option<Part>> {
        let (Self { ball, unsolved, .. }, winner) = (self, self.region.winner);
        watch.tick(SETTING_UP + ball.size())?;
        let (owners, sources) = (Buffer::from_slice(unsolved.owners())?, Buffer::from_slice(&ball.sources)?);
        let mut game = unsolved.clone();
        game.arena = Shared::new(Arena::new(owners, sources, Buffer::from_slice(&self.targets)?)?);
        let solution = Solution::of(game, watch)?;
        if solution.winners()[0] != winner {
            return Ok(None);
        }
        let mut part = growth::grow(&Region::new(&solution, winner, watch)?, 0)?;
        part.vertices.iter_mut().for_each(|node| *node = ball.vertex(*node));
        part.edges.iter_mut().for_each(|arc| *arc = ball.edges[*arc as usize]);
        Ok(Some(part))
    }
}

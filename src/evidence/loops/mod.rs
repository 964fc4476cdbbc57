//! Finds a short lasso that the winner wins, as if it made every move.
//!
//! The search looks at ever larger balls round the start, with an effort in proportion to each. So it takes linear
//! time in all, and stops once nothing outside the ball can be shorter than what it has.

mod coloured;
mod components;
mod listed;
mod ranked;
mod shortest;
mod sightings;
mod tour;

use coloured::Labels;
use ranked::Ranks;
use tour::{Goal, Tour};

use super::ball::Ball;
use super::region::Region;
use crate::base::memory::Buffer;
use crate::{Condition, Edge, Parity, Result};

/// In a region of this many vertices, the search under a parity condition runs to its end.
const EXACT_UP_TO: usize = 2_000;

/// The nodes and arcs of the first ball, and how many times as large each next one is.
const FIRST_BALL: usize = 64;
const GROWTH: usize = 4;

/// The steps of search that any ball gets, besides one for every two of its nodes and arcs.
const LEAST_EFFORT: usize = 1 << 17;

/// A shortest path to `entry`, and then these arcs for ever. With none, the play ends there.
pub(super) struct Walk {
    pub(super) entry: u32,
    pub(super) arcs: Buffer<u32>,
}

/// The best lasso along the winner's edges that `allows` accepts, or none once the ball is `unfit`.
pub(super) fn search(
    region: &Region,
    ball: &mut Ball,
    allows: impl Fn(Edge) -> bool,
    unfit: impl Fn(&Ball) -> bool,
) -> Result<Option<Walk>> {
    let mut labels = match region.game.condition() {
        Condition::EmersonLei(formula) => Some(Labels::new(region, formula)?),
        _ => None,
    };
    let is_small = region.solution.region(region.winner).nth(EXACT_UP_TO).is_none();
    let mut best: Option<Walk> = None;
    loop {
        let (size, returns, steps) =
            (FIRST_BALL.max(GROWTH * ball.size()), ball.returns, steps_of(&best, ball));
        ball.grow(region, &allows, |ball| {
            ball.size() >= size || ball.radius() >= steps || ball.ending.is_some() || unfit(ball)
        })?;
        if unfit(ball) {
            return Ok(None);
        }
        if let Some(entry) = ball.ending.filter(|&entry| ball.depth(entry) < steps) {
            best = Some(Walk { entry, arcs: Buffer::new() });
        }
        // Of two plays with as many steps, one with a loop lists fewer vertices than one that ends.
        let bound =
            steps_of(&best, ball) + usize::from(best.as_ref().is_some_and(|walk| walk.arcs.is_empty()));
        let mut search = Search { region, ball, best, bound, effort: LEAST_EFFORT + ball.size() / 2 };
        if !region.must_end && ball.returns > if search.is_last() { 0 } else { returns } {
            search.find_loops(labels.as_mut(), is_small)?;
        }
        if search.is_last() {
            return Ok(search.best);
        }
        best = search.best;
    }
}

fn steps_of(walk: &Option<Walk>, ball: &Ball) -> usize {
    walk.as_ref().map_or(usize::MAX, |walk| ball.depth(walk.entry) + walk.arcs.len())
}

/// The search in one ball.
struct Search<'a> {
    region: &'a Region<'a>,
    ball: &'a Ball,
    best: Option<Walk>,
    /// A lasso with a loop is better than the best if it has fewer steps than this.
    bound: usize,
    effort: usize,
}

impl Search<'_> {
    /// Whether nothing outside the ball is better than the best.
    fn is_last(&self) -> bool {
        steps_of(&self.best, self.ball) <= self.ball.radius()
    }

    fn find_loops(&mut self, labels: Option<&mut Labels>, is_small: bool) -> Result<()> {
        let Self { region, ball, .. } = *self;
        // With one arc at each node there is one play, which the winner must win.
        if ball.is_complete() && ball.ending.is_none() && ball.edges.len() == ball.nodes.len() {
            return self.follow_strategy();
        }
        let ranks = match (region.game.condition(), labels) {
            (_, Some(labels)) => {
                if let Some(ranks) = labels.extend(region, ball)? {
                    if self.by_ranks(&ranks, is_small)? {
                        return Ok(());
                    }
                }
                return self.by_colours(labels);
            }
            (Condition::Explicit, _) => return self.by_sets(),
            (Condition::Parity(parity), _) => {
                let priorities =
                    region.watch.tabulate(ball.expanded, |node| region.priority(ball.nodes[node].vertex))?;
                Ranks::new(region, &ball.sources, priorities, parity)?
            }
            _ => {
                Ranks::new(region, &[], Buffer::filled(1, u8::from(region.winner).into())?, Parity::MaxEven)?
            }
        };
        if !self.by_ranks(&ranks, is_small)? && ball.is_complete() {
            self.follow_strategy()?;
        }
        Ok(())
    }

    /// Follows the winner's moves in a parity game, or any in a game where every loop is won.
    fn follow_strategy(&mut self) -> Result<()> {
        let Self { region, ball, .. } = *self;
        let moves = region.solution.parity_moves().unwrap_or(&[]);
        let (mut times, mut arcs, mut at) = (region.watch.filled(ball.nodes.len(), None)?, Buffer::new(), 0);
        while times[at as usize].is_none() {
            region.watch.tick(1 + ball.arcs(at).len())?;
            times[at as usize] = Some(arcs.len() as u32);
            let is_move =
                |&arc: &u32| moves.get(ball.vertex(at) as usize) == Some(&ball.vertex(ball.target(arc)));
            let Some(arc) = ball.arcs(at).find(is_move).or(ball.arcs(at).next()) else { return Ok(()) };
            arcs.push(arc)?;
            at = ball.target(arc);
        }
        self.offer(Buffer::from_slice(&arcs[times[at as usize].unwrap_or(0) as usize..])?);
        Ok(())
    }

    /// Considers a loop that the winner wins, entered at its nearest node.
    fn offer(&mut self, mut arcs: Buffer<u32>) {
        let Some((first, &arc)) = arcs.iter().enumerate().min_by_key(|&(_, &arc)| arc) else { return };
        let entry = self.ball.source(arc);
        if self.ball.depth(entry) + arcs.len() < self.bound {
            arcs.rotate_left(first);
            (self.bound, self.best) = (self.ball.depth(entry) + arcs.len(), Some(Walk { entry, arcs }));
        }
    }

    /// Considers a tour of `nodes`, and tells whether there is one.
    fn take_tour(&mut self, tour: &mut Tour, nodes: &[u32], goal: &mut impl Goal) -> Result<bool> {
        let before = tour.work;
        let arcs = tour.run(nodes, goal)?;
        self.effort = self.effort.saturating_sub(tour.work - before);
        Ok(arcs.map(|arcs| self.offer(arcs)).is_some())
    }

    /// Accounts for `steps`, and tells whether any effort is left.
    #[inline]
    fn spend(&mut self, steps: usize) -> Result<bool> {
        self.region.watch.tick(steps)?;
        self.effort = self.effort.saturating_sub(steps);
        Ok(self.effort > 0)
    }

    /// Whether to stop. The last ball is searched until it yields some lasso, whatever the effort.
    fn is_spent(&self) -> bool {
        self.effort == 0 && (self.best.is_some() || !self.ball.is_complete())
    }
}

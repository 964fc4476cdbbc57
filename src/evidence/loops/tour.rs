//! A loop through a strongly connected part that sees enough to win.
//!
//! It goes to the nearest arc that shows something new, again and again. Those searches alone could take quadratic
//! time. So once they have cost a few passes, each is cut off at the length of a route that is known in advance: up
//! one tree to a root, and down another.

use crate::base::memory::Buffer;
use crate::evidence::ball::{Ball, NONE};
use crate::evidence::region::Region;
use crate::{Error, Result};

/// The passes over the part that are spent before the trees are planted, or planted again at a nearer root.
const PASSES: usize = 8;

/// A loop may have this many steps for each node and arc, or this many in all.
const STEPS_PER_ITEM: usize = 16;
const STEPS_IN_ANY_GAME: usize = 1 << 24;

/// What a loop has yet to see.
pub(super) trait Goal {
    /// Whether the loop may take `arc`.
    fn admits(&self, arc: u32) -> bool;
    /// Whether `arc` would help. Once it would not, it never does.
    fn wants(&self, arc: u32) -> bool;
    fn take(&mut self, arc: u32) -> Result<()>;
    /// Whether a loop of the arcs taken so far is won.
    fn is_met(&self) -> bool;
}

/// A node's arc in a tree of shortest paths, and its distance.
#[derive(Clone, Copy)]
struct Branch {
    arc: u32,
    steps: u32,
}

const BARE: Branch = Branch { arc: NONE, steps: NONE };

/// Space that the tours in one ball share.
pub(super) struct Tour<'a> {
    region: &'a Region<'a>,
    ball: &'a Ball,
    /// By node, the first arc that may still be wanted, and the arc by which the running search came.
    cursors: Buffer<u32>,
    reached_by: Buffer<u32>,
    queue: Buffer<u32>,
    up: Buffer<Branch>,
    down: Buffer<Branch>,
    /// The nodes that may have a wanted arc, by their distance from the root.
    pending: Buffer<u32>,
    /// The steps that all tours have taken.
    pub(super) work: usize,
}

impl<'a> Tour<'a> {
    pub(super) fn new(region: &'a Region, ball: &'a Ball) -> Result<Self> {
        let by_node = || region.watch.filled(ball.nodes.len(), NONE);
        let (cursors, reached_by) = (by_node()?, by_node()?);
        let (queue, up, down, pending) = Default::default();
        Ok(Self { region, ball, cursors, reached_by, queue, up, down, pending, work: 0 })
    }

    /// A loop on `nodes`, which the admitted arcs connect strongly, unless `goal` is never met.
    pub(super) fn run(&mut self, nodes: &[u32], goal: &mut impl Goal) -> Result<Option<Buffer<u32>>> {
        let (ball, mut size) = (self.ball, 0);
        for &node in nodes {
            self.cursors[node as usize] = ball.arcs(node).start;
            size += 1 + ball.arcs(node).len();
        }
        self.spend(size)?;
        let start = nodes.iter().copied().min_by_key(|&node| (self.wanted_at(node, goal).is_none(), node));
        let Some(start) = start else { return Ok(None) };
        let (mut arcs, mut at, mut has_trees) = (Buffer::new(), start, false);
        let mut planting = self.work + PASSES * size / 4;
        while arcs.is_empty() || at != start || !goal.is_met() {
            let taken = arcs.len();
            if goal.is_met() {
                let home = |_: &mut Self, node| {
                    ball.arcs(node).find(|&arc| ball.target(arc) == start && goal.admits(arc))
                };
                self.go_to_nearest(at, home, goal, usize::MAX, &mut arcs)?;
            } else if let Some(arc) = self.wanted_at(at, goal) {
                arcs.push(arc)?;
            } else {
                if self.work > planting {
                    self.plant(at, nodes, goal)?;
                    (has_trees, planting) = (true, self.work + PASSES * size);
                }
                self.go_to_wanted(at, goal, has_trees, &mut arcs)?;
            }
            let Some(&last) = arcs[taken..].last() else { return Ok(None) };
            at = ball.target(last);
            self.spend(arcs.len() - taken)?;
            arcs[taken..].iter().try_for_each(|&arc| goal.take(arc))?;
            if arcs.len() > STEPS_IN_ANY_GAME.max(STEPS_PER_ITEM * size) {
                return Err(Error::Limit(format!("the loop of the lasso has over {} steps", arcs.len() - 1)));
            }
        }
        Ok(Some(arcs))
    }

    #[inline]
    fn spend(&mut self, steps: usize) -> Result<()> {
        self.work += steps;
        self.region.watch.tick(steps)
    }

    #[inline]
    fn wanted_at(&mut self, node: u32, goal: &impl Goal) -> Option<u32> {
        let (cursor, end) = (&mut self.cursors[node as usize], self.ball.arcs(node).end);
        *cursor = (*cursor..end).find(|&arc| goal.admits(arc) && goal.wants(arc)).unwrap_or(end);
        Some(*cursor).filter(|&arc| arc < end)
    }

    /// Appends a way through a wanted arc, if there is one.
    fn go_to_wanted(
        &mut self,
        at: u32,
        goal: &impl Goal,
        has_trees: bool,
        arcs: &mut Buffer<u32>,
    ) -> Result<()> {
        let wanted = |tour: &mut Self, node| tour.wanted_at(node, goal);
        if !has_trees {
            return self.go_to_nearest(at, wanted, goal, usize::MAX, arcs).map(drop);
        }
        let (ball, last) = loop {
            let Some(&farthest) = self.pending.last() else { return Ok(()) };
            match self.wanted_at(farthest, goal) {
                Some(arc) => break (self.ball, arc),
                None => self.pending.pop(),
            };
        };
        let route =
            self.up[at as usize].steps as usize + self.down[ball.source(last) as usize].steps as usize;
        if self.go_to_nearest(at, wanted, goal, 2 * route + 8, arcs)? {
            return Ok(());
        }
        // The way up ends where it meets the way down, whose arcs are noted at their sources.
        let arc_of = |tree: &[Branch], node: u32| Some(tree[node as usize].arc).filter(|&arc| arc != NONE);
        let way_down = std::iter::successors(Some(last), |&arc| arc_of(&self.down, ball.source(arc)));
        way_down.clone().for_each(|arc| self.reached_by[ball.source(arc) as usize] = arc);
        let onward = |node: u32| {
            Some(self.reached_by[node as usize]).filter(|&arc| arc != NONE).or(arc_of(&self.up, node))
        };
        arcs.extend(std::iter::successors(onward(at), |&arc| {
            onward(ball.target(arc)).filter(|_| arc != last)
        }))?;
        way_down.for_each(|arc| self.reached_by[ball.source(arc) as usize] = NONE);
        Ok(())
    }

    /// Appends a shortest way through an arc that `exit` names, unless that takes over `allowance` steps to find.
    fn go_to_nearest(
        &mut self,
        at: u32,
        exit: impl Fn(&mut Self, u32) -> Option<u32>,
        goal: &impl Goal,
        allowance: usize,
        arcs: &mut Buffer<u32>,
    ) -> Result<bool> {
        let (ball, mut found, mut done, mut steps) = (self.ball, exit(self, at), 0, 0);
        self.queue.clear();
        self.queue.push(at)?;
        while found.is_none() && done < self.queue.len() && steps < allowance {
            let before = steps;
            for arc in ball.arcs(self.queue[done]).take(allowance - steps) {
                let to = ball.target(arc);
                steps += 1;
                if to != at && self.reached_by[to as usize] == NONE && goal.admits(arc) {
                    self.reached_by[to as usize] = arc;
                    self.queue.push(to)?;
                    found = exit(self, to);
                    if found.is_some() {
                        break;
                    }
                }
            }
            self.spend(steps - before)?;
            done += 1;
        }
        let first = arcs.len();
        let earlier =
            |&arc: &u32| Some(self.reached_by[ball.source(arc) as usize]).filter(|&arc| arc != NONE);
        arcs.extend(std::iter::successors(found, earlier))?;
        arcs[first..].reverse();
        self.queue.iter().for_each(|&node| self.reached_by[node as usize] = NONE);
        Ok(found.is_some())
    }

    /// Finds the shortest paths to `root` and from it.
    fn plant(&mut self, root: u32, nodes: &[u32], goal: &impl Goal) -> Result<()> {
        let (ball, incoming) = (self.ball, self.ball.incoming(self.region)?);
        for (tree, is_up) in [(&mut self.up, true), (&mut self.down, false)] {
            tree.resize(ball.nodes.len(), BARE)?;
            nodes.iter().for_each(|&node| tree[node as usize] = BARE);
            tree[root as usize].steps = 0;
            self.pending.clear();
            self.pending.push(root)?;
            let mut done = 0;
            while let Some(&node) = self.pending.get(done) {
                let (entering, leaving) =
                    if is_up { (incoming.of(node), 0..0) } else { (&[][..], ball.arcs(node)) };
                self.region.watch.tick(1 + entering.len() + leaving.len())?;
                for arc in entering.iter().copied().chain(leaving).filter(|&arc| goal.admits(arc)) {
                    let next = if is_up { ball.source(arc) } else { ball.target(arc) };
                    if tree[next as usize].steps == NONE {
                        tree[next as usize] = Branch { arc, steps: tree[node as usize].steps + 1 };
                        self.pending.push(next)?;
                    }
                }
                done += 1;
            }
        }
        Ok(())
    }
}

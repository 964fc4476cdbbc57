//! The shortest lasso under a parity condition.
//!
//! A winning loop has a *top*: a node that it leaves by an arc of its highest rank, which is the winner's. For each
//! node and such rank, nearest first, search backwards and forwards along the arcs that rank no higher. The best loop
//! with that top is entered at the node that has the least sum of its two distances and its depth.

use super::Search;
use crate::base::memory::Buffer;
use crate::evidence::ball::NONE;
use crate::evidence::region::Region;
use crate::graph::{Adjacency, ComponentSearch};
use crate::{Parity, Priority, Result};

/// In a ball with more nodes and arcs, a loop is sought only forwards from its top and back to it.
const BOTH_WAYS_UP_TO: usize = 1 << 18;

/// The priority of each arc, turned round if need be so that the highest decides.
pub(super) struct Ranks<'a> {
    /// The place in `ranks` for each arc: its source, or its label. With none, all arcs have the first rank.
    keys: &'a [u32],
    ranks: Buffer<u64>,
    /// The lowest bit of the winner's ranks.
    winning: u64,
}

impl<'a> Ranks<'a> {
    pub(super) fn new(
        region: &Region,
        keys: &'a [u32],
        mut priorities: Buffer<Priority>,
        parity: Parity,
    ) -> Result<Self> {
        if !parity.is_max() {
            region.watch.in_runs(priorities.len(), |run| {
                priorities[run].iter_mut().for_each(|priority| *priority = !*priority)
            })?;
        }
        let winning = u64::from((parity.winner(0) == region.winner) != parity.is_max());
        Ok(Self { keys, ranks: priorities, winning })
    }

    #[inline]
    fn of(&self, arc: u32) -> u64 {
        self.ranks[self.keys.get(arc as usize).map_or(0, |&key| key as usize)]
    }
}

/// What the two searches from one top know of a node.
#[derive(Clone, Copy)]
struct Visit {
    /// The steps to the top, and the first of them.
    back: u32,
    onward: u32,
    /// The last arc of a shortest way from the top.
    reached_by: u32,
}

const UNVISITED: Visit = Visit { back: NONE, onward: NONE, reached_by: NONE };

struct Tops<'a> {
    ranks: &'a Ranks<'a>,
    /// None if the search goes only forwards.
    incoming: Option<&'a Adjacency>,
    /// The component of each node, once that has proved worth knowing.
    components: Buffer<u32>,
    visits: Buffer<Visit>,
    behind: Buffer<u32>,
    ahead: Buffer<u32>,
}

impl Search<'_> {
    /// Tells whether the search came to its end, which it does if `exact`.
    pub(super) fn by_ranks(&mut self, ranks: &Ranks, exact: bool) -> Result<bool> {
        let Self { region, ball, effort, .. } = *self;
        let visits = region.watch.filled(ball.nodes.len(), UNVISITED)?;
        let incoming =
            (exact || ball.size() <= BOTH_WAYS_UP_TO).then(|| ball.incoming(region)).transpose()?;
        let [components, behind, ahead] = Default::default();
        let mut tops = Tops { ranks, incoming, components, visits, behind, ahead };
        let mut next = self.try_tops(&mut tops, 0)?;
        if let Some(top) = next.filter(|_| exact || self.best.is_none()) {
            // The effort may have gone on nodes that lie on no loop.
            let mut components = region.watch.filled(ball.nodes.len(), 0)?;
            ComponentSearch::new(ball.nodes.len())?.run(
                &ball.successors,
                [0],
                |_| true,
                region.watch,
                |found| {
                    found.iter().for_each(|&node| components[node as usize] = found[0]);
                    Ok(())
                },
            )?;
            (tops.components, self.effort) = (components, if exact { usize::MAX } else { effort });
            next = self.try_tops(&mut tops, top)?;
        }
        self.effort = effort;
        Ok(next.is_none())
    }

    /// Tries the tops from `first` on, and returns the next one if the effort runs out.
    fn try_tops(&mut self, tops: &mut Tops, first: u32) -> Result<Option<u32>> {
        let (ball, mut own) = (self.ball, Buffer::new());
        for top in first..ball.expanded as u32 {
            if ball.depth(top) + 1 >= self.bound {
                break;
            }
            own.clear();
            own.extend(
                ball.arcs(top).map(|arc| tops.ranks.of(arc)).filter(|rank| rank & 1 == tops.ranks.winning),
            )?;
            own.sort_unstable();
            own.dedup();
            self.region.watch.tick(1 + ball.arcs(top).len())?;
            for &rank in own.iter().rev() {
                if self.effort == 0 {
                    return Ok(Some(top));
                }
                self.try_top(tops, top, rank)?;
            }
        }
        Ok(None)
    }

    fn try_top(&mut self, tops: &mut Tops, top: u32, rank: u64) -> Result<()> {
        let ball = self.ball;
        let is_whole = self.search_back(tops, top, rank)?;
        if let Some(entry) = self.search_ahead(tops, top, rank, is_whole)? {
            let (mut arcs, mut node) = (Buffer::new(), entry);
            while arcs.is_empty() || node != top {
                arcs.push(tops.visits[node as usize].reached_by)?;
                node = ball.source(arcs[arcs.len() - 1]);
            }
            arcs.reverse();
            node = entry;
            while node != top {
                arcs.push(tops.visits[node as usize].onward)?;
                node = ball.target(arcs[arcs.len() - 1]);
            }
            self.offer(arcs);
        }
        tops.behind.iter().chain(&tops.ahead).for_each(|&node| tops.visits[node as usize] = UNVISITED);
        Ok(())
    }

    /// Finds the way to `top` from each node that can enter a better lasso. Tells whether no other has a way.
    fn search_back(&mut self, tops: &mut Tops, top: u32, rank: u64) -> Result<bool> {
        let (ball, mut is_whole, mut done) = (self.ball, true, 0);
        tops.behind.clear();
        tops.behind.push(top)?;
        tops.visits[top as usize].back = 0;
        let Some(incoming) = tops.incoming else { return Ok(false) };
        while let Some(&node) = tops.behind.get(done) {
            done += 1;
            self.spend(1 + incoming.of(node).len())?;
            let back = tops.visits[node as usize].back + 1;
            for &arc in incoming.of(node) {
                let from = ball.source(arc);
                if !tops.admits(arc, from, from, top, rank) || tops.visits[from as usize].back != NONE {
                    continue;
                }
                if ball.depth(from) + back as usize + 1 < self.bound {
                    tops.visits[from as usize] = Visit { back, onward: arc, reached_by: NONE };
                    tops.behind.push(from)?;
                } else {
                    is_whole = false;
                }
            }
        }
        Ok(is_whole)
    }

    /// The entry of the best loop with this top, if it makes a better lasso.
    fn search_ahead(&mut self, tops: &mut Tops, top: u32, rank: u64, is_whole: bool) -> Result<Option<u32>> {
        let (ball, mut bound, mut entry) = (self.ball, self.bound, None);
        tops.ahead.clear();
        tops.ahead.push(top)?;
        let (mut done, mut steps, mut layer_end) = (0, 1, 1);
        while done < tops.ahead.len() && ball.depth(top) + steps < bound {
            let node = tops.ahead[done];
            self.spend(1 + ball.arcs(node).len())?;
            for arc in ball.arcs(node).filter(|&arc| node != top || tops.ranks.of(arc) == rank) {
                let to = ball.target(arc);
                let Visit { back, reached_by, .. } = tops.visits[to as usize];
                if reached_by != NONE || (is_whole && back == NONE) || !tops.admits(arc, node, to, top, rank)
                {
                    continue;
                }
                tops.visits[to as usize].reached_by = arc;
                if to != top {
                    tops.ahead.push(to)?;
                }
                if back != NONE && ball.depth(to) + steps + (back as usize) < bound {
                    (bound, entry) = (ball.depth(to) + steps + back as usize, Some(to));
                }
            }
            done += 1;
            if done == layer_end {
                (steps, layer_end) = (steps + 1, tops.ahead.len());
            }
        }
        Ok(entry)
    }
}

impl Tops<'_> {
    /// Whether a search from `top` may take `arc` to the node `new`. Loops with an earlier top are known already.
    #[inline]
    fn admits(&self, arc: u32, source: u32, new: u32, top: u32, rank: u64) -> bool {
        let own = self.ranks.of(arc);
        (own < rank || own == rank && source >= top)
            && self.components.get(new as usize) == self.components.get(top as usize)
    }
}

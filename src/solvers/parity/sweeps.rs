//! Zielonka's algorithm, with each attractor found by sweeping over the successor lists until nothing changes.
//!
//! A game made from an automaton has few priorities, and most of its edges lead to later vertices. A few sweeps from
//! the last vertex to the first then cost less than the predecessor lists that every other method needs.

use super::{ParitySolution, player_of};
use crate::base::NO_VERTEX;
use crate::base::memory::Buffer;
use crate::base::technique::Technique;
use crate::base::watch::Watch;
use crate::graph::Lists;
use crate::{DeadEnds, Player, Result, Vertex};

/// The priorities must lie below this. It bounds the depth of the recursion.
const FEW_PRIORITIES: u32 = 32;

/// The passes over the game that the method may cost, and that thin sweeps in a row may.
const PASSES: usize = 20;
const THIN_PASSES: usize = 3;

/// A sweep is thin if it takes less than one in so many vertices.
const THIN: usize = 32;

/// The vertices that are sampled, and the edges of each.
const SAMPLE: usize = 128;

/// A game with fewer vertices and edges is always tried, and allowed as much as one of this size.
const LEAST_SIZE: usize = 256;

/// The mark of a vertex that is in no region. Marks are bits, so that a byte holds a set of them.
const FREE: u8 = 4;

#[inline]
fn mark_of(player: Player) -> u8 {
    1 << player as u8
}

#[inline]
fn first(vertices: &[Vertex], accepts: impl Fn(Vertex) -> bool) -> Vertex {
    vertices.iter().copied().find(|&vertex| accepts(vertex)).unwrap_or(NO_VERTEX)
}

/// Whether three edges in four lead to a later vertex or a dead end, by a sample.
fn leads_onward(successors: Lists<'_>) -> bool {
    let sample = (0..successors.list_count() as Vertex).step_by(1 + successors.list_count() / SAMPLE);
    let edges = sample.flat_map(|from| successors.of(from).iter().take(SAMPLE).map(move |&to| (from, to)));
    edges.map(|(from, to)| if to > from || successors.degree(to) == 0 { 1 } else { -3 }).sum::<i32>() >= 0
}

/// The solution, unless the game does not suit this method. `priorities` are max-even.
pub(super) fn solve(
    owners: &[Player],
    successors: Lists<'_>,
    priorities: &[u32],
    dead_ends: DeadEnds,
    watch: &Watch,
) -> Result<Option<ParitySolution>> {
    let (size, mut used_bits) = (owners.len() + successors.items.len(), 0);
    if size > LEAST_SIZE && !leads_onward(successors) {
        return Ok(None);
    }
    watch.in_runs(owners.len(), |run| {
        used_bits = priorities[run].iter().fold(used_bits, |bits, p| bits | p)
    })?;
    if used_bits >= FEW_PRIORITIES {
        return Ok(None);
    }
    let mut sweeper = Sweeper {
        owners,
        successors,
        priorities,
        watch,
        marks: watch.filled(owners.len(), FREE)?,
        moves: watch.filled(owners.len(), NO_VERTEX)?,
        size: LEAST_SIZE.max(size),
        start: watch.meter(),
        thin_steps: 0,
    };
    let mut subgame = watch.tabulate(owners.len(), |place| (owners.len() - 1 - place) as Vertex)?;
    let has_dead_ends = sweeper.sift(&mut subgame, |sweeper, vertex| {
        let is_stuck = successors.degree(vertex) == 0;
        if is_stuck {
            sweeper.marks[vertex as usize] = mark_of(dead_ends.winner(owners[vertex as usize]));
        }
        !is_stuck
    })?;
    if has_dead_ends {
        sweeper.attract(&mut subgame, Player::Zero)?;
        sweeper.attract(&mut subgame, Player::One)?;
    }
    let has_finished = sweeper.solve(subgame)?.is_some();
    watch.count(Technique::Sweeps, sweeper.start);
    if !has_finished {
        return Ok(None);
    }
    let Sweeper { marks, mut moves, .. } = sweeper;
    let winners = watch.tabulate(owners.len(), |vertex| {
        let winner = player_of(u32::from(marks[vertex] >> 1));
        moves[vertex] = if winner == owners[vertex] { moves[vertex] } else { NO_VERTEX };
        winner
    })?;
    Ok(Some(ParitySolution { winners, moves }))
}

struct Sweeper<'a> {
    owners: &'a [Player],
    successors: Lists<'a>,
    priorities: &'a [u32],
    watch: &'a Watch,
    /// [`FREE`], or the player whose region has the vertex. A free vertex has no edge to a region of its owner,
    /// except while one grows.
    marks: Buffer<u8>,
    /// The move of a vertex in its owner's region. For any other, the last way by which it escaped an attractor.
    moves: Buffer<Vertex>,
    size: usize,
    /// The meter at the start.
    start: u64,
    thin_steps: usize,
}

impl Sweeper<'_> {
    /// Marks the free vertices, which `subgame` lists, by their winners. Returns the marks used, unless it gives up.
    fn solve(&mut self, mut subgame: Buffer<Vertex>) -> Result<Option<u8>> {
        let (priorities, mut used) = (self.priorities, 0);
        while !subgame.is_empty() && !self.is_spent() {
            let mut present = 0u32;
            self.watch.in_runs(subgame.len(), |run| {
                subgame[run].iter().for_each(|&vertex| present |= 1 << priorities[vertex as usize])
            })?;
            let player = player_of(present.ilog2());
            let (own, other) = (mark_of(player), mark_of(player.opponent()));
            let least_top = u32::BITS - (present & 0xaaaa_aaaa >> player as u32).leading_zeros();
            let is_top = |vertex: Vertex| priorities[vertex as usize] >= least_top;
            let mut rest = Buffer::from_slice(&subgame)?;
            self.sift(&mut rest, |sweeper, vertex| {
                sweeper.marks[vertex as usize] = if is_top(vertex) { own } else { FREE };
                !is_top(vertex)
            })?;
            self.attract(&mut rest, player)?;
            let Some(below) = self.solve(rest)? else { return Ok(None) };
            if below & other != 0 {
                used |= other;
                self.sift(&mut subgame, |sweeper, vertex| {
                    let mark = &mut sweeper.marks[vertex as usize];
                    *mark = if *mark == own { FREE } else { other };
                    *mark == FREE
                })?;
                if self.attract(&mut subgame, player.opponent())? {
                    continue;
                }
                self.watch.in_runs(subgame.len(), |run| {
                    subgame[run].iter().for_each(|&vertex| self.marks[vertex as usize] = own)
                })?;
            }
            for &top in subgame.iter().filter(|&&vertex| is_top(vertex)) {
                let options = if self.owners[top as usize] == player { self.successors.of(top) } else { &[] };
                self.watch.tick(1 + options.len())?;
                self.moves[top as usize] = first(options, |next| self.marks[next as usize] == own);
            }
            return Ok((!self.is_spent()).then_some(used | own));
        }
        Ok((!self.is_spent()).then_some(used))
    }

    /// Moves vertices from `free` to the region of `player`. Tells whether any moved.
    fn attract(&mut self, free: &mut Buffer<Vertex>, player: Player) -> Result<bool> {
        let first_count = free.len();
        while !self.is_spent() {
            let (count, start) = (free.len(), self.watch.meter());
            self.sweep(free, player)?;
            let steps = self.watch.steps_since(start);
            self.thin_steps = if (count - free.len()) * THIN < count { self.thin_steps + steps } else { 0 };
            if free.len() == count {
                break;
            }
        }
        Ok(free.len() < first_count)
    }

    fn sweep(&mut self, free: &mut Buffer<Vertex>, player: Player) -> Result<()> {
        let Self { owners, successors, watch, .. } = *self;
        let (marks, moves, list) = (&mut self.marks[..], &mut self.moves[..], &mut free[..]);
        let (own, mut kept) = (mark_of(player), 0);
        for run in watch.runs(list.len()) {
            for place in run? {
                let vertex = list[place];
                let (owns, next) = (owners[vertex as usize] == player, &mut moves[vertex as usize]);
                list[kept] = vertex;
                kept += 1;
                if !owns && marks.get(*next as usize) == Some(&FREE) {
                    continue;
                }
                let options = successors.of(vertex);
                watch.tick(options.len())?;
                *next = first(options, |next| (marks[next as usize] == own) == owns);
                if (*next != NO_VERTEX) == owns {
                    marks[vertex as usize] = own;
                    kept -= 1;
                }
            }
        }
        free.truncate(kept);
        Ok(())
    }

    /// Keeps the `vertices` that `keeps` accepts. Tells whether any went.
    #[inline]
    fn sift(
        &mut self,
        vertices: &mut Buffer<Vertex>,
        keeps: impl Fn(&mut Self, Vertex) -> bool,
    ) -> Result<bool> {
        let (watch, count, mut kept) = (self.watch, vertices.len(), 0);
        watch.in_runs(count, |run| {
            for place in run {
                let vertex = vertices[place];
                vertices[kept] = vertex;
                kept += usize::from(keeps(self, vertex));
            }
        })?;
        vertices.truncate(kept);
        Ok(kept < count)
    }

    /// Once it is, it stays so.
    fn is_spent(&self) -> bool {
        self.watch.steps_since(self.start) / PASSES > self.size || self.thin_steps / THIN_PASSES > self.size
    }
}

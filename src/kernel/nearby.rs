//! Looks for the next dominion beside the last one, in games that are lost a little at a time.
//!
//! A dominion that a win has only just made holds a vertex of the loser that had an edge into what was won. From each
//! such *seed*, balls of growing size are taken along the edges and against them, all small balls before any larger
//! one. What the loser cannot leave of a ball is a *trap*, and the solver tries that by itself. So a pass over the
//! whole game is needed only where no small dominion is near.

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::{Adjacency, Lists};
use crate::{Player, Result, Vertex};

/// The size of the first ball round a seed. Each level has four times that of the one before.
const SMALLEST_BALL: usize = 8;
const LEVELS: usize = 12;

/// A ball reads at most this many edges of a vertex for each vertex that it may have.
const EDGES_PER_VERTEX: usize = 4;

/// There is a search only if the rest of the game is this many times what a pass has won, and a ball is smaller still.
const LEAST_RATIO: usize = 16;

/// In the first search, a ball is at most this many times what the pass has won. That grows with the search's time.
const BALL_PER_WIN: usize = 256;

/// A search starts with this part of the steps of a pass. Since the next pass may win far more than the last, the first
/// search ends there too. Each next one may take four times as long, up to this many passes' worth.
const ADVANCE: usize = 8;
const MOST_PASSES: usize = 32;

const OUTSIDE: u32 = u32::MAX;

/// The subgame in which a search runs.
pub(crate) trait Terrain {
    /// How it lists a predecessor.
    type Entry: Copy + Default + Into<Vertex>;

    fn successors(&self) -> Lists<'_>;
    fn predecessors(&self) -> &Adjacency<Self::Entry>;
    fn mover(&self, vertex: Vertex) -> Player;
    /// Whether the item in `slot` of the successors, one of `source`, is an edge of the subgame.
    fn is_edge(&self, source: Vertex, slot: usize) -> bool;
    /// Whether `vertex` is in the subgame, and could lie on a loop that `player` wins.
    fn suits(&self, vertex: Vertex, player: Player) -> bool;
}

#[derive(Clone, Copy)]
struct Seed {
    vertex: Vertex,
    winner: Player,
    is_backward: bool,
}

/// A vertex of the ball.
#[derive(Clone, Copy)]
struct Member {
    vertex: Vertex,
    /// How many more of its successors have to drop out of the trap before it does.
    holds: u32,
    /// The last of its links.
    entry: u32,
}

#[derive(Default)]
pub(crate) struct Nearby {
    seeds: [Buffer<Seed>; LEVELS],
    /// By vertex: its place in the ball.
    places: Buffer<u32>,
    ball: Buffer<Member>,
    /// For each edge within the ball: the place of its source, and the link before it with the same target.
    links: Buffer<(u32, u32)>,
    dropped: Buffer<u32>,
    /// The vertices of the last trap.
    pub(crate) trap: Buffer<Vertex>,
    /// The seed of that trap and its level, if a larger ball would differ.
    retry: Option<(Seed, usize)>,
    largest_ball: usize,
    /// The steps that the search may still take without a win, and at all; those of a pass; and what a vertex earns.
    credit: usize,
    steps_left: usize,
    pass: usize,
    reward: usize,
    /// How many times its first credit the last search could take.
    advances: usize,
    /// The passes to sit out, and how many that will be if the next search wins nothing.
    pause: usize,
    next_pause: usize,
}

impl Nearby {
    /// Forgets how earlier searches fared.
    pub(crate) fn forget_pace(&mut self) {
        (self.advances, self.pause, self.next_pause) = (0, 0, 0);
    }

    /// Tells whether to search after a pass of so many `steps` has `won` some vertices and left the `rest`.
    pub(crate) fn begin(&mut self, steps: usize, won: usize, rest: usize) -> bool {
        if won == 0 || rest / LEAST_RATIO < won.max(SMALLEST_BALL) {
            return false;
        }
        if self.pause > 0 {
            self.pause -= 1;
            return false;
        }
        (self.pause, self.next_pause) = (self.next_pause, 2 * self.next_pause + 1);
        (self.pass, self.credit, self.reward) = (steps, steps / ADVANCE, steps / won);
        self.advances = (4 * self.advances).clamp(1, MOST_PASSES * ADVANCE);
        self.steps_left = self.credit.saturating_mul(self.advances);
        self.largest_ball = won.saturating_mul(BALL_PER_WIN * self.advances).min(rest / LEAST_RATIO);
        self.seeds.iter_mut().for_each(Buffer::clear);
        self.retry = None;
        true
    }

    /// Takes seeds from a vertex that `winner` has just won.
    pub(crate) fn sow(
        &mut self,
        terrain: &impl Terrain,
        won: Vertex,
        winner: Player,
        watch: &Watch,
    ) -> Result<()> {
        for vertex in terrain.predecessors().of(won).iter().map(|&entry| entry.into()) {
            watch.tick(1)?;
            let is_repeat = self.seeds[0].last().is_some_and(|seed| seed.vertex == vertex);
            if terrain.suits(vertex, winner) && terrain.mover(vertex) != winner && !is_repeat {
                self.seeds[0].push(Seed { vertex, winner, is_backward: false })?;
            }
        }
        Ok(())
    }

    /// Accounts for solving the last trap, and for the vertices that this has won with their attractor.
    pub(crate) fn account(&mut self, steps: usize, won: usize) {
        self.spend(steps);
        self.credit = self.credit.saturating_add(won.saturating_mul(self.reward)).min(self.pass);
        if won > 0 {
            (self.pause, self.next_pause) = (0, 0);
        }
    }

    fn spend(&mut self, steps: usize) {
        (self.credit, self.steps_left) =
            (self.credit.saturating_sub(steps), self.steps_left.saturating_sub(steps));
    }

    /// Finds another [`trap`](Self::trap), and returns the player who might win in it.
    pub(crate) fn next_trap(&mut self, terrain: &impl Terrain, watch: &Watch) -> Result<Option<Player>> {
        if self.places.is_empty() {
            self.places = watch.unmetered(|| watch.filled(terrain.successors().list_count(), OUTSIDE))?;
        }
        while self.credit.min(self.steps_left) > 0 {
            if let Some((seed, level)) = self.retry.take() {
                let level = level + usize::from(seed.is_backward);
                if level < LEVELS && SMALLEST_BALL << (2 * level) <= self.largest_ball {
                    self.seeds[level].push(Seed { is_backward: !seed.is_backward, ..seed })?;
                }
            }
            let Some((level, seed)) =
                self.seeds.iter_mut().enumerate().find_map(|(level, seeds)| Some((level, seeds.pop()?)))
            else {
                break;
            };
            watch.tick(1)?;
            if !terrain.suits(seed.vertex, seed.winner) {
                continue;
            }
            let (size, start) = (SMALLEST_BALL << (2 * level), watch.meter());
            let is_whole = self.grow(terrain, seed, size, watch)?;
            self.retry = (!is_whole).then_some((seed, level));
            let has_trap = self.prune(terrain, seed.winner, size, watch)?;
            self.spend(watch.steps_since(start));
            if has_trap {
                return Ok(Some(seed.winner));
            }
        }
        Ok(None)
    }

    /// The place in the last trap of one of its vertices.
    #[inline]
    pub(crate) fn place(&self, vertex: Vertex) -> Option<u32> {
        Some(self.places[vertex as usize]).filter(|&place| place != OUTSIDE)
    }

    fn add(&mut self, vertex: Vertex) -> Result<()> {
        self.ball.push(Member { vertex, holds: 0, entry: OUTSIDE })?;
        self.places[vertex as usize] = self.ball.len() as u32 - 1;
        Ok(())
    }

    /// Takes a ball of at most `size` vertices, breadth first. Tells whether that was all that the seed leads to.
    fn grow(&mut self, terrain: &impl Terrain, seed: Seed, size: usize, watch: &Watch) -> Result<bool> {
        self.ball.iter().for_each(|member| self.places[member.vertex as usize] = OUTSIDE);
        self.ball.clear();
        self.add(seed.vertex)?;
        let (successors, predecessors) = (terrain.successors(), terrain.predecessors());
        let (mut next, mut is_whole) = (0, true);
        while let Some(&Member { vertex, .. }) = self.ball.get(next) {
            next += 1;
            let slots = if seed.is_backward { predecessors.range(vertex) } else { successors.range(vertex) };
            is_whole &= slots.len() <= EDGES_PER_VERTEX * size;
            for slot in slots.take(EDGES_PER_VERTEX * size) {
                watch.tick(1)?;
                let other =
                    if seed.is_backward { predecessors.items[slot].into() } else { successors.items[slot] };
                if self.place(other).is_none()
                    && terrain.suits(other, seed.winner)
                    && (seed.is_backward || terrain.is_edge(vertex, slot))
                {
                    if self.ball.len() == size {
                        return Ok(false);
                    }
                    self.add(other)?;
                }
            }
        }
        Ok(is_whole && !seed.is_backward)
    }

    /// Makes the trap: the most of the ball in which `winner` can keep the play. Tells whether there is any.
    fn prune(&mut self, terrain: &impl Terrain, winner: Player, size: usize, watch: &Watch) -> Result<bool> {
        let lists = terrain.successors();
        self.links.clear();
        self.dropped.clear();
        for place in 0..self.ball.len() {
            let vertex = self.ball[place].vertex;
            let slots = lists.range(vertex).take(EDGES_PER_VERTEX * size);
            watch.tick(2 + 2 * slots.len())?;
            let (mut inside, mut can_leave) = (0, slots.len() < lists.degree(vertex) as usize);
            for slot in slots.filter(|&slot| terrain.is_edge(vertex, slot)) {
                match self.place(lists.items[slot]) {
                    Some(target) => {
                        let before =
                            std::mem::replace(&mut self.ball[target as usize].entry, self.links.len() as u32);
                        self.links.push((place as u32, before))?;
                        inside += 1;
                    }
                    None => can_leave = true,
                }
            }
            self.ball[place].holds =
                if terrain.mover(vertex) == winner { inside } else { u32::from(!can_leave) };
            self.dropped.extend((self.ball[place].holds == 0).then_some(place as u32))?;
        }
        while let Some(place) = self.dropped.pop() {
            let mut link = self.ball[place as usize].entry;
            while let Some(&(source, before)) = self.links.get(link as usize) {
                watch.tick(1)?;
                let holds = &mut self.ball[source as usize].holds;
                self.dropped.extend((*holds == 1).then_some(source))?;
                (*holds, link) = (holds.saturating_sub(1), before);
            }
        }
        self.trap.clear();
        for member in &self.ball {
            self.places[member.vertex as usize] =
                if member.holds > 0 { self.trap.len() as u32 } else { OUTSIDE };
            self.trap.extend((member.holds > 0).then_some(member.vertex))?;
        }
        Ok(!self.trap.is_empty())
    }
}

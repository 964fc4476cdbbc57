//! Where each vertex stands, and the attractor that moves vertices into regions.
//!
//! Self-loops are settled at the start: one that its owner likes wins, and the others are never worth
//! taking. From then on the game is treated as having none.

use std::ops::Range;

use super::tangles::{Member, Tangles};
use super::{ParityGame, ParitySolution, player_of};
use crate::base::NO_VERTEX;
use crate::base::memory::Buffer;
use crate::base::technique::Technique;
use crate::base::watch::Watch;
use crate::graph::Adjacency;
use crate::{Player, Result, Vertex};

/// Says where a vertex stands. Its lowest bit is a player: the winner, the region's player or the owner.
pub(super) type Place = u32;

/// Won for good.
const WON: Place = 0;
/// The regions of the open subgame count up from here, from the highest priority down.
pub(super) const FIRST_REGION: Place = 2;
/// Outside the open subgame, which has no edge to it.
const PARKED: Place = Place::MAX - 3;
/// In the open subgame and in no region.
const FREE: Place = Place::MAX - 1;

/// How many vertices attract together.
const BATCH: usize = 64;
/// The slots of this many vertices fit a core's cache.
const CACHED: usize = 1 << 16;

#[derive(Clone, Copy)]
struct Slot {
    place: Place,
    /// While free or parked, the edges to such vertices. Afterwards, the move if the place's player has one.
    value: u32,
}

impl Slot {
    /// `this` if `condition` holds and else `that`, by masks: a branch would be mispredicted half the time.
    #[inline(always)]
    fn select(condition: bool, this: Self, that: Self) -> Self {
        let pick = |this: u32, that: u32| that ^ ((this ^ that) & u32::from(condition).wrapping_neg());
        Self { place: pick(this.place, that.place), value: pick(this.value, that.value) }
    }
}

pub(super) struct Regions<'a> {
    pub(super) game: ParityGame<'a>,
    pub(super) watch: &'a Watch,
    pub(super) tangles: Tangles,
    slots: Buffer<Slot>,
    /// The vertices in regions, in order of placing. It has room for all, and for one store more.
    trail: Buffer<Vertex>,
    placed: usize,
    /// The length of the part of the trail whose predecessors were looked at.
    attracted: usize,
    /// The vertices of the open subgame that are not won, and the edges of each that stay in it.
    subgame: Buffer<Vertex>,
    degrees: Buffer<u32>,
    cornered: Buffer<u32>,
    won: usize,
    /// How many of those were won last. They stay on the trail until a vertex is placed.
    last_won: usize,
}

impl<'a> Regions<'a> {
    /// Settles dead ends, self-loops, forced cycles and all that they attract. No subgame is open.
    pub(super) fn new(game: ParityGame<'a>, watch: &'a Watch) -> Result<Self> {
        let vertices = game.owners.len();
        let mut regions = Self {
            game,
            watch,
            tangles: Tangles::default(),
            slots: Buffer::with_capacity(vertices)?,
            trail: Buffer::filled(vertices + 1, 0)?,
            placed: 0,
            attracted: 0,
            subgame: Buffer::new(),
            degrees: Buffer::new(),
            cornered: Buffer::new(),
            won: 0,
            last_won: 0,
        };
        for (vertex, (&owner, &priority)) in (0..).zip(game.owners.iter().zip(game.priorities)) {
            let successors = game.successors.of(vertex);
            watch.tick(1 + successors.len())?;
            let others = successors.iter().map(|&next| u32::from(next != vertex)).sum::<u32>() as usize;
            regions.slots.push(Slot { place: PARKED + owner as Place, value: others as u32 })?;
            if successors.is_empty() {
                regions.win(Member { vertex, next: NO_VERTEX }, game.dead_ends.winner(owner));
            } else if others == 0 || (others < successors.len() && player_of(priority) == owner) {
                regions.win(Member { vertex, next: vertex }, player_of(priority));
            }
        }
        watch.attempt(Technique::ForcedCycles, || regions.win_forced_cycles())?;
        regions.spread_wins()?;
        Ok(regions)
    }

    /// Settles the cycles on which nobody has a choice. That is how games made from automata spell a sink.
    fn win_forced_cycles(&mut self) -> Result<()> {
        let game = self.game;
        let only_move = |vertex| match *game.successors.of(vertex) {
            [next] if next != vertex => Some(next),
            _ => None,
        };
        let mut walked = Buffer::filled(self.slots.len(), false)?;
        let mut walk = Buffer::new();
        for mut at in 0..self.slots.len() as Vertex {
            self.watch.tick(1)?;
            while let Some(next) = only_move(at).filter(|_| !walked[at as usize]) {
                self.watch.tick(1)?;
                walked[at as usize] = true;
                walk.push(Member { vertex: at, next })?;
                at = next;
            }
            let cycle = &walk[walk.iter().take_while(|member| member.vertex != at).count()..];
            if let Some(highest) = cycle.iter().map(|member| game.priorities[member.vertex as usize]).max() {
                cycle.iter().for_each(|&member| self.win(member, player_of(highest)));
            }
            walk.clear();
        }
        Ok(())
    }

    /// Opens the subgame of those `vertices` that are not won. Their other successors must all be won.
    pub(super) fn open(&mut self, vertices: impl ExactSizeIterator<Item = Vertex>) -> Result<()> {
        let room = vertices.len().min(self.slots.len() - self.won);
        self.subgame.reserve(room)?;
        self.degrees.reserve(room)?;
        for vertex in vertices {
            self.watch.tick(1)?;
            let slot = &mut self.slots[vertex as usize];
            if slot.place >= PARKED {
                slot.place += FREE - PARKED;
                self.subgame.push(vertex)?;
                self.degrees.push(slot.value)?;
            }
        }
        Ok(())
    }

    /// Parks the open subgame, which has no regions.
    pub(super) fn close(&mut self) -> Result<()> {
        self.watch.in_runs(self.subgame.len(), |run| {
            self.subgame[run].iter().for_each(|&vertex| self.slots[vertex as usize].place -= FREE - PARKED);
        })?;
        self.subgame.clear();
        self.degrees.clear();
        Ok(())
    }

    /// The vertices of the open subgame that are not won.
    pub(super) fn subgame(&self) -> &[Vertex] {
        &self.subgame
    }

    /// The vertices in regions, in order of placing.
    pub(super) fn trail(&self) -> &[Vertex] {
        &self.trail[..self.placed]
    }

    #[inline]
    pub(super) fn place(&self, vertex: Vertex) -> Place {
        self.slots[vertex as usize].place
    }

    #[inline]
    pub(super) fn is_free(&self, vertex: Vertex) -> bool {
        self.place(vertex) >= FREE
    }

    /// A vertex in a region, with its move.
    #[inline]
    pub(super) fn member(&self, vertex: Vertex) -> Member {
        Member { vertex, next: self.slots[vertex as usize].value }
    }

    pub(super) fn set_move(&mut self, vertex: Vertex, next: Vertex) {
        self.slots[vertex as usize].value = next;
    }

    /// Puts a free vertex in a region.
    #[inline]
    pub(super) fn put(&mut self, Member { vertex, next }: Member, place: Place) {
        self.slots[vertex as usize] = Slot { place, value: next };
        self.trail[self.placed] = vertex;
        self.placed += 1;
    }

    /// Gives a vertex to `winner` for good, while there are no regions.
    #[inline]
    pub(super) fn win(&mut self, member: Member, winner: Player) {
        self.put(member, WON + winner as Place);
    }

    /// Marks vertices of a region as won by its player, with the moves that they have.
    pub(super) fn settle(&mut self, vertices: &[Vertex]) -> Result<()> {
        settle(&mut self.slots, vertices, self.watch)
    }

    /// Settles the trail from `first` on.
    pub(super) fn settle_from(&mut self, first: usize) -> Result<()> {
        settle(&mut self.slots, &self.trail[first..self.placed], self.watch)
    }

    /// Attracts to the vertices just won, inside the open subgame and beyond it.
    pub(super) fn spread_wins(&mut self) -> Result<()> {
        self.attract_to_won()?;
        self.forget_won()
    }

    /// The same, except that they stay listed in the subgame.
    pub(super) fn attract_to_won(&mut self) -> Result<()> {
        self.attract_from(PARKED)?;
        self.won += self.placed;
        self.watch.reach(self.won);
        (self.last_won, self.placed, self.attracted) = (self.placed, 0, 0);
        Ok(())
    }

    pub(super) fn last_won(&self) -> &[Vertex] {
        &self.trail[..self.last_won]
    }

    /// Takes the vertices that are won off the list of the subgame.
    pub(super) fn forget_won(&mut self) -> Result<()> {
        let mut kept = 0;
        self.watch.in_runs(self.subgame.len(), |run| {
            for index in run {
                let vertex = self.subgame[index];
                let slot = self.slots[vertex as usize];
                (self.subgame[kept], self.degrees[kept]) = (vertex, slot.value);
                kept += usize::from(slot.place >= FREE);
            }
        })?;
        self.subgame.truncate(kept);
        self.degrees.truncate(kept);
        Ok(())
    }

    /// Extends the last region by all free vertices and tangles from which its player can force a visit.
    pub(super) fn attract(&mut self) -> Result<()> {
        self.attract_from(FREE)
    }

    /// Extends the last region, `place`, by what it attracts of the `free` vertices, which are all there are.
    pub(super) fn attract_among(&mut self, free: &[Vertex], place: Place) -> Result<()> {
        for &vertex in free {
            let successors = self.game.successors.of(vertex);
            self.watch.tick(1 + successors.len())?;
            let slot = self.slots[vertex as usize];
            if slot.value == 0 || player_of(slot.place) == player_of(place) {
                if let Some(&next) = successors.iter().find(|&&next| self.place(next) == place) {
                    self.put(Member { vertex, next }, place);
                }
            }
        }
        self.attract()
    }

    /// Puts this part of the trail in the region `place`.
    pub(super) fn relabel(&mut self, part: Range<usize>, place: Place) -> Result<()> {
        let (slots, part) = (&mut self.slots[..], &self.trail[part]);
        self.watch.in_runs(part.len(), |run| {
            part[run].iter().for_each(|&vertex| slots[vertex as usize].place = place)
        })
    }

    /// Puts the trail from `second` on before that from `first` to `second`, each in any order.
    pub(super) fn exchange(&mut self, first: usize, second: usize) -> Result<()> {
        let (before, after) = self.trail[first..self.placed].split_at_mut(second - first);
        let count = before.len().min(after.len());
        let kept = after.len() - count;
        before[..count].swap_with_slice(&mut after[kept..]);
        self.watch.tick(count)
    }

    /// Stores a tangle of the last region, with the moves that it has there.
    pub(super) fn learn(&mut self, player: Player, tangle: &[Vertex], escapes: &[Vertex]) -> Result<()> {
        self.watch.tick(tangle.len() + escapes.len())?;
        let members = tangle.iter().map(|&vertex| Member { vertex, next: self.slots[vertex as usize].value });
        self.tangles.learn(player, members, escapes, self.slots.len())
    }

    /// Puts `tangle` in the last region, `place`, if the opponent cannot escape elsewhere.
    pub(super) fn attract_tangle(&mut self, tangle: u32, place: Place) -> Result<()> {
        self.take_tangle(tangle, place, FREE)
    }

    /// Attracts vertices whose place is `loose` or above, each to the place of the vertex that draws it.
    fn attract_from(&mut self, loose: Place) -> Result<()> {
        let most = if loose == FREE { self.subgame.len() } else { self.slots.len() - self.won };
        while self.attracted < self.placed {
            let batch = self.attracted..self.placed.min(self.attracted + BATCH);
            self.attracted = batch.end;
            if self.placed < most {
                self.draw_predecessors(batch.clone(), loose)?;
            }
            if self.tangles.len() > 0 {
                self.draw_tangles(batch, loose)?;
            }
        }
        Ok(())
    }

    /// The hot loop. Whether a loose vertex is taken cannot be predicted, so it does not branch on that.
    fn draw_predecessors(&mut self, batch: Range<usize>, loose: Place) -> Result<()> {
        let (slots, trail, mut placed) = (&mut self.slots[..], &mut self.trail[..], self.placed);
        let predecessors = self.game.predecessors;
        let is_large = slots.len() > CACHED;
        for index in batch {
            if is_large {
                predecessors.fetch_for(&trail[index..placed], slots);
            }
            let target = trail[index];
            let taken = Slot { place: slots[target as usize].place, value: target };
            let sources = predecessors.of(target);
            for &vertex in sources {
                let slot = &mut slots[vertex as usize];
                if slot.place < loose {
                    continue;
                }
                let left = Slot { place: slot.place, value: slot.value - 1 };
                let is_taken = (left.value == 0) | (player_of(slot.place) == player_of(taken.place));
                *slot = Slot::select(is_taken, taken, left);
                trail[placed] = vertex;
                placed += usize::from(is_taken);
            }
            self.watch.tick(1 + sources.len())?;
        }
        self.placed = placed;
        Ok(())
    }

    fn draw_tangles(&mut self, batch: Range<usize>, loose: Place) -> Result<()> {
        for index in batch {
            let target = self.trail[index];
            let steps = self.tangles.block(target, &mut self.cornered)?;
            self.watch.tick(1 + steps)?;
            while let Some(tangle) = self.cornered.pop() {
                self.take_tangle(tangle, self.place(target), loose)?;
            }
        }
        Ok(())
    }

    fn take_tangle(&mut self, tangle: u32, place: Place, loose: Place) -> Result<()> {
        let Some(members) = self.tangles.cornered(tangle, player_of(place)) else { return Ok(()) };
        for member in members {
            self.watch.tick(2)?;
            let stands = self.slots[member.vertex as usize].place;
            if stands < loose && stands != place {
                return Ok(());
            }
        }
        for member in members {
            let slot = &mut self.slots[member.vertex as usize];
            if slot.place >= loose {
                *slot = Slot { place, value: member.next };
                self.trail[self.placed] = member.vertex;
                self.placed += 1;
            }
        }
        Ok(())
    }

    /// Frees all but the first `kept` vertices of the trail. No vertex may be free before.
    pub(super) fn undo(&mut self, kept: usize) -> Result<()> {
        for index in kept..self.placed {
            let vertex = self.trail[index];
            self.slots[vertex as usize].place = FREE + self.game.owners[vertex as usize] as Place;
            let steps = self.tangles.reopen(vertex);
            self.watch.tick(1 + steps)?;
        }
        for index in kept..self.placed {
            let vertex = self.trail[index];
            let successors = self.game.successors.of(vertex);
            let free = successors.iter().filter(|&&next| next != vertex && self.is_free(next)).count();
            self.slots[vertex as usize].value = free as u32;
            self.watch.tick(successors.len())?;
        }
        (self.placed, self.attracted) = (kept, kept);
        Ok(())
    }

    /// Drops all regions, and attracts to the vertices that were settled in them.
    pub(super) fn restart(&mut self) -> Result<()> {
        if self.tangles.len() > 0 {
            for index in 0..self.placed {
                let steps = self.tangles.reopen(self.trail[index]);
                self.watch.tick(1 + steps)?;
            }
        }
        (self.placed, self.attracted) = (0, 0);
        self.watch.in_runs(self.subgame.len(), |run| {
            for (&vertex, &degree) in self.subgame[run.clone()].iter().zip(&self.degrees[run]) {
                let slot = &mut self.slots[vertex as usize];
                let free = Slot { place: FREE + self.game.owners[vertex as usize] as Place, value: degree };
                let is_won = slot.place < FIRST_REGION;
                *slot = Slot::select(is_won, *slot, free);
                self.trail[self.placed] = vertex;
                self.placed += usize::from(is_won);
            }
        })?;
        self.spread_wins()
    }

    /// The edges of the open subgame, which has no regions, with its `vertices` numbered from 1 in that order.
    pub(super) fn induced_edges(&mut self, vertices: &[Vertex]) -> Result<Adjacency> {
        // The slots lend their space for the numbers, so that a small subgame costs little in a large game.
        for (number, &vertex) in (1..).zip(vertices) {
            self.watch.tick(1)?;
            self.slots[vertex as usize].value = number;
        }
        let mut edges = Adjacency { offsets: Buffer::filled(2, 0)?, items: Buffer::new() };
        for &vertex in vertices {
            let successors = self.game.successors.of(vertex);
            self.watch.tick(1 + successors.len())?;
            let inside = successors.iter().filter(|&&next| next != vertex && self.is_free(next));
            edges.items.extend(inside.map(|&next| self.slots[next as usize].value))?;
            edges.offsets.push(edges.items.len() as u32)?;
        }
        self.restart()?;
        Ok(edges)
    }

    /// Reads off the solution, once every vertex is won.
    pub(super) fn into_solution(self) -> Result<ParitySolution> {
        debug_assert_eq!(self.won, self.slots.len());
        let (mut winners, mut moves) = (Buffer::filled(self.slots.len(), Player::Zero)?, self.trail);
        moves.pop();
        self.watch.in_runs(self.slots.len(), |run| {
            for vertex in run {
                let slot = self.slots[vertex];
                winners[vertex] = player_of(slot.place);
                moves[vertex] =
                    if winners[vertex] == self.game.owners[vertex] { slot.value } else { NO_VERTEX };
            }
        })?;
        Ok(ParitySolution { winners, moves })
    }
}

fn settle(slots: &mut [Slot], vertices: &[Vertex], watch: &Watch) -> Result<()> {
    watch.in_runs(vertices.len(), |run| {
        for &vertex in &vertices[run] {
            let place = &mut slots[vertex as usize].place;
            *place = WON + *place % 2;
        }
    })
}

//! Changes a player's moves to those that lead to her goals soonest.

use super::{Board, Toll};
use crate::Result;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::Adjacency;
use crate::memo::{IN_PART, NO_MOVE};

const UNREACHED: u32 = u32::MAX;

pub(super) struct Steering {
    /// The slots that lead to each place.
    into: Adjacency,
    /// By place: whether it is hers, and her move there may still change.
    is_open: Buffer<bool>,
    /// By slot: whether it reaches an outermost goal.
    is_wanted: Buffer<bool>,
    /// By place, for the attractor under way: the edges that it still needs, and its distance.
    missing: Buffer<u32>,
    distances: Buffer<u32>,
}

impl Steering {
    pub(super) fn new(board: &Board, watch: &Watch) -> Result<Self> {
        let places = board.moves.len();
        Ok(Self {
            into: Adjacency::of_indices(places, &board.out.items, watch)?,
            is_open: watch.tabulate(places, |place| ![NO_MOVE, IN_PART].contains(&board.moves[place]))?,
            is_wanted: watch.filled(board.edges.len(), false)?,
            missing: watch.filled(places, 0)?,
            distances: watch.filled(places, UNREACHED)?,
        })
    }

    pub(super) fn want(&mut self, slot: u32) {
        self.is_wanted[slot as usize] = true;
    }

    /// Gives her a shortest way to a goal along `slots`: one that she `forces`, or else one that needs his help.
    ///
    /// `is_inside` accepts just those slots. The moves that it sets are final.
    pub(super) fn attract(
        &mut self,
        board: &mut Board,
        slots: &[u32],
        is_inside: impl Fn(u32) -> bool,
        is_goal: impl Fn(u32) -> bool,
        forces: bool,
        watch: &Watch,
    ) -> Result<()> {
        let Self { into, is_open, missing, distances, .. } = self;
        let counts = |slot: u32| is_open[board.source(slot)] || !board.is_option[slot as usize];
        watch.in_runs(slots.len(), |run| {
            for &slot in &slots[run] {
                (missing[board.source(slot)], distances[board.source(slot)]) = (0, UNREACHED);
                distances[board.target(slot)] = UNREACHED;
            }
        })?;
        // Slots, each with the steps that it takes to a goal.
        let (mut queue, mut chosen) = (Buffer::new(), Buffer::new());
        for run in watch.runs(slots.len()) {
            for &slot in slots[run?].iter().filter(|&&slot| counts(slot)) {
                let place = board.source(slot);
                missing[place] = if forces && !is_open[place] { missing[place] + 1 } else { 1 };
                queue.extend(is_goal(slot).then_some((slot, 1)))?;
            }
        }
        let mut next = 0;
        while let Some(&(slot, distance)) = queue.get(next) {
            next += 1;
            let place = board.source(slot);
            if distances[place] != UNREACHED {
                continue;
            }
            missing[place] -= 1;
            if missing[place] > 0 {
                continue;
            }
            distances[place] = distance;
            chosen.extend(is_open[place].then_some(slot))?;
            let entries = into.of(place as u32);
            watch.tick(1 + entries.len())?;
            let leads = entries.iter().filter(|&&slot| is_inside(slot) && !is_goal(slot) && counts(slot));
            queue.extend(leads.map(|&slot| (slot, distance + 1)))?;
        }
        for &slot in &chosen {
            let (place, goal) = (board.source(slot), |&slot: &u32| is_inside(slot) && is_goal(slot));
            let others = board.out.range(place as u32);
            watch.tick(1 + others.len())?;
            // Of the edges that reach the goal at once, the best is nearest to reaching it again.
            let again =
                others.map(|slot| slot as u32).filter(goal).min_by_key(|&slot| distances[board.target(slot)]);
            board.choose(again.unwrap_or(slot));
            is_open[place] = false;
        }
        Ok(())
    }

    /// She wins with any free edges, so elsewhere she takes those that keep an outermost goal in reach.
    pub(super) fn finish(&mut self, board: &mut Board, tolls: &[Toll], watch: &Watch) -> Result<()> {
        let (is_wanted, is_free) =
            (std::mem::take(&mut self.is_wanted), |slot: u32| tolls[slot as usize].is_free());
        let slots = Buffer::collect((0..tolls.len() as u32).filter(|&slot| is_free(slot)))?;
        for forces in [true, false] {
            watch.tick(slots.len())?;
            if slots.iter().any(|&slot| board.is_option[slot as usize] && self.is_open[board.source(slot)]) {
                self.attract(board, &slots, is_free, |slot| is_wanted[slot as usize], forces, watch)?;
            }
        }
        Ok(())
    }
}

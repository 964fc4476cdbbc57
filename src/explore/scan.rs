//! Looks along several edges of a vertex at once.
//!
//! No branch depends on what is read of a target, so the reads wait for memory together.

use super::stacks::{ABSENT, PENDING};
use crate::Game;
use crate::memo::{Decisions, Events, Standing, Window};

/// Where the edges of a window lead.
pub(super) struct Scan {
    /// A bit for each player who is known to win along one of them. The other fields are about the other edges.
    pub(super) winners: u8,
    /// The lowest place on the stack that they lead to, or else `PENDING`, and the events of all steps to the stack.
    pub(super) lowest: u32,
    pub(super) events: u64,
    pub(super) meets_pending: bool,
    /// Those whose targets are not entered.
    pub(super) rest: Window,
}

impl Scan {
    #[inline(always)]
    pub(super) fn new(
        window: Window,
        at_source: u64,
        places: &[u32],
        events: &Events,
        known: &Decisions,
        game: &Game,
    ) -> Self {
        let (targets, standings) = (&game.arena.targets[..], &known.standings[..]);
        let seeker = game.goal().map_or(0, |goal| Standing::bit(goal.1));
        let rest = Window { bits: window.bits & !Window::EDGES, ..window };
        let mut scan = Self { winners: 0, lowest: PENDING, events: 0, meets_pending: false, rest };
        let mut left = Window { bits: window.bits & Window::EDGES, ..window };
        while left.bits != 0 {
            let (edge, bit) = (left.edge(), left.bits & left.bits.wrapping_neg());
            let (to, events) = (targets[edge as usize] as usize, events.along(game, edge, at_source));
            let winner = if seeker != 0 && events != 0 { seeker } else { standings[to].winner_bit() };
            game.prefetch_frontier(to);
            let (place, is_undecided) = (places[to], winner == 0);
            let is_inner = is_undecided & (place != ABSENT) & (place != PENDING);
            scan.winners |= winner;
            scan.lowest = scan.lowest.min(place | u32::from(is_inner).wrapping_sub(1));
            scan.events |= events & u64::from(is_inner).wrapping_neg();
            scan.meets_pending |= is_undecided & (place == PENDING);
            scan.rest.bits |= bit & u32::from(is_undecided & (place == ABSENT)).wrapping_neg();
            left.drop_edge();
        }
        scan
    }
}

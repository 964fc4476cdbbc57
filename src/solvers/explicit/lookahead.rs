//! Fetches what the tests of the next few sets will read.
//!
//! In a large arena a small set costs little but cache misses, and each depends on the one before: members,
//! then offsets, then lists. Fetching one step for each of three sets lets the misses overlap.

use super::places::Places;
use super::small_set::MOST_MEMBERS;
use super::tester::Context;
use crate::Game;
use crate::base::memory::prefetch;
use crate::graph::Adjacency;

/// Smaller arenas stay in the cache anyway.
const FEWEST_VERTICES: usize = 1 << 15;

pub(super) fn pays(game: &Game, set_size: usize) -> bool {
    game.vertex_count() >= FEWEST_VERTICES && (1..=MOST_MEMBERS).contains(&set_size)
}

#[inline]
pub(super) fn fetch(context: &Context, successors: &Adjacency, places: &Places, coming: &[u32]) {
    let [_, near, _, middle, _, far, ..] = *coming else { return };
    let members = |set: u32| context.game.sets.get(set as usize);
    prefetch(members(far), 0);
    for &member in members(middle) {
        prefetch(&successors.offsets, member as usize);
        prefetch(context.game.owners(), member as usize);
        places.prefetch(member);
        context.index.prefetch_file(member);
    }
    for &member in members(near) {
        prefetch(&successors.items, successors.offsets[member as usize] as usize);
        context.index.prefetch_root(member);
    }
}

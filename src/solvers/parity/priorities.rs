//! Brings the priorities of a parity game into the solver's form: 32 bits, max-even.

use super::ParitySolution;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::Lists;
use crate::{Game, Parity, Priority, Result};

pub(crate) fn solve_game(game: &Game, parity: Parity, watch: &Watch) -> Result<ParitySolution> {
    watch.phase("solving the parity game", 0)?;
    let (arena, mut offsets) = (&game.arena, Buffer::new());
    let successors =
        match Lists::in_place(game.vertex_count(), &arena.sources, &arena.targets, &mut offsets, watch)? {
            Some(lists) => lists,
            None => watch.unmetered(|| arena.successors(watch))?.into(),
        };
    let priorities = &max_even(game, parity, watch)?;
    let predecessors = || watch.unmetered(|| arena.predecessors(watch));
    super::solve(game.owners(), successors, priorities, game.dead_ends(), predecessors, watch)
}

fn max_even(game: &Game, parity: Parity, watch: &Watch) -> Result<Buffer<u32>> {
    let given = game.given_priorities();
    let (mut least, mut most) = (if given.len() < game.vertex_count() { 0 } else { Priority::MAX }, 0);
    watch.in_runs(given.len(), |run| {
        given[run].iter().for_each(|&p| (least, most) = (least.min(p), most.max(p)))
    })?;
    let oddness = |priority| u32::from(u8::from(parity.winner(priority)));
    if most.saturating_sub(least) < Priority::from(u32::MAX - 2) {
        let weakest = if parity.is_max() { least } else { most };
        return convert(game, watch, |priority| priority.abs_diff(weakest) as u32 + oddness(weakest));
    }
    let mut distinct = Buffer::collect(given.iter().copied().chain([least]))?;
    watch.sort(&mut distinct)?;
    distinct.dedup();
    convert(game, watch, |priority| {
        let below = distinct.partition_point(|&other| other < priority);
        let rank = if parity.is_max() { below } else { distinct.len() - 1 - below };
        2 * rank as u32 + oddness(priority)
    })
}

fn convert(game: &Game, watch: &Watch, convert: impl Fn(Priority) -> u32) -> Result<Buffer<u32>> {
    let given = game.given_priorities();
    let mut converted = Buffer::with_capacity(game.vertex_count())?;
    for run in given.chunks(1 << 12) {
        watch.tick(run.len())?;
        converted.extend(run.iter().map(|&priority| convert(priority)))?;
    }
    if given.len() < game.vertex_count() {
        converted.resize(game.vertex_count(), convert(0))?;
    }
    Ok(converted)
}

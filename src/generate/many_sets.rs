//! Families with many winning sets.

use super::Draft;
use super::random::Random;
use crate::base::memory::Buffer;
use crate::{Player, Result, Vertex};

fn alternating(draft: &mut Draft, size: u32) -> Result<()> {
    (0..size).try_for_each(|vertex| draft.vertex([Player::Zero, Player::One][vertex as usize % 2]).map(drop))
}

/// One patch for every four vertices: a cycle, and its unions with one and two more that overlap it.
pub(super) fn patches(draft: &mut Draft, size: u32) -> Result<()> {
    alternating(draft, size)?;
    let mut successors = Buffer::with_capacity(size as usize)?;
    for vertex in 0..size {
        let mut offsets = [1, -1, 3, -3, 5, -5];
        draft.random.shuffle(&mut offsets[1..], draft.watch)?;
        let targets = offsets.map(|offset| (i64::from(vertex) + offset).rem_euclid(size.into()) as Vertex);
        let degree = 2 + draft.random.below(2) as usize;
        targets[..degree].iter().try_for_each(|&target| draft.edge(vertex, target))?;
        successors.push(([targets[0], targets[1], targets[2]], degree))?;
    }
    for _ in 0..size.div_ceil(4) {
        let start = draft.random.below(size);
        let Some(mut patch) = short_cycle(&mut draft.random, &successors, start) else { continue };
        draft.winning_set(patch.iter().copied())?;
        for _ in 0..2 {
            let start = draft.random.pick(&patch);
            let Some(cycle) = short_cycle(&mut draft.random, &successors, start) else { continue };
            let (shared, new): (Vec<Vertex>, Vec<Vertex>) =
                cycle.iter().partition(|vertex| patch.contains(vertex));
            if !shared.is_empty() && !new.is_empty() {
                draft.winning_set(cycle.iter().copied())?;
                patch.extend(new);
                draft.winning_set(patch.iter().copied())?;
            }
        }
    }
    Ok(())
}

/// The cycle that a random walk closes, if it does so within twelve steps.
fn short_cycle(
    random: &mut Random,
    successors: &[([Vertex; 3], usize)],
    start: Vertex,
) -> Option<Vec<Vertex>> {
    let mut walk = vec![start];
    while walk.len() <= 12 {
        let (targets, degree) = successors[walk[walk.len() - 1] as usize];
        let next = random.pick(&targets[..degree]);
        if let Some(first) = walk.iter().position(|&vertex| vertex == next) {
            return Some(walk.split_off(first));
        }
        walk.push(next);
    }
    None
}

pub(super) fn chain(draft: &mut Draft, rungs: u32) -> Result<()> {
    for rung in 0..rungs {
        let foot = draft.vertex(Player::Zero)?;
        draft.fork(foot, [foot])?;
        let last = draft.fork(foot, std::iter::once(0).chain((rung + 1 < rungs).then_some(foot + 3)))?;
        draft.winning_set(0..=last)?;
    }
    Ok(())
}

pub(super) fn powerset(draft: &mut Draft, size: u32) -> Result<()> {
    alternating(draft, size)?;
    for from in 0..size {
        for to in (0..size).filter(|to| to % 2 != from % 2) {
            if draft.random.below(2) == 0 {
                draft.edge(from, to)?;
            }
        }
    }
    for subset in 1..1u32 << size {
        if draft.random.below(10) < 7 {
            draft.winning_set((0..size).filter(|vertex| subset >> vertex & 1 == 1))?;
        }
    }
    Ok(())
}

/// Player 0 steps up or down the line; each step's player 1 vertex may overshoot by one rung.
pub(super) fn nested(draft: &mut Draft, rungs: u32) -> Result<()> {
    for rung in 0..rungs {
        let foot = draft.vertex(Player::Zero)?;
        let near = |offset: i64| 3 * (i64::from(rung) + offset).clamp(0, i64::from(rungs) - 1) as Vertex;
        for direction in [1, -1] {
            let overshoots = draft.random.below(8) == 0;
            draft.fork(
                foot,
                std::iter::once(near(direction)).chain(overshoots.then(|| near(2 * direction))),
            )?;
        }
    }
    for width in (2..=8).map(|power| 1u32 << power).filter(|&width| width <= rungs) {
        for first in (0..=rungs - width).step_by(width as usize / 2) {
            // The steps that lead out of the window are left out.
            let (down, up) = (3 * first + 2, 3 * (first + width) - 2);
            draft.winning_set((3 * first..3 * (first + width)).filter(|&step| step != down && step != up))?;
        }
    }
    Ok(())
}

/// Both hubs lead to every spoke and back. A hub with one spoke wins, and both with two neighbouring spokes.
pub(super) fn hub(draft: &mut Draft, size: u32) -> Result<()> {
    let hubs = [draft.vertex(Player::Zero)?, draft.vertex(Player::One)?];
    for _ in 0..size.div_ceil(3) {
        let spoke = draft.vertex(Player::Zero)?;
        for hub in hubs {
            draft.edge(hub, spoke)?;
            draft.edge(spoke, hub)?;
            draft.winning_set([hub, spoke])?;
        }
        draft.winning_set([hubs[0], hubs[1], spoke - 1, spoke])?;
    }
    Ok(())
}

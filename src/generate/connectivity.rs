//! Families whose one winning set is the whole arena.

use super::Draft;
use super::random::Random;
use crate::base::memory::Buffer;
use crate::{Player, Result, Vertex};

pub(super) fn ladder(draft: &mut Draft, rungs: u32) -> Result<()> {
    climb(draft, rungs, |random, rung| {
        std::iter::once(rung - 1).chain((rung > 1).then(|| random.below(rung - 1)))
    })
}

pub(super) fn triangle(draft: &mut Draft, rungs: u32) -> Result<()> {
    climb(draft, rungs, |_, rung| 0..rung)
}

/// Rung i is vertex i. One player 1 vertex leads up to it, and another from it to any of `down`.
fn climb<Down: Iterator<Item = Vertex>>(
    draft: &mut Draft,
    rungs: u32,
    down: impl Fn(&mut Random, Vertex) -> Down,
) -> Result<()> {
    (0..rungs).try_for_each(|_| draft.vertex(Player::Zero).map(drop))?;
    for rung in 1..rungs {
        draft.fork(rung - 1, [rung])?;
        let choices = down(&mut draft.random, rung);
        draft.fork(rung, choices)?;
    }
    draft.all_vertices_win()
}

pub(super) fn merge(draft: &mut Draft, size: u32) -> Result<()> {
    // A part is the list of its player 0 vertices.
    let mut parts = Buffer::new();
    for _ in 0..size {
        parts.push(Buffer::from_slice(&[draft.vertex(Player::Zero)?])?)?;
    }
    while parts.len() > 1 {
        let mut ring = Vec::new();
        for _ in 0..parts.len().min(2 + draft.random.below(3) as usize) {
            ring.push(parts.swap_remove(draft.random.below(parts.len() as u32) as usize));
        }
        for (part, next) in ring.iter().zip(ring.iter().cycle().skip(1)) {
            let mut choices: Vec<_> = (0..=draft.random.below(3)).map(|_| draft.random.pick(next)).collect();
            choices.sort_unstable();
            choices.dedup();
            let from = draft.random.pick(part);
            draft.fork(from, choices)?;
        }
        ring.sort_by_key(|part| part.len());
        let mut largest = ring.pop().expect("a ring has two parts");
        ring.iter().try_for_each(|part| largest.extend_from_slice(part))?;
        parts.push(largest)?;
    }
    draft.all_vertices_win()
}

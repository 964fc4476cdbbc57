//! Decides a vertex by solving only what it reaches.

use super::{kept, round};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::memo::{Decisions, Guide};
use crate::{Game, Result, Vertex};

/// Any solve counts as this many vertices more than it has.
const FIXED_EFFORT: usize = 16;

/// The guide's mark of a vertex in reach. It does not outlast the call.
const IN_REACH: u8 = 128;

/// Decides `vertex` if it can be, and tells whether it got to try.
///
/// It gives up once such calls have gone through half as many vertices as are undecided. Solving all then costs little
/// more, and answers every question until the next change.
pub(super) fn decide(game: &mut Game, vertex: Vertex, watch: &Watch) -> Result<bool> {
    kept::check_additions(game, watch)?;
    let undecided = game.vertex_count() - game.memo.decisions.as_ref().map_or(0, |known| known.decided);
    let spent = std::mem::take(&mut game.memo.pace.local_effort);
    let Some(most @ 1..) = (undecided / 2).checked_sub(spent) else { return Ok(false) };
    // A failure drops the guide, and the next call makes another.
    let mut guide = game.memo.guide.0.take().unwrap_or_default();
    guide.take_in_edges(game, watch)?;
    let size = kept::with_decisions(game, |game, known| {
        let Some(reach) = reach(&mut guide, known, game, vertex, most, watch)? else { return Ok(None) };
        let size = reach.len();
        round::solve_reach(known, game, &guide.runs, reach, vertex, watch).map(|()| Some(size))
    })?;
    game.memo.guide.0 = Some(guide);
    game.memo.pace.local_effort = size.map_or(0, |size| spent + size + FIXED_EFFORT);
    Ok(size.is_some())
}

/// The undecided vertices that `start` reaches without passing a decided one, unless there are more than `most`.
fn reach(
    guide: &mut Guide,
    known: &Decisions,
    game: &Game,
    start: Vertex,
    most: usize,
    watch: &Watch,
) -> Result<Option<Buffer<Vertex>>> {
    let Guide { runs, marks, .. } = guide;
    watch.grow(marks, game.vertex_count(), 0)?;
    let (mut found, mut passed) = (Buffer::from_slice(&[start])?, 0);
    marks[start as usize] |= IN_REACH;
    while passed < found.len() && found.len() <= most {
        for edge in runs.of(found[passed], game) {
            watch.tick(1)?;
            let to = game.arena.targets[edge as usize];
            if marks[to as usize] & IN_REACH == 0 && known.winner(to).is_none() {
                marks[to as usize] |= IN_REACH;
                found.push(to)?;
            }
        }
        passed += 1;
    }
    found.iter().for_each(|&vertex| marks[vertex as usize] &= !IN_REACH);
    Ok((found.len() <= most).then_some(found))
}

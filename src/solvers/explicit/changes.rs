//! Decides which findings of the last solve still stand.
//!
//! Whether a set is held depends only on the edges inside it and on its held subsets. So each change is a
//! set of vertices (the ends of a new edge, a new winning set, a held set that was removed), and affects the
//! winning sets that contain it. A new edge from a player 1 vertex also gives the held sets round it an exit.

use super::places::{Places, Subject};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::Adjacency;
use crate::memo::{NO_SET, NOT_HELD};
use crate::{Game, Player, Result, Vertex};

/// Marks on the first and last vertex of a change. A set without both contains no change.
const FIRST: u8 = 1;
const LAST: u8 = 2;
const NEW_EXIT: u8 = 4;

/// The new edges, then the new sets, then the removed ones.
struct Changes<'a> {
    game: &'a Game,
    edges: Buffer<[Vertex; 2]>,
}

impl Changes<'_> {
    fn len(&self) -> usize {
        self.edges.len() + self.new_sets() + self.game.memo.explicit.removed.len()
    }

    fn new_sets(&self) -> usize {
        self.game.sets.len() - self.game.memo.explicit.findings.len()
    }

    fn get(&self, change: usize) -> &[Vertex] {
        match change.checked_sub(self.edges.len()) {
            None => &self.edges[change],
            Some(set) if set < self.new_sets() => {
                self.game.sets.get(self.game.memo.explicit.findings.len() + set)
            }
            Some(set) => &self.game.memo.explicit.removed[set - self.new_sets()],
        }
    }
}

/// For each set that has a finding, whether it stands.
pub(super) fn standing(game: &Game, watch: &Watch) -> Result<Buffer<bool>> {
    let memo = &game.memo.explicit;
    if memo.findings.is_empty() {
        return Ok(Buffer::new());
    }
    let edges = Buffer::collect(game.edges().skip(memo.edges).map(|(from, to)| [from, to]))?;
    let changes = Changes { game, edges };
    if changes.len() > u32::MAX as usize {
        return Ok(Buffer::new());
    }
    let (marks, by_first) = mark(&changes, watch)?;
    let marks_in = |vertices: &[Vertex]| {
        watch.tick(1 + vertices.len())?;
        Ok::<_, crate::Error>(vertices.iter().fold(0, |all, &vertex| all | marks[vertex as usize]))
    };
    // A held set has its parent's marks, so only its remainder is read.
    let mut held_marks = Buffer::with_capacity(memo.held.sets.len())?;
    for (held, set) in (0..).zip(&memo.held.sets) {
        let inherited = if set.parent == NO_SET { 0 } else { held_marks[set.parent as usize] };
        held_marks.push(inherited | marks_in(memo.held.parts(held).remainder)?)?;
    }
    let (mut standing, mut places) = (Buffer::with_capacity(memo.findings.len())?, Places::default());
    for (members, &finding) in game.winning_sets().zip(memo.findings.iter()) {
        let seen =
            if finding == NOT_HELD { marks_in(members)? & !NEW_EXIT } else { held_marks[finding as usize] };
        let mut stands = seen & NEW_EXIT == 0;
        if stands && seen == FIRST | LAST {
            watch.tick(members.len())?;
            stands = !may_contain(&changes, &by_first, places.load(members, game.vertex_count())?);
        }
        standing.push(stands)?;
    }
    Ok(standing)
}

/// The marks of each vertex, and the changes that start with it.
fn mark(changes: &Changes, watch: &Watch) -> Result<(Buffer<u8>, Adjacency)> {
    let game = changes.game;
    let mut marks = watch.filled(game.vertex_count(), 0)?;
    let (mut firsts, mut numbers) = (Buffer::new(), Buffer::new());
    for change in 0..changes.len() {
        watch.tick(1)?;
        let vertices = changes.get(change);
        let (Some(&first), Some(&last)) = (vertices.first(), vertices.last()) else { continue };
        let new_exit = change < changes.edges.len() && game.owners()[first as usize] == Player::One;
        marks[first as usize] |= if new_exit { FIRST | NEW_EXIT } else { FIRST };
        marks[last as usize] |= LAST;
        firsts.push(first)?;
        numbers.push(change as u32)?;
    }
    Ok((marks, Adjacency::new(game.vertex_count(), &firsts, &numbers, watch)?))
}

/// Whether a set contains a change. It says yes once looking further would cost more than the test.
fn may_contain(changes: &Changes, by_first: &Adjacency, set: Subject) -> bool {
    let mut allowance = 64 + 8 * set.members.len();
    set.members.iter().flat_map(|&member| by_first.of(member)).any(|&change| {
        let vertices = changes.get(change as usize);
        let inside = vertices.iter().take_while(|&&vertex| set.contains(vertex)).count();
        allowance = allowance.saturating_sub(1 + inside);
        inside == vertices.len() || allowance == 0
    })
}

//! Makes solving again cost what a change affects. `docs/contributors/asking-again.md` has the method.
//!
//! A vertex stays decided unless its winner's strategy can reach a change and is hurt by it. [`doubts`] undoes those
//! that are, a [`patch`] solves them with the other winners at its border, and [`ranks`] keep them few.

mod doubts;
mod patch;
mod ranks;

pub(super) use doubts::withstand;

use super::kept;
use crate::base::memory::Buffer;
use crate::base::statistics::Count;
use crate::base::technique::Technique;
use crate::base::watch::Watch;
use crate::memo::{Decisions, Live, Rework, UNRANKED};
use crate::{Edge, Game, Player, Result, Vertex};

/// Ranks cost several solves. They are first made when solving again has cost this many, and then ever later.
const FIRST_WAIT: usize = 2;
const MOST_DOUBLINGS: u32 = 4;

/// Solves what changes have undone in a finished game, unless that is most of it.
pub(super) fn mend(game: &mut Game, watch: &Watch) -> Result<()> {
    kept::check_additions(game, watch)?;
    let is_worthwhile = |known: &Decisions| {
        !known.repair.reopened.is_empty() && game.vertex_count() - known.decided <= known.decided
    };
    if game.open_count() > 0 || !game.memo.decisions.as_deref().is_some_and(is_worthwhile) {
        return Ok(());
    }
    game.memo.guide.0 = None;
    kept::with_decisions(game, |game, known| {
        watch.note(Count::ReusedVertices, known.decided);
        let lacking = game.vertex_count() - known.decided;
        let undecided =
            reopened_and_last(known, game, lacking, |vertex| known.winner(vertex).is_none(), watch)?;
        let patch = patch::solve(known, game, undecided, |known, vertex| known.winner(vertex), watch)?;
        patch.adopt(known, game, None, watch)?;
        (known.vertices, known.edges) = (Live::from(game.vertex_count()), Live::from(game.edge_count()));
        known.sets = Live::from(game.sets.len());
        Ok(())
    })?;
    game.memo.is_exact = true;
    rank(game, watch)
}

/// Ranks the vertices that have no rank, if ranks are kept or have become worth making. All vertices are decided.
pub(super) fn rank(game: &mut Game, watch: &Watch) -> Result<()> {
    let Rework { vertices, rankings } = game.memo.rework;
    let is_due = vertices > (FIRST_WAIT << rankings.min(MOST_DOUBLINGS)).saturating_mul(game.vertex_count());
    let known = game.memo.decisions.as_ref().expect("all vertices are decided");
    let are_kept = known.repair.ranks.are_kept();
    let is_wanted = (are_kept || is_due) && known.plan.is_some() && watch.allows(Technique::Ranks);
    if is_wanted && !are_kept {
        game.memo.rework = Rework { vertices: 0, rankings: rankings + 1 };
    } else if !are_kept && known.repair.reopened.is_empty() {
        return Ok(());
    }
    kept::with_decisions(game, |game, known| {
        let result = if is_wanted { rank_the_rest(known, game, watch) } else { Ok(()) };
        known.repair.reopened.clear();
        if !is_wanted || known.plan.is_none() || known.repair.ranks.count < known.decided {
            known.repair.ranks = Default::default();
        }
        result
    })
}

fn rank_the_rest(known: &mut Decisions, game: &Game, watch: &Watch) -> Result<()> {
    let ranks = &known.repair.ranks;
    let lacking = known.decided - ranks.count;
    if ranks.next as usize + lacking < UNRANKED as usize {
        let rest = reopened_and_last(known, game, lacking, |vertex| ranks.of(vertex) == UNRANKED, watch)?;
        watch.attempt(Technique::Ranks, || ranks::give(known, game, &rest, watch))?;
    }
    Ok(())
}

/// The `count` vertices that pass `test`, in increasing order. Those that were not reopened are mostly new ones.
fn reopened_and_last(
    known: &Decisions,
    game: &Game,
    count: usize,
    test: impl Fn(Vertex) -> bool,
    watch: &Watch,
) -> Result<Buffer<Vertex>> {
    let mut found = Buffer::collect(known.repair.reopened.iter().copied().filter(|&vertex| test(vertex)))?;
    watch.sort(&mut found)?;
    found.dedup();
    let (mut early, mut late, mut next) = (found.len(), Buffer::new(), game.vertex_count() as Vertex);
    while early + late.len() < count {
        watch.tick(1)?;
        next -= 1;
        early -= usize::from(early > 0 && found[early - 1] == next);
        late.extend(test(next).then_some(next))?;
    }
    found.truncate(early);
    found.extend(late.iter().rev().copied())?;
    Ok(found)
}

impl Game {
    /// How a plan writes a move along `edge`.
    #[inline]
    pub(super) fn move_along(&self, edge: Edge) -> u32 {
        if self.condition_kind() == crate::ConditionKind::Parity {
            self.arena.targets[edge as usize]
        } else {
            edge
        }
    }
}

impl Decisions {
    /// Whether a play along `edge` is won by `player` without coming to `rank` or above.
    #[inline]
    fn descends(&self, game: &Game, edge: Edge, player: Player, rank: u32) -> bool {
        let to = game.arena.targets[edge as usize];
        game.winner_on_step(edge).or_else(|| self.winner(to).filter(|_| self.repair.ranks.of(to) < rank))
            == Some(player)
    }
}

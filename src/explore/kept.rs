//! Keeps the winners of a solve, and finds out whether they survive what the game has gained since.
//!
//! A player wins its decided vertices without leaving them. So it loses nothing by new vertices, by edges from anywhere
//! else, by more choices of its own, or by winning sets that reach outside.

use super::round;
use crate::base::memory::{Buffer, Shared, TryClone};
use crate::base::watch::Watch;
use crate::memo::{Decisions, Live, Standing};
use crate::solvers::{self, Byproduct};
use crate::{Algorithm, ConditionKind, Error, Game, Player, Result, Vertex};

/// The winner at each vertex of a finished game. Only what earlier calls left undecided is solved.
pub(crate) fn solve(game: &mut Game, watch: &Watch) -> Result<(Buffer<Player>, Byproduct)> {
    solvers::check(game, watch.options().algorithm)?;
    check_additions(game, watch)?;
    // The paper's algorithms are run for their trace.
    if !has_any(game) || watch.options().algorithm != Algorithm::Auto {
        return solve_whole(game, watch);
    }
    round::run(game, None, watch)?;
    let known = game.memo.decisions.as_ref().expect("a round leaves decisions");
    if known.decided != game.vertex_count() {
        return Err(Error::Internal("a finished game has an undecided vertex".into()));
    }
    let winners =
        watch.tabulate(known.decided, |vertex| known.standings[vertex].winner().unwrap_or(Player::One))?;
    let byproduct = match known.moves.as_ref().map(Buffer::try_clone).transpose()? {
        Some(moves) if game.condition_kind() == ConditionKind::Parity => Byproduct::Moves(moves),
        Some(edges) => Byproduct::Edges(edges),
        None => Byproduct::Forgotten,
    };
    Ok((winners, byproduct))
}

pub(super) fn has_any(game: &Game) -> bool {
    game.memo.decisions.as_ref().is_some_and(|known| known.decided > 0)
}

pub(super) fn solve_whole(game: &mut Game, watch: &Watch) -> Result<(Buffer<Player>, Byproduct)> {
    game.memo.decisions = None;
    game.memo.is_exact = false;
    let (winners, byproduct) = solvers::solve(game, watch)?;
    let (decided, edges, sets) = (winners.len(), game.edge_count(), game.sets.len());
    game.memo.decisions = Some(Shared::new(Decisions {
        standings: watch.tabulate(decided, |vertex| Standing::default().won_by(winners[vertex]))?,
        moves: moves_in(&byproduct).map(Buffer::from_slice).transpose()?,
        decided,
        checked_edges: edges,
        checked_sets: sets,
        vertices: Live::from(decided),
        edges: Live::from(edges),
        sets: Live::from(sets),
        ..Decisions::default()
    }));
    game.memo.is_exact = true;
    Ok((winners, byproduct))
}

pub(super) fn moves_in(byproduct: &Byproduct) -> Option<&[u32]> {
    match byproduct {
        Byproduct::Moves(moves) | Byproduct::Edges(moves) => Some(moves),
        _ => None,
    }
}

/// The winner at `vertex`, if an earlier call found it and it still holds.
#[inline]
pub(super) fn winner(game: &mut Game, vertex: Vertex, watch: &Watch) -> Result<Option<Player>> {
    if game.known_winner(vertex).is_some() {
        check_additions(game, watch)?;
    }
    Ok(game.known_winner(vertex))
}

/// Forgets all decisions if a new edge or winning set can undo one.
pub(super) fn check_additions(game: &mut Game, watch: &Watch) -> Result<()> {
    let is_current = |known: &Shared<Decisions>| {
        (known.checked_edges, known.checked_sets) == (game.edge_count(), game.sets.len())
    };
    if game.memo.decisions.as_ref().is_none_or(is_current) {
        return Ok(());
    }
    if !with_decisions(game, |game, known| survive(known, game, watch))? {
        (game.memo.decisions, game.memo.guide.0) = (None, None);
    }
    Ok(())
}

/// Lends the decisions out of the game. `work` leaves them true even if it fails.
pub(super) fn with_decisions<T>(
    game: &mut Game,
    work: impl FnOnce(&Game, &mut Decisions) -> Result<T>,
) -> Result<T> {
    let none_yet = || Decisions {
        moves: Some(Buffer::new()),
        checked_edges: game.arena.sources.len(),
        checked_sets: game.sets.len(),
        ..Decisions::default()
    };
    let mut shared = game.memo.decisions.take().unwrap_or_else(|| Shared::new(none_yet()));
    let result = shared.make_mut().map_err(Error::from).and_then(|known| work(game, known));
    game.memo.decisions = Some(shared);
    result
}

fn survive(known: &mut Decisions, game: &Game, watch: &Watch) -> Result<bool> {
    if known.decided > 0 {
        mark_edges(known, game, known.checked_edges, watch)?;
        for &from in &game.arena.sources[known.checked_edges..] {
            watch.tick(1)?;
            let Some(winner) = known.winner(from) else { continue };
            // A dead end that its owner wins is lost to it with the first edge.
            let is_a_choice =
                game.owners()[from as usize] == winner && known.standings[from as usize].has_edge();
            if !is_a_choice && !game.goal().is_some_and(|(colour, _)| game.vertex_has(from, colour)) {
                return Ok(false);
            }
        }
        for members in (known.checked_sets..game.sets.len()).map(|set| game.sets.get(set)) {
            watch.tick(1 + members.len())?;
            if !members.is_empty() && members.iter().all(|&member| known.winner(member) == Some(Player::One))
            {
                return Ok(false);
            }
        }
    }
    (known.checked_edges, known.checked_sets) = (game.edge_count(), game.sets.len());
    Ok(true)
}

/// Gives every vertex a standing, and marks the sources of the edges below `end`.
pub(super) fn mark_edges(known: &mut Decisions, game: &Game, end: usize, watch: &Watch) -> Result<()> {
    known.standings.resize(game.vertex_count(), Standing::default())?;
    let (sources, standings) = (&game.arena.sources[known.marked_edges..end], &mut known.standings[..]);
    watch.in_runs(sources.len(), |run| {
        sources[run].iter().for_each(|&from| standings[from as usize] = standings[from as usize].with_edge())
    })?;
    known.marked_edges = end;
    Ok(())
}

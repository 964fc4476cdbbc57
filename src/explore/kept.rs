//! Keeps the winners of a solve, and finds out whether they survive the game's changes since.
//!
//! A player wins its decided vertices without leaving them. So it loses nothing by new vertices, by edges from anywhere
//! else, or by winning sets that reach outside. [`repair`] deals with all other changes.

use super::{repair, round};
use crate::base::memory::Shared;
use crate::base::statistics::Count;
use crate::base::watch::Watch;
use crate::kernel::{Outcome, Tactics};
use crate::memo::{Decisions, Live, NO_MOVE, Standing};
use crate::{ConditionKind, Edge, Error, Game, Player, Result, Vertex, solvers};

/// Solves a finished game by the default algorithms. Only what earlier calls left undecided is solved.
pub(crate) fn solve(game: &mut Game, watch: &Watch) -> Result<Outcome> {
    let is_unchanged = game.memo.is_exact;
    repair::mend(game, watch)?;
    if !has_any(game) {
        return solve_whole(game, watch);
    }
    let is_explicit = game.condition_kind() == ConditionKind::Explicit;
    let has_plan = |game: &Game| game.memo.decisions.as_ref().is_some_and(|known| known.plan.is_some());
    if is_explicit || has_plan(game) {
        round::run(game, None, watch)?;
    }
    let known = game.memo.decisions.as_ref().expect("a round leaves decisions");
    let tactics = match (&known.plan, &game.listing) {
        _ if is_explicit => Tactics::Sets { are_complete: false },
        (Some(plan), _) => Tactics::Plan(plan.clone()),
        (None, Some(listing)) => Tactics::Listed(listing.clone()),
        // Certificates name the parts of one explicit game for the whole.
        (None, None) => return solve_whole(game, watch),
    };
    if known.decided != game.vertex_count() {
        return Err(Error::Internal("a finished game has an undecided vertex".into()));
    }
    if is_unchanged {
        watch.note(Count::ReusedVertices, known.decided);
    }
    let winners =
        watch.tabulate(known.decided, |vertex| known.standings[vertex].winner().unwrap_or(Player::One))?;
    Ok(Outcome { winners, tactics })
}

pub(super) fn has_any(game: &Game) -> bool {
    game.memo.decisions.as_ref().is_some_and(|known| known.decided > 0)
}

pub(super) fn solve_whole(game: &mut Game, watch: &Watch) -> Result<Outcome> {
    game.memo.decisions = None;
    game.memo.is_exact = false;
    game.arena.sources.unpack(watch)?;
    let outcome = solvers::solve(game, watch)?;
    keep(game, &outcome, watch)?;
    repair::rank(game, watch)?;
    Ok(outcome)
}

/// Remembers the outcome for the whole of a finished game.
pub(crate) fn keep(game: &mut Game, outcome: &Outcome, watch: &Watch) -> Result<()> {
    let (decided, edges, sets) = (game.vertex_count(), game.edge_count(), game.sets.len());
    game.memo.decisions = Some(Shared::new(Decisions {
        standings: watch.tabulate(decided, |vertex| Standing::default().won_by(outcome.winners[vertex]))?,
        plan: outcome.plan().cloned(),
        decided,
        checked_edges: edges,
        checked_sets: sets,
        vertices: Live::from(decided),
        edges: Live::from(edges),
        sets: Live::from(sets),
        ..Decisions::default()
    }));
    game.listing = outcome.listing().cloned();
    game.memo.is_exact = true;
    Ok(())
}

/// The winner at `vertex`, if an earlier call found it and it still holds.
#[inline]
pub(super) fn winner(game: &mut Game, vertex: Vertex, watch: &Watch) -> Result<Option<Player>> {
    if game.known_winner(vertex).is_some() {
        check_additions(game, watch)?;
    }
    Ok(game.known_winner(vertex))
}

/// As [`winner`], and it solves what changes have undone if that includes `vertex`.
#[inline]
pub(super) fn mended_winner(game: &mut Game, vertex: Vertex, watch: &Watch) -> Result<Option<Player>> {
    check_additions(game, watch)?;
    let is_undone = |known: &Decisions| known.winner(vertex).is_none() && !known.repair.reopened.is_empty();
    if game.memo.decisions.as_deref().is_some_and(is_undone) {
        game.audited(watch, |game| repair::mend(game, watch))?;
    }
    Ok(game.known_winner(vertex))
}

/// Undoes the decisions that the additions and other changes since the last call may have made wrong.
#[inline]
pub(super) fn check_additions(game: &mut Game, watch: &Watch) -> Result<()> {
    let Some(known) = &mut game.memo.decisions else { return Ok(()) };
    let (arena, repair) = (&*game.arena, &known.repair);
    if known.checked_sets == game.sets.len() && repair.doubts.is_empty() && repair.fallen.is_empty() {
        let added = arena.targets.len() - known.checked_edges;
        if added == 0 {
            return Ok(());
        }
        // Mostly the host has expanded one undecided vertex.
        let first = known.checked_edges as Edge;
        if arena.sources.run_length(first) == added && known.winner(arena.sources.at(first)).is_none() {
            known.make_mut()?.checked_edges += added;
            return Ok(());
        }
    }
    check_changes(game, watch)
}

#[inline(never)]
fn check_changes(game: &mut Game, watch: &Watch) -> Result<()> {
    let (mut undone, mut is_small_change) = (0, false);
    let are_kept = with_decisions(game, |game, known| {
        if !survive_sets(known, game, watch)? {
            return Ok(false);
        }
        let changes = known.repair.doubts.len() + game.edge_count() - known.checked_edges;
        let (decided, are_kept) = (known.decided, repair::withstand(known, game, watch));
        (undone, is_small_change) = (decided - known.decided, changes.saturating_mul(changes) <= decided);
        are_kept
    });
    if undone > 0 {
        game.memo.guide.0 = None;
    }
    if !are_kept? {
        undone = game.vertex_count();
        game.memo.forget();
    }
    // Ranks would not have helped with a change that is itself large.
    if is_small_change && game.open_count() == 0 {
        game.memo.rework.vertices = game.memo.rework.vertices.saturating_add(undone);
    }
    Ok(())
}

/// Lends the decisions out of the game. `work` leaves them true even if it fails.
#[inline]
pub(super) fn with_decisions<T>(
    game: &mut Game,
    work: impl FnOnce(&Game, &mut Decisions) -> Result<T>,
) -> Result<T> {
    let none_yet = || Decisions {
        plan: Some(Shared::default()),
        checked_edges: game.arena.targets.len(),
        checked_sets: game.sets.len(),
        ..Decisions::default()
    };
    let mut shared = game.memo.decisions.take().unwrap_or_else(|| Shared::new(none_yet()));
    let result = shared.make_mut().map_err(Error::from).and_then(|known| work(game, known));
    game.memo.decisions = Some(shared);
    result
}

/// Player 1 loses nothing by a winning set that reaches outside its decided vertices.
fn survive_sets(known: &mut Decisions, game: &Game, watch: &Watch) -> Result<bool> {
    for members in (known.checked_sets..game.sets.len()).map(|set| game.sets.get(set)) {
        watch.tick(1 + members.len())?;
        if !members.is_empty() && members.iter().all(|&member| known.winner(member) == Some(Player::One)) {
            return Ok(false);
        }
    }
    known.checked_sets = game.sets.len();
    Ok(true)
}

/// Gives every vertex a standing, and marks the sources of the edges below `end`.
pub(super) fn mark_edges(known: &mut Decisions, game: &Game, end: usize, watch: &Watch) -> Result<()> {
    known.standings.resize(game.vertex_count(), Standing::default())?;
    let (first, standings) = (known.marked_edges, &mut known.standings[..]);
    let (source, has_settings) = (game.arena.sources.reader(), game.has_settings());
    for run in watch.runs(end - first) {
        for edge in run?.map(|done| first + done) {
            if !(has_settings && game.is_disabled(edge as Edge)) {
                let from = source(edge) as usize;
                standings[from] = standings[from].with_edge();
            }
        }
    }
    known.marked_edges = end;
    Ok(())
}

/// Decides the vertices that have an assumed winner, so that nothing else in a round need know of them.
pub(super) fn take_in_assumptions(known: &mut Decisions, game: &Game, watch: &Watch) -> Result<()> {
    if !game.has_settings() {
        return Ok(());
    }
    let is_new = |vertex| known.winner(vertex).is_none() && game.assumption(vertex).is_some();
    for &vertex in &known.vertices.select(game.vertex_count(), watch, |vertex| is_new(vertex as Vertex))? {
        let (winner, vertex) = (game.winner_at_end(vertex), vertex as usize);
        if let Some(plan) = &mut known.plan {
            plan.make_mut()?.moves[vertex] = NO_MOVE;
        }
        known.standings[vertex] = known.standings[vertex].won_by(winner);
        known.places[vertex] = winner as u32;
        known.decided += 1;
    }
    Ok(())
}

//! One round of solving: decides what can be decided, and takes it out of play.

use super::working::{SINKS, Working};
use super::{hopes, kept};
use crate::base::NO_VERTEX;
use crate::base::watch::Watch;
use crate::memo::Decisions;
use crate::solvers::{self, Byproduct};
use crate::{Game, Player, Result, Vertex};

/// Decides every vertex that can be decided, or at least `focus` if it is given and can be.
pub(super) fn run(game: &mut Game, focus: Option<Vertex>, watch: &Watch) -> Result<()> {
    if game.memo.is_exact {
        return Ok(());
    }
    kept::check_additions(game, watch)?;
    if game.open_count() == 0 && !kept::has_any(game) {
        return kept::solve_whole(game, watch).map(drop);
    }
    kept::with_decisions(game, |game, known| {
        watch.phase("deciding", 0)?;
        take_in_growth(known, game, watch)?;
        if game.open_count() == 0 {
            return solve(known, game, None, watch);
        }
        hopes::sweep(known, game, watch)?;
        for hopeful in [Player::Zero, Player::One] {
            let is_settled =
                |focus| known.winner(focus).is_some() || hopes::has(known.standings[focus as usize], hopeful);
            if !focus.is_some_and(is_settled) {
                solve(known, game, Some(hopeful), watch)?;
            }
        }
        Ok(())
    })?;
    game.memo.is_exact = focus.is_none() || game.open_count() == 0;
    Ok(())
}

fn take_in_growth(known: &mut Decisions, game: &Game, watch: &Watch) -> Result<()> {
    kept::mark_edges(known, game, game.edge_count(), watch)?;
    if let Some(moves) = &mut known.moves {
        moves.resize(game.vertex_count(), NO_VERTEX)?;
    }
    let new = &known.standings[known.places.len()..];
    known
        .places
        .extend(new.iter().map(|standing| standing.winner().map_or(SINKS, |winner| winner as u32)))?;
    // A decided vertex may have gained edges, and an earlier round may have been stopped before it tidied up.
    if known.decided > 0 { tidy(known, game, watch) } else { Ok(()) }
}

/// Decides the vertices that `hopeful` loses in its hopeful game, or all if no vertex is open.
fn solve(known: &mut Decisions, game: &Game, hopeful: Option<Player>, watch: &Watch) -> Result<()> {
    let mut working = Working::new(known, game, hopeful, watch)?;
    if working.vertices.len() == SINKS as usize {
        return Ok(());
    }
    let (winners, byproduct) = solvers::solve(&mut working.game, watch)?;
    if winners[SINKS as usize..].iter().all(|&winner| Some(winner) == hopeful) {
        return Ok(());
    }
    match &mut known.moves {
        Some(moves) if kept::moves_in(&byproduct).is_some() => {
            copy_moves(&byproduct, &working, game, moves, watch)?
        }
        moves => *moves = None,
    }
    // No failure may come between these, since only all of them together are closed under the winners' moves.
    for (&vertex, &winner) in working.vertices.iter().zip(&winners).skip(SINKS as usize) {
        if Some(winner) != hopeful {
            known.standings[vertex as usize] = known.standings[vertex as usize].won_by(winner);
            known.places[vertex as usize] = winner as u32;
            known.decided += 1;
        }
    }
    tidy(known, game, watch)
}

/// Writes the move at each vertex of the working game, in the whole game's numbers.
fn copy_moves(
    byproduct: &Byproduct,
    working: &Working,
    whole: &Game,
    moves: &mut [u32],
    watch: &Watch,
) -> Result<()> {
    let Working { game, vertices, edges } = working;
    watch.in_runs(vertices.len() - SINKS as usize, |run| {
        vertices[SINKS as usize..][run].iter().for_each(|&vertex| moves[vertex as usize] = NO_VERTEX)
    })?;
    // A successor may be a sink, which only the edge can turn back into a vertex.
    watch.in_runs(edges.len(), |run| {
        for edge in run {
            let (from, original) = (game.arena.sources[edge] as usize, edges[edge]);
            moves[vertices[from] as usize] = match byproduct {
                Byproduct::Moves(to) if to[from] == game.arena.targets[edge] => {
                    whole.arena.targets[original as usize]
                }
                Byproduct::Edges(by) if by[from] == edge as u32 => original,
                _ => continue,
            };
        }
    })
}

fn tidy(known: &mut Decisions, game: &Game, watch: &Watch) -> Result<()> {
    let standings = &known.standings[..];
    let is_live = |vertex: Vertex| standings[vertex as usize].winner().is_none();
    known.vertices.retain(game.vertex_count(), watch, |vertex| is_live(vertex as Vertex))?;
    known.edges.retain(game.edge_count(), watch, |edge| is_live(game.arena.sources[edge]))?;
    known.sets.retain(game.sets.len(), watch, |set| game.sets.get(set).iter().all(|&member| is_live(member)))
}

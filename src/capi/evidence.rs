//! Lassos and sub-games.

use super::prelude::*;
use crate::{Evidence, Lasso};

/// A play: a stem, and then a loop for ever. Each vertex is listed beside the edge that leaves it. It never changes.
///
/// A play that ends, at a dead end or a deciding colour, has no loop, and its last vertex has no edge.
pub struct muller_lasso(Lasso);

/// The part of a game in which a vertex is won: every move of the loser, and the moves that the winner needs. It
/// stops where a play ends, and never changes.
pub struct muller_evidence(Evidence);

/// Finds a short play from `vertex` that its winner wins, within its evidence. Free it with `muller_lasso_free`.
///
/// If the loser has no choice, the play is the whole reason. It then has the fewest steps of all in a parity, Büchi,
/// co-Büchi, reachability or safety game of up to 2,000 vertices. Otherwise it is the best that a bounded search
/// finds, nearest to `vertex` first.
///
/// Errors: those of `muller_solution_winner`; `MULLER_ERROR_LIMIT` for a loop of over 2^24 steps and over 16 for each
/// vertex and edge. Cost: as `muller_solution_evidence`.
#[unsafe(no_mangle)]
pub extern "C" fn muller_solution_lasso(
    solution: Option<&muller_solution>,
    vertex: muller_vertex,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_lasso>>>,
) -> muller_status {
    guard(|| {
        let (solution, out) = (&required("solution", solution)?.0, required("out", out)?);
        out.write(handle(muller_lasso(solution.lasso(vertex, &or_defaults(options))?)));
        Ok(())
    })
}

/// Tells who wins the play.
#[unsafe(no_mangle)]
pub extern "C" fn muller_lasso_winner(
    lasso: Option<&muller_lasso>,
    out: Option<&mut MaybeUninit<muller_player>>,
) -> muller_status {
    guard(|| {
        let winner = required("lasso", lasso)?.0.winner();
        required("out", out)?.write(winner.into());
        Ok(())
    })
}

/// Lists the vertices before the loop. There are none if the loop starts at once.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_lasso_stem_vertices(
    lasso: Option<&muller_lasso>,
    out: *mut muller_vertex,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let items = required("lasso", lasso)?.0.stem_vertices();
        // SAFETY: the caller's promise.
        unsafe { OutArray::new(out, capacity, count) }?.fill(items.iter().copied())
    })
}

/// Lists the edges before the loop.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_lasso_stem_edges(
    lasso: Option<&muller_lasso>,
    out: *mut usize,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let items = required("lasso", lasso)?.0.stem_edges();
        // SAFETY: the caller's promise.
        unsafe { OutArray::new(out, capacity, count) }?.fill(items.iter().map(|&edge| edge as usize))
    })
}

/// Lists the vertices of the loop. One can occur several times if the condition calls for that.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_lasso_loop_vertices(
    lasso: Option<&muller_lasso>,
    out: *mut muller_vertex,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let items = required("lasso", lasso)?.0.loop_vertices();
        // SAFETY: the caller's promise.
        unsafe { OutArray::new(out, capacity, count) }?.fill(items.iter().copied())
    })
}

/// Lists the edges of the loop. The last leads to its first vertex.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_lasso_loop_edges(
    lasso: Option<&muller_lasso>,
    out: *mut usize,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let items = required("lasso", lasso)?.0.loop_edges();
        // SAFETY: the caller's promise.
        unsafe { OutArray::new(out, capacity, count) }?.fill(items.iter().map(|&edge| edge as usize))
    })
}

/// Frees a lasso.
#[unsafe(no_mangle)]
pub extern "C" fn muller_lasso_free(lasso: Option<repr_c::Box<muller_lasso>>) {
    drop(lasso);
}

/// Finds a small sub-game in which the winner at `vertex` wins. Free it with `muller_evidence_free`.
///
/// Errors: those of `muller_solution_winner`. Cost: a few passes over the game, a fixed effort to make the sub-game
/// smaller, and the set-up of a controller if the winner needs memory.
#[unsafe(no_mangle)]
pub extern "C" fn muller_solution_evidence(
    solution: Option<&muller_solution>,
    vertex: muller_vertex,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_evidence>>>,
) -> muller_status {
    guard(|| {
        let (solution, out) = (&required("solution", solution)?.0, required("out", out)?);
        out.write(handle(muller_evidence(solution.evidence(vertex, &or_defaults(options))?)));
        Ok(())
    })
}

/// Tells who wins from the vertex, in the sub-game as in the whole game.
#[unsafe(no_mangle)]
pub extern "C" fn muller_evidence_winner(
    evidence: Option<&muller_evidence>,
    out: Option<&mut MaybeUninit<muller_player>>,
) -> muller_status {
    guard(|| {
        let winner = required("evidence", evidence)?.0.winner();
        required("out", out)?.write(winner.into());
        Ok(())
    })
}

/// Lists the vertices by their numbers in the whole game. They increase, except that those without an id come last.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_evidence_vertices(
    evidence: Option<&muller_evidence>,
    out: *mut muller_vertex,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let items = required("evidence", evidence)?.0.vertices();
        // SAFETY: the caller's promise.
        unsafe { OutArray::new(out, capacity, count) }?.fill(items.iter().copied())
    })
}

/// Lists the edges by their numbers in the whole game, in increasing order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_evidence_edges(
    evidence: Option<&muller_evidence>,
    out: *mut usize,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let items = required("evidence", evidence)?.0.edges();
        // SAFETY: the caller's promise.
        unsafe { OutArray::new(out, capacity, count) }?.fill(items.iter().map(|&edge| edge as usize))
    })
}

/// Gives the sub-game as a game of its own, with the ids, names and condition of the whole. Free it with
/// `muller_game_free`.
///
/// Its vertices and edges are numbered in the order of the two lists, and its start is the vertex in question.
#[unsafe(no_mangle)]
pub extern "C" fn muller_evidence_game(
    evidence: Option<&muller_evidence>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_game>>>,
) -> muller_status {
    guard(|| {
        let game = required("evidence", evidence)?.0.game();
        required("out", out)?.write(handle(muller_game(game.clone())));
        Ok(())
    })
}

/// Frees a sub-game. The games that it gave stay valid.
#[unsafe(no_mangle)]
pub extern "C" fn muller_evidence_free(evidence: Option<repr_c::Box<muller_evidence>>) {
    drop(evidence);
}

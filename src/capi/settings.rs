//! Questions about one arena: disabled edges, assumed winners and a change of condition.

use super::explore::{MULLER_UNDECIDED, verdict};
use super::prelude::*;
use crate::Player;
use crate::base::memory::Buffer;

fn to_assumption(winner: muller_player) -> Result<Option<Player>, Failure> {
    let unknown = |_| invalid(format!("winner = {winner} is neither 0, 1 nor MULLER_UNDECIDED"));
    (winner != MULLER_UNDECIDED).then(|| Player::try_from(winner).map_err(unknown)).transpose()
}

/// Disables the edge with this number, or enables it again.
///
/// A disabled edge keeps its number, ends and colours. For all else the game behaves as if it were absent.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_set_edge_enabled(
    game: Option<&mut muller_game>,
    edge: usize,
    enabled: bool,
) -> muller_status {
    guard(|| {
        let game = &mut required("game", game)?.0;
        Ok(game.set_edge_enabled(game.check_edge("edge", edge)?, enabled)?)
    })
}

/// As `muller_game_set_edge_enabled`, for `count` edges: all of them, or none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_game_set_edges_enabled(
    game: Option<&mut muller_game>,
    edges: *const usize,
    count: usize,
    enabled: bool,
) -> muller_status {
    guard(|| {
        let (game, edges) = (&mut required("game", game)?.0, unsafe { array("edges", edges, count) }?);
        let mut numbers = Buffer::with_capacity(count)?;
        for (place, &edge) in edges.iter().enumerate() {
            numbers.push(game.check_edge(format_args!("edges[{place}]"), edge)?)?;
        }
        Ok(game.set_edges_enabled(&numbers, enabled)?)
    })
}

/// Tells whether the edge with this number is enabled, as each new edge is.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_is_edge_enabled(
    game: Option<&muller_game>,
    edge: usize,
    out: Option<&mut MaybeUninit<bool>>,
) -> muller_status {
    guard(|| {
        let (game, out) = (&required("game", game)?.0, required("out", out)?);
        out.write(game.is_edge_enabled(game.check_edge("edge", edge)?)?);
        Ok(())
    })
}

/// Fills an array with the numbers of the disabled edges, in increasing order.
///
/// Cost: linear in the game's edges.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_game_disabled_edges(
    game: Option<&muller_game>,
    out: *mut usize,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let edges = required("game", game)?.0.disabled_edges();
        unsafe { OutArray::new(out, capacity, count) }?.fill(edges.map(|edge| edge as usize))
    })
}

/// Ends every play that comes to `vertex`, and gives it to `winner`, under any condition. `MULLER_UNDECIDED` takes
/// that back.
///
/// The vertex's own edges, priority and colours then play no part, nor does it matter if it is open.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_assume_winner(
    game: Option<&mut muller_game>,
    vertex: muller_vertex,
    winner: muller_player,
) -> muller_status {
    guard(|| Ok(required("game", game)?.0.assume_winner(vertex, to_assumption(winner)?)?))
}

/// As `muller_game_assume_winner`, for `count` vertices: all of them, or none.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_game_assume_winners(
    game: Option<&mut muller_game>,
    vertices: *const muller_vertex,
    count: usize,
    winner: muller_player,
) -> muller_status {
    guard(|| {
        let game = &mut required("game", game)?.0;
        Ok(game.assume_winners(unsafe { array("vertices", vertices, count) }?, to_assumption(winner)?)?)
    })
}

/// Gives the winner that is assumed at `vertex`, or `MULLER_UNDECIDED` if there is none.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_assumed_winner(
    game: Option<&muller_game>,
    vertex: muller_vertex,
    out: Option<&mut MaybeUninit<muller_player>>,
) -> muller_status {
    guard(|| {
        let (game, out) = (&required("game", game)?.0, required("out", out)?);
        out.write(verdict(game.assumed_winner(vertex)?));
        Ok(())
    })
}

/// Fills an array with the vertices at which `winner` is assumed to win, in increasing order.
///
/// Cost: linear in the game's vertices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_game_assumed_vertices(
    game: Option<&muller_game>,
    winner: muller_player,
    out: *mut muller_vertex,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let vertices = required("game", game)?.0.assumed_vertices(to_player("winner", winner)?);
        unsafe { OutArray::new(out, capacity, count) }?.fill(vertices)
    })
}

/// Removes the winning sets, the priorities, the formula or the deciding colour. Afterwards a condition of any kind
/// can be stated.
///
/// The arena, names, ids, colours, disabled edges and assumed winners stay. Colours play no part in an explicit or a
/// parity game.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_clear_condition(game: Option<&mut muller_game>) -> muller_status {
    guard(|| {
        required("game", game)?.0.clear_condition();
        Ok(())
    })
}

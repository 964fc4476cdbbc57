//! Unfinished games.

use std::ffi::{c_char, c_void};

use super::io::input_name;
use super::prelude::*;
use crate::{Expansion, Player};

/// In place of a winner: it depends on how the game is finished. Only `muller_game_decide`, `muller_game_explore`,
/// `muller_game_known` and `muller_game_assumed_winner` write it.
pub const MULLER_UNDECIDED: muller_player = 2;

pub(super) fn verdict(winner: Option<Player>) -> muller_player {
    winner.map_or(MULLER_UNDECIDED, Player::into)
}

/// Says whether `vertex` may still gain edges. A vertex is closed unless it was opened or interned.
///
/// A game with an open vertex is unfinished. `muller_solve` and the writers refuse it.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_set_open(
    game: Option<&mut muller_game>,
    vertex: muller_vertex,
    open: bool,
) -> muller_status {
    quick_guard(|| Ok(required("game", game)?.0.set_open(vertex, open)?))
}

/// Tells whether `vertex` may still gain edges.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_is_open(
    game: Option<&muller_game>,
    vertex: muller_vertex,
    out: Option<&mut MaybeUninit<bool>>,
) -> muller_status {
    guard(|| {
        let (game, out) = (&required("game", game)?.0, required("out", out)?);
        out.write(game.is_open(vertex)?);
        Ok(())
    })
}

/// Fills an array with the open vertices, in increasing order.
///
/// Cost: linear in the game's vertices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_game_open_vertices(
    game: Option<&muller_game>,
    out: *mut muller_vertex,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let game = &required("game", game)?.0;
        unsafe { OutArray::new(out, capacity, count) }?.fill(game.open_vertices())
    })
}

/// Gives the vertex with the host's own `id`. If there is none yet, it is added: open, and owned by `owner`.
/// `is_new` may be NULL.
///
/// All output shows the id, and `muller_game_id` gives it back. Vertices that were there before the first such call
/// keep their ids, and are found by them. Those that are later added without an id get unused ones, from 2^53 - 1
/// downwards.
///
/// Cost: one look-up in a hash table.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_intern(
    game: Option<&mut muller_game>,
    id: u64,
    owner: muller_player,
    out: Option<&mut MaybeUninit<muller_vertex>>,
    is_new: Option<&mut MaybeUninit<bool>>,
) -> muller_status {
    quick_guard(|| {
        let (game, out) = (&mut required("game", game)?.0, required("out", out)?);
        let (vertex, added) = game.intern(id, to_player("owner", owner)?)?;
        out.write(vertex);
        if let Some(is_new) = is_new {
            is_new.write(added);
        }
        Ok(())
    })
}

/// As `muller_game_intern`, for `count` ids in their order: all of them, or none. `vertices` has room for the vertex of
/// each, or is NULL.
///
/// A host that has run ahead by itself can then give one `muller_game_expand` all that it has found.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_game_intern_ids(
    game: Option<&mut muller_game>,
    ids: *const u64,
    count: usize,
    owner: muller_player,
    vertices: *mut muller_vertex,
) -> muller_status {
    guard(|| {
        let (game, mut written) = (&mut required("game", game)?.0, MaybeUninit::uninit());
        let (ids, room) = (unsafe { array("ids", ids, count) }?, if vertices.is_null() { 0 } else { count });
        let vertices = unsafe { OutArray::named("vertices", vertices, room, Some(&mut written)) }?;
        game.intern_ids(ids, to_player("owner", owner)?)?;
        vertices.fill(ids.iter().map(|&id| game.vertex_with_id(id).expect("it was interned")))
    })
}

/// Gives the vertex of the host's state, which is `size` bytes long. If there is none yet, it is added: open, and owned
/// by `owner`. `is_new` may be NULL.
///
/// States are equal if their bytes are, padding included, and may differ in length. The game keeps a copy. A new vertex
/// gets its id as one from `muller_game_add_vertex` does.
///
/// Cost: one look-up in a hash table.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_game_intern_state(
    game: Option<&mut muller_game>,
    state: *const c_void,
    size: usize,
    owner: muller_player,
    out: Option<&mut MaybeUninit<muller_vertex>>,
    is_new: Option<&mut MaybeUninit<bool>>,
) -> muller_status {
    quick_guard(|| {
        let (game, out) = (&mut required("game", game)?.0, required("out", out)?);
        let state = unsafe { array("state", state.cast::<u8>(), size) }?;
        let (vertex, added) = game.intern_state(state, to_player("owner", owner)?)?;
        out.write(vertex);
        if let Some(is_new) = is_new {
            is_new.write(added);
        }
        Ok(())
    })
}

/// Fills an array with the bytes of the state that `vertex` was interned for. `has_state` tells whether there is one,
/// and may be NULL. Without a state, `count` becomes 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_game_state(
    game: Option<&muller_game>,
    vertex: muller_vertex,
    has_state: Option<&mut MaybeUninit<bool>>,
    out: *mut u8,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    quick_guard(|| {
        let (game, out) = (&required("game", game)?.0, unsafe { OutArray::new(out, capacity, count) }?);
        let state = game.state(vertex)?;
        out.fill(state.unwrap_or_default().iter().copied())?;
        if let Some(has_state) = has_state {
            has_state.write(state.is_some());
        }
        Ok(())
    })
}

/// Gives `vertex` to `owner`. Like a new priority or new colours, that undoes no solving unless the vertex was decided.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_set_owner(
    game: Option<&mut muller_game>,
    vertex: muller_vertex,
    owner: muller_player,
) -> muller_status {
    guard(|| Ok(required("game", game)?.0.set_owner(vertex, to_player("owner", owner)?)?))
}

/// Adds the edges of `count` vertices and closes them: all of that, or nothing.
///
/// `vertices[i]` has `degrees[i]` successors, whose ids lie end to end in the `edge_count` entries of `successors`.
/// They are interned, the new ones for player 0, and the edges are numbered in their order. Each of these may be NULL:
/// `owners` and `priorities`, with an entry to set for each of `vertices`; and `targets`, with room for the vertex of
/// each successor.
///
/// Errors: `MULLER_ERROR_MIXED_CONDITIONS` for priorities in a game of another kind. Cost: linear in the arrays.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_game_expand(
    game: Option<&mut muller_game>,
    vertices: *const muller_vertex,
    owners: *const muller_player,
    priorities: *const u64,
    degrees: *const usize,
    count: usize,
    successors: *const u64,
    edge_count: usize,
    targets: *mut muller_vertex,
) -> muller_status {
    guard(|| {
        let (game, mut written) = (&mut required("game", game)?.0, MaybeUninit::uninit());
        let room = if targets.is_null() { 0 } else { edge_count };
        let targets = unsafe { OutArray::named("targets", targets, room, Some(&mut written)) }?;
        let mut expansion = unsafe {
            Expansion::new(
                array("vertices", vertices, count)?,
                array("degrees", degrees, count)?,
                array("successors", successors, edge_count)?,
            )
        };
        if !owners.is_null() {
            expansion = expansion.owners(to_players("owners", unsafe { array("owners", owners, count) }?)?);
        }
        if !priorities.is_null() {
            expansion = expansion.priorities(unsafe { array("priorities", priorities, count) }?);
        }
        let first = game.edge_count();
        game.expand(expansion)?;
        targets.fill(game.arena.targets[first..].iter().copied())
    })
}

/// Tells who wins from `vertex` however the game is finished, or `MULLER_UNDECIDED` if that depends on the open vertices.
///
/// Errors: as for `muller_solve`. Cost: two solves of the undecided vertices that `vertex` reaches, and none if its
/// winner is known. Once such calls have cost as much as solving all, it does that, and answers until the next change.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_decide(
    game: Option<&mut muller_game>,
    vertex: muller_vertex,
    options: Option<&muller_options>,
    winner: Option<&mut MaybeUninit<muller_player>>,
) -> muller_status {
    guard(|| {
        let (game, winner) = (&mut required("game", game)?.0, required("winner", winner)?);
        winner.write(verdict(game.decide(vertex, &or_defaults(options))?));
        Ok(())
    })
}

/// Tells who wins from `vertex`, if earlier calls have found that out and it still holds, or else `MULLER_UNDECIDED`.
///
/// A host with its own queue need not expand a vertex whose winner is known.
///
/// Cost: constant, once the changes since the last call are checked. It solves nothing.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_known(
    game: Option<&mut muller_game>,
    vertex: muller_vertex,
    winner: Option<&mut MaybeUninit<muller_player>>,
) -> muller_status {
    quick_guard(|| {
        let (game, winner) = (&mut required("game", game)?.0, required("winner", winner)?);
        winner.write(verdict(game.known(vertex)?));
        Ok(())
    })
}

/// Fills an array with all vertices that `player` wins however the game is finished, in increasing order.
///
/// Errors: as for `muller_solve`. Cost: two solves of the part that is undecided, and none if the game is unchanged.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_game_decided(
    game: Option<&mut muller_game>,
    player: muller_player,
    options: Option<&muller_options>,
    out: *mut muller_vertex,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let (game, out) = (&mut required("game", game)?.0, unsafe { OutArray::new(out, capacity, count) }?);
        out.fill(game.decided(to_player("player", player)?, &or_defaults(options))?)
    })
}

/// As `muller_game_decide`, but cheap enough to call after every vertex, and with advice on what to expand.
///
/// It may say `MULLER_UNDECIDED` until the game has grown by another half, but never once no open vertex is left.
/// While undecided, it writes between 1 and `capacity` open vertices to `next` on which the verdict may depend. They
/// come again until they are closed. With (NULL, 0) it suggests none and the host keeps its own order; `count` may
/// then be NULL too.
///
/// Errors: as for `muller_solve`. Cost: over all calls on a game that only grows, that of a few solves.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_game_explore(
    game: Option<&mut muller_game>,
    start: muller_vertex,
    options: Option<&muller_options>,
    winner: Option<&mut MaybeUninit<muller_player>>,
    next: *mut muller_vertex,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let (game, winner) = (&mut required("game", game)?.0, required("winner", winner)?);
        let mut unwanted = MaybeUninit::uninit();
        let count = count.or((capacity == 0).then_some(&mut unwanted));
        let next = unsafe { OutArray::named("next", next, capacity, count) }?;
        let (found, suggested) = game.explore(start, capacity, &or_defaults(options))?;
        next.fill(suggested.iter().copied())?;
        winner.write(verdict(found));
        Ok(())
    })
}

/// As `muller_solve`, for a game that may have open vertices. Free the solution with `muller_solution_free`.
///
/// Its regions are the decided vertices, and its controllers, evidence and certificate hold however the game is
/// finished. Asking it about an undecided vertex gives `MULLER_ERROR_INVALID_ARGUMENT`.
///
/// Cost: as for `muller_game_decided`. An explicit game with open vertices is copied and solved twice.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_solve_partially(
    game: Option<&mut muller_game>,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_solution>>>,
) -> muller_status {
    guard(|| {
        let (game, out) = (&mut required("game", game)?.0, required("out", out)?);
        out.write(handle(muller_solution(game.solve_partially(&or_defaults(options))?)));
        Ok(())
    })
}

/// As `muller_game_solve_partially`, but the regions need hold only the vertices that `muller_game_known` knows. Free
/// the solution with `muller_solution_free`.
///
/// Ask it for a counterexample once `muller_game_explore` has given its verdict. Plays keep to those regions.
///
/// Cost: a pass over the vertices. A game that is finished, or whose condition lists its winning sets, is solved.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_known_solution(
    game: Option<&mut muller_game>,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_solution>>>,
) -> muller_status {
    guard(|| {
        let (game, out) = (&mut required("game", game)?.0, required("out", out)?);
        out.write(handle(muller_solution(game.known_solution(&or_defaults(options))?)));
        Ok(())
    })
}

/// As `muller_game_verify`, for a certificate that may leave vertices undecided. It fills the array with those that
/// `player` is proved to win however the game is finished, in increasing order. The whole certificate is checked.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_game_verify_region(
    game: Option<&muller_game>,
    data: *const c_char,
    size: usize,
    name: CharPtr,
    player: muller_player,
    options: Option<&muller_options>,
    out: *mut muller_vertex,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let (game, player) = (&required("game", game)?.0, to_player("player", player)?);
        let (text, out) =
            unsafe { (array("data", data.cast::<u8>(), size)?, OutArray::new(out, capacity, count)?) };
        out.fill(
            game.verify_region(text, input_name(name, "<buffer>")?, player, &or_defaults(options))?
                .into_iter(),
        )
    })
}

//! The explicit condition: a list of vertex sets.

use super::prelude::*;

/// Adds a set that wins for player 0 when exactly its vertices are seen infinitely often.
///
/// The vertices may come in any order, and more than once. Sets are numbered from 0 as they are added.
///
/// Errors: `MULLER_ERROR_MIXED_CONDITIONS`, `MULLER_ERROR_LIMIT`. Cost: amortised linear in `count`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_game_add_winning_set(
    game: Option<&mut muller_game>,
    vertices: *const muller_vertex,
    count: usize,
) -> muller_status {
    guard(|| Ok(required("game", game)?.0.add_winning_set(unsafe { array("vertices", vertices, count) }?)?))
}

/// Adds `count` winning sets, all or none. They lie end to end in `vertices`, and set `i` has `sizes[i]` of them.
///
/// Errors: as `muller_game_add_winning_set`. Cost: amortised linear in the two arrays.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_game_add_winning_sets(
    game: Option<&mut muller_game>,
    vertices: *const muller_vertex,
    sizes: *const usize,
    count: usize,
) -> muller_status {
    guard(|| {
        let (game, sizes) = (&mut required("game", game)?.0, unsafe { array("sizes", sizes, count) }?);
        let total = sizes.iter().fold(0, |total: usize, &size| total.saturating_add(size));
        Ok(game.add_winning_sets(unsafe { array("vertices", vertices, total) }?, sizes)?)
    })
}

/// Removes every copy of the winning set with these vertices, and tells whether there was one.
///
/// The vertices may come in any order, and more than once. Later sets move down in the numbering.
///
/// Cost: the first two calls since a solve pass over the winning sets. Later ones take amortised time for `count` alone.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_game_remove_winning_set(
    game: Option<&mut muller_game>,
    vertices: *const muller_vertex,
    count: usize,
    removed: Option<&mut MaybeUninit<bool>>,
) -> muller_status {
    guard(|| {
        let (game, removed) = (&mut required("game", game)?.0, required("removed", removed)?);
        removed.write(game.remove_winning_set(unsafe { array("vertices", vertices, count) }?)?);
        Ok(())
    })
}

/// Gives the number of winning sets, repeated ones included.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_winning_set_count(
    game: Option<&muller_game>,
    out: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let game = &required("game", game)?.0;
        required("out", out)?.write(game.winning_set_count());
        Ok(())
    })
}

/// Fills an array with the vertices of the winning set with this number, each once, in no promised order.
///
/// Cost: linear in the set.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_game_winning_set(
    game: Option<&muller_game>,
    set: usize,
    out: *mut muller_vertex,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let vertices = required("game", game)?.0.winning_set(set)?;
        unsafe { OutArray::new(out, capacity, count) }?.fill(vertices.iter().copied())
    })
}

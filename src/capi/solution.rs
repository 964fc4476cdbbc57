//! Solving, and who wins where.

use super::prelude::*;
use crate::Solution;

/// The winners of a game as it was when solved. It never changes, outlives its game, and can be read from
/// many threads.
pub struct muller_solution(pub(super) Solution);

/// Finds the winner at every vertex. Free the solution with `muller_solution_free`.
///
/// The game can still change afterwards. Solving again keeps every winner that growth cannot change, and tests only
/// the winning sets that a change can affect. That is quickest if the last solution is freed before the game is
/// changed, since storage that a solution still shares has to be copied.
///
/// Errors: `MULLER_ERROR_INVALID_ARGUMENT` if a vertex is open;
/// `MULLER_ERROR_UNSUPPORTED` for one of the paper's algorithms on a game that is not explicit;
/// `MULLER_ERROR_LIMIT` if an algorithm's tables cannot fit.
///
/// Cost: near-linear in the arena for one winning set, and polynomial for a list of them; linear for
/// reachability and safety; exponential at worst in the priorities or colours.
#[unsafe(no_mangle)]
pub extern "C" fn muller_solve(
    game: Option<&mut muller_game>,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_solution>>>,
) -> muller_status {
    guard(|| {
        let (game, out) = (&mut required("game", game)?.0, required("out", out)?);
        out.write(handle(muller_solution(game.solve(&or_defaults(options))?)));
        Ok(())
    })
}

/// Tells whether player 0 can visit every vertex infinitely often, wherever the play starts.
///
/// Only the arena counts, not the condition. An arena with no vertex or with a dead end is not forced-connected.
///
/// Errors: `MULLER_ERROR_LIMIT` if an algorithm's tables cannot fit. Cost: near-linear with the default algorithm.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_is_forced_connected(
    game: Option<&muller_game>,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<bool>>,
) -> muller_status {
    guard(|| {
        let (game, out) = (&required("game", game)?.0, required("out", out)?);
        out.write(game.is_forced_connected(&or_defaults(options))?);
        Ok(())
    })
}

/// Frees a solution. Its controllers stay valid.
#[unsafe(no_mangle)]
pub extern "C" fn muller_solution_free(solution: Option<repr_c::Box<muller_solution>>) {
    drop(solution);
}

/// Gives a copy of the game as it was when solved, as `muller_game_clone` would have. Free it with `muller_game_free`.
#[unsafe(no_mangle)]
pub extern "C" fn muller_solution_game(
    solution: Option<&muller_solution>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_game>>>,
) -> muller_status {
    guard(|| {
        let game = required("solution", solution)?.0.game();
        required("out", out)?.write(handle(muller_game(game.clone())));
        Ok(())
    })
}

/// Gives the number of vertices that the game had when solved.
#[unsafe(no_mangle)]
pub extern "C" fn muller_solution_vertex_count(
    solution: Option<&muller_solution>,
    out: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let count = required("solution", solution)?.0.vertex_count();
        required("out", out)?.write(count);
        Ok(())
    })
}

/// Tells who wins the plays that start at `vertex`. It fails for an undecided vertex of an unfinished game.
#[unsafe(no_mangle)]
pub extern "C" fn muller_solution_winner(
    solution: Option<&muller_solution>,
    vertex: muller_vertex,
    out: Option<&mut MaybeUninit<muller_player>>,
) -> muller_status {
    quick_guard(|| {
        let (solution, out) = (&required("solution", solution)?.0, required("out", out)?);
        out.write(solution.winner(vertex)?.into());
        Ok(())
    })
}

/// Fills an array with the winner at each vertex. For an unfinished game it fails: use `muller_solution_region`.
///
/// Cost: linear in the vertices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_solution_winners(
    solution: Option<&muller_solution>,
    out: *mut muller_player,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let solution = &required("solution", solution)?.0;
        solution.game().check_closed("a winner for every vertex")?;
        let winners = solution.winners();
        unsafe { OutArray::new(out, capacity, count) }?.fill(winners.iter().map(|&winner| winner.into()))
    })
}

/// Fills an array with the vertices that `player` wins, in increasing order.
///
/// Cost: linear in the game's vertices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_solution_region(
    solution: Option<&muller_solution>,
    player: muller_player,
    out: *mut muller_vertex,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let region = required("solution", solution)?.0.region(to_player("player", player)?);
        unsafe { OutArray::new(out, capacity, count) }?.fill(region)
    })
}

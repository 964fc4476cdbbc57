//! Symbolic games and their solutions.

use std::ffi::c_void;
use std::sync::{Mutex, PoisonError};

use super::colours::muller_colour;
use super::cores::MULLER_ALL_CANDIDATES;
use super::formula::muller_formula;
use super::prelude::*;
use super::set_operations::{Host, muller_set, muller_set_operations};
use super::thread_exit::uncancelled;
use crate::base::memory::Buffer;
use crate::{Symbolic, SymbolicSolution};

/// A game over the host's own sets of states, such as BDDs.
///
/// Any call on it, on its solutions or on its strategies may run the host's operations, and so fail with
/// `MULLER_ERROR_OPERATION`. Threads may share these handles only as far as the operations allow that.
pub struct muller_symbolic(pub(super) Symbolic<Host>);

/// The regions of a symbolic game as it was when solved. It never changes, and outlives its game.
pub struct muller_symbolic_solution(pub(super) SymbolicSolution<Host>, Mutex<Option<LastCore>>);

struct LastCore {
    candidates: Option<Buffer<muller_colour>>,
    core: Vec<muller_colour>,
}

/// Makes a game on `states`, with no colours and no condition yet. Free it with `muller_symbolic_free`.
///
/// No move may leave those states. The table is copied. `host` is passed to each operation, and must stay fit for
/// that until the game and all its solutions and strategies are freed.
///
/// Errors: `MULLER_ERROR_INVALID_ARGUMENT` if the table's `size` is too small.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_symbolic_new(
    operations: *const muller_set_operations,
    host: *mut c_void,
    states: muller_set,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_symbolic>>>,
) -> muller_status {
    guard(|| {
        let (host, out) = (unsafe { Host::new(operations, host) }?, required("out", out)?);
        let states = host.take(states)?;
        out.write(handle(muller_symbolic(Symbolic::new(host, states)?)));
        Ok(())
    })
}

/// Frees a game, and releases the sets that none of its solutions and strategies shares.
#[unsafe(no_mangle)]
pub extern "C" fn muller_symbolic_free(symbolic: Option<repr_c::Box<muller_symbolic>>) {
    uncancelled(|| drop(symbolic));
}

/// Says which states have `colour`, in place of any earlier set. At first none has.
///
/// Cost: linear in the number of higher colours that are set.
#[unsafe(no_mangle)]
pub extern "C" fn muller_symbolic_set_colour(
    symbolic: Option<&mut muller_symbolic>,
    colour: muller_colour,
    states: muller_set,
) -> muller_status {
    guard(|| {
        let game = &mut required("symbolic", symbolic)?.0;
        Ok(game.set_colour(colour, game.operations().take(states)?)?)
    })
}

/// Lets player 0 win the infinite plays on which the formula holds. It is copied, and replaces any earlier condition.
#[unsafe(no_mangle)]
pub extern "C" fn muller_symbolic_set_formula(
    symbolic: Option<&mut muller_symbolic>,
    formula: Option<&muller_formula>,
) -> muller_status {
    guard(|| {
        let game = &mut required("symbolic", symbolic)?.0;
        game.set_formula(required("formula", formula)?.0.try_clone()?);
        Ok(())
    })
}

/// Lets player 0 win as soon as the play sees the colour `target`. It replaces any earlier condition.
#[unsafe(no_mangle)]
pub extern "C" fn muller_symbolic_set_reachability(
    symbolic: Option<&mut muller_symbolic>,
    target: muller_colour,
) -> muller_status {
    guard(|| {
        required("symbolic", symbolic)?.0.set_reachability(target);
        Ok(())
    })
}

/// Lets player 1 win as soon as the play sees the colour `avoid`. It replaces any earlier condition.
#[unsafe(no_mangle)]
pub extern "C" fn muller_symbolic_set_safety(
    symbolic: Option<&mut muller_symbolic>,
    avoid: muller_colour,
) -> muller_status {
    guard(|| {
        required("symbolic", symbolic)?.0.set_safety(avoid);
        Ok(())
    })
}

/// Asks only whether player 0 wins from all of `states`. Solving then stops as soon as that is known.
///
/// Errors: `MULLER_ERROR_INVALID_ARGUMENT` if the set is empty, or has a state that the game lacks.
#[unsafe(no_mangle)]
pub extern "C" fn muller_symbolic_set_start(
    symbolic: Option<&mut muller_symbolic>,
    states: muller_set,
) -> muller_status {
    guard(|| {
        let game = &mut required("symbolic", symbolic)?.0;
        Ok(game.set_start(game.operations().take(states)?)?)
    })
}

/// Finds who wins where. Free the solution with `muller_symbolic_solution_free`.
///
/// The timeout and the callbacks of the options are met between two operations. The memory budget does not count
/// the host's sets.
///
/// Errors: `MULLER_ERROR_INVALID_ARGUMENT` if the game has no condition; `MULLER_ERROR_UNSUPPORTED` for one of the
/// paper's algorithms. Cost: one `force` for each ring of each attractor; exponential at worst in the colours.
#[unsafe(no_mangle)]
pub extern "C" fn muller_symbolic_solve(
    symbolic: Option<&mut muller_symbolic>,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_symbolic_solution>>>,
) -> muller_status {
    guard(|| {
        let (game, out) = (&required("symbolic", symbolic)?.0, required("out", out)?);
        out.write(handle(muller_symbolic_solution(game.solve(&or_defaults(options))?, Mutex::default())));
        Ok(())
    })
}

/// Gives the states from which `player` wins, as a set that the host has to release.
///
/// If the game has a start, they are only those that were found before its verdict was known.
#[unsafe(no_mangle)]
pub extern "C" fn muller_symbolic_solution_region(
    solution: Option<&muller_symbolic_solution>,
    player: muller_player,
    out: Option<&mut MaybeUninit<muller_set>>,
) -> muller_status {
    guard(|| {
        let (solution, out) = (&required("solution", solution)?.0, required("out", out)?);
        let region = solution.region(to_player("player", player)?);
        out.write(solution.operations().copy(region)?.hand_over());
        Ok(())
    })
}

/// Gives player 0 if she wins from every state of the start set, and otherwise player 1.
///
/// Errors: `MULLER_ERROR_INVALID_ARGUMENT` if the game has no start.
#[unsafe(no_mangle)]
pub extern "C" fn muller_symbolic_solution_winner(
    solution: Option<&muller_symbolic_solution>,
    out: Option<&mut MaybeUninit<muller_player>>,
) -> muller_status {
    guard(|| {
        let (solution, out) = (&required("solution", solution)?.0, required("out", out)?);
        out.write(solution.winner()?.into());
        Ok(())
    })
}

/// Fills an array with a minimal set of `candidates` that the winner at the start cannot concede, in increasing order.
///
/// She still wins if each atom on any other candidate becomes the constant that favours the loser. NULL and
/// `MULLER_ALL_CANDIDATES` make all the formula's colours candidates.
///
/// Errors: `MULLER_ERROR_INVALID_ARGUMENT` if the game has no start, or the formula lacks a candidate;
/// `MULLER_ERROR_UNSUPPORTED` for reachability and safety. Cost: up to about 2k log(n/k) solves for a core of k among
/// n. The solution keeps its last core, so asking for the count first costs no more.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_symbolic_solution_core(
    solution: Option<&muller_symbolic_solution>,
    candidates: *const muller_colour,
    candidate_count: usize,
    options: Option<&muller_options>,
    out: *mut muller_colour,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let muller_symbolic_solution(solution, last) = required("solution", solution)?;
        let out = unsafe { OutArray::new(out, capacity, count) }?;
        let candidates = match candidate_count == MULLER_ALL_CANDIDATES && candidates.is_null() {
            true => None,
            false => Some(unsafe { array("candidates", candidates, candidate_count) }?),
        };
        // The lock is not held while the host's operations run.
        let last = || last.lock().unwrap_or_else(PoisonError::into_inner);
        let kept = last().take().filter(|kept| kept.candidates.as_deref() == candidates);
        let kept = match kept {
            Some(kept) => kept,
            None => LastCore {
                candidates: candidates.map(Buffer::from_slice).transpose()?,
                core: solution.core(candidates, &or_defaults(options))?,
            },
        };
        out.fill(last().insert(kept).core.iter().copied())
    })
}

/// Frees a solution. Its strategies stay valid.
#[unsafe(no_mangle)]
pub extern "C" fn muller_symbolic_solution_free(solution: Option<repr_c::Box<muller_symbolic_solution>>) {
    uncancelled(|| drop(solution));
}

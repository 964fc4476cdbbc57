//! Witnesses, certificates, explanations and drawings.

use std::ffi::c_char;

use super::io::input_name;
use super::prelude::*;
use crate::{Reason, Witness};

/// Whether player 0 can hold a winning set or a whole arena, and if not, why. It never changes.
pub struct muller_witness(Witness);

/// What a witness shows: a `MULLER_REASON_` constant. Where several apply, it is the lowest.
pub type muller_reason = c_int;

/// Player 0 holds the set: while player 1 stays in it, player 0 visits all of it again and again, or else wins
/// in a held subset.
pub const MULLER_REASON_HELD: muller_reason = 0;
/// The set has no vertex.
pub const MULLER_REASON_EMPTY: muller_reason = 1;
/// The witness's vertex has no successor in the set.
pub const MULLER_REASON_NO_SUCCESSOR: muller_reason = 2;
/// Player 1 has no move from the witness's subset, which is held, to the rest of the set.
pub const MULLER_REASON_CLOSED_SUBSET: muller_reason = 3;
/// Player 1 can avoid the witness's vertex for ever by keeping the play in the witness's trap.
pub const MULLER_REASON_TRAP: muller_reason = 4;

const REASONS: &[(muller_reason, Reason)] = &[
    (MULLER_REASON_HELD, Reason::Held),
    (MULLER_REASON_EMPTY, Reason::Empty),
    (MULLER_REASON_NO_SUCCESSOR, Reason::NoSuccessor),
    (MULLER_REASON_CLOSED_SUBSET, Reason::ClosedSubset),
    (MULLER_REASON_TRAP, Reason::Trap),
];

/// Stands where there is no winning set.
pub const MULLER_NO_SET: usize = 0xFFFF_FFFF;

/// Tells whether player 0 holds winning set number `set`, and if not, why. Free the witness with
/// `muller_witness_free`.
///
/// Cost: near-linear in the game the first time, and then in the set and its held subsets.
#[unsafe(no_mangle)]
pub extern "C" fn muller_solution_witness(
    solution: Option<&muller_solution>,
    set: usize,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_witness>>>,
) -> muller_status {
    guard(|| {
        let (solution, out) = (&required("solution", solution)?.0, required("out", out)?);
        out.write(handle(muller_witness(solution.witness(set, &or_defaults(options))?)));
        Ok(())
    })
}

/// Tells why the arena is not forced-connected; if it is, the reason is `MULLER_REASON_HELD`. Free the witness
/// with `muller_witness_free`.
///
/// Cost: near-linear in the arena.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_connectivity_witness(
    game: Option<&muller_game>,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_witness>>>,
) -> muller_status {
    guard(|| {
        let (game, out) = (&required("game", game)?.0, required("out", out)?);
        out.write(handle(muller_witness(game.connectivity_witness(&or_defaults(options))?)));
        Ok(())
    })
}

/// Tells whether the set is held, or which reason says that it is not.
#[unsafe(no_mangle)]
pub extern "C" fn muller_witness_reason(
    witness: Option<&muller_witness>,
    out: Option<&mut MaybeUninit<muller_reason>>,
) -> muller_status {
    guard(|| {
        let reason = to_constant(required("witness", witness)?.0.reason(), REASONS)?;
        required("out", out)?.write(reason);
        Ok(())
    })
}

/// Gives the vertex that has no successor or that player 1 can avoid, or `MULLER_NO_VERTEX`.
#[unsafe(no_mangle)]
pub extern "C" fn muller_witness_vertex(
    witness: Option<&muller_witness>,
    out: Option<&mut MaybeUninit<muller_vertex>>,
) -> muller_status {
    guard(|| {
        let vertex = required("witness", witness)?.0.vertex();
        required("out", out)?.write(vertex.unwrap_or(MULLER_NO_VERTEX));
        Ok(())
    })
}

/// Gives the number of the held subset with no exit in the set, or `MULLER_NO_SET`.
#[unsafe(no_mangle)]
pub extern "C" fn muller_witness_subset(
    witness: Option<&muller_witness>,
    out: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let subset = required("witness", witness)?.0.subset();
        required("out", out)?.write(subset.unwrap_or(MULLER_NO_SET));
        Ok(())
    })
}

/// Fills an array with the vertices of player 1's trap, in increasing order. There are none unless the reason is
/// `MULLER_REASON_TRAP`.
///
/// Cost: linear in the trap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_witness_trap(
    witness: Option<&muller_witness>,
    out: *mut muller_vertex,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let trap = required("witness", witness)?.0.trap();
        unsafe { OutArray::new(out, capacity, count) }?.fill(trap.iter().copied())
    })
}

/// Frees a witness.
#[unsafe(no_mangle)]
pub extern "C" fn muller_witness_free(witness: Option<repr_c::Box<muller_witness>>) {
    drop(witness);
}

/// Gives a proof of the winner at every vertex, for `muller_game_verify`. Free the text with `muller_text_free`.
///
/// For an explicit game its size is linear in the vertices and the winning sets. For a parity game it is a
/// `paritysol` file. For other conditions it holds both controllers unfolded.
///
/// Errors: `MULLER_ERROR_LIMIT` if an unfolded controller passes the options' state limit. Cost: polynomial in
/// the game, or linear in the unfolded controllers.
#[unsafe(no_mangle)]
pub extern "C" fn muller_solution_certificate(
    solution: Option<&muller_solution>,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_text>>>,
) -> muller_status {
    guard(|| {
        let (solution, out) = (&required("solution", solution)?.0, required("out", out)?);
        out.write(muller_text::written_by(|writer| {
            solution.write_certificate(writer, &or_defaults(options))
        })?);
        Ok(())
    })
}

/// Checks the certificate in the `size` bytes at `data` against the game, and fills an array with the winner that
/// it proves at each vertex. The checker shares no code with the solvers. Messages call the text `name`, or
/// "<buffer>" if that is NULL.
///
/// Errors: `MULLER_ERROR_REJECTED` for a proof with a gap, with the vertex or set at fault in the message;
/// `MULLER_ERROR_PARSE` for text that is no certificate. Cost: polynomial for explicit and parity games, and
/// near-linear for one winning set; exponential at worst in the colours of a formula.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_game_verify(
    game: Option<&muller_game>,
    data: *const c_char,
    size: usize,
    name: CharPtr,
    options: Option<&muller_options>,
    out: *mut muller_player,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let game = &required("game", game)?.0;
        let (text, out) =
            unsafe { (array("data", data.cast::<u8>(), size)?, OutArray::new(out, capacity, count)?) };
        let winners = game.verify(text, input_name(name, "<buffer>")?, &or_defaults(options))?;
        out.fill(winners.iter().map(|&winner| winner.into()))
    })
}

/// Says in plain words why the winner at `vertex` wins there, with its lasso. For `MULLER_NO_VERTEX` it takes
/// the start, or else the first vertex of each region. Free the text with `muller_text_free`.
///
/// The wording may change between versions. Cost: that of a controller, and up to a million of its steps.
#[unsafe(no_mangle)]
pub extern "C" fn muller_solution_explanation(
    solution: Option<&muller_solution>,
    vertex: muller_vertex,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_text>>>,
) -> muller_status {
    guard(|| {
        let (solution, out) = (&required("solution", solution)?.0, required("out", out)?);
        let (vertex, options) = ((vertex != MULLER_NO_VERTEX).then_some(vertex), &or_defaults(options));
        out.write(muller_text::written_by(|writer| solution.write_explanation(vertex, writer, options))?);
        Ok(())
    })
}

/// Draws the game in Graphviz's DOT, with owners as shapes, regions as colours and the witness of winning set
/// number `set` marked. For `MULLER_NO_SET` it picks a set, or marks a lasso if the game has none. Free the
/// text with `muller_text_free`.
///
/// Cost: near-linear in the game, plus that of the witness or the play.
#[unsafe(no_mangle)]
pub extern "C" fn muller_solution_drawing(
    solution: Option<&muller_solution>,
    set: usize,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_text>>>,
) -> muller_status {
    guard(|| {
        let (solution, out) = (&required("solution", solution)?.0, required("out", out)?);
        let (set, options) = ((set != MULLER_NO_SET).then_some(set), &or_defaults(options));
        out.write(muller_text::written_by(|writer| solution.write_drawing(set, writer, options))?);
        Ok(())
    })
}

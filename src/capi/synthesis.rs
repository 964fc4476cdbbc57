//! Verdicts and controllers for specifications in extended HOA.

use super::prelude::*;

/// Tells whether a controller meets the specification that the game was read from: extended HOA, or an arena
/// with `controllable-AP:`.
///
/// Errors: `MULLER_ERROR_UNSUPPORTED` for any other game, for one with no start, and if the arena or the
/// condition was changed after reading. Cost: constant.
#[unsafe(no_mangle)]
pub extern "C" fn muller_solution_is_realizable(
    solution: Option<&muller_solution>,
    out: Option<&mut MaybeUninit<bool>>,
) -> muller_status {
    guard(|| {
        let (solution, out) = (&required("solution", solution)?.0, required("out", out)?);
        out.write(solution.is_realizable()?);
        Ok(())
    })
}

/// Writes a small controller of a realizable specification to a new text, as a Mealy machine in HOA. In
/// each state, every valuation of the inputs matches one edge, whose label fixes all the outputs. Free the text
/// with `muller_text_free`.
///
/// Errors: `MULLER_ERROR_UNSUPPORTED` unless `muller_solution_is_realizable` gives true; `MULLER_ERROR_LIMIT`
/// if the strategy's memory passes the options' state limit or the labels grow too complex. Cost: the plays
/// that the strategy allows, and a search for few states that the options' effort bounds.
#[unsafe(no_mangle)]
pub extern "C" fn muller_solution_hoa_controller(
    solution: Option<&muller_solution>,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_text>>>,
) -> muller_status {
    guard(|| {
        let (solution, out) = (&required("solution", solution)?.0, required("out", out)?);
        out.write(muller_text::written_by(|text| {
            solution.write_hoa_controller(text, &or_defaults(options))
        })?);
        Ok(())
    })
}

/// Writes a small controller of a realizable specification to a new text, as an AIGER circuit with the signals'
/// names. Free the text with `muller_text_free`.
///
/// The form is that of `.aag` files or, if `binary`, that of `.aig`, which can hold NULs: use `muller_text_size`.
///
/// Errors and cost: as `muller_solution_hoa_controller`.
#[unsafe(no_mangle)]
pub extern "C" fn muller_solution_aiger(
    solution: Option<&muller_solution>,
    binary: bool,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_text>>>,
) -> muller_status {
    guard(|| {
        let (solution, out) = (&required("solution", solution)?.0, required("out", out)?);
        out.write(muller_text::written_by(|text| solution.write_aiger(binary, text, &or_defaults(options)))?);
        Ok(())
    })
}

/// Writes to a new text how the environment defeats every controller of an unrealizable specification, as a
/// machine in HOA. Each state fixes the inputs, and has an edge for every valuation of the outputs. Under Moore
/// semantics each edge fixes them. Free the text with `muller_text_free`.
///
/// Errors: `MULLER_ERROR_UNSUPPORTED` unless `muller_solution_is_realizable` gives false. Limits and cost: as
/// `muller_solution_hoa_controller`.
#[unsafe(no_mangle)]
pub extern "C" fn muller_solution_counter_strategy(
    solution: Option<&muller_solution>,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_text>>>,
) -> muller_status {
    guard(|| {
        let (solution, out) = (&required("solution", solution)?.0, required("out", out)?);
        out.write(muller_text::written_by(|text| {
            solution.write_counter_strategy(text, &or_defaults(options))
        })?);
        Ok(())
    })
}

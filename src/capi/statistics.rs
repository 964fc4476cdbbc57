//! What calls have cost, and the switches of the techniques.

use std::fmt;

use super::prelude::*;
use crate::Options;

struct Names;

impl fmt::Display for Names {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Options::techniques().try_for_each(|name| writeln!(f, "{name}"))
    }
}

/// Gives the work of all calls that have solved, decided or explored this game, failed ones too.
///
/// Each line has a name, a space and a decimal `uint64_t`, as in `solves 1`. The names may change between versions.
/// Free the text with `muller_text_free`.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_statistics(
    game: Option<&muller_game>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_text>>>,
) -> muller_status {
    guard(|| {
        let (game, out) = (&required("game", game)?.0, required("out", out)?);
        out.write(muller_text::shown(&game.statistics())?);
        Ok(())
    })
}

/// Gives the work of the solve, and since then of this solution's controllers, evidence and certificates.
///
/// The text is as that of `muller_game_statistics`. Free it with `muller_text_free`.
#[unsafe(no_mangle)]
pub extern "C" fn muller_solution_statistics(
    solution: Option<&muller_solution>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_text>>>,
) -> muller_status {
    guard(|| {
        let (solution, out) = (&required("solution", solution)?.0, required("out", out)?);
        out.write(muller_text::shown(&solution.statistics())?);
        Ok(())
    })
}

/// Gives the names of the shortcuts that the solvers may take, one to a line. Free the text with `muller_text_free`.
#[unsafe(no_mangle)]
pub extern "C" fn muller_options_techniques(
    out: Option<&mut MaybeUninit<repr_c::Box<muller_text>>>,
) -> muller_status {
    guard(|| {
        required("out", out)?.write(muller_text::shown(&Names)?);
        Ok(())
    })
}

/// Does without the technique of this name, besides any that were named before, or without `all`.
///
/// No winner changes. The names may change between versions, but an old one is still accepted. Any other is
/// `MULLER_ERROR_INVALID_ARGUMENT`.
#[unsafe(no_mangle)]
pub extern "C" fn muller_options_switch_off(
    options: Option<&mut muller_options>,
    technique: CharPtr,
) -> muller_status {
    guard(|| {
        let switched_off = &mut required("options", options)?.0.switched_off;
        *switched_off = switched_off.with_named(to_str("technique", technique)?)?;
        Ok(())
    })
}

//! Cores.

use super::prelude::*;
use crate::{Core, CoreKind};

/// Candidates that the winner needs: she wins if she concedes all the others, and loses without any one of these. It
/// never changes.
pub struct muller_core(Core);

/// What the members of a core are: a `MULLER_CORE_` constant.
pub type muller_core_kind = c_int;

/// Colours of the formula, priorities, or the numbers of winning sets. Each atom on a conceded colour becomes the
/// constant that favours the loser. A conceded priority gives the plays that it decides to the loser. A conceded
/// winning set is removed.
pub const MULLER_CORE_CONDITION: muller_core_kind = 0;
/// Colours of edges. To concede one takes away the winner's edges that have it. With no edge left, she loses.
pub const MULLER_CORE_MOVES: muller_core_kind = 1;
/// The numbers of edges, each of which is conceded alone in the same way. They need no colours.
pub const MULLER_CORE_EDGES: muller_core_kind = 2;

const KINDS: &[(muller_core_kind, CoreKind)] = &[
    (MULLER_CORE_CONDITION, CoreKind::Condition),
    (MULLER_CORE_MOVES, CoreKind::Moves),
    (MULLER_CORE_EDGES, CoreKind::Edges),
];

/// The count that goes with NULL, to make everything a candidate for a core.
pub const MULLER_ALL_CANDIDATES: usize = 0xFFFF_FFFF;

/// Finds a minimal set of `candidates` that the winner at `vertex` cannot concede. It need not be the smallest. Free
/// it with `muller_core_free`.
///
/// NULL and `MULLER_ALL_CANDIDATES` make everything of that kind a candidate. What is no candidate is never conceded,
/// and never listed.
///
/// Errors: those of `muller_solution_winner`; `MULLER_ERROR_INVALID_ARGUMENT` for a candidate that the game lacks;
/// `MULLER_ERROR_UNSUPPORTED` for the condition of a reachability or safety game, for winning sets if player 1 wins,
/// for moves in a game that cannot have colours, and for moves or edges of a specification. Cost: up to about
/// 2k log(n/k) solves for a core of k among n.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_solution_core(
    solution: Option<&muller_solution>,
    vertex: muller_vertex,
    kind: muller_core_kind,
    candidates: *const u64,
    count: usize,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_core>>>,
) -> muller_status {
    guard(|| {
        let (solution, out) = (&required("solution", solution)?.0, required("out", out)?);
        let candidates = match count == MULLER_ALL_CANDIDATES && candidates.is_null() {
            true => None,
            // SAFETY: the caller's promise.
            false => Some(unsafe { array("candidates", candidates, count) }?),
        };
        let core =
            solution.core(vertex, to_choice("kind", kind, KINDS)?, candidates, &or_defaults(options))?;
        out.write(handle(muller_core(core)));
        Ok(())
    })
}

/// Tells who wins from the vertex.
#[unsafe(no_mangle)]
pub extern "C" fn muller_core_winner(
    core: Option<&muller_core>,
    out: Option<&mut MaybeUninit<muller_player>>,
) -> muller_status {
    guard(|| {
        let winner = required("core", core)?.0.winner();
        required("out", out)?.write(winner.into());
        Ok(())
    })
}

/// Lists the colours, priorities, winning sets or edges, in increasing order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_core_members(
    core: Option<&muller_core>,
    out: *mut u64,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let items = required("core", core)?.0.members();
        // SAFETY: the caller's promise.
        unsafe { OutArray::new(out, capacity, count) }?.fill(items.iter().copied())
    })
}

/// Frees a core.
#[unsafe(no_mangle)]
pub extern "C" fn muller_core_free(core: Option<repr_c::Box<muller_core>>) {
    drop(core);
}

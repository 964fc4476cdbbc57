//! What the paper's algorithms leave in a solution, and the classes of conditions.

use super::prelude::*;
use super::proof::MULLER_NO_SET;
use crate::solvers::paper::{Class, Classes, Counter, Fate};

/// A kind of elementary step: one of the `MULLER_COUNTER_` constants.
pub type muller_counter = c_int;

/// The steps of all kinds.
pub const MULLER_COUNTER_TOTAL: muller_counter = 0;
/// An edge was stored or followed.
pub const MULLER_COUNTER_EDGE_TRAVERSALS: muller_counter = 1;
/// Two vertices were tested for lying in one component.
pub const MULLER_COUNTER_COMPONENT_TESTS: muller_counter = 2;
/// Two components were joined.
pub const MULLER_COUNTER_MERGES: muller_counter = 3;
/// A vertex was set up, examined, set aside by a search, or moved or relabelled in the order.
pub const MULLER_COUNTER_VERTEX_VISITS: muller_counter = 4;
/// An entry of one of the dense algorithm's tables was set up or scanned.
pub const MULLER_COUNTER_TABLE_ENTRIES: muller_counter = 5;
/// A winning set, or one of its vertices, was compared with another winning set.
pub const MULLER_COUNTER_SUBSET_TESTS: muller_counter = 6;

const COUNTERS: &[(muller_counter, Counter)] = &[
    (MULLER_COUNTER_TOTAL, Counter::Total),
    (MULLER_COUNTER_EDGE_TRAVERSALS, Counter::EdgeTraversals),
    (MULLER_COUNTER_COMPONENT_TESTS, Counter::ComponentTests),
    (MULLER_COUNTER_MERGES, Counter::Merges),
    (MULLER_COUNTER_VERTEX_VISITS, Counter::VertexVisits),
    (MULLER_COUNTER_TABLE_ENTRIES, Counter::TableEntries),
    (MULLER_COUNTER_SUBSET_TESTS, Counter::SubsetTests),
];

/// The classes that a list of winning sets belongs to: `MULLER_CLASS_` bits, of which later versions may add more.
///
/// A repeated set counts once, and the empty set not at all.
pub type muller_classes = c_int;

/// Each winning set has a vertex that is in no other.
pub const MULLER_CLASS_FULLY_SEPARATED: muller_classes = 1;
/// Of any two winning sets, one contains the other.
pub const MULLER_CLASS_LINEAR: muller_classes = 2;
/// No winning set contains another.
pub const MULLER_CLASS_ANTI_CHAIN: muller_classes = 4;

const CLASSES: &[(muller_classes, Class)] = &[
    (MULLER_CLASS_FULLY_SEPARATED, Class::FullySeparated),
    (MULLER_CLASS_LINEAR, Class::Linear),
    (MULLER_CLASS_ANTI_CHAIN, Class::AntiChain),
];

/// What Horn's algorithm did with a winning set: one of the `MULLER_FATE_` constants.
pub type muller_fate = c_int;

/// It equals an earlier set, the cause.
pub const MULLER_FATE_REPEATED: muller_fate = 0;
/// It meets a region that player 0 has already won. The step's vertex is one that they share.
pub const MULLER_FATE_REMOVED: muller_fate = 1;
/// It is empty, or the step's vertex has no successor in it, or the vertex added for the cause has none.
pub const MULLER_FATE_NOT_SUBGAME: muller_fate = 2;
/// Player 1 can keep the play away from one of its vertices.
pub const MULLER_FATE_NOT_FORCED_CONNECTED: muller_fate = 3;
/// It is forced-connected and player 1 cannot leave it. The step's vertices are its attractor, won by player 0.
pub const MULLER_FATE_TRAP: muller_fate = 4;
/// It is forced-connected, and Horn's construction added a vertex that leads to its exits: the step's vertices.
pub const MULLER_FATE_CONSTRUCTED: muller_fate = 5;

const FATES: &[(muller_fate, Fate)] = &[
    (MULLER_FATE_REPEATED, Fate::Repeated),
    (MULLER_FATE_REMOVED, Fate::Removed),
    (MULLER_FATE_NOT_SUBGAME, Fate::NotSubgame),
    (MULLER_FATE_NOT_FORCED_CONNECTED, Fate::NotForcedConnected),
    (MULLER_FATE_TRAP, Fate::Trap),
    (MULLER_FATE_CONSTRUCTED, Fate::Constructed),
];

pub(super) fn to_counter(counter: muller_counter) -> Result<Counter, Failure> {
    to_choice("counter", counter, COUNTERS)
}

fn bits(classes: Classes) -> muller_classes {
    CLASSES.iter().filter(|&&(_, class)| classes.contains(class)).map(|&(bit, _)| bit).sum()
}

/// Classifies the winning sets of a game.
///
/// Errors: `MULLER_ERROR_UNSUPPORTED` if the game is not explicit.
///
/// Cost: linear for a fully separated or linear condition, and for sets of one size; at worst, each pair of sets.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_classes(
    game: Option<&muller_game>,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<muller_classes>>,
) -> muller_status {
    guard(|| {
        let (game, out) = (&required("game", game)?.0, required("out", out)?);
        out.write(bits(game.classes(&or_defaults(options))?));
        Ok(())
    })
}

/// Gives the elementary steps of one kind that solving took.
///
/// Errors: `MULLER_ERROR_UNSUPPORTED` if `MULLER_ALGORITHM_AUTO` solved the game.
#[unsafe(no_mangle)]
pub extern "C" fn muller_solution_counter(
    solution: Option<&muller_solution>,
    counter: muller_counter,
    out: Option<&mut MaybeUninit<u64>>,
) -> muller_status {
    guard(|| {
        let steps = required("solution", solution)?.0.counter(to_counter(counter)?)?;
        required("out", out)?.write(steps);
        Ok(())
    })
}

/// Gives the classes that Horn's algorithm found the condition to belong to.
///
/// Errors: `MULLER_ERROR_UNSUPPORTED` if `MULLER_ALGORITHM_AUTO` solved the game.
#[unsafe(no_mangle)]
pub extern "C" fn muller_solution_trace_classes(
    solution: Option<&muller_solution>,
    out: Option<&mut MaybeUninit<muller_classes>>,
) -> muller_status {
    guard(|| {
        let classes = required("solution", solution)?.0.trace()?.classes();
        required("out", out)?.write(bits(classes));
        Ok(())
    })
}

/// Gives the number of steps in the trace of Horn's algorithm: one for each winning set, by increasing size.
///
/// Errors: `MULLER_ERROR_UNSUPPORTED` if `MULLER_ALGORITHM_AUTO` solved the game.
#[unsafe(no_mangle)]
pub extern "C" fn muller_solution_trace_step_count(
    solution: Option<&muller_solution>,
    out: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let steps = required("solution", solution)?.0.trace()?.steps();
        required("out", out)?.write(steps.len());
        Ok(())
    })
}

/// Gives one step of the trace: the number of its winning `set`, and the `fate` of that.
///
/// `cause` is the other set that the fate names, or `MULLER_NO_SET`. `added_vertex_count` tells how many vertices
/// Horn's construction had added to the set when it was tested.
///
/// Errors: `MULLER_ERROR_UNSUPPORTED` if `MULLER_ALGORITHM_AUTO` solved the game.
#[unsafe(no_mangle)]
pub extern "C" fn muller_solution_trace_step(
    solution: Option<&muller_solution>,
    index: usize,
    set: Option<&mut MaybeUninit<usize>>,
    fate: Option<&mut MaybeUninit<muller_fate>>,
    cause: Option<&mut MaybeUninit<usize>>,
    added_vertex_count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let step = required("solution", solution)?.0.trace()?.step(index)?;
        let (set, fate, cause) = (required("set", set)?, required("fate", fate)?, required("cause", cause)?);
        let added = required("added_vertex_count", added_vertex_count)?;
        fate.write(to_constant(step.fate(), FATES)?);
        set.write(step.set());
        cause.write(step.cause().unwrap_or(MULLER_NO_SET));
        added.write(step.added_vertex_count());
        Ok(())
    })
}

/// Fills an array with the vertices that the fate of a step names, in no promised order.
///
/// Errors: `MULLER_ERROR_UNSUPPORTED` if `MULLER_ALGORITHM_AUTO` solved the game. Cost: linear in their number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_solution_trace_step_vertices(
    solution: Option<&muller_solution>,
    index: usize,
    out: *mut muller_vertex,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let vertices = required("solution", solution)?.0.trace()?.step(index)?.vertices();
        unsafe { OutArray::new(out, capacity, count) }?.fill(vertices.iter().copied())
    })
}

/// Fills an array with what player 0 won before the first step, by attracting to player 1's dead ends.
///
/// Errors: `MULLER_ERROR_UNSUPPORTED` if `MULLER_ALGORITHM_AUTO` solved the game. Cost: linear in their number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_solution_trace_won_at_dead_ends(
    solution: Option<&muller_solution>,
    out: *mut muller_vertex,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let vertices = required("solution", solution)?.0.trace()?.won_at_dead_ends();
        unsafe { OutArray::new(out, capacity, count) }?.fill(vertices.iter().copied())
    })
}

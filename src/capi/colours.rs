//! Priorities, colours and the conditions on them.

use super::formula::muller_formula;
use super::prelude::*;
use crate::Parity;
use crate::base::memory::Buffer;

/// A mark on vertices and edges. Any number will do: memory follows how many colours are used.
///
/// A step of a play carries the colours of its edge and those of the edge's source. A game has colours,
/// priorities or winning sets, never two of them.
pub type muller_colour = u32;

/// A vertex's rank in a parity game. Gaps between priorities cost nothing.
pub type muller_priority = u64;

/// How priorities are read: a `MULLER_PARITY_` constant.
pub type muller_parity = c_int;

/// Player 0 wins if the highest priority seen infinitely often is even. The default.
pub const MULLER_PARITY_MAX_EVEN: muller_parity = 0;
/// Player 0 wins if the highest priority seen infinitely often is odd.
pub const MULLER_PARITY_MAX_ODD: muller_parity = 1;
/// Player 0 wins if the lowest priority seen infinitely often is even.
pub const MULLER_PARITY_MIN_EVEN: muller_parity = 2;
/// Player 0 wins if the lowest priority seen infinitely often is odd.
pub const MULLER_PARITY_MIN_ODD: muller_parity = 3;

pub(super) const PARITIES: &[(muller_parity, Parity)] = &[
    (MULLER_PARITY_MAX_EVEN, Parity::MaxEven),
    (MULLER_PARITY_MAX_ODD, Parity::MaxOdd),
    (MULLER_PARITY_MIN_EVEN, Parity::MinEven),
    (MULLER_PARITY_MIN_ODD, Parity::MinOdd),
];

/// Makes this a parity game, and says how its priorities are read.
///
/// Errors: `MULLER_ERROR_MIXED_CONDITIONS`.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_set_parity(
    game: Option<&mut muller_game>,
    parity: muller_parity,
) -> muller_status {
    guard(|| Ok(required("game", game)?.0.set_parity(to_choice("parity", parity, PARITIES)?)?))
}

/// Tells how a parity game's priorities are read.
///
/// Errors: `MULLER_ERROR_MIXED_CONDITIONS` if it is no parity game.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_parity(
    game: Option<&muller_game>,
    out: Option<&mut MaybeUninit<muller_parity>>,
) -> muller_status {
    guard(|| {
        let (game, out) = (&required("game", game)?.0, required("out", out)?);
        out.write(to_constant(game.parity()?, PARITIES)?);
        Ok(())
    })
}

/// Gives a vertex a priority, and makes this a parity game. Until then a vertex has priority 0.
///
/// Errors: `MULLER_ERROR_MIXED_CONDITIONS`. Cost: amortised constant.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_set_priority(
    game: Option<&mut muller_game>,
    vertex: muller_vertex,
    priority: muller_priority,
) -> muller_status {
    quick_guard(|| Ok(required("game", game)?.0.set_priority(vertex, priority)?))
}

/// Gives `priorities[i]` to the vertex `first + i`, and makes this a parity game.
///
/// Errors: `MULLER_ERROR_MIXED_CONDITIONS`. Cost: amortised linear in `count`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_game_set_priorities(
    game: Option<&mut muller_game>,
    first: muller_vertex,
    priorities: *const muller_priority,
    count: usize,
) -> muller_status {
    guard(|| {
        Ok(required("game", game)?
            .0
            .set_priorities(first, unsafe { array("priorities", priorities, count) }?)?)
    })
}

/// Gives the priority of a vertex, which is 0 unless it was given one.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_priority(
    game: Option<&muller_game>,
    vertex: muller_vertex,
    out: Option<&mut MaybeUninit<muller_priority>>,
) -> muller_status {
    quick_guard(|| {
        let priority = required("game", game)?.0.priority(vertex)?;
        required("out", out)?.write(priority);
        Ok(())
    })
}

/// Fills an array with the priority of each vertex.
///
/// Cost: linear in the vertices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_game_priorities(
    game: Option<&muller_game>,
    out: *mut muller_priority,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let game = &required("game", game)?.0;
        unsafe { OutArray::new(out, capacity, count) }?.fill(game.priorities())
    })
}

/// Replaces the colours of a vertex. They may come in any order, and more than once.
///
/// Errors: `MULLER_ERROR_MIXED_CONDITIONS`. Cost: sorting the colours, amortised.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_game_set_vertex_colours(
    game: Option<&mut muller_game>,
    vertex: muller_vertex,
    colours: *const muller_colour,
    count: usize,
) -> muller_status {
    quick_guard(|| {
        Ok(required("game", game)?
            .0
            .set_vertex_colours(vertex, unsafe { array("colours", colours, count) }?)?)
    })
}

/// Replaces the colours of the edge with this number. They may come in any order, and more than once.
///
/// Errors: `MULLER_ERROR_MIXED_CONDITIONS`. Cost: sorting the colours, amortised.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_game_set_edge_colours(
    game: Option<&mut muller_game>,
    edge: usize,
    colours: *const muller_colour,
    count: usize,
) -> muller_status {
    quick_guard(|| {
        let game = &mut required("game", game)?.0;
        let edge = game.check_edge("edge", edge)?;
        Ok(game.set_edge_colours(edge, unsafe { array("colours", colours, count) }?)?)
    })
}

/// Adds an edge that has these colours, and gives its number. Parallel edges may differ in colour.
///
/// Errors: `MULLER_ERROR_MIXED_CONDITIONS`, `MULLER_ERROR_LIMIT`. Cost: sorting the colours, amortised.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_game_add_coloured_edge(
    game: Option<&mut muller_game>,
    from: muller_vertex,
    to: muller_vertex,
    colours: *const muller_colour,
    count: usize,
    out: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    quick_guard(|| {
        let (game, out) = (&mut required("game", game)?.0, required("out", out)?);
        out.write(game.add_coloured_edge(from, to, unsafe { array("colours", colours, count) }?)? as usize);
        Ok(())
    })
}

/// Adds `colours[i]` to the colours of `vertices[i]`. A vertex may be listed many times.
///
/// Errors: `MULLER_ERROR_MIXED_CONDITIONS`. Cost: sorting the pairs and the colours that these vertices have.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_game_add_vertex_colours(
    game: Option<&mut muller_game>,
    vertices: *const muller_vertex,
    colours: *const muller_colour,
    count: usize,
) -> muller_status {
    guard(|| {
        let game = &mut required("game", game)?.0;
        let vertices = unsafe { array("vertices", vertices, count) }?;
        Ok(game.add_vertex_colours(vertices, unsafe { array("colours", colours, count) }?)?)
    })
}

/// Adds `colours[i]` to the colours of the edge with the number `edges[i]`. An edge may be listed many times.
///
/// Errors: `MULLER_ERROR_MIXED_CONDITIONS`. Cost: sorting the pairs and the colours that these edges have.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_game_add_edge_colours(
    game: Option<&mut muller_game>,
    edges: *const usize,
    colours: *const muller_colour,
    count: usize,
) -> muller_status {
    guard(|| {
        let game = &mut required("game", game)?.0;
        let (edges, colours) = unsafe { (array("edges", edges, count)?, array("colours", colours, count)?) };
        let mut numbers = Buffer::with_capacity(count)?;
        for (place, &edge) in edges.iter().enumerate() {
            numbers.push(game.check_edge(format_args!("edges[{place}]"), edge)?)?;
        }
        Ok(game.add_edge_colours(&numbers, colours)?)
    })
}

/// Fills an array with the colours of a vertex, in increasing order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_game_vertex_colours(
    game: Option<&muller_game>,
    vertex: muller_vertex,
    out: *mut muller_colour,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let colours = required("game", game)?.0.vertex_colours(vertex)?;
        unsafe { OutArray::new(out, capacity, count) }?.fill(colours.iter().copied())
    })
}

/// Fills an array with the colours of the edge with this number, in increasing order.
///
/// The colours of its source are not among them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_game_edge_colours(
    game: Option<&muller_game>,
    edge: usize,
    out: *mut muller_colour,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let game = &required("game", game)?.0;
        let colours = game.edge_colours(game.check_edge("edge", edge)?)?;
        unsafe { OutArray::new(out, capacity, count) }?.fill(colours.iter().copied())
    })
}

/// Lets player 0 win the infinite plays on which the formula holds. It replaces an earlier formula.
///
/// The game keeps a copy. Errors: `MULLER_ERROR_MIXED_CONDITIONS`. Cost: linear in the formula.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_set_formula(
    game: Option<&mut muller_game>,
    formula: Option<&muller_formula>,
) -> muller_status {
    guard(|| Ok(required("game", game)?.0.set_formula(required("formula", formula)?.0.try_clone()?)?))
}

/// Copies the game's formula. Free the copy with `muller_formula_free`.
///
/// Errors: `MULLER_ERROR_MIXED_CONDITIONS` if the game has none. Cost: linear in the formula.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_formula(
    game: Option<&muller_game>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_formula>>>,
) -> muller_status {
    guard(|| {
        let (game, out) = (&required("game", game)?.0, required("out", out)?);
        out.write(handle(muller_formula(game.formula()?.try_clone()?)));
        Ok(())
    })
}

/// Lets player 0 win as soon as the play visits a vertex or takes an edge with the colour `target`.
///
/// Player 1 wins the infinite plays that never do. A play that ends first follows the dead-end rule.
///
/// Errors: `MULLER_ERROR_MIXED_CONDITIONS`.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_set_reachability(
    game: Option<&mut muller_game>,
    target: muller_colour,
) -> muller_status {
    guard(|| Ok(required("game", game)?.0.set_reachability(target)?))
}

/// Lets player 1 win as soon as the play visits a vertex or takes an edge with the colour `avoid`.
///
/// Player 0 wins the infinite plays that never do. A play that ends first follows the dead-end rule.
///
/// Errors: `MULLER_ERROR_MIXED_CONDITIONS`.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_set_safety(
    game: Option<&mut muller_game>,
    avoid: muller_colour,
) -> muller_status {
    guard(|| Ok(required("game", game)?.0.set_safety(avoid)?))
}

/// Gives the colour that decides a reachability or safety game.
///
/// Errors: `MULLER_ERROR_MIXED_CONDITIONS` if the game is neither.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_deciding_colour(
    game: Option<&muller_game>,
    out: Option<&mut MaybeUninit<muller_colour>>,
) -> muller_status {
    guard(|| {
        let (game, out) = (&required("game", game)?.0, required("out", out)?);
        out.write(game.deciding_colour()?);
        Ok(())
    })
}

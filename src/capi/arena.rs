//! Building an arena and reading it back.

use super::prelude::*;

/// The most vertices that a game can have.
pub const MULLER_MAX_VERTICES: u32 = 2147483646;
/// The most edges that a game can have.
pub const MULLER_MAX_EDGES: u32 = 4294967293;

const _: () = assert!(
    MULLER_MAX_VERTICES as usize == crate::MAX_VERTICES && MULLER_MAX_EDGES as usize == crate::MAX_EDGES
);

/// Makes room for this many more vertices and edges, which saves moving them as the game grows.
///
/// Errors: `MULLER_ERROR_LIMIT`. Cost: at most linear in the arena.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_reserve(
    game: Option<&mut muller_game>,
    vertices: usize,
    edges: usize,
) -> muller_status {
    guard(|| Ok(required("game", game)?.0.reserve(vertices, edges)?))
}

/// Adds a vertex at which `owner` picks the next one, and gives its number.
///
/// Errors: `MULLER_ERROR_LIMIT`. Cost: amortised constant.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_add_vertex(
    game: Option<&mut muller_game>,
    owner: muller_player,
    out: Option<&mut MaybeUninit<muller_vertex>>,
) -> muller_status {
    quick_guard(|| {
        let (game, out) = (&mut required("game", game)?.0, required("out", out)?);
        out.write(game.add_vertex(to_player("owner", owner)?)?);
        Ok(())
    })
}

/// Adds one vertex for each owner, all or none. They are numbered from `*first` upwards.
///
/// Errors: `MULLER_ERROR_LIMIT`. Cost: amortised linear in `count`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_game_add_vertices(
    game: Option<&mut muller_game>,
    owners: *const muller_player,
    count: usize,
    first: Option<&mut MaybeUninit<muller_vertex>>,
) -> muller_status {
    guard(|| {
        let (game, first) = (&mut required("game", game)?.0, required("first", first)?);
        let owners = to_players("owners", unsafe { array("owners", owners, count) }?)?;
        first.write(game.add_vertices(owners)?);
        Ok(())
    })
}

/// Adds an edge. Self-loops and repeats are allowed. Edges are numbered from 0 in order of creation.
///
/// Errors: `MULLER_ERROR_LIMIT`. Cost: amortised constant.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_add_edge(
    game: Option<&mut muller_game>,
    from: muller_vertex,
    to: muller_vertex,
) -> muller_status {
    quick_guard(|| Ok(required("game", game)?.0.add_edge(from, to)?))
}

/// Adds the edges from `from[i]` to `to[i]`, all or none.
///
/// Errors: `MULLER_ERROR_LIMIT`. Cost: amortised linear in `count`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_game_add_edges(
    game: Option<&mut muller_game>,
    from: *const muller_vertex,
    to: *const muller_vertex,
    count: usize,
) -> muller_status {
    guard(|| {
        let game = &mut required("game", game)?.0;
        let (from, to) = unsafe { (array("from", from, count)?, array("to", to, count)?) };
        Ok(game.add_edges(from, to)?)
    })
}

/// Gives the number of vertices.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_vertex_count(
    game: Option<&muller_game>,
    out: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    quick_guard(|| {
        let game = &required("game", game)?.0;
        required("out", out)?.write(game.vertex_count());
        Ok(())
    })
}

/// Gives the number of edges, repeats included.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_edge_count(
    game: Option<&muller_game>,
    out: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    quick_guard(|| {
        let game = &required("game", game)?.0;
        required("out", out)?.write(game.edge_count());
        Ok(())
    })
}

/// Tells who picks the next vertex at `vertex`.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_owner(
    game: Option<&muller_game>,
    vertex: muller_vertex,
    out: Option<&mut MaybeUninit<muller_player>>,
) -> muller_status {
    quick_guard(|| {
        let (game, out) = (&required("game", game)?.0, required("out", out)?);
        out.write(game.owner(vertex)?.into());
        Ok(())
    })
}

/// Fills an array with the owner of each vertex.
///
/// Cost: linear in the vertices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_game_owners(
    game: Option<&muller_game>,
    out: *mut muller_player,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let owners = required("game", game)?.0.owners();
        unsafe { OutArray::new(out, capacity, count) }?.fill(owners.iter().map(|&owner| owner.into()))
    })
}

/// Gives the ends of the edge with this number.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_edge(
    game: Option<&muller_game>,
    edge: usize,
    from: Option<&mut MaybeUninit<muller_vertex>>,
    to: Option<&mut MaybeUninit<muller_vertex>>,
) -> muller_status {
    quick_guard(|| {
        let game = &required("game", game)?.0;
        let (from, to) = (required("from", from)?, required("to", to)?);
        let ends = game.edge(game.check_edge("edge", edge)?)?;
        from.write(ends.0);
        to.write(ends.1);
        Ok(())
    })
}

/// Fills two arrays of the same capacity with the ends of all edges, in order of creation.
///
/// Cost: linear in the edges.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_game_edges(
    game: Option<&muller_game>,
    from: *mut muller_vertex,
    to: *mut muller_vertex,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let game = &required("game", game)?.0;
        if from.is_null() != to.is_null() {
            return Err(Failure::Null(if from.is_null() { "from" } else { "to" }));
        }
        let mut same_count = MaybeUninit::uninit();
        let from = unsafe { OutArray::named("from", from, capacity, count) }?;
        let to = unsafe { OutArray::named("to", to, capacity, Some(&mut same_count)) }?;
        from.fill(game.arena.sources.iter().copied())?;
        to.fill(game.arena.targets.iter().copied())
    })
}

/// Fills an array with the successors of `vertex`, in the order of its enabled edges.
///
/// Cost: linear in the successors. The first call indexes all edges, in linear time.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_game_successors(
    game: Option<&muller_game>,
    vertex: muller_vertex,
    out: *mut muller_vertex,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    quick_guard(|| {
        let game = &required("game", game)?.0;
        unsafe { OutArray::new(out, capacity, count) }?.fill(game.successors(vertex)?.iter().copied())
    })
}

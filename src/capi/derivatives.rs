//! The derivatives of an arena, and their forest.

use super::prelude::*;
use crate::solvers::paper::Derivatives;

/// The derivatives G_k of an arena and their forest. It never changes, outlives its game, and can be read from many
/// threads.
///
/// G_0 has only player 0's edges. F_k holds the vertices of player 1 that have no edge in G_(k-1) and whose
/// successors all lie in one other component of it, and G_k adds their edges.
pub struct muller_derivatives(Derivatives);

/// A node of the forest: a component of some derivative. The leaves come first, numbered as their vertices.
pub type muller_node = u32;

/// Stands for "no node".
pub const MULLER_NO_NODE: muller_node = u32::MAX;

fn give<T>(
    derivatives: Option<&muller_derivatives>,
    out: Option<&mut MaybeUninit<T>>,
    read: impl FnOnce(&Derivatives) -> Result<T, Failure>,
) -> muller_status {
    guard(|| {
        let (derivatives, out) = (&required("derivatives", derivatives)?.0, required("out", out)?);
        out.write(read(derivatives)?);
        Ok(())
    })
}

/// Works out the derivatives of a game's arena, bipartite or not. Free them with `muller_derivatives_free`.
///
/// The condition and the algorithm in `options` play no part.
///
/// Cost: O((sqrt(|V1|) + log |V|) (|V| + |E|)). The result takes space linear in the vertices.
#[unsafe(no_mangle)]
pub extern "C" fn muller_derivatives_new(
    game: Option<&muller_game>,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_derivatives>>>,
) -> muller_status {
    guard(|| {
        let (game, out) = (&required("game", game)?.0, required("out", out)?);
        out.write(handle(muller_derivatives(Derivatives::new(game, &or_defaults(options))?)));
        Ok(())
    })
}

/// Frees the derivatives.
#[unsafe(no_mangle)]
pub extern "C" fn muller_derivatives_free(derivatives: Option<repr_c::Box<muller_derivatives>>) {
    drop(derivatives);
}

/// Tells whether the arena is forced-connected: the last derivative is strongly connected, and not a lone dead end.
#[unsafe(no_mangle)]
pub extern "C" fn muller_derivatives_is_forced_connected(
    derivatives: Option<&muller_derivatives>,
    out: Option<&mut MaybeUninit<bool>>,
) -> muller_status {
    give(derivatives, out, |derivatives| Ok(derivatives.is_forced_connected()))
}

/// Gives the least k > 0 with F_k empty. From G_(k-1) on, all derivatives are equal.
#[unsafe(no_mangle)]
pub extern "C" fn muller_derivatives_stabilization_point(
    derivatives: Option<&muller_derivatives>,
    out: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    give(derivatives, out, |derivatives| Ok(derivatives.stabilization_point()))
}

/// Fills an array with the vertices of F_k for k = `stage`, in increasing order. Every stage is valid.
///
/// Cost: linear in their number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_derivatives_forced(
    derivatives: Option<&muller_derivatives>,
    stage: usize,
    out: *mut muller_vertex,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let forced = required("derivatives", derivatives)?.0.forced(stage);
        unsafe { OutArray::new(out, capacity, count) }?.fill(forced.iter().copied())
    })
}

/// Gives the k for which `vertex` is in F_k, or 0 if there is none.
#[unsafe(no_mangle)]
pub extern "C" fn muller_derivatives_forced_at(
    derivatives: Option<&muller_derivatives>,
    vertex: muller_vertex,
    out: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    give(derivatives, out, |derivatives| Ok(derivatives.forced_at(vertex)?.unwrap_or(0)))
}

/// Fills two arrays of the same capacity with the edges of G_k for k = `stage`, in the game's order.
///
/// Cost: linear in the game's edges.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_derivatives_edges(
    derivatives: Option<&muller_derivatives>,
    stage: usize,
    from: *mut muller_vertex,
    to: *mut muller_vertex,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let (edges, mut same_count) =
            (required("derivatives", derivatives)?.0.edges(stage), MaybeUninit::uninit());
        let from = unsafe { OutArray::named("from", from, capacity, count) }?;
        let to = unsafe { OutArray::named("to", to, capacity, Some(&mut same_count)) }?;
        to.fill(edges.clone().map(|edge| edge.1))?;
        from.fill(edges.map(|edge| edge.0))
    })
}

/// Fills an array with the nodes that are the components of G_k for k = `stage`, in increasing order.
///
/// From the stabilization point on, these are the roots of the forest. Cost: linear in the game's vertices.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_derivatives_components(
    derivatives: Option<&muller_derivatives>,
    stage: usize,
    out: *mut muller_node,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let nodes = required("derivatives", derivatives)?.0.components(stage);
        unsafe { OutArray::new(out, capacity, count) }?.fill(nodes)
    })
}

/// Gives the number of nodes of the forest.
#[unsafe(no_mangle)]
pub extern "C" fn muller_derivatives_node_count(
    derivatives: Option<&muller_derivatives>,
    out: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    give(derivatives, out, |derivatives| Ok(derivatives.node_count()))
}

/// Gives the first k for which `node` lies within a component of G_k.
#[unsafe(no_mangle)]
pub extern "C" fn muller_derivatives_node_stage(
    derivatives: Option<&muller_derivatives>,
    node: muller_node,
    out: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    give(derivatives, out, |derivatives| Ok(derivatives.node_stage(node)?))
}

/// Gives the next larger component that holds `node`, or `MULLER_NO_NODE` for a root.
#[unsafe(no_mangle)]
pub extern "C" fn muller_derivatives_node_parent(
    derivatives: Option<&muller_derivatives>,
    node: muller_node,
    out: Option<&mut MaybeUninit<muller_node>>,
) -> muller_status {
    give(derivatives, out, |derivatives| Ok(derivatives.node_parent(node)?.unwrap_or(MULLER_NO_NODE)))
}

/// Fills an array with the nodes that `node` joined, in increasing order. A leaf has none.
///
/// Cost: linear in their number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_derivatives_node_children(
    derivatives: Option<&muller_derivatives>,
    node: muller_node,
    out: *mut muller_node,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let children = required("derivatives", derivatives)?.0.node_children(node)?;
        unsafe { OutArray::new(out, capacity, count) }?.fill(children.iter().copied())
    })
}

/// Fills an array with the vertices of `node`, in no promised order.
///
/// Cost: linear in their number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_derivatives_node_members(
    derivatives: Option<&muller_derivatives>,
    node: muller_node,
    out: *mut muller_vertex,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let members = required("derivatives", derivatives)?.0.node_members(node)?;
        unsafe { OutArray::new(out, capacity, count) }?.fill(members.iter().copied())
    })
}

/// Draws the forest in Graphviz's DOT. Free the text with `muller_text_free`.
///
/// Cost: linear in the game's vertices and names.
#[unsafe(no_mangle)]
pub extern "C" fn muller_derivatives_drawing(
    derivatives: Option<&muller_derivatives>,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_text>>>,
) -> muller_status {
    give(derivatives, out, |derivatives| {
        muller_text::written_by(|writer| derivatives.write_drawing(writer, &or_defaults(options)))
    })
}

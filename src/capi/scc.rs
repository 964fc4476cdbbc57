//! Strongly connected components under edge insertion.

use super::paper::{muller_counter, to_counter};
use super::prelude::*;
use crate::Scc;

/// The strongly connected components of a growing graph, and a topological order of them: ISCCM(m, k).
///
/// It needs no game. Self-loops and repeated edges are allowed.
pub struct muller_scc(Scc);

/// Starts from the graph with the edges from `from[i]` to `to[i]`. Free it with `muller_scc_free`.
///
/// Errors: `MULLER_ERROR_LIMIT` if the graph cannot fit. Cost: linear in the vertices and edges.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_scc_new(
    vertices: usize,
    from: *const muller_vertex,
    to: *const muller_vertex,
    edges: usize,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_scc>>>,
) -> muller_status {
    unsafe { muller_scc_new_with_options(vertices, from, to, edges, None, out) }
}

/// As `muller_scc_new`, under the limits of `options`, which bind this call only.
///
/// `MULLER_ALGORITHM_DENSE` picks the structure of Bender et al. For n vertices it takes O(n^2) space, constant
/// time for each edge, and O(n^2 log n) more for all edges, given here or added later.
///
/// Errors: `MULLER_ERROR_UNSUPPORTED` for the two baseline algorithms; `MULLER_ERROR_LIMIT` if the tables cannot fit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_scc_new_with_options(
    vertices: usize,
    from: *const muller_vertex,
    to: *const muller_vertex,
    edges: usize,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_scc>>>,
) -> muller_status {
    guard(|| {
        let (from, to) = unsafe { (array("from", from, edges)?, array("to", to, edges)?) };
        let out = required("out", out)?;
        out.write(handle(muller_scc(Scc::with_options(vertices, from, to, &or_defaults(options))?)));
        Ok(())
    })
}

/// Frees the structure.
#[unsafe(no_mangle)]
pub extern "C" fn muller_scc_free(scc: Option<repr_c::Box<muller_scc>>) {
    drop(scc);
}

/// Adds an edge, and joins the components on the cycles that it closes.
///
/// Errors: `MULLER_ERROR_LIMIT`. Cost: O((sqrt(k) + 1) m) for k calls that bring the graph to m edges.
#[unsafe(no_mangle)]
pub extern "C" fn muller_scc_add_edge(
    scc: Option<&mut muller_scc>,
    from: muller_vertex,
    to: muller_vertex,
) -> muller_status {
    quick_guard(|| Ok(required("scc", scc)?.0.add_edge(from, to)?))
}

/// Gives the representative of the component of `vertex`. It changes only when that component grows.
///
/// Cost: nearly constant, amortised.
#[unsafe(no_mangle)]
pub extern "C" fn muller_scc_find(
    scc: Option<&mut muller_scc>,
    vertex: muller_vertex,
    representative: Option<&mut MaybeUninit<muller_vertex>>,
) -> muller_status {
    quick_guard(|| {
        let (scc, out) = (&mut required("scc", scc)?.0, required("representative", representative)?);
        out.write(scc.find(vertex)?);
        Ok(())
    })
}

/// Tells whether the component of `first` comes strictly before that of `second` in `muller_scc_order`.
///
/// Cost: nearly constant, amortised.
#[unsafe(no_mangle)]
pub extern "C" fn muller_scc_precedes(
    scc: Option<&mut muller_scc>,
    first: muller_vertex,
    second: muller_vertex,
    out: Option<&mut MaybeUninit<bool>>,
) -> muller_status {
    quick_guard(|| {
        let (scc, out) = (&mut required("scc", scc)?.0, required("out", out)?);
        out.write(scc.precedes(first, second)?);
        Ok(())
    })
}

/// Fills an array with the representatives of all components, such that every edge between two leads forward.
///
/// Cost: linear in the components; O(n log n) for the dense structure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_scc_order(
    scc: Option<&mut muller_scc>,
    out: *mut muller_vertex,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let scc = &mut required("scc", scc)?.0;
        unsafe { OutArray::new(out, capacity, count) }?.fill(scc.order()?.iter().copied())
    })
}

/// Fills an array with the vertices in the component of `vertex`, starting with it.
///
/// Cost: linear in their number.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_scc_members(
    scc: Option<&muller_scc>,
    vertex: muller_vertex,
    out: *mut muller_vertex,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let members = required("scc", scc)?.0.members(vertex)?;
        unsafe { OutArray::new(out, capacity, count) }?.fill(members)
    })
}

/// Gives the number of vertices.
#[unsafe(no_mangle)]
pub extern "C" fn muller_scc_vertex_count(
    scc: Option<&muller_scc>,
    out: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let count = required("scc", scc)?.0.vertex_count();
        required("out", out)?.write(count);
        Ok(())
    })
}

/// Gives the number of components.
#[unsafe(no_mangle)]
pub extern "C" fn muller_scc_component_count(
    scc: Option<&muller_scc>,
    out: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let count = required("scc", scc)?.0.component_count();
        required("out", out)?.write(count);
        Ok(())
    })
}

/// Gives the steps of one kind that building the structure and adding all edges have taken.
#[unsafe(no_mangle)]
pub extern "C" fn muller_scc_counter(
    scc: Option<&muller_scc>,
    counter: muller_counter,
    out: Option<&mut MaybeUninit<u64>>,
) -> muller_status {
    guard(|| {
        let steps = required("scc", scc)?.0.counter(to_counter(counter)?);
        required("out", out)?.write(steps);
        Ok(())
    })
}

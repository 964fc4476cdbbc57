//! DFCG, the second framework: O((|V1| + |V0|) · |V0| log |V0|).
//!
//! It builds the derivatives G''_k on player 0's vertices alone: a forced vertex of player 1 becomes an edge from
//! each of its predecessors to one of its successors. A table tells which vertices each merge forces.

use crate::base::memory::Buffer;
use crate::base::memory::check_room;
use crate::game::Arena;
use crate::graph::incremental::DenseScc;
use crate::graph::incremental::counters::{Counter, Meter};
use crate::{Player, Result, Vertex};

/// The out-degree of a vertex that has been forced: the paper's −1.
const FORCED: u32 = u32::MAX;

/// Vertices are numbered from 0 among those of their owner here.
struct Degrees {
    outdegree: Buffer<u32>,
    /// Row x, column v: the edges from player 1's vertex v into the component with canonical vertex x.
    indegree: Buffer<u32>,
    /// The paper's list T for the next stage: a forced vertex, and a vertex of the component that it leads to.
    forced_edges: Buffer<(u32, Vertex)>,
}

impl Degrees {
    /// UPDATE-INDEGREE: the component of `y` has been joined to that of `x`.
    fn update_indegree(&mut self, x: Vertex, y: Vertex, meter: &Meter) -> Result<()> {
        let width = self.outdegree.len();
        let (row_x, row_y) = (x as usize * width, y as usize * width);
        meter.count(Counter::TableEntries, width)?;
        for v in 0..width {
            self.indegree[row_x + v] += self.indegree[row_y + v];
            if self.outdegree[v] == self.indegree[row_x + v] {
                self.force(v, x)?;
            }
        }
        Ok(())
    }

    fn force(&mut self, v: usize, towards: Vertex) -> Result<()> {
        self.outdegree[v] = FORCED;
        Ok(self.forced_edges.push((v as u32, towards))?)
    }
}

/// Whether the last derivative of a strongly connected arena is strongly connected.
pub(super) fn dfcg(arena: &Arena, meter: &Meter) -> Result<bool> {
    let (successors, predecessors) = (arena.successors(meter.watch)?, arena.predecessors(meter.watch)?);
    let mut counts = [0, 0];
    let next_number = |vertex: usize| {
        let count = &mut counts[arena.owners[vertex] as usize];
        std::mem::replace(count, *count + 1) as u32
    };
    let numbers = meter.watch.tabulate(arena.owners.len(), next_number)?;
    let [zeros, width]: [usize; 2] = counts;
    let ones = Buffer::collect((0..).zip(&arena.owners).filter(|(_, o)| **o == Player::One).map(|(v, _)| v))?;

    let bytes = DenseScc::bytes(zeros, arena.sources.len()) + 4 * zeros as u128 * width as u128;
    check_room(bytes, format_args!("the tables of algorithm = dense for |V0| = {zeros} and |V1| = {width}"))?;
    let mut scc = DenseScc::new(zeros, meter)?;
    let mut degrees = Degrees {
        outdegree: meter.watch.tabulate(width, |v| successors.degree(ones[v]))?,
        indegree: meter.watch.filled(zeros * width, 0)?,
        forced_edges: Buffer::new(),
    };
    meter.count(Counter::TableEntries, degrees.indegree.len())?;
    for (v, &vertex) in ones.iter().enumerate() {
        meter.count(Counter::EdgeTraversals, successors.of(vertex).len())?;
        for &u in successors.of(vertex) {
            degrees.indegree[numbers[u as usize] as usize * width + v] = 1;
        }
        if let &[u] = successors.of(vertex) {
            degrees.force(v, numbers[u as usize])?;
        }
    }

    while !degrees.forced_edges.is_empty() {
        for &(f, y) in &std::mem::take(&mut degrees.forced_edges) {
            for &before in predecessors.of(ones[f as usize]) {
                scc.add_edge(numbers[before as usize], y, meter)?;
                let x = scc.partition.find(y);
                scc.merged().iter().try_for_each(|&joined| degrees.update_indegree(x, joined, meter))?;
            }
        }
    }
    Ok(scc.partition.component_count() == 1)
}

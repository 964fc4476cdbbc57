//! Works out the derivatives stage by stage on ISCCM(m, k).
//!
//! DFCG-M-K looks at every unforced vertex in every stage, which costs |V1|². Here a vertex is looked at again only
//! when one of its successors was in the smaller half of a merge, which happens log |V| times to each.

use super::bipartite::Edges;
use super::connectivity::is_forced;
use super::forest::{Forest, Node};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::game::Arena;
use crate::graph::Adjacency;
use crate::graph::incremental::counters::{Counter, Meter};
use crate::graph::incremental::{NONE, Partition, SparseScc};
use crate::{Player, Result, Vertex};

/// Stands for the stage of a vertex that is in no F_k. It can, since F_0 is empty.
pub(super) const UNFORCED: u32 = 0;

/// A stage that adds more than one in this many of the graph's vertices and edges is taken in one linear pass.
const LARGE_STAGE: usize = 32;

/// Returns the stabilization point, the stage at which each vertex is forced, and the forest.
pub(super) fn run(arena: &Arena, watch: &Watch) -> Result<(usize, Buffer<u32>, Forest)> {
    let vertices = arena.owners.len();
    watch.phase("taking derivatives", vertices)?;
    let meter = Meter::new(watch);
    let mut edges = Edges::of_player_zero(arena, &meter)?;
    let (mut waiting, mut nodes) = (Waiting::new(arena, watch)?, Nodes::new(vertices, watch)?);
    let mut forced_at = watch.filled(vertices, UNFORCED)?;
    let mut scc = SparseScc::new(vertices, &[], &[], &meter)?;
    let (mut stage, mut inserted) = (0, 0);
    loop {
        let mut join = |canonical, joined| {
            waiting.join(canonical, joined, watch)?;
            nodes.join(canonical, joined)
        };
        if (edges.sources.len() - inserted) * LARGE_STAGE > vertices + inserted {
            scc = rebuild(scc.into_partition(), &mut edges, &mut join, &meter)?;
        } else {
            for (&from, &to) in edges.sources[inserted..].iter().zip(&edges.targets[inserted..]) {
                scc.add_edge(from, to, &meter)?;
                let canonical = scc.partition.find(from);
                scc.merged().iter().try_for_each(|&joined| join(canonical, joined))?;
            }
        }
        inserted = edges.sources.len();
        nodes.close_stage(stage, &mut scc.partition, watch)?;
        watch.reach(vertices - scc.partition.component_count());
        stage += 1;
        waiting.collect_forced(&mut scc.partition, &mut edges, &meter)?;
        if edges.sources.len() == inserted {
            return Ok((
                stage as usize,
                forced_at,
                Forest::new(vertices, nodes.stages, nodes.parents, watch)?,
            ));
        }
        let forced = &edges.sources[inserted..];
        meter.for_each(Counter::VertexVisits, forced, |vertex| forced_at[vertex as usize] = stage)?;
    }
}

/// Finds the components afresh by Tarjan's algorithm, and tells `join` of each merge.
fn rebuild(
    mut partition: Partition,
    edges: &mut Edges,
    join: &mut impl FnMut(Vertex, Vertex) -> Result<()>,
    meter: &Meter,
) -> Result<SparseScc> {
    let before = partition.canonical_vertices(meter.watch)?;
    for ends in [&mut edges.sources, &mut edges.targets] {
        meter
            .watch
            .in_runs(ends.len(), |run| ends[run].iter_mut().for_each(|end| *end = partition.find(*end)))?;
    }
    let mut scc = SparseScc::around(partition, &edges.sources, &edges.targets, meter)?;
    for &vertex in &before {
        meter.watch.tick(1)?;
        let canonical = scc.partition.find(vertex);
        if canonical != vertex {
            join(canonical, vertex)?;
        }
    }
    Ok(scc)
}

/// The vertices of player 1 that may yet be forced.
struct Waiting<'a> {
    successors: &'a Adjacency,
    predecessors: &'a Adjacency,
    first_out: Buffer<u32>,
    /// The vertices to look at in the next stage.
    awake: Buffer<Vertex>,
    asleep: Buffer<bool>,
    /// The members of each component form a ring, whose size its canonical vertex knows.
    rings: Buffer<Vertex>,
    sizes: Buffer<u32>,
}

impl<'a> Waiting<'a> {
    fn new(arena: &'a Arena, watch: &Watch) -> Result<Self> {
        let (vertices, successors) = (arena.owners.len(), arena.successors(watch)?);
        let mut awake = Buffer::new();
        for (vertex, &owner) in (0..).zip(&arena.owners) {
            let next = successors.of(vertex);
            watch.tick(1 + next.len())?;
            // Force(U, S) takes only vertices outside S that have an edge into S.
            if owner == Player::One && !next.is_empty() && !next.contains(&vertex) {
                awake.push(vertex)?;
            }
        }
        Ok(Self {
            successors,
            predecessors: arena.predecessors(watch)?,
            first_out: watch.tabulate(vertices, |vertex| successors.offsets[vertex])?,
            awake,
            asleep: watch.filled(vertices, false)?,
            rings: watch.tabulate(vertices, |index| index as u32)?,
            sizes: watch.filled(vertices, 1)?,
        })
    }

    /// Appends one edge of each vertex that is now forced. One is enough, as all lead to the same component.
    fn collect_forced(&mut self, components: &mut Partition, edges: &mut Edges, meter: &Meter) -> Result<()> {
        while let Some(vertex) = self.awake.pop() {
            if is_forced(vertex, &mut self.first_out[vertex as usize], self.successors, components, meter)? {
                edges.add(vertex, self.successors.of(vertex)[0])?;
            } else {
                self.asleep[vertex as usize] = true;
            }
        }
        Ok(())
    }

    /// Wakes the predecessors of the smaller of two components that have become one.
    fn join(&mut self, canonical: Vertex, joined: Vertex, watch: &Watch) -> Result<()> {
        let smaller = std::cmp::min_by_key(joined, canonical, |&vertex| self.sizes[vertex as usize]);
        let mut member = smaller;
        for _ in 0..self.sizes[smaller as usize] {
            watch.tick(1 + self.predecessors.of(member).len())?;
            for &before in self.predecessors.of(member) {
                if std::mem::take(&mut self.asleep[before as usize]) {
                    self.awake.push(before)?;
                }
            }
            member = self.rings[member as usize];
        }
        self.sizes[canonical as usize] += self.sizes[joined as usize];
        self.rings.swap(canonical as usize, joined as usize);
        Ok(())
    }
}

/// The forest in the making. All merges into one component during a stage make one node.
struct Nodes {
    stages: Buffer<u32>,
    parents: Buffer<Node>,
    /// The node of each canonical vertex, or `NONE` if its component has changed during this stage.
    current: Buffer<Node>,
    /// The nodes of those components, each with one of its vertices.
    orphans: Buffer<(Node, Vertex)>,
}

impl Nodes {
    fn new(vertices: usize, watch: &Watch) -> Result<Self> {
        let (stages, parents) = (watch.filled(vertices, 0)?, watch.filled(vertices, NONE)?);
        Ok(Self {
            stages,
            parents,
            current: watch.tabulate(vertices, |index| index as u32)?,
            orphans: Buffer::new(),
        })
    }

    fn join(&mut self, canonical: Vertex, joined: Vertex) -> Result<()> {
        for vertex in [canonical, joined] {
            let node = std::mem::replace(&mut self.current[vertex as usize], NONE);
            if node != NONE {
                self.orphans.push((node, vertex))?;
            }
        }
        Ok(())
    }

    fn close_stage(&mut self, stage: u32, components: &mut Partition, watch: &Watch) -> Result<()> {
        while let Some((orphan, vertex)) = self.orphans.pop() {
            watch.tick(1)?;
            let parent = &mut self.current[components.find(vertex) as usize];
            if *parent == NONE {
                *parent = self.parents.len() as Node;
                self.parents.push(NONE)?;
                self.stages.push(stage)?;
            }
            self.parents[orphan as usize] = *parent;
        }
        Ok(())
    }
}

//! The forest Γ: every component of every derivative, under inclusion.

use super::Derivatives;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::Adjacency;
use crate::graph::incremental::NONE;
use crate::{Error, Result, Vertex};

/// A node of the forest of [`Derivatives`]: a component of some derivative.
///
/// The leaves come first, numbered as their vertices, and then the others by stage.
pub type Node = u32;

#[derive(Debug)]
pub(super) struct Forest {
    stages: Buffer<u32>,
    parents: Buffer<Node>,
    /// The children of each node, and last the roots.
    children: Adjacency,
    /// The vertices in an order that keeps those of each node together, and each node's start and count there.
    leaves: Buffer<Vertex>,
    spans: Buffer<(u32, u32)>,
}

impl Forest {
    /// Each node comes before its parent, and a root has the parent `NONE`.
    pub(super) fn new(
        vertices: usize,
        stages: Buffer<u32>,
        parents: Buffer<Node>,
        watch: &Watch,
    ) -> Result<Self> {
        let nodes = parents.len();
        let lists = watch.tabulate(nodes, |node| parents[node].min(nodes as Node))?;
        let children = Adjacency::of_indices(nodes + 1, &lists, watch)?;
        let mut spans = watch.tabulate(nodes + 1, |node| (0, u32::from(node < vertices)))?;
        watch.in_runs(nodes, |run| run.for_each(|node| spans[lists[node] as usize].1 += spans[node].1))?;
        for node in (vertices..=nodes).rev() {
            let mut start = spans[node].0;
            for &child in children.of(node as Node) {
                watch.tick(1)?;
                spans[child as usize].0 = start;
                start += spans[child as usize].1;
            }
        }
        let mut leaves = watch.filled(vertices, 0)?;
        watch
            .in_runs(vertices, |run| run.for_each(|leaf| leaves[spans[leaf].0 as usize] = leaf as Vertex))?;
        Ok(Self { stages, parents, children, leaves, spans })
    }

    /// The components of the last derivative.
    pub(super) fn roots(&self) -> &[Node] {
        self.children.of(self.parents.len() as Node)
    }
}

impl Derivatives {
    /// The number of nodes of the forest, which is less than twice that of the vertices if there are any.
    pub fn node_count(&self) -> usize {
        self.forest.parents.len()
    }

    /// The components of the derivative G_`stage`, in increasing order. This passes over all nodes.
    pub fn components(&self, stage: usize) -> impl Iterator<Item = Node> + Clone {
        let exists = move |node: Node| {
            self.forest.stages.get(node as usize).is_some_and(|&born| born as usize <= stage)
        };
        (0..self.node_count() as Node)
            .filter(move |&node| exists(node) && !exists(self.forest.parents[node as usize]))
    }

    /// The first k for which `node` lies within a component of G_k.
    ///
    /// That is 0 for the leaves and, in an arena that is not bipartite, for cycles of player 0's vertices.
    pub fn node_stage(&self, node: Node) -> Result<usize> {
        Ok(self.forest.stages[self.index(node)?] as usize)
    }

    /// The next larger component that holds `node`, unless it is a root.
    pub fn node_parent(&self, node: Node) -> Result<Option<Node>> {
        Ok(Some(self.forest.parents[self.index(node)?]).filter(|&parent| parent != NONE))
    }

    /// The nodes that `node` joined, in increasing order: the paper's Son. A leaf has none.
    pub fn node_children(&self, node: Node) -> Result<&[Node]> {
        self.index(node)?;
        Ok(self.forest.children.of(node))
    }

    /// The vertices of `node`, in no promised order.
    pub fn node_members(&self, node: Node) -> Result<&[Vertex]> {
        let (start, len) = self.forest.spans[self.index(node)?];
        Ok(&self.forest.leaves[start as usize..][..len as usize])
    }

    fn index(&self, node: Node) -> Result<usize> {
        let count = self.node_count();
        if node as usize >= count {
            return Err(Error::InvalidArgument(format!(
                "node = {node} is not a node: the forest has {count}"
            )));
        }
        Ok(node as usize)
    }
}

//! The plays from the tops of a closed region, and the tangles among them.

use std::slice;

use super::player_of;
use super::regions::{FIRST_REGION, Place, Regions};
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::{Adjacency, ComponentSearch};
use crate::{Result, Vertex};

const UNNUMBERED: u32 = u32::MAX;

/// The part of a region that its tops reach while its player keeps to the region's moves.
///
/// Nodes number that part from 0, the tops first.
#[derive(Default)]
pub(super) struct Plays {
    tops: usize,
    vertices: Buffer<Vertex>,
    /// The node of each vertex of the game.
    nodes: Buffer<u32>,
    /// For each node, the nodes it leads to, and the vertices of higher regions that it leads to.
    edges: Adjacency,
    escapes: Adjacency,
}

impl Plays {
    pub(super) fn explore(&mut self, regions: &Regions<'_>, tops: &[Vertex], place: Place) -> Result<()> {
        self.reset(regions.game.owners.len())?;
        self.tops = tops.len();
        for &top in tops {
            regions.watch.tick(1)?;
            self.node_of(top)?;
        }
        let mut explored = 0;
        while let Some(&vertex) = self.vertices.get(explored) {
            explored += 1;
            let chosen = regions.member(vertex).next;
            let successors = if regions.game.owners[vertex as usize] == player_of(place) {
                slice::from_ref(&chosen)
            } else {
                regions.game.successors.of(vertex)
            };
            for &next in successors {
                let stands = regions.place(next);
                if stands == place {
                    let node = self.node_of(next)?;
                    self.edges.items.push(node)?;
                } else if stands >= FIRST_REGION {
                    self.escapes.items.push(next)?;
                }
            }
            self.edges.offsets.push(self.edges.items.len() as u32)?;
            self.escapes.offsets.push(self.escapes.items.len() as u32)?;
            regions.watch.tick(1 + successors.len())?;
        }
        Ok(())
    }

    fn reset(&mut self, vertices: usize) -> Result<()> {
        self.nodes.resize(vertices, UNNUMBERED)?;
        self.vertices.iter().for_each(|&vertex| self.nodes[vertex as usize] = UNNUMBERED);
        self.vertices.clear();
        for lists in [&mut self.edges, &mut self.escapes] {
            lists.items.clear();
            lists.offsets.clear();
            lists.offsets.push(0)?;
        }
        Ok(())
    }

    #[inline]
    fn node_of(&mut self, vertex: Vertex) -> Result<u32> {
        let node = &mut self.nodes[vertex as usize];
        if *node == UNNUMBERED {
            *node = self.vertices.len() as u32;
            self.vertices.push(vertex)?;
        }
        Ok(*node)
    }

    /// Passes `found` the vertices and the escapes of each tangle that has a top.
    ///
    /// The other cycles lie within tangles that the region attracted, which are known.
    pub(super) fn for_each_tangle(
        &self,
        watch: &Watch,
        mut found: impl FnMut(&[Vertex], &[Vertex]) -> Result<()>,
    ) -> Result<()> {
        // The player wins every play among the nodes, so what one top reaches serves as its tangle. Without
        // escapes, all of them are won.
        if self.tops == 1 || self.escapes.items.is_empty() {
            return found(&self.vertices, &self.escapes.items);
        }
        let (mut tangle, mut escapes) = (Buffer::new(), Buffer::new());
        let mut inside = Buffer::filled(self.vertices.len(), false)?;
        ComponentSearch::new(inside.len())?.run(
            &self.edges,
            0..self.tops as u32,
            |_| true,
            watch,
            |nodes| {
                if nodes.len() == 1 || nodes.iter().all(|&node| node as usize >= self.tops) {
                    return Ok(());
                }
                tangle.clear();
                escapes.clear();
                nodes.iter().for_each(|&node| inside[node as usize] = true);
                for &node in nodes {
                    watch.tick(1 + self.edges.degree(node) as usize)?;
                    tangle.push(self.vertices[node as usize])?;
                    escapes.extend_from_slice(self.escapes.of(node))?;
                    for &next in self.edges.of(node).iter().filter(|&&next| !inside[next as usize]) {
                        escapes.push(self.vertices[next as usize])?;
                    }
                }
                nodes.iter().for_each(|&node| inside[node as usize] = false);
                found(&tangle, &escapes)
            },
        )
    }
}

//! Hands a subgame whose condition is parity to the parity solver.

use super::subgames::{Span, Subgames};
use crate::base::memory::Buffer;
use crate::graph::Adjacency;
use crate::solvers::parity::{self, ParityGame};
use crate::solvers::plan::Instruction;
use crate::{DeadEnds, Edge, Error, MAX_EDGES, MAX_VERTICES, Player, Result};

/// A subgame with priorities on vertices only.
///
/// A vertex takes the lowest priority of its edges, and a new vertex divides each edge with a higher one.
#[derive(Default)]
struct Divided {
    owners: Buffer<Player>,
    priorities: Buffer<u32>,
    successors: Adjacency,
    /// Beside each successor: its source, and for the subgame's own vertices the game's edge.
    sources: Buffer<u32>,
    edges: Buffer<Edge>,
}

impl Divided {
    fn begin_vertex(&mut self, owner: Player, priority: u32) -> Result<()> {
        self.owners.push(owner)?;
        self.priorities.push(priority)?;
        Ok(self.successors.offsets.push(self.sources.len() as u32)?)
    }

    fn lead_to(&mut self, target: u32) -> Result<()> {
        self.sources.push(self.owners.len() as u32 - 1)?;
        Ok(self.successors.items.push(target)?)
    }
}

impl Subgames<'_> {
    /// Solves a subgame whose labels have been ranked. With `moves`, also notes the winners' edges.
    pub(super) fn solve_as_parity(&mut self, span: Span, moves: bool) -> Result<()> {
        let Divided { owners, priorities, successors, sources, edges } = self.divide(span)?;
        let predecessors = Adjacency::new(owners.len(), &successors.items, &sources, self.watch)?;
        drop(sources);
        let game = ParityGame {
            owners: &owners,
            successors: &successors,
            predecessors: &predecessors,
            priorities: &priorities,
            dead_ends: DeadEnds::StuckLoses,
        };
        let solution = parity::solve(&game, self.watch)?;
        for (local, &vertex) in (0..).zip(&self.order[span.places()]) {
            let mut slots = successors.range(local);
            self.watch.tick(slots.len())?;
            self.winners[vertex as usize] = solution.winners[local as usize];
            if moves {
                let slot = slots.find(|&slot| successors.items[slot] == solution.moves[local as usize]);
                self.steps[vertex as usize] =
                    slot.map_or(Instruction::None, |slot| Instruction::Edge(edges[slot]));
            }
        }
        Ok(())
    }

    fn divide(&self, span: Span) -> Result<Divided> {
        let mut divided = Divided::default();
        let (mut arcs, mut dividers) = (Buffer::new(), Buffer::new());
        for place in span.places() {
            let vertex = self.order[place];
            arcs.clear();
            for slot in self.out.neighbours.range(vertex) {
                self.watch.tick(2)?;
                if self.stays_in(span, slot) {
                    arcs.push((slot, self.priorities[self.out.labels[slot] as usize]))?;
                }
            }
            let lowest = arcs.iter().map(|arc| arc.1).min().unwrap_or(0);
            divided.begin_vertex(self.mover(vertex), lowest)?;
            for &(slot, priority) in &arcs {
                let mut target = self.places[self.out.neighbours.items[slot] as usize] - span.start;
                if priority > lowest {
                    dividers.push((target, priority))?;
                    target = (span.len() + dividers.len() - 1) as u32;
                }
                divided.lead_to(target)?;
                divided.edges.push(self.out.edges[slot])?;
            }
        }
        if span.len() + dividers.len() > MAX_VERTICES || divided.edges.len() + dividers.len() > MAX_EDGES {
            return Err(Error::Limit("with a vertex on each coloured edge, the game is too large".into()));
        }
        for &(target, priority) in &dividers {
            self.watch.tick(1)?;
            divided.begin_vertex(Player::Zero, priority)?;
            divided.lead_to(target)?;
        }
        divided.successors.offsets.push(divided.sources.len() as u32)?;
        Ok(divided)
    }
}

//! Gives a player the small dominions that lie [`nearby`](crate::solvers::nearby) what was just conceded.

use super::subgames::{Span, Subgames};
use super::{Solver, Task};
use crate::base::memory::Buffer;
use crate::graph::Lists;
use crate::solvers::nearby::Terrain;
use crate::solvers::shortcuts::{Shortcut, note};
use crate::{Player, Result, Vertex};

/// The steps that examining a subgame counts as for each of its vertices, and for none.
const STEPS_PER_VERTEX: usize = 16;
const SETUP: usize = 256;

/// A search that waits for a trap to be solved.
pub(super) struct Erosion {
    winner: Player,
    /// What is left of the subgame, with the trap at its start.
    rest: Span,
    first_child: usize,
    /// The trap's vertices, with their counts in the winner's attractor. Solving the trap overwrites those.
    trap: Buffer<(Vertex, u32)>,
    work_before: u64,
}

struct Rest<'a, 'g> {
    subgames: &'a Subgames<'g>,
    span: Span,
}

impl Terrain for Rest<'_, '_> {
    fn successors(&self) -> Lists<'_> {
        Lists::from(&self.subgames.out.neighbours)
    }

    fn predecessors(&self) -> Lists<'_> {
        Lists::from(&self.subgames.into.as_ref().expect("they were indexed").neighbours)
    }

    fn mover(&self, vertex: Vertex) -> Player {
        self.subgames.mover(vertex)
    }

    fn is_edge(&self, _: Vertex, slot: usize) -> bool {
        self.subgames.stays_in(self.span, slot)
    }

    fn suits(&self, vertex: Vertex, _: Player) -> bool {
        self.span.holds(self.subgames.places[vertex as usize])
    }
}

impl Solver<'_> {
    /// Solves `rest`, which is left of a subgame now that `winner` has attracted the places from `first` on.
    pub(super) fn solve_rest(
        &mut self,
        winner: Player,
        first: u32,
        rest: Span,
        first_child: usize,
    ) -> Result<()> {
        let won = (rest.start - first) as usize;
        if self.is_eroding || !self.nearby.begin(STEPS_PER_VERTEX * rest.len(), won, rest.len()) {
            return Ok(self.tasks.push(Task::Split { span: rest, first_child })?);
        }
        self.subgames.index_predecessors()?;
        self.try_trap(Erosion { winner, rest, first_child, trap: Buffer::new(), work_before: 0 }, first)
    }

    fn try_trap(&mut self, mut erosion: Erosion, first_won: u32) -> Result<()> {
        let Self { subgames, nearby, .. } = self;
        let Erosion { winner, rest, first_child, .. } = erosion;
        let terrain = Rest { subgames, span: rest };
        for &won in &subgames.order[first_won as usize..rest.start as usize] {
            nearby.sow(&terrain, won, winner, subgames.watch)?;
        }
        self.is_eroding = nearby.next_trap(&terrain, subgames.watch)?.is_some();
        if !self.is_eroding {
            return Ok(self.tasks.push(Task::Split { span: rest, first_child })?);
        }
        let mut others = rest;
        erosion.trap.clear();
        for &vertex in &nearby.trap {
            subgames.watch.tick(1)?;
            erosion.trap.push((vertex, subgames.missing[vertex as usize]))?;
            subgames.take_from(&mut others, vertex);
        }
        erosion.work_before = self.work;
        let trap = Task::Split { span: Span { start: rest.start, end: others.start }, first_child: 0 };
        Ok(self.tasks.extend([Task::Erode(erosion), trap])?)
    }

    /// Looks at what was won in the trap.
    pub(super) fn judge_trap(&mut self, mut erosion: Erosion) -> Result<()> {
        let (subgames, first) = (&mut self.subgames, erosion.rest.start);
        for &(vertex, missing) in &erosion.trap {
            subgames.watch.tick(1)?;
            subgames.missing[vertex as usize] = missing;
            if subgames.winners[vertex as usize] == erosion.winner {
                note(Shortcut::NearbySubgame);
                subgames.take_from(&mut erosion.rest, vertex);
            }
        }
        erosion.rest = subgames.spread(erosion.winner, first, erosion.rest)?;
        let steps = STEPS_PER_VERTEX.saturating_mul((self.work - erosion.work_before) as usize);
        self.nearby.account(steps.saturating_add(SETUP), (erosion.rest.start - first) as usize);
        self.try_trap(erosion, first)
    }
}

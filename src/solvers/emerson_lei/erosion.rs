//! Gives a player the small dominions that lie [`Nearby`](crate::kernel::Nearby) what was just conceded.

use super::solver::{Solver, Task};
use crate::base::memory::Buffer;
use crate::base::technique::Technique;
use crate::base::watch::Watch;
use crate::graph::{Adjacency, Lists};
use crate::kernel::{Entry, Span, Terrain, View};
use crate::{Player, Result, Vertex};

/// The steps that an attempt counts as for each of its vertices, and for none.
const STEPS_PER_VERTEX: usize = 16;
const SETUP: usize = 128;

/// A search that waits for a trap to be solved.
pub(super) struct Erosion {
    winner: Player,
    /// What is left of the subgame, with the trap at its start.
    rest: Span,
    gates: usize,
    /// The trap's vertices, with their counts in the winner's attractor. Solving the trap overwrites those.
    trap: Buffer<(Vertex, u32)>,
    /// The meter when the search began, and the trap.
    start: u64,
    trap_start: u64,
}

struct Rest<'a> {
    view: &'a View,
    span: Span,
}

impl Terrain for Rest<'_> {
    type Entry = Entry;

    fn successors(&self) -> Lists<'_> {
        Lists::from(&*self.view.out.targets)
    }

    fn predecessors(&self) -> &Adjacency<Entry> {
        self.view.incoming()
    }

    fn mover(&self, vertex: Vertex) -> Player {
        self.view.owner(vertex)
    }

    fn is_edge(&self, _: Vertex, slot: usize) -> bool {
        self.view.stays_in(self.span, slot)
    }

    fn suits(&self, vertex: Vertex, _: Player) -> bool {
        self.span.holds(self.view.place(vertex))
    }
}

impl Solver {
    /// Solves `rest`, which is left of a subgame now that `winner` has attracted the places from `first` on.
    pub(super) fn solve_rest(
        &mut self,
        winner: Player,
        first: u32,
        rest: Span,
        gates: usize,
        watch: &Watch,
    ) -> Result<()> {
        let (won, may_erode) =
            ((rest.start - first) as usize, !self.is_eroding && watch.allows(Technique::Nearby));
        if !may_erode || !self.nearby.begin(STEPS_PER_VERTEX * rest.len(), won, rest.len()) {
            return Ok(self.tasks.push(Task::Solve { span: rest, gates: Some(gates) })?);
        }
        self.view.index_predecessors(watch)?;
        let start = watch.meter();
        self.try_trap(
            Erosion { winner, rest, gates, trap: Buffer::new(), start, trap_start: start },
            first,
            watch,
        )
    }

    fn try_trap(&mut self, mut erosion: Erosion, first_won: u32, watch: &Watch) -> Result<()> {
        let Self { view, nearby, .. } = self;
        let Erosion { winner, rest, gates, .. } = erosion;
        let terrain = Rest { view, span: rest };
        for &won in view.vertices(Span { start: first_won, end: rest.start }) {
            nearby.sow(&terrain, won, winner, watch)?;
        }
        self.is_eroding = nearby.next_trap(&terrain, watch)?.is_some();
        if !self.is_eroding {
            watch.count(Technique::Nearby, erosion.start);
            return Ok(self.tasks.push(Task::Solve { span: rest, gates: Some(gates) })?);
        }
        let mut others = rest;
        erosion.trap.clear();
        for &vertex in &nearby.trap {
            watch.tick(1)?;
            erosion.trap.push((vertex, *view.missing(vertex)))?;
            view.take(&mut others, vertex);
        }
        erosion.trap_start = watch.meter();
        Ok(self
            .tasks
            .extend([Task::Erode(erosion), Task::Solve { span: rest.before(others), gates: Some(0) }])?)
    }

    /// Looks at what was won in the trap.
    pub(super) fn judge_trap(&mut self, mut erosion: Erosion, watch: &Watch) -> Result<()> {
        let (view, first, steps) =
            (&mut self.view, erosion.rest.start, watch.steps_since(erosion.trap_start));
        for &(vertex, missing) in &erosion.trap {
            watch.tick(1)?;
            *view.missing(vertex) = missing;
            if view.winners[vertex as usize] == erosion.winner {
                view.take(&mut erosion.rest, vertex);
            }
        }
        erosion.rest = view.spread(erosion.winner, first, erosion.rest, watch)?;
        self.nearby.account(steps.saturating_add(SETUP), (erosion.rest.start - first) as usize);
        self.try_trap(erosion, first, watch)
    }
}

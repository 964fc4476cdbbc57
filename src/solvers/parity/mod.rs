//! Parity games: tangle learning, with components and strategy improvement behind it.
//!
//! A shallow game with few priorities is left to [`sweeps`]. Tangle learning settles other real and random games in
//! a few passes over the edges, so it runs next, on the whole game. It has two weaknesses, and each shows as a used-up
//! allowance of steps. A long chain of small dominions costs a pass for each: so what is left is split into
//! components, solved from the bottom up. Within a component, [`erosion`] finds each next to the last.
//! Counters built of distractions cost exponentially many passes: so a component that resists is also
//! given to strategy improvement, whose hard games are different ones. The allowance grows until one of
//! the two finishes. It counts steps, not time, so the result is the same on every run.

mod erosion;
mod improvement;
mod learning;
mod on_edges;
mod order;
mod plays;
mod priorities;
mod promotion;
mod regions;
mod sweeps;
mod tangles;
#[cfg(test)]
mod tests;

use std::borrow::Borrow;

use improvement::Improver;
use learning::Learner;
pub(super) use on_edges::EdgeGame;
pub(super) use priorities::solve_game;
use regions::Regions;

use crate::base::memory::Buffer;
use crate::base::technique::Technique;
use crate::base::watch::Watch;
use crate::graph::{Adjacency, ComponentSearch, Lists};
use crate::{DeadEnds, Player, Result, Vertex};

/// The steps allowed at first for each vertex and edge.
const FIRST_EFFORT: usize = 24;

/// The steps for each vertex and edge that strategy improvement needs to start. It sits out a shorter turn.
const IMPROVEMENT_SETUP: usize = 8;

/// The members and escapes of tangles that are remembered for each vertex and edge, and in a small game.
const TANGLE_MEMORY: usize = 4;
const LEAST_TANGLE_MEMORY: usize = 1 << 20;

/// Smaller regions are learnt as tangles, which the games that are hard by design need.
const LEAST_SAVING: usize = 64;

/// A parity game on a plain graph, which may have self-loops, repeated edges and dead ends.
#[derive(Clone, Copy)]
struct ParityGame<'a> {
    owners: &'a [Player],
    successors: Lists<'a>,
    predecessors: &'a Adjacency,
    /// One for each vertex. Player 0 wins if the highest seen infinitely often is even.
    priorities: &'a [u32],
    dead_ends: DeadEnds,
}

/// The winners, and a positional strategy for each.
pub(crate) struct ParitySolution {
    pub(crate) winners: Buffer<Player>,
    /// A successor where the winner owns the vertex and is not stuck, and `NO_VERTEX` elsewhere.
    pub(crate) moves: Buffer<Vertex>,
}

/// The player whom a priority, or a place in [`Regions`], belongs to.
#[inline]
fn player_of(number: u32) -> Player {
    if number % 2 == 0 { Player::Zero } else { Player::One }
}

/// The arguments are the parts of a [`ParityGame`]. The predecessors are listed only if sweeps do not solve it.
fn solve<P: Borrow<Adjacency>>(
    owners: &[Player],
    successors: Lists<'_>,
    priorities: &[u32],
    dead_ends: DeadEnds,
    predecessors: impl FnOnce() -> Result<P>,
    watch: &Watch,
) -> Result<ParitySolution> {
    if watch.allows(Technique::Sweeps) {
        if let Some(solution) = sweeps::solve(owners, successors, priorities, dead_ends, watch)? {
            return Ok(solution);
        }
    }
    let predecessors = predecessors()?;
    let game = ParityGame { owners, successors, predecessors: predecessors.borrow(), priorities, dead_ends };
    solve_from_effort(&game, FIRST_EFFORT, watch)
}

fn solve_from_effort(game: &ParityGame<'_>, effort: usize, watch: &Watch) -> Result<ParitySolution> {
    let mut regions = Regions::new(*game, watch)?;
    let size = game.owners.len() + game.successors.items.len();
    let mut learner = Learner::for_size(size).eroding();
    regions.open(0..game.owners.len() as Vertex)?;
    if !learner.solve(&mut regions, size.saturating_mul(effort))? {
        solve_by_components(&mut regions, &mut learner, effort)?;
    }
    regions.into_solution()
}

/// Finishes a game whose open subgame has resisted `effort`.
fn solve_by_components(regions: &mut Regions<'_>, learner: &mut Learner, mut effort: usize) -> Result<()> {
    if !regions.watch.allows(Technique::Components) {
        while !race(regions, learner, &mut effort)? {}
        return Ok(());
    }
    let mut agenda = Agenda::new(regions.game.owners.len())?;
    agenda.split(regions, effort)?;
    while let Some(Part { size, mut effort }) = agenda.parts.pop() {
        let start = agenda.vertices.len() - size;
        regions.open(agenda.vertices[start..].iter().copied())?;
        agenda.vertices.truncate(start);
        if !race(regions, learner, &mut effort)? {
            agenda.split(regions, effort)?;
        }
    }
    Ok(())
}

/// Lets both algorithms take turns on the open subgame, until it is solved or has shrunk. Tells which.
fn race(regions: &mut Regions<'_>, learner: &mut Learner, effort: &mut usize) -> Result<bool> {
    let ParityGame { successors, predecessors, .. } = regions.game;
    let degree = |&vertex: &Vertex| successors.degree(vertex).max(predecessors.degree(vertex)) as usize;
    let vertices = regions.subgame().len();
    let mut size = vertices;
    regions
        .watch
        .in_runs(vertices, |run| size += regions.subgame()[run].iter().map(degree).sum::<usize>())?;
    let (watch, mut improver) = (regions.watch, None);
    loop {
        let (steps, promoted) = (size.saturating_mul(*effort), watch.tally(Technique::Promotion).steps);
        if learner.solve(regions, steps)? {
            return Ok(true);
        }
        let has_shrunk = regions.subgame().len() < vertices;
        let share = improvement_share(steps, watch.tally(Technique::Promotion).steps - promoted, vertices);
        let improve = || match &mut improver {
            Some(improver) if !has_shrunk => Improver::solve(improver, regions, share),
            stale => stale.insert(Improver::new(regions)?).solve(regions, share),
        };
        if share / IMPROVEMENT_SETUP >= size && watch.attempt(Technique::Improvement, improve)? == Some(true)
        {
            return Ok(true);
        }
        *effort = effort.saturating_mul(2).max(1);
        if has_shrunk {
            return Ok(false);
        }
    }
}

/// The steps of strategy improvement, after tangle learning took `steps` and spent some on `promotions`.
///
/// A small component is hard only by design, so strategy improvement gets eight times as many. That falls gradually to
/// an eighth with the size, and far sooner where promotions pay: those are the sparse games that learning finishes.
fn improvement_share(steps: usize, promotions: u64, vertices: usize) -> usize {
    const HALVING_SIZE: f64 = (1 << 17) as f64;
    const PROMOTION_WEIGHT: f64 = 1024.0;
    let bulk = vertices as f64 * (1.0 + PROMOTION_WEIGHT * promotions as f64 / steps.max(1) as f64);
    (steps as f64 * (8.0 / (1.0 + bulk / HALVING_SIZE)).max(0.125)) as usize
}

#[derive(Clone, Copy)]
struct Part {
    size: usize,
    effort: usize,
}

/// The components still to solve, as a stack. The top one has no edge to any other.
struct Agenda {
    parts: Buffer<Part>,
    vertices: Buffer<Vertex>,
    search: ComponentSearch,
}

impl Agenda {
    fn new(vertices: usize) -> Result<Self> {
        Ok(Self { parts: Buffer::new(), vertices: Buffer::new(), search: ComponentSearch::new(vertices)? })
    }

    /// Closes the open subgame and pushes its components, to be tried with `effort`.
    fn split(&mut self, regions: &mut Regions<'_>, effort: usize) -> Result<()> {
        let Self { parts, vertices, search } = self;
        let (first_part, first_vertex, start) = (parts.len(), vertices.len(), regions.watch.meter());
        let inside = |vertex| regions.is_free(vertex);
        search.run(
            regions.game.successors,
            regions.subgame().iter().copied(),
            inside,
            regions.watch,
            |component| {
                vertices.extend_from_slice(component)?;
                Ok(parts.push(Part { size: component.len(), effort })?)
            },
        )?;
        parts[first_part..].reverse();
        vertices[first_vertex..].reverse();
        regions.watch.count(Technique::Components, start);
        regions.close()
    }
}

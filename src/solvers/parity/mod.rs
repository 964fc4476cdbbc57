//! Parity games: tangle learning, with components and strategy improvement behind it.
//!
//! A shallow game with few priorities is left to [`sweeps`]. Tangle learning settles other real and random games in
//! a few passes over the edges, so it runs next, on the whole game. It has two weaknesses, and each shows as a used-up allowance of steps. A long chain of small
//! dominions costs a pass for each: so what is left is split into components, solved from the bottom up.
//! Within a component, [`erosion`] finds each next to the last.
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

use improvement::Improver;
use learning::Learner;
pub(super) use on_edges::EdgeGame;
pub(super) use priorities::solve_game;
use regions::Regions;

use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::graph::{Adjacency, ComponentSearch, Lists};
use crate::{DeadEnds, Player, Result, Vertex};

/// The steps allowed at first for each vertex and edge.
const FIRST_EFFORT: usize = 16;

/// Up to this size a component is hard only by design, and strategy improvement gets most of the steps.
const SMALL_COMPONENT: usize = 1 << 15;

/// The members and escapes of tangles that are remembered for each vertex and edge, and in a small game.
const TANGLE_MEMORY: usize = 4;
const LEAST_TANGLE_MEMORY: usize = 1 << 20;

/// Smaller regions are learnt as tangles, which the games that are hard by design need.
const LEAST_SAVING: usize = 64;

/// A parity game on a plain graph, which may have self-loops, repeated edges and dead ends.
#[derive(Clone, Copy)]
pub(crate) struct ParityGame<'a> {
    pub(crate) owners: &'a [Player],
    pub(crate) successors: Lists<'a>,
    pub(crate) predecessors: &'a Adjacency,
    /// One for each vertex. Player 0 wins if the highest seen infinitely often is even.
    pub(crate) priorities: &'a [u32],
    pub(crate) dead_ends: DeadEnds,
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

pub(crate) fn solve(game: &ParityGame<'_>, watch: &Watch) -> Result<ParitySolution> {
    solve_from_effort(game, FIRST_EFFORT, watch)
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
fn solve_by_components(regions: &mut Regions<'_>, learner: &mut Learner, effort: usize) -> Result<()> {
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
    let mut improver = None;
    loop {
        let steps = size.saturating_mul(*effort);
        if learner.solve(regions, steps)? {
            return Ok(true);
        }
        let has_shrunk = regions.subgame().len() < vertices;
        let improver = match &mut improver {
            Some(improver) if !has_shrunk => improver,
            stale => stale.insert(Improver::new(regions)?),
        };
        if improver
            .solve(regions, if vertices <= SMALL_COMPONENT { steps.saturating_mul(8) } else { steps / 8 })?
        {
            return Ok(true);
        }
        *effort = effort.saturating_mul(2).max(1);
        if has_shrunk {
            return Ok(false);
        }
    }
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
        let (first_part, first_vertex) = (parts.len(), vertices.len());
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
        regions.close()
    }
}

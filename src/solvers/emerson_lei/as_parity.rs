//! Hands a game or a subgame whose condition is parity to the parity solver.

use super::atoms::Atoms;
use super::subgames::{Span, Subgames};
use super::tree::Ranking;
use crate::base::memory::Buffer;
use crate::base::watch::Watch;
use crate::solvers::Positional;
use crate::solvers::parity::EdgeGame;
use crate::solvers::plan::Instruction;
use crate::{DeadEnds, Edge, Game, Player, Result};

/// Solves a whole game, with none of the structures that subgames need. No atom of `ranking` is negated.
pub(super) fn solve_ranked(
    game: &Game,
    atoms: &Atoms,
    ranking: &Ranking,
    watch: &Watch,
) -> Result<Positional> {
    let mut of_atom = watch.filled(atoms.count(), ranking.lowest)?;
    ranking.atoms.iter().for_each(|&(atom, priority)| of_atom[atom as usize] = priority);
    let (colours, arena) = (game.colours(), &game.arena);
    let mut of_set = Buffer::with_capacity(colours.sets().len())?;
    for set in (0..colours.sets().len()).map(|set| colours.sets().get(set as u32)) {
        watch.tick(1 + 4 * set.len())?;
        let ranked = set.iter().filter_map(|&colour| atoms.find(colour)).map(|atom| of_atom[atom as usize]);
        of_set.push(ranked.fold(ranking.lowest, u32::max))?;
    }
    let priorities = watch.tabulate(game.edge_count(), |edge| {
        let on_source = of_set[colours.set_on_vertex(arena.sources[edge]) as usize];
        on_source.max(of_set[colours.set_on_edge(edge as Edge) as usize])
    })?;
    let (sources, targets) = (&arena.sources, &arena.targets);
    EdgeGame { owners: game.owners(), dead_ends: game.dead_ends(), sources, targets, priorities: &priorities }
        .solve(watch)
}

/// A subgame by itself, with its vertices numbered by their places in its span.
#[derive(Default)]
pub(super) struct Extract {
    pub(super) owners: Buffer<Player>,
    /// By edge, in order of source: its ends, and its slot among the outgoing arcs.
    pub(super) sources: Buffer<u32>,
    pub(super) targets: Buffer<u32>,
    pub(super) slots: Buffer<u32>,
}

impl Extract {
    pub(super) fn with<'a>(&'a self, priorities: &'a [u32]) -> EdgeGame<'a> {
        let Self { owners, sources, targets, .. } = self;
        EdgeGame { owners, dead_ends: DeadEnds::StuckLoses, sources, targets, priorities }
    }
}

impl Subgames<'_> {
    /// Solves a subgame whose labels have been ranked, and notes the winners' edges.
    pub(super) fn solve_as_parity(&mut self, span: Span) -> Result<()> {
        let extract = self.extract(span)?;
        let solution = extract.with(&self.priorities_on(&extract)?).solve(self.watch)?;
        self.adopt(span, &extract, &solution)
    }

    /// The priority of each edge, by the last ranking.
    pub(super) fn priorities_on(&self, extract: &Extract) -> Result<Buffer<u32>> {
        let priority = |edge: usize| self.priorities[self.out.labels[extract.slots[edge] as usize] as usize];
        self.watch.tabulate(extract.slots.len(), priority)
    }

    /// Takes over the winners and moves that were found on the extract of `span`.
    pub(super) fn adopt(&mut self, span: Span, extract: &Extract, solution: &Positional) -> Result<()> {
        for (local, &vertex) in self.order[span.places()].iter().enumerate() {
            self.watch.tick(1)?;
            let slot = extract.slots.get(solution.edges[local] as usize);
            self.winners[vertex as usize] = solution.winners[local];
            self.steps[vertex as usize] =
                slot.map_or(Instruction::None, |&slot| Instruction::Edge(self.out.edges[slot as usize]));
        }
        Ok(())
    }

    pub(super) fn extract(&self, span: Span) -> Result<Extract> {
        let mut extract = Extract::default();
        for (local, &vertex) in (0..).zip(&self.order[span.places()]) {
            extract.owners.push(self.mover(vertex))?;
            for slot in self.out.neighbours.range(vertex) {
                self.watch.tick(2)?;
                if self.stays_in(span, slot) {
                    extract.sources.push(local)?;
                    extract
                        .targets
                        .push(self.places[self.out.neighbours.items[slot] as usize] - span.start)?;
                    extract.slots.push(slot as u32)?;
                }
            }
        }
        Ok(extract)
    }
}

//! Hands a game or a subgame whose condition is parity to the parity solver.

use super::solver::Solver;
use crate::acceptance::{Atoms, Circuit, Ranking, is_negated};
use crate::base::memory::Buffer;
use crate::base::technique::Technique;
use crate::base::watch::Watch;
use crate::kernel::{Outcome, Span};
use crate::memo::NO_MOVE;
use crate::solvers::parity::EdgeGame;
use crate::{DeadEnds, Edge, Game, Result};

/// On a condition with fewer gates the recursion is at most two deep, and takes less time than a copy of the subgame.
const FEWEST_GATES: usize = 5;

/// Solves a whole game, with none of the structures that subgames need, if its formula has the usual shape of parity.
pub(super) fn solve_if_written_so(
    game: &Game,
    atoms: &Atoms,
    circuit: &Circuit,
    watch: &Watch,
) -> Result<Option<Outcome>> {
    let ranking =
        if circuit.atoms().any(is_negated) { None } else { Ranking::as_written(circuit, atoms, watch)? };
    let Some(ranking) = ranking else { return Ok(None) };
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
    solve_game(game, &priorities, watch).map(Some)
}

/// `priorities` go by edge.
pub(super) fn solve_game(game: &Game, priorities: &[u32], watch: &Watch) -> Result<Outcome> {
    let (sources, targets) = (&game.arena.sources, &game.arena.targets);
    let solution =
        EdgeGame { owners: game.owners(), dead_ends: game.dead_ends(), sources, targets, priorities }
            .solve(watch)?;
    Ok(Outcome::positional(solution.winners, solution.moves))
}

impl Solver {
    /// Needs the census of `span`, to which `condition` is restricted. Tells whether it was parity.
    pub(super) fn solve_if_parity(&mut self, span: Span, condition: &Circuit, watch: &Watch) -> Result<bool> {
        let start = watch.meter();
        if condition.len() < FEWEST_GATES
            || !watch.allows(Technique::Parity)
            || !self.ranker.rank(
                condition,
                &self.census.labels,
                &mut self.condition,
                &self.atoms,
                false,
                watch,
            )?
        {
            return Ok(false);
        }
        // The parity solver has a packed layout of its own, in which the vertices go by their places in the span.
        let view = &mut self.view;
        let (mut sources, mut targets, mut priorities, mut edges) =
            <(Buffer<_>, Buffer<_>, Buffer<_>, Buffer<_>)>::default();
        for (local, place) in (0..).zip(span.places()) {
            for slot in view.slots(view.visit(span, place, watch)?).filter(|&slot| view.stays_in(span, slot))
            {
                sources.push(local)?;
                targets.push(view.place(view.target(slot)) - span.start)?;
                priorities.push(self.ranker.priorities[view.out.labels[slot] as usize])?;
                edges.push(view.edge(slot))?;
            }
        }
        let owners = &watch.tabulate(span.len(), |local| view.owner(view.vertices(span)[local]))?;
        let (sources, targets, priorities) = (&sources, &targets, &priorities);
        let solution = EdgeGame { owners, dead_ends: DeadEnds::StuckLoses, sources, targets, priorities }
            .solve(watch)?;
        watch.in_runs(span.len(), |run| {
            for local in run {
                let vertex = view.vertices(span)[local] as usize;
                view.winners[vertex] = solution.winners[local];
                view.moves[vertex] = edges.get(solution.moves[local] as usize).copied().unwrap_or(NO_MOVE);
            }
        })?;
        watch.count(Technique::Parity, start);
        Ok(true)
    }
}

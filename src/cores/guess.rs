//! Guesses the core of a formula from the winner's strategy, with no solve.
//!
//! The plays of her strategy settle in its strongly connected components. The guess is a core by which she wins the
//! tour of each. That is all there is to win against a list of goals. Other conditions give the loser shorter loops
//! to try, so a trial has to confirm it.

use std::cmp::Reverse;

use super::formula;
use super::territory::Territory;
use crate::base::memory::{Buffer, ListTable};
use crate::base::watch::Watch;
use crate::graph::ComponentSearch;
use crate::logic::cores::minimal_core;
use crate::memo::IN_PART;
use crate::{Colour, Edge, Formula, Game, Player, Result, Solution};

/// The tours that are looked at: these, or one for so many edges and each term, so that a guess costs about a pass.
const FEWEST_TOURS: usize = 16;
const EDGES_PER_TERM: usize = 64;

/// The colours that some step of a tour has, and those that all have.
type Tour = [u32; 2];

/// `solution` is that of `game` once it is finished. There is no guess where halving alone is as quick.
pub(super) fn colours(
    game: &Game,
    solution: &Solution,
    territory: &Territory,
    candidates: &[u64],
    watch: &Watch,
) -> Result<Option<Buffer<u64>>> {
    if candidates.len() <= 2 {
        return Ok(None);
    }
    let (formula, mut lists) = (game.formula()?, ListTable::default());
    let mut tours = tours(territory, &played(solution, territory, watch)?, &mut lists, watch)?;
    watch.sort_by_key(&mut tours, |&tour| (Reverse(lists.get(tour[0]).len()), tour))?;
    tours.dedup();
    tours.truncate(FEWEST_TOURS.max(territory.edges.len() / (EDGES_PER_TERM * formula.terms().len())));
    let wins = |formula: &Formula, tour: &Tour| -> Result<bool> {
        let steps = tour.map(|list| lists.get(list));
        watch.tick(formula.terms().len() + steps[0].len())?;
        Ok(formula.accepts(&steps)? == (territory.winner == Player::Zero))
    };
    let guess = minimal_core(candidates, watch, |conceded| {
        let formula = formula::conceding(game, territory.winner, conceded, watch)?;
        tours.iter().try_fold(true, |so_far, tour| Ok(so_far && wins(&formula, tour)?))
    });
    guess.map(Some)
}

/// By edge of the territory: whether the loser may take it, or her strategy may.
fn played(solution: &Solution, territory: &Territory, watch: &Watch) -> Result<Buffer<bool>> {
    let Some(plan) = solution.outcome().plan() else { return watch.filled(territory.edges.len(), true) };
    let mut in_part = watch.filled(solution.game().edge_count(), false)?;
    for part in &plan.parts {
        watch.in_runs(part.edges.len(), |run| {
            part.edges[run].iter().for_each(|&edge| in_part[edge as usize] = true)
        })?;
    }
    watch.tabulate(territory.edges.len(), |place| {
        let edge = territory.edges[place];
        let chosen = plan.moves[solution.game().arena.sources[edge as usize] as usize];
        !territory.is_winners(place as Edge) || chosen == edge || chosen == IN_PART && in_part[edge as usize]
    })
}

/// The tour of each component that the played edges reach from the start.
fn tours(
    territory: &Territory,
    is_played: &[bool],
    lists: &mut ListTable,
    watch: &Watch,
) -> Result<Buffer<Tour>> {
    let (game, count) = (&territory.game, territory.game.vertex_count());
    let (out, colours) = (game.arena.edges_by_source(watch)?, game.colours());
    let (mut is_inside, mut tours) = (watch.filled(count, false)?, Buffer::new());
    let (mut steps, mut sightings) = (Buffer::new(), Buffer::<(Colour, usize)>::new());
    let follows = |slot: usize, _| is_played[out.items[slot] as usize];
    let tour = |members: &[u32]| {
        members.iter().for_each(|&vertex| is_inside[vertex as usize] = true);
        steps.clear();
        for &vertex in members {
            watch.tick(1 + out.of(vertex).len())?;
            for &edge in out.of(vertex) {
                let step = [colours.set_on_vertex(vertex), colours.set_on_edge(edge)];
                let stays = is_played[edge as usize] && is_inside[game.arena.targets[edge as usize] as usize];
                steps.extend((stays && steps.last() != Some(&step)).then_some(step))?;
            }
        }
        members.iter().for_each(|&vertex| is_inside[vertex as usize] = false);
        if steps.is_empty() {
            return Ok(());
        }
        watch.sort(&mut steps)?;
        steps.dedup();
        sightings.clear();
        for (step, sets) in steps.iter().enumerate() {
            let seen = sets.iter().flat_map(|&set| colours.sets().get(set));
            watch.tick(1 + seen.clone().count())?;
            sightings.extend(seen.map(|&colour| (colour, step)))?;
        }
        watch.sort(&mut sightings)?;
        sightings.dedup();
        let mut seen_on = |least: usize| -> Result<u32> {
            let runs = sightings.chunk_by(|a, b| a.0 == b.0).filter(|run| run.len() >= least);
            lists.intern_watched(&Buffer::collect(runs.map(|run| run[0].0))?, watch)
        };
        Ok(tours.push([seen_on(1)?, seen_on(steps.len())?])?)
    };
    ComponentSearch::new(count)?.run_along(
        game.arena.successors(watch)?,
        [territory.start],
        follows,
        watch,
        tour,
    )?;
    Ok(tours)
}

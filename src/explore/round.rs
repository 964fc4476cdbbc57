//! One round of solving: decides what can be decided, and takes it out of play.

use super::working::{SINKS, Working};
use super::{hopes, kept};
use crate::base::memory::Buffer;
use crate::base::statistics::Count;
use crate::base::watch::Watch;
use crate::kernel::Outcome;
use crate::memo::{Decisions, IN_PART, NO_MOVE, Part, Plan};
use crate::{ConditionKind, Game, Player, Result, Vertex, solvers};

/// Decides every vertex that can be decided, or at least `focus` if it is given and can be.
pub(super) fn run(game: &mut Game, focus: Option<Vertex>, watch: &Watch) -> Result<()> {
    if game.memo.is_exact {
        return Ok(());
    }
    kept::check_additions(game, watch)?;
    if game.open_count() == 0 && !kept::has_any(game) {
        return kept::solve_whole(game, watch).map(drop);
    }
    kept::with_decisions(game, |game, known| {
        watch.phase("deciding", 0)?;
        watch.note(Count::ReusedVertices, known.decided);
        take_in_growth(known, game, watch)?;
        if game.open_count() == 0 {
            return solve(known, game, None, watch);
        }
        hopes::sweep(known, game, watch)?;
        for hopeful in [Player::Zero, Player::One] {
            let is_settled =
                |focus| known.winner(focus).is_some() || hopes::has(known.standings[focus as usize], hopeful);
            if !focus.is_some_and(is_settled) {
                solve(known, game, Some(hopeful), watch)?;
            }
        }
        Ok(())
    })?;
    game.memo.is_exact = focus.is_none() || game.open_count() == 0;
    Ok(())
}

fn take_in_growth(known: &mut Decisions, game: &Game, watch: &Watch) -> Result<()> {
    kept::mark_edges(known, game, game.edge_count(), watch)?;
    if let Some(plan) = known.plan.as_mut().filter(|plan| plan.moves.len() < game.vertex_count()) {
        plan.make_mut()?.moves.resize(game.vertex_count(), NO_MOVE)?;
    }
    let new = &known.standings[known.places.len()..];
    known
        .places
        .extend(new.iter().map(|standing| standing.winner().map_or(SINKS, |winner| winner as u32)))?;
    // A decided vertex may have gained edges, and an earlier round may have been stopped before it tidied up.
    kept::take_in_assumptions(known, game, watch)?;
    if known.decided > 0 || game.has_settings() { tidy(known, game, watch) } else { Ok(()) }
}

/// Decides the vertices that `hopeful` loses in its hopeful game, or all if no vertex is open.
fn solve(known: &mut Decisions, game: &Game, hopeful: Option<Player>, watch: &Watch) -> Result<()> {
    let mut working = Working::new(known, game, hopeful, watch)?;
    if working.vertices.len() == SINKS as usize {
        return Ok(());
    }
    let outcome = solvers::solve(&mut working.game, watch)?;
    let winners = &outcome.winners;
    if winners[SINKS as usize..].iter().all(|&winner| Some(winner) == hopeful) {
        return Ok(());
    }
    match (&mut known.plan, outcome.plan()) {
        (Some(plan), Some(found)) => {
            let plan = plan.make_mut()?;
            copy_moves(found, &working, game, &mut plan.moves, watch)?;
            copy_parts(&outcome, found, hopeful, &working, plan, watch)?;
        }
        (plan, _) => *plan = None,
    }
    // No failure may come between these, since only all of them together are closed under the winners' moves.
    for (&vertex, &winner) in working.vertices.iter().zip(winners).skip(SINKS as usize) {
        if Some(winner) != hopeful {
            known.standings[vertex as usize] = known.standings[vertex as usize].won_by(winner);
            known.places[vertex as usize] = winner as u32;
            known.decided += 1;
        }
    }
    tidy(known, game, watch)
}

/// Writes the move at each vertex of the working game, in the whole game's numbers.
fn copy_moves(found: &Plan, working: &Working, whole: &Game, moves: &mut [u32], watch: &Watch) -> Result<()> {
    let Working { game, vertices, edges } = working;
    watch.in_runs(vertices.len() - SINKS as usize, |run| {
        vertices[SINKS as usize..][run].iter().for_each(|&vertex| moves[vertex as usize] = NO_MOVE)
    })?;
    let is_parity = whole.condition_kind() == ConditionKind::Parity;
    // A successor may be a sink, which only the edge can turn back into a vertex.
    watch.in_runs(edges.len(), |run| {
        for edge in run {
            let (from, original) = (game.arena.sources[edge] as usize, edges[edge]);
            let (here, there) = match is_parity {
                true => (game.arena.targets[edge], whole.arena.targets[original as usize]),
                false => (edge as u32, original),
            };
            if found.moves[from] == here {
                moves[vertices[from] as usize] = there;
            }
        }
    })
}

/// Adds the parts that are decided, in the whole game's numbers. Those keep their order.
fn copy_parts(
    outcome: &Outcome,
    found: &Plan,
    hopeful: Option<Player>,
    working: &Working,
    plan: &mut Plan,
    watch: &Watch,
) -> Result<()> {
    let (mut parts, moved) = (Buffer::new(), |items: &[u32], to: &[u32]| {
        watch.tabulate(items.len(), |place| to[items[place] as usize])
    });
    for part in found.parts.iter().filter(|part| Some(outcome.winners[part.vertices[0] as usize]) != hopeful)
    {
        parts.push(Part {
            vertices: moved(&part.vertices, &working.vertices)?,
            edges: moved(&part.edges, &working.edges)?,
        })?;
        watch.grow(&mut plan.part_numbers, plan.moves.len(), 0)?;
    }
    // With room made, nothing can fail before their vertices are decided.
    plan.parts.reserve(parts.len())?;
    while let Some(part) = parts.pop() {
        for &vertex in &part.vertices {
            (plan.moves[vertex as usize], plan.part_numbers[vertex as usize]) =
                (IN_PART, plan.parts.len() as u32);
        }
        plan.parts.push(part)?;
    }
    Ok(())
}

fn tidy(known: &mut Decisions, game: &Game, watch: &Watch) -> Result<()> {
    let standings = &known.standings[..];
    let is_live = |vertex: Vertex| standings[vertex as usize].winner().is_none();
    known.vertices.retain(game.vertex_count(), watch, |vertex| is_live(vertex as Vertex))?;
    known.edges.retain(game.edge_count(), watch, |edge| {
        is_live(game.arena.sources[edge]) && !game.is_disabled(edge as u32)
    })?;
    known.sets.retain(game.sets.len(), watch, |set| game.sets.get(set).iter().all(|&member| is_live(member)))
}

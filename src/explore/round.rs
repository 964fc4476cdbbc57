//! One round of solving: decides what can be decided, and takes it out of play.

use std::mem::replace;

use super::working::{SINKS, Working};
use super::{hopes, kept};
use crate::base::memory::Buffer;
use crate::base::statistics::Count;
use crate::base::watch::Watch;
use crate::kernel::Outcome;
use crate::memo::{Decisions, IN_PART, Live, NO_MOVE, Part, Plan, Runs};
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
    game.arena.sources.unpack(watch)?;
    kept::with_decisions(game, |game, known| {
        watch.note(Count::ReusedVertices, known.decided);
        take_in_growth(known, game, watch)?;
        kept::take_in_assumptions(known, game, watch)?;
        // A decided vertex may have gained edges, and an earlier round may have been stopped before it tidied up.
        if known.decided > 0 || game.has_settings() {
            tidy(known, game, watch)?;
        }
        solve_both(known, game, game.open_count() > 0, focus, watch)
    })?;
    game.memo.is_exact = focus.is_none() || game.open_count() == 0;
    Ok(())
}

/// Decides `vertex` if it can be. `reach` has the undecided vertices that it reaches without passing a decided one.
pub(super) fn solve_reach(
    known: &mut Decisions,
    game: &Game,
    runs: &Runs,
    reach: Buffer<Vertex>,
    vertex: Vertex,
    watch: &Watch,
) -> Result<()> {
    watch.note(Count::ReusedVertices, known.decided);
    let has_open = reach.iter().any(|&vertex| game.is_on_frontier(vertex));
    within(known, game, runs, reach, Player::Zero, watch, |known| {
        solve_both(known, game, has_open, Some(vertex), watch)
    })
}

/// Solves some closed vertices alone. It decides those that `hopeful` loses even if it wins all other undecided ones.
///
/// Without a hopeful player, no play leaves them for an undecided vertex, and all are decided.
pub(super) fn solve_part(
    known: &mut Decisions,
    game: &Game,
    runs: &Runs,
    mut vertices: Buffer<Vertex>,
    hopeful: Option<Player>,
    watch: &Watch,
) -> Result<()> {
    vertices.retain(|&vertex| known.winner(vertex).is_none());
    if vertices.is_empty() {
        return Ok(());
    }
    let outside = hopeful.unwrap_or(Player::Zero);
    within(known, game, runs, vertices, outside, watch, |known| solve(known, game, hopeful, watch))
}

/// Runs `work` while only these undecided vertices are in play. The others count as won by `outside`.
fn within(
    known: &mut Decisions,
    game: &Game,
    runs: &Runs,
    mut vertices: Buffer<Vertex>,
    outside: Player,
    watch: &Watch,
    work: impl FnOnce(&mut Decisions) -> Result<()>,
) -> Result<()> {
    take_in_growth(known, game, watch)?;
    let mut edges = Buffer::new();
    for &vertex in &vertices {
        known.standings[vertex as usize] = known.standings[vertex as usize].with_hopes(0);
        for edge in runs.of(vertex, game) {
            watch.tick(1)?;
            let to = game.arena.targets[edge as usize];
            known.places[to as usize] = known.winner(to).unwrap_or(outside) as u32;
            edges.push(edge)?;
        }
    }
    watch.sort(&mut vertices)?;
    watch.sort(&mut edges)?;
    let all_vertices = replace(&mut known.vertices, Live::only(vertices, game.vertex_count()));
    let all_edges = replace(&mut known.edges, Live::only(edges, game.edge_count()));
    let result = kept::take_in_assumptions(known, game, watch)
        .and_then(|()| if game.has_settings() { tidy(known, game, watch) } else { Ok(()) })
        .and_then(|()| work(known));
    (known.vertices, known.edges) = (all_vertices, all_edges);
    result
}

/// Solves what is in play: once if none of it is open, and else for each player who may have won.
fn solve_both(
    known: &mut Decisions,
    game: &Game,
    has_open: bool,
    focus: Option<Vertex>,
    watch: &Watch,
) -> Result<()> {
    if !has_open {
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
}

fn take_in_growth(known: &mut Decisions, game: &Game, watch: &Watch) -> Result<()> {
    watch.phase("deciding", 0)?;
    kept::mark_edges(known, game, game.edge_count(), watch)?;
    cover_moves(known, game)?;
    let new = &known.standings[known.places.len()..];
    known
        .places
        .extend(new.iter().map(|standing| standing.winner().map_or(SINKS, |winner| winner as u32)))?;
    Ok(())
}

pub(super) fn cover_moves(known: &mut Decisions, game: &Game) -> Result<()> {
    if let Some(plan) = known.plan.as_mut().filter(|plan| plan.moves.len() < game.vertex_count()) {
        plan.make_mut()?.moves.resize(game.vertex_count(), NO_MOVE)?;
    }
    Ok(())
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
            known.settle(vertex, winner);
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
    let is_live = move |vertex: Vertex| standings[vertex as usize].winner().is_none();
    known.vertices.retain(game.vertex_count(), watch, |vertex| is_live(vertex as Vertex))?;
    let (source, has_settings) = (game.arena.sources.reader(), game.has_settings());
    known.edges.retain(game.edge_count(), watch, move |edge| {
        is_live(source(edge)) && !(has_settings && game.is_disabled(edge as u32))
    })?;
    known.sets.retain(game.sets.len(), watch, |set| game.sets.get(set).iter().all(|&member| is_live(member)))
}

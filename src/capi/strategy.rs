//! Controllers, step by step and as Mealy machines.

use super::prelude::*;
use crate::{Edge, Mealy, Strategy, Transition};

/// A controller that wins for one player from every vertex of that player's region. It is told each vertex of a
/// play and answers with a move.
pub struct muller_strategy(Strategy);

/// A controller as a finite machine that reads vertices and writes moves. It never changes.
///
/// Its states are numbered from 0, and it starts in state 0. It has a transition for
/// each step that a play can take.
pub struct muller_mealy(Mealy);

/// Stands where there is no edge.
pub const MULLER_NO_EDGE: usize = 0xFFFF_FFFF;

pub(super) fn to_edge(edge: usize) -> Result<Edge, Failure> {
    Edge::try_from(edge).map_err(|_| invalid(format!("edge = {edge} is not an edge")))
}

fn transition_at(mealy: Option<&muller_mealy>, index: usize) -> Result<Transition, Failure> {
    let transitions = required("mealy", mealy)?.0.transitions();
    let count = transitions.len();
    let unknown = || invalid(format!("index = {index} is not a transition: the machine has {count}"));
    transitions.get(index).copied().ok_or_else(unknown)
}

pub(super) fn edge_or_none(edge: Option<Edge>) -> usize {
    edge.map_or(MULLER_NO_EDGE, |edge| edge as usize)
}

/// Lists, for each vertex, the edge that `player` always takes there to win from its whole region. It is
/// `MULLER_NO_EDGE` unless the player owns and wins the vertex, and where the play ends.
///
/// Errors: `MULLER_ERROR_UNSUPPORTED` if the solver's strategy has memory; use a controller then. It has none for
/// parity on vertices or edges, Büchi, co-Büchi, reachability and safety, for player 0 with Rabin pairs, and for
/// player 1 with Streett pairs.
///
/// Cost: linear in the game, and one more solve the first time if either player needed memory.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_solution_positional_strategy(
    solution: Option<&muller_solution>,
    player: muller_player,
    options: Option<&muller_options>,
    out: *mut usize,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let (solution, player) = (&required("solution", solution)?.0, to_player("player", player)?);
        // SAFETY: the caller's promise.
        let out = unsafe { OutArray::new(out, capacity, count) }?;
        out.fill(
            solution.positional_strategy(player, &or_defaults(options))?.iter().copied().map(edge_or_none),
        )
    })
}

/// Lists edges of `player` within its region, in increasing order, such that it wins every play that keeps to them.
///
/// They include its positional strategy, and every step that wins a reachability or safety game at once. For safety
/// they are all the safe edges. No edge can be added to them if the game has at most 100 edges for each unit of the
/// options' effort, so 1,000 by default.
///
/// Errors: as `muller_solution_positional_strategy`; a shield serves where that fails.
///
/// Cost: a few passes over the game for each priority, and a search that the effort bounds. Each call does all of
/// that, so pass room for all the game's edges rather than ask for the count first.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_solution_permissive_edges(
    solution: Option<&muller_solution>,
    player: muller_player,
    options: Option<&muller_options>,
    out: *mut usize,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let (solution, player) = (&required("solution", solution)?.0, to_player("player", player)?);
        // SAFETY: the caller's promise.
        let out = unsafe { OutArray::new(out, capacity, count) }?;
        out.fill(solution.permissive_edges(player, &or_defaults(options))?.iter().map(|&edge| edge as usize))
    })
}

/// Makes a controller for `player`, before the first vertex of a play. Free it with `muller_strategy_free`.
///
/// Cost: near-linear in the game. Nothing is computed for controllers until one is asked for.
#[unsafe(no_mangle)]
pub extern "C" fn muller_strategy_new(
    solution: Option<&muller_solution>,
    player: muller_player,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_strategy>>>,
) -> muller_status {
    muller_strategy_new_with_options(solution, player, None, out)
}

/// As `muller_strategy_new`. The limits and callbacks of `options` hold for this call and, afresh, for each step
/// of the controller and its clones, so the callbacks and their data must stay valid as long as those live.
#[unsafe(no_mangle)]
pub extern "C" fn muller_strategy_new_with_options(
    solution: Option<&muller_solution>,
    player: muller_player,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_strategy>>>,
) -> muller_status {
    guard(|| {
        let (solution, out) = (&required("solution", solution)?.0, required("out", out)?);
        let strategy = Strategy::with_options(solution, to_player("player", player)?, &or_defaults(options))?;
        out.write(handle(muller_strategy(strategy)));
        Ok(())
    })
}

/// Tells the controller the next vertex of the play. Writes the move where the player owns `at` and has one, and
/// `MULLER_NO_VERTEX` elsewhere.
///
/// Call it with every vertex of the play, in order. Of the opponent's parallel edges, the play counts as taking
/// the lowest-numbered; where their colours differ, use `muller_strategy_follow_edge`.
///
/// Errors: `MULLER_ERROR_ILLEGAL_STEP` if the first vertex is outside the player's region, or a later one is no
/// successor of the one before, or not the move that was written there nor one that a shield allows.
///
/// Cost: amortised logarithmic for each set or subgame that the play enters or leaves. In an explicit game, the
/// first entry also costs near-linear time in that set or subgame.
#[unsafe(no_mangle)]
pub extern "C" fn muller_strategy_next(
    strategy: Option<&mut muller_strategy>,
    at: muller_vertex,
    r#move: Option<&mut MaybeUninit<muller_vertex>>,
) -> muller_status {
    guard(|| {
        let (strategy, out) = (&mut required("strategy", strategy)?.0, required("move", r#move)?);
        out.write(strategy.next(at)?.unwrap_or(MULLER_NO_VERTEX));
        Ok(())
    })
}

/// As `muller_strategy_next`, told the edge that the play takes from its last vertex.
///
/// Errors: `MULLER_ERROR_ILLEGAL_STEP` before the first vertex, for an edge from another vertex, and for one that is
/// not among `muller_strategy_allowed_edges`.
#[unsafe(no_mangle)]
pub extern "C" fn muller_strategy_follow_edge(
    strategy: Option<&mut muller_strategy>,
    edge: usize,
    r#move: Option<&mut MaybeUninit<muller_vertex>>,
) -> muller_status {
    guard(|| {
        let (strategy, out) = (&mut required("strategy", strategy)?.0, required("move", r#move)?);
        out.write(strategy.follow_edge(to_edge(edge)?)?.unwrap_or(MULLER_NO_VERTEX));
        Ok(())
    })
}

/// Gives the edge of the move that the last step wrote, or `MULLER_NO_EDGE`.
#[unsafe(no_mangle)]
pub extern "C" fn muller_strategy_chosen_edge(
    strategy: Option<&muller_strategy>,
    out: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let edge = required("strategy", strategy)?.0.chosen_edge();
        required("out", out)?.write(edge_or_none(edge));
        Ok(())
    })
}

/// Lists the edges that the play may take from its last vertex, in increasing order. There are none before the first.
///
/// They are all of them at a vertex of the opponent. At the player's own, a controller allows only its chosen edge.
/// A shield (`muller_options_set_patience`) allows every edge that stays in the region while patience is left, and
/// then those that make progress. Every play that keeps to them is won.
///
/// Cost: near-linear in the edges of that vertex.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_strategy_allowed_edges(
    strategy: Option<&muller_strategy>,
    out: *mut usize,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let strategy = &required("strategy", strategy)?.0;
        // SAFETY: the caller's promise.
        let out = unsafe { OutArray::new(out, capacity, count) }?;
        out.fill(strategy.allowed_edges()?.iter().map(|&edge| edge as usize))
    })
}

/// Lists what the controller remembers of the play, as numbers to compare. There are none if it needs no memory.
/// A shield includes what it counts.
///
/// Once a play is at a vertex for the second time with an equal list, it has closed a loop: the controller would go
/// round it for ever, and win. The numbers mean nothing else, and only to this controller and its clones.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_strategy_memory(
    strategy: Option<&muller_strategy>,
    out: *mut u32,
    capacity: usize,
    count: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let strategy = &required("strategy", strategy)?.0;
        // SAFETY: the caller's promise.
        unsafe { OutArray::new(out, capacity, count) }?.fill(strategy.memory()?.iter().copied())
    })
}

/// Tells for whom the controller wins.
#[unsafe(no_mangle)]
pub extern "C" fn muller_strategy_player(
    strategy: Option<&muller_strategy>,
    out: Option<&mut MaybeUninit<muller_player>>,
) -> muller_status {
    guard(|| {
        let player = required("strategy", strategy)?.0.player();
        required("out", out)?.write(player.into());
        Ok(())
    })
}

/// Forgets the play, so that the next vertex starts a new one.
#[unsafe(no_mangle)]
pub extern "C" fn muller_strategy_reset(strategy: Option<&mut muller_strategy>) -> muller_status {
    guard(|| {
        required("strategy", strategy)?.0.reset();
        Ok(())
    })
}

/// Makes an independent controller at the same point of the same play. Free it with `muller_strategy_free`.
///
/// Cost: linear in the controller's memory. Its tables are shared.
#[unsafe(no_mangle)]
pub extern "C" fn muller_strategy_clone(
    strategy: Option<&muller_strategy>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_strategy>>>,
) -> muller_status {
    guard(|| {
        let (strategy, out) = (&required("strategy", strategy)?.0, required("out", out)?);
        out.write(handle(muller_strategy(strategy.try_clone()?)));
        Ok(())
    })
}

/// Frees a controller.
#[unsafe(no_mangle)]
pub extern "C" fn muller_strategy_free(strategy: Option<repr_c::Box<muller_strategy>>) {
    drop(strategy);
}

/// Unfolds the controller of `player` for the plays from `start`, or from its whole region if that is
/// `MULLER_NO_VERTEX`. Free the machine with `muller_mealy_free`.
///
/// Errors: `MULLER_ERROR_LIMIT` past the options' state limit; `MULLER_ERROR_ILLEGAL_STEP` for a start outside
/// the region. Cost: at most one step of the controller for each state and edge.
#[unsafe(no_mangle)]
pub extern "C" fn muller_mealy_new(
    solution: Option<&muller_solution>,
    player: muller_player,
    start: muller_vertex,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_mealy>>>,
) -> muller_status {
    guard(|| {
        let (solution, out) = (&required("solution", solution)?.0, required("out", out)?);
        let (player, options) = (to_player("player", player)?, &or_defaults(options));
        let start = (start != MULLER_NO_VERTEX).then_some(start);
        out.write(handle(muller_mealy(Mealy::new(solution, player, start, options)?)));
        Ok(())
    })
}

/// Tells for whom the machine wins.
#[unsafe(no_mangle)]
pub extern "C" fn muller_mealy_player(
    mealy: Option<&muller_mealy>,
    out: Option<&mut MaybeUninit<muller_player>>,
) -> muller_status {
    guard(|| {
        let player = required("mealy", mealy)?.0.player();
        required("out", out)?.write(player.into());
        Ok(())
    })
}

/// Gives the number of states.
#[unsafe(no_mangle)]
pub extern "C" fn muller_mealy_state_count(
    mealy: Option<&muller_mealy>,
    out: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let count = required("mealy", mealy)?.0.state_count();
        required("out", out)?.write(count);
        Ok(())
    })
}

/// Gives the number of transitions. They are numbered from 0, in order of state and vertex.
#[unsafe(no_mangle)]
pub extern "C" fn muller_mealy_transition_count(
    mealy: Option<&muller_mealy>,
    out: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let transitions = required("mealy", mealy)?.0.transitions();
        required("out", out)?.write(transitions.len());
        Ok(())
    })
}

/// Gives transition number `index`: in `state`, on coming to `vertex`, the machine goes to `next_state` and
/// answers `move`, which is `MULLER_NO_VERTEX` where the player has none.
#[unsafe(no_mangle)]
pub extern "C" fn muller_mealy_transition(
    mealy: Option<&muller_mealy>,
    index: usize,
    state: Option<&mut MaybeUninit<u32>>,
    vertex: Option<&mut MaybeUninit<muller_vertex>>,
    next_state: Option<&mut MaybeUninit<u32>>,
    r#move: Option<&mut MaybeUninit<muller_vertex>>,
) -> muller_status {
    guard(|| {
        let transition = transition_at(mealy, index)?;
        let (state, vertex) = (required("state", state)?, required("vertex", vertex)?);
        let (next_state, chosen) = (required("next_state", next_state)?, required("move", r#move)?);
        state.write(transition.state);
        vertex.write(transition.vertex);
        next_state.write(transition.next_state);
        chosen.write(transition.r#move.unwrap_or(MULLER_NO_VERTEX));
        Ok(())
    })
}

/// Gives the edges of transition number `index`, or `MULLER_NO_EDGE` for each. They matter only where parallel
/// edges differ in colour. If `edge` is set, the transition is only for plays that came by it, and overrides the one without.
/// `chosen_edge` is the edge of the move.
#[unsafe(no_mangle)]
pub extern "C" fn muller_mealy_transition_edges(
    mealy: Option<&muller_mealy>,
    index: usize,
    edge: Option<&mut MaybeUninit<usize>>,
    chosen_edge: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let transition = transition_at(mealy, index)?;
        let (edge, chosen_edge) = (required("edge", edge)?, required("chosen_edge", chosen_edge)?);
        edge.write(edge_or_none(transition.edge));
        chosen_edge.write(edge_or_none(transition.chosen_edge));
        Ok(())
    })
}

/// Gives the number of the transition from `state` on coming to `vertex` by `edge`, which may be `MULLER_NO_EDGE`.
///
/// Errors: `MULLER_ERROR_ILLEGAL_STEP` if no play comes to that vertex in that state. Cost: logarithmic.
#[unsafe(no_mangle)]
pub extern "C" fn muller_mealy_step(
    mealy: Option<&muller_mealy>,
    state: u32,
    vertex: muller_vertex,
    edge: usize,
    out: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let (mealy, out) = (&required("mealy", mealy)?.0, required("out", out)?);
        let edge = (edge != MULLER_NO_EDGE).then_some(to_edge(edge)?);
        out.write(mealy.find(state, vertex, edge)?);
        Ok(())
    })
}

/// Gives the machine as JSON, with vertices by their ids. Free the text with `muller_text_free`.
///
/// Cost: linear in the transitions and the game's vertices.
#[unsafe(no_mangle)]
pub extern "C" fn muller_mealy_json(
    mealy: Option<&muller_mealy>,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_text>>>,
) -> muller_status {
    guard(|| {
        let (mealy, out) = (&required("mealy", mealy)?.0, required("out", out)?);
        out.write(muller_text::written_by(|writer| mealy.write_json(writer, &or_defaults(options)))?);
        Ok(())
    })
}

/// Gives the machine in Graphviz's DOT. Free the text with `muller_text_free`.
///
/// Cost: near-linear in the transitions.
#[unsafe(no_mangle)]
pub extern "C" fn muller_mealy_drawing(
    mealy: Option<&muller_mealy>,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_text>>>,
) -> muller_status {
    guard(|| {
        let (mealy, out) = (&required("mealy", mealy)?.0, required("out", out)?);
        out.write(muller_text::written_by(|writer| mealy.write_drawing(writer, &or_defaults(options)))?);
        Ok(())
    })
}

/// Frees a Mealy machine.
#[unsafe(no_mangle)]
pub extern "C" fn muller_mealy_free(mealy: Option<repr_c::Box<muller_mealy>>) {
    drop(mealy);
}

//! The calls that change a game. Each changes the plain game too if it succeeds.

use std::ffi::{CString, c_int};

use super::call::Caller;
use super::ffi::*;
use super::plain::{Condition, FORMULAS, IDS, Plain, Vertex};
use crate::common::{mask, members};

pub type Change = fn(&mut Caller, Handle, &mut Plain);

/// McNaughton's algorithm is exponential.
const MOST_VERTICES: usize = 6;

pub const OF_THE_ARENA: &[Change] =
    &[reserve, add_vertex, add_vertices, add_edge, add_edge, add_edges, set_start, set_dead_ends, set_name];

pub const OF_THE_FRONTIER: &[Change] = &[intern, expand, expand, set_open, set_open, set_owner];

pub const OF_THE_QUESTION: &[Change] =
    &[switch_edges, switch_edges, assume_winners, assume_winners, set_owner];

/// For each kind of condition.
pub const OF_THE_CONDITION: &[&[Change]] = &[
    &[add_winning_set, add_winning_set, add_winning_set, remove_winning_set],
    &[add_winning_set],
    &[set_priority],
    &[set_colours, set_colours, set_formula],
    &[set_colours, set_deciding_colour],
];

fn reserve(caller: &mut Caller, game: Handle, _: &mut Plain) {
    let (vertices, edges) = (caller.rng.below(2000), caller.rng.below(100));
    caller.run(|| unsafe { muller_game_reserve(game, vertices, edges) });
}

fn add_vertex(caller: &mut Caller, game: Handle, plain: &mut Plain) {
    if plain.vertices.len() >= MOST_VERTICES {
        return add_edge(caller, game, plain);
    }
    let owner = caller.index(2) as u8;
    if let Some(vertex) = caller.ask(NO_VERTEX, |out| unsafe { muller_game_add_vertex(game, owner, out) }) {
        assert_eq!(vertex as usize, plain.vertices.len());
        plain.vertices.push(Vertex { owner, ..Vertex::default() });
    }
}

fn add_vertices(caller: &mut Caller, game: Handle, plain: &mut Plain) {
    let count = caller.rng.below(1 + MOST_VERTICES - plain.vertices.len());
    let owners: Vec<_> = (0..count).map(|_| caller.index(2) as u8).collect();
    let array = caller.array(&owners);
    if let Some(first) =
        caller.ask(NO_VERTEX, |out| unsafe { muller_game_add_vertices(game, array, count, out) })
    {
        assert_eq!(first as usize, plain.vertices.len());
        plain.vertices.extend(owners.into_iter().map(|owner| Vertex { owner, ..Vertex::default() }));
    }
}

fn add_edge(caller: &mut Caller, game: Handle, plain: &mut Plain) {
    let (from, to) = (caller.index(plain.vertices.len()), caller.index(plain.vertices.len()));
    if caller.run(|| unsafe { muller_game_add_edge(game, from, to) }) {
        plain.edges.push((from, to));
    }
}

fn add_edges(caller: &mut Caller, game: Handle, plain: &mut Plain) {
    let count = caller.rng.below(4);
    let ends = [(); 2].map(|()| caller.indices(plain.vertices.len(), count));
    let (from, to) = (caller.array(&ends[0]), caller.array(&ends[1]));
    if caller.run(|| unsafe { muller_game_add_edges(game, from, to, count) }) {
        plain.edges.extend((0..count).map(|edge| (ends[0][edge], ends[1][edge])));
    }
}

/// The vertex with this id, which is added if it is new.
fn interned(plain: &mut Plain, id: u64, owner: u8) -> u32 {
    let found = plain.vertices.iter().position(|vertex| vertex.id == Some(id));
    plain.vertices.extend(found.is_none().then(|| Vertex {
        owner,
        open: true,
        id: Some(id),
        ..Vertex::default()
    }));
    found.unwrap_or(plain.vertices.len() - 1) as u32
}

/// Ids whose vertices would still fit.
fn some_ids(caller: &mut Caller, plain: &Plain, count: usize) -> Vec<u64> {
    let mut ids: Vec<_> = (0..count).map(|_| IDS[caller.rng.below(IDS.len())]).collect();
    if plain.vertices.len() + count > MOST_VERTICES {
        ids.retain(|&id| plain.vertices.iter().any(|vertex| vertex.id == Some(id)));
    }
    ids
}

fn intern(caller: &mut Caller, game: Handle, plain: &mut Plain) {
    let Some(&id) = some_ids(caller, plain, 1).first() else { return set_open(caller, game, plain) };
    let (owner, before, mut is_new) = (caller.index(2) as u8, plain.vertices.len(), false);
    if let Some(vertex) =
        caller.ask(NO_VERTEX, |out| unsafe { muller_game_intern(game, id, owner, out, &mut is_new) })
    {
        assert_eq!((vertex, is_new), (interned(plain, id, owner), plain.vertices.len() > before));
    }
}

fn expand(caller: &mut Caller, game: Handle, plain: &mut Plain) {
    let (vertex, owner, wanted) =
        (caller.index(plain.vertices.len()), caller.index(2) as u8, caller.rng.below(3));
    let ids = some_ids(caller, plain, wanted);
    let priority = (plain.condition == Condition::MaxEven).then(|| caller.rng.below(4) as u64);
    let priorities = priority.as_ref().map_or(std::ptr::null(), |priority| priority);
    let (successors, count, mut targets) = (caller.array(&ids), ids.len(), [NO_VERTEX; 2]);
    if caller.run(|| unsafe {
        muller_game_expand(
            game,
            &vertex,
            &owner,
            priorities,
            &count,
            1,
            successors,
            count,
            targets.as_mut_ptr(),
        )
    }) {
        for (id, target) in ids.into_iter().zip(targets) {
            assert_eq!(target, interned(plain, id, 0));
            plain.edges.push((vertex, target));
        }
        let expanded = &mut plain.vertices[vertex as usize];
        (expanded.owner, expanded.priority, expanded.open) =
            (owner, priority.unwrap_or(expanded.priority), false);
    }
}

fn set_open(caller: &mut Caller, game: Handle, plain: &mut Plain) {
    let (vertex, open) = (caller.index(plain.vertices.len()), caller.rng.percent(30));
    if caller.run(|| unsafe { muller_game_set_open(game, vertex, open) }) {
        plain.vertices[vertex as usize].open = open;
    }
}

fn set_owner(caller: &mut Caller, game: Handle, plain: &mut Plain) {
    let (vertex, owner) = (caller.index(plain.vertices.len()), caller.index(2) as u8);
    if caller.run(|| unsafe { muller_game_set_owner(game, vertex, owner) }) {
        plain.vertices[vertex as usize].owner = owner;
    }
}

fn switch_edges(caller: &mut Caller, game: Handle, plain: &mut Plain) {
    let (count, enabled) = (caller.rng.below(3), caller.rng.percent(40));
    let edges =
        Vec::from_iter(caller.indices(plain.edges.len(), count).into_iter().map(|edge| edge as usize));
    let has_switched = if let [edge] = edges[..] {
        caller.run(|| unsafe { muller_game_set_edge_enabled(game, edge, enabled) })
    } else {
        let array = caller.array(&edges);
        caller.run(|| unsafe { muller_game_set_edges_enabled(game, array, count, enabled) })
    };
    if has_switched {
        plain.disabled.retain(|edge| !edges.contains(edge));
        plain.disabled.extend(edges.iter().filter(|_| !enabled));
    }
}

fn assume_winners(caller: &mut Caller, game: Handle, plain: &mut Plain) {
    let count = caller.rng.below(3);
    let vertices = caller.indices(plain.vertices.len(), count);
    let winner = if caller.rng.percent(35) { UNDECIDED } else { caller.index(3) as u8 };
    let has_assumed = if let [vertex] = vertices[..] {
        caller.run(|| unsafe { muller_game_assume_winner(game, vertex, winner) })
    } else {
        let array = caller.array(&vertices);
        caller.run(|| unsafe { muller_game_assume_winners(game, array, count, winner) })
    };
    for vertex in vertices.into_iter().filter(|_| has_assumed) {
        plain.vertices[vertex as usize].assumed = Some(winner).filter(|&winner| winner != UNDECIDED);
    }
}

pub fn clear_condition(caller: &mut Caller, game: Handle, plain: &mut Plain) {
    if caller.run(|| unsafe { muller_game_clear_condition(game) }) {
        (plain.condition, plain.sets) = Default::default();
        plain.vertices.iter_mut().for_each(|vertex| vertex.priority = 0);
    }
}

fn set_start(caller: &mut Caller, game: Handle, plain: &mut Plain) {
    let start = caller.rng.percent(80).then(|| caller.index(plain.vertices.len()));
    if caller.run(|| unsafe { muller_game_set_start(game, start.unwrap_or(NO_VERTEX)) }) {
        plain.start = start;
    }
}

fn set_dead_ends(caller: &mut Caller, game: Handle, plain: &mut Plain) {
    let rule = caller.index(2) as c_int;
    if caller.run(|| unsafe { muller_game_set_dead_ends(game, rule) }) {
        plain.stuck_loses = rule == 1;
    }
}

fn set_name(caller: &mut Caller, game: Handle, plain: &mut Plain) {
    let vertex = caller.index(plain.vertices.len());
    let name = CString::new("\"é;\\\n#".repeat([0, 1, 2, 200][caller.rng.below(4)])).unwrap();
    let pointer = caller.pointer(name.as_ptr().cast_mut());
    if caller.run(|| unsafe { muller_game_set_name(game, vertex, pointer) }) {
        plain.vertices[vertex as usize].name = name;
    }
}

fn add_winning_set(caller: &mut Caller, game: Handle, plain: &mut Plain) {
    caller.expect_if(plain.mixes(Condition::Sets), MIXED_CONDITIONS);
    let count = caller.rng.below(2 + plain.vertices.len());
    let set = caller.indices(plain.vertices.len(), count);
    let array = caller.array(&set);
    if caller.run(|| unsafe { muller_game_add_winning_set(game, array, count) }) {
        plain.sets.push(mask(&set));
    }
}

fn remove_winning_set(caller: &mut Caller, game: Handle, plain: &mut Plain) {
    let set = match plain.sets.get(caller.rng.below(1 + plain.sets.len())) {
        Some(&set) => members(set).map(|vertex| vertex as u32).collect(),
        None => caller.indices(plain.vertices.len(), 2),
    };
    let array = caller.array(&set);
    if let Some(removed) =
        caller.ask(2, |out| unsafe { muller_game_remove_winning_set(game, array, set.len(), out) })
    {
        assert_eq!(removed == 1, plain.sets.contains(&mask(&set)));
        plain.sets.retain(|&other| other != mask(&set));
    }
}

fn set_priority(caller: &mut Caller, game: Handle, plain: &mut Plain) {
    caller.expect_if(plain.mixes(Condition::MaxEven), MIXED_CONDITIONS);
    let (vertex, priority) =
        (caller.index(plain.vertices.len()), (caller.rng.below(7) as u64).wrapping_sub(2));
    if caller.run(|| unsafe { muller_game_set_priority(game, vertex, priority) }) {
        (plain.vertices[vertex as usize].priority, plain.condition) = (priority, Condition::MaxEven);
    }
}

fn set_colours(caller: &mut Caller, game: Handle, plain: &mut Plain) {
    caller.expect_if(plain.mixes(Condition::ColoursOnly), MIXED_CONDITIONS);
    let vertex = caller.index(plain.vertices.len());
    let colours: Vec<_> = (0..caller.rng.below(3)).map(|_| caller.rng.below(3) as u32).collect();
    let array = caller.array(&colours);
    if caller.run(|| unsafe { muller_game_set_vertex_colours(game, vertex, array, colours.len()) }) {
        plain.vertices[vertex as usize].colours = mask(&colours);
        if plain.condition == Condition::Sets {
            plain.condition = Condition::ColoursOnly;
        }
    }
}

fn state(caller: &mut Caller, plain: &mut Plain, condition: Condition, call: impl FnOnce() -> Status) {
    caller.expect_if(plain.mixes(condition), MIXED_CONDITIONS);
    if caller.run(call) {
        plain.condition = condition;
    }
}

fn set_formula(caller: &mut Caller, game: Handle, plain: &mut Plain) {
    let chosen = caller.rng.below(FORMULAS.len());
    let parsed = get(|out| unsafe { muller_formula_parse(FORMULAS[chosen].0.as_ptr(), out) });
    let formula = Owned(parsed, muller_formula_free);
    let pointer = caller.pointer(formula.0);
    state(caller, plain, Condition::Formula(chosen), || unsafe { muller_game_set_formula(game, pointer) });
}

fn set_deciding_colour(caller: &mut Caller, game: Handle, plain: &mut Plain) {
    let colour = caller.rng.below(3) as u32;
    if caller.rng.percent(50) {
        state(caller, plain, Condition::Reach(colour), || unsafe {
            muller_game_set_reachability(game, colour)
        });
    } else {
        state(caller, plain, Condition::Avoid(colour), || unsafe { muller_game_set_safety(game, colour) });
    }
}

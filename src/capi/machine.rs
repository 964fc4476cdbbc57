//! Minimised machines, which speak in ids and can be stored.

use std::ffi::c_char;

use super::io::input_name;
use super::prelude::*;
use super::strategy::{MULLER_NO_EDGE, edge_or_none, to_edge};
use crate::Machine;

/// A controller as a minimised machine that knows vertices by their ids, and needs no game. It never changes.
///
/// It starts in state 0, and gives the controller's moves in every play. It does not notice a step that no play takes.
pub struct muller_machine(Machine);

/// Makes the machine of `player` for the plays from the vertex `start`, or from its whole region if that is
/// `MULLER_NO_VERTEX`. Free it with `muller_machine_free`.
///
/// Errors: those of `muller_mealy_new`. Cost: that of `muller_mealy_new`, and a search that the options' effort bounds.
#[unsafe(no_mangle)]
pub extern "C" fn muller_machine_new(
    solution: Option<&muller_solution>,
    player: muller_player,
    start: muller_vertex,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_machine>>>,
) -> muller_status {
    guard(|| {
        let (solution, out) = (&required("solution", solution)?.0, required("out", out)?);
        let (player, options) = (to_player("player", player)?, &or_defaults(options));
        let start = (start != MULLER_NO_VERTEX).then_some(start);
        out.write(handle(muller_machine(Machine::new(solution, player, start, options)?)));
        Ok(())
    })
}

/// Reads a file with the text of `muller_machine_json`, which may be compressed. Free the machine with
/// `muller_machine_free`. It also reads that of `muller_mealy_json`, and minimises it, so that the states get other numbers.
///
/// Errors: `MULLER_ERROR_IO`, `MULLER_ERROR_PARSE`, `MULLER_ERROR_LIMIT`. Cost: near-linear in the text.
#[unsafe(no_mangle)]
pub extern "C" fn muller_machine_read_path(
    path: CharPtr,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_machine>>>,
) -> muller_status {
    guard(|| {
        let (path, out) = (to_path("path", path)?, required("out", out)?);
        out.write(handle(muller_machine(Machine::read_path(path, &or_defaults(options))?)));
        Ok(())
    })
}

/// As `muller_machine_read_path`, from `size` bytes. Messages call them `name`, or "<buffer>" if that is NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn muller_machine_read_buffer(
    data: *const c_char,
    size: usize,
    name: CharPtr,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_machine>>>,
) -> muller_status {
    guard(|| {
        // SAFETY: the caller's promise.
        let (bytes, out) = (unsafe { array("data", data.cast(), size) }?, required("out", out)?);
        let machine = Machine::read_buffer(bytes, input_name(name, "<buffer>")?, &or_defaults(options))?;
        out.write(handle(muller_machine(machine)));
        Ok(())
    })
}

/// Tells for whom the machine wins.
#[unsafe(no_mangle)]
pub extern "C" fn muller_machine_player(
    machine: Option<&muller_machine>,
    out: Option<&mut MaybeUninit<muller_player>>,
) -> muller_status {
    guard(|| {
        let player = required("machine", machine)?.0.player();
        required("out", out)?.write(player.into());
        Ok(())
    })
}

/// Gives the number of states.
#[unsafe(no_mangle)]
pub extern "C" fn muller_machine_state_count(
    machine: Option<&muller_machine>,
    out: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let count = required("machine", machine)?.0.state_count();
        required("out", out)?.write(count);
        Ok(())
    })
}

/// Gives the number of transitions that it stores: those that give a move or change the state, and their exceptions.
#[unsafe(no_mangle)]
pub extern "C" fn muller_machine_transition_count(
    machine: Option<&muller_machine>,
    out: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let count = required("machine", machine)?.0.transition_count();
        required("out", out)?.write(count);
        Ok(())
    })
}

/// Tells what the machine does in `state` when the play comes to the vertex with this `id` by `edge`, which may be
/// `MULLER_NO_EDGE`. If it `moves`, then `move` is the id to move to, and otherwise 0. `chosen_edge` is the edge of
/// a move in a game with colours, and otherwise `MULLER_NO_EDGE`.
///
/// Cost: logarithmic.
#[unsafe(no_mangle)]
pub extern "C" fn muller_machine_step(
    machine: Option<&muller_machine>,
    state: u32,
    id: u64,
    edge: usize,
    next_state: Option<&mut MaybeUninit<u32>>,
    moves: Option<&mut MaybeUninit<bool>>,
    r#move: Option<&mut MaybeUninit<u64>>,
    chosen_edge: Option<&mut MaybeUninit<usize>>,
) -> muller_status {
    guard(|| {
        let (machine, next_state) = (&required("machine", machine)?.0, required("next_state", next_state)?);
        let (moves, to) = (required("moves", moves)?, required("move", r#move)?);
        let chosen_edge = required("chosen_edge", chosen_edge)?;
        let reply = machine.step(state, id, (edge != MULLER_NO_EDGE).then_some(to_edge(edge)?))?;
        next_state.write(reply.next_state);
        moves.write(reply.r#move.is_some());
        to.write(reply.r#move.unwrap_or(0));
        chosen_edge.write(edge_or_none(reply.chosen_edge));
        Ok(())
    })
}

/// Gives the machine as JSON of version 2, which later releases read too. Free the text with `muller_text_free`.
///
/// Cost: near-linear in the transitions.
#[unsafe(no_mangle)]
pub extern "C" fn muller_machine_json(
    machine: Option<&muller_machine>,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_text>>>,
) -> muller_status {
    guard(|| {
        let (machine, out) = (&required("machine", machine)?.0, required("out", out)?);
        out.write(muller_text::written_by(|writer| machine.write_json(writer, &or_defaults(options)))?);
        Ok(())
    })
}

/// Gives the machine as one file of C99 that needs no library and allocates nothing. Free the text with
/// `muller_text_free`. All its identifiers begin with `prefix`: an ASCII letter, and then letters, digits or `_`.
///
/// Cost: near-linear in the transitions.
#[unsafe(no_mangle)]
pub extern "C" fn muller_machine_c_source(
    machine: Option<&muller_machine>,
    prefix: CharPtr,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_text>>>,
) -> muller_status {
    guard(|| {
        let (machine, out) = (&required("machine", machine)?.0, required("out", out)?);
        let (prefix, options) = (to_str("prefix", prefix)?, &or_defaults(options));
        out.write(muller_text::written_by(|writer| machine.write_c_source(prefix, writer, options))?);
        Ok(())
    })
}

/// Gives the machine in Graphviz's DOT. Free the text with `muller_text_free`.
///
/// Cost: near-linear in the transitions.
#[unsafe(no_mangle)]
pub extern "C" fn muller_machine_drawing(
    machine: Option<&muller_machine>,
    options: Option<&muller_options>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_text>>>,
) -> muller_status {
    guard(|| {
        let (machine, out) = (&required("machine", machine)?.0, required("out", out)?);
        out.write(muller_text::written_by(|writer| machine.write_drawing(writer, &or_defaults(options)))?);
        Ok(())
    })
}

/// Frees a machine.
#[unsafe(no_mangle)]
pub extern "C" fn muller_machine_free(machine: Option<repr_c::Box<muller_machine>>) {
    drop(machine);
}

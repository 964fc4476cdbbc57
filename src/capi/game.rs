//! A game's life, and what it has besides its arena and condition.

use super::prelude::*;
use crate::{ConditionKind, DeadEnds, Game};

/// An arena with a winning condition, built piece by piece.
pub struct muller_game(pub(super) Game);

/// A vertex, numbered from 0 in order of creation.
pub type muller_vertex = u32;

/// Player 0 wants the condition to hold, and player 1 opposes.
pub type muller_player = u8;

/// Stands where there is no vertex.
pub const MULLER_NO_VERTEX: muller_vertex = u32::MAX;

/// Who wins at a vertex with no successor: a `MULLER_DEAD_ENDS_` constant.
pub type muller_dead_ends = c_int;

/// Player 1 wins at every dead end. The default.
pub const MULLER_DEAD_ENDS_PLAYER_ONE_WINS: muller_dead_ends = 0;
/// The owner of a dead end loses there.
pub const MULLER_DEAD_ENDS_STUCK_LOSES: muller_dead_ends = 1;

const DEAD_ENDS: &[(muller_dead_ends, DeadEnds)] = &[
    (MULLER_DEAD_ENDS_PLAYER_ONE_WINS, DeadEnds::PlayerOneWins),
    (MULLER_DEAD_ENDS_STUCK_LOSES, DeadEnds::StuckLoses),
];

/// The kind of a game's condition: a `MULLER_CONDITION_` constant. Later versions may add kinds.
pub type muller_condition_kind = c_int;

/// A list of winning sets. A new game has the empty list.
pub const MULLER_CONDITION_EXPLICIT: muller_condition_kind = 0;
/// A priority on each vertex.
pub const MULLER_CONDITION_PARITY: muller_condition_kind = 1;
/// Colours, and a formula over those seen infinitely often.
pub const MULLER_CONDITION_EMERSON_LEI: muller_condition_kind = 2;
/// Player 0 wins by seeing a colour.
pub const MULLER_CONDITION_REACHABILITY: muller_condition_kind = 3;
/// Player 0 wins by never seeing a colour.
pub const MULLER_CONDITION_SAFETY: muller_condition_kind = 4;

const CONDITION_KINDS: &[(muller_condition_kind, ConditionKind)] = &[
    (MULLER_CONDITION_EXPLICIT, ConditionKind::Explicit),
    (MULLER_CONDITION_PARITY, ConditionKind::Parity),
    (MULLER_CONDITION_EMERSON_LEI, ConditionKind::EmersonLei),
    (MULLER_CONDITION_REACHABILITY, ConditionKind::Reachability),
    (MULLER_CONDITION_SAFETY, ConditionKind::Safety),
];

/// Makes a game with no vertices. Free it with `muller_game_free`.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_new(out: Option<&mut MaybeUninit<repr_c::Box<muller_game>>>) -> muller_status {
    guard(|| {
        required("out", out)?.write(handle(muller_game(Game::new())));
        Ok(())
    })
}

/// Copies a game. Free the copy with `muller_game_free`.
///
/// A game, its copies and its solutions share their storage. The first change to a part that is still
/// shared copies that part, in linear time.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_clone(
    game: Option<&muller_game>,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_game>>>,
) -> muller_status {
    guard(|| {
        let game = &required("game", game)?.0;
        required("out", out)?.write(handle(muller_game(game.clone())));
        Ok(())
    })
}

/// Frees a game. Its copies, solutions and controllers stay valid.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_free(game: Option<repr_c::Box<muller_game>>) {
    drop(game);
}

/// Marks the vertex where plays start, or none with `MULLER_NO_VERTEX`. Solving covers every vertex all the same.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_set_start(
    game: Option<&mut muller_game>,
    start: muller_vertex,
) -> muller_status {
    guard(|| Ok(required("game", game)?.0.set_start((start != MULLER_NO_VERTEX).then_some(start))?))
}

/// Gives the vertex where plays start, or `MULLER_NO_VERTEX`.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_start(
    game: Option<&muller_game>,
    out: Option<&mut MaybeUninit<muller_vertex>>,
) -> muller_status {
    guard(|| {
        let game = &required("game", game)?.0;
        required("out", out)?.write(game.start().unwrap_or(MULLER_NO_VERTEX));
        Ok(())
    })
}

/// Chooses who wins at a vertex with no successor.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_set_dead_ends(
    game: Option<&mut muller_game>,
    rule: muller_dead_ends,
) -> muller_status {
    guard(|| {
        required("game", game)?.0.set_dead_ends(to_choice("rule", rule, DEAD_ENDS)?);
        Ok(())
    })
}

/// Tells who wins at a vertex with no successor.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_dead_ends(
    game: Option<&muller_game>,
    out: Option<&mut MaybeUninit<muller_dead_ends>>,
) -> muller_status {
    guard(|| {
        let rule = required("game", game)?.0.dead_ends();
        required("out", out)?.write(to_constant(rule, DEAD_ENDS)?);
        Ok(())
    })
}

/// Gives the kind of the winning condition.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_condition_kind(
    game: Option<&muller_game>,
    out: Option<&mut MaybeUninit<muller_condition_kind>>,
) -> muller_status {
    guard(|| {
        let kind = required("game", game)?.0.condition_kind();
        required("out", out)?.write(to_constant(kind, CONDITION_KINDS)?);
        Ok(())
    })
}

/// Names a vertex, for drawings, explanations and files. The empty name removes a name.
///
/// Cost: amortised linear in the name.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_set_name(
    game: Option<&mut muller_game>,
    vertex: muller_vertex,
    name: CharPtr,
) -> muller_status {
    guard(|| Ok(required("game", game)?.0.set_name(vertex, to_str("name", name)?)?))
}

/// Gives the name of a vertex, which is empty if it has none. Free it with `muller_text_free`.
///
/// Cost: linear in the name.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_name(
    game: Option<&muller_game>,
    vertex: muller_vertex,
    out: Option<&mut MaybeUninit<repr_c::Box<muller_text>>>,
) -> muller_status {
    guard(|| {
        let (game, out) = (&required("game", game)?.0, required("out", out)?);
        game.check_vertex("vertex", vertex)?;
        out.write(muller_text::copy(game.name(vertex).unwrap_or_default())?);
        Ok(())
    })
}

/// Gives the id by which files and the command line know a vertex.
///
/// That is its id in the file that the game was read from, or its number in a game built by calls. A reader
/// may add helper vertices, which have no id: for those `has_id` becomes false and `out` 0.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_id(
    game: Option<&muller_game>,
    vertex: muller_vertex,
    has_id: Option<&mut MaybeUninit<bool>>,
    out: Option<&mut MaybeUninit<u64>>,
) -> muller_status {
    guard(|| {
        let game = &required("game", game)?.0;
        let (has_id, out) = (required("has_id", has_id)?, required("out", out)?);
        game.check_vertex("vertex", vertex)?;
        let id = game.id(vertex);
        has_id.write(id.is_some());
        out.write(id.unwrap_or(0));
        Ok(())
    })
}

/// Finds the vertex that has this `muller_game_id`, or `MULLER_NO_VERTEX`.
///
/// Cost: logarithmic.
#[unsafe(no_mangle)]
pub extern "C" fn muller_game_vertex_with_id(
    game: Option<&muller_game>,
    id: u64,
    out: Option<&mut MaybeUninit<muller_vertex>>,
) -> muller_status {
    guard(|| {
        let (game, out) = (&required("game", game)?.0, required("out", out)?);
        out.write(game.vertex_with_id(id).unwrap_or(MULLER_NO_VERTEX));
        Ok(())
    })
}

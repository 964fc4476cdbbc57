"""A game as plain data, in a form that every later version reads.

The state is a dictionary. Its arrays are little-endian bytes, and its choices are the strings of their enums.
"""

import sys
from array import array
from collections.abc import Callable, Iterable, Iterator
from itertools import islice, pairwise
from typing import TYPE_CHECKING, Any

from ._arrays import TYPE_CODES
from ._conditions import Conditions
from ._enums import ConditionKind
from ._errors import MixedConditionsError, UnsupportedError
from ._unfinished import Unfinished

if TYPE_CHECKING:
    from ._game import Reader

# Version 2 added open vertices, ids in any order and Moore semantics, and version 3 named outputs,
# disabled edges, assumed winners and colours that the condition does not read. A game is written in the
# lowest version that holds it.
VERSIONS = 1, 2, 3


def _stored(values: Iterable[int], size: int = 4) -> bytes:
    items = array(TYPE_CODES[size], values)
    if sys.byteorder == "big":
        items.byteswap()
    return items.tobytes()


def _loaded(data: bytes, size: int = 4) -> "array[int]":
    items = array(TYPE_CODES[size], data)
    if sys.byteorder == "big":
        items.byteswap()
    return items


def _stored_lists(lists: Iterable[list[int]]) -> tuple[bytes, bytes]:
    """The members of all lists, and the size of each."""
    members, sizes = array(TYPE_CODES[4]), []
    for values in lists:
        members.extend(values)
        sizes.append(len(values))
    return _stored(members), _stored(sizes)


def _loaded_lists(members: bytes, sizes: bytes) -> Iterator[list[int]]:
    rest = iter(_loaded(members))
    return (list(islice(rest, size)) for size in _loaded(sizes))


def _loaded_pairs(members: bytes, sizes: bytes) -> "tuple[Iterator[int], array[int]]":
    """The number of its list for each member, and the members."""
    return (index for index, size in enumerate(_loaded(sizes)) for _ in range(size)), _loaded(members)


def state_of(game: Unfinished) -> dict[str, Any]:
    vertices = range(game.vertex_count if game._may_have_names else 0)
    names = {vertex: name for vertex in vertices if (name := game.name(vertex))}
    state: dict[str, Any] = {"version": 1, "start": game.start, "names": names}
    if game._source is not None:
        # Helper vertices may differ between versions, so only the file's own vertices can be referred to.
        state["names"] = {vertex: name for vertex, name in names.items() if game.id(vertex) is not None}
        data, index, moore, outputs = game._source
        # A reader of version 1 would take it for a Mealy specification.
        state |= {"source": (data, index)} | ({"version": 2, "moore": True} if moore else {})
        return state | ({"version": 3, "outputs": outputs} if outputs else {})
    sources, targets = game.edges()
    state |= {
        **_vertices_of(game),
        "owners": game.owners().tobytes(),
        "sources": _stored(sources),
        "targets": _stored(targets),
        "dead_ends": game.dead_ends.value,
        "kind": game.condition_kind.value,
        **_condition_of(game),
    }
    if settings := _settings_of(game):
        # Without "open", the ids are in the form of version 1.
        state |= settings | {"version": 3}
    return state | _states_of(game)


def _states_of(game: Unfinished) -> dict[str, Any]:
    vertices = range(game.vertex_count if game._may_have_states else 0)
    states = {vertex: state for vertex in vertices if (state := game.state(vertex)) is not None}
    if not states:
        return {}
    # A state's vertex gets its number as its id, or a spare one once the host has given any.
    ids = [game.id(vertex) for vertex in vertices]
    plain = max((vertex + 1 for vertex in states if (ids[vertex] or 0) < 2**52), default=0)
    if ids[:plain] != list(range(plain)):
        raise UnsupportedError("a game with both a file's own ids and interned states cannot be pickled")
    return {
        "version": 3,
        "ids": _stored([id for id in ids if id is not None], 8),
        "helpers": _stored(vertex for vertex in vertices if ids[vertex] is None),
        "open": _stored(game.open_vertices()),
        "states": states,
        "plain": plain,
    }


def _settings_of(game: Unfinished) -> dict[str, Any]:
    disabled, assumed = game.disabled_edges(), [game.assumed_vertices(winner) for winner in (0, 1)]
    state: dict[str, Any] = {}
    if disabled or any(assumed):
        state = {"disabled": _stored(disabled), "assumed": _stored_lists(assumed)}
    if game._may_have_idle_colours and game.condition_kind in (ConditionKind.EXPLICIT, ConditionKind.PARITY):
        colours = _colours_of(game)
        state |= colours if any(members for members, _ in colours.values()) else {}
    return state


def _colours_of(game: Conditions) -> dict[str, tuple[bytes, bytes]]:
    return {
        "vertex_colours": _stored_lists(map(game.vertex_colours, range(game.vertex_count))),
        "edge_colours": _stored_lists(map(game.edge_colours, range(game.edge_count))),
    }


def _vertices_of(game: Unfinished) -> dict[str, Any]:
    """The ids, in the form of version 1 if they increase and no vertex is open."""
    ids = [game.id(vertex) for vertex in range(game.vertex_count if game._may_have_ids else 0)]
    helpers = [vertex for vertex, id in enumerate(ids) if id is None]
    given = [id for id in ids if id is not None]
    open_vertices = game.open_vertices()
    if not open_vertices and ids[: len(given)] == given and all(a < b for a, b in pairwise(given)):
        return {"ids": _stored([] if given[-1:] == [len(given) - 1] else given, 8)}
    given = given if game._may_have_ids else list(range(game.vertex_count))
    return {
        "version": 2,
        "ids": _stored(given, 8),
        "helpers": _stored(helpers),
        "open": _stored(open_vertices),
    }


def _restore_vertices(state: dict[str, Any], parse: Callable[[bytes], "Reader"]) -> Unfinished:
    ids, owners = _loaded(state["ids"], 8), state["owners"]
    if "open" not in state:
        game = next(
            parse(b"muller v1;" + b"".join(b"%d %d;" % pair for pair in zip(ids, owners, strict=False)))
        )
        game.add_vertices(_loaded(owners[len(ids) :], 1))
        return game
    game, taken, given = next(parse(b"muller v1;")), set(ids), iter(ids)
    helpers, open_vertices = set(_loaded(state["helpers"])), set(_loaded(state["open"]))
    spare = (id for id in range(2**53 - 1, 0, -1) if id not in taken)
    states, plain = state.get("states", {}), state.get("plain", 0)
    for vertex, owner in enumerate(owners):
        id = next(spare if vertex in helpers else given)
        if vertex in states:
            game.intern_state(states[vertex], owner)
        elif vertex < plain:
            game.add_vertex(owner)
        else:
            game.intern(id, owner)
        game.set_open(vertex, vertex in open_vertices)
    return game


def _condition_of(game: Conditions) -> dict[str, Any]:
    kind = game.condition_kind
    if kind == ConditionKind.EXPLICIT:
        return {"sets": _stored_lists(map(game.winning_set, range(game.winning_set_count)))}
    if kind == ConditionKind.PARITY:
        return {"parity": game.parity().value, "priorities": _stored(game.priorities(), 8)}
    colours = _colours_of(game)
    if kind != ConditionKind.EMERSON_LEI:
        return {"colour": game.deciding_colour(), **colours}
    try:
        return {"formula": str(game.formula()), **colours}
    except MixedConditionsError:
        return {"formula": None, **colours}


def _read_source(state: dict[str, Any], parse: Callable[..., "Reader"]) -> Unfinished:
    data, index = state["source"]
    reader = parse(data, moore=state.get("moore"), outputs=state.get("outputs"))
    for _ in range(index):
        reader.skip_game()
    return reader._read("reader_next_game")


def game_in(state: dict[str, Any], parse: Callable[..., "Reader"]) -> Unfinished:
    if state["version"] not in VERSIONS:
        raise UnsupportedError(
            f"the game was pickled in version {state['version']} of the form; this reads up to {VERSIONS[-1]}"
        )
    game: Unfinished
    if "source" in state:
        try:
            game = _read_source(state, parse)
        except UnsupportedError:
            # An arena has its order of moves built in, so it is the same game without the option.
            game = _read_source(state | {"moore": None}, parse)
        for vertex in range(game.vertex_count):
            game.set_name(vertex, None)
    else:
        game = _restore_vertices(state, parse)
        game._may_have_names = False
        game.add_edges(_loaded(state["sources"]), _loaded(state["targets"]))
        game.dead_ends = state["dead_ends"]
        _restore_condition(game, state)
        if "disabled" in state:
            game.set_edges_enabled(_loaded(state["disabled"]), False)
            for winner, vertices in enumerate(_loaded_lists(*state["assumed"])):
                game.assume_winners(vertices, winner)
    game.start = state["start"]
    for vertex, name in state["names"].items():
        game.set_name(vertex, name)
    return game


def _restore_condition(game: Unfinished, state: dict[str, Any]) -> None:
    kind = ConditionKind(state["kind"])
    game._may_have_idle_colours = False
    if "vertex_colours" in state:
        game.add_vertex_colours(*_loaded_pairs(*state["vertex_colours"]))
        game.add_edge_colours(*_loaded_pairs(*state["edge_colours"]))
        if kind in (ConditionKind.EXPLICIT, ConditionKind.PARITY):
            game.clear_condition()
    if kind == ConditionKind.EXPLICIT:
        game.add_winning_sets(_loaded_lists(*state["sets"]))
    elif kind == ConditionKind.PARITY:
        game.set_parity(state["parity"])
        game.set_priorities(_loaded(state["priorities"], 8))
    elif kind == ConditionKind.REACHABILITY:
        game.set_reachability(state["colour"])
    elif kind == ConditionKind.SAFETY:
        game.set_safety(state["colour"])
    elif state["formula"] is not None:
        game.set_formula(state["formula"])

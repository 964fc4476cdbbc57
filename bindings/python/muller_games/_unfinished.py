"""The part of a game that is about its open vertices."""

import ctypes
from array import array
from collections.abc import Iterable
from typing import NamedTuple, Unpack

from . import _calls as call
from ._arrays import TYPE_CODES, Integers, Packed, parallel
from ._options import Options, Watch
from ._scalars import Boolean, Integer, index
from ._settings import Settings, verdict


class Exploration(NamedTuple):
    """The answer of `Game.explore`: the winner, or else open vertices to expand next."""

    winner: int | None
    next: list[int]


class Unfinished(Settings):
    """The methods of `Game` for games that are still being explored. An open vertex may still gain edges."""

    # Unless this is set, each vertex's id is its number.
    _may_have_ids = True
    _may_have_states = False

    def set_open(self, vertex: Integer, open: Boolean) -> None:
        """Says whether `vertex` may still gain edges. A vertex is closed unless it was opened or interned."""
        if self.is_open(vertex) != bool(open):
            self._change("game_set_open", vertex, bool(open))

    def is_open(self, vertex: Integer) -> bool:
        """Whether `vertex` may still gain edges."""
        return call.boolean("game_is_open", self, vertex)

    def open_vertices(self) -> list[int]:
        """The open vertices, in increasing order."""
        return call.integers("game_open_vertices", self)

    def set_owner(self, vertex: Integer, owner: Integer) -> None:
        """Gives `vertex` to `owner`."""
        if self.owner(vertex) != owner:
            self._change("game_set_owner", vertex, owner)

    def intern(self, id: Integer, owner: Integer = 0) -> tuple[int, bool]:
        """The vertex with your own 64-bit `id`, and whether it is new. A new one is open and `owner`'s."""
        self._may_have_ids = True
        vertex, is_new = call.values("game_intern", self, id, owner)
        if is_new:
            self._source = None
        return vertex, bool(is_new)

    def intern_ids(self, ids: Integers, owner: Integer = 0) -> "array[int]":
        """As `intern`, for many ids: all of them, or none. It returns the vertex of each."""
        packed = Packed("ids", ids, 8)
        vertices = array(TYPE_CODES[4], [0]) * len(packed)
        self._intern_ids(packed, owner, Packed("vertices", vertices))
        return vertices

    def _intern_ids(self, ids: Packed, owner: Integer = 0, vertices: Packed | None = None) -> None:
        self._may_have_ids = True
        self._change("game_intern_ids", ids, len(ids), owner, vertices)

    def intern_state(self, state: bytes | bytearray | memoryview, owner: Integer = 0) -> tuple[int, bool]:
        """As `intern`, for a state of any length. States are equal if their bytes are."""
        data = state if isinstance(state, bytes) else memoryview(state).tobytes()
        self._may_have_states = True
        vertex, is_new = call.values("game_intern_state", self, data, len(data), owner)
        if is_new:
            self._source = None
        return vertex, bool(is_new)

    def state(self, vertex: Integer) -> bytes | None:
        """The state that `vertex` was interned for, if any."""
        has_state = array(TYPE_CODES[1], [0])
        (state,) = call.arrays("game_state", self, vertex, Packed("has_state", has_state, 1))
        return state.tobytes() if has_state[0] else None

    def expand(
        self,
        vertices: Integers,
        successors: Iterable[Integers],
        *,
        owners: Integers | None = None,
        priorities: Integers | None = None,
    ) -> "array[int]":
        """Gives each vertex its successors by their ids, and closes it: all of that, or nothing.

        The successors are interned. It returns the vertex of each, in the order of the new edges.
        """
        ids: list[Integer] = []
        sizes = []
        for listed in successors:
            before = len(ids)
            ids.extend(listed)
            sizes.append(len(ids) - before)
        targets = array(TYPE_CODES[4], [0]) * len(ids)
        packed = Packed("successors", ids, 8)
        self._expand(vertices, sizes, packed, owners, priorities, Packed("targets", targets))
        return targets

    def _expand(
        self,
        vertices: Integers,
        sizes: list[int],
        ids: Packed,
        owners: Integers | None,
        priorities: Integers | None,
        targets: Packed | None = None,
    ) -> None:
        """As `expand`, with the successors end to end."""
        sources = Packed("vertices", vertices)

        def beside(name: str, values: Integers | None, size: int) -> Packed | None:
            if values is None:
                return None
            return parallel(**{"vertices": sources, name: Packed(name, values, size, booleans=True)})[1]

        given = beside("owners", owners, 1), beside("priorities", priorities, 8)
        degrees = beside("successors", sizes, ctypes.sizeof(ctypes.c_size_t))
        self._may_have_ids = True
        self._change("game_expand", sources, *given, degrees, len(sources), ids, len(ids), targets)

    def decide(self, vertex: Integer, **options: Unpack[Options]) -> int | None:
        """Who wins from `vertex` however the game is finished, unless that depends on the open vertices."""
        with Watch(options) as watch:
            return verdict(call.integer("game_decide", self, vertex, watch))

    def known(self, vertex: Integer) -> int | None:
        """Who wins from `vertex`, if earlier calls have found that out. It solves nothing."""
        return verdict(call.integer("game_known", self, vertex))

    def decided(self, player: Integer, **options: Unpack[Options]) -> list[int]:
        """All vertices that `player` wins however the game is finished."""
        with Watch(options) as watch:
            return call.integers("game_decided", self, player, watch)

    def explore(self, start: Integer, most: Integer = 1, **options: Unpack[Options]) -> Exploration:
        """As `decide`, but cheap enough to call after every vertex. It suggests up to `most` open vertices.

        It may give no winner until the game has grown by another half, but always does once none is open.
        """
        most = index(most)
        with Watch(options) as watch, self._turn.lock:
            winner = array(TYPE_CODES[1], [0])
            found = array(TYPE_CODES[4], [0]) * min(most, self.vertex_count)
            room = Packed("next", found) if found else None
            inputs = start, watch, Packed("winner", winner, 1), room, len(found) if most >= 0 else most
            count = call.integer("game_explore", self, *inputs)
        return Exploration(verdict(winner[0]), found[:count].tolist())

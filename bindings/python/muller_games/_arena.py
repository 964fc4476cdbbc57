"""The part of a game that is its graph."""

from array import array
from collections.abc import Iterable
from typing import Any, overload

from . import _calls as call
from ._arrays import Integers, columns, counted, edge_list
from ._enums import DeadEnds
from ._scalars import Integer
from ._stubs import stub

# Hosts call these in their innermost loops.
_add_vertex, _add_edge = stub("game_add_vertex", 2), stub("game_add_edge", 3)


class Arena(call.Changing, kind="game"):
    """The methods of `Game` for vertices and edges. Both are numbered from 0 in order of creation."""

    # The HOA text that the game was read from and its place there, until the rules change.
    _source: tuple[bytes, int, bool, tuple[str, ...]] | None = None
    _may_have_names = False

    def _change(self, function: str, *inputs: object) -> int:
        """Changes the rules of the game, and gives the function's output, if any."""
        outputs = stub(function, 1 + len(inputs))(self, *inputs)
        self._source = None
        return outputs[0] if outputs else 0

    def reserve(self, vertices: Integer, edges: Integer) -> None:
        """Makes room for this many more vertices and edges."""
        call.nothing("game_reserve", self, vertices, edges)

    def add_vertex(self, owner: Integer) -> int:
        """Adds a vertex at which `owner`, 0 or 1, picks the next one."""
        vertex: int = _add_vertex(self, owner)[0]
        self._source = None
        return vertex

    def add_vertices(self, owners: Integers) -> range:
        """Adds one vertex for each owner, all or none."""
        packed, count = counted("owners", owners, 1, booleans=True)
        first = self._change("game_add_vertices", packed, count) if count else self.vertex_count
        return range(first, first + count)

    def add_edge(self, source: Integer, target: Integer) -> None:
        """Adds an edge. Self-loops and repeats are allowed."""
        _add_edge(self, source, target)
        self._source = None

    @overload
    def add_edges(self, pairs: Iterable[Integers], /) -> None: ...

    @overload
    def add_edges(self, sources: Integers, targets: Integers) -> None: ...

    def add_edges(self, sources: Any, targets: Integers | None = None) -> None:
        """Adds the edges from `sources[i]` to `targets[i]`, or those in one list of pairs, all or none."""
        if targets is None:
            sources, targets = columns(sources)
        sources, ends, count = edge_list(sources, targets)
        if count:
            self._change("game_add_edges", sources, ends, count)

    @property
    def vertex_count(self) -> int:
        """The number of vertices."""
        return call.integer("game_vertex_count", self)

    @property
    def edge_count(self) -> int:
        """The number of edges, repeats included."""
        return call.integer("game_edge_count", self)

    def owner(self, vertex: Integer) -> int:
        """Who picks the next vertex at `vertex`."""
        return call.integer("game_owner", self, vertex)

    def owners(self) -> "array[int]":
        """The owner of each vertex."""
        return call.arrays("game_owners", self)[0]

    def edge(self, edge: Integer) -> tuple[int, int]:
        """The source and the target of the edge with this number."""
        source, target = call.values("game_edge", self, edge)
        return source, target

    def edges(self) -> "tuple[array[int], array[int]]":
        """The sources and the targets of all edges, as `add_edges` takes them."""
        sources, targets = call.arrays("game_edges", self)
        return sources, targets

    def successors(self, vertex: Integer) -> list[int]:
        """The successors of `vertex`, in the order of its edges."""
        return call.integers("game_successors", self, vertex)

    @property
    def start(self) -> int | None:
        """The vertex where plays start, if one is marked. Solving covers every vertex all the same."""
        return call.optional("game_start", self)

    @start.setter
    def start(self, vertex: Integer | None) -> None:
        call.nothing("game_set_start", self, call.absent_if_none("start", vertex))

    @property
    def dead_ends(self) -> DeadEnds:
        """Who wins at a vertex with no successor."""
        return DeadEnds._of(call.integer("game_dead_ends", self))

    @dead_ends.setter
    def dead_ends(self, rule: DeadEnds | str) -> None:
        if DeadEnds(rule) != self.dead_ends:
            self._change("game_set_dead_ends", DeadEnds(rule)._constant)

    def name(self, vertex: Integer) -> str | None:
        """The name of `vertex`, if it has one."""
        return call.text("game_name", self, vertex) or None

    def set_name(self, vertex: Integer, name: str | None) -> None:
        """Names a vertex, for drawings, explanations and files."""
        self._may_have_names = True
        call.nothing("game_set_name", self, vertex, call.string("name", "" if name is None else name))

    def id(self, vertex: Integer) -> int | None:
        """The id of `vertex` in the file that the game was read from, or else its number.

        A helper vertex that the reader added has none.
        """
        has_id, value = call.values("game_id", self, vertex)
        return int(value) if has_id else None

    def vertex_with_id(self, id: Integer) -> int | None:
        """The vertex that has this `id`, if any."""
        return call.optional("game_vertex_with_id", self, id)

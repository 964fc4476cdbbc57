"""The part of a game that says who wins."""

import ctypes
from array import array
from collections.abc import Iterable

from . import _calls as call
from ._arena import Arena
from ._arrays import Integers, Packed, counted, end_to_end, parallel
from ._enums import ConditionKind, Parity
from ._formula import Formula
from ._scalars import Integer


class Conditions(Arena):
    """The methods of `Game` for its condition. Mixing kinds raises `MixedConditionsError`."""

    @property
    def condition_kind(self) -> ConditionKind:
        """The kind of the condition. A new game has an empty list of winning sets."""
        return ConditionKind._of(call.integer("game_condition_kind", self))

    def add_winning_set(self, vertices: Integers) -> None:
        """Adds a set that wins for player 0 when exactly its vertices are seen infinitely often."""
        self._change("game_add_winning_set", *counted("vertices", vertices))

    def add_winning_sets(self, sets: Iterable[Integers]) -> None:
        """Adds many winning sets, all or none."""
        self._change("game_add_winning_sets", *end_to_end("sets", sets))

    def remove_winning_set(self, vertices: Integers) -> bool:
        """Removes every copy of this winning set, and tells whether there was one. Later sets move down."""
        return bool(self._change("game_remove_winning_set", *counted("vertices", vertices)))

    @property
    def winning_set_count(self) -> int:
        """The number of winning sets, repeated ones included."""
        return call.integer("game_winning_set_count", self)

    def winning_set(self, set: Integer) -> list[int]:
        """The vertices of the winning set with this number, in no promised order."""
        return call.integers("game_winning_set", self, set)

    def winning_sets(self) -> list[list[int]]:
        """All winning sets, as `add_winning_sets` takes them."""
        with self._turn.lock:
            return [self.winning_set(set) for set in range(self.winning_set_count)]

    def set_parity(self, parity: Parity | str) -> None:
        """Makes this a parity game, and says how its priorities are read. The default is max-even."""
        self._change("game_set_parity", Parity(parity)._constant)

    def parity(self) -> Parity:
        """How the priorities of a parity game are read."""
        return Parity._of(call.integer("game_parity", self))

    def set_priority(self, vertex: Integer, priority: Integer) -> None:
        """Gives a vertex a priority, and makes this a parity game."""
        self._change("game_set_priority", vertex, priority)

    def set_priorities(self, priorities: Integers, first: Integer = 0) -> None:
        """Gives `priorities[i]` to the vertex `first + i`, and makes this a parity game."""
        self._change("game_set_priorities", first, *counted("priorities", priorities, 8, booleans=True))

    def priority(self, vertex: Integer) -> int:
        """The priority of a vertex, which is 0 unless it was given one."""
        return call.integer("game_priority", self, vertex)

    def priorities(self) -> "array[int]":
        """The priority of each vertex."""
        return call.arrays("game_priorities", self)[0]

    def set_vertex_colours(self, vertex: Integer, colours: Integers) -> None:
        """Replaces the colours of a vertex."""
        self._change("game_set_vertex_colours", vertex, *counted("colours", colours))

    def set_edge_colours(self, edge: Integer, colours: Integers) -> None:
        """Replaces the colours of the edge with this number."""
        self._change("game_set_edge_colours", edge, *counted("colours", colours))

    def add_coloured_edge(self, source: Integer, target: Integer, colours: Integers) -> int:
        """Adds an edge that has these colours, and gives its number."""
        return self._change("game_add_coloured_edge", source, target, *counted("colours", colours))

    def add_vertex_colours(self, vertices: Integers, colours: Integers) -> None:
        """Adds `colours[i]` to the colours of `vertices[i]`."""
        pairs = parallel(
            vertices=Packed("vertices", vertices), colours=Packed("colours", colours, booleans=True)
        )
        self._change("game_add_vertex_colours", *pairs)

    def add_edge_colours(self, edges: Integers, colours: Integers) -> None:
        """Adds `colours[i]` to the colours of the edge with the number `edges[i]`."""
        numbers = Packed("edges", edges, ctypes.sizeof(ctypes.c_size_t))
        pairs = parallel(edges=numbers, colours=Packed("colours", colours, booleans=True))
        self._change("game_add_edge_colours", *pairs)

    def vertex_colours(self, vertex: Integer) -> list[int]:
        """The colours of a vertex, in increasing order."""
        return call.integers("game_vertex_colours", self, vertex)

    def edge_colours(self, edge: Integer) -> list[int]:
        """The colours of an edge, in increasing order. A step also has those of the edge's source."""
        return call.integers("game_edge_colours", self, edge)

    def set_formula(self, formula: Formula | str) -> None:
        """Lets player 0 win the infinite plays on which the formula holds. It replaces an earlier one."""
        self._change("game_set_formula", Formula(formula) if isinstance(formula, str) else formula)

    def formula(self) -> Formula:
        """The formula of an Emerson-Lei game."""
        return Formula._made_by("game_formula", self)

    def set_reachability(self, target: Integer) -> None:
        """Lets player 0 win as soon as the play sees the colour `target`."""
        self._change("game_set_reachability", target)

    def set_safety(self, avoid: Integer) -> None:
        """Lets player 1 win as soon as the play sees the colour `avoid`."""
        self._change("game_set_safety", avoid)

    def deciding_colour(self) -> int:
        """The colour that decides a reachability or safety game."""
        return call.integer("game_deciding_colour", self)

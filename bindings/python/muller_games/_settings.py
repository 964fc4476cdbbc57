"""The part of a game that changes the question and leaves the arena as it is."""

import ctypes

from . import _calls as call
from ._arrays import Integers, counted
from ._conditions import Conditions
from ._errors import InvalidArgumentError
from ._header import CONSTANTS
from ._scalars import Boolean, Integer, index


def verdict(winner: int) -> int | None:
    return None if winner == CONSTANTS["UNDECIDED"] else winner


def _assumption(winner: Integer | None) -> int:
    if winner is None:
        return CONSTANTS["UNDECIDED"]
    if index(winner) not in (0, 1):
        raise InvalidArgumentError(f"winner = {winner} is neither 0, 1 nor None")
    return index(winner)


class Settings(Conditions):
    """The methods of `Game` for asking many questions about one arena."""

    # Unless this is set, an explicit or a parity game has no colours.
    _may_have_idle_colours = True

    def set_edge_enabled(self, edge: Integer, enabled: Boolean) -> None:
        """Disables or enables an edge. A disabled one keeps its number and colours, and is else absent."""
        if self.is_edge_enabled(edge) != bool(enabled):
            self._change("game_set_edge_enabled", edge, bool(enabled))

    def set_edges_enabled(self, edges: Integers, enabled: Boolean) -> None:
        """As `set_edge_enabled`, for many edges: all of them, or none."""
        numbers, count = counted("edges", edges, ctypes.sizeof(ctypes.c_size_t))
        self._set("game_set_edges_enabled", numbers, count, bool(enabled))

    def is_edge_enabled(self, edge: Integer) -> bool:
        """Whether the edge with this number is enabled, as each new edge is."""
        return call.boolean("game_is_edge_enabled", self, edge)

    def disabled_edges(self) -> list[int]:
        """The numbers of the disabled edges, in increasing order."""
        return call.integers("game_disabled_edges", self)

    def assume_winner(self, vertex: Integer, winner: Integer | None) -> None:
        """Ends every play that comes to `vertex`, and gives it to `winner`. `None` takes that back."""
        self._set("game_assume_winner", vertex, _assumption(winner))

    def assume_winners(self, vertices: Integers, winner: Integer | None) -> None:
        """As `assume_winner`, for many vertices: all of them, or none."""
        self._set("game_assume_winners", *counted("vertices", vertices), _assumption(winner))

    def assumed_winner(self, vertex: Integer) -> int | None:
        """The winner that is assumed at `vertex`, if any."""
        return verdict(call.integer("game_assumed_winner", self, vertex))

    def assumed_vertices(self, winner: Integer) -> list[int]:
        """The vertices at which `winner` is assumed to win, in increasing order."""
        return call.integers("game_assumed_vertices", self, winner)

    def clear_condition(self) -> None:
        """Removes the winning sets, priorities, formula or deciding colour, to make way for any other kind.

        The arena, names, ids, colours, disabled edges and assumed winners stay.
        """
        self._change("game_clear_condition")
        self._may_have_idle_colours = True

    def _set(self, function: str, *inputs: object) -> None:
        """A game that is as its file says has no setting, so a call that leaves none changed nothing."""
        call.nothing(function, self, *inputs)
        if self._source and (self.disabled_edges() or self.assumed_vertices(0) or self.assumed_vertices(1)):
            self._source = None

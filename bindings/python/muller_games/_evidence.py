"""Why a vertex is won: a play, and a sub-game."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Self

from . import _calls as call
from ._options import Options, Watch
from ._scalars import Integer

if TYPE_CHECKING:
    from ._game import Game


class _LassoHandle(call.Handle, kind="lasso"):
    pass


class _EvidenceHandle(call.Handle, kind="evidence"):
    pass


@dataclass(frozen=True)
class Lasso:
    """A play: a stem, and then a loop for ever. Each vertex is listed beside the edge that leaves it.

    A play that ends, at a dead end or a deciding colour, has no loop, and its last vertex has no edge.
    """

    winner: int
    stem_vertices: list[int]
    stem_edges: list[int]
    loop_vertices: list[int]
    loop_edges: list[int]

    @classmethod
    def _of(cls, solution: call.Handle, vertex: Integer, options: Options) -> Self:
        with Watch(options) as watch:
            handle = _LassoHandle._made_by("solution_lasso", solution, vertex, watch)
        return cls(
            call.integer("lasso_winner", handle),
            call.integers("lasso_stem_vertices", handle),
            call.integers("lasso_stem_edges", handle),
            call.integers("lasso_loop_vertices", handle),
            call.integers("lasso_loop_edges", handle),
        )


@dataclass(frozen=True)
class Evidence:
    """The part of a game in which a vertex is won: all moves of the loser, and those the winner needs."""

    winner: int
    vertices: list[int]
    """By their numbers in the whole game, in the order in which `game` numbers them."""
    edges: list[int]
    """The same for its edges."""
    game: "Game"
    """The sub-game as a game of its own, with the ids, names and condition of the whole."""

    @classmethod
    def _of(cls, solution: call.Handle, vertex: Integer, game_type: "type[Game]", options: Options) -> Self:
        with Watch(options) as watch:
            handle = _EvidenceHandle._made_by("solution_evidence", solution, vertex, watch)
        game = game_type._made_by("evidence_game", handle)
        game._may_have_names = True
        vertices, edges = call.integers("evidence_vertices", handle), call.integers("evidence_edges", handle)
        return cls(call.integer("evidence_winner", handle), vertices, edges, game)

"""Who wins where, and why."""

from array import array
from dataclasses import dataclass
from typing import TYPE_CHECKING, Self, Unpack

from . import _calls as call
from . import _files
from ._arrays import Integers
from ._cores import Core
from ._drawing import NOTEBOOK_SECONDS, NOTEBOOK_VERTICES, Drawing
from ._enums import CoreKind, Counter, Reason
from ._evidence import Evidence, Lasso
from ._files import File
from ._machine import Machine
from ._options import Options, Watch
from ._paper import Trace
from ._scalars import Boolean, Integer
from ._strategy import Mealy, Strategy

if TYPE_CHECKING:
    from ._game import Game


class _WitnessHandle(call.Handle, kind="witness"):
    pass


@dataclass(frozen=True)
class Witness:
    """Whether player 0 can hold a winning set or a whole arena, and if not, why."""

    reason: Reason
    vertex: int | None
    """The vertex that has no successor in the set, or that player 1 can avoid."""
    subset: int | None
    """The number of the held subset that player 1 cannot leave within the set."""
    trap: list[int]
    """The vertices among which player 1 keeps the play, away from `vertex`."""

    @classmethod
    def _of(cls, function: str, *inputs: object, options: Options) -> Self:
        with Watch(options) as watch:
            handle = _WitnessHandle._made_by(function, *inputs, watch)
        return cls(
            Reason._of(call.integer("witness_reason", handle)),
            call.optional("witness_vertex", handle),
            call.optional("witness_subset", handle),
            call.integers("witness_trap", handle),
        )


class Solution(call.Handle, kind="solution"):
    """The winners of a game as it was when solved. It never changes, and many threads can read it at once."""

    _game_type: "type[Game]"
    _source: tuple[bytes, int, bool, tuple[str, ...]] | None

    def game(self) -> "Game":
        """A copy of the game as it was when solved."""
        game = self._game_type._made_by("solution_game", self)
        game._source, game._may_have_names = self._source, True
        return game

    @property
    def vertex_count(self) -> int:
        """The number of vertices that the game had."""
        return call.integer("solution_vertex_count", self)

    def statistics(self) -> dict[str, int]:
        """The work of the solve, and since then of this solution's controllers, evidence and certificates."""
        return call.counts("solution_statistics", self)

    def winner(self, vertex: Integer) -> int:
        """Who wins the plays that start at `vertex`."""
        return call.integer("solution_winner", self, vertex)

    def winners(self) -> "array[int]":
        """The winner at each vertex."""
        return call.arrays("solution_winners", self)[0]

    def region(self, player: Integer) -> list[int]:
        """The vertices that `player` wins, in increasing order."""
        return call.integers("solution_region", self, player)

    def strategy(self, player: Integer, **options: Unpack[Options]) -> Strategy:
        """A controller that wins from the region of `player`. The options hold afresh for each step."""
        return Strategy._of(self, player, options)

    def positional_strategy(self, player: Integer, **options: Unpack[Options]) -> list[int | None]:
        """The edge that `player` always takes at each vertex that it owns and wins, unless the play ends.

        Raises `UnsupportedError` if the solver's strategy has memory.
        """
        count = self.vertex_count
        with Watch(options) as watch:
            (edges,) = call.arrays("solution_positional_strategy", self, player, watch, length=count)
        return list(map(call.none_if_absent, edges))

    def permissive_edges(self, player: Integer, **options: Unpack[Options]) -> list[int]:
        """Edges of `player` within its region, such that it wins every play that keeps to them.

        Raises `UnsupportedError` where `positional_strategy` does. A `strategy` with `patience` serves then.
        """
        most = self.game().edge_count
        with Watch(options) as watch:
            return call.arrays("solution_permissive_edges", self, player, watch, length=most)[0].tolist()

    def lasso(self, vertex: Integer, **options: Unpack[Options]) -> Lasso:
        """A short play from `vertex` that its winner wins, within the `evidence`."""
        return Lasso._of(self, vertex, options)

    def evidence(self, vertex: Integer, **options: Unpack[Options]) -> Evidence:
        """A small sub-game in which the winner at `vertex` wins."""
        return Evidence._of(self, vertex, self._game_type, options)

    def core(
        self,
        vertex: Integer,
        kind: CoreKind | str = CoreKind.CONDITION,
        candidates: Integers | None = None,
        **options: Unpack[Options],
    ) -> Core:
        """A minimal set of `candidates`, by default all, that the winner at `vertex` cannot concede."""
        return Core._of(self, vertex, CoreKind(kind), candidates, options)

    def mealy(self, player: Integer, start: Integer | None = None, **options: Unpack[Options]) -> Mealy:
        """The controller of `player` as a finite machine, for plays from `start` or its whole region."""
        with Watch(options) as watch:
            return Mealy._made_by("mealy_new", self, player, call.absent_if_none("start", start), watch)

    def machine(self, player: Integer, start: Integer | None = None, **options: Unpack[Options]) -> Machine:
        """As `mealy`, minimised. It speaks in ids, and can be pickled or written as C."""
        with Watch(options) as watch:
            return Machine._made_by("machine_new", self, player, call.absent_if_none("start", start), watch)

    def witness(self, set: Integer, **options: Unpack[Options]) -> Witness:
        """Whether player 0 holds the winning set with this number, and if not, why."""
        return Witness._of("solution_witness", self, set, options=options)

    def certificate(self, **options: Unpack[Options]) -> str:
        """A proof of all winners, for `Game.verify`. That of a parity game is a `paritysol` file."""
        with Watch(options) as watch:
            return call.text("solution_certificate", self, watch)

    def write_certificate(self, file: File, **options: Unpack[Options]) -> None:
        """Writes the `certificate`, as `Game.write` writes a game."""
        with Watch(options) as watch:
            _files.save(call.Text._made_by("solution_certificate", self, watch), file, watch)

    def explanation(self, vertex: Integer | None = None, **options: Unpack[Options]) -> str:
        """Why the winner at `vertex` wins, in plain words; by default, at the start or in each region."""
        with Watch(options) as watch:
            return call.text("solution_explanation", self, call.absent_if_none("vertex", vertex), watch)

    def drawing(self, set: Integer | None = None, **options: Unpack[Options]) -> Drawing:
        """The game with its regions, and the witness of a winning set or a lasso."""
        with Watch(options) as watch:
            return Drawing(call.text("solution_drawing", self, call.absent_if_none("set", set), watch))

    def parity_move(self, vertex: Integer) -> int | None:
        """The successor that the winner of a parity game always moves to from `vertex`, if it owns that."""
        return call.optional("solution_parity_move", self, vertex)

    def paritysol(self, **options: Unpack[Options]) -> str:
        """The winners and both strategies of a parity game, in the format of Oink and PGSolver."""
        with Watch(options) as watch:
            return call.text("solution_paritysol", self, watch)

    def is_realizable(self) -> bool:
        """Whether a controller meets the specification. The game must be as it was read from extended HOA."""
        return call.boolean("solution_is_realizable", self)

    def hoa_controller(self, **options: Unpack[Options]) -> str:
        """The controller of a realizable specification, as a Mealy machine in HOA."""
        with Watch(options) as watch:
            return call.text("solution_hoa_controller", self, watch)

    def aiger(self, binary: Boolean = False, **options: Unpack[Options]) -> bytes:
        """The controller as a circuit: the content of an `.aag` file or, if `binary`, of an `.aig` file."""
        with Watch(options) as watch:
            return bytes(call.Text._made_by("solution_aiger", self, binary, watch))

    def counter_strategy(self, **options: Unpack[Options]) -> str:
        """How the environment defeats every controller of an unrealizable specification, in HOA."""
        with Watch(options) as watch:
            return call.text("solution_counter_strategy", self, watch)

    def trace(self) -> Trace:
        """What Horn's algorithm did, if one of the paper's algorithms solved the game."""
        return Trace._of(self)

    def counter(self, counter: Counter | str) -> int:
        """The elementary steps of one kind that one of the paper's algorithms took."""
        return call.integer("solution_counter", self, Counter(counter)._constant)

    def __repr__(self) -> str:
        won, lost = (len(call.arrays("solution_region", self, player)[0]) for player in (0, 1))
        undecided = self.vertex_count - won - lost
        rest = f", {undecided} undecided" if undecided else ""
        return f"<Solution: player 0 wins {won} of {self.vertex_count} vertices{rest}>"

    def _repr_svg_(self) -> str | None:
        return self.drawing()._repr_svg_(NOTEBOOK_SECONDS) if self.vertex_count <= NOTEBOOK_VERTICES else None

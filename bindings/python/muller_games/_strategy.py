"""Controllers: step by step, and unfolded."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Self, Unpack

from . import _calls as call
from ._drawing import Drawing
from ._options import Options, Watch
from ._scalars import Integer

if TYPE_CHECKING:
    from ._game import Game
    from ._solution import Solution


class Strategy(call.Changing, kind="strategy"):
    """A controller that is told each vertex of a play, in order, and answers with a move.

    With the option `patience` it is a shield: the play may take any of its `allowed_moves`.
    """

    # The library keeps the callbacks for each later step.
    _watch: Watch | None = None
    # For the ends of edges.
    _game: "Game"

    @classmethod
    def _of(cls, solution: "Solution", player: Integer, options: Options) -> Self:
        if options:
            with Watch(options) as watch:
                strategy = cls._made_by("strategy_new_with_options", solution, player, watch)
            strategy._watch = watch
        else:
            strategy = cls._made_by("strategy_new", solution, player)
        strategy._game = solution.game()
        return strategy

    def _step(self, function: str, argument: Integer) -> int | None:
        if self._watch is None:
            return call.optional(function, self, argument)
        with self._turn.lock, self._watch:
            return call.optional(function, self, argument)

    def next(self, at: Integer) -> int | None:
        """Tells it the next vertex, and gives the move where the player owns that vertex and has one.

        A play starts anywhere in the player's region. An impossible step raises `IllegalStepError`.
        """
        return self._step("strategy_next", at)

    def follow_edge(self, edge: Integer) -> int | None:
        """As `next`, told the edge taken, which matters where parallel edges differ in colour."""
        return self._step("strategy_follow_edge", edge)

    def allowed_edges(self) -> list[int]:
        """The edges that the play may take from its last vertex. The opponent may take any of its own."""
        return call.integers("strategy_allowed_edges", self)

    def allowed_moves(self) -> list[int]:
        """The vertices that the `allowed_edges` lead to, each once."""
        return list(dict.fromkeys(self._game.edge(edge)[1] for edge in self.allowed_edges()))

    @property
    def chosen_edge(self) -> int | None:
        """The edge of the move that the last step gave."""
        return call.optional("strategy_chosen_edge", self)

    @property
    def player(self) -> int:
        """For whom the controller wins."""
        return call.integer("strategy_player", self)

    @property
    def memory(self) -> tuple[int, ...]:
        """What it remembers. A play that is at a vertex again with an equal memory has closed a loop."""
        return tuple(call.integers("strategy_memory", self))

    def reset(self) -> None:
        """Forgets the play, so that the next vertex starts a new one."""
        call.nothing("strategy_reset", self)

    def copy(self) -> Self:
        """An independent controller at the same point of the same play."""
        copy = self._made_by("strategy_clone", self)
        copy._game = self._game
        if self._watch is not None:
            # The two share their callbacks, which serve one call at a time.
            copy._watch, copy._turn = self._watch, self._turn
        return copy

    def __copy__(self) -> Self:
        return self.copy()

    def __deepcopy__(self, _: object) -> Self:
        return self.copy()


@dataclass(frozen=True)
class Transition:
    """In `state`, on coming to `vertex`, a Mealy machine goes to `next_state` and answers `move`."""

    state: int
    vertex: int
    next_state: int
    move: int | None
    edge: int | None
    """If set, the transition is only for plays that came by this edge, and overrides the one without."""
    chosen_edge: int | None
    """The edge of the move, in a game with colours."""


class Mealy(call.Handle, kind="mealy"):
    """A controller as a finite machine that reads vertices and writes moves. It starts in state 0."""

    @property
    def player(self) -> int:
        """For whom the machine wins."""
        return call.integer("mealy_player", self)

    @property
    def state_count(self) -> int:
        """The number of states."""
        return call.integer("mealy_state_count", self)

    def _transition(self, index: int) -> Transition:
        state, vertex, next_state, move = call.values("mealy_transition", self, index)
        edge, chosen_edge = map(call.none_if_absent, call.values("mealy_transition_edges", self, index))
        return Transition(state, vertex, next_state, call.none_if_absent(move), edge, chosen_edge)

    def transitions(self) -> list[Transition]:
        """All transitions, by state and vertex."""
        return [self._transition(index) for index in range(call.integer("mealy_transition_count", self))]

    def step(self, state: Integer, vertex: Integer, edge: Integer | None = None) -> Transition:
        """The transition from `state` on coming to `vertex`, or `IllegalStepError` if no play has one."""
        return self._transition(
            call.integer("mealy_step", self, state, vertex, call.absent_if_none("edge", edge))
        )

    def json(self, **options: Unpack[Options]) -> str:
        """The machine as JSON, with vertices by their ids."""
        with Watch(options) as watch:
            return call.text("mealy_json", self, watch)

    def drawing(self, **options: Unpack[Options]) -> Drawing:
        """The machine's states and transitions."""
        with Watch(options) as watch:
            return Drawing(call.text("mealy_drawing", self, watch))

    def __reduce__(self) -> Any:
        raise TypeError("a Mealy cannot be pickled; pickle the Machine that `Solution.machine` makes")

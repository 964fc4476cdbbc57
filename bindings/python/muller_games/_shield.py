"""A shield in the states of an `Explorer`."""

from collections.abc import Hashable
from typing import Generic, Self, TypeVar

from ._errors import IllegalStepError
from ._states import States
from ._strategy import Strategy

State = TypeVar("State", bound=Hashable)


class Shield(Generic[State]):
    """Follows a play, and tells which states may come next. Every play that keeps to those is won.

    `Explorer.shield` makes one.
    """

    def __init__(self, strategy: Strategy, states: States[State], start: State) -> None:
        self._strategy, self._states, self._start = strategy, states, start
        self.reset()

    def reset(self) -> None:
        """Starts a new play at the same state as the first."""
        self._strategy.reset()
        self._go(self._start, self._states.vertex(self._start))

    def copy(self) -> Self:
        """An independent shield at the same point of the same play."""
        copy = object.__new__(type(self))
        vars(copy).update(vars(self), _strategy=self._strategy.copy())
        return copy

    __copy__ = copy

    def _go(self, state: State, vertex: int) -> None:
        move = self._strategy.next(vertex)
        allowed = self._strategy.allowed_moves()
        self._state, self._allowed = state, dict(zip(self._states.at(allowed), allowed, strict=True))
        self._move = None if move is None else self._states.state(move)

    @property
    def state(self) -> State:
        """Where the play is."""
        return self._state

    @property
    def move(self) -> State | None:
        """The controller's own move, where its player has one. It is always allowed."""
        return self._move

    def allowed_moves(self) -> list[State]:
        """The states that may come next. The opponent may move to any successor."""
        return list(self._allowed)

    def next(self, state: State) -> State | None:
        """Takes either player's move, and gives the new `move`.

        One that is not allowed raises `IllegalStepError`, and changes nothing.
        """
        if state not in self._allowed:
            reason = self._objection(state)
            raise IllegalStepError(f"state = {state!r} is not an allowed move from {self._state!r}: {reason}")
        self._go(state, self._allowed[state])
        return self._move

    def _objection(self, state: State) -> str:
        successors = self._strategy._game.successors(self._states.vertex(self._state))
        vertex = dict(zip(self._states.at(successors), successors, strict=True)).get(state)
        if vertex is not None:
            try:
                self._strategy.copy().next(vertex)
            except IllegalStepError as error:
                # The rest of the library's message speaks of vertices.
                return str(error).rpartition(": ")[2]
        return "no move that was explored leads there"

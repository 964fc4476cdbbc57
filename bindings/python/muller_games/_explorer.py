"""Games that are given by functions on states."""

import time
from collections.abc import Callable, Hashable, Iterable
from typing import Generic, TypeVar, Unpack

from ._arrays import Integers, refuse_mask
from ._enums import DeadEnds, Parity
from ._errors import InvalidArgumentError
from ._formula import Formula
from ._game import Game
from ._options import Options
from ._scalars import Integer

State = TypeVar("State", bound=Hashable)

# A batch is this share of the states so far, which bounds both the calls and the states expanded in vain.
_BATCH_SHARE = 32


class Explorer(Generic[State]):
    """Explores a game only as far as a verdict needs. Any hashable object can be a state.

    `game` is the part that has been explored.
    """

    def __init__(
        self,
        successors: Callable[[State], Iterable[State]],
        *,
        owner: Callable[[State], Integer] = lambda _: 0,
        priority: Callable[[State], Integer] | None = None,
        reach: Callable[[State], object] | None = None,
        avoid: Callable[[State], object] | None = None,
        formula: Formula | str | None = None,
        colours: Callable[[State], Integers] | None = None,
        name: Callable[[State], str] | None = None,
        dead_ends: DeadEnds | str = DeadEnds.PLAYER_ONE_WINS,
    ) -> None:
        """The condition is one of `priority` (max-even), `reach`, `avoid`, and `formula` with `colours`.

        With none, player 0 wins every infinite play. Each function is called when its state is expanded.
        """
        if sum(condition is not None for condition in (priority, reach, avoid, formula)) > 1:
            raise InvalidArgumentError("give only one of priority, reach, avoid and formula")
        if (formula is None) != (colours is None):
            raise InvalidArgumentError("formula and colours must be given together")
        self.game = Game()
        self.game.dead_ends = dead_ends
        if formula is not None:
            self.game.set_formula(formula)
        elif (goal := reach or avoid) is not None:
            (self.game.set_reachability if reach else self.game.set_safety)(0)

            def colours(state: State) -> list[int]:
                return [0] if goal(state) else []

        else:
            self.game.set_parity(Parity.MAX_EVEN)
        self._successors, self._owner, self._priority = successors, owner, priority
        self._colours, self._name = colours, name
        self._ids: dict[State, int] = {}
        self._states: list[State] = []

    def _id(self, state: State) -> int:
        id = self._ids.get(state)
        if id is None:
            self._states.append(state)
            id = self._ids[state] = len(self._states) - 1
        return id

    def vertex(self, state: State) -> int:
        """The vertex of `state` in `game`. It is added if it is new."""
        return self.game.intern(self._id(state))[0]

    def state(self, vertex: Integer) -> State:
        """The state that `vertex` stands for."""
        id = self.game.id(vertex)
        if id is None or id >= len(self._states):
            raise InvalidArgumentError(f"vertex = {vertex} stands for no state")
        return self._states[id]

    def winner(self, state: State, **options: Unpack[Options]) -> int:
        """Who wins from `state`. After an exception or a timeout, another call goes on where this one was."""
        start, timeout, begun = self.vertex(state), options.get("timeout"), time.monotonic()
        while True:
            if timeout is not None:
                options["timeout"] = max(0.0, float(timeout) - (time.monotonic() - begun))
            winner, vertices = self.game.explore(start, 1 + len(self._states) // _BATCH_SHARE, **options)
            if winner is not None:
                return winner
            self._expand(vertices)

    def _expand(self, vertices: list[int]) -> None:
        # All but the last call can be repeated, so a failure at any point loses nothing.
        states = [self.state(vertex) for vertex in vertices]
        if self._name is not None:
            for vertex, state in zip(vertices, states, strict=True):
                self.game.set_name(vertex, self._name(state))
        if self._colours is not None:
            pairs: list[tuple[int, Integer]] = []
            for vertex, state in zip(vertices, states, strict=True):
                colours = list(self._colours(state))
                refuse_mask("colours", colours)
                pairs += [(vertex, colour) for colour in colours]
            self.game.add_vertex_colours([pair[0] for pair in pairs], [pair[1] for pair in pairs])
        self.game.expand(
            vertices,
            (map(self._id, self._successors(state)) for state in states),
            owners=map(self._owner, states),
            priorities=None if self._priority is None else map(self._priority, states),
        )

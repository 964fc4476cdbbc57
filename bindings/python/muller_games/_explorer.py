"""Games that are given by functions on states."""

import time
from collections import deque
from collections.abc import Callable, Hashable, Iterable, Iterator
from itertools import compress
from typing import Generic, NamedTuple, TypeVar, Unpack

from ._colouring import Colouring, Colours
from ._drawing import Drawing
from ._enums import DeadEnds, Parity
from ._errors import InterruptedError, InvalidArgumentError, TimeoutError
from ._formula import Formula
from ._game import Game
from ._options import Options, Progress, Watch
from ._scalars import Boolean, Integer
from ._shield import Shield
from ._solution import Solution
from ._states import States, plain_name

State = TypeVar("State", bound=Hashable)

# A batch is this share of the states so far, which bounds both the calls and the states expanded in vain.
_BATCH_SHARE = 32
# Below the first size, the calls cost more than a batch's states. Above the second, a timeout comes late.
_SMALL_BATCH, _LARGE_BATCH = 128, 16384
# A depth-first search goes on from the first suggestion, for at least this share of a batch.
_DIVE_SHARE = 8


class Play(NamedTuple, Generic[State]):
    """A `Lasso` in states: the stem, and then the loop for ever. A play that ends has no loop."""

    winner: int
    stem: list[State]
    loop: list[State]


class Explorer(Generic[State]):
    """Explores a game only as far as a verdict needs. Any hashable object can be a state."""

    def __init__(
        self,
        successors: Callable[[State], Iterable[State]],
        *,
        owner: Callable[[State], Integer] | None = None,
        priority: Callable[[State], Integer] | None = None,
        reach: Callable[[State], object] | None = None,
        avoid: Callable[[State], object] | None = None,
        formula: Formula | str | None = None,
        colours: Colours[State] | None = None,
        name: Callable[[State], str] | None = None,
        dead_ends: DeadEnds | str = DeadEnds.PLAYER_ONE_WINS,
    ) -> None:
        """The condition is one of `priority` (max-even), `reach`, and `formula` with `colours`.

        With none, player 0 wins every infinite play. Under any, player 0 loses a play as soon as it comes to
        a state to `avoid`. Player 0 is the default `owner`, and `str` the default `name`. The other functions
        are called when their state is expanded.
        """
        if sum(condition is not None for condition in (priority, reach, formula)) > 1:
            raise InvalidArgumentError("give only one of priority, reach and formula")
        if (formula is None) != (colours is None):
            raise InvalidArgumentError("formula and colours must be given together")
        self._game = Game()
        self._game.dead_ends = dead_ends
        self._colouring = None if formula is None or colours is None else Colouring(formula, colours)
        # On its own, `avoid` makes a safety game. Beside a condition, player 1 is assumed to win there.
        is_safety = priority is None and reach is None and formula is None
        self._deciding, self._avoid = (avoid, None) if is_safety else (reach, avoid)
        if self._colouring is not None:
            self._game.set_formula(self._colouring.formula)
        elif self._deciding is not None:
            (self._game.set_safety if is_safety else self._game.set_reachability)(0)
        else:
            self._game.set_parity(Parity.MAX_EVEN)
        self._successors, self._owner, self._priority = successors, owner, priority
        self._states = States(self._game, plain_name if name is None else name)
        self._expanded = 0
        # Names cost more than the search, so there are none until somebody can see them.
        self._is_shown = False

    @property
    def game(self) -> Game:
        """The part that has been explored. From the first use on, its vertices have their states' names."""
        self._is_shown = True
        self._states.give_names()
        return self._game

    def vertex(self, state: State) -> int:
        """The vertex of `state` in `game`. It is added if it is new."""
        vertex = self._states.vertex(state)
        if self._is_shown:
            self._states.give_names()
        return vertex

    def state(self, vertex: Integer) -> State:
        """The state that `vertex` stands for."""
        return self._states.state(vertex)

    def colour(self, name: str) -> int:
        """The number in `game` of the colour with this name."""
        if self._colouring is None or name not in self._colouring.numbers:
            raise InvalidArgumentError(f"no colour has the name {name!r}")
        return self._colouring.numbers[name]

    def winner(self, state: State, **options: Unpack[Options]) -> int:
        """Who wins from `state`. After an exception or a timeout, another call goes on where this one was."""
        return self._decide(state, self._steps(options))

    def winners(self, *starts: State, **options: Unpack[Options]) -> dict[State, int]:
        """Explores all that `starts` and the states met so far lead to, and tells who wins from each."""
        steps = self._steps(options)
        self._explore_all(starts, steps)
        winners = self._game.solve(**next(steps)).winners()
        if self._states.aligned:
            return dict(zip(self._states.by_id(), winners, strict=False))
        return {state: winners[vertex] for state, vertex in self._states.with_vertices()}

    def lasso(self, state: State, **options: Unpack[Options]) -> Play[State]:
        """A short play from `state` that its winner wins."""
        steps = self._steps(options)
        self._decide(state, steps)
        lasso = self._game.solve_partially(**next(steps)).lasso(self.vertex(state), **next(steps))
        return Play(lasso.winner, self._states.at(lasso.stem_vertices), self._states.at(lasso.loop_vertices))

    def shield(
        self, start: State, player: Integer = 0, *, explore_all: Boolean = True, **options: Unpack[Options]
    ) -> Shield[State]:
        """A shield for the plays from `start`, which allows as many detours to each goal as `patience` says.

        Unless it may `explore_all`, which takes a finite game, it keeps to the states that are decided.
        """
        steps = self._steps(options.copy())
        if explore_all:
            self._explore_all([start], steps)
        if (winner := self._decide(start, steps)) != player:
            raise InvalidArgumentError(
                f"start = {start!r} is won by player {winner}, not by player = {player}"
            )
        strategy = self._game.solve_partially(**next(steps)).strategy(player, **options)
        return Shield(strategy, self._states, start)

    def explanation(self, state: State, **options: Unpack[Options]) -> str:
        """Why the winner from `state` wins, in plain words and with the names of states and colours."""
        steps = self._steps(options)
        text = self._named_solution(state, steps).explanation(**next(steps))
        names = self._colouring.numbers if self._colouring else {}
        return text + "".join(f"Colour {number} is {name!r}.\n" for name, number in names.items())

    def drawing(self, state: State, **options: Unpack[Options]) -> Drawing:
        """The part that has been explored, with the names of its states and a play from `state`."""
        steps = self._steps(options)
        return self._named_solution(state, steps).drawing(**next(steps))

    def _explore_all(self, starts: Iterable[State], steps: Iterator[Options]) -> None:
        for start in starts:
            self.vertex(start)
        frontier: deque[int] = deque()
        while frontier := frontier or deque(self._game.open_vertices()):
            next(steps)
            batch = [frontier.popleft() for _ in range(min(len(frontier), _LARGE_BATCH))]
            frontier += self._expand(batch, _SMALL_BATCH)

    def _named_solution(self, start: State, steps: Iterator[Options]) -> Solution:
        self._decide(start, steps)
        self._states.give_names()
        game = self._game.copy()
        game.start = self.vertex(start)
        return game.solve_partially(**next(steps))

    def _steps(self, options: Options) -> Iterator[Options]:
        """The options for each step of one call. Its limits and callbacks hold between the steps too."""
        Watch(options)
        timeout, terminate, progress = (
            options.get("timeout"),
            options.get("terminate"),
            options.get("progress"),
        )
        begun = time.monotonic()
        while True:
            if timeout is not None:
                options["timeout"] = left = float(timeout) - (time.monotonic() - begun)
                if left < 0:
                    raise TimeoutError(f"the timeout of {timeout} s has passed")
            if progress:
                progress(Progress("exploring", self._expanded, 0))
            if terminate and terminate():
                raise InterruptedError("the call was stopped by terminate")
            yield options

    def _decide(self, state: State, steps: Iterator[Options]) -> int:
        start = self.vertex(state)
        while True:
            met = len(self._states.ids)
            most = min(1 + met // _BATCH_SHARE, _LARGE_BATCH)
            winner, vertices = self._game.explore(start, most, **next(steps))
            if winner is not None:
                return winner
            # If the whole frontier is wanted, going on from it passes over nothing better.
            is_whole = len(vertices) == met - self._expanded
            few = min(most, _SMALL_BATCH)
            if self._owner is None and most > 1:
                # With one player a loop is a proof, and batches alone would close long loops late.
                self._expand(vertices[:1], max(few, most // _DIVE_SHARE), dives=True)
                del vertices[0]
            if vertices:
                self._expand(vertices, few if is_whole else 0)

    def _expand(self, vertices: list[int], least: int, dives: bool = False) -> range:
        """Expands the vertices, and then what they lead to, up to `least` in all. Gives the new open ones.

        Those are taken depth first if it `dives`.
        All but the last call to the game can be repeated, so a failure at any point loses nothing.
        """
        game, table = self._game, self._states
        states, met = table.at(vertices), len(table.ids)
        aligned, table.aligned = table.aligned, False
        targets: list[int] = []
        sizes: list[int] = []
        table.add_successors(states, self._successors, targets, sizes)
        further: list[int] = []
        waiting: deque[int] = deque()
        seen = met
        while len(states) < least:
            found, seen = range(seen, len(table.ids)), len(table.ids)
            waiting += reversed(found) if dives else found
            if not waiting:
                break
            further.append(waiting.pop() if dives else waiting.popleft())
            states.append(table.by_id()[further[-1]])
            table.add_successors(states[-1:], self._successors, targets, sizes)
        interned = [game.intern(id)[0] for id in range(met, max(further, default=-1) + 1)]
        vertices = vertices + [interned[id - met] for id in further]
        # This comes first, or a failure could leave a state to avoid marked as a goal.
        if self._avoid is not None and (lost := list(compress(vertices, map(self._avoid, states)))):
            game.assume_winners(lost, 1)
        if self._colouring is not None:
            game.add_vertex_colours(*self._colouring.pairs(vertices, states))
        elif self._deciding is not None and (marked := list(compress(vertices, map(self._deciding, states)))):
            game.add_vertex_colours(marked, [0] * len(marked))
        owners = None if self._owner is None else list(map(self._owner, states))
        priorities = None if self._priority is None else list(map(self._priority, states))
        first = game.vertex_count
        game._expand(vertices, sizes, targets, owners, priorities)
        self._expanded += len(vertices)
        last = game.vertex_count
        # The game numbers new ids in the order in which it meets them, as the table does.
        table.aligned = aligned and last == len(table.ids) and first == met + len(interned)
        if self._is_shown:
            table.give_names()
        return range(first, last)

"""Games that are given by functions on states."""

from collections.abc import Callable, Hashable, Iterable
from itertools import compress
from typing import Any, Generic, NamedTuple, TypeVar, Unpack

from ._arrays import Packed
from ._batch import Batch
from ._colouring import Colouring, Colours
from ._drawing import Drawing
from ._enums import ConditionKind, DeadEnds, Parity
from ._errors import InvalidArgumentError
from ._formula import Formula
from ._game import Game
from ._limits import Limits
from ._options import Options
from ._pace import LARGE_BATCH, Pace
from ._scalars import Boolean, Integer, index
from ._shield import Shield
from ._solution import Solution
from ._states import States, check_function, plain_name

State = TypeVar("State", bound=Hashable)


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
        check_function("successors", successors)
        given = {"owner": owner, "priority": priority, "reach": reach, "avoid": avoid, "name": name}
        for argument, function in given.items():
            if function is not None:
                check_function(argument, function)
        self._game = Game()
        self._game.dead_ends = dead_ends
        self._colouring = None if formula is None or colours is None else Colouring(formula, colours)
        # On its own, `avoid` makes a safety game. Beside a condition, player 1 is assumed to win there.
        is_safety = priority is None and reach is None and formula is None
        marked, lost = (avoid, None) if is_safety else (reach, avoid)
        if self._colouring is not None:
            self._game.set_formula(self._colouring.formula)
        elif marked is not None:
            (self._game.set_safety if is_safety else self._game.set_reachability)(0)
        else:
            self._game.set_parity(Parity.MAX_EVEN)
        self._successors = successors
        # What is asked of each state beside its successors.
        self._functions: dict[Hashable, Callable[[State], Any]] = {}
        for key, function in ("owner", owner), ("priority", priority), ("marked", marked), ("lost", lost):
            if function is not None:
                self._functions[key] = function
        if self._colouring is not None:
            self._functions.update(self._colouring.functions())
        self._states = States(self._game, plain_name if name is None else name)
        # The owners of the states that are expanded, if those have any.
        self._movers: set[int] = set()
        # Whether a state was met at which plays end. Only the library knows what lies behind those alone.
        self._has_ends = False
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
        return self._decide(state, Limits(options))

    def winners(self, *starts: State, **options: Unpack[Options]) -> dict[State, int]:
        """Explores all that `starts` and the states met so far lead to, and tells who wins from each."""
        limits = Limits(options)
        self._explore_all(starts, limits)
        return self._states.paired(self._game.solve(**self._step(limits)).winners())

    def lasso(self, state: State, **options: Unpack[Options]) -> Play[State]:
        """A short play from `state` that its winner wins."""
        limits = Limits(options)
        self._decide(state, limits)
        solution = self._game.known_solution(**self._step(limits))
        lasso = solution.lasso(self.vertex(state), **self._step(limits))
        return Play(lasso.winner, self._states.at(lasso.stem_vertices), self._states.at(lasso.loop_vertices))

    def shield(
        self, start: State, player: Integer = 0, *, explore_all: Boolean = True, **options: Unpack[Options]
    ) -> Shield[State]:
        """A shield for the plays from `start`, which allows as many detours to each goal as `patience` says.

        Unless it may `explore_all`, which takes a finite game, it keeps to the states that are decided.
        """
        limits = Limits(options)
        if explore_all:
            self._explore_all([start], limits)
        if (winner := self._decide(start, limits)) != player:
            raise InvalidArgumentError(
                f"start = {start!r} is won by player {winner}, not by player = {player}"
            )
        strategy = self._game.solve_partially(**self._step(limits)).strategy(player, **options)
        return Shield(strategy, self._states, start)

    def explanation(self, state: State, **options: Unpack[Options]) -> str:
        """Why the winner from `state` wins, in plain words and with the names of states and colours."""
        limits = Limits(options)
        text = self._named_solution(state, limits).explanation(**self._step(limits))
        names = self._colouring.numbers if self._colouring else {}
        text += "".join(f"Colour {number} is {name!r}.\n" for name, number in names.items())
        if "marked" in self._functions:
            is_safety = self._game.condition_kind is ConditionKind.SAFETY
            text += f"Colour 0 marks the states to {'avoid' if is_safety else 'reach'}.\n"
        if "lost" in self._functions:
            text += "Player 1 is assumed to win at the states to avoid.\n"
        return text

    def drawing(self, state: State, **options: Unpack[Options]) -> Drawing:
        """The part that has been explored, with the names of its states and a play from `state`."""
        limits = Limits(options)
        return self._named_solution(state, limits).drawing(**self._step(limits))

    def _step(self, limits: Limits) -> Options:
        return limits.step(self._states.expanded)

    def _named_solution(self, start: State, limits: Limits) -> Solution:
        self._decide(start, limits)
        self._states.give_names()
        game = self._game.copy()
        game.start = self.vertex(start)
        return game.solve_partially(**self._step(limits))

    def _explore_all(self, starts: Iterable[State], limits: Limits) -> None:
        table = self._states
        for start in starts:
            self.vertex(start)
        older, first = table.open_ids(), len(table.ids)
        for at in range(0, len(older), LARGE_BATCH):
            with self._batch(limits) as batch:
                batch.add(older[at : at + LARGE_BATCH])
            self._store(batch)
            self._step(limits)
        while first < len(table.ids):
            with self._batch(limits) as batch:
                first = batch.spread(first, LARGE_BATCH)
            self._store(batch)
            self._step(limits)

    def _decide(self, state: State, limits: Limits) -> int:
        table, start = self._states, self.vertex(state)
        pace = Pace(table.expanded)
        while True:
            met, expanded, is_solitaire = len(table.ids), table.expanded, len(self._movers) < 2
            most = pace.suggestions(met, expanded, is_solitaire)
            winner, vertices = self._game.explore(start, most, **self._step(limits))
            if winner is not None:
                return winner
            ids = table.ids_at(vertices)
            is_sweep = is_solitaire and not self._has_ends and pace.takes_sweep(expanded)
            # If the whole frontier is wanted, going on from it passes over nothing better.
            is_whole = is_sweep or len(ids) == met - expanded
            size = max(most, pace.growth(expanded)) if is_whole else most
            if is_sweep:
                frontier = table.open_ids(size)
                if ids[0] in frontier:
                    frontier.remove(ids[0])
                ids[1:] = frontier
            with self._batch(limits) as batch:
                if is_solitaire and most > 1 and met - expanded > 1:
                    batch.dive(ids.pop(0), pace.dive(expanded, size))
                first = len(table.ids)
                batch.add(ids)
                if is_whole:
                    first = batch.spread(first, size - len(ids))
            self._store(batch)
            pace.layer = 0 if is_sweep else len(table.ids) - first

    def _batch(self, limits: Limits) -> Batch[State]:
        return Batch(self._states, self._successors, self._functions, limits)

    def _store(self, batch: Batch[State]) -> None:
        """All but the last call to the game can be repeated, so a failure at any point loses nothing."""
        game, table, values = self._game, self._states, batch.values
        targets = Packed("successors", batch.targets, 8)
        table.intern(targets)
        vertices = table.vertices(batch.ids)
        # This comes first, or a failure could leave a state to avoid marked as a goal.
        if lost := list(compress(vertices, values.get("lost", ()))):
            self._has_ends = True
            game.assume_winners(lost, 1)
        if marked := list(compress(vertices, values.get("marked", ()))):
            self._has_ends = True
            game.add_vertex_colours(marked, [0] * len(marked))
        if self._colouring is not None:
            game.add_vertex_colours(*self._colouring.pairs(vertices, values))
        owners, priorities = values.get("owner"), values.get("priority")
        try:
            game._expand(vertices, batch.sizes, targets, owners, priorities)
        except (TypeError, InvalidArgumentError):
            _check("owner", owners, batch.states, 2)
            _check("priority", priorities, batch.states, 2**64)
            raise
        table.expanded += len(vertices)
        if owners and len(self._movers) < 2:
            self._movers.update((0, 1) if owners.count(owners[0]) < len(owners) else [index(owners[0])])
        if self._is_shown:
            table.give_names()


def _check(function: str, values: list[Integer] | None, states: list[State], end: int) -> None:
    """Names the first state for which the user's function gave no number below `end`."""
    for value, state in zip(values or [], states, strict=False):
        message = f"{function} gave {value!r} for the state {state!r}, not an integer from 0 to {end - 1}"
        try:
            number = index(value)
        except TypeError:
            raise TypeError(message) from None
        if not 0 <= number < end:
            raise InvalidArgumentError(message) from None

"""The states of an `Explorer`, and the vertices that stand for them."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from itertools import count, islice
from operator import itemgetter
from typing import Any, Generic, TypeVar

from ._errors import InvalidArgumentError
from ._game import Game
from ._scalars import Integer

State = TypeVar("State", bound=Hashable)

# The successors of this many states are looked up at once. More would wake the garbage collector.
_LOOKUP_BATCH = 64


def _items(table: Any, keys: list[Any]) -> Iterable[Any]:
    """`table[key]` for each key, in the quickest way."""
    items: Iterable[Any] = itemgetter(*keys)(table) if len(keys) > 1 else [table[key] for key in keys]
    return items


def plain_name(state: object) -> str:
    """`str`, with an escape for what a name in C cannot hold."""
    return str(state).replace("\0", r"\0").encode(errors="backslashreplace").decode()


class States(Generic[State]):
    """Gives states their ids in a game, in the order in which they are met."""

    def __init__(self, game: Game, name: Callable[[State], str]) -> None:
        self._game, self._name = game, name
        # Looking a state up adds it, and runs no Python code.
        self.ids: defaultdict[State, int] = defaultdict()
        self.ids.default_factory = self.ids.__len__
        self._by_id: list[State] = []
        self._named = 0
        # Whether each id is also its vertex's number, which saves a call for each state. A failed expansion
        # or a vertex of the user's own ends that.
        self.aligned = True

    def by_id(self) -> list[State]:
        if missing := len(self.ids) - len(self._by_id):
            self._by_id += list(islice(reversed(self.ids), missing))[::-1]
        return self._by_id

    def add_successors(
        self,
        states: list[State],
        successors: Callable[[State], Iterable[State]],
        ids: list[int],
        sizes: list[int],
    ) -> None:
        """Appends the ids of each state's successors, and their number."""
        for first in range(0, len(states), _LOOKUP_BATCH):
            found: list[State] = []
            before = 0
            for state in states[first : first + _LOOKUP_BATCH]:
                found.extend(successors(state))
                after = len(found)
                sizes.append(after - before)
                before = after
            ids += _items(self.ids, found)

    def vertex(self, state: State) -> int:
        aligned, self.aligned = self.aligned, False
        id = self.ids[state]
        vertex = self._game.intern(id)[0]
        self.aligned = aligned and vertex == id
        return vertex

    def state(self, vertex: Integer) -> State:
        id = self._game.id(vertex)
        if id is None or id >= len(self.ids):
            raise InvalidArgumentError(f"vertex = {vertex} stands for no state")
        return self.by_id()[id]

    def at(self, vertices: list[int]) -> list[State]:
        states = self.by_id()
        is_plain = self.aligned and max(vertices, default=0) < len(states)
        return list(_items(states, vertices) if is_plain else map(self.state, vertices))

    def with_vertices(self, first: int = 0) -> Iterable[tuple[State, int]]:
        """The states from this id on, each with its vertex."""
        states = self.by_id()[first:]
        return zip(states, count(first) if self.aligned else map(self.vertex, states), strict=False)

    def give_names(self) -> None:
        for state, vertex in self.with_vertices(self._named):
            self._game.set_name(vertex, self._name(state))
            self._named += 1

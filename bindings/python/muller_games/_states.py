"""The states of an `Explorer`, and the vertices that stand for them."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from itertools import islice
from operator import itemgetter
from typing import Any, Generic, TypeVar

from . import _calls as call
from ._arrays import Packed
from ._errors import InvalidArgumentError
from ._game import Game
from ._scalars import Integer

State = TypeVar("State", bound=Hashable)


def items(table: Any, keys: Sequence[Any]) -> Sequence[Any]:
    """`table[key]` for each key, in the quickest way."""
    found: Sequence[Any] = itemgetter(*keys)(table) if len(keys) > 1 else [table[key] for key in keys]
    return found


def _numbering(ids: dict[State, int]) -> dict[State, int]:
    """A table in which looking a state up adds it, and runs no Python code."""
    table: defaultdict[State, int] = defaultdict(None, ids)
    table.default_factory = table.__len__
    return table


def check_function(argument: str, function: object) -> None:
    if not callable(function):
        raise TypeError(f"{argument} must be a function of a state, not {type(function).__name__}")


def plain_name(state: object) -> str:
    """`str`, with an escape for what a name in C cannot hold."""
    return str(state).replace("\0", r"\0").encode(errors="backslashreplace").decode()


class States(Generic[State]):
    """Gives states their ids in a game, in the order in which they are met.

    `ids` is the truth. All else catches up with it when asked, so Ctrl-C can come at any point.
    """

    def __init__(self, game: Game, name: Callable[[State], str]) -> None:
        self._game, self._name = game, name
        self.ids: dict[State, int] = _numbering({})
        self._by_id: list[State] = []
        self._interned = self._named = self.expanded = 0
        # So many ids are also their vertices' numbers, which saves calls. A vertex of the user's ends that.
        self._plain = 0

    def __getstate__(self) -> dict[str, Any]:
        # The table's factory refers to the table, and copying that would never end.
        return {**vars(self), "ids": dict(self.ids)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state, ids=_numbering(state["ids"]))

    def by_id(self) -> list[State]:
        if missing := len(self.ids) - len(self._by_id):
            self._by_id += list(islice(reversed(self.ids), missing))[::-1]
        return self._by_id

    def note(self, first: int, states: list[State]) -> None:
        """Spares `by_id` the search for these states, whose ids begin at `first`."""
        if first == len(self._by_id):
            self._by_id += states

    def forget_latest(self) -> None:
        """Forgets the states that have no vertex yet."""
        del self._by_id[self._interned :]
        while len(self.ids) > self._interned:
            self.ids.popitem()

    def intern(self, ids: Packed | None = None) -> None:
        """Gives every state a vertex. The caller may have `ids` among which the new ones come in order."""
        if (count := len(self.ids)) > self._interned:
            is_plain = self._plain == self._interned == self._game.vertex_count
            self._game._intern_ids(Packed("ids", range(self._interned, count), 8) if ids is None else ids)
            self._plain, self._interned = count if is_plain else self._plain, count

    def vertices(self, ids: Sequence[int]) -> Sequence[int]:
        self.intern()
        return ids if self._plain == self._interned else self._game.intern_ids(ids)

    def vertex(self, state: State) -> int:
        return self.vertices([self.ids[state]])[0]

    def _id(self, vertex: Integer) -> int:
        id = self._game.id(vertex)
        if id is None or id >= len(self.ids):
            raise InvalidArgumentError(f"vertex = {vertex} stands for no state")
        return id

    def ids_at(self, vertices: list[int]) -> list[int]:
        return vertices if max(vertices, default=0) < self._plain else list(map(self._id, vertices))

    def open_ids(self, most: int | None = None) -> list[int]:
        """The ids of the oldest states that are not expanded yet."""
        self.intern()
        vertices = call.arrays("game_open_vertices", self._game)[0][:most].tolist()
        if not vertices or vertices[-1] < self._plain:
            return vertices
        return [id for id in map(self._game.id, vertices) if id is not None and id < len(self.ids)]

    def state(self, vertex: Integer) -> State:
        return self.by_id()[self._id(vertex)]

    def at(self, vertices: list[int]) -> list[State]:
        return list(items(self.by_id(), self.ids_at(vertices)))

    def paired(self, by_vertex: Sequence[int]) -> dict[State, int]:
        """Each state with the value at its vertex."""
        states = self.by_id()
        values = (
            by_vertex if self._plain == len(states) else items(by_vertex, self.vertices(range(len(states))))
        )
        return dict(zip(states, values, strict=False))

    def give_names(self) -> None:
        states = self.by_id()[self._named :]
        for state, vertex in zip(states, self.vertices(range(self._named, len(self.ids))), strict=True):
            self._game.set_name(vertex, self._name(state))
            self._named += 1

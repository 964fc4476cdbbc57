"""The searches by which an `Explorer` finds successors between its calls to the library."""

from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from itertools import islice
from typing import Any, Generic, Self, TypeVar

from ._limits import Limits
from ._states import States, items

State = TypeVar("State", bound=Hashable)

# The successors of this many states are looked up at once. More would wake the garbage collector.
_CHUNK = 64
# A search that goes state by state looks after this many whether it still has to.
_STRIDE = 2048


class Batch(Generic[State]):
    """All that the user's functions say of some states, for one `Game.expand`.

    It is filled inside a `with`. A search ends early at a limit, and an exception leaves no trace.
    """

    def __init__(
        self,
        table: States[State],
        successors: Callable[[State], Iterable[State]],
        functions: Mapping[Hashable, Callable[[State], Any]],
        limits: Limits,
    ) -> None:
        table.intern()
        self._table, self._successors, self._functions, self._limits = table, successors, functions, limits
        # These have an entry for each state.
        self.ids: list[int] = []
        self.states: list[State] = []
        self.sizes: list[int] = []
        self.values: dict[Hashable, list[Any]] = {key: [] for key in functions}
        # The ids of their successors, end to end.
        self.targets: list[int] = []

    def __enter__(self) -> Self:
        return self

    def __exit__(self, _type: object, error: BaseException | None, _traceback: object) -> None:
        if error is not None:
            # A search runs ahead only through states that are new to it.
            self._table.forget_latest()

    def add(self, ids: Sequence[int]) -> None:
        """Takes the states that have these ids."""
        self._expand_together(ids, items(self._table.by_id(), ids))

    def spread(self, first: int, most: int) -> int:
        """Goes breadth first through up to `most` states from the id `first` on. Gives the next id."""
        end = first + max(most, 0)
        while (waiting := self._table.by_id()[first:end]) and not self._is_late():
            before = len(self.ids)
            if len(waiting) >= _CHUNK:
                self._expand_together(range(first, first + len(waiting)), waiting)
            else:
                self._expand_in_turn(first, waiting, min(end - first, self._stride()))
            first += len(self.ids) - before
        return first

    def dive(self, id: int, most: int) -> None:
        """Goes depth first from the state with this id through new ones, up to `most` in all."""
        table, successors, sizes, targets = self._table.ids, self._successors, self.sizes, self.targets
        new, stack = len(table), [(id, self._table.by_id()[id])]
        while stack and most > 0 and not self._is_late():
            ids, states = [], []
            for _ in range(min(most, self._stride())):
                id, state = stack.pop()
                size, top = 0, len(stack)
                for successor in successors(state):
                    target = table[successor]
                    if target == new:
                        new += 1
                        # The first successor ends up on top, as in the library's own search.
                        stack.insert(top, (target, successor))
                    targets.append(target)
                    size += 1
                sizes.append(size)
                ids.append(id)
                states.append(state)
                if not stack:
                    break
            self._describe(ids, states)
            most -= len(ids)

    def _expand_together(self, ids: Sequence[int], states: Sequence[State]) -> None:
        successors, sizes, stride = self._successors, self.sizes, self._stride()
        for start in range(0, len(states), stride):
            if self._is_late():
                return
            some = states[start : start + stride]
            for first in range(0, len(some), _CHUNK):
                found: list[State] = []
                before = 0
                for state in some[first : first + _CHUNK]:
                    found.extend(successors(state))
                    after = len(found)
                    sizes.append(after - before)
                    before = after
                self.targets += items(self._table.ids, found)
            self._describe(ids[start : start + stride], some)

    def _expand_in_turn(self, first: int, queue: list[State], most: int) -> None:
        """Where few states wait at a time, the new ones join the queue at once."""
        table, successors, sizes, targets = self._table.ids, self._successors, self.sizes, self.targets
        new, old = len(table), len(queue)
        for state in islice(queue, most):
            size = 0
            for successor in successors(state):
                target = table[successor]
                if target == new:
                    new += 1
                    queue.append(successor)
                targets.append(target)
                size += 1
            sizes.append(size)
        self._table.note(first + old, queue[old:])
        del queue[most:]
        self._describe(range(first, first + len(queue)), queue)

    def _describe(self, ids: Iterable[int], states: Sequence[State]) -> None:
        self.ids += ids
        self.states += states
        for key, function in self._functions.items():
            # `map` would take a StopIteration from the function for the end of the states.
            self.values[key] += [function(state) for state in states]

    def _stride(self) -> int:
        return _CHUNK if self._limits.exist else _STRIDE

    def _is_late(self) -> bool:
        return bool(self.ids) and self._limits.are_reached(self._table.expanded + len(self.ids))

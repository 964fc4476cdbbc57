"""Python objects as the sets of a symbolic game: the table of operations, and who holds which set."""

import ctypes
import operator
from collections.abc import Callable, Generator, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import count
from typing import Any

from . import _calls as call
from ._errors import OperationError

_SET, _HOST = ctypes.c_size_t, ctypes.c_void_p
_BINARY = ctypes.CFUNCTYPE(ctypes.c_int, _HOST, _SET, _SET, ctypes.POINTER(_SET))
_IS_EMPTY = ctypes.CFUNCTYPE(ctypes.c_int, _HOST, _SET, ctypes.POINTER(ctypes.c_bool))
_FORCE = ctypes.CFUNCTYPE(ctypes.c_int, _HOST, ctypes.c_uint8, _SET, _SET, ctypes.POINTER(_SET))
_RELEASE = ctypes.CFUNCTYPE(None, ctypes.py_object, _SET)

# The host pointer is the dictionary of sets. So a release runs no Python code, and no signal can undo it.
_release = _RELEASE(operator.delitem)


class _Table(ctypes.Structure):
    _fields_ = (
        ("size", ctypes.c_size_t),
        ("unite", _BINARY),
        ("intersect", _BINARY),
        ("subtract", _BINARY),
        ("is_empty", _IS_EMPTY),
        ("force", _FORCE),
        ("release", _RELEASE),
    )


def _serve(raised: list[BaseException]) -> Generator[Callable[[], int], BaseException, None]:
    """Runs each request that it is sent, and answers with a function that gives the status."""
    succeeded, failed = (0).__index__, (1).__index__
    status = succeeded
    while True:
        try:
            while True:
                operation, _, *arguments = (yield status).args
                operation(*arguments)
                operation, status = None, succeeded
        except GeneratorExit:
            return
        except BaseException as error:
            raised[:] = [error]
            operation, status = None, failed


def _and_not(a: Any, b: Any) -> Any:
    return a & ~b


class Host:
    """What a game shares with its solutions and strategies. It stands for the table in a call."""

    _kind = "muller_set_operations"

    def __init__(
        self, states: Any, force: Callable[[int, Any, Any], Any], is_empty: Callable[[Any], object] | None
    ) -> None:
        sets: dict[int, Any] = {}
        handles = count()
        has_difference = hasattr(states, "__sub__") and not hasattr(states, "__invert__")
        subtract = operator.sub if has_difference else _and_not
        is_nothing = is_empty or partial(operator.eq, subtract(states, states))

        def binary(operation: Callable[[Any, Any], Any], a: int, b: int, out: Any) -> None:
            out[0] = handle = next(handles)
            sets[handle] = operation(sets[a], sets[b])

        def test(a: int, out: Any) -> None:
            out[0] = bool(is_nothing(sets[a]))

        def step(player: int, targets: int, among: int, out: Any) -> None:
            binary(partial(force, player), targets, among, out)

        # A pending signal raises as soon as Python code runs: in a function, before any `try`, and ctypes
        # would drop the exception and return garbage. So a callback only makes an object that keeps its
        # arguments. Turning that into the status resumes a generator inside its `try`.
        self._raised: list[BaseException] = []
        server = _serve(self._raised)
        next(server)
        request = type("Request", (BaseException,), {"__index__": property(server.send)})
        unite, intersect, minus = (
            _BINARY(partial(request, partial(binary, operation)))
            for operation in (operator.or_, operator.and_, subtract)
        )
        others = _IS_EMPTY(partial(request, test)), _FORCE(partial(request, step)), _release
        self._table = _Table(ctypes.sizeof(_Table), unite, intersect, minus, *others)
        self._address, self._turn = ctypes.addressof(self._table), call.Turn()
        self.sets, self._handles = sets, handles

    @contextmanager
    def lending(self, *sets: object) -> Iterator[list[int]]:
        """The context of any call: it gives handles for `sets`, and passes on what an operation raised."""
        handles = [next(self._handles) for _ in sets]
        with self._turn.lock:
            try:
                self.sets.update(zip(handles, sets, strict=True))
                yield handles
            except OperationError:
                raise self._raised.pop() from None
            finally:
                for handle in handles:
                    self.sets.pop(handle, None)

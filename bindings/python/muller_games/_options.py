"""The keyword arguments of long calls, and how Ctrl-C reaches those calls."""

import ctypes
import threading
from collections.abc import Callable, Generator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Self, SupportsFloat, TypedDict

from . import _calls as call
from . import _exit
from ._enums import Algorithm
from ._errors import InterruptedError
from ._scalars import Boolean, Integer

# A callback has to wait for the GIL, for 5 ms if another thread is busy.
_SECONDS_BETWEEN_CALLBACKS = 0.04

# The options that are lists of names, and the function that takes each name.
_LISTS = {"outputs": "options_add_output", "switch_off": "options_switch_off"}

_TERMINATE = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p)
_PROGRESS = ctypes.CFUNCTYPE(None, ctypes.c_void_p, ctypes.c_char_p, ctypes.c_uint64, ctypes.c_uint64)


@dataclass(frozen=True)
class Progress:
    """How far a call has come: `done` units of a phase, out of `total`, which is 0 if it is not known."""

    phase: str
    done: int
    total: int


class Options(TypedDict, total=False):
    """The keyword arguments that every long call takes. `None` means the default."""

    algorithm: Algorithm | str | None
    """Which algorithm decides connectivity."""
    threads: Integer | None
    """The most threads that test winning sets. The result is the same for any number."""
    timeout: SupportsFloat | None
    """Seconds after which the call raises `TimeoutError`."""
    memory_budget: Integer | None
    """Bytes that the call may take before it raises `OverBudgetError`."""
    state_limit: Integer | None
    """The most memory states of an unfolded controller."""
    strict: Boolean | None
    """Whether a reader raises `ParseError` for a file that would get a `FileWarning`."""
    start_id: Integer | None
    """The id of the vertex at which a reader starts the game, whatever the file says."""
    portable: Boolean | None
    """Whether the PGSolver writer avoids what PGSolver, Oink or Spot would refuse."""
    moore: Boolean | None
    """Whether a reader gives a specification Moore semantics: the controller sets its signals first."""
    outputs: Sequence[str] | None
    """The propositions that a reader takes as the outputs of an automaton with no `controllable-AP:`."""
    effort: Integer | None
    """Bounds the search for a small machine or circuit, or for permissive edges. The default is 10."""
    patience: Integer | None
    """Makes a `Strategy` a shield, which allows this many detours on the way to each goal."""
    switch_off: Sequence[str] | None
    """The names of `techniques` to do without, or `["all"]`. No winner changes."""
    terminate: Callable[[], object] | None
    """Is asked many times a second. A true answer raises `InterruptedError`."""
    progress: Callable[[Progress], object] | None
    """Is told the `Progress` many times a second."""


def techniques() -> list[str]:
    """The names of the shortcuts that the solvers may take. They may change between versions."""
    return call.text("options_techniques").split()


class Watch(call.Handle, kind="options"):
    """The options of a call. As a context, it passes on what a callback or a signal handler raised."""

    # Making the main thread's default options costs more than solving a small game, so they are used again.
    # Their callbacks are held here even while in use, or the collector could close them along with a Watch.
    _defaults: ClassVar[dict[int, tuple[Any, list[BaseException]]]] = {}
    _spares: ClassVar[list[int]] = []
    _poller: object = None

    def __init__(self, options: Mapping[str, Any]) -> None:
        is_default = not options and threading.get_ident() == threading.main_thread().ident
        if is_default and self._spares:
            self._address = self._spares.pop()
            self._callbacks, self._raised = self._defaults[self._address]
            return
        self._raised = []
        self._make(options)
        if is_default:
            self._defaults[self._address] = self._callbacks, self._raised

    def __del__(self) -> None:
        if self._address in self._defaults:
            self._raised.clear()
            self._spares.append(self._address)
        else:
            super().__del__()

    def _make(self, options: Mapping[str, Any]) -> None:
        self._open("options_new")
        for name, value in options.items():
            if name not in Options.__annotations__:
                raise TypeError(f"{name!r} is none of the options {', '.join(Options.__annotations__)}")
            if name in _LISTS and value is not None:
                self._add_names(name, value)
            elif value is not None and name not in ("terminate", "progress"):
                call.nothing(
                    f"options_set_{name}", self, Algorithm(value)._constant if name == "algorithm" else value
                )
        terminate, progress = options.get("terminate"), options.get("progress")
        # Python runs signal handlers on the main thread only, so other threads can do without the GIL.
        if terminate or progress or threading.current_thread() is threading.main_thread():
            self._set_callbacks(terminate, progress)

    def _add_names(self, option: str, names: Sequence[str]) -> None:
        # A text would pass for its letters, and an iterator would be used up by the first call.
        if isinstance(names, str) or not isinstance(names, Sequence):
            raise TypeError(f"{option} must be a sequence of names, not {type(names).__name__}")
        for name in names:
            call.nothing(_LISTS[option], self, call.string(option, name))

    def _set_callbacks(self, terminate: Any, progress: Any) -> None:
        # A pending signal raises as soon as Python code runs: in a function, before any `try`, and ctypes
        # would drop the exception. So one callback resumes a generator inside its `try`. The other is no
        # Python code at all, but the constructor of an exception, which keeps its arguments for the first.
        latest = Exception()
        poller = _poll(terminate, progress, latest, self._raised)
        next(poller)
        self._poller = poller
        self._callbacks = _TERMINATE(poller.send), _PROGRESS(latest.__init__)  # type: ignore[misc]
        call.nothing("options_set_callback_interval", self, _SECONDS_BETWEEN_CALLBACKS)
        call.nothing("options_set_terminate", self, self._callbacks[0], None)
        if progress:
            call.nothing("options_set_progress", self, self._callbacks[1], None)

    def __enter__(self) -> Self:
        if self._poller:
            _exit.running[self._poller] = threading.get_ident()
        return self

    def __exit__(self, _type: object, error: BaseException | None, _traceback: object) -> None:
        _exit.running.pop(self._poller, None)
        if self._raised and isinstance(error, InterruptedError):
            raise self._raised.pop() from None


def _poll(
    terminate: Any, progress: Any, latest: Exception, raised: list[BaseException]
) -> Generator[bool, None, None]:
    """Answers each time whether to stop."""
    stop = False
    while True:
        try:
            while True:
                yield stop
                if latest.args:
                    _, phase, done, total = latest.args
                    progress(Progress(phase.decode(), done, total))
                stop = bool(terminate and terminate())
                _exit.stay_if_exiting()
        except GeneratorExit:
            return
        except BaseException as error:
            raised[:] = [error]
            stop = True

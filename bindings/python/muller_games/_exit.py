"""Keeps daemon threads from calling back into an interpreter that is gone, which would crash the process."""

import atexit
import sys
import threading
import time
from typing import Any

# Bounds the wait for a call that blocks, and so makes no callback.
_PATIENCE_SECONDS = 1.0

running: dict[Any, int] = {}
"""The generator behind the callbacks of each call in progress, and the thread of that call."""

_exiting_thread: int | None = None


def stay_if_exiting() -> None:
    """Holds a daemon thread in its callback for good, once the interpreter is about to stop it anyway."""
    if _exiting_thread not in (None, threading.get_ident()):
        threading.Event().wait()


class _LastHandler:
    """`atexit` lets go of its handlers after it has run them all. Until then, one may wait for a call."""

    _has_run = False

    def __call__(self) -> None:
        self._has_run = True

    def __del__(self) -> None:
        global _exiting_thread
        if not self._has_run:
            return
        _exiting_thread, deadline = threading.get_ident(), time.monotonic() + _PATIENCE_SECONDS
        others = sys._current_frames().keys() - {_exiting_thread}
        while time.monotonic() < deadline and any(
            thread in others and not poller.gi_running for poller, thread in running.copy().items()
        ):
            time.sleep(0.001)


atexit.register(_LastHandler())

"""The options of one call of an `Explorer`, which makes many calls to the library."""

import time

from ._errors import InterruptedError, TimeoutError
from ._options import Options, Progress, Watch


class Limits:
    """Holds the timeout and the callbacks of a call over all its steps, and between them."""

    def __init__(self, options: Options) -> None:
        Watch(options)
        self._options, self._begun = options.copy(), time.monotonic()
        self._timeout = options.get("timeout")
        self._terminate, self._progress = options.get("terminate"), options.get("progress")
        self.exist = self._timeout is not None or bool(self._terminate or self._progress)
        self._reached: Exception | None = None

    def are_reached(self, expanded: int) -> bool:
        """Whether the next `step` will raise. Work that stops here can still be stored."""
        if self._reached is not None:
            return True
        if self._progress:
            self._progress(Progress("exploring", expanded, 0))
        if self._terminate and self._terminate():
            self._reached = InterruptedError("the call was stopped by terminate")
        elif self._timeout is not None:
            self._options["timeout"] = left = float(self._timeout) - (time.monotonic() - self._begun)
            if left < 0:
                self._reached = TimeoutError(f"the timeout of {self._timeout} s has passed")
        return self._reached is not None

    def step(self, expanded: int) -> Options:
        """The options for the next call to the library."""
        self.are_reached(expanded)
        if self._reached is not None:
            raise self._reached
        return self._options

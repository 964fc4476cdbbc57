"""One exception for each status of the C ABI."""

import builtins
import ctypes
import errno
import os

from ._header import CONSTANTS, plain


class Error(Exception):
    """Any failure of the library. The call has changed nothing."""


class InvalidArgumentError(Error, ValueError):
    """An argument is out of range: an unknown vertex, say, or a player other than 0 and 1."""


class MixedConditionsError(Error, ValueError):
    """The call belongs to another kind of condition than the game has."""


class UnsupportedError(Error):
    """The algorithm or the format does not cover the game."""


class ParseError(Error, ValueError):
    """A file is not well formed. The message reads `FILE:LINE:COLUMN: what is wrong`."""


class IoError(Error, OSError):
    """A file could not be read or written. For a common `errno` it is also the built-in error."""


class _FileNotFoundError(IoError, FileNotFoundError):
    pass


class _PermissionError(IoError, PermissionError):
    pass


class _IsADirectoryError(IoError, IsADirectoryError):
    pass


class OutOfMemoryError(Error, MemoryError):
    """The system refused an allocation."""


class OverBudgetError(Error, MemoryError):
    """The call needs more than the option `memory_budget` allows."""


class LimitError(Error):
    """The input or the result passes a stated limit."""


class TimeoutError(Error, builtins.TimeoutError):
    """The time given by the option `timeout` has passed."""


class InterruptedError(Error):
    """The callback of the option `terminate` asked to stop."""


class IllegalStepError(Error, ValueError):
    """A controller was told a step that no play under its strategy takes."""


class RejectedError(Error):
    """A certificate does not prove its claim. The message names the vertex or set at fault."""


class OperationError(Error):
    """An operation on sets failed. What it raised comes out of the call in place of this."""


class InternalError(Error):
    """A fault in the library."""


_BY_NAME: dict[str, type[Error]] = {
    "INVALID_ARGUMENT": InvalidArgumentError,
    "MIXED_CONDITIONS": MixedConditionsError,
    "UNSUPPORTED": UnsupportedError,
    "PARSE": ParseError,
    "IO": IoError,
    "OUT_OF_MEMORY": OutOfMemoryError,
    "OVER_BUDGET": OverBudgetError,
    "LIMIT": LimitError,
    "TIMEOUT": TimeoutError,
    "INTERRUPTED": InterruptedError,
    "ILLEGAL_STEP": IllegalStepError,
    "REJECTED": RejectedError,
    "OPERATION": OperationError,
}
_BY_STATUS = {CONSTANTS[f"ERROR_{name}"]: error for name, error in _BY_NAME.items()}
_last_error = plain("last_error", ctypes.c_char_p)
_last_os_error = plain("last_os_error", ctypes.c_int)
_BY_ERRNO = {
    errno.ENOENT: _FileNotFoundError,
    errno.EACCES: _PermissionError,
    errno.EISDIR: _IsADirectoryError,
}


def error_for(status: int) -> Error:
    """The exception for the call that has just failed on this thread."""
    message, code = _last_error().decode(errors="replace"), _last_os_error()
    if not code:
        return _BY_STATUS.get(status, InternalError)(message)
    # This turns a code of Windows into an errno.
    number = OSError(code, None, None, code).errno if os.name == "nt" else code
    return _BY_ERRNO.get(number or 0, IoError)(number, message)

"""Paths and file objects, as the sources and destinations of texts."""

import errno
import io
import os
import sys
import warnings
from collections.abc import Iterable, Mapping
from typing import IO, Any, TypeAlias

from . import _calls as call
from ._errors import IoError
from ._options import Watch

Path: TypeAlias = str | os.PathLike[str]
File: TypeAlias = Path | IO[bytes] | IO[str]
"""A path, or an open file in text or binary mode."""

# After a short write, this much is offered at a time, so that the rest is not copied again and again.
_PIECE = 1 << 16


class FileWarning(UserWarning):
    """A reader's doubt about a file. The message reads `FILE:LINE:COLUMN: note: what is doubtful`."""


def warn(notes: Iterable[str]) -> None:
    """Raises each note as a warning at the line that called this package."""
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for note in notes:
        warnings.warn(note, FileWarning, stacklevel=level)


def encoded_path(path: Path) -> bytes:
    return call.string("path", os.fsencode(path))


def encoded_name(name: str) -> bytes:
    """What errors call an input. A path need not be UTF-8, but this must."""
    return call.string("name", name.encode(errors="replace"))


def encoded(data: str | bytes) -> bytes:
    return data.encode() if isinstance(data, str) else memoryview(data).tobytes()


def name_of(file: File) -> str:
    return os.fspath(file) if isinstance(file, str | os.PathLike) else str(getattr(file, "name", "<stream>"))


def load(file: File, options: Mapping[str, Any]) -> bytes:
    if not isinstance(file, str | os.PathLike):
        return _read_all(file)
    with Watch(options) as watch:
        return bytes(call.Text._made_by("text_read_path", encoded_path(file), watch))


def save(text: call.Text, file: File, watch: Watch) -> None:
    """Writes to a path whole or not at all, compressed if it ends in `.gz` or `.bz2`."""
    if isinstance(file, str | os.PathLike):
        call.nothing("text_write_path", text, encoded_path(file), watch)
        return
    # Wrappers such as tempfile's are no `TextIOBase`, but have its attribute.
    is_text = isinstance(file, io.TextIOBase) or hasattr(file, "encoding")
    if not is_text:
        _write_all(file, bytes(text))
    elif isinstance(file, io.TextIOWrapper) and _loses_short_writes(file):
        file.flush()
        _write_all(file.buffer, bytes(text).decode().encode(file.encoding, file.errors or "strict"))
    else:
        _write_all(file, bytes(text).decode())


def _loses_short_writes(file: io.TextIOWrapper) -> bool:
    """Whether it lies straight on a raw file, as under `python -u`, and needs no byte-order mark."""
    return isinstance(file.buffer, io.RawIOBase) and not "".encode(file.encoding)


def _write_all(file: IO[Any], data: str | bytes) -> None:
    done = 0
    while done < len(data):
        piece = data[done : done + _PIECE] if done else data
        count: object = file.write(piece)
        if count is None and isinstance(file, io.RawIOBase):
            raise IoError(
                errno.EAGAIN, f"{name_of(file)}: writing would block after {done} of {len(data)} bytes"
            )
        # A writer that gives no count has taken everything.
        taken = count if type(count) is int else len(piece)
        if taken <= 0:
            raise IoError(f"{name_of(file)}: the file took only {done} of {len(data)} bytes")
        done += min(taken, len(piece))


def _read_all(file: IO[Any]) -> bytes:
    """In non-blocking mode, `read` gives what has come so far, and that can look like a whole game."""
    pieces = []
    while (piece := file.read()) is not None:
        pieces.append(encoded(piece))
        # A terminal would wait for a second end of file.
        if not piece or not isinstance(file, io.IOBase) or file.closed or file.isatty():
            return b"".join(pieces)
    raise IoError(errno.EAGAIN, f"{name_of(file)}: reading would block before the end of the file")

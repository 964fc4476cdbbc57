"""Paths and file objects, as the sources and destinations of texts."""

import io
import os
import sys
import warnings
from collections.abc import Iterable, Mapping
from typing import IO, Any, TypeAlias

from . import _calls as call
from ._options import Watch

Path: TypeAlias = str | os.PathLike[str]
File: TypeAlias = Path | IO[bytes] | IO[str]
"""A path, or an open file in text or binary mode."""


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
        return encoded(file.read())
    with Watch(options) as watch:
        return bytes(call.Text._made_by("text_read_path", encoded_path(file), watch))


def save(text: call.Text, file: File, watch: Watch) -> None:
    """Writes to a path whole or not at all, compressed if it ends in `.gz` or `.bz2`."""
    if isinstance(file, str | os.PathLike):
        call.nothing("text_write_path", text, encoded_path(file), watch)
        return
    # Wrappers such as tempfile's are no `TextIOBase`, but have its attribute.
    is_text = isinstance(file, io.TextIOBase) or hasattr(file, "encoding")
    writer: IO[Any] = file
    writer.write(bytes(text).decode() if is_text else bytes(text))

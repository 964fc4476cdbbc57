"""Calls of the C ABI, as its conventions make them alike.

The arguments of a call are the function's inputs. They are checked against their C types, the outputs are
provided for, and a status becomes an exception. Each function here is named for the type of its result.
"""

import ctypes
import threading
from array import array
from collections.abc import Callable
from contextlib import nullcontext
from typing import Any, ClassVar, Self

from ._arrays import TYPE_CODES
from ._errors import InvalidArgumentError
from ._header import CONSTANTS, plain
from ._scalars import Integer, index
from ._stubs import item_sizes, stub

# The constants for no vertex, edge, set and node are all this one.
NONE = CONSTANTS["NO_VERTEX"]

# `threading.RLock` is a function, which takes longer than the class that it calls.
_RLock = type(threading.RLock())


class Handle:
    """Owns an object of the library, which lives as long as this one."""

    _kind: ClassVar[str]
    _free: ClassVar[Callable[[int], None]]
    _address = 0
    _turn: "Turn | None" = None

    def __init_subclass__(cls, kind: str | None = None) -> None:
        super().__init_subclass__()
        if kind is not None:
            cls._kind, cls._free = f"muller_{kind}", plain(f"{kind}_free", None, ctypes.c_void_p)

    def __init__(self) -> None:
        raise TypeError(f"a {type(self).__name__} is not made directly")

    def _open(self, function: str, *inputs: object) -> Self:
        """Takes over the handle that `function` makes."""
        if self._address:
            raise TypeError(f"this {type(self).__name__} is made already")
        (self._address,) = stub(function, len(inputs))(*inputs)
        return self

    @classmethod
    def _made_by(cls, function: str, *inputs: object) -> Self:
        return cls.__new__(cls)._open(function, *inputs)

    def __del__(self) -> None:
        address, self._address = self._address, 0
        type(self)._free(address)

    def __reduce__(self) -> Any:
        raise TypeError(
            f"a {type(self).__name__} cannot be pickled; pickle its game, or what you read from it"
        )


class Turn:
    """Gives one call at a time the use of a handle that can change, since calls run without the GIL."""

    __slots__ = ("lock", "taken")

    def __init__(self) -> None:
        self.lock = _RLock()
        self.taken = False


class Changing(Handle):
    """A handle that some calls change."""

    _turn: Turn

    def __new__(cls, *_: object, **__: object) -> Self:
        self = object.__new__(cls)
        self._turn = Turn()
        return self


class Text(Handle, kind="text"):
    _data = plain("text_data", ctypes.c_void_p, ctypes.c_void_p)
    _size = plain("text_size", ctypes.c_size_t, ctypes.c_void_p)

    def __bytes__(self) -> bytes:
        return bytes((ctypes.c_char * self._size(self._address)).from_address(self._data(self._address)))


def values(name: str, *inputs: object) -> list[Any]:
    return stub(name, len(inputs))(*inputs)


def nothing(name: str, *inputs: object) -> None:
    stub(name, len(inputs))(*inputs)


def integer(name: str, *inputs: object) -> int:
    result: int = stub(name, len(inputs))(*inputs)[0]
    return result


def boolean(name: str, *inputs: object) -> bool:
    return bool(integer(name, *inputs))


def optional(name: str, *inputs: object) -> int | None:
    return none_if_absent(integer(name, *inputs))


def text(name: str, *inputs: object) -> str:
    return bytes(Text._made_by(name, *inputs)).decode()


def counts(name: str, *inputs: object) -> dict[str, int]:
    return {key: int(value) for key, value in map(str.split, text(name, *inputs).splitlines())}


def arrays(name: str, *inputs: object, length: int | None = None) -> "list[array[int]]":
    """The arrays that a function fills. Without a bound on their `length`, a first call asks for it."""
    sizes = item_sizes(name, len(inputs))
    fill = stub(name, len(inputs) + len(sizes) + 1)
    turn = getattr(inputs[0], "_turn", None)
    with turn.lock if turn else nullcontext():
        count = fill(*inputs, *[None] * len(sizes), 0)[0] if length is None else length
        filled = [array(TYPE_CODES[size], [0]) * count for size in sizes]
        if count or length is not None:
            (count,) = fill(*inputs, *[one.buffer_info()[0] if one else None for one in filled], count)
    for one in filled:
        del one[count:]
    return filled


def integers(name: str, *inputs: object) -> list[int]:
    return arrays(name, *inputs)[0].tolist()


def none_if_absent(value: int) -> int | None:
    return None if value == NONE else value


def absent_if_none(name: str, value: Integer | None) -> int:
    if value is None:
        return NONE
    if (number := index(value)) == NONE:
        raise InvalidArgumentError(f"{name} = {number} is out of range")
    return number


def string(name: str, value: str | bytes) -> bytes:
    """A string for C, which would end at a NUL."""
    if not isinstance(value, str | bytes):
        raise TypeError(f"{name} must be a str, not {type(value).__name__}")
    data = value.encode() if isinstance(value, str) else value
    if b"\0" in data:
        raise InvalidArgumentError(f"{name} has a NUL character")
    return data

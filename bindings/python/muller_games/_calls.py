"""Calls of the C ABI, as its conventions make them alike.

The arguments of a call are the function's inputs. They are checked against their C types, the outputs are
provided for, and a status becomes an exception. Each function here is named for the type of its result.
"""

import ctypes
import operator
import threading
from array import array
from collections.abc import Callable
from contextlib import nullcontext
from functools import cache
from typing import Any, ClassVar, NoReturn, Self

from ._arrays import TYPE_CODES
from ._errors import InvalidArgumentError, error_for
from ._header import CONSTANTS, SCALARS, Parameter, parameters, plain

# The constants for no vertex, edge, set and node are all this one.
NONE = CONSTANTS["NO_VERTEX"]


class Handle:
    """Owns an object of the library, which lives as long as this one."""

    _kind: ClassVar[str]
    _free: ClassVar[Callable[[int], None]]
    _address = 0
    _turn: "Turn | None" = None

    def __init_subclass__(cls, kind: str | None = None) -> None:
        if kind is not None:
            cls._kind, cls._free = f"muller_{kind}", plain(f"{kind}_free", None, ctypes.c_void_p)

    def __init__(self) -> None:
        raise TypeError(f"a {type(self).__name__} is not made directly")

    def _open(self, function: str, *inputs: object) -> Self:
        """Takes over the handle that `function` makes."""
        if self._address:
            raise TypeError(f"this {type(self).__name__} is made already")
        (self._address,) = values(function, *inputs)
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

    def __init__(self) -> None:
        self.lock = threading.RLock()
        self.taken = False

    def run(self, function: Any, arguments: list[Any]) -> Any:
        with self.lock:
            if self.taken:
                raise RuntimeError("a callback cannot use the object that is being worked on")
            try:
                self.taken = True
                return function(*arguments)
            finally:
                self.taken = False


class Changing(Handle):
    """A handle that some calls change."""

    _turn: Turn

    def __new__(cls, *_: object, **__: object) -> Self:
        self = super().__new__(cls)
        self._turn = Turn()
        return self


class Text(Handle, kind="text"):
    _data = plain("text_data", ctypes.c_void_p, ctypes.c_void_p)
    _size = plain("text_size", ctypes.c_size_t, ctypes.c_void_p)

    def __bytes__(self) -> bytes:
        return bytes((ctypes.c_char * self._size(self._address)).from_address(self._data(self._address)))


def _refuse(parameter: Parameter, value: object) -> NoReturn:
    wanted = parameter.type.removeprefix("muller_").capitalize()
    raise TypeError(f"{parameter.name} must be a {wanted}, not {type(value).__name__}")


def _converter(parameter: Parameter) -> Callable[[Any], Any]:
    """What checks an argument, and makes it one that ctypes takes."""
    scalar = SCALARS.get(parameter.type)

    def integer(value: Any) -> int:
        number = operator.index(value)
        if number >> bits:
            raise InvalidArgumentError(f"{parameter.name} = {number} is out of range")
        return number

    def handle(value: Any) -> Any:
        return (
            value._address if getattr(value, "_kind", None) == parameter.type else _refuse(parameter, value)
        )

    if scalar is ctypes.c_double:
        return float
    if scalar is not None and not parameter.stars:
        bits = 8 * ctypes.sizeof(scalar)
        return integer
    if scalar is None and parameter.stars and parameter.type.startswith("muller_"):
        return handle
    return lambda value: value


class _Function:
    """A function that returns a status, and takes its outputs after this many inputs."""

    def __init__(self, name: str, inputs: int) -> None:
        declared = parameters(name)
        types = [
            ctypes.c_void_p if item.stars else SCALARS.get(item.type, ctypes.c_void_p) for item in declared
        ]
        self.call = plain(name, ctypes.c_int, *types)
        self.converters = [_converter(item) for item in declared[:inputs]]
        self.outputs = [SCALARS.get(item.type, ctypes.c_void_p) for item in declared[inputs:]]

    def __call__(self, inputs: tuple[object, ...], outputs: list[Any]) -> None:
        arguments = [*map(operator.call, self.converters, inputs), *outputs]
        # Of the handles in a call, only the first can be one that changes.
        turn = getattr(inputs[0], "_turn", None) if inputs else None
        status = turn.run(self.call, arguments) if turn else self.call(*arguments)
        if status:
            raise error_for(status)


_function = cache(_Function)


def values(name: str, *inputs: object) -> list[Any]:
    function = _function(name, len(inputs))
    outputs = [output() for output in function.outputs]
    function(inputs, list(map(ctypes.addressof, outputs)))
    return [output.value for output in outputs]


def nothing(name: str, *inputs: object) -> None:
    _function(name, len(inputs))(inputs, [])


def integer(name: str, *inputs: object) -> int:
    result: int = values(name, *inputs)[0]
    return result


def boolean(name: str, *inputs: object) -> bool:
    return bool(integer(name, *inputs))


def optional(name: str, *inputs: object) -> int | None:
    return none_if_absent(integer(name, *inputs))


def text(name: str, *inputs: object) -> str:
    return bytes(Text._made_by(name, *inputs)).decode()


def arrays(name: str, *inputs: object, length: int | None = None) -> "list[array[int]]":
    """The arrays that a function fills. Unless their `length` is known, a first call asks for it."""
    function = _function(name, len(inputs))
    *items, _, _ = function.outputs
    turn = getattr(inputs[0], "_turn", None)
    count = ctypes.c_size_t(length or 0)
    with turn.lock if turn else nullcontext():
        if length is None:
            function(inputs, [*[None for _ in items], 0, ctypes.addressof(count)])
        filled = [array(TYPE_CODES[ctypes.sizeof(item)], [0]) * count.value for item in items]
        if count.value or length is not None:
            addresses = [one.buffer_info()[0] if one else None for one in filled]
            function(inputs, [*addresses, count.value, ctypes.addressof(count)])
    return filled


def integers(name: str, *inputs: object) -> list[int]:
    return arrays(name, *inputs)[0].tolist()


def none_if_absent(value: int) -> int | None:
    return None if value == NONE else value


def absent_if_none(name: str, value: int | None) -> int:
    if value == NONE:
        raise InvalidArgumentError(f"{name} = {value} is out of range")
    return NONE if value is None else value


def string(name: str, value: str | bytes) -> bytes:
    """A string for C, which would end at a NUL."""
    if not isinstance(value, str | bytes):
        raise TypeError(f"{name} must be a str, not {type(value).__name__}")
    data = value.encode() if isinstance(value, str) else value
    if b"\0" in data:
        raise InvalidArgumentError(f"{name} has a NUL character")
    return data

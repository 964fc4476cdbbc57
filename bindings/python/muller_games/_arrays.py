"""Collections of integers as C arrays. ctypes would wrap a value that does not fit, so all are checked."""

import ctypes
import sys
from array import array
from collections.abc import Iterable
from typing import Any, TypeAlias

from ._errors import InvalidArgumentError
from ._scalars import Integer, index, is_boolean

Integers: TypeAlias = Iterable[Integer]
"""A list, a range, an `array.array`, a NumPy array or any other iterable of integers."""

TYPE_CODES = {array(code).itemsize: code for code in "LQIB"}
_pointer = ctypes.c_void_p.from_param


class Packed:
    """Unsigned integers of one size, side by side. It keeps their storage alive, and in place."""

    __slots__ = ("_as_parameter_", "_view")

    def __init__(self, name: str, values: Integers, size: int = 4, *, booleans: bool = False) -> None:
        """With `booleans`, a mask counts as zeros and ones. That suits one value for each vertex."""
        try:
            if type(values) is list:
                storage: Any = _from_list(name, values, size, booleans)
                address = storage.buffer_info()[0]
            elif hasattr(values, "__array__") and (numpy := sys.modules.get("numpy")):
                storage = _from_numpy(numpy, name, numpy.asarray(values), size, booleans)
                address = storage.ctypes.data
            else:
                storage = _from_iterable(name, values, size, booleans)
                address = storage.buffer_info()[0]
        except OverflowError:
            raise InvalidArgumentError(f"{name} has a value outside 0 to {256**size - 1}") from None
        self._view = memoryview(storage)
        # What ctypes passes for this object.
        self._as_parameter_ = _pointer(address)

    def __len__(self) -> int:
        return len(self._view)


def refuse_mask(name: str, values: Any) -> None:
    """As numbers of vertices, edges or colours, a sequence of booleans would mean only 0 and 1."""
    # `[n == 0]` is a fair way to pick one of the colours 0 and 1.
    if len(values) > (name == "colours") and type(values[0]) is not int and all(map(is_boolean, values)):
        raise TypeError(
            f"{name} is a mask of booleans, not a list of numbers; `numpy.flatnonzero` gives those"
        )


def _from_list(name: str, values: list[Any], size: int, booleans: bool) -> "array[int]":
    if not booleans:
        refuse_mask(name, values)
    try:
        return array(TYPE_CODES[size], values)
    except TypeError:
        return array(TYPE_CODES[size], map(index, values))


def _from_iterable(name: str, values: Integers, size: int, booleans: bool) -> "array[int]":
    if isinstance(values, array) and values.typecode == TYPE_CODES[size]:
        return values
    if isinstance(values, array | range):
        return array(TYPE_CODES[size], values)
    return _from_list(name, list(values), size, booleans)


def _from_numpy(numpy: Any, name: str, values: Any, size: int, booleans: bool) -> Any:
    if values.ndim != 1:
        raise InvalidArgumentError(f"{name} has {values.ndim} dimensions, not 1")
    if len(values) and values.dtype.kind not in "biu":
        raise TypeError(f"{name} has the type {values.dtype}, not that of integers")
    if values.dtype.kind == "b" and not booleans:
        refuse_mask(name, values[:2])
    if len(values) and (values.dtype.kind == "i" or values.itemsize > size):
        # One pass finds both faults: a negative value sets the sign, and a large one a high bit.
        bits = int(numpy.bitwise_or.reduce(values))
        if not 0 <= bits < 256**size:
            raise OverflowError
    if values.dtype == f"i{size}":
        values = values.view(f"u{size}")
    return numpy.require(values, f"u{size}", ["C_CONTIGUOUS", "ALIGNED"])


def parallel(**arrays: Packed) -> tuple[Packed, Packed, int]:
    """Two arrays whose items belong together, and their length."""
    (first_name, first), (second_name, second) = arrays.items()
    count = len(first._view)
    if count != len(second._view):
        raise InvalidArgumentError(f"{first_name} has {count} items, but {second_name} has {len(second)}")
    return first, second, count


def counted(name: str, values: Integers, size: int = 4, *, booleans: bool = False) -> tuple[Packed, int]:
    packed = Packed(name, values, size, booleans=booleans)
    return packed, len(packed._view)


def edge_list(sources: Integers, targets: Integers) -> tuple[Packed, Packed, int]:
    first, second = Packed("sources", sources), Packed("targets", targets)
    count = len(first._view)
    return (first, second, count) if count == len(second._view) else parallel(sources=first, targets=second)


def columns(pairs: Iterable[Integers]) -> tuple[Integers, Integers]:
    """The sources and the targets of edges that are given as pairs, or as an array with two columns."""
    if hasattr(pairs, "__array__") and (numpy := sys.modules.get("numpy")):
        table = numpy.asarray(pairs)
        if table.shape != (0,) and table.shape[1:] != (2,):
            raise InvalidArgumentError(f"pairs has the shape {table.shape}, not (n, 2)")
        sources, targets = table.reshape(-1, 2).T
        return sources, targets
    sources, targets = [], []
    for pair in pairs:
        try:
            source, target = pair
        except (TypeError, ValueError):
            raise InvalidArgumentError(f"pairs[{len(sources)}] = {pair!r} is not a pair") from None
        sources.append(source)
        targets.append(target)
    return sources, targets


def end_to_end(name: str, lists: Iterable[Integers]) -> tuple[Packed, Packed, int]:
    """The members of all lists, the size of each, and their number."""
    members, sizes = array(TYPE_CODES[4]), []
    for values in lists:
        packed = Packed(name, values)
        members.frombytes(packed._view.tobytes())
        sizes.append(len(packed))
    return Packed(name, members), *counted("sizes", sizes, ctypes.sizeof(ctypes.c_size_t))

"""Integers and booleans, Python's or NumPy's."""

import operator
import sys
from typing import Any, Protocol, SupportsIndex, TypeAlias


class _NumpyBoolean(Protocol):
    """Tells a type checker of `numpy.bool`, with no need of NumPy."""

    def item(self) -> bool: ...


Boolean: TypeAlias = bool | _NumpyBoolean
Integer: TypeAlias = SupportsIndex | _NumpyBoolean


def is_boolean(value: object) -> bool:
    numpy = sys.modules.get("numpy")
    return type(value) is bool or (numpy is not None and type(value) is numpy.bool_)


def index(value: Any) -> int:
    """As `operator.index`, which takes Python's booleans but not NumPy's."""
    return int(value) if is_boolean(value) else operator.index(value)

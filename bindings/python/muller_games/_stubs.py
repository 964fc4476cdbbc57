"""Compiles a Python function for each function of the C ABI, when it is first called.

A loop over the parameters, or ctypes' `argtypes`, would each cost more than the rest of a short call.
"""

import ctypes
from collections.abc import Callable
from functools import cache
from typing import Any

from ._arrays import Packed
from ._errors import InvalidArgumentError, error_for
from ._header import LIBRARY, SCALARS, Parameter, parameters
from ._scalars import index

_SOURCE = """
def {name}({inputs}):
    {setup}
    turn = {turn}
    if turn is None:
        status = function({arguments})
    else:
        with turn.lock:
            if turn.taken:
                raise RuntimeError("a callback cannot use the object that is being worked on")
            try:
                turn.taken = True
                status = function({arguments})
            finally:
                turn.taken = False
    if status:
        raise error_for(status)
    return [{results}]
"""


def _integer(value: Any, name: str, scalar: Any) -> Any:
    number = index(value)
    if number >> 8 * ctypes.sizeof(scalar):
        raise InvalidArgumentError(f"{name} = {number} is out of range")
    return scalar(number)


def _refuse(value: object, name: str, kind: str) -> None:
    raise TypeError(
        f"{name} must be a {kind.removeprefix('muller_').capitalize()}, not {type(value).__name__}"
    )


_NAMES = {
    **SCALARS,
    "Packed": Packed,
    "address": ctypes.c_void_p,
    "byref": ctypes.byref,
    "error_for": error_for,
    "integer": _integer,
    "pointer": ctypes.c_void_p.from_param,
    "refuse": _refuse,
}


def _is_handle(parameter: Parameter) -> bool:
    return parameter.stars == 1 and parameter.type.startswith("muller_") and parameter.type not in SCALARS


def _checked(x: str, parameter: Parameter) -> str:
    """An expression that checks the variable `x`, and makes it an argument for ctypes."""
    name, kind = parameter.name, parameter.type
    if _is_handle(parameter):
        fits = f"getattr({x}, '_kind', None) == {kind!r}"
        return f"pointer({x}._address) if {fits} else refuse({x}, {name!r}, {kind!r})"
    if parameter.stars or kind not in SCALARS:
        return f"{x}._as_parameter_ if type({x}) is Packed else pointer({x})"
    if kind == "double":
        return f"double(float({x}))"
    # ctypes passes a bare integer as an `int`.
    bits = 1 if kind == "bool" else 8 * ctypes.sizeof(SCALARS[kind])
    usual = x if bits <= 32 else f"{kind}({x})"
    return f"{usual} if type({x}) is int and not {x} >> {min(bits, 31)} else integer({x}, {name!r}, {kind})"


@cache
def stub(name: str, inputs: int) -> Callable[..., list[Any]]:
    """What calls a function that returns a status with this many inputs, and gives the outputs after them."""
    declared = parameters(name)
    given, outputs = [f"x{i}" for i in range(inputs)], [f"y{i}" for i in range(len(declared) - inputs)]
    setup = [f"c{x} = {_checked(x, parameter)}" for x, parameter in zip(given, declared, strict=False)]
    for y, parameter in zip(outputs, declared[inputs:], strict=True):
        setup.append(f"{y} = {parameter.type if parameter.type in SCALARS else 'address'}()")
    source = _SOURCE.format(
        name=name,
        inputs=", ".join(given),
        setup="; ".join(setup),
        # Of the handles in a call, only the first can be one that changes.
        turn="x0._turn" if inputs and _is_handle(declared[0]) else None,
        arguments=", ".join([f"c{x}" for x in given] + [f"byref({y})" for y in outputs]),
        results=", ".join(f"{y}.value" for y in outputs),
    )
    scope = {**_NAMES, "function": LIBRARY[f"muller_{name}"]}
    exec(compile(source, f"<muller_{name}>", "exec"), scope)
    compiled: Callable[..., list[Any]] = scope[name]
    return compiled


@cache
def item_sizes(name: str, inputs: int) -> list[int]:
    """For a function whose outputs are arrays, a capacity and a count: the size of each array's items."""
    return [ctypes.sizeof(SCALARS[parameter.type]) for parameter in parameters(name)[inputs:-2]]

"""The colours of an `Explorer`'s states, by number or by name."""

import re
from collections.abc import Callable, Iterable, Mapping
from itertools import compress
from typing import Any, Generic, TypeAlias, TypeVar

from ._arrays import Integers, refuse_mask
from ._errors import InvalidArgumentError
from ._formula import Formula

State = TypeVar("State")

Colours: TypeAlias = Callable[[State], Integers | Iterable[str]] | Mapping[str, Callable[[State], object]]
"""A function from a state to its colours, or a test of states for each name."""

_ATOM = re.compile(r"(\b(?:Inf|Fin)\s*\(\s*!?\s*)(\w+)")


class Colouring(Generic[State]):
    """A formula with numbers in place of any names, and the colours of states in those numbers."""

    def __init__(self, formula: Formula | str, colours: Colours[State]) -> None:
        self._colours = dict(colours) if isinstance(colours, Mapping) else colours
        used = [colour for _, colour in _ATOM.findall(str(formula))]
        names = [colour for colour in used if not colour.isdigit()]
        if names and len(names) < len(used):
            raise InvalidArgumentError("the formula has colours both by name and by number")
        if isinstance(colours, Mapping):
            names = list(colours)
            if unknown := [colour for colour in used if colour not in colours]:
                raise InvalidArgumentError(f"the formula's colour {unknown[0]!r} is none of {names}")
        self.numbers = {name: number for number, name in enumerate(dict.fromkeys(names))}
        self.formula = _ATOM.sub(self._numbered, str(formula)) if names else formula

    def _numbered(self, atom: re.Match[str]) -> str:
        # The padding keeps the columns that a syntax error names.
        return atom[1] + str(self.numbers[atom[2]]).ljust(len(atom[2]))

    def pairs(self, vertices: list[int], states: list[State]) -> tuple[list[int], list[Any]]:
        """The colours of these states, as `Game.add_vertex_colours` takes them."""
        bearers: list[int] = []
        borne: list[Any] = []
        if isinstance(self._colours, dict):
            for number, test in enumerate(self._colours.values()):
                bearers += compress(vertices, map(test, states))
                borne += [number] * (len(bearers) - len(borne))
            return bearers, borne
        for vertex, colours in zip(vertices, map(self._colours, states), strict=True):
            if isinstance(colours, str):
                raise TypeError(f"colours gave the text {colours!r}, not a collection of names")
            first = len(borne)
            for colour in colours:
                bearers.append(vertex)
                borne.append(colour)
            if len(borne) > first + 1 and type(borne[first]) is not int:
                refuse_mask("colours", borne[first:])
        if not self.numbers:
            return bearers, borne
        for name in set(borne):
            if not isinstance(name, str):
                raise TypeError(f"colours gave {name!r}, but the formula has colours by name")
        wanted = list(map(self.numbers.__contains__, borne))
        return list(compress(bearers, wanted)), [self.numbers[name] for name in compress(borne, wanted)]

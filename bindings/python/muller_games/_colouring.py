"""The colours of an `Explorer`'s states, by number or by name."""

import re
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from itertools import chain, compress
from typing import Any, Generic, TypeAlias, TypeVar

from ._arrays import Integers, refuse_mask
from ._errors import InvalidArgumentError
from ._formula import Formula
from ._states import check_function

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
            for name, test in colours.items():
                if not (isinstance(name, str) and re.fullmatch(r"\w+", name)):
                    raise InvalidArgumentError(f"the colour {name!r} is no text of letters, digits and _")
                check_function(f"colours[{name!r}]", test)
            if unknown := [colour for colour in used if colour not in colours]:
                raise InvalidArgumentError(f"the formula's colour {unknown[0]!r} is none of {names}")
        else:
            check_function("colours", colours)
        self.numbers = {name: number for number, name in enumerate(dict.fromkeys(names))}
        self.formula = _ATOM.sub(self._numbered, str(formula)) if names else formula

    def _numbered(self, atom: re.Match[str]) -> str:
        # The padding keeps the columns that a syntax error names.
        return atom[1] + str(self.numbers[atom[2]]).ljust(len(atom[2]))

    def functions(self) -> dict[Hashable, Callable[[State], object]]:
        """What is to be asked of each state, by keys that are numbers."""
        return (
            dict(enumerate(self._colours.values())) if isinstance(self._colours, dict) else {0: self._listed}
        )

    def _listed(self, state: State) -> list[Any]:
        assert not isinstance(self._colours, dict)
        given = self._colours(state)
        if isinstance(given, str):
            raise TypeError(f"colours gave the text {given!r}, not a collection of names")
        if self.numbers and isinstance(given, dict):
            raise TypeError(f"colours gave the dictionary {given!r}, not only the names that the state has")
        colours: list[Any] = list(given)
        if not self.numbers:
            if len(colours) > 1 and type(colours[0]) is not int:
                refuse_mask("colours", colours)
            return colours
        for name in colours:
            if not isinstance(name, str):
                raise TypeError(f"colours gave {name!r}, but the formula has colours by name")
        return [self.numbers[name] for name in colours if name in self.numbers]

    def pairs(
        self, vertices: Sequence[int], values: Mapping[Hashable, list[Any]]
    ) -> tuple[list[int], list[Any]]:
        """The colours as `Game.add_vertex_colours` takes them, from the `values` of the `functions`."""
        if not isinstance(self._colours, dict):
            bearers = [vertex for vertex, colours in zip(vertices, values[0], strict=True) for _ in colours]
            return bearers, list(chain.from_iterable(values[0]))
        bearers, borne = [], list[int]()
        for number in range(len(self._colours)):
            bearers += compress(vertices, values[number])
            borne += [number] * (len(bearers) - len(borne))
        return bearers, borne

"""Emerson-Lei conditions."""

import ctypes
from collections.abc import Iterable
from typing import Any, NamedTuple, Self

from . import _calls as call
from ._arrays import Integers, Packed, counted, end_to_end
from ._enums import Parity, TermKind
from ._scalars import Integer


class Term(NamedTuple):
    """A term of a formula in postfix order. The colour is 0 where the kind needs none."""

    kind: TermKind
    colour: int = 0


def _columns(pairs: Iterable[tuple[Integer, Integer]]) -> tuple[Packed, Packed, int]:
    rows = [(fin, inf) for fin, inf in pairs]
    fins, infs = (Packed("pairs", [row[side] for row in rows], booleans=True) for side in (0, 1))
    return fins, infs, len(rows)


class Formula(call.Handle, kind="formula"):
    """A formula over `Inf` and `Fin` of colours. It never changes; `&`, `|` and `~` make others."""

    def __init__(self, text: str) -> None:
        """Reads the syntax of HOA's `Acceptance:` line, such as `Fin(0) | (Inf(1) & Inf(!2))`."""
        self._open("formula_parse", call.string("text", text))

    @classmethod
    def from_terms(cls, terms: Iterable[tuple[TermKind, Integer]]) -> Self:
        """The formula that has these `terms`."""
        rows = list(terms)
        kinds = Packed("kinds", [TermKind(kind)._constant for kind, _ in rows], ctypes.sizeof(ctypes.c_int))
        colours = counted("colours", [colour for _, colour in rows], booleans=True)
        return cls._made_by("formula_from_terms", kinds, *colours)

    @classmethod
    def buchi(cls, colour: Integer) -> Self:
        """`Inf(colour)`."""
        return cls._made_by("formula_buchi", colour)

    @classmethod
    def co_buchi(cls, colour: Integer) -> Self:
        """`Fin(colour)`."""
        return cls._made_by("formula_co_buchi", colour)

    @classmethod
    def generalised_buchi(cls, colours: Integers) -> Self:
        """Every one of the colours is seen infinitely often."""
        return cls._made_by("formula_generalised_buchi", *counted("colours", colours))

    @classmethod
    def rabin(cls, pairs: Iterable[tuple[Integer, Integer]]) -> Self:
        """`Fin(fin) & Inf(inf)` for some pair `(fin, inf)`."""
        return cls._made_by("formula_rabin", *_columns(pairs))

    @classmethod
    def streett(cls, pairs: Iterable[tuple[Integer, Integer]]) -> Self:
        """`Fin(request) | Inf(response)` for every pair `(request, response)`."""
        return cls._made_by("formula_streett", *_columns(pairs))

    @classmethod
    def gr1(cls, assumptions: Integers, guarantees: Integers) -> Self:
        """If every assumption is seen infinitely often, so is every guarantee."""
        return cls._made_by(
            "formula_gr1", *counted("assumptions", assumptions), *counted("guarantees", guarantees)
        )

    @classmethod
    def muller(cls, colours: Integers, sets: Iterable[Integers]) -> Self:
        """Those of `colours` that are seen infinitely often are exactly one of the `sets`."""
        return cls._made_by("formula_muller", *counted("colours", colours), *end_to_end("sets", sets))

    @classmethod
    def parity(cls, parity: Parity | str, count: Integer) -> Self:
        """Parity on the colours below `count`, as HOA writes it. This is how edges get priorities."""
        return cls._made_by("formula_parity", Parity(parity)._constant, count)

    def terms(self) -> list[Term]:
        """The terms in postfix order."""
        rows = (
            call.values("formula_term", self, term)
            for term in range(call.integer("formula_term_count", self))
        )
        return [Term(TermKind._of(kind), colour) for kind, colour in rows]

    def accepts(self, steps: Iterable[Integers]) -> bool:
        """Whether it holds on a play that repeats these steps for ever, each given by its colours."""
        return call.boolean("formula_accepts", self, *end_to_end("steps", steps))

    def _changed(self, function: str, *others: "Formula") -> Self:
        copy = self._made_by("formula_clone", self)
        call.nothing(function, copy, *others)
        return copy

    def __and__(self, other: "Formula") -> Self:
        return self._changed("formula_and", other)

    def __or__(self, other: "Formula") -> Self:
        return self._changed("formula_or", other)

    def __invert__(self) -> Self:
        return self._changed("formula_negate")

    def __str__(self) -> str:
        return call.text("formula_text", self)

    def __repr__(self) -> str:
        return f"Formula({str(self)!r})"

    def __eq__(self, other: object) -> bool:
        """Whether the two are written alike."""
        return isinstance(other, Formula) and str(self) == str(other)

    def __hash__(self) -> int:
        return hash(str(self))

    def __reduce__(self) -> Any:
        return type(self), (str(self),)

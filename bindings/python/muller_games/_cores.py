"""What a win rests on."""

from dataclasses import dataclass
from typing import Self

from . import _calls as call
from ._arrays import Integers, counted
from ._enums import CoreKind
from ._header import CONSTANTS
from ._options import Options, Watch
from ._scalars import Integer


class _CoreHandle(call.Handle, kind="core"):
    pass


@dataclass(frozen=True)
class Core:
    """Candidates that the winner needs: she wins if she concedes all others, and loses without any one."""

    winner: int
    members: list[int]
    """The colours, priorities, winning sets or edges, in increasing order."""

    @classmethod
    def _of(
        cls, solution: call.Handle, vertex: Integer, kind: CoreKind, named: Integers | None, options: Options
    ) -> Self:
        candidates = (None, CONSTANTS["ALL_CANDIDATES"]) if named is None else counted("candidates", named, 8)
        with Watch(options) as watch:
            handle = _CoreHandle._made_by(
                "solution_core", solution, vertex, kind._constant, *candidates, watch
            )
        return cls(call.integer("core_winner", handle), call.integers("core_members", handle))

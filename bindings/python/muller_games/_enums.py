"""The choices of the C ABI. Each is also a string, and an argument may be just that."""

from enum import StrEnum
from functools import cache
from typing import NoReturn, Self

from ._errors import InvalidArgumentError
from ._header import CONSTANTS


class Choice(StrEnum):
    @classmethod
    def _missing_(cls, value: object) -> NoReturn:
        raise InvalidArgumentError(f"{value!r} is none of {', '.join(cls)}")

    @property
    def _constant(self) -> int:
        return CONSTANTS[f"{_PREFIXES[type(self)]}_{self.name}"]

    @classmethod
    @cache
    def _of(cls, constant: int) -> Self:
        return next(choice for choice in cls if choice._constant == constant)


class Algorithm(Choice):
    """Which algorithm decides connectivity. All but `AUTO` are the paper's, for explicit games only."""

    AUTO = "auto"
    SPARSE = "sparse"
    DENSE = "dense"
    QUADRATIC = "quadratic"
    BRUTE_FORCE = "brute-force"


class ConditionKind(Choice):
    """The kind of a game's winning condition. A game has one."""

    EXPLICIT = "explicit"
    PARITY = "parity"
    EMERSON_LEI = "emerson-lei"
    REACHABILITY = "reachability"
    SAFETY = "safety"


class CoreKind(Choice):
    """What the members of a core are."""

    CONDITION = "condition"
    """Colours of the formula, priorities, or the numbers of winning sets."""
    MOVES = "moves"
    """Colours of the winner's edges."""
    EDGES = "edges"
    """The numbers of the winner's edges."""


class DeadEnds(Choice):
    """Who wins a play that reaches a vertex with no successor."""

    PLAYER_ONE_WINS = "player-one-wins"
    STUCK_LOSES = "stuck-loses"


class Format(Choice):
    """A file format. `AUTO` writes the one that the path names, or else the one made for the condition."""

    AUTO = "auto"
    MULLER = "muller"
    PGSOLVER = "pgsolver"
    HOA = "hoa"


class Parity(Choice):
    """Which priority counts among those seen infinitely often, and what it must be for player 0 to win."""

    MAX_EVEN = "max-even"
    MAX_ODD = "max-odd"
    MIN_EVEN = "min-even"
    MIN_ODD = "min-odd"


class TermKind(Choice):
    """A term of a formula. `INF_NOT` is `Inf(!c)`; `AND` and `OR` join the two formulas before them."""

    TRUE = "true"
    FALSE = "false"
    INF = "inf"
    FIN = "fin"
    INF_NOT = "inf-not"
    FIN_NOT = "fin-not"
    AND = "and"
    OR = "or"


class Reason(Choice):
    """What a `Witness` shows."""

    HELD = "held"
    EMPTY = "empty"
    NO_SUCCESSOR = "no-successor"
    CLOSED_SUBSET = "closed-subset"
    TRAP = "trap"


class Class(Choice):
    """A class of lists of winning sets, on which Horn's algorithm is faster."""

    FULLY_SEPARATED = "fully-separated"
    LINEAR = "linear"
    ANTI_CHAIN = "anti-chain"

    @classmethod
    def _in(cls, bits: int) -> frozenset[Self]:
        return frozenset(member for member in cls if bits & member._constant)


class Fate(Choice):
    """What Horn's algorithm did with a winning set."""

    REPEATED = "repeated"
    REMOVED = "removed"
    NOT_SUBGAME = "not-subgame"
    NOT_FORCED_CONNECTED = "not-forced-connected"
    TRAP = "trap"
    CONSTRUCTED = "constructed"


class Counter(Choice):
    """A kind of elementary step that the paper's algorithms count."""

    TOTAL = "total"
    EDGE_TRAVERSALS = "edge_traversals"
    COMPONENT_TESTS = "component_tests"
    MERGES = "merges"
    VERTEX_VISITS = "vertex_visits"
    TABLE_ENTRIES = "table_entries"
    SUBSET_TESTS = "subset_tests"


_PREFIXES: dict[type[Choice], str] = {
    Algorithm: "ALGORITHM",
    Class: "CLASS",
    ConditionKind: "CONDITION",
    CoreKind: "CORE",
    Counter: "COUNTER",
    DeadEnds: "DEAD_ENDS",
    Fate: "FATE",
    Format: "FORMAT",
    Parity: "PARITY",
    Reason: "REASON",
    TermKind: "TERM",
}

"""Games over the host's own sets of states."""

from collections.abc import Callable
from typing import Generic, NamedTuple, Self, TypeVar, Unpack

from . import _calls as call
from ._arrays import Integers, counted
from ._formula import Formula
from ._header import CONSTANTS
from ._options import Options, Watch
from ._scalars import Integer
from ._sets import Host

S = TypeVar("S")


class Rule(NamedTuple, Generic[S]):
    """At the states `from_`, move `into` those, and go on in the memory state `next`."""

    from_: S
    into: S
    next: int


class _Guest(call.Handle):
    """A handle that holds sets. Those of one host take turns, since they share its operations."""

    _host: Host

    def _open_on(self, function: str, host: Host, *inputs: object) -> Self:
        if not self._address:
            self._host, self._turn = host, host._turn
        with host.lending():
            return self._open(function, *inputs)


class SymbolicStrategy(_Guest, Generic[S], kind="symbolic_strategy"):
    """Memory states, each with an ordered list of rules. A play begins in memory state 0.

    In each step the first rule that holds the current state applies, whoever is to move.
    """

    def __init__(self, game: "Symbolic[S]", player: Integer) -> None:
        """One with no rules yet, for a strategy of your own that `Symbolic.verify` is to check."""
        if not isinstance(game, Symbolic):
            raise TypeError(f"game must be a Symbolic, not {type(game).__name__}")
        self._open_on("symbolic_strategy_new", game._host, game, player)

    def add_rule(self, memory: Integer, from_: S, into: S, next: Integer) -> None:
        """Adds a last rule to `memory`. If that is `memory_count`, it becomes a new memory state."""
        with self._host.lending(from_, into) as sets:
            call.nothing("symbolic_strategy_add_rule", self, memory, *sets, next)

    @property
    def player(self) -> int:
        """Whose it is."""
        return call.integer("symbolic_strategy_player", self)

    @property
    def memory_count(self) -> int:
        """The number of memory states. It is 0 if there is no rule."""
        return call.integer("symbolic_strategy_memory_count", self)

    def rule_count(self, memory: Integer) -> int:
        """The number of rules in a memory state."""
        return call.integer("symbolic_strategy_rule_count", self, memory)

    def rule(self, memory: Integer, index: Integer) -> Rule[S]:
        """One rule of a memory state."""
        with self._host.lending():
            from_, into, next = call.values("symbolic_strategy_rule", self, memory, index)
        return Rule(self._host.sets.pop(from_), self._host.sets.pop(into), next)

    def rules(self, memory: Integer) -> list[Rule[S]]:
        """The rules of a memory state, in order. Those that the solver makes have disjoint sets `from_`."""
        return [self.rule(memory, index) for index in range(self.rule_count(memory))]

    def next(self, at: S) -> S:
        """Tells it the next state of a play, as a set, and gives the set that the player has to move into.

        It raises `IllegalStepError` if `at` leaves the last answer, or no one rule applies to all of it.
        """
        with self._host.lending(at) as sets:
            into: S = self._host.sets.pop(call.integer("symbolic_strategy_next", self, *sets))
        return into

    @property
    def memory(self) -> int:
        """The memory state for the next step."""
        return call.integer("symbolic_strategy_memory", self)

    def reset(self) -> None:
        """Begins a new play."""
        call.nothing("symbolic_strategy_reset", self)


class SymbolicSolution(_Guest, Generic[S], kind="symbolic_solution"):
    """The regions of a `Symbolic` game as it was when solved."""

    def region(self, player: Integer) -> S:
        """The states from which `player` wins. With a start, only those found before the verdict."""
        with self._host.lending():
            region: S = self._host.sets.pop(call.integer("symbolic_solution_region", self, player))
        return region

    def winner(self) -> int:
        """0 if player 0 wins from every state of the start set, and otherwise 1."""
        return call.integer("symbolic_solution_winner", self)

    def strategy(self, player: Integer, **options: Unpack[Options]) -> SymbolicStrategy[S]:
        """A strategy that wins from the player's region. `state_limit` bounds its memory states."""
        strategy: SymbolicStrategy[S] = SymbolicStrategy.__new__(SymbolicStrategy)
        with Watch(options) as watch:
            return strategy._open_on("symbolic_solution_strategy", self._host, self, player, watch)

    def core(self, candidates: Integers | None = None, **options: Unpack[Options]) -> list[int]:
        """A minimal set of the `candidates` that the winner at the start cannot concede, in increasing order.

        By default all the formula's colours are candidates.
        """
        every = None, CONSTANTS["ALL_CANDIDATES"]
        listed = every if candidates is None else counted("candidates", candidates)
        with Watch(options) as watch, self._host.lending():
            return call.integers("symbolic_solution_core", self, *listed, watch)


class Symbolic(_Guest, Generic[S], kind="symbolic"):
    """A game whose sets of states are any objects with `|`, `&`, and `~` or else `-`. They must not change.

    What an operator or `force` raises ends the running call, and comes out of it.
    """

    def __init__(
        self, states: S, force: Callable[[int, S, S], S], is_empty: Callable[[S], object] | None = None
    ) -> None:
        """A game on `states`, which no move may leave.

        `force(player, targets, among)` gives the states of `among` from which the player can make sure that
        the next state is a target; who is stuck loses. A `Relation` is such a function. Without `is_empty`,
        a set is empty if it equals `states - states`.
        """
        host = Host(states, force, is_empty)
        with host.lending(states) as sets:
            self._open_on("symbolic_new", host, host, id(host.sets), *sets)

    def set_colour(self, colour: Integer, states: S) -> None:
        """Says which states have `colour`, in place of any earlier set. At first none has."""
        with self._host.lending(states) as sets:
            call.nothing("symbolic_set_colour", self, colour, *sets)

    def set_formula(self, formula: Formula | str) -> None:
        """Lets player 0 win the infinite plays on which the formula holds. It replaces any condition."""
        call.nothing("symbolic_set_formula", self, Formula(formula) if isinstance(formula, str) else formula)

    def set_reachability(self, target: Integer) -> None:
        """Lets player 0 win as soon as the play sees the colour `target`."""
        call.nothing("symbolic_set_reachability", self, target)

    def set_safety(self, avoid: Integer) -> None:
        """Lets player 1 win as soon as the play sees the colour `avoid`."""
        call.nothing("symbolic_set_safety", self, avoid)

    def set_start(self, states: S) -> None:
        """Asks only whether player 0 wins from all of `states`. Solving stops once that is known."""
        with self._host.lending(states) as sets:
            call.nothing("symbolic_set_start", self, *sets)

    def solve(self, **options: Unpack[Options]) -> SymbolicSolution[S]:
        """Finds who wins where. A timeout is met between two operations."""
        solution: SymbolicSolution[S] = SymbolicSolution.__new__(SymbolicSolution)
        with Watch(options) as watch:
            return solution._open_on("symbolic_solve", self._host, self, watch)

    def verify(self, strategy: SymbolicStrategy[S], region: S, **options: Unpack[Options]) -> None:
        """Raises `RejectedError` unless the rules of `strategy` show that it wins from all of `region`."""
        with Watch(options) as watch, self._host.lending(region) as sets:
            call.nothing("symbolic_verify", self, strategy, *sets, watch)

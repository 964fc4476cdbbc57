"""The `force` of a transition relation in the package `dd`, which is never imported here."""

import sys
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple, Self

from ._errors import InvalidArgumentError


class Move(NamedTuple):
    """`player` picks values for the primed `variables` such that the BDD `allowed` holds, or is stuck.

    `allowed` may speak of the current state, of these variables, and of those of earlier moves in the step.
    """

    player: int
    variables: Iterable[str]
    allowed: Any


class Relation:
    """The steps of a game over BDDs of `dd.cudd` or `dd.autoref`. Give it to `Symbolic` as `force`."""

    def __init__(self, primed: Mapping[str, str], moves: Iterable[Move]) -> None:
        """A step is these moves, in order. `primed` names each variable's copy for the next state."""
        self._primed = dict(primed)
        self._moves = [(player, set(variables), allowed) for player, variables, allowed in moves]
        self._owned: Any = None
        known, open_ = set(primed), set(primed.values())
        if len(open_ - known) != len(known):
            raise InvalidArgumentError("each variable needs a primed copy of its own")
        for index, (player, variables, allowed) in enumerate(self._moves):
            if player not in (0, 1):
                raise InvalidArgumentError(f"move {index}: player = {player} is neither 0 nor 1")
            if strays := variables - open_:
                raise InvalidArgumentError(
                    f"move {index} sets {min(strays)}, which is not primed or is set already"
                )
            known, open_ = known | variables, open_ - variables
            if strays := allowed.support - known:
                raise InvalidArgumentError(
                    f"move {index} depends on {min(strays)}, which has no value by then"
                )
        if open_:
            raise InvalidArgumentError(f"no move sets {min(open_)}")

    @classmethod
    def turn_based(cls, primed: Mapping[str, str], edges: Any, owned: Any) -> Self:
        """A step follows one of the `edges`. Player 0 picks it at the states `owned`, player 1 elsewhere."""
        if strays := owned.support - primed.keys():
            raise InvalidArgumentError(f"owned depends on {min(strays)}, which is no variable of the state")
        relation = cls(primed, [Move(0, primed.values(), edges)])
        relation._owned = owned
        return relation

    def __call__(self, player: int, targets: Any, among: Any) -> Any:
        """The states of `among` from which the player can make sure that the next state is a target."""
        bdd = targets.bdd
        wanted = bdd.let(self._primed, targets) if self._primed else targets
        if self._owned is not None:
            _, variables, edges = self._moves[0]
            hers = self._owned if player == 0 else ~self._owned
            return among & bdd.ite(hers, _some(variables, edges, wanted), ~_some(variables, edges, ~wanted))
        for mover, variables, allowed in reversed(self._moves):
            wanted = (
                _some(variables, allowed, wanted) if mover == player else ~_some(variables, allowed, ~wanted)
            )
        return among & wanted


def _some(variables: set[str], allowed: Any, wanted: Any) -> Any:
    """Where some allowed values of the variables are wanted. CUDD does that in one pass."""
    if one_pass := getattr(sys.modules[type(allowed).__module__], "and_exists", None):
        return one_pass(allowed, wanted, variables)
    return allowed.bdd.exist(variables, allowed & wanted)

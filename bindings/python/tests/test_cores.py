"""Cores."""

from pathlib import Path

import pytest
from muller_games import Core, CoreKind, Game, InvalidArgumentError, UnsupportedError

GAMES = Path(__file__).parents[3] / "examples/games"


def test_a_core_names_the_goal_and_the_fault() -> None:
    solution = Game.read(GAMES / "rooms.hoa").solve()
    assert solution.core(0) == Core(winner=1, members=[2])
    assert solution.core(0, "moves", range(3, 5), timeout=60).members == [4]
    assert solution.core(0, CoreKind.EDGES, [9, 10]).members == [10]
    assert solution.core(0, candidates=[]).members == []


def test_bad_questions_are_refused() -> None:
    solution = Game.read(GAMES / "lossy-channel.pg").solve()
    with pytest.raises(UnsupportedError, match="no colours"):
        solution.core(0, "moves")
    with pytest.raises(InvalidArgumentError, match=f"{2**40} is no priority"):
        solution.core(0, candidates=[2**40])
    with pytest.raises(InvalidArgumentError, match="none of condition, moves, edges"):
        solution.core(0, "colours")

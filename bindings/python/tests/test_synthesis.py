"""Circuits, counter-strategies and Moore semantics."""

import pickle

import pytest
from muller_games import Game, Reader, UnsupportedError

COPY = """HOA: v1 Start: 0 AP: 2 "i" "o" controllable-AP: 1 Acceptance: 0 t
--BODY-- State: 0 [0&1 | !0&!1] 0 --END--"""


def test_a_circuit() -> None:
    solution = Game.read_buffer(COPY).solve()
    assert solution.aiger(effort=0) == b"aag 1 1 0 1 0\n2\n2\ni0 i\no0 o\n"
    assert solution.aiger(binary=True).startswith(b"aig 1 1 0 1 0\n")
    with pytest.raises(UnsupportedError, match="no counter-strategy"):
        solution.counter_strategy()


def test_moore_semantics_survive_pickling() -> None:
    solution = pickle.loads(pickle.dumps(Game.read_buffer(COPY, moore=True))).solve()
    assert not solution.is_realizable()
    assert "[!1 & 0] 0" in solution.counter_strategy()


def test_the_verdict_of_a_stream() -> None:
    parts = COPY + COPY.replace('"o"', '"p"')
    assert Reader.from_buffer(parts).is_realizable()
    assert not Reader.from_buffer(parts, moore=True).is_realizable()

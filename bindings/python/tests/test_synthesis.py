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


def test_the_machines_of_a_stream() -> None:
    parts = COPY + COPY.replace('"o"', '"p"')
    assert Reader.from_buffer(parts).aiger() == b"aag 1 1 0 2 0\n2\n2\n2\ni0 i\no0 o\no1 p\n"
    assert "controllable-AP: 1 2\n" in Reader.from_buffer(parts).hoa_controller()
    assert "controllable-AP: 0\n" in Reader.from_buffer(parts, moore=True).counter_strategy()


def test_named_outputs_survive_pickling() -> None:
    plain = COPY.replace("controllable-AP: 1", "")
    game = pickle.loads(pickle.dumps(Game.read_buffer(plain, outputs=["i"])))
    assert game.solve().aiger().endswith(b"i0 o\no0 i\n")
    with pytest.raises(TypeError, match="sequence of names"):
        Game.read_buffer(plain, outputs="io")


def test_moore_semantics_are_never_ignored() -> None:
    with pytest.raises(UnsupportedError, match="give the option to the reader"):
        Game.read_buffer(COPY).solve(moore=True)
    arena = """HOA: v1 Start: 0 AP: 2 "i" "o" controllable-AP: 1 Acceptance: 0 t spot-state-player: 0 1
    --BODY-- State: 0 [t] 1 State: 1 [1] 0 --END--"""
    with pytest.raises(UnsupportedError, match="moves first"):
        Game.read_buffer(arena, moore=True)
    # Release 1.1 stored such an arena along with the option.
    stored = Game()
    stored.__setstate__({"version": 2, "start": 0, "names": {}, "source": (arena.encode(), 0), "moore": True})
    assert stored.solve().is_realizable()

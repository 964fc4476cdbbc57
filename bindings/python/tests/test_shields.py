"""Permissive edges and shields, on games and in an explorer's states."""

import copy

import pytest
from muller_games import Explorer, Game, IllegalStepError, InvalidArgumentError


def waiting_room() -> Game:
    """Player 0 may wait at 0 by two edges, has to visit 1 again and again, and loses at 2."""
    game = Game()
    game.add_vertices([0, 0, 0])
    game.add_edges([(0, 0), (0, 1), (0, 2), (1, 0), (2, 2), (0, 0)])
    game.set_vertex_colours(1, [0])
    game.set_formula("Inf(0)")
    return game


def test_permissive_edges():
    solution = waiting_room().solve()
    assert (solution.permissive_edges(0), solution.permissive_edges(1, effort=0)) == ([1, 3], [])
    assert Game().solve().permissive_edges(0) == []


def test_a_shield_and_its_copy_count_apart():
    shield = waiting_room().solve().strategy(0, patience=1)
    assert shield.allowed_moves() == []
    shield.next(0)
    other = shield.copy()
    shield.next(0)
    with pytest.raises(IllegalStepError, match="patience"):
        shield.next(0)
    assert (shield.allowed_moves(), other.allowed_moves(), other.allowed_edges()) == ([1], [0, 1], [0, 1, 5])
    assert shield.memory != other.memory
    with pytest.raises(InvalidArgumentError):
        waiting_room().solve().strategy(0, patience=-1)


def test_a_shield_in_an_explorers_states():
    rooms = {"hall": ["hall", "desk", "pit"], "desk": ["hall"], "pit": ["pit"]}
    explorer = Explorer(rooms.__getitem__, formula="Inf(work)", colours={"work": "desk".__eq__})
    shield = explorer.shield("hall", patience=1)
    for _ in range(2):
        assert (shield.allowed_moves(), shield.next("hall")) == (["hall", "desk"], "desk")
        for refused, reason in ("hall", "detour"), ("pit", "region"), ("roof", "no move"):
            with pytest.raises(IllegalStepError, match=f"{refused}.* from 'hall': .*{reason}"):
                shield.next(refused)
        assert (shield.state, shield.move, shield.allowed_moves()) == ("hall", "desk", ["desk"])
        assert (shield.next("desk"), shield.next("hall")) == ("hall", "desk")
    shield.next("hall")
    shield.reset()
    for other in shield.copy(), copy.copy(shield):
        assert (other.next("hall"), other.allowed_moves()) == ("desk", ["desk"])
    assert (shield.allowed_moves(), shield.next("hall")) == (["hall", "desk"], "desk")
    with pytest.raises(InvalidArgumentError, match="'pit' is won by player 1"):
        explorer.shield("pit", patience=1)
    assert explorer.shield("pit", 1).allowed_moves() == ["pit"]


def test_a_shield_on_an_endless_game_keeps_to_decided_states():
    explorer = Explorer(lambda n: [n + 1, max(0, n - 1)], priority=lambda n: 2 if n == 0 else 1)
    shield = explorer.shield(3, explore_all=False, patience=100)
    for _ in range(60):
        shield.next(max(shield.allowed_moves()))
        assert explorer.game.decide(explorer.vertex(shield.state)) == 0

"""Unfinished games, by calls and by functions on states."""

import pickle
from pathlib import Path

import muller_games
import pytest
from muller_games import Explorer, Game, InvalidArgumentError


def half_explored():
    game = Game()
    assert game.intern(2**64 - 1, 1) == (0, True)
    assert game.expand([0], [[7, 3]], priorities=[1]).tolist() == [1, 2]
    assert game.expand([1], [[7]], owners=[1], priorities=[2]).tolist() == [1]
    return game


def test_a_game_is_decided_as_far_as_it_is_explored():
    game = half_explored()
    assert [game.decide(vertex) for vertex in range(3)] == [None, 0, None]
    assert (game.decided(0), game.decided(1), game.open_vertices()) == ([1], [], [2])
    assert (game.explore(0, 5), game.explore(0, 0)) == ((None, [2]), (None, []))
    solution = game.solve_partially()
    assert game.verify_region(solution.certificate(), 0) == solution.region(0) == [1]
    with pytest.raises(InvalidArgumentError, match="undecided"):
        solution.winner(0)
    with pytest.raises(InvalidArgumentError, match="vertex 3 is open"):
        game.solve()
    game.set_open(2, False)
    assert game.explore(0) == (1, [])
    game.set_owner(0, 0)
    assert game.solve().winner(0) == 0


@pytest.mark.parametrize(
    "call",
    [
        lambda game: game.expand([2], [[1], [2]]),
        lambda game: game.expand([2], [[-1]]),
        lambda game: game.expand([2], [[1]], owners=[2]),
        lambda game: game.expand([2], [[1]], priorities=[]),
        lambda game: game.explore(0, -1),
        lambda game: game.intern(2**64),
    ],
)
def test_a_faulty_call_changes_nothing(call):
    game = half_explored()
    with pytest.raises(InvalidArgumentError):
        call(game)
    assert (game.vertex_count, game.edge_count, game.is_open(2)) == (3, 3, True)


def test_pickles_keep_ids_and_open_vertices():
    stored = Path(__file__).with_name("games-v2.pickle").read_bytes()
    for game in pickle.loads(pickle.dumps(half_explored())), pickle.loads(stored):
        assert [game.id(vertex) for vertex in range(3)] == [2**64 - 1, 7, 3]
        assert (game.open_vertices(), game.decided(0), game.owners().tolist()) == ([2], [1], [1, 1, 0])
    shuffled = Game()
    for id in 1, 0, 2:
        shuffled.set_open(shuffled.intern(id)[0], False)
    assert pickle.loads(pickle.dumps(shuffled)).vertex_with_id(0) == 1


def test_successors_are_enough_for_a_verdict():
    assert Explorer(lambda n: [n + 1, n // 2]).winner(10) == 0
    assert Explorer(lambda word: [word[1:]] if word else []).winner("ends") == 1


def test_each_kind_of_condition_on_an_infinite_game():
    def moves(state):
        return [(state[0] + 1, state[1]), (state[0] // 2, not state[1])]

    start = 0, False
    assert Explorer(moves, reach=lambda state: state[0] == 9).winner(start) == 0
    assert Explorer(moves, avoid=lambda state: state[0] == 9, owner=lambda _: 1).winner(start) == 1
    assert Explorer(moves, priority=lambda state: 2 if state[0] == 3 else 1).winner(start) == 0
    explorer = Explorer(moves, formula="Inf(0) & Inf(1)", colours=lambda state: [state[1]], name=str)
    assert explorer.winner(start) == 0
    assert explorer.state(explorer.vertex((1, False))) == (1, False)
    assert "(0, False)" in explorer.game.solve_partially().explanation(0)
    with pytest.raises(InvalidArgumentError, match="only one"):
        Explorer(moves, reach=bool, avoid=bool)


def test_an_exception_or_a_timeout_loses_nothing():
    faults = {5}

    def successors(n):
        yield n + 1
        if n in faults:
            raise KeyError(faults.pop())

    explorer = Explorer(successors, reach=lambda n: n == 20)
    with pytest.raises(KeyError):
        explorer.winner(0)
    assert explorer.winner(0) == 0
    with pytest.raises(muller_games.TimeoutError):
        explorer.winner(1000, timeout=0.05)
    assert explorer.winner(3) == 0


def test_a_partial_solution_shows_what_is_undecided(explicit: Game) -> None:
    assert repr(explicit.solve()) == "<Solution: player 0 wins 3 of 4 vertices>"
    explicit.intern(50)
    assert repr(explicit.solve_partially()) == "<Solution: player 0 wins 3 of 5 vertices, 1 undecided>"

"""Lassos, sub-games, whole strategies and a controller's memory."""

import pickle

import pytest
from muller_games import Game, InvalidArgumentError, Lasso, UnsupportedError


def two_loops() -> Game:
    """From vertex 0, player 0 wins by the loop 1 2, or by the longer 3 4 5."""
    game = Game()
    game.add_vertices([0, 1, 0, 1, 1, 1])
    game.add_edges([0, 0, 1, 2, 3, 4, 5], [3, 1, 2, 1, 4, 5, 3])
    game.set_priorities([1, 2, 1, 2, 1, 1])
    game.set_name(4, "far")
    return game


def test_the_lasso_takes_the_short_loop() -> None:
    solution = two_loops().solve()
    assert solution.lasso(0) == Lasso(0, [0], [1], [1, 2], [2, 3])
    with pytest.raises(InvalidArgumentError, match="vertex = 6"):
        solution.lasso(6)


def test_the_evidence_is_a_game_with_the_same_ids_and_names() -> None:
    evidence = two_loops().solve().evidence(4, timeout=60)
    assert (evidence.winner, evidence.vertices, evidence.edges) == (0, [3, 4, 5], [4, 5, 6])
    for game in evidence.game, pickle.loads(pickle.dumps(evidence)).game:
        assert (game.start, game.id(1), game.name(1), game.solve().winner(1)) == (1, 4, "far", 0)


def test_a_strategy_comes_whole_unless_it_has_memory() -> None:
    assert two_loops().solve().positional_strategy(0)[1:] == [None, 3, None, None, None]
    assert Game().solve().positional_strategy(1) == []
    hub = Game()
    hub.add_vertices([0, 1, 1])
    hub.add_edges([0, 0, 1, 2], [1, 2, 0, 0])
    hub.add_winning_set([0, 1, 2])
    with pytest.raises(UnsupportedError, match="has memory"):
        hub.solve().positional_strategy(0)

    strategy, memories = hub.solve().strategy(0), []
    for _ in range(4):
        spoke = strategy.next(0)
        memories.append(strategy.memory)
        assert spoke is not None and strategy.next(spoke) is None
    assert memories[1] == memories[3] != memories[2]

"""Disabled edges, assumed winners and cleared conditions."""

import copy
import pickle

import pytest
from muller_games import Game, InvalidArgumentError


def forked() -> Game:
    """Player 0 wins by staying at vertex 0, and by nothing else."""
    return Game.read_buffer("parity 2; 0 2 0 0,1; 1 1 0 1,2; 2 1 1 2;")


def test_settings_change_the_winner_and_can_be_taken_back() -> None:
    game = forked()
    game.set_edge_enabled(0, False)
    assert (game.decide(0), game.successors(0), game.is_edge_enabled(0)) == (1, [1], False)
    game.assume_winners([2], 0)
    assert (game.decide(0), game.assumed_winner(2), game.assumed_winner(1)) == (0, 0, None)
    assert game.solve().positional_strategy(0) == [1, 3, None]
    game.assume_winner(2, None)
    assert game.decide(0) == 1
    game.set_edges_enabled(range(5), True)
    assert (game.decide(0), game.disabled_edges()) == (0, [])


def test_bad_numbers_change_nothing() -> None:
    game = forked()
    with pytest.raises(InvalidArgumentError, match=r"edges\[1\] = 5"):
        game.set_edges_enabled([0, 5], False)
    with pytest.raises(InvalidArgumentError, match="winner = 2"):
        game.assume_winner(0, 2)
    assert (game.disabled_edges(), game.assumed_winner(0)) == ([], None)


@pytest.mark.parametrize("is_open", [False, True])
def test_copies_keep_the_settings_and_idle_colours(is_open: bool) -> None:
    game = forked()
    game.clear_condition()
    game.set_edge_colours(3, [7])
    game.clear_condition()
    game.set_priorities([2, 1, 1])
    game.set_edge_enabled(0, False)
    game.set_open(2, is_open)
    game.assume_winner(2, 0)
    for other in pickle.loads(pickle.dumps(game)), copy.copy(game), copy.deepcopy(game):
        assert (other.disabled_edges(), other.assumed_vertices(0), other.is_open(2)) == ([0], [2], is_open)
        assert (other.edge_colours(3), other.priority(0), other.decide(0)) == ([7], 2, 0)


def test_a_graph_has_the_assumptions_and_the_enabled_edges() -> None:
    pytest.importorskip("networkx")
    game = forked()
    game.set_edge_enabled(0, False)
    game.assume_winner(2, 0)
    graph = game.to_networkx()
    assert [key for *_, key in graph.edges(keys=True)] == [1, 2, 3, 4]
    assert Game.from_networkx(graph).assumed_vertices(0) == [2]

"""Statistics, and the switches of the techniques."""

import muller_games as mg
import pytest


def ring() -> mg.Game:
    game = mg.Game()
    game.add_vertices([0, 1, 1])
    game.add_edges([0, 1, 2], [1, 0, 2])
    game.add_winning_set([0, 1])
    return game


def test_a_game_adds_up_its_solves() -> None:
    game = ring()
    first, second = game.solve().statistics(), game.solve().statistics()
    assert (first["solves"], first["table.runs"]) == (1, 1)
    assert (second["solves"], second["reused_vertices"]) == (0, 3)
    assert game.statistics()["steps"] == first["steps"] + second["steps"]


@pytest.mark.parametrize("names", [["all"], ["memo", "table", "small_sets"], mg.techniques()])
def test_a_technique_that_is_off_does_not_run(names: list[str]) -> None:
    solution = ring().solve(switch_off=names)
    assert [solution.winner(vertex) for vertex in range(3)] == [0, 0, 1]
    assert not any(solution.statistics()[f"{name}.runs"] for name in mg.techniques())


def test_wrong_names_are_refused() -> None:
    with pytest.raises(mg.InvalidArgumentError, match=r"magic is none of .*small_sets"):
        ring().solve(switch_off=["magic"])
    with pytest.raises(TypeError, match="switch_off must be a sequence of names"):
        ring().solve(switch_off="all")

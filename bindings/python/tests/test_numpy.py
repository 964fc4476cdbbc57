"""NumPy's scalars and masks."""

import inspect
import re
import subprocess
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import muller_games
import networkx
import numpy
import pytest
from muller_games import Explorer, Formula, Game, Options, Scc


def ring() -> Game:
    game = Game()
    game.add_vertices([0, 0, 0])
    game.add_edges([0, 1, 2], [1, 2, 0])
    return game


def with_colours(colours: Any) -> Any:
    graph: networkx.DiGraph[int] = networkx.DiGraph()
    graph.add_node(0, owner=0, colours=colours)
    return graph


@pytest.mark.parametrize("form", [numpy.array, list, iter, lambda mask: list(numpy.array(mask))])
@pytest.mark.parametrize(
    "use",
    [
        lambda game, mask: game.add_winning_set(mask),
        lambda game, mask: game.add_winning_sets([[0], mask]),
        lambda game, mask: game.remove_winning_set(mask),
        lambda game, mask: game.add_edges(mask, [0, 1, 2]),
        lambda game, mask: game.add_vertex_colours(mask, [0, 0, 0]),
        lambda game, mask: game.add_edge_colours(mask, [0, 0, 0]),
        lambda game, mask: game.set_vertex_colours(0, mask),
        lambda game, mask: game.expand([0], [mask]),
        lambda _, mask: Formula.generalised_buchi(mask),
        lambda _, mask: Scc(3, [0, 1, 2], mask),
        lambda _, mask: Game.from_networkx(with_colours(mask)),
        lambda _, mask: Explorer(lambda n: [n], formula="Inf(0)", colours=lambda _: mask).winner(0),
    ],
)
def test_a_mask_is_no_list_of_numbers(use: Callable[[Game, Any], object], form: Callable[[Any], Any]) -> None:
    game = ring()
    with pytest.raises(TypeError, match="is a mask of booleans"):
        use(game, form([False, True, True]))
    assert game.write_buffer() == ring().write_buffer()


@pytest.mark.parametrize("form", [numpy.array, list, lambda mask: iter(numpy.array(mask))])
def test_booleans_can_be_the_values_of_vertices(form: Callable[[Any], Any]) -> None:
    game, coloured = Game(), ring()
    game.add_vertices(form([True, False]))
    game.set_priorities(form([False, True]))
    coloured.add_vertex_colours([0, 2], form([False, True]))
    assert (list(game.owners()), list(game.priorities()), coloured.vertex_colours(2)) == ([1, 0], [0, 1], [1])


PROGRAM = """
import numpy
from muller_games import Explorer, Formula, Game

yes, zero, one = numpy.bool_(True), numpy.int64(0), numpy.uint8(1)
game = Game()
game.add_vertex(yes)
game.add_vertices([yes, zero])
game.add_edge(zero, one)
game.add_edges([(one, zero)])
game.set_open(numpy.int32(2), yes)
game.start = one
game.set_formula(Formula.rabin([(zero, one)]))
assert list(game.owners()) == [1, 1, 0] and game.start == 1
solution = game.solve_partially(threads=one, timeout=numpy.int64(60))
assert game.explore(zero, yes).winner == solution.winner(zero) == 1
assert Game.read_buffer("muller v1; start 0; 0 0 0;", strict=yes).vertex_count == 1
assert Explorer[int](lambda n: [n], owner=lambda _: yes, priority=lambda _: one).winner(0) == 1


def mistake() -> None:
    game.add_vertex(numpy.float64(1))  # type: ignore[arg-type]
"""


def test_scalars_pass_when_run_and_when_checked(tmp_path: Path) -> None:
    (tmp_path / "program.py").write_text(PROGRAM)
    for command in ["program.py"], ["-m", "mypy", "--strict", "program.py"]:
        subprocess.run([sys.executable, *command], cwd=tmp_path, check=True)


def test_no_parameter_asks_for_pythons_own_scalars() -> None:
    classes = [Game, Formula, Explorer, Scc]
    classes += [getattr(muller_games, name) for name in ("Solution", "Strategy", "Mealy", "Derivatives")]
    own = r"\bint\b|\bbool\b(?!.*NumpyBoolean)"
    narrow = [
        f"{method.__qualname__}({parameter})"
        for kind in classes
        for name, method in inspect.getmembers(kind, inspect.isroutine)
        if name == "__init__" or not name.startswith("_")
        for parameter in inspect.signature(method).parameters.values()
        if re.search(own, str(parameter))
    ]
    narrow += [name for name, kind in Options.__annotations__.items() if re.search(own, str(kind))]
    assert narrow == []

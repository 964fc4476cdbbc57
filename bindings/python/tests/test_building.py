"""Arenas and conditions, from Python's collections, NumPy and NetworkX."""

from array import array
from collections.abc import Callable
from typing import Any

import networkx
import numpy
import pytest
from muller_games import (
    ConditionKind,
    DeadEnds,
    Formula,
    Game,
    InvalidArgumentError,
    MixedConditionsError,
    Parity,
    Solution,
    Term,
    TermKind,
)


def choice() -> Game:
    """Player 0 picks between two loops."""
    game = Game()
    game.reserve(3, 4)
    assert game.add_vertices([0, 1, 1]) == range(3)
    game.add_edges([0, 0, 1, 2], [1, 2, 1, 2])
    return game


def test_the_arena_reads_back() -> None:
    game = choice()
    assert game.add_vertex(1) == 3
    game.add_edge(3, 0)
    game.set_name(1, "é\n")
    game.start, game.dead_ends = 2, "stuck-loses"
    assert (game.vertex_count, game.edge_count, game.start, game.dead_ends) == (4, 5, 2, DeadEnds.STUCK_LOSES)
    assert (game.owner(0), list(game.owners())) == (0, [0, 1, 1, 1])
    assert (game.edge(4), game.successors(0)) == ((3, 0), [1, 2])
    assert [list(ends) for ends in game.edges()] == [[0, 0, 1, 2, 3], [1, 2, 1, 2, 0]]
    assert (game.name(0), game.name(1)) == (None, "é\n")
    game.start = None
    assert game.start is None


def test_winning_sets_come_and_go() -> None:
    game = choice()
    game.add_winning_sets([{1}, (), numpy.array([2])])
    assert game.winning_sets()[1:] == [[], [2]]
    assert (game.winning_set_count, game.winning_set(1), game.winning_set(2)) == (3, [], [2])
    before = game.solve()
    assert game.remove_winning_set([2]) and not game.remove_winning_set([2])
    assert (before.region(0), game.solve().region(0)) == ([0, 1, 2], [0, 1])
    assert before.game().winning_set_count == 3


def test_priorities() -> None:
    game = choice()
    game.set_priorities([2**63, 5], first=1)
    game.set_priority(0, 7)
    assert (game.priority(1), list(game.priorities())) == (2**63, [7, 2**63, 5])
    assert game.solve().region(0) == [0, 1]
    game.set_parity("min-odd")
    assert (game.parity(), game.condition_kind) == (Parity.MIN_ODD, ConditionKind.PARITY)
    assert game.solve().region(0) == [0, 2]
    with pytest.raises(MixedConditionsError):
        game.add_winning_set([0])


def test_colours() -> None:
    game = choice()
    game.set_vertex_colours(1, [7, 3, 7])
    game.add_vertex_colours([1, 2], [4, 5])
    game.set_edge_colours(0, [1])
    game.add_edge_colours([0], [2])
    assert game.add_coloured_edge(2, 2, [6]) == 4
    assert (game.vertex_colours(1), game.edge_colours(0), game.edge_colours(1)) == ([3, 4, 7], [1, 2], [])
    reach, avoid = game.copy(), game.copy()
    game.set_formula("Inf(5) & Fin(3)")
    reach.set_reachability(3)
    avoid.set_safety(3)
    assert (game.formula(), reach.deciding_colour()) == (Formula("Inf(5)&Fin(3)"), 3)
    assert [each.solve().region(0) for each in (game, reach, avoid)] == [[0, 2], [0, 1], [0, 2]]


def test_formulas() -> None:
    a, b = Formula.buchi(0), Formula.co_buchi(1)
    assert [str(each) for each in (a & b, a | b, ~a, a)] == [
        "Inf(0) & Fin(1)",
        "Inf(0) | Fin(1)",
        "Fin(0)",
        "Inf(0)",
    ]
    assert (a & b).terms() == [Term(TermKind.INF, 0), Term(TermKind.FIN, 1), Term(TermKind.AND)]
    assert Formula.from_terms((a | b).terms()) in {a | b}
    # Whether each holds when the colours seen infinitely often are none, {0}, {1} and {0, 1}.
    tables = {
        Formula.generalised_buchi([0, 1]): "0001",
        Formula.rabin([(0, 1)]): "0010",
        Formula.streett([(0, 1)]): "1011",
        Formula.gr1([1], [0]): "1101",
        Formula.muller([0, 1], [[0], [1]]): "0110",
        Formula.parity("max-even", 2): "0100",
    }
    plays: list[list[list[int]]] = [[[]], [[0]], [[1]], [[0], [1]]]
    assert ["".join(str(int(formula.accepts(play))) for play in plays) for formula in tables] == [
        *tables.values()
    ]


@pytest.mark.parametrize(
    "values",
    [
        lambda: [2, 0, 1],
        lambda: iter((2, 0, 1)),
        lambda: bytes([2, 0, 1]),
        lambda: array("I", [2, 0, 1]),
        lambda: array("q", [2, 0, 1]),
        lambda: [numpy.int64(2), False, True],
        lambda: numpy.array([[2, 9], [0, 9], [1, 9]], "u4")[:, 0],
        lambda: numpy.frombuffer(b"\0" + numpy.array([2, 0, 1], "u4").tobytes(), "u4", offset=1),
        *(
            lambda kind=kind: numpy.array([2, 0, 1], kind)
            for kind in ["i1", "u2", "i4", "u4", ">u4", ">i4", "i8", "u8"]
        ),
    ],
)
def test_any_collection_of_integers_will_do(values: Callable[[], Any]) -> None:
    game = Game()
    game.add_vertices(numpy.array([True, False, True]))
    game.add_edges(values(), range(3))
    game.add_edges(numpy.array([]), [])
    game.set_priorities(values())
    assert [list(game.owners()), list(game.edges()[0]), list(game.priorities())] == [
        [1, 0, 1],
        *[[2, 0, 1]] * 2,
    ]


@pytest.mark.parametrize(
    ("mistake", "error", "words"),
    [
        (lambda game: game.add_vertex(2), InvalidArgumentError, "owner = 2"),
        (lambda game: game.add_vertex(256), InvalidArgumentError, "owner = 256"),
        (lambda game: game.add_edge(0, 2**32), InvalidArgumentError, "4294967296"),
        (lambda game: game.add_edge(-1, 0), InvalidArgumentError, "-1"),
        (lambda game: game.add_edge(0, 1.0), TypeError, "float"),
        (lambda game: game.add_edges([0, 0], [1, 3]), InvalidArgumentError, r"\[1\] = 3"),
        (lambda game: game.add_edges([0], [0, 1]), InvalidArgumentError, "1 items, but targets has 2"),
        (lambda game: game.add_edges([0], [2**32]), InvalidArgumentError, "targets has a value outside"),
        (lambda game: game.add_edges(numpy.array([2**32]), [0]), InvalidArgumentError, "sources"),
        (lambda game: game.add_vertices(numpy.array([-256])), InvalidArgumentError, "owners"),
        (lambda game: game.set_priorities(numpy.array([-1])), InvalidArgumentError, "priorities"),
        (lambda game: game.add_winning_set(numpy.array([0.5])), TypeError, "float64"),
        (lambda game: game.add_winning_set(numpy.eye(2, dtype=int)), InvalidArgumentError, "2 dimensions"),
        (lambda game: game.add_winning_sets([[0], [3]]), InvalidArgumentError, "3"),
        (lambda game: game.set_name(0, "a\0b"), InvalidArgumentError, "NUL"),
        (lambda game: game.set_name(0, 7), TypeError, "int"),
        (lambda game: game.set_formula(game), TypeError, "must be a Formula"),
        (lambda game: game.set_formula("Inf(0"), InvalidArgumentError, "byte 5"),
        (lambda game: game.set_parity("odd"), InvalidArgumentError, "max-even"),
        (lambda game: setattr(game, "start", 2**32 - 1), InvalidArgumentError, "start"),
        (lambda game: game.solve(timout=1), TypeError, "timeout"),
        (lambda game: game.__init__(), TypeError, "already"),
        (lambda game: Solution(), TypeError, "not made directly"),
    ],
)
def test_a_mistake_raises_and_changes_nothing(
    mistake: Callable[[Any], None], error: type[Exception], words: str
) -> None:
    game = choice()
    with pytest.raises(error, match=words):
        mistake(game)
    assert game.write_buffer() == choice().write_buffer()


def test_networkx_graphs_go_round() -> None:
    graph: networkx.MultiDiGraph[Any] = networkx.MultiDiGraph()
    graph.add_node("idle", player=0)
    graph.add_node((1, 2), player=1, colours={3})
    graph.add_edge("idle", (1, 2))
    graph.add_edge("idle", (1, 2), colours=[0, 1])
    graph.add_edge((1, 2), "idle")
    game = Game.from_networkx(graph, owner="player")
    game.set_formula(Formula.generalised_buchi([1, 3]))
    assert (game.name(1), game.edge_colours(1), game.solve().region(0)) == ("(1, 2)", [0, 1], [0, 1])
    again = Game.from_networkx(game.to_networkx())
    again.set_formula(game.formula())
    assert again.write_buffer() == game.write_buffer()


@pytest.mark.parametrize("spelling", ["colours", "colors"])
def test_networkx_colours_have_two_spellings(spelling: str) -> None:
    graph: networkx.DiGraph[str] = networkx.DiGraph()
    graph.add_nodes_from([("a", {"owner": 0, spelling: [0], "marks": [7]})])
    graph.add_edges_from([("a", "a", {spelling: [1]})])
    game = Game.from_networkx(graph)
    game.set_formula("Inf(0) & Inf(1)")
    assert game.solve().winner(0) == 0
    assert Game.from_networkx(graph, **{spelling: "marks"}).vertex_colours(0) == [7]
    graph.add_node("a", colours=[1], colors=[2])
    with pytest.raises(InvalidArgumentError, match="'a' has 'colours' and 'colors' that differ"):
        Game.from_networkx(graph)
    assert Game.from_networkx(graph, colours="colors").vertex_colours(0) == [2]
    with pytest.raises(TypeError, match="give one"):
        Game.from_networkx(graph, colours="a", colors="b")


def test_edges_come_as_pairs() -> None:
    pairs = [(0, 1), (2, 0)]
    forms: list[Any] = [pairs, iter(pairs), numpy.array(pairs), networkx.DiGraph(pairs).edges]
    for form in forms:
        game = Game()
        game.add_vertices([0, 1, 0])
        game.add_edges(form)
        game.add_edges([])
        assert list(zip(*game.edges(), strict=True)) == pairs
    mistakes: list[tuple[Any, str]] = [
        ([(0, 1), (0, 1, 2)], r"pairs\[1\] = \(0, 1, 2\) is not a pair"),
        ([0, 1], r"pairs\[0\] = 0 is not a pair"),
        (numpy.zeros((2, 3), int), r"shape \(2, 3\)"),
        ([(0, 1), (0, 3)], "3 is not a vertex"),
    ]
    for form, message in mistakes:
        with pytest.raises(InvalidArgumentError, match=message):
            game.add_edges(form)
    assert game.edge_count == 2


def test_networkx_priorities_and_mistakes() -> None:
    graph: networkx.DiGraph[int] = networkx.DiGraph([(0, 1), (1, 0)])
    graph.add_node(0, owner=0, priority=2)
    with pytest.raises(InvalidArgumentError, match="node 1 has no attribute 'owner'"):
        Game.from_networkx(graph)
    graph.add_node(1, owner=1)
    with pytest.raises(InvalidArgumentError, match="node 1 has no attribute 'priority'"):
        Game.from_networkx(graph)
    graph.add_node(1, priority=3)
    assert Game.from_networkx(graph).to_networkx().nodes == graph.nodes
    with pytest.raises(InvalidArgumentError, match="undirected"):
        Game.from_networkx(graph.to_undirected())  # type: ignore[arg-type]

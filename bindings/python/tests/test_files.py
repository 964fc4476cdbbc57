"""Files, pickles and graphs."""

import gzip
import io
import os
import pickle
from contextlib import suppress
from pathlib import Path

import networkx
import pytest
from muller_games import (
    Format,
    Formula,
    Game,
    InvalidArgumentError,
    IoError,
    MixedConditionsError,
    ParseError,
    Reader,
    UnsupportedError,
)

STORED = Path(__file__).with_name("games-v1.pickle")


def test_paths_and_file_objects(explicit: Game, tmp_path: Path) -> None:
    text, path, binary, string = (
        explicit.write_buffer(),
        tmp_path / "é.muller.gz",
        io.BytesIO(),
        io.StringIO(),
    )
    for file in path, binary, string:
        explicit.write(file)
    assert (
        gzip.decompress(path.read_bytes()) == binary.getvalue() == string.getvalue().encode() == text.encode()
    )
    for source in path, str(path), io.BytesIO(path.read_bytes()), io.StringIO(text):
        game = Game.read(source)
        assert (game.write_buffer(), game.id(1), game.vertex_with_id(40), game.vertex_with_id(1)) == (
            text,
            20,
            3,
            None,
        )


def test_errors_name_the_file(explicit: Game, tmp_path: Path) -> None:
    (tmp_path / "bad").write_text("muller v1;\n0 2;")
    with pytest.raises(ParseError, match="bad:2:3"):
        Game.read(tmp_path / "bad")
    with pytest.raises(FileNotFoundError):
        Game.read(tmp_path / "missing")
    with pytest.raises(IoError, match="missing"):
        Game.read(tmp_path / "missing")
    with pytest.raises(UnsupportedError):
        explicit.write(tmp_path / "game.pg")
    assert not (tmp_path / "game.pg").exists()


def test_a_stream_has_several_games(explicit: Game) -> None:
    reader = Reader.from_buffer(explicit.write_buffer("hoa") + Game().write_buffer(Format.HOA))
    assert reader.format == Format.HOA
    assert [pickle.loads(pickle.dumps(game)).vertex_count for game in reader] == [4, 0]


def games_of_every_kind(explicit: Game, specification: Game) -> list[Game]:
    explicit.add_vertex(1)
    explicit.dead_ends = "stuck-loses"
    specification.set_name(0, None)
    specification.set_name(1, "bad")
    parity = Game.read_buffer('parity 9; start 9; 4 1099511627776 0 9; 9 3 1 4,9 "é";')
    parity.set_parity("min-odd")
    coloured = Game()
    coloured.add_vertices([0, 1])
    coloured.add_edges([0, 1, 1], [1, 0, 0])
    coloured.set_vertex_colours(1, [0, 2**32 - 1])
    coloured.set_edge_colours(2, [1])
    with_formula, reach, avoid = coloured.copy(), coloured.copy(), coloured.copy()
    with_formula.set_formula(Formula("Fin(!0) | Inf(1)"))
    reach.set_reachability(0)
    avoid.set_safety(1)
    return [Game(), explicit, specification, parity, with_formula, reach, avoid, coloured]


def facts(game: Game) -> list[object]:
    """All that can be read from a game."""
    vertices, edges = range(game.vertex_count), range(game.edge_count)
    found: list[object] = [game.condition_kind, game.start, game.dead_ends, game.owners(), game.edges()]
    found += [(game.id(v), game.name(v), game.priority(v), game.vertex_colours(v)) for v in vertices]
    found += [*map(game.edge_colours, edges), *game.winning_sets()]
    for question in game.parity, game.formula, game.deciding_colour, lambda: game.solve().is_realizable():
        try:
            found.append(question())
        except (ValueError, UnsupportedError) as error:
            found.append(type(error))
    return found


def test_pickles_keep_everything(explicit: Game, specification: Game) -> None:
    games = games_of_every_kind(explicit, specification)
    games.append(specification.solve().game())
    assert [facts(game) for game in pickle.loads(pickle.dumps(games))] == [facts(game) for game in games]
    assert pickle.loads(pickle.dumps(Formula("Inf(3)"))) == Formula.buchi(3)


def test_graphs_keep_the_rules(explicit: Game, specification: Game) -> None:
    def rules(game: Game) -> list[object]:
        vertices = range(game.vertex_count)
        found: list[object] = [game.condition_kind, game.start, game.dead_ends, game.open_vertices()]
        found += [(game.owner(v), game.priority(v), game.vertex_colours(v)) for v in vertices]
        found += sorted((game.edge(edge), game.edge_colours(edge)) for edge in range(game.edge_count))
        found += map(sorted, game.winning_sets())
        for question in game.parity, game.formula, game.deciding_colour:
            with suppress(MixedConditionsError):
                found.append(question())
        return found

    unfinished = explicit.copy()
    unfinished.set_open(1, True)
    for game in unfinished, *games_of_every_kind(explicit, specification):
        graph = game.to_networkx()
        assert rules(Game.from_networkx(graph)) == rules(game)
        assert rules(Game.from_networkx(networkx.relabel_nodes(graph, str))) == rules(game)


def test_a_changed_graph_keeps_the_rules_that_still_apply(explicit: Game) -> None:
    graph = explicit.to_networkx()
    graph.remove_node(3)
    assert Game.from_networkx(graph).winning_sets() == [[0, 1, 2]]
    graph.add_node(3, owner=0, winning_sets=[0])
    with pytest.raises(InvalidArgumentError, match="winning set 0 has more nodes"):
        Game.from_networkx(graph)
    graph.add_node(3, winning_sets=[], start=True)
    with pytest.raises(InvalidArgumentError, match="2 nodes have the attribute 'start'"):
        Game.from_networkx(graph)
    graph.graph["condition_kind"] = "safety"
    with pytest.raises(InvalidArgumentError, match="no attribute 'deciding_colour'"):
        Game.from_networkx(graph)
    del graph.graph["condition_kind"]
    assert Game.from_networkx(graph).start is None


def test_a_changed_specification_is_pickled_with_its_change(specification: Game) -> None:
    specification.set_formula("f")
    assert pickle.loads(pickle.dumps(specification)).solve().region(0) == []


def test_pickles_of_version_1_still_load(explicit: Game, specification: Game) -> None:
    expected = games_of_every_kind(explicit, specification)
    assert [facts(game) for game in pickle.loads(STORED.read_bytes())] == [facts(game) for game in expected]


@pytest.mark.filterwarnings("ignore:.*escapes.pg.*with no `start`")
def test_the_pickle_of_release_1_0_holds_the_games_beside_it() -> None:
    folder = Path(__file__).parents[3] / "tests/releases/1.0"
    games = pickle.loads((folder / "games.pickle").read_bytes())
    assert len(games) == 9
    for name, game in games.items():
        assert facts(game) == facts(Game.read(folder / name))
        assert game.verify((folder / f"{name}.certificate").read_text()) == game.solve().winners()


def test_a_later_version_and_a_solution_are_refused(explicit: Game) -> None:
    with pytest.raises(UnsupportedError, match="version 4"):
        Game().__setstate__({"version": 4})
    with pytest.raises(TypeError, match="pickle its game"):
        pickle.dumps(explicit.solve())


def test_a_faulty_game_can_be_skipped(specification: Game) -> None:
    reader = Reader.from_buffer("HOA: v1 nonsense --END--" + specification.write_buffer())
    with pytest.raises(ParseError):
        next(reader)
    reader.skip_game()
    (game,) = reader
    assert facts(pickle.loads(pickle.dumps(game))) == facts(game)


def test_a_path_need_not_be_utf8(explicit: Game, tmp_path: Path) -> None:
    path = tmp_path / os.fsdecode(b"caf\xe9")
    explicit.write(path)
    with path.open("rb") as file:
        assert facts(Game.read(path)) == facts(Game.read(file)) == facts(explicit)


def test_adding_nothing_keeps_a_specification(specification: Game) -> None:
    specification.add_edges([], [])
    specification.add_vertices([])
    assert pickle.loads(pickle.dumps(specification)).solve().is_realizable()

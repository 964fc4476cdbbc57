"""Loads the games that each release pickled, and checks its certificates against them.

`games.json` has what that release said of each game in `games.pickle`. Unfinished games have no other file.
"""

import json
import pickle
from pathlib import Path
from typing import Any

import pytest
from muller_games import Game

RECORDS = [
    pytest.param(path.parent, name, record, id=f"{path.parent.name}/{name}")
    for path in sorted(Path(__file__).parent.glob("*/games.json"))
    for name, record in json.loads(path.read_text(encoding="utf-8")).items()
]


def facts(game: Game) -> dict[str, Any]:
    vertices = range(game.vertex_count)
    return {
        "kind": game.condition_kind.value,
        "start": game.start,
        "ids": [game.id(vertex) for vertex in vertices],
        "names": [game.name(vertex) for vertex in vertices],
        "owners": list(game.owners()),
        "edges": [list(ends) for ends in game.edges()],
        "open": game.open_vertices(),
        "regions": [game.decided(player) for player in (0, 1)],
    }


def test_every_pickled_game_has_a_record() -> None:
    assert RECORDS
    for path in Path(__file__).parent.glob("*/games.json"):
        assert set(pickle.loads(path.with_suffix(".pickle").read_bytes())) == set(
            json.loads(path.read_bytes())
        )


@pytest.mark.parametrize(("folder", "name", "record"), RECORDS)
def test_a_game_is_as_it_was_and_its_certificate_verifies(
    folder: Path, name: str, record: dict[str, Any]
) -> None:
    game = pickle.loads((folder / "games.pickle").read_bytes())[name]
    assert facts(game) == record
    certificate = (folder / f"{name}.certificate").read_text(encoding="utf-8")
    assert [game.verify_region(certificate, player) for player in (0, 1)] == record["regions"]

"""Notes from readers, and files for other tools."""

import pickle

import pytest
from muller_games import FileWarning, Game, ParseError, Reader

CUT = "parity 1;\n0 1 0 0;\n1 2 0 0"


def test_a_note_is_a_warning_at_the_callers_line() -> None:
    with pytest.warns(FileWarning, match="cut:3:8: note: the file may be cut short") as raised:
        game = Game.read_buffer(CUT, "cut")
    assert [warning.filename for warning in raised] == [__file__]
    assert game.notes() == [str(raised[0].message)]
    with pytest.raises(ParseError, match="cut:3:8: the file may be cut short"):
        Game.read_buffer(CUT, "cut", strict=True)


def test_a_stream_warns_only_if_games_are_left_out() -> None:
    stream = "parity 0; 0 0 0 0; parity 0; 0 1 0 0;"
    assert [game.solve().winner(0) for game in Reader.from_buffer(stream)] == [0, 1]
    with pytest.warns(FileWarning, match="more games"):
        Game.read_buffer(stream)


def test_unpickling_does_not_warn_again() -> None:
    text = 'HOA: v1 AP: 1 "o" controllable-AP: 0 Acceptance: 0 t --BODY-- State: 0 [0] 0 --END--'
    assert pickle.loads(pickle.dumps(Game.read_buffer(text, start_id=0))).solve().is_realizable()


def test_a_portable_file() -> None:
    game = Game.read_buffer("0 2 0 5; 5 1 1;")
    assert "Oink would refuse the gaps" in str(game.portability_note())
    assert game.portability_note(portable=True) is None
    assert game.write_buffer(portable=True) == 'parity 1;\n0 2 0 1;\n1 0 1 1 "5";\n'

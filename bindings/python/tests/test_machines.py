"""Machines that leave the process."""

import io
import json
import pickle
from pathlib import Path

import pytest
from muller_games import Game, InvalidArgumentError, Machine, ParseError, Reply

SPOKES = {7, 2**64 - 1}
NAME = 'a "b" \b\f\\ é 😀'


def hub() -> Game:
    game = Game.read_buffer(f"muller v1; 3 0 7,{2**64 - 1}; 7 1 3; {2**64 - 1} 1 3; win all;")
    game.set_name(0, NAME)
    return game


def two_moves(machine: Machine) -> set[int | None]:
    first = machine.step(0, 3)
    assert first.move is not None
    return {first.move, machine.step(machine.step(first.next_state, first.move).next_state, 3).move}


def test_a_pickled_machine_keeps_its_states_moves_and_names() -> None:
    machine = hub().solve().machine(0)
    for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
        loaded = pickle.loads(pickle.dumps(machine, protocol))
        assert (loaded.player, loaded.state_count, two_moves(loaded)) == (0, 2, SPOKES)
        assert loaded.json() == machine.json()
    assert machine.step(1, 99) == Reply(1, None, None)


def test_the_form_of_a_pickle_is_public_names_and_versioned_json() -> None:
    data = pickle.dumps(hub().solve().machine(0), 0)
    assert b"muller_games\nMachine" in data
    with pytest.raises(ParseError, match="of version 3"):
        pickle.loads(data.replace(b'"version": 2', b'"version": 3'))


def test_json_that_another_tool_rewrote_is_read(tmp_path: Path) -> None:
    mealy = hub().solve().mealy(0)
    text = json.dumps(json.loads(mealy.json()), indent=1, sort_keys=True)
    (tmp_path / "hub.json").write_text(text)
    for machine in Machine.read(tmp_path / "hub.json"), Machine.read(io.StringIO(text)):
        assert two_moves(machine) == SPOKES
        assert machine.transition_count < len(mealy.transitions())
        assert json.loads(machine.json())["names"] == {"3": NAME}


def test_a_machine_is_written_as_c_and_drawn() -> None:
    machine = hub().solve().machine(0, start=0)
    assert "int hub_next(" in machine.c_source("hub")
    assert "digraph" in machine.drawing().dot
    with pytest.raises(InvalidArgumentError, match="prefix"):
        machine.c_source("a b")

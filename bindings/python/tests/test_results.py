"""Solutions, controllers, proofs, drawings and the paper's structures."""

import copy
import io
import json
from pathlib import Path
from xml.etree import ElementTree

import pytest
from muller_games import (
    Algorithm,
    Class,
    Counter,
    Fate,
    Game,
    IllegalStepError,
    LimitError,
    ParseError,
    Reason,
    RejectedError,
    Scc,
    UnsupportedError,
    Witness,
)


@pytest.mark.parametrize("algorithm", Algorithm)
def test_winners(explicit: Game, algorithm: Algorithm) -> None:
    solution = explicit.solve(algorithm=algorithm, threads=2)
    assert (list(solution.winners()), solution.winner(3), solution.region(1)) == ([0, 0, 0, 1], 1, [3])
    assert repr(solution) == "<Solution: player 0 wins 3 of 4 vertices>"


def test_a_strategy_goes_round_its_set(explicit: Game) -> None:
    strategy = explicit.solve().strategy(0)
    moves = []
    for _ in range(6):
        twin, move = copy.copy(strategy), strategy.next(0)
        assert move is not None and twin.next(0) == move
        assert strategy.chosen_edge is not None and explicit.edge(strategy.chosen_edge) == (0, move)
        assert strategy.follow_edge(strategy.chosen_edge) is None
        moves.append(move)
    assert set(moves[-3:]) == {1, 2} and strategy.player == 0
    strategy.reset()
    with pytest.raises(IllegalStepError):
        strategy.next(3)


def test_a_mealy_machine_moves_as_its_strategy(explicit: Game) -> None:
    solution = explicit.solve()
    machine, strategy = solution.mealy(0, start=0), solution.strategy(0)
    state, vertex = 0, 0
    for _ in range(10):
        transition = machine.step(state, vertex)
        assert transition in machine.transitions() and transition.move == strategy.next(vertex)
        state, vertex = transition.next_state, transition.move or 0
    assert state < machine.state_count
    assert len(json.loads(machine.json())["transitions"]) == len(machine.transitions())
    assert machine.player == 0 and "digraph" in machine.drawing().dot
    with pytest.raises(LimitError):
        solution.mealy(0, state_limit=1)


def test_witnesses_and_explanations(explicit: Game) -> None:
    solution = explicit.solve()
    assert solution.witness(0) == Witness(Reason.HELD, None, None, [])
    assert solution.witness(1) == Witness(Reason.CLOSED_SUBSET, None, 0, [])
    witness = explicit.connectivity_witness()
    assert not explicit.is_forced_connected() and witness.reason == Reason.TRAP
    assert witness.trap and witness.vertex not in [None, *witness.trap]
    assert "hub" in solution.explanation() and "40" in solution.explanation(3)


def test_certificates(explicit: Game, tmp_path: Path) -> None:
    solution = explicit.solve()
    solution.write_certificate(tmp_path / "proof.gz")
    assert (
        explicit.verify(solution.certificate())
        == explicit.verify_file(tmp_path / "proof.gz")
        == solution.winners()
    )
    (tmp_path / "notes").write_text("no proof")
    with pytest.raises(ParseError, match="notes:1:1"):
        explicit.verify_file(tmp_path / "notes")
    parity = Game.read_buffer("parity 1; 0 1 0 0;")
    with pytest.raises(RejectedError):
        parity.verify("paritysol 1; 0 0 0;")


def test_parity_solutions_go_round() -> None:
    game = Game.read_buffer("parity 2; 0 1 0 0,1; 1 2 1 0;")
    solution = game.read_paritysol(io.StringIO(game.solve().paritysol()))
    assert (solution.region(0), solution.parity_move(0), solution.parity_move(1)) == ([0, 1], 1, None)


def test_synthesis(specification: Game, explicit: Game) -> None:
    solution = specification.solve()
    assert solution.is_realizable() is True and "[0 & 1] 0" in solution.hoa_controller()
    with pytest.raises(UnsupportedError, match="extended HOA"):
        explicit.solve().is_realizable()


def test_notebooks_draw_small_games(explicit: Game, monkeypatch: pytest.MonkeyPatch) -> None:
    explicit.set_name(1, '<b>"&')
    for picture in explicit._repr_svg_(), explicit.solve()._repr_svg_(), explicit.solve().drawing(1).svg():
        assert picture is not None and '<b>"&' in "".join(ElementTree.fromstring(picture).itertext())
    assert Game.generate("ladder", 1000)._repr_svg_() is None
    monkeypatch.setenv("PATH", "")
    assert explicit._repr_svg_() is None


def test_horns_trace(explicit: Game) -> None:
    solution = explicit.solve(algorithm="sparse")
    trace = solution.trace()
    assert trace.classes == explicit.classes() == {Class.LINEAR} and trace.won_at_dead_ends == []
    assert [(step.set, step.fate) for step in trace.steps] == [(0, Fate.TRAP), (1, Fate.REMOVED)]
    assert sorted(trace.steps[0].vertices) == [0, 1, 2]
    assert sum(map(solution.counter, Counter)) == 2 * solution.counter("total") > 0
    with pytest.raises(UnsupportedError):
        explicit.solve().trace()


def test_derivatives() -> None:
    derivatives = Game.read_buffer("muller v1; 0 0 1; 1 1 0;").derivatives()
    assert derivatives.is_forced_connected() and derivatives.stabilization_point == 2
    assert (derivatives.forced(1), derivatives.forced_at(1), derivatives.forced_at(0)) == ([1], 1, None)
    assert [list(ends) for ends in derivatives.edges(0)] == [[0], [1]]
    assert (derivatives.node_count, derivatives.components(0), derivatives.components(1)) == (3, [0, 1], [2])
    assert (derivatives.node_stage(2), derivatives.node_parent(0), derivatives.node_parent(2)) == (1, 2, None)
    assert derivatives.node_children(2) == sorted(derivatives.node_members(2)) == [0, 1]
    assert "digraph" in str(derivatives.drawing())


@pytest.mark.parametrize("algorithm", [None, "dense"])
def test_components_grow(algorithm: str | None) -> None:
    scc = Scc(3, [2, 1], [1, 0], algorithm=algorithm)
    assert scc.order() == [2, 1, 0] and scc.precedes(2, 0)
    scc.add_edge(0, 1)
    assert scc.find(0) == scc.find(1) != scc.find(2)
    assert (scc.members(1), scc.vertex_count, scc.component_count) == ([1, 0], 3, 2)
    assert scc.counter(Counter.MERGES) == 1

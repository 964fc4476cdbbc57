"""Spot reads the HOA that muller writes, and confirms that its controllers satisfy their automata.

MULLER is the program, by default the debug build. MULLER_SPECIFICATIONS may name a folder of further
`.ehoa` files, of which those that Spot can read are checked too.
"""

import json
import os
import random
import subprocess
from pathlib import Path
from typing import Any

import pytest
import spot

# isort: split
import buddy

MULLER = os.environ.get("MULLER", str(Path(__file__).parents[2] / "target/debug/muller"))
FOLDER = os.environ.get("MULLER_SPECIFICATIONS")

# The inputs are r, s and t.
FORMULAS = [
    "G(r -> F g)",
    "G(r <-> g)",
    "G(r <-> X g)",
    "G(g <-> X r)",
    "G(r -> F g) & G(s -> F h) & G!(g & h)",
    "G(r -> X g) & G(s -> X h) & G!(g & h)",
    "GF r <-> GF g",
    "(GF r & GF s) <-> GF g",
    "FG r <-> GF g",
    "(GF r -> GF g) & (GF s -> GF h) & G!(g & h) & G(g -> r)",
    "G((r xor s xor t) <-> g) & GF h & GF !h",
    "GF(g & r)",
]


def muller(*arguments: object) -> str:
    return subprocess.run([MULLER, *map(str, arguments)], check=True, capture_output=True, text=True).stdout


def solve(*arguments: object) -> Any:
    return json.loads(muller("solve", "--json", *arguments))


def spots_verdict(automaton: Any) -> bool:
    parity = automaton if automaton.acc().is_parity()[0] else spot.acd_transform(automaton)
    return bool(spot.solve_game(spot.split_2step(parity, spot.get_synthesis_outputs(automaton), True)))


def check_controller(path: Path, automaton: Any, scratch: Path) -> None:
    solve("--controller", scratch / "machine.hoa", path)
    machine = spot.automaton(str(scratch / "machine.hoa"))
    outputs = spot.get_synthesis_outputs(machine)
    assert spot.is_separated_mealy(machine)
    assert spot.is_input_deterministic_mealy(machine)
    assert outputs == spot.get_synthesis_outputs(automaton)
    for state in range(machine.num_states()):
        answered = buddy.bddfalse
        for edge in machine.out(state):
            answered |= buddy.bdd_exist(edge.cond, outputs)
        assert answered == buddy.bddtrue
    assert not machine.intersects(spot.complement(automaton))
    circuit = spot.aiger_circuit(muller("solve", "--aiger", "-", "--effort", 1, path), automaton.get_dict())
    assert not circuit.as_automaton().intersects(spot.complement(automaton))


def check_counter_strategy(path: Path, automaton: Any) -> None:
    machine = spot.automaton(muller("solve", "--counter-strategy", "-", path))
    for state in range(machine.num_states()):
        letters = buddy.bddfalse
        for edge in machine.out(state):
            letters |= edge.cond
        assert buddy.bdd_exist(letters, spot.get_synthesis_outputs(automaton)) == letters != buddy.bddfalse
    assert not machine.intersects(automaton)


@pytest.mark.parametrize("kind", ["parity", "generic"])
@pytest.mark.parametrize("formula", FORMULAS)
def test_controllers_satisfy_their_formulas(formula: str, kind: str, tmp_path: Path) -> None:
    automaton = spot.translate(formula, kind, "deterministic")
    text = automaton.to_str("hoa")
    names = next(line for line in text.splitlines() if line.startswith("AP:")).replace('"', "").split()[2:]
    outputs = [index for index, name in enumerate(names) if name not in "rst"]
    path = tmp_path / "specification.ehoa"
    path.write_text(text.replace("--BODY--", f"controllable-AP: {' '.join(map(str, outputs))}\n--BODY--"))
    automaton = spot.automaton(str(path))
    realizable = spots_verdict(automaton)
    assert solve(path)["winner"] == (0 if realizable else 1)
    if realizable:
        check_controller(path, automaton, tmp_path)
    else:
        check_counter_strategy(path, automaton)


@pytest.mark.parametrize("formula", FORMULAS)
def test_arenas_as_ltlsynt_makes_them(formula: str, tmp_path: Path) -> None:
    outputs = [
        str(signal) for signal in spot.atomic_prop_collect(spot.formula(formula)) if str(signal) in "gh"
    ]
    arena, path = spot.ltl_to_game(formula, outputs), tmp_path / "arena.hoa"
    path.write_text(arena.to_str("hoa"))
    automaton = spot.translate(formula, "generic", "deterministic")
    spot.set_synthesis_outputs(automaton, spot.get_synthesis_outputs(spot.automaton(str(path))))
    assert solve(path)["realizable"] == spot.solve_game(arena)
    if solve(path)["realizable"]:
        check_controller(path, automaton, tmp_path)
    else:
        check_counter_strategy(path, automaton)


if FOLDER:

    @pytest.mark.parametrize("path", sorted(Path(FOLDER).glob("*.ehoa")), ids=lambda path: path.name)
    def test_controllers_satisfy_the_automata_in_a_folder(path: Path, tmp_path: Path) -> None:
        try:
            automaton = spot.automaton(str(path))
        except SyntaxError as error:
            pytest.skip(f"Spot cannot read it: {error}")
        realizable = spots_verdict(automaton)
        assert solve(path)["winner"] == (0 if realizable else 1)
        if realizable:
            check_controller(path, automaton, tmp_path)


def random_game(rng: random.Random, explicit: bool) -> str:
    """A game with dead ends and awkward names, as a .muller or a PGSolver file."""
    vertices = range(rng.randint(2, 7))
    lines = ["muller v1;", f"deadends {rng.choice(['stuck', 'player1'])};"] if explicit else []
    for vertex in vertices:
        priority = "" if explicit else rng.randrange(1000)
        successors = ",".join(map(str, rng.sample(vertices, rng.choice([0, 1, 1, 2, 2, 2, 2]))))
        lines.append(f'{vertex} {priority} {rng.randrange(2)} {successors} "v\\"{vertex}\\\\";')
    for _ in range(rng.randrange(40) if explicit else 0):
        lines.append(f"win {','.join(map(str, rng.sample(vertices, rng.randint(1, len(vertices)))))};")
    return "\n".join(lines)


def spots_winner(arena: Any, state: int) -> int:
    arena.set_init_state(state)
    parity = spot.zielonka_tree_transform(arena)
    owners = spot.get_state_players(arena)
    spot.set_state_players(parity, [owners[origin] for origin in parity.get_original_states()])
    return 0 if spot.solve_parity_game(parity) else 1


@pytest.mark.parametrize("seed", range(60))
def test_spot_finds_the_same_winners_in_written_arenas(seed: int, tmp_path: Path) -> None:
    source, written = tmp_path / "game", tmp_path / "game.hoa"
    source.write_text(random_game(random.Random(seed), explicit=seed % 2 == 0))
    muller("convert", source, "-o", written)
    arena = spot.automaton(str(written))
    states = range(arena.num_states())
    assert list(arena.get_state_names()) == [f'v"{state}\\' for state in states]
    assert [state for state in states if spots_winner(arena, state) == 0] == solve(source)["win0"]

"""Random conjunctions, piped from ltlsynt with its default options into `muller solve --whole`.

MULLER is the program, by default the debug build. `pytest -s` prints what the streams were like.
"""

import os
import random
import re
import shutil
import subprocess
from collections import Counter
from pathlib import Path
from typing import Any

import pytest
import spot

MULLER = os.environ.get("MULLER", str(Path(__file__).parents[2] / "target/debug/muller"))
INPUTS, OUTPUTS = "rst", "ghkmn"

# i and j are inputs, and o and p outputs. The last rows make ltlsynt simplify an output away.
PATTERNS = [
    *["G({i} -> F {o})", "G({i} <-> X {o})", "G({i} -> X {o})", "GF {i} <-> GF {o}", "G({i} <-> {o})"],
    *["G(({i} & X {j}) <-> XX {o})", "GF {o} & GF !{o}", "G({o} <-> X !{o})", "{o} U ({i} | X {p})"],
    *["FG {i} <-> GF {o}", "G({o} <-> X {i})", "G({o} -> {i})", "G!({o} & {p})", "F({o} & X {p})"],
    *["G({o} <-> {p})", "G({o} <-> !{p})", "G {o}", "G !{o}"],
]


def conjunction(rng: random.Random) -> str:
    conjuncts = []
    for own in rng.sample(OUTPUTS, rng.randint(2, 5)):
        i, j = (rng.choice(["", "!"]) + name for name in rng.sample(INPUTS, 2))
        other = rng.choice(OUTPUTS.replace(own, ""))
        conjuncts.append("(" + rng.choice(PATTERNS).format(i=i, j=j, o=own, p=other) + ")")
    return " & ".join(conjuncts)


def shares_an_output(stream: str) -> bool:
    outputs: Counter[str] = Counter()
    for names, indices in re.findall(r"^AP: \d+(.*?)$.*?^controllable-AP:(.*?)$", stream, re.M | re.S):
        outputs.update(names.split()[int(index)] for index in indices.split())
    return max(outputs.values(), default=0) > 1


def answers_all_inputs(machine: Any) -> bool:
    hider = spot.remove_ap()
    for name in OUTPUTS:
        hider.add_ap(name)
    return bool(spot.is_complete(hider.strip(machine)))


@pytest.mark.skipif(not shutil.which("ltlsynt"), reason="ltlsynt is not on the PATH")
def test_the_whole_has_ltlsynts_verdict_and_meets_the_formula(tmp_path: Path) -> None:
    seen: Counter[str] = Counter()
    circuit, machine = tmp_path / "circuit.aag", tmp_path / "machine.hoa"
    for seed in range(200):
        formula = conjunction(random.Random(seed))
        ltlsynt = ["ltlsynt", f"--outs={','.join(OUTPUTS)}", "-f", formula]
        verdict = subprocess.run([*ltlsynt, "--realizability"], check=False, capture_output=True, text=True)
        stream = subprocess.check_output([*ltlsynt, "--print-game-hoa"], text=True)
        command = [
            MULLER,
            "solve",
            "-",
            "--whole",
            "--effort=1",
            f"--aiger={circuit}",
            f"--controller={machine}",
        ]
        run = subprocess.run(command, input=stream, check=False, capture_output=True, text=True)
        assert (run.returncode, run.stdout) == (0, verdict.stdout), (formula, run.stderr)
        word = run.stdout.strip()
        seen.update(
            {word: 1, "parts": stream.count("--END--") > 1, f"{word}, shared": shares_an_output(stream)}
        )
        if word == "REALIZABLE":
            violations = spot.translate(f"!({formula})")
            built = spot.aiger_circuit(circuit.read_text(), violations.get_dict())
            assert set(built.output_names()) <= set(OUTPUTS) and set(built.input_names()) <= set(INPUTS), (
                formula
            )
            assert not built.as_automaton().intersects(violations), formula
            controller = spot.automaton(str(machine))
            assert spot.is_input_deterministic_mealy(controller), formula
            assert answers_all_inputs(controller), formula
            assert not controller.intersects(violations), formula
    print(dict(seen))
    assert min(seen["REALIZABLE, shared"], seen["UNREALIZABLE, shared"]) >= 5, seen


@pytest.mark.skipif(not shutil.which("ltlsynt"), reason="ltlsynt is not on the PATH")
def test_the_counter_strategy_of_the_whole_breaks_the_formula() -> None:
    shared = 0
    for seed in range(60):
        formula = conjunction(random.Random(seed))
        # Otherwise the stream lacks the inputs that ltlsynt has fixed.
        ltlsynt = ["ltlsynt", f"--outs={','.join(OUTPUTS)}", "-f", formula, "--polarity=no"]
        stream = subprocess.check_output([*ltlsynt, "--print-game-hoa"], text=True)
        command = [MULLER, "solve", "-", "--syntcomp", "--effort=1", "--counter-strategy=-"]
        run = subprocess.run(command, input=stream, check=False, capture_output=True, text=True)
        assert run.returncode in (10, 20), (formula, run.stderr)
        if run.returncode == 20:
            shared += shares_an_output(stream)
            machine = spot.automaton(run.stdout)
            assert not machine.is_empty() and not machine.intersects(spot.translate(formula)), formula
    assert shared >= 3

"""Symbolic games over `dd`, beside the textbook's GR(1) fixpoint, slugs, omega, and SYNTCOMP's verdicts.

Each run is a process with a timeout, and times are processor times. It exits with 1 if verdicts differ.
"""

import argparse
import importlib
import json
import os
import re
import resource
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from itertools import combinations
from pathlib import Path
from statistics import geometric_mean
from typing import Any

EXAMPLE = Path(__file__).parents[1] / "examples/python/gr1_with_dd.py"
Force = Callable[[int, Any, Any], Any]


def read(path: Path) -> Any:
    sys.path.insert(0, str(EXAMPLE.parent))
    return importlib.import_module(EXAMPLE.stem).Specification(path)


def fixpoint(start: Any, step: Callable[[Any], Any]) -> Any:
    while (following := step(start)) != start:
        start = following
    return start


def textbook(specification: Any, force: Force, warm: bool) -> Any:
    """nu Z. and_j mu Y. or_i nu X. (g_j and force Z) or force Y or (not a_i and force X).

    If `warm`, each goal narrows Z at once and X starts from Z, as tuned solvers have it.
    """
    every = specification.bdd.true

    def staying(within: Any, avoided: Any, unless: Any) -> Any:
        return fixpoint(within, lambda x: within & (unless | (~avoided & force(0, x, every))))

    def reaching(within: Any, goal: Any) -> Any:
        def step(y: Any) -> Any:
            unless, y = goal | force(0, y, every), ~every
            for assumption in specification.assumptions or [every]:
                y |= staying(within, assumption, unless)
            return y

        return fixpoint(~every, step)

    def round_(z: Any) -> Any:
        won, safe = every, None if warm else force(0, z, every)
        for goal in specification.guarantees or [every]:
            if warm:
                z = won = reaching(z, goal & force(0, z, every))
            else:
                won &= reaching(every, goal & safe)
        return won

    return fixpoint(every, round_)


def whole_region(path: Path, solver: str) -> dict[str, Any]:
    specification, calls = read(path), 0
    relation = specification.force

    def force(player: int, targets: Any, among: Any) -> Any:
        nonlocal calls
        calls += 1
        return relation(player, targets, among)

    specification.force, began = force, time.process_time()
    if solver == "muller":
        region = specification.game().solve().region(0)
    else:
        region = textbook(specification, force, warm=solver == "warm")
    seconds, states = time.process_time() - began, specification.bdd.count(region, len(specification.primed))
    return {"calls": calls, "seconds": seconds, "states": f"{states:.10e}"}


def with_omega(path: Path) -> bool:
    """omega gets the same BDDs as the example, since it does not read the format."""
    from omega.games import gr1
    from omega.symbolic.temporal import Automaton

    specification, automaton = read(path), Automaton()
    every, automaton.bdd = specification.bdd.true, specification.bdd
    automaton.declare_variables(**dict.fromkeys(specification.primed, "bool"))
    others = [name for name in specification.primed if name not in specification.inputs]
    automaton.varlist.update(env=specification.inputs, sys=others)
    automaton.action.update(env=specification.environment, sys=specification.system)
    automaton.win["<>[]"] = [~assumption for assumption in specification.assumptions or [every]]
    automaton.win["[]<>"] = specification.guarantees or [every]
    automaton.moore = automaton.plus_one = False
    return bool(gr1.solve_streett_game(automaton)[0] | specification.running == every)


def safety_game(path: Path) -> bool:
    """Whether the controllable inputs of a circuit in textual AIGER can keep its output low."""
    from dd.cudd import BDD
    from muller_games import Symbolic

    header, *lines = path.read_text().splitlines()
    rows = iter(lines)
    inputs, latches, ((output,),), gates = (
        [[int(word) for word in next(rows).split()] for _ in range(int(count))]
        for count in header.split()[2:6]
    )
    controllable = {int(found[1]) for row in rows if (found := re.match(r"i(\d+) controllable_", row))}
    bdd = BDD()
    bdd.declare("error", *(f"v{row[0]}" for row in inputs + latches))
    values = {0: bdd.false} | {row[0]: bdd.var(f"v{row[0]}") for row in inputs + latches}
    operands = {gate: (left, right) for gate, left, right in gates}

    def value(literal: int) -> Any:
        if (gate := literal & ~1) not in values:
            values[gate] = value(operands[gate][0]) & value(operands[gate][1])
        return ~values[gate] if literal & 1 else values[gate]

    following = {"error": value(output)} | {f"v{row[0]}": value(row[1]) for row in latches}
    values.clear()
    ours, theirs = (
        [f"v{row[0]}" for i, row in enumerate(inputs) if (i in controllable) == side] for side in (1, 0)
    )

    def force(player: int, targets: Any, among: Any) -> Any:
        kept = bdd.forall(theirs, bdd.exist(ours, bdd.let(following, ~targets if player else targets)))
        return among & (~kept if player else kept)

    game = Symbolic(bdd.true, force)
    game.set_colour(0, bdd.var("error"))
    game.set_safety(0)
    game.set_start(bdd.cube({"error": False} | {f"v{row[0]}": row[2:] == [1] for row in latches}))
    return game.solve().winner() == 0


def arbiter(clients: int) -> str:
    """Each client holds its request until it is granted, and lets go in the end. One is granted at a time."""
    each = range(clients)
    sections = {
        "INPUT": [f"r{i}" for i in each],
        "OUTPUT": [f"g{i}" for i in each],
        "ENV_INIT": [f"! r{i}" for i in each],
        "SYS_INIT": [f"! g{i}" for i in each],
        "ENV_TRANS": [f"! & ^ r{i} g{i} ^ r{i} r{i}'" for i in each],
        "SYS_TRANS": [f"! & g{i}' g{j}'" for i, j in combinations(each, 2)]
        + [f"| ^ r{i} g{i} ! ^ g{i} g{i}'" for i in each],
        "ENV_LIVENESS": [f"! & r{i} g{i}" for i in each],
        "SYS_LIVENESS": [f"! ^ r{i} g{i}" for i in each],
    }
    return "".join(f"[{name}]\n" + "".join(f"{line}\n" for line in lines) for name, lines in sections.items())


def run(command: list[Any], timeout: int) -> tuple[str, float] | None:
    """What a process prints and its processor time, unless it times out."""
    before, limit = os.times(), partial(resource.setrlimit, resource.RLIMIT_CPU, (timeout, timeout))
    try:
        output = subprocess.check_output(command, stderr=subprocess.STDOUT, text=True, preexec_fn=limit)
    except subprocess.CalledProcessError as error:
        if -error.returncode in (signal.SIGKILL, signal.SIGXCPU):
            return None
        raise SystemExit(error.output) from error
    return output, sum(os.times()[2:4]) - sum(before[2:4])


def task(name: str, path: Path) -> list[Any]:
    return [sys.executable, __file__, "--task", name, path]


def compare_fixpoints(paths: list[Path], timeout: int) -> bool:
    print(
        "| Specification | `force` calls | textbook | warm | Seconds | textbook | warm |\n" + "|---" * 7 + "|"
    )
    rows, agree = [], True
    for path in paths:
        runs = [run(task(solver, path), timeout) for solver in ("muller", "textbook", "warm")]
        results = [json.loads(done[0]) for done in runs if done]
        if len(results) < len(runs):
            print(f"| {path.stem} | finished: {[bool(done) for done in runs]} |", flush=True)
            continue
        rows.append(results)
        agree &= (same := len({result["states"] for result in results}) == 1)
        cells = [f"{result[key]:.6g}" for key in ("calls", "seconds") for result in results]
        print(f"| {path.stem} |", " | ".join(cells), "|" if same else "| REGIONS DIFFER", flush=True)
    for column, name in [(1, "the textbook"), (2, "the warm start")] if rows else []:
        calls, seconds = (
            geometric_mean(row[0][key] / row[column][key] for row in rows) for key in ("calls", "seconds")
        )
        print(f"Over {name}, on {len(rows)}: {calls:.2f} of the calls, {seconds:.2f} of the time")
    return agree


def compare_programs(paths: list[Path], slugs: Path | None, omega: bool, timeout: int) -> bool:
    names = ["example"] + ["slugs"] * bool(slugs) + ["omega"] * omega
    print("| Specification | Verdict |", " | ".join(names), "|\n" + "|---" * (2 + len(names)) + "|")
    ratios: dict[str, list[float]] = {name: [] for name in names[1:]}
    agree = True
    for path in paths:
        commands: dict[str, list[Any]] = {"example": [sys.executable, EXAMPLE, "--verdict", path]}
        commands |= {"slugs": [slugs, path], "omega": task("omega", path)}
        runs = {name: done for name in names if (done := run(commands[name], timeout))}
        verdicts = {re.findall("(?:un)?realizable", output.lower())[-1] for output, _ in runs.values()}
        agree &= len(verdicts) <= 1
        cells = [f"{runs[name][1]:.2f}" if name in runs else "timeout" for name in names]
        print(f"| {path.stem} | {' AND '.join(verdicts)} |", " | ".join(cells), "|", flush=True)
        for name in ratios:
            # The clock ticks in hundredths of a second.
            if {"example", name} <= runs.keys():
                ratios[name].append(runs["example"][1] / max(runs[name][1], 0.01))
    for name, found in ratios.items():
        if found:
            print(f"Over {name}, on {len(found)}: {geometric_mean(found):.2f} of the time")
    return agree


def compare_statuses(paths: list[Path], timeout: int) -> bool:
    counts = dict.fromkeys(["realizable", "unrealizable", "timeout", "no stated verdict", "WRONG"], 0)
    for path in paths:
        stated = re.search(r"^STATUS : ((?:un)?realizable)", path.read_text(), re.MULTILINE)
        if not stated:
            outcome = "no stated verdict"
        elif done := run(task("safety", path), timeout):
            outcome = stated[1] if done[0].strip() == stated[1] else "WRONG"
        else:
            outcome = "timeout"
        counts[outcome] += 1
        print(path.name, outcome, flush=True)
    print(counts)
    return not counts["WRONG"]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    files: dict[str, Any] = {"type": Path, "nargs": "+", "default": [], "metavar": "FILE"}
    parser.add_argument(
        "--fixpoints", **files, help="in slugs's format: compare with the textbook's fixpoint"
    )
    parser.add_argument("--programs", **files, help="in slugs's format: compare the example with its peers")
    parser.add_argument("--arbiter", type=int, metavar="CLIENTS", help="add an arbiter to --programs")
    parser.add_argument(
        "--safety", **files, help="SYNTCOMP's safety games: compare with their stated verdicts"
    )
    parser.add_argument("--slugs", type=Path, help="the path of that peer")
    parser.add_argument("--omega", action="store_true", help="that peer is installed")
    parser.add_argument("--timeout", type=int, default=20, help="processor seconds for each run")
    parser.add_argument("--task", nargs=2, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.task:
        name, path = arguments.task[0], Path(arguments.task[1])
        if decide := {"omega": with_omega, "safety": safety_game}.get(name):
            print("realizable" if decide(path) else "unrealizable", flush=True)
        else:
            print(json.dumps(whole_region(path, name)), flush=True)
        # dd complains if the collector frees a manager before its nodes.
        os._exit(0)
    agree = True
    with tempfile.TemporaryDirectory() as folder:
        if arguments.arbiter:
            arguments.programs = [*arguments.programs, Path(folder, f"arbiter_{arguments.arbiter}.slugsin")]
            arguments.programs[-1].write_text(arbiter(arguments.arbiter))
        if arguments.fixpoints:
            agree &= compare_fixpoints(arguments.fixpoints, arguments.timeout)
        if arguments.programs:
            agree &= compare_programs(arguments.programs, arguments.slugs, arguments.omega, arguments.timeout)
        if arguments.safety:
            agree &= compare_statuses(arguments.safety, arguments.timeout)
    return 0 if agree else 1


if __name__ == "__main__":
    sys.exit(main())

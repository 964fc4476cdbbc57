#!/usr/bin/env python3
"""Compares the sizes of muller's controllers and circuits with another tool's, in a Markdown table.

Its table has a header line, and then a file's name, states and circuit size on each line, with tabs between.
A circuit's size is its latches and gates. Ratios are geometric means, and those of circuits
add one to both sides.
"""

import argparse
import resource
import statistics
import subprocess
from pathlib import Path


def run(program: str, path: Path, flag: str, effort: int) -> tuple[list[str], float]:
    """The words of what `flag` writes, and the seconds of processor time that the whole command takes."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    command = [program, "solve", str(path), flag, "-", "--effort", str(effort)]
    words = subprocess.run(command, check=True, capture_output=True, text=True).stdout.split()
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return words, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", type=Path, help="lies beside the specifications")
    parser.add_argument("--efforts", type=int, nargs="+", default=[0, 1, 10])
    parser.add_argument("--each", action="store_true", help="also print the figures of each file")
    parser.add_argument("--muller", default=str(Path(__file__).parents[1] / "target/release/muller"))
    arguments = parser.parse_args()
    rows = [line.split("\t")[:3] for line in arguments.table.read_text().splitlines()[1:]]
    print("| Effort | States | Circuit | Median time of a circuit (s) | Longest (s) |\n|--:|--:|--:|--:|--:|")
    for effort in arguments.efforts:
        states, circuits, times = [], [], []
        for name, their_states, their_size in rows:
            path = arguments.table.parent / name
            machine, _ = run(arguments.muller, path, "--controller", effort)
            circuit, seconds = run(arguments.muller, path, "--aiger", effort)
            count, size = int(machine[machine.index("States:") + 1]), int(circuit[3]) + int(circuit[5])
            states.append(count / int(their_states))
            circuits.append((size + 1) / (int(their_size) + 1))
            times.append(seconds)
            if arguments.each:
                print(f"| {name} | {count} / {their_states} | {size} / {their_size} | {seconds:.3f} | |")
        means = " | ".join(f"{statistics.geometric_mean(ratios):.2f}" for ratios in (states, circuits))
        print(f"| {effort} | {means} | {statistics.median(times):.3f} | {max(times):.2f} |", flush=True)


if __name__ == "__main__":
    main()

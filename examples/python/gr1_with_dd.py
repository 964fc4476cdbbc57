"""Decides a GR(1) specification in slugs's input format, over the BDDs of the package `dd`.

If it is realizable, the controller runs against a random environment. If not, the guarantees in conflict
are named.
"""

import argparse
import operator
import random
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import muller_games
from muller_games import Formula, Move, Relation, Symbolic, SymbolicSolution

try:
    from dd.cudd import BDD
except ImportError:  # Only dd's wheels for Linux have CUDD.
    from dd.autoref import BDD

# What the lines of each section may speak of: inputs and outputs, now and, in capitals, in the next state.
SECTIONS = {
    **{"[INPUT]": "", "[OUTPUT]": "", "[ENV_INIT]": "i", "[SYS_INIT]": "io"},
    **{"[ENV_TRANS]": "ioI", "[SYS_TRANS]": "ioIO", "[ENV_LIVENESS]": "ioIO", "[SYS_LIVENESS]": "ioIO"},
}
BINARY = {"&": operator.and_, "|": operator.or_, "^": lambda a, b: ~a.equiv(b)}
# A name with a space is none of the file's.
RUNNING = "is running"


def parse(line: str, names: dict[str, Any]) -> Any:
    """Reads prefix notation. `$ n` gives the last of n formulas, in which `? i` repeats an earlier one."""
    tokens = iter(line.split())
    # The operators that wait: each with the number of its operands, and those that it has.
    waiting: list[tuple[str, int, list[Any]]] = [("", 1, [])]
    buffers: list[list[Any]] = [[]]
    for token in tokens:
        if waiting[0][2]:
            raise ValueError(f"{token} stands after the end of the formula")
        number = next(tokens, "") if token in ("$", "?") else "0"
        if not number.isdecimal() or (token == "$" and int(number) == 0):
            raise ValueError(f"{token} needs a number, not {number!r}")
        if token in BINARY or token == "!":
            waiting.append((token, 1 if token == "!" else 2, []))
        elif token == "$":
            buffers.append([])
            waiting.append((token, int(number), buffers[-1]))
        elif token == "?" and int(number) < len(buffers[-1]):
            waiting[-1][2].append(buffers[-1][int(number)])
        elif token in names:
            waiting[-1][2].append(names[token])
        else:
            raise ValueError(
                f"? {number} is not stored yet" if token == "?" else f"{token} is no variable of this section"
            )
        while len(waiting) > 1 and len(waiting[-1][2]) == waiting[-1][1]:
            symbol, _, operands = waiting.pop()
            value = buffers.pop()[-1] if symbol == "$" else BINARY.get(symbol, operator.invert)(*operands)
            waiting[-1][2].append(value)
    if not waiting[0][2]:
        raise ValueError("the formula ends too soon")
    return waiting[0][2][0]


def sections(path: Path) -> dict[str, list[tuple[int, str]]]:
    """The lines of each section, with their numbers."""
    found: dict[str, list[tuple[int, str]]] = {heading: [] for heading in SECTIONS}
    heading = None
    for number, line in enumerate(map(str.strip, path.read_text(encoding="utf-8").split("\n")), 1):
        if line in SECTIONS:
            heading = line
        elif line and not line.startswith("#"):
            if heading is None or line.startswith("["):
                raise ValueError(f"{path}:{number}: expected one of {', '.join(SECTIONS)}")
            found[heading].append((number, line))
    return found


class Specification:
    """The game of a file. In each step player 1, the environment, sets the inputs, then player 0 the outputs.

    The first step sets the initial values. It leads from the states in which the system is not running yet.
    """

    def __init__(self, path: Path) -> None:
        self.path, self.lines, self.bdd = path, sections(path), BDD()
        self.bdd.configure(reordering=True)
        self.primed: dict[str, str] = {}
        self.declare(RUNNING)
        for number, name in sorted(self.lines["[INPUT]"] + self.lines["[OUTPUT]"]):
            if (
                name in self.primed
                or name.endswith("'")
                or name.split() != [name]
                or name in list("01&|^!$?")
            ):
                raise ValueError(f"{path}:{number}: {name} cannot name a new variable")
            self.declare(name)
        self.inputs, self.outputs = ([name for _, name in self.lines[s]] for s in ("[INPUT]", "[OUTPUT]"))
        self.running = self.bdd.var(RUNNING)
        self.environment, self.system = self.moves("ENV"), self.moves("SYS") & self.bdd.var(RUNNING + "'")
        self.assumptions = [self.on_states(goal) for goal in self.formulas("[ENV_LIVENESS]")]
        self.guarantees = [self.on_states(goal) for goal in self.formulas("[SYS_LIVENESS]")]
        inputs = {self.primed[name] for name in self.inputs}
        moves = Move(1, inputs, self.environment), Move(0, set(self.primed.values()) - inputs, self.system)
        self.force = Relation(self.primed, moves)

    def declare(self, name: str) -> None:
        self.primed[name] = name + "'"
        self.bdd.declare(name, name + "'")
        # Reordering is quicker, and finds better orders, if the two copies stay side by side.
        if hasattr(self.bdd, "group"):
            self.bdd.group({name: 2})

    def formulas(self, section: str) -> Iterator[Any]:
        names = {"0": self.bdd.false, "1": self.bdd.true}
        for kind in SECTIONS[section]:
            for name in self.inputs if kind in "iI" else self.outputs:
                variable = self.primed[name] if kind.isupper() else name
                names[variable] = self.bdd.var(variable)
        for number, line in self.lines[section]:
            try:
                formula = parse(line, names)
            except ValueError as error:
                raise ValueError(f"{self.path}:{number}: {error}") from None
            yield formula

    def moves(self, side: str) -> Any:
        first, later = self.bdd.true, self.bdd.true
        for formula in self.formulas(f"[{side}_INIT]"):
            first &= formula
        for formula in self.formulas(f"[{side}_TRANS]"):
            later &= formula
        return self.bdd.ite(self.running, later, self.bdd.let(self.primed, first))

    def on_states(self, goal: Any) -> Any:
        """A goal that speaks of the next state gets a variable, which tells whether the last step met it."""
        if goal.support <= self.primed.keys():
            return goal
        name = f"met {len(self.primed)}"
        self.declare(name)
        self.system &= self.bdd.var(self.primed[name]).equiv(goal)
        return self.bdd.var(name)

    def game(self) -> Symbolic[Any]:
        """The guarantees have the first colours, and the assumptions the others."""
        game, goals = Symbolic(self.bdd.true, self.force), self.guarantees + self.assumptions
        for colour, states in enumerate(goals):
            game.set_colour(colour, states)
        game.set_formula(Formula.gr1(range(len(self.guarantees), len(goals)), range(len(self.guarantees))))
        return game

    def play(self, solution: SymbolicSolution[Any], steps: int, seed: int) -> Iterator[dict[str, bool]]:
        """The states of a play against a random environment, until that is stuck."""
        bdd, controller, dice = self.bdd, solution.strategy(0), random.Random(seed)

        def pick(names: list[str], allowed: Any) -> dict[str, bool]:
            values = {}
            for name in names:
                values[name] = dice.random() < 0.5
                values[name] ^= bdd.let({name: values[name]}, allowed) == bdd.false
                allowed = bdd.let({name: values[name]}, allowed)
            return values

        state = dict.fromkeys(self.primed, False)
        for _ in range(steps):
            into = bdd.let(self.primed, controller.next(bdd.cube(state)))
            if (possible := bdd.let(state, self.environment)) == bdd.false:
                return
            inputs = pick([self.primed[name] for name in self.inputs], possible)
            answers = bdd.let(state | inputs, self.system) & bdd.let(state | inputs, into)
            values = inputs | pick([name for name in self.primed.values() if name not in inputs], answers)
            state = {name: values[primed] for name, primed in self.primed.items()}
            yield {name: state[name] for name in self.inputs + self.outputs}


def report(path: Path, steps: int, seed: int, verdict_only: bool) -> None:
    specification = Specification(path)
    game = specification.game()
    game.set_start(~specification.running)
    solution = game.solve()
    print("REALIZABLE" if solution.winner() == 0 else "UNREALIZABLE", flush=True)
    if verdict_only:
        return
    if solution.winner() == 0:
        for step, state in enumerate(specification.play(solution, steps, seed)):
            print(f"step {step}:", *(name for name, value in state.items() if value))
        return
    guarantees = specification.lines["[SYS_LIVENESS]"]
    conflict = [guarantees[colour] for colour in solution.core(range(len(guarantees)))]
    print(
        "These guarantees cannot all be met:"
        if conflict
        else "The system's safety rules alone cannot be kept."
    )
    for number, line in conflict:
        print(f"line {number}: {line}")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", type=Path)
    parser.add_argument("--steps", type=int, default=10, help="how long the controller runs")
    parser.add_argument("--seed", type=int, default=0, help="for the environment's choices")
    parser.add_argument("--verdict", action="store_true", help="print nothing else")
    arguments = parser.parse_args()
    try:
        report(arguments.file, arguments.steps, arguments.seed, arguments.verdict)
    except (OSError, ValueError, muller_games.Error) as error:
        print(error, file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main())

#!/usr/bin/env python3
"""Times an `Explorer` beside a ten-line search followed by `solve`, where the verdict needs every state."""

import time
from collections.abc import Callable
from operator import truediv
from statistics import median
from typing import Any

from muller_games import Explorer, Game

RUNS, SIDE, CELLS = 9, 300, 100_000
Function = Callable[[Any], Any]


def search_and_solve(start: Any, successors: Function, owner: Function, priority: Function) -> int:
    numbers, states, sources, targets = {start: 0}, [start], [], []
    for source, state in enumerate(states):
        for successor in successors(state):
            if successor not in numbers:
                numbers[successor] = len(states)
                states.append(successor)
            sources.append(source)
            targets.append(numbers[successor])
    game = Game()
    game.add_vertices([owner(state) for state in states])
    game.add_edges(sources, targets)
    game.set_priorities([priority(state) for state in states])
    return game.solve().winner(0)


def torus(cell: tuple[int, int]) -> list[tuple[int, int]]:
    x, y = cell
    return [((x + 1) % SIDE, y), (x, (y + 1) % SIDE), ((x - 1) % SIDE, y), (x, (y - 1) % SIDE)]


def philosophers(table: tuple[int, ...]) -> list[tuple[int, ...]]:
    """Each thinks, holds one fork or eats, and can put the forks down at any time."""
    moves = []
    for at, forks in enumerate(table):
        if forks:
            moves.append((*table[:at], 0, *table[at + 1 :]))
        if (table[at - 1] < 2, table[(at + 1) % len(table)] == 0, False)[forks]:
            moves.append((*table[:at], forks + 1, *table[at + 1 :]))
    return moves


# Player 1 moves everywhere, and finds no odd priority.
GAMES: dict[str, tuple[Any, Function, Function]] = {
    "Philosophers": ((0,) * 12, philosophers, lambda table: 2 * (table[0] == 2)),
    "A torus": ((0, 0), torus, lambda cell: 2 * (cell[0] == 0)),
    "Scattered numbers": (0, lambda n: [(3 * n + k) % CELLS for k in (1, 2, 3)], lambda n: n & 2),
    "One long loop": (0, lambda n: [(n + 1) % CELLS], lambda n: n & 2),
}


def row(start: Any, successors: Function, priority: Function) -> str:
    def explorer() -> Explorer[Any]:
        return Explorer(successors, owner=lambda _: 1, priority=priority)

    rivals: list[Callable[[], int]] = [
        lambda: search_and_solve(start, successors, lambda _: 1, priority),
        lambda: explorer().winner(start),
        lambda: explorer().winners(start)[start],
    ]
    times: list[list[float]] = [[] for _ in rivals]
    for _ in range(RUNS):
        for rival, taken in zip(rivals, times, strict=True):
            begun = time.thread_time()
            assert rival() == 0
            taken.append(time.thread_time() - begun)
    # Times that are taken one after the other meet the same load.
    winner, winners = (median(map(truediv, taken, times[0])) for taken in times[1:])
    states = len(explorer().winners(start))
    return f"{states:,} | {1e3 * median(times[0]):.0f} | {winner:.2f} | {winners:.2f}"


def main() -> None:
    print("| Game | States | Search and `solve` (ms) | `winner` over that | `winners` over that |")
    print("|---|--:|--:|--:|--:|")
    for title, game in GAMES.items():
        print(f"| {title} | {row(*game)} |")


if __name__ == "__main__":
    main()

#!/usr/bin/env python3
"""Times single calls and a tiny game, beside a bare call through ctypes, and prints a Markdown table."""

import ctypes
import time
import timeit
from collections.abc import Callable

from muller_games import Game, _header

RUNS, CALLS = 100, 300


def tiny_game() -> int:
    game = Game()
    game.add_vertices([0, 1, 1])
    game.add_edges([0, 0, 1, 2], [1, 2, 0, 0])
    game.add_winning_set([0, 1, 2])
    return game.solve().winner(0)


def main() -> None:
    game = Game.generate("ladder", 10)
    solution = game.copy().solve()
    bare = _header.plain("game_add_edge", ctypes.c_int, ctypes.c_void_p, ctypes.c_uint32, ctypes.c_uint32)
    work: dict[str, Callable[[], object]] = {
        "`muller_game_add_edge` through ctypes, unchecked": lambda: bare(game._address, 0, 1),
        "`add_edge`": lambda: game.add_edge(0, 1),
        "`add_vertex`": lambda: game.add_vertex(0),
        "`winner`": lambda: solution.winner(0),
        "Building and solving a game of three vertices": tiny_game,
    }
    best = dict.fromkeys(work, float("inf"))
    for _ in range(RUNS):
        for title, function in work.items():
            best[title] = min(best[title], timeit.timeit(function, timer=time.thread_time, number=CALLS))
    print("| Work | Time (µs) |\n|---|--:|")
    for title, seconds in best.items():
        print(f"| {title} | {1e6 * seconds / CALLS:.2f} |")


if __name__ == "__main__":
    main()

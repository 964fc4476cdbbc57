"""Decides LTL specifications: Spot makes an arena of each, muller solves it, and Spot's verdict must agree.

Needs the package `spottl`.
"""

import spot
from muller_games import Game

OUTPUTS = ["grant", "other"]
SPECIFICATIONS = [
    "G(request -> F grant)",
    "G(request -> F grant) & G(rival -> F other) & G!(grant & other)",
    "G(request -> X grant) & G(rival -> X other) & G!(grant & other)",
    "GF request <-> GF grant",
    "G(grant <-> X request)",
]


def main() -> None:
    for specification in SPECIFICATIONS:
        arena = spot.ltl_to_game(specification, OUTPUTS)
        game = Game.read_buffer(arena.to_str("hoa"))
        assert game.start is not None
        realizable = game.solve().winner(game.start) == 0
        if realizable != spot.solve_game(arena):
            raise SystemExit(f"muller and Spot disagree on {specification}")
        print("REALIZABLE  " if realizable else "UNREALIZABLE", specification)


if __name__ == "__main__":
    main()

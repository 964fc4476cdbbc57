"""A robot moves at random on a grid, and a shield makes it patrol two corners and dodge a moving obstacle.

Usage: shielded_robot.py [PICTURE.svg]
"""

import random
import sys
from pathlib import Path
from typing import NamedTuple

from muller_games import Explorer

SIZE, PATIENCE, STEPS = 6, 6, 120
Cell = tuple[int, int]
GOALS = {"dock": (0, 0), "shelf": (5, 5)}
# The obstacle goes up and down this lane as it likes.
LANE = [(3, 1), (3, 2), (3, 3), (3, 4)]


class State(NamedTuple):
    robot: Cell
    obstacle: Cell
    turn: int


def near(cell: Cell) -> list[Cell]:
    x, y = cell
    cells = [(x, y), (x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)]
    return [(x, y) for x, y in cells if 0 <= x < SIZE and 0 <= y < SIZE]


def successors(state: State) -> list[State]:
    if state.robot == state.obstacle:
        return []  # A dead end, which the robot loses.
    if state.turn == 0:
        return [State(cell, state.obstacle, 1) for cell in near(state.robot)]
    return [State(state.robot, cell, 0) for cell in near(state.obstacle) if cell in LANE]


def run() -> list[tuple[State, bool]]:
    """Where each step leads, and whether the shield overruled the policy."""
    explorer = Explorer(
        successors,
        owner=lambda state: state.turn,
        formula="Inf(dock) & Inf(shelf)",
        colours=lambda state: [name for name, cell in GOALS.items() if state.robot == cell],
    )
    shield = explorer.shield(State(GOALS["dock"], LANE[0], 0), patience=PATIENCE)
    chance = random.Random(1)
    steps = [(shield.state, False)]
    for _ in range(STEPS):
        allowed, wish = shield.allowed_moves(), chance.choice(successors(shield.state))
        shield.next(wish if wish in allowed else chance.choice(allowed))
        shield.next(chance.choice(successors(shield.state)))
        steps.append((shield.state, wish not in allowed))
    return steps


def picture(steps: list[tuple[State, bool]]) -> str:
    """The robot's path as SVG. Each visit is shifted a little, so that all can be seen."""
    side, jitter = 60, random.Random(0)
    width = side * SIZE
    shapes = [f'<rect width="{width}" height="{width + 30}" fill="white"/>']
    for x in range(SIZE):
        for y in range(SIZE):
            fill = "#cdeccd" if (x, y) in GOALS.values() else "#ddd" if (x, y) in LANE else "none"
            box = f'x="{side * x}" y="{side * y}" width="{side}" height="{side}"'
            shapes.append(f'<rect {box} fill="{fill}" stroke="#999"/>')
    points = [[side * axis + jitter.randint(16, side - 12) for axis in state.robot] for state, _ in steps]
    for (x1, y1), (x2, y2), (_, overruled) in zip(points, points[1:], steps[1:], strict=False):
        pen = 'stroke="#d55e00" stroke-width="2.5"' if overruled else 'stroke="#0072b2"'
        shapes.append(f'<path d="M{x1} {y1}L{x2} {y2}" {pen}/>')
    for name, (x, y) in {**GOALS, "obstacle": LANE[0]}.items():
        shapes.append(f'<text x="{side * x + 4}" y="{side * y + 13}">{name}</text>')
    shapes.append(f'<text x="4" y="{width + 20}" fill="#0072b2">the policy\'s own step</text>')
    shapes.append(f'<text x="{width // 2}" y="{width + 20}" fill="#d55e00">the shield stepped in</text>')
    frame = f'width="{width}" height="{width + 30}" font-family="sans-serif" font-size="12"'
    return "\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" {frame}>', *shapes, "</svg>\n"])


def main() -> None:
    steps = run()
    print(f"The shield stepped in at {sum(overruled for _, overruled in steps)} of {STEPS} steps.")
    print(f"Collisions: {sum(state.robot == state.obstacle for state, _ in steps)}")
    for name, cell in GOALS.items():
        print(f"Steps at the {name}: {sum(state.robot == cell for state, _ in steps[1:])}")
    if len(sys.argv) > 1:
        Path(sys.argv[1]).write_text(picture(steps))


if __name__ == "__main__":
    main()

"""Uses an installed wheel where platforms differ: 64-bit arguments, paths, errors and callbacks."""

from muller_games import Game, Progress

game = Game()
game.add_vertices([0, 1])
game.add_edges([(0, 1), (1, 0)])
game.set_priority(0, 2**40)
game.set_priority(1, 3)
game.write("é局.pg.gz")
reports: list[Progress] = []
solution = Game.read("é局.pg.gz").solve(timeout=60, progress=reports.append)
assert reports
try:
    Game.read("missing")
except FileNotFoundError:
    print(f"player {solution.winner(0)} wins")

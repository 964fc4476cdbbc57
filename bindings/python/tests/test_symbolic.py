"""Symbolic games over Python's own objects and over BDDs, against the explicit solver."""

import doctest
import importlib
import itertools
import random
import signal
import subprocess
import sys
from pathlib import Path

import muller_games
import pytest
from muller_games import Formula, Game, Move, Parity, Relation, Symbolic, SymbolicStrategy

ROOT = Path(__file__).parents[3]
PRIMED = {name: name + "'" for name in "abc"}
PAIRS = [(0, 1), (2, 3)]
CONDITIONS = [
    ("set_reachability", 0),
    ("set_safety", 0),
    ("set_formula", Formula.parity(Parity.MAX_EVEN, 4)),
    ("set_formula", Formula.streett(PAIRS)),
    ("set_formula", Formula.rabin(PAIRS)),
    ("set_formula", Formula.gr1([0, 1], [2, 3])),
    ("set_formula", Formula.muller([0, 1, 2], [[0], [1, 2], [0, 1, 2]])),
    ("set_formula", Formula("Fin(!0) | Inf(!1) & (Fin(2) | Inf(3))")),
]


def union(bdd, rows, *names):
    """The BDD of rows of numbers. Each number gives the bits of one list of `names`."""
    result = bdd.false
    for row in rows:
        pairs = zip(row, names, strict=True)
        result |= bdd.cube({name: bool(n >> bit & 1) for n, some in pairs for bit, name in enumerate(some)})
    return result


@pytest.mark.parametrize(("package", "games"), [("dd.cudd", 96), ("dd.autoref", 16)])
def test_bdds_give_the_explicit_regions_and_checked_strategies(package, games):
    bdd = pytest.importorskip(package).BDD()
    now, primed = list(PRIMED), list(PRIMED.values())
    bdd.declare(*now, *primed)
    for seed in range(games):
        dice, explicit = random.Random(seed), Game()
        explicit.dead_ends = muller_games.DeadEnds.STUCK_LOSES
        colours = [dice.sample(range(4), dice.randrange(3)) for _ in range(8)]
        if seed // len(CONDITIONS) % 2:
            owners = [dice.randrange(2) for _ in range(8)]
            edges = [edge for edge in itertools.product(range(8), repeat=2) if dice.random() < 0.3]
            owned = union(bdd, [[state] for state in range(8) if owners[state] == 0], now)
            force = Relation.turn_based(PRIMED, union(bdd, edges, now, primed), owned)
        else:
            # The first player sets a. That leads to vertex 8 + 2 * state + a, where the other sets b and c.
            first = dice.randrange(2)
            owners, colours = [first] * 8 + [1 - first] * 16, colours + [c for c in colours for _ in "01"]
            halves = [half for half in itertools.product(range(8), range(2)) if dice.random() < 0.85]
            steps = [step for step in itertools.product(range(8), repeat=2) if dice.random() < 0.5]
            edges = [(state, 8 + 2 * state + a) for state, a in halves]
            edges += [(8 + 2 * state + to % 2, to) for state, to in steps]
            opening = Move(first, primed[:1], union(bdd, halves, now, primed[:1]))
            force = Relation(PRIMED, [opening, Move(1 - first, primed[1:], union(bdd, steps, now, primed))])
        explicit.add_vertices(owners)
        explicit.add_edges(*zip(*edges, strict=True))
        for vertex, some in enumerate(colours):
            explicit.set_vertex_colours(vertex, some)
        game = Symbolic(bdd.true, force)
        for colour in range(4):
            game.set_colour(colour, union(bdd, [[s] for s in range(8) if colour in colours[s]], now))
        setter, condition = CONDITIONS[seed % len(CONDITIONS)]
        for each in game, explicit:
            getattr(each, setter)(condition)
        solution, expected = game.solve(), explicit.solve()
        for player in 0, 1:
            region, strategy = solution.region(player), solution.strategy(player)
            assert region == union(bdd, [[state] for state in expected.region(player) if state < 8], now)
            game.verify(strategy, region)
            if region != bdd.true:
                with pytest.raises(muller_games.RejectedError):
                    game.verify(strategy, bdd.true)


SUCCESSORS = {"hub": {"left", "right"}, "left": {"hub"}, "right": {"hub"}, "out": {"out", "hub"}}


def force(player, targets, among):
    """Player 0 owns the hub."""
    picks = {state: any if (state == "hub") == (player == 0) else all for state in among}
    return frozenset(state for state in among if picks[state](to in targets for to in SUCCESSORS[state]))


def star(force=force):
    game = Symbolic(frozenset(SUCCESSORS), force)
    game.set_colour(1, frozenset({"left"}))
    game.set_colour(2, frozenset({"right"}))
    game.set_formula("Inf(1) & Inf(2)")
    return game


def test_a_strategy_is_data_and_a_controller():
    game = star()
    solution = game.solve()
    strategy, region = solution.strategy(0), solution.region(0)
    assert (region, strategy.player, strategy.memory_count) == ({"hub", "left", "right"}, 0, 2)
    assert strategy.rule(0, 0) == ({"left"}, region, 1)
    assert [strategy.next({at}) for at in ("hub", "left", "hub")] == [{"left"}, region, {"right"}]
    with pytest.raises(muller_games.IllegalStepError):
        strategy.next({"left"})
    assert strategy.memory == 1
    strategy.reset()
    assert strategy.memory == 0

    forgetful = SymbolicStrategy(game, 0)
    for rule in strategy.rules(0):
        forgetful.add_rule(0, rule.from_, rule.into, 0)
    with pytest.raises(muller_games.RejectedError, match="a loop"):
        game.verify(forgetful, region)
    with pytest.raises(muller_games.InvalidArgumentError, match="another host"):
        star().verify(strategy, region)


def test_integers_are_bit_masks():
    game = Symbolic(
        0b111, lambda _, targets, among: among & (targets >> 1 | targets & 0b100), lambda a: not a
    )
    game.set_colour(0, 0b010)
    game.set_reachability(0)
    assert game.solve().region(0) == 0b011


def test_what_an_operation_raises_comes_out_and_no_set_is_left():
    def failing(*arguments):
        if next(calls) == allowed:
            raise ZeroDivisionError
        return force(*arguments)

    for allowed in itertools.count():  # noqa: B007
        calls, game = itertools.count(), star(failing)
        game.set_start(frozenset({"out"}))
        sets = game._host.sets
        held = dict(sets)
        try:
            game.verify(game.solve().strategy(1), frozenset({"out"}))
            core = game.solve().core()
            break
        except ZeroDivisionError:
            pass
        assert sets == held
    del game
    assert len(core) == 1 and allowed > 10 and not sets


def test_limits_and_reentry():
    with pytest.raises(muller_games.TimeoutError):
        star().solve(timeout=0)
    game = star(lambda *_: game.set_safety(0))
    with pytest.raises(RuntimeError, match="being worked on"):
        game.solve()


@pytest.mark.skipif(sys.platform == "win32", reason="it has no setitimer")
def test_a_signal_ends_the_call_whenever_it_comes():
    endless = Symbolic(-1, lambda _, targets, among: among & targets << 1)
    endless.set_colour(0, 1)
    endless.set_reachability(0)
    before = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        for delay in range(30):
            with pytest.raises(KeyboardInterrupt):
                signal.setitimer(signal.ITIMER_REAL, 0.005 + delay * 1e-4)
                endless.solve()
    finally:
        signal.signal(signal.SIGALRM, before)


def test_a_relation_names_what_is_wrong():
    bdd = importlib.import_module("dd.autoref").BDD()
    bdd.declare("a", "a'", "b", "b'")
    primed = {"a": "a'", "b": "b'"}
    for moves, words in [
        ([Move(0, ["a'"], bdd.true)], "no move sets b'"),
        ([Move(0, ["a'"], bdd.var("b'")), Move(1, ["b'"], bdd.true)], "move 0 depends on b'"),
        ([Move(0, ["a'", "b"], bdd.true)], "move 0 sets b,"),
        ([Move(2, ["a'", "b'"], bdd.true)], "player = 2"),
    ]:
        with pytest.raises(muller_games.InvalidArgumentError, match=words):
            Relation(primed, moves)


def test_samples_in_the_manual():
    result = doctest.testfile(str(ROOT / "docs/symbolic.md"), module_relative=False, encoding="utf-8")
    assert result.attempted > 0 and result.failed == 0


def gr1(tmp_path, text, *flags):
    (tmp_path / "file").write_text(text)
    command = [sys.executable, ROOT / "examples/python/gr1_with_dd.py", "file", *flags]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    return done.returncode, (done.stdout + done.stderr).splitlines()


def test_the_gr1_example_runs_the_controller(tmp_path):
    status, lines = gr1(tmp_path, (ROOT / "examples/python/arbiter.slugsin").read_text(), "--steps=200")
    states = [set(line.split()[2:]) for line in lines[1:]]
    assert (status, lines[0], len(states), states[0]) == (0, "REALIZABLE", 200, set())
    assert not any({"g0", "g1"} <= state for state in states)
    assert all(sum({f"r{i}", f"g{i}"} <= state for state in states) > 5 for i in (0, 1))


def test_the_gr1_example_names_a_conflict_or_a_fault(tmp_path):
    # Once x is set it stays, so it cannot both be set and unset again and again.
    text = "[OUTPUT]\nx\ny\n[SYS_TRANS]\n$ 2 ! x | ? 0 x'\n[SYS_LIVENESS]\nx\n^ y y'\n! x\n"
    conflict = ["UNREALIZABLE", "These guarantees cannot all be met:", "line 7: x", "line 9: ! x"]
    assert gr1(tmp_path, text) == (0, conflict)
    assert gr1(tmp_path, text + "& x\n") == (2, ["file:10: the formula ends too soon"])
    assert gr1(tmp_path, text + "[ENV_TRANS]\ny'\n") == (2, ["file:11: y' is no variable of this section"])

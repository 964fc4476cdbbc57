"""Unfinished games, by calls and by functions on states."""

import copy
import itertools
import pickle
import random
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import muller_games
import pytest
from muller_games import Explorer, Game, InvalidArgumentError, Play


def half_explored():
    game = Game()
    assert game.intern(2**64 - 1, 1) == (0, True)
    assert game.expand([0], [[7, 3]], priorities=[1]).tolist() == [1, 2]
    assert game.expand([1], [[7]], owners=[1], priorities=[2]).tolist() == [1]
    return game


def test_a_game_is_decided_as_far_as_it_is_explored():
    game = half_explored()
    assert [game.decide(vertex) for vertex in range(3)] == [None, 0, None]
    assert (game.decided(0), game.decided(1), game.open_vertices()) == ([1], [], [2])
    assert (game.explore(0, 5), game.explore(0, 0)) == ((None, [2]), (None, []))
    solution = game.solve_partially()
    assert game.verify_region(solution.certificate(), 0) == solution.region(0) == [1]
    with pytest.raises(InvalidArgumentError, match="undecided"):
        solution.winner(0)
    with pytest.raises(InvalidArgumentError, match="vertex 3 is open"):
        game.solve()
    game.set_open(2, False)
    assert game.explore(0) == (1, [])
    game.set_owner(0, 0)
    assert game.solve().winner(0) == 0


@pytest.mark.parametrize(
    "call",
    [
        lambda game: game.expand([2], [[1], [2]]),
        lambda game: game.expand([2], [[-1]]),
        lambda game: game.expand([2], [[1]], owners=[2]),
        lambda game: game.expand([2], [[1]], priorities=[]),
        lambda game: game.explore(0, -1),
        lambda game: game.intern(2**64),
        lambda game: game.intern_ids([8, -1]),
        lambda game: game.intern_ids([8], 2),
    ],
)
def test_a_faulty_call_changes_nothing(call):
    game = half_explored()
    with pytest.raises(InvalidArgumentError):
        call(game)
    assert (game.vertex_count, game.edge_count, game.is_open(2)) == (3, 3, True)


def test_many_ids_are_interned_at_once() -> None:
    game = half_explored()
    assert game.intern_ids([50, 7, 50, 40], 1).tolist() == [3, 1, 3, 4] and not game.intern_ids([])
    assert (game.open_vertices(), game.owner(4), game.id(4)) == ([2, 3, 4], 1, 40)


def test_pickles_keep_ids_and_open_vertices():
    stored = Path(__file__).with_name("games-v2.pickle").read_bytes()
    for game in pickle.loads(pickle.dumps(half_explored())), pickle.loads(stored):
        assert [game.id(vertex) for vertex in range(3)] == [2**64 - 1, 7, 3]
        assert (game.open_vertices(), game.decided(0), game.owners().tolist()) == ([2], [1], [1, 1, 0])
    shuffled = Game()
    for id in 1, 0, 2:
        shuffled.set_open(shuffled.intern(id)[0], False)
    assert pickle.loads(pickle.dumps(shuffled)).vertex_with_id(0) == 1


def test_successors_are_enough_for_a_verdict():
    assert Explorer(lambda n: [n + 1, n // 2]).winner(10) == 0
    assert Explorer(lambda word: [word[1:]] if word else []).winner("ends") == 1


def test_each_kind_of_condition_on_an_infinite_game():
    def moves(state):
        return [(state[0] + 1, state[1]), (state[0] // 2, not state[1])]

    start = 0, False
    assert Explorer(moves, reach=lambda state: state[0] == 9).winner(start) == 0
    assert Explorer(moves, avoid=lambda state: state[0] == 9, owner=lambda _: 1).winner(start) == 1
    assert Explorer(moves, priority=lambda state: 2 if state[0] == 3 else 1).winner(start) == 0
    explorer = Explorer(moves, formula="Inf(0) & Inf(1)", colours=lambda state: [state[1]], name=str)
    assert explorer.winner(start) == 0
    assert explorer.state(explorer.vertex((1, False))) == (1, False)
    assert "(0, False)" in explorer.game.solve_partially().explanation(0)
    with pytest.raises(InvalidArgumentError, match="only one"):
        Explorer(moves, reach=bool, priority=bool)


def test_an_exception_or_a_timeout_loses_nothing():
    faults = {5}

    def successors(n):
        yield n + 1
        if n in faults:
            raise KeyError(faults.pop())

    explorer = Explorer(successors, reach=lambda n: n == 20)
    with pytest.raises(KeyError):
        explorer.winner(0)
    assert explorer.winner(0) == 0
    with pytest.raises(muller_games.TimeoutError):
        explorer.winner(1000, timeout=0.05)
    assert explorer.winner(3) == 0


@pytest.mark.parametrize("function", ["successors", "owner", "reach", "avoid", "tests", "colours"])
def test_a_stop_iteration_from_a_function_is_no_answer(function: str) -> None:
    faults = [1]

    def is_three(n: int) -> bool:
        if n == 3 and faults:
            raise StopIteration(faults.pop())
        return n == 3

    arguments: dict[str, Any] = {
        "successors": {"successors": lambda n: [n + 1 - is_three(n)]},
        "owner": {"owner": is_three},
        "reach": {"reach": is_three},
        "avoid": {"avoid": is_three, "priority": lambda _: 0},
        "tests": {"formula": "Inf(three)", "colours": {"three": is_three}},
        "colours": {"formula": "Inf(1)", "colours": lambda n: [is_three(n)]},
    }[function]
    explorer = Explorer(**{"successors": lambda n: [(n + 1) % 5], **arguments})
    with pytest.raises(StopIteration):
        explorer.winner(0)
    assert explorer.winner(0) == (function == "avoid")


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ({"successors": {0: [0]}}, TypeError, "successors must be a function of a state, not dict"),
        ({"successors": lambda n: [[n]]}, TypeError, "unhashable type: 'list'"),
        ({"reach": {3}}, TypeError, "reach must be a function of a state, not set"),
        ({"owner": lambda n: n}, InvalidArgumentError, "owner gave 2 for the state 2"),
        ({"owner": lambda n: None}, TypeError, "owner gave None for the state 0"),
        ({"priority": lambda n: 3 - n}, InvalidArgumentError, "priority gave -1 for the state 4"),
        ({"formula": "Inf(a)", "colours": {"a": {1}}}, TypeError, r"colours\['a'\] must be a function"),
        ({"formula": "Inf(a b)", "colours": {"a b": bool}}, InvalidArgumentError, "'a b' is no text of"),
        ({"formula": "Inf(a)", "colours": lambda n: {"a": False}}, TypeError, "gave the dictionary"),
    ],
)
def test_a_faulty_function_is_named(arguments: dict[str, Any], error: type[Exception], message: str) -> None:
    with pytest.raises(error, match=message):
        Explorer(**{"successors": lambda n: [(n + 1) % 5], **arguments}).winner(0)


def test_an_interrupt_at_any_line_loses_nothing() -> None:
    size = 150
    moves = [[(n + 1) % size, *([n * 7 % size, size] if n > 70 else [])] for n in range(size)] + [[size]]
    for line in itertools.count(0, 101):
        explorer = Explorer(
            moves.__getitem__, priority=lambda n: 1 if n < size else 3, avoid={99}.__contains__
        )
        left = itertools.count(line, -1)

        def trace(frame: Any, event: str, _: object, left: Any = left) -> Any:
            if event == "line" and next(left) == 0:
                raise KeyboardInterrupt
            return (
                trace
                if frame.f_code.co_filename.endswith(("_explorer.py", "_states.py", "_batch.py"))
                else None
            )

        former = sys.gettrace()
        try:
            sys.settrace(trace)
            explorer.winner(0)
            break
        except KeyboardInterrupt:
            pass
        finally:
            sys.settrace(former)
        assert explorer.winner(0) == 1 and len(explorer.winners()) == size + 1
        sources, targets = (map(explorer.state, ends) for ends in explorer._game.edges())
        assert sorted(zip(sources, targets, strict=True)) == sorted(
            (n, m) for n in range(size + 1) for m in moves[n]
        )
    assert line > 1000


@pytest.mark.parametrize("width", [1, 2, 500])
@pytest.mark.parametrize("call", [Explorer.winner, Explorer.winners])
def test_a_limit_ends_a_batch_and_keeps_its_work(call: Callable[..., object], width: int) -> None:
    asked: list[int] = []

    def priority(n: int) -> int:
        asked.append(n)
        return 1

    def successors(n: int) -> Any:
        return range(1, width + 1) if n == 0 else [min(n + width, 12_000)]

    explorer = Explorer(successors, priority=priority)
    with pytest.raises(muller_games.InterruptedError):
        call(explorer, 0, terminate=lambda: len(asked) > 7000)
    assert len(asked) < 7100
    assert explorer.winner(0) == 1 and sorted(asked) == list(range(12_001))


def test_a_function_may_ask_for_a_vertex() -> None:
    def successors(n: int) -> list[int]:
        if n % 50 == 0:
            explorer.vertex(n + 7)
        return [min(n + 1, 600)]

    explorer = Explorer(successors, reach=lambda n: n == 600)
    assert explorer.lasso(0).stem == list(range(601))


def halve(n: int) -> list[int]:
    return [n // 2]


def test_an_explorer_can_be_copied_and_pickled() -> None:
    explorer = Explorer(halve, priority=abs)
    explorer.winner(4)
    for other in copy.deepcopy(explorer), pickle.loads(pickle.dumps(explorer)):
        assert other.lasso(9) == (0, [9, 4, 2, 1], [0]) and other.game.vertex_count == 5
    assert explorer.game.vertex_count == 4


def test_a_partial_solution_shows_what_is_undecided(explicit: Game) -> None:
    assert repr(explicit.solve()) == "<Solution: player 0 wins 3 of 4 vertices>"
    explicit.intern(50)
    assert repr(explicit.solve_partially()) == "<Solution: player 0 wins 3 of 5 vertices, 1 undecided>"


def halving() -> Explorer[int]:
    return Explorer(lambda n: [n + 3, n // 2], reach=lambda n: n == 50)


def test_states_have_their_names_in_all_output() -> None:
    assert halving().lasso(100) == Play(0, [100, 50], [])
    explorer = halving()
    explorer.winner(47)
    assert '"100" -> ' in explorer.explanation(100) and '"47" -> ' not in explorer.explanation(100)
    assert ': 103"' in explorer.drawing(100).dot and explorer.game.start is None
    assert explorer.explanation(100).endswith("Colour 0 marks the states to reach.\n")
    explorer = halving()
    held = explorer.game
    explorer.winner(100)
    assert '0 "100" -> 2 "50"' in held.solve_partially().explanation(0)
    assert held.name(explorer.vertex(-7)) == "-7"
    odd = Explorer[str](lambda state: [state])
    assert odd.game.name(odd.vertex("a\0\ud800")) == r"a\0\ud800"


def test_a_verdict_or_a_lasso_asks_for_no_name() -> None:
    explorer = Explorer[int](lambda n: [(n + 1) % 3], name=lambda _: pytest.fail("named"))
    assert explorer.lasso(7) == (0, [7], [2, 0, 1])
    assert explorer.winners() == {7: 0, 2: 0, 0: 0, 1: 0}


@pytest.mark.parametrize("form", ["numbers", "names", "tests"])
@pytest.mark.parametrize("seed", range(12))
def test_the_explorer_agrees_with_the_whole_game(seed: int, form: str) -> None:
    """Narrow and wide games, with functions that fail now and then, and vertices of the user's own."""
    rng, size = random.Random(seed), 300
    span = rng.choice([3, size])
    moves = [[(n + rng.randrange(span)) % size for _ in range(rng.choice([1, 2, 2]))] for n in range(size)]
    owners, shades = [rng.randrange(2) for _ in moves], [rng.randrange(3) for _ in moves]
    whole = Game()
    whole.add_vertices(owners)
    whole.add_edges([(n, target) for n in range(size) for target in moves[n]])
    whole.set_priorities(shades)
    expected = whole.solve().winners()
    faults = set(rng.sample(range(size), 20 * (seed % 2)))

    def owner(state: str) -> int:
        if int(state) in faults:
            faults.remove(int(state))
            raise KeyError(state)
        return owners[int(state)]

    def in_the_end(call: Callable[..., Any], *states: str) -> Any:
        while True:
            try:
                return call(*states)
            except KeyError:
                continue

    names = "idle", "ask", "grant"
    colours: Any = {
        "numbers": lambda state: [shades[int(state)]],
        "names": lambda state: {names[shades[int(state)]]},
        "tests": {name: lambda state, name=name: names[shades[int(state)]] == name for name in names},
    }[form]
    formula = "Inf(2) | Fin(1)" if form == "numbers" else "Inf(grant) | Fin( ask )"
    explorer = Explorer[str](lambda s: map(str, moves[int(s)]), owner=owner, formula=formula, colours=colours)
    for start in rng.sample(range(size), 3):
        winner, stem, loop = in_the_end(explorer.lasso, str(start))
        play = [int(state) for state in [*stem, *loop, loop[0]]]
        assert winner == expected[start] == max(shades[int(state)] for state in loop) % 2
        assert play[0] == start and all(b in moves[a] for a, b in itertools.pairwise(play))
        if seed % 3 == 0:
            explorer.game.add_vertex(0)
    assert in_the_end(explorer.winners, *map(str, range(size))) == {str(n): expected[n] for n in range(size)}
    assert explorer.game.edge_count == whole.edge_count
    assert all(explorer.game.name(explorer.vertex(str(n))) == str(n) for n in range(size))


@pytest.mark.parametrize("kind", ["reach", "formula", "priority"])
def test_states_to_avoid_are_lost_under_each_condition(kind: str) -> None:
    """The oracle is the textbook's fixpoint."""
    states, seen = range(40), set()
    for seed in range(30):
        rng = random.Random(seed)
        moves = [rng.sample(states, rng.randint(1, 3)) for _ in states]
        owners = [int(rng.random() < 0.3) for _ in states]
        goals, bad = set(rng.sample(states, 12)), set(rng.sample(states, 4))
        won = set(states)
        for _ in states:
            forced = {n for n in states if (all if owners[n] else any)(m in won for m in moves[n])}
            won = (goals if kind == "reach" else goals & forced) - bad
            for _ in states:
                won |= {n for n in states if (all if owners[n] else any)(m in won for m in moves[n])} - bad
        condition: Any = {
            "reach": {"reach": goals.__contains__},
            "formula": {"formula": "Inf(goal)", "colours": {"goal": goals.__contains__}},
            "priority": {"priority": lambda n, goals=goals: 1 + (n in goals)},
        }[kind]
        explorer = Explorer(moves.__getitem__, owner=owners.__getitem__, avoid=bad.__contains__, **condition)
        for start in 0, 1, 2:
            winner, stem, loop = explorer.lasso(start)
            assert winner == (start not in won)
            assert not bad.intersection(stem[:-1] if winner else stem) and not bad.intersection(loop)
            seen.add(winner)
        assert explorer.winners(*states) == {n: int(n not in won) for n in states}
    assert seen == {0, 1}


@pytest.mark.parametrize("seed", range(6))
def test_one_player_reaches_the_goals_that_a_plain_search_does(seed: int) -> None:
    rng = random.Random(seed)
    moves = [rng.sample(range(900), rng.choice([0, 1, 2, 3])) for _ in range(900)]
    reached = [0]
    for state in reached:
        reached += [successor for successor in moves[state] if successor not in reached]
    for goal in reached[-1], min(set(range(900)) - set(reached)):
        explorer = Explorer(moves.__getitem__, reach=goal.__eq__)
        assert explorer.winner(0) == (goal not in reached)
        assert set(explorer.winners()) == set(reached)
        for state in reached:
            assert [*map(explorer.state, explorer.game.successors(explorer.vertex(state)))] == moves[state]


@pytest.mark.parametrize("player", [0, 1])
@pytest.mark.parametrize("is_won", [False, True])
def test_a_long_search_by_one_player_finds_each_edge_once(player: int, is_won: bool) -> None:
    """The layers of this grid are narrow and many. Only its last corner has a loop."""
    last = 119, 119

    def successors(cell: tuple[int, int]) -> list[tuple[int, int]]:
        x, y = cell
        return [step for step in [(x + 1, y), (x, y + 1)] if max(step) < 120] or [last]

    good = player + 2 if is_won else 1 - player
    explorer = Explorer(successors, owner=lambda _: player, priority=lambda cell: good * (cell == last))
    assert explorer.winner((0, 0)) == (player if is_won else 1 - player)
    cells = list(explorer.winners())
    found = sorted((cells[a], cells[b]) for a, b in zip(*explorer._game.edges(), strict=True))
    assert found == sorted(
        (cell, to) for cell in itertools.product(range(120), repeat=2) for to in successors(cell)
    )


@pytest.mark.parametrize("width", [1, 50, 20000])
def test_exploring_everything_expands_each_state_once(width: int) -> None:
    size, expanded = 2 * width + 500, []

    def successors(n: int) -> range:
        expanded.append(n)
        return range(1, width + 1) if n == 0 else range(n + width, min(n + width + 1, size))

    winners = Explorer(successors, reach=lambda n: n == size - 1).winners(0)
    assert sorted(expanded) == list(range(size))
    assert winners == {n: int(n > 0 and (size - 1 - n) % width != 0) for n in range(size)}


@pytest.mark.parametrize("player", [0, 1])
def test_batches_do_not_hide_a_long_loop(player: int) -> None:
    """An infinite tree hangs from each state of the loop."""
    expanded = itertools.count()

    def successors(state: tuple[int, int]) -> list[tuple[int, int]]:
        assert next(expanded) < 10_000
        place, node = state
        return [((place + 1) % 1000, node), (place, 2 * node + 1), (place, 2 * node + 2)]

    explorer = Explorer(successors, owner=lambda _: player, priority=lambda at: player + 1 + (at[0] == 999))
    assert explorer.winner((0, 0)) == player


def test_batches_do_not_hide_a_deep_goal() -> None:
    """The grid is infinite, and has 20,301 cells up to the goal's depth."""
    expanded = itertools.count()

    def successors(cell: tuple[int, int]) -> list[tuple[int, int]]:
        assert next(expanded) < 300_000
        return [(cell[0] + 1, cell[1]), (cell[0], cell[1] + 1)]

    explorer = Explorer(successors, reach=lambda cell: cell == (100, 100))
    assert explorer.winner((0, 0)) == 0


def test_an_open_vertex_of_the_users_own_is_left_alone() -> None:
    explorer = Explorer[tuple[int, int]](
        lambda cell: [(cell[0] + 1, cell[1]), (cell[0], cell[1] + 1)], reach=lambda cell: cell == (35, 35)
    )
    own, _ = explorer._game.intern(2**40)
    assert len(explorer.lasso((0, 0)).stem) == 71 and explorer._game.is_open(own)


def test_limits_end_the_exploration_of_an_infinite_game() -> None:
    explorer = Explorer[int](lambda n: [n + 1])
    told: list[muller_games.Progress] = []
    for call in explorer.winners, explorer.winner, explorer.lasso:
        with pytest.raises(muller_games.TimeoutError):
            call(0, timeout=0.01)
        told.clear()
        with pytest.raises(muller_games.InterruptedError):
            call(0, progress=told.append, terminate=lambda: len(told) > 3)
        with pytest.raises(TypeError, match="none of the options"):
            call(0, time_out=1)


def test_faulty_colours_are_refused() -> None:
    def winner(formula: str, colours: Any) -> int:
        return Explorer[int](lambda n: [n], formula=formula, colours=colours).winner(0)

    assert winner("Inf(!busy) & Fin(t)", {"busy": bool, "t": bool}) == 0
    with pytest.raises(InvalidArgumentError, match=r"'bsy' is none of \['busy'\]"):
        winner("Inf(bsy)", {"busy": bool})
    with pytest.raises(InvalidArgumentError, match="both by name and by number"):
        winner("Inf(busy) & Inf(0)", lambda _: [])
    with pytest.raises(TypeError, match="not a collection of names"):
        winner("Inf(b)", lambda _: "busy")
    with pytest.raises(TypeError, match="has colours by name"):
        winner("Inf(busy)", lambda _: [0])
    with pytest.raises(TypeError):
        winner("Inf(0)", lambda _: ["busy"])
    explorer = Explorer[int](lambda n: [n], formula="Fin(a) | Inf(b)", colours=lambda _: ["b"])
    assert explorer.colour("b") == 1 and "Colour 1 is 'b'." in explorer.explanation(0)
    with pytest.raises(InvalidArgumentError, match="no colour has the name 'c'"):
        explorer.colour("c")


@pytest.mark.parametrize("ids", [[], [0], [77]])
def test_states_are_found_again_in_copies_and_pickles(ids):
    game = Game()
    for id in ids:
        game.intern(id)
    start, is_new = game.intern_state(b"a\0b", 1)
    plain, (empty, _), _ = game.add_vertex(0), game.intern_state(bytearray()), game.intern(99)
    assert is_new and game.intern_state(b"late")[1]
    game.set_priority(start, 2)
    game.add_edge(start, start)
    game.set_open(start, False)
    for other in pickle.loads(pickle.dumps(game.copy())), game.copy(), game:
        assert [other.state(vertex) for vertex in (start, plain, empty)] == [b"a\0b", None, b""]
        assert all(other.id(vertex) == game.id(vertex) for vertex in range(game.vertex_count))
        assert other.intern_state(memoryview(b"a\0b")) == (start, False)
        assert (other.known(start), other.decide(start), other.known(start)) == (None, 0, 0)
        assert other.known_solution().lasso(start).loop_vertices == [start]
    with pytest.raises(TypeError):
        game.intern_state("text")  # type: ignore[arg-type]

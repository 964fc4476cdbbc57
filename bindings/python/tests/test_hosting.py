"""Threads, signals, callbacks and limits."""

import gc
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from typing import NoReturn

import pytest
from muller_games import Game, InterruptedError, OverBudgetError, Progress, TimeoutError

# A bound for calls that the test means to stop; only a failing test reaches it.
PATIENCE = 60


@pytest.fixture(scope="module")
def endless() -> Game:
    """The algorithm "brute-force" takes hours on it."""
    return Game.generate("ladder", 20_000)


@pytest.mark.parametrize("progress", [None, [].append])
def test_ctrl_c_from_another_thread_stops_a_call(endless: Game, progress: None) -> None:
    timer = threading.Timer(0.2, signal.raise_signal, [signal.SIGINT])
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer.start()
    with pytest.raises(KeyboardInterrupt) as raised:
        endless.solve(algorithm="brute-force", timeout=PATIENCE, progress=progress)
    signal.signal(signal.SIGINT, handler)
    assert isinstance(raised.value.__context__, InterruptedError)
    assert endless.solve().region(1) == []


def test_default_options_still_hear_signals_when_used_again(explicit: Game) -> None:
    def handle(*_: object) -> NoReturn:
        # A call within the call needs options of its own.
        raise LookupError(explicit.solve().vertex_count)

    for _ in range(2):
        explicit.solve()
        handler = signal.signal(signal.SIGINT, handle)
        threading.Timer(0.05, signal.raise_signal, [signal.SIGINT]).start()
        with pytest.raises(LookupError, match="4") as raised:
            Game.generate("ladder", 10**7)
        signal.signal(signal.SIGINT, handler)
        assert isinstance(raised.value.__context__, InterruptedError)


def test_a_call_releases_the_gil(endless: Game) -> None:
    interval, stop = sys.getswitchinterval(), threading.Event()
    reports: list[Progress] = []
    # With no forced switches, this thread runs during the other's call only if that gives the GIL up.
    sys.setswitchinterval(2 * PATIENCE)
    try:
        with ThreadPoolExecutor() as pool:
            future = pool.submit(
                endless.solve,
                algorithm="brute-force",
                timeout=PATIENCE,
                progress=reports.append,
                terminate=stop.is_set,
            )
            while not reports:
                stop.wait(0.001)
            stop.set()
            assert isinstance(future.exception(), InterruptedError)
    finally:
        sys.setswitchinterval(interval)


def test_limits_and_callbacks(endless: Game) -> None:
    reports: list[Progress] = []
    with pytest.raises(InterruptedError):
        endless.solve(
            algorithm="brute-force",
            timeout=PATIENCE,
            progress=reports.append,
            terminate=lambda: len(reports) > 2,
        )
    assert len(reports) == 3 and all(report.phase for report in reports)
    with pytest.raises(TimeoutError):
        endless.solve(timeout=0)
    with pytest.raises(OverBudgetError):
        Game.generate("ladder", 1000).solve(memory_budget=100)


def test_what_a_callback_raises_reaches_the_caller(explicit: Game) -> None:
    def fail(_: Progress) -> NoReturn:
        raise LookupError("mine")

    with pytest.raises(LookupError, match="mine"):
        explicit.solve(progress=fail)
    with pytest.raises(RuntimeError, match="being worked on"):
        explicit.solve(terminate=lambda: explicit.add_vertex(0))
    assert explicit.solve().vertex_count == 4


def test_a_strategy_keeps_its_callbacks_alive(explicit: Game) -> None:
    stop: list[bool] = []
    strategy = explicit.solve().strategy(0, terminate=lambda: stop).copy()
    gc.collect()
    stop.append(True)
    with pytest.raises(InterruptedError):
        strategy.next(0)
    stop.clear()
    assert strategy.next(0) in (1, 2)


def test_threads_can_share_a_game() -> None:
    game = Game()

    def grow(_: int) -> bool:
        vertex = game.add_vertex(0)
        game.add_edges([vertex] * 100, [vertex] * 100)
        game.add_winning_set([vertex])
        return game.solve().winner(vertex) == 0 and vertex in game.edges()[0]

    with ThreadPoolExecutor(8) as pool:
        assert all(pool.map(grow, range(200)))
    assert (game.vertex_count, game.edge_count) == (200, 20_000)


def test_a_callback_is_outside_the_budget() -> None:
    game = Game.generate("ladder", 10)
    assert game.solve(memory_budget=100_000, terminate=lambda: Game().reserve(10**6, 0)).winner(0) == 0


DAEMON = """
import gc, threading, time
from muller_games import Game

class Slow:
    def __del__(self, sleep=time.sleep):
        sleep(0.5)

def work(game):
    game.solve(algorithm="brute-force", {callback}=lambda *_: running.set())

running = threading.Event()
threading.Thread(target=work, args=[Game.generate("ladder", 20_000)], daemon=True).start()
running.wait()
# The last collection finds this, and so the interpreter takes long enough to meet a callback.
gc.set_threshold(0)
slow = Slow()
slow.cycle = slow
del slow
"""


@pytest.mark.parametrize("callback", ["progress", "terminate"])
def test_the_interpreter_can_exit_during_a_call(callback: str) -> None:
    program = DAEMON.format(callback=callback)
    run = subprocess.run([sys.executable, "-c", program], capture_output=True, timeout=PATIENCE)
    assert (run.returncode, run.stderr) == (0, b"")


LATE = """
import atexit, ctypes, threading
# This runs after any handler of the package.
atexit.register(lambda: (running.clear(), running.wait(), running.clear(), running.wait()))
from muller_games import Game

libc = ctypes.CDLL(None)
libc.__cxa_atexit(libc.usleep, ctypes.c_void_p(500_000), None)
running = threading.Event()
options = {"algorithm": "brute-force", "progress": lambda _: running.set()}
threading.Thread(target=Game.generate("ladder", 20_000).solve, kwargs=options, daemon=True).start()
running.wait()
"""


@pytest.mark.skipif(sys.platform != "linux", reason="it uses the C library's exit handlers")
def test_callbacks_last_through_exit_handlers_but_not_past_the_interpreter() -> None:
    run = subprocess.run([sys.executable, "-c", LATE], capture_output=True, timeout=PATIENCE)
    assert (run.returncode, run.stderr) == (0, b"")

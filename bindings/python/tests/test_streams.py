"""Open files that move only a part at a time."""

import errno
import io
import os
import socket
from concurrent.futures import ThreadPoolExecutor
from typing import Any

import pytest
from muller_games import Game, IoError


class Narrow(io.RawIOBase):
    """Takes seven bytes at a time, and gives `answer` once it has no `room`."""

    def __init__(self, room: int = 10**6, answer: int | None = None) -> None:
        self.taken, self.room, self.answer = b"", room, answer

    def writable(self) -> bool:
        return True

    def write(self, data: Any) -> int | None:
        piece = bytes(data[: min(7, self.room - len(self.taken))])
        self.taken += piece
        return len(piece) or self.answer


def test_a_socket_gets_the_whole_game() -> None:
    game = Game.generate("ladder", 30_000)
    near, far = socket.socketpair()
    near.settimeout(60)
    with far, far.makefile("rb") as source, ThreadPoolExecutor() as pool:
        received = pool.submit(source.read)
        with near, near.makefile("wb", buffering=0) as sink:
            game.write(sink)  # type: ignore[arg-type]
        text = game.write_buffer().encode()
        assert len(received.result()) == len(text) and received.result() == text


@pytest.mark.parametrize("as_text", [False, True])
def test_short_writes_are_continued(explicit: Game, as_text: bool) -> None:
    raw: Any = Narrow()
    file = io.TextIOWrapper(raw, "utf-8", write_through=True) if as_text else raw
    explicit.set_name(1, "é局")
    explicit.write(file)
    explicit.solve().write_certificate(file)
    assert raw.taken.decode() == explicit.write_buffer() + explicit.solve().certificate()


@pytest.mark.parametrize(("answer", "words"), [(None, "would block after 10 of"), (0, "took only 10 of")])
def test_a_file_that_takes_no_more_is_an_error(explicit: Game, answer: int | None, words: str) -> None:
    file: Any = Narrow(10, answer)
    with pytest.raises(IoError, match=words):
        explicit.write(file)


def test_a_writer_need_not_count(explicit: Game) -> None:
    pieces: list[bytes] = []
    explicit.write(type("Writer", (), {"write": pieces.append})())
    assert pieces == [explicit.write_buffer().encode()]


@pytest.mark.parametrize("buffering", [0, -1])
@pytest.mark.parametrize("so_far", [b"", b"muller v1; 0 0 0;"])
def test_what_has_come_so_far_is_no_game(buffering: int, so_far: bytes) -> None:
    source, sink = os.pipe()
    os.set_blocking(source, False)
    with open(source, "rb", buffering) as file, open(sink, "wb", 0) as other_end:
        other_end.write(so_far)
        with pytest.raises(IoError, match="would block") as raised:
            Game.read(file)
    assert raised.value.errno == errno.EAGAIN

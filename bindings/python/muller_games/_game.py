"""Games, and the files that hold them."""

import os
from array import array
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING, Any, Self, Unpack

from . import _calls as call
from . import _files, _networkx, _pickling
from ._drawing import NOTEBOOK_SECONDS, NOTEBOOK_VERTICES
from ._enums import Class, Format
from ._errors import Error
from ._files import File
from ._options import Options, Watch
from ._paper import Derivatives
from ._scalars import Integer
from ._solution import Solution, Witness
from ._unfinished import Unfinished

if TYPE_CHECKING:
    import networkx


class Game(Unfinished):
    """An arena with a winning condition, built piece by piece. A call that fails leaves it as it was."""

    def __init__(self) -> None:
        """A game with no vertices."""
        self._open("game_new")
        self._may_have_ids = self._may_have_idle_colours = False

    @classmethod
    def read(cls, file: File, **options: Unpack[Options]) -> "Game":
        """Reads a `.muller`, PGSolver or HOA file, plain or compressed. Of a stream, the first game."""
        return Reader(file, **options).only_game()

    @classmethod
    def read_buffer(cls, data: str | bytes, name: str = "<buffer>", **options: Unpack[Options]) -> "Game":
        """As `read`, from the file's content. Errors call it `name`."""
        return Reader.from_buffer(data, name, **options).only_game()

    @classmethod
    def generate(cls, family: str, size: Integer, seed: Integer = 1, **options: Unpack[Options]) -> Self:
        """The game that `muller generate` writes, of a family such as "ladder" or "patches"."""
        with Watch(options) as watch:
            return cls._made_by("game_generate", call.string("family", family), size, seed, watch)

    @classmethod
    def from_networkx(
        cls,
        graph: "networkx.DiGraph[Any]",
        *,
        owner: str = "owner",
        priority: str = "priority",
        colours: str | None = None,
        colors: str | None = None,
    ) -> Self:
        """The game on a directed graph. Vertex `i` is the graph's node number `i`, and is named after it.

        The keywords name attributes. Each node needs an owner. Nodes may have a priority, or nodes and
        edges a collection of `colours`, or `colors`. A node's attribute `name` replaces its name.
        A graph that has a `condition_kind`, as those of `to_networkx` do, also gives the rest of the rules.
        """
        game = cls()
        _networkx.fill(game, graph, owner, priority, _networkx.colour_attributes(colours, colors))
        return game

    def to_networkx(self) -> "networkx.MultiDiGraph[int]":
        """The arena and its rules, as `from_networkx` reads them. Each enabled edge has its number as key."""
        graph: networkx.MultiDiGraph[int] = _networkx.graph_of(self)
        return graph

    def notes(self) -> list[str]:
        """The reader's doubts about the file, which it also raised as `FileWarning`."""
        return call.text("game_notes", self).split("\n")[:-1]

    def portability_note(self, **options: Unpack[Options]) -> str | None:
        """Which of PGSolver, Oink and Spot would refuse the game as a PGSolver file, and why."""
        with Watch(options) as watch:
            return call.text("game_portability_note", self, watch) or None

    def write(self, file: File, format: Format | str = Format.AUTO, **options: Unpack[Options]) -> None:
        """Writes the game. A path is written whole or not at all; `.gz` and `.bz2` are compressed."""
        constant = Format(format)._constant
        with Watch(options) as watch:
            if isinstance(file, str | os.PathLike):
                call.nothing("game_write_path", self, constant, _files.encoded_path(file), watch)
            else:
                _files.save(call.Text._made_by("game_write_buffer", self, constant, watch), file, watch)

    def write_buffer(self, format: Format | str = Format.AUTO, **options: Unpack[Options]) -> str:
        """What `write` would write."""
        with Watch(options) as watch:
            return call.text("game_write_buffer", self, Format(format)._constant, watch)

    def solve(self, **options: Unpack[Options]) -> Solution:
        """Finds the winner at every vertex. After a change, solving again reuses what still holds."""
        return self._solution("solve", options=options)

    def statistics(self) -> dict[str, int]:
        """The work of all calls that have solved, decided or explored this game. The names may change."""
        return call.counts("game_statistics", self)

    def solve_partially(self, **options: Unpack[Options]) -> Solution:
        """As `solve`, with open vertices allowed. The solution speaks of the decided vertices alone."""
        return self._solution("game_solve_partially", options=options)

    def known_solution(self, **options: Unpack[Options]) -> Solution:
        """As `solve_partially`, for only the `known` vertices, with no solving and no copy of the game."""
        return self._solution("game_known_solution", options=options)

    def read_paritysol(self, file: File, **options: Unpack[Options]) -> Solution:
        """The solution of this parity game in a `paritysol` file. A wrong one raises `RejectedError`."""
        data, name = _files.load(file, options), _files.encoded_name(_files.name_of(file))
        return self._solution("game_read_paritysol", data, len(data), name, options=options)

    def _solution(self, function: str, *inputs: object, options: Options) -> Solution:
        with Watch(options) as watch, self._turn.lock:
            solution = Solution._made_by(function, self, *inputs, watch)
            solution._game_type, solution._source = type(self), self._source
        return solution

    def is_forced_connected(self, **options: Unpack[Options]) -> bool:
        """Whether player 0 can visit every vertex infinitely often, wherever the play starts."""
        with Watch(options) as watch:
            return call.boolean("game_is_forced_connected", self, watch)

    def connectivity_witness(self, **options: Unpack[Options]) -> Witness:
        """Why the arena is not forced-connected. If it is, the reason is `HELD`."""
        return Witness._of("game_connectivity_witness", self, options=options)

    def derivatives(self, **options: Unpack[Options]) -> Derivatives:
        """The derivatives of the arena, and their forest."""
        with Watch(options) as watch:
            return Derivatives._made_by("derivatives_new", self, watch)

    def classes(self, **options: Unpack[Options]) -> frozenset[Class]:
        """The classes that the winning sets belong to."""
        with Watch(options) as watch:
            return Class._in(call.integer("game_classes", self, watch))

    def verify(
        self, certificate: str | bytes, name: str = "<buffer>", **options: Unpack[Options]
    ) -> "array[int]":
        """The winners that a certificate proves. A gap raises `RejectedError`. Errors call it `name`."""
        data = _files.encoded(certificate)
        inputs = data, len(data), _files.encoded_name(name)
        with Watch(options) as watch, self._turn.lock:
            return call.arrays("game_verify", self, *inputs, watch, length=self.vertex_count)[0]

    def verify_region(
        self, certificate: str | bytes, player: Integer, name: str = "<buffer>", **options: Unpack[Options]
    ) -> list[int]:
        """The vertices that a certificate proves `player` to win, however the game is finished."""
        data = _files.encoded(certificate)
        with Watch(options) as watch:
            return call.integers(
                "game_verify_region", self, data, len(data), _files.encoded_name(name), player, watch
            )

    def verify_file(self, file: File, **options: Unpack[Options]) -> "array[int]":
        """As `verify`, for the certificate in a file."""
        return self.verify(_files.load(file, options), _files.name_of(file), **options)

    def copy(self) -> Self:
        """An independent game. The two share their storage until one of them changes."""
        with self._turn.lock:
            copy = self._made_by("game_clone", self)
            copy._source, copy._may_have_names = self._source, self._may_have_names
            copy._may_have_ids, copy._may_have_states = self._may_have_ids, self._may_have_states
        return copy

    def __copy__(self) -> Self:
        return self.copy()

    def __deepcopy__(self, _: object) -> Self:
        return self.copy()

    def __reduce__(self) -> Any:
        return type(self), (), _pickling.state_of(self.copy())

    def __setstate__(self, state: dict[str, Any]) -> None:
        restored = _pickling.game_in(state, Reader.from_buffer)
        self._address, restored._address = restored._address, self._address
        self._source, self._may_have_names = restored._source, restored._may_have_names
        self._may_have_ids = True

    def __repr__(self) -> str:
        return f"<Game: {self.condition_kind}, {self.vertex_count} vertices, {self.edge_count} edges>"

    def _repr_svg_(self) -> str | None:
        try:
            small = self.vertex_count <= NOTEBOOK_VERTICES
            return self.copy().solve_partially(timeout=NOTEBOOK_SECONDS)._repr_svg_() if small else None
        except Error:
            return None


class Reader(call.Changing, Iterator[Game], kind="reader"):
    """An iterator over the games of one file. A HOA or PGSolver stream can hold several."""

    def __init__(self, file: File, **options: Unpack[Options]) -> None:
        """The options hold for loading the file and, afresh, for reading each game."""
        if not (isinstance(file, str | os.PathLike) and os.path.isfile(file)):
            self._load(_files.load(file, options), _files.name_of(file), options)
            return
        # By its path, a large file need not be held in memory.
        with Watch(options) as watch:
            self._open("reader_from_path", _files.encoded_path(file), watch)
        self._begin(lambda: _files.load(file, options), options)

    @classmethod
    def from_buffer(cls, data: str | bytes, name: str = "<buffer>", **options: Unpack[Options]) -> Self:
        """Reads from the file's content. Errors call it `name`."""
        return cls.__new__(cls)._load(_files.encoded(data), name, options)

    def _load(self, data: bytes, name: str, options: Options) -> Self:
        with Watch(options) as watch:
            self._open("reader_from_buffer", data, len(data), _files.encoded_name(name), watch)
        return self._begin(lambda: data, options)

    def _begin(self, text: Callable[[], bytes], options: Options) -> Self:
        # Only the text can give a pickle its labels back.
        self._data = text() if self.format == Format.HOA else None
        self._options, self._index = options, 0
        return self

    @property
    def format(self) -> Format:
        """The format that the content shows."""
        return Format._of(call.integer("reader_format", self))

    def skip_game(self) -> None:
        """Passes over the next game. A faulty one raises each time it is asked for, until it is skipped."""
        with Watch(self._options) as watch, self._turn.lock:
            call.nothing("reader_skip_game", self, watch)
            self._index += 1

    def is_realizable(self) -> bool:
        """Whether one controller meets all the specifications that are left, as the parts of one formula."""
        with Watch(self._options) as watch:
            return call.boolean("reader_is_realizable", self, watch)

    def hoa_controller(self) -> str:
        """As `Solution.hoa_controller`, for the whole that `is_realizable` speaks of."""
        with Watch(self._options) as watch:
            return call.text("reader_hoa_controller", self, watch)

    def aiger(self, binary: bool = False) -> bytes:
        """As `Solution.aiger`, for the whole that `is_realizable` speaks of."""
        with Watch(self._options) as watch:
            return bytes(call.Text._made_by("reader_aiger", self, binary, watch))

    def counter_strategy(self) -> str:
        """As `Solution.counter_strategy`, for the whole that `is_realizable` speaks of."""
        with Watch(self._options) as watch:
            return call.text("reader_counter_strategy", self, watch)

    def only_game(self) -> Game:
        """The next game, for a caller that wants no other: if more follow, that is a `FileWarning`."""
        game = self._read("reader_only_game")
        _files.warn(game.notes())
        return game

    def __next__(self) -> Game:
        with self._turn.lock:
            if not call.boolean("reader_has_next", self):
                raise StopIteration
            game = self._read("reader_next_game")
        _files.warn(game.notes())
        return game

    def _read(self, function: str) -> Game:
        with Watch(self._options) as watch, self._turn.lock:
            game = Game._made_by(function, self, watch)
            moore, outputs = bool(self._options.get("moore")), tuple(self._options.get("outputs") or ())
            game._source = None if self._data is None else (self._data, self._index, moore, outputs)
            self._index += 1
        game._may_have_names = True
        return game

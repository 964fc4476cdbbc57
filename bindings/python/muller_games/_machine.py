"""Minimised machines, which speak in ids and can be stored."""

from dataclasses import dataclass
from typing import Any, Self, Unpack

from . import _calls as call
from . import _files
from ._drawing import Drawing
from ._files import File
from ._options import Options, Watch
from ._scalars import Integer


@dataclass(frozen=True)
class Reply:
    """What a machine does on being told a vertex."""

    next_state: int
    move: int | None
    """The id to move to, where the player has a move."""
    chosen_edge: int | None
    """The edge of that move, in a game with colours."""


class Machine(call.Handle, kind="machine"):
    """A controller as a minimised machine that knows vertices by their ids, and needs no game.

    It starts in state 0, and does not notice a step that no play takes. It can be pickled.
    """

    @classmethod
    def read(cls, file: File, **options: Unpack[Options]) -> Self:
        """Reads what `json` gave. That of a `Mealy` is minimised, so its states get other numbers."""
        return cls.read_buffer(_files.load(file, options), _files.name_of(file), **options)

    @classmethod
    def read_buffer(cls, data: str | bytes, name: str = "<buffer>", **options: Unpack[Options]) -> Self:
        """As `read`, from the file's content. Errors call it `name`."""
        data = _files.encoded(data)
        with Watch(options) as watch:
            return cls._made_by("machine_read_buffer", data, len(data), _files.encoded_name(name), watch)

    @property
    def player(self) -> int:
        """For whom the machine wins."""
        return call.integer("machine_player", self)

    @property
    def state_count(self) -> int:
        """The number of states."""
        return call.integer("machine_state_count", self)

    @property
    def transition_count(self) -> int:
        """The number of transitions that it stores. It has none that does nothing."""
        return call.integer("machine_transition_count", self)

    def step(self, state: Integer, id: Integer, edge: Integer | None = None) -> Reply:
        """What it does in `state` when the play comes to the vertex with this `id`, by `edge` if given."""
        next_state, moves, move, chosen_edge = call.values(
            "machine_step", self, state, id, call.absent_if_none("edge", edge)
        )
        return Reply(next_state, move if moves else None, call.none_if_absent(chosen_edge))

    def json(self, **options: Unpack[Options]) -> str:
        """The machine as JSON, which later releases read too."""
        with Watch(options) as watch:
            return call.text("machine_json", self, watch)

    def c_source(self, prefix: str = "controller", **options: Unpack[Options]) -> str:
        """The machine as one file of C99, all of whose identifiers begin with `prefix`."""
        with Watch(options) as watch:
            return call.text("machine_c_source", self, call.string("prefix", prefix), watch)

    def drawing(self, **options: Unpack[Options]) -> Drawing:
        """The machine's states and transitions."""
        with Watch(options) as watch:
            return Drawing(call.text("machine_drawing", self, watch))

    def __reduce__(self) -> Any:
        # The JSON carries the version.
        return type(self).read_buffer, (self.json(), "<pickle>")

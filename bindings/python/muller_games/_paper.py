"""The structures of the paper's algorithms."""

from array import array
from dataclasses import dataclass
from typing import Self, Unpack

from . import _calls as call
from ._arrays import Integers, edge_list
from ._drawing import Drawing
from ._enums import Class, Counter, Fate
from ._options import Options, Watch
from ._scalars import Integer


class Scc(call.Changing, kind="scc"):
    """The strongly connected components of a growing graph, and a topological order of them."""

    def __init__(
        self, vertices: Integer, sources: Integers = (), targets: Integers = (), **options: Unpack[Options]
    ) -> None:
        """Starts with the edges from `sources[i]` to `targets[i]`. The algorithm may be sparse or dense."""
        with Watch(options) as watch:
            self._open("scc_new_with_options", vertices, *edge_list(sources, targets), watch)

    def add_edge(self, source: Integer, target: Integer) -> None:
        """Adds an edge, and joins the components on the cycles that it closes."""
        call.nothing("scc_add_edge", self, source, target)

    def find(self, vertex: Integer) -> int:
        """The representative of the component of `vertex`. It changes only when that component grows."""
        return call.integer("scc_find", self, vertex)

    def precedes(self, first: Integer, second: Integer) -> bool:
        """Whether the component of `first` comes strictly before that of `second` in the `order`."""
        return call.boolean("scc_precedes", self, first, second)

    def order(self) -> list[int]:
        """The representatives of all components, such that every edge between two leads forward."""
        return call.integers("scc_order", self)

    def members(self, vertex: Integer) -> list[int]:
        """The vertices in the component of `vertex`, starting with it."""
        return call.integers("scc_members", self, vertex)

    @property
    def vertex_count(self) -> int:
        """The number of vertices."""
        return call.integer("scc_vertex_count", self)

    @property
    def component_count(self) -> int:
        """The number of components."""
        return call.integer("scc_component_count", self)

    def counter(self, counter: Counter | str) -> int:
        """The elementary steps of one kind taken so far."""
        return call.integer("scc_counter", self, Counter(counter)._constant)


class Derivatives(call.Handle, kind="derivatives"):
    """The derivatives G_k of an arena, and the forest of their components.

    G_0 has only player 0's edges. F_k holds the vertices of player 1 that have no edge in G_(k-1) and whose
    successors all lie in one other component of it, and G_k adds their edges. A node of the forest is a
    component of some derivative; the leaves come first, numbered as their vertices.
    """

    def is_forced_connected(self) -> bool:
        """Whether the last derivative is strongly connected, and not a lone dead end."""
        return call.boolean("derivatives_is_forced_connected", self)

    @property
    def stabilization_point(self) -> int:
        """The least k > 0 with F_k empty."""
        return call.integer("derivatives_stabilization_point", self)

    def forced(self, stage: Integer) -> list[int]:
        """F_k for k = `stage`, in increasing order."""
        return call.integers("derivatives_forced", self, stage)

    def forced_at(self, vertex: Integer) -> int | None:
        """The k for which `vertex` is in F_k, if any."""
        return call.integer("derivatives_forced_at", self, vertex) or None

    def edges(self, stage: Integer) -> "tuple[array[int], array[int]]":
        """The sources and the targets of the edges of G_k for k = `stage`."""
        sources, targets = call.arrays("derivatives_edges", self, stage)
        return sources, targets

    def components(self, stage: Integer) -> list[int]:
        """The nodes that are the components of G_k for k = `stage`."""
        return call.integers("derivatives_components", self, stage)

    @property
    def node_count(self) -> int:
        """The number of nodes of the forest."""
        return call.integer("derivatives_node_count", self)

    def node_stage(self, node: Integer) -> int:
        """The first k for which `node` lies within a component of G_k."""
        return call.integer("derivatives_node_stage", self, node)

    def node_parent(self, node: Integer) -> int | None:
        """The next larger component that holds `node`, unless it is a root."""
        return call.optional("derivatives_node_parent", self, node)

    def node_children(self, node: Integer) -> list[int]:
        """The nodes that `node` joined."""
        return call.integers("derivatives_node_children", self, node)

    def node_members(self, node: Integer) -> list[int]:
        """The vertices of `node`, in no promised order."""
        return call.integers("derivatives_node_members", self, node)

    def drawing(self, **options: Unpack[Options]) -> Drawing:
        """The forest."""
        with Watch(options) as watch:
            return Drawing(call.text("derivatives_drawing", self, watch))


@dataclass(frozen=True)
class Step:
    """What Horn's algorithm did with the winning set that has the number `set`."""

    set: int
    fate: Fate
    cause: int | None
    """The other set that the fate names."""
    added_vertex_count: int
    """How many vertices Horn's construction had added to the set when it was tested."""
    vertices: list[int]
    """The vertices that the fate names, such as the attractor of a trap or the exits of a constructed set."""


@dataclass(frozen=True)
class Trace:
    """A run of Horn's algorithm."""

    classes: frozenset[Class]
    won_at_dead_ends: list[int]
    """What player 0 won before the first step, by attracting to player 1's dead ends."""
    steps: list[Step]
    """One for each winning set, by increasing size."""

    @classmethod
    def _of(cls, solution: call.Handle) -> Self:
        def step(index: int) -> Step:
            number, fate, cause, added = call.values("solution_trace_step", solution, index)
            vertices = call.integers("solution_trace_step_vertices", solution, index)
            return Step(number, Fate._of(fate), call.none_if_absent(cause), added, vertices)

        return cls(
            Class._in(call.integer("solution_trace_classes", solution)),
            call.integers("solution_trace_won_at_dead_ends", solution),
            [step(index) for index in range(call.integer("solution_trace_step_count", solution))],
        )

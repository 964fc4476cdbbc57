"""Games from and to NetworkX's graphs."""

from typing import Any

from ._conditions import Conditions
from ._enums import ConditionKind
from ._errors import InvalidArgumentError


def colour_attributes(colours: str | None, colors: str | None) -> list[str]:
    """The attributes that hold colours: the one that a keyword names, or else both spellings."""
    named = [name for name in (colours, colors) if name is not None]
    if len(named) > 1:
        raise TypeError("colours and colors are the same argument; give one")
    return named or ["colours", "colors"]


def _colours_of(bearer: object, data: dict[str, Any], attributes: list[str]) -> list[int]:
    given = [list(data[name]) for name in attributes if name in data]
    if len(given) > 1 and set(given[0]) != set(given[1]):
        raise InvalidArgumentError(
            f"{bearer!r} has 'colours' and 'colors' that differ; pass colours= to pick one"
        )
    return given[0] if given else []


def fill(game: Conditions, graph: Any, owner: str, priority: str, colours: list[str]) -> None:
    if not graph.is_directed():
        raise InvalidArgumentError("the graph is undirected; its `to_directed()` has each edge both ways")
    vertices = {node: vertex for vertex, node in enumerate(graph)}
    for attribute in owner, priority:
        lacking = [node for node, value in graph.nodes(data=attribute) if value is None]
        if lacking and (attribute == owner or len(lacking) < len(vertices)):
            raise InvalidArgumentError(f"the node {lacking[0]!r} has no attribute {attribute!r}")
    nodes = [attributes for _, attributes in graph.nodes(data=True)]
    game.add_vertices(node[owner] for node in nodes)
    for node, vertex in vertices.items():
        game.set_name(vertex, str(nodes[vertex].get("name", "" if node == vertex else node)))
    edges = list(graph.edges(data=True))
    game.add_edges((vertices[source], vertices[target]) for source, target, _ in edges)
    if nodes and priority in nodes[0]:
        game.set_priorities(node[priority] for node in nodes)
    for add, bearers in (
        (game.add_vertex_colours, graph.nodes(data=True)),
        (game.add_edge_colours, [((source, target), data) for source, target, data in edges]),
    ):
        pairs = [
            (index, colour)
            for index, (bearer, data) in enumerate(bearers)
            for colour in _colours_of(bearer, data, colours)
        ]
        if pairs:
            add(*zip(*pairs, strict=True))


def graph_of(game: Conditions) -> Any:
    import networkx

    graph: Any = networkx.MultiDiGraph()
    kind = game.condition_kind
    coloured = kind not in (ConditionKind.EXPLICIT, ConditionKind.PARITY)
    for vertex, owner in enumerate(game.owners()):
        graph.add_node(vertex, owner=owner)
        if name := game.name(vertex):
            graph.add_node(vertex, name=name)
        if kind == ConditionKind.PARITY:
            graph.add_node(vertex, priority=game.priority(vertex))
        if coloured:
            graph.add_node(vertex, colours=game.vertex_colours(vertex))
    for edge, (source, target) in enumerate(zip(*game.edges(), strict=True)):
        graph.add_edge(source, target, edge, **({"colours": game.edge_colours(edge)} if coloured else {}))
    return graph

"""Games from and to NetworkX's graphs."""

from contextlib import suppress
from typing import Any

from ._arrays import refuse_mask
from ._enums import ConditionKind, Parity
from ._errors import InvalidArgumentError, MixedConditionsError
from ._unfinished import Unfinished


def colour_attributes(colours: str | None, colors: str | None) -> list[str]:
    """The attributes that hold colours: the one that a keyword names, or else both spellings."""
    named = [name for name in (colours, colors) if name is not None]
    if len(named) > 1:
        raise TypeError("colours and colors are the same argument; give one")
    return named or ["colours", "colors"]


def _colours_of(bearer: object, data: dict[str, Any], attributes: list[str]) -> list[int]:
    given = [list(data[name]) for name in attributes if name in data]
    for colours in given:
        refuse_mask("colours", colours)
    if len(given) > 1 and set(given[0]) != set(given[1]):
        raise InvalidArgumentError(
            f"{bearer!r} has 'colours' and 'colors' that differ; pass colours= to pick one"
        )
    return given[0] if given else []


def fill(game: Unfinished, graph: Any, owner: str, priority: str, colours: list[str]) -> None:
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
    # Without this attribute, names such as `formula` and `start` may mean something else.
    if "condition_kind" in graph.graph:
        _read_rules(game, graph.graph, nodes)


def _read_rules(game: Unfinished, rules: dict[str, Any], nodes: list[dict[str, Any]]) -> None:
    kind = ConditionKind(rules["condition_kind"])
    if kind == ConditionKind.EXPLICIT:
        if sets := _winning_sets(rules.get("winning_set_sizes", []), nodes):
            game.add_winning_sets(sets)
    elif kind == ConditionKind.PARITY:
        game.set_parity(rules.get("parity", Parity.MAX_EVEN))
    elif kind == ConditionKind.EMERSON_LEI:
        if "formula" in rules:
            game.set_formula(rules["formula"])
    elif "deciding_colour" in rules:
        (game.set_safety if kind == ConditionKind.SAFETY else game.set_reachability)(rules["deciding_colour"])
    else:
        raise InvalidArgumentError(f"the graph of a {kind} game has no attribute 'deciding_colour'")
    game.dead_ends = rules.get("dead_ends", game.dead_ends)
    starts = [vertex for vertex, node in enumerate(nodes) if node.get("start")]
    if len(starts) > 1:
        raise InvalidArgumentError(
            f"{len(starts)} nodes have the attribute 'start', but a game has one start"
        )
    game.start = starts[0] if starts else None
    for vertex, node in enumerate(nodes):
        if node.get("open"):
            game.set_open(vertex, True)
        if node.get("assumed_winner") is not None:
            game.assume_winner(vertex, node["assumed_winner"])


def _winning_sets(sizes: list[int], nodes: list[dict[str, Any]]) -> list[list[int]]:
    """Nodes list their sets, so that they can be renamed. No play can see a set that has lost a node."""
    sets: list[list[int]] = [[] for _ in sizes]
    for vertex, node in enumerate(nodes):
        for number in node.get("winning_sets", ()):
            if not 0 <= number < len(sets) or len(sets[number]) == sizes[number]:
                raise InvalidArgumentError(
                    f"winning set {number} has more nodes than 'winning_set_sizes' says"
                )
            sets[number].append(vertex)
    return [members for members, size in zip(sets, sizes, strict=True) if len(members) == size]


def _write_rules(game: Unfinished, graph: Any) -> None:
    kind, rules = game.condition_kind, graph.graph
    rules.update(condition_kind=kind.value, dead_ends=game.dead_ends.value)
    if kind == ConditionKind.EXPLICIT:
        sets = game.winning_sets()
        rules["winning_set_sizes"] = [len(members) for members in sets]
        for number, members in enumerate(sets):
            for vertex in members:
                graph.nodes[vertex].setdefault("winning_sets", []).append(number)
    elif kind == ConditionKind.PARITY:
        rules["parity"] = game.parity().value
    elif kind == ConditionKind.EMERSON_LEI:
        # A game can have colours and no formula yet.
        with suppress(MixedConditionsError):
            rules["formula"] = str(game.formula())
    else:
        rules["deciding_colour"] = game.deciding_colour()
    if game.start is not None:
        graph.add_node(game.start, start=True)
    graph.add_nodes_from(game.open_vertices(), open=True)
    for winner in (0, 1):
        graph.add_nodes_from(game.assumed_vertices(winner), assumed_winner=winner)


def graph_of(game: Unfinished) -> Any:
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
    graph.remove_edges_from((*game.edge(edge), edge) for edge in game.disabled_edges())
    _write_rules(game, graph)
    return graph

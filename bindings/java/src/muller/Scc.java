package muller;

import static muller.Functions.*;
import static muller.Library.*;

/** The strongly connected components of a growing graph, and a topological order of them. */
public final class Scc extends Handle {
    /** Starts with no edges. */
    public Scc(int vertices) {
        this(vertices, new int[0], new int[0], Options.DEFAULTS);
    }

    /** Starts with the edges from {@code from[i]} to {@code to[i]}. The algorithm may be sparse or dense. */
    public Scc(int vertices, int[] from, int[] to, Options options) {
        super(make(vertices, from, to, options), Functions::muller_scc_free);
    }

    private static long make(int vertices, int[] from, int[] to, Options options) {
        int edges = commonLength("from", from.length, "to", to.length);
        return options.during(o -> getLong(out -> muller_scc_new_with_options(vertices, from, to, edges, o, out)));
    }

    /** Adds an edge, and joins the components on the cycles that it closes. */
    public synchronized void addEdge(int from, int to) {
        check(muller_scc_add_edge(handle(), from, to));
    }

    /** The representative of the component of {@code vertex}. It changes only when that component grows. */
    public synchronized int find(int vertex) {
        return getInt(out -> muller_scc_find(handle(), vertex, out));
    }

    /** Whether the component of {@code first} comes strictly before that of {@code second} in the order. */
    public synchronized boolean precedes(int first, int second) {
        return getBoolean(out -> muller_scc_precedes(handle(), first, second, out));
    }

    /** The representatives of all components, such that every edge between two leads forward. */
    public synchronized int[] order() {
        return getInts((out, room, count) -> muller_scc_order(handle(), out, room, count));
    }

    /** The vertices in the component of {@code vertex}, starting with it. */
    public synchronized int[] members(int vertex) {
        return getInts((out, room, count) -> muller_scc_members(handle(), vertex, out, room, count));
    }

    /** The number of vertices. */
    public synchronized int vertexCount() {
        return (int) getLong(out -> muller_scc_vertex_count(handle(), out));
    }

    /** The number of components. */
    public synchronized int componentCount() {
        return (int) getLong(out -> muller_scc_component_count(handle(), out));
    }

    /** The elementary steps of one kind taken so far. */
    public synchronized long counter(Counter counter) {
        return getLong(out -> muller_scc_counter(handle(), counter.ordinal(), out));
    }
}

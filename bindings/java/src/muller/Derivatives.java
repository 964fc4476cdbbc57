package muller;

import static muller.Functions.*;
import static muller.Library.*;

import java.util.OptionalInt;

/**
 * The derivatives G_k of an arena, and the forest of their components. G_0 has only player 0's edges, and G_k adds
 * those of the forced vertices F_k. The leaves of the forest come first, numbered as their vertices.
 */
public final class Derivatives extends Handle {
    Derivatives(long handle) {
        super(handle, Functions::muller_derivatives_free);
    }

    /** Whether the last derivative is strongly connected, and not a lone dead end. */
    public synchronized boolean isForcedConnected() {
        return getBoolean(out -> muller_derivatives_is_forced_connected(handle(), out));
    }

    /** The least positive k with F_k empty. */
    public synchronized int stabilizationPoint() {
        return (int) getLong(out -> muller_derivatives_stabilization_point(handle(), out));
    }

    /** F_k for k = {@code stage}, in increasing order. */
    public synchronized int[] forced(int stage) {
        return getInts((out, room, count) -> muller_derivatives_forced(handle(), stage, out, room, count));
    }

    /** The k for which {@code vertex} is in F_k, if any. */
    public synchronized OptionalInt forcedAt(int vertex) {
        int stage = (int) getLong(out -> muller_derivatives_forced_at(handle(), vertex, out));
        return stage == 0 ? OptionalInt.empty() : OptionalInt.of(stage);
    }

    /** The edges of G_k for k = {@code stage}. */
    public synchronized Edges edges(int stage) {
        return new Edges((from, to, room, count) -> muller_derivatives_edges(handle(), stage, from, to, room, count));
    }

    /** The nodes that are the components of G_k for k = {@code stage}. */
    public synchronized int[] components(int stage) {
        return getInts((out, room, count) -> muller_derivatives_components(handle(), stage, out, room, count));
    }

    /** The number of nodes of the forest. */
    public synchronized long nodeCount() {
        return getLong(out -> muller_derivatives_node_count(handle(), out));
    }

    /** The first k for which {@code node} lies within a component of G_k. */
    public synchronized int nodeStage(int node) {
        return (int) getLong(out -> muller_derivatives_node_stage(handle(), node, out));
    }

    /** The next larger component that holds {@code node}, unless it is a root. */
    public synchronized OptionalInt nodeParent(int node) {
        return getVertex(out -> muller_derivatives_node_parent(handle(), node, out));
    }

    /** The nodes that {@code node} joined. */
    public synchronized int[] nodeChildren(int node) {
        return getInts((out, room, count) -> muller_derivatives_node_children(handle(), node, out, room, count));
    }

    /** The vertices of {@code node}, in no promised order. */
    public synchronized int[] nodeMembers(int node) {
        return getInts((out, room, count) -> muller_derivatives_node_members(handle(), node, out, room, count));
    }

    /** The forest in Graphviz's DOT. */
    public String drawing() {
        return drawing(Options.DEFAULTS);
    }

    /** As {@link #drawing()}, with options. */
    public String drawing(Options options) {
        return during(options, (forest, o) -> getText(out -> muller_derivatives_drawing(forest, o, out)));
    }
}

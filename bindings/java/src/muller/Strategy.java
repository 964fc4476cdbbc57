package muller;

import static muller.Functions.*;
import static muller.Library.*;

import java.util.OptionalInt;
import java.util.OptionalLong;

/** A controller: it is told each vertex of a play, and answers with a move. */
public final class Strategy extends Handle {
    /** The library keeps their callbacks for each later step. */
    private final Options options;

    Strategy(long handle, Options options) {
        super(handle, Functions::muller_strategy_free);
        this.options = options;
    }

    /** Takes each vertex of the play in turn, and returns the move where the player has one. */
    public OptionalInt next(int at) {
        return exclusively(strategy -> getVertex(out -> muller_strategy_next(strategy, at, out)));
    }

    /** As {@link #next}, told the number of the edge that the play takes. */
    public OptionalInt followEdge(long edge) {
        return exclusively(strategy -> getVertex(out -> muller_strategy_follow_edge(strategy, edge, out)));
    }

    /** The edge of the last move. */
    public synchronized OptionalLong chosenEdge() {
        return optionalIndex(getLong(out -> muller_strategy_chosen_edge(handle(), out)));
    }

    /** The edges that the play may take from its last vertex. With {@link Options#patience} the player has a choice. */
    public synchronized long[] allowedEdges() {
        return getLongs((out, room, count) -> muller_strategy_allowed_edges(handle(), out, room, count));
    }

    /** Forgets the play, so that the next vertex starts a new one. */
    public synchronized void reset() {
        check(muller_strategy_reset(handle()));
    }

    /** What it remembers of the play. At a vertex for the second time with an equal memory, a play has looped. */
    public synchronized int[] memory() {
        return getInts((out, room, count) -> muller_strategy_memory(handle(), out, room, count));
    }

    /** For whom the controller wins. */
    public synchronized Player player() {
        return getPlayer(out -> muller_strategy_player(handle(), out));
    }

    /** An independent controller at the same point of the same play. */
    public synchronized Strategy copy() {
        return new Strategy(getLong(out -> muller_strategy_clone(handle(), out)), options);
    }
}

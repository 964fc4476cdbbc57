package muller;

import static muller.Functions.*;
import static muller.Library.*;

/** The part of a game in which a vertex is won: every move of the loser, and the moves that the winner needs. */
public final class Evidence extends Handle {
    Evidence(long handle) {
        super(handle, Functions::muller_evidence_free);
    }

    /** Who wins from the vertex, in the sub-game as in the whole game. */
    public synchronized Player winner() {
        return getPlayer(out -> muller_evidence_winner(handle(), out));
    }

    /** The vertices, by their numbers in the whole game. */
    public synchronized int[] vertices() {
        return getInts((out, room, count) -> muller_evidence_vertices(handle(), out, room, count));
    }

    /** The edges, by their numbers in the whole game. */
    public synchronized long[] edges() {
        return getLongs((out, room, count) -> muller_evidence_edges(handle(), out, room, count));
    }

    /** The sub-game as a game of its own, numbered in the order of the two lists. It starts at the vertex. */
    public synchronized Game game() {
        return new Game(getLong(out -> muller_evidence_game(handle(), out)));
    }
}

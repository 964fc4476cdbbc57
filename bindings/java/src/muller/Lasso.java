package muller;

import static muller.Functions.*;
import static muller.Library.*;

/** A play: a stem, and then a loop for ever. One that ends has no loop, and its last vertex has no edge. */
public final class Lasso {
    private final Player winner;
    private final int[] stemVertices;
    private final long[] stemEdges;
    private final int[] loopVertices;
    private final long[] loopEdges;

    Lasso(Player winner, int[] stemVertices, long[] stemEdges, int[] loopVertices, long[] loopEdges) {
        this.winner = winner;
        this.stemVertices = stemVertices;
        this.stemEdges = stemEdges;
        this.loopVertices = loopVertices;
        this.loopEdges = loopEdges;
    }

    static Lasso of(Call<long[]> make) {
        long lasso = getLong(make);
        try {
            return new Lasso(
                    getPlayer(out -> muller_lasso_winner(lasso, out)),
                    getInts((out, room, count) -> muller_lasso_stem_vertices(lasso, out, room, count)),
                    getLongs((out, room, count) -> muller_lasso_stem_edges(lasso, out, room, count)),
                    getInts((out, room, count) -> muller_lasso_loop_vertices(lasso, out, room, count)),
                    getLongs((out, room, count) -> muller_lasso_loop_edges(lasso, out, room, count)));
        } finally {
            muller_lasso_free(lasso);
        }
    }

    /** Who wins the play. */
    public Player winner() {
        return winner;
    }

    /** The vertices before the loop. */
    public int[] stemVertices() {
        return stemVertices.clone();
    }

    /** The edge that leaves each vertex of the stem. */
    public long[] stemEdges() {
        return stemEdges.clone();
    }

    /** The vertices of the loop. One can occur several times. */
    public int[] loopVertices() {
        return loopVertices.clone();
    }

    /** The edge that leaves each vertex of the loop. */
    public long[] loopEdges() {
        return loopEdges.clone();
    }
}

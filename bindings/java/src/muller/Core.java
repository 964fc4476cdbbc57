package muller;

import static muller.Functions.*;
import static muller.Library.*;

/** Candidates that the winner needs: she wins if she concedes all the others, and loses without any one of these. */
public final class Core {
    private final Player winner;
    private final long[] members;

    private Core(Player winner, long[] members) {
        this.winner = winner;
        this.members = members;
    }

    static Core of(Call<long[]> make) {
        long core = getLong(make);
        try {
            return new Core(
                    getPlayer(out -> muller_core_winner(core, out)),
                    getLongs((out, room, count) -> muller_core_members(core, out, room, count)));
        } finally {
            muller_core_free(core);
        }
    }

    /** Who wins from the vertex. */
    public Player winner() {
        return winner;
    }

    /** The colours, priorities, winning sets or edges, in increasing order. */
    public long[] members() {
        return members.clone();
    }
}

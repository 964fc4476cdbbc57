package muller;

import static muller.Functions.*;
import static muller.Library.*;

import java.util.OptionalInt;
import java.util.OptionalLong;

/** Whether player 0 can hold a winning set or a whole arena, and if not, why. */
public final class Witness {
    private final Reason reason;
    private final OptionalInt vertex;
    private final OptionalLong subset;
    private final int[] trap;

    Witness(Reason reason, OptionalInt vertex, OptionalLong subset, int[] trap) {
        this.reason = reason;
        this.vertex = vertex;
        this.subset = subset;
        this.trap = trap;
    }

    static Witness of(Call<long[]> make) {
        long witness = getLong(make);
        try {
            return new Witness(
                    Reason.values()[getInt(out -> muller_witness_reason(witness, out))],
                    getVertex(out -> muller_witness_vertex(witness, out)),
                    optionalIndex(getLong(out -> muller_witness_subset(witness, out))),
                    getInts((out, room, count) -> muller_witness_trap(witness, out, room, count)));
        } finally {
            muller_witness_free(witness);
        }
    }

    /** Whether the set is held, or which reason says that it is not. */
    public Reason reason() {
        return reason;
    }

    /** The vertex that has no successor in the set, or that player 1 can avoid. */
    public OptionalInt vertex() {
        return vertex;
    }

    /** The number of the held subset that player 1 cannot leave within the set. */
    public OptionalLong subset() {
        return subset;
    }

    /** The vertices among which player 1 keeps the play, in increasing order. */
    public int[] trap() {
        return trap.clone();
    }
}

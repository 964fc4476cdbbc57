package muller;

import static muller.Library.*;

/** A list of edges: the i-th leads from {@code from()[i]} to {@code to()[i]}. The arrays are the caller's own. */
public final class Edges {
    /** A call that lacks only the two arrays to fill. */
    interface Source {
        int into(int[] from, int[] to, long capacity, long[] count);
    }

    private final int[] from;
    private final int[] to;

    Edges(Source source) {
        from = new int[Math.toIntExact(getLong(count -> source.into(null, null, 0, count)))];
        to = new int[from.length];
        getLong(count -> source.into(from, to, from.length, count));
    }

    /** The sources. */
    public int[] from() {
        return from;
    }

    /** The targets. */
    public int[] to() {
        return to;
    }
}

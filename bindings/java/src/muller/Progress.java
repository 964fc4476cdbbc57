package muller;

/** How far a call has come. */
public final class Progress {
    private final String phase;
    private final long done;
    private final long total;

    Progress(String phase, long done, long total) {
        this.phase = phase;
        this.done = done;
        this.total = total;
    }

    /** What the call is doing, for a person to read. */
    public String phase() {
        return phase;
    }

    /** The units of the phase that are finished. */
    public long done() {
        return done;
    }

    /** The units of the phase, or 0 if that is not known. */
    public long total() {
        return total;
    }
}

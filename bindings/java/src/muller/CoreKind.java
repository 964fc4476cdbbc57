package muller;

/** What the members of a {@link Core} are. In the order of the MULLER_CORE_ constants. */
public enum CoreKind {
    /** Colours of the formula, priorities, or the numbers of winning sets. */
    CONDITION,
    /** Colours of the winner's edges. */
    MOVES,
    /** The numbers of the winner's edges. */
    EDGES
}

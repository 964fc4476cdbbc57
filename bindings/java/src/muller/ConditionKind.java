package muller;

/** The kind of a game's condition. In the order of the MULLER_CONDITION_ constants. */
public enum ConditionKind {
    /** A list of winning sets. A new game has the empty list. */
    EXPLICIT,
    PARITY,
    EMERSON_LEI,
    REACHABILITY,
    SAFETY
}

package muller;

/** What Horn's algorithm did with a winning set. In the order of the MULLER_FATE_ constants. */
public enum Fate {
    /** It equals an earlier set, the cause. */
    REPEATED,
    /** It meets a region that player 0 has won already. */
    REMOVED,
    /** It is empty, or a vertex has no successor in it. */
    NOT_SUBGAME,
    /** Player 1 can keep the play away from one of its vertices. */
    NOT_FORCED_CONNECTED,
    /** It is forced-connected, and player 1 cannot leave it. */
    TRAP,
    /** It is forced-connected, and a vertex was added that leads to its exits. */
    CONSTRUCTED
}

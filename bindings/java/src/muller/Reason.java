package muller;

import static muller.Library.*;

/** What a {@link Witness} shows. In the order of the MULLER_REASON_ constants. */
public enum Reason {
    /** Player 0 holds the set. */
    HELD,
    /** The set has no vertex. */
    EMPTY,
    /** The witness's vertex has no successor in the set. */
    NO_SUCCESSOR,
    /** Player 1 has no move from the witness's subset, which is held, to the rest of the set. */
    CLOSED_SUBSET,
    /** Player 1 avoids the witness's vertex by keeping the play in the witness's trap. */
    TRAP
}

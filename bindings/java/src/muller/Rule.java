package muller;

/**
 * "From this set, move into that one": a rule of a {@link SymbolicStrategy}.
 *
 * @param <S> a set of states
 */
public final class Rule<S> {
    private final S from;
    private final S into;
    private final int next;

    Rule(S from, S into, int next) {
        this.from = from;
        this.into = into;
        this.next = next;
    }

    /** The states at which it applies, unless an earlier rule does. */
    public S from() {
        return from;
    }

    /** The player makes sure that the next state is one of these. */
    public S into() {
        return into;
    }

    /** The memory state for the next step. */
    public int next() {
        return next;
    }
}

package muller;

import java.util.Optional;

/** What {@link Game#explore} found: a verdict, or else where to go on. */
public final class Advice {
    private final Optional<Player> winner;
    private final int[] next;

    Advice(Optional<Player> winner, int[] next) {
        this.winner = winner;
        this.next = next;
    }

    /** Who wins however the game is finished, if that is known. */
    public Optional<Player> winner() {
        return winner;
    }

    /** Open vertices on which the verdict may depend. */
    public int[] next() {
        return next.clone();
    }
}

package muller;

import static muller.Functions.*;
import static muller.Library.*;

/**
 * The regions of a {@link Symbolic} game as it was when solved.
 *
 * @param <S> a set of states
 */
public final class SymbolicSolution<S> extends Handle {
    private final Host<S> host;

    SymbolicSolution(Host<S> host, long address) {
        super(address, host.freeing(Functions::muller_symbolic_solution_free));
        this.host = host;
    }

    /** The states from which the player wins. With a start, only those found before its verdict was known. */
    public S region(Player player) {
        return exclusively(
                self -> host.take(getLong(out -> muller_symbolic_solution_region(self, player.number(), out))));
    }

    /** Player 0 if she wins from every state of the start set, and otherwise player 1. */
    public synchronized Player winner() {
        return getPlayer(out -> muller_symbolic_solution_winner(handle(), out));
    }

    /** A strategy that wins from the player's region. The state limit bounds its memory states. */
    public SymbolicStrategy<S> strategy(Player player) {
        return strategy(player, Options.DEFAULTS);
    }

    /** The same, with options. */
    public SymbolicStrategy<S> strategy(Player player, Options options) {
        return during(options, (self, o) -> new SymbolicStrategy<>(
                host, getLong(out -> muller_symbolic_solution_strategy(self, player.number(), o, out))));
    }

    /** A minimal set of colours that the winner at the start cannot concede, in increasing order. */
    public int[] core() {
        return core(Options.DEFAULTS);
    }

    /** The same, with options. */
    public int[] core(Options options) {
        // MULLER_ALL_CANDIDATES has the same value.
        return core(null, NONE, options);
    }

    /** The same among {@code candidates}. No other colour is conceded or listed. */
    public int[] core(int[] candidates, Options options) {
        return core(candidates, candidates.length, options);
    }

    private int[] core(int[] candidates, long listed, Options options) {
        return during(options, (self, o) -> getInts(
                (out, room, count) -> muller_symbolic_solution_core(self, candidates, listed, o, out, room, count)));
    }
}

package muller;

import static muller.Functions.*;
import static muller.Library.*;
import static muller.Options.natural;

/**
 * Memory states, each with an ordered list of rules, of which the first that holds the current state applies. A play
 * begins in memory state 0.
 *
 * @param <S> a set of states
 */
public final class SymbolicStrategy<S> extends Handle {
    private final Host<S> host;

    /** One with no rules yet, for a strategy of your own that {@link Symbolic#verify} is to check. */
    public SymbolicStrategy(Symbolic<S> game, Player player) {
        this(game.host, game.<Long>exclusively(
                self -> getLong(out -> muller_symbolic_strategy_new(self, player.number(), out))));
    }

    SymbolicStrategy(Host<S> host, long address) {
        super(address, host.freeing(Functions::muller_symbolic_strategy_free));
        this.host = host;
    }

    /** Adds a last rule to {@code memory}. If that is {@link #memoryCount}, it becomes a new memory state. */
    public void addRule(int memory, S from, S into, int next) {
        exclusively(self -> host.lending(from, first -> host.lending(into, second ->
                check(muller_symbolic_strategy_add_rule(self, natural(memory), first, second, natural(next))))));
    }

    /** Whose it is. */
    public synchronized Player player() {
        return getPlayer(out -> muller_symbolic_strategy_player(handle(), out));
    }

    /** The number of memory states. It is 0 if there is no rule. */
    public synchronized int memoryCount() {
        return Math.toIntExact(getLong(out -> muller_symbolic_strategy_memory_count(handle(), out)));
    }

    /** The number of rules in a memory state. */
    public synchronized int ruleCount(int memory) {
        return Math.toIntExact(getLong(out -> muller_symbolic_strategy_rule_count(handle(), natural(memory), out)));
    }

    /** One rule of a memory state. Its two sets are yours. */
    public Rule<S> rule(int memory, int index) {
        long[] from = new long[1], into = new long[1];
        long next = exclusively(self ->
                getLong(out -> muller_symbolic_strategy_rule(self, natural(memory), natural(index), from, into, out)));
        return new Rule<>(host.take(from[0]), host.take(into[0]), Math.toIntExact(next));
    }

    /** Takes each state of the play in turn, as a set, and gives the set that the player has to move into. */
    public S next(S at) {
        return exclusively(self ->
                host.lending(at, set -> host.take(getLong(out -> muller_symbolic_strategy_next(self, set, out)))));
    }

    /** The memory state for the next step. */
    public synchronized int memory() {
        return Math.toIntExact(getLong(out -> muller_symbolic_strategy_memory(handle(), out)));
    }

    /** Begins a new play. */
    public void reset() {
        exclusively(self -> check(muller_symbolic_strategy_reset(self)));
    }
}

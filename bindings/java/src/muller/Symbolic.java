package muller;

import static muller.Functions.*;
import static muller.Library.*;

/**
 * A game over your own sets of states. Sets that you pass in stay yours, and those that you are given become yours.
 *
 * @param <S> a set of states, such as a BDD
 */
public final class Symbolic<S> extends Handle {
    final Host<S> host;

    /** A game on {@code states}, which no move may leave. It has no colours and no condition yet. */
    public Symbolic(SetOperations<S> operations, S states) {
        this(states, new Host<>(operations));
    }

    private Symbolic(S states, Host<S> host) {
        super(host.lending(states, set -> getLong(out -> muller_symbolic_new(host.table(), host.table(), set, out))),
                host.freeing(Functions::muller_symbolic_free));
        this.host = host;
    }

    /** Says which states have the colour, in place of any earlier set. At first none has. */
    public void setColour(int colour, S states) {
        exclusively(self -> host.lending(states, set -> check(muller_symbolic_set_colour(self, colour, set))));
    }

    /** As {@link #setFormula(Formula)}, in the syntax of HOA's {@code Acceptance:} line. */
    public void setFormula(String formula) {
        try (Formula parsed = Formula.parse(formula)) {
            setFormula(parsed);
        }
    }

    /** Lets player 0 win the infinite plays on which the formula holds. It replaces any earlier condition. */
    public synchronized void setFormula(Formula formula) {
        formula.exclusively(address -> check(muller_symbolic_set_formula(handle(), address)));
    }

    /** Lets player 0 win as soon as the play sees this colour. */
    public synchronized void setReachability(int target) {
        check(muller_symbolic_set_reachability(handle(), target));
    }

    /** Lets player 1 win as soon as the play sees this colour. */
    public synchronized void setSafety(int avoid) {
        check(muller_symbolic_set_safety(handle(), avoid));
    }

    /** Asks only whether player 0 wins from all of {@code states}. Solving then stops as soon as that is known. */
    public void setStart(S states) {
        exclusively(self -> host.lending(states, set -> check(muller_symbolic_set_start(self, set))));
    }

    /** Finds who wins where. */
    public SymbolicSolution<S> solve() {
        return solve(Options.DEFAULTS);
    }

    /** Finds who wins where. A timeout is met between two operations. */
    public SymbolicSolution<S> solve(Options options) {
        return during(options,
                (self, o) -> new SymbolicSolution<>(host, getLong(out -> muller_symbolic_solve(self, o, out))));
    }

    /** Fails with {@code REJECTED} unless the rules show that the strategy wins from all of {@code region}. */
    public void verify(SymbolicStrategy<S> strategy, S region) {
        verify(strategy, region, Options.DEFAULTS);
    }

    /** The same, with options. */
    public void verify(SymbolicStrategy<S> strategy, S region, Options options) {
        during(options, (self, o) -> strategy.exclusively(
                rules -> host.lending(region, set -> check(muller_symbolic_verify(self, rules, set, o)))));
    }
}

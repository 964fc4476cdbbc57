package tests;

import static muller.MullerException.Status.*;
import static muller.Player.ONE;
import static muller.Player.ZERO;
import static tests.Checks.*;

import muller.*;

/** Symbolic games over bit masks, with operations that count their results and can throw. */
final class SymbolicTest implements SetOperations<Integer> {
    private int live;
    private int callsLeft;

    private SymbolicTest(int calls) {
        callsLeft = calls;
    }

    static void run() {
        SymbolicTest whole = new SymbolicTest(-1);
        whole.play();
        equal(0, whole.live);
        for (int calls = 0; calls < -1 - whole.callsLeft; calls += 11) {
            SymbolicTest failing = new SymbolicTest(calls);
            equal("refused", fails(ArithmeticException.class, failing::play));
            equal(0, failing.live);
        }
    }

    private void play() {
        try (Symbolic<Integer> game = new Symbolic<>(this, 15)) {
            game.setColour(1, 2);
            game.setColour(2, 4);
            game.setFormula("Inf(1) & Inf(2)");
            try (SymbolicSolution<Integer> solution = game.solve();
                    SymbolicStrategy<Integer> strategy = solution.strategy(ZERO);
                    SymbolicStrategy<Integer> forgetful = new SymbolicStrategy<>(game, ZERO)) {
                equal(8, taken(solution.region(ONE)));
                game.verify(strategy, 7);
                equal(ZERO, strategy.player());
                equal(2, strategy.memoryCount());
                equal(2, taken(strategy.next(1)));
                equal(7, taken(strategy.next(2)));
                equal(1, strategy.memory());
                strategy.reset();
                equal(0, strategy.memory());
                for (int index = 0; index < strategy.ruleCount(0); index++) {
                    Rule<Integer> rule = strategy.rule(0, index);
                    equal(index == 0 ? 1 : 0, rule.next());
                    forgetful.addRule(0, taken(rule.from()), taken(rule.into()), 0);
                }
                if (callsLeft < 0) {
                    int before = callsLeft;
                    fails(REJECTED, () -> game.verify(forgetful, 7));
                    fails(ILLEGAL_STEP, () -> strategy.next(8));
                    callsLeft = before;
                }
            }
            game.setStart(8);
            try (SymbolicSolution<Integer> solution = game.solve()) {
                equal(1, solution.core().length);
                equal(0, solution.core(new int[] {2}, new Options()).length);
            }
            game.setSafety(1);
            equal(ZERO, winner(game));
            game.setReachability(1);
            equal(ONE, winner(game));
        }
    }

    private static Player winner(Symbolic<Integer> game) {
        try (SymbolicSolution<Integer> solution = game.solve()) {
            return solution.winner();
        }
    }

    private int taken(Integer set) {
        release(set);
        return set;
    }

    private Integer result(int mask) {
        if (callsLeft-- == 0) {
            throw new ArithmeticException("refused");
        }
        live++;
        return mask;
    }

    @Override
    public Integer unite(Integer a, Integer b) {
        return result(a | b);
    }

    @Override
    public Integer intersect(Integer a, Integer b) {
        return result(a & b);
    }

    @Override
    public Integer subtract(Integer a, Integer b) {
        return result(a & ~b);
    }

    @Override
    public boolean isEmpty(Integer a) {
        return taken(result(a)) == 0;
    }

    /** Player 0 goes from state 0 to 1 or 2, which lead back. Player 1 stays at 3 or goes to 0. */
    @Override
    public Integer force(Player player, Integer targets, Integer among) {
        int[] successors = {6, 1, 1, 9};
        int forced = 0;
        for (int state = 0; state < 4; state++) {
            int good = successors[state] & targets;
            boolean picks = (state == 0) == (player == ZERO);
            forced |= (picks ? good != 0 : good == successors[state]) ? 1 << state : 0;
        }
        return result(forced & among);
    }

    @Override
    public void release(Integer set) {
        live--;
    }
}

package tests;

import static java.util.stream.Collectors.toList;
import static muller.MullerException.Status.*;
import static muller.Player.ONE;
import static muller.Player.ZERO;
import static tests.Checks.*;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import muller.*;

/** Games that are solved while they are explored. */
final class UnfinishedTest {
    private UnfinishedTest() {}

    static void run() {
        byCalls();
        states();
        settings();
        freedom();
        endlessArenas();
        faultyFunctions();
        limitsEndABatch();
        namesAndPlays();
        statesToAvoid();
        batchesDoNotHideALongLoop();
        for (int seed = 0; seed < 40; seed++) {
            agreesWithTheWholeGame(new Random(seed));
        }
    }

    private static void states() {
        Game game = new Game();
        byte[] idle = {1, 0, -1};
        equal(new int[] {0, 1, 0, 2}, new int[] {game.internState(idle, ONE), game.internState(new byte[0], ZERO),
            game.internState(idle, ONE), game.addVertex(ONE)});
        equal(List.of("[1, 0, -1]", 0, false), List.of(java.util.Arrays.toString(game.state(0).get()),
            game.state(1).get().length, game.state(2).isPresent()));
        game.setPriority(0, 2);
        game.addEdge(0, 0);
        game.setOpen(0, false);
        equal(List.of(Optional.empty(), Optional.of(ZERO), Optional.of(ZERO), ZERO),
            List.of(game.known(0), game.decide(0), game.known(0), game.knownSolution().winner(0)));
        equal(new int[] {3, 4, 3}, game.internIds(new long[] {-1, 70, -1}, ONE));
        equal(List.of(ONE, true), List.of(game.owner(4), game.isOpen(4)));
    }

    /** Player 0 may wait at vertex 0, but not for ever. Vertex 2 is undecided. */
    private static void freedom() {
        Game game = new Game();
        game.addVertices(new Player[] {ZERO, ZERO, ZERO});
        game.addEdges(new int[] {0, 0, 1, 0}, new int[] {0, 1, 0, 2});
        game.setPriority(0, 1);
        game.setPriority(1, 2);
        game.setOpen(2, true);
        Solution solution = game.solvePartially();
        equal(new long[] {1, 2}, solution.permissiveEdges(ZERO));
        Strategy shield = solution.strategy(ZERO, new Options().patience(1));
        shield.next(0);
        equal(new long[] {0, 1}, shield.allowedEdges());
        shield.next(0);
        equal(new long[] {1}, shield.allowedEdges());
    }

    /** Player 1 wins by leaving an even loop for an odd one, while it can. */
    private static void settings() {
        Game game = new Game();
        game.addVertices(new Player[] {ONE, ONE});
        game.addEdges(new int[] {0, 0, 1}, new int[] {0, 1, 1});
        game.setPriority(1, 1);
        game.setEdgeEnabled(1, false);
        equal(List.of(Optional.of(ZERO), false), List.of(game.decide(0), game.isEdgeEnabled(1)));
        equal(new long[] {1}, game.disabledEdges());
        game.setEdgesEnabled(new long[] {1}, true);
        game.assumeWinners(new int[] {1}, ZERO);
        equal(List.of(Optional.of(ZERO), Optional.of(ZERO)), List.of(game.decide(0), game.assumedWinner(1)));
        equal(new int[] {1}, game.assumedVertices(ZERO));
        game.assumeWinner(1, null);
        equal(Optional.of(ONE), game.decide(0));
        game.clearCondition();
        game.setSafety(0);
        equal(Optional.of(ZERO), game.decide(0));
    }

    /** Player 1 picks between a loop at id 7, which player 0 wins, and id 3, which is open. */
    private static void byCalls() {
        Game game = new Game();
        int[] first = {game.intern(-1, ZERO), game.intern(7, ONE)};
        long[][] successors = {{7, 3}, {7}};
        fails(IllegalArgumentException.class, () -> game.expand(first, new Player[1], null, successors));
        equal(new int[] {1, 2, 1}, game.expand(first, new Player[] {ONE, ZERO}, new long[] {1, 2}, successors));
        equal(List.of(Optional.empty(), Optional.of(ZERO), true),
                List.of(game.decide(0), game.decide(1), game.isOpen(2)));
        equal(new int[][] {{1}, {2}, {2}, {}}, new int[][] {
            game.decided(ZERO), game.openVertices(), game.explore(0, 9).next(), game.explore(0, 0).next()});
        fails(INVALID_ARGUMENT, game::solve);
        equal(new int[] {1}, game.verifyRegion(game.solvePartially().certificate(), ZERO));
        game.setOpen(2, false);
        equal(Optional.of(ONE), game.explore(0, 1).winner());
        game.setOwner(0, ZERO);
        equal(ZERO, game.solve().winner(0));
    }

    private static void endlessArenas() {
        int[] faults = {1};
        Explorer<Integer> counter = Explorer.reachability(n -> {
            if (n == 50 && faults[0]-- > 0) {
                throw new ArithmeticException();
            }
            return List.of(n + 1);
        }, n -> n == 100);
        fails(ArithmeticException.class, () -> counter.winner(0));
        equal(ZERO, counter.winner(0));
        equal(77, counter.state(counter.vertex(77)));
        equal(1, counter.game().successors(counter.vertex(50)).length);
        fails(TIMEOUT, () -> counter.winner(1000, new Options().timeout(Duration.ofMillis(20))));
        Thread.currentThread().interrupt();
        fails(INTERRUPTED, () -> counter.winner(1000));
        equal(true, Thread.interrupted());
        equal(ONE, Explorer.<Integer>safety(n -> List.of(n + 1), n -> n == 100).winner(0));
        fails(TIMEOUT, () -> counter.winners(List.of(0), new Options().timeout(Duration.ofMillis(20))));
        fails(INTERRUPTED, () -> counter.winners(List.of(0), new Options().terminate(() -> true)));
        Thread.currentThread().interrupt();
        fails(INTERRUPTED, () -> counter.winners(List.of(0)));
        equal(true, Thread.interrupted());
    }

    private static void faultyFunctions() {
        equal("successors gave null for the state 2", fails(NullPointerException.class,
                () -> Explorer.<Integer>parity(n -> n < 2 ? List.of(n + 1) : null, n -> 0).winner(0)));
        equal("colours gave null for the state 0", fails(NullPointerException.class,
                () -> Explorer.<Integer>formula(List::of, "Inf(0)", n -> null).winner(0)));
    }

    private static void limitsEndABatch() {
        int[] asked = {0};
        List<Integer> leaves = IntStream.rangeClosed(1, 5000).boxed().collect(toList());
        Explorer<Integer> star = Explorer.parity(n -> n == 0 ? leaves : List.of(n), n -> 2 * asked[0]++);
        long[] told = {0};
        Options limited = new Options().progress(progress -> told[0] = progress.done()).terminate(() -> asked[0] > 999);
        fails(INTERRUPTED, () -> star.winners(List.of(0), limited));
        equal(List.of(true, (long) asked[0]), List.of(asked[0] < 1100, told[0]));
        equal(List.of(5001, 5001), List.of(star.winners(List.of()).size(), asked[0]));
    }

    /** From 0 there are two loops, one through 1 and one through 2 and 3. */
    private static void statesToAvoid() {
        Explorer.Arena<Integer> loops = n -> n == 0 ? List.of(1, 2) : List.of(n == 2 ? 3 : 0);
        Explorer<Integer> patrol = Explorer.formula(loops, "Inf(1)", n -> new int[] {n % 2}).avoid(n -> n == 1);
        equal(List.of(0, 2, 3), patrol.lasso(0).loop());
        equal(Map.of(0, ZERO, 1, ONE, 2, ZERO, 3, ZERO), patrol.winners(List.of()));
        equal(Map.of(0, ONE, 1, ONE, 2, ONE, 3, ZERO),
                Explorer.reachability(loops, n -> n >= 2).avoid(n -> n == 2).winners(List.of(0)));
        equal(ONE, Explorer.parity(loops, n -> n == 3 ? 2 : 1).avoid(n -> n == 2).winner(0));
        Explorer<Integer> begun = Explorer.parity(loops, n -> 0);
        begun.winner(0);
        fails(IllegalStateException.class, () -> begun.avoid(n -> true));
    }

    /** An infinite tree hangs from each state of the loop. */
    private static void batchesDoNotHideALongLoop() {
        int[] expanded = {0};
        Explorer<List<Long>> explorer = Explorer.parity(state -> {
            if (++expanded[0] > 20_000) {
                throw new AssertionError("the loop is found late");
            }
            long place = state.get(0), node = state.get(1);
            return List.of(List.of((place + 1) % 1000, node), List.of(place, 2 * node + 1), List.of(place, 2 * node + 2));
        }, state -> state.get(0) == 999 ? 2 : 1);
        equal(ZERO, explorer.winner(List.of(0L, 0L)));
    }

    private static void namesAndPlays() {
        Explorer.Arena<Integer> halving = n -> List.of(n + 3, n / 2);
        Explorer<Integer> explorer = Explorer.reachability(halving, n -> n == 50);
        equal("[100, 50]", explorer.lasso(100).toString());
        equal(true, explorer.explanation(100).contains("0 \"100\" -> 2 \"50\""));
        equal(true, explorer.explanation(100).endsWith("Colour 0 marks the states to reach.\n"));
        equal(true, explorer.drawing(100).contains("1: 103"));
        Explorer<Integer> other = Explorer.reachability(halving, n -> n == 50);
        Game held = other.game();
        other.winner(100);
        equal("50", held.name(2));

        Explorer.Play<Integer> play = Explorer.<Integer>parity(n -> List.of((n + 1) % 3), n -> 1).lasso(7);
        equal(List.of(ONE, List.of(7), List.of(2, 0, 1)), List.of(play.winner(), play.stem(), play.loop()));
        Explorer.Arena<String> stuck = new Explorer.Arena<>() {
            @Override
            public Iterable<String> successors(String state) {
                return List.of();
            }

            @Override
            public Player owner(String state) {
                return ONE;
            }
        };
        equal(ONE, Explorer.safety(stuck, state -> false).winner("a"));
        Explorer<String> board = Explorer.safety(stuck, state -> false).deadEnds(DeadEnds.STUCK_LOSES);
        equal(ZERO, board.winner("a\0"));
        equal("a\\0", board.game().name(0));
    }

    private static void agreesWithTheWholeGame(Random random) {
        int size = 200;
        Game whole = new Game();
        for (int vertex = 0; vertex < size; vertex++) {
            whole.setPriority(whole.addVertex(random.nextBoolean() ? ZERO : ONE), random.nextInt(3));
        }
        for (int edge = 0; edge < 2 * size; edge++) {
            whole.addEdge(edge / 2, random.nextInt(size));
        }
        Explorer.Arena<Integer> arena = new Explorer.Arena<>() {
            @Override
            public Iterable<Integer> successors(Integer state) {
                List<Integer> states = new ArrayList<>();
                for (int successor : whole.successors(state)) {
                    states.add(successor);
                }
                return states;
            }

            @Override
            public Player owner(Integer state) {
                return whole.owner(state);
            }

            @Override
            public String name(Integer state) {
                return "s" + state;
            }
        };
        Player[] winners = whole.solve().winners();
        try (Explorer<Integer> parity = Explorer.parity(arena, whole::priority);
                Explorer<Integer> coloured =
                        Explorer.formula(arena, "Inf(2) | Fin(1)", state -> new int[] {(int) whole.priority(state)})) {
            for (int state = 0; state < 5; state++) {
                equal(List.of(winners[state], winners[state]), List.of(parity.winner(state), coloured.winner(state)));
            }
            equal("s0", parity.game().name(parity.vertex(0)));
            Map<Integer, Player> reached = coloured.winners(List.of(5));
            reached.forEach((state, winner) -> {
                equal(winners[state], winner);
                arena.successors(state).forEach(successor -> equal(true, reached.containsKey(successor)));
            });
            equal(true, reached.containsKey(5));
        }
    }
}

package tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static muller.MullerException.Status.*;
import static muller.Player.ONE;
import static muller.Player.ZERO;
import static tests.Checks.*;

import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.OptionalLong;
import muller.*;

/** Runs all tests, the basic ones here among them. The argument is the root of the repository. */
public final class WrapperTest {
    private static Path games;

    private WrapperTest() {}

    public static void main(String[] arguments) throws Exception {
        games = Path.of(arguments[0], "examples/games");
        building();
        conditions();
        options();
        strategies();
        files();
        cores();
        ReadingBackTest.run();
        UnfinishedTest.run();
        MachineTest.run();
        PaperTest.run();
        SymbolicTest.run();
        statistics();
        HostingTest.run();
        HeaderTest.run(Path.of(arguments[0], "include/muller.h"));
        System.out.println(passed + " passed, 0 failed");
    }

    /** Player 0 chooses at vertex 0 between two vertices of player 1 that lead back. */
    static Game star() {
        Game game = new Game();
        game.addVertices(ZERO, ONE, ONE);
        game.addEdges(new int[] {0, 0, 1, 2}, new int[] {1, 2, 0, 0});
        return game;
    }

    private static void statistics() {
        Game game = star(), other = star();
        game.addWinningSet(0, 1);
        other.addWinningSet(0, 1);
        equal(1L, game.solve().statistics().get("table.runs"));
        equal(3L, game.solve().statistics().get("reused_vertices"));
        equal(1L, game.statistics().get("solves"));
        equal(0L, other.solve(new Options().switchOff("all")).statistics().get("table.runs"));
        equal(true, Options.techniques().contains("table"));
        fails(INVALID_ARGUMENT, () -> game.solve(new Options().switchOff("magic")));
    }

    private static void building() {
        Game game = star();
        equal(3, game.addVertex(ONE));
        game.addEdge(1, 3);
        game.setName(3, "caf\u00e9 \ud83c\udfb2");
        equal(OptionalInt.empty(), game.start());
        game.setStart(1);
        game.addWinningSet();
        equal(new Object[] {4, 5L, ONE, new int[] {0, 3}, new int[0], "caf\u00e9 \ud83c\udfb2", OptionalInt.of(1)},
                new Object[] {game.vertexCount(), game.edgeCount(), game.owner(1), game.successors(1),
                    game.successors(3), game.name(3), game.start()});
        Game copy = game.copy();
        copy.setDeadEnds(DeadEnds.STUCK_LOSES);
        Solution solution = game.solve();
        equal(new int[] {3}, copy.solve().region(ZERO));
        fails(INVALID_ARGUMENT, () -> game.addEdge(0, -1));
        fails(IllegalArgumentException.class, () -> game.addEdges(new int[2], new int[1]));
        fails(IllegalArgumentException.class, () -> game.setName(0, "a\0b"));
        game.close();
        game.close();
        fails(IllegalStateException.class, game::vertexCount);
        equal(ONE, solution.winner(3));
    }

    private static void conditions() {
        Game sets = star(), parity = star(), formula = star(), reach = star(), avoid = star();
        sets.addWinningSet(0, 1);
        equal(ZERO, sets.solve().winner(0));
        fails(MIXED_CONDITIONS, () -> sets.setPriorities(0, 1));
        equal(true, sets.removeWinningSet(1, 0) && sets.isForcedConnected());
        equal(ONE, sets.solve().winner(0));
        parity.setPriorities(0, 2, 3, 1L << 40);
        for (Parity kind : Parity.values()) {
            parity.setParity(kind);
            equal(kind == Parity.MIN_ODD ? ONE : ZERO, parity.solve().winner(0));
        }
        formula.setVertexColours(1, 0);
        equal(4L, formula.addColouredEdge(2, 2, 1));
        formula.setFormula("Inf(0) & Fin(1)");
        equal(new int[] {0, 1}, formula.solve().region(ZERO));
        reach.setVertexColours(2, 7);
        reach.setReachability(7);
        equal(new int[0], reach.solve().region(ONE));
        avoid.setVertexColours(2, 7);
        avoid.setSafety(7);
        equal(new int[] {2}, avoid.solve().region(ONE));
    }

    private static void options() {
        Game game = Game.read(games.resolve("arbiter.muller"));
        Options options = new Options().threads(2).timeout(Duration.ofHours(1));
        fails(TIMEOUT, () -> game.solve(options.timeout(Duration.ZERO)));
        fails(OVER_BUDGET, () -> Game.read(games.resolve("arbiter.muller"), options.memoryBudget(1)));
        fails(IllegalArgumentException.class, () -> options.memoryBudget(-1));
        Thread.currentThread().interrupt();
        fails(INTERRUPTED, game::solve);
        equal(true, Thread.interrupted());
        for (Algorithm algorithm : Algorithm.values()) {
            equal(new int[] {3, 5}, game.solve(options.algorithm(algorithm)).region(ONE));
        }
        Game both = star();
        both.setVertexColours(1, 0);
        both.setVertexColours(2, 1);
        both.setFormula("Inf(0) & Inf(1)");
        fails(LIMIT, () -> both.solve().certificate(options.stateLimit(1)));
    }

    private static void strategies() {
        Game game = star();
        game.addWinningSet(0, 1, 2);
        try (Solution solution = game.solve(); Strategy strategy = solution.strategy(ZERO)) {
            int first = strategy.next(0).orElseThrow();
            fails(ILLEGAL_STEP, () -> strategy.next(3 - first));
            equal(OptionalInt.empty(), strategy.followEdge(strategy.chosenEdge().orElseThrow()));
            equal(OptionalLong.empty(), strategy.chosenEdge());
            equal(OptionalInt.of(3 - first), strategy.next(0));
            strategy.reset();
            equal(OptionalInt.of(first), strategy.next(0));
            equal(new Player[] {ZERO, ZERO, ZERO}, game.verify(solution.certificate()));
            game.addEdge(1, 1);
            fails(REJECTED, () -> game.verify(solution.certificate()));
        }
    }

    private static void cores() {
        try (Game game = Game.read(games.resolve("rooms.hoa")); Solution solution = game.solve()) {
            equal(ONE, solution.core(0, CoreKind.CONDITION).winner());
            equal(new long[] {2}, solution.core(0, CoreKind.CONDITION).members());
            equal(new long[] {4}, solution.core(0, CoreKind.MOVES, new long[] {3, 4}).members());
            equal(new long[0], solution.core(0, CoreKind.EDGES, new long[0]).members());
            fails(INVALID_ARGUMENT, () -> solution.core(0, CoreKind.CONDITION, new long[] {3}));
        }
    }

    private static void files() {
        Game.read(games.resolve("matches.muller")).write(Path.of("copy.muller.gz"));
        Game game = Game.read(Path.of("copy.muller.gz"));
        int start = game.vertexWithId(40).orElseThrow();
        equal(OptionalLong.of(40), game.id(start));
        equal(true, game.solve().explanation(start).contains("4 left") && game.solve().drawing().contains("digraph"));
        Solution synthesis = Game.read(games.resolve("request-grant.ehoa")).solve();
        equal(true, synthesis.isRealizable() && synthesis.hoaController().startsWith("HOA: v1"));
        fails(IO, () -> Game.read(Path.of("missing")));
        fails(UNSUPPORTED, () -> game.write(Path.of("copy.pg")));
        String message = fails(PARSE, () -> Game.read("muller v1;\n0 2;".getBytes(UTF_8), "\u00fc"));
        equal(true, message.startsWith("\u00fc:2:3: "));
    }
}

package tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static muller.MullerException.Status.*;
import static muller.Player.ONE;
import static muller.Player.ZERO;
import static tests.Checks.*;
import static tests.WrapperTest.star;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PipedOutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import muller.*;

/** What goes into games, formulas, files and controllers comes out again. */
final class ReadingBackTest {
    private ReadingBackTest() {}

    static void run() throws IOException {
        arenas();
        conditions();
        formulas();
        streams();
        notes();
        proofs();
        evidence();
        machines();
        synthesis();
    }

    private static void arenas() {
        Game game = star();
        game.reserve(5, 5);
        equal(new Player[] {ZERO, ONE, ONE}, game.owners());
        equal(new int[] {0, 2}, game.edge(1));
        equal(new int[][] {{0, 0, 1, 2}, {1, 2, 0, 0}}, new int[][] {game.edges().from(), game.edges().to()});
        equal(DeadEnds.PLAYER_ONE_WINS, game.deadEnds());
        equal(0, new Game().edges().from().length + new Game().owners().length + new Game().priorities().length);
        fails(LIMIT, () -> game.reserve(-1, 0));
    }

    private static void conditions() {
        Game sets = star(), parity = star(), coloured = star();
        sets.addWinningSets(new int[] {2}, new int[0], new int[] {0, 1});
        equal(new Object[] {3L, new int[] {2}}, new Object[] {sets.winningSetCount(), sets.winningSet(0)});
        parity.setPriority(1, -1);
        equal(new Object[] {ConditionKind.PARITY, Parity.MAX_EVEN, -1L, new long[] {0, -1, 0}},
                new Object[] {parity.conditionKind(), parity.parity(), parity.priority(1), parity.priorities()});
        coloured.addVertexColours(new int[] {1, 1}, new int[] {9, 4});
        coloured.setEdgeColours(3, 6);
        coloured.addEdgeColours(new long[] {3}, new int[] {5});
        equal(new int[][] {{4, 9}, {5, 6}}, new int[][] {coloured.vertexColours(1), coloured.edgeColours(3)});
        fails(IllegalArgumentException.class, () -> coloured.addEdgeColours(new long[2], new int[1]));
        Game reach = coloured.copy();
        reach.setReachability(6);
        equal(6, reach.decidingColour());
        coloured.setFormula(Formula.buchi(4));
        equal("Inf(4)", coloured.formula().toString());
    }

    private static void formulas() {
        int[] zero = {0}, one = {1}, both = {0, 1}, none = {};
        Formula inf = Formula.buchi(1), fin = Formula.coBuchi(0);
        // Whether each accepts a play that sees no colour, 0, 1 and both.
        Object[][] tables = {
            {fin.and(inf), "0010"},
            {fin.or(inf), "1011"},
            {inf.and(inf).negate(), "1100"},
            {inf, "0011"},
            {Formula.generalisedBuchi(0, 1), "0001"},
            {Formula.rabin(zero, one), "0010"},
            {Formula.streett(zero, one), "1011"},
            {Formula.gr1(one, zero), "1101"},
            {Formula.muller(both, none, both), "1001"},
            {Formula.parity(Parity.MIN_EVEN, 2), "1101"},
            {Formula.fromTerms(List.of(new Formula.Term(TermKind.INF_NOT, 0))), "1010"},
            {Formula.fromTerms(fin.or(inf).terms()), "1011"},
        };
        for (Object[] table : tables) {
            StringBuilder found = new StringBuilder();
            for (int[] seen : List.of(none, zero, one, both)) {
                found.append(((Formula) table[0]).accepts(seen) ? 1 : 0);
            }
            equal(table[1], found.toString());
        }
        fails(INVALID_ARGUMENT, () -> Formula.parse("Inf("));
    }

    private static void streams() throws IOException {
        Game game = Game.generate("ladder", 5, 1);
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        game.write(stream, FileFormat.AUTO);
        Game copy = Game.read(new ByteArrayInputStream(stream.toByteArray()), "copy");
        equal(game.edgeCount(), copy.edgeCount());
        game.write(new PrintStream(new ByteArrayOutputStream()), FileFormat.AUTO);
        try {
            game.write(new PrintStream(new PipedOutputStream()), FileFormat.AUTO);
            throw new AssertionError("a pipe with no reader took the game");
        } catch (IOException thrown) {
            equal("the stream cannot be written", thrown.getMessage());
        }
        game.write(Path.of("ladder.txt"), FileFormat.MULLER);
        equal(copy.writeBuffer(FileFormat.MULLER), Files.readAllBytes(Path.of("ladder.txt")));
        equal(FileFormat.MULLER, GameReader.fromPath(Path.of("ladder.txt")).format());

        String loop = "HOA: v1 States: 1 Start: 0 AP: 0 Acceptance: 1 %s(0) spot-state-player: 1\n"
                + "--BODY-- State: 0 [t] 0 {0} --END--\n";
        byte[] two = (String.format(loop, "Often") + String.format(loop, "Fin")).getBytes(UTF_8);
        try (GameReader reader = GameReader.fromStream(new ByteArrayInputStream(two), "two")) {
            fails(PARSE, reader::nextGame);
            reader.skipGame();
            equal(true, reader.hasNext());
            equal(ONE, reader.nextGame().solve().winner(0));
            equal(false, reader.hasNext());
        }
        try {
            Game.read(Path.of("missing"));
            equal("an error", "none");
        } catch (MullerException error) {
            equal(2, error.osError());
        }
    }

    private static void notes() {
        byte[] two = "parity 1; 0 2 0 1; 1 1 1 0;\nparity 0; 0 1 0 0;".getBytes(UTF_8);
        Game game = GameReader.fromBuffer(two, "two").onlyGame(new Options().startId(1));
        equal(List.of(1, OptionalInt.of(1)), List.of(game.notes().size(), game.start()));
        equal(List.of(), GameReader.fromBuffer(two, "two").nextGame().notes());
        fails(PARSE, () -> Game.read(two, "two", new Options().strict(true)));
        game.addVertex(ZERO);
        equal(true, game.portabilityNote().isPresent());
        equal(false, game.portabilityNote(new Options().portable(true)).isPresent());
    }

    private static void proofs() throws IOException {
        Game parity = star();
        parity.setPriorities(0, 0, 1, 2);
        Solution solution = parity.solve();
        equal(new Object[] {3, 4L, OptionalInt.of(2), OptionalInt.empty()}, new Object[] {
            solution.vertexCount(), solution.game().edgeCount(), solution.parityMove(0), solution.parityMove(1)});
        solution.writeCertificate(Path.of("proof.gz"));
        equal(new Player[] {ZERO, ZERO, ZERO}, parity.verifyFile(Path.of("proof.gz")));
        Files.writeString(Path.of("solution"), solution.paritysol());
        equal(solution.winners(), parity.readParitysol(Path.of("solution")).winners());

        Game trapped = star();
        trapped.addEdge(1, 1);
        trapped.addWinningSets(new int[] {0, 2}, new int[] {0, 1}, new int[] {2});
        Solution solved = trapped.solve();
        Witness trap = solved.witness(1);
        equal(new Object[] {Reason.TRAP, OptionalInt.of(0), OptionalLong.empty(), new int[] {1}},
                new Object[] {trap.reason(), trap.vertex(), trap.subset(), trap.trap()});
        equal(List.of(Reason.HELD, Reason.NO_SUCCESSOR, Reason.TRAP), List.of(
                solved.witness(0).reason(), solved.witness(2).reason(), trapped.connectivityWitness().reason()));
        equal(false, solved.drawing(0).equals(solved.drawing(1)));
    }

    /** Player 0 wins only by going from 0 to the loop at 2. */
    private static void evidence() {
        Game game = new Game();
        game.addVertices(ZERO, ONE, ONE);
        game.addEdges(new int[] {0, 0, 1, 2}, new int[] {1, 2, 1, 2});
        game.setPriorities(0, 0, 1, 2);
        Solution solution = game.solve();
        Lasso lasso = solution.lasso(0);
        equal(new Object[] {ZERO, new int[] {0}, new long[] {1}, new int[] {2}, new long[] {3}}, new Object[] {
            lasso.winner(), lasso.stemVertices(), lasso.stemEdges(), lasso.loopVertices(), lasso.loopEdges()});
        Evidence evidence = solution.evidence(0);
        equal(new Object[] {ZERO, new int[] {0, 2}, new long[] {1, 3}, 2L},
                new Object[] {evidence.winner(), evidence.vertices(), evidence.edges(), evidence.game().edgeCount()});
        equal(new long[] {1, -1, -1}, solution.positionalStrategy(ZERO));
        equal(new int[0], solution.strategy(ZERO).memory());
    }

    /** The output must equal the input of the same step, which a Moore machine cannot know. */
    private static void synthesis() {
        byte[] echo = ("HOA: v1 Start: 0 AP: 2 \"in\" \"out\" controllable-AP: 1 Acceptance: 0 t\n"
                + "--BODY-- State: 0 [0&1 | !0&!1] 0 --END--\n").getBytes(UTF_8);
        Solution mealy = Game.read(echo, "echo").solve();
        equal(true, new String(mealy.aiger(false, new Options().effort(1)), UTF_8).startsWith("aag 1 1 0 1 0"));
        equal(true, new String(mealy.aiger(true), UTF_8).startsWith("aig "));
        Options moore = new Options().moore(true);
        equal(true, Game.read(echo, "echo", moore).solve().counterStrategy().startsWith("HOA: v1"));
        equal(true, GameReader.fromBuffer(echo, "echo").isRealizable());
        equal(false, GameReader.fromBuffer(echo, "echo", moore).isRealizable(moore));
        equal(true, GameReader.fromBuffer(echo, "echo").counterStrategy(moore).startsWith("HOA: v1"));
        equal(mealy.hoaController(), GameReader.fromBuffer(echo, "echo").hoaController());
        byte[] plain = new String(echo, UTF_8).replace("controllable-AP: 1", "").getBytes(UTF_8);
        byte[] circuit = GameReader.fromBuffer(plain, "plain").aiger(false, new Options().output("in"));
        equal(true, new String(circuit, UTF_8).endsWith("i0 out\no0 in\n"));
    }

    private static void machines() {
        Game game = star();
        game.addWinningSet(0, 1, 2);
        Solution solution = game.solve();
        Strategy strategy = solution.strategy(ZERO);
        Mealy mealy = solution.mealy(ZERO, 0);
        equal(List.of(ZERO, ZERO), List.of(strategy.player(), solution.mealy(ZERO).player()));
        for (int step = 0, state = 0, at = 0; step < 8; step++) {
            Mealy.Transition transition = mealy.step(state, at);
            equal(List.of(state, at, strategy.copy().next(at), OptionalLong.empty()),
                    List.of(transition.state(), transition.vertex(), transition.move(), transition.edge()));
            state = transition.nextState();
            at = strategy.next(at).orElse(0);
        }
        equal(mealy.stateCount(), mealy.transitions().stream().map(Mealy.Transition::state).distinct().count());
        equal(true, mealy.json().startsWith("{") && mealy.drawing().contains("digraph"));
        fails(ILLEGAL_STEP, () -> solution.mealy(ONE, 0));
    }
}

package tests;

import static muller.MullerException.Status.*;
import static tests.Checks.*;
import static tests.WrapperTest.star;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import muller.*;

/** The paper's structures. */
final class PaperTest {
    private PaperTest() {}

    static void run() {
        components();
        derivatives();
        traces();
    }

    private static int[] sorted(int[] items) {
        return Arrays.stream(items).sorted().toArray();
    }

    private static void components() {
        Scc scc = new Scc(3, new int[] {2, 1}, new int[] {1, 0}, new Options().algorithm(Algorithm.DENSE));
        equal(new int[] {2, 1, 0}, scc.order());
        scc.addEdge(0, 1);
        equal(List.of(3, 2, true, false),
                List.of(scc.vertexCount(), scc.componentCount(), scc.precedes(2, 0), scc.precedes(0, 1)));
        equal(scc.find(0), scc.find(1));
        equal(new int[] {1, 0}, scc.members(1));
        equal(1L, scc.counter(Counter.MERGES));
        equal(4, new Scc(4).componentCount());
    }

    private static void derivatives() {
        Derivatives forest = star().derivatives();
        equal(List.of(true, 2, 4L),
                List.of(forest.isForcedConnected(), forest.stabilizationPoint(), forest.nodeCount()));
        equal(List.of(OptionalInt.empty(), OptionalInt.of(1), OptionalInt.of(3), OptionalInt.empty()),
                List.of(forest.forcedAt(0), forest.forcedAt(2), forest.nodeParent(0), forest.nodeParent(3)));
        equal(new int[][] {{1, 2}, {0, 0}, {3}, {0, 1, 2}, {0, 1, 2}}, new int[][] {forest.forced(1),
            forest.edges(0).from(), forest.components(1), forest.nodeChildren(3), sorted(forest.nodeMembers(3))});
        equal(true, forest.nodeStage(3) == 1 && forest.drawing().contains("digraph"));
    }

    private static void traces() {
        Game game = star();
        game.addWinningSets(new int[] {0, 1}, new int[] {1, 0});
        equal(Set.of(SetClass.values()), game.classes());
        fails(UNSUPPORTED, game.solve()::trace);
        Solution solution = game.solve(new Options().algorithm(Algorithm.SPARSE));
        Trace trace = solution.trace();
        Trace.Step first = trace.steps().get(0), second = trace.steps().get(1);
        equal(new Object[] {Fate.TRAP, 0L, new int[] {0, 1, 2}, 1L, Fate.REPEATED, OptionalLong.of(0)},
                new Object[] {first.fate(), first.addedVertexCount(), sorted(first.vertices()),
                    second.set(), second.fate(), second.cause()});
        equal(new int[0], trace.wonAtDeadEnds());
        equal(true, !trace.classes().isEmpty() && solution.counter(Counter.TOTAL) > 0);
    }
}

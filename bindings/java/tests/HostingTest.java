package tests;

import static muller.MullerException.Status.*;
import static muller.Player.ZERO;
import static tests.Checks.*;
import static tests.WrapperTest.star;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import muller.*;

/** Interrupts and callbacks. */
final class HostingTest {
    /** With these, the ladder below takes hours. Only a failing test reaches the timeout. */
    private static final Options SLOW = new Options().algorithm(Algorithm.BRUTE_FORCE).timeout(Duration.ofMinutes(1));

    private HostingTest() {}

    static void run() {
        Game endless = Game.generate("ladder", 20_000, 1);
        anotherThreadInterrupts(endless);
        callbacks(endless);
        everyLongCallHearsAnInterrupt();
    }

    private static void anotherThreadInterrupts(Game endless) {
        Thread solver = Thread.currentThread();
        CompletableFuture<Void> running = new CompletableFuture<>();
        running.thenRunAsync(solver::interrupt);
        fails(INTERRUPTED, () -> endless.solve(SLOW.progress(progress -> running.complete(null))));
        equal(true, Thread.interrupted());
        equal(ZERO, endless.solve().winner(0));
    }

    private static void callbacks(Game endless) {
        List<Progress> reports = new ArrayList<>();
        Options watched = SLOW.callbackInterval(Duration.ofMillis(1)).progress(reports::add);
        fails(INTERRUPTED, () -> endless.solve(watched.terminate(() -> reports.size() == 3)));
        equal(true, reports.size() == 3 && !reports.get(0).phase().isEmpty());
        fails(ArithmeticException.class, () -> endless.solve(SLOW.progress(progress -> Math.floorDiv(1, 0))));
        fails(IllegalStateException.class, () -> endless.solve(SLOW.terminate(() -> endless.addVertex(ZERO) < 0)));
        fails(IllegalStateException.class, () -> endless.solve(SLOW.progress(progress -> endless.close())));
        fails(INVALID_ARGUMENT, () -> endless.owner(-1));

        Game game = star();
        game.addWinningSet(0, 1, 2);
        boolean[] stop = {false};
        Strategy copy = game.solve().strategy(ZERO, new Options().terminate(() -> stop[0])).copy();
        System.gc();
        stop[0] = true;
        fails(INTERRUPTED, () -> copy.next(0));
    }

    private static void everyLongCallHearsAnInterrupt() {
        Game game = star();
        game.addWinningSet(0, 1, 2);
        Solution solution = game.solve();
        Strategy strategy = solution.strategy(ZERO);
        Mealy mealy = solution.mealy(ZERO);
        byte[] text = game.writeBuffer(FileFormat.AUTO);
        String certificate = solution.certificate();
        Runnable[] calls = {
            game::isForcedConnected, game::connectivityWitness, game::derivatives, game::classes,
            () -> game.verify(certificate), () -> game.writeBuffer(FileFormat.AUTO), () -> Game.read(text, "text"),
            () -> Game.generate("ladder", 9, 1), () -> new Scc(9), solution::certificate, solution::drawing,
            () -> solution.explanation(0), () -> solution.witness(0), () -> solution.mealy(ZERO),
            () -> strategy.next(0), mealy::json, () -> solution.lasso(0), () -> solution.evidence(0),
        };
        for (Runnable call : calls) {
            Thread.currentThread().interrupt();
            fails(INTERRUPTED, call);
            equal(true, Thread.interrupted());
        }
    }
}

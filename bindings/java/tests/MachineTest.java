package tests;

import static java.nio.charset.StandardCharsets.UTF_8;
import static muller.MullerException.Status.*;
import static muller.Player.ZERO;
import static tests.Checks.*;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import muller.*;

/** Machines that are stored and read back. */
final class MachineTest {
    private MachineTest() {}

    static void run() throws IOException {
        String hub = "muller v1; 10 0 20,5000000000; 20 1 10; 5000000000 1 10; win all;";
        Machine made = Game.read(hub.getBytes(UTF_8), "hub").solve().machine(ZERO, 0);
        Machine machine = Machine.read(Files.writeString(Path.of("hub.json"), made.json()));
        equal(ZERO, machine.player());
        equal(2L, machine.stateCount());
        equal(made.transitionCount(), machine.transitionCount());
        Machine.Reply first = machine.step(0, 10), away = machine.step(first.nextState(), first.move().getAsLong());
        equal(OptionalLong.empty(), away.move());
        equal(OptionalLong.empty(), first.chosenEdge());
        equal(5000000020L, first.move().getAsLong() + machine.step(away.nextState(), 10).move().getAsLong());
        equal(true, machine.cSource("hub").contains("int hub_next(") && machine.drawing().contains("digraph"));
        fails(INVALID_ARGUMENT, () -> machine.cSource("a b"));
        fails(PARSE, () -> Machine.read(hub.getBytes(UTF_8), "hub"));
    }
}

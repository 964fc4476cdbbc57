package muller;

import static muller.Functions.*;
import static muller.Library.*;

import java.nio.file.Path;
import java.util.OptionalLong;

/** A controller as a minimised machine that knows vertices by their ids, and needs no game. It starts in state 0. */
public final class Machine extends Handle {
    /** What a machine does on being told a vertex. */
    public static final class Reply {
        private final int nextState;
        private final OptionalLong move;
        private final OptionalLong chosenEdge;

        Reply(int nextState, OptionalLong move, OptionalLong chosenEdge) {
            this.nextState = nextState;
            this.move = move;
            this.chosenEdge = chosenEdge;
        }

        /** The state after. */
        public int nextState() {
            return nextState;
        }

        /** The id to move to, where the player has a move. */
        public OptionalLong move() {
            return move;
        }

        /** The edge of that move, in a game with colours. */
        public OptionalLong chosenEdge() {
            return chosenEdge;
        }
    }

    Machine(long handle) {
        super(handle, Functions::muller_machine_free);
    }

    /** Reads what {@link #json()} gave. That of a {@link Mealy} is minimised, so its states get other numbers. */
    public static Machine read(Path path) {
        return read(path, Options.DEFAULTS);
    }

    /** As {@link #read(Path)}, with options. */
    public static Machine read(Path path, Options options) {
        return options.during(o -> new Machine(getLong(out -> muller_machine_read_path(cPath(path), o, out))));
    }

    /** Reads a file's content. Errors call it {@code name}. */
    public static Machine read(byte[] content, String name) {
        return read(content, name, Options.DEFAULTS);
    }

    /** As {@link #read(byte[], String)}, with options. */
    public static Machine read(byte[] content, String name, Options options) {
        return options.during(o -> new Machine(
                getLong(out -> muller_machine_read_buffer(content, content.length, cString(name), o, out))));
    }

    /** For whom the machine wins. */
    public synchronized Player player() {
        return getPlayer(out -> muller_machine_player(handle(), out));
    }

    /** The number of states. */
    public synchronized long stateCount() {
        return getLong(out -> muller_machine_state_count(handle(), out));
    }

    /** The number of transitions that it stores. It has none that does nothing. */
    public synchronized long transitionCount() {
        return getLong(out -> muller_machine_transition_count(handle(), out));
    }

    /** What it does in {@code state} when the play comes to the vertex with this {@code id}. */
    public Reply step(int state, long id) {
        return step(state, id, NONE);
    }

    /** The same, told the edge that the play came by, which matters where parallel edges differ in colour. */
    public synchronized Reply step(int state, long id, long edge) {
        int[] next = new int[1];
        byte[] moves = new byte[1];
        long[] move = new long[1], chosen = new long[1];
        check(muller_machine_step(handle(), state, id, edge, next, moves, move, chosen));
        OptionalLong to = moves[0] != 0 ? OptionalLong.of(move[0]) : OptionalLong.empty();
        return new Reply(next[0], to, optionalIndex(chosen[0]));
    }

    /** The machine as JSON, which later releases read too. */
    public String json() {
        return json(Options.DEFAULTS);
    }

    /** As {@link #json()}, with options. */
    public String json(Options options) {
        return during(options, (machine, o) -> getText(out -> muller_machine_json(machine, o, out)));
    }

    /** The machine as one file of C99, all of whose identifiers begin with {@code prefix}. */
    public String cSource(String prefix) {
        return cSource(prefix, Options.DEFAULTS);
    }

    /** As {@link #cSource(String)}, with options. */
    public String cSource(String prefix, Options options) {
        return during(
                options, (machine, o) -> getText(out -> muller_machine_c_source(machine, cString(prefix), o, out)));
    }

    /** The machine in Graphviz's DOT. */
    public String drawing() {
        return drawing(Options.DEFAULTS);
    }

    /** As {@link #drawing()}, with options. */
    public String drawing(Options options) {
        return during(options, (machine, o) -> getText(out -> muller_machine_drawing(machine, o, out)));
    }
}

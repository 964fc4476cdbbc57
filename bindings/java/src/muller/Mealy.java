package muller;

import static muller.Functions.*;
import static muller.Library.*;

import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;

/** A controller as a finite machine that reads vertices and writes moves. It starts in state 0. */
public final class Mealy extends Handle {
    /** In a state, on coming to a vertex, the machine goes to a next state and answers with a move. */
    public static final class Transition {
        private final int state;
        private final int vertex;
        private final int nextState;
        private final OptionalInt move;
        private final OptionalLong edge;
        private final OptionalLong chosenEdge;

        Transition(
                int state, int vertex, int nextState, OptionalInt move, OptionalLong edge, OptionalLong chosenEdge) {
            this.state = state;
            this.vertex = vertex;
            this.nextState = nextState;
            this.move = move;
            this.edge = edge;
            this.chosenEdge = chosenEdge;
        }

        /** The state before. */
        public int state() {
            return state;
        }

        /** The vertex that the play comes to. */
        public int vertex() {
            return vertex;
        }

        /** The state after. */
        public int nextState() {
            return nextState;
        }

        /** The move, where the player has one. */
        public OptionalInt move() {
            return move;
        }

        /** If present, the transition is only for plays that came by it, and overrides the one without. */
        public OptionalLong edge() {
            return edge;
        }

        /** The edge of the move, in a game with colours. */
        public OptionalLong chosenEdge() {
            return chosenEdge;
        }
    }

    Mealy(long handle) {
        super(handle, Functions::muller_mealy_free);
    }

    /** For whom the machine wins. */
    public synchronized Player player() {
        return getPlayer(out -> muller_mealy_player(handle(), out));
    }

    /** The number of states. */
    public synchronized long stateCount() {
        return getLong(out -> muller_mealy_state_count(handle(), out));
    }

    /** All transitions, by state and vertex. */
    public synchronized List<Transition> transitions() {
        return collect(out -> muller_mealy_transition_count(handle(), out), this::transition);
    }

    /** The transition from {@code state} on coming to {@code vertex}. If no play has one, {@code ILLEGAL_STEP}. */
    public Transition step(int state, int vertex) {
        return step(state, vertex, NONE);
    }

    /** The same, told the edge that the play came by, which matters where parallel edges differ in colour. */
    public synchronized Transition step(int state, int vertex, long edge) {
        return transition(getLong(out -> muller_mealy_step(handle(), state, vertex, edge, out)));
    }

    /** The machine as JSON, with vertices by their ids. */
    public String json() {
        return json(Options.DEFAULTS);
    }

    /** As {@link #json()}, with options. */
    public String json(Options options) {
        return during(options, (mealy, o) -> getText(out -> muller_mealy_json(mealy, o, out)));
    }

    /** The machine in Graphviz's DOT. */
    public String drawing() {
        return drawing(Options.DEFAULTS);
    }

    /** As {@link #drawing()}, with options. */
    public String drawing(Options options) {
        return during(options, (mealy, o) -> getText(out -> muller_mealy_drawing(mealy, o, out)));
    }

    private Transition transition(long index) {
        int[] state = new int[1], vertex = new int[1], next = new int[1], move = new int[1];
        long[] edge = new long[1], chosen = new long[1];
        check(muller_mealy_transition(handle(), index, state, vertex, next, move));
        check(muller_mealy_transition_edges(handle(), index, edge, chosen));
        return new Transition(state[0], vertex[0], next[0], optionalVertex(move[0]),
                optionalIndex(edge[0]), optionalIndex(chosen[0]));
    }
}

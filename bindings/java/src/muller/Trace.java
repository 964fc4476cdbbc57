package muller;

import static muller.Functions.*;
import static muller.Library.*;

import java.util.List;
import java.util.OptionalLong;
import java.util.Set;

/** A run of Horn's algorithm. */
public final class Trace {
    /** What Horn's algorithm did with one winning set. */
    public static final class Step {
        private final long set;
        private final Fate fate;
        private final OptionalLong cause;
        private final long addedVertexCount;
        private final int[] vertices;

        Step(long set, Fate fate, OptionalLong cause, long addedVertexCount, int[] vertices) {
            this.set = set;
            this.fate = fate;
            this.cause = cause;
            this.addedVertexCount = addedVertexCount;
            this.vertices = vertices;
        }

        /** The number of the winning set. */
        public long set() {
            return set;
        }

        /** What became of it. */
        public Fate fate() {
            return fate;
        }

        /** The other set that the fate names. */
        public OptionalLong cause() {
            return cause;
        }

        /** How many vertices Horn's construction had added to the set when it was tested. */
        public long addedVertexCount() {
            return addedVertexCount;
        }

        /** The vertices that the fate names, such as the attractor of a trap. */
        public int[] vertices() {
            return vertices.clone();
        }
    }

    private final Set<SetClass> classes;
    private final int[] wonAtDeadEnds;
    private final List<Step> steps;

    Trace(long solution) {
        classes = SetClass.in(getInt(out -> muller_solution_trace_classes(solution, out)));
        wonAtDeadEnds = getInts((out, room, n) -> muller_solution_trace_won_at_dead_ends(solution, out, room, n));
        steps = collect(out -> muller_solution_trace_step_count(solution, out), index -> step(solution, index));
    }

    private static Step step(long solution, int index) {
        long[] set = new long[1], cause = new long[1], added = new long[1];
        int fate = getInt(out -> muller_solution_trace_step(solution, index, set, out, cause, added));
        int[] vertices = getInts((out, room, n) -> muller_solution_trace_step_vertices(solution, index, out, room, n));
        return new Step(set[0], Fate.values()[fate], optionalIndex(cause[0]), added[0], vertices);
    }

    /** The classes that the winning sets were found to belong to. */
    public Set<SetClass> classes() {
        return classes;
    }

    /** What player 0 won before the first step, by attracting to player 1's dead ends. */
    public int[] wonAtDeadEnds() {
        return wonAtDeadEnds.clone();
    }

    /** One step for each winning set, by increasing size. */
    public List<Step> steps() {
        return steps;
    }
}

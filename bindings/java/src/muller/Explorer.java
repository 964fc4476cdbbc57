package muller;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/**
 * Explores a game only as far as a verdict needs. The functions are called once for each state that is expanded.
 *
 * @param <S> the states, which need {@code equals} and {@code hashCode}, and are never null
 */
public final class Explorer<S> implements AutoCloseable {
    /** The arena, as functions on states. */
    public interface Arena<S> {
        /** The states that a move leads to. */
        Iterable<? extends S> successors(S state);

        /** Who picks the move. By default, player 0 does. */
        default Player owner(S state) {
            return Player.ZERO;
        }

        /** What explanations and drawings call the state. By default it has no name. */
        default String name(S state) {
            return "";
        }
    }

    /** A batch is this share of the states so far, which bounds both the calls and the states expanded in vain. */
    private static final int BATCH_SHARE = 32;

    private final Game game = new Game();
    private final Arena<S> arena;
    private final ToLongFunction<? super S> priority;
    private final Function<? super S, int[]> colours;
    private final Map<S, Long> ids = new HashMap<>();
    /** By vertex. */
    private final List<S> states = new ArrayList<>();

    private Explorer(Arena<S> arena, ToLongFunction<? super S> priority, Function<? super S, int[]> colours) {
        this.arena = Objects.requireNonNull(arena);
        this.priority = priority;
        this.colours = colours;
    }

    /** Player 0 wins if the highest priority seen infinitely often is even. */
    public static <S> Explorer<S> parity(Arena<S> arena, ToLongFunction<? super S> priority) {
        Explorer<S> explorer = new Explorer<>(arena, Objects.requireNonNull(priority), null);
        explorer.game.setParity(Parity.MAX_EVEN);
        return explorer;
    }

    /** Player 0 wins by coming to a target. */
    public static <S> Explorer<S> reachability(Arena<S> arena, Predicate<? super S> target) {
        Explorer<S> explorer = new Explorer<>(arena, null, marking(target));
        explorer.game.setReachability(0);
        return explorer;
    }

    /** Player 0 wins by never coming to a state to avoid. */
    public static <S> Explorer<S> safety(Arena<S> arena, Predicate<? super S> avoid) {
        Explorer<S> explorer = new Explorer<>(arena, null, marking(avoid));
        explorer.game.setSafety(0);
        return explorer;
    }

    /** Player 0 wins where a formula over the colours of states holds, such as {@code Fin(0) | Inf(1)}. */
    public static <S> Explorer<S> formula(Arena<S> arena, String formula, Function<? super S, int[]> colours) {
        Explorer<S> explorer = new Explorer<>(arena, null, Objects.requireNonNull(colours));
        explorer.game.setFormula(formula);
        return explorer;
    }

    private static <S> Function<S, int[]> marking(Predicate<? super S> marked) {
        Objects.requireNonNull(marked);
        return state -> marked.test(state) ? new int[] {0} : new int[0];
    }

    /** The part that has been explored: to set its rule for dead ends, or to {@link Game#solvePartially}. */
    public Game game() {
        return game;
    }

    /** The vertex of {@code state} in the game. It is added if it is new. */
    public synchronized int vertex(S state) {
        int vertex = game.intern(id(state), Player.ZERO);
        remember(vertex, state);
        return vertex;
    }

    /** The state that {@code vertex} stands for. */
    public synchronized S state(int vertex) {
        if (vertex < 0 || vertex >= states.size() || states.get(vertex) == null) {
            throw new IllegalArgumentException("vertex = " + vertex + " stands for no state");
        }
        return states.get(vertex);
    }

    /** Who wins from {@code state}. After an exception, another call goes on where this one was. */
    public Player winner(S state) {
        return winner(state, Options.DEFAULTS);
    }

    /** As {@link #winner(Object)}, with options. The timeout holds for the whole exploration. */
    public synchronized Player winner(S state, Options options) {
        long begun = System.nanoTime();
        int start = vertex(state);
        while (true) {
            Advice advice = game.explore(start, 1 + states.size() / BATCH_SHARE, options.since(begun));
            if (advice.winner().isPresent()) {
                return advice.winner().get();
            }
            expand(advice.next());
        }
    }

    /** All but the last call can be repeated, so a failure at any point loses nothing. */
    private void expand(int[] vertices) {
        Player[] owners = new Player[vertices.length];
        long[] priorities = priority == null ? null : new long[vertices.length];
        long[][] successors = new long[vertices.length][];
        List<S> reached = new ArrayList<>();
        IntStream.Builder bearers = IntStream.builder(), borne = IntStream.builder();
        for (int i = 0; i < vertices.length; i++) {
            S state = state(vertices[i]);
            owners[i] = arena.owner(state);
            if (priority != null) {
                priorities[i] = priority.applyAsLong(state);
            } else {
                for (int colour : colours.apply(state)) {
                    bearers.add(vertices[i]);
                    borne.add(colour);
                }
            }
            String name = arena.name(state);
            if (!name.isEmpty()) {
                game.setName(vertices[i], name);
            }
            int first = reached.size();
            arena.successors(state).forEach(reached::add);
            successors[i] = new long[reached.size() - first];
            Arrays.setAll(successors[i], index -> id(reached.get(first + index)));
        }
        if (priority == null) {
            game.addVertexColours(bearers.build().toArray(), borne.build().toArray());
        }
        int[] targets = game.expand(vertices, owners, priorities, successors);
        for (int i = 0; i < targets.length; i++) {
            remember(targets[i], reached.get(i));
        }
    }

    private long id(S state) {
        return ids.computeIfAbsent(Objects.requireNonNull(state, "a state is null"), absent -> (long) ids.size());
    }

    private void remember(int vertex, S state) {
        while (states.size() <= vertex) {
            states.add(null);
        }
        if (states.get(vertex) == null) {
            states.set(vertex, state);
        }
    }

    /** Closes the game. */
    @Override
    public void close() {
        game.close();
    }
}

package muller;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Explores a game only as far as a verdict needs. The functions but {@code name} are called once for each state
 * that is expanded.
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

        /** What explanations and drawings call the state. By default, its {@code toString} does. */
        default String name(S state) {
            return state.toString().replace("\0", "\\0");
        }
    }

    /** A {@link Lasso} in states: a stem, and then a loop for ever. A play that ends has no loop. */
    public static final class Play<S> {
        private final Player winner;
        private final List<S> stem;
        private final List<S> loop;

        private Play(Player winner, List<S> stem, List<S> loop) {
            this.winner = winner;
            this.stem = stem;
            this.loop = loop;
        }

        /** Who wins the play. */
        public Player winner() {
            return winner;
        }

        /** The states before the loop. */
        public List<S> stem() {
            return stem;
        }

        /** The states of the loop. One can occur several times. */
        public List<S> loop() {
            return loop;
        }

        @Override
        public String toString() {
            return loop.isEmpty() ? stem.toString() : stem + " and for ever " + loop;
        }
    }

    /** A batch is this share of the states so far, which bounds both the calls and the states expanded in vain. */
    private static final int BATCH_SHARE = 32;
    /** A larger batch would save no time. */
    private static final int LARGE_BATCH = 16384;
    /** A batch looks at the limits after this many states. */
    private static final int STRIDE = 64;
    /** There are as many single states as a small batch has, and this share of a larger one. */
    private static final int SMALL_BATCH = 128, DIVE_SHARE = 8;

    private final Game game = new Game();
    private final Arena<S> arena;
    private final ToLongFunction<? super S> priority;
    private final Function<? super S, int[]> colours;
    private final Map<S, Long> ids = new HashMap<>();
    /** By vertex. */
    private final List<S> states = new ArrayList<>();
    /** Names cost more than the search, so there are none until somebody can see them. */
    private boolean isShown;
    private int named;
    private long expanded;
    /** Null if no state is to be avoided. */
    private Predicate<? super S> avoid;
    /** What an explanation's words for the game mean in states. */
    private String legend = "";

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
        explorer.legend = "Colour 0 marks the states to reach.\n";
        return explorer;
    }

    /** Player 0 wins by never coming to a state to avoid. */
    public static <S> Explorer<S> safety(Arena<S> arena, Predicate<? super S> avoid) {
        Explorer<S> explorer = new Explorer<>(arena, null, marking(avoid));
        explorer.game.setSafety(0);
        explorer.legend = "Colour 0 marks the states to avoid.\n";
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

    /**
     * Makes player 0 lose, whatever the condition, as soon as a play comes to such a state. Returns this explorer.
     *
     * @throws IllegalStateException if the explorer has met a state already, or has been given states to avoid
     */
    public synchronized Explorer<S> avoid(Predicate<? super S> avoid) {
        if (!ids.isEmpty() || this.avoid != null) {
            throw new IllegalStateException("the states to avoid are given once, before any state is met");
        }
        this.avoid = Objects.requireNonNull(avoid);
        legend += "Player 1 is assumed to win at the states to avoid.\n";
        return this;
    }

    /** Says who wins in a state with no successor, and returns this explorer. By default, player 1 does. */
    public Explorer<S> deadEnds(DeadEnds rule) {
        game.setDeadEnds(rule);
        return this;
    }

    /** The part that has been explored. From the first call on, its vertices have the names of their states. */
    public synchronized Game game() {
        isShown = true;
        giveNames();
        return game;
    }

    /** The vertex of {@code state} in the game. It is added if it is new. */
    public synchronized int vertex(S state) {
        int vertex = game.intern(id(state), Player.ZERO);
        remember(vertex, state);
        if (isShown) {
            giveNames();
        }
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
        return decide(vertex(state), options, System.nanoTime());
    }

    /** Explores all that {@code starts} and the states met so far lead to, and tells who wins from each. */
    public Map<S, Player> winners(Iterable<? extends S> starts) {
        return winners(starts, Options.DEFAULTS);
    }

    /** As {@link #winners(Iterable)}, with options. */
    public synchronized Map<S, Player> winners(Iterable<? extends S> starts, Options options) {
        long begun = System.nanoTime();
        starts.forEach(this::vertex);
        for (int next = 0; next < states.size(); ) {
            poll(options, begun, 0);
            int end = Math.min(states.size(), next + LARGE_BATCH);
            expand(IntStream.range(next, end).filter(game::isOpen).toArray(), options, begun);
            next = end;
        }
        Map<S, Player> byState = new LinkedHashMap<>();
        try (Solution solution = game.solve(options.since(begun))) {
            Player[] winners = solution.winners();
            for (int vertex = 0; vertex < states.size(); vertex++) {
                if (states.get(vertex) != null) {
                    byState.put(states.get(vertex), winners[vertex]);
                }
            }
        }
        return byState;
    }

    /** A short play from {@code state} that its winner wins. */
    public Play<S> lasso(S state) {
        return lasso(state, Options.DEFAULTS);
    }

    /** As {@link #lasso(Object)}, with options. */
    public synchronized Play<S> lasso(S state, Options options) {
        long begun = System.nanoTime();
        int start = vertex(state);
        decide(start, options, begun);
        try (Solution solution = game.knownSolution(options.since(begun))) {
            Lasso lasso = solution.lasso(start, options.since(begun));
            return new Play<>(lasso.winner(), statesAt(lasso.stemVertices()), statesAt(lasso.loopVertices()));
        }
    }

    /** Why the winner from {@code state} wins, in plain words and with the names of states. */
    public String explanation(S state) {
        return explanation(state, Options.DEFAULTS);
    }

    /** As {@link #explanation(Object)}, with options. */
    public synchronized String explanation(S state, Options options) {
        long begun = System.nanoTime();
        try (Solution solution = namedSolution(vertex(state), options, begun)) {
            return solution.explanation(vertex(state), options.since(begun)) + legend;
        }
    }

    /** The part that has been explored, in DOT, with the names of its states and a play from {@code state}. */
    public String drawing(S state) {
        return drawing(state, Options.DEFAULTS);
    }

    /** As {@link #drawing(Object)}, with options. */
    public synchronized String drawing(S state, Options options) {
        long begun = System.nanoTime();
        try (Solution solution = namedSolution(vertex(state), options, begun)) {
            return solution.drawing(options.since(begun));
        }
    }

    private Solution namedSolution(int start, Options options, long begun) {
        decide(start, options, begun);
        giveNames();
        try (Game copy = game.copy()) {
            copy.setStart(start);
            return copy.solvePartially(options.since(begun));
        }
    }

    private void giveNames() {
        for (; named < states.size(); named++) {
            if (states.get(named) != null) {
                game.setName(named, given("name", arena.name(states.get(named)), states.get(named)));
            }
        }
    }

    private List<S> statesAt(int[] vertices) {
        return Arrays.stream(vertices).mapToObj(this::state).collect(Collectors.toUnmodifiableList());
    }

    private Player decide(int start, Options options, long begun) {
        for (int singles = 0; ; singles--) {
            // The library's depth-first search takes one step in a call, so single states follow each batch.
            int most = 1;
            if (singles == 0) {
                most = Math.min(1 + states.size() / BATCH_SHARE, LARGE_BATCH);
                singles = Math.max(Math.min(most, SMALL_BATCH), most / DIVE_SHARE);
            }
            Advice advice = game.explore(start, most, options.since(begun));
            if (advice.winner().isPresent()) {
                return advice.winner().get();
            }
            expand(advice.next(), options, begun);
        }
    }

    private void poll(Options options, long begun, int unstored) {
        options.since(begun).poll(new Progress("exploring", expanded + unstored, 0));
    }

    /** A limit ends the batch early. What was found until then is stored. */
    private void expand(int[] vertices, Options options, long begun) {
        Batch batch = new Batch(vertices);
        while (batch.count < vertices.length) {
            if (batch.count > 0 && batch.count % STRIDE == 0) {
                try {
                    poll(options, begun, batch.count);
                } catch (MullerException limit) {
                    batch.store();
                    throw limit;
                }
            }
            batch.takeNext();
        }
        batch.store();
    }

    /** What the functions say of the first {@code count} of some vertices. */
    private final class Batch {
        private final int[] vertices;
        private final Player[] owners;
        private final long[] priorities;
        private final long[][] successors;
        private final List<S> reached = new ArrayList<>();
        private final IntStream.Builder bearers = IntStream.builder(), borne = IntStream.builder();
        private int count;

        Batch(int[] vertices) {
            this.vertices = vertices;
            owners = new Player[vertices.length];
            priorities = new long[vertices.length];
            successors = new long[vertices.length][];
        }

        void takeNext() {
            int vertex = vertices[count];
            S state = state(vertex);
            if (avoid != null && avoid.test(state)) {
                game.assumeWinner(vertex, Player.ONE);
            }
            owners[count] = given("owner", arena.owner(state), state);
            if (priority != null) {
                priorities[count] = priority.applyAsLong(state);
            } else {
                for (int colour : given("colours", colours.apply(state), state)) {
                    bearers.add(vertex);
                    borne.add(colour);
                }
            }
            int first = reached.size();
            for (S successor : given("successors", arena.successors(state), state)) {
                reached.add(given("successors", successor, state));
            }
            successors[count] = new long[reached.size() - first];
            Arrays.setAll(successors[count++], index -> id(reached.get(first + index)));
        }

        /** All but the last call to the game can be repeated, so a failure at any point loses nothing. */
        void store() {
            if (priority == null) {
                game.addVertexColours(bearers.build().toArray(), borne.build().toArray());
            }
            int[] targets = game.expand(Arrays.copyOf(vertices, count), Arrays.copyOf(owners, count),
                    priority == null ? null : Arrays.copyOf(priorities, count), Arrays.copyOf(successors, count));
            expanded += count;
            for (int i = 0; i < targets.length; i++) {
                remember(targets[i], reached.get(i));
            }
            if (isShown) {
                giveNames();
            }
        }
    }

    private static <T> T given(String function, T value, Object state) {
        if (value == null) {
            throw new NullPointerException(function + " gave null for the state " + state);
        }
        return value;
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

package muller;

import static java.nio.charset.StandardCharsets.UTF_8;
import static muller.Library.*;

import java.nio.file.Path;
import java.util.OptionalInt;
import java.util.OptionalLong;

/**
 * An arena with a winning condition, built piece by piece. Vertices and edges are numbered from 0 in order of
 * creation. Colours, priorities and ids are unsigned.
 */
public final class Game extends Handle {
    private static final int FORMAT_AUTO = 0;

    /** A game with no vertices. */
    public Game() {
        this(getLong(Library::muller_game_new));
    }

    private Game(long handle) {
        super(handle, Library::muller_game_free);
    }

    /** Reads a .muller, PGSolver or HOA file, plain or compressed. */
    public static Game read(Path path) {
        return read(path, Options.DEFAULTS);
    }

    /** As {@link #read(Path)}, under limits. */
    public static Game read(Path path, Options options) {
        byte[] name = cString(path.toFile());
        return options.during(o -> new Game(getLong(out -> muller_game_read_path(name, o, out))));
    }

    /** As {@link #read(Path)}, from a file's content. Errors call it {@code name}. */
    public static Game read(byte[] content, String name) {
        return Options.DEFAULTS.during(
                o -> new Game(getLong(out -> muller_game_read_buffer(content, content.length, cString(name), o, out))));
    }

    /** Writes a file whole or not at all, in the format that its extension names or else the one for the condition. */
    public synchronized void write(Path path) {
        Options.DEFAULTS.during(o -> {
            check(muller_game_write_path(handle(), FORMAT_AUTO, cString(path.toFile()), o));
            return null;
        });
    }

    /** An independent game that shares this one's storage until either changes. */
    public synchronized Game copy() {
        return new Game(getLong(out -> muller_game_clone(handle(), out)));
    }

    /** Adds a vertex at which {@code owner} picks the next one, and returns it. */
    public synchronized int addVertex(Player owner) {
        return getInt(out -> muller_game_add_vertex(handle(), owner.number(), out));
    }

    /** Adds one vertex for each owner, and returns the first. */
    public synchronized int addVertices(Player... owners) {
        byte[] numbers = new byte[owners.length];
        for (int i = 0; i < owners.length; i++) {
            numbers[i] = owners[i].number();
        }
        return getInt(out -> muller_game_add_vertices(handle(), numbers, numbers.length, out));
    }

    /** Adds an edge. Self-loops and repeats are allowed. */
    public synchronized void addEdge(int from, int to) {
        check(muller_game_add_edge(handle(), from, to));
    }

    /** Adds the edges from {@code from[i]} to {@code to[i]}: all of them, or none. */
    public synchronized void addEdges(int[] from, int[] to) {
        if (from.length != to.length) {
            throw new IllegalArgumentException("from has " + from.length + " vertices, but to has " + to.length);
        }
        check(muller_game_add_edges(handle(), from, to, from.length));
    }

    /** The number of vertices. */
    public synchronized int vertexCount() {
        return (int) getLong(out -> muller_game_vertex_count(handle(), out));
    }

    /** The number of edges, repeats included. */
    public synchronized long edgeCount() {
        return getLong(out -> muller_game_edge_count(handle(), out));
    }

    /** Who picks the next vertex at {@code vertex}. */
    public synchronized Player owner(int vertex) {
        return getPlayer(out -> muller_game_owner(handle(), vertex, out));
    }

    /** The successors of {@code vertex}, in the order of its edges. */
    public synchronized int[] successors(int vertex) {
        return getVertices((out, capacity, count) -> muller_game_successors(handle(), vertex, out, capacity, count));
    }

    /** Marks the vertex where plays start, or none with -1. */
    public synchronized void setStart(int vertex) {
        check(muller_game_set_start(handle(), vertex));
    }

    /** The vertex where plays start. */
    public synchronized OptionalInt start() {
        return getVertex(out -> muller_game_start(handle(), out));
    }

    /** Chooses who wins at a vertex with no successor. */
    public synchronized void setDeadEnds(DeadEnds rule) {
        check(muller_game_set_dead_ends(handle(), rule.ordinal()));
    }

    /** Names a vertex, for drawings, explanations and files. */
    public synchronized void setName(int vertex, String name) {
        check(muller_game_set_name(handle(), vertex, cString(name)));
    }

    /** The name of a vertex, which is empty if it has none. */
    public synchronized String name(int vertex) {
        return getText(out -> muller_game_name(handle(), vertex, out));
    }

    /** The id by which files know a vertex. A helper vertex that a reader added has none. */
    public synchronized OptionalLong id(int vertex) {
        byte[] hasId = new byte[1];
        long id = getLong(out -> muller_game_id(handle(), vertex, hasId, out));
        return hasId[0] == 0 ? OptionalLong.empty() : OptionalLong.of(id);
    }

    /** The vertex that has this {@link #id}. */
    public synchronized OptionalInt vertexWithId(long id) {
        return getVertex(out -> muller_game_vertex_with_id(handle(), id, out));
    }

    /** Lets player 0 win the plays that see exactly these vertices infinitely often. */
    public synchronized void addWinningSet(int... vertices) {
        check(muller_game_add_winning_set(handle(), vertices, vertices.length));
    }

    /** Removes every copy of a winning set, and tells whether there was one. */
    public synchronized boolean removeWinningSet(int... vertices) {
        return getBoolean(out -> muller_game_remove_winning_set(handle(), vertices, vertices.length, out));
    }

    /** Makes this a parity game, and says how its priorities are read. */
    public synchronized void setParity(Parity parity) {
        check(muller_game_set_parity(handle(), parity.ordinal()));
    }

    /** Gives {@code priorities[i]} to the vertex {@code first + i}, and makes this a parity game. */
    public synchronized void setPriorities(int first, long... priorities) {
        check(muller_game_set_priorities(handle(), first, priorities, priorities.length));
    }

    /** Replaces the colours of a vertex. */
    public synchronized void setVertexColours(int vertex, int... colours) {
        check(muller_game_set_vertex_colours(handle(), vertex, colours, colours.length));
    }

    /** Adds an edge that has these colours, and returns its number. */
    public synchronized long addColouredEdge(int from, int to, int... colours) {
        return getLong(out -> muller_game_add_coloured_edge(handle(), from, to, colours, colours.length, out));
    }

    /** Lets player 0 win where a formula in HOA's syntax holds, such as {@code Fin(0) | Inf(1)}. */
    public synchronized void setFormula(String formula) {
        long parsed = getLong(out -> muller_formula_parse(cString(formula), out));
        try {
            check(muller_game_set_formula(handle(), parsed));
        } finally {
            muller_formula_free(parsed);
        }
    }

    /** Lets player 0 win as soon as the play sees this colour. */
    public synchronized void setReachability(int target) {
        check(muller_game_set_reachability(handle(), target));
    }

    /** Lets player 1 win as soon as the play sees this colour. */
    public synchronized void setSafety(int avoid) {
        check(muller_game_set_safety(handle(), avoid));
    }

    /** Finds the winner at every vertex. The game can change afterwards, and solving again then costs less. */
    public Solution solve() {
        return solve(Options.DEFAULTS);
    }

    /** As {@link #solve()}, with options. */
    public synchronized Solution solve(Options options) {
        return options.during(o -> new Solution(getLong(out -> muller_solve(handle(), o, out))));
    }

    /** Whether player 0 can visit every vertex infinitely often. Only the arena counts. */
    public synchronized boolean isForcedConnected() {
        return Options.DEFAULTS.during(o -> getBoolean(out -> muller_game_is_forced_connected(handle(), o, out)));
    }

    /** The winner that a certificate proves at each vertex. A proof with a gap throws {@code REJECTED}. */
    public synchronized Player[] verify(String certificate) {
        byte[] text = certificate.getBytes(UTF_8);
        return Options.DEFAULTS.during(o -> getPlayers(vertexCount(),
                (out, capacity, count) ->
                        muller_game_verify(handle(), text, text.length, null, o, out, capacity, count)));
    }
}

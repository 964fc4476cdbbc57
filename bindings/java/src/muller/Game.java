package muller;

import static java.nio.charset.StandardCharsets.UTF_8;
import static muller.Functions.*;
import static muller.Library.*;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;

/**
 * An arena with a winning condition, built piece by piece. Vertices and edges are numbered from 0 in order of
 * creation. Colours, priorities and ids are unsigned.
 */
public final class Game extends Handle {
    /** A game with no vertices. */
    public Game() {
        this(getLong(Functions::muller_game_new));
    }

    Game(long handle) {
        super(handle, Functions::muller_game_free);
    }

    /** Reads a .muller, PGSolver or HOA file, plain or compressed. */
    public static Game read(Path path) {
        return read(path, Options.DEFAULTS);
    }

    /** As {@link #read(Path)}, with options. */
    public static Game read(Path path, Options options) {
        return options.during(o -> new Game(getLong(out -> muller_game_read_path(cPath(path), o, out))));
    }

    /** Reads a file's content. Errors call it {@code name}. */
    public static Game read(byte[] content, String name) {
        return read(content, name, Options.DEFAULTS);
    }

    /** As {@link #read(byte[], String)}, with options. */
    public static Game read(byte[] content, String name, Options options) {
        return options.during(
                o -> new Game(getLong(out -> muller_game_read_buffer(content, content.length, cString(name), o, out))));
    }

    /** Reads all that is left of a stream, which stays open. Errors call it {@code name}. */
    public static Game read(InputStream stream, String name) throws IOException {
        return read(stream, name, Options.DEFAULTS);
    }

    /** As {@link #read(InputStream, String)}, with options. */
    public static Game read(InputStream stream, String name, Options options) throws IOException {
        return read(stream.readAllBytes(), name, options);
    }

    /** The game that {@code muller generate} writes, of a family such as "ladder" or "patches". */
    public static Game generate(String family, long size, long seed) {
        return generate(family, size, seed, Options.DEFAULTS);
    }

    /** As {@link #generate(String, long, long)}, with options. */
    public static Game generate(String family, long size, long seed, Options options) {
        return options.during(o -> new Game(getLong(out -> muller_game_generate(cString(family), size, seed, o, out))));
    }

    /** Writes a file whole or not at all, in the format that its extension names or else the one for the condition. */
    public void write(Path path) {
        write(path, FileFormat.AUTO);
    }

    /** Writes a file whole or not at all. A name in .gz or .bz2 is compressed. */
    public void write(Path path, FileFormat format) {
        write(path, format, Options.DEFAULTS);
    }

    /** As {@link #write(Path, FileFormat)}, with options. */
    public void write(Path path, FileFormat format, Options options) {
        during(options, (game, o) -> check(muller_game_write_path(game, format.ordinal(), cPath(path), o)));
    }

    /** Writes to a stream, which stays open. */
    public void write(OutputStream stream, FileFormat format) throws IOException {
        write(stream, format, Options.DEFAULTS);
    }

    /** As {@link #write(OutputStream, FileFormat)}, with options. */
    public void write(OutputStream stream, FileFormat format, Options options) throws IOException {
        stream.write(writeBuffer(format, options));
        // Such a stream, as System.out is, throws nothing.
        if (stream instanceof PrintStream && ((PrintStream) stream).checkError()) {
            throw new IOException("the stream cannot be written");
        }
    }

    /** A file's content, in UTF-8. */
    public byte[] writeBuffer(FileFormat format) {
        return writeBuffer(format, Options.DEFAULTS);
    }

    /** As {@link #writeBuffer(FileFormat)}, with options. */
    public byte[] writeBuffer(FileFormat format, Options options) {
        return during(options, (game, o) -> getBytes(out -> muller_game_write_buffer(game, format.ordinal(), o, out)));
    }

    /** The doubts that the reader had about the file, such as that it looks cut short. */
    public synchronized List<String> notes() {
        return getLines(out -> muller_game_notes(handle(), out));
    }

    /** The work of all calls that have solved, decided or explored this game. The names may change. */
    public synchronized Map<String, Long> statistics() {
        return getStatistics(out -> muller_game_statistics(handle(), out));
    }

    /** Which of PGSolver, Oink and Spot would refuse the game in PGSolver's format, and why, if any would. */
    public Optional<String> portabilityNote() {
        return portabilityNote(Options.DEFAULTS);
    }

    /** As {@link #portabilityNote()}, with options. */
    public Optional<String> portabilityNote(Options options) {
        String note = during(options, (game, o) -> getText(out -> muller_game_portability_note(game, o, out)));
        return Optional.of(note).filter(text -> !text.isEmpty());
    }

    /** An independent game that shares this one's storage until either changes. */
    public synchronized Game copy() {
        return new Game(getLong(out -> muller_game_clone(handle(), out)));
    }

    /** Makes room for this many more vertices and edges. */
    public synchronized void reserve(long vertices, long edges) {
        check(muller_game_reserve(handle(), vertices, edges));
    }

    /** Adds a vertex at which {@code owner} picks the next one, and returns it. */
    public synchronized int addVertex(Player owner) {
        return getInt(out -> muller_game_add_vertex(handle(), owner.number(), out));
    }

    /** Adds one vertex for each owner, and returns the first. */
    public synchronized int addVertices(Player... owners) {
        byte[] numbers = Player.numbers(owners);
        return getInt(out -> muller_game_add_vertices(handle(), numbers, numbers.length, out));
    }

    /** Adds an edge. Self-loops and repeats are allowed. */
    public synchronized void addEdge(int from, int to) {
        check(muller_game_add_edge(handle(), from, to));
    }

    /** Adds the edges from {@code from[i]} to {@code to[i]}: all of them, or none. */
    public synchronized void addEdges(int[] from, int[] to) {
        check(muller_game_add_edges(handle(), from, to, commonLength("from", from.length, "to", to.length)));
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

    /** The owner of each vertex. */
    public synchronized Player[] owners() {
        return getPlayers(vertexCount(), (out, room, count) -> muller_game_owners(handle(), out, room, count));
    }

    /** The source and the target of the edge with this number. */
    public synchronized int[] edge(long edge) {
        int[] from = new int[1];
        int to = getInt(out -> muller_game_edge(handle(), edge, from, out));
        return new int[] {from[0], to};
    }

    /** All edges, in order of creation. */
    public synchronized Edges edges() {
        return new Edges((from, to, room, count) -> muller_game_edges(handle(), from, to, room, count));
    }

    /** The successors of {@code vertex}, in the order of its edges. */
    public synchronized int[] successors(int vertex) {
        return getInts((out, capacity, count) -> muller_game_successors(handle(), vertex, out, capacity, count));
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

    /** Who wins at a vertex with no successor. */
    public synchronized DeadEnds deadEnds() {
        return DeadEnds.values()[getInt(out -> muller_game_dead_ends(handle(), out))];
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

    /** The kind of the condition. */
    public synchronized ConditionKind conditionKind() {
        return ConditionKind.values()[getInt(out -> muller_game_condition_kind(handle(), out))];
    }

    /** Lets player 0 win the plays that see exactly these vertices infinitely often. */
    public synchronized void addWinningSet(int... vertices) {
        check(muller_game_add_winning_set(handle(), vertices, vertices.length));
    }

    /** Adds many winning sets: all of them, or none. */
    public synchronized void addWinningSets(int[]... sets) {
        check(muller_game_add_winning_sets(handle(), endToEnd(sets), sizes(sets), sets.length));
    }

    /** The number of winning sets, repeated ones included. */
    public synchronized long winningSetCount() {
        return getLong(out -> muller_game_winning_set_count(handle(), out));
    }

    /** The vertices of the winning set with this number, in no promised order. */
    public synchronized int[] winningSet(long set) {
        return getInts((out, room, count) -> muller_game_winning_set(handle(), set, out, room, count));
    }

    /** Removes every copy of a winning set, and tells whether there was one. */
    public synchronized boolean removeWinningSet(int... vertices) {
        return getBoolean(out -> muller_game_remove_winning_set(handle(), vertices, vertices.length, out));
    }

    /** Makes this a parity game, and says how its priorities are read. */
    public synchronized void setParity(Parity parity) {
        check(muller_game_set_parity(handle(), parity.ordinal()));
    }

    /** How the priorities of a parity game are read. */
    public synchronized Parity parity() {
        return Parity.values()[getInt(out -> muller_game_parity(handle(), out))];
    }

    /** Gives a vertex a priority, and makes this a parity game. */
    public synchronized void setPriority(int vertex, long priority) {
        check(muller_game_set_priority(handle(), vertex, priority));
    }

    /** Gives {@code priorities[i]} to the vertex {@code first + i}, and makes this a parity game. */
    public synchronized void setPriorities(int first, long... priorities) {
        check(muller_game_set_priorities(handle(), first, priorities, priorities.length));
    }

    /** The priority of a vertex, which is 0 unless it was given one. */
    public synchronized long priority(int vertex) {
        return getLong(out -> muller_game_priority(handle(), vertex, out));
    }

    /** The priority of each vertex. */
    public synchronized long[] priorities() {
        return getLongs((out, room, count) -> muller_game_priorities(handle(), out, room, count));
    }

    /** Replaces the colours of a vertex. */
    public synchronized void setVertexColours(int vertex, int... colours) {
        check(muller_game_set_vertex_colours(handle(), vertex, colours, colours.length));
    }

    /** Replaces the colours of the edge with this number. */
    public synchronized void setEdgeColours(long edge, int... colours) {
        check(muller_game_set_edge_colours(handle(), edge, colours, colours.length));
    }

    /** Adds {@code colours[i]} to the colours of {@code vertices[i]}. */
    public synchronized void addVertexColours(int[] vertices, int[] colours) {
        int count = commonLength("vertices", vertices.length, "colours", colours.length);
        check(muller_game_add_vertex_colours(handle(), vertices, colours, count));
    }

    /** Adds {@code colours[i]} to the colours of the edge with the number {@code edges[i]}. */
    public synchronized void addEdgeColours(long[] edges, int[] colours) {
        int count = commonLength("edges", edges.length, "colours", colours.length);
        check(muller_game_add_edge_colours(handle(), edges, colours, count));
    }

    /** The colours of a vertex, in increasing order. */
    public synchronized int[] vertexColours(int vertex) {
        return getInts((out, room, count) -> muller_game_vertex_colours(handle(), vertex, out, room, count));
    }

    /** The colours of an edge, in increasing order. A step also has those of the edge's source. */
    public synchronized int[] edgeColours(long edge) {
        return getInts((out, room, count) -> muller_game_edge_colours(handle(), edge, out, room, count));
    }

    /** Adds an edge that has these colours, and returns its number. */
    public synchronized long addColouredEdge(int from, int to, int... colours) {
        return getLong(out -> muller_game_add_coloured_edge(handle(), from, to, colours, colours.length, out));
    }

    /** Lets player 0 win where a formula in HOA's syntax holds, such as {@code Fin(0) | Inf(1)}. */
    public void setFormula(String formula) {
        try (Formula parsed = Formula.parse(formula)) {
            setFormula(parsed);
        }
    }

    /** Lets player 0 win the infinite plays on which the formula holds. The game keeps a copy. */
    public synchronized void setFormula(Formula formula) {
        formula.exclusively(address -> check(muller_game_set_formula(handle(), address)));
    }

    /** The formula of an Emerson-Lei game. */
    public synchronized Formula formula() {
        return new Formula(out -> muller_game_formula(handle(), out));
    }

    /** Lets player 0 win as soon as the play sees this colour. */
    public synchronized void setReachability(int target) {
        check(muller_game_set_reachability(handle(), target));
    }

    /** Lets player 1 win as soon as the play sees this colour. */
    public synchronized void setSafety(int avoid) {
        check(muller_game_set_safety(handle(), avoid));
    }

    /** The colour that decides a reachability or safety game. */
    public synchronized int decidingColour() {
        return getInt(out -> muller_game_deciding_colour(handle(), out));
    }

    /** Gives {@code vertex} to {@code owner}. */
    public synchronized void setOwner(int vertex, Player owner) {
        check(muller_game_set_owner(handle(), vertex, owner.number()));
    }

    /** Disables an edge, or enables it again. A disabled one keeps its number and colours, and is otherwise absent. */
    public synchronized void setEdgeEnabled(long edge, boolean enabled) {
        check(muller_game_set_edge_enabled(handle(), edge, cBool(enabled)));
    }

    /** As {@link #setEdgeEnabled}, for many edges: all of them, or none. */
    public synchronized void setEdgesEnabled(long[] edges, boolean enabled) {
        check(muller_game_set_edges_enabled(handle(), edges, edges.length, cBool(enabled)));
    }

    /** Whether the edge with this number is enabled, as each new edge is. */
    public synchronized boolean isEdgeEnabled(long edge) {
        return getBoolean(out -> muller_game_is_edge_enabled(handle(), edge, out));
    }

    /** The numbers of the disabled edges, in increasing order. */
    public synchronized long[] disabledEdges() {
        return getLongs((out, room, count) -> muller_game_disabled_edges(handle(), out, room, count));
    }

    /** Ends every play that comes to {@code vertex}, and gives it to {@code winner}. Null takes that back. */
    public synchronized void assumeWinner(int vertex, Player winner) {
        check(muller_game_assume_winner(handle(), vertex, Player.numberOrUndecided(winner)));
    }

    /** As {@link #assumeWinner}, for many vertices: all of them, or none. */
    public synchronized void assumeWinners(int[] vertices, Player winner) {
        check(muller_game_assume_winners(handle(), vertices, vertices.length, Player.numberOrUndecided(winner)));
    }

    /** The winner that is assumed at {@code vertex}, if any. */
    public synchronized Optional<Player> assumedWinner(int vertex) {
        return Player.decided(get(new byte[1], out -> muller_game_assumed_winner(handle(), vertex, out))[0]);
    }

    /** The vertices at which {@code winner} is assumed to win, in increasing order. */
    public synchronized int[] assumedVertices(Player winner) {
        return getInts((out, room, count) -> muller_game_assumed_vertices(handle(), winner.number(), out, room, count));
    }

    /** Afterwards a condition of any kind can be stated. The arena, names, ids, colours and settings stay. */
    public synchronized void clearCondition() {
        check(muller_game_clear_condition(handle()));
    }

    /** Says whether {@code vertex} may still gain edges. A game with an open vertex is unfinished. */
    public synchronized void setOpen(int vertex, boolean open) {
        check(muller_game_set_open(handle(), vertex, cBool(open)));
    }

    /** Whether {@code vertex} may still gain edges. */
    public synchronized boolean isOpen(int vertex) {
        return getBoolean(out -> muller_game_is_open(handle(), vertex, out));
    }

    /** The open vertices, in increasing order. */
    public synchronized int[] openVertices() {
        return getInts((out, room, count) -> muller_game_open_vertices(handle(), out, room, count));
    }

    /** The vertex with the host's own id. If there is none yet, it is added last: open, and owned by {@code owner}. */
    public synchronized int intern(long id, Player owner) {
        return getInt(out -> muller_game_intern(handle(), id, owner.number(), out, null));
    }

    /** As {@link #intern}, for many ids: all of them, or none. Returns the vertex of each. */
    public synchronized int[] internIds(long[] ids, Player owner) {
        int[] vertices = new int[ids.length];
        check(muller_game_intern_ids(handle(), ids, ids.length, owner.number(), vertices));
        return vertices;
    }

    /** As {@link #intern}, for a state of any length. States are equal if their bytes are, and the game keeps a copy. */
    public synchronized int internState(byte[] state, Player owner) {
        return getInt(out -> muller_game_intern_state(handle(), state, state.length, owner.number(), out, null));
    }

    /** The state that {@code vertex} was interned for, if any. */
    public synchronized Optional<byte[]> state(int vertex) {
        byte[] hasState = new byte[1];
        long size = getLong(count -> muller_game_state(handle(), vertex, hasState, null, 0, count));
        byte[] state = new byte[Math.toIntExact(size)];
        getLong(count -> muller_game_state(handle(), vertex, hasState, state, size, count));
        return hasState[0] == 0 ? Optional.empty() : Optional.of(state);
    }

    /**
     * Adds the edges of these vertices and closes them: all of that, or nothing. The ids in {@code successors[i]} are
     * interned, and their vertices are returned end to end. {@code owners} and {@code priorities} are null, or have an
     * entry to set for each of {@code vertices}.
     */
    public synchronized int[] expand(int[] vertices, Player[] owners, long[] priorities, long[][] successors) {
        int count = commonLength("vertices", vertices.length, "successors", successors.length);
        commonLength("vertices", count, "owners", owners == null ? count : owners.length);
        commonLength("vertices", count, "priorities", priorities == null ? count : priorities.length);
        long[] degrees = Arrays.stream(successors).mapToLong(ids -> ids.length).toArray();
        long[] ids = Arrays.stream(successors).flatMapToLong(Arrays::stream).toArray();
        int[] targets = new int[ids.length];
        byte[] numbers = owners == null ? null : Player.numbers(owners);
        check(muller_game_expand(handle(), vertices, numbers, priorities, degrees, count, ids, ids.length, targets));
        return targets;
    }

    /** Who wins from {@code vertex} however the game is finished. Empty if that depends on the open vertices. */
    public Optional<Player> decide(int vertex) {
        return decide(vertex, Options.DEFAULTS);
    }

    /** As {@link #decide(int)}, with options. */
    public Optional<Player> decide(int vertex, Options options) {
        return during(options,
                (game, o) -> Player.decided(get(new byte[1], out -> muller_game_decide(game, vertex, o, out))[0]));
    }

    /** Who wins from {@code vertex}, if earlier calls have found that out. It solves nothing. */
    public synchronized Optional<Player> known(int vertex) {
        return Player.decided(get(new byte[1], out -> muller_game_known(handle(), vertex, out))[0]);
    }

    /** The vertices that {@code player} wins however the game is finished, in increasing order. */
    public int[] decided(Player player) {
        return decided(player, Options.DEFAULTS);
    }

    /** As {@link #decided(Player)}, with options. */
    public int[] decided(Player player, Options options) {
        return during(options, (game, o) -> getInts(
                (out, room, count) -> muller_game_decided(game, player.number(), o, out, room, count)));
    }

    /**
     * As {@link #decide(int)}, but cheap enough to call after every vertex, and with up to {@code most} vertices to
     * expand next. The verdict may wait until the game has grown by another half.
     */
    public Advice explore(int start, int most) {
        return explore(start, most, Options.DEFAULTS);
    }

    /** As {@link #explore(int, int)}, with options. */
    public Advice explore(int start, int most, Options options) {
        byte[] winner = new byte[1];
        int capacity = Math.min((int) Options.natural(most), vertexCount());
        int[] next = during(options, (game, o) -> getInts(capacity,
                (out, room, count) -> muller_game_explore(game, start, o, winner, out, room, count)));
        return new Advice(Player.decided(winner[0]), next);
    }

    /** As {@link #solve()}, for a game that may have open vertices. The regions are the decided vertices. */
    public Solution solvePartially() {
        return solvePartially(Options.DEFAULTS);
    }

    /** As {@link #solvePartially()}, with options. */
    public Solution solvePartially(Options options) {
        return during(options, (game, o) -> new Solution(getLong(out -> muller_game_solve_partially(game, o, out))));
    }

    /** As {@link #solvePartially()}, for only the {@link #known} vertices, with no solving and no copy of the game. */
    public Solution knownSolution() {
        return knownSolution(Options.DEFAULTS);
    }

    /** As {@link #knownSolution()}, with options. */
    public Solution knownSolution(Options options) {
        return during(options, (game, o) -> new Solution(getLong(out -> muller_game_known_solution(game, o, out))));
    }

    /** Finds the winner at every vertex. The game can change afterwards, and solving again then costs less. */
    public Solution solve() {
        return solve(Options.DEFAULTS);
    }

    /** As {@link #solve()}, with options. */
    public Solution solve(Options options) {
        return during(options, (game, o) -> new Solution(getLong(out -> muller_solve(game, o, out))));
    }

    /** Whether player 0 can visit every vertex infinitely often. Only the arena counts. */
    public boolean isForcedConnected() {
        return isForcedConnected(Options.DEFAULTS);
    }

    /** As {@link #isForcedConnected()}, with options. */
    public boolean isForcedConnected(Options options) {
        return during(options, (game, o) -> getBoolean(out -> muller_game_is_forced_connected(game, o, out)));
    }

    /** Why the arena is not forced-connected. If it is, the reason is {@code HELD}. */
    public Witness connectivityWitness() {
        return connectivityWitness(Options.DEFAULTS);
    }

    /** As {@link #connectivityWitness()}, with options. */
    public Witness connectivityWitness(Options options) {
        return during(options, (game, o) -> Witness.of(out -> muller_game_connectivity_witness(game, o, out)));
    }

    /** The derivatives of the arena, and their forest. */
    public Derivatives derivatives() {
        return derivatives(Options.DEFAULTS);
    }

    /** As {@link #derivatives()}, with options. */
    public Derivatives derivatives(Options options) {
        return during(options, (game, o) -> new Derivatives(getLong(out -> muller_derivatives_new(game, o, out))));
    }

    /** The classes that the winning sets belong to. */
    public Set<SetClass> classes() {
        return classes(Options.DEFAULTS);
    }

    /** As {@link #classes()}, with options. */
    public Set<SetClass> classes(Options options) {
        return during(options, (game, o) -> SetClass.in(getInt(out -> muller_game_classes(game, o, out))));
    }

    /** The winner that a certificate proves at each vertex. A proof with a gap throws {@code REJECTED}. */
    public Player[] verify(String certificate) {
        return verify(certificate, Options.DEFAULTS);
    }

    /** As {@link #verify(String)}, with options. */
    public Player[] verify(String certificate, Options options) {
        return verify(certificate.getBytes(UTF_8), "<buffer>", options);
    }

    /** The vertices that a certificate proves {@code player} to win, however the game is finished. */
    public int[] verifyRegion(String certificate, Player player) {
        return verifyRegion(certificate, player, Options.DEFAULTS);
    }

    /** As {@link #verifyRegion(String, Player)}, with options. */
    public int[] verifyRegion(String certificate, Player player, Options options) {
        byte[] text = certificate.getBytes(UTF_8);
        return during(options, (game, o) -> getInts((int) getLong(out -> muller_game_vertex_count(game, out)),
                (out, room, count) -> muller_game_verify_region(
                        game, text, text.length, null, player.number(), o, out, room, count)));
    }

    /** As {@link #verify(String)}, for a certificate in a file, plain or compressed. */
    public Player[] verifyFile(Path certificate) {
        return verifyFile(certificate, Options.DEFAULTS);
    }

    /** As {@link #verifyFile(Path)}, with options. */
    public Player[] verifyFile(Path certificate, Options options) {
        return verify(load(certificate, options), certificate.toString(), options);
    }

    private synchronized Player[] verify(byte[] text, String name, Options options) {
        int vertices = vertexCount();
        return during(options, (game, o) -> getPlayers(vertices,
                (out, room, count) -> muller_game_verify(game, text, text.length, cString(name), o, out, room, count)));
    }

    /** The solution of this parity game in a paritysol file. A wrong one throws {@code REJECTED}. */
    public Solution readParitysol(Path path) {
        return readParitysol(path, Options.DEFAULTS);
    }

    /** As {@link #readParitysol(Path)}, with options. */
    public Solution readParitysol(Path path, Options options) {
        byte[] text = load(path, options);
        return during(options, (game, o) -> new Solution(
                getLong(out -> muller_game_read_paritysol(game, text, text.length, cPath(path), o, out))));
    }

    private static byte[] load(Path path, Options options) {
        return options.during(o -> getBytes(out -> muller_text_read_path(cPath(path), o, out)));
    }
}

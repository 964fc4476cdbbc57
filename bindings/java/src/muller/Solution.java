package muller;

import static muller.Functions.*;
import static muller.Library.*;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalInt;

/** The winners of a game as it was when solved. */
public final class Solution extends Handle {
    Solution(long handle) {
        super(handle, Functions::muller_solution_free);
    }

    /** A copy of the game as it was when solved. */
    public synchronized Game game() {
        return new Game(getLong(out -> muller_solution_game(handle(), out)));
    }

    /** The number of vertices that the game had. */
    public synchronized int vertexCount() {
        return (int) getLong(out -> muller_solution_vertex_count(handle(), out));
    }

    /** The work of the solve, and since then of this solution's controllers, evidence and certificates. */
    public synchronized Map<String, Long> statistics() {
        return getStatistics(out -> muller_solution_statistics(handle(), out));
    }

    /** Who wins the plays that start at {@code vertex}. */
    public synchronized Player winner(int vertex) {
        return getPlayer(out -> muller_solution_winner(handle(), vertex, out));
    }

    /** The winner at each vertex. */
    public synchronized Player[] winners() {
        return getPlayers(vertexCount(), (out, room, count) -> muller_solution_winners(handle(), out, room, count));
    }

    /** The vertices that {@code player} wins, in increasing order. */
    public synchronized int[] region(Player player) {
        return getInts((out, room, count) -> muller_solution_region(handle(), player.number(), out, room, count));
    }

    /** A controller that wins for {@code player} from that player's whole region. */
    public Strategy strategy(Player player) {
        return strategy(player, Options.DEFAULTS);
    }

    /** As {@link #strategy(Player)}, with options, which hold afresh for each step. */
    public Strategy strategy(Player player, Options options) {
        return during(options, (solution, o) -> new Strategy(
                getLong(out -> muller_strategy_new_with_options(solution, player.number(), o, out)), options));
    }

    /** The controller of {@code player} as a finite machine, for plays from that player's whole region. */
    public Mealy mealy(Player player) {
        return mealy(player, NO_VERTEX);
    }

    /** The same for plays from {@code start}, or from the whole region if that is -1. */
    public Mealy mealy(Player player, int start) {
        return mealy(player, start, Options.DEFAULTS);
    }

    /** As {@link #mealy(Player, int)}, with options. */
    public Mealy mealy(Player player, int start, Options options) {
        return during(options,
                (solution, o) -> new Mealy(getLong(out -> muller_mealy_new(solution, player.number(), start, o, out))));
    }

    /** The controller of {@code player} as a minimised machine that can be stored, for its whole region. */
    public Machine machine(Player player) {
        return machine(player, NO_VERTEX);
    }

    /** The same for the plays from {@code start}. */
    public Machine machine(Player player, int start) {
        return machine(player, start, Options.DEFAULTS);
    }

    /** As {@link #machine(Player, int)}, with options. */
    public Machine machine(Player player, int start, Options options) {
        return during(options, (solution, o) ->
                new Machine(getLong(out -> muller_machine_new(solution, player.number(), start, o, out))));
    }

    /**
     * For each vertex, the edge that {@code player} always takes there, or -1. A strategy that has memory throws {@code
     * UNSUPPORTED}.
     */
    public long[] positionalStrategy(Player player) {
        return positionalStrategy(player, Options.DEFAULTS);
    }

    /** As {@link #positionalStrategy(Player)}, with options. */
    public long[] positionalStrategy(Player player, Options options) {
        long[] edges = during(options, (solution, o) -> getLongs((out, room, count) ->
                muller_solution_positional_strategy(solution, player.number(), o, out, room, count)));
        return Arrays.stream(edges).map(edge -> edge == NONE ? -1 : edge).toArray();
    }

    /**
     * Edges of {@code player} within its region, such that it wins every play that keeps to them. It throws where
     * {@link #positionalStrategy(Player)} does.
     */
    public long[] permissiveEdges(Player player) {
        return permissiveEdges(player, Options.DEFAULTS);
    }

    /** As {@link #permissiveEdges(Player)}, with options. */
    public long[] permissiveEdges(Player player, Options options) {
        long[] edges;
        try (Game game = game()) {
            edges = new long[Math.toIntExact(game.edgeCount())];
        }
        long listed = during(options, (solution, o) -> getLong(count ->
                muller_solution_permissive_edges(solution, player.number(), o, edges, edges.length, count)));
        return Arrays.copyOf(edges, (int) listed);
    }

    /** A short play from {@code vertex} that its winner wins. */
    public Lasso lasso(int vertex) {
        return lasso(vertex, Options.DEFAULTS);
    }

    /** As {@link #lasso(int)}, with options. */
    public Lasso lasso(int vertex, Options options) {
        return during(options, (solution, o) -> Lasso.of(out -> muller_solution_lasso(solution, vertex, o, out)));
    }

    /** A small sub-game in which the winner at {@code vertex} wins. */
    public Evidence evidence(int vertex) {
        return evidence(vertex, Options.DEFAULTS);
    }

    /** As {@link #evidence(int)}, with options. */
    public Evidence evidence(int vertex, Options options) {
        return during(options,
                (solution, o) -> new Evidence(getLong(out -> muller_solution_evidence(solution, vertex, o, out))));
    }

    /** A minimal set of all things of this kind that the winner at {@code vertex} cannot concede. */
    public Core core(int vertex, CoreKind kind) {
        return core(vertex, kind, Options.DEFAULTS);
    }

    /** As {@link #core(int, CoreKind)}, with options. */
    public Core core(int vertex, CoreKind kind, Options options) {
        return findCore(vertex, kind, null, NONE, options);
    }

    /** As {@link #core(int, CoreKind)}, where only the {@code candidates} can be conceded. */
    public Core core(int vertex, CoreKind kind, long[] candidates) {
        return core(vertex, kind, candidates, Options.DEFAULTS);
    }

    /** As {@link #core(int, CoreKind, long[])}, with options. */
    public Core core(int vertex, CoreKind kind, long[] candidates, Options options) {
        return findCore(vertex, kind, candidates, candidates.length, options);
    }

    private Core findCore(int vertex, CoreKind kind, long[] candidates, long count, Options options) {
        return during(options, (solution, o) ->
                Core.of(out -> muller_solution_core(solution, vertex, kind.ordinal(), candidates, count, o, out)));
    }

    /** Whether player 0 holds the winning set with this number, and if not, why. */
    public Witness witness(long set) {
        return witness(set, Options.DEFAULTS);
    }

    /** As {@link #witness(long)}, with options. */
    public Witness witness(long set, Options options) {
        return during(options, (solution, o) -> Witness.of(out -> muller_solution_witness(solution, set, o, out)));
    }

    /** A proof of all winners, for {@link Game#verify}. */
    public String certificate() {
        return certificate(Options.DEFAULTS);
    }

    /** As {@link #certificate()}, with options. */
    public String certificate(Options options) {
        return during(options, (solution, o) -> getText(out -> muller_solution_certificate(solution, o, out)));
    }

    /** Writes the certificate to a file, whole or not at all. A name in .gz or .bz2 is compressed. */
    public void writeCertificate(Path path) {
        writeCertificate(path, Options.DEFAULTS);
    }

    /** As {@link #writeCertificate(Path)}, with options. */
    public void writeCertificate(Path path, Options options) {
        during(options, (solution, o) -> save(out -> muller_solution_certificate(solution, o, out), path, o));
    }

    /** In plain words, why the winner at {@code vertex} wins there; for -1, at the start or in each region. */
    public String explanation(int vertex) {
        return explanation(vertex, Options.DEFAULTS);
    }

    /** As {@link #explanation(int)}, with options. */
    public String explanation(int vertex, Options options) {
        return during(options, (solution, o) -> getText(out -> muller_solution_explanation(solution, vertex, o, out)));
    }

    /** The game and its regions in Graphviz's DOT. */
    public String drawing() {
        return drawing(Options.DEFAULTS);
    }

    /** As {@link #drawing()}, with options. */
    public String drawing(Options options) {
        return drawing(NONE, options);
    }

    /** The same, with the witness of the winning set with this number marked. */
    public String drawing(long set) {
        return drawing(set, Options.DEFAULTS);
    }

    /** As {@link #drawing(long)}, with options. */
    public String drawing(long set, Options options) {
        return during(options, (solution, o) -> getText(out -> muller_solution_drawing(solution, set, o, out)));
    }

    /** The successor that the winner of a parity game always moves to from {@code vertex}, if it owns that. */
    public synchronized OptionalInt parityMove(int vertex) {
        return getVertex(out -> muller_solution_parity_move(handle(), vertex, out));
    }

    /** The winners and both strategies of a parity game, in the format of Oink and PGSolver. */
    public String paritysol() {
        return paritysol(Options.DEFAULTS);
    }

    /** As {@link #paritysol()}, with options. */
    public String paritysol(Options options) {
        return during(options, (solution, o) -> getText(out -> muller_solution_paritysol(solution, o, out)));
    }

    /** Whether a controller meets the specification, for a game read from extended HOA. */
    public synchronized boolean isRealizable() {
        return getBoolean(out -> muller_solution_is_realizable(handle(), out));
    }

    /** The controller of a realizable specification, as a Mealy machine in HOA. */
    public String hoaController() {
        return hoaController(Options.DEFAULTS);
    }

    /** As {@link #hoaController()}, with options. */
    public String hoaController(Options options) {
        return during(options, (solution, o) -> getText(out -> muller_solution_hoa_controller(solution, o, out)));
    }

    /** The controller of a realizable specification as a circuit in AIGER, binary or ASCII. */
    public byte[] aiger(boolean binary) {
        return aiger(binary, Options.DEFAULTS);
    }

    /** As {@link #aiger(boolean)}, with options. */
    public byte[] aiger(boolean binary, Options options) {
        return during(options,
                (solution, o) -> getBytes(out -> muller_solution_aiger(solution, cBool(binary), o, out)));
    }

    /** How the environment defeats an unrealizable specification, as a machine in HOA. */
    public String counterStrategy() {
        return counterStrategy(Options.DEFAULTS);
    }

    /** As {@link #counterStrategy()}, with options. */
    public String counterStrategy(Options options) {
        return during(options, (solution, o) -> getText(out -> muller_solution_counter_strategy(solution, o, out)));
    }

    /** What Horn's algorithm did, if one of the paper's algorithms solved the game. */
    public synchronized Trace trace() {
        return new Trace(handle());
    }

    /** The elementary steps of one kind that one of the paper's algorithms took. */
    public synchronized long counter(Counter counter) {
        return getLong(out -> muller_solution_counter(handle(), counter.ordinal(), out));
    }
}

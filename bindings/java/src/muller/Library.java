package muller;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.jna.Callback;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.util.Arrays;
import java.util.OptionalInt;

/** The functions of muller.h, and its conventions. Handles and sizes are {@code long}; outputs are arrays. */
final class Library {
    static final int NO_VERTEX = -1;

    static {
        if (Native.POINTER_SIZE != Long.BYTES) {
            throw new UnsatisfiedLinkError("muller needs a 64-bit Java");
        }
        Native.register("muller");
    }

    private Library() {}

    /** Public, since JNA calls it by reflection. */
    public interface Terminate extends Callback {
        int invoke(Pointer data);
    }

    /** A call that lacks only its last argument, the output. */
    interface Call<T> {
        int into(T out);
    }

    /** A call that lacks only the array to fill. */
    interface Fill<T> {
        int into(T out, long capacity, long[] count);
    }

    static void check(int status) {
        if (status != 0) {
            throw new MullerException(status, muller_last_error().getString(0, UTF_8.name()));
        }
    }

    static <T> T get(T out, Call<T> call) {
        check(call.into(out));
        return out;
    }

    static long getLong(Call<long[]> call) {
        return get(new long[1], call)[0];
    }

    static int getInt(Call<int[]> call) {
        return get(new int[1], call)[0];
    }

    static boolean getBoolean(Call<byte[]> call) {
        return get(new byte[1], call)[0] != 0;
    }

    static Player getPlayer(Call<byte[]> call) {
        return getBoolean(call) ? Player.ONE : Player.ZERO;
    }

    static OptionalInt getVertex(Call<int[]> call) {
        int vertex = getInt(call);
        return vertex == NO_VERTEX ? OptionalInt.empty() : OptionalInt.of(vertex);
    }

    static int[] getVertices(Fill<int[]> fill) {
        int[] vertices = new int[Math.toIntExact(getLong(count -> fill.into(null, 0, count)))];
        getLong(count -> fill.into(vertices, vertices.length, count));
        return vertices;
    }

    static Player[] getPlayers(int vertexCount, Fill<byte[]> fill) {
        byte[] numbers = new byte[vertexCount];
        getLong(count -> fill.into(numbers, vertexCount, count));
        Player[] players = new Player[vertexCount];
        Arrays.setAll(players, vertex -> numbers[vertex] == 0 ? Player.ZERO : Player.ONE);
        return players;
    }

    static String getText(Call<long[]> call) {
        long text = getLong(call);
        try {
            int size = Math.toIntExact(muller_text_size(text));
            return new String(muller_text_data(text).getByteArray(0, size), UTF_8);
        } finally {
            muller_text_free(text);
        }
    }

    /** Whatever the platform's default encoding is, the library takes UTF-8. */
    static byte[] cString(Object value) {
        String text = value.toString();
        if (text.indexOf('\0') >= 0) {
            throw new IllegalArgumentException("a string has a NUL in it");
        }
        return (text + '\0').getBytes(UTF_8);
    }

    static native Pointer muller_last_error();
    static native Pointer muller_text_data(long text);
    static native long muller_text_size(long text);
    static native void muller_text_free(long text);

    static native int muller_options_new(long[] out);
    static native void muller_options_free(long options);
    static native int muller_options_set_algorithm(long options, int algorithm);
    static native int muller_options_set_threads(long options, long threads);
    static native int muller_options_set_timeout(long options, double seconds);
    static native int muller_options_set_memory_budget(long options, long bytes);
    static native int muller_options_set_state_limit(long options, long states);
    static native int muller_options_set_terminate(long options, Terminate stop, Pointer data);

    static native int muller_game_new(long[] out);
    static native int muller_game_clone(long game, long[] out);
    static native void muller_game_free(long game);
    static native int muller_game_read_path(byte[] path, long options, long[] out);
    static native int muller_game_read_buffer(byte[] data, long size, byte[] name, long options, long[] out);
    static native int muller_game_write_path(long game, int format, byte[] path, long options);
    static native int muller_game_add_vertex(long game, byte owner, int[] out);
    static native int muller_game_add_vertices(long game, byte[] owners, long count, int[] first);
    static native int muller_game_add_edge(long game, int from, int to);
    static native int muller_game_add_edges(long game, int[] from, int[] to, long count);
    static native int muller_game_vertex_count(long game, long[] out);
    static native int muller_game_edge_count(long game, long[] out);
    static native int muller_game_owner(long game, int vertex, byte[] out);
    static native int muller_game_successors(long game, int vertex, int[] out, long capacity, long[] count);
    static native int muller_game_set_start(long game, int start);
    static native int muller_game_start(long game, int[] out);
    static native int muller_game_set_dead_ends(long game, int rule);
    static native int muller_game_set_name(long game, int vertex, byte[] name);
    static native int muller_game_name(long game, int vertex, long[] out);
    static native int muller_game_id(long game, int vertex, byte[] hasId, long[] out);
    static native int muller_game_vertex_with_id(long game, long id, int[] out);
    static native int muller_game_add_winning_set(long game, int[] vertices, long count);
    static native int muller_game_remove_winning_set(long game, int[] vertices, long count, byte[] removed);
    static native int muller_game_set_parity(long game, int parity);
    static native int muller_game_set_priorities(long game, int first, long[] priorities, long count);
    static native int muller_game_set_vertex_colours(long game, int vertex, int[] colours, long count);
    static native int muller_game_add_coloured_edge(long game, int from, int to, int[] colours, long count, long[] out);
    static native int muller_game_set_formula(long game, long formula);
    static native int muller_game_set_reachability(long game, int target);
    static native int muller_game_set_safety(long game, int avoid);
    static native int muller_game_is_forced_connected(long game, long options, byte[] out);
    static native int muller_game_verify(
            long game, byte[] data, long size, byte[] name, long options, byte[] out, long capacity, long[] count);

    static native int muller_formula_parse(byte[] text, long[] out);
    static native void muller_formula_free(long formula);

    static native int muller_solve(long game, long options, long[] out);
    static native void muller_solution_free(long solution);
    static native int muller_solution_winner(long solution, int vertex, byte[] out);
    static native int muller_solution_region(long solution, byte player, int[] out, long capacity, long[] count);
    static native int muller_solution_certificate(long solution, long options, long[] out);
    static native int muller_solution_explanation(long solution, int vertex, long options, long[] out);
    static native int muller_solution_drawing(long solution, long set, long options, long[] out);
    static native int muller_solution_is_realizable(long solution, byte[] out);
    static native int muller_solution_hoa_controller(long solution, long options, long[] out);

    static native int muller_strategy_new(long solution, byte player, long[] out);
    static native void muller_strategy_free(long strategy);
    static native int muller_strategy_next(long strategy, int at, int[] move);
    static native int muller_strategy_follow_edge(long strategy, long edge, int[] move);
    static native int muller_strategy_chosen_edge(long strategy, long[] out);
    static native int muller_strategy_reset(long strategy);
}

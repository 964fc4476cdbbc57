package muller;

import static java.nio.charset.StandardCharsets.UTF_8;
import static muller.Functions.*;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.IntFunction;

/** The conventions of muller.h: statuses, outputs, arrays and texts. */
final class Library {
    static final int NO_VERTEX = -1;
    /** No edge, or no set. It is not -1, though it stands in a {@code size_t}. */
    static final long NONE = 0xFFFF_FFFFL;

    private Library() {}

    /** A call that lacks only its last argument, the output. */
    interface Call<T> {
        int into(T out);
    }

    /** A call that lacks only the array to fill. */
    interface Fill<T> {
        int into(T out, long capacity, long[] count);
    }

    /** Has a result, so that a call without one can stand where one is wanted. */
    static Void check(int status) {
        if (status == 0) {
            return null;
        }
        Options.passOnThrown();
        throw new MullerException(status, muller_last_error().getString(0, UTF_8.name()), muller_last_os_error());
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
        return optionalVertex(getInt(call));
    }

    static OptionalInt optionalVertex(int vertex) {
        return vertex == NO_VERTEX ? OptionalInt.empty() : OptionalInt.of(vertex);
    }

    static OptionalLong optionalIndex(long index) {
        return index == NONE ? OptionalLong.empty() : OptionalLong.of(index);
    }

    static int[] getInts(Fill<int[]> fill) {
        int[] items = new int[Math.toIntExact(getLong(count -> fill.into(null, 0, count)))];
        getLong(count -> fill.into(items, items.length, count));
        return items;
    }

    static long[] getLongs(Fill<long[]> fill) {
        long[] items = new long[Math.toIntExact(getLong(count -> fill.into(null, 0, count)))];
        getLong(count -> fill.into(items, items.length, count));
        return items;
    }

    /** For a call that is too slow to make twice. */
    static int[] getInts(int most, Fill<int[]> fill) {
        int[] items = new int[most];
        return Arrays.copyOf(items, (int) getLong(count -> fill.into(most == 0 ? null : items, most, count)));
    }

    static Player[] getPlayers(int vertexCount, Fill<byte[]> fill) {
        byte[] numbers = new byte[vertexCount];
        getLong(count -> fill.into(numbers, vertexCount, count));
        Player[] players = new Player[vertexCount];
        Arrays.setAll(players, vertex -> numbers[vertex] == 0 ? Player.ZERO : Player.ONE);
        return players;
    }

    static String getText(Call<long[]> call) {
        return new String(getBytes(call), UTF_8);
    }

    static List<String> getLines(Call<long[]> call) {
        return List.of(getText(call).lines().toArray(String[]::new));
    }

    static Map<String, Long> getStatistics(Call<long[]> call) {
        Map<String, Long> values = new LinkedHashMap<>();
        for (String line : getLines(call)) {
            String[] words = line.split(" ");
            values.put(words[0], Long.parseUnsignedLong(words[1]));
        }
        return Collections.unmodifiableMap(values);
    }

    static byte[] getBytes(Call<long[]> call) {
        long text = getLong(call);
        try {
            return muller_text_data(text).getByteArray(0, Math.toIntExact(muller_text_size(text)));
        } finally {
            muller_text_free(text);
        }
    }

    /** Writes the text that {@code call} makes to a file, whole or not at all. */
    static Void save(Call<long[]> call, Path path, long options) {
        long text = getLong(call);
        try {
            return check(muller_text_write_path(text, cPath(path), options));
        } finally {
            muller_text_free(text);
        }
    }

    static <T> List<T> collect(Call<long[]> count, IntFunction<T> item) {
        int size = Math.toIntExact(getLong(count));
        List<T> items = new ArrayList<>(size);
        while (items.size() < size) {
            items.add(item.apply(items.size()));
        }
        return Collections.unmodifiableList(items);
    }

    /** The length of two arrays whose items belong together. */
    static int commonLength(String firstName, int first, String secondName, int second) {
        if (first != second) {
            throw new IllegalArgumentException(
                    firstName + " has " + first + " items, but " + secondName + " has " + second);
        }
        return first;
    }

    static int[] endToEnd(int[][] lists) {
        return Arrays.stream(lists).flatMapToInt(Arrays::stream).toArray();
    }

    static long[] sizes(int[][] lists) {
        return Arrays.stream(lists).mapToLong(list -> list.length).toArray();
    }

    static byte cBool(boolean value) {
        return (byte) (value ? 1 : 0);
    }

    static byte[] cPath(Path path) {
        return cString(path.toFile());
    }

    /** Whatever the platform's default encoding is, the library takes UTF-8. */
    static byte[] cString(Object value) {
        String text = value.toString();
        if (text.indexOf('\0') >= 0) {
            throw new IllegalArgumentException("a string has a NUL in it");
        }
        return (text + '\0').getBytes(UTF_8);
    }
}

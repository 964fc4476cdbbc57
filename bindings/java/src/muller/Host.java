package muller;

import com.sun.jna.Callback;
import com.sun.jna.CallbackReference;
import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.lang.ref.Reference;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BinaryOperator;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import java.util.function.Supplier;

/** The {@code muller_set_operations} of a game and of all that comes from it, and the sets behind its handles. */
final class Host<S> {
    interface Binary extends Callback {
        int invoke(long host, long a, long b, Pointer out);
    }

    interface IsEmpty extends Callback {
        int invoke(long host, long a, Pointer out);
    }

    interface Force extends Callback {
        int invoke(long host, byte player, long targets, long among, Pointer out);
    }

    interface Release extends Callback {
        void invoke(long host, long set);
    }

    private final Map<Long, S> sets = new ConcurrentHashMap<>();
    private final AtomicLong handles = new AtomicLong();
    /** In the order of the table. They must be reachable for as long as the library may call them. */
    private final Callback[] callbacks;
    private final Memory table;

    Host(SetOperations<S> operations) {
        IsEmpty isEmpty = (host, a, out) -> run(() -> out.setByte(0, Library.cBool(operations.isEmpty(sets.get(a)))));
        Force force = (host, player, targets, among, out) ->
                make(out, () -> operations.force(Player.values()[player], sets.get(targets), sets.get(among)));
        Release release = (host, set) -> operations.release(take(set));
        callbacks = new Callback[] {
            binary(operations::unite), binary(operations::intersect), binary(operations::subtract),
            isEmpty, force, release
        };
        table = new Memory((1L + callbacks.length) * Long.BYTES);
        table.setLong(0, table.size());
        for (int i = 0; i < callbacks.length; i++) {
            table.setPointer((1L + i) * Long.BYTES, CallbackReference.getFunctionPointer(callbacks[i]));
        }
    }

    long table() {
        return Pointer.nativeValue(table);
    }

    /** Frees a handle, and keeps this host until then. */
    LongConsumer freeing(LongConsumer free) {
        return address -> {
            free.accept(address);
            Reference.reachabilityFence(this);
        };
    }

    /** Runs a call with a handle for one of the user's sets. */
    <T> T lending(S set, LongFunction<T> call) {
        long handle = put(set);
        try {
            return call.apply(handle);
        } finally {
            take(handle);
        }
    }

    S take(long handle) {
        return sets.remove(handle);
    }

    private long put(S set) {
        long handle = handles.incrementAndGet();
        sets.put(handle, Objects.requireNonNull(set, "a set is null"));
        return handle;
    }

    private Binary binary(BinaryOperator<S> operation) {
        return (host, a, b, out) -> make(out, () -> operation.apply(sets.get(a), sets.get(b)));
    }

    private int make(Pointer out, Supplier<S> operation) {
        return run(() -> out.setLong(0, put(operation.get())));
    }

    private static int run(Runnable operation) {
        try {
            operation.run();
            return 0;
        } catch (Throwable thrown) {
            Options.THROWN.set(thrown);
            return 1;
        }
    }
}

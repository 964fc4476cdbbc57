package muller;

import java.lang.ref.Cleaner;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;

/**
 * Owns a native handle. Every method that uses it is synchronized, which keeps other threads and the garbage
 * collector from freeing it during a call.
 */
abstract class Handle implements AutoCloseable {
    private static final Cleaner CLEANER = Cleaner.create();

    private final Cleaner.Cleanable cleanable;
    private long address;
    private boolean busy;

    Handle(long address, LongConsumer free) {
        this.address = address;
        cleanable = CLEANER.register(this, () -> free.accept(address));
    }

    final long handle() {
        if (address == 0) {
            throw new IllegalStateException("this " + getClass().getSimpleName() + " is closed");
        }
        refuseIfBusy();
        return address;
    }

    /** A call that takes this handle and options. */
    interface LongCall<T> {
        T run(long self, long options);
    }

    /** Runs a call that may call back. The lock alone would let the callback change or free the handle. */
    final synchronized <T> T exclusively(LongFunction<T> call) {
        long self = handle();
        busy = true;
        try {
            return call.apply(self);
        } finally {
            busy = false;
        }
    }

    final <T> T during(Options options, LongCall<T> call) {
        return exclusively(self -> options.during(o -> call.run(self, o)));
    }

    private void refuseIfBusy() {
        if (busy) {
            throw new IllegalStateException("a callback cannot use the object that is being worked on");
        }
    }

    /** Frees the native memory now. Closing again does nothing. */
    @Override
    public synchronized void close() {
        refuseIfBusy();
        address = 0;
        cleanable.clean();
    }
}

package muller;

import static java.nio.charset.StandardCharsets.UTF_8;
import static muller.Functions.*;
import static muller.Library.*;

import com.sun.jna.Callback;
import com.sun.jna.Pointer;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.LongToIntFunction;

/**
 * Choices for a call. Each method returns new options. Whatever they are, {@link Thread#interrupt} ends a long
 * call with {@code INTERRUPTED}, and the thread stays interrupted. Callbacks run on the calling thread, and what they
 * throw ends the call and is passed on.
 */
public final class Options {
    interface TerminateCallback extends Callback {
        int invoke(long data);
    }

    interface ProgressCallback extends Callback {
        void invoke(long data, Pointer phase, long done, long total);
    }

    /** What a callback threw on this thread. It cannot pass through the library, so it waits for the call's end. */
    static final ThreadLocal<Throwable> THROWN = new ThreadLocal<>();

    private static final TerminateCallback INTERRUPTED = stopping(() -> false);

    static final Options DEFAULTS = new Options();

    /** Makes the choices on a native handle, and returns a status. It also keeps the callbacks alive. */
    private final LongToIntFunction choose;

    /** Null if there is none. */
    private final Duration timeout;

    private final BooleanSupplier stop;
    private final Consumer<Progress> report;

    /** The fastest algorithm on the calling thread, with no limits. */
    public Options() {
        this(options -> muller_options_set_terminate(options, INTERRUPTED, 0), null, () -> false, progress -> {});
    }

    private Options(LongToIntFunction choose, Duration timeout, BooleanSupplier stop, Consumer<Progress> report) {
        this.choose = choose;
        this.timeout = timeout;
        this.stop = stop;
        this.report = report;
    }

    /** Chooses the algorithm. */
    public Options algorithm(Algorithm algorithm) {
        return and(options -> muller_options_set_algorithm(options, algorithm.ordinal()));
    }

    /** Tests winning sets on up to this many threads, with the same result. */
    public Options threads(int threads) {
        long count = natural(threads);
        return and(options -> muller_options_set_threads(options, count));
    }

    /** Ends a call with {@code TIMEOUT} once it has run this long. */
    public Options timeout(Duration timeout) {
        double seconds = seconds(timeout);
        return new Options(and(options -> muller_options_set_timeout(options, seconds)).choose, timeout, stop, report);
    }

    /** These options for the rest of a task that began at this {@link System#nanoTime}. */
    Options since(long begun) {
        if (timeout == null || timeout.isNegative()) {
            return this;
        }
        Duration left = timeout.minusNanos(System.nanoTime() - begun);
        return timeout(left.isNegative() ? Duration.ZERO : left);
    }

    /** Tells the progress of a long task in Java, and throws as a call would that has to end now. */
    void poll(Progress progress) {
        report.accept(progress);
        if (Duration.ZERO.equals(timeout)) {
            throw new MullerException(MullerException.Status.TIMEOUT.ordinal(), "the timeout has passed", 0);
        }
        if (Thread.currentThread().isInterrupted() || stop.getAsBoolean()) {
            throw new MullerException(MullerException.Status.INTERRUPTED.ordinal(), "the call was stopped", 0);
        }
    }

    /** Ends a call with {@code OVER_BUDGET} before its arrays grow by more than this many bytes. */
    public Options memoryBudget(long bytes) {
        long budget = natural(bytes);
        return and(options -> muller_options_set_memory_budget(options, budget));
    }

    /** Ends a call with {@code LIMIT} before it unfolds a controller into more states than this. */
    public Options stateLimit(long states) {
        long limit = natural(states);
        return and(options -> muller_options_set_state_limit(options, limit));
    }

    /** Makes a reader refuse, with {@code PARSE}, a file that would get one of {@link Game#notes}. */
    public Options strict(boolean strict) {
        return and(options -> muller_options_set_strict(options, cBool(strict)));
    }

    /** Makes a reader start the game at the vertex with this id, whatever the file says. */
    public Options startId(long id) {
        return and(options -> muller_options_set_start_id(options, id));
    }

    /** Makes the PGSolver writer avoid what PGSolver, Oink or Spot would refuse. The winners stay the same. */
    public Options portable(boolean portable) {
        return and(options -> muller_options_set_portable(options, cBool(portable)));
    }

    /** Makes a reader take a specification as one for a Moore machine, whose outputs come before the inputs. */
    public Options moore(boolean moore) {
        return and(options -> muller_options_set_moore(options, cBool(moore)));
    }

    /** Makes a reader take this proposition too as an output of an automaton that has no {@code controllable-AP:}. */
    public Options output(String name) {
        byte[] text = cString(name);
        return and(options -> muller_options_add_output(options, text));
    }

    /** How hard to try to make a circuit small. The default is 10. */
    public Options effort(long effort) {
        long amount = natural(effort);
        return and(options -> muller_options_set_effort(options, amount));
    }

    /** Makes a {@link Strategy} a shield, which allows this many detours on the way to each goal. */
    public Options patience(int detours) {
        int amount = (int) natural(detours);
        return and(options -> muller_options_set_patience(options, amount));
    }

    /** Does without this one of the {@link #techniques} too, or without {@code "all"}. No winner changes. */
    public Options switchOff(String technique) {
        byte[] text = cString(technique);
        return and(options -> muller_options_switch_off(options, text));
    }

    /** The names of the shortcuts that the solvers may take. They may change between versions. */
    public static List<String> techniques() {
        return getLines(Functions::muller_options_techniques);
    }

    /** Ends a call with {@code INTERRUPTED} once {@code stop} answers true. It is asked many times a second. */
    public Options terminate(BooleanSupplier stop) {
        TerminateCallback callback = stopping(Objects.requireNonNull(stop));
        Options chosen = and(options -> muller_options_set_terminate(options, callback, 0));
        return new Options(chosen.choose, timeout, stop, report);
    }

    /** Tells {@code report} of each phase of a call, and of its progress many times a second. */
    public Options progress(Consumer<Progress> report) {
        Objects.requireNonNull(report);
        ProgressCallback callback = (data, phase, done, total) -> {
            try {
                report.accept(new Progress(phase.getString(0, UTF_8.name()), done, total));
            } catch (Throwable thrown) {
                THROWN.set(thrown);
            }
        };
        Options chosen = and(options -> muller_options_set_progress(options, callback, 0));
        return new Options(chosen.choose, timeout, stop, report);
    }

    /** Leaves at least this long between two rounds of callbacks, and so between two looks for an interrupt. */
    public Options callbackInterval(Duration interval) {
        double seconds = seconds(interval);
        return and(options -> muller_options_set_callback_interval(options, seconds));
    }

    private static TerminateCallback stopping(BooleanSupplier stop) {
        return data -> {
            try {
                return THROWN.get() != null || Thread.currentThread().isInterrupted() || stop.getAsBoolean() ? 1 : 0;
            } catch (Throwable thrown) {
                THROWN.set(thrown);
                return 1;
            }
        };
    }

    /** Throws what a callback threw, if anything. Other languages on the JVM may throw checked exceptions. */
    @SuppressWarnings("unchecked")
    static <T extends Throwable> void passOnThrown() throws T {
        Throwable thrown = THROWN.get();
        if (thrown != null) {
            THROWN.remove();
            throw (T) thrown;
        }
    }

    /** Runs {@code call} with a native handle for these options. */
    <T> T during(LongFunction<T> call) {
        long options = getLong(Functions::muller_options_new);
        try {
            check(choose.applyAsInt(options));
            T result = call.apply(options);
            passOnThrown();
            return result;
        } finally {
            muller_options_free(options);
            java.lang.ref.Reference.reachabilityFence(this);
        }
    }

    private Options and(LongToIntFunction next) {
        return new Options(options -> {
            check(choose.applyAsInt(options));
            return next.applyAsInt(options);
        }, timeout, stop, report);
    }

    private static double seconds(Duration duration) {
        return duration.getSeconds() + duration.getNano() / 1e9;
    }

    static long natural(long number) {
        if (number < 0) {
            throw new IllegalArgumentException(number + " is negative");
        }
        return number;
    }
}

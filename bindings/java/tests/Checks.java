package tests;

import java.util.Arrays;
import java.util.Objects;
import muller.MullerException;

/** Checks that stop the program at the first failure. */
final class Checks {
    static int passed;

    private Checks() {}

    static void equal(Object expected, Object found) {
        if (!Objects.deepEquals(expected, found)) {
            throw new AssertionError("expected and found: " + Arrays.deepToString(new Object[] {expected, found}));
        }
        passed++;
    }

    /** Expects a status or a class of exception, and returns the message. */
    static String fails(Object expected, Runnable call) {
        try {
            call.run();
        } catch (RuntimeException thrown) {
            boolean ours = thrown instanceof MullerException;
            equal(expected, ours ? ((MullerException) thrown).status() : thrown.getClass());
            return thrown.getMessage();
        }
        throw new AssertionError("expected " + expected);
    }
}

package muller;

/** A failed call. Losing a game is a result, not a failure. */
public final class MullerException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** Why a call failed. After the first, in the order of the MULLER_ERROR_ constants. */
    public enum Status {
        /** A reason that a later version of the library has added. */
        UNKNOWN,
        NULL_POINTER,
        INVALID_ARGUMENT,
        BUFFER_TOO_SMALL,
        MIXED_CONDITIONS,
        UNSUPPORTED,
        PARSE,
        IO,
        OUT_OF_MEMORY,
        OVER_BUDGET,
        LIMIT,
        TIMEOUT,
        INTERRUPTED,
        ILLEGAL_STEP,
        REJECTED,
        INTERNAL,
        OPERATION
    }

    private final Status status;
    private final int osError;

    MullerException(int number, String message, int osError) {
        super(message);
        this.osError = osError;
        Status[] known = Status.values();
        status = number < known.length ? known[number] : Status.UNKNOWN;
    }

    /** Why the call failed. */
    public Status status() {
        return status;
    }

    /** For {@code IO}, the system's number for the cause: an errno, or a code of Windows. Otherwise 0. */
    public int osError() {
        return osError;
    }
}

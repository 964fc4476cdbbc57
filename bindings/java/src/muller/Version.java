package muller;

import static muller.Functions.*;

/** The version of the native library that was loaded. */
public final class Version {
    private Version() {}

    /** As in "1.2.3". */
    public static String text() {
        return muller_version().getString(0);
    }

    /** As one number that grows with each release: 1.2.3 is 1002003. */
    public static int number() {
        return muller_version_number();
    }
}

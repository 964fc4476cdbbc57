package muller;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/** A class of lists of winning sets. In the order of the MULLER_CLASS_ bits. */
public enum SetClass {
    /** Each winning set has a vertex that is in no other. */
    FULLY_SEPARATED,
    /** Of any two winning sets, one contains the other. */
    LINEAR,
    /** No winning set contains another. */
    ANTI_CHAIN;

    static Set<SetClass> in(int bits) {
        Set<SetClass> classes = EnumSet.allOf(SetClass.class);
        classes.removeIf(each -> (bits >> each.ordinal() & 1) == 0);
        return Collections.unmodifiableSet(classes);
    }
}

package muller;

/** A file format for games. In the order of the MULLER_FORMAT_ constants. */
public enum FileFormat {
    /** For writing: the one that the path's extension names, or else the one made for the condition. */
    AUTO,
    /** For explicit Muller games. */
    MULLER,
    /** For parity games. */
    PGSOLVER,
    /** Spot's arenas and, for reading, SYNTCOMP's extended HOA. */
    HOA
}

package muller;

/** The kind of a term in a formula. In the order of the MULLER_TERM_ constants. */
public enum TermKind {
    TRUE,
    FALSE,
    INF,
    FIN,
    INF_NOT,
    FIN_NOT,
    AND,
    OR
}

package muller;

/** A kind of elementary step of the paper's algorithms. In the order of the MULLER_COUNTER_ constants. */
public enum Counter {
    TOTAL,
    EDGE_TRAVERSALS,
    COMPONENT_TESTS,
    MERGES,
    VERTEX_VISITS,
    TABLE_ENTRIES,
    SUBSET_TESTS
}

/* The derivatives, and the trace, classes and counters of Horn's algorithm. */
#include "check.h"

/* The counter-case to Horn's proof. */
static muller_game *counter_case(void) {
    static const muller_vertex members[] = {0, 2, 3, 1};
    muller_game *game = small_arena("0011", "02 03 13 20 21 30");
    for (size_t size = 4; size >= 2; size--) OK(muller_game_add_winning_set(game, members, size));
    return game;
}

static muller_solution *solved(muller_game *game, muller_algorithm algorithm) {
    muller_options *options = NULL;
    muller_solution *solution = NULL;
    OK(muller_options_new(&options));
    OK(muller_options_set_algorithm(options, algorithm));
    OK(muller_solve(game, options, &solution));
    muller_options_free(options);
    return solution;
}

static void traces(muller_algorithm algorithm) {
    muller_game *game = counter_case();
    muller_solution *solution = solved(game, algorithm);
    muller_classes classes;
    muller_fate fate;
    muller_vertex vertices[4];
    size_t count, set, cause, added;
    uint64_t total, steps, sum = 0;
    OK(muller_game_classes(game, NULL, &classes));
    CHECK(classes == MULLER_CLASS_LINEAR);
    muller_game_free(game);
    OK(muller_solution_trace_classes(solution, &classes));
    CHECK(classes == MULLER_CLASS_LINEAR && winners_are(solution, "0000"));

    OK(muller_solution_trace_step_count(solution, &count));
    CHECK(count == 3);
    OK(muller_solution_trace_step(solution, 0, &set, &fate, &cause, &added));
    CHECK(set == 2 && fate == MULLER_FATE_CONSTRUCTED && cause == MULLER_NO_SET && added == 0);
    OK(muller_solution_trace_step_vertices(solution, 0, vertices, COUNT(vertices), &count));
    CHECK(count == 1 && vertices[0] == 1);
    OK(muller_solution_trace_step(solution, 1, &set, &fate, &cause, &added));
    CHECK(set == 1 && fate == MULLER_FATE_NOT_SUBGAME && cause == 2 && added == 1);
    OK(muller_solution_trace_step(solution, 2, &set, &fate, &cause, &added));
    CHECK(set == 0 && fate == MULLER_FATE_TRAP && added == 1);
    OK(muller_solution_trace_won_at_dead_ends(solution, NULL, 0, &count));
    CHECK(count == 0);

    OK(muller_solution_counter(solution, MULLER_COUNTER_TOTAL, &total));
    for (muller_counter counter = MULLER_COUNTER_EDGE_TRAVERSALS; counter <= MULLER_COUNTER_SUBSET_TESTS; counter++) {
        OK(muller_solution_counter(solution, counter, &steps));
        sum += steps;
    }
    CHECK(total > 0 && total == sum);
    OK(muller_solution_counter(solution, MULLER_COUNTER_TABLE_ENTRIES, &steps));
    CHECK((steps > 0) == (algorithm == MULLER_ALGORITHM_DENSE));
    muller_solution_free(solution);
}

static void trace_misuse(void) {
    muller_game *game = counter_case(), *parity = small_arena("0", "00");
    muller_solution *solution = solved(game, MULLER_ALGORITHM_SPARSE), *plain = solved(game, MULLER_ALGORITHM_AUTO);
    muller_classes classes;
    muller_fate fate;
    muller_vertex few[1];
    size_t count, set = 77, cause, added;
    uint64_t steps;
    OK(muller_game_set_priority(parity, 0, 2));
    REFUSES_NULL(muller_game_classes(NULL, NULL, &classes), "game");
    REFUSES_NULL(muller_game_classes(game, NULL, NULL), "out");
    FAILS(muller_game_classes(parity, NULL, &classes), MULLER_ERROR_UNSUPPORTED, "parity");

    REFUSES_NULL(muller_solution_counter(NULL, MULLER_COUNTER_TOTAL, &steps), "solution");
    REFUSES_NULL(muller_solution_counter(solution, MULLER_COUNTER_TOTAL, NULL), "out");
    FAILS(muller_solution_counter(solution, 99, &steps), MULLER_ERROR_INVALID_ARGUMENT, "counter = 99");
    REFUSES_NULL(muller_solution_trace_classes(NULL, &classes), "solution");
    REFUSES_NULL(muller_solution_trace_classes(solution, NULL), "out");
    REFUSES_NULL(muller_solution_trace_step_count(NULL, &count), "solution");
    REFUSES_NULL(muller_solution_trace_step_count(solution, NULL), "out");
    REFUSES_NULL(muller_solution_trace_step(NULL, 0, &set, &fate, &cause, &added), "solution");
    REFUSES_NULL(muller_solution_trace_step(solution, 0, NULL, &fate, &cause, &added), "set");
    REFUSES_NULL(muller_solution_trace_step(solution, 0, &set, NULL, &cause, &added), "fate");
    REFUSES_NULL(muller_solution_trace_step(solution, 0, &set, &fate, NULL, &added), "cause");
    REFUSES_NULL(muller_solution_trace_step(solution, 0, &set, &fate, &cause, NULL), "added_vertex_count");
    FAILS(muller_solution_trace_step(solution, 3, &set, &fate, &cause, &added), MULLER_ERROR_INVALID_ARGUMENT,
          "index = 3");
    REFUSES_NULL(muller_solution_trace_step_vertices(NULL, 0, few, 1, &count), "solution");
    REFUSES_NULL(muller_solution_trace_step_vertices(solution, 0, NULL, 1, &count), "out");
    REFUSES_NULL(muller_solution_trace_step_vertices(solution, 0, few, 1, NULL), "count");
    FAILS(muller_solution_trace_step_vertices(solution, 3, few, 1, &count), MULLER_ERROR_INVALID_ARGUMENT, "index = 3");
    FAILS(muller_solution_trace_step_vertices(solution, 2, few, 1, &count), MULLER_ERROR_BUFFER_TOO_SMALL, "4");
    REFUSES_NULL(muller_solution_trace_won_at_dead_ends(NULL, few, 1, &count), "solution");
    REFUSES_NULL(muller_solution_trace_won_at_dead_ends(solution, NULL, 1, &count), "out");
    REFUSES_NULL(muller_solution_trace_won_at_dead_ends(solution, few, 1, NULL), "count");

    FAILS(muller_solution_counter(plain, MULLER_COUNTER_TOTAL, &steps), MULLER_ERROR_UNSUPPORTED, "auto");
    FAILS(muller_solution_trace_classes(plain, &classes), MULLER_ERROR_UNSUPPORTED, "auto");
    FAILS(muller_solution_trace_step_count(plain, &count), MULLER_ERROR_UNSUPPORTED, "auto");
    FAILS(muller_solution_trace_step(plain, 0, &set, &fate, &cause, &added), MULLER_ERROR_UNSUPPORTED, "auto");
    FAILS(muller_solution_trace_step_vertices(plain, 0, few, 1, &count), MULLER_ERROR_UNSUPPORTED, "auto");
    FAILS(muller_solution_trace_won_at_dead_ends(plain, few, 1, &count), MULLER_ERROR_UNSUPPORTED, "auto");
    CHECK(set == 77);
    muller_solution_free(plain);
    muller_solution_free(solution);
    muller_game_free(parity);
    muller_game_free(game);
}

/* A ladder of three rungs. Vertex 6 is forced only once 0 and 1 share a component. */
static muller_derivatives *ladder(void) {
    muller_game *game = small_arena("0001111", "03 31 14 40 15 52 26 60 61");
    muller_derivatives *derivatives = NULL;
    REFUSES_NULL(muller_derivatives_new(NULL, NULL, &derivatives), "game");
    REFUSES_NULL(muller_derivatives_new(game, NULL, NULL), "out");
    OK(muller_derivatives_new(game, NULL, &derivatives));
    muller_game_free(game);
    return derivatives;
}

static void derives(const muller_derivatives *derivatives) {
    muller_vertex from[9], to[9];
    muller_node nodes[7], parent;
    muller_text *dot = NULL;
    size_t count, stage;
    bool connected;
    OK(muller_derivatives_is_forced_connected(derivatives, &connected));
    OK(muller_derivatives_stabilization_point(derivatives, &stage));
    CHECK(connected && stage == 3);
    OK(muller_derivatives_forced(derivatives, 1, from, COUNT(from), &count));
    CHECK(count == 3 && from[0] == 3 && from[1] == 4 && from[2] == 5);
    OK(muller_derivatives_forced(derivatives, SIZE_MAX, NULL, 0, &count));
    CHECK(count == 0);
    OK(muller_derivatives_forced_at(derivatives, 6, &stage));
    CHECK(stage == 2);
    OK(muller_derivatives_forced_at(derivatives, 0, &stage));
    CHECK(stage == 0);
    OK(muller_derivatives_edges(derivatives, 0, from, to, COUNT(from), &count));
    CHECK(count == 4 && from[3] == 2 && to[3] == 6);
    OK(muller_derivatives_edges(derivatives, 1, NULL, NULL, 0, &count));
    CHECK(count == 7);

    OK(muller_derivatives_node_count(derivatives, &count));
    CHECK(count == 9);
    OK(muller_derivatives_components(derivatives, 1, nodes, COUNT(nodes), &count));
    CHECK(count == 4 && nodes[0] == 2 && nodes[3] == 7);
    OK(muller_derivatives_node_members(derivatives, 7, from, COUNT(from), &count));
    CHECK(count == 4 && from[0] + from[1] + from[2] + from[3] == 0 + 1 + 3 + 4);
    OK(muller_derivatives_node_children(derivatives, 8, nodes, COUNT(nodes), &count));
    CHECK(count == 4 && nodes[0] == 2 && nodes[1] == 5 && nodes[2] == 6 && nodes[3] == 7);
    OK(muller_derivatives_node_stage(derivatives, 8, &stage));
    OK(muller_derivatives_node_parent(derivatives, 7, &parent));
    CHECK(stage == 2 && parent == 8);
    OK(muller_derivatives_node_parent(derivatives, 8, &parent));
    CHECK(parent == MULLER_NO_NODE);
    OK(muller_derivatives_drawing(derivatives, NULL, &dot));
    CHECK(strstr(muller_text_data(dot), "n8 -> n7;"));
    muller_text_free(dot);
}

/* The call takes a stage or a node, and fills an array with more than one item. */
#define REFUSES_BAD_ARRAYS(function, key)                                           \
    REFUSES_NULL(function(NULL, key, few, 1, &count), "derivatives");               \
    REFUSES_NULL(function(derivatives, key, NULL, 1, &count), "out");               \
    REFUSES_NULL(function(derivatives, key, few, 1, NULL), "count");                \
    FAILS(function(derivatives, key, few, 1, &count), MULLER_ERROR_BUFFER_TOO_SMALL, "capacity")

static void derivatives_misuse(const muller_derivatives *derivatives) {
    const muller_status invalid = MULLER_ERROR_INVALID_ARGUMENT;
    muller_vertex few[1], more[1];
    muller_text *dot = NULL;
    size_t count;
    bool connected;
    REFUSES_BAD_ARRAYS(muller_derivatives_forced, 1);
    REFUSES_BAD_ARRAYS(muller_derivatives_components, 1);
    REFUSES_BAD_ARRAYS(muller_derivatives_node_children, 8);
    REFUSES_BAD_ARRAYS(muller_derivatives_node_members, 8);
    REFUSES_NULL(muller_derivatives_is_forced_connected(NULL, &connected), "derivatives");
    REFUSES_NULL(muller_derivatives_is_forced_connected(derivatives, NULL), "out");
    REFUSES_NULL(muller_derivatives_stabilization_point(NULL, &count), "derivatives");
    REFUSES_NULL(muller_derivatives_stabilization_point(derivatives, NULL), "out");
    REFUSES_NULL(muller_derivatives_node_count(NULL, &count), "derivatives");
    REFUSES_NULL(muller_derivatives_node_count(derivatives, NULL), "out");
    REFUSES_NULL(muller_derivatives_forced_at(NULL, 0, &count), "derivatives");
    REFUSES_NULL(muller_derivatives_forced_at(derivatives, 0, NULL), "out");
    REFUSES_NULL(muller_derivatives_node_stage(NULL, 0, &count), "derivatives");
    REFUSES_NULL(muller_derivatives_node_stage(derivatives, 0, NULL), "out");
    REFUSES_NULL(muller_derivatives_node_parent(NULL, 0, few), "derivatives");
    REFUSES_NULL(muller_derivatives_node_parent(derivatives, 0, NULL), "out");
    REFUSES_NULL(muller_derivatives_drawing(NULL, NULL, &dot), "derivatives");
    REFUSES_NULL(muller_derivatives_drawing(derivatives, NULL, NULL), "out");
    REFUSES_NULL(muller_derivatives_edges(NULL, 0, few, more, 1, &count), "derivatives");
    REFUSES_NULL(muller_derivatives_edges(derivatives, 0, NULL, more, 1, &count), "from");
    REFUSES_NULL(muller_derivatives_edges(derivatives, 0, few, NULL, 1, &count), "to");
    REFUSES_NULL(muller_derivatives_edges(derivatives, 0, few, more, 1, NULL), "count");
    FAILS(muller_derivatives_edges(derivatives, 0, few, more, 1, &count), MULLER_ERROR_BUFFER_TOO_SMALL, "4");
    FAILS(muller_derivatives_forced_at(derivatives, 7, &count), invalid, "vertex = 7");
    FAILS(muller_derivatives_node_stage(derivatives, 9, &count), invalid, "node = 9");
    FAILS(muller_derivatives_node_parent(derivatives, 9, few), invalid, "node = 9");
    FAILS(muller_derivatives_node_children(derivatives, 9, few, 1, &count), invalid, "node = 9");
    FAILS(muller_derivatives_node_members(derivatives, 9, few, 1, &count), invalid, "node = 9");
}

int main(void) {
    muller_derivatives *derivatives = ladder();
    derives(derivatives);
    derivatives_misuse(derivatives);
    muller_derivatives_free(derivatives);
    muller_derivatives_free(NULL);
    for (muller_algorithm algorithm = MULLER_ALGORITHM_SPARSE; algorithm <= MULLER_ALGORITHM_BRUTE_FORCE; algorithm++) {
        traces(algorithm);
    }
    trace_misuse();
    return 0;
}

/* Cores of the condition, of moves and of edges. */
#include "check.h"

/* The robot at 0 is to see the colours 0 and 1. At 2 the environment can turn it back, by an edge with colour 7. */
static muller_solution *solved_patrol(void) {
    muller_game *game = small_arena("0010", "01 10 02 23 20 30");
    muller_formula *formula = NULL;
    muller_solution *solution = NULL;
    const muller_colour colours[] = {0, 1, 7};
    OK(muller_game_set_vertex_colours(game, 1, &colours[0], 1));
    OK(muller_game_set_vertex_colours(game, 3, &colours[1], 1));
    OK(muller_game_set_edge_colours(game, 4, &colours[2], 1));
    OK(muller_formula_parse("Inf(0) & Inf(1)", &formula));
    OK(muller_game_set_formula(game, formula));
    OK(muller_solve(game, NULL, &solution));
    muller_formula_free(formula);
    muller_game_free(game);
    return solution;
}

static void each_kind_names_what_is_to_blame(void) {
    const muller_core_kind kinds[] = {MULLER_CORE_CONDITION, MULLER_CORE_MOVES, MULLER_CORE_EDGES};
    const uint64_t expected[] = {1, 7, 4};
    muller_solution *solution = solved_patrol();
    size_t kind, count;
    for (kind = 0; kind < COUNT(kinds); kind++) {
        muller_core *core = NULL;
        muller_player winner;
        uint64_t member;
        OK(muller_solution_core(solution, 0, kinds[kind], NULL, MULLER_ALL_CANDIDATES, NULL, &core));
        OK(muller_core_winner(core, &winner));
        OK(muller_core_members(core, &member, 1, &count));
        CHECK(winner == 1 && count == 1 && member == expected[kind]);
        muller_core_free(core);

        OK(muller_solution_core(solution, 0, kinds[kind], NULL, 0, NULL, &core));
        OK(muller_core_members(core, NULL, 0, &count));
        CHECK(count == 0);
        muller_core_free(core);
    }
    muller_solution_free(solution);
}

static void misuse_is_refused(void) {
    muller_solution *solution = solved_patrol();
    muller_core *core = NULL;
    muller_player winner;
    uint64_t candidates[] = {1, 7};
    size_t count;

    FAILS(muller_solution_core(solution, 0, MULLER_CORE_CONDITION, candidates, 2, NULL, &core),
          MULLER_ERROR_INVALID_ARGUMENT, "candidates[1] = 7");
    FAILS(muller_solution_core(solution, 4, MULLER_CORE_CONDITION, candidates, 1, NULL, &core),
          MULLER_ERROR_INVALID_ARGUMENT, "vertex = 4");
    FAILS(muller_solution_core(solution, 0, 3, candidates, 1, NULL, &core), MULLER_ERROR_INVALID_ARGUMENT, "kind = 3");
    REFUSES_NULL(muller_solution_core(NULL, 0, MULLER_CORE_CONDITION, candidates, 1, NULL, &core), "solution");
    REFUSES_NULL(muller_solution_core(solution, 0, MULLER_CORE_CONDITION, NULL, 1, NULL, &core), "candidates");
    REFUSES_NULL(muller_solution_core(solution, 0, MULLER_CORE_CONDITION, candidates, 1, NULL, NULL), "out");
    CHECK(core == NULL);

    OK(muller_solution_core(solution, 0, MULLER_CORE_CONDITION, candidates, 1, NULL, &core));
    muller_solution_free(solution);
    FAILS(muller_core_members(core, candidates, 0, &count), MULLER_ERROR_BUFFER_TOO_SMALL, "1");
    REFUSES_NULL(muller_core_members(NULL, candidates, 2, &count), "core");
    REFUSES_NULL(muller_core_winner(NULL, &winner), "core");
    REFUSES_NULL(muller_core_winner(core, NULL), "out");
    muller_core_free(core);
    muller_core_free(NULL);
}

int main(void) {
    each_kind_names_what_is_to_blame();
    misuse_is_refused();
    return 0;
}

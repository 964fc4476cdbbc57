/* Permissive edges and shields. */
#include "check.h"

/* Player 0 may wait at 0, has to visit 1 again and again, and loses at 2. */
static muller_solution *solved_waiting_room(void) {
    muller_game *game = small_arena("000", "00 01 02 10 22");
    muller_solution *solution = NULL;
    muller_vertex vertex;
    for (vertex = 0; vertex < 3; vertex++) OK(muller_game_set_priority(game, vertex, vertex + 1));
    OK(muller_solve(game, NULL, &solution));
    muller_game_free(game);
    return solution;
}

static void permissive_edges_leave_out_what_could_go_on_for_ever(void) {
    muller_solution *solution = solved_waiting_room();
    size_t edges[5], count;
    OK(muller_solution_permissive_edges(solution, 0, NULL, edges, 5, &count));
    CHECK(count == 2 && edges[0] == 1 && edges[1] == 3);
    OK(muller_solution_permissive_edges(solution, 1, NULL, NULL, 0, &count));
    CHECK(count == 0);
    FAILS(muller_solution_permissive_edges(solution, 2, NULL, edges, 5, &count), MULLER_ERROR_INVALID_ARGUMENT,
          "player = 2");
    REFUSES_NULL(muller_solution_permissive_edges(NULL, 0, NULL, edges, 5, &count), "solution");
    muller_solution_free(solution);
}

static void a_shield_allows_detours_until_its_patience_is_used_up(void) {
    muller_solution *solution = solved_waiting_room();
    muller_options *options = NULL;
    muller_strategy *shield = NULL;
    muller_vertex move;
    size_t edges[3], count, round;
    OK(muller_options_new(&options));
    OK(muller_options_set_patience(options, 1));
    OK(muller_strategy_new_with_options(solution, 0, options, &shield));
    for (round = 0; round < 2; round++) {
        OK(muller_strategy_next(shield, 0, &move));
        OK(muller_strategy_allowed_edges(shield, edges, 3, &count));
        CHECK(move == 1 && count == 2 && edges[0] == 0 && edges[1] == 1);
        FAILS(muller_strategy_next(shield, 2, &move), MULLER_ERROR_ILLEGAL_STEP, "leaves the player's region");
        OK(muller_strategy_follow_edge(shield, 0, &move));
        FAILS(muller_strategy_follow_edge(shield, 0, &move), MULLER_ERROR_ILLEGAL_STEP, "patience");
        OK(muller_strategy_allowed_edges(shield, edges, 3, &count));
        CHECK(count == 1 && edges[0] == 1);
        OK(muller_strategy_next(shield, 1, &move));
    }
    REFUSES_NULL(muller_strategy_allowed_edges(NULL, edges, 3, &count), "strategy");
    REFUSES_NULL(muller_options_set_patience(NULL, 1), "options");
    muller_strategy_free(shield);
    muller_options_free(options);
    muller_solution_free(solution);
}

int main(void) {
    permissive_edges_leave_out_what_could_go_on_for_ever();
    a_shield_allows_detours_until_its_patience_is_used_up();
    return 0;
}

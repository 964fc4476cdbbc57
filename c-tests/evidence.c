/* Lassos, sub-games, whole strategies and a controller's memory. */
#include "check.h"

/* From vertex 0, player 0 wins by the loop 1 2, or by the longer 3 4 5. Player 1 wins at 6. */
static muller_solution *solved_parity_game(void) {
    muller_game *game = small_arena("0101111", "03 01 06 12 21 34 45 53 66");
    muller_solution *solution = NULL;
    OK(muller_game_set_priority(game, 6, 1));
    OK(muller_game_set_name(game, 2, "again"));
    OK(muller_solve(game, NULL, &solution));
    muller_game_free(game);
    return solution;
}

static void a_lasso_takes_the_short_loop(void) {
    muller_solution *solution = solved_parity_game();
    muller_lasso *lasso = NULL;
    muller_vertex vertices[2];
    muller_player winner;
    size_t edges[2], count;

    FAILS(muller_solution_lasso(solution, 7, NULL, &lasso), MULLER_ERROR_INVALID_ARGUMENT, "vertex = 7");
    REFUSES_NULL(muller_solution_lasso(NULL, 0, NULL, &lasso), "solution");
    REFUSES_NULL(muller_solution_lasso(solution, 0, NULL, NULL), "out");
    OK(muller_solution_lasso(solution, 0, NULL, &lasso));
    muller_solution_free(solution);

    OK(muller_lasso_winner(lasso, &winner));
    CHECK(winner == 0);
    OK(muller_lasso_stem_vertices(lasso, vertices, 2, &count));
    CHECK(count == 1 && vertices[0] == 0);
    OK(muller_lasso_stem_edges(lasso, edges, 2, &count));
    CHECK(count == 1 && edges[0] == 1);
    OK(muller_lasso_loop_vertices(lasso, vertices, 2, &count));
    CHECK(count == 2 && vertices[0] == 1 && vertices[1] == 2);
    OK(muller_lasso_loop_edges(lasso, edges, 2, &count));
    CHECK(count == 2 && edges[0] == 3 && edges[1] == 4);

    FAILS(muller_lasso_loop_edges(lasso, edges, 1, &count), MULLER_ERROR_BUFFER_TOO_SMALL, "2");
    REFUSES_NULL(muller_lasso_winner(NULL, &winner), "lasso");
    REFUSES_NULL(muller_lasso_stem_vertices(lasso, vertices, 2, NULL), "count");
    muller_lasso_free(lasso);
    muller_lasso_free(NULL);
}

static void the_evidence_is_a_game_of_its_own(void) {
    muller_solution *solution = solved_parity_game();
    muller_evidence *evidence = NULL;
    muller_game *part = NULL;
    muller_vertex vertices[3];
    muller_player winner;
    size_t edges[3], count;

    FAILS(muller_solution_evidence(solution, 7, NULL, &evidence), MULLER_ERROR_INVALID_ARGUMENT, "vertex = 7");
    REFUSES_NULL(muller_solution_evidence(solution, 0, NULL, NULL), "out");
    OK(muller_solution_evidence(solution, 4, NULL, &evidence));
    muller_solution_free(solution);

    OK(muller_evidence_winner(evidence, &winner));
    CHECK(winner == 0);
    OK(muller_evidence_vertices(evidence, vertices, 3, &count));
    CHECK(count == 3 && vertices[0] == 3 && vertices[2] == 5);
    OK(muller_evidence_edges(evidence, edges, 3, &count));
    CHECK(count == 3 && edges[0] == 5 && edges[2] == 7);
    REFUSES_NULL(muller_evidence_game(NULL, &part), "evidence");
    OK(muller_evidence_game(evidence, &part));
    muller_evidence_free(evidence);
    muller_evidence_free(NULL);

    OK(muller_solve(part, NULL, &solution));
    OK(muller_solution_region(solution, 0, NULL, 0, &count));
    CHECK(count == 3);
    muller_solution_free(solution);
    muller_game_free(part);
}

static void a_positional_strategy_comes_whole(void) {
    muller_solution *solution = solved_parity_game();
    size_t edges[7], count;
    OK(muller_solution_positional_strategy(solution, 0, NULL, edges, 7, &count));
    CHECK(count == 7 && edges[0] <= 1 && edges[1] == MULLER_NO_EDGE && edges[2] == 4 && edges[6] == MULLER_NO_EDGE);
    OK(muller_solution_positional_strategy(solution, 1, NULL, edges, 7, &count));
    CHECK(edges[0] == MULLER_NO_EDGE && edges[6] == 8);
    FAILS(muller_solution_positional_strategy(solution, 2, NULL, edges, 7, &count), MULLER_ERROR_INVALID_ARGUMENT,
          "player = 2");
    muller_solution_free(solution);
}

/* The hub has to serve its two spokes in turn. */
static void a_strategy_with_memory_shows_it(void) {
    const muller_vertex all[] = {0, 1, 2};
    muller_game *game = small_arena("011", "01 02 10 20");
    muller_solution *solution = NULL;
    muller_strategy *strategy = NULL;
    muller_vertex spoke, none;
    uint32_t memories[4][8] = {{0}};
    size_t edges[3], count, visit;

    OK(muller_game_add_winning_set(game, all, 3));
    OK(muller_solve(game, NULL, &solution));
    FAILS(muller_solution_positional_strategy(solution, 0, NULL, edges, 3, &count), MULLER_ERROR_UNSUPPORTED,
          "has memory");
    OK(muller_strategy_new(solution, 0, &strategy));
    for (visit = 0; visit < 4; visit++) {
        OK(muller_strategy_next(strategy, 0, &spoke));
        OK(muller_strategy_memory(strategy, memories[visit], 8, &count));
        OK(muller_strategy_next(strategy, spoke, &none));
    }
    CHECK(memcmp(memories[1], memories[2], sizeof memories[0]) != 0);
    CHECK(memcmp(memories[1], memories[3], sizeof memories[0]) == 0);
    REFUSES_NULL(muller_strategy_memory(NULL, NULL, 0, &count), "strategy");
    muller_strategy_free(strategy);
    muller_solution_free(solution);
    muller_game_free(game);
}

int main(void) {
    a_lasso_takes_the_short_loop();
    the_evidence_is_a_game_of_its_own();
    a_positional_strategy_comes_whole();
    a_strategy_with_memory_shows_it();
    return 0;
}

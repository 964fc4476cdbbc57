/* Unfinished games. */
#include "check.h"

static muller_player decide(muller_game *game, muller_vertex vertex) {
    muller_player winner;
    OK(muller_game_decide(game, vertex, NULL, &winner));
    return winner;
}

/* Player 1 picks between a loop at id 7, which player 0 wins, and id 3, which is open. */
static muller_game *half_explored(void) {
    const muller_vertex vertices[] = {0, 1};
    const muller_player owners[] = {1, 0};
    const uint64_t priorities[] = {1, 2}, successors[] = {7, 3, 7};
    const size_t degrees[] = {2, 1};
    muller_game *game = NULL;
    muller_vertex vertex, targets[3];
    bool is_new = false;
    OK(muller_game_new(&game));
    OK(muller_game_intern(game, UINT64_MAX, 0, &vertex, &is_new));
    CHECK(vertex == 0 && is_new);
    OK(muller_game_intern(game, 7, 1, &vertex, NULL));
    OK(muller_game_expand(game, vertices, owners, priorities, degrees, 2, successors, 3, targets));
    CHECK(targets[0] == 1 && targets[1] == 2 && targets[2] == 1);
    OK(muller_game_intern(game, 3, 1, &vertex, &is_new));
    CHECK(vertex == 2 && !is_new);
    return game;
}

static void verdicts_follow_the_frontier(void) {
    muller_game *game = half_explored();
    muller_vertex found[4];
    muller_player winner;
    size_t count;
    bool is_open;
    CHECK(decide(game, 0) == MULLER_UNDECIDED && decide(game, 1) == 0);
    OK(muller_game_decided(game, 0, NULL, found, 4, &count));
    CHECK(count == 1 && found[0] == 1);
    OK(muller_game_open_vertices(game, found, 4, &count));
    CHECK(count == 1 && found[0] == 2);
    OK(muller_game_explore(game, 0, NULL, &winner, found, 4, &count));
    CHECK(winner == MULLER_UNDECIDED && count == 1 && found[0] == 2);
    OK(muller_game_explore(game, 0, NULL, &winner, NULL, 0, &count));
    CHECK(winner == MULLER_UNDECIDED && count == 0);

    OK(muller_game_set_open(game, 2, false));
    OK(muller_game_is_open(game, 2, &is_open));
    OK(muller_game_explore(game, 0, NULL, &winner, NULL, 0, NULL));
    CHECK(winner == 1 && !is_open);
    OK(muller_game_set_owner(game, 0, 0));
    CHECK(solves_to(game, "001"));
    muller_game_free(game);
}

static void many_ids_are_interned_at_once(void) {
    muller_game *game = half_explored();
    const uint64_t ids[] = {50, 7, 50, 40, 60};
    muller_vertex found[4];
    muller_player owners[6];
    size_t count;
    FAILS(muller_game_intern_ids(game, ids + 4, 1, 2, found), MULLER_ERROR_INVALID_ARGUMENT, "owner = 2");
    REFUSES_NULL(muller_game_intern_ids(game, NULL, 1, 0, found), "ids");
    OK(muller_game_intern_ids(game, ids, 4, 1, found));
    CHECK(found[0] == 3 && found[1] == 1 && found[2] == 3 && found[3] == 4);
    OK(muller_game_intern_ids(game, ids, 5, 0, NULL));
    OK(muller_game_intern_ids(game, NULL, 0, 0, NULL));
    OK(muller_game_owners(game, owners, 6, &count));
    CHECK(count == 6 && owners[1] == 0 && owners[3] == 1 && owners[4] == 1 && owners[5] == 0);
    OK(muller_game_open_vertices(game, found, 4, &count));
    CHECK(count == 4 && found[0] == 2 && found[3] == 5);
    muller_game_free(game);
}

static void states_and_known_winners_are_read_back(void) {
    muller_game *game = half_explored();
    muller_solution *solution = NULL;
    muller_vertex vertex;
    muller_player winner;
    uint8_t bytes[3];
    size_t count;
    bool is_new, has_state;
    OK(muller_game_intern_state(game, "a\0b", 3, 1, &vertex, &is_new));
    CHECK(vertex == 3 && is_new);
    OK(muller_game_intern_state(game, NULL, 0, 1, &vertex, NULL));
    OK(muller_game_intern_state(game, "a\0b", 3, 1, &vertex, &is_new));
    CHECK(vertex == 3 && !is_new);
    OK(muller_game_state(game, 3, NULL, bytes, 3, &count));
    CHECK(count == 3 && bytes[1] == 0 && bytes[2] == 'b');
    OK(muller_game_state(game, 4, &has_state, NULL, 0, &count));
    CHECK(has_state && count == 0);
    OK(muller_game_state(game, 0, &has_state, NULL, 0, &count));
    CHECK(!has_state && muller_game_state(game, 3, NULL, bytes, 2, &count) != MULLER_OK);

    OK(muller_game_known(game, 1, &winner));
    CHECK(winner == MULLER_UNDECIDED && decide(game, 1) == 0);
    OK(muller_game_known(game, 1, &winner));
    CHECK(winner == 0);
    OK(muller_game_known_solution(game, NULL, &solution));
    OK(muller_solution_winner(solution, 1, &winner));
    CHECK(winner == 0);
    muller_solution_free(solution);
    muller_game_free(game);
}

static void a_partial_solution_has_a_controller_and_a_proof(void) {
    muller_game *game = half_explored();
    muller_solution *solution = NULL;
    muller_strategy *strategy = NULL;
    muller_text *proof = NULL;
    muller_vertex found[3];
    muller_player winners[3];
    size_t count;
    FAILS(muller_solve(game, NULL, &solution), MULLER_ERROR_INVALID_ARGUMENT, "vertex 3 is open");
    OK(muller_game_solve_partially(game, NULL, &solution));
    FAILS(muller_solution_winner(solution, 0, winners), MULLER_ERROR_INVALID_ARGUMENT, "vertex = 0 is undecided");
    FAILS(muller_solution_winners(solution, winners, 3, &count), MULLER_ERROR_INVALID_ARGUMENT, "is open");
    OK(muller_solution_vertex_count(solution, &count));
    OK(muller_strategy_new(solution, 0, &strategy));
    OK(muller_strategy_next(strategy, 1, found));
    CHECK(count == 3 && found[0] == 1);

    OK(muller_solution_certificate(solution, NULL, &proof));
    const char *text = muller_text_data(proof);
    const size_t size = muller_text_size(proof);
    FAILS(muller_game_verify(game, text, size, NULL, NULL, winners, 3, &count), MULLER_ERROR_REJECTED, "verify_region");
    OK(muller_game_add_edge(game, 2, 0));
    OK(muller_game_verify_region(game, text, size, NULL, 0, NULL, found, 3, &count));
    CHECK(count == 1 && found[0] == 1);
    muller_text_free(proof);
    muller_strategy_free(strategy);
    muller_solution_free(solution);
    muller_game_free(game);
}

static void misuse_changes_nothing(void) {
    muller_game *game = half_explored();
    const muller_vertex open = 2;
    const muller_player nobody = 2;
    const uint64_t id = 9;
    const size_t one = 1;
    muller_vertex vertex = 99;
    muller_player winner = 99;
    size_t count;
    REFUSES_NULL(muller_game_intern(game, 9, 0, NULL, NULL), "out");
    REFUSES_NULL(muller_game_set_open(NULL, 0, true), "game");
    REFUSES_NULL(muller_game_decide(game, 0, NULL, NULL), "winner");
    REFUSES_NULL(muller_game_explore(game, 0, NULL, &winner, NULL, 1, &count), "next");
    REFUSES_NULL(muller_game_explore(game, 0, NULL, &winner, &vertex, 1, NULL), "count");
    REFUSES_NULL(muller_game_expand(game, &open, NULL, NULL, NULL, 1, &id, 1, NULL), "degrees");
    FAILS(muller_game_intern(game, 9, 2, &vertex, NULL), MULLER_ERROR_INVALID_ARGUMENT, "owner = 2");
    FAILS(muller_game_set_open(game, 3, true), MULLER_ERROR_INVALID_ARGUMENT, "vertex = 3");
    FAILS(muller_game_set_owner(game, 3, 0), MULLER_ERROR_INVALID_ARGUMENT, "vertex = 3");
    FAILS(muller_game_decide(game, 3, NULL, &winner), MULLER_ERROR_INVALID_ARGUMENT, "vertex = 3");
    FAILS(muller_game_explore(game, 3, NULL, &winner, NULL, 0, NULL), MULLER_ERROR_INVALID_ARGUMENT, "start = 3");
    FAILS(muller_game_decided(game, 2, NULL, NULL, 0, &count), MULLER_ERROR_INVALID_ARGUMENT, "player = 2");
    FAILS(muller_game_expand(game, &open, &nobody, NULL, &one, 1, &id, 1, NULL), MULLER_ERROR_INVALID_ARGUMENT, "owners[0]");
    FAILS(muller_game_expand(game, &open, NULL, NULL, &one, 1, NULL, 0, NULL), MULLER_ERROR_INVALID_ARGUMENT, "degrees");
    OK(muller_game_vertex_count(game, &count));
    CHECK(count == 3 && vertex == 99 && winner == 99);
    muller_game_free(game);
}

int main(void) {
    verdicts_follow_the_frontier();
    many_ids_are_interned_at_once();
    states_and_known_winners_are_read_back();
    a_partial_solution_has_a_controller_and_a_proof();
    misuse_changes_nothing();
    return 0;
}

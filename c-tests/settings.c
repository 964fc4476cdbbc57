/* Disabled edges, assumed winners and cleared conditions. */
#include "check.h"

int main(void) {
    static const muller_vertex LOOP[] = {0, 1}, BEYOND[] = {2, 3};
    static const size_t EDGES[] = {1, 4};
    muller_game *game = small_arena("011", "01 10 12 22");
    muller_player winner = 0;
    muller_vertex vertex = 0;
    size_t edge = 0, count = 0;
    bool enabled = true;
    OK(muller_game_add_winning_set(game, LOOP, COUNT(LOOP)));
    CHECK(solves_to(game, "111"));

    OK(muller_game_set_edge_enabled(game, 2, false));
    CHECK(solves_to(game, "001"));
    FAILS(muller_game_set_edges_enabled(game, EDGES, 2, false), MULLER_ERROR_INVALID_ARGUMENT, "edges[1] = 4");
    OK(muller_game_is_edge_enabled(game, 2, &enabled));
    OK(muller_game_disabled_edges(game, &edge, 1, &count));
    CHECK(!enabled && count == 1 && edge == 2);
    OK(muller_game_set_edge_enabled(game, 2, true));

    OK(muller_game_assume_winners(game, BEYOND, 1, 0));
    CHECK(solves_to(game, "000"));
    FAILS(muller_game_assume_winners(game, BEYOND, 2, 1), MULLER_ERROR_INVALID_ARGUMENT, "vertices[1] = 3");
    FAILS(muller_game_assume_winner(game, 2, 3), MULLER_ERROR_INVALID_ARGUMENT, "winner = 3");
    OK(muller_game_assumed_vertices(game, 0, &vertex, 1, &count));
    CHECK(count == 1 && vertex == 2);
    OK(muller_game_assume_winner(game, 2, MULLER_UNDECIDED));
    OK(muller_game_assumed_winner(game, 2, &winner));
    CHECK(winner == MULLER_UNDECIDED && solves_to(game, "111"));

    FAILS(muller_game_set_safety(game, 0), MULLER_ERROR_MIXED_CONDITIONS, "explicit");
    OK(muller_game_clear_condition(game));
    OK(muller_game_set_safety(game, 0));
    CHECK(solves_to(game, "000"));

    REFUSES_NULL(muller_game_set_edge_enabled(NULL, 0, true), "game");
    REFUSES_NULL(muller_game_set_edges_enabled(game, NULL, 1, true), "edges");
    REFUSES_NULL(muller_game_is_edge_enabled(game, 0, NULL), "out");
    REFUSES_NULL(muller_game_disabled_edges(game, NULL, 0, NULL), "count");
    REFUSES_NULL(muller_game_assume_winner(NULL, 0, 0), "game");
    REFUSES_NULL(muller_game_assume_winners(game, NULL, 1, 0), "vertices");
    REFUSES_NULL(muller_game_assumed_winner(game, 0, NULL), "out");
    REFUSES_NULL(muller_game_assumed_vertices(game, 0, NULL, 0, NULL), "count");
    REFUSES_NULL(muller_game_clear_condition(NULL), "game");
    muller_game_free(game);
    return 0;
}

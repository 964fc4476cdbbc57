/* Statistics, and the switches of the techniques. */
#include "check.h"

/* Frees the text. */
static bool has(muller_text *text, const char *lines) {
    bool found = strstr(muller_text_data(text), lines) != NULL;
    muller_text_free(text);
    return found;
}

static void solve_and_find(const muller_options *options, const char *lines) {
    static const muller_vertex SET[] = {0, 1};
    muller_game *game = small_arena("011", "01 10 22");
    muller_solution *solution = NULL;
    muller_text *text = NULL;
    OK(muller_game_add_winning_set(game, SET, COUNT(SET)));
    OK(muller_solve(game, options, &solution));
    CHECK(winners_are(solution, "001"));
    OK(muller_solution_statistics(solution, &text));
    CHECK(has(text, lines));
    CHECK(solves_to(game, "001"));
    OK(muller_game_statistics(game, &text));
    CHECK(has(text, "solves 1\nsolved_vertices 3\nreused_vertices 3\n"));
    REFUSES_NULL(muller_game_statistics(game, NULL), "out");
    REFUSES_NULL(muller_solution_statistics(solution, NULL), "out");
    muller_solution_free(solution);
    muller_game_free(game);
}

int main(void) {
    muller_options *options = NULL;
    muller_text *text = NULL;
    OK(muller_options_new(&options));
    OK(muller_options_techniques(&text));
    CHECK(has(text, "\ntable\n"));

    FAILS(muller_options_switch_off(options, "magic"), MULLER_ERROR_INVALID_ARGUMENT, "table");
    OK(muller_options_switch_off(options, "memo"));
    solve_and_find(options, "\ntable.runs 1\n");
    OK(muller_options_switch_off(options, "table"));
    solve_and_find(options, "\ntable.runs 0\n");

    REFUSES_NULL(muller_options_switch_off(NULL, "all"), "options");
    REFUSES_NULL(muller_options_switch_off(options, NULL), "technique");
    REFUSES_NULL(muller_options_techniques(NULL), "out");
    REFUSES_NULL(muller_game_statistics(NULL, &text), "game");
    REFUSES_NULL(muller_solution_statistics(NULL, &text), "solution");
    muller_options_free(options);
    return 0;
}

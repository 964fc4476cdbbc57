/* Controllers and Mealy machines. */
#include "check.h"

/* Player 0 must visit both spokes of the hub 0 for ever. Player 1 wins from 3. */
static muller_solution *solved_hub(void) {
    muller_game *game = small_arena("0111", "01 02 10 20 33");
    const muller_vertex set[] = {0, 1, 2};
    muller_solution *solution = NULL;
    OK(muller_game_add_winning_set(game, set, COUNT(set)));
    OK(muller_solve(game, NULL, &solution));
    muller_game_free(game);
    return solution;
}

static muller_vertex next(muller_strategy *strategy, muller_vertex at) {
    muller_vertex move;
    OK(muller_strategy_next(strategy, at, &move));
    return move;
}

static void controllers_remember_and_outlive_their_solution(void) {
    muller_solution *solution = solved_hub();
    muller_strategy *strategy = NULL, *copy = NULL;
    muller_player player;
    muller_vertex move;
    size_t edge;
    OK(muller_strategy_new(solution, 0, &strategy));
    muller_solution_free(solution);
    OK(muller_strategy_player(strategy, &player));
    OK(muller_strategy_chosen_edge(strategy, &edge));
    CHECK(player == 0 && edge == MULLER_NO_EDGE);

    muller_vertex first = next(strategy, 0);
    CHECK(first == 1 || first == 2);
    OK(muller_strategy_chosen_edge(strategy, &edge));
    CHECK(edge == first - 1);
    OK(muller_strategy_follow_edge(strategy, edge, &move));
    CHECK(move == MULLER_NO_VERTEX);

    OK(muller_strategy_clone(strategy, &copy));
    OK(muller_strategy_reset(strategy));
    CHECK(next(strategy, 0) == first);
    muller_strategy_free(strategy);
    CHECK(next(copy, 0) == 3 - first);
    muller_strategy_free(copy);
    muller_strategy_free(NULL);
}

static void illegal_steps_change_nothing(void) {
    muller_solution *solution = solved_hub();
    muller_strategy *strategy = NULL;
    muller_vertex move = 77;
    OK(muller_strategy_new_with_options(solution, 0, NULL, &strategy));
    FAILS(muller_strategy_next(strategy, 3, &move), MULLER_ERROR_ILLEGAL_STEP, "at = 3 is outside the region");
    FAILS(muller_strategy_next(strategy, 4, &move), MULLER_ERROR_INVALID_ARGUMENT, "at = 4");
    FAILS(muller_strategy_follow_edge(strategy, 0, &move), MULLER_ERROR_ILLEGAL_STEP, "before the play's first");
    muller_vertex first = next(strategy, 0), other = 3 - first;
    FAILS(muller_strategy_next(strategy, other, &move), MULLER_ERROR_ILLEGAL_STEP, "is not the move");
    FAILS(muller_strategy_follow_edge(strategy, other - 1, &move), MULLER_ERROR_ILLEGAL_STEP, "not the chosen");
    FAILS(muller_strategy_follow_edge(strategy, 4, &move), MULLER_ERROR_ILLEGAL_STEP, "does not leave");
    FAILS(muller_strategy_follow_edge(strategy, 5, &move), MULLER_ERROR_INVALID_ARGUMENT, "edge = 5");
    FAILS(muller_strategy_follow_edge(strategy, SIZE_MAX, &move), MULLER_ERROR_INVALID_ARGUMENT, "edge = ");
    REFUSES_NULL(muller_strategy_next(strategy, first, NULL), "move");
    REFUSES_NULL(muller_strategy_follow_edge(strategy, first - 1, NULL), "move");
    CHECK(next(strategy, first) == MULLER_NO_VERTEX);
    FAILS(muller_strategy_next(strategy, other, &move), MULLER_ERROR_ILLEGAL_STEP, "is not a successor");
    CHECK(move == 77 && next(strategy, 0) == other);
    muller_strategy_free(strategy);
    muller_solution_free(solution);
}

static void machines_list_their_transitions(void) {
    muller_solution *solution = solved_hub();
    muller_mealy *mealy = NULL;
    muller_text *json = NULL, *dot = NULL;
    size_t states, count;
    unsigned moves = 0;
    muller_player player;
    OK(muller_mealy_new(solution, 0, 0, NULL, &mealy));
    OK(muller_mealy_state_count(mealy, &states));
    OK(muller_mealy_transition_count(mealy, &count));
    for (size_t index = 0; index < count; index++) {
        uint32_t from, to;
        muller_vertex vertex, move;
        size_t edge, chosen_edge, found;
        OK(muller_mealy_transition(mealy, index, &from, &vertex, &to, &move));
        OK(muller_mealy_transition_edges(mealy, index, &edge, &chosen_edge));
        OK(muller_mealy_step(mealy, from, vertex, MULLER_NO_EDGE, &found));
        CHECK(from < states && to < states && edge == MULLER_NO_EDGE && found == index);
        CHECK((vertex == 0) == (move != MULLER_NO_VERTEX));
        if (vertex == 0) moves |= 1u << chosen_edge;
    }
    CHECK(states >= 2 && moves == 3);
    muller_mealy_free(mealy);

    OK(muller_mealy_new(solution, 1, MULLER_NO_VERTEX, NULL, &mealy));
    muller_solution_free(solution);
    OK(muller_mealy_player(mealy, &player));
    CHECK(player == 1);
    OK(muller_mealy_json(mealy, NULL, &json));
    OK(muller_mealy_drawing(mealy, NULL, &dot));
    CHECK(strstr(muller_text_data(json), "{\"state\": 0, \"vertex\": 3, \"next_state\": 0, \"move\": 3}"));
    CHECK(strstr(muller_text_data(dot), "0 -> 0 [label=\"3 / 3\"]"));
    muller_text_free(json);
    muller_text_free(dot);
    muller_mealy_free(mealy);
    muller_mealy_free(NULL);
}

static void controllers_refuse_misuse(const muller_solution *solution) {
    muller_strategy *strategy = NULL;
    muller_vertex move;
    muller_player player;
    size_t edge;
    REFUSES_NULL(muller_strategy_new(NULL, 0, &strategy), "solution");
    REFUSES_NULL(muller_strategy_new(solution, 0, NULL), "out");
    FAILS(muller_strategy_new(solution, 2, &strategy), MULLER_ERROR_INVALID_ARGUMENT, "player = 2");
    REFUSES_NULL(muller_strategy_next(NULL, 0, &move), "strategy");
    REFUSES_NULL(muller_strategy_follow_edge(NULL, 0, &move), "strategy");
    REFUSES_NULL(muller_strategy_chosen_edge(NULL, &edge), "strategy");
    REFUSES_NULL(muller_strategy_player(NULL, &player), "strategy");
    REFUSES_NULL(muller_strategy_reset(NULL), "strategy");
    REFUSES_NULL(muller_strategy_clone(NULL, &strategy), "strategy");
    CHECK(!strategy);
    OK(muller_strategy_new(solution, 1, &strategy));
    REFUSES_NULL(muller_strategy_chosen_edge(strategy, NULL), "out");
    REFUSES_NULL(muller_strategy_player(strategy, NULL), "out");
    REFUSES_NULL(muller_strategy_clone(strategy, NULL), "out");
    muller_strategy_free(strategy);
}

static void machines_refuse_misuse(const muller_solution *solution) {
    muller_mealy *mealy = NULL;
    muller_options *options = NULL;
    muller_text *text = NULL;
    size_t count, edge;
    uint32_t a, b, c, d;
    OK(muller_options_new(&options));
    OK(muller_options_set_state_limit(options, 1));
    FAILS(muller_mealy_new(solution, 0, 0, options, &mealy), MULLER_ERROR_LIMIT, "states");
    muller_options_free(options);
    FAILS(muller_mealy_new(solution, 0, 3, NULL, &mealy), MULLER_ERROR_ILLEGAL_STEP, "start = 3");
    FAILS(muller_mealy_new(solution, 0, 4, NULL, &mealy), MULLER_ERROR_INVALID_ARGUMENT, "start = 4");
    FAILS(muller_mealy_new(solution, 2, 0, NULL, &mealy), MULLER_ERROR_INVALID_ARGUMENT, "player = 2");
    REFUSES_NULL(muller_mealy_new(NULL, 0, 0, NULL, &mealy), "solution");
    REFUSES_NULL(muller_mealy_new(solution, 0, 0, NULL, NULL), "out");
    REFUSES_NULL(muller_mealy_state_count(NULL, &count), "mealy");
    REFUSES_NULL(muller_mealy_transition_count(NULL, &count), "mealy");
    REFUSES_NULL(muller_mealy_transition(NULL, 0, &a, &b, &c, &d), "mealy");
    REFUSES_NULL(muller_mealy_transition_edges(NULL, 0, &count, &edge), "mealy");
    REFUSES_NULL(muller_mealy_step(NULL, 0, 0, MULLER_NO_EDGE, &count), "mealy");
    REFUSES_NULL(muller_mealy_json(NULL, NULL, &text), "mealy");
    REFUSES_NULL(muller_mealy_drawing(NULL, NULL, &text), "mealy");
    CHECK(!mealy && !text);
    OK(muller_mealy_new(solution, 0, 0, NULL, &mealy));
    REFUSES_NULL(muller_mealy_player(mealy, NULL), "out");
    REFUSES_NULL(muller_mealy_state_count(mealy, NULL), "out");
    REFUSES_NULL(muller_mealy_transition_count(mealy, NULL), "out");
    REFUSES_NULL(muller_mealy_transition(mealy, 0, NULL, &b, &c, &d), "state");
    REFUSES_NULL(muller_mealy_transition(mealy, 0, &a, NULL, &c, &d), "vertex");
    REFUSES_NULL(muller_mealy_transition(mealy, 0, &a, &b, NULL, &d), "next_state");
    REFUSES_NULL(muller_mealy_transition(mealy, 0, &a, &b, &c, NULL), "move");
    REFUSES_NULL(muller_mealy_transition_edges(mealy, 0, NULL, &edge), "edge");
    REFUSES_NULL(muller_mealy_transition_edges(mealy, 0, &edge, NULL), "chosen_edge");
    REFUSES_NULL(muller_mealy_step(mealy, 0, 0, MULLER_NO_EDGE, NULL), "out");
    FAILS(muller_mealy_transition(mealy, 99, &a, &b, &c, &d), MULLER_ERROR_INVALID_ARGUMENT, "index = 99");
    FAILS(muller_mealy_transition_edges(mealy, 99, &count, &edge), MULLER_ERROR_INVALID_ARGUMENT, "index = 99");
    FAILS(muller_mealy_step(mealy, 0, 3, MULLER_NO_EDGE, &count), MULLER_ERROR_ILLEGAL_STEP, "vertex = 3");
    REFUSES_NULL(muller_mealy_json(mealy, NULL, NULL), "out");
    REFUSES_NULL(muller_mealy_drawing(mealy, NULL, NULL), "out");
    muller_mealy_free(mealy);
}

int main(void) {
    controllers_remember_and_outlive_their_solution();
    illegal_steps_change_nothing();
    machines_list_their_transitions();
    muller_solution *solution = solved_hub();
    controllers_refuse_misuse(solution);
    machines_refuse_misuse(solution);
    muller_solution_free(solution);
    return 0;
}

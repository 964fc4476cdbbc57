/* Circuits, counter-strategies and Moore semantics. */
#include "check.h"

static const char COPY[] = "HOA: v1 Start: 0 AP: 2 \"request\" \"grant\" controllable-AP: 1 Acceptance: 0 t\n"
                           "--BODY-- State: 0 [0&1 | !0&!1] 0 --END--";

static muller_solution *solved(const muller_options *options) {
    muller_game *game = NULL;
    muller_solution *solution = NULL;
    OK(muller_game_read_buffer(COPY, strlen(COPY), NULL, options, &game));
    OK(muller_solve(game, options, &solution));
    muller_game_free(game);
    return solution;
}

static void a_wire_copies_the_request(const muller_options *options) {
    muller_solution *solution = solved(options);
    muller_text *text = NULL;
    OK(muller_solution_aiger(solution, false, options, &text));
    CHECK(strcmp(muller_text_data(text), "aag 1 1 0 1 0\n2\n2\ni0 request\no0 grant\n") == 0);
    muller_text_free(text);
    OK(muller_solution_aiger(solution, true, NULL, &text));
    CHECK(strcmp(muller_text_data(text), "aig 1 1 0 1 0\n2\ni0 request\no0 grant\n") == 0);
    muller_text_free(text);
    FAILS(muller_solution_counter_strategy(solution, NULL, &text), MULLER_ERROR_UNSUPPORTED, "is realizable");
    REFUSES_NULL(muller_solution_aiger(NULL, false, NULL, &text), "solution");
    REFUSES_NULL(muller_solution_aiger(solution, false, NULL, NULL), "out");
    muller_solution_free(solution);
}

static void a_controller_that_moves_first_loses(const muller_options *moore) {
    muller_solution *solution = solved(moore);
    muller_text *text = NULL;
    FAILS(muller_solution_aiger(solution, false, NULL, &text), MULLER_ERROR_UNSUPPORTED, "unrealizable");
    OK(muller_solution_counter_strategy(solution, NULL, &text));
    CHECK(strstr(muller_text_data(text), "[1 & !0] 0\n[!1 & 0] 0\n"));
    muller_text_free(text);
    REFUSES_NULL(muller_solution_counter_strategy(NULL, NULL, &text), "solution");
    muller_solution_free(solution);
}

static void a_stream_has_a_verdict(const muller_options *moore) {
    muller_reader *reader = NULL;
    bool realizable = false;
    OK(muller_reader_from_buffer(COPY, strlen(COPY), NULL, NULL, &reader));
    OK(muller_reader_is_realizable(reader, NULL, &realizable));
    CHECK(realizable);
    OK(muller_reader_is_realizable(reader, moore, &realizable));
    CHECK(!realizable);
    REFUSES_NULL(muller_reader_is_realizable(reader, NULL, NULL), "out");
    muller_reader_free(reader);
}

static void a_stream_has_machines(const muller_options *moore) {
    static const char PARTS[] = "HOA: v1 Start: 0 AP: 2 \"r\" \"g\" Acceptance: 0 t --BODY-- State: 0 [0&1|!0&!1] 0 --END--\n"
                                "HOA: v1 Start: 0 AP: 1 \"h\" Acceptance: 0 t --BODY-- State: 0 [0] 0 --END--";
    muller_reader *reader = NULL;
    muller_options *named = NULL;
    muller_text *text = NULL;
    OK(muller_options_new(&named));
    OK(muller_options_add_output(named, "g"));
    OK(muller_options_add_output(named, "h"));
    REFUSES_NULL(muller_options_add_output(named, NULL), "name");
    OK(muller_reader_from_buffer(PARTS, strlen(PARTS), NULL, NULL, &reader));
    OK(muller_reader_aiger(reader, false, named, &text));
    CHECK(strcmp(muller_text_data(text), "aag 1 1 0 2 0\n2\n2\n1\ni0 r\no0 g\no1 h\n") == 0);
    muller_text_free(text);
    OK(muller_reader_hoa_controller(reader, named, &text));
    CHECK(strstr(muller_text_data(text), "controllable-AP: 1 2\n"));
    muller_text_free(text);
    FAILS(muller_reader_counter_strategy(reader, named, &text), MULLER_ERROR_UNSUPPORTED, "is realizable");
    FAILS(muller_reader_aiger(reader, false, moore, &text), MULLER_ERROR_PARSE, "no outputs were named");
    OK(muller_options_add_output(named, "k"));
    FAILS(muller_reader_aiger(reader, false, named, &text), MULLER_ERROR_INVALID_ARGUMENT, "\"k\"");
    muller_options_free(named);
    muller_reader_free(reader);
}

int main(void) {
    muller_options *options = NULL;
    OK(muller_options_new(&options));
    OK(muller_options_set_effort(options, 0));
    a_wire_copies_the_request(options);
    OK(muller_options_set_moore(options, true));
    a_controller_that_moves_first_loses(options);
    a_stream_has_a_verdict(options);
    a_stream_has_machines(options);
    muller_options_free(options);
    return 0;
}

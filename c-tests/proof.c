/* Witnesses, certificates, explanations and drawings. */
#include "check.h"

/* Player 0 holds {0, 1}, which player 1 can leave for 2 and 3. At 3 player 1 can stay for ever. */
static muller_game *example(void) {
    muller_game *game = small_arena("0101", "01 02 10 13 20 23 32 33");
    const muller_vertex all[] = {0, 1, 2, 3};
    OK(muller_game_add_winning_set(game, all, 2));
    OK(muller_game_add_winning_set(game, all, 0));
    OK(muller_game_add_winning_set(game, all, 1));
    OK(muller_game_add_winning_set(game, all, 3));
    OK(muller_game_add_winning_set(game, all + 2, 2));
    return game;
}

static void witness_is(muller_witness *witness, muller_reason reason, muller_vertex vertex, size_t subset,
                       size_t trapped) {
    muller_reason its_reason;
    muller_vertex its_vertex, trap[4];
    size_t its_subset, count;
    OK(muller_witness_reason(witness, &its_reason));
    OK(muller_witness_vertex(witness, &its_vertex));
    OK(muller_witness_subset(witness, &its_subset));
    OK(muller_witness_trap(witness, trap, COUNT(trap), &count));
    CHECK(its_reason == reason && its_vertex == vertex && its_subset == subset && count == trapped);
    CHECK(count == 0 || trap[count - 1] == 3);
    muller_witness_free(witness);
}

static muller_witness *witness_of(const muller_solution *solution, size_t set) {
    muller_witness *witness = NULL;
    OK(muller_solution_witness(solution, set, NULL, &witness));
    return witness;
}

static void witnesses_give_each_reason(const muller_solution *solution) {
    witness_is(witness_of(solution, 0), MULLER_REASON_HELD, MULLER_NO_VERTEX, MULLER_NO_SET, 0);
    witness_is(witness_of(solution, 1), MULLER_REASON_EMPTY, MULLER_NO_VERTEX, MULLER_NO_SET, 0);
    witness_is(witness_of(solution, 2), MULLER_REASON_NO_SUCCESSOR, 0, MULLER_NO_SET, 0);
    witness_is(witness_of(solution, 3), MULLER_REASON_CLOSED_SUBSET, MULLER_NO_VERTEX, 0, 0);
    witness_is(witness_of(solution, 4), MULLER_REASON_TRAP, 2, MULLER_NO_SET, 1);

    muller_game *arena = small_arena("0001", "01 12 23 30 33");
    muller_witness *witness = NULL;
    OK(muller_game_connectivity_witness(arena, NULL, &witness));
    muller_game_free(arena);
    witness_is(witness, MULLER_REASON_TRAP, 0, MULLER_NO_SET, 3);
}

static void certificates_are_checked(const muller_solution *solution) {
    muller_game *game = example();
    muller_text *text = NULL;
    muller_player winners[4];
    const muller_vertex last = 3;
    size_t count;
    OK(muller_solution_certificate(solution, NULL, &text));
    const char *data = muller_text_data(text);
    size_t size = muller_text_size(text);
    OK(muller_game_verify(game, data, size, NULL, NULL, winners, 4, &count));
    CHECK(count == 4 && !memcmp(winners, "\1\1\1\1", 4));
    OK(muller_game_verify(game, data, size, NULL, NULL, NULL, 0, &count));

    FAILS(muller_game_verify(game, data, size, NULL, NULL, winners, 3, &count), MULLER_ERROR_BUFFER_TOO_SMALL, "3");
    FAILS(muller_game_verify(game, NULL, 0, "proof", NULL, NULL, 0, &count), MULLER_ERROR_PARSE, "proof:1:1");
    REFUSES_NULL(muller_game_verify(NULL, data, size, NULL, NULL, NULL, 0, &count), "game");
    REFUSES_NULL(muller_game_verify(game, NULL, size, NULL, NULL, NULL, 0, &count), "data");
    REFUSES_NULL(muller_game_verify(game, data, size, NULL, NULL, NULL, 4, &count), "out");
    REFUSES_NULL(muller_game_verify(game, data, size, NULL, NULL, NULL, 0, NULL), "count");
    OK(muller_game_add_winning_set(game, &last, 1));
    FAILS(muller_game_verify(game, data, size, NULL, NULL, NULL, 0, &count), MULLER_ERROR_REJECTED, "set 5");
    muller_text_free(text);
    muller_game_free(game);
}

static void texts_are_for_people(const muller_solution *solution) {
    muller_text *text = NULL;
    OK(muller_solution_explanation(solution, 2, NULL, &text));
    CHECK(strstr(muller_text_data(text), "Player 1 wins from vertex 2."));
    muller_text_free(text);
    OK(muller_solution_explanation(solution, MULLER_NO_VERTEX, NULL, &text));
    CHECK(strstr(muller_text_data(text), "Player 1 wins from vertex 0."));
    muller_text_free(text);
    OK(muller_solution_drawing(solution, 4, NULL, &text));
    CHECK(strstr(muller_text_data(text), "trap in winning set 4"));
    muller_text_free(text);
    OK(muller_solution_drawing(solution, MULLER_NO_SET, NULL, &text));
    CHECK(strstr(muller_text_data(text), "winning set 3"));
    muller_text_free(text);
}

static void witnesses_refuse_misuse(const muller_game *game, const muller_solution *solution) {
    muller_witness *witness = NULL;
    muller_reason reason;
    muller_vertex vertex;
    size_t count;
    FAILS(muller_solution_witness(solution, 5, NULL, &witness), MULLER_ERROR_INVALID_ARGUMENT, "set = 5");
    REFUSES_NULL(muller_solution_witness(NULL, 0, NULL, &witness), "solution");
    REFUSES_NULL(muller_solution_witness(solution, 0, NULL, NULL), "out");
    REFUSES_NULL(muller_game_connectivity_witness(NULL, NULL, &witness), "game");
    REFUSES_NULL(muller_game_connectivity_witness(game, NULL, NULL), "out");
    REFUSES_NULL(muller_witness_reason(NULL, &reason), "witness");
    REFUSES_NULL(muller_witness_vertex(NULL, &vertex), "witness");
    REFUSES_NULL(muller_witness_subset(NULL, &count), "witness");
    REFUSES_NULL(muller_witness_trap(NULL, NULL, 0, &count), "witness");
    CHECK(!witness);
    witness = witness_of(solution, 4);
    REFUSES_NULL(muller_witness_reason(witness, NULL), "out");
    REFUSES_NULL(muller_witness_vertex(witness, NULL), "out");
    REFUSES_NULL(muller_witness_subset(witness, NULL), "out");
    REFUSES_NULL(muller_witness_trap(witness, NULL, 1, &count), "out");
    REFUSES_NULL(muller_witness_trap(witness, NULL, 0, NULL), "count");
    muller_witness_free(witness);
    muller_witness_free(NULL);
}

static void texts_refuse_misuse(const muller_solution *solution) {
    muller_text *text = NULL;
    REFUSES_NULL(muller_solution_certificate(NULL, NULL, &text), "solution");
    REFUSES_NULL(muller_solution_certificate(solution, NULL, NULL), "out");
    REFUSES_NULL(muller_solution_explanation(NULL, 0, NULL, &text), "solution");
    REFUSES_NULL(muller_solution_explanation(solution, 0, NULL, NULL), "out");
    REFUSES_NULL(muller_solution_drawing(NULL, 0, NULL, &text), "solution");
    REFUSES_NULL(muller_solution_drawing(solution, 0, NULL, NULL), "out");
    FAILS(muller_solution_explanation(solution, 4, NULL, &text), MULLER_ERROR_INVALID_ARGUMENT, "vertex = 4");
    FAILS(muller_solution_drawing(solution, 5, NULL, &text), MULLER_ERROR_INVALID_ARGUMENT, "set = 5");
    CHECK(!text);
}

int main(void) {
    muller_game *game = example();
    muller_solution *solution = NULL;
    OK(muller_solve(game, NULL, &solution));
    witnesses_give_each_reason(solution);
    certificates_are_checked(solution);
    texts_are_for_people(solution);
    witnesses_refuse_misuse(game, solution);
    texts_refuse_misuse(solution);
    muller_solution_free(solution);
    muller_game_free(game);
    return 0;
}

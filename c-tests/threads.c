/* Threads on separate games, on clones of one game and on one shared solution. */
#define _POSIX_C_SOURCE 200809L
#include "check.h"

#include <pthread.h>

enum { THREADS = 4, SIZE = 2000, STEPS = 200 };

/* All of it is only read once the threads run. */
static muller_game *shared_game;
static muller_solution *shared_solution;
static muller_options *shared_options;

static void expect_shared_winners(const muller_solution *solution) {
    muller_player expected[SIZE], got[SIZE];
    size_t count;
    OK(muller_solution_winners(shared_solution, expected, SIZE, &count));
    OK(muller_solution_winners(solution, got, SIZE, &count));
    CHECK(count == SIZE && !memcmp(expected, got, SIZE));
}

/* Frees the game, after changing it in a way that changes no winner. */
static void solve_and_compare(muller_game *game) {
    muller_solution *solution = NULL;
    OK(muller_game_add_winning_set(game, NULL, 0));
    OK(muller_solve(game, shared_options, &solution));
    muller_game_free(game);
    expect_shared_winners(solution);
    muller_solution_free(solution);
}

/* The winner's controller keeps a play from `at` inside its region. */
static void play_from(muller_vertex at) {
    muller_strategy *strategy = NULL;
    muller_player winner, still;
    OK(muller_solution_winner(shared_solution, at, &winner));
    OK(muller_strategy_new(shared_solution, winner, &strategy));
    for (size_t step = 0; step < STEPS; step++) {
        muller_vertex move, successors[16];
        size_t count;
        OK(muller_strategy_next(strategy, at, &move));
        OK(muller_game_successors(shared_game, at, successors, COUNT(successors), &count));
        CHECK(count > 0);
        at = move == MULLER_NO_VERTEX ? successors[step % count] : move;
        OK(muller_solution_winner(shared_solution, at, &still));
        CHECK(still == winner);
    }
    muller_strategy_free(strategy);
}

static void *work(void *argument) {
    const muller_vertex number = *(const muller_vertex *)argument;
    muller_game *game = NULL;
    muller_player winner;
    char message[32];
    CHECK(!strcmp(muller_last_error(), ""));
    snprintf(message, sizeof message, "vertex = %u ", (unsigned)(SIZE + number));
    FAILS(muller_solution_winner(shared_solution, SIZE + number, &winner), MULLER_ERROR_INVALID_ARGUMENT, message);

    for (muller_vertex start = number; start < 5 * THREADS; start += THREADS) play_from(start);
    OK(muller_game_generate("patches", SIZE, 1, NULL, &game));
    solve_and_compare(game);
    OK(muller_game_clone(shared_game, &game));
    solve_and_compare(game);
    OK(muller_solution_game(shared_solution, &game));
    solve_and_compare(game);

    CHECK(strstr(muller_last_error(), message));
    return NULL;
}

static int on_the_calling_thread(void *caller) {
    CHECK(pthread_equal(pthread_self(), *(pthread_t *)caller));
    return 0;
}

/* The library's own threads never run a callback. */
static void callbacks_stay_at_home(void) {
    pthread_t self = pthread_self();
    muller_game *game = NULL;
    OK(muller_options_set_terminate(shared_options, on_the_calling_thread, &self));
    OK(muller_game_generate("patches", SIZE, 1, NULL, &game));
    solve_and_compare(game);
    OK(muller_options_set_terminate(shared_options, NULL, NULL));
}

int main(void) {
    pthread_t threads[THREADS];
    muller_vertex numbers[THREADS];
    OK(muller_game_generate("patches", SIZE, 1, NULL, &shared_game));
    OK(muller_solve(shared_game, NULL, &shared_solution));
    OK(muller_options_new(&shared_options));
    OK(muller_options_set_threads(shared_options, 3));
    for (muller_vertex thread = 0; thread < THREADS; thread++) {
        numbers[thread] = thread;
        CHECK(pthread_create(&threads[thread], NULL, work, &numbers[thread]) == 0);
    }
    for (int thread = 0; thread < THREADS; thread++) CHECK(pthread_join(threads[thread], NULL) == 0);
    CHECK(!strcmp(muller_last_error(), ""));
    callbacks_stay_at_home();
    muller_options_free(shared_options);
    muller_solution_free(shared_solution);
    muller_game_free(shared_game);
    return 0;
}

/* Threads on separate games, on clones of one game and on one shared solution, and threads that end in a call. */
#define _POSIX_C_SOURCE 200809L
#include "check.h"

#include <pthread.h>
#ifdef __GLIBC__
#include <signal.h>
#include <unistd.h>
#endif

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

#ifdef __GLIBC__
static const char TEXT[] = "muller v1; 0 0 0; win 0;\n";
static int calls_finished;

/* Each of the calls passes a cancellation point of the C library with the request pending. */
static void *use_files_while_cancelled(void *unused) {
    muller_game *game = NULL;
    muller_reader *reader = NULL;
    CHECK(pthread_cancel(pthread_self()) == 0);
    OK(muller_game_write_path(shared_game, MULLER_FORMAT_MULLER, "cancelled.muller", NULL));
    OK(muller_game_read_path("cancelled.muller", NULL, &game));
    OK(muller_reader_from_path("cancelled.muller", NULL, &reader));
    muller_reader_free(reader);
    solve_and_compare(game);
    calls_finished++;
    pthread_testcancel();
    return unused;
}

/* These calls do not hold cancellation off, so they must pass no such point. */
static void *build_while_cancelled(void *unused) {
    const muller_colour colour = 1;
    muller_vertex vertex, successors[2];
    muller_player player;
    muller_scc *scc = NULL;
    uint64_t priority;
    size_t count, edge;
    bool precedes;
    CHECK(pthread_cancel(pthread_self()) == 0);
    muller_game *parity = small_arena("01", "01 10"), *coloured = small_arena("01", "01 10");
    OK(muller_game_set_priority(parity, 1, 2));
    OK(muller_game_priority(parity, 1, &priority));
    OK(muller_game_add_coloured_edge(coloured, 0, 0, &colour, 1, &edge));
    OK(muller_game_set_edge_colours(coloured, 0, &colour, 1));
    OK(muller_game_set_vertex_colours(coloured, 0, &colour, 1));
    OK(muller_game_vertex_count(coloured, &count));
    OK(muller_game_edge_count(coloured, &count));
    OK(muller_game_owner(coloured, 0, &player));
    OK(muller_game_edge(coloured, edge, &successors[0], &successors[1]));
    OK(muller_game_successors(coloured, 0, successors, COUNT(successors), &count));
    OK(muller_solution_winner(shared_solution, 0, &player));
    OK(muller_scc_new(2, NULL, NULL, 0, &scc));
    OK(muller_scc_add_edge(scc, 0, 1));
    OK(muller_scc_add_edge(scc, 1, 0));
    OK(muller_scc_find(scc, 0, &vertex));
    OK(muller_scc_precedes(scc, 0, 1, &precedes));
    muller_scc_free(scc);
    muller_game_free(parity);
    muller_game_free(coloured);
    calls_finished++;
    pthread_testcancel();
    return unused;
}

static void *read_from(void *stream) {
    muller_game *game = NULL;
    OK(muller_game_read_stream((FILE *)stream, "pipe", NULL, &game));
    CHECK(solves_to(game, "0"));
    muller_game_free(game);
    calls_finished++;
    pthread_testcancel();
    return NULL;
}

static void cancellation_waits_for_the_call(void) {
    pthread_t thread;
    void *result;
    int ends[2], state;
    CHECK(pthread_create(&thread, NULL, use_files_while_cancelled, NULL) == 0);
    CHECK(pthread_join(thread, &result) == 0 && result == PTHREAD_CANCELED && calls_finished == 1);

    CHECK(pipe(ends) == 0);
    FILE *in = fdopen(ends[0], "r"), *out = fdopen(ends[1], "w");
    CHECK(in && out && pthread_create(&thread, NULL, read_from, in) == 0);
    /* More than a pipe holds, so the thread is reading after this. */
    CHECK(fprintf(out, "%s%*s", TEXT, 1 << 21, "") > 0);
    CHECK(pthread_cancel(thread) == 0 && fclose(out) == 0);
    CHECK(pthread_join(thread, &result) == 0 && result == PTHREAD_CANCELED && calls_finished == 2);
    fclose(in);

    CHECK(pthread_create(&thread, NULL, build_while_cancelled, NULL) == 0);
    CHECK(pthread_join(thread, &result) == 0 && result == PTHREAD_CANCELED && calls_finished == 3);

    /* A host that has turned cancellation off finds it off. */
    CHECK(pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &state) == 0);
    expect_shared_winners(shared_solution);
    CHECK(pthread_setcancelstate(state, &state) == 0 && state == PTHREAD_CANCEL_DISABLE);
}

/* Every stream that takes only a part gives an error, however it is buffered. */
static void lost_output_is_an_error(void) {
    const int modes[] = {_IOFBF, _IOLBF, _IONBF};
    muller_game *game = small_arena("0", "00");
    signal(SIGPIPE, SIG_IGN);
    for (size_t mode = 0; mode < COUNT(modes); mode++) {
        int ends[2];
        CHECK(pipe(ends) == 0);
        FILE *out = fdopen(ends[1], "w");
        CHECK(out && setvbuf(out, NULL, modes[mode], BUFSIZ) == 0);
        OK(muller_game_write_stream(game, MULLER_FORMAT_MULLER, out, NULL));
        CHECK(close(ends[0]) == 0);
        FAILS(muller_game_write_stream(game, MULLER_FORMAT_MULLER, out, NULL), MULLER_ERROR_IO, "Broken pipe");
        fclose(out);
    }
    muller_game_free(game);
}
#endif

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
#ifdef __GLIBC__
    cancellation_waits_for_the_call();
    lost_output_is_an_error();
#endif
    muller_options_free(shared_options);
    muller_solution_free(shared_solution);
    muller_game_free(shared_game);
    return 0;
}

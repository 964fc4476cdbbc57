/*
 * How large a buffer does a link need? The protocol's states are explored on the fly into a game, as a
 * model checker would, until the library can tell who wins.
 *
 * In each tick the sender (player 0) sends a frame into the receiver's buffer or idles, but never idles
 * twice in a row, or the link would drop. The receiver (player 1) then empties its buffer or stalls, at
 * most MAX_STALLS times in a row. The sender must get all its frames across without an overflow. After
 * that, the two exchange keep-alives for ever: that loop is the winning set.
 *
 *     cc flow_control.c $(pkg-config --cflags --libs muller) && ./a.out
 */
#include <muller.h>
#include <stdlib.h>

enum { FRAMES = 20, MAX_STALLS = 4, MAX_BUFFER = 4 };
enum { SENDER, RECEIVER };

typedef struct {
    int turn, sent, buffered, idled, stalls;
} state;

/* A state's id has a byte for each field. */
static uint64_t id_of(state at) {
    return (uint64_t)at.stalls << 32 | (uint64_t)(at.idled << 24 | at.buffered << 16 | at.sent << 8 | at.turn);
}

static state state_with(uint64_t id) {
    return (state){(uint8_t)id, (uint8_t)(id >> 8), (uint8_t)(id >> 16), (uint8_t)(id >> 24), (uint8_t)(id >> 32)};
}

typedef struct {
    muller_game *game;
    int buffer;
} search;

static void check(muller_status status) {
    if (status != MULLER_OK) {
        fprintf(stderr, "%s\n", muller_last_error());
        exit(EXIT_FAILURE);
    }
}

/* The vertex of a state, added to the game when the state is first seen. */
static muller_vertex discover(search *s, state at) {
    muller_vertex vertex;
    check(muller_game_intern(s->game, id_of(at), (muller_player)at.turn, &vertex, NULL));
    return vertex;
}

static void step(search *s, muller_vertex from, state to) {
    check(muller_game_add_edge(s->game, from, discover(s, to)));
}

static void expand(search *s, muller_vertex vertex) {
    bool has_id;
    uint64_t id;
    check(muller_game_id(s->game, vertex, &has_id, &id));
    const state at = state_with(id);
    if (at.buffered > s->buffer) return; /* An overflow is a dead end, which player 1 wins. */

    if (at.sent == FRAMES && at.buffered == 0) {
        const muller_vertex loop[] = {vertex, discover(s, (state){!at.turn, FRAMES, 0, 0, 0})};
        check(muller_game_add_edge(s->game, loop[0], loop[1]));
        if (at.turn == SENDER) check(muller_game_add_winning_set(s->game, loop, 2));
    } else if (at.turn == SENDER) {
        if (at.sent < FRAMES) step(s, vertex, (state){RECEIVER, at.sent + 1, at.buffered + 1, 0, at.stalls});
        if (!at.idled || at.sent == FRAMES) step(s, vertex, (state){RECEIVER, at.sent, at.buffered, 1, at.stalls});
    } else {
        step(s, vertex, (state){SENDER, at.sent, 0, at.idled, 0});
        if (at.stalls < MAX_STALLS) step(s, vertex, (state){SENDER, at.sent, at.buffered, at.idled, at.stalls + 1});
    }
}

static void report(int buffer) {
    search s = {NULL, buffer};
    check(muller_game_new(&s.game));
    const muller_vertex start = discover(&s, (state){SENDER, 0, 0, 0, 0});
    muller_player winner;
    size_t count;
    for (;;) {
        muller_vertex next;
        check(muller_game_explore(s.game, start, NULL, &winner, &next, 1, &count));
        if (winner != MULLER_UNDECIDED) break;
        expand(&s, next);
        check(muller_game_set_open(s.game, next, false));
    }
    check(muller_game_vertex_count(s.game, &count));
    printf("buffer of %d: %s (%zu states)\n", buffer,
           winner == SENDER ? "the sender can deliver every frame" : "the receiver can force an overflow", count);
    muller_game_free(s.game);
}

int main(void) {
    for (int buffer = 1; buffer <= MAX_BUFFER; buffer++) report(buffer);
    return EXIT_SUCCESS;
}

/* Symbolic games, over a host whose handles are places in a table of bit masks. */
#include "check.h"

#define PLACES 256

typedef struct {
    unsigned masks[PLACES];
    bool live[PLACES];
    /* The operation that finds this at 0 fails. */
    long calls_left;
} host;

static muller_set make(host *sets, unsigned mask) {
    muller_set set = 0;
    while (sets->live[set]) CHECK(++set < PLACES);
    sets->masks[set] = mask;
    sets->live[set] = true;
    return set;
}

static unsigned mask_of(void *sets, muller_set set) {
    CHECK(set < PLACES && ((host *)sets)->live[set]);
    return ((host *)sets)->masks[set];
}

static void release(void *sets, muller_set set) {
    mask_of(sets, set);
    ((host *)sets)->live[set] = false;
}

static int answer(void *sets, unsigned mask, muller_set *out) {
    *out = PLACES;
    if (((host *)sets)->calls_left-- == 0) return 42;
    *out = make(sets, mask);
    return 0;
}

static int unite(void *sets, muller_set a, muller_set b, muller_set *out) {
    return answer(sets, mask_of(sets, a) | mask_of(sets, b), out);
}

static int intersect(void *sets, muller_set a, muller_set b, muller_set *out) {
    return answer(sets, mask_of(sets, a) & mask_of(sets, b), out);
}

static int subtract(void *sets, muller_set a, muller_set b, muller_set *out) {
    return answer(sets, mask_of(sets, a) & ~mask_of(sets, b), out);
}

static int is_empty(void *sets, muller_set a, bool *out) {
    *out = mask_of(sets, a) == 0;
    return ((host *)sets)->calls_left-- == 0 ? 42 : 0;
}

/* Player 0 goes from state 0 to 1 or 2, which lead back. Player 1 stays at 3 or goes to 0. */
static int force(void *sets, muller_player player, muller_set targets, muller_set among, muller_set *out) {
    static const unsigned successors[] = {6, 1, 1, 9}, owners[] = {0, 1, 1, 1};
    unsigned forced = 0;
    for (unsigned state = 0; state < 4; state++) {
        unsigned good = successors[state] & mask_of(sets, targets);
        if (owners[state] == player ? good != 0 : good == successors[state]) forced |= 1u << state;
    }
    return answer(sets, forced & mask_of(sets, among), out);
}

static const muller_set_operations TABLE = {sizeof TABLE, unite, intersect, subtract, is_empty, force, release};

/* The host's own sets: handle m is the mask m. */
static void begin(host *sets, long calls) {
    memset(sets, 0, sizeof *sets);
    for (unsigned mask = 0; mask < 16; mask++) make(sets, mask);
    sets->calls_left = calls;
}

static void end(const host *sets) {
    for (size_t set = 0; set < PLACES; set++) CHECK(sets->live[set] == (set < 16));
}

/* Reads and releases a set that the library has handed over. */
static unsigned taken(host *sets, muller_set set) {
    unsigned mask = mask_of(sets, set);
    release(sets, set);
    return mask;
}

/* A call that meets the failing operation has changed nothing, so it can be made again. */
#define RETRIED(call)                                                                                   \
    do {                                                                                                \
        bool armed = sets.calls_left >= 0;                                                              \
        muller_status first = (call);                                                                   \
        if (armed && sets.calls_left < 0) {                                                             \
            FAILS(first, MULLER_ERROR_OPERATION, "returned 42");                                        \
            first = (call);                                                                             \
        }                                                                                               \
        OK(first);                                                                                      \
    } while (0)

/* Tells whether an operation failed. */
static bool play(long calls) {
    host sets;
    muller_symbolic *game;
    muller_symbolic_solution *solution, *verdict;
    muller_symbolic_strategy *strategy, *copy;
    muller_formula *formula;
    muller_set set, into;
    muller_player player;
    muller_colour core[2];
    size_t count, rules, next;

    begin(&sets, calls);
    RETRIED(muller_symbolic_new(&TABLE, &sets, 15, &game));
    RETRIED(muller_symbolic_set_colour(game, 1, 0));
    RETRIED(muller_symbolic_set_colour(game, 1, 2));
    RETRIED(muller_symbolic_set_colour(game, 2, 4));
    OK(muller_formula_parse("Inf(1) & Inf(2)", &formula));
    OK(muller_symbolic_set_formula(game, formula));
    muller_formula_free(formula);
    RETRIED(muller_symbolic_solve(game, NULL, &solution));
    RETRIED(muller_symbolic_solution_region(solution, 1, &set));
    CHECK(taken(&sets, set) == 8);
    RETRIED(muller_symbolic_solution_strategy(solution, 0, NULL, &strategy));
    muller_symbolic_solution_free(solution);

    RETRIED(muller_symbolic_strategy_new(game, 0, &copy));
    OK(muller_symbolic_strategy_memory_count(strategy, &count));
    CHECK(count == 2);
    for (size_t memory = 0; memory < count; memory++) {
        OK(muller_symbolic_strategy_rule_count(strategy, memory, &rules));
        for (size_t index = 0; index < rules; index++) {
            RETRIED(muller_symbolic_strategy_rule(strategy, memory, index, &set, &into, &next));
            RETRIED(muller_symbolic_strategy_add_rule(copy, memory, set, into, next));
            CHECK(taken(&sets, set) && taken(&sets, into));
        }
    }
    RETRIED(muller_symbolic_verify(game, copy, 7, NULL));
    muller_symbolic_strategy_free(copy);

    RETRIED(muller_symbolic_set_start(game, 8));
    RETRIED(muller_symbolic_solve(game, NULL, &verdict));
    muller_symbolic_free(game);
    OK(muller_symbolic_solution_winner(verdict, &player));
    RETRIED(muller_symbolic_solution_core(verdict, NULL, MULLER_ALL_CANDIDATES, NULL, NULL, 0, &count));
    long before = sets.calls_left;
    OK(muller_symbolic_solution_core(verdict, NULL, MULLER_ALL_CANDIDATES, NULL, core, count, &count));
    CHECK(player == 1 && count == 1 && core[0] == 2 && sets.calls_left == before);
    const muller_colour candidates[] = {2, 7};
    RETRIED(muller_symbolic_solution_core(verdict, candidates, 1, NULL, core, COUNT(core), &count));
    CHECK(count == 0);
    FAILS(muller_symbolic_solution_core(verdict, candidates, 2, NULL, core, COUNT(core), &count),
          MULLER_ERROR_INVALID_ARGUMENT, "candidates[1] = 7");
    muller_symbolic_solution_free(verdict);

    const unsigned states[] = {1, 2, 1, 4}, answers[] = {2, 7, 4, 7};
    for (size_t step = 0; step < COUNT(states); step++) {
        OK(muller_symbolic_strategy_memory(strategy, &count));
        RETRIED(muller_symbolic_strategy_next(strategy, states[step], &into));
        CHECK(count == step / 2 && taken(&sets, into) == answers[step]);
    }
    OK(muller_symbolic_strategy_reset(strategy));
    OK(muller_symbolic_strategy_player(strategy, &player));
    CHECK(player == 0);
    muller_symbolic_strategy_free(strategy);
    end(&sets);
    return sets.calls_left < 0;
}

static void tables(void) {
    host sets;
    muller_symbolic *game = NULL;
    struct muller_set_operations broken = TABLE;
    struct {
        muller_set_operations known;
        void *later;
    } longer = {TABLE, NULL};
    size_t *only_size = malloc(sizeof *only_size);

    begin(&sets, -1);
    REFUSES_NULL(muller_symbolic_new(NULL, &sets, 15, &game), "operations");
    REFUSES_NULL(muller_symbolic_new(&TABLE, &sets, 15, NULL), "out");
    *only_size = sizeof *only_size;
    FAILS(muller_symbolic_new((void *)only_size, &sets, 15, &game), MULLER_ERROR_INVALID_ARGUMENT, "size");
    free(only_size);
#define WITHOUT(member)     \
    broken = TABLE;         \
    broken.member = NULL;   \
    REFUSES_NULL(muller_symbolic_new(&broken, &sets, 15, &game), "operations->" #member)
    WITHOUT(unite);
    WITHOUT(intersect);
    WITHOUT(subtract);
    WITHOUT(is_empty);
    WITHOUT(force);
    WITHOUT(release);
    CHECK(!game);
    longer.known.size = sizeof longer;
    OK(muller_symbolic_new(&longer.known, &sets, 15, &game));
    muller_symbolic_free(game);
    end(&sets);
}

static void misuse(void) {
    host sets, others;
    muller_symbolic *game, *other;
    muller_symbolic_solution *solution;
    muller_symbolic_strategy *strategy;
    muller_set set;
    muller_player player;
    size_t count;

    begin(&sets, -1);
    begin(&others, -1);
    OK(muller_symbolic_new(&TABLE, &sets, 15, &game));
    OK(muller_symbolic_new(&TABLE, &others, 15, &other));
    FAILS(muller_symbolic_solve(game, NULL, &solution), MULLER_ERROR_INVALID_ARGUMENT, "no condition");
    REFUSES_NULL(muller_symbolic_set_formula(game, NULL), "formula");
    REFUSES_NULL(muller_symbolic_set_colour(NULL, 0, 2), "symbolic");
    FAILS(muller_symbolic_set_start(game, 0), MULLER_ERROR_INVALID_ARGUMENT, "empty");
    OK(muller_symbolic_set_colour(game, 0, 2));
    OK(muller_symbolic_set_safety(game, 0));
    OK(muller_symbolic_solve(game, NULL, &solution));
    OK(muller_symbolic_solution_region(solution, 0, &set));
    CHECK(taken(&sets, set) == 13);
    FAILS(muller_symbolic_solution_region(solution, 2, &set), MULLER_ERROR_INVALID_ARGUMENT, "player = 2");
    REFUSES_NULL(muller_symbolic_solution_region(solution, 0, NULL), "out");
    FAILS(muller_symbolic_solution_winner(solution, &player), MULLER_ERROR_INVALID_ARGUMENT, "no start");

    OK(muller_symbolic_solution_strategy(solution, 0, NULL, &strategy));
    FAILS(muller_symbolic_strategy_next(strategy, 2, &set), MULLER_ERROR_ILLEGAL_STEP, "no rule");
    FAILS(muller_symbolic_strategy_rule_count(strategy, 1, &count), MULLER_ERROR_INVALID_ARGUMENT, "memory = 1");
    FAILS(muller_symbolic_strategy_add_rule(strategy, 2, 1, 1, 0), MULLER_ERROR_INVALID_ARGUMENT, "memory = 2");
    REFUSES_NULL(muller_symbolic_strategy_rule(strategy, 0, 0, &set, NULL, &count), "into");
    FAILS(muller_symbolic_verify(other, strategy, 13, NULL), MULLER_ERROR_INVALID_ARGUMENT, "another host");
    OK(muller_symbolic_set_reachability(game, 0));
    FAILS(muller_symbolic_verify(game, strategy, 13, NULL), MULLER_ERROR_REJECTED, "rule 0 of memory state 0");

    muller_symbolic_strategy_free(strategy);
    muller_symbolic_solution_free(solution);
    muller_symbolic_free(game);
    muller_symbolic_free(other);
    muller_symbolic_free(NULL);
    end(&sets);
    end(&others);
}

int main(void) {
    long calls = 0;
    while (play(calls)) calls++;
    CHECK(calls > 100);
    tables();
    misuse();
    return 0;
}

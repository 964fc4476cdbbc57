/*
 * muller: solves two-player games on graphs.                 SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * This file is generated from src/capi. These conventions hold for every function:
 *
 * Errors     A call that can fail returns a muller_status. On failure it writes no output and leaves
 *            its handles as they were, and muller_last_error() says what was wrong. Every pointer is
 *            checked for NULL (MULLER_ERROR_NULL_POINTER), every index and constant for range
 *            (MULLER_ERROR_INVALID_ARGUMENT), and a call that allocates can give
 *            MULLER_ERROR_OUT_OF_MEMORY. Each function lists the errors that it has beyond these.
 *            Losing a game is a result, not an error.
 * Ownership  A handle written to an `out` argument is the caller's, until its `_free` function, which
 *            accepts NULL. No handle depends on another staying alive. Arrays and strings that are
 *            passed in are copied; strings that are handed out say how long they live.
 * Arrays     An array is a pointer and a count, and (NULL, 0) is valid. A function that fills an array
 *            takes (out, capacity, count): (NULL, 0) asks for the count alone, and any other capacity
 *            below the count gives MULLER_ERROR_BUFFER_TOO_SMALL. Outputs must not overlap each other
 *            or an input.
 * Text       Strings are UTF-8 and end in NUL. Paths are the system's bytes, or UTF-8 on Windows.
 * Options    Wherever a `const muller_options *` is taken, NULL means the defaults.
 * Threads    Calls that take a handle as `const` may share it between threads. Any other call needs
 *            that handle to itself, and so a callback must not use the handle that is being worked on.
 * Cost       Constant time, unless the function says otherwise.
 */

#ifndef MULLER_H
#define MULLER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h>

/**
 * The version of this header. `muller_version` gives that of the library that was loaded.
 */
#define MULLER_VERSION "1.2.0"
#define MULLER_VERSION_MAJOR 1
#define MULLER_VERSION_MINOR 2
#define MULLER_VERSION_PATCH 0

/**
 * The version as one number that grows with each release: 1.2.3 is 1002003.
 */
#define MULLER_VERSION_NUMBER \
  (MULLER_VERSION_MAJOR * 1000000 + MULLER_VERSION_MINOR * 1000 + MULLER_VERSION_PATCH)

/**
 * The most vertices that a game can have.
 */
#define MULLER_MAX_VERTICES 2147483646

/**
 * The most edges that a game can have.
 */
#define MULLER_MAX_EDGES 4294967293

/**
 * The count that goes with NULL, to make everything a candidate for a core.
 */
#define MULLER_ALL_CANDIDATES 4294967295

/**
 * Stands where there is no winning set.
 */
#define MULLER_NO_SET 4294967295

/**
 * Stands where there is no edge.
 */
#define MULLER_NO_EDGE 4294967295

/**
 * Candidates that the winner needs: she wins if she concedes all the others, and loses without any one of these. It
 * never changes.
 */
typedef struct muller_core muller_core;

/**
 * The derivatives G_k of an arena and their forest. It never changes, outlives its game, and can be read from many
 * threads.
 *
 * G_0 has only player 0's edges. F_k holds the vertices of player 1 that have no edge in G_(k-1) and whose
 * successors all lie in one other component of it, and G_k adds their edges.
 */
typedef struct muller_derivatives muller_derivatives;

/**
 * The part of a game in which a vertex is won: every move of the loser, and the moves that the winner needs. It
 * stops where a play ends, and never changes.
 */
typedef struct muller_evidence muller_evidence;

/**
 * An Emerson-Lei condition: a positive Boolean formula over `Inf` and `Fin` of colours.
 *
 * Free each one with `muller_formula_free`. Unless a function says otherwise, its cost is linear in the
 * formulas that it reads or makes.
 */
typedef struct muller_formula muller_formula;

/**
 * An arena with a winning condition, built piece by piece.
 */
typedef struct muller_game muller_game;

/**
 * A play: a stem, and then a loop for ever. Each vertex is listed beside the edge that leaves it. It never changes.
 *
 * A play that ends, at a dead end or a deciding colour, has no loop, and its last vertex has no edge.
 */
typedef struct muller_lasso muller_lasso;

/**
 * A controller as a minimised machine that knows vertices by their ids, and needs no game. It never changes.
 *
 * It starts in state 0, and gives the controller's moves in every play. It does not notice a step that no play takes.
 */
typedef struct muller_machine muller_machine;

/**
 * A controller as a finite machine that reads vertices and writes moves. It never changes.
 *
 * Its states are numbered from 0, and it starts in state 0. It has a transition for
 * each step that a play can take.
 */
typedef struct muller_mealy muller_mealy;

/**
 * Choices for the calls that take them. A call that is given options can also fail with
 * `MULLER_ERROR_TIMEOUT`, `MULLER_ERROR_INTERRUPTED` or `MULLER_ERROR_OVER_BUDGET`, and may then be tried again.
 */
typedef struct muller_options muller_options;

/**
 * The games of one input, in order. A HOA or PGSolver stream can hold several.
 */
typedef struct muller_reader muller_reader;

/**
 * The strongly connected components of a growing graph, and a topological order of them: ISCCM(m, k).
 *
 * It needs no game. Self-loops and repeated edges are allowed.
 */
typedef struct muller_scc muller_scc;

/**
 * The winners of a game as it was when solved. It never changes, outlives its game, and can be read from
 * many threads.
 */
typedef struct muller_solution muller_solution;

/**
 * A controller that wins for one player from every vertex of that player's region. It is told each vertex of a
 * play and answers with a move.
 */
typedef struct muller_strategy muller_strategy;

/**
 * A game over the host's own sets of states, such as BDDs.
 *
 * Any call on it, on its solutions or on its strategies may run the host's operations, and so fail with
 * `MULLER_ERROR_OPERATION`. Threads may share these handles only as far as the operations allow that.
 */
typedef struct muller_symbolic muller_symbolic;

/**
 * The regions of a symbolic game as it was when solved. It never changes, and outlives its game.
 */
typedef struct muller_symbolic_solution muller_symbolic_solution;

/**
 * Memory states, each with an ordered list of rules "from this set, move into that one, and go to that memory state".
 *
 * A play begins in memory state 0. In each step the first rule that holds the current state applies, whoever is to
 * move. A play of a reachability or safety game is over when it sees the colour, so no rule applies there.
 * Free it with `muller_symbolic_strategy_free`.
 */
typedef struct muller_symbolic_strategy muller_symbolic_strategy;

/**
 * A string that the library made: a name, or a whole file. It never changes.
 */
typedef struct muller_text muller_text;

/**
 * Whether player 0 can hold a winning set or a whole arena, and if not, why. It never changes.
 */
typedef struct muller_witness muller_witness;

/**
 * What became of a call: `MULLER_OK` or a `MULLER_ERROR_` constant. Later versions may add errors.
 */
typedef int muller_status;

/**
 * A vertex, numbered from 0 in order of creation.
 */
typedef uint32_t muller_vertex;

/**
 * Who wins at a vertex with no successor: a `MULLER_DEAD_ENDS_` constant.
 */
typedef int muller_dead_ends;

/**
 * The kind of a game's condition: a `MULLER_CONDITION_` constant. Later versions may add kinds.
 */
typedef int muller_condition_kind;

/**
 * Which algorithm decides connectivity: a `MULLER_ALGORITHM_` constant. All but the first are the paper's.
 * They run inside Horn's algorithm, on explicit games only.
 */
typedef int muller_algorithm;

/**
 * Returns nonzero to stop the running call. It must not throw or `longjmp`.
 */
typedef int (*muller_terminate_callback)(void *data);

/**
 * Is told that `done` units of a phase are finished, out of `total`, which is 0 if it is not known.
 *
 * `phase` is for a person to read, may change between versions, and lives until the callback returns.
 * The callback must not throw or `longjmp`.
 */
typedef void (*muller_progress_callback)(void *data,
                                         const char *phase,
                                         uint64_t done,
                                         uint64_t total);

/**
 * Player 0 wants the condition to hold, and player 1 opposes.
 */
typedef uint8_t muller_player;

/**
 * A file format for games: a `MULLER_FORMAT_` constant.
 */
typedef int muller_format;

/**
 * How priorities are read: a `MULLER_PARITY_` constant.
 */
typedef int muller_parity;

/**
 * A vertex's rank in a parity game. Gaps between priorities cost nothing.
 */
typedef uint64_t muller_priority;

/**
 * A mark on vertices and edges. Any number will do: memory follows how many colours are used.
 *
 * A step of a play carries the colours of its edge and those of the edge's source. A game has colours,
 * priorities or winning sets, never two of them.
 */
typedef uint32_t muller_colour;

/**
 * What the members of a core are: a `MULLER_CORE_` constant.
 */
typedef int muller_core_kind;

/**
 * A node of the forest: a component of some derivative. The leaves come first, numbered as their vertices.
 */
typedef uint32_t muller_node;

/**
 * The kind of a term in a formula: a `MULLER_TERM_` constant. Later versions may add kinds.
 */
typedef int muller_term_kind;

/**
 * The classes that a list of winning sets belongs to: `MULLER_CLASS_` bits, of which later versions may add more.
 *
 * A repeated set counts once, and the empty set not at all.
 */
typedef int muller_classes;

/**
 * A kind of elementary step: one of the `MULLER_COUNTER_` constants.
 */
typedef int muller_counter;

/**
 * What Horn's algorithm did with a winning set: one of the `MULLER_FATE_` constants.
 */
typedef int muller_fate;

/**
 * What a witness shows: a `MULLER_REASON_` constant. Where several apply, it is the lowest.
 */
typedef int muller_reason;

/**
 * The host's handle for a set of states. It may have any value, 0 too.
 */
typedef uintptr_t muller_set;

/**
 * What a host lends to a symbolic game. No member may be NULL, throw or `longjmp`.
 *
 * An operation returns 0, or anything else to make the running call fail with `MULLER_ERROR_OPERATION`; its output is
 * then ignored. It runs on the calling thread. The library releases each set that an operation writes exactly once,
 * unless it hands it to the host. Sets that the host passes in stay the host's; the library takes its own by
 * `unite(a, a)`.
 */
typedef struct muller_set_operations {
  /**
   * `sizeof(muller_set_operations)`, so that optional members can follow in later versions.
   */
  size_t size;
  /**
   * The states that are in `a` or in `b`.
   */
  int (*unite)(void *host, muller_set a, muller_set b, muller_set *out);
  /**
   * The states that are in both.
   */
  int (*intersect)(void *host, muller_set a, muller_set b, muller_set *out);
  /**
   * The states of `a` that are not in `b`.
   */
  int (*subtract)(void *host, muller_set a, muller_set b, muller_set *out);
  /**
   * Whether `a` has no state.
   */
  int (*is_empty)(void *host, muller_set a, bool *out);
  /**
   * The states of `among` from which the player can make sure that the next state is a target. Who is stuck loses.
   * From every other state of `among`, the opponent must be able to make sure that it is no target.
   */
  int (*force)(void *host,
               muller_player player,
               muller_set targets,
               muller_set among,
               muller_set *out);
  /**
   * Takes back a set that an operation wrote.
   */
  void (*release)(void *host, muller_set set);
} muller_set_operations;

/**
 * The call succeeded.
 */
#define MULLER_OK 0

/**
 * A pointer that must be given is NULL.
 */
#define MULLER_ERROR_NULL_POINTER 1

/**
 * An argument is out of range: an unknown vertex, say, or a player other than 0 and 1.
 */
#define MULLER_ERROR_INVALID_ARGUMENT 2

/**
 * The array to fill is too short.
 */
#define MULLER_ERROR_BUFFER_TOO_SMALL 3

/**
 * The call belongs to another kind of condition than the game has.
 */
#define MULLER_ERROR_MIXED_CONDITIONS 4

/**
 * The algorithm, the format or this build of the library does not cover the game.
 */
#define MULLER_ERROR_UNSUPPORTED 5

/**
 * A file is not well formed. The message reads `FILE:LINE:COLUMN: what is wrong`.
 */
#define MULLER_ERROR_PARSE 6

/**
 * A file could not be read or written.
 */
#define MULLER_ERROR_IO 7

/**
 * The system refused an allocation.
 */
#define MULLER_ERROR_OUT_OF_MEMORY 8

/**
 * The call needs more than `muller_options_set_memory_budget` allows.
 */
#define MULLER_ERROR_OVER_BUDGET 9

/**
 * The input or the result passes a stated limit.
 */
#define MULLER_ERROR_LIMIT 10

/**
 * The time given by `muller_options_set_timeout` has passed.
 */
#define MULLER_ERROR_TIMEOUT 11

/**
 * The callback of `muller_options_set_terminate` asked to stop.
 */
#define MULLER_ERROR_INTERRUPTED 12

/**
 * A controller was told a step that no play under its strategy takes.
 */
#define MULLER_ERROR_ILLEGAL_STEP 13

/**
 * A certificate does not prove its claim. The message names the vertex or set at fault.
 */
#define MULLER_ERROR_REJECTED 14

/**
 * A fault in this library. Free the handles that the call could change; all others stay valid.
 */
#define MULLER_ERROR_INTERNAL 15

/**
 * One of the host's operations on sets failed. The message names it and what it returned.
 */
#define MULLER_ERROR_OPERATION 16

/**
 * Stands where there is no vertex.
 */
#define MULLER_NO_VERTEX UINT32_MAX

/**
 * Player 1 wins at every dead end. The default.
 */
#define MULLER_DEAD_ENDS_PLAYER_ONE_WINS 0

/**
 * The owner of a dead end loses there.
 */
#define MULLER_DEAD_ENDS_STUCK_LOSES 1

/**
 * A list of winning sets. A new game has the empty list.
 */
#define MULLER_CONDITION_EXPLICIT 0

/**
 * A priority on each vertex.
 */
#define MULLER_CONDITION_PARITY 1

/**
 * Colours, and a formula over those seen infinitely often.
 */
#define MULLER_CONDITION_EMERSON_LEI 2

/**
 * Player 0 wins by seeing a colour.
 */
#define MULLER_CONDITION_REACHABILITY 3

/**
 * Player 0 wins by never seeing a colour.
 */
#define MULLER_CONDITION_SAFETY 4

/**
 * The fastest one for the game's condition. The default.
 */
#define MULLER_ALGORITHM_AUTO 0

/**
 * DFCG-M-K, in O((sqrt(|V1|) + 1) |E| + |V1|^2).
 */
#define MULLER_ALGORITHM_SPARSE 1

/**
 * DFCG, for dense arenas.
 */
#define MULLER_ALGORITHM_DENSE 2

/**
 * The O(|V| |E|) baseline.
 */
#define MULLER_ALGORITHM_QUADRATIC 3

/**
 * The O(|V|^2 (|V| + |E|)) baseline.
 */
#define MULLER_ALGORITHM_BRUTE_FORCE 4

/**
 * In place of a winner: it depends on how the game is finished. Only `muller_game_decide`, `muller_game_explore`,
 * `muller_game_known` and `muller_game_assumed_winner` write it.
 */
#define MULLER_UNDECIDED 2

/**
 * For writing: the format that the path's extension names, or else the one made for the game's condition.
 */
#define MULLER_FORMAT_AUTO 0

/**
 * `.muller`, for explicit Muller games.
 */
#define MULLER_FORMAT_MULLER 1

/**
 * PGSolver's, for parity games: `.pg` or `.gm`.
 */
#define MULLER_FORMAT_PGSOLVER 2

/**
 * The Hanoi Omega-Automata format, `.hoa`: Spot's arenas and, for reading, SYNTCOMP's extended HOA.
 */
#define MULLER_FORMAT_HOA 3

/**
 * Player 0 wins if the highest priority seen infinitely often is even. The default.
 */
#define MULLER_PARITY_MAX_EVEN 0

/**
 * Player 0 wins if the highest priority seen infinitely often is odd.
 */
#define MULLER_PARITY_MAX_ODD 1

/**
 * Player 0 wins if the lowest priority seen infinitely often is even.
 */
#define MULLER_PARITY_MIN_EVEN 2

/**
 * Player 0 wins if the lowest priority seen infinitely often is odd.
 */
#define MULLER_PARITY_MIN_ODD 3

/**
 * Colours of the formula, priorities, or the numbers of winning sets. Each atom on a conceded colour becomes the
 * constant that favours the loser. A conceded priority gives the plays that it decides to the loser. A conceded
 * winning set is removed.
 */
#define MULLER_CORE_CONDITION 0

/**
 * Colours of edges. To concede one takes away the winner's edges that have it. With no edge left, she loses.
 */
#define MULLER_CORE_MOVES 1

/**
 * The numbers of edges, each of which is conceded alone in the same way. They need no colours.
 */
#define MULLER_CORE_EDGES 2

/**
 * Stands for "no node".
 */
#define MULLER_NO_NODE UINT32_MAX

/**
 * `t`: holds on every infinite play.
 */
#define MULLER_TERM_TRUE 0

/**
 * `f`: holds on none.
 */
#define MULLER_TERM_FALSE 1

/**
 * `Inf(c)`: infinitely many steps have the colour.
 */
#define MULLER_TERM_INF 2

/**
 * `Fin(c)`: finitely many steps have the colour.
 */
#define MULLER_TERM_FIN 3

/**
 * `Inf(!c)`: infinitely many steps lack the colour.
 */
#define MULLER_TERM_INF_NOT 4

/**
 * `Fin(!c)`: finitely many steps lack the colour.
 */
#define MULLER_TERM_FIN_NOT 5

/**
 * Both of the two formulas before it hold.
 */
#define MULLER_TERM_AND 6

/**
 * One of the two formulas before it holds.
 */
#define MULLER_TERM_OR 7

/**
 * The steps of all kinds.
 */
#define MULLER_COUNTER_TOTAL 0

/**
 * An edge was stored or followed.
 */
#define MULLER_COUNTER_EDGE_TRAVERSALS 1

/**
 * Two vertices were tested for lying in one component.
 */
#define MULLER_COUNTER_COMPONENT_TESTS 2

/**
 * Two components were joined.
 */
#define MULLER_COUNTER_MERGES 3

/**
 * A vertex was set up, examined, set aside by a search, or moved or relabelled in the order.
 */
#define MULLER_COUNTER_VERTEX_VISITS 4

/**
 * An entry of one of the dense algorithm's tables was set up or scanned.
 */
#define MULLER_COUNTER_TABLE_ENTRIES 5

/**
 * A winning set, or one of its vertices, was compared with another winning set.
 */
#define MULLER_COUNTER_SUBSET_TESTS 6

/**
 * Each winning set has a vertex that is in no other.
 */
#define MULLER_CLASS_FULLY_SEPARATED 1

/**
 * Of any two winning sets, one contains the other.
 */
#define MULLER_CLASS_LINEAR 2

/**
 * No winning set contains another.
 */
#define MULLER_CLASS_ANTI_CHAIN 4

/**
 * It equals an earlier set, the cause.
 */
#define MULLER_FATE_REPEATED 0

/**
 * It meets a region that player 0 has already won. The step's vertex is one that they share.
 */
#define MULLER_FATE_REMOVED 1

/**
 * It is empty, or the step's vertex has no successor in it, or the vertex added for the cause has none.
 */
#define MULLER_FATE_NOT_SUBGAME 2

/**
 * Player 1 can keep the play away from one of its vertices.
 */
#define MULLER_FATE_NOT_FORCED_CONNECTED 3

/**
 * It is forced-connected and player 1 cannot leave it. The step's vertices are its attractor, won by player 0.
 */
#define MULLER_FATE_TRAP 4

/**
 * It is forced-connected, and Horn's construction added a vertex that leads to its exits: the step's vertices.
 */
#define MULLER_FATE_CONSTRUCTED 5

/**
 * Player 0 holds the set: while player 1 stays in it, player 0 visits all of it again and again, or else wins
 * in a held subset.
 */
#define MULLER_REASON_HELD 0

/**
 * The set has no vertex.
 */
#define MULLER_REASON_EMPTY 1

/**
 * The witness's vertex has no successor in the set.
 */
#define MULLER_REASON_NO_SUCCESSOR 2

/**
 * Player 1 has no move from the witness's subset, which is held, to the rest of the set.
 */
#define MULLER_REASON_CLOSED_SUBSET 3

/**
 * Player 1 can avoid the witness's vertex for ever by keeping the play in the witness's trap.
 */
#define MULLER_REASON_TRAP 4

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * The message of this thread's last failed call, or "" if none has failed. Never NULL.
 *
 * It names the argument at fault and its value. The string is the library's, and lives until the thread's
 * next failure or its end. A call that succeeds leaves it as it is.
 */
const char *muller_last_error(void);

/**
 * The system's number for the cause of this thread's last failed call, such as `ENOENT`, or 0 if it has none.
 *
 * Only `MULLER_ERROR_IO` has one. On Windows it is a code of `GetLastError`.
 */
int muller_last_os_error(void);

/**
 * The name of a status as this header spells it, or "unknown status". The string lives for ever.
 */
const char *muller_status_name(muller_status status);

/**
 * The version of the library that was loaded, as in `MULLER_VERSION`. The string lives for ever.
 */
const char *muller_version(void);

/**
 * The version of the library that was loaded, as in `MULLER_VERSION_NUMBER`.
 */
uint32_t muller_version_number(void);

/**
 * Makes a game with no vertices. Free it with `muller_game_free`.
 */
muller_status muller_game_new(muller_game **out);

/**
 * Copies a game. Free the copy with `muller_game_free`.
 *
 * A game, its copies and its solutions share their storage. The first change to a part that is still
 * shared copies that part, in linear time.
 */
muller_status muller_game_clone(const muller_game *game,
                                muller_game **out);

/**
 * Frees a game. Its copies, solutions and controllers stay valid.
 */
void muller_game_free(muller_game *game);

/**
 * Marks the vertex where plays start, or none with `MULLER_NO_VERTEX`. Solving covers every vertex all the same.
 */
muller_status muller_game_set_start(muller_game *game,
                                    muller_vertex start);

/**
 * Gives the vertex where plays start, or `MULLER_NO_VERTEX`.
 */
muller_status muller_game_start(const muller_game *game, muller_vertex *out);

/**
 * Chooses who wins at a vertex with no successor.
 */
muller_status muller_game_set_dead_ends(muller_game *game, muller_dead_ends rule);

/**
 * Tells who wins at a vertex with no successor.
 */
muller_status muller_game_dead_ends(const muller_game *game, muller_dead_ends *out);

/**
 * Gives the kind of the winning condition.
 */
muller_status muller_game_condition_kind(const muller_game *game, muller_condition_kind *out);

/**
 * Names a vertex, for drawings, explanations and files. The empty name removes a name.
 *
 * Cost: amortised linear in the name.
 */
muller_status muller_game_set_name(muller_game *game, muller_vertex vertex, const char *name);

/**
 * Gives the name of a vertex, which is empty if it has none. Free it with `muller_text_free`.
 *
 * Cost: linear in the name.
 */
muller_status muller_game_name(const muller_game *game, muller_vertex vertex, muller_text **out);

/**
 * Gives the id by which files and the command line know a vertex.
 *
 * That is its id in the file that the game was read from, or its number in a game built by calls. A reader
 * may add helper vertices, which have no id: for those `has_id` becomes false and `out` 0.
 */
muller_status muller_game_id(const muller_game *game,
                             muller_vertex vertex,
                             bool *has_id,
                             uint64_t *out);

/**
 * Finds the vertex that has this `muller_game_id`, or `MULLER_NO_VERTEX`.
 *
 * Cost: logarithmic.
 */
muller_status muller_game_vertex_with_id(const muller_game *game, uint64_t id, muller_vertex *out);

/**
 * Makes the default options: `MULLER_ALGORITHM_AUTO` on the calling thread, with no limits and no callbacks.
 * Free them with `muller_options_free`.
 */
muller_status muller_options_new(muller_options **out);

/**
 * Frees options.
 */
void muller_options_free(muller_options *options);

/**
 * Chooses the algorithm.
 */
muller_status muller_options_set_algorithm(muller_options *options, muller_algorithm algorithm);

/**
 * Tests winning sets on up to this many threads, the caller's included; 0 counts as 1.
 *
 * The result is the same for any number, and no thread outlives the call.
 */
muller_status muller_options_set_threads(muller_options *options, size_t threads);

/**
 * Ends each call with `MULLER_ERROR_TIMEOUT` once it has run for this many seconds of wall time.
 *
 * `INFINITY`, the default, means no limit, and 0 ends a call at once. A negative number or NaN is invalid.
 */
muller_status muller_options_set_timeout(muller_options *options,
                                         double seconds);

/**
 * Ends each call with `MULLER_ERROR_OVER_BUDGET` before its arrays grow by more than this many bytes.
 *
 * What the game held before the call does not count. `SIZE_MAX`, the default, means no limit.
 */
muller_status muller_options_set_memory_budget(muller_options *options,
                                               size_t bytes);

/**
 * Ends a call with `MULLER_ERROR_LIMIT` if it would unfold a controller into more memory states than this.
 *
 * The default is 100,000. It bounds Mealy machines and the certificates that contain one.
 */
muller_status muller_options_set_state_limit(muller_options *options,
                                             size_t states);

/**
 * Makes a reader refuse, with `MULLER_ERROR_PARSE`, a file that would get one of `muller_game_notes`.
 */
muller_status muller_options_set_strict(muller_options *options,
                                        bool strict);

/**
 * Makes a reader start the game at the vertex with this id, whatever the file says. If the file has no such
 * vertex, reading is `MULLER_ERROR_INVALID_ARGUMENT`.
 */
muller_status muller_options_set_start_id(muller_options *options,
                                          uint64_t id);

/**
 * Makes the PGSolver writer avoid what PGSolver, Oink or Spot would refuse. The winners stay the same.
 */
muller_status muller_options_set_portable(muller_options *options,
                                          bool portable);

/**
 * Makes a reader give a specification Moore semantics: in each step the controller sets its signals first.
 *
 * Reading is `MULLER_ERROR_UNSUPPORTED` for a game without signals, and for an arena in which the controller does
 * not move first. So is solving a specification that was read without this option.
 */
muller_status muller_options_set_moore(muller_options *options,
                                       bool moore);

/**
 * Makes a reader take the proposition with this name, which is copied, as an output, besides any that were named
 * before. That makes a specification of an automaton with no `controllable-AP:`.
 *
 * Reading is `MULLER_ERROR_INVALID_ARGUMENT` if no proposition has the name or the file names other outputs, and
 * `MULLER_ERROR_UNSUPPORTED` for a game without signals.
 */
muller_status muller_options_add_output(muller_options *options,
                                        const char *name);

/**
 * Bounds the search for a small machine or circuit, or for permissive edges. Its time is at most in proportion.
 *
 * The default is 10, and 0 takes the first that is found. The result does not depend on the clock.
 */
muller_status muller_options_set_effort(muller_options *options,
                                        size_t effort);

/**
 * Makes `muller_strategy_new_with_options` give a shield, which allows this many detours on the way to each goal.
 *
 * The default of 0 gives a controller that allows only its own moves. See `muller_strategy_allowed_edges`.
 */
muller_status muller_options_set_patience(muller_options *options,
                                          uint32_t detours);

/**
 * Ends each call with `MULLER_ERROR_INTERRUPTED` once `stop(data)` returns nonzero. NULL removes the callback.
 *
 * It is asked when the work begins and then many times a second, always on the thread that made the call.
 * `data` stays the caller's, and must be valid for as long as these options, or a controller made with
 * them, are used.
 */
muller_status muller_options_set_terminate(muller_options *options,
                                           muller_terminate_callback stop,
                                           void *data);

/**
 * Tells `report` of each new phase of a call, and of its progress many times a second. NULL removes the callback.
 *
 * It runs on the thread that made the call. `data` is held as by `muller_options_set_terminate`.
 */
muller_status muller_options_set_progress(muller_options *options,
                                          muller_progress_callback report,
                                          void *data);

/**
 * Leaves at least this many seconds between two rounds of callbacks, for callbacks that are slow to enter.
 *
 * The default is 0. The first round still comes when the work begins, but a short phase may go unreported.
 * A negative number or NaN is invalid.
 */
muller_status muller_options_set_callback_interval(muller_options *options,
                                                   double seconds);

/**
 * Finds the winner at every vertex. Free the solution with `muller_solution_free`.
 *
 * The game can still change afterwards. Solving again keeps every winner that growth cannot change, and tests only
 * the winning sets that a change can affect. That is quickest if the last solution is freed before the game is
 * changed, since storage that a solution still shares has to be copied.
 *
 * Errors: `MULLER_ERROR_INVALID_ARGUMENT` if a vertex is open;
 * `MULLER_ERROR_UNSUPPORTED` for one of the paper's algorithms on a game that is not explicit;
 * `MULLER_ERROR_LIMIT` if an algorithm's tables cannot fit.
 *
 * Cost: near-linear in the arena for one winning set, and polynomial for a list of them; linear for
 * reachability and safety; exponential at worst in the priorities or colours.
 */
muller_status muller_solve(muller_game *game,
                           const muller_options *options,
                           muller_solution **out);

/**
 * Tells whether player 0 can visit every vertex infinitely often, wherever the play starts.
 *
 * Only the arena counts, not the condition. An arena with no vertex or with a dead end is not forced-connected.
 *
 * Errors: `MULLER_ERROR_LIMIT` if an algorithm's tables cannot fit. Cost: near-linear with the default algorithm.
 */
muller_status muller_game_is_forced_connected(const muller_game *game,
                                              const muller_options *options,
                                              bool *out);

/**
 * Frees a solution. Its controllers stay valid.
 */
void muller_solution_free(muller_solution *solution);

/**
 * Gives a copy of the game as it was when solved, as `muller_game_clone` would have. Free it with `muller_game_free`.
 */
muller_status muller_solution_game(const muller_solution *solution,
                                   muller_game **out);

/**
 * Gives the number of vertices that the game had when solved.
 */
muller_status muller_solution_vertex_count(const muller_solution *solution, size_t *out);

/**
 * Tells who wins the plays that start at `vertex`. It fails for an undecided vertex of an unfinished game.
 */
muller_status muller_solution_winner(const muller_solution *solution,
                                     muller_vertex vertex,
                                     muller_player *out);

/**
 * Fills an array with the winner at each vertex. For an unfinished game it fails: use `muller_solution_region`.
 *
 * Cost: linear in the vertices.
 */
muller_status muller_solution_winners(const muller_solution *solution,
                                      muller_player *out,
                                      size_t capacity,
                                      size_t *count);

/**
 * Fills an array with the vertices that `player` wins, in increasing order.
 *
 * Cost: linear in the game's vertices.
 */
muller_status muller_solution_region(const muller_solution *solution,
                                     muller_player player,
                                     muller_vertex *out,
                                     size_t capacity,
                                     size_t *count);

/**
 * Gives the work of all calls that have solved, decided or explored this game, failed ones too.
 *
 * Each line has a name, a space and a decimal `uint64_t`, as in `solves 1`. The names may change between versions.
 * Free the text with `muller_text_free`.
 */
muller_status muller_game_statistics(const muller_game *game,
                                     muller_text **out);

/**
 * Gives the work of the solve, and since then of this solution's controllers, evidence and certificates.
 *
 * The text is as that of `muller_game_statistics`. Free it with `muller_text_free`.
 */
muller_status muller_solution_statistics(const muller_solution *solution,
                                         muller_text **out);

/**
 * Gives the names of the shortcuts that the solvers may take, one to a line. Free the text with `muller_text_free`.
 */
muller_status muller_options_techniques(muller_text **out);

/**
 * Does without the technique of this name, besides any that were named before, or without `all`.
 *
 * No winner changes. The names may change between versions, but an old one is still accepted. Any other is
 * `MULLER_ERROR_INVALID_ARGUMENT`.
 */
muller_status muller_options_switch_off(muller_options *options,
                                        const char *technique);

/**
 * The characters of a text, followed by a NUL. They live as long as the text. NULL if `text` is NULL.
 */
const char *muller_text_data(const muller_text *text);

/**
 * The length of a text in bytes, without the last NUL. 0 if `text` is NULL.
 */
size_t muller_text_size(const muller_text *text);

/**
 * Frees a text.
 */
void muller_text_free(muller_text *text);

/**
 * Makes room for this many more vertices and edges, which saves moving them as the game grows.
 *
 * Errors: `MULLER_ERROR_LIMIT`. Cost: at most linear in the arena.
 */
muller_status muller_game_reserve(muller_game *game, size_t vertices, size_t edges);

/**
 * Adds a vertex at which `owner` picks the next one, and gives its number.
 *
 * Errors: `MULLER_ERROR_LIMIT`. Cost: amortised constant.
 */
muller_status muller_game_add_vertex(muller_game *game, muller_player owner, muller_vertex *out);

/**
 * Adds one vertex for each owner, all or none. They are numbered from `*first` upwards.
 *
 * Errors: `MULLER_ERROR_LIMIT`. Cost: amortised linear in `count`.
 */
muller_status muller_game_add_vertices(muller_game *game,
                                       const muller_player *owners,
                                       size_t count,
                                       muller_vertex *first);

/**
 * Adds an edge. Self-loops and repeats are allowed. Edges are numbered from 0 in order of creation.
 *
 * Errors: `MULLER_ERROR_LIMIT`. Cost: amortised constant.
 */
muller_status muller_game_add_edge(muller_game *game, muller_vertex from, muller_vertex to);

/**
 * Adds the edges from `from[i]` to `to[i]`, all or none.
 *
 * Errors: `MULLER_ERROR_LIMIT`. Cost: amortised linear in `count`.
 */
muller_status muller_game_add_edges(muller_game *game,
                                    const muller_vertex *from,
                                    const muller_vertex *to,
                                    size_t count);

/**
 * Gives the number of vertices.
 */
muller_status muller_game_vertex_count(const muller_game *game, size_t *out);

/**
 * Gives the number of edges, repeats included.
 */
muller_status muller_game_edge_count(const muller_game *game, size_t *out);

/**
 * Tells who picks the next vertex at `vertex`.
 */
muller_status muller_game_owner(const muller_game *game, muller_vertex vertex, muller_player *out);

/**
 * Fills an array with the owner of each vertex.
 *
 * Cost: linear in the vertices.
 */
muller_status muller_game_owners(const muller_game *game,
                                 muller_player *out,
                                 size_t capacity,
                                 size_t *count);

/**
 * Gives the ends of the edge with this number.
 */
muller_status muller_game_edge(const muller_game *game,
                               size_t edge,
                               muller_vertex *from,
                               muller_vertex *to);

/**
 * Fills two arrays of the same capacity with the ends of all edges, in order of creation.
 *
 * Cost: linear in the edges.
 */
muller_status muller_game_edges(const muller_game *game,
                                muller_vertex *from,
                                muller_vertex *to,
                                size_t capacity,
                                size_t *count);

/**
 * Fills an array with the successors of `vertex`, in the order of its enabled edges.
 *
 * Cost: linear in the successors. The first call indexes all edges, in linear time.
 */
muller_status muller_game_successors(const muller_game *game,
                                     muller_vertex vertex,
                                     muller_vertex *out,
                                     size_t capacity,
                                     size_t *count);

/**
 * Says whether `vertex` may still gain edges. A vertex is closed unless it was opened or interned.
 *
 * A game with an open vertex is unfinished. `muller_solve` and the writers refuse it.
 */
muller_status muller_game_set_open(muller_game *game, muller_vertex vertex, bool open);

/**
 * Tells whether `vertex` may still gain edges.
 */
muller_status muller_game_is_open(const muller_game *game, muller_vertex vertex, bool *out);

/**
 * Fills an array with the open vertices, in increasing order.
 *
 * Cost: linear in the game's vertices.
 */
muller_status muller_game_open_vertices(const muller_game *game,
                                        muller_vertex *out,
                                        size_t capacity,
                                        size_t *count);

/**
 * Gives the vertex with the host's own `id`. If there is none yet, it is added: open, and owned by `owner`.
 * `is_new` may be NULL.
 *
 * All output shows the id, and `muller_game_id` gives it back. Vertices that were there before the first such call
 * keep their ids, and are found by them. Those that are later added without an id get unused ones, from 2^53 - 1
 * downwards.
 *
 * Cost: one look-up in a hash table.
 */
muller_status muller_game_intern(muller_game *game,
                                 uint64_t id,
                                 muller_player owner,
                                 muller_vertex *out,
                                 bool *is_new);

/**
 * As `muller_game_intern`, for `count` ids in their order: all of them, or none. `vertices` has room for the vertex of
 * each, or is NULL.
 *
 * A host that has run ahead by itself can then give one `muller_game_expand` all that it has found.
 */
muller_status muller_game_intern_ids(muller_game *game,
                                     const uint64_t *ids,
                                     size_t count,
                                     muller_player owner,
                                     muller_vertex *vertices);

/**
 * Gives the vertex of the host's state, which is `size` bytes long. If there is none yet, it is added: open, and owned
 * by `owner`. `is_new` may be NULL.
 *
 * States are equal if their bytes are, padding included, and may differ in length. The game keeps a copy. A new vertex
 * gets its id as one from `muller_game_add_vertex` does.
 *
 * Cost: one look-up in a hash table.
 */
muller_status muller_game_intern_state(muller_game *game,
                                       const void *state,
                                       size_t size,
                                       muller_player owner,
                                       muller_vertex *out,
                                       bool *is_new);

/**
 * Fills an array with the bytes of the state that `vertex` was interned for. `has_state` tells whether there is one,
 * and may be NULL. Without a state, `count` becomes 0.
 */
muller_status muller_game_state(const muller_game *game,
                                muller_vertex vertex,
                                bool *has_state,
                                uint8_t *out,
                                size_t capacity,
                                size_t *count);

/**
 * Gives `vertex` to `owner`. Like a new priority or new colours, that undoes no solving unless the vertex was decided.
 */
muller_status muller_game_set_owner(muller_game *game,
                                    muller_vertex vertex,
                                    muller_player owner);

/**
 * Adds the edges of `count` vertices and closes them: all of that, or nothing.
 *
 * `vertices[i]` has `degrees[i]` successors, whose ids lie end to end in the `edge_count` entries of `successors`.
 * They are interned, the new ones for player 0, and the edges are numbered in their order. Each of these may be NULL:
 * `owners` and `priorities`, with an entry to set for each of `vertices`; and `targets`, with room for the vertex of
 * each successor.
 *
 * Errors: `MULLER_ERROR_MIXED_CONDITIONS` for priorities in a game of another kind. Cost: linear in the arrays.
 */
muller_status muller_game_expand(muller_game *game,
                                 const muller_vertex *vertices,
                                 const muller_player *owners,
                                 const uint64_t *priorities,
                                 const size_t *degrees,
                                 size_t count,
                                 const uint64_t *successors,
                                 size_t edge_count,
                                 muller_vertex *targets);

/**
 * Tells who wins from `vertex` however the game is finished, or `MULLER_UNDECIDED` if that depends on the open vertices.
 *
 * Errors: as for `muller_solve`. Cost: two solves of the undecided vertices that `vertex` reaches, and none if its
 * winner is known. Once such calls have cost as much as solving all, it does that, and answers until the next change.
 */
muller_status muller_game_decide(muller_game *game,
                                 muller_vertex vertex,
                                 const muller_options *options,
                                 muller_player *winner);

/**
 * Tells who wins from `vertex`, if earlier calls have found that out and it still holds, or else `MULLER_UNDECIDED`.
 *
 * A host with its own queue need not expand a vertex whose winner is known.
 *
 * Cost: constant, once the changes since the last call are checked. It solves nothing.
 */
muller_status muller_game_known(muller_game *game,
                                muller_vertex vertex,
                                muller_player *winner);

/**
 * Fills an array with all vertices that `player` wins however the game is finished, in increasing order.
 *
 * Errors: as for `muller_solve`. Cost: two solves of the part that is undecided, and none if the game is unchanged.
 */
muller_status muller_game_decided(muller_game *game,
                                  muller_player player,
                                  const muller_options *options,
                                  muller_vertex *out,
                                  size_t capacity,
                                  size_t *count);

/**
 * As `muller_game_decide`, but cheap enough to call after every vertex, and with advice on what to expand.
 *
 * It may say `MULLER_UNDECIDED` until the game has grown by another half, but never once no open vertex is left.
 * While undecided, it writes between 1 and `capacity` open vertices to `next` on which the verdict may depend. They
 * come again until they are closed. With (NULL, 0) it suggests none and the host keeps its own order; `count` may
 * then be NULL too.
 *
 * Errors: as for `muller_solve`. Cost: over all calls on a game that only grows, that of a few solves.
 */
muller_status muller_game_explore(muller_game *game,
                                  muller_vertex start,
                                  const muller_options *options,
                                  muller_player *winner,
                                  muller_vertex *next,
                                  size_t capacity,
                                  size_t *count);

/**
 * As `muller_solve`, for a game that may have open vertices. Free the solution with `muller_solution_free`.
 *
 * Its regions are the decided vertices, and its controllers, evidence and certificate hold however the game is
 * finished. Asking it about an undecided vertex gives `MULLER_ERROR_INVALID_ARGUMENT`.
 *
 * Cost: as for `muller_game_decided`. An explicit game with open vertices is copied and solved twice.
 */
muller_status muller_game_solve_partially(muller_game *game,
                                          const muller_options *options,
                                          muller_solution **out);

/**
 * As `muller_game_solve_partially`, but the regions need hold only the vertices that `muller_game_known` knows. Free
 * the solution with `muller_solution_free`.
 *
 * Ask it for a counterexample once `muller_game_explore` has given its verdict. Plays keep to those regions.
 *
 * Cost: a pass over the vertices. A game that is finished, or whose condition lists its winning sets, is solved.
 */
muller_status muller_game_known_solution(muller_game *game,
                                         const muller_options *options,
                                         muller_solution **out);

/**
 * As `muller_game_verify`, for a certificate that may leave vertices undecided. It fills the array with those that
 * `player` is proved to win however the game is finished, in increasing order. The whole certificate is checked.
 */
muller_status muller_game_verify_region(const muller_game *game,
                                        const char *data,
                                        size_t size,
                                        const char *name,
                                        muller_player player,
                                        const muller_options *options,
                                        muller_vertex *out,
                                        size_t capacity,
                                        size_t *count);

/**
 * Disables the edge with this number, or enables it again.
 *
 * A disabled edge keeps its number, ends and colours. For all else the game behaves as if it were absent.
 */
muller_status muller_game_set_edge_enabled(muller_game *game,
                                           size_t edge,
                                           bool enabled);

/**
 * As `muller_game_set_edge_enabled`, for `count` edges: all of them, or none.
 */
muller_status muller_game_set_edges_enabled(muller_game *game,
                                            const size_t *edges,
                                            size_t count,
                                            bool enabled);

/**
 * Tells whether the edge with this number is enabled, as each new edge is.
 */
muller_status muller_game_is_edge_enabled(const muller_game *game, size_t edge, bool *out);

/**
 * Fills an array with the numbers of the disabled edges, in increasing order.
 *
 * Cost: linear in the game's edges.
 */
muller_status muller_game_disabled_edges(const muller_game *game,
                                         size_t *out,
                                         size_t capacity,
                                         size_t *count);

/**
 * Ends every play that comes to `vertex`, and gives it to `winner`, under any condition. `MULLER_UNDECIDED` takes
 * that back.
 *
 * The vertex's own edges, priority and colours then play no part, nor does it matter if it is open.
 */
muller_status muller_game_assume_winner(muller_game *game,
                                        muller_vertex vertex,
                                        muller_player winner);

/**
 * As `muller_game_assume_winner`, for `count` vertices: all of them, or none.
 */
muller_status muller_game_assume_winners(muller_game *game,
                                         const muller_vertex *vertices,
                                         size_t count,
                                         muller_player winner);

/**
 * Gives the winner that is assumed at `vertex`, or `MULLER_UNDECIDED` if there is none.
 */
muller_status muller_game_assumed_winner(const muller_game *game,
                                         muller_vertex vertex,
                                         muller_player *out);

/**
 * Fills an array with the vertices at which `winner` is assumed to win, in increasing order.
 *
 * Cost: linear in the game's vertices.
 */
muller_status muller_game_assumed_vertices(const muller_game *game,
                                           muller_player winner,
                                           muller_vertex *out,
                                           size_t capacity,
                                           size_t *count);

/**
 * Removes the winning sets, the priorities, the formula or the deciding colour. Afterwards a condition of any kind
 * can be stated.
 *
 * The arena, names, ids, colours, disabled edges and assumed winners stay. Colours play no part in an explicit or a
 * parity game.
 */
muller_status muller_game_clear_condition(muller_game *game);

/**
 * Adds a set that wins for player 0 when exactly its vertices are seen infinitely often.
 *
 * The vertices may come in any order, and more than once. Sets are numbered from 0 as they are added.
 *
 * Errors: `MULLER_ERROR_MIXED_CONDITIONS`, `MULLER_ERROR_LIMIT`. Cost: amortised linear in `count`.
 */
muller_status muller_game_add_winning_set(muller_game *game,
                                          const muller_vertex *vertices,
                                          size_t count);

/**
 * Adds `count` winning sets, all or none. They lie end to end in `vertices`, and set `i` has `sizes[i]` of them.
 *
 * Errors: as `muller_game_add_winning_set`. Cost: amortised linear in the two arrays.
 */
muller_status muller_game_add_winning_sets(muller_game *game,
                                           const muller_vertex *vertices,
                                           const size_t *sizes,
                                           size_t count);

/**
 * Removes every copy of the winning set with these vertices, and tells whether there was one.
 *
 * The vertices may come in any order, and more than once. Later sets move down in the numbering.
 *
 * Cost: the first two calls since a solve pass over the winning sets. Later ones take amortised time for `count` alone.
 */
muller_status muller_game_remove_winning_set(muller_game *game,
                                             const muller_vertex *vertices,
                                             size_t count,
                                             bool *removed);

/**
 * Gives the number of winning sets, repeated ones included.
 */
muller_status muller_game_winning_set_count(const muller_game *game, size_t *out);

/**
 * Fills an array with the vertices of the winning set with this number, each once, in no promised order.
 *
 * Cost: linear in the set.
 */
muller_status muller_game_winning_set(const muller_game *game,
                                      size_t set,
                                      muller_vertex *out,
                                      size_t capacity,
                                      size_t *count);

/**
 * Makes the game that `muller generate` writes. Free it with `muller_game_free`.
 *
 * `family` is "ladder", "merge", "triangle", "patches", "chain", "powerset", "nested" or "hub". The seed decides
 * the random choices and shuffles the vertices.
 *
 * Cost: near-linear in the game.
 */
muller_status muller_game_generate(const char *family,
                                   size_t size,
                                   uint64_t seed,
                                   const muller_options *options,
                                   muller_game **out);

/**
 * Reads the game in a file. Free it with `muller_game_free`.
 *
 * The content shows the format, the encoding and any gzip or bzip2 compression. Vertices are numbered by
 * increasing id, and `muller_game_id` gives the file's ids back. Of a stream this reads the first game; a
 * `muller_reader` reaches the others. `muller_game_notes` gives any doubts about the file.
 *
 * Errors: `MULLER_ERROR_IO`, `MULLER_ERROR_PARSE`, `MULLER_ERROR_LIMIT`, and `MULLER_ERROR_UNSUPPORTED` if
 * the file needs a feature that this build leaves out.
 *
 * Cost: near-linear in the text. The labels of extended HOA can take exponential time.
 */
muller_status muller_game_read_path(const char *path,
                                    const muller_options *options,
                                    muller_game **out);

/**
 * As `muller_game_read_path`, from `size` bytes. Messages call them `name`, or "<buffer>" if that is NULL.
 */
muller_status muller_game_read_buffer(const char *data,
                                      size_t size,
                                      const char *name,
                                      const muller_options *options,
                                      muller_game **out);

/**
 * As `muller_game_read_path`, from all that is left of a stream, which stays open. Messages call it `name`,
 * or "<stream>" if that is NULL.
 */
muller_status muller_game_read_stream(FILE *stream,
                                      const char *name,
                                      const muller_options *options,
                                      muller_game **out);

/**
 * Gives the doubts that the reader had about the game's file, such as that it looks cut short. Each is a line
 * `FILE:LINE:COLUMN: note: MESSAGE`, and a clean file gives the empty text. Free it with `muller_text_free`.
 *
 * Cost: constant.
 */
muller_status muller_game_notes(const muller_game *game,
                                muller_text **out);

/**
 * Says which of PGSolver, Oink and Spot would refuse the game as the PGSolver writer writes it under these
 * options, and why. The text is empty if all three read it. Free it with `muller_text_free`.
 *
 * Errors: `MULLER_ERROR_UNSUPPORTED` if the format cannot express the game. Cost: near-linear in the game.
 */
muller_status muller_game_portability_note(const muller_game *game,
                                           const muller_options *options,
                                           muller_text **out);

/**
 * Writes a game to a file, whole or not at all. A path that ends in `.gz` or `.bz2` is compressed.
 *
 * Errors: `MULLER_ERROR_UNSUPPORTED` if the format cannot express the game; `MULLER_ERROR_IO`, also for a
 * full disk. Cost: linear in the text.
 */
muller_status muller_game_write_path(const muller_game *game,
                                     muller_format format,
                                     const char *path,
                                     const muller_options *options);

/**
 * As `muller_game_write_path`, to a new text. Free it with `muller_text_free`.
 */
muller_status muller_game_write_buffer(const muller_game *game,
                                       muller_format format,
                                       const muller_options *options,
                                       muller_text **out);

/**
 * As `muller_game_write_path`, to a stream, which is flushed and stays open. After a failure the stream may
 * hold part of the text.
 */
muller_status muller_game_write_stream(const muller_game *game,
                                       muller_format format,
                                       FILE *stream,
                                       const muller_options *options);

/**
 * Loads a text file, such as a certificate, expanding and decoding it as `muller_game_read_path` does.
 * Free the text with `muller_text_free`.
 *
 * Errors: as `muller_game_read_path`. Cost: linear in the text.
 */
muller_status muller_text_read_path(const char *path,
                                    const muller_options *options,
                                    muller_text **out);

/**
 * As `muller_text_read_path`, from all that is left of a stream, which stays open.
 */
muller_status muller_text_read_stream(FILE *stream,
                                      const muller_options *options,
                                      muller_text **out);

/**
 * Writes a text to a file, whole or not at all. A path that ends in `.gz` or `.bz2` is compressed.
 *
 * Errors: `MULLER_ERROR_IO`, also for a full disk; `MULLER_ERROR_UNSUPPORTED` if this build leaves out the
 * compressor. Cost: linear in the text.
 */
muller_status muller_text_write_path(const muller_text *text,
                                     const char *path,
                                     const muller_options *options);

/**
 * As `muller_text_write_path`, to a stream, which is flushed and stays open. After a failure the stream may
 * hold part of the text.
 */
muller_status muller_text_write_stream(const muller_text *text,
                                       FILE *stream,
                                       const muller_options *options);

/**
 * Loads a file and finds its format. Free the reader with `muller_reader_free`.
 *
 * Errors: as `muller_game_read_path`. Cost: linear in the text.
 */
muller_status muller_reader_from_path(const char *path,
                                      const muller_options *options,
                                      muller_reader **out);

/**
 * As `muller_reader_from_path`, from a copy of `size` bytes. Messages call them `name`, or "<buffer>" if that is NULL.
 */
muller_status muller_reader_from_buffer(const char *data,
                                        size_t size,
                                        const char *name,
                                        const muller_options *options,
                                        muller_reader **out);

/**
 * As `muller_reader_from_path`, from all that is left of a stream, which is not used after this call.
 * Messages call it `name`, or "<stream>" if that is NULL.
 */
muller_status muller_reader_from_stream(FILE *stream,
                                        const char *name,
                                        const muller_options *options,
                                        muller_reader **out);

/**
 * Frees a reader. Its games stay valid.
 */
void muller_reader_free(muller_reader *reader);

/**
 * Gives the format that the content shows.
 */
muller_status muller_reader_format(const muller_reader *reader, muller_format *out);

/**
 * Tells whether another game follows. A new reader always has one.
 */
muller_status muller_reader_has_next(const muller_reader *reader, bool *out);

/**
 * Reads the next game. Free it with `muller_game_free`. A faulty game stays the next one, until it is skipped.
 *
 * Errors: `MULLER_ERROR_INVALID_ARGUMENT` if none is left, and those of `muller_game_read_path`. Cost: as there.
 */
muller_status muller_reader_next_game(muller_reader *reader,
                                      const muller_options *options,
                                      muller_game **out);

/**
 * As `muller_reader_next_game`, for a caller that wants no other: if more follow, the game gets a note.
 */
muller_status muller_reader_only_game(muller_reader *reader,
                                      const muller_options *options,
                                      muller_game **out);

/**
 * Passes over the next game without building it, whatever is wrong with it.
 *
 * Errors: `MULLER_ERROR_INVALID_ARGUMENT` if none is left. Cost: linear in its text.
 */
muller_status muller_reader_skip_game(muller_reader *reader, const muller_options *options);

/**
 * Tells whether one controller meets all the specifications that are left, such as the parts into which
 * `ltlsynt` decomposes a formula. The reader stays where it is.
 *
 * Errors: those of `muller_reader_next_game` and `muller_solution_is_realizable`; `MULLER_ERROR_PARSE` if a part
 * was aborted or is missing; `MULLER_ERROR_UNSUPPORTED` if realizable parts share an output that none ties to a
 * constant or to another output. Cost: that of reading and solving each.
 */
muller_status muller_reader_is_realizable(const muller_reader *reader,
                                          const muller_options *options,
                                          bool *out);

/**
 * As `muller_solution_hoa_controller`, for the whole that `muller_reader_is_realizable` speaks of. The reader
 * stays where it is. Free the text with `muller_text_free`.
 *
 * Errors and cost: those of both.
 */
muller_status muller_reader_hoa_controller(const muller_reader *reader,
                                           const muller_options *options,
                                           muller_text **out);

/**
 * As `muller_solution_aiger`, for the whole that `muller_reader_is_realizable` speaks of. The reader
 * stays where it is. Free the text with `muller_text_free`.
 *
 * Errors and cost: those of both.
 */
muller_status muller_reader_aiger(const muller_reader *reader,
                                  bool binary,
                                  const muller_options *options,
                                  muller_text **out);

/**
 * As `muller_solution_counter_strategy`, for the whole that `muller_reader_is_realizable` speaks of. The reader
 * stays where it is. Free the text with `muller_text_free`.
 *
 * Errors and cost: those of both.
 */
muller_status muller_reader_counter_strategy(const muller_reader *reader,
                                             const muller_options *options,
                                             muller_text **out);

/**
 * Makes this a parity game, and says how its priorities are read.
 *
 * Errors: `MULLER_ERROR_MIXED_CONDITIONS`.
 */
muller_status muller_game_set_parity(muller_game *game, muller_parity parity);

/**
 * Tells how a parity game's priorities are read.
 *
 * Errors: `MULLER_ERROR_MIXED_CONDITIONS` if it is no parity game.
 */
muller_status muller_game_parity(const muller_game *game, muller_parity *out);

/**
 * Gives a vertex a priority, and makes this a parity game. Until then a vertex has priority 0.
 *
 * Errors: `MULLER_ERROR_MIXED_CONDITIONS`. Cost: amortised constant.
 */
muller_status muller_game_set_priority(muller_game *game,
                                       muller_vertex vertex,
                                       muller_priority priority);

/**
 * Gives `priorities[i]` to the vertex `first + i`, and makes this a parity game.
 *
 * Errors: `MULLER_ERROR_MIXED_CONDITIONS`. Cost: amortised linear in `count`.
 */
muller_status muller_game_set_priorities(muller_game *game,
                                         muller_vertex first,
                                         const muller_priority *priorities,
                                         size_t count);

/**
 * Gives the priority of a vertex, which is 0 unless it was given one.
 */
muller_status muller_game_priority(const muller_game *game,
                                   muller_vertex vertex,
                                   muller_priority *out);

/**
 * Fills an array with the priority of each vertex.
 *
 * Cost: linear in the vertices.
 */
muller_status muller_game_priorities(const muller_game *game,
                                     muller_priority *out,
                                     size_t capacity,
                                     size_t *count);

/**
 * Replaces the colours of a vertex. They may come in any order, and more than once.
 *
 * Errors: `MULLER_ERROR_MIXED_CONDITIONS`. Cost: sorting the colours, amortised.
 */
muller_status muller_game_set_vertex_colours(muller_game *game,
                                             muller_vertex vertex,
                                             const muller_colour *colours,
                                             size_t count);

/**
 * Replaces the colours of the edge with this number. They may come in any order, and more than once.
 *
 * Errors: `MULLER_ERROR_MIXED_CONDITIONS`. Cost: sorting the colours, amortised.
 */
muller_status muller_game_set_edge_colours(muller_game *game,
                                           size_t edge,
                                           const muller_colour *colours,
                                           size_t count);

/**
 * Adds an edge that has these colours, and gives its number. Parallel edges may differ in colour.
 *
 * Errors: `MULLER_ERROR_MIXED_CONDITIONS`, `MULLER_ERROR_LIMIT`. Cost: sorting the colours, amortised.
 */
muller_status muller_game_add_coloured_edge(muller_game *game,
                                            muller_vertex from,
                                            muller_vertex to,
                                            const muller_colour *colours,
                                            size_t count,
                                            size_t *out);

/**
 * Adds `colours[i]` to the colours of `vertices[i]`. A vertex may be listed many times.
 *
 * Errors: `MULLER_ERROR_MIXED_CONDITIONS`. Cost: sorting the pairs and the colours that these vertices have.
 */
muller_status muller_game_add_vertex_colours(muller_game *game,
                                             const muller_vertex *vertices,
                                             const muller_colour *colours,
                                             size_t count);

/**
 * Adds `colours[i]` to the colours of the edge with the number `edges[i]`. An edge may be listed many times.
 *
 * Errors: `MULLER_ERROR_MIXED_CONDITIONS`. Cost: sorting the pairs and the colours that these edges have.
 */
muller_status muller_game_add_edge_colours(muller_game *game,
                                           const size_t *edges,
                                           const muller_colour *colours,
                                           size_t count);

/**
 * Fills an array with the colours of a vertex, in increasing order.
 */
muller_status muller_game_vertex_colours(const muller_game *game,
                                         muller_vertex vertex,
                                         muller_colour *out,
                                         size_t capacity,
                                         size_t *count);

/**
 * Fills an array with the colours of the edge with this number, in increasing order.
 *
 * The colours of its source are not among them.
 */
muller_status muller_game_edge_colours(const muller_game *game,
                                       size_t edge,
                                       muller_colour *out,
                                       size_t capacity,
                                       size_t *count);

/**
 * Lets player 0 win the infinite plays on which the formula holds. It replaces an earlier formula.
 *
 * The game keeps a copy. Errors: `MULLER_ERROR_MIXED_CONDITIONS`. Cost: linear in the formula.
 */
muller_status muller_game_set_formula(muller_game *game, const muller_formula *formula);

/**
 * Copies the game's formula. Free the copy with `muller_formula_free`.
 *
 * Errors: `MULLER_ERROR_MIXED_CONDITIONS` if the game has none. Cost: linear in the formula.
 */
muller_status muller_game_formula(const muller_game *game, muller_formula **out);

/**
 * Lets player 0 win as soon as the play visits a vertex or takes an edge with the colour `target`.
 *
 * Player 1 wins the infinite plays that never do. A play that ends first follows the dead-end rule.
 *
 * Errors: `MULLER_ERROR_MIXED_CONDITIONS`.
 */
muller_status muller_game_set_reachability(muller_game *game, muller_colour target);

/**
 * Lets player 1 win as soon as the play visits a vertex or takes an edge with the colour `avoid`.
 *
 * Player 0 wins the infinite plays that never do. A play that ends first follows the dead-end rule.
 *
 * Errors: `MULLER_ERROR_MIXED_CONDITIONS`.
 */
muller_status muller_game_set_safety(muller_game *game, muller_colour avoid);

/**
 * Gives the colour that decides a reachability or safety game.
 *
 * Errors: `MULLER_ERROR_MIXED_CONDITIONS` if the game is neither.
 */
muller_status muller_game_deciding_colour(const muller_game *game, muller_colour *out);

/**
 * Finds a minimal set of `candidates` that the winner at `vertex` cannot concede. It need not be the smallest. Free
 * it with `muller_core_free`.
 *
 * NULL and `MULLER_ALL_CANDIDATES` make everything of that kind a candidate. What is no candidate is never conceded,
 * and never listed.
 *
 * Errors: those of `muller_solution_winner`; `MULLER_ERROR_INVALID_ARGUMENT` for a candidate that the game lacks;
 * `MULLER_ERROR_UNSUPPORTED` for the condition of a reachability or safety game, for winning sets if player 1 wins,
 * for moves in a game that cannot have colours, and for moves or edges of a specification. Cost: up to about
 * 2k log(n/k) solves for a core of k among n.
 */
muller_status muller_solution_core(const muller_solution *solution,
                                   muller_vertex vertex,
                                   muller_core_kind kind,
                                   const uint64_t *candidates,
                                   size_t count,
                                   const muller_options *options,
                                   muller_core **out);

/**
 * Tells who wins from the vertex.
 */
muller_status muller_core_winner(const muller_core *core, muller_player *out);

/**
 * Lists the colours, priorities, winning sets or edges, in increasing order.
 */
muller_status muller_core_members(const muller_core *core,
                                  uint64_t *out,
                                  size_t capacity,
                                  size_t *count);

/**
 * Frees a core.
 */
void muller_core_free(muller_core *core);

/**
 * Works out the derivatives of a game's arena, bipartite or not. Free them with `muller_derivatives_free`.
 *
 * The condition and the algorithm in `options` play no part.
 *
 * Cost: O((sqrt(|V1|) + log |V|) (|V| + |E|)). The result takes space linear in the vertices.
 */
muller_status muller_derivatives_new(const muller_game *game,
                                     const muller_options *options,
                                     muller_derivatives **out);

/**
 * Frees the derivatives.
 */
void muller_derivatives_free(muller_derivatives *derivatives);

/**
 * Tells whether the arena is forced-connected: the last derivative is strongly connected, and not a lone dead end.
 */
muller_status muller_derivatives_is_forced_connected(const muller_derivatives *derivatives,
                                                     bool *out);

/**
 * Gives the least k > 0 with F_k empty. From G_(k-1) on, all derivatives are equal.
 */
muller_status muller_derivatives_stabilization_point(const muller_derivatives *derivatives,
                                                     size_t *out);

/**
 * Fills an array with the vertices of F_k for k = `stage`, in increasing order. Every stage is valid.
 *
 * Cost: linear in their number.
 */
muller_status muller_derivatives_forced(const muller_derivatives *derivatives,
                                        size_t stage,
                                        muller_vertex *out,
                                        size_t capacity,
                                        size_t *count);

/**
 * Gives the k for which `vertex` is in F_k, or 0 if there is none.
 */
muller_status muller_derivatives_forced_at(const muller_derivatives *derivatives,
                                           muller_vertex vertex,
                                           size_t *out);

/**
 * Fills two arrays of the same capacity with the edges of G_k for k = `stage`, in the game's order.
 *
 * Cost: linear in the game's edges.
 */
muller_status muller_derivatives_edges(const muller_derivatives *derivatives,
                                       size_t stage,
                                       muller_vertex *from,
                                       muller_vertex *to,
                                       size_t capacity,
                                       size_t *count);

/**
 * Fills an array with the nodes that are the components of G_k for k = `stage`, in increasing order.
 *
 * From the stabilization point on, these are the roots of the forest. Cost: linear in the game's vertices.
 */
muller_status muller_derivatives_components(const muller_derivatives *derivatives,
                                            size_t stage,
                                            muller_node *out,
                                            size_t capacity,
                                            size_t *count);

/**
 * Gives the number of nodes of the forest.
 */
muller_status muller_derivatives_node_count(const muller_derivatives *derivatives, size_t *out);

/**
 * Gives the first k for which `node` lies within a component of G_k.
 */
muller_status muller_derivatives_node_stage(const muller_derivatives *derivatives,
                                            muller_node node,
                                            size_t *out);

/**
 * Gives the next larger component that holds `node`, or `MULLER_NO_NODE` for a root.
 */
muller_status muller_derivatives_node_parent(const muller_derivatives *derivatives,
                                             muller_node node,
                                             muller_node *out);

/**
 * Fills an array with the nodes that `node` joined, in increasing order. A leaf has none.
 *
 * Cost: linear in their number.
 */
muller_status muller_derivatives_node_children(const muller_derivatives *derivatives,
                                               muller_node node,
                                               muller_node *out,
                                               size_t capacity,
                                               size_t *count);

/**
 * Fills an array with the vertices of `node`, in no promised order.
 *
 * Cost: linear in their number.
 */
muller_status muller_derivatives_node_members(const muller_derivatives *derivatives,
                                              muller_node node,
                                              muller_vertex *out,
                                              size_t capacity,
                                              size_t *count);

/**
 * Draws the forest in Graphviz's DOT. Free the text with `muller_text_free`.
 *
 * Cost: linear in the game's vertices and names.
 */
muller_status muller_derivatives_drawing(const muller_derivatives *derivatives,
                                         const muller_options *options,
                                         muller_text **out);

/**
 * Finds a short play from `vertex` that its winner wins, within its evidence. Free it with `muller_lasso_free`.
 *
 * If the loser has no choice, the play is the whole reason. It then has the fewest steps of all in a parity, Büchi,
 * co-Büchi, reachability or safety game of up to 2,000 vertices. Otherwise it is the best that a bounded search
 * finds, nearest to `vertex` first.
 *
 * Errors: those of `muller_solution_winner`; `MULLER_ERROR_LIMIT` for a loop of over 2^24 steps and over 16 for each
 * vertex and edge. Cost: as `muller_solution_evidence`.
 */
muller_status muller_solution_lasso(const muller_solution *solution,
                                    muller_vertex vertex,
                                    const muller_options *options,
                                    muller_lasso **out);

/**
 * Tells who wins the play.
 */
muller_status muller_lasso_winner(const muller_lasso *lasso, muller_player *out);

/**
 * Lists the vertices before the loop. There are none if the loop starts at once.
 */
muller_status muller_lasso_stem_vertices(const muller_lasso *lasso,
                                         muller_vertex *out,
                                         size_t capacity,
                                         size_t *count);

/**
 * Lists the edges before the loop.
 */
muller_status muller_lasso_stem_edges(const muller_lasso *lasso,
                                      size_t *out,
                                      size_t capacity,
                                      size_t *count);

/**
 * Lists the vertices of the loop. One can occur several times if the condition calls for that.
 */
muller_status muller_lasso_loop_vertices(const muller_lasso *lasso,
                                         muller_vertex *out,
                                         size_t capacity,
                                         size_t *count);

/**
 * Lists the edges of the loop. The last leads to its first vertex.
 */
muller_status muller_lasso_loop_edges(const muller_lasso *lasso,
                                      size_t *out,
                                      size_t capacity,
                                      size_t *count);

/**
 * Frees a lasso.
 */
void muller_lasso_free(muller_lasso *lasso);

/**
 * Finds a small sub-game in which the winner at `vertex` wins. Free it with `muller_evidence_free`.
 *
 * Errors: those of `muller_solution_winner`. Cost: a few passes over the game, a fixed effort to make the sub-game
 * smaller, and the set-up of a controller if the winner needs memory.
 */
muller_status muller_solution_evidence(const muller_solution *solution,
                                       muller_vertex vertex,
                                       const muller_options *options,
                                       muller_evidence **out);

/**
 * Tells who wins from the vertex, in the sub-game as in the whole game.
 */
muller_status muller_evidence_winner(const muller_evidence *evidence, muller_player *out);

/**
 * Lists the vertices by their numbers in the whole game. They increase, except that those without an id come last.
 */
muller_status muller_evidence_vertices(const muller_evidence *evidence,
                                       muller_vertex *out,
                                       size_t capacity,
                                       size_t *count);

/**
 * Lists the edges by their numbers in the whole game, in increasing order.
 */
muller_status muller_evidence_edges(const muller_evidence *evidence,
                                    size_t *out,
                                    size_t capacity,
                                    size_t *count);

/**
 * Gives the sub-game as a game of its own, with the ids, names and condition of the whole. Free it with
 * `muller_game_free`.
 *
 * Its vertices and edges are numbered in the order of the two lists, and its start is the vertex in question.
 */
muller_status muller_evidence_game(const muller_evidence *evidence,
                                   muller_game **out);

/**
 * Frees a sub-game. The games that it gave stay valid.
 */
void muller_evidence_free(muller_evidence *evidence);

/**
 * Reads a formula in the syntax of HOA's `Acceptance:` line, such as `Fin(0) | (Inf(1) & Inf(!2))`.
 *
 * `&` binds tighter than `|`, and `t` and `f` are the constants.
 *
 * Errors: `MULLER_ERROR_INVALID_ARGUMENT`, with the byte at fault.
 */
muller_status muller_formula_parse(const char *text, muller_formula **out);

/**
 * Makes a formula from its terms in postfix order. `colours[i]` is ignored where `kinds[i]` needs none.
 *
 * Errors: `MULLER_ERROR_INVALID_ARGUMENT` if the terms do not make exactly one formula.
 */
muller_status muller_formula_from_terms(const muller_term_kind *kinds,
                                        const muller_colour *colours,
                                        size_t count,
                                        muller_formula **out);

/**
 * Makes the Buchi condition `Inf(colour)`.
 */
muller_status muller_formula_buchi(muller_colour colour, muller_formula **out);

/**
 * Makes the co-Buchi condition `Fin(colour)`.
 */
muller_status muller_formula_co_buchi(muller_colour colour, muller_formula **out);

/**
 * Makes the generalised Buchi condition: every one of the colours is seen infinitely often.
 */
muller_status muller_formula_generalised_buchi(const muller_colour *colours,
                                               size_t count,
                                               muller_formula **out);

/**
 * Makes the Rabin condition: `Fin(fin[i]) & Inf(inf[i])` for some `i`.
 */
muller_status muller_formula_rabin(const muller_colour *fin,
                                   const muller_colour *inf,
                                   size_t count,
                                   muller_formula **out);

/**
 * Makes the Streett condition: `Fin(fin[i]) | Inf(inf[i])` for every `i`, or request and response.
 */
muller_status muller_formula_streett(const muller_colour *fin,
                                     const muller_colour *inf,
                                     size_t count,
                                     muller_formula **out);

/**
 * Makes the GR(1) condition: if every assumption is seen infinitely often, so is every guarantee.
 */
muller_status muller_formula_gr1(const muller_colour *assumptions,
                                 size_t assumption_count,
                                 const muller_colour *guarantees,
                                 size_t guarantee_count,
                                 muller_formula **out);

/**
 * Makes the Muller condition: those of `colours` that are seen infinitely often are exactly one of the sets.
 *
 * `members` holds the sets one after another, and set `i` has `sizes[i]` members. Other colours play no part.
 *
 * Errors: `MULLER_ERROR_INVALID_ARGUMENT` if a member is not in `colours`. Cost: `colour_count * set_count`.
 */
muller_status muller_formula_muller(const muller_colour *colours,
                                    size_t colour_count,
                                    const muller_colour *members,
                                    const size_t *sizes,
                                    size_t set_count,
                                    muller_formula **out);

/**
 * Makes the parity condition on the colours below `count`, as HOA writes it. This is how edges get priorities.
 *
 * A play that sees no colour infinitely often counts as -1 for max, and as `count` for min.
 */
muller_status muller_formula_parity(muller_parity parity,
                                    muller_colour count,
                                    muller_formula **out);

/**
 * Copies a formula.
 */
muller_status muller_formula_clone(const muller_formula *formula, muller_formula **out);

/**
 * Frees a formula. Games that were given it keep their copies.
 */
void muller_formula_free(muller_formula *formula);

/**
 * Turns `formula` into `formula & other`. `other` stays the caller's.
 *
 * Cost: amortised linear in `other`.
 */
muller_status muller_formula_and(muller_formula *formula, const muller_formula *other);

/**
 * Turns `formula` into `formula | other`. `other` stays the caller's.
 *
 * Cost: amortised linear in `other`.
 */
muller_status muller_formula_or(muller_formula *formula, const muller_formula *other);

/**
 * Turns a formula into the one that holds on exactly the other plays.
 */
muller_status muller_formula_negate(muller_formula *formula);

/**
 * Writes a formula as `muller_formula_parse` reads it. Free the text with `muller_text_free`.
 */
muller_status muller_formula_text(const muller_formula *formula, muller_text **out);

/**
 * Gives the number of terms in a formula.
 *
 * Cost: constant.
 */
muller_status muller_formula_term_count(const muller_formula *formula, size_t *out);

/**
 * Gives the term with this number in postfix order. Its colour is 0 if its kind needs none.
 *
 * Cost: constant.
 */
muller_status muller_formula_term(const muller_formula *formula,
                                  size_t term,
                                  muller_term_kind *kind,
                                  muller_colour *colour);

/**
 * Tells whether a formula holds on a play that repeats `count` steps for ever.
 *
 * `colours` holds the steps' colours one step after another, and step `i` has `sizes[i]` of them.
 *
 * Errors: `MULLER_ERROR_INVALID_ARGUMENT` if `count` is 0.
 *
 * Cost: sorting the colours, and a search among them for each term.
 */
muller_status muller_formula_accepts(const muller_formula *formula,
                                     const muller_colour *colours,
                                     const size_t *sizes,
                                     size_t count,
                                     bool *out);

/**
 * Makes the machine of `player` for the plays from the vertex `start`, or from its whole region if that is
 * `MULLER_NO_VERTEX`. Free it with `muller_machine_free`.
 *
 * Errors: those of `muller_mealy_new`. Cost: that of `muller_mealy_new`, and a search that the options' effort bounds.
 */
muller_status muller_machine_new(const muller_solution *solution,
                                 muller_player player,
                                 muller_vertex start,
                                 const muller_options *options,
                                 muller_machine **out);

/**
 * Reads a file with the text of `muller_machine_json`, which may be compressed. Free the machine with
 * `muller_machine_free`. It also reads that of `muller_mealy_json`, and minimises it, so that the states get other numbers.
 *
 * Errors: `MULLER_ERROR_IO`, `MULLER_ERROR_PARSE`, `MULLER_ERROR_LIMIT`. Cost: near-linear in the text.
 */
muller_status muller_machine_read_path(const char *path,
                                       const muller_options *options,
                                       muller_machine **out);

/**
 * As `muller_machine_read_path`, from `size` bytes. Messages call them `name`, or "<buffer>" if that is NULL.
 */
muller_status muller_machine_read_buffer(const char *data,
                                         size_t size,
                                         const char *name,
                                         const muller_options *options,
                                         muller_machine **out);

/**
 * Tells for whom the machine wins.
 */
muller_status muller_machine_player(const muller_machine *machine, muller_player *out);

/**
 * Gives the number of states.
 */
muller_status muller_machine_state_count(const muller_machine *machine, size_t *out);

/**
 * Gives the number of transitions that it stores: those that give a move or change the state, and their exceptions.
 */
muller_status muller_machine_transition_count(const muller_machine *machine,
                                              size_t *out);

/**
 * Tells what the machine does in `state` when the play comes to the vertex with this `id` by `edge`, which may be
 * `MULLER_NO_EDGE`. If it `moves`, then `move` is the id to move to, and otherwise 0. `chosen_edge` is the edge of
 * a move in a game with colours, and otherwise `MULLER_NO_EDGE`.
 *
 * Cost: logarithmic.
 */
muller_status muller_machine_step(const muller_machine *machine,
                                  uint32_t state,
                                  uint64_t id,
                                  size_t edge,
                                  uint32_t *next_state,
                                  bool *moves,
                                  uint64_t *move,
                                  size_t *chosen_edge);

/**
 * Gives the machine as JSON of version 2, which later releases read too. Free the text with `muller_text_free`.
 *
 * Cost: near-linear in the transitions.
 */
muller_status muller_machine_json(const muller_machine *machine,
                                  const muller_options *options,
                                  muller_text **out);

/**
 * Gives the machine as one file of C99 that needs no library and allocates nothing. Free the text with
 * `muller_text_free`. All its identifiers begin with `prefix`: an ASCII letter, and then letters, digits or `_`.
 *
 * Cost: near-linear in the transitions.
 */
muller_status muller_machine_c_source(const muller_machine *machine,
                                      const char *prefix,
                                      const muller_options *options,
                                      muller_text **out);

/**
 * Gives the machine in Graphviz's DOT. Free the text with `muller_text_free`.
 *
 * Cost: near-linear in the transitions.
 */
muller_status muller_machine_drawing(const muller_machine *machine,
                                     const muller_options *options,
                                     muller_text **out);

/**
 * Frees a machine.
 */
void muller_machine_free(muller_machine *machine);

/**
 * Classifies the winning sets of a game.
 *
 * Errors: `MULLER_ERROR_UNSUPPORTED` if the game is not explicit.
 *
 * Cost: linear for a fully separated or linear condition, and for sets of one size; at worst, each pair of sets.
 */
muller_status muller_game_classes(const muller_game *game,
                                  const muller_options *options,
                                  muller_classes *out);

/**
 * Gives the elementary steps of one kind that solving took.
 *
 * Errors: `MULLER_ERROR_UNSUPPORTED` if `MULLER_ALGORITHM_AUTO` solved the game.
 */
muller_status muller_solution_counter(const muller_solution *solution,
                                      muller_counter counter,
                                      uint64_t *out);

/**
 * Gives the classes that Horn's algorithm found the condition to belong to.
 *
 * Errors: `MULLER_ERROR_UNSUPPORTED` if `MULLER_ALGORITHM_AUTO` solved the game.
 */
muller_status muller_solution_trace_classes(const muller_solution *solution, muller_classes *out);

/**
 * Gives the number of steps in the trace of Horn's algorithm: one for each winning set, by increasing size.
 *
 * Errors: `MULLER_ERROR_UNSUPPORTED` if `MULLER_ALGORITHM_AUTO` solved the game.
 */
muller_status muller_solution_trace_step_count(const muller_solution *solution,
                                               size_t *out);

/**
 * Gives one step of the trace: the number of its winning `set`, and the `fate` of that.
 *
 * `cause` is the other set that the fate names, or `MULLER_NO_SET`. `added_vertex_count` tells how many vertices
 * Horn's construction had added to the set when it was tested.
 *
 * Errors: `MULLER_ERROR_UNSUPPORTED` if `MULLER_ALGORITHM_AUTO` solved the game.
 */
muller_status muller_solution_trace_step(const muller_solution *solution,
                                         size_t index,
                                         size_t *set,
                                         muller_fate *fate,
                                         size_t *cause,
                                         size_t *added_vertex_count);

/**
 * Fills an array with the vertices that the fate of a step names, in no promised order.
 *
 * Errors: `MULLER_ERROR_UNSUPPORTED` if `MULLER_ALGORITHM_AUTO` solved the game. Cost: linear in their number.
 */
muller_status muller_solution_trace_step_vertices(const muller_solution *solution,
                                                  size_t index,
                                                  muller_vertex *out,
                                                  size_t capacity,
                                                  size_t *count);

/**
 * Fills an array with what player 0 won before the first step, by attracting to player 1's dead ends.
 *
 * Errors: `MULLER_ERROR_UNSUPPORTED` if `MULLER_ALGORITHM_AUTO` solved the game. Cost: linear in their number.
 */
muller_status muller_solution_trace_won_at_dead_ends(const muller_solution *solution,
                                                     muller_vertex *out,
                                                     size_t capacity,
                                                     size_t *count);

/**
 * Gives the successor that the winner of a parity game always moves to from `vertex`.
 *
 * That is `MULLER_NO_VERTEX` where the loser owns the vertex, and at a dead end.
 *
 * Errors: `MULLER_ERROR_UNSUPPORTED` for any other kind of game, whose strategies can need memory: use
 * `muller_strategy_new`. Cost: constant.
 */
muller_status muller_solution_parity_move(const muller_solution *solution,
                                          muller_vertex vertex,
                                          muller_vertex *out);

/**
 * Gives the winners and both strategies of a parity game in the `paritysol` format, which Oink and PGSolver
 * use. Free the text with `muller_text_free`.
 *
 * Errors: `MULLER_ERROR_UNSUPPORTED` for any other kind of game. Cost: linear in the vertices.
 */
muller_status muller_solution_paritysol(const muller_solution *solution,
                                        const muller_options *options,
                                        muller_text **out);

/**
 * Reads a solution of a parity game from `size` bytes in the `paritysol` format, and checks it.
 *
 * Messages call the text `name`, or "<buffer>" if that is NULL. The result has the text's own strategies,
 * and serves as one from `muller_solve` does. Free it with `muller_solution_free`.
 *
 * Errors: `MULLER_ERROR_PARSE` if the text is not well formed; `MULLER_ERROR_REJECTED`, naming a vertex at
 * fault, if it is wrong; `MULLER_ERROR_UNSUPPORTED` if the game is not a parity game.
 *
 * Cost: linear in the game, times the logarithm of the highest priority at worst.
 */
muller_status muller_game_read_paritysol(const muller_game *game,
                                         const char *data,
                                         size_t size,
                                         const char *name,
                                         const muller_options *options,
                                         muller_solution **out);

/**
 * Tells whether player 0 holds winning set number `set`, and if not, why. Free the witness with
 * `muller_witness_free`.
 *
 * Cost: near-linear in the game the first time, and then in the set and its held subsets.
 */
muller_status muller_solution_witness(const muller_solution *solution,
                                      size_t set,
                                      const muller_options *options,
                                      muller_witness **out);

/**
 * Tells why the arena is not forced-connected; if it is, the reason is `MULLER_REASON_HELD`. Free the witness
 * with `muller_witness_free`.
 *
 * Cost: near-linear in the arena.
 */
muller_status muller_game_connectivity_witness(const muller_game *game,
                                               const muller_options *options,
                                               muller_witness **out);

/**
 * Tells whether the set is held, or which reason says that it is not.
 */
muller_status muller_witness_reason(const muller_witness *witness, muller_reason *out);

/**
 * Gives the vertex that has no successor or that player 1 can avoid, or `MULLER_NO_VERTEX`.
 */
muller_status muller_witness_vertex(const muller_witness *witness, muller_vertex *out);

/**
 * Gives the number of the held subset with no exit in the set, or `MULLER_NO_SET`.
 */
muller_status muller_witness_subset(const muller_witness *witness, size_t *out);

/**
 * Fills an array with the vertices of player 1's trap, in increasing order. There are none unless the reason is
 * `MULLER_REASON_TRAP`.
 *
 * Cost: linear in the trap.
 */
muller_status muller_witness_trap(const muller_witness *witness,
                                  muller_vertex *out,
                                  size_t capacity,
                                  size_t *count);

/**
 * Frees a witness.
 */
void muller_witness_free(muller_witness *witness);

/**
 * Gives a proof of the winner at every vertex, for `muller_game_verify`. Free the text with `muller_text_free`.
 *
 * For an explicit game its size is linear in the vertices and the winning sets. For a parity game it is a
 * `paritysol` file. For other conditions it holds both controllers unfolded.
 *
 * Errors: `MULLER_ERROR_LIMIT` if an unfolded controller passes the options' state limit. Cost: polynomial in
 * the game, or linear in the unfolded controllers.
 */
muller_status muller_solution_certificate(const muller_solution *solution,
                                          const muller_options *options,
                                          muller_text **out);

/**
 * Checks the certificate in the `size` bytes at `data` against the game, and fills an array with the winner that
 * it proves at each vertex. The checker shares no code with the solvers. Messages call the text `name`, or
 * "<buffer>" if that is NULL.
 *
 * Errors: `MULLER_ERROR_REJECTED` for a proof with a gap, with the vertex or set at fault in the message;
 * `MULLER_ERROR_PARSE` for text that is no certificate. Cost: polynomial for explicit and parity games, and
 * near-linear for one winning set; exponential at worst in the colours of a formula.
 */
muller_status muller_game_verify(const muller_game *game,
                                 const char *data,
                                 size_t size,
                                 const char *name,
                                 const muller_options *options,
                                 muller_player *out,
                                 size_t capacity,
                                 size_t *count);

/**
 * Says in plain words why the winner at `vertex` wins there, with its lasso. For `MULLER_NO_VERTEX` it takes
 * the start, or else the first vertex of each region. Free the text with `muller_text_free`.
 *
 * The wording may change between versions. Cost: that of a controller, and up to a million of its steps.
 */
muller_status muller_solution_explanation(const muller_solution *solution,
                                          muller_vertex vertex,
                                          const muller_options *options,
                                          muller_text **out);

/**
 * Draws the game in Graphviz's DOT, with owners as shapes, regions as colours and the witness of winning set
 * number `set` marked. For `MULLER_NO_SET` it picks a set, or marks a lasso if the game has none. Free the
 * text with `muller_text_free`.
 *
 * Cost: near-linear in the game, plus that of the witness or the play.
 */
muller_status muller_solution_drawing(const muller_solution *solution,
                                      size_t set,
                                      const muller_options *options,
                                      muller_text **out);

/**
 * Starts from the graph with the edges from `from[i]` to `to[i]`. Free it with `muller_scc_free`.
 *
 * Errors: `MULLER_ERROR_LIMIT` if the graph cannot fit. Cost: linear in the vertices and edges.
 */
muller_status muller_scc_new(size_t vertices,
                             const muller_vertex *from,
                             const muller_vertex *to,
                             size_t edges,
                             muller_scc **out);

/**
 * As `muller_scc_new`, under the limits of `options`, which bind this call only.
 *
 * `MULLER_ALGORITHM_DENSE` picks the structure of Bender et al. For n vertices it takes O(n^2) space, constant
 * time for each edge, and O(n^2 log n) more for all edges, given here or added later.
 *
 * Errors: `MULLER_ERROR_UNSUPPORTED` for the two baseline algorithms; `MULLER_ERROR_LIMIT` if the tables cannot fit.
 */
muller_status muller_scc_new_with_options(size_t vertices,
                                          const muller_vertex *from,
                                          const muller_vertex *to,
                                          size_t edges,
                                          const muller_options *options,
                                          muller_scc **out);

/**
 * Frees the structure.
 */
void muller_scc_free(muller_scc *scc);

/**
 * Adds an edge, and joins the components on the cycles that it closes.
 *
 * Errors: `MULLER_ERROR_LIMIT`. Cost: O((sqrt(k) + 1) m) for k calls that bring the graph to m edges.
 */
muller_status muller_scc_add_edge(muller_scc *scc,
                                  muller_vertex from,
                                  muller_vertex to);

/**
 * Gives the representative of the component of `vertex`. It changes only when that component grows.
 *
 * Cost: nearly constant, amortised.
 */
muller_status muller_scc_find(muller_scc *scc, muller_vertex vertex, muller_vertex *representative);

/**
 * Tells whether the component of `first` comes strictly before that of `second` in `muller_scc_order`.
 *
 * Cost: nearly constant, amortised.
 */
muller_status muller_scc_precedes(muller_scc *scc,
                                  muller_vertex first,
                                  muller_vertex second,
                                  bool *out);

/**
 * Fills an array with the representatives of all components, such that every edge between two leads forward.
 *
 * Cost: linear in the components; O(n log n) for the dense structure.
 */
muller_status muller_scc_order(muller_scc *scc,
                               muller_vertex *out,
                               size_t capacity,
                               size_t *count);

/**
 * Fills an array with the vertices in the component of `vertex`, starting with it.
 *
 * Cost: linear in their number.
 */
muller_status muller_scc_members(const muller_scc *scc,
                                 muller_vertex vertex,
                                 muller_vertex *out,
                                 size_t capacity,
                                 size_t *count);

/**
 * Gives the number of vertices.
 */
muller_status muller_scc_vertex_count(const muller_scc *scc, size_t *out);

/**
 * Gives the number of components.
 */
muller_status muller_scc_component_count(const muller_scc *scc, size_t *out);

/**
 * Gives the steps of one kind that building the structure and adding all edges have taken.
 */
muller_status muller_scc_counter(const muller_scc *scc, muller_counter counter, uint64_t *out);

/**
 * Lists, for each vertex, the edge that `player` always takes there to win from its whole region. It is
 * `MULLER_NO_EDGE` unless the player owns and wins the vertex, and where the play ends.
 *
 * Errors: `MULLER_ERROR_UNSUPPORTED` if the solver's strategy has memory; use a controller then. It has none for
 * parity on vertices or edges, Büchi, co-Büchi, reachability and safety, for player 0 with Rabin pairs, and for
 * player 1 with Streett pairs.
 *
 * Cost: linear in the game, and one more solve the first time if either player needed memory.
 */
muller_status muller_solution_positional_strategy(const muller_solution *solution,
                                                  muller_player player,
                                                  const muller_options *options,
                                                  size_t *out,
                                                  size_t capacity,
                                                  size_t *count);

/**
 * Lists edges of `player` within its region, in increasing order, such that it wins every play that keeps to them.
 *
 * They include its positional strategy, and every step that wins a reachability or safety game at once. For safety
 * they are all the safe edges. No edge can be added to them if the game has at most 100 edges for each unit of the
 * options' effort, so 1,000 by default.
 *
 * Errors: as `muller_solution_positional_strategy`; a shield serves where that fails.
 *
 * Cost: a few passes over the game for each priority, and a search that the effort bounds. Each call does all of
 * that, so pass room for all the game's edges rather than ask for the count first.
 */
muller_status muller_solution_permissive_edges(const muller_solution *solution,
                                               muller_player player,
                                               const muller_options *options,
                                               size_t *out,
                                               size_t capacity,
                                               size_t *count);

/**
 * Makes a controller for `player`, before the first vertex of a play. Free it with `muller_strategy_free`.
 *
 * Cost: near-linear in the game. Nothing is computed for controllers until one is asked for.
 */
muller_status muller_strategy_new(const muller_solution *solution,
                                  muller_player player,
                                  muller_strategy **out);

/**
 * As `muller_strategy_new`. The limits and callbacks of `options` hold for this call and, afresh, for each step
 * of the controller and its clones, so the callbacks and their data must stay valid as long as those live.
 */
muller_status muller_strategy_new_with_options(const muller_solution *solution,
                                               muller_player player,
                                               const muller_options *options,
                                               muller_strategy **out);

/**
 * Tells the controller the next vertex of the play. Writes the move where the player owns `at` and has one, and
 * `MULLER_NO_VERTEX` elsewhere.
 *
 * Call it with every vertex of the play, in order. Of the opponent's parallel edges, the play counts as taking
 * the lowest-numbered; where their colours differ, use `muller_strategy_follow_edge`.
 *
 * Errors: `MULLER_ERROR_ILLEGAL_STEP` if the first vertex is outside the player's region, or a later one is no
 * successor of the one before, or not the move that was written there nor one that a shield allows.
 *
 * Cost: amortised logarithmic for each set or subgame that the play enters or leaves. In an explicit game, the
 * first entry also costs near-linear time in that set or subgame.
 */
muller_status muller_strategy_next(muller_strategy *strategy,
                                   muller_vertex at,
                                   muller_vertex *move);

/**
 * As `muller_strategy_next`, told the edge that the play takes from its last vertex.
 *
 * Errors: `MULLER_ERROR_ILLEGAL_STEP` before the first vertex, for an edge from another vertex, and for one that is
 * not among `muller_strategy_allowed_edges`.
 */
muller_status muller_strategy_follow_edge(muller_strategy *strategy,
                                          size_t edge,
                                          muller_vertex *move);

/**
 * Gives the edge of the move that the last step wrote, or `MULLER_NO_EDGE`.
 */
muller_status muller_strategy_chosen_edge(const muller_strategy *strategy, size_t *out);

/**
 * Lists the edges that the play may take from its last vertex, in increasing order. There are none before the first.
 *
 * They are all of them at a vertex of the opponent. At the player's own, a controller allows only its chosen edge.
 * A shield (`muller_options_set_patience`) allows every edge that stays in the region while patience is left, and
 * then those that make progress. Every play that keeps to them is won.
 *
 * Cost: near-linear in the edges of that vertex.
 */
muller_status muller_strategy_allowed_edges(const muller_strategy *strategy,
                                            size_t *out,
                                            size_t capacity,
                                            size_t *count);

/**
 * Lists what the controller remembers of the play, as numbers to compare. There are none if it needs no memory.
 * A shield includes what it counts.
 *
 * Once a play is at a vertex for the second time with an equal list, it has closed a loop: the controller would go
 * round it for ever, and win. The numbers mean nothing else, and only to this controller and its clones.
 */
muller_status muller_strategy_memory(const muller_strategy *strategy,
                                     uint32_t *out,
                                     size_t capacity,
                                     size_t *count);

/**
 * Tells for whom the controller wins.
 */
muller_status muller_strategy_player(const muller_strategy *strategy, muller_player *out);

/**
 * Forgets the play, so that the next vertex starts a new one.
 */
muller_status muller_strategy_reset(muller_strategy *strategy);

/**
 * Makes an independent controller at the same point of the same play. Free it with `muller_strategy_free`.
 *
 * Cost: linear in the controller's memory. Its tables are shared.
 */
muller_status muller_strategy_clone(const muller_strategy *strategy,
                                    muller_strategy **out);

/**
 * Frees a controller.
 */
void muller_strategy_free(muller_strategy *strategy);

/**
 * Unfolds the controller of `player` for the plays from `start`, or from its whole region if that is
 * `MULLER_NO_VERTEX`. Free the machine with `muller_mealy_free`.
 *
 * Errors: `MULLER_ERROR_LIMIT` past the options' state limit; `MULLER_ERROR_ILLEGAL_STEP` for a start outside
 * the region. Cost: at most one step of the controller for each state and edge.
 */
muller_status muller_mealy_new(const muller_solution *solution,
                               muller_player player,
                               muller_vertex start,
                               const muller_options *options,
                               muller_mealy **out);

/**
 * Tells for whom the machine wins.
 */
muller_status muller_mealy_player(const muller_mealy *mealy, muller_player *out);

/**
 * Gives the number of states.
 */
muller_status muller_mealy_state_count(const muller_mealy *mealy, size_t *out);

/**
 * Gives the number of transitions. They are numbered from 0, in order of state and vertex.
 */
muller_status muller_mealy_transition_count(const muller_mealy *mealy, size_t *out);

/**
 * Gives transition number `index`: in `state`, on coming to `vertex`, the machine goes to `next_state` and
 * answers `move`, which is `MULLER_NO_VERTEX` where the player has none.
 */
muller_status muller_mealy_transition(const muller_mealy *mealy,
                                      size_t index,
                                      uint32_t *state,
                                      muller_vertex *vertex,
                                      uint32_t *next_state,
                                      muller_vertex *move);

/**
 * Gives the edges of transition number `index`, or `MULLER_NO_EDGE` for each. They matter only where parallel
 * edges differ in colour. If `edge` is set, the transition is only for plays that came by it, and overrides the one without.
 * `chosen_edge` is the edge of the move.
 */
muller_status muller_mealy_transition_edges(const muller_mealy *mealy,
                                            size_t index,
                                            size_t *edge,
                                            size_t *chosen_edge);

/**
 * Gives the number of the transition from `state` on coming to `vertex` by `edge`, which may be `MULLER_NO_EDGE`.
 *
 * Errors: `MULLER_ERROR_ILLEGAL_STEP` if no play comes to that vertex in that state. Cost: logarithmic.
 */
muller_status muller_mealy_step(const muller_mealy *mealy,
                                uint32_t state,
                                muller_vertex vertex,
                                size_t edge,
                                size_t *out);

/**
 * Gives the machine as JSON, with vertices by their ids. Free the text with `muller_text_free`.
 *
 * Cost: linear in the transitions and the game's vertices.
 */
muller_status muller_mealy_json(const muller_mealy *mealy,
                                const muller_options *options,
                                muller_text **out);

/**
 * Gives the machine in Graphviz's DOT. Free the text with `muller_text_free`.
 *
 * Cost: near-linear in the transitions.
 */
muller_status muller_mealy_drawing(const muller_mealy *mealy,
                                   const muller_options *options,
                                   muller_text **out);

/**
 * Frees a Mealy machine.
 */
void muller_mealy_free(muller_mealy *mealy);

/**
 * Tells whether a controller meets the specification that the game was read from: extended HOA, or an arena
 * with `controllable-AP:`.
 *
 * Errors: `MULLER_ERROR_UNSUPPORTED` for any other game, for one with no start, and if the arena or the
 * condition was changed after reading. Cost: constant.
 */
muller_status muller_solution_is_realizable(const muller_solution *solution,
                                            bool *out);

/**
 * Writes a small controller of a realizable specification to a new text, as a Mealy machine in HOA. In
 * each state, every valuation of the inputs matches one edge, whose label fixes all the outputs. Free the text
 * with `muller_text_free`.
 *
 * Errors: `MULLER_ERROR_UNSUPPORTED` unless `muller_solution_is_realizable` gives true; `MULLER_ERROR_LIMIT`
 * if the strategy's memory passes the options' state limit or the labels grow too complex. Cost: the plays
 * that the strategy allows, and a search for few states that the options' effort bounds.
 */
muller_status muller_solution_hoa_controller(const muller_solution *solution,
                                             const muller_options *options,
                                             muller_text **out);

/**
 * Writes a small controller of a realizable specification to a new text, as an AIGER circuit with the signals'
 * names. Free the text with `muller_text_free`.
 *
 * The form is that of `.aag` files or, if `binary`, that of `.aig`, which can hold NULs: use `muller_text_size`.
 *
 * Errors and cost: as `muller_solution_hoa_controller`.
 */
muller_status muller_solution_aiger(const muller_solution *solution,
                                    bool binary,
                                    const muller_options *options,
                                    muller_text **out);

/**
 * Writes to a new text how the environment defeats every controller of an unrealizable specification, as a
 * machine in HOA. Each state fixes the inputs, and has an edge for every valuation of the outputs. Under Moore
 * semantics each edge fixes them. Free the text with `muller_text_free`.
 *
 * Errors: `MULLER_ERROR_UNSUPPORTED` unless `muller_solution_is_realizable` gives false. Limits and cost: as
 * `muller_solution_hoa_controller`.
 */
muller_status muller_solution_counter_strategy(const muller_solution *solution,
                                               const muller_options *options,
                                               muller_text **out);

/**
 * Makes a game on `states`, with no colours and no condition yet. Free it with `muller_symbolic_free`.
 *
 * No move may leave those states. The table is copied. `host` is passed to each operation, and must stay fit for
 * that until the game and all its solutions and strategies are freed.
 *
 * Errors: `MULLER_ERROR_INVALID_ARGUMENT` if the table's `size` is too small.
 */
muller_status muller_symbolic_new(const muller_set_operations *operations,
                                  void *host,
                                  muller_set states,
                                  muller_symbolic **out);

/**
 * Frees a game, and releases the sets that none of its solutions and strategies shares.
 */
void muller_symbolic_free(muller_symbolic *symbolic);

/**
 * Says which states have `colour`, in place of any earlier set. At first none has.
 *
 * Cost: linear in the number of higher colours that are set.
 */
muller_status muller_symbolic_set_colour(muller_symbolic *symbolic,
                                         muller_colour colour,
                                         muller_set states);

/**
 * Lets player 0 win the infinite plays on which the formula holds. It is copied, and replaces any earlier condition.
 */
muller_status muller_symbolic_set_formula(muller_symbolic *symbolic,
                                          const muller_formula *formula);

/**
 * Lets player 0 win as soon as the play sees the colour `target`. It replaces any earlier condition.
 */
muller_status muller_symbolic_set_reachability(muller_symbolic *symbolic,
                                               muller_colour target);

/**
 * Lets player 1 win as soon as the play sees the colour `avoid`. It replaces any earlier condition.
 */
muller_status muller_symbolic_set_safety(muller_symbolic *symbolic, muller_colour avoid);

/**
 * Asks only whether player 0 wins from all of `states`. Solving then stops as soon as that is known.
 *
 * Errors: `MULLER_ERROR_INVALID_ARGUMENT` if the set is empty, or has a state that the game lacks.
 */
muller_status muller_symbolic_set_start(muller_symbolic *symbolic,
                                        muller_set states);

/**
 * Finds who wins where. Free the solution with `muller_symbolic_solution_free`.
 *
 * The timeout and the callbacks of the options are met between two operations. The memory budget does not count
 * the host's sets.
 *
 * Errors: `MULLER_ERROR_INVALID_ARGUMENT` if the game has no condition; `MULLER_ERROR_UNSUPPORTED` for one of the
 * paper's algorithms. Cost: one `force` for each ring of each attractor; exponential at worst in the colours.
 */
muller_status muller_symbolic_solve(muller_symbolic *symbolic,
                                    const muller_options *options,
                                    muller_symbolic_solution **out);

/**
 * Gives the states from which `player` wins, as a set that the host has to release.
 *
 * If the game has a start, they are only those that were found before its verdict was known.
 */
muller_status muller_symbolic_solution_region(const muller_symbolic_solution *solution,
                                              muller_player player,
                                              muller_set *out);

/**
 * Gives player 0 if she wins from every state of the start set, and otherwise player 1.
 *
 * Errors: `MULLER_ERROR_INVALID_ARGUMENT` if the game has no start.
 */
muller_status muller_symbolic_solution_winner(const muller_symbolic_solution *solution,
                                              muller_player *out);

/**
 * Fills an array with a minimal set of `candidates` that the winner at the start cannot concede, in increasing order.
 *
 * She still wins if each atom on any other candidate becomes the constant that favours the loser. NULL and
 * `MULLER_ALL_CANDIDATES` make all the formula's colours candidates.
 *
 * Errors: `MULLER_ERROR_INVALID_ARGUMENT` if the game has no start, or the formula lacks a candidate;
 * `MULLER_ERROR_UNSUPPORTED` for reachability and safety. Cost: up to about 2k log(n/k) solves for a core of k among
 * n. The solution keeps its last core, so asking for the count first costs no more.
 */
muller_status muller_symbolic_solution_core(const muller_symbolic_solution *solution,
                                            const muller_colour *candidates,
                                            size_t candidate_count,
                                            const muller_options *options,
                                            muller_colour *out,
                                            size_t capacity,
                                            size_t *count);

/**
 * Frees a solution. Its strategies stay valid.
 */
void muller_symbolic_solution_free(muller_symbolic_solution *solution);

/**
 * Makes a strategy with which `player` wins from her region.
 *
 * Errors: `MULLER_ERROR_LIMIT` if it needs more memory states than the options' state limit;
 * `MULLER_ERROR_INVALID_ARGUMENT` if `force` contradicts itself. Cost: it solves the region again, a part for each
 * memory state.
 */
muller_status muller_symbolic_solution_strategy(const muller_symbolic_solution *solution,
                                                muller_player player,
                                                const muller_options *options,
                                                muller_symbolic_strategy **out);

/**
 * Makes a strategy with no rules yet, for a host that has one of its own to verify.
 */
muller_status muller_symbolic_strategy_new(const muller_symbolic *symbolic,
                                           muller_player player,
                                           muller_symbolic_strategy **out);

/**
 * Frees a strategy.
 */
void muller_symbolic_strategy_free(muller_symbolic_strategy *strategy);

/**
 * Adds a last rule to `memory`. If that is the count of memory states, it becomes a new one.
 */
muller_status muller_symbolic_strategy_add_rule(muller_symbolic_strategy *strategy,
                                                size_t memory,
                                                muller_set from,
                                                muller_set into,
                                                size_t next);

/**
 * Tells whose strategy it is.
 */
muller_status muller_symbolic_strategy_player(const muller_symbolic_strategy *strategy,
                                              muller_player *out);

/**
 * Gives the number of memory states, which is 0 if there is no rule.
 */
muller_status muller_symbolic_strategy_memory_count(const muller_symbolic_strategy *strategy,
                                                    size_t *out);

/**
 * Gives the number of rules in a memory state.
 */
muller_status muller_symbolic_strategy_rule_count(const muller_symbolic_strategy *strategy,
                                                  size_t memory,
                                                  size_t *out);

/**
 * Gives one rule of a memory state. The host has to release both sets.
 *
 * The rules that the solver makes for one memory state have disjoint sets `from`.
 */
muller_status muller_symbolic_strategy_rule(const muller_symbolic_strategy *strategy,
                                            size_t memory,
                                            size_t index,
                                            muller_set *from,
                                            muller_set *into,
                                            size_t *next);

/**
 * Tells it the next state of a play, as a set, and gives the set that the player has to move into.
 *
 * The host has to release that set.
 *
 * Errors: `MULLER_ERROR_ILLEGAL_STEP` if `at` is not within the last answer, or no one rule applies to all of it.
 * Cost: an intersection for each rule up to the one that applies.
 */
muller_status muller_symbolic_strategy_next(muller_symbolic_strategy *strategy,
                                            muller_set at,
                                            muller_set *into);

/**
 * Gives the memory state for the next step.
 */
muller_status muller_symbolic_strategy_memory(const muller_symbolic_strategy *strategy,
                                              size_t *out);

/**
 * Begins a new play.
 */
muller_status muller_symbolic_strategy_reset(muller_symbolic_strategy *strategy);

/**
 * Confirms that a strategy wins from every state of `region`. It shares no code with the solver.
 *
 * The rules must show it by themselves: each sequence of states that obeys them has to be winning, even if the
 * game has no such play. That holds for every strategy that the solver makes.
 *
 * Errors: `MULLER_ERROR_REJECTED`, which names a rule at fault; `MULLER_ERROR_INVALID_ARGUMENT` if the game has no
 * condition, or the strategy has the sets of another host. Cost: one `force` for each rule; the other operations
 * can be exponential in the colours.
 */
muller_status muller_symbolic_verify(const muller_symbolic *symbolic,
                                     const muller_symbolic_strategy *strategy,
                                     muller_set region,
                                     const muller_options *options);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* MULLER_H */


#ifdef _WIN32
#include "muller_windows.h"
#endif

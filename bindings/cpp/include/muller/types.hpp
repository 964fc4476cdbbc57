// Numbers, constants and errors. Include <muller.hpp>, not this file.
#ifndef MULLER_TYPES_HPP
#define MULLER_TYPES_HPP

#include <muller.h>

#include <cstddef>
#include <cstdint>
#include <ostream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <system_error>

namespace muller {

using Vertex = muller_vertex;
using Colour = muller_colour;
using Priority = muller_priority;

/// Player 0 wants the condition to hold, and player 1 opposes.
enum class Player : muller_player { zero = 0, one = 1 };

constexpr Player opponent(Player player) { return player == Player::zero ? Player::one : Player::zero; }

inline std::ostream &operator<<(std::ostream &out, Player player) { return out << static_cast<int>(player); }

struct Edge {
    Vertex from, to;

    friend bool operator==(Edge a, Edge b) { return a.from == b.from && a.to == b.to; }
    friend bool operator!=(Edge a, Edge b) { return !(a == b); }
};

enum class DeadEnds {
    player_one_wins = MULLER_DEAD_ENDS_PLAYER_ONE_WINS,
    stuck_loses = MULLER_DEAD_ENDS_STUCK_LOSES,
};

enum class ConditionKind {
    /// A list of winning sets. `explicit` alone is a keyword.
    explicit_sets = MULLER_CONDITION_EXPLICIT,
    parity = MULLER_CONDITION_PARITY,
    emerson_lei = MULLER_CONDITION_EMERSON_LEI,
    reachability = MULLER_CONDITION_REACHABILITY,
    safety = MULLER_CONDITION_SAFETY,
};

enum class Parity {
    max_even = MULLER_PARITY_MAX_EVEN,
    max_odd = MULLER_PARITY_MAX_ODD,
    min_even = MULLER_PARITY_MIN_EVEN,
    min_odd = MULLER_PARITY_MIN_ODD,
};

enum class Algorithm {
    automatic = MULLER_ALGORITHM_AUTO,
    sparse = MULLER_ALGORITHM_SPARSE,
    dense = MULLER_ALGORITHM_DENSE,
    quadratic = MULLER_ALGORITHM_QUADRATIC,
    brute_force = MULLER_ALGORITHM_BRUTE_FORCE,
};

enum class Format {
    /// The one that the path's extension names, or else the one made for the game's condition.
    automatic = MULLER_FORMAT_AUTO,
    muller = MULLER_FORMAT_MULLER,
    pgsolver = MULLER_FORMAT_PGSOLVER,
    hoa = MULLER_FORMAT_HOA,
};

/// A kind of elementary step of the paper's algorithms.
enum class Counter {
    total = MULLER_COUNTER_TOTAL,
    edge_traversals = MULLER_COUNTER_EDGE_TRAVERSALS,
    component_tests = MULLER_COUNTER_COMPONENT_TESTS,
    merges = MULLER_COUNTER_MERGES,
    vertex_visits = MULLER_COUNTER_VERTEX_VISITS,
    table_entries = MULLER_COUNTER_TABLE_ENTRIES,
    subset_tests = MULLER_COUNTER_SUBSET_TESTS,
};

/// The classes that a list of winning sets belongs to.
class Classes {
public:
    explicit Classes(muller_classes bits) : bits_(bits) {}

    bool is_fully_separated() const { return bits_ & MULLER_CLASS_FULLY_SEPARATED; }
    bool is_linear() const { return bits_ & MULLER_CLASS_LINEAR; }
    bool is_anti_chain() const { return bits_ & MULLER_CLASS_ANTI_CHAIN; }

private:
    muller_classes bits_;
};

/// Why a call failed. Later versions may add reasons.
enum class Status {
    null_pointer = MULLER_ERROR_NULL_POINTER,
    invalid_argument = MULLER_ERROR_INVALID_ARGUMENT,
    buffer_too_small = MULLER_ERROR_BUFFER_TOO_SMALL,
    mixed_conditions = MULLER_ERROR_MIXED_CONDITIONS,
    unsupported = MULLER_ERROR_UNSUPPORTED,
    parse = MULLER_ERROR_PARSE,
    io = MULLER_ERROR_IO,
    out_of_memory = MULLER_ERROR_OUT_OF_MEMORY,
    over_budget = MULLER_ERROR_OVER_BUDGET,
    limit = MULLER_ERROR_LIMIT,
    timeout = MULLER_ERROR_TIMEOUT,
    interrupted = MULLER_ERROR_INTERRUPTED,
    illegal_step = MULLER_ERROR_ILLEGAL_STEP,
    rejected = MULLER_ERROR_REJECTED,
    internal = MULLER_ERROR_INTERNAL,
    operation = MULLER_ERROR_OPERATION,
};

inline std::ostream &operator<<(std::ostream &out, Status status) {
    return out << muller_status_name(static_cast<muller_status>(status));
}

/// What every failed call throws. Losing a game is a result, not an error.
class Error : public std::runtime_error {
public:
    Error(Status status, const std::string &message, int os_error = 0)
        : std::runtime_error(message), status_(status), os_error_(os_error) {}

    Status status() const noexcept { return status_; }

    /// What the system reported, if that is why a file could not be read or written.
    std::error_code os_error() const noexcept { return {os_error_, std::system_category()}; }

private:
    Status status_;
    int os_error_;
};

/// The version of the library that was loaded.
inline std::string_view version() { return muller_version(); }
inline std::uint32_t version_number() { return muller_version_number(); }

} // namespace muller

#endif

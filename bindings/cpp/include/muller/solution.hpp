// Who wins where, and why. Include <muller.hpp>, not this file.
#ifndef MULLER_SOLUTION_HPP
#define MULLER_SOLUTION_HPP

#include "core.hpp"
#include "evidence.hpp"

namespace muller {

/// What Horn's algorithm did with a winning set.
enum class Fate {
    repeated = MULLER_FATE_REPEATED,
    removed = MULLER_FATE_REMOVED,
    not_subgame = MULLER_FATE_NOT_SUBGAME,
    not_forced_connected = MULLER_FATE_NOT_FORCED_CONNECTED,
    trap = MULLER_FATE_TRAP,
    constructed = MULLER_FATE_CONSTRUCTED,
};

struct Step {
    std::size_t set;
    Fate fate;
    /// The other set and the vertices that the fate names.
    std::optional<std::size_t> cause;
    std::vector<Vertex> vertices;
    /// How many vertices Horn's construction had added to the set when it was tested.
    std::size_t added_vertex_count;
};

/// A run of Horn's algorithm, with one step for each winning set by increasing size.
struct Trace {
    Classes classes;
    std::vector<Vertex> won_at_dead_ends;
    std::vector<Step> steps;
};

/// The winners of a game as it was when solved. It never changes, and outlives its game.
class Solution : public detail::Handle<muller_solution, muller_solution_free> {
public:
    using Handle::Handle;

    Game game() const { return Game(ask<muller_game *>(muller_solution_game)); }
    std::size_t vertex_count() const { return ask<std::size_t>(muller_solution_vertex_count); }

    /// The work of the solve, and since then of this solution's controllers, evidence and certificates.
    Statistics statistics() const { return detail::statistics(ask<muller_text *>(muller_solution_statistics)); }

    Player winner(Vertex vertex) const {
        return static_cast<Player>(ask<muller_player>(muller_solution_winner, vertex));
    }

    std::vector<Player> winners() const { return list<Player>(muller_solution_winners); }

    /// The vertices that `player` wins, in increasing order.
    std::vector<Vertex> region(Player player) const {
        return list<Vertex>(muller_solution_region, static_cast<muller_player>(player));
    }

    /// A short play from `vertex` that its winner wins, within the evidence.
    Lasso lasso(Vertex vertex, const Options &options = {}) const {
        return Lasso(ask<muller_lasso *>(muller_solution_lasso, vertex, detail::NativeOptions(options)));
    }

    /// A small sub-game in which the winner at `vertex` wins.
    Evidence evidence(Vertex vertex, const Options &options = {}) const {
        return Evidence(ask<muller_evidence *>(muller_solution_evidence, vertex, detail::NativeOptions(options)));
    }

    /// A minimal set of `candidates` that the winner at `vertex` cannot concede. `std::nullopt` stands for all.
    Core core(Vertex vertex, CoreKind kind = CoreKind::condition,
              const std::optional<std::vector<std::uint64_t>> &candidates = {}, const Options &options = {}) const {
        return Core(ask<muller_core *>(muller_solution_core, vertex, static_cast<muller_core_kind>(kind),
                                       candidates ? candidates->data() : nullptr,
                                       candidates ? candidates->size() : std::size_t{MULLER_ALL_CANDIDATES},
                                       detail::NativeOptions(options)));
    }

    /// The edge that `player` always takes at each vertex that it owns and wins. Throws `Status::unsupported` if
    /// the solver's strategy has memory.
    std::vector<std::optional<std::size_t>> positional_strategy(Player player, const Options &options = {}) const {
        std::vector<std::size_t> edges(vertex_count());
        ask<std::size_t>(muller_solution_positional_strategy, static_cast<muller_player>(player),
                         detail::NativeOptions(options), edges.data(), edges.size());
        return detail::collect(edges.size(), [&](std::size_t i) { return detail::unless(MULLER_NO_EDGE, edges[i]); });
    }

    /// Edges of `player` within its region, such that it wins every play that keeps to them. It throws where
    /// `positional_strategy` does.
    std::vector<std::size_t> permissive_edges(Player player, const Options &options = {}) const {
        std::vector<std::size_t> edges(game().edge_count());
        edges.resize(ask<std::size_t>(muller_solution_permissive_edges, static_cast<muller_player>(player),
                                      detail::NativeOptions(options), edges.data(), edges.size()));
        return edges;
    }

    /// Whether player 0 holds the winning set with this number, and if not, why.
    Witness witness(std::size_t set, const Options &options = {}) const {
        return Witness(ask<muller_witness *>(muller_solution_witness, set, detail::NativeOptions(options)));
    }

    /// A proof of all winners, for `Game::verify`.
    Text certificate(const Options &options = {}) const { return text(options, muller_solution_certificate); }

    /// In plain words, why the winner at `vertex`, or else at the start, wins there.
    Text explanation(std::optional<Vertex> vertex = {}, const Options &options = {}) const {
        return text(options, muller_solution_explanation, vertex.value_or(MULLER_NO_VERTEX));
    }

    /// The game and its regions in Graphviz's DOT, with the witness of a winning set marked.
    Text drawing(std::optional<std::size_t> set = {}, const Options &options = {}) const {
        return text(options, muller_solution_drawing, set.value_or(MULLER_NO_SET));
    }

    // For parity games.

    /// Where the winner always moves from `vertex`, if it is the winner's.
    std::optional<Vertex> parity_move(Vertex vertex) const {
        return detail::unless(MULLER_NO_VERTEX, ask<Vertex>(muller_solution_parity_move, vertex));
    }

    Text paritysol(const Options &options = {}) const { return text(options, muller_solution_paritysol); }

    // For games read from extended HOA.

    bool is_realizable() const { return ask<bool>(muller_solution_is_realizable); }
    Text hoa_controller(const Options &options = {}) const { return text(options, muller_solution_hoa_controller); }
    Text counter_strategy(const Options &options = {}) const { return text(options, muller_solution_counter_strategy); }

    /// The controller as a circuit: the content of an `.aag` file or, if `binary`, of an `.aig` file.
    Text aiger(bool binary = false, const Options &options = {}) const {
        return Text(ask<muller_text *>(muller_solution_aiger, binary, detail::NativeOptions(options)));
    }

    // For games that one of the paper's algorithms solved.

    std::uint64_t counter(Counter counter) const {
        return ask<std::uint64_t>(muller_solution_counter, static_cast<muller_counter>(counter));
    }

    Trace trace() const {
        const auto count = ask<std::size_t>(muller_solution_trace_step_count);
        return {Classes(ask<muller_classes>(muller_solution_trace_classes)),
                list<Vertex>(muller_solution_trace_won_at_dead_ends),
                detail::collect(count, [&](std::size_t index) { return step(index); })};
    }

private:
    template <class Function, class... Arguments>
    Text text(const Options &options, Function function, Arguments... arguments) const {
        return Text(ask<muller_text *>(function, arguments..., detail::NativeOptions(options)));
    }

    Step step(std::size_t index) const {
        std::size_t set, cause;
        muller_fate fate;
        const auto added = ask<std::size_t>(muller_solution_trace_step, index, &set, &fate, &cause);
        return {set, static_cast<Fate>(fate), detail::unless(MULLER_NO_SET, cause),
                list<Vertex>(muller_solution_trace_step_vertices, index), added};
    }
};

inline Solution Game::solve_partially(const Options &options) {
    return Solution(change<muller_solution *>(muller_game_solve_partially, detail::NativeOptions(options)));
}

inline Solution Game::known_solution(const Options &options) {
    return Solution(change<muller_solution *>(muller_game_known_solution, detail::NativeOptions(options)));
}

inline Solution Game::solve(const Options &options) {
    return Solution(change<muller_solution *>(muller_solve, detail::NativeOptions(options)));
}

inline Solution Game::read_paritysol(std::string_view text, const std::string &name, const Options &options) const {
    return Solution(ask<muller_solution *>(muller_game_read_paritysol, text.data(), text.size(), detail::c_string(name),
                                           detail::NativeOptions(options)));
}

} // namespace muller

#endif

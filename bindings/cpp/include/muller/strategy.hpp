// Controllers, step by step and as finite machines. Include <muller.hpp>, not this file.
#ifndef MULLER_STRATEGY_HPP
#define MULLER_STRATEGY_HPP

#include "solution.hpp"

namespace muller {

/// A controller that wins for one player from that player's whole region. A copy plays on from the same point.
class Strategy : public detail::Cloneable<muller_strategy, muller_strategy_free, muller_strategy_clone> {
public:
    using Cloneable::Cloneable;

    Strategy(const Solution &solution, Player player)
        : Cloneable(detail::get<muller_strategy *>(muller_strategy_new, solution.handle(),
                                                   static_cast<muller_player>(player))) {}

    /// The options hold for this call and, afresh, for each step.
    Strategy(const Solution &solution, Player player, Options options)
        : Strategy(std::make_shared<const Options>(std::move(options)), solution, player) {}

    /// Takes each vertex of the play in turn, and returns the move where the player has one.
    std::optional<Vertex> next(Vertex at) {
        return detail::unless(MULLER_NO_VERTEX, change<Vertex>(muller_strategy_next, at));
    }

    /// As `next`, told the number of the edge that the play takes.
    std::optional<Vertex> follow_edge(std::size_t edge) {
        return detail::unless(MULLER_NO_VERTEX, change<Vertex>(muller_strategy_follow_edge, edge));
    }

    /// The edge of the last move.
    std::optional<std::size_t> chosen_edge() const {
        return detail::unless(MULLER_NO_EDGE, ask<std::size_t>(muller_strategy_chosen_edge));
    }

    /// The edges that the play may take from its last vertex. With `Options::patience` the player has a choice.
    std::vector<std::size_t> allowed_edges() const { return list<std::size_t>(muller_strategy_allowed_edges); }

    /// What it remembers. A play that is at a vertex again with an equal memory has closed a loop that it wins.
    std::vector<std::uint32_t> memory() const { return list<std::uint32_t>(muller_strategy_memory); }

    Player player() const { return static_cast<Player>(ask<muller_player>(muller_strategy_player)); }

    /// Forgets the play, so that the next vertex starts a new one.
    void reset() { call(muller_strategy_reset); }

private:
    Strategy(std::shared_ptr<const Options> options, const Solution &solution, Player player)
        : Cloneable(detail::get<muller_strategy *>(muller_strategy_new_with_options, solution.handle(),
                                                   static_cast<muller_player>(player),
                                                   detail::NativeOptions(*options))),
          options_(std::move(options)) {}

    /// Keeps the callbacks alive for the handle and its clones.
    std::shared_ptr<const Options> options_;
};

/// In `state`, on coming to `vertex`, the machine goes to `next_state` and answers `move`.
struct Transition {
    std::uint32_t state;
    Vertex vertex;
    std::uint32_t next_state;
    std::optional<Vertex> move;
    /// In games with colours: the edge by which the play must have come, and the edge of the move.
    std::optional<std::size_t> edge, chosen_edge;
};

/// A controller as a finite machine that starts in state 0.
class Mealy : public detail::Handle<muller_mealy, muller_mealy_free> {
public:
    using Handle::Handle;

    /// Unfolds the controller for the plays from `start`, or else from the player's whole region.
    Mealy(const Solution &solution, Player player, std::optional<Vertex> start = {}, const Options &options = {})
        : Handle(detail::get<muller_mealy *>(muller_mealy_new, solution.handle(), static_cast<muller_player>(player),
                                             start.value_or(MULLER_NO_VERTEX), detail::NativeOptions(options))) {}

    Player player() const { return static_cast<Player>(ask<muller_player>(muller_mealy_player)); }
    std::size_t state_count() const { return ask<std::size_t>(muller_mealy_state_count); }

    /// All transitions, in order of state and vertex.
    std::vector<Transition> transitions() const {
        const auto count = ask<std::size_t>(muller_mealy_transition_count);
        return detail::collect(count, [&](std::size_t index) { return transition(index); });
    }

    /// The transition from `state` on coming to `vertex`, by `edge` if that is given.
    Transition step(std::uint32_t state, Vertex vertex, std::optional<std::size_t> edge = {}) const {
        return transition(ask<std::size_t>(muller_mealy_step, state, vertex, edge.value_or(MULLER_NO_EDGE)));
    }

    Text json(const Options &options = {}) const {
        return Text(ask<muller_text *>(muller_mealy_json, detail::NativeOptions(options)));
    }

    Text drawing(const Options &options = {}) const {
        return Text(ask<muller_text *>(muller_mealy_drawing, detail::NativeOptions(options)));
    }

private:
    Transition transition(std::size_t index) const {
        Transition found{};
        const auto move = ask<Vertex>(muller_mealy_transition, index, &found.state, &found.vertex, &found.next_state);
        std::size_t edge;
        const auto chosen_edge = ask<std::size_t>(muller_mealy_transition_edges, index, &edge);
        found.move = detail::unless(MULLER_NO_VERTEX, move);
        found.edge = detail::unless(MULLER_NO_EDGE, edge);
        found.chosen_edge = detail::unless(MULLER_NO_EDGE, chosen_edge);
        return found;
    }
};

} // namespace muller

#endif

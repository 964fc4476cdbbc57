// Solves the arenas of Spot (https://spot.lre.epita.fr) in memory.        SPDX-License-Identifier: MIT OR Apache-2.0
//
// This header is optional: <muller.hpp> leaves it out, and nothing else needs Spot. Link with -lspot -lbddx.
#ifndef MULLER_SPOT_HPP
#define MULLER_SPOT_HPP

#include <spot/twaalgos/game.hh>

#include <sstream>

#include "../muller.hpp"

namespace muller {

/// Spot's player `true` wants the acceptance condition to hold, as player 0 does here.
constexpr Player from_spot_player(bool player) { return player ? Player::zero : Player::one; }

/// The game of an arena with a "state-player" property. Its vertices are the states, and it starts in the initial one.
///
/// `edge_numbers` gets Spot's number for each of its edges. An edge labelled false cannot be taken and is left out;
/// other labels play no part. As in Spot, a state without a successor is won by the player `false`.
inline Game from_spot_arena(const spot::const_twa_graph_ptr &arena, std::vector<unsigned> &edge_numbers) {
    const auto *players = arena ? arena->get_named_prop<std::vector<bool>>("state-player") : nullptr;
    if (!players || players->empty() || players->size() != arena->num_states())
        throw Error(Status::invalid_argument, "the arena needs a state, and a \"state-player\" for each of its states");
    if (!arena->is_existential()) throw Error(Status::unsupported, "the arena has universal branching");

    std::vector<Player> owners(players->size());
    std::vector<Vertex> from, to;
    std::vector<std::size_t> coloured;
    std::vector<Colour> colours;
    edge_numbers.clear();
    for (auto *column : {&from, &to, &edge_numbers}) column->reserve(arena->num_edges());
    for (unsigned state = 0; state < owners.size(); ++state) {
        owners[state] = from_spot_player((*players)[state]);
        for (const auto &edge : arena->out(state)) {
            if (edge.cond == bddfalse) continue;
            for (const unsigned colour : edge.acc.sets()) {
                coloured.push_back(from.size());
                colours.push_back(colour);
            }
            from.push_back(state);
            to.push_back(edge.dst);
            edge_numbers.push_back(arena->edge_number(edge));
        }
    }
    std::ostringstream acceptance;
    acceptance.imbue(std::locale::classic());
    acceptance << arena->get_acceptance();

    Game game;
    game.add_vertices(owners);
    game.add_edges(from, to);
    game.add_edge_colours(coloured, colours);
    game.set_formula(Formula::parse(acceptance.str()));
    game.set_start(arena->get_init_state_number());
    return game;
}

/// In place of `spot::solve_game`, for any acceptance condition: sets the "state-winner" and "strategy" of all states,
/// and returns the winner at the initial one.
///
/// Spot's strategies have no memory. If that winner's needs some, this throws `Status::unsupported` and leaves the
/// arena as it was. If only the other player's does, that player's states get no move.
inline bool solve_spot_arena(spot::twa_graph_ptr arena, const Options &options = {}) {
    std::vector<unsigned> edge_numbers;
    const Solution solution = from_spot_arena(arena, edge_numbers).solve(options);
    const std::vector<Player> winners = solution.winners();
    const Player winner = winners[arena->get_init_state_number()];

    spot::strategy_t strategy(winners.size(), 0);
    for (const bool player : {true, false}) {
        try {
            const auto edges = solution.positional_strategy(from_spot_player(player), options);
            for (std::size_t state = 0; state < edges.size(); ++state)
                if (edges[state]) strategy[state] = edge_numbers[*edges[state]];
        } catch (const Error &error) {
            if (error.status() != Status::unsupported) throw;
            if (from_spot_player(player) != winner) continue;
            throw Error(Status::unsupported,
                        std::string("Spot's player ") + (player ? "1" : "0") +
                            " wins, but by a strategy with memory, which an arena cannot hold; give the arena a "
                            "parity condition first, or run a muller::Strategy");
        }
    }
    spot::region_t region(winners.size());
    for (std::size_t state = 0; state < winners.size(); ++state) region[state] = winners[state] == Player::zero;
    spot::set_state_winners(arena, std::move(region));
    spot::set_strategy(arena, std::move(strategy));
    return winner == Player::zero;
}

} // namespace muller

#endif

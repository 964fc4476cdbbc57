// Why a vertex is won: a play, and a sub-game. Include <muller.hpp>, not this file.
#ifndef MULLER_EVIDENCE_HPP
#define MULLER_EVIDENCE_HPP

#include "game.hpp"

namespace muller {

/// A play: a stem, and then a loop for ever. Each vertex is listed beside the edge that leaves it.
/// A play that ends has no loop, and its last vertex has no edge.
class Lasso : public detail::Handle<muller_lasso, muller_lasso_free> {
public:
    using Handle::Handle;

    Player winner() const { return static_cast<Player>(ask<muller_player>(muller_lasso_winner)); }
    std::vector<Vertex> stem_vertices() const { return list<Vertex>(muller_lasso_stem_vertices); }
    std::vector<std::size_t> stem_edges() const { return list<std::size_t>(muller_lasso_stem_edges); }
    std::vector<Vertex> loop_vertices() const { return list<Vertex>(muller_lasso_loop_vertices); }
    std::vector<std::size_t> loop_edges() const { return list<std::size_t>(muller_lasso_loop_edges); }
};

/// The part of a game in which a vertex is won: every move of the loser, and the moves that the winner needs.
class Evidence : public detail::Handle<muller_evidence, muller_evidence_free> {
public:
    using Handle::Handle;

    Player winner() const { return static_cast<Player>(ask<muller_player>(muller_evidence_winner)); }

    /// By their numbers in the whole game, in the order in which `game` numbers them.
    std::vector<Vertex> vertices() const { return list<Vertex>(muller_evidence_vertices); }
    std::vector<std::size_t> edges() const { return list<std::size_t>(muller_evidence_edges); }

    /// The sub-game as a game of its own, with the ids, names and condition of the whole.
    Game game() const { return Game(ask<muller_game *>(muller_evidence_game)); }
};

} // namespace muller

#endif

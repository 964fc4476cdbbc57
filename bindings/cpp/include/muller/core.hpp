// What a win rests on. Include <muller.hpp>, not this file.
#ifndef MULLER_CORE_HPP
#define MULLER_CORE_HPP

#include "game.hpp"

namespace muller {

/// What the members of a core are.
enum class CoreKind {
    /// Colours of the formula, priorities, or the numbers of winning sets.
    condition = MULLER_CORE_CONDITION,
    /// Colours of the winner's edges.
    moves = MULLER_CORE_MOVES,
    /// The numbers of the winner's edges.
    edges = MULLER_CORE_EDGES,
};

/// Candidates that the winner needs: she wins if she concedes all the others, and loses without any one of these.
class Core : public detail::Handle<muller_core, muller_core_free> {
public:
    using Handle::Handle;

    Player winner() const { return static_cast<Player>(ask<muller_player>(muller_core_winner)); }

    /// In increasing order.
    std::vector<std::uint64_t> members() const { return list<std::uint64_t>(muller_core_members); }
};

} // namespace muller

#endif

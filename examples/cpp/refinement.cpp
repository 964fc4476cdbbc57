// Abstraction and refinement: solve a coarse game, check the counterexample, mend the game where it was wrong, and ask again.
//
// In each step a controller (player 0) runs the pump of a tank or not, and then the town (player 1) draws water. The tank
// must never run dry or overflow, and must be nearly empty and nearly full again and again.
//
// The game has a vertex for each *block* of levels instead of each level. It lets the town make every move that it has at
// some level of the block, and perhaps more. So if the controller wins the game, it wins at the real tank.
#include <muller.hpp>

#include <algorithm>
#include <array>
#include <iostream>
#include <map>
#include <optional>
#include <vector>

using muller::Player;
using muller::Vertex;

namespace {

/// The levels from `low` to `high`, both included.
struct Levels {
    long low, high;
};

struct Tank {
    long capacity, nearly_empty, nearly_full, start, pump;
    Levels demand;

    /// The levels from which the town can bring the tank into `target`. This is all that the loop asks of the model.
    Levels before(Levels target, bool is_pumping) const {
        const long inflow = is_pumping ? pump : 0;
        return {target.low - inflow + demand.low, target.high - inflow + demand.high};
    }
};

class Abstraction {
public:
    std::size_t rounds = 0, splits = 0;
    muller::Game game;

    explicit Abstraction(const Tank &tank) : tank_(tank) {
        game.set_formula(muller::Formula::generalised_buchi({empty, full}));
        start_ = add_block({0, tank.capacity});
        const Vertex dry = add_block({-tank.demand.high, -1}), spilt = add_block({tank.capacity + 1, tank.capacity + tank.pump});
        game.assume_winners({dry, spilt}, Player::one);
        for (const Vertex turn : blocks_.at(start_).turns) game.add_edges({{turn, start_}, {turn, dry}, {turn, spilt}});

        // The colours of a block must be those of all its levels.
        const Vertex low = start_, middle = split(low, tank.nearly_empty + 1), high = split(middle, tank.nearly_full);
        game.set_vertex_colours(low, {empty});
        game.set_vertex_colours(high, {full});
    }

    /// Who wins at the real tank.
    Player winner() {
        // The game keeps what it knows, so each round solves only what the last one has changed.
        for (rounds = 1; game.decide(start_) == Player::one; rounds++) {
            // The solution is gone before the game changes, so nothing is copied.
            const auto counterexample = game.solve().evidence(start_).edges();
            if (!refine(counterexample)) return Player::one;
        }
        return Player::zero;
    }

    /// The winner that the library's independent verifier finds in the final game.
    Player verified_winner() {
        const auto certificate = game.solve().certificate();
        return game.verify(certificate)[start_];
    }

private:
    static constexpr muller::Colour empty = 0, full = 1;

    struct Block {
        Levels levels;
        /// Where the town moves, with the pump off and on.
        std::array<Vertex, 2> turns;
    };

    Tank tank_;
    Vertex start_ = 0;
    /// By the controller's vertex, and that vertex by each of the town's.
    std::map<Vertex, Block> blocks_;
    std::map<Vertex, Vertex> block_of_turn_;

    Vertex add_block(Levels levels) {
        const Vertex block = game.add_vertex(Player::zero);
        const std::array turns{game.add_vertex(Player::one), game.add_vertex(Player::one)};
        for (const Vertex turn : turns) game.add_edge(block, turn), block_of_turn_[turn] = block;
        blocks_[block] = {levels, turns};
        return block;
    }

    /// The levels of its own block at which the town has the move from `turn` to `target`, if there are any.
    std::optional<Levels> able(Vertex turn, Vertex target) const {
        const auto &[levels, turns] = blocks_.at(block_of_turn_.at(turn));
        const Levels before = tank_.before(blocks_.at(target).levels, turn == turns[1]);
        const Levels both{std::max(levels.low, before.low), std::min(levels.high, before.high)};
        return both.low <= both.high ? std::optional(both) : std::nullopt;
    }

    /// Moves the levels from `cut` upwards to a new block, and returns that. It inherits the edges in and out that it needs.
    /// The old block keeps all of its edges, until a counterexample shows one to be spurious.
    Vertex split(Vertex lower, long cut) {
        const Block whole = blocks_.at(lower);
        const Vertex upper = add_block({cut, whole.levels.high});
        blocks_.at(lower).levels.high = cut - 1;
        game.set_vertex_colours(upper, game.vertex_colours(lower));
        if (start_ == lower && tank_.start >= cut) start_ = upper;

        const auto inherit = [&](Vertex turn, Vertex target) {
            if (able(turn, target)) game.add_edge(turn, target);
        };
        for (const auto &[from, to] : game.edges()) {
            const bool leaves = from == whole.turns[0] || from == whole.turns[1], enters = to == lower;
            const Vertex twin = blocks_.at(upper).turns[from == whole.turns[1]];
            if (leaves) inherit(twin, to);
            if (enters) inherit(from, upper);
            if (leaves && enters) inherit(twin, upper);
        }
        splits++;
        return upper;
    }

    /// Mends the game where the town's moves among these edges are not real, and tells whether there were any such.
    bool refine(const std::vector<std::size_t> &counterexample) {
        std::vector<std::size_t> spurious;
        std::map<Vertex, long> cuts;
        for (const auto edge : counterexample) {
            const auto [turn, target] = game.edge(edge);
            if (game.owner(turn) == Player::zero) continue;
            const Vertex block = block_of_turn_.at(turn);
            const Levels all = blocks_.at(block).levels;
            const auto some = able(turn, target);
            if (!some) spurious.push_back(edge);
            else if (some->low > all.low) cuts[block] = some->low;
            else if (some->high < all.high) cuts[block] = some->high + 1;
        }
        game.set_edges_enabled(spurious, false);
        // Removing edges may be enough, and keeps the game small.
        if (!spurious.empty()) return true;
        for (const auto &[block, cut] : cuts) split(block, cut);
        return !cuts.empty();
    }
};

} // namespace

int main() try {
    for (const long pump : {55'000, 90'000}) {
        const Tank tank{1'000'000, 200'000, 800'000, 500'000, pump, {25'000, 60'000}};
        Abstraction abstraction(tank);
        const Player winner = abstraction.winner();
        if (winner != abstraction.verified_winner()) return 1;
        std::cout << "With a pump of " << pump << ", the " << (winner == Player::zero ? "controller" : "town") << " wins.\n  "
                  << abstraction.rounds << " rounds made " << abstraction.splits << " splits and removed "
                  << abstraction.game.disabled_edges().size() << " edges, for " << tank.capacity + 1 << " levels.\n";
    }
    return 0;
} catch (const muller::Error &error) {
    std::cerr << error.what() << '\n';
    return 2;
}

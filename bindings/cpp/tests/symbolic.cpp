// Symbolic games over integers, bitsets and a class that counts its objects and can throw.
#include <muller.hpp>

#include <bitset>
#include <cstdlib>
#include <iostream>

#define CHECK(condition) ((condition) ? void() : (std::cerr << "line " << __LINE__ << " is false\n", std::exit(1)))

using muller::Player;

namespace {

struct Refusal {};

struct Counted {
    static inline int live = 0, operations_left = -1;
    unsigned bits;

    Counted(unsigned value) : bits(value) { ++live; }
    Counted(const Counted &other) : Counted(other.bits) {}
    ~Counted() { --live; }

    static Counted result(unsigned value) { return operations_left-- == 0 ? throw Refusal() : Counted(value); }
    Counted operator|(const Counted &other) const { return result(bits | other.bits); }
    Counted operator&(const Counted &other) const { return result(bits & other.bits); }
    Counted operator-(const Counted &other) const { return result(bits & ~other.bits); }
    bool operator==(const Counted &other) const { return result(bits).bits == other.bits; }
};

template <class Call> bool fails(muller::Status status, Call call) {
    try {
        call();
    } catch (const muller::Error &error) {
        return error.status() == status;
    }
    return false;
}

/// Player 0 goes from state 0 to 1 or 2, which lead back. Player 1 stays at 3 or goes to 0.
template <class Set> Set force(Player player, const Set &targets, const Set &among) {
    const auto has = [&](unsigned state) { return !((targets & Set(state)) == Set(0)); };
    const auto picks = [&](Player owner, bool a, bool b) { return player == owner ? a || b : a && b; };
    const unsigned forced = (picks(Player::zero, has(2), has(4)) ? 1u : 0u) | (has(1) ? 6u : 0u) |
                            (picks(Player::one, has(8), has(1)) ? 8u : 0u);
    return among & Set(forced);
}

template <class Set> void play() {
    muller::Symbolic<Set> game(Set(15), force<Set>);
    game.set_colour(1, Set(2));
    game.set_colour(2, Set(4));
    game.set_formula(muller::Formula::generalised_buchi({1, 2}));
    const auto solution = game.solve();
    CHECK(solution.region(Player::zero) == Set(7) && solution.region(Player::one) == Set(8));

    auto strategy = solution.strategy(Player::zero);
    game.verify(strategy, Set(7));
    CHECK(strategy.player() == Player::zero && strategy.memory_count() == 2);
    CHECK(strategy.next(Set(1)) == Set(2) && strategy.next(Set(2)) == Set(7) && strategy.memory() == 1);
    CHECK(strategy.next(Set(1)) == Set(4));
    CHECK(fails(muller::Status::illegal_step, [&] { strategy.next(Set(2)); }));
    strategy.reset();
    CHECK(strategy.memory() == 0);

    muller::SymbolicStrategy<Set> forgetful(game, Player::zero);
    for (const auto &rule : strategy.rules(0)) forgetful.add_rule(0, rule.from, rule.into, 0);
    CHECK(fails(muller::Status::rejected, [&] { game.verify(forgetful, Set(7)); }));

    game.set_start(Set(8));
    CHECK(game.solve().winner() == Player::one && game.solve().core().size() == 1);
    CHECK(game.solve().core(std::vector<muller::Colour>{2}).empty());
    game.set_safety(1);
    CHECK(game.solve().winner() == Player::zero);
    game.set_reachability(1);
    CHECK(game.solve().winner() == Player::one);
}

} // namespace

int main() {
    play<unsigned>();
    play<std::bitset<4>>();
    play<Counted>();
    const int operations = -1 - Counted::operations_left;
    CHECK(operations > 100);
    for (int allowed = 0; allowed < operations; allowed += 7) {
        Counted::operations_left = allowed;
        try {
            play<Counted>();
            CHECK(false);
        } catch (const Refusal &) {
            CHECK(Counted::live == 0);
        }
    }
}

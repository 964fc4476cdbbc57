// A Streett game on BuDDy's BDDs, with n * 4^n states.            Usage: streett_with_buddy [ROOMS [JAMMED]]
//
// A robot walks along a corridor of rooms. In each step the rooms raise requests and open or shut their doors, and
// then the robot stays or goes one room on. A request stands until the robot is at that room while the door is open.
// While it stands, the door is never shut for two steps in a row, unless the room is the JAMMED one. The robot has to
// serve again and again each room that asks again and again.
#include <muller.hpp>

#include <bdd.h>

#include <cstdlib>
#include <iostream>

namespace {

using muller::Player;

class Corridor {
public:
    bdd states = bddfalse, start;
    std::vector<bdd> asking, served;

    Corridor(int rooms, int jammed) : primed_(bdd_newpair()) {
        for (int variable = 0; variable < place_bits + 2 * rooms; ++variable) {
            bdd_setpair(primed_, 2 * variable, 2 * variable + 1);
            (variable < place_bits ? robots_ : theirs_) &= next(variable);
        }
        start = at(0, now);
        for (int room = rooms - 1; room >= 0; --room) {
            const int request = place_bits + 2 * room, shut = request + 1;
            asking.insert(asking.begin(), now(request));
            served.insert(served.begin(), at(room, now) & now(request) & !now(shut));
            doors_ &= bdd_ite(served.front(), !next(request), now(request) >> next(request));
            if (room != jammed) doors_ &= (now(request) & now(shut)) >> !next(shut);
            for (int to = std::max(room - 1, 0); to <= std::min(room + 1, rooms - 1); ++to) {
                walk_ |= at(room, now) & at(to, next);
            }
            states |= at(room, now);
            start &= !now(request);
        }
    }

    /// The rooms move first, and then the robot.
    bdd force(Player player, const bdd &targets, const bdd &among) const {
        const bdd wanted = bdd_replace(targets, primed_);
        if (player == Player::zero) {
            return among & bdd_appall(doors_, bdd_appex(walk_, wanted, bddop_and, robots_), bddop_imp, theirs_);
        }
        return among & bdd_appex(doors_, bdd_appall(walk_, wanted, bddop_imp, robots_), bddop_and, theirs_);
    }

    static constexpr int place_bits = 7;

private:
    static bdd now(int variable) { return bdd_ithvar(2 * variable); }
    static bdd next(int variable) { return bdd_ithvar(2 * variable + 1); }

    static bdd at(int room, bdd (*when)(int)) {
        bdd place = bddtrue;
        for (int bit = 0; bit < place_bits; ++bit) place &= (room >> bit & 1) ? when(bit) : !when(bit);
        return place;
    }

    bddPair *primed_;
    bdd doors_ = bddtrue, walk_ = bddfalse, robots_ = bddtrue, theirs_ = bddtrue;
};

void solve(int rooms, int jammed) {
    const Corridor corridor(rooms, jammed);
    muller::Symbolic<bdd> game(corridor.states, [&](Player player, const bdd &targets, const bdd &among) {
        return corridor.force(player, targets, among);
    });
    std::vector<muller::Pair> pairs;
    for (muller::Colour room = 0; room < corridor.asking.size(); ++room) {
        game.set_colour(2 * room, corridor.asking[room]);
        game.set_colour(2 * room + 1, corridor.served[room]);
        pairs.push_back({2 * room, 2 * room + 1});
    }
    game.set_formula(muller::Formula::streett(pairs));
    game.set_start(corridor.start);

    std::cout << rooms << " * 4^" << rooms << " states\n";
    const auto solution = game.solve();
    if (solution.winner() == Player::zero) {
        std::cout << "The robot serves every request.\n";
        return;
    }
    const auto strategy = solution.strategy(Player::one);
    game.verify(strategy, solution.region(Player::one));
    std::cout << "The rooms win, by " << strategy.rule_count(0) << " rules that were checked.\n"
              << "The robot fails for this room alone:";
    for (const auto colour : solution.core()) {
        if (colour % 2 == 1) std::cout << ' ' << colour / 2;
    }
    std::cout << '\n';
}

/// A number below `bound`, or else -1.
int number(const char *text, int bound) {
    char *end = nullptr;
    const long value = std::strtol(text, &end, 10);
    return end != text && !*end && value >= 0 && value < bound ? static_cast<int>(value) : -1;
}

} // namespace

int main(int count, char **arguments) {
    const int rooms = count > 1 ? number(arguments[1], 1 << Corridor::place_bits) : 32;
    const int jammed = count > 2 ? number(arguments[2], rooms) : rooms;
    if (count > 3 || rooms < 1 || jammed < 0) {
        std::cerr << "usage: streett_with_buddy [ROOMS [JAMMED]], with 1 to 127 rooms, numbered from 0\n";
        return 2;
    }
    bdd_init(1000000, 100000);
    bdd_gbc_hook(nullptr);
    bdd_setvarnum(2 * (Corridor::place_bits + 2 * rooms));
    solve(rooms, jammed);
    bdd_done();
}

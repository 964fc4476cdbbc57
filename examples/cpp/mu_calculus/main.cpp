// An on-the-fly model checker for the modal μ-calculus.
//
//     mu_calculus two-philosophers.aut no-starvation.mcf
//     mu_calculus two-philosophers.aut '[true*]<true>true'
//
// A vertex is a state with a subformula. Player 0 argues that it holds there, and chooses at || and <a>; player 1
// chooses at && and [a]. Whoever is stuck loses, and the outermost fixpoint that recurs decides an infinite play.
#include <filesystem>
#include <fstream>
#include <iostream>
#include <iterator>
#include <muller.hpp>

#include "formula.hpp"
#include "system.hpp"

namespace {

class Checker {
public:
    Checker(System system, Scanner formula) : system_(std::move(system)), formula_(std::move(formula)) {
        game_.set_dead_ends(muller::DeadEnds::stuck_loses);
        game_.set_parity(muller::Parity::max_even);
    }

    bool report() {
        warn_of_absent_actions();
        const auto start = vertex(system_.first, formula_.root);
        const bool holds = game_.explore(start, [&](muller::Vertex at) { expand(at); }) == muller::Player::zero;
        std::cout << (holds ? "true" : "false") << "\n";
        std::cerr << "The game has " << game_.vertex_count() << " of at most "
                  << system_.states * formula_.parts.size() << " vertices.\n";
        if (holds) return true;

        // Where the formula lets player 0 choose, this is one branch of the refutation. `evidence` has them all.
        const auto lasso = game_.known_solution().lasso(start);
        print("counterexample:", lasso.stem_edges());
        if (!lasso.loop_edges().empty()) print("and then for ever:", lasso.loop_edges());
        return false;
    }

private:
    System system_;
    Formula formula_;
    muller::Game game_;
    // The transition behind each edge, if there is one.
    std::vector<const Transition *> steps_;

    // A misspelt action makes [a]f true everywhere.
    void warn_of_absent_actions() const {
        for (const auto &action : formula_.actions())
            if (!system_.actions.count(action)) std::cerr << "warning: no transition has the action \"" << action << "\"\n";
    }

    muller::Vertex vertex(std::uint64_t state, std::size_t part) {
        return game_.intern(state << 32 | part, formula_.parts[part].is_universal ? muller::Player::one : muller::Player::zero).first;
    }

    void expand(muller::Vertex at) {
        const auto id = *game_.id(at);
        const auto state = static_cast<std::uint32_t>(id >> 32);
        const auto &part = formula_.parts[id & UINT32_MAX];
        const auto lead_to = [&](muller::Vertex to, const Transition *step) {
            game_.add_edge(at, to);
            steps_.push_back(step);
        };
        game_.set_priority(at, part.priority);
        if (!part.actions) {
            for (const auto operand : part.operands) lead_to(vertex(state, operand), nullptr);
            return;
        }
        for (const auto &step : system_.transitions[state])
            if (part.actions->has(step.action)) lead_to(vertex(step.target, part.operands[0]), &step);
    }

    void print(const char *heading, const std::vector<std::size_t> &edges) const {
        std::cout << heading << "\n";
        for (const auto edge : edges)
            if (const auto *step = steps_[edge]) std::cout << "  " << step->label << " -> " << step->target << "\n";
    }
};

// The argument is the name of a file, or else the formula itself.
Scanner formula_in(const std::string &argument) {
    if (std::filesystem::path(argument).extension() != ".mcf") return {"formula", argument};
    std::ifstream file(argument, std::ios::binary);
    if (!file || std::filesystem::is_directory(argument)) throw std::runtime_error(argument + ": cannot be read");
    return {argument, std::string(std::istreambuf_iterator<char>(file), {})};
}

} // namespace

int main(int count, char **arguments) try {
    if (count != 3) throw std::runtime_error("usage: mu_calculus FILE.aut (FILE.mcf | FORMULA)");
    return Checker(System(arguments[1]), formula_in(arguments[2])).report() ? 0 : 1;
} catch (const std::exception &error) {
    std::cerr << error.what() << "\n";
    return 2;
}

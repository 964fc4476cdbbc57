// LTL synthesis in which Spot builds the arena and the machine, and muller solves the game in between.
//
//   c++ -std=c++20 spot_synthesis.cpp $(pkg-config --cflags --libs muller libspot) -o spot_synthesis
//   ./spot_synthesis 'G(request -> F grant) & G(grant -> X !grant)' grant
#include <muller/spot.hpp>

#include <spot/tl/parse.hh>
#include <spot/twaalgos/hoa.hh>
#include <spot/twaalgos/synthesis.hh>

#include <iostream>

int main(int count, char **arguments) try {
    if (count < 2) {
        std::cerr << "usage: spot_synthesis FORMULA OUTPUT...\n";
        return 2;
    }
    const std::vector<std::string> outputs(arguments + 2, arguments + count);
    const spot::twa_graph_ptr arena = spot::ltl_to_game(spot::parse_formula(arguments[1]), outputs);

    if (muller::solve_spot_arena(arena)) {
        spot::print_hoa(std::cout << "REALIZABLE\n", spot::solved_game_to_separated_mealy(arena)) << '\n';
    } else {
        std::cout << "UNREALIZABLE\n";
    }
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 2;
}

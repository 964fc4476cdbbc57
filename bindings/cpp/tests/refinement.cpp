// Compares the example's loop with the game that has a vertex for each level, on small random tanks.
#define main example_main
#include "../../../examples/cpp/refinement.cpp"
#undef main

#include <random>

static Player exact_winner(const Tank &tank) {
    muller::Game game;
    game.set_formula(muller::Formula::parse("Inf(0) & Inf(1)"));
    for (long level = 0; level <= tank.capacity; level++) game.add_vertex(Player::zero);
    const Vertex dead_end = game.add_vertex(Player::zero);
    for (long level = 0; level <= tank.capacity; level++) {
        if (level <= tank.nearly_empty) game.set_vertex_colours(Vertex(level), {0});
        if (level >= tank.nearly_full) game.set_vertex_colours(Vertex(level), {1});
        for (const long filled : {level, level + tank.pump}) {
            const Vertex turn = game.add_vertex(Player::one);
            game.add_edge(Vertex(level), turn);
            for (long next = filled - tank.demand.high; next <= filled - tank.demand.low; next++)
                game.add_edge(turn, next < 0 || next > tank.capacity ? dead_end : Vertex(next));
        }
    }
    return game.solve().winner(Vertex(tank.start));
}

int main() {
    std::mt19937 random(1);
    const auto below = [&](long bound) { return static_cast<long>(random() % static_cast<unsigned long>(bound)); };
    int won = 0;
    for (int round = 0; round < 200; round++) {
        const long capacity = 12 + below(10), least = below(3);
        const Tank tank{capacity, below(6), capacity - below(6), below(capacity + 1), 1 + below(8), {least, least + 1 + below(2)}};
        const Player winner = Abstraction(tank).winner();
        if (winner != exact_winner(tank)) return std::cerr << "tank " << round << " has the wrong winner\n", 1;
        won += winner == Player::zero;
    }
    if (won < 20 || won > 180) return std::cerr << "the tanks are lopsided: " << won << " are won\n", 1;
}

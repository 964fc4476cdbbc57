// Solves Spot's arenas through the adaptor, and has Spot confirm the winners, the strategies and the machines.
//
// Arguments name further specifications in extended HOA. For those it also prints what both solvers took.
#include <muller/spot.hpp>

#include <spot/parseaut/public.hh>
#include <spot/tl/parse.hh>
#include <spot/twaalgos/dualize.hh>
#include <spot/twaalgos/synthesis.hh>
#include <spot/twaalgos/translate.hh>
#include <spot/twaalgos/zlktree.hh>

#include <ctime>
#include <iostream>
#include <random>

namespace {

using spot::twa_graph_ptr;

void require(bool holds, const std::string &what) {
    if (!holds) throw std::runtime_error("false: " + what);
}

twa_graph_ptr copy_of(const twa_graph_ptr &arena) {
    auto copy = spot::make_twa_graph(arena, spot::twa::prop_set::all());
    spot::set_state_players(copy, spot::get_state_players(arena));
    return copy;
}

/// The machine answers every input in every state, and none of its words is one of `violations`.
void check_machine(const twa_graph_ptr &arena, const twa_graph_ptr &violations, const std::string &name) {
    spot::synthesis_info unminimised;
    unminimised.minimize_lvl = 0;
    const auto machine = spot::solved_game_to_separated_mealy(arena, unminimised);
    for (unsigned state = 0; state < machine->num_states(); ++state) {
        bdd inputs = bddfalse;
        for (const auto &edge : machine->out(state)) inputs |= bdd_exist(edge.cond, spot::get_synthesis_outputs(arena));
        require(inputs == bddtrue, name + ": the machine answers every input");
    }
    require(!machine->intersects(violations), name + ": the machine meets its specification");
}

void check_formulas() {
    const std::pair<const char *, bool> cases[] = {
        {"G(r -> F g) & G(g -> X !g)", true}, {"G(r <-> X g)", true},   {"G(g <-> X r)", false},
        {"(GF r & GF s) <-> GF g", true},     {"FG r <-> GF g", false}, {"GF(g & r)", false},
    };
    for (const auto &[text, is_realizable] : cases) {
        const auto formula = spot::parse_formula(text);
        const auto arena = spot::ltl_to_game(formula, {"g"});
        require(muller::solve_spot_arena(arena) == is_realizable, text);
        if (is_realizable) check_machine(arena, spot::translator(arena->get_dict()).run(spot::formula::Not(formula)), text);
    }
}

/// No play from the initial state that follows the strategy of `player` is lost.
void check_strategy(const twa_graph_ptr &arena, bool player) {
    auto plays = copy_of(arena);
    const auto &strategy = spot::get_strategy(arena);
    for (auto &edge : plays->edges())
        if (spot::get_state_player(arena, edge.src) == player && plays->edge_number(edge) != strategy[edge.src])
            edge.cond = bddfalse;
    for (unsigned state = 0; state < arena->num_states(); ++state)
        if (spot::get_state_player(arena, state) == player && spot::get_state_winner(arena, state) == player)
            require(strategy[state] > 0 && arena->edge_storage(strategy[state]).src == state, "the winner has a move");
    plays->merge_edges();
    if (player) plays->set_acceptance(plays->num_sets(), plays->get_acceptance().complement());
    require(plays->is_empty(), "the strategy wins");
}

twa_graph_ptr random_arena(std::mt19937 &random, const spot::acc_cond &condition) {
    auto arena = spot::make_twa_graph(spot::make_bdd_dict());
    const auto below = [&](unsigned bound) { return static_cast<unsigned>(random() % bound); };
    const unsigned states = 1 + below(12);
    arena->set_acceptance(condition);
    arena->new_states(states);
    arena->set_init_state(below(states));
    spot::region_t players;
    for (unsigned state = 0; state < states; ++state) players.push_back(below(2) == 0);
    for (unsigned edge = 0; edge < 3 * states; ++edge) {
        spot::acc_cond::mark_t colours{};
        for (unsigned colour = 0; colour < condition.num_sets(); ++colour)
            if (below(4) == 0) colours.set(colour);
        arena->new_edge(edge < states ? edge : below(states), below(states), bddtrue, colours);
    }
    spot::set_state_players(arena, players);
    return arena;
}

void check_random_arenas() {
    std::mt19937 random(1);
    for (const char *name : {"Buchi", "co-Buchi", "parity min odd 4", "parity max even 5"}) {
        for (int round = 0; round < 100; ++round) {
            const auto ours = random_arena(random, spot::acc_cond(name)), spots = copy_of(ours);
            const bool winner = muller::solve_spot_arena(ours);
            require(winner == spot::solve_parity_game(spots, true), name);
            require(spot::get_state_winners(ours) == spot::get_state_winners(spots), name);
            check_strategy(ours, winner);
        }
    }
    int refused = 0;
    for (const char *name : {"Rabin 2", "Streett 2", "generalized-Buchi 3"}) {
        for (int round = 0; round < 100; ++round) {
            const auto arena = random_arena(random, spot::acc_cond(name));
            try {
                check_strategy(arena, muller::solve_spot_arena(arena));
            } catch (const muller::Error &error) {
                require(std::string(error.what()).find("with memory") != std::string::npos, error.what());
                require(!arena->get_named_prop<spot::strategy_t>("strategy"), "a refused arena has no strategy");
                ++refused;
            }
        }
    }
    require(refused > 0 && refused < 200, "some arenas need memory");
}

void check_corners() {
    auto arena = spot::make_twa_graph(spot::make_bdd_dict());
    arena->new_states(3);
    arena->new_edge(0, 1, bddtrue);
    const unsigned erased = arena->new_edge(0, 0, bddtrue), safe = arena->new_edge(0, 2, bddtrue);
    arena->new_edge(2, 0, bddtrue);
    for (auto edge = arena->out_iteraser(0); edge;)
        if (arena->edge_number(*edge) == erased) edge.erase();
        else ++edge;
    try {
        muller::solve_spot_arena(arena);
        require(false, "an automaton without players is refused");
    } catch (const muller::Error &error) {
        require(error.status() == muller::Status::invalid_argument, error.what());
    }
    spot::set_state_players(arena, {true, false, false});
    require(muller::solve_spot_arena(arena) && spot::get_strategy(arena)[0] == safe, "a dead end is avoided");
    require(spot::get_state_winners(arena) == spot::region_t{true, false, true}, "the player false wins a dead end");
    arena->edge_storage(safe + 1).cond = bddfalse;
    require(!muller::solve_spot_arena(arena), "a state whose edges are all labelled false is a dead end");
}

/// The state's owner would win by the loop that is labelled false.
void check_one_state_with_a_false_edge() {
    for (const bool owner : {true, false}) {
        auto arena = spot::make_twa_graph(spot::make_bdd_dict());
        arena->set_buchi();
        arena->new_state();
        arena->new_acc_edge(0, 0, bddfalse, owner);
        const unsigned only = arena->new_acc_edge(0, 0, bddtrue, !owner);
        spot::set_state_players(arena, spot::region_t{owner});
        std::vector<unsigned> edge_numbers;
        muller::from_spot_arena(arena, edge_numbers);
        require(muller::solve_spot_arena(arena) != owner, "an edge labelled false wins nothing");
        require(edge_numbers == std::vector<unsigned>{only}, "an edge labelled false is left out");
    }
}

/// Spot solves each arena before it gets the edges that are labelled false.
void check_random_false_edges() {
    std::mt19937 random(2);
    for (int round = 0; round < 300; ++round) {
        const auto ours = random_arena(random, spot::acc_cond("parity max odd 4")), spots = copy_of(ours);
        const auto below = [&](unsigned bound) { return static_cast<unsigned>(random() % bound); };
        const unsigned states = ours->num_states();
        for (unsigned edge = 0; edge < states; ++edge) ours->new_edge(below(states), below(states), bddfalse, {below(4)});
        const bool winner = muller::solve_spot_arena(ours);
        spot::solve_parity_game(spots, true);
        require(spot::get_state_winners(ours) == spot::get_state_winners(spots), "false edges change no winner");
        for (const unsigned edge : spot::get_strategy(ours))
            require(edge == 0 || ours->edge_storage(edge).cond != bddfalse, "no move is labelled false");
        check_strategy(ours, winner);
    }
}

/// The least processor time of three runs, each on a fresh copy.
template <class Solve> double seconds(const twa_graph_ptr &arena, Solve solve) {
    auto least = std::numeric_limits<std::clock_t>::max();
    for (int run = 0; run < 3; ++run) {
        const auto copy = copy_of(arena);
        const auto start = std::clock();
        solve(copy);
        least = std::min(least, std::clock() - start);
    }
    return static_cast<double>(least) / CLOCKS_PER_SEC;
}

void check_files(const std::vector<std::string> &paths) {
    int read = 0, confirmed = 0;
    double ours = 0, spots = 0;
    for (const auto &path : paths) {
        const auto parsed = spot::parse_aut(path, spot::make_bdd_dict());
        if (!parsed->errors.empty() || !parsed->aut) continue;
        const auto outputs = spot::get_synthesis_outputs(parsed->aut);
        const auto parity = parsed->aut->acc().is_parity() ? parsed->aut : spot::acd_transform(parsed->aut);
        const auto arena = spot::split_2step(parity, outputs, true);
        spot::set_synthesis_outputs(arena, outputs);
        bool is_realizable = false;
        spots += seconds(arena, [&](const twa_graph_ptr &copy) { is_realizable = spot::solve_game(copy); });
        ours += seconds(arena, [](const twa_graph_ptr &copy) { muller::solve_spot_arena(copy); });
        require(muller::solve_spot_arena(arena) == is_realizable, path + ": the verdicts agree");
        if (is_realizable) check_machine(arena, spot::dualize(parsed->aut), path);
        ++read;
        confirmed += is_realizable;
    }
    std::cout << "Spot read " << read << " of " << paths.size() << " files, and confirmed all " << confirmed
              << " machines.\nThe adaptor took " << ours << " s and solve_game " << spots << " s: a ratio of "
              << ours / spots << ".\n";
}

} // namespace

int main(int count, char **arguments) try {
    check_formulas();
    check_random_arenas();
    check_corners();
    check_one_state_with_a_false_edge();
    check_random_false_edges();
    if (count > 1) check_files({arguments + 1, arguments + count});
} catch (const std::exception &error) {
    std::cerr << error.what() << '\n';
    return 1;
}

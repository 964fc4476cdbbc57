// Uses every part of the C++ layer. The argument is the folder of the example games; files go to the working folder.
#include <muller.hpp>

#include <algorithm>
#include <array>
#include <fstream>
#include <iostream>
#include <list>
#include <set>
#include <sstream>
#if __cplusplus >= 202002L
#include <ranges>
#endif

using namespace muller;
using namespace std::chrono_literals;

namespace {

using Vertices = std::vector<Vertex>;
constexpr Player zero = Player::zero, one = Player::one;

std::filesystem::path games;
int passed = 0, failed = 0;

void record(bool holds, const char *claim, int line) {
    ++(holds ? passed : failed);
    if (!holds) std::cerr << "layer.cpp:" << line << ": " << claim << '\n';
}

template <class Call> bool throws(Status status, Call call) {
    try {
        call();
    } catch (const Error &error) {
        return error.status() == status && *error.what();
    }
    return false;
}

#define CHECK(...) record(static_cast<bool>(__VA_ARGS__), #__VA_ARGS__, __LINE__)
#define THROWS(status, ...) record(throws(Status::status, [&] { __VA_ARGS__; }), #__VA_ARGS__, __LINE__)

bool has(std::string_view text, std::string_view part) { return text.find(part) != text.npos; }

template <class T> std::string printed(const T &value) {
    std::ostringstream out;
    out << value;
    return out.str();
}

/// Player 0 chooses at vertex 0 between two vertices of player 1 that lead back.
Game star() {
    Game game;
    game.add_vertices({zero, one, one});
    game.add_edges({0, 0, 1, 2}, {1, 2, 0, 0});
    return game;
}

void building() {
    Game game;
    game.reserve(3, 3);
    CHECK(game.add_vertex(one) == 0);
    const VertexRange added = game.add_vertices({zero, one});
    CHECK(added.size() == 2 && added[1] == 2 && !added.empty());
    game.add_edge(0, 1);
    game.add_edges({{1, 2}});
    game.set_name(1, "café");
    game.set_dead_ends(DeadEnds::stuck_loses);
    CHECK(!game.start());
    game.set_start(2);
    CHECK(game.owners() == std::vector{one, zero, one} && game.owner(1) == opponent(one));
    CHECK(game.edges() == std::vector<Edge>{{0, 1}, {1, 2}} && game.edge(1) != game.edge(0) && game.edge_count() == 2);
    CHECK(game.successors(1) == Vertices{2} && game.successors(2).empty());
    CHECK(game.name(1) == "café" && game.name(0).empty() && game.start() == 2u);
    CHECK(game.dead_ends() == DeadEnds::stuck_loses && game.condition_kind() == ConditionKind::explicit_sets);
    CHECK(game.solve().region(zero) == Vertices{0, 1, 2});
    THROWS(invalid_argument, game.add_edges({0, 0}, {1, 7}));
    THROWS(invalid_argument, game.add_edges({0, 0}, {1}));
    THROWS(invalid_argument, game.set_name(0, std::string("a\0b", 3)));
    CHECK(game.edge_count() == 2 && printed(one) == "1" && printed(Status::io) == "MULLER_ERROR_IO");
    CHECK(version() == MULLER_VERSION && version_number() == MULLER_VERSION_NUMBER);
}

void ranges() {
    Game game = star();
    const Vertex array[] = {0, 1};
    const std::list<long> list{0, 1};
    game.add_winning_set(array);
    game.add_winning_set(std::array<Vertex, 2>{0, 1});
    game.add_winning_set(std::set<Vertex>{1, 0});
    game.add_winning_set({array, array + 2});
    game.add_winning_set({list.begin(), list.end()});
#if __cplusplus >= 202002L
    game.add_winning_set(game.vertices() | std::views::filter([](Vertex vertex) { return vertex < 2; }));
#endif
    for (const auto &set : game.winning_sets()) CHECK(std::is_permutation(set.begin(), set.end(), array, array + 2));
    CHECK(game.remove_winning_set(list) && !game.remove_winning_set(list) && game.winning_set_count() == 0);
    game.add_winning_set({});
    game.add_winning_set(game.vertices());
    CHECK(game.winning_set(0).empty() && game.winning_set(1).size() == 3);
    THROWS(invalid_argument, game.add_winning_set(std::vector<long long>{1LL << 32}));
    THROWS(invalid_argument, game.add_vertices(std::vector{256}));
    THROWS(invalid_argument, Game().set_priorities(0, std::vector{-1}));
    CHECK(game.owner(game.add_vertices(std::vector<bool>{true})[0]) == one);
}

void ownership() {
    Game game = star(), copy = game;
    copy.add_winning_set({0, 1});
    const Solution solution = Game(copy).solve();
    CHECK(game.solve().winner(0) == one && solution.winners() == std::vector{zero, zero, zero});
    CHECK(solution.vertex_count() == 3 && solution.game().winning_set_count() == 1);
    const Game moved = std::move(game);
    THROWS(null_pointer, game.vertex_count());
    game = moved;
    muller_game *raw = nullptr;
    CHECK(muller_game_clone(game.handle(), &raw) == MULLER_OK && Game(raw).vertex_count() == 3);
}

void options() {
    Game game = Game::generate("ladder", 2000);
    const auto with = [](auto member, auto value) {
        Options chosen;
        chosen.*member = value;
        return chosen;
    };
    THROWS(timeout, game.solve(with(&Options::timeout, 0ms)));
    THROWS(over_budget, game.solve(with(&Options::memory_budget, 100)));
    THROWS(interrupted, game.solve(with(&Options::terminate, [] { return true; })));
    for (const Options &throwing :
         {with(&Options::terminate, []() -> bool { throw 42; }), with(&Options::progress, [](Progress) { throw 42; })}) {
        int caught = 0;
        try {
            game.solve(throwing);
        } catch (int thrown) {
            caught = thrown;
        }
        CHECK(caught == 42);
    }
    THROWS(invalid_argument, game.owner(1'000'000));
    int reports = 0;
    Options counted = with(&Options::progress, [&](const Progress &progress) { reports += !progress.phase.empty(); });
    counted.threads = 2;
    CHECK(game.solve(counted).winner(0) == zero && reports > 0 && game.is_forced_connected());
    reports = 0;
    counted.callback_interval = 1h;
    CHECK(Game::generate("merge", 2000).solve(counted).winner(0) == zero && reports == 1);
}

void files() {
    const Game game = Game::read(games / "matches.muller");
    const std::string text = game.write_buffer().str();
    const auto same = [&](const Game &other) { return other.write_buffer(Format::muller).view() == text; };
    CHECK(game.id(game.start().value()) == 40u && game.vertex_with_id(40) == game.start() && !game.vertex_with_id(2));
    game.write("a.muller.gz");
    Text::read("a.muller.gz").write("b");
    std::stringstream stream;
    game.write(stream);
    CHECK(same(Game::read("b")) && same(Game::read(stream)) && same(Game::read_buffer(text)));
    const auto rewound = [](std::FILE *file) { return std::rewind(file), file; };
    std::FILE *first = std::tmpfile(), *second = std::tmpfile();
    game.write(first);
    Text::read(rewound(first)).write(second);
    CHECK(same(Game::read(rewound(second))) && same(Reader::from_stream(rewound(second)).next_game()));
    CHECK(std::fclose(first) == 0 && std::fclose(second) == 0);

    std::istringstream twice(printed(game.write_buffer(Format::hoa)) + printed(star().write_buffer(Format::hoa)));
    std::vector<std::size_t> sizes;
    for (const Game &each : Reader::from_stream(twice)) sizes.push_back(each.vertex_count());
    CHECK(sizes.size() == 2 && sizes[1] == 3 && Reader::from_path("b").format() == Format::muller);
    std::fstream closed("missing");
    THROWS(io, Game::read("missing"));
    try {
        Game::read("missing");
    } catch (const muller::Error &error) {
        CHECK(error.os_error() == std::errc::no_such_file_or_directory);
    }
    Reader skipping = Reader::from_path("b");
    skipping.skip_game();
    CHECK(!skipping.has_next());
    THROWS(io, Game::read(closed));
    THROWS(io, game.write(closed));
    THROWS(parse, Game::read_buffer("muller v1; 0 0 1;"));
    THROWS(unsupported, game.write("a.pg"));
}

void parity() {
    Game game = star();
    game.set_priorities(1, {1, 3});
    CHECK(game.solve().winner(0) == one && game.priorities() == std::vector<Priority>{0, 1, 3});
    game.set_parity(Parity::max_odd);
    game.set_priority(1, 2);
    const Solution solution = game.read_paritysol(game.solve().paritysol());
    CHECK(solution.parity_move(0) == 2u && !solution.parity_move(1));
    CHECK(game.parity() == Parity::max_odd && game.priority(1) == 2);
    THROWS(mixed_conditions, game.add_winning_set({0}));
}

void colours() {
    Game game = star(), reach = star(), avoid = star();
    game.set_vertex_colours(1, {4});
    game.add_vertex_colours({1}, {3});
    game.set_edge_colours(1, {5});
    game.add_edge_colours({1}, {6});
    CHECK(game.add_coloured_edge(2, 2, {7}) == 4);
    CHECK(game.vertex_colours(1) == std::vector<Colour>{3, 4} && game.edge_colours(1) == std::vector<Colour>{5, 6});
    game.set_formula(Formula::buchi(3) & Formula::co_buchi(7));
    CHECK(game.solve().region(zero) == Vertices{0, 1} && printed(game.formula()) == "Inf(3) & Fin(7)");
    for (Game *each : {&reach, &avoid}) each->set_vertex_colours(2, {9});
    reach.set_reachability(9);
    avoid.set_safety(9);
    CHECK(reach.solve().region(one).empty() && avoid.solve().region(one) == Vertices{2} && avoid.deciding_colour() == 9);
}

void formulas() {
    // The verdicts on plays that see no colour, colour 0, colour 1, and both.
    const auto table = [](const Formula &formula) {
        std::string verdicts;
        for (const auto &seen : std::vector<std::vector<Colour>>{{}, {0}, {1}, {0, 1}})
            verdicts += formula.accepts({seen}) ? '1' : '0';
        return verdicts;
    };
    CHECK(table(Formula::rabin({{0, 1}})) == "0010" && table(Formula::streett({{0, 1}})) == "1011");
    CHECK(table(Formula::generalised_buchi({0, 1})) == "0001" && table(Formula::gr1({1}, {0})) == "1101");
    CHECK(table(Formula::muller({0, 1}, {{}, {0, 1}})) == "1001" && table(Formula::parity(Parity::max_even, 2)) == "0100");
    Formula either = Formula::buchi(0) | Formula::parse("Inf(1)");
    either &= either;
    CHECK(table(either) == "0111" && table(!either) == "1000" && table(Formula::from_terms(either.terms())) == "0111");
    CHECK(Formula::from_terms({{TermKind::fin_not, 2}, {TermKind::truth}, {TermKind::disjunction}}).terms()[0].colour == 2);
    THROWS(invalid_argument, Formula::parse("Inf("));
}

void strategies() {
    Game game = star();
    game.add_winning_set(game.vertices());
    const Solution solution = game.solve();
    Options options;
    options.terminate = [stop = std::make_shared<bool>(false)] { return *stop; };
    Strategy strategy = Strategy(solution, zero);
    const Vertex first = strategy.next(0).value();
    THROWS(illegal_step, strategy.next(3 - first));
    Strategy copy = strategy;
    CHECK(!strategy.follow_edge(strategy.chosen_edge().value()) && strategy.next(0) == 3 - first);
    CHECK(!copy.next(first) && copy.player() == zero);
    {
        const Strategy watched(solution, zero, std::move(options));
        copy = watched;
    }
    copy.reset();
    CHECK(copy.next(0) == first);

    const Mealy machine(solution, zero, 0);
    CHECK(machine.state_count() >= 2 && machine.transitions().size() >= 4 && machine.step(0, 0).move == first);
    CHECK(machine.player() == zero && has(machine.json(), "{") && has(machine.drawing(), "digraph"));
    Options tight;
    tight.state_limit = 1;
    THROWS(limit, Mealy(solution, zero, {}, tight));

    const Machine small(solution, zero, 0), stored = Machine::read_buffer(machine.json());
    CHECK(small.player() == zero && small.state_count() == 2 && stored.transition_count() == small.transition_count());
    CHECK(stored.step(0, 0).move == first && !small.step(0, 99).move && !small.step(0, 0).chosen_edge);
    CHECK(has(small.json(), "{") && has(small.c_source("hub"), "hub_next") && has(small.drawing(), "digraph"));
    THROWS(io, Machine::read("absent.json"));
}

void proofs() {
    Game good = Game::read(games / "patrol.muller"), faulty = Game::read(games / "patrol-faulty-lift.muller");
    const Solution lost = faulty.solve();
    CHECK(faulty.verify(lost.certificate()) == lost.winners());
    THROWS(rejected, faulty.verify(good.solve().certificate()));
    const Witness witness = lost.witness(0);
    const Vertices trap = witness.trap();
    CHECK(witness.reason() == Reason::trap && !witness.subset() && !trap.empty());
    CHECK(std::count(trap.begin(), trap.end(), witness.vertex().value()) == 0);
    CHECK(good.connectivity_witness().reason() == Reason::held);
    const Lasso lasso = lost.lasso(0);
    CHECK(lasso.winner() == Player::one && lasso.stem_vertices().empty() && lasso.stem_edges().empty());
    CHECK(lasso.loop_vertices() == Vertices({0, 3, 1, 4}) && lasso.loop_edges().size() == 4);
    const Evidence evidence = lost.evidence(0);
    CHECK(evidence.winner() == Player::one && evidence.game().edge_count() == evidence.edges().size());
    CHECK(evidence.vertices() == Vertices({0, 1, 3, 4, 5}));
    CHECK(has(lost.explanation(), "lobby") && has(lost.drawing(0), "digraph"));

    const Solution synthesis = Game::read(games / "request-grant.ehoa").solve();
    CHECK(synthesis.is_realizable() && has(synthesis.hoa_controller(), "HOA: v1"));
    THROWS(unsupported, lost.is_realizable());

    Options named;
    named.outputs = {"g"};
    const Reader parts = Reader::from_buffer(
        R"(HOA: v1 Start: 0 AP: 2 "r" "g" Acceptance: 0 t --BODY-- State: 0 [0&1 | !0&!1] 0 --END--)");
    CHECK(has(parts.aiger(false, named), "o0 g") && has(parts.hoa_controller(named), "controllable-AP: 1"));
    THROWS(unsupported, parts.counter_strategy(named));
}

void paper() {
    Game game = star();
    game.add_winning_sets({{0, 1}, {1, 0}});
    Options options;
    options.algorithm = Algorithm::dense;
    const Solution solution = game.solve(options);
    const Trace trace = solution.trace();
    CHECK(trace.steps.size() == 2 && trace.steps[0].fate == Fate::trap && trace.steps[0].vertices.size() == 3);
    CHECK(trace.steps[1].fate == Fate::repeated && trace.steps[1].cause == trace.steps[0].set && !trace.steps[0].cause);
    CHECK(trace.won_at_dead_ends.empty() && trace.classes.is_linear() && solution.counter(Counter::total) > 0);
    CHECK(game.classes().is_anti_chain() && game.classes().is_fully_separated());

    const Derivatives derivatives(game);
    const Node root = derivatives.components(1).at(0);
    CHECK(derivatives.is_forced_connected() && derivatives.stabilization_point() == 2 && derivatives.node_count() == 4);
    CHECK(derivatives.forced(1) == Vertices{1, 2} && derivatives.forced_at(1) == 1u && !derivatives.forced_at(0));
    CHECK(derivatives.edges(0) == std::vector<Edge>{{0, 1}, {0, 2}} && derivatives.node_stage(root) == 1);
    CHECK(derivatives.node_parent(0) == root && !derivatives.node_parent(root) && has(derivatives.drawing(), "digraph"));
    CHECK(derivatives.node_children(root) == Vertices{0, 1, 2} && derivatives.node_members(root).size() == 3);

    for (Scc &scc : std::array{Scc(3, {{2, 1}, {1, 0}}), Scc(3, {{2, 1}, {1, 0}}, options)}) {
        CHECK(scc.order() == Vertices{2, 1, 0} && scc.precedes(2, 0));
        scc.add_edge(0, 1);
        CHECK(scc.find(0) == scc.find(1) && scc.members(0) == Vertices{0, 1} && scc.component_count() == 2);
        CHECK(scc.counter(Counter::merges) == 1);
    }
    CHECK(Scc(0).vertex_count() == 0);
}

void exploring() {
    Game game;
    const Vertex start = game.intern(70).first;
    CHECK(game.expand({start}, {{71, 72}}, {Player::one}, {1}) == Vertices{1, 2} && !game.intern(72).second);
    CHECK(game.expand({1}, {{71}}) == Vertices{1} && game.open_vertices() == Vertices{2} && game.is_open(2));
    CHECK(!game.decide(start) && game.decide(1) == Player::zero && game.decided(Player::zero) == Vertices{1});
    CHECK(game.explore(start, 9).next == Vertices{2} && !game.explore(start, 0).winner);
    CHECK(game.verify_region(game.solve_partially().certificate().view(), Player::zero) == Vertices{1});
    CHECK(game.known(1) == Player::zero && !game.known(2) && game.known_solution().winner(1) == Player::zero);
    CHECK(game.intern_state("a\0", 2) == std::pair(Vertex{3}, true) && !game.intern_state("a\0", 2).second);
    CHECK(game.state(3) == std::vector<std::uint8_t>{'a', 0} && !game.state(start));
    CHECK(game.explore(start, [&](Vertex at) { game.set_owner(at, Player::one); }) == Player::one);
    CHECK(game.intern_ids({80, 71, 80}, Player::one) == Vertices{4, 1, 4} && game.owner(4) == Player::one);
}

void cores() {
    const Solution solution = Game::read(games / "rooms.hoa").solve();
    using Members = std::vector<std::uint64_t>;
    CHECK(solution.core(0).winner() == Player::one && solution.core(0).members() == Members{2});
    CHECK(solution.core(0, CoreKind::moves, Members{3, 4}).members() == Members{4});
    CHECK(solution.core(0, CoreKind::edges, Members{}).members().empty());
}

void statistics() {
    Game game = Game::read(games / "arbiter.muller"), copy = game;
    Options without;
    without.switch_off = techniques();
    const Solution plain = copy.solve(without), usual = game.solve();
    CHECK(plain.winners() == usual.winners() && game.statistics() == usual.statistics());
    CHECK(usual.statistics().at("small_sets.runs") > 0 && plain.statistics().at("small_sets.runs") == 0);
    CHECK(game.solve().statistics().at("reused_vertices") == 6 && game.statistics().at("solves") == 1);
}

} // namespace

static void settings() {
    Game game;
    game.add_vertices({Player::one, Player::one});
    game.add_edges({0, 0, 1}, {0, 1, 1});
    game.set_priority(1, 1);
    game.set_edge_enabled(1, false);
    CHECK(game.decide(0) == Player::zero && !game.is_edge_enabled(1) && game.disabled_edges().size() == 1);
    game.set_edges_enabled({1}, true);
    game.assume_winners({1}, Player::zero);
    CHECK(game.decide(0) == Player::zero && game.assumed_vertices(Player::zero).size() == 1);
    game.assume_winner(1, std::nullopt);
    CHECK(game.decide(0) == Player::one && !game.assumed_winner(1));
    game.clear_condition();
    game.set_safety(0);
    CHECK(game.decide(0) == Player::zero);
}

/// Player 0 may wait at vertex 0, but not for ever.
void freedom() {
    Game game;
    game.add_vertices({Player::zero, Player::zero});
    game.add_edges({0, 0, 1}, {0, 1, 0});
    game.set_priority(0, 1);
    game.set_priority(1, 2);
    const Solution solution = game.solve();
    CHECK(solution.permissive_edges(Player::zero) == std::vector<std::size_t>{1, 2});
    Options patient;
    patient.patience = 1;
    Strategy shield(solution, Player::zero, patient);
    CHECK(shield.next(0) == 1u && shield.allowed_edges().size() == 2);
    CHECK(shield.next(0) == 1u && shield.allowed_edges() == std::vector<std::size_t>{1});
    THROWS(illegal_step, shield.next(0));
}

int main(int count, char **arguments) {
    if (count != 2) return 2;
    games = arguments[1];
    for (auto test : {building, ranges, ownership, options, files, parity, colours, formulas, strategies, proofs, exploring,
                      paper, cores, settings, freedom, statistics})
        test();
    std::cout << passed << " passed, " << failed << " failed\n";
    return failed > 0;
}

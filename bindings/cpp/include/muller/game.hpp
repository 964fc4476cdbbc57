// Games. Include <muller.hpp>, not this file.
#ifndef MULLER_GAME_HPP
#define MULLER_GAME_HPP

#include <algorithm>
#include <istream>

#include "formula.hpp"
#include "witness.hpp"

namespace muller {

class Solution;

/// The answer of `Game::explore`: the winner, or else open vertices to expand next.
struct Exploration {
    std::optional<Player> winner;
    std::vector<Vertex> next;
};

namespace detail {

/// All that is left of a stream.
inline std::string rest_of(std::istream &in, const std::string &name) {
    std::string bytes;
    for (char block[4096]; in.read(block, sizeof block) || in.gcount() > 0;)
        bytes.append(block, static_cast<std::size_t>(in.gcount()));
    if (in.bad() || !in.eof()) throw Error(Status::io, name + ": the stream cannot be read");
    return bytes;
}

} // namespace detail

/// An arena with a winning condition, built piece by piece. A copy shares its storage until one of them changes.
class Game : public detail::Cloneable<muller_game, muller_game_free, muller_game_clone> {
public:
    using Cloneable::Cloneable;

    Game() : Cloneable(detail::get<muller_game *>(muller_game_new)) {}

    /// A game of a benchmark family, such as "ladder".
    static Game generate(const std::string &family, std::size_t size, std::uint64_t seed = 1,
                         const Options &options = {}) {
        return load(options, muller_game_generate, detail::c_string(family), size, seed);
    }

    // Files. The content shows the format, the encoding and the compression. Errors call the input `name`.

    static Game read(const std::filesystem::path &path, const Options &options = {}) {
        return load(options, muller_game_read_path, detail::c_string(detail::native(path)));
    }

    static Game read(std::FILE *stream, const std::string &name = "<stream>", const Options &options = {}) {
        return load(options, muller_game_read_stream, stream, detail::c_string(name));
    }

    static Game read(std::istream &in, const std::string &name = "<stream>", const Options &options = {}) {
        return read_buffer(detail::rest_of(in, name), name, options);
    }

    static Game read_buffer(std::string_view bytes, const std::string &name = "<buffer>", const Options &options = {}) {
        return load(options, muller_game_read_buffer, bytes.data(), bytes.size(), detail::c_string(name));
    }

    /// The reader's doubts about the file, each as `FILE:LINE:COLUMN: note: MESSAGE`.
    std::vector<std::string> notes() const { return detail::lines(ask<muller_text *>(muller_game_notes)); }

    /// The work of all calls that have solved, decided or explored this game, failed ones too.
    Statistics statistics() const { return detail::statistics(ask<muller_text *>(muller_game_statistics)); }

    /// Which of PGSolver, Oink and Spot would refuse the game as a PGSolver file, and why. Empty if none would.
    std::string portability_note(const Options &options = {}) const {
        return Text(ask<muller_text *>(muller_game_portability_note, detail::NativeOptions(options))).str();
    }

    /// Writes a file, whole or not at all.
    void write(const std::filesystem::path &path, Format format = Format::automatic, const Options &options = {}) const {
        detail::check(muller_game_write_path(handle(), static_cast<muller_format>(format),
                                             detail::c_string(detail::native(path)), detail::NativeOptions(options)));
    }

    void write(std::FILE *stream, Format format = Format::automatic, const Options &options = {}) const {
        detail::check(muller_game_write_stream(handle(), static_cast<muller_format>(format), stream,
                                               detail::NativeOptions(options)));
    }

    void write(std::ostream &out, Format format = Format::automatic, const Options &options = {}) const {
        if (!(out << write_buffer(format, options)).flush()) throw Error(Status::io, "the stream cannot be written");
    }

    Text write_buffer(Format format = Format::automatic, const Options &options = {}) const {
        return Text(ask<muller_text *>(muller_game_write_buffer, static_cast<muller_format>(format),
                                       detail::NativeOptions(options)));
    }

    // The arena. Vertices and edges are numbered from 0 in order of creation.

    void reserve(std::size_t vertices, std::size_t edges) { call(muller_game_reserve, vertices, edges); }

    Vertex add_vertex(Player owner) { return change<Vertex>(muller_game_add_vertex, static_cast<muller_player>(owner)); }

    /// Adds one vertex for each owner, and returns them.
    VertexRange add_vertices(const Items<Player> &owners) {
        const auto *raw = reinterpret_cast<const muller_player *>(owners.data());
        return {change<Vertex>(muller_game_add_vertices, raw, owners.size()), owners.size()};
    }

    void add_edge(Vertex from, Vertex to) { call(muller_game_add_edge, from, to); }

    /// Adds the edges from `from[i]` to `to[i]`: all of them, or none.
    void add_edges(const Items<Vertex> &from, const Items<Vertex> &to) {
        call(muller_game_add_edges, from.data(), to.data(), detail::same_size(from.size(), to.size()));
    }

    void add_edges(const Items<Edge> &edges) {
        add_edges(detail::column(edges, &Edge::from), detail::column(edges, &Edge::to));
    }

    std::size_t vertex_count() const { return ask<std::size_t>(muller_game_vertex_count); }
    std::size_t edge_count() const { return ask<std::size_t>(muller_game_edge_count); }
    VertexRange vertices() const { return {0, vertex_count()}; }
    Player owner(Vertex vertex) const { return static_cast<Player>(ask<muller_player>(muller_game_owner, vertex)); }
    std::vector<Player> owners() const { return list<Player>(muller_game_owners); }
    std::vector<Edge> edges() const { return detail::get_edges(muller_game_edges, handle()); }
    std::vector<Vertex> successors(Vertex vertex) const { return list<Vertex>(muller_game_successors, vertex); }

    Edge edge(std::size_t number) const {
        Edge ends{};
        detail::check(muller_game_edge(handle(), number, &ends.from, &ends.to));
        return ends;
    }

    void set_start(std::optional<Vertex> start) { call(muller_game_set_start, start.value_or(MULLER_NO_VERTEX)); }
    std::optional<Vertex> start() const { return detail::unless(MULLER_NO_VERTEX, ask<Vertex>(muller_game_start)); }

    void set_dead_ends(DeadEnds rule) { call(muller_game_set_dead_ends, static_cast<muller_dead_ends>(rule)); }
    DeadEnds dead_ends() const { return static_cast<DeadEnds>(ask<muller_dead_ends>(muller_game_dead_ends)); }

    /// Names a vertex, in UTF-8. A vertex with no name has the empty one.
    void set_name(Vertex vertex, const std::string &name) { call(muller_game_set_name, vertex, detail::c_string(name)); }
    std::string name(Vertex vertex) const { return Text(ask<muller_text *>(muller_game_name, vertex)).str(); }

    /// The id by which files know the vertex. A helper vertex that a reader added has none.
    std::optional<std::uint64_t> id(Vertex vertex) const {
        bool has_id = false;
        const auto value = ask<std::uint64_t>(muller_game_id, vertex, &has_id);
        return has_id ? std::optional(value) : std::nullopt;
    }

    std::optional<Vertex> vertex_with_id(std::uint64_t id) const {
        return detail::unless(MULLER_NO_VERTEX, ask<Vertex>(muller_game_vertex_with_id, id));
    }

    void set_owner(Vertex vertex, Player owner) { call(muller_game_set_owner, vertex, static_cast<muller_player>(owner)); }

    // Questions about one arena. A disabled edge keeps its number and colours, and is otherwise absent.

    void set_edge_enabled(std::size_t edge, bool enabled) { call(muller_game_set_edge_enabled, edge, enabled); }
    void set_edges_enabled(const Items<std::size_t> &edges, bool enabled) {
        call(muller_game_set_edges_enabled, edges.data(), edges.size(), enabled);
    }
    bool is_edge_enabled(std::size_t edge) const { return ask<bool>(muller_game_is_edge_enabled, edge); }
    std::vector<std::size_t> disabled_edges() const { return list<std::size_t>(muller_game_disabled_edges); }

    /// Ends every play that comes to `vertex`, and gives it to `winner`. `std::nullopt` takes that back.
    void assume_winner(Vertex vertex, std::optional<Player> winner) {
        call(muller_game_assume_winner, vertex, assumption(winner));
    }
    void assume_winners(const Items<Vertex> &vertices, std::optional<Player> winner) {
        call(muller_game_assume_winners, vertices.data(), vertices.size(), assumption(winner));
    }
    std::optional<Player> assumed_winner(Vertex vertex) const {
        return verdict(ask<muller_player>(muller_game_assumed_winner, vertex));
    }
    std::vector<Vertex> assumed_vertices(Player winner) const {
        return list<Vertex>(muller_game_assumed_vertices, static_cast<muller_player>(winner));
    }

    /// Afterwards a condition of any kind can be stated. The arena, names, ids, colours and settings stay.
    void clear_condition() { call(muller_game_clear_condition); }

    // Unfinished games. An open vertex may still gain edges.

    void set_open(Vertex vertex, bool open) { call(muller_game_set_open, vertex, open); }
    bool is_open(Vertex vertex) const { return ask<bool>(muller_game_is_open, vertex); }
    std::vector<Vertex> open_vertices() const { return list<Vertex>(muller_game_open_vertices); }

    /// The vertex with your own id, and whether it is new. A new one is open, and belongs to `owner`.
    std::pair<Vertex, bool> intern(std::uint64_t id, Player owner = Player::zero) {
        Vertex vertex = 0;
        const bool is_new = change<bool>(muller_game_intern, id, static_cast<muller_player>(owner), &vertex);
        return {vertex, is_new};
    }

    /// As `intern`, for many ids: all of them, or none. Returns the vertex of each.
    std::vector<Vertex> intern_ids(const Items<std::uint64_t> &ids, Player owner = Player::zero) {
        std::vector<Vertex> vertices(ids.size());
        call(muller_game_intern_ids, ids.data(), ids.size(), static_cast<muller_player>(owner), vertices.data());
        return vertices;
    }

    /// The vertex of your own state, of any length, and whether it is new. States are equal if their bytes are.
    std::pair<Vertex, bool> intern_state(const void *state, std::size_t size, Player owner = Player::zero) {
        Vertex vertex = 0;
        const bool is_new =
            change<bool>(muller_game_intern_state, state, size, static_cast<muller_player>(owner), &vertex);
        return {vertex, is_new};
    }

    /// The state that the vertex was interned for, if any.
    std::optional<std::vector<std::uint8_t>> state(Vertex vertex) const {
        bool has_state = false;
        auto bytes = list<std::uint8_t>(muller_game_state, vertex, &has_state);
        return has_state ? std::optional(std::move(bytes)) : std::nullopt;
    }

    /// Gives each vertex its successors by their ids, and its owner and priority if there are any, and closes it.
    /// Returns the vertex of each successor.
    std::vector<Vertex> expand(const Items<Vertex> &vertices, const Items<std::vector<std::uint64_t>> &successors,
                               const Items<Player> &owners = {}, const Items<Priority> &priorities = {}) {
        const detail::Lists<std::uint64_t> lists(successors);
        const auto count = detail::same_size(vertices.size(), successors.size());
        const auto given = [&](const auto &items) {
            return items.size() > 0 && detail::same_size(count, items.size()) > 0 ? items.data() : nullptr;
        };
        std::vector<Vertex> targets(lists.members.size());
        call(muller_game_expand, vertices.data(), reinterpret_cast<const muller_player *>(given(owners)),
             given(priorities), lists.sizes.data(), count, lists.members.data(), targets.size(), targets.data());
        return targets;
    }

    /// Who wins from the vertex however the game is finished, unless that depends on the open vertices.
    std::optional<Player> decide(Vertex vertex, const Options &options = {}) {
        return verdict(change<muller_player>(muller_game_decide, vertex, detail::NativeOptions(options)));
    }

    /// Who wins from the vertex, if earlier calls have found that out. It solves nothing.
    std::optional<Player> known(Vertex vertex) { return verdict(change<muller_player>(muller_game_known, vertex)); }

    /// All vertices that `player` wins however the game is finished.
    std::vector<Vertex> decided(Player player, const Options &options = {}) {
        return detail::get_array<Vertex>(muller_game_decided, handle(), static_cast<muller_player>(player),
                                         detail::NativeOptions(options));
    }

    /// As `decide`, but cheap enough to call after every vertex. It suggests up to `most` open vertices.
    Exploration explore(Vertex start, std::size_t most, const Options &options = {}) {
        std::vector<Vertex> next(std::min(most, vertex_count()));
        muller_player winner = 0;
        next.resize(change<std::size_t>(muller_game_explore, start, detail::NativeOptions(options), &winner, next.data(),
                                        next.size()));
        return {verdict(winner), std::move(next)};
    }

    /// Explores until `start` is decided. `add_edges` is called with each vertex to expand, which is then closed.
    template <class Expand, class = std::enable_if_t<std::is_invocable_v<Expand &, Vertex>>>
    Player explore(Vertex start, Expand add_edges, const Options &options = {}) {
        const detail::NativeOptions native(options);
        for (Vertex next = 0;; set_open(next, false)) {
            muller_player winner = 0;
            change<std::size_t>(muller_game_explore, start, native, &winner, &next, std::size_t{1});
            if (winner != MULLER_UNDECIDED) return static_cast<Player>(winner);
            add_edges(next);
        }
    }

    /// As `solve`, for a game that may have open vertices. The solution speaks of the decided vertices alone.
    Solution solve_partially(const Options &options = {});

    /// The same for only the `known` vertices, with no solving and no copy of the game.
    Solution known_solution(const Options &options = {});

    // The condition. A game has winning sets, priorities or colours, never two of them.

    ConditionKind condition_kind() const {
        return static_cast<ConditionKind>(ask<muller_condition_kind>(muller_game_condition_kind));
    }

    /// Lets player 0 win the plays that see exactly these vertices infinitely often.
    void add_winning_set(const Items<Vertex> &set) { call(muller_game_add_winning_set, set.data(), set.size()); }

    /// Adds all of the sets, or none.
    void add_winning_sets(const Items<std::vector<Vertex>> &sets) {
        const detail::Lists<Vertex> lists(sets);
        call(muller_game_add_winning_sets, lists.members.data(), lists.sizes.data(), sets.size());
    }

    /// Removes every copy of the set, and tells whether there was one.
    bool remove_winning_set(const Items<Vertex> &set) {
        return change<bool>(muller_game_remove_winning_set, set.data(), set.size());
    }

    std::size_t winning_set_count() const { return ask<std::size_t>(muller_game_winning_set_count); }
    std::vector<Vertex> winning_set(std::size_t set) const { return list<Vertex>(muller_game_winning_set, set); }

    std::vector<std::vector<Vertex>> winning_sets() const {
        return detail::collect(winning_set_count(), [&](std::size_t set) { return winning_set(set); });
    }

    void set_parity(Parity parity) { call(muller_game_set_parity, static_cast<muller_parity>(parity)); }
    Parity parity() const { return static_cast<Parity>(ask<muller_parity>(muller_game_parity)); }
    void set_priority(Vertex vertex, Priority priority) { call(muller_game_set_priority, vertex, priority); }
    Priority priority(Vertex vertex) const { return ask<Priority>(muller_game_priority, vertex); }
    std::vector<Priority> priorities() const { return list<Priority>(muller_game_priorities); }

    /// Gives `priorities[i]` to the vertex `first + i`.
    void set_priorities(Vertex first, const Items<Priority> &priorities) {
        call(muller_game_set_priorities, first, priorities.data(), priorities.size());
    }

    void set_vertex_colours(Vertex vertex, const Items<Colour> &colours) {
        call(muller_game_set_vertex_colours, vertex, colours.data(), colours.size());
    }

    void set_edge_colours(std::size_t edge, const Items<Colour> &colours) {
        call(muller_game_set_edge_colours, edge, colours.data(), colours.size());
    }

    /// Returns the number of the new edge.
    std::size_t add_coloured_edge(Vertex from, Vertex to, const Items<Colour> &colours) {
        return change<std::size_t>(muller_game_add_coloured_edge, from, to, colours.data(), colours.size());
    }

    /// Adds `colours[i]` to the colours of `vertices[i]`.
    void add_vertex_colours(const Items<Vertex> &vertices, const Items<Colour> &colours) {
        const auto count = detail::same_size(vertices.size(), colours.size());
        call(muller_game_add_vertex_colours, vertices.data(), colours.data(), count);
    }

    /// Adds `colours[i]` to the colours of the edge with the number `edges[i]`.
    void add_edge_colours(const Items<std::size_t> &edges, const Items<Colour> &colours) {
        const auto count = detail::same_size(edges.size(), colours.size());
        call(muller_game_add_edge_colours, edges.data(), colours.data(), count);
    }

    std::vector<Colour> vertex_colours(Vertex vertex) const { return list<Colour>(muller_game_vertex_colours, vertex); }
    std::vector<Colour> edge_colours(std::size_t edge) const { return list<Colour>(muller_game_edge_colours, edge); }

    void set_formula(const Formula &formula) { call(muller_game_set_formula, formula.handle()); }
    Formula formula() const { return Formula(ask<muller_formula *>(muller_game_formula)); }

    void set_reachability(Colour target) { call(muller_game_set_reachability, target); }
    void set_safety(Colour avoid) { call(muller_game_set_safety, avoid); }

    /// The colour to reach or to avoid.
    Colour deciding_colour() const { return ask<Colour>(muller_game_deciding_colour); }

    // Questions.

    /// Finds the winner at every vertex. After a change, the work that still holds is kept.
    Solution solve(const Options &options = {});

    /// Whether player 0 can visit every vertex infinitely often. Only the arena counts.
    bool is_forced_connected(const Options &options = {}) const {
        return ask<bool>(muller_game_is_forced_connected, detail::NativeOptions(options));
    }

    /// Why the arena is not forced-connected, or `Reason::held`.
    Witness connectivity_witness(const Options &options = {}) const {
        return Witness(ask<muller_witness *>(muller_game_connectivity_witness, detail::NativeOptions(options)));
    }

    Classes classes(const Options &options = {}) const {
        return Classes(ask<muller_classes>(muller_game_classes, detail::NativeOptions(options)));
    }

    /// The winner that the certificate proves at each vertex. A proof with a gap throws `Status::rejected`.
    std::vector<Player> verify(std::string_view certificate, const std::string &name = "<buffer>",
                               const Options &options = {}) const {
        std::vector<Player> winners(vertex_count());
        ask<std::size_t>(muller_game_verify, certificate.data(), certificate.size(), detail::c_string(name),
                         detail::NativeOptions(options), reinterpret_cast<muller_player *>(winners.data()),
                         winners.size());
        return winners;
    }

    /// The vertices that the certificate proves `player` to win, however the game is finished.
    std::vector<Vertex> verify_region(std::string_view certificate, Player player, const std::string &name = "<buffer>",
                                      const Options &options = {}) const {
        std::vector<Vertex> region(vertex_count());
        region.resize(ask<std::size_t>(muller_game_verify_region, certificate.data(), certificate.size(),
                                       detail::c_string(name), static_cast<muller_player>(player),
                                       detail::NativeOptions(options), region.data(), region.size()));
        return region;
    }

    /// Reads and checks a solution of this parity game. Errors call the text `name`.
    Solution read_paritysol(std::string_view text, const std::string &name = "<buffer>",
                            const Options &options = {}) const;

private:
    static muller_player assumption(std::optional<Player> winner) {
        return static_cast<muller_player>(winner ? static_cast<int>(*winner) : MULLER_UNDECIDED);
    }

    static std::optional<Player> verdict(muller_player winner) {
        return detail::unless(MULLER_UNDECIDED, static_cast<Player>(winner));
    }

    template <class Function, class... Arguments>
    static Game load(const Options &options, Function function, Arguments... arguments) {
        return Game(detail::get<muller_game *>(function, arguments..., detail::NativeOptions(options)));
    }
};

} // namespace muller

#endif

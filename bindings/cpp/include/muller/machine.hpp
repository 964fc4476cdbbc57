// Minimised machines, which speak in ids and can be stored. Include <muller.hpp>, not this file.
#ifndef MULLER_MACHINE_HPP
#define MULLER_MACHINE_HPP

#include "solution.hpp"

namespace muller {

/// What a machine does on being told a vertex.
struct Reply {
    std::uint32_t next_state;
    /// The id to move to, where the player has a move.
    std::optional<std::uint64_t> move;
    /// The edge of that move, in a game with colours.
    std::optional<std::size_t> chosen_edge;
};

/// A controller as a minimised machine that knows vertices by their ids, and needs no game. It starts in state 0.
class Machine : public detail::Handle<muller_machine, muller_machine_free> {
public:
    using Handle::Handle;

    /// The machine for the plays from `start`, or else from the player's whole region.
    Machine(const Solution &solution, Player player, std::optional<Vertex> start = {}, const Options &options = {})
        : Handle(detail::get<muller_machine *>(muller_machine_new, solution.handle(),
                                               static_cast<muller_player>(player), start.value_or(MULLER_NO_VERTEX),
                                               detail::NativeOptions(options))) {}

    /// Reads what `json` gave. That of a `Mealy` is minimised, so its states get other numbers.
    static Machine read(const std::filesystem::path &path, const Options &options = {}) {
        return Machine(detail::get<muller_machine *>(muller_machine_read_path, detail::c_string(detail::native(path)),
                                                     detail::NativeOptions(options)));
    }

    static Machine read_buffer(std::string_view bytes, const std::string &name = "<buffer>",
                               const Options &options = {}) {
        return Machine(detail::get<muller_machine *>(muller_machine_read_buffer, bytes.data(), bytes.size(),
                                                     detail::c_string(name), detail::NativeOptions(options)));
    }

    Player player() const { return static_cast<Player>(ask<muller_player>(muller_machine_player)); }
    std::size_t state_count() const { return ask<std::size_t>(muller_machine_state_count); }
    std::size_t transition_count() const { return ask<std::size_t>(muller_machine_transition_count); }

    /// What it does in `state` when the play comes to the vertex with this `id`, by `edge` if that is given.
    Reply step(std::uint32_t state, std::uint64_t id, std::optional<std::size_t> edge = {}) const {
        Reply reply{};
        bool moves;
        std::uint64_t move;
        const auto chosen_edge = ask<std::size_t>(muller_machine_step, state, id, edge.value_or(MULLER_NO_EDGE),
                                                  &reply.next_state, &moves, &move);
        if (moves) reply.move = move;
        reply.chosen_edge = detail::unless(MULLER_NO_EDGE, chosen_edge);
        return reply;
    }

    Text json(const Options &options = {}) const {
        return Text(ask<muller_text *>(muller_machine_json, detail::NativeOptions(options)));
    }

    /// One file of C99, all of whose identifiers begin with `prefix`.
    Text c_source(const std::string &prefix = "controller", const Options &options = {}) const {
        return Text(
            ask<muller_text *>(muller_machine_c_source, detail::c_string(prefix), detail::NativeOptions(options)));
    }

    Text drawing(const Options &options = {}) const {
        return Text(ask<muller_text *>(muller_machine_drawing, detail::NativeOptions(options)));
    }
};

} // namespace muller

#endif

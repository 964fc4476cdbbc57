// The derivatives of an arena. Include <muller.hpp>, not this file.
#ifndef MULLER_DERIVATIVES_HPP
#define MULLER_DERIVATIVES_HPP

#include "game.hpp"

namespace muller {

/// A component of some derivative. The leaves of the forest come first, numbered as their vertices.
using Node = muller_node;

/// The derivatives G_k of an arena, its forced sets F_k and their forest. A `stage` is a k.
class Derivatives : public detail::Handle<muller_derivatives, muller_derivatives_free> {
public:
    using Handle::Handle;

    explicit Derivatives(const Game &game, const Options &options = {})
        : Handle(detail::get<muller_derivatives *>(muller_derivatives_new, game.handle(),
                                                   detail::NativeOptions(options))) {}

    bool is_forced_connected() const { return ask<bool>(muller_derivatives_is_forced_connected); }

    /// The least k > 0 with F_k empty.
    std::size_t stabilization_point() const { return ask<std::size_t>(muller_derivatives_stabilization_point); }

    std::vector<Vertex> forced(std::size_t stage) const { return list<Vertex>(muller_derivatives_forced, stage); }

    /// The k for which `vertex` is in F_k.
    std::optional<std::size_t> forced_at(Vertex vertex) const {
        return detail::unless(0, ask<std::size_t>(muller_derivatives_forced_at, vertex));
    }

    std::vector<Edge> edges(std::size_t stage) const {
        return detail::get_edges(muller_derivatives_edges, handle(), stage);
    }

    std::vector<Node> components(std::size_t stage) const { return list<Node>(muller_derivatives_components, stage); }

    std::size_t node_count() const { return ask<std::size_t>(muller_derivatives_node_count); }
    std::size_t node_stage(Node node) const { return ask<std::size_t>(muller_derivatives_node_stage, node); }
    std::vector<Node> node_children(Node node) const { return list<Node>(muller_derivatives_node_children, node); }
    std::vector<Vertex> node_members(Node node) const { return list<Vertex>(muller_derivatives_node_members, node); }

    std::optional<Node> node_parent(Node node) const {
        return detail::unless(MULLER_NO_NODE, ask<Node>(muller_derivatives_node_parent, node));
    }

    /// The forest in Graphviz's DOT.
    Text drawing(const Options &options = {}) const {
        return Text(ask<muller_text *>(muller_derivatives_drawing, detail::NativeOptions(options)));
    }
};

} // namespace muller

#endif

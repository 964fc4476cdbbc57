// Games over your own sets of states, such as BDDs. Include <muller.hpp>, not this file.
#ifndef MULLER_SYMBOLIC_HPP
#define MULLER_SYMBOLIC_HPP

#include "formula.hpp"
#include "options.hpp"

namespace muller {

namespace detail {

template <class Set, class = void> constexpr bool has_difference = false;
template <class Set>
constexpr bool has_difference<Set, std::void_t<decltype(std::declval<const Set &>() - std::declval<const Set &>())>> =
    !std::is_integral_v<Set>;

/// What the table's operations need. A `muller_set` is the address of a `Set`.
template <class Set> struct Host {
    std::function<Set(Player, const Set &, const Set &)> force;
    std::function<bool(const Set &)> is_empty;

    static muller_set lend(const Set &set) { return reinterpret_cast<muller_set>(std::addressof(set)); }

    /// Takes over a set that the library has handed out.
    static std::unique_ptr<Set> take(muller_set set) { return std::unique_ptr<Set>(reinterpret_cast<Set *>(set)); }

    static Set difference(const Set &a, const Set &b) {
        if constexpr (has_difference<Set>) return a - b;
        else return static_cast<Set>(a & ~b);
    }

    static muller_set_operations table() {
        muller_set_operations table{};
        table.size = sizeof table;
        table.unite = [](void *, muller_set a, muller_set b, muller_set *out) {
            return make(out, [&] { return at(a) | at(b); });
        };
        table.intersect = [](void *, muller_set a, muller_set b, muller_set *out) {
            return make(out, [&] { return at(a) & at(b); });
        };
        table.subtract = [](void *, muller_set a, muller_set b, muller_set *out) {
            return make(out, [&] { return difference(at(a), at(b)); });
        };
        table.is_empty = [](void *host, muller_set a, bool *out) {
            return run([&] { *out = static_cast<const Host *>(host)->is_empty(at(a)); });
        };
        table.force = [](void *host, muller_player player, muller_set targets, muller_set among, muller_set *out) {
            const auto &force = static_cast<const Host *>(host)->force;
            return make(out, [&] { return force(static_cast<Player>(player), at(targets), at(among)); });
        };
        table.release = [](void *, muller_set set) { take(set); };
        return table;
    }

private:
    static const Set &at(muller_set set) { return *reinterpret_cast<const Set *>(set); }

    template <class Operation> static int run(Operation operation) {
        guarded(operation);
        return thrown_in_callback() ? 1 : 0;
    }

    template <class Operation> static int make(muller_set *out, Operation operation) {
        return run([&] { *out = lend(*new Set(static_cast<Set>(operation()))); });
    }
};

} // namespace detail

template <class Set> class Symbolic;
template <class Set> class SymbolicSolution;

/// At the states `from`, move `into` those, and go on in the memory state `next`.
template <class Set> struct Rule {
    Set from, into;
    std::size_t next;
};

/// Memory states, each with an ordered list of rules, of which the first that holds the current state applies.
template <class Set>
class SymbolicStrategy : public detail::Handle<muller_symbolic_strategy, muller_symbolic_strategy_free> {
public:
    /// One with no rules yet, for a strategy of your own that `Symbolic::verify` is to check.
    SymbolicStrategy(const Symbolic<Set> &game, Player player)
        : Handle(detail::get<muller_symbolic_strategy *>(muller_symbolic_strategy_new, game.handle(),
                                                         static_cast<muller_player>(player))),
          host_(game.host_) {}

    /// Adds a last rule to `memory`. If that is `memory_count()`, it becomes a new memory state.
    void add_rule(std::size_t memory, const Set &from, const Set &into, std::size_t next) {
        call(muller_symbolic_strategy_add_rule, memory, Host::lend(from), Host::lend(into), next);
    }

    Player player() const { return static_cast<Player>(ask<muller_player>(muller_symbolic_strategy_player)); }
    std::size_t memory_count() const { return ask<std::size_t>(muller_symbolic_strategy_memory_count); }

    std::size_t rule_count(std::size_t memory) const {
        return ask<std::size_t>(muller_symbolic_strategy_rule_count, memory);
    }

    Rule<Set> rule(std::size_t memory, std::size_t index) const {
        muller_set from = 0, into = 0;
        const auto next = ask<std::size_t>(muller_symbolic_strategy_rule, memory, index, &from, &into);
        const auto first = Host::take(from), second = Host::take(into);
        return {std::move(*first), std::move(*second), next};
    }

    std::vector<Rule<Set>> rules(std::size_t memory) const {
        return detail::collect(rule_count(memory), [&](std::size_t index) { return rule(memory, index); });
    }

    /// Takes each state of the play in turn, as a set, and returns the set that the player has to move into.
    Set next(const Set &at) {
        return std::move(*Host::take(change<muller_set>(muller_symbolic_strategy_next, Host::lend(at))));
    }

    /// The memory state for the next step. A play begins in 0.
    std::size_t memory() const { return ask<std::size_t>(muller_symbolic_strategy_memory); }
    void reset() { call(muller_symbolic_strategy_reset); }

private:
    friend class SymbolicSolution<Set>;
    using Host = detail::Host<Set>;

    SymbolicStrategy(const std::shared_ptr<Host> &host, muller_symbolic_strategy *handle)
        : Handle(handle), host_(host) {}

    std::shared_ptr<Host> host_;
};

/// The regions of a symbolic game as it was when solved.
template <class Set>
class SymbolicSolution : public detail::Handle<muller_symbolic_solution, muller_symbolic_solution_free> {
public:
    /// With a start, it has only the states that were found before the verdict was known.
    Set region(Player player) const {
        const auto region = ask<muller_set>(muller_symbolic_solution_region, static_cast<muller_player>(player));
        return std::move(*Host::take(region));
    }

    /// Player 0 if she wins from every state of the start set, and otherwise player 1.
    Player winner() const { return static_cast<Player>(ask<muller_player>(muller_symbolic_solution_winner)); }

    SymbolicStrategy<Set> strategy(Player player, const Options &options = {}) const {
        return {host_, ask<muller_symbolic_strategy *>(
                           muller_symbolic_solution_strategy, static_cast<muller_player>(player),
                           detail::NativeOptions(options))};
    }

    /// A minimal set of the candidates, or of all colours, that the winner at the start cannot concede.
    std::vector<Colour> core(const std::optional<std::vector<Colour>> &candidates = {},
                             const Options &options = {}) const {
        return list<Colour>(muller_symbolic_solution_core, candidates ? candidates->data() : nullptr,
                            candidates ? candidates->size() : std::size_t{MULLER_ALL_CANDIDATES},
                            detail::NativeOptions(options));
    }

private:
    friend class Symbolic<Set>;
    using Host = detail::Host<Set>;

    SymbolicSolution(const std::shared_ptr<Host> &host, muller_symbolic_solution *handle)
        : Handle(handle), host_(host) {}

    std::shared_ptr<Host> host_;
};

/// A game whose sets have `|`, `&` and `-`, as BuDDy's `bdd` and CUDD's `BDD` do. Integers and bitsets use `~` for `-`.
///
/// What an operation throws stops the call and comes out of it. Destroy the game, its solutions and its strategies
/// before the package that keeps the sets.
template <class Set>
class Symbolic : public detail::Handle<muller_symbolic, muller_symbolic_free> {
public:
    /// The states of `among` from which the player can make sure that the next state is a target. Who is stuck loses.
    using Force = std::function<Set(Player player, const Set &targets, const Set &among)>;

    /// A game on `states`, which no move may leave. A set is empty if it is `==` to `states - states`.
    Symbolic(const Set &states, Force force)
        : Symbolic(states, std::move(force), [empty = Host::difference(states, states)](const Set &set) {
              return static_cast<bool>(set == empty);
          }) {}

    Symbolic(const Set &states, Force force, std::function<bool(const Set &)> is_empty)
        : Symbolic(std::make_shared<Host>(Host{std::move(force), std::move(is_empty)}), Host::table(), states) {}

    void set_colour(Colour colour, const Set &states) { call(muller_symbolic_set_colour, colour, Host::lend(states)); }
    void set_formula(const Formula &formula) { call(muller_symbolic_set_formula, formula.handle()); }
    void set_reachability(Colour target) { call(muller_symbolic_set_reachability, target); }
    void set_safety(Colour avoid) { call(muller_symbolic_set_safety, avoid); }

    /// Asks only whether player 0 wins from all of `states`. Solving then stops as soon as that is known.
    void set_start(const Set &states) { call(muller_symbolic_set_start, Host::lend(states)); }

    SymbolicSolution<Set> solve(const Options &options = {}) {
        return {host_, change<muller_symbolic_solution *>(muller_symbolic_solve, detail::NativeOptions(options))};
    }

    /// Throws, with `Status::rejected`, unless the rules show that the strategy wins from all of `region`.
    void verify(const SymbolicStrategy<Set> &strategy, const Set &region, const Options &options = {}) const {
        detail::check(
            muller_symbolic_verify(handle(), strategy.handle(), Host::lend(region), detail::NativeOptions(options)));
    }

private:
    friend class SymbolicStrategy<Set>;
    using Host = detail::Host<Set>;

    Symbolic(const std::shared_ptr<Host> &host, const muller_set_operations &table, const Set &states)
        : Handle(detail::get<muller_symbolic *>(muller_symbolic_new, &table, host.get(), Host::lend(states))),
          host_(host) {}

    std::shared_ptr<Host> host_;
};

} // namespace muller

#endif

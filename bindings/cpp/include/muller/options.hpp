// What the caller may choose about a call. Include <muller.hpp>, not this file.
#ifndef MULLER_OPTIONS_HPP
#define MULLER_OPTIONS_HPP

#include <chrono>
#include <functional>
#include <string>
#include <vector>

#include "calls.hpp"

namespace muller {

/// How far a long call has come. `phase` lives until the callback returns, and `total` is 0 if it is not known.
struct Progress {
    std::string_view phase;
    std::uint64_t done, total;
};

/// Choices for one call. Callbacks run on the calling thread; what they throw stops the call and comes out of it.
struct Options {
    Algorithm algorithm = Algorithm::automatic;
    /// Tests winning sets on up to this many threads, with the same result.
    std::size_t threads = 1;
    /// Ends the call with `Status::timeout`.
    std::optional<std::chrono::duration<double>> timeout = {};
    /// Ends the call with `Status::over_budget` before its arrays grow by more bytes.
    std::optional<std::size_t> memory_budget = {};
    /// Ends the call with `Status::limit` before it unfolds a controller into more states.
    std::optional<std::size_t> state_limit = {};
    /// Ends the call with `Status::interrupted` by returning true.
    std::function<bool()> terminate = {};
    std::function<void(const Progress &)> progress = {};
    /// The least time between two rounds of callbacks.
    std::chrono::duration<double> callback_interval = {};
    /// Makes a reader refuse, with `Status::parse`, a file that would get a note.
    bool strict = false;
    /// Makes a reader start the game at the vertex with this id.
    std::optional<std::uint64_t> start_id = {};
    /// Makes the PGSolver writer avoid what PGSolver, Oink or Spot would refuse.
    bool portable = false;
    /// Makes a reader give a specification Moore semantics: the controller sets its signals first.
    bool moore = false;
    /// Bounds the search for a small machine or circuit, or for permissive edges. The default is 10.
    std::optional<std::size_t> effort = {};
    /// Makes a reader take these propositions as the outputs of an automaton that has no `controllable-AP:`.
    std::vector<std::string> outputs = {};
    /// Does without the `techniques()` of these names, or without "all". No winner changes.
    std::vector<std::string> switch_off = {};
    /// Makes a `Strategy` a shield, which allows this many detours on the way to each goal.
    std::uint32_t patience = 0;
};

namespace detail {

/// The C form of some `Options`, which must outlive it.
class NativeOptions : Handle<muller_options, muller_options_free> {
public:
    explicit NativeOptions(const Options &options) : Handle(get<muller_options *>(muller_options_new)) {
        call(muller_options_set_algorithm, static_cast<muller_algorithm>(options.algorithm));
        call(muller_options_set_threads, options.threads);
        if (options.timeout) call(muller_options_set_timeout, options.timeout->count());
        if (options.memory_budget) call(muller_options_set_memory_budget, *options.memory_budget);
        if (options.state_limit) call(muller_options_set_state_limit, *options.state_limit);
        call(muller_options_set_callback_interval, options.callback_interval.count());
        call(muller_options_set_strict, options.strict);
        if (options.start_id) call(muller_options_set_start_id, *options.start_id);
        call(muller_options_set_portable, options.portable);
        call(muller_options_set_moore, options.moore);
        if (options.effort) call(muller_options_set_effort, *options.effort);
        call(muller_options_set_patience, options.patience);
        for (const auto &name : options.outputs) call(muller_options_add_output, c_string(name));
        for (const auto &name : options.switch_off) call(muller_options_switch_off, c_string(name));
        void *data = const_cast<Options *>(&options);
        if (options.progress) call(muller_options_set_progress, &report, data);
        if (options.terminate || options.progress) call(muller_options_set_terminate, &stop, data);
    }

    operator const muller_options *() const { return handle(); }

private:
    static void report(void *data, const char *phase, std::uint64_t done, std::uint64_t total) {
        guarded([&] { static_cast<const Options *>(data)->progress({phase, done, total}); });
    }

    static int stop(void *data) {
        const auto &terminate = static_cast<const Options *>(data)->terminate;
        bool asked = false;
        guarded([&] { asked = terminate && terminate(); });
        return asked || thrown_in_callback();
    }
};

} // namespace detail

} // namespace muller

#endif

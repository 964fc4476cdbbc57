// The conventions of the C interface, each written once. Include <muller.hpp>, not this file.
#ifndef MULLER_CALLS_HPP
#define MULLER_CALLS_HPP

#include <exception>
#include <filesystem>
#include <memory>
#include <optional>

#include "ranges.hpp"

namespace muller::detail {

/// What a callback threw. It must not unwind through C, so it waits here until the call has returned.
inline std::exception_ptr &thrown_in_callback() {
    thread_local std::exception_ptr thrown;
    return thrown;
}

/// Runs a callback, unless an earlier one has thrown, and keeps what it throws.
template <class Callback> void guarded(Callback callback) {
    try {
        if (!thrown_in_callback()) callback();
    } catch (...) {
        thrown_in_callback() = std::current_exception();
        // It is no exception of C++, but the end of the thread, and glibc aborts if that is stopped.
        if (!thrown_in_callback()) throw;
    }
}

inline void check(muller_status status) {
    if (status == MULLER_OK) return;
    if (auto thrown = std::exchange(thrown_in_callback(), nullptr)) std::rethrow_exception(thrown);
    throw Error(static_cast<Status>(status), muller_last_error(), muller_last_os_error());
}

/// Calls a function whose last argument is its output.
template <class Out, class Function, class... Arguments> Out get(Function function, Arguments &&...arguments) {
    Out out{};
    check(function(arguments..., &out));
    return out;
}

/// Calls a function that fills an array of `Raw`, which has the representation of `T`.
template <class T, class Raw = T, class Function, class... Arguments>
std::vector<T> get_array(Function function, Arguments &&...arguments) {
    std::vector<T> items(get<std::size_t>(function, arguments..., nullptr, std::size_t{0}));
    items.resize(get<std::size_t>(function, arguments..., reinterpret_cast<Raw *>(items.data()), items.size()));
    return items;
}

/// Calls a function that fills one array with the sources of edges and one with their targets.
template <class Function, class... Arguments>
std::vector<Edge> get_edges(Function function, Arguments &&...arguments) {
    const auto count = get<std::size_t>(function, arguments..., nullptr, nullptr, std::size_t{0});
    std::vector<Vertex> from(count), to(count);
    get<std::size_t>(function, arguments..., from.data(), to.data(), count);
    std::vector<Edge> edges(count);
    for (std::size_t i = 0; i < count; ++i) edges[i] = {from[i], to[i]};
    return edges;
}

/// Collects `item(0)` to `item(count - 1)`.
template <class Function> auto collect(std::size_t count, Function item) {
    std::vector<decltype(item(count))> items;
    items.reserve(count);
    for (std::size_t i = 0; i < count; ++i) items.push_back(item(i));
    return items;
}

/// One member of each of the structures.
template <class Structure, class T> std::vector<T> column(const Items<Structure> &rows, T Structure::*member) {
    return collect(rows.size(), [&](std::size_t i) { return rows.data()[i].*member; });
}

/// Lists that lie end to end, and their sizes.
template <class T> struct Lists {
    std::vector<T> members;
    std::vector<std::size_t> sizes;

    explicit Lists(const Items<std::vector<T>> &lists) {
        for (const auto &list : lists) {
            members.insert(members.end(), list.begin(), list.end());
            sizes.push_back(list.size());
        }
    }
};

template <class T, class None> std::optional<T> unless(None none, T value) {
    return value == static_cast<T>(none) ? std::nullopt : std::optional<T>(value);
}

inline std::size_t same_size(std::size_t first, std::size_t second) {
    if (first == second) return first;
    throw Error(Status::invalid_argument,
                "one range has " + std::to_string(first) + " items and the other " + std::to_string(second));
}

inline const char *c_string(const std::string &text) {
    if (text.find('\0') == std::string::npos) return text.c_str();
    throw Error(Status::invalid_argument, "a string or a path has a NUL in it");
}

/// The system's bytes, or UTF-8 on Windows.
inline std::string native(const std::filesystem::path &path) {
    const auto bytes = path.u8string();
    return {bytes.begin(), bytes.end()};
}

/// Owns a handle of the C interface.
template <class C, void (*release)(C *)> class Handle {
public:
    /// Takes over a handle that a C function made. As a template, it takes no literal 0 for one.
    template <class Pointer, class = std::enable_if_t<std::is_same_v<Pointer, C *>>>
    explicit Handle(Pointer handle) noexcept : handle_(handle) {}

    /// The handle, for calls of the C interface. It stays this object's.
    const C *handle() const noexcept { return handle_.get(); }
    C *handle() noexcept { return handle_.get(); }

protected:
    template <class Function, class... Arguments> void call(Function function, Arguments &&...arguments) {
        check(function(handle(), arguments...));
    }

    template <class Out, class Function, class... Arguments>
    Out ask(Function function, Arguments &&...arguments) const {
        return get<Out>(function, handle(), arguments...);
    }

    /// As `ask`, for a function that changes the handle.
    template <class Out, class Function, class... Arguments> Out change(Function function, Arguments &&...arguments) {
        return get<Out>(function, handle(), arguments...);
    }

    template <class T, class Function, class... Arguments>
    std::vector<T> list(Function function, Arguments &&...arguments) const {
        using Raw = std::conditional_t<std::is_same_v<T, Player>, muller_player, T>;
        return get_array<T, Raw>(function, handle(), arguments...);
    }

private:
    struct Release {
        void operator()(C *handle) const noexcept { release(handle); }
    };

    std::unique_ptr<C, Release> handle_;
};

/// A handle that is copied by its `_clone` function.
template <class C, void (*release)(C *), muller_status (*clone)(const C *, C **)>
class Cloneable : public Handle<C, release> {
public:
    using Handle<C, release>::Handle;

    Cloneable(const Cloneable &other) : Handle<C, release>(get<C *>(clone, other.handle())) {}
    Cloneable(Cloneable &&) noexcept = default;
    Cloneable &operator=(const Cloneable &other) { return *this = Cloneable(other); }
    Cloneable &operator=(Cloneable &&) noexcept = default;
};

} // namespace muller::detail

#endif

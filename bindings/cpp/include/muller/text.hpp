// Text that the library made. Include <muller.hpp>, not this file.
#ifndef MULLER_TEXT_HPP
#define MULLER_TEXT_HPP

#include <cstdio>
#include <map>

#include "options.hpp"

namespace muller {

/// A whole file in memory, such as a game, a certificate or a drawing.
class Text : public detail::Handle<muller_text, muller_text_free> {
public:
    using Handle::Handle;

    /// Loads a file, expanding and decoding it as `Game::read` does.
    static Text read(const std::filesystem::path &path, const Options &options = {}) {
        return Text(detail::get<muller_text *>(muller_text_read_path, detail::c_string(detail::native(path)),
                                               detail::NativeOptions(options)));
    }

    static Text read(std::FILE *stream, const Options &options = {}) {
        return Text(detail::get<muller_text *>(muller_text_read_stream, stream, detail::NativeOptions(options)));
    }

    /// Writes a file, whole or not at all. A path that ends in `.gz` or `.bz2` is compressed.
    void write(const std::filesystem::path &path, const Options &options = {}) const {
        detail::check(
            muller_text_write_path(handle(), detail::c_string(detail::native(path)), detail::NativeOptions(options)));
    }

    void write(std::FILE *stream, const Options &options = {}) const {
        detail::check(muller_text_write_stream(handle(), stream, detail::NativeOptions(options)));
    }

    /// The characters, which live as long as this object.
    std::string_view view() const noexcept { return {muller_text_data(handle()), muller_text_size(handle())}; }
    operator std::string_view() const noexcept { return view(); }
    std::string str() const { return std::string(view()); }

    friend std::ostream &operator<<(std::ostream &out, const Text &text) { return out << text.view(); }
};

/// Named counts of the work that calls have done. The names may change between versions.
using Statistics = std::map<std::string, std::uint64_t>;

namespace detail {

/// Takes over a text in which each line has its newline.
inline std::vector<std::string> lines(muller_text *handle) {
    const Text text(handle);
    std::vector<std::string> found;
    for (auto rest = text.view(); !rest.empty(); rest.remove_prefix(found.back().size() + 1))
        found.emplace_back(rest.substr(0, rest.find('\n')));
    return found;
}

inline Statistics statistics(muller_text *handle) {
    Statistics values;
    for (const auto &line : lines(handle))
        values[line.substr(0, line.find(' '))] = std::stoull(line.substr(line.find(' ')));
    return values;
}

} // namespace detail

/// The names of the shortcuts that the solvers may take, for `Options::switch_off`.
inline std::vector<std::string> techniques() {
    return detail::lines(detail::get<muller_text *>(muller_options_techniques));
}

} // namespace muller

#endif

// Text that the library made. Include <muller.hpp>, not this file.
#ifndef MULLER_TEXT_HPP
#define MULLER_TEXT_HPP

#include <cstdio>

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

} // namespace muller

#endif

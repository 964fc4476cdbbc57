// Inputs with several games. Include <muller.hpp>, not this file.
#ifndef MULLER_READER_HPP
#define MULLER_READER_HPP

#include "game.hpp"

namespace muller {

/// The games of one input, in order, as a range that can be walked once. A HOA or PGSolver stream can hold several.
class Reader : public detail::Handle<muller_reader, muller_reader_free> {
public:
    class iterator {
    public:
        using iterator_category = std::input_iterator_tag;
        using value_type = Game;
        using difference_type = std::ptrdiff_t;
        using pointer = Game *;
        using reference = Game &;

        iterator() = default;
        explicit iterator(Reader &reader) : reader_(&reader) { ++*this; }

        Game &operator*() const { return *game_; }
        Game *operator->() const { return &*game_; }
        bool operator==(const iterator &other) const { return game_.has_value() == other.game_.has_value(); }
        bool operator!=(const iterator &other) const { return !(*this == other); }

        iterator &operator++() {
            game_ = reader_->has_next() ? std::optional(reader_->next_game()) : std::nullopt;
            return *this;
        }

        iterator operator++(int) {
            iterator before = *this;
            ++*this;
            return before;
        }

    private:
        Reader *reader_ = nullptr;
        mutable std::optional<Game> game_;
    };

    using Handle::Handle;

    static Reader from_path(const std::filesystem::path &path, const Options &options = {}) {
        return open(options, muller_reader_from_path, detail::c_string(detail::native(path)));
    }

    static Reader from_buffer(std::string_view bytes, const std::string &name = "<buffer>",
                              const Options &options = {}) {
        return open(options, muller_reader_from_buffer, bytes.data(), bytes.size(), detail::c_string(name));
    }

    static Reader from_stream(std::FILE *stream, const std::string &name = "<stream>", const Options &options = {}) {
        return open(options, muller_reader_from_stream, stream, detail::c_string(name));
    }

    static Reader from_stream(std::istream &in, const std::string &name = "<stream>", const Options &options = {}) {
        return from_buffer(detail::rest_of(in, name), name, options);
    }

    Format format() const { return static_cast<Format>(ask<muller_format>(muller_reader_format)); }
    bool has_next() const { return ask<bool>(muller_reader_has_next); }

    Game next_game(const Options &options = {}) {
        return Game(change<muller_game *>(muller_reader_next_game, detail::NativeOptions(options)));
    }

    /// As `next_game`, for a caller that wants no other: if more follow, the game gets a note.
    Game only_game(const Options &options = {}) {
        return Game(change<muller_game *>(muller_reader_only_game, detail::NativeOptions(options)));
    }

    /// Passes over the next game, whatever is wrong with it.
    void skip_game(const Options &options = {}) { call(muller_reader_skip_game, detail::NativeOptions(options)); }

    /// Whether one controller meets all the specifications that are left, as the parts of one formula.
    bool is_realizable(const Options &options = {}) const {
        return ask<bool>(muller_reader_is_realizable, detail::NativeOptions(options));
    }

    // As those of `Solution`, for the whole that `is_realizable` speaks of.

    Text hoa_controller(const Options &options = {}) const {
        return Text(ask<muller_text *>(muller_reader_hoa_controller, detail::NativeOptions(options)));
    }

    Text aiger(bool binary = false, const Options &options = {}) const {
        return Text(ask<muller_text *>(muller_reader_aiger, binary, detail::NativeOptions(options)));
    }

    Text counter_strategy(const Options &options = {}) const {
        return Text(ask<muller_text *>(muller_reader_counter_strategy, detail::NativeOptions(options)));
    }

    iterator begin() { return iterator(*this); }
    iterator end() { return {}; }

private:
    template <class Function, class... Arguments>
    static Reader open(const Options &options, Function function, Arguments... arguments) {
        return Reader(detail::get<muller_reader *>(function, arguments..., detail::NativeOptions(options)));
    }
};

} // namespace muller

#endif

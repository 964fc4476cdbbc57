// The words and signs of a formula. A comment runs from `%` to the end of its line.
#pragma once

#include <algorithm>
#include <cctype>
#include <initializer_list>
#include <stdexcept>
#include <string>
#include <string_view>

#include "action.hpp"

class Scanner {
public:
    static constexpr std::size_t deepest = 500;

    // Errors call the text `name`.
    Scanner(std::string name, std::string text) : name_(std::move(name)), text_(std::move(text)) {
        if (text_.rfind("\xEF\xBB\xBF", 0) == 0) text_.erase(0, 3);
        advance(0);
    }

    // The next word or sign, or an action in quotes. It is empty at the end.
    const std::string &next() const { return next_; }
    bool at_word() const { return is_in_word(next_[0]); }

    bool at(std::initializer_list<std::string_view> tokens) const {
        return std::find(tokens.begin(), tokens.end(), next_) != tokens.end();
    }

    std::string take() {
        const auto taken = next_;
        advance(taken.size());
        return taken;
    }

    bool eat(std::string_view token) { return next_ == token && !take().empty(); }

    void expect(const std::string &token) {
        if (!eat(token)) throw expected("`" + token + "`");
    }

    std::string word(const std::string &what) { return at_word() ? take() : throw expected(what); }

    // Reads something nested, within the room that the stack has.
    template <class Read> auto nested(Read read) {
        if (++depth_ >= deepest) throw fault("the formula is nested too deeply");
        auto result = read();
        depth_--;
        return result;
    }

    std::runtime_error fault(const std::string &what) const {
        const auto before = std::string_view(text_).substr(0, at_);
        const auto line = std::count(before.begin(), before.end(), '\n') + 1;
        const auto column = at_ - (before.rfind('\n') + 1) + 1;
        return std::runtime_error(name_ + ", line " + std::to_string(line) + ", column " + std::to_string(column) + ": " + what);
    }

    std::runtime_error expected(const std::string &what) const {
        return fault("expected " + what + ", not " + (next_.empty() ? "the end" : "`" + next_ + "`"));
    }

    std::runtime_error needs_data(const std::string &what) const {
        return fault("the formula needs data, which this checker does not have: " + what);
    }

    // Refuses what brings in data or time, in state formulas and action formulas alike.
    void refuse_data() const {
        if (at({"forall", "exists", "val", "@"})) throw needs_data("`" + next_ + "`");
    }

private:
    std::string name_, text_, next_;
    std::size_t at_ = 0, depth_ = 0;

    void advance(std::size_t letters) {
        at_ += letters;
        while (text_[at_] == '%' || std::isspace(static_cast<unsigned char>(text_[at_])))
            at_ = text_[at_] == '%' ? std::min(text_.find('\n', at_), text_.size()) : at_ + 1;
        auto end = at_;
        while (is_in_word(text_[end])) end++;
        if (text_[at_] == '"') {
            end = text_.find('"', at_ + 1);
            if (end++ == text_.npos) throw fault("the quote is not closed");
        }
        next_ = text_.substr(at_, end > at_ ? end - at_ : 2);
        if (end == at_ && !at({"&&", "||", "=>"})) next_ = next_.substr(0, 1);
    }
};

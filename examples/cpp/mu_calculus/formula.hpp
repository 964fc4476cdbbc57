// Formulas of the modal μ-calculus:
//
//     f ::= true | false | X | f && f | f || f | <a>f | [a]f | mu X. f | nu X. f | (f)
//     a ::= true | action | "any action" | !a
#pragma once

#include <cctype>
#include <cstdint>
#include <stdexcept>
#include <string>
#include <vector>

#include "action.hpp"

// `true` and `false` are the conjunction and disjunction of nothing. A variable is its fixpoint.
struct Subformula {
    bool is_universal = false, is_modal = false;
    std::vector<std::size_t> operands;
    // Of a fixpoint: odd for mu, even for nu, and higher the further out.
    std::uint64_t priority = 0;
    bool any_action = false, negated = false;
    // In normal form.
    std::string action;

    bool matches(const std::string &other) const { return (any_action || other == action) != negated; }
};

class Formula {
public:
    std::vector<Subformula> parts;
    std::size_t root = 0;

    explicit Formula(std::string text) : text_(std::move(text)) {
        root = junction(false);
        if (skip() < text_.size()) throw expected("`&&`, `||` or the end");
    }

private:
    static constexpr std::size_t deepest = 1000;

    std::string text_;
    std::size_t at_ = 0, depth_ = 0;
    std::vector<std::pair<std::string, std::size_t>> bound_;

    std::runtime_error expected(const std::string &what) const {
        return std::runtime_error("formula, column " + std::to_string(at_ + 1) + ": expected " + what);
    }

    std::size_t skip() {
        while (std::isspace(static_cast<unsigned char>(text_[at_]))) at_++;
        return at_;
    }

    bool eat(const std::string &sign) {
        const bool found = text_.compare(skip(), sign.size(), sign) == 0;
        at_ += found ? sign.size() : 0;
        return found;
    }

    void expect(const std::string &sign) {
        if (!eat(sign)) throw expected("`" + sign + "`");
    }

    std::string word(const std::string &what) {
        const auto start = skip();
        while (is_in_word(text_[at_])) at_++;
        if (at_ == start) throw expected(what);
        return text_.substr(start, at_ - start);
    }

    std::size_t add(Subformula part) {
        parts.push_back(std::move(part));
        return parts.size() - 1;
    }

    std::size_t junction(bool is_conjunction) {
        Subformula part;
        part.is_universal = is_conjunction;
        do part.operands.push_back(is_conjunction ? operand() : junction(true));
        while (eat(is_conjunction ? "&&" : "||"));
        return part.operands.size() == 1 ? part.operands[0] : add(part);
    }

    std::size_t operand() {
        if (++depth_ > deepest) throw expected("less nesting");
        const auto part = eat("<") ? modality(false) : eat("[") ? modality(true) : eat("(") ? group() : named();
        depth_--;
        return part;
    }

    std::size_t group() {
        const auto part = junction(false);
        expect(")");
        return part;
    }

    std::size_t modality(bool is_box) {
        Subformula part;
        part.is_modal = true, part.is_universal = is_box;
        while (eat("!")) part.negated = !part.negated;
        if (eat("\"")) {
            const auto end = text_.find('"', at_);
            if (end == text_.npos) throw expected("a closing quote");
            part.action = normal_form(text_.substr(at_, end - at_)), at_ = end + 1;
        } else {
            part.action = word("an action"), part.any_action = part.action == "true";
        }
        expect(is_box ? "]" : ">");
        part.operands = {operand()};
        return add(part);
    }

    std::size_t named() {
        const auto name = word("a formula");
        Subformula part;
        part.is_universal = name == "true";
        if (name == "true" || name == "false") return add(part);
        if (name != "mu" && name != "nu") {
            for (auto variable = bound_.rbegin(); variable != bound_.rend(); ++variable)
                if (variable->first == name) return variable->second;
            at_ -= name.size();
            throw expected("a variable that is bound, not " + name);
        }
        part.priority = 2 * (deepest - bound_.size()) + (name == "mu");
        const auto fixpoint = add(part);
        bound_.emplace_back(word("a variable"), fixpoint);
        expect(".");
        const auto body = junction(false);
        parts[fixpoint].operands = {body};
        bound_.pop_back();
        return fixpoint;
    }
};

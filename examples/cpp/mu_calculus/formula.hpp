// Formulas of the modal μ-calculus, as mCRL2 writes those without data. From the weakest operator to the strongest:
//
//     f ::= mu X. f | nu X. f | f => f | f || f | f && f | <R>f | [R]f | !f | (f) | true | false | X
//
// They are read straight into the parts that a game needs, which have no negation and no regular expression.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "regular.hpp"

// `true` and `false` are the conjunction and disjunction of nothing. A fixpoint has its body as its operand, and a
// variable its fixpoint.
struct Subformula {
    bool is_universal = false;
    std::vector<std::size_t> operands;
    // Of a fixpoint: odd for mu, even for nu, and higher the further out. Of any other part, 0.
    std::uint64_t priority = 0;
    // Of a modality.
    std::optional<Actions> actions;
    // Whether the part stands under an odd number of negations so far.
    bool is_negated = false;
};

class Formula {
public:
    std::vector<Subformula> parts;
    std::size_t root = 0;

    explicit Formula(Scanner text) : in_(std::move(text)) {
        refuse_declarations();
        const bool has_keyword = in_.eat("form");
        root = implication();
        if (has_keyword) in_.expect(";");
        refuse_declarations();
        if (!in_.next().empty()) throw in_.expected("`&&`, `||`, `=>` or the end");
    }

    Formula(const Formula &) = delete;

    const std::set<std::string> &actions() const { return regular_.mentioned; }

private:
    struct Variable {
        std::string name;
        std::size_t fixpoint;
        std::vector<std::size_t> uses;
    };

    Scanner in_;
    RegularReader regular_{in_};
    std::vector<Variable> bound_;

    void refuse_declarations() const {
        if (in_.at({"sort", "cons", "map", "var", "eqn", "act"})) throw in_.needs_data("a declaration");
    }

    std::size_t add(bool is_universal, std::vector<std::size_t> operands = {}, std::uint64_t priority = 0) {
        parts.push_back({is_universal, std::move(operands), priority, {}, false});
        return parts.size() - 1;
    }

    // Turns the parts from `first` on into their duals: the players change places.
    void negate_from(std::size_t first) {
        for (auto at = first; at < parts.size(); at++) {
            auto &part = parts[at];
            part.is_universal = !part.is_universal, part.is_negated = !part.is_negated;
            if (part.priority > 0) part.priority ^= 1;
        }
    }

    std::size_t implication() {
        std::vector<std::size_t> operands;
        for (auto first = parts.size();; first = parts.size()) {
            operands.push_back(junction(false));
            if (!in_.eat("=>")) return operands.size() == 1 ? operands[0] : add(false, operands);
            negate_from(first);
        }
    }

    std::size_t junction(bool is_conjunction) {
        std::vector<std::size_t> operands;
        do operands.push_back(is_conjunction ? operand() : junction(true));
        while (in_.eat(is_conjunction ? "&&" : "||"));
        refuse_numbers();
        return operands.size() == 1 ? operands[0] : add(is_conjunction, operands);
    }

    void refuse_numbers() const {
        if (in_.at({"+", "-", "*"})) throw in_.needs_data("`" + in_.next() + "` on numbers");
    }

    std::size_t operand() {
        return in_.nested([&] {
            if (in_.at({"<", "["})) return modality();
            if (in_.at({"mu", "nu"})) return fixpoint();
            if (in_.at({"true", "false"})) return add(in_.take() == "true");
            if (!in_.at({"(", "!"})) return variable();
            const bool is_negation = in_.take() == "!";
            const auto first = parts.size(), inner = is_negation ? operand() : implication();
            is_negation ? negate_from(first) : in_.expect(")");
            return inner;
        });
    }

    std::size_t modality() {
        const bool is_box = in_.take() == "[";
        const auto paths = regular_.read();
        in_.expect(is_box ? "]" : ">");
        return along(paths, is_box, operand());
    }

    // The part for <paths>then or [paths]then.
    std::size_t along(const Regular &paths, bool is_box, std::size_t then) {
        const auto &operands = paths.operands;
        if (paths.kind == Regular::step) {
            add(is_box, {then});
            parts.back().actions = paths.actions;
            return parts.size() - 1;
        }
        if (paths.kind == Regular::sequence) {
            for (auto last = operands.rbegin(); last != operands.rend(); ++last) then = along(*last, is_box, then);
            return then;
        }
        if (paths.kind == Regular::choice) {
            std::vector<std::size_t> choices;
            for (const auto &choice : operands) choices.push_back(along(choice, is_box, then));
            return add(is_box, choices);
        }
        // <R*>f is mu X. f || <R>X, and <R+>f is its second operand. A loop that leaves this modality passes a
        // written fixpoint further out, so the lowest priorities will do.
        const auto loop = add(is_box, {then}, is_box ? 2 : 3), again = along(operands[0], is_box, loop);
        parts[loop].operands.push_back(again);
        return paths.kind == Regular::star ? loop : again;
    }

    std::size_t fixpoint() {
        const auto part = add(false, {}, 2 * (Scanner::deepest + 1 - bound_.size()) + (in_.take() == "mu"));
        bound_.push_back({in_.word("a variable"), part, {}});
        if (in_.at({"("})) throw in_.needs_data("a fixpoint with parameters");
        in_.expect(".");
        const auto body = implication();
        parts[part].operands = {body};
        for (const auto use : bound_.back().uses)
            if (parts[use].is_negated)
                throw in_.fault("the fixpoint that ends here has " + bound_.back().name + " under an odd number of negations");
        bound_.pop_back();
        return part;
    }

    std::size_t variable() {
        for (auto variable = bound_.rbegin(); variable != bound_.rend(); ++variable)
            if (in_.eat(variable->name)) return variable->uses.emplace_back(add(false, {variable->fixpoint}));
        in_.refuse_data();
        refuse_numbers();
        if (in_.at({"inf", "sup", "sum", "delay", "yaled"})) throw in_.needs_data("`" + in_.next() + "`");
        throw in_.expected(in_.at_word() ? "a variable that is bound" : "a formula");
    }
};

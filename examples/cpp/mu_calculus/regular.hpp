// What stands in a modality: a regular expression over sets of actions. From the weakest operator to the strongest:
//
//     R ::= R + R | R . R | R* | R+ | (R) | A
//     A ::= A => A | A || A | A && A | !A | (A) | true | false | tau | send(m1, 3) | a|b | "any action"
#pragma once

#include <set>
#include <string>
#include <vector>

#include "scanner.hpp"

// An action formula without data means some actions, or all but some.
struct Actions {
    // In normal form.
    std::set<std::string> listed;
    bool is_complement = false;

    bool has(const std::string &action) const { return (listed.count(action) > 0) != is_complement; }
    Actions operator!() const { return {listed, !is_complement}; }
    Actions operator|(const Actions &other) const { return !((!*this) & (!other)); }

    Actions operator&(const Actions &other) const {
        Actions both{{}, is_complement && other.is_complement};
        for (const auto *side : {this, &other})
            for (const auto &action : side->listed)
                if ((has(action) && other.has(action)) != both.is_complement) both.listed.insert(action);
        return both;
    }
};

struct Regular {
    enum Kind { step, choice, sequence, star, plus } kind;
    Actions actions;
    std::vector<Regular> operands;
};

// A parenthesis can open either kind of formula, so both are read as regular ones.
class RegularReader {
public:
    // Every action that has been read.
    std::set<std::string> mentioned;

    explicit RegularReader(Scanner &in) : in_(in) {}

    Regular read() {
        Regular choice{Regular::choice, {}, {}};
        for (bool goes_on = true; goes_on;) {
            Regular sequence{Regular::sequence, {}, {}};
            do sequence.operands.push_back(repetition(goes_on));
            while (!goes_on && in_.eat("."));
            choice.operands.push_back(unwrapped(std::move(sequence)));
        }
        return unwrapped(std::move(choice));
    }

private:
    Scanner &in_;

    static Regular unwrapped(Regular list) { return std::move(list.operands.size() == 1 ? list.operands[0] : list); }
    static Regular step(Actions actions) { return {Regular::step, std::move(actions), {}}; }

    Actions actions_of(const Regular &operand) const {
        if (operand.kind != Regular::step) throw in_.fault("`!`, `&&`, `||` and `=>` apply to actions, not to paths");
        return operand.actions;
    }

    // Only what follows a `+` shows whether it repeats or begins another choice.
    Regular repetition(bool &before_choice) {
        Regular repeated{Regular::step, {}, {}};
        repeated.operands.push_back(implication());
        for (before_choice = false; !before_choice && in_.at({"*", "+"});) {
            if (in_.take() == "*") repeated.kind = Regular::star;
            else if (!in_.at({"*", "+", ".", ")", "]", ">"})) before_choice = true;
            else if (repeated.kind != Regular::star) repeated.kind = Regular::plus;
        }
        return std::move(repeated.kind == Regular::step ? repeated.operands[0] : repeated);
    }

    Regular implication() {
        auto left = disjunction();
        if (!in_.eat("=>")) return left;
        return step((!actions_of(left)) | actions_of(in_.nested([&] { return implication(); })));
    }

    Regular disjunction() {
        auto left = conjunction();
        while (in_.eat("||")) left = step(actions_of(left) | actions_of(conjunction()));
        return left;
    }

    Regular conjunction() {
        auto left = operand();
        while (in_.eat("&&")) left = step(actions_of(left) & actions_of(operand()));
        in_.refuse_data();
        return left;
    }

    Regular operand() {
        in_.refuse_data();
        if (in_.eat("!")) return step(!actions_of(in_.nested([&] { return operand(); })));
        if (in_.at({"true", "false"})) return step({{}, in_.take() == "true"});
        if (!in_.eat("(")) return step({{*mentioned.insert(normal_form(multi_action())).first}, false});
        auto inner = in_.nested([&] { return read(); });
        in_.expect(")");
        return inner;
    }

    std::string multi_action() {
        if (in_.next()[0] == '"') {
            const auto quoted = in_.take();
            return quoted.substr(1, quoted.size() - 2);
        }
        std::string text;
        do {
            text += (text.empty() ? "" : "|") + in_.word("an action");
            if (in_.at({"("})) text += constants(")");
        } while (in_.eat("|"));
        return text;
    }

    // A list in brackets, of numbers, names, constructors with arguments and further lists. Actions are compared by
    // their text, so anything that must be computed would match nothing.
    std::string constants(const std::string &closing) {
        auto text = in_.take();
        while (!in_.at({closing})) {
            if (text.size() > 1) text += in_.at({","}) ? in_.take() : throw not_constant();
            text += in_.nested([&] { return constant(); });
        }
        return text + in_.take();
    }

    std::string constant() {
        if (in_.at({"[", "{"})) return constants(in_.at({"["}) ? "]" : "}");
        auto text = in_.at({"-"}) ? in_.take() : "";
        if (!in_.at_word() || is_built_in()) throw not_constant();
        text += in_.take();
        return in_.at({"("}) ? text + constants(")") : text;
    }

    bool is_built_in() const {
        return in_.at({"if", "min", "max", "abs", "succ", "pred", "exp", "head", "tail", "rhead", "rtail", "Pos2Nat",
                       "Nat2Pos", "Int2Nat", "Int2Pos", "Nat2Int", "Pos2Int"});
    }

    std::runtime_error not_constant() const {
        if (in_.at({"", ",", ")", "]", "}"})) return in_.expected("a constant or the closing bracket");
        return in_.needs_data("`" + in_.next() + "` in an argument");
    }
};

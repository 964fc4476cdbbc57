// Labelled transition systems in the Aldebaran format (.aut), as mCRL2 and CADP write them.
#pragma once

#include <charconv>
#include <cstdint>
#include <fstream>
#include <stdexcept>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "action.hpp"

struct Transition {
    // As the file has it, and in normal form.
    std::string label, action;
    std::uint32_t target;
};

inline std::string_view trimmed(std::string_view text) {
    const auto first = text.find_first_not_of(" \t\r");
    return first == text.npos ? "" : text.substr(first, text.find_last_not_of(" \t\r") + 1 - first);
}

// The header `des (first, transitions, states)`, and then `(from, "action", to)` on each line.
struct System {
    std::uint32_t first = 0, states = 0;
    std::unordered_map<std::uint32_t, std::vector<Transition>> transitions;
    std::unordered_set<std::string> actions;

    explicit System(const std::string &path) {
        std::ifstream file(path);
        if (!file) throw std::runtime_error(path + ": cannot be read");
        std::size_t line = 0, promised = 0, found = 0;
        const auto fault = [&](const std::string &what) {
            return std::runtime_error(path + ":" + std::to_string(line) + ": " + what);
        };
        const auto number = [&](std::string_view text, std::uint64_t bound = UINT32_MAX) {
            std::uint32_t value = 0;
            text = trimmed(text);
            const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
            if (error == std::errc() && end == text.data() + text.size() && value < bound) return value;
            throw fault("`" + std::string(text) + "` is no number below " + std::to_string(bound));
        };
        for (std::string text; std::getline(file, text);) {
            if (++line == 1 && text.rfind("\xEF\xBB\xBF", 0) == 0) text.erase(0, 3);
            const auto all = trimmed(text);
            if (all.empty()) continue;
            // An action may hold commas and parentheses, so the fields are found from both ends.
            const auto open = all.find('('), left = all.find(','), right = all.rfind(',');
            if (open > left || left == right || all.back() != ')') throw fault("expected three fields in parentheses");
            const auto from = all.substr(open + 1, left - open - 1), to = all.substr(right + 1, all.size() - right - 2);
            auto middle = trimmed(all.substr(left + 1, right - left - 1));
            if (states == 0) {
                if (trimmed(all.substr(0, open)) != "des") throw fault("expected the header `des (…)`");
                states = number(to), promised = number(middle), first = number(from, states);
                continue;
            }
            if (middle.size() > 1 && middle.front() == '"' && middle.back() == '"') middle = middle.substr(1, middle.size() - 2);
            const auto &action = *actions.insert(normal_form(middle)).first;
            transitions[number(from, states)].push_back({std::string(middle), action, number(to, states)});
            found++;
        }
        if (states == 0) throw fault("the file is empty");
        if (found != promised) throw fault(std::to_string(promised) + " transitions were promised, not " + std::to_string(found));
    }
};

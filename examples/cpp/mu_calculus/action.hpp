// Actions are compared as mCRL2's multi-actions: `send(m1, true)|log` is `log | send(m1,true)`.
#pragma once

#include <algorithm>
#include <cctype>
#include <string>
#include <string_view>
#include <vector>

inline bool is_in_word(char letter) {
    const auto byte = static_cast<unsigned char>(letter);
    return std::isalnum(byte) || byte == '_' || byte == '\'' || byte >= 0x80;
}

// The same text for all spellings of an action. White space counts only between two words, the parts of a
// multi-action have no order, and `tau` is the multi-action without parts.
inline std::string normal_form(std::string_view action) {
    std::vector<std::string> parts(1);
    std::ptrdiff_t depth = 0;
    bool after_space = false;
    for (const char letter : action) {
        const bool is_space = std::isspace(static_cast<unsigned char>(letter));
        depth += (letter == '(') - (letter == ')');
        if (letter == '|' && depth == 0) {
            parts.emplace_back();
        } else if (!is_space) {
            auto &part = parts.back();
            if (after_space && !part.empty() && is_in_word(part.back()) && is_in_word(letter)) part += ' ';
            part += letter;
        }
        after_space = is_space;
    }
    std::sort(parts.begin(), parts.end());
    std::string text;
    for (const auto &part : parts)
        if (part != "tau") text += '|' + part;
    return text.empty() ? "tau" : text.substr(1);
}

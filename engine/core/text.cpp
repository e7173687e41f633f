#include "core/text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>

namespace eyepoint {
namespace {

constexpr std::size_t longest_quote = 60;

// Levenshtein's distance.
std::size_t edits_between(std::string_view from, std::string_view to) {
    std::vector<std::size_t> row(to.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : from) {
        std::size_t diagonal = row[0]++;
        for (std::size_t i = 1; i < row.size(); ++i) {
            const std::size_t replace = diagonal + (letter == to[i - 1] ? 0 : 1);
            diagonal = row[i];
            row[i] = std::min({replace, row[i] + 1, row[i - 1] + 1});
        }
    }
    return row.back();
}

}  // namespace

std::string lowercase(std::string_view text) {
    std::string lower{text};
    for (char& letter : lower)
        if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
    return lower;
}

std::string_view trimmed(std::string_view text) {
    const std::size_t first = text.find_first_not_of(" \t");
    if (first == std::string_view::npos) return {};
    return text.substr(first, text.find_last_not_of(" \t") - first + 1);
}

std::vector<std::string_view> split(std::string_view text, char separator) {
    std::vector<std::string_view> parts;
    for (std::size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
        parts.push_back(text.substr(0, end));
        text.remove_prefix(end + 1);
    }
    parts.push_back(text);
    return parts;
}

std::string in_quotes(std::string_view text) {
    std::string shown{text.substr(0, longest_quote)};
    std::ranges::replace_if(
        shown, [](unsigned char letter) { return letter < ' ' || letter == 0x7f; }, '?');
    return '"' + shown + (text.size() > longest_quote ? "...\"" : "\"");
}

std::optional<double> parse_number(std::string_view text) {
    text = trimmed(text);
    if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
    double value = 0.0;
    const char* const end = text.data() + text.size();
    const auto [stop, error] = std::from_chars(text.data(), end, value);
    if (error != std::errc{} || stop != end || !std::isfinite(value)) return std::nullopt;
    return value;
}

std::string fixed_point(double value, int decimals) {
    const std::string text = fmt::format("{:.{}f}", value, decimals);
    const bool negative_zero = text.starts_with('-') && text.find_first_not_of("-0.") == std::string::npos;
    return negative_zero ? text.substr(1) : text;
}

std::string suggestion(std::string_view word, std::span<const std::string_view> known) {
    const std::string lower = lowercase(word.substr(0, longest_quote));
    const auto edits = [&](std::string_view candidate) {
        // A name without its unit is the commonest slip.
        return lower.size() > 2 && candidate.starts_with(lower) ? 1 : edits_between(lower, candidate);
    };
    const auto nearest = std::ranges::min_element(known, {}, edits);
    if (nearest != known.end() && edits(*nearest) <= std::max<std::size_t>(2, lower.size() / 2))
        return fmt::format("did you mean \"{}\"?", *nearest);
    return fmt::format("expected one of: {}", fmt::join(known, ", "));
}

}  // namespace eyepoint

#include "app/cli/arguments.h"

#include <fmt/ranges.h>

#include "core/error.h"
#include "core/text.h"

namespace eyepoint {

ivec2 parse_size(std::string_view text) {
    constexpr double largest_px = 8192.0;
    const std::string lower = lowercase(text);
    const std::vector<std::string_view> parts = split(lower, 'x');
    const dvec2 size{parse_number(parts.front()).value_or(0.0), parse_number(parts.back()).value_or(0.0)};
    if (parts.size() != 2 || size != glm::clamp(glm::floor(size), 1.0, largest_px))
        throw InputError{{"--size"},
                         fmt::format("expected WxH, each a whole number from 1 to {}, found {}", largest_px,
                                     in_quotes(text))};
    return size;
}

double parse_within(const std::string& option, std::string_view text, double least, double most) {
    const std::optional<double> value = parse_number(text);
    if (!value || *value < least || *value > most)
        throw InputError{
            {option}, fmt::format("expected a number from {} to {}, found {}", least, most, in_quotes(text))};
    return *value;
}

int parse_count(const std::string& option, std::string_view text, int least, int most) {
    const double count = parse_within(option, text, least, most);
    if (count != std::floor(count))
        throw InputError{{option}, fmt::format("expected a whole number, found {}", in_quotes(text))};
    return static_cast<int>(count);
}

std::size_t parse_choice(const std::string& option, std::string_view text,
                         std::span<const std::string_view> words) {
    const auto found = std::ranges::find(words, lowercase(text));
    if (found == words.end())
        throw InputError{
            {option},
            fmt::format("expected {} or {}, found {}", fmt::join(words.first(words.size() - 1), ", "),
                        words.back(), in_quotes(text))};
    return static_cast<std::size_t>(found - words.begin());
}

std::array<std::string_view, 2> two_parts(const std::string& option, std::string_view text, char separator,
                                          std::string_view form) {
    const std::vector<std::string_view> parts = split(text, separator);
    if (parts.size() != 2)
        throw InputError{{option}, fmt::format("expected {}, found {}", form, in_quotes(text))};
    return {parts[0], parts[1]};
}

dvec3 parse_triple(const std::string& option, std::string_view text, double largest) {
    const std::vector<std::string_view> parts = split(text, ',');
    if (parts.size() != 3)
        throw InputError{
            {option}, fmt::format("expected three numbers with commas between, found {}", in_quotes(text))};
    const auto part = [&](std::size_t i) { return parse_within(option, parts[i], -largest, largest); };
    return {part(0), part(1), part(2)};
}

}  // namespace eyepoint

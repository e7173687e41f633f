// Small jobs on users' words and numbers.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace eyepoint {

[[nodiscard]] std::string lowercase(std::string_view text);
[[nodiscard]] std::string_view trimmed(std::string_view text);
[[nodiscard]] std::vector<std::string_view> split(std::string_view text, char separator);

// In quotes for a message: cut short if long, and with control characters made harmless.
[[nodiscard]] std::string in_quotes(std::string_view text);

// A finite number that fills the text, whatever the locale.
[[nodiscard]] std::optional<double> parse_number(std::string_view text);

// With this many decimals, and never a negative zero.
[[nodiscard]] std::string fixed_point(double value, int decimals);

// The end of a message about an unknown word: the nearest known one, or all of them where none is near.
[[nodiscard]] std::string suggestion(std::string_view word, std::span<const std::string_view> known);

}  // namespace eyepoint

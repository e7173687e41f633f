// The values of options. Each throws InputError, naming the option.
#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>

#include "core/math.h"

namespace eyepoint {

inline constexpr double longest_run_s = 86'400.0;

[[nodiscard]] ivec2 parse_size(std::string_view text);
[[nodiscard]] double parse_within(const std::string& option, std::string_view text, double least,
                                  double most);
[[nodiscard]] int parse_count(const std::string& option, std::string_view text, int least, int most);
// The index of the word, in any letter case.
[[nodiscard]] std::size_t parse_choice(const std::string& option, std::string_view text,
                                       std::span<const std::string_view> words);
// What stands on each side of the separator. `form` says what is expected, as in "X,Y".
[[nodiscard]] std::array<std::string_view, 2> two_parts(const std::string& option, std::string_view text,
                                                        char separator, std::string_view form);
// Three numbers with commas between.
[[nodiscard]] dvec3 parse_triple(const std::string& option, std::string_view text, double largest);

}  // namespace eyepoint

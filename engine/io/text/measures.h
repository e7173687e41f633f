// Units, by the names that files and tables give them.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

namespace eyepoint {

// In lower case, with one underscore for each run of anything but letters and digits: "Heading (°)" is
// heading_deg.
[[nodiscard]] std::string plain_name(std::string_view text);

// Each takes a plain name, and gives the size of that unit.
[[nodiscard]] std::optional<double> length_unit_m(std::string_view name);
[[nodiscard]] std::optional<double> angle_unit_deg(std::string_view name);
[[nodiscard]] std::optional<double> time_unit_s(std::string_view name);

// Those that a scene may name.
inline constexpr std::array<std::string_view, 7> height_unit_names{"m",     "cm", "km", "ft",
                                                                   "us_ft", "mm", "dm"};

}  // namespace eyepoint

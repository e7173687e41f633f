#include "io/text/measures.h"

#include <algorithm>
#include <cctype>
#include <numbers>

#include "core/text.h"

namespace eyepoint {
namespace {

struct UnitNames {
    double size;
    std::string_view names;  // with spaces between
};

constexpr auto length_units = std::to_array<UnitNames>({
    {1.0, "m metre metres meter meters masl mamsl"},
    {0.1, "dm decimetre decimetres decimeter decimeters"},
    {0.01, "cm centimetre centimetres centimeter centimeters"},
    {0.001, "mm millimetre millimetres millimeter millimeters"},
    {1000.0, "km kilometre kilometres kilometer kilometers"},
    {0.3048, "ft foot feet international_foot international_feet foot_international intl_ft ift"},
    {1200.0 / 3937.0,
     "us_ft usft ftus ft_us sft us_foot us_feet foot_us feet_us survey_foot survey_feet us_survey_foot "
     "us_survey_feet us_survey_ft u_s_survey_foot u_s_survey_feet foot_us_survey"},
    {0.0254, "in inch inches"},
    {0.9144, "yd yard yards"},
    {1.8288, "fath fathom fathoms"},
    {1609.344, "mi mile miles"},
    {1852.0, "nmi nautical_mile nautical_miles"},
});

constexpr auto angle_units = std::to_array<UnitNames>({
    {1.0, "deg degs degree degrees dd"},
    {180.0 / std::numbers::pi, "rad rads radian radians"},
});

constexpr auto time_units = std::to_array<UnitNames>({
    {1.0, "s sec secs second seconds"},
    {1e-3, "ms msec milliseconds"},
    {1e-6, "us usec microseconds"},
    {1e-9, "ns nsec nanoseconds"},
    {60.0, "min minutes"},
    {3600.0, "h hours"},
});

std::optional<double> size_of_unit(std::span<const UnitNames> units, std::string_view name) {
    for (const UnitNames& unit : units)
        if (std::ranges::count(split(unit.names, ' '), name) > 0) return unit.size;
    return std::nullopt;
}

}  // namespace

std::string plain_name(std::string_view text) {
    const std::string lower = lowercase(text);
    std::string name;
    const auto end_word = [&] {
        if (!name.empty() && !name.ends_with('_')) name += '_';
    };
    for (std::string_view left = lower; !left.empty(); left.remove_prefix(1)) {
        if (std::isalnum(static_cast<unsigned char>(left.front())) != 0) {
            name += left.front();
            continue;
        }
        end_word();
        if (left.starts_with("\u00b0")) name += "deg";
        if (left.starts_with("\u00b5") || left.starts_with("\u03bc")) {
            name += 'u';
            left.remove_prefix(1);
        }
    }
    if (name.ends_with('_')) name.pop_back();
    return name;
}

std::optional<double> length_unit_m(std::string_view name) { return size_of_unit(length_units, name); }

std::optional<double> angle_unit_deg(std::string_view name) { return size_of_unit(angle_units, name); }

std::optional<double> time_unit_s(std::string_view name) { return size_of_unit(time_units, name); }

}  // namespace eyepoint

// The units in which instruments read. Everything else is in metres and seconds.
#pragma once

#include <string_view>

namespace eyepoint {

enum class Units { metric, aviation };

struct ShownUnit {
    std::string_view name;
    double per_metric;  // in a metre, or in a metre a second
};

struct ShownUnits {
    ShownUnit height;
    ShownUnit speed;
    ShownUnit climb;

    [[nodiscard]] static constexpr ShownUnits of(Units units) {
        constexpr double foot_m = 0.3048;
        constexpr double nautical_mile_m = 1852.0;
        if (units == Units::metric) return {{"m", 1.0}, {"m/s", 1.0}, {"m/s", 1.0}};
        return {{"ft", 1.0 / foot_m}, {"kt", 3600.0 / nautical_mile_m}, {"ft/min", 60.0 / foot_m}};
    }
};

}  // namespace eyepoint

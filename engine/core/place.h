// Places on the map, and rectangles of them.
#pragma once

#include "core/math.h"

namespace eyepoint {

// Metres east (x) and north (y) of the scene's origin, along the datum.
using Place = dvec2;

// No place, height or size that a user gives may be larger.
inline constexpr double world_limit_m = 2'000'000.0;

// How far from the origin a thing may stand: a place and a height that are each at the limit lie within it.
inline constexpr double farthest_position_m = 2.0 * world_limit_m;

// False for NaN, too.
[[nodiscard]] inline bool within_world(const dvec3& position_m) {
    return glm::length(position_m) <= farthest_position_m;
}

struct LatLon {
    double latitude_deg = 0.0;
    double longitude_deg = 0.0;
};

// The level unit vector along a heading or azimuth.
[[nodiscard]] inline dvec2 toward(double heading_deg) {
    return {std::sin(glm::radians(heading_deg)), std::cos(glm::radians(heading_deg))};
}

// The reverse, from -180 up to 180. The vector may be of any length.
[[nodiscard]] inline double heading_along_deg(dvec2 level) {
    return glm::degrees(std::atan2(level.x, level.y));
}

// In the axes of a heading: right and forward.
[[nodiscard]] inline dvec2 across_and_along(dvec2 level, double heading_deg) {
    const dvec2 along = toward(heading_deg);
    return {level.x * along.y - level.y * along.x, glm::dot(level, along)};
}

struct Area {
    Place low{0.0};
    Place high{0.0};

    [[nodiscard]] static Area around(Place centre, double reach_m) {
        return {centre - reach_m, centre + reach_m};
    }
    [[nodiscard]] Area grown(double margin_m) const { return {low - margin_m, high + margin_m}; }
    [[nodiscard]] Area swept(dvec2 travel_m) const {
        return {glm::min(low, low + travel_m), glm::max(high, high + travel_m)};
    }
    [[nodiscard]] Area joined(const Area& other) const {
        return {glm::min(low, other.low), glm::max(high, other.high)};
    }
    [[nodiscard]] Place centre() const { return 0.5 * (low + high); }
    [[nodiscard]] double distance_m(Place place) const {
        return glm::distance(place, glm::clamp(place, low, high));
    }
};

// The square of a grid that has a corner at the origin.
[[nodiscard]] inline Area cell_area(ivec2 cell, double cell_size_m) {
    return {dvec2{cell} * cell_size_m, dvec2{cell + 1} * cell_size_m};
}

// Calls visit(ivec2) for each square of such a grid that touches the area.
template <class Visit>
void for_each_cell(const Area& area, double cell_size_m, const Visit& visit) {
    const ivec2 first = floor_to_int(area.low / cell_size_m);
    const ivec2 last = floor_to_int(area.high / cell_size_m);
    for (int row = first.y; row <= last.y; ++row)
        for (int column = first.x; column <= last.x; ++column) visit(ivec2{column, row});
}

}  // namespace eyepoint

// A rectangle of tarmac or paint on the ground.
#pragma once

#include <array>

#include "core/place.h"

namespace eyepoint {

struct Paving {
    Place centre;
    dvec2 along;   // of unit length
    dvec2 size_m;  // across and along
    vec3 albedo;

    [[nodiscard]] dvec2 across() const { return {along.y, -along.x}; }
    // Anticlockwise.
    [[nodiscard]] std::array<Place, 4> corners() const {
        const dvec2 right_m = 0.5 * size_m.x * across();
        const dvec2 ahead_m = 0.5 * size_m.y * along;
        return {centre - right_m - ahead_m, centre + right_m - ahead_m, centre + right_m + ahead_m,
                centre - right_m + ahead_m};
    }
    // Of a square this wide about a place.
    [[nodiscard]] double share_covered(Place place, double side_m) const {
        const dvec2 off_m =
            glm::abs(dvec2{glm::dot(place - centre, across()), glm::dot(place - centre, along)});
        const dvec2 shares = glm::clamp((0.5 * (size_m + side_m) - off_m) / side_m, dvec2{0.0},
                                        glm::min(size_m / side_m, 1.0));
        return shares.x * shares.y;
    }
    [[nodiscard]] bool may_touch(const Area& area) const {
        return share_covered(area.centre(), glm::distance(area.low, area.high)) > 0.0;
    }
};

}  // namespace eyepoint

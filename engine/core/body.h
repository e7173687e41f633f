// The Earth and the Moon: size, gravity, the curve of the ground, and the sun above it.
#pragma once

#include <array>
#include <string_view>

#include "core/place.h"

namespace eyepoint {

enum class Body { earth, moon };
inline constexpr std::array<std::string_view, 2> body_names{"earth", "moon"};

[[nodiscard]] constexpr std::string_view name_of(Body body) {
    return body_names.at(static_cast<std::size_t>(body));
}
[[nodiscard]] constexpr double radius_m(Body body) { return body == Body::earth ? 6'371'000.0 : 1'737'400.0; }
[[nodiscard]] constexpr double gravity_m_s2(Body body) { return body == Body::earth ? 9.80665 : 1.624; }

// The datum as its osculating paraboloid. At 100 km on the Moon, the drop is within 0.1% of the sphere's.
struct Curvature {
    double per_m = 0.0;  // 1 / radius; 0 is a flat world

    [[nodiscard]] static Curvature of(Body body) { return {1.0 / radius_m(body)}; }
    [[nodiscard]] double drop_m(double distance_m) const { return 0.5 * per_m * square(distance_m); }
    // Where a world position appears from an eye, in the eye's level frame.
    [[nodiscard]] dvec3 seen_from(const dvec3& eye_m, const dvec3& position_m) const {
        const dvec3 offset = position_m - eye_m;
        return {offset.x, offset.y, offset.z - 0.5 * per_m * (square(offset.x) + square(offset.y))};
    }
    // Something large and rigid cannot follow the curve. It lies on the plane that touches the curve at its
    // nearest part: this gives the drop there as a x + b y + c, of offsets from the eye.
    [[nodiscard]] dvec3 rigid_drop_m(dvec2 centre_m, double radius_m) const {
        const dvec2 nearest_m = centre_m * std::max(1.0 - radius_m / glm::length(centre_m), 0.0);
        return {per_m * nearest_m, -drop_m(glm::length(nearest_m))};
    }
    bool operator==(const Curvature&) const = default;
};

inline constexpr double sun_radius_deg = 0.25;  // half of the 0.5 deg penumbra

struct Sun {
    double azimuth_deg = 135.0;
    double elevation_deg = 35.0;

    [[nodiscard]] dvec3 direction() const {
        const double elevation = glm::radians(elevation_deg);
        return {toward(azimuth_deg) * std::cos(elevation), std::sin(elevation)};
    }
    // A scene gives the sun at its origin. It stands higher for whoever has travelled toward it.
    [[nodiscard]] Sun at(Place place, Curvature curvature) const {
        return {azimuth_deg,
                elevation_deg + glm::degrees(glm::dot(place, toward(azimuth_deg)) * curvature.per_m)};
    }
    bool operator==(const Sun&) const = default;
};

}  // namespace eyepoint
